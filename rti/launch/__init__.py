"""Describes a federation and runs it as processes."""

from importlib import import_module
from typing import TYPE_CHECKING

import rti.interface  # noqa: F401  (RTI Connext may have replaced rti/__init__.py)
from rti.launch.assignments import Assignment, assignment, report_progress, report_result
from rti.launch.errors import LaunchError

if TYPE_CHECKING:
    from rti.launch.commands import Addresses
    from rti.launch.description import Federate, Federation, RealTime, Server, load
    from rti.launch.launcher import Outcome, print_log, run

__all__ = [
    "Addresses",
    "Assignment",
    "Federate",
    "Federation",
    "LaunchError",
    "Outcome",
    "RealTime",
    "Server",
    "assignment",
    "load",
    "print_log",
    "report_progress",
    "report_result",
    "run",
]

if not TYPE_CHECKING:

    def __getattr__(name):
        # A federate imports this package only to report, and should not wait for pydantic.
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        described = name in ("Federate", "Federation", "RealTime", "Server", "load")
        return getattr(import_module("rti.launch.description" if described else "rti.launch.launcher"), name)
