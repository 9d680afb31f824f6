"""One process of the federation: the targets, the command systems, or a worker's share of the fire units."""

import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import rti
from federates.files import fom_path
from federates.gbads import layout
from federates.gbads.battery import Battery
from federates.gbads.coverage import ReceivesTargetsNearby, SendsTargetsByPlace
from federates.gbads.dis import exercise
from federates.gbads.handover import ReceivesHeldTracks, SendsHeldTracks
from federates.gbads.picture import showing
from federates.gbads.reporting import Reporter
from federates.gbads.results import score
from federates.gbads.scenario import FRAME_SECONDS, frames
from federates.gbads.settings import OTHER_JUDGE, SAVE_LABEL, Judge, Mode, Settings, assigned_settings
from rti.launch import Assignment, assignment, report_result
from rti.modeling.adapter import Aggregation, Envelope, bindings
from rti.modeling.devs import InputBinding, OutputBinding, Runner
from rti.modeling.dtss import Model

AddModels = Callable[[dict[str, list[Model]], str], object]
"""Is given the groups, which it may add to, and the name of the one that is to run."""


def soms(name: str, mode: Mode) -> list[Path]:
    """A worker in the discrete mode also trades the signals between a fire unit's parts."""
    kinds = [name] if name in ("targets", "command") else ["units", "parts"][: 1 + (mode is Mode.DISCRETE)]
    return [fom_path(f"gbads-{kind}-som.xml") for kind in kinds]


def aggregation(job: Assignment) -> Aggregation:
    """For `rti place --models`."""
    settings = assigned_settings(job)
    battery = settings.battery()
    return layout.aggregate(battery.deployment, _groups(settings, battery), settings.mode)


def _groups(settings: Settings, battery: Battery) -> dict[str, list[Model]]:
    if settings.groups is None:
        return layout.group(battery, settings.mode, settings.workers)
    options, models = settings.scenario.options, {model.name: model for model in battery.models}
    if options.handover or options.regions or settings.dis or settings.picture:
        raise ValueError("handover, regions, DIS and the air picture need the usual groups")
    if different := models.keys() ^ {name for names in settings.groups.values() for name in names}:
        raise ValueError(f"the groups are of another battery: only one of the two has {min(different)!r}")
    return {group: [models[name] for name in names] for group, names in settings.groups.items()}


def take_part(
    settings: Settings,
    name: str,
    federation: str,
    address: str | None = None,
    add_models: AddModels | None = None,
) -> dict[str, Any]:
    """Joins, runs to the end or to the save, and gives this federate's results."""
    battery = settings.battery()
    groups = _groups(settings, battery)
    if add_models:
        add_models(groups, name)
    envelope = layout.aggregate(battery.deployment, groups, settings.mode).envelope(name)
    ends = _bindings(envelope, battery, groups[name])
    is_command = battery.log in groups[name]
    log, display = (battery.log, battery.display) if is_command else (None, None)
    reporter = Reporter(envelope, log, display)
    with (
        showing(display),
        rti.join(
            federation,
            name,
            fom=settings.object_models(),
            som=soms(name, settings.mode) if settings.judge is Judge.TARGETS and not settings.groups else (),
            lookahead=envelope.window,
            integer_time=True,
            address=address,
        ) as federate,
    ):
        runner = Runner(
            federate, layout.with_launcher(envelope, battery), [*ends, reporter] if reporter.port else ends
        )
        if "Decision" in envelope.input_ports and battery.deployment.scenario.officer.role != "person":
            federate.unsubscribe("Decision")  # Or `rti why` would point out that nobody publishes it.
        federate.synchronize("ready", federates=len(groups) + len(exercise.FEDERATES) * bool(settings.dis))
        if settings.restore:
            _restore(runner, settings, asks=is_command)
        until = envelope.end_time
        if settings.save_at is not None:
            save_time = max(frames(settings.save_at), federate.time + 1)
            save_time += -save_time % envelope.window
            until = save_time + envelope.window
            if is_command:
                federate.request_save(SAVE_LABEL, save_time)
        started, processor = time.perf_counter(), time.process_time()
        reporter.until = min(until, frames(settings.scenario.seconds))
        runner.run(until, before_advance=reporter.tell)
        results = {
            "sim_seconds": round(envelope.frame * FRAME_SECONDS, 2),
            "wall_seconds": time.perf_counter() - started,
            "cpu_seconds": time.process_time() - processor,
            "state_bytes": sum(getattr(end, "sent_bytes", 0) for end in ends),
            "target_updates_received": sum(getattr(end, "received_rows", 0) for end in ends),
        }
    for end in ends:
        if isinstance(end, SendsHeldTracks):
            results["tracks_acquired"] = end.acquired
    if is_command:
        results |= score(battery.log.timeline) | {"timeline": battery.log.timeline}
    reporter.tell_the_end()
    return results | {"process_cpu_seconds": time.process_time()}


def _restore(runner: Runner, settings: Settings, *, asks: bool) -> None:
    try:
        runner.restore(SAVE_LABEL if asks else None)
    except rti.RTIexception as error:
        if settings.judge is Judge.TARGETS and "another FOM" in str(error):
            raise ValueError(f"the save was made with another FOM; {OTHER_JUDGE}") from None
        raise


def _bindings(
    envelope: Envelope, battery: Battery, models: list[Model]
) -> list[OutputBinding | InputBinding]:
    """The usual bindings, but for those that the scenario's options replace."""
    deployment = battery.deployment
    options = deployment.scenario.options
    ends = {(isinstance(end, OutputBinding), end.port): end for end in bindings(envelope)}
    for link, addresses in envelope.leaving():
        if link.category == "Target" and options.regions:
            ends[True, "Target"] = SendsTargetsByPlace(link, addresses)
        elif link.category == "UnitTrack" and options.handover:
            ends[True, "UnitTrack"] = SendsHeldTracks(link, addresses)
    for link, addresses in envelope.entering():
        if link.category == "Target" and options.regions and envelope.name != "command":
            units = zip(deployment.sites, battery.fire_units, strict=True)
            sites = [site for site, parts in units if any(part in models for part in parts)]
            ends[False, "Target"] = ReceivesTargetsNearby(link, addresses, deployment, sites)
        elif link.category == "UnitTrack" and options.handover:
            ends[False, "UnitTrack"] = ReceivesHeldTracks(link, addresses, len(deployment.flights))
    return [end for end in ends.values() if end.port not in layout.LAUNCHER_LINKS]


def main() -> None:
    job = assignment()
    try:
        settings = assigned_settings(job)
        if settings.mode is Mode.SINGLE:
            raise ValueError("a federation runs in the discrete or the hybrid mode")
        results = take_part(settings, job.name, job.federation)
        # The timeline has gone out as progress, and would swamp a sweep's table.
        results.pop("timeline", None)
        report_result(**results)
    except (ValueError, rti.RTIexception) as error:
        raise SystemExit(f"error: {error}") from None


if __name__ == "__main__":
    main()
