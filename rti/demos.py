"""For a command that a package adds to `rti demo`, so that it reports and fails as the other commands do."""

from pathlib import Path

from rti.cli.output import CommandError, JsonFlag, check_plot, check_writable, print_json, printable
from rti.cli.run import RecordOption, ReplayOption, launch_errors, replays
from rti.extras import require

__all__ = [
    "CommandError",
    "JsonFlag",
    "RecordOption",
    "ReplayOption",
    "build_sample_fmus",
    "check_plot",
    "check_writable",
    "launch_errors",
    "print_json",
    "printable",
    "replays",
    "require",
]


def build_sample_fmus(folder: Path) -> None:
    """Compiles Car.fmu and CruiseControl.fmu into the folder, or says that there is no C compiler."""
    from rti.fmi.errors import FmuError
    from rti.fmi.samples.cruise import build_cruise

    try:
        build_cruise(folder)
    except FmuError as error:
        raise CommandError(str(error)) from None
