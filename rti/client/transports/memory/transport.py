"""An RTI inside this process: `memory://name`. Whoever calls runs the kernel; no thread serves it."""

from __future__ import annotations

import logging
import threading
import time
from typing import NamedTuple

from rti.client.transports.base import Endpoint, Transport
from rti.kernel import Kernel, StoreSave
from rti.wire import messages as pb
from rti.wire.exceptions import NotConnected

_TICK_SECONDS = 0.1


class _Replies(NamedTuple):
    responses: list[bytes]
    callbacks: list[bytes]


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
            self.transports[connection.number].deliver([], callbacks)


_RTIS: dict[str, _Rti] = {}


class MemoryTransport:
    extended = True
    immediate = True
    """Batching would gain nothing, and without it one thread can drive several federates repeatably."""

    def __init__(self, rti: _Rti) -> None:
        self._rti = rti
        self._arrived = threading.Condition(rti.lock)
        self._responses: list[bytes] = []
        self._callbacks: list[bytes] = []
        self._closed = False
        with rti.lock:
            self._connection = rti.kernel.open()
            rti.transports[self._connection.number] = self

    def deliver(self, responses: list[bytes], callbacks: list[bytes]) -> None:
        self._responses += responses
        self._callbacks += callbacks
        self._arrived.notify()

    def send(self, calls: list[bytes], defer_responses: bool = False) -> None:
        rti = self._rti
        with rti.lock:
            self._check_open()
            requests = map(pb.CallRequest.FromString, calls)
            self.deliver(rti.kernel.call(self._connection, requests, time.time()), [])
            rti.settle()

    def receive(self, timeout: float | None) -> _Replies | None:
        deadline = None if timeout is None else time.monotonic() + timeout
        with self._rti.lock:
            while not (self._responses or self._callbacks):
                self._check_open()
                remaining = None if deadline is None else deadline - time.monotonic()
                if self._rti.kernel.wants_ticks:
                    self._rti.kernel.tick(time.time())
                    self._rti.settle()
                if self._callbacks:
                    break
                if remaining is not None and remaining <= 0:
                    return None
                self._arrived.wait(min(remaining or _TICK_SECONDS, _TICK_SECONDS))
            replies = _Replies(self._responses, self._callbacks)
            self._responses, self._callbacks = [], []
            return replies

    def _check_open(self) -> None:
        if self._closed:
            raise NotConnected("the connection to the RTI has been closed")

    def close(self) -> None:
        rti = self._rti
        with rti.lock:
            if not self._closed:
                self._closed = True
                rti.kernel.close(self._connection, "it closed its connection")
                rti.settle()
                del rti.transports[self._connection.number]
                self._arrived.notify_all()


def open_transport(endpoint: Endpoint) -> Transport:
    return MemoryTransport(_RTIS.get(endpoint.host) or _RTIS.setdefault(endpoint.host, _Rti()))
