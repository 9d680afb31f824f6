"""`rti record`, `rti replay`, `rti export` and `rti mend`."""

import dataclasses
import math
import signal
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Annotated

import typer

from rti import recording
from rti.cli.operating import AddressOption, FederationName
from rti.cli.output import CommandError, JsonFlag, print_json, printable

RecordingFile = Annotated[Path, typer.Argument(metavar="FILE", help="The recording, an MCAP file.")]

_POLL_SECONDS = 0.2


def record(
    federation: FederationName,
    file: RecordingFile,
    seconds: Annotated[float | None, typer.Option(min=0, help="Stop after this many seconds.")] = None,
    address: AddressOption = None,
    as_json: JsonFlag = False,
) -> None:
    """Record a federation, which need not exist yet, until it ends or Ctrl-C."""
    with _running(), recording.Recorder(federation, file, address) as recorder, suppress(KeyboardInterrupt):
        _say(f"Recording {federation!r} to {file}, until it is destroyed or Ctrl-C.")
        deadline = time.monotonic() + (math.inf if seconds is None else seconds)
        while (left := deadline - time.monotonic()) > 0 and not recorder.wait(min(left, _POLL_SECONDS)):
            pass
    tally = recorder.tally
    if as_json:
        print_json({"federation": federation, "file": str(file), **dataclasses.asdict(tally)})
    else:
        who = ", ".join(tally.federates) or f"nobody: no federate joined {federation!r}"
        print(printable(f"{file}: {tally.calls} calls and {tally.callbacks} callbacks of {who}"))


def replay(
    file: RecordingFile,
    federates: Annotated[
        list[str] | None,
        typer.Option(
            "--federate", metavar="NAME", help="Stand in for this one; may be repeated. Default: all."
        ),
    ] = None,
    speed: Annotated[
        float | None,
        typer.Option(
            help="1 is the recorded pace, 2 twice as fast, inf no pause at all. Default: no pause for "
            "time-managed federates, and 1 for the others."
        ),
    ] = None,
    federation: Annotated[str | None, typer.Option(help="Join this one, not the recorded one.")] = None,
    address: AddressOption = None,
    as_json: JsonFlag = False,
) -> None:
    """Replay recorded federates: join under their names, and do as they did."""
    with _running():
        done = recording.replay(file, federates or (), speed=speed, federation=federation, address=address)
    if done.flaw:
        _say(f"warning: {done.flaw}; the replay federates resigned where it ends")
    if as_json:
        print_json(dataclasses.asdict(done))
    else:
        for name, calls in done.calls.items():
            print(printable(f"{name}: replayed {calls} calls"))


def export(
    file: RecordingFile,
    folder: Annotated[Path, typer.Argument(help="Where to write a CSV file for each class.")],
    classes: Annotated[
        list[str] | None,
        typer.Option("--class", metavar="NAME", help="Only this class and its subclasses; may be repeated."),
    ] = None,
    as_json: JsonFlag = False,
) -> None:
    """Write a recording's updates and interactions as CSV, with their values decoded."""
    with _running():
        done = recording.export(file, folder, classes or ())
    if done.flaw:
        _say(f"warning: {done.flaw}; all that precedes is exported")
    if done.undecoded:
        _say(f"warning: {done.undecoded} values do not fit their data types, and are given as bytes")
    if as_json:
        print_json(
            dataclasses.asdict(done) | {"files": {name: str(path) for name, path in done.files.items()}}
        )
    else:
        lines = [f"{path}: {done.rows[name]} rows" for name, path in done.files.items()]
        print(printable("\n".join(lines) or "The recording holds no such update or interaction."))


def mend(
    file: RecordingFile,
    mended: Annotated[Path, typer.Argument(help="The new file.")],
    as_json: JsonFlag = False,
) -> None:
    """Copy a recording that was cut off to a file that other MCAP readers open."""
    with _running():
        messages, flaw = recording.mend(file, mended)
    if as_json:
        print_json({"file": str(mended), "messages": messages, "flaw": flaw})
    else:
        print(printable(f"{mended}: {messages} messages; {flaw or f'none was missing from {file}'}"))


@contextmanager
def _running() -> Iterator[None]:
    """SIGTERM does as Ctrl-C does, so that the file is finished and replay federates resign."""
    before = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        yield
    except recording.RecordingError as error:
        raise CommandError(str(error)) from None
    finally:
        signal.signal(signal.SIGTERM, before)


def _say(text: str) -> None:
    print(printable(text), file=sys.stderr, flush=True)
