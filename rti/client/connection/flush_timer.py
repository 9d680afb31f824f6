"""Flushes queued sends a millisecond after the first, unless a blocking call has done so by then."""

from __future__ import annotations

import os
import sys
import threading
import time
from collections.abc import Callable

DELAY = 0.001


class PortableTimer:
    """Wakes its thread at most once per delay while sends keep coming."""

    def __init__(self, flush: Callable[[], None]) -> None:
        self._flush = flush
        self._armed = threading.Event()
        self._closed = False
        self._thread = threading.Thread(target=self._run, name="rti-flush", daemon=True)
        self._thread.start()

    def _run(self) -> None:
        while not self._closed:
            self._await_expiry()
            self._flush()

    def _await_expiry(self) -> None:
        self._armed.wait()
        time.sleep(DELAY)
        self._armed.clear()

    def arm(self) -> None:
        self._armed.set()

    def disarm(self) -> None:
        """A needless flush is cheaper than telling the thread."""

    def close(self) -> None:
        self._closed = True
        self.arm()


class KernelTimer(PortableTimer):
    """Linux's timerfd can be set and cleared without waking anyone, so in lockstep the thread never runs."""

    def __init__(self, flush: Callable[[], None]) -> None:
        import ctypes

        # PyDLL keeps the interpreter lock, which these instant calls would only lose time by releasing.
        library = ctypes.PyDLL(None)
        self._set = library.timerfd_settime
        descriptor = library.timerfd_create(time.CLOCK_MONOTONIC, os.O_CLOEXEC)
        if descriptor < 0:
            raise OSError("timerfd_create failed")
        self._descriptor: int = descriptor
        setting = ctypes.c_long * 4
        self._soon, self._never = setting(0, 0, 0, int(DELAY * 1e9)), setting()
        super().__init__(flush)

    def __del__(self, close: Callable[[int], None] = os.close) -> None:
        # Only now can nobody set it, and so touch another file that has been given its number.
        if hasattr(self, "_descriptor"):
            close(self._descriptor)

    def _await_expiry(self) -> None:
        os.read(self._descriptor, 8)

    def arm(self) -> None:
        self._set(self._descriptor, 0, self._soon, None)

    def disarm(self) -> None:
        self._set(self._descriptor, 0, self._never, None)


def start_timer(flush: Callable[[], None]) -> PortableTimer:
    if sys.platform == "linux":
        try:
            return KernelTimer(flush)
        except (ImportError, AttributeError, OSError):
            pass
    return PortableTimer(flush)
