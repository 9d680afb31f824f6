"""`rti bench`: the lockstep table beside other middleware, and how cost grows."""

import math
import os
import platform
import re
import sys
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import asdict
from functools import partial
from pathlib import Path
from typing import Annotated, Any

import typer

from rti import extras, platforms
from rti.bench import display, peers, table
from rti.bench.growth import PARTS, Plan, measure_growth
from rti.bench.runs import Variant
from rti.bench.targets import Target
from rti.bench.workload import BenchError, Row
from rti.cli.output import CommandError, JsonFlag, check_plot, print_json

app = typer.Typer()

_MOST_SECONDS = 86_400
_PEERS = "Peers"
_VARIANT = "A variant, run beside each plain path"
_SIZES = "Sizes (repeat an option for several)"


def _check_seconds(seconds: float) -> float:
    if math.isnan(seconds) or not 0 < seconds <= _MOST_SECONDS:
        raise typer.BadParameter(f"must be more than 0 and at most {_MOST_SECONDS}")
    return seconds


Repeats = Annotated[int, typer.Option(min=1, help="Runs of each measurement; the median counts.")]
Seconds = Annotated[
    float, typer.Option(callback=_check_seconds, help="Timed length of a run, without start-up and warm-up.")
]


def _program(text: str) -> Any:
    return typer.Option(exists=True, dir_okay=False, help=text, rich_help_panel=_PEERS)


def _check_baseline(folder: Path | None) -> Path | None:
    if folder and not (folder / "rti" / "__init__.py").is_file():
        raise typer.BadParameter(f"{folder} is not a checkout of Lockstep RTI")
    return folder


OpenrtiServer = Annotated[Path | None, _program("OpenRTI's rtinode.")]
OpenrtiFederate = Annotated[Path | None, _program("rti/bench/cpp/federate.cpp, compiled against OpenRTI.")]
Baseline = Annotated[
    Path | None,
    typer.Option(
        callback=_check_baseline,
        help="A checkout of another version, to run beside this one.",
        rich_help_panel=_PEERS,
    ),
]


@app.callback(invoke_without_command=True)
def lockstep(
    context: typer.Context,
    row: Annotated[
        list[str] | None,
        typer.Option(metavar="NxK", help="N federates of K objects each. Default: 2x1, 6x5, 11x5 and 4x100."),
    ] = None,
    path: Annotated[list[str] | None, typer.Option(help="grpc, fedpro or bulk. Default: all.")] = None,
    repeats: Repeats = 3,
    seconds: Seconds = 0.8,
    helics: Annotated[
        list[str] | None,
        typer.Option(
            metavar="CORE[+global]",
            help="HELICS core type and time coordinator, or off. Default: zmq and zmq+global, if installed.",
            rich_help_panel=_PEERS,
        ),
    ] = None,
    openrti_server: OpenrtiServer = None,
    openrti_federate: OpenrtiFederate = None,
    baseline: Baseline = None,
    serve_options: Annotated[
        str,
        typer.Option(
            help="More options for `rti serve`, which runs in a new folder: '--journal --state-dir state'.",
            rich_help_panel=_VARIANT,
        ),
    ] = "",
    watcher: Annotated[
        str,
        typer.Option(
            help="A command to run meanwhile. {{address}}, {{console}} and {{federation}} are filled in.",
            rich_help_panel=_VARIANT,
        ),
    ] = "",
    allowed_cost: Annotated[
        int, typer.Option(min=0, max=100, help="Per cent of the step rate.", rich_help_panel=_VARIANT)
    ] = 20,
    json: JsonFlag = False,
) -> None:
    """Measure time steps per second, with every update checked, beside HELICS and OpenRTI."""
    if context.invoked_subcommand:
        return
    rows = list(dict.fromkeys(map(_parse_row, row))) if row else table.ROWS
    variant = Variant(_words("--serve-options", serve_options), _words("--watcher", watcher))
    contenders = table.our_contenders(
        {name: table.PATHS[name] for name in _choose("--path", path, table.PATHS)},
        variant if variant.serve_options or variant.watcher else None,
        baseline,
    )
    for setup in _helics_setups(helics):
        contenders[f"{table.HELICS} {setup}"] = partial(peers.run_helics, setup)
    contenders |= _openrti(openrti_server, openrti_federate, irregular=False)
    _report_table(rows, contenders, repeats, seconds, partial(table.compare, allowed_cost=allowed_cost), json)


@app.command()
def irregular(
    row: Annotated[
        list[str] | None,
        typer.Option(metavar="NxK", help="N federates of K objects each. Default: 2x5, 6x5, 11x5 and 4x100."),
    ] = None,
    transport: Annotated[
        list[str] | None, typer.Option(help="lockstep, grpc or fedpro, or none. Default: all three.")
    ] = None,
    repeats: Repeats = 3,
    seconds: Seconds = 1.0,
    openrti_server: OpenrtiServer = None,
    openrti_federate: OpenrtiFederate = None,
    fedpro_federate: Annotated[
        Path | None, _program("rti/bench/cpp/federate.cpp, compiled against a Federate Protocol library.")
    ] = None,
    baseline: Baseline = None,
    json: JsonFlag = False,
) -> None:
    """Measure time steps per second with typed values that differ from step to step, beside OpenRTI."""
    rows = list(dict.fromkeys(map(_parse_row, row))) if row else table.IRREGULAR_ROWS
    chosen = _choose("--transport", transport, [*table.TRANSPORTS, "none"])
    paths = {name: ("irregular", name) for name in chosen if name != "none"}
    contenders = table.our_contenders(paths, baseline=baseline)
    if fedpro_federate:
        contenders[table.CPP] = partial(peers.run_fedpro_client, fedpro_federate)
    contenders |= _openrti(openrti_server, openrti_federate, irregular=True)
    if not contenders:
        raise CommandError("with --transport none, give --fedpro-federate or OpenRTI's two programs")
    _report_table(rows, contenders, repeats, seconds, table.compare_irregular, json)


def _openrti(server: Path | None, federate: Path | None, irregular: bool) -> dict[str, table.Contender]:
    if server and federate:
        return {table.OPENRTI: partial(peers.run_openrti, server, federate, irregular=irregular)}
    if server or federate:
        raise CommandError("give both --openrti-server and --openrti-federate")
    return {}


def _report_table(
    rows: Sequence[Row],
    contenders: dict[str, table.Contender],
    repeats: int,
    seconds: float,
    compare: Callable[[Sequence[table.Cell]], list[Target]],
    json: bool,
) -> None:
    machine = _describe_machine()
    with _as_command_error():
        cells = table.measure(rows, contenders, repeats, seconds, _tell)
    targets = compare(cells)
    if json:
        results = [
            {
                **cell.row._asdict(),
                "path": cell.contender,
                "steps_per_second": cell.median,
                "runs": cell.rates,
                "server_microseconds": cell.server_times,
                "federate_microseconds": cell.federate_times,
            }
            for cell in cells
        ]
        print_json({"machine": machine, "results": results, "targets": list(map(asdict, targets))})
    else:
        display.show_cells(cells)
        display.show_processor_times(cells)
        display.show_targets(targets)


def _sizes(text: str, least: int, most: int | None = None) -> object:
    return typer.Option(min=least, max=most, help=text, rich_help_panel=_SIZES)


@app.command()
def fmu(
    system: Annotated[
        Path | None, typer.Argument(help="An SSP system. Default: two sample FMUs, which need a C compiler.")
    ] = None,
    step: Annotated[float | None, typer.Option(min=1e-9, help="Default: the one that it suggests.")] = None,
    steps: Annotated[int, typer.Option(min=1, help="Length of a run.")] = 200_000,
    repeats: Repeats = 3,
    json: JsonFlag = False,
) -> None:
    """Measure a step of a system of FMUs, beside a plain FMPy loop and libcosimpy if that is installed."""
    from rti.bench.fmu import LOOP, measure_system  # Late, as no other benchmark needs it.

    try:
        costs = measure_system(system, step, steps, repeats)
    except BenchError as error:
        raise CommandError(str(error)) from None
    if json:
        print_json(asdict(costs))
        return
    for name, cost in costs.microseconds.items():
        print(f"{name:16}{cost:10.1f} us a step {cost / costs.microseconds[LOOP]:8.2f} times the loop")
    print(f"Our outputs and the loop's differ by {costs.largest_difference:.1e} at most.")


@app.command()
def dis(
    entities: Annotated[int, typer.Option(min=1, max=1_000_000, help="How many DIS entities.")] = 10_000,
    rate: Annotated[int, typer.Option(min=1, max=1_000_000, help="PDUs a second.")] = 5000,
    seconds: Seconds = 10,
    route: Annotated[
        list[str] | None, typer.Option(help="To a federate, or to a second gateway. Default: both.")
    ] = None,
    fom: Annotated[list[Path] | None, typer.Option(help="The RPR FOM. Default: the built-in part.")] = None,
    json: JsonFlag = False,
) -> None:
    """Send a DIS exercise through the gateway on one core, and fail if a PDU is lost or falls behind."""
    extras.require("psutil")
    from rti.bench.dis import ROUTES, measure  # Late, as no other benchmark needs it.

    machine = _describe_machine()
    with _as_command_error():
        results = [
            measure(name, entities, rate, seconds, fom or []) for name in _choose("--route", route, ROUTES)
        ]
    if json:
        print_json({"machine": machine, "routes": [asdict(result) for result in results]})
    for it in () if json else results:
        costs = " and ".join(f"{cost * 1e6:.0f}" for cost in it.gateway_seconds)
        print(
            f"To a {it.route}: {it.lost} of {it.sent:,} lost; registered in {it.registering_seconds:.1f} s, then "
            f"{it.rate:,.0f} PDUs a second, delayed {it.median_delay * 1e3:.0f} ms (at most "
            f"{it.longest_delay * 1e3:.0f}); a PDU costs a gateway {costs} us."
        )
    if shortfalls := [it.shortfall for it in results if it.shortfall]:
        raise CommandError("; ".join(shortfalls))


@app.command()
def growth(
    parts: Annotated[
        list[str] | None, typer.Argument(help=f"Any of {', '.join(PARTS)}. Default: all.")
    ] = None,
    transport: Annotated[
        list[str] | None,
        typer.Option("--transport", "--door", help="grpc, fedpro or lockstep. Default: all."),
    ] = None,
    federates: Annotated[list[int] | None, _sizes("Federate processes. Default: 2 to 200.", 2)] = None,
    kernel_federates: Annotated[list[int] | None, _sizes("For grants. Default: 10 to 1,000.", 2)] = None,
    objects: Annotated[list[int] | None, _sizes("Default: 10,000 and 100,000.", 1)] = None,
    regions: Annotated[list[int] | None, _sizes("Default: 1,000 and 10,000.", 20, 900_000)] = None,
    steps: Annotated[int, typer.Option(min=1, help="Length of the memory run.")] = Plan.steps,
    repeats: Repeats = Plan.repeats,
    seconds: Seconds = Plan.seconds,
    baseline: Baseline = None,
    plot: Annotated[
        Path | None, typer.Option(dir_okay=False, help="Draw the charts in this .png, .svg or .pdf file.")
    ] = None,
    json: JsonFlag = False,
) -> None:
    """Measure latency, throughput, and how time and memory grow with federates, objects and regions."""
    chosen = _choose("part", parts, PARTS)
    plan = Plan(
        federates=sorted(set(federates or Plan.federates)),
        kernel_federates=sorted(set(kernel_federates or Plan.kernel_federates)),
        objects=sorted(set(objects or Plan.objects)),
        regions=sorted(set(regions or Plan.regions)),
        steps=steps,
        transports=_choose("--transport", transport, Plan.transports),
        baseline=baseline,
        repeats=repeats,
        seconds=seconds,
        tell=_tell,
    )
    if plot:
        check_plot(plot)
    machine = _describe_machine()
    with _as_command_error():
        charts, targets = measure_growth(chosen, plan)
    if json:
        print_json(
            {"machine": machine, "charts": list(map(asdict, charts)), "targets": list(map(asdict, targets))}
        )
    else:
        for chart in charts:
            display.show_chart(chart)
        display.show_targets(targets)
    if plot:
        from rti.bench.plots import draw

        draw(charts, plot)


def _parse_row(text: str) -> Row:
    match = re.fullmatch(r"\s*(\d{1,6})\s*[xX\u00d7]\s*(\d{1,6})\s*", text)
    if not match or int(match[1]) < 2 or int(match[2]) < 1:
        raise CommandError(f"--row '{text}' is not NxK, such as 6x5, with at least 2 federates and 1 object")
    return Row(int(match[1]), int(match[2]))


def _choose(what: str, given: Sequence[str] | None, known: Collection[str]) -> list[str]:
    for name in given or ():
        if name not in known:
            raise CommandError(f"{what} '{name}' is not one of {', '.join(known)}")
    return list(dict.fromkeys(given or known))


def _words(option: str, text: str) -> list[str]:
    try:
        return platforms.split_command(text)
    except ValueError as error:
        raise CommandError(f"{option} cannot be split into words: {str(error).lower()}") from None


def _helics_setups(given: list[str] | None) -> list[str]:
    setups = _choose("--helics", given or peers.BEST_HELICS_SETUPS, [*peers.HELICS_SETUPS, "off"])
    if "off" in setups:
        return []
    if peers.has_helics():
        return setups
    absent = extras.advice("helics")
    if given:
        raise CommandError(absent)
    _tell(absent)
    return []


def _describe_machine() -> dict[str, object]:
    cores, load = os.cpu_count() or 1, os.getloadavg()[0] if hasattr(os, "getloadavg") else 0.0
    if load > cores / 2:
        _tell(f"warning: the load is {load:.1f} on {cores} cores; figures from a busy machine mislead")
    return {"system": platform.platform(), "python": platform.python_version(), "cores": cores, "load": load}


def _tell(text: str) -> None:
    print(text, file=sys.stderr, flush=True)


@contextmanager
def _as_command_error() -> Iterator[None]:
    try:
        yield
    except BenchError as error:
        raise CommandError(str(error)) from None
