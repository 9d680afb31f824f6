"""`rti demo gbads`."""

from __future__ import annotations

import math
import mmap
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

import typer
from rich.console import Console
from rich.progress import BarColumn, Progress, TextColumn

from federates.gbads import timeline
from federates.gbads.dis import options as dis
from federates.gbads.models.services import Entry
from federates.gbads.orders import load_orders, save_orders
from federates.gbads.results import Result
from federates.gbads.running import Venue, run
from federates.gbads.scenario import load_scenario
from federates.gbads.settings import OTHER_JUDGE, Judge, Mode, Settings
from federates.launching import announce
from rti import launch
from rti.demos import (
    CommandError,
    JsonFlag,
    RecordOption,
    ReplayOption,
    check_plot,
    check_writable,
    launch_errors,
    print_json,
    printable,
    replays,
)
from rti.userfiles import validate

_UNITS_JUDGED = "the fire units judged their own hits, so this run goes on with --judge units."


class Officer(StrEnum):
    AUTOMATIC = "automatic"
    PERSON = "person"


def _option(text: str, *names: str, **details: Any) -> Any:
    return typer.Option(*names, help=text, **details)


def demo(
    scenario: Annotated[
        str, _option("standard, short, leaky, layered, handover, or a scenario file.")
    ] = "standard",
    fire_units: Annotated[int | None, _option("Each faces two targets.", min=1, max=1000)] = None,
    mode: Annotated[Mode, _option("One process; every link at 100 Hz; or quantised.")] = Mode.HYBRID,
    workers: Annotated[int, _option("Processes that share the fire units.", min=1, max=100)] = 2,
    seed: Annotated[int, _option("The same seed gives the same run.", min=0)] = 1,
    threshold: Annotated[float | None, _option("Of the targets' dead reckoning, in metres.")] = None,
    plot: Annotated[
        Path | None, _option("Draw the engagement: a .png, .svg or .pdf.", dir_okay=False)
    ] = None,
    realtime: Annotated[
        bool, _option("Follow the wall clock, and serve a live air picture.", "--realtime")
    ] = False,
    speed: Annotated[float | None, _option("Real time, but this many times as fast.")] = None,
    officer: Annotated[Officer | None, _option("Who gives the orders. A person implies real time.")] = None,
    record_orders: Annotated[Path | None, _option("Write the orders to this file.", dir_okay=False)] = None,
    orders: Annotated[Path | None, _option("Give the orders that this file holds.")] = None,
    save_at: Annotated[float | None, _option("Save at this many seconds, and stop.")] = None,
    restore: Annotated[bool, _option("Go on from the save.", "--restore")] = False,
    state_dir: Annotated[Path | None, _option("Where the RTI keeps the save.", file_okay=False)] = None,
    judge: Annotated[
        Judge | None, _option("Who decides on hits. Saves and recordings of the first release need units.")
    ] = None,
    address: Annotated[str | None, _option("Use this running RTI, and start none.")] = None,
    federation: Annotated[str, _option("The federation's name.")] = "GBADS",
    only: Annotated[
        list[str] | None, _option("Run just this federate: targets, command, units-0...", metavar="NAME")
    ] = None,
    record: RecordOption = None,
    replay: ReplayOption = None,
    dis_origin: dis.Origin = None,
    dis_send: dis.Send = None,
    dis_listen: dis.Listen = None,
    dis_exercise: dis.Number = None,
    as_json: JsonFlag = False,
) -> None:
    """Defend an asset with a notional air defence battery.

    Example: rti demo gbads --fire-units 5 --plot engagement.png
    """
    with launch_errors("gbads"):
        given = {"scenario": load_scenario(scenario), "orders": load_orders(orders) if orders else None}
        numbers = {"fire_units": fire_units, "workers": workers, "seed": seed, "threshold": threshold}
        choices = {"mode": mode, "officer": officer and officer.value, "save_at": save_at, "restore": restore}
        exercise, gateway = dis.read_options(dis_origin, dis_send, dis_listen, dis_exercise, speed)
        settings = validate(
            given | numbers | choices | {"dis": exercise}, Settings, source="options", folder=Path()
        )
        try:
            deployment = settings.deployment()
        except ValueError as error:
            raise CommandError(str(error)) from None
        by_person = deployment.scenario.officer.role == "person" and orders is None
        if speed is None and (realtime or by_person or exercise):
            speed = 1.0
        settings = settings.model_copy(update={"picture": speed is not None})
        venue = Venue(
            federation,
            address,
            only or (),
            speed,
            state_dir,
            console=True,
            record=record,
            replay=replays(replay),
            gateway=gateway,
        )
        _check(settings, venue, plot, record_orders)
        if judge is None and any(map(_was_judged_by_units, (venue.replay or {}).values())):
            judge = Judge.UNITS
            _say(f"In that recording {_UNITS_JUDGED}")
        try:
            result = _run(settings.changed(judge=judge or Judge.TARGETS), venue, record_orders)
        except launch.LaunchError as error:
            if judge or not restore or only or OTHER_JUDGE not in str(error):
                raise
            _say(f"In that save {_UNITS_JUDGED}")
            result = _run(settings.changed(judge=Judge.UNITS), venue, record_orders)

    if as_json:
        print_json({"mode": mode, "seed": seed, "fire_units": len(deployment.sites)} | result.as_json())
    else:
        print(timeline.describe(result))
    if save_at is not None:
        _say("Saved. To go on, give the same options with --restore in place of --save-at.")
    if plot:
        _draw(plot, settings, result)


def _was_judged_by_units(recording: Path) -> bool:
    """A recording holds its FOM modules as they are. What is wrong with a file is left for the replay to say."""
    try:
        with recording.open("rb") as file, mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) as data:
            return data.find(b"<name>Shot</name>") < 0 <= data.find(b"<name>Burst</name>")
    except (OSError, ValueError):
        return False


def _run(settings: Settings, venue: Venue, record_orders: Path | None) -> Result:
    so_far: list[Entry] = []

    def follow(seconds: float, entries: list[Entry]) -> None:
        nonlocal so_far
        so_far = entries
        show(seconds)

    def keep_orders() -> None:
        nonlocal record_orders
        record_orders = record_orders or _unused(f"orders-{settings.seed}")

    result = None
    try:
        with _progress(settings.scenario.seconds) as show:
            result = run(settings, venue, follow, announce, launch.print_log, keep_orders)
        return result
    finally:
        # A person's orders are kept even if the run is cut short.
        if record_orders and (result or so_far):
            count = save_orders(record_orders, so_far)
            _say(f"Wrote {count} orders to {record_orders}; repeat them with --orders.")


def _check(settings: Settings, venue: Venue, plot: Path | None, record_orders: Path | None) -> None:
    """Refuses now whatever would otherwise fail after the run."""
    saving = settings.save_at is not None or settings.restore
    if not venue.federation.strip() or not venue.federation.isprintable():
        raise CommandError("--federation needs a printable name")
    if venue.speed is not None and not 0 < venue.speed < math.inf:
        raise CommandError("--speed must be a positive number")
    if settings.mode is Mode.SINGLE and (venue.address or venue.only or venue.state_dir or saving):
        raise CommandError("--mode single uses no RTI, so it takes no --address or --only, and cannot save")
    if settings.mode is Mode.SINGLE and (venue.record or venue.replay):
        raise CommandError("--mode single uses no RTI, so it has no traffic to record or replay")
    if settings.dis and (settings.mode is Mode.SINGLE or saving or venue.only):
        raise CommandError("with DIS there is no --mode single, no --only and no save")
    if venue.replay and ("command" in venue.replay or (venue.only and set(venue.only) <= set(venue.replay))):
        raise CommandError("with that --replay there would be no result to report; use `rti replay`")
    if venue.address and venue.state_dir:
        raise CommandError("the RTI at --address keeps its own saves: give --state-dir to `rti serve`")
    if saving and not (venue.address or venue.state_dir):
        raise CommandError("a save needs a folder: add --state-dir")
    if venue.only and not venue.address:
        raise CommandError("--only needs the --address of the RTI that the other federates use")
    if venue.only and "command" not in venue.only and (plot or record_orders):
        raise CommandError("--plot and --record-orders need the timeline, which the command federate keeps")
    if record_orders:
        check_writable(record_orders)
    if plot:
        check_plot(plot)


def _unused(stem: str) -> Path:
    """A person's orders cannot be had again, so an earlier file is never overwritten unasked."""
    path, number = Path(f"{stem}.toml"), 1
    while path.exists():
        number += 1
        path = Path(f"{stem}-{number}.toml")
    return path


@contextmanager
def _progress(seconds: float) -> Iterator[Callable[[float], None]]:
    """A bar on a terminal, and a line for each quarter anywhere else."""
    console = Console(stderr=True)
    columns = TextColumn("engagement"), BarColumn(), TextColumn("{task.completed:.0f} of {task.total:g} s")
    quarters = 0
    with Progress(*columns, console=console, transient=True, disable=not console.is_terminal) as bar:
        task = bar.add_task("", total=seconds)

        def show(done: float) -> None:
            nonlocal quarters
            bar.update(task, completed=done)
            if not console.is_terminal and (reached := int(4 * done / seconds)) > quarters:
                quarters = reached
                _say(f"engagement: {done:.0f} of {seconds:g} s")

        yield show


def _say(text: str) -> None:
    print(printable(text), file=sys.stderr, flush=True)


def _draw(path: Path, settings: Settings, result: Result) -> None:
    from federates.gbads.drawing import draw_engagement

    draw_engagement(path, settings.deployment(), result)
    _say(f"Drew {path}.")
