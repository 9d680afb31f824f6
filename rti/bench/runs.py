"""One run: a server and its federates as fresh processes, and the reports that they print."""

import contextlib
import json
import shutil
import sys
import tempfile
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from rti.bench.irregular import DRAWS, draw
from rti.bench.server_process import ServerProcess
from rti.bench.workload import FEDERATION, FOM, TIMING_MARK, BenchError, Row, Seat
from rti.launch import Addresses, Federate, Federation, LaunchError, Server, run

Figures = dict[str, Any]

NO_RTI = Server(grpc="off", fedpro="off")

_REPORT_START = '{"report":'
_WATCHDOG = "import sys, time; time.sleep(float(sys.argv[1])); sys.exit(f'no result after {sys.argv[1]} s')"


@dataclass(frozen=True)
class Variant:
    """A change to how our RTI runs, whose cost is to be measured."""

    serve_options: Sequence[str] = ()
    watcher: Sequence[str] = ()
    baseline: Path | None = None
    """A checkout of another version, whose server and SDK run in place of ours."""


def _server_seconds() -> float:
    """The processor time so far of the run's server: ours, OpenRTI's or HELICS's. Without psutil, 0."""
    try:
        import psutil
    except ImportError:
        return 0.0
    total = 0.0
    for child in psutil.Process().children(recursive=True):
        with contextlib.suppress(psutil.Error):
            if {"serve", "rtinode", "helics_broker"} & {Path(word).stem for word in child.cmdline()}:
                total += sum(child.cpu_times()[:2])
    return total


def run_processes(
    commands: Mapping[str, Federate],
    *,
    patience: float,
    beside: Mapping[str, Sequence[str]],
    server: Server,
    draws: str = "",
) -> list[Figures]:
    """Each command's report. `beside` run for as long as they do; all start in a new folder with the FOM."""
    background = {**beside, "watchdog": [sys.executable, "-S", "-c", _WATCHDOG, f"{patience:.0f}"]}
    members = {
        name: Federate(command=list(command), background=True, joins=0)
        for name, command in background.items()
    }
    reports: dict[str, Figures] = {}
    marks: list[float] = []

    def keep_report(name: str, line: str) -> None:
        if line.startswith(_REPORT_START):
            reports[name] = json.loads(line)["report"]
        elif line == TIMING_MARK:
            marks.append(_server_seconds())

    with tempfile.TemporaryDirectory(prefix="rti-bench-") as folder:
        shutil.copy(FOM, folder)
        Path(folder, DRAWS).write_text(draws)
        federation = Federation(
            name=FEDERATION,
            federates={**members, **commands},
            rti=server,
            hold=False,
            folder=Path(folder),
            parameters={"console": None},
        )

        def name_console(addresses: Addresses) -> None:
            federation.parameters["console"] = addresses.console

        try:
            run(federation, on_start=name_console, on_log=keep_report)
        except LaunchError as error:
            raise BenchError(str(error)) from None
    if silent := [name for name in commands if name not in reports]:
        raise BenchError(f"federate '{silent[0]}' ended without a report")
    if marks:
        reports[next(iter(commands))]["server_seconds"] = marks[-1] - marks[0]
    return [reports[name] for name in commands]


def run_seats(
    program: Federate,
    address: str,
    row: Row,
    seconds: float,
    *,
    beside: Mapping[str, Sequence[str]],
    server: Server,
) -> list[Figures]:
    """Runs the program once per federate of the row, with that federate's seat as its last arguments."""
    seats = [Seat(address, index, row, seconds) for index in range(row.federates)]
    commands = {
        seat.name: program.model_copy(update={"arguments": program.arguments + seat.arguments()})
        for seat in seats
    }
    patience = 90 + 10 * seconds + 3 * row.federates + row.federates * row.objects / 500
    draws = draw(row) if "irregular" in program.arguments else ""
    return run_processes(commands, patience=patience, beside=beside, server=server, draws=draws)


def run_ours(
    work: str, transport: str, row: Row, seconds: float, variant: Variant | None = None
) -> list[Figures]:
    """Runs one kind of work from rti.bench.federate through a transport of a new `rti serve`."""
    variant = variant or Variant()
    if variant.baseline:
        return _run_baseline(variant.baseline, work, transport, row, seconds)
    return run_seats(
        # Unless a transport is named, the launcher would make {{address}} a lockstep:// one.
        Federate(module="rti.bench.federate", arguments=[work], door="grpc"),
        f"{transport}://{{{{fedpro}}}}" if transport != "grpc" else "{{address}}",
        row,
        seconds,
        beside={"watcher": variant.watcher} if variant.watcher else {},
        server=Server(options=list(variant.serve_options)),
    )


def _run_baseline(folder: Path, work: str, transport: str, row: Row, seconds: float) -> list[Figures]:
    python = [sys.executable, "-P", str(Path(__file__).with_name("baseline.py")), str(folder.absolute())]
    with ServerProcess(program=[*python, "rti"]) as server:
        address = server.grpc if transport == "grpc" else f"{transport}://{server.fedpro}"
        program = Federate(command=[*python, "rti.bench.federate"], arguments=[work])
        return run_seats(program, address, row, seconds, beside={}, server=NO_RTI)
