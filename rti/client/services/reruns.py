"""Gives a name back to a notebook cell that is run again.

The cell's last run may have left its federates joined, in this same process. When one of their names is wanted again,
they all resign, so that the new run starts afresh. A federate that a program still looks after keeps its name.
"""

from __future__ import annotations

import gc
import sys
import threading
import weakref
from collections.abc import Callable
from dataclasses import dataclass
from types import CodeType, FrameType

from rti.client.connection.call_queue import CallQueue
from rti.client.state.joined_federate import log
from rti.wire import exceptions
from rti.wire import messages as pb

Key = tuple[str, str, str]
"""The address, the federation and the name."""


@dataclass(slots=True)
class _Joined:
    federate: weakref.ref[object]
    call_queue: CallQueue
    close: Callable[[], object]
    cell: CodeType | None
    thread: int


_JOINED: dict[Key, _Joined] = {}


def calling_cell() -> CodeType | None:
    """The top-level code that called `join`: directly, or in an interactive session through any functions."""
    frame: FrameType | None = sys._getframe(2)
    interactive = hasattr(sys, "ps1") or "ipykernel" in sys.modules
    while interactive and frame is not None and frame.f_code.co_name != "<module>":
        frame = frame.f_back
    return frame.f_code if frame is not None and frame.f_code.co_name == "<module>" else None


def remember(
    key: Key, federate: object, call_queue: CallQueue, close: Callable[[], object], cell: CodeType | None
) -> None:
    for ended in [each for each, joined in list(_JOINED.items()) if joined.call_queue.ended is not None]:
        _JOINED.pop(ended, None)
    if key[2]:
        _JOINED[key] = _Joined(weakref.ref(federate), call_queue, close, cell, threading.get_ident())


def look_after(federate: object) -> None:
    """A `with` block has taken charge of this one, so it is no leftover."""
    for key, joined in list(_JOINED.items()):
        if joined.federate() is federate:
            _JOINED.pop(key, None)


def find_leftovers(key: Key) -> Callable[[], None]:
    """If a leftover holds this name, what resigns it and those of its cell. That may block, on any thread."""
    holder = _JOINED.get(key)
    if holder is None or holder.call_queue.ended is not None or holder.thread != threading.get_ident():
        return lambda: None
    if holder.cell is None:
        gc.collect()
        if holder.federate() is not None:
            return lambda: None
    leftovers = [
        (each, joined)
        for each, joined in list(_JOINED.items())
        if joined is holder
        or (each[:2] == key[:2] and holder.cell is not None and joined.cell is holder.cell)
    ]
    return lambda: _resign(leftovers)


def _resign(leftovers: list[tuple[Key, _Joined]]) -> None:
    for key, joined in leftovers:
        _JOINED.pop(key, None)
        _, federation, name = key
        log.warning("resigning %r, which an earlier run in this process left in %r", name, federation)
        joined.call_queue.submit("resignFederationExecution", pb.CANCEL_THEN_DELETE_THEN_DIVEST)
        joined.call_queue.submit("destroyFederationExecution", federation)
        joined.call_queue.flush()
        joined.call_queue.end(exceptions.FederateNotExecutionMember(f"a later run has replaced {name!r}"))
        joined.close()
