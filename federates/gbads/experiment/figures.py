"""The experiment's pictures."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter

from federates.gbads.experiment.accuracy import ThresholdPoint
from federates.gbads.experiment.budget import BudgetPoint
from federates.gbads.experiment.node import SYNTHETIC
from federates.gbads.experiment.speed import SpeedPoint
from federates.gbads.experiment.speed_up import (
    EMULATED,
    PAPERS_CEILING,
    PAPERS_NODES,
    PAPERS_SPEED_UP,
    TABLE_I,
    SpeedUpPoint,
)
from federates.gbads.settings import Mode

_COLOURS = {Mode.SINGLE: "#666666", Mode.DISCRETE: "#c0392b", Mode.HYBRID: "#1f6fb2"}
_PLAIN = FuncFormatter(lambda value, _: f"{value:g}")


def _panels(count: int) -> tuple[Figure, list[Axes]]:
    figure = Figure(figsize=(7, 4.2) if count == 1 else (4 * count, 3.8), layout="constrained")
    panels = [figure.add_subplot(1, count, number + 1) for number in range(count)]
    for axes in panels:
        axes.grid(color="#e5e5e5")
    return figure, panels


def _level(axes: Axes, value: float, label: str, mode: Mode = Mode.SINGLE) -> None:
    axes.axhline(value, color=_COLOURS[mode], linestyle="--", linewidth=1, label=label)


def _finish(figure: Figure, path: Path) -> None:
    for axes in figure.axes:
        axes.xaxis.set_major_formatter(_PLAIN)
        axes.yaxis.set_major_formatter(_PLAIN)
        axes.legend(frameon=False)
    figure.savefig(path, dpi=100)


def draw_speeds(path: Path, points: Sequence[SpeedPoint]) -> None:
    figure, [axes] = _panels(1)
    for mode, colour in _COLOURS.items():
        own = [point for point in points if point.mode is mode]
        sizes, speeds = [it.fire_units for it in own], [it.times_real_time for it in own]
        axes.plot(sizes, speeds, "o-", color=colour, label=mode.value)
    _level(axes, 1, "real time")
    axes.set(yscale="log", xlabel="fire units (two targets each)", ylabel="times real time")
    _finish(figure, path)


def draw_thresholds(path: Path, points: Sequence[ThresholdPoint], discrete_bytes: int) -> None:
    figure = Figure(figsize=(9, 6.4), layout="constrained")
    traffic, error, hits, outcome = (figure.add_subplot(2, 2, number) for number in range(1, 5))
    thresholds, colour = [point.threshold for point in points], _COLOURS[Mode.HYBRID]
    traffic.plot(thresholds, [it.state_bytes / 1000 for it in points], "o-", color=colour, label="hybrid")
    _level(traffic, discrete_bytes / 1000, "discrete", Mode.DISCRETE)
    traffic.set(
        yscale="log", ylabel="state sent (kB)", ylim=(min(it.state_bytes for it in points) / 2000, None)
    )
    error.plot(thresholds, thresholds, "--", color=_COLOURS[Mode.SINGLE], linewidth=1, label="threshold")
    error.plot(thresholds, [it.worst_error for it in points], "o", color=colour, label="worst")
    error.plot(thresholds, [it.mean_error for it in points], ".-", color=colour, label="mean")
    error.set(yscale="log", ylabel="position error through the RTI (m)")
    hits.plot(thresholds, [100 * it.hit_rate for it in points], "o-", color=colour, label="hybrid")
    _level(hits, 100 * points[0].single_hit_rate, "single")
    hits.set(
        ylabel="rounds that hit the true target (%)", ylim=(0, 130 * max(it.hit_rate for it in points) or 1)
    )
    outcome.plot(thresholds, [it.mean_arrivals for it in points], "o-", color=colour, label="hybrid")
    _level(outcome, points[0].single_arrivals, "single")
    outcome.set(
        ylabel="targets that get through (mean)", ylim=(0, 1 + max(it.mean_arrivals for it in points))
    )
    for axes in figure.axes:
        axes.grid(color="#e5e5e5")
        axes.set(xscale="log", xlabel="dead reckoning threshold (m)")
    _finish(figure, path)


def draw_speed_ups(path: Path, points: Sequence[SpeedUpPoint]) -> None:
    """The battery's speed-up beside the papers', and the synthetic load beside the dissertation's Table I."""
    figure, (battery, synthetic) = _panels(2)
    figure.set_size_inches(11, 4.8)
    most = max(PAPERS_NODES, *(point.nodes for point in points))
    battery.plot([1, most], [1, most], ":", color="#aaaaaa", label="ideal")
    _level(battery, PAPERS_CEILING, "the papers' ceiling for discrete", Mode.DISCRETE)
    star: dict[str, Any] = {"color": _COLOURS[Mode.HYBRID], "markersize": 13, "markerfacecolor": "none"}
    battery.plot([PAPERS_NODES], [PAPERS_SPEED_UP], "*", label="the papers' hybrid", **star)
    synthetic.plot(
        list(TABLE_I), list(TABLE_I.values()), "*--", color="black", label="Table I, on real nodes"
    )
    _level(synthetic, 1, "real time")
    series: dict[tuple[str, str], list[SpeedUpPoint]] = {}
    for point in sorted(
        points, key=lambda it: (it.workload == SYNTHETIC, it.network != "loopback", it.nodes)
    ):
        label = f"{point.load_milliseconds:g} ms {point.load}, {point.network}".replace("$", r"\$")
        series.setdefault((point.workload, label), []).append(point)
    markers: dict[str, str] = {}
    for (workload, label), own in series.items():
        marker = markers.setdefault(label, "osx^v+D"[len(markers) % 7])
        nodes = [it.nodes for it in own]
        if workload == SYNTHETIC:
            synthetic.plot(nodes, [it.times_real_time for it in own], f"{marker}-", markersize=5, label=label)
        else:
            style: dict[str, Any] = {
                "color": _COLOURS[Mode(workload)],
                "label": f"{workload}, {label}",
                "markersize": 5,
            }
            battery.plot(nodes, [it.speed_up for it in own], f"{marker}-", **style)
    battery.set(title="Three fire units on each node", xlabel="nodes", ylabel="speed-up", ylim=(0, None))
    synthetic.set(
        title="Seven synthetic models on each node", xlabel="nodes", ylabel="times real time", ylim=(0, 1.6)
    )
    if any(point.load == EMULATED for point in points):
        figure.suptitle("Emulation: the load is waited out, and each process stands for a node")
    with rc_context({"legend.fontsize": 8}):
        _finish(figure, path)


def draw_budgets(path: Path, points: Sequence[BudgetPoint]) -> None:
    losses = sorted({point.loss for point in points})
    figure, panels = _panels(len(losses))
    for axes, loss in zip(panels, losses, strict=True):
        own = [point for point in points if point.loss == loss]
        fixed = [it.fixed_bytes_per_second for it in own], [it.fixed_mean_error for it in own]
        budget = [it.budget_bytes_per_second for it in own], [it.budget_mean_error for it in own]
        axes.plot(*fixed, "o-", color=_COLOURS[Mode.DISCRETE], label="fixed threshold")
        axes.plot(*budget, "o-", color=_COLOURS[Mode.HYBRID], label="within a budget")
        axes.set(title=f"{loss:.0%} of updates lost", xlabel="bytes per second", ylabel="mean error (m)")
        axes.set_ylim(0, None)
    _finish(figure, path)
