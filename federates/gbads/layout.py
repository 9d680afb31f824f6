"""The three modes: which models share a process, and how their signals cross."""

from collections.abc import Sequence

from federates.gbads import records
from federates.gbads.battery import Battery
from federates.gbads.deployment import Deployment
from federates.gbads.models.surveillance import PICTURE_PERIOD
from federates.gbads.scenario import FRAME_SECONDS, frames
from federates.gbads.settings import Mode
from rti.modeling.adapter import Aggregation, Event, Input, Link, State
from rti.modeling.dtss import Model
from rti.modeling.quantisers import DeadReckoning, FixedRate

_PICTURE_THRESHOLD = 20.0


def worker_names(workers: int) -> list[str]:
    return [f"units-{number}" for number in range(workers)]


def federate_names(workers: int) -> list[str]:
    return ["targets", "command", *worker_names(workers)]


def group(battery: Battery, mode: Mode, workers: int) -> dict[str, list[Model]]:
    """Hybrid keeps each fire unit whole; discrete deals its sub-systems out among the workers."""
    names = worker_names(workers)
    groups = {"targets": [*battery.targets], "command": [*battery.command]}
    groups.update((name, []) for name in names)
    for unit, parts in enumerate(battery.fire_units):
        for part, model in enumerate(parts):
            groups[names[(unit + part * (mode is Mode.DISCRETE)) % workers]].append(model)
    return groups


def links(deployment: Deployment, mode: Mode) -> Sequence[Link]:
    settings = deployment.scenario.quantisers
    numbers = range(len(deployment.flights))
    truth = DeadReckoning(settings.threshold, settings.order, heartbeat=settings.heartbeat)
    hybrid = mode is Mode.HYBRID
    return [
        State("Target", records.Target, truth if hybrid else None, rows=[f"target-{n}" for n in numbers]),
        # Sampled in the very frames in which the air picture looks, so nothing that it uses is lost.
        State("UnitTrack", records.UnitTrack, FixedRate(PICTURE_PERIOD) if hybrid else None),
        State(
            "SystemTrack",
            records.SystemTrack,
            DeadReckoning(_PICTURE_THRESHOLD) if hybrid else None,
            rows=[f"system-track-{n}" for n in numbers],
            watched=True,
        ),
        State("FireUnit", records.FireUnit, watched=True),
        State("Site", records.Site, watched=True),
        State("Visibility", records.Visibility),
        State("Plot", records.Plot),
        State("Aim", records.Aim),
        Event("Proposal", records.Proposal, watched=True),
        Event("Order", records.Order),
        Event("Report", records.Report),
        Event("Burst", records.Burst),
        Event("Outcome", records.Outcome),
        Input("Decision", records.Order),
        Input("Visit", records.Visit),
    ]


def aggregate(deployment: Deployment, groups: dict[str, list[Model]], mode: Mode) -> Aggregation:
    run_length = frames(deployment.scenario.seconds)
    return Aggregation(
        groups,
        links(deployment, mode),
        seed=deployment.seed,
        frame_seconds=FRAME_SECONDS,
        frames=run_length,
        longest_window=1 if mode is Mode.DISCRETE else run_length,
    )
