"""The three modes: which models share a process, and how their signals cross."""

from federates.gbads import records
from federates.gbads.battery import Battery
from federates.gbads.deployment import Deployment
from federates.gbads.models.judging import Judge
from federates.gbads.models.outer_layer import Liaison
from federates.gbads.models.surveillance import PICTURE_PERIOD
from federates.gbads.scenario import FRAME_SECONDS, frames
from federates.gbads.settings import Mode
from rti.modeling.adapter import Aggregation, Envelope, Event, Input, Link, State
from rti.modeling.devs import Coupled
from rti.modeling.dtss import Model
from rti.modeling.quantisers import DeadReckoning, FixedRate

_PICTURE_THRESHOLD = 20.0
LAUNCHER_LINKS = ("Cue", "LauncherNews")
"""These join the outer layer to the envelope beside it, and never cross the RTI."""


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


def links(deployment: Deployment, mode: Mode) -> list[Link]:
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


def _weapon_links(deployment: Deployment, groups: dict[str, list[Model]]) -> list[Link]:
    has_judge = any(isinstance(model, Judge) for models in groups.values() for model in models)
    outer_layer = [
        Event("Cue", tuple, port="cue"),
        Input("LauncherNews", records.Intercept),
        Event("Intercept", records.Intercept),
    ]
    return [
        *([Event("Shot", records.Shot)] if has_judge else []),
        *(outer_layer if deployment.scenario.outer_layer else []),
    ]


def aggregate(deployment: Deployment, groups: dict[str, list[Model]], mode: Mode) -> Aggregation:
    run_length = frames(deployment.scenario.seconds)
    crossing = links(deployment, mode)
    if mode is Mode.SINGLE:
        crossing = [link for link in crossing if isinstance(link, Input)]
    return Aggregation(
        groups,
        crossing + _weapon_links(deployment, groups),
        seed=deployment.seed,
        frame_seconds=FRAME_SECONDS,
        frames=run_length,
        longest_window=run_length if mode is Mode.HYBRID else 1,
    )


def with_launcher(envelope: Envelope, battery: Battery) -> Envelope | Coupled:
    """The envelope, coupled to the outer layer's DEVS model if it is the one that cues it."""
    if battery.launcher is None or "cue" not in envelope.output_ports:
        return envelope
    ports = {"input_ports": envelope.input_ports, "output_ports": envelope.output_ports}
    whole = Coupled(envelope.name, [envelope], **ports)
    for port in envelope.input_ports:
        whole.connect(port, f"{envelope.name}.{port}")
    for port in envelope.output_ports:
        whole.connect(f"{envelope.name}.{port}", port)
    _add_launcher(whole, envelope.name, battery)
    return whole


def in_one_process(battery: Battery, groups: dict[str, list[Model]], mode: Mode) -> Coupled:
    """Every group's envelope, and the outer layer, coupled with no RTI between them."""
    whole = aggregate(battery.deployment, groups, mode).coupled()
    for name, models in groups.items():
        if any(isinstance(model, Liaison) for model in models):
            _add_launcher(whole, name, battery)
    return whole


def _add_launcher(whole: Coupled, envelope: str, battery: Battery) -> None:
    assert battery.launcher is not None
    launcher = whole.add(battery.launcher).name
    whole.connect(f"{envelope}.cue", f"{launcher}.cue")
    whole.connect(f"{launcher}.news", f"{envelope}.LauncherNews")
