"""Runs one engagement: in this process, or as a federation of processes."""

from __future__ import annotations

import time
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from federates.gbads import layout
from federates.gbads.battery import Battery
from federates.gbads.dis import exercise
from federates.gbads.models.services import Entry
from federates.gbads.picture import showing
from federates.gbads.results import Result, gathered, logged
from federates.gbads.scenario import FRAME_SECONDS, frames
from federates.gbads.settings import Mode, Settings
from rti import launch
from rti.modeling.devs import Simulator
from rti.modeling.dtss import Simulation

_FRAMES_AT_A_TIME = 10

Progress = Callable[[float, list[Entry]], object]
"""Is told the simulated seconds, and the timeline so far."""


@dataclass(frozen=True)
class Venue:
    """Where and how fast a run takes place. None of this changes its result."""

    federation: str = "GBADS"
    address: str | None = None
    only: Collection[str] = ()
    speed: float | None = None
    """Simulated seconds for each real one, or None for as fast as can be."""
    state_dir: Path | None = None
    console: bool = False
    record: Path | None = None
    replay: Mapping[str, Path] | None = None
    """The recordings that stand in for federates, by name."""
    gateway: dict[str, Any] | None = None
    """The keys of the DIS gateway's table."""


def run(
    settings: Settings,
    venue: Venue | None = None,
    on_progress: Progress = lambda seconds, timeline: None,
    on_start: Callable[[launch.Addresses], None] | None = None,
    on_log: Callable[[str, str], None] | None = None,
    on_person: Callable[[], object] = lambda: None,
) -> Result:
    """`on_person` is called, again and again, while a person gives the orders at the air picture."""
    venue = venue or Venue()
    if settings.mode is Mode.SINGLE:
        return _run_single(settings, venue.speed, on_progress, on_person)
    targets = len(settings.deployment().flights)
    news: dict[str, Any] = {}
    timeline: list[Entry] = []

    def follow(_: str, values: dict[str, Any]) -> None:
        news.update(values)
        if values.get("by_person"):
            on_person()
        timeline.extend(Entry(*entry) for entry in values.get("entries", ()))
        on_progress(news.get("seconds", 0), timeline)

    reports = launch.run(
        describe(settings, venue),
        address=venue.address,
        only=venue.only,
        on_start=on_start,
        on_progress=follow,
        on_log=on_log,
        record=venue.record,
        replay=venue.replay,
    ).results
    others = {*(venue.replay or ()), *exercise.FEDERATES} & reports.keys()
    paths = news.get("paths", [])
    if settings.dis:
        targets -= settings.dis.visitors - reports.get(exercise.BRIDGE, {}).get("visitors", 0)
        paths = exercise.flown_paths(paths, targets)
    reports = {name: report for name, report in reports.items() if name not in others}
    if settings.save_at is not None and "command" in reports and "saved" not in news:
        raise launch.LaunchError(f"the engagement was not saved: {news.get('not_saved', 'it ended first')}")
    result = gathered(reports, targets, timeline if "command" in reports else None, paths)
    return replace(result, processes=result.processes + len(others))


def describe(settings: Settings, venue: Venue) -> launch.Federation:
    options = ["--log-level", "warning"]
    if venue.state_dir:
        options += ["--state-dir", str(venue.state_dir.absolute())]
    # Without -P, a federates/ in the user's folder would be taken for ours.
    federate = launch.Federate(command=["{{python}}", "-P", "-m", "federates.gbads.federate"])
    return launch.Federation(
        name=venue.federation,
        fom=settings.object_models(),
        seed=settings.seed,
        parameters=settings.model_dump(mode="json", exclude={"seed", "workers"}),
        # The federates wait for each other anyway; held, the wall clock waits for them too.
        hold=venue.speed is not None,
        rti=launch.Server(fedpro="off", console="127.0.0.1:0" if venue.console else "off", options=options),
        realtime=launch.RealTime(speed=venue.speed, seconds_per_unit=FRAME_SECONDS) if venue.speed else None,
        federates=dict.fromkeys(layout.federate_names(settings.workers), federate)
        | (exercise.federates(venue.gateway or {}) if settings.dis else {}),
    )


def _single_simulation(battery: Battery) -> Callable[[int], object]:
    """What runs the frames before a given one. Only the outer layer needs a DEVS simulator."""
    if battery.launcher is not None:
        simulator = Simulator(layout.in_one_process(battery, {"battery": battery.models}, Mode.SINGLE))
        return lambda frame: simulator.run(frame - 1)
    simulation = Simulation(battery.models, seed=battery.deployment.seed, frame_seconds=FRAME_SECONDS)
    return lambda frame: simulation.run(frame - simulation.frame)


def _run_single(
    settings: Settings, speed: float | None, on_progress: Progress, on_person: Callable[[], object]
) -> Result:
    battery = settings.battery()
    run_until = _single_simulation(battery)
    with showing(battery.display):
        end, started = frames(settings.scenario.seconds), time.perf_counter()
        for frame in [*range(_FRAMES_AT_A_TIME, end, _FRAMES_AT_A_TIME), end]:
            run_until(frame)
            on_progress(seconds := frame * FRAME_SECONDS, battery.log.timeline)
            if battery.display and battery.display.takes_orders:
                on_person()
            if speed:
                time.sleep(max(started + seconds / speed - time.perf_counter(), 0))
        return logged(battery, time.perf_counter() - started)
