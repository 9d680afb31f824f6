"""One gRPC stream of bytes to the RTI, on a connection of its own, through grpcio's documented interface."""

from __future__ import annotations

import math
import queue
from collections.abc import Callable, Sequence
from typing import Any, Protocol

import grpc

from rti.client.interrupts import Waiters, run_uninterrupted

METHOD = "/lockstep.v1.Federate/Session"

Metadata = Sequence[tuple[str, str]]


class Broken(Exception):
    """The stream has ended, with this status."""

    def __init__(self, code: grpc.StatusCode, details: str) -> None:
        super().__init__(details)
        self.code = code


class Stream(Protocol):
    """One thread reads, idles and closes. Any may send, wake or cut, none of which waits."""

    def send(self, data: bytes) -> None: ...

    def read(self) -> bytes:
        """Raises Broken."""

    def idle(self, done: Callable[[], object]) -> None:
        """Reads nothing until `done`, which is asked after each `wake`, or until the stream has ended."""

    def wake(self) -> None: ...

    def cut(self) -> None: ...

    def close(self) -> None: ...


class PlainStream:
    def __init__(self, channel: grpc.Channel, metadata: Metadata) -> None:
        self._channel = channel
        self._woken = Waiters()
        self._outgoing: queue.SimpleQueue[bytes | None] = queue.SimpleQueue()
        start: Any = channel.stream_stream(METHOD)
        self._call = start(iter(self._outgoing.get, None), metadata=metadata)
        self._has_ended = False
        self._call.add_done_callback(self._note_end)

    def _note_end(self, _: object) -> None:
        self._has_ended = True
        self.wake()

    def send(self, data: bytes) -> None:
        self._outgoing.put(data)

    def read(self) -> bytes:
        try:
            data: bytes = next(self._call)
        except (grpc.RpcError, StopIteration):
            raise Broken(self._call.code(), self._call.details() or "") from None
        return data

    def idle(self, done: Callable[[], object]) -> None:
        self._woken.wait_for(lambda: done() or self._has_ended, math.inf)

    def wake(self) -> None:
        self._woken.wake()

    def cut(self) -> None:
        run_uninterrupted(self._call.cancel)

    def close(self) -> None:
        self._call.cancel()
        self._outgoing.put(None)
        self._channel.close()
