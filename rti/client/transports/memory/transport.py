"""An RTI inside this process: `memory://name`. Whoever calls runs the kernel; no thread serves it.

The kernel cannot be stopped half-way through a call, so Ctrl-C is held back while it runs.
"""

from __future__ import annotations

import logging
import threading
import time

from rti.client.interrupts import Waiters, run_uninterrupted
from rti.client.transports.base import CLOSED, Endpoint, Replies, Transport
from rti.kernel import Kernel, StoreSave, number_callbacks
from rti.wire.exceptions import NotConnected

_TICK_SECONDS = 0.1


class _Rti:
    """Lives as long as the process, so that a save can be restored by federates that join later."""

    def __init__(self) -> None:
        self.kernel = Kernel()
        self.lock = threading.Lock()
        self.transports: dict[int, MemoryTransport] = {}
        self._saves: dict[tuple[str, str], bytes] = {}

    def settle(self) -> None:
        kernel = self.kernel
        while effects := kernel.take_effects():
            for effect in effects:
                key = effect.federation, effect.label
                if isinstance(effect, StoreSave):
                    self._saves[key] = effect.data
                    kernel.save_stored(effect.federation, None)
                else:
                    kernel.save_loaded(effect.federation, self._saves.get(key))
        for federation, line in kernel.take_service_reports():
            logging.getLogger("rti").info("service report in %r: %s", federation, line)
        for connection, callbacks in kernel.take_ready():
            number_callbacks(connection, callbacks)
            self.transports[connection.number].deliver([], callbacks)


_RTIS: dict[str, _Rti] = {}


class MemoryTransport(Transport):
    # Without batching, one thread can drive several federates repeatably.
    immediate = True

    def __init__(self, rti: _Rti) -> None:
        super().__init__(extended=True)
        self._rti = rti
        self._changed = Waiters()
        self._closed = False
        run_uninterrupted(self._open)

    def deliver(self, responses: list[bytes], callbacks: list[bytes]) -> None:
        self.arrivals.append(Replies(responses, callbacks))
        self._changed.wake()

    def write(self) -> None:
        if self._closed:
            raise NotConnected(CLOSED)
        if self.outgoing:
            run_uninterrupted(self._carry_out)

    def wait(self, timeout: float) -> None:
        if self.arrivals:
            return
        if self._closed:
            raise NotConnected(CLOSED)
        if self._rti.kernel.wants_ticks:
            run_uninterrupted(self._tick)
        self._changed.wait_for(lambda: self.arrivals or self._closed, min(timeout, _TICK_SECONDS))

    def close(self) -> None:
        run_uninterrupted(self._close)

    def _open(self) -> None:
        rti = self._rti
        with rti.lock:
            self._connection = rti.kernel.open()
            rti.transports[self._connection.number] = self

    def _carry_out(self) -> None:
        rti = self._rti
        with rti.lock:
            while self.outgoing and not self._closed:
                calls = self.outgoing.pop(0).calls
                self.deliver(rti.kernel.call_batch(self._connection, calls, time.time()), [])
                rti.settle()

    def _tick(self) -> None:
        with self._rti.lock:
            self._rti.kernel.tick(time.time())
            self._rti.settle()

    def _close(self) -> None:
        rti = self._rti
        with rti.lock:
            if not self._closed:
                self._closed = True
                rti.kernel.close(self._connection, "it closed its connection")
                rti.settle()
                del rti.transports[self._connection.number]
                self._changed.wake()


def open_transport(endpoint: Endpoint) -> Transport:
    return MemoryTransport(_RTIS.get(endpoint.host) or _RTIS.setdefault(endpoint.host, _Rti()))
