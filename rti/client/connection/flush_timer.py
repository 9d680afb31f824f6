"""Flushes queued calls within a millisecond of the first, unless a blocking call has done so by then."""

from __future__ import annotations

import os
import queue
import sys
import threading
import time
from collections.abc import Callable
from time import monotonic

DELAY = 0.001
_HALF_DELAY = DELAY / 2


class FlushTimer:
    """Wakes its thread at most once per delay while calls keep coming."""

    def __init__(self, flush: Callable[[], None]) -> None:
        self._flush = flush
        self._requests: queue.SimpleQueue[None] = queue.SimpleQueue()
        self._closed = False
        threading.Thread(target=self._run, name="rti-flush", daemon=True).start()

    def _run(self) -> None:
        while not self._closed:
            self._await_expiry()
            self._flush()

    def _await_expiry(self) -> None:
        self._requests.get()
        time.sleep(DELAY)
        while not self._requests.empty():
            self._requests.get()

    def set(self) -> None:
        self._requests.put(None)

    def cancel(self) -> None:
        """A needless flush is cheaper than telling the thread."""

    def close(self) -> None:
        self._closed = True
        self.set()


class LinuxFlushTimer(FlushTimer):
    """A timerfd can be set and cleared without waking anyone, so in lockstep the thread never runs.

    While flushes follow each other closely, it is never cleared, and is put off only once per half delay. Most
    quick steps therefore make no system call for it.
    """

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
        self._good_until = self._cancelled_at = 0.0
        super().__init__(flush)

    def __del__(self, close: Callable[[int], None] = os.close) -> None:
        # Closed no sooner, or a thread could set the timer after another file had taken its descriptor.
        if hasattr(self, "_descriptor"):
            close(self._descriptor)

    def _await_expiry(self) -> None:
        os.read(self._descriptor, 8)

    def set(self) -> None:
        if (now := monotonic()) > self._good_until:
            try:
                self._good_until = now + _HALF_DELAY
                self._set(self._descriptor, 0, self._soon, None)
            except BaseException:
                self._good_until = 0.0
                raise

    def cancel(self) -> None:
        last, self._cancelled_at = self._cancelled_at, monotonic()
        if self._cancelled_at - last > _HALF_DELAY:
            self._good_until = 0.0
            self._set(self._descriptor, 0, self._never, None)
            # Another thread may have set it in between.
            self._good_until = 0.0


def start_timer(flush: Callable[[], None]) -> FlushTimer:
    if sys.platform == "linux":
        try:
            return LinuxFlushTimer(flush)
        except (ImportError, AttributeError, OSError):
            pass
    return FlushTimer(flush)
