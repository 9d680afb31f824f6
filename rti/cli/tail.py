"""`rti tail`: a live table of a federation's calls and callbacks."""

import enum
import errno
import json
import math
import os
import sys
import time
from collections.abc import Iterator
from contextlib import suppress
from datetime import datetime
from typing import Annotated, Any

import typer

from rti.cli.operating import AddressOption, FederationName, one_line, show_time
from rti.cli.output import print_json
from rti.client.operator import Operator

Row = dict[str, Any]

# Most messages have these, and `--json` gives them.
_ROUTINE_ARGUMENTS = ("transportationType", "sentOrderType", "receivedOrderType", "optionalRetraction")
_TITLES = ("Clock", "Federate", "  Service", "Time", "About")
_WIDTHS = (12, 10, 33, 6, 14)


class Only(enum.StrEnum):
    calls = enum.auto()
    callbacks = enum.auto()
    messages = enum.auto()
    refusals = enum.auto()


def _filter(name: str, metavar: str, text: str) -> Any:
    return typer.Option(name, metavar=metavar, help=f"{text} May be repeated.")


def tail(
    federation: FederationName,
    federates: Annotated[list[str] | None, _filter("--federate", "NAME", "Of this federate.")] = None,
    services: Annotated[
        list[str] | None,
        _filter("--service", "TEXT", "Of services with this in their name, such as ownership."),
    ] = None,
    classes: Annotated[
        list[str] | None, _filter("--class", "NAME", "About this class or a subclass.")
    ] = None,
    objects: Annotated[
        list[str] | None, _filter("--object", "NAME", "About this object; * stands for any text.")
    ] = None,
    only: Annotated[Only | None, typer.Option(help="Messages are updates and interactions.")] = None,
    search: Annotated[str, typer.Option(metavar="TEXT", help="With this text anywhere in the row.")] = "",
    count: Annotated[
        int | None, typer.Option("--count", "-n", min=1, help="Stop after this many rows.")
    ] = None,
    seconds: Annotated[float | None, typer.Option(min=0, help="Stop after this many seconds.")] = None,
    address: AddressOption = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print each row as a line of JSON.")] = False,
) -> None:
    """Show calls, callbacks and decoded messages as they happen, until Ctrl-C."""
    filters: dict[str, Any] = {
        "federates": federates,
        "services": services,
        "classes": classes,
        "objects": objects,
    }
    with Operator(address) as operator, suppress(KeyboardInterrupt):
        given = {key: value or () for key, value in filters.items()}
        reports = operator.tail(federation, only=only and only.value, search=search, **given)  # type: ignore[arg-type]
        print(one_line(f"Following {federation!r}: > is a call, < a callback."), file=sys.stderr, flush=True)
        widths = list(_WIDTHS)
        try:
            if not as_json:
                _print_line(_TITLES, "Details", widths)
            for number, row in enumerate(_rows(reports, seconds), 1):
                if as_json:
                    print_json(row)
                else:
                    _print_line(_cells(row), _details(row), widths)
                if number == count:
                    return
        except OSError as error:
            # The reader has had enough, as `head` does. Windows calls that an invalid argument.
            if error.errno not in (errno.EPIPE, errno.EINVAL):
                raise
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _rows(reports: Iterator[dict[str, Any]], seconds: float | None) -> Iterator[Row]:
    deadline = time.monotonic() + (math.inf if seconds is None else seconds)
    for report in reports:
        for notice in report["notices"]:
            print(one_line(notice), file=sys.stderr, flush=True)
        yield from report["rows"]
        if time.monotonic() >= deadline:
            return


def _cells(row: Row) -> tuple[str, ...]:
    return (
        datetime.fromtimestamp(row["wall_time"]).strftime("%H:%M:%S.%f")[:-3],
        row["federate"],
        f"{'>' if row['kind'] == 'call' else '<'} {row['service']}",
        "" if row["time"] is None else show_time(row["time"]),
        " ".join(filter(None, (row["class_name"], row["object"]))),
    )


def _details(row: Row) -> str:
    arguments = [(name, value) for name, value in row["arguments"].items() if name not in _ROUTINE_ARGUMENTS]
    parts = [
        f"{name}={json.dumps(value, ensure_ascii=False)}"
        for name, value in (*row["values"].items(), *arguments)
    ]
    return " ".join([*parts, f"REFUSED {row['refusal']}"] if row["refusal"] else parts)


def _print_line(cells: tuple[str, ...], details: str, widths: list[int]) -> None:
    """A column grows with its widest cell so far, within reason."""
    texts = [one_line(cell) for cell in cells]
    widths[:] = [max(width, min(len(text), 40)) for width, text in zip(widths, texts, strict=True)]
    padded = (text.ljust(width) for text, width in zip(texts, widths, strict=True))
    print("  ".join([*padded, one_line(details)]).rstrip(), flush=True)
