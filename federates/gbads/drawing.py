"""Draws an engagement: a map, and each fire unit's doings against time."""

from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Circle
from matplotlib.transforms import ScaledTranslation

from federates.gbads.deployment import Deployment
from federates.gbads.models.services import Entry
from federates.gbads.records import OUTER_LAYER
from federates.gbads.results import Result
from federates.gbads.scenario import FRAME_SECONDS

_RAID, _BATTERY, _GROUND, _GREY = "#c0392b", "#1f6fb2", "#b9a37e", "#666666"
_MOST_LABELS = 12
_MARKS = {
    "designated": ("v", _GREY, "none"),
    "tracking": ("s", _BATTERY, "none"),
    "burst, no hit": ("o", _GREY, "none"),
    "burst with hits": ("o", _BATTERY, _BATTERY),
    "given up": ("|", "black", "black"),
    "kill": ("X", _RAID, _RAID),
}
_EVENTS = {"Designate": "designated", "Tracking": "tracking", "Killed": "kill", "Launched": "designated"}
_EVENTS |= dict.fromkeys(("Lost", "OutOfReach", "HandedOver", "Cease", "Missed"), "given up")


def draw_engagement(path: Path, deployment: Deployment, result: Result) -> None:
    figure = Figure(figsize=(12, 5.6), layout="constrained")
    _draw_map(figure.add_subplot(1, 2, 1), deployment, result)
    _draw_timeline(figure.add_subplot(1, 2, 2), deployment, result)
    figure.suptitle(f"{len(result.kills)} of {result.targets} targets killed (seed {deployment.seed})")
    figure.savefig(path, dpi=100)


def _draw_map(axes: Axes, deployment: Deployment, result: Result) -> None:
    scenario = deployment.scenario
    if (grid := deployment.ground.grid) is not None:
        near, far = grid.origin / 1000, grid.far_corner / 1000
        extent = near.real, far.real, near.imag, far.imag
        axes.imshow(
            grid.heights, "copper_r", alpha=0.45, origin="lower", extent=extent, interpolation="bilinear"
        )
    for number, hill in enumerate(scenario.hills):
        _disc(axes, hill.centre, hill.radius, _GROUND, 0.5, "" if number else "hill")
    for unit, site in enumerate(deployment.sites):
        faint = 0.12 if len(deployment.sites) < _MOST_LABELS else 0.04
        _disc(axes, site[:2], scenario.guns.range, _BATTERY, faint, "" if unit else "gun range")
    sites = np.array(deployment.sites)[:, :2] / 1000
    axes.plot(*sites.T, "^", color=_BATTERY, label="fire unit")
    axes.plot(0, 0, "*", color="black", markersize=12, label="asset")
    paths = np.array(result.paths, float).reshape(-1, result.targets, 2) / 1000
    if len(paths):
        axes.plot(paths[..., 0], paths[..., 1], color=_RAID, linewidth=1)[0].set_label("target")
        killed = [target for target, _ in result.kills]
        axes.plot(*paths[-1, killed].T, "X", color=_RAID, markersize=8, label="kill")
    beside = axes.transData + ScaledTranslation(0.06, 0.04, axes.figure.dpi_scale_trans)
    for places, colour in ((sites, _BATTERY), (paths[:1].reshape(-1, 2), _RAID)):
        for number, (east, north) in enumerate(places if len(places) <= _MOST_LABELS else ()):
            axes.text(east, north, str(number), transform=beside, color=colour, size=9)
    axes.margins(0.1)
    axes.set_aspect("equal", "datalim")
    axes.set(xlabel="east (km)", ylabel="north (km)")
    axes.legend(loc="upper center", bbox_to_anchor=(0.5, -0.11), ncols=3, frameon=False)


def _disc(
    axes: Axes, centre: tuple[float, float], radius: float, colour: str, alpha: float, label: str
) -> None:
    place = (centre[0] / 1000, centre[1] / 1000)
    axes.add_patch(Circle(place, radius / 1000, color=colour, alpha=alpha, linewidth=0, label=label))


def _mark_of(entry: Entry) -> str | None:
    if entry.event == "Burst":
        return "burst with hits" if entry.hits else "burst, no hit"
    return _EVENTS.get(entry.event)


def _draw_timeline(axes: Axes, deployment: Deployment, result: Result) -> None:
    units, has_layer = len(deployment.sites), deployment.scenario.outer_layer is not None
    label = "no radio"
    for unit, outages in deployment.radio.outages.items():
        spans = [(start * FRAME_SECONDS, (end - start) * FRAME_SECONDS) for start, end in outages]
        axes.broken_barh(spans, (unit - 0.08, 0.16), color="#f0d9a8", label=label)
        label = ""
    # The outer layer has the row above the first unit's.
    entries = [
        it._replace(unit=max(it.unit, -1))
        for it in result.timeline or ()
        if it.unit >= 0 or it.unit == OUTER_LAYER
    ]
    for name, (marker, edge, face) in _MARKS.items():
        chosen = [entry for entry in entries if _mark_of(entry) == name]
        seconds, rows = [it.frame * FRAME_SECONDS for it in chosen], [it.unit for it in chosen]
        axes.plot(seconds, rows, marker, markeredgecolor=edge, markerfacecolor=face, label=name)
    labels: dict[tuple[float, int], list[str]] = {}
    for entry in entries if units <= _MOST_LABELS else ():
        if entry.event in ("Designate", "Launched"):
            labels.setdefault((entry.frame * FRAME_SECONDS, entry.unit), []).append(f"T{entry.target}")
    for place, names in labels.items():
        axes.annotate(" ".join(names), place, (0, 9), textcoords="offset points", ha="center", fontsize=8)
    axes.set(
        xlabel="time (s)",
        ylabel="fire unit",
        xlim=(0, result.sim_seconds),
        ylim=(units - 0.4, -0.6 - has_layer),
    )
    rows = [-1] * has_layer + [*range(0, units, 1 + units // 30)]
    axes.set_yticks(rows, [str(row) if row >= 0 else "outer" for row in rows])
    axes.grid(axis="y", color="#e5e5e5")
    axes.legend(loc="upper center", bbox_to_anchor=(0.5, -0.11), ncols=3, frameon=False)
