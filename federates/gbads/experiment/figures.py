"""The experiment's pictures."""

from collections.abc import Sequence
from pathlib import Path

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter

from federates.gbads.experiment.accuracy import ThresholdPoint
from federates.gbads.experiment.speed import OTHER_NODES, CostModel, SpeedPoint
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
    hits.set(ylabel="rounds that hit the true target (%)", ylim=(0, None))
    outcome.plot(thresholds, [it.mean_arrivals for it in points], "o-", color=colour, label="hybrid")
    _level(outcome, points[0].single_arrivals, "single")
    outcome.set(ylabel="targets that get through (mean)", ylim=(0, None))
    for axes in figure.axes:
        axes.grid(color="#e5e5e5")
        axes.set(xscale="log", xlabel="dead reckoning threshold (m)")
    _finish(figure, path)


def draw_costs(path: Path, models: Sequence[CostModel]) -> None:
    figure, [axes] = _panels(1)
    workers = range(1, models[0].fire_units + 1)
    for model in models:
        speeds = [1 / model.seconds(count) for count in workers]
        nodes = [count + OTHER_NODES for count in workers]
        axes.plot(nodes, speeds, color=_COLOURS[model.mode], label=model.mode.value)
    _level(axes, 1 / models[0].single, "single, on one node")
    axes.set(
        xlabel="nodes: the RTI, targets, command and the workers", ylabel="times real time", ylim=(0, None)
    )
    axes.set_title(f"Predicted, not measured: {models[0].fire_units} fire units")
    _finish(figure, path)
