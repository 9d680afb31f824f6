"""Lets the launcher say which FMU took its process down.

No handler can be trusted to run after native code has crashed or called `exit`. So each instance keeps, in a
file that is mapped into memory, the logical time of the call that is under way. Its title follows.
"""

import mmap
import struct
from pathlib import Path

IDLE = -1.0

_FILE = "call"
_TIME = struct.Struct("d")


def open_call_record(folder: Path, title: str) -> "memoryview[float]":
    """One number: set it to the time before each call, and to IDLE after it."""
    with (folder / _FILE).open("w+b") as file:
        file.write(_TIME.pack(IDLE) + title.encode(errors="backslashreplace"))
        file.flush()
        return memoryview(mmap.mmap(file.fileno(), _TIME.size)).cast("d")


def unfinished_call(workspace: Path) -> tuple[str, float] | None:
    """The title and time, if one of the instances in the workspace's folders was in a call."""
    for file in workspace.glob(f"*/{_FILE}"):
        data = file.read_bytes()
        if len(data) > _TIME.size and (time := _TIME.unpack_from(data)[0]) != IDLE:
            return data[_TIME.size :].decode(), time
    return None
