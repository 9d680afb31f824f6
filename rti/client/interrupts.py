"""Tools for code that Ctrl-C may interrupt at any instant.

Python runs a signal handler only at a call or at the end of a loop's body. So an assignment whose targets hold no
call is made whole or not at all, however many targets it has:

    unanswered[END], queued[:count] = calls, ()

The SDK moves every call, reply and event from one place to the next with one such statement, on one line. The work
before it changes nothing, or may be done twice. An interrupt therefore finds each item in exactly one place.
"""

import contextlib
import sys
import threading
from collections.abc import Callable
from importlib import import_module
from time import monotonic
from typing import Any

END = slice(sys.maxsize, None)
"""`items[END] = more` extends a list without a call."""

LONGEST_WAIT = 0.2
"""No wait blocks for longer at a time, since on Windows Ctrl-C does not wake a lock or a socket."""

# The `signal` module's wrappers take ten times as long, to convert their results to enumerations.
_signal = import_module("_signal")


def run_to_end(step: Callable[..., object], *arguments: Any) -> None:
    """Runs a step that may be repeated. If it is interrupted, it runs again before the interrupt goes on."""
    try:
        step(*arguments)
    except BaseException:
        step(*arguments)
        raise


def run_uninterrupted(action: Callable[..., object], *arguments: Any) -> None:
    """Holds Ctrl-C back while a short action runs. This is for code that cannot be repeated, such as gRPC's."""
    handler = _signal.getsignal(_signal.SIGINT)
    if not callable(handler) or threading.get_ident() != threading.main_thread().ident:
        action(*arguments)
        return
    held: list[tuple[Any, ...]] = []
    try:
        _signal.signal(_signal.SIGINT, lambda *details: held.append(details))
        action(*arguments)
    finally:
        _signal.signal(_signal.SIGINT, handler)
        if held:
            handler(*held[0])


class Waiters:
    """Threads that wait for a change. An interrupt can leave a `threading.Condition` locked, but not this."""

    def __init__(self) -> None:
        self._gates: list[threading.Lock] = []

    def wait_for(self, done: Callable[[], object], timeout: float) -> object:
        """Returns what `done` last gave. It is asked again after each `wake`."""
        if (result := done()) or timeout <= 0:
            return result
        deadline, gate = monotonic() + timeout, threading.Lock()
        gate.acquire()
        try:
            self._gates.append(gate)
            while not (result := done()) and timeout > 0:
                gate.acquire(True, min(timeout, LONGEST_WAIT))
                timeout = deadline - monotonic()
            return result
        finally:
            if gate in self._gates:
                self._gates.remove(gate)

    def wake(self) -> None:
        if self._gates:
            for gate in self._gates[:]:
                with contextlib.suppress(RuntimeError):  # It has been woken already.
                    gate.release()
