"""A forked child inherits its parent's sockets, but is not the federate. There, every connection is ended."""

import os
import weakref
from typing import Protocol

from rti.wire.exceptions import NotConnected


class Inherited(Protocol):
    def end_in_child(self, reason: NotConnected) -> None:
        """Must touch nothing that the parent shares, and wait for no lock, whose holder was not copied."""


OPEN: weakref.WeakSet[Inherited] = weakref.WeakSet()


def _end_all() -> None:
    reason = NotConnected(
        f"this federate belongs to process {os.getppid()}, from which this one was forked; "
        "use it there, or join here under another name"
    )
    for each in list(OPEN):
        each.end_in_child(reason)


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_end_all)
