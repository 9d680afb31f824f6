"""Child processes that cannot outlive their launcher, and the lines that they write."""

import os
import signal
import subprocess
import threading
import time
from collections import deque
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import IO

from rti import platforms

_GRACE_SECONDS = 3
_DRAIN_SECONDS = 3.0
_TAIL_LINES = 20


class Child:
    def __init__(self, name: str, process: "subprocess.Popen[bytes]") -> None:
        self.name = name
        self.process = process
        self.last_lines: deque[str] = deque(maxlen=_TAIL_LINES)

    def describe_end(self) -> str:
        status = self.process.returncode
        if status >= 0xC0000000:  # Windows' codes for crashes are known in hexadecimal.
            return f"exited with status 0x{status:X}"
        if status >= 0:
            return f"exited with status {status}"
        return f"was ended by signal {-status} ({signal.strsignal(-status)})"


@dataclass(frozen=True, slots=True)
class Line:
    child: Child
    text: str
    from_stdout: bool


@dataclass(frozen=True, slots=True)
class Exit:
    """Follows all of the child's lines."""

    child: Child


class ProcessGroup:
    """Processes that are stopped together, with all their descendants."""

    def __init__(self, post: Callable[[Line | Exit], None], scratch: Path) -> None:
        self._post = post
        self._children: list[Child] = []
        self._watchers: list[threading.Thread] = []
        self._tree = platforms.ProcessTree(scratch, _GRACE_SECONDS)

    def start(self, name: str, command: Sequence[str], folder: Path, environment: Mapping[str, str]) -> Child:
        process = self._tree.start(
            command,
            {**os.environ, "PYTHONUNBUFFERED": "1", "PYTHONIOENCODING": "utf-8", **environment},
            cwd=folder,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
        )
        child = Child(name, process)
        self._children.append(child)
        self._watchers.append(_in_thread(self._watch, child))
        return child

    def stop(self) -> None:
        """Asks every process to end, and kills what is left after a grace time or a second Ctrl-C."""
        try:
            self._tree.terminate()
            deadline = time.monotonic() + _GRACE_SECONDS
            for watcher in self._watchers:
                watcher.join(max(0.0, deadline - time.monotonic()))
        finally:
            self._tree.kill()
            for child in self._children:  # One may have left the group.
                child.process.kill()
            for watcher in self._watchers:
                watcher.join()

    def _watch(self, child: Child) -> None:
        process = child.process
        readers = [_in_thread(self._read, child, pipe) for pipe in (process.stdout, process.stderr)]
        process.wait()
        # A grandchild may keep the pipes open.
        deadline = time.monotonic() + _DRAIN_SECONDS
        for reader in readers:
            reader.join(max(0.0, deadline - time.monotonic()))
        self._post(Exit(child))

    def _read(self, child: Child, pipe: IO[bytes]) -> None:
        with pipe:
            for data in pipe:
                text = data.decode(errors="backslashreplace").rstrip("\r\n")
                self._post(Line(child, text, pipe is child.process.stdout))


def _in_thread(function: Callable[..., None], *arguments: object) -> threading.Thread:
    thread = threading.Thread(target=function, args=arguments, daemon=True)
    thread.start()
    return thread
