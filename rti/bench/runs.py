"""One run: a server and its federates as fresh processes, and the reports that they print."""

import json
import shutil
import sys
import tempfile
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from rti.bench.workload import FEDERATION, FOM, BenchError, Row, Seat
from rti.launch import Addresses, Federate, Federation, LaunchError, Server, run

Figures = dict[str, Any]

_REPORT_START = '{"report":'
_WATCHDOG = "import sys, time; time.sleep(float(sys.argv[1])); sys.exit(f'no result after {sys.argv[1]} s')"


@dataclass(frozen=True)
class Variant:
    """A change to how our RTI runs, whose cost is to be measured."""

    serve_options: Sequence[str] = ()
    watcher: Sequence[str] = ()


def run_processes(
    commands: Mapping[str, Federate],
    *,
    patience: float,
    beside: Mapping[str, Sequence[str]],
    server: Server,
) -> list[Figures]:
    """Each command's report. `beside` run for as long as they do; all start in a new folder with the FOM."""
    background = {**beside, "watchdog": [sys.executable, "-S", "-c", _WATCHDOG, f"{patience:.0f}"]}
    members = {
        name: Federate(command=list(command), background=True, joins=0)
        for name, command in background.items()
    }
    reports: dict[str, Figures] = {}

    def keep_report(name: str, line: str) -> None:
        if line.startswith(_REPORT_START):
            reports[name] = json.loads(line)["report"]

    with tempfile.TemporaryDirectory(prefix="rti-bench-") as folder:
        shutil.copy(FOM, folder)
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
    return run_processes(commands, patience=patience, beside=beside, server=server)


def run_ours(
    work: str, transport: str, row: Row, seconds: float, variant: Variant | None = None
) -> list[Figures]:
    """Runs one kind of work from rti.bench.federate through a transport of a new `rti serve`."""
    variant = variant or Variant()
    return run_seats(
        Federate(module="rti.bench.federate", arguments=[work]),
        "{{address}}" if transport == "grpc" else transport + "://{{fedpro}}",
        row,
        seconds,
        beside={"watcher": variant.watcher} if variant.watcher else {},
        server=Server(options=list(variant.serve_options)),
    )
