"""The launcher as a federate's process sees it: what it was given, and how it reports back."""

import json
import os
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ASSIGNMENT_VARIABLE = "RTI_ASSIGNMENT"
REPORT_VARIABLE = "RTI_REPORT"


@dataclass(frozen=True, slots=True)
class Assignment:
    """One process's part of a federation description."""

    federation: str
    name: str
    fom: list[str]
    federates: int
    """How many federates the whole federation has, on all hosts."""
    seed: int
    parameters: dict[str, Any]


def assignment() -> Assignment:
    """What the launcher gave this process."""
    path = os.environ.get(ASSIGNMENT_VARIABLE)
    if path is None:
        raise SystemExit(
            "error: this federate takes its settings from a federation file; start it with `rti run`"
        )
    return Assignment(**json.loads(Path(path).read_bytes()))


def report_progress(**values: Any) -> None:
    """Hands the values to the launcher's `on_progress`. Does nothing outside a launch."""
    if REPORT_VARIABLE in os.environ:
        _report({"progress": values})


def report_result(**values: Any) -> None:
    """Adds the values to this process's results. Outside a launch it prints them."""
    _report({"result": values})


def _report(message: dict[str, Any]) -> None:
    # The mark is new in each run, so that no text that a federate prints can pass for a report.
    sys.stdout.write(f"{os.environ.get(REPORT_VARIABLE, '')}{json.dumps(message, default=plain_value)}\n")
    sys.stdout.flush()


def plain_value(value: Any) -> Any:
    """For json.dumps: numpy's values, dates and paths."""
    if hasattr(value, "tolist"):
        return value.tolist()
    if hasattr(value, "isoformat"):
        return value.isoformat()
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    raise TypeError(f"a {type(value).__name__} cannot be written as JSON")
