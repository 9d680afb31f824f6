"""Carries the cause of an FMU's failure to the launcher, even if its process has crashed."""

import hashlib
import signal
from pathlib import Path

from rti import platforms
from rti.fmi.call_record import unfinished_call
from rti.launch.processes import Child

_NOTE = "failure"
_FROM_OUTSIDE = (-signal.SIGINT, -signal.SIGTERM, -9, platforms.WindowsProcessTree.KILLED)


def workspace(scratch: Path, federate: str) -> Path:
    """Where a federate unpacks its FMUs. The launcher removes it, whatever becomes of the federate."""
    return scratch / f"{hashlib.sha256(federate.encode(errors='replace')).hexdigest()[:12]}.fmus"


def note_failure(scratch: Path, federate: str, cause: object) -> None:
    """Call it before resigning. Other federates may fail as a result, and exit sooner."""
    workspace(scratch, federate).mkdir(exist_ok=True)
    (workspace(scratch, federate) / _NOTE).write_text(f"federate '{federate}': {cause}", "utf-8", "replace")


def fmu_failure(scratch: Path, ended: Child) -> str | None:
    """The cause, if an FMU is what has ended this process."""
    call = unfinished_call(workspace(scratch, ended.name))
    if call and ended.process.returncode not in _FROM_OUTSIDE:
        last_words = f". Its last line was: {ended.last_lines[-1][:1000]}" if ended.last_lines else ""
        return f"{call[0]} crashed at time {call[1]:g}: federate '{ended.name}' {ended.describe_end()}{last_words}"
    notes = sorted(scratch.glob(f"*.fmus/{_NOTE}"))
    return notes[0].read_text("utf-8") if notes else None
