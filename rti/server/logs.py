"""The server's log: one line per event, on stderr."""

import json
import logging
import sys
from collections.abc import MutableMapping
from typing import Any

import structlog

from rti import binaries

_LONGEST_VALUE = 2000


def configure(level: str, *, as_json: bool) -> None:
    first_line_only = {"data_path": binaries.DESCRIPTION}

    def add_data_path(_: object, __: str, event: MutableMapping[str, Any]) -> MutableMapping[str, Any]:
        event.update(first_line_only)
        first_line_only.clear()
        return event

    structlog.configure(
        processors=[
            add_data_path,
            structlog.processors.add_log_level,
            structlog.processors.TimeStamper(fmt="iso" if as_json else "%H:%M:%S", utc=as_json),
            # A plain traceback shows no local variables, among which could be a token.
            structlog.processors.format_exc_info,
            structlog.processors.JSONRenderer(json.dumps) if as_json else _render,
        ],
        wrapper_class=structlog.make_filtering_bound_logger(logging.getLevelNamesMapping()[level.upper()]),
        logger_factory=lambda *_: _Stderr(),
    )


def _render(_: object, __: str, event: MutableMapping[str, Any]) -> str:
    """Text is quoted and escaped, so that a federate's name can neither forge a line nor drive the terminal."""
    start = f"{event.pop('timestamp')} {event.pop('level'):<7} {event.pop('event')}"
    trace = event.pop("exception", None)
    fields = (f"{key}={repr(value)[:_LONGEST_VALUE]}" for key, value in event.items())
    return " ".join((start, *fields)) + (f"\n{trace}" if trace else "")


class _Stderr:
    """A closed pipe on stderr must not stop a federation."""

    def msg(self, line: str) -> None:
        try:
            print(line, file=sys.stderr, flush=True)
        except OSError:
            return

    debug = info = warning = error = critical = exception = msg
