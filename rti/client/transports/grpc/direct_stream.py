"""The same stream, on the layer below grpcio's documented interface.

That interface passes each batch through two more threads, which costs a lockstep federate a quarter of its
processor time. Here the sender starts its own write, and the reading thread takes every completion itself.

grpcio takes locks that an interrupt could leave held, so Ctrl-C is held back while the federate's thread is in it.
"""

from __future__ import annotations

import threading
from collections import deque
from collections.abc import Callable
from importlib import import_module
from typing import Any

import grpc

from rti.client.interrupts import run_uninterrupted
from rti.client.transports.grpc.stream import METHOD, Broken, Metadata, PlainStream, Stream

_CODES = {code.value[0]: code for code in grpc.StatusCode}
_SENT, _RECEIVED, _ENDED, _OTHER = range(4)


def open_stream(channel: grpc.Channel, metadata: Metadata) -> Stream:
    try:
        return DirectStream(channel, metadata)
    except (ImportError, AttributeError, TypeError):  # A grpcio that has changed its insides.
        return PlainStream(channel, metadata)


class DirectStream:
    def __init__(self, channel: Any, metadata: Metadata) -> None:
        core = import_module("grpc._cython.cygrpc")
        self._channel, self._writing, self._reading = (
            channel,
            core.SendMessageOperation,
            core.ReceiveMessageOperation,
        )
        self._lock = threading.Lock()
        self._unsent: deque[bytes] = deque()
        """The first is being written: gRPC takes one write at a time."""
        self._arrived: bytes | None = None
        self._end: Broken | None = None
        batches = [
            ((core.SendInitialMetadataOperation(metadata, 0),), _OTHER),
            ((core.ReceiveInitialMetadataOperation(0),), _OTHER),
            ((core.ReceiveMessageOperation(0),), _RECEIVED),
            ((core.ReceiveStatusOnClientOperation(0),), _ENDED),
        ]
        self._call = channel._channel.segregated_call(0, METHOD.encode(), None, None, metadata, None, batches)
        self._due = len(batches)
        """gRPC frees the call with its last completion, so asking for one more would crash."""

    def send(self, data: bytes) -> None:
        run_uninterrupted(self._send, data)

    def _send(self, data: bytes) -> None:
        with self._lock:
            self._unsent.append(data)
            if len(self._unsent) == 1:
                self._start((self._writing(data, 0),), _SENT)

    def read(self) -> bytes:
        while (data := self._arrived) is None:
            if self._due <= 0:
                raise self._end or Broken(grpc.StatusCode.CANCELLED, "interrupted")
            self._complete()
        self._arrived = None
        # Now and not with the next read, when the federate's thread would be kept from the interpreter lock.
        with self._lock:
            self._start((self._reading(0),), _RECEIVED)
        return data

    def idle(self, done: Callable[[], object]) -> None:
        while not done() and self._end is None and self._due > 0:
            self._complete()

    def wake(self) -> None:
        run_uninterrupted(self._wake)

    def _wake(self) -> None:
        with self._lock:
            self._start((), _OTHER)

    def cut(self) -> None:
        run_uninterrupted(self._call.cancel, grpc.StatusCode.CANCELLED.value[0], "cut")

    def close(self) -> None:
        self.cut()
        while self._due > 0:
            self._complete()
        self._channel.close()

    def _start(self, operations: tuple[Any, ...], kind: int) -> None:
        if self._end is None and self._due > 0:
            self._due += self._call.operate(operations, kind)

    def _complete(self) -> None:
        """Waits for one operation to complete."""
        try:
            event = self._call.next_event()
            with self._lock:
                self._due -= 1
                if event.tag == _SENT:
                    self._unsent.popleft()
                    if self._unsent:
                        self._start((self._writing(self._unsent[0], 0),), _SENT)
                elif event.tag == _RECEIVED:
                    self._arrived = event.batch_operations[0].message()
                elif event.tag == _ENDED:
                    status = event.batch_operations[0]
                    self._end = Broken(
                        _CODES.get(status.code(), grpc.StatusCode.UNKNOWN), status.details() or ""
                    )
        except BaseException:
            self._due = 0  # After Ctrl-C the count cannot be trusted.
            raise
