"""For a command that a package adds to `rti demo`, so that it reports and fails as the other commands do."""

from rti.cli.output import CommandError, JsonFlag, check_plot, check_writable, print_json, printable
from rti.cli.run import RecordOption, ReplayOption, launch_errors, replays
from rti.extras import require

__all__ = [
    "CommandError",
    "JsonFlag",
    "RecordOption",
    "ReplayOption",
    "check_plot",
    "check_writable",
    "launch_errors",
    "print_json",
    "printable",
    "replays",
    "require",
]
