"""The base of what a stream to the operator service keeps up in the background."""

import threading
import time
from collections.abc import Callable
from typing import Any, Self

import grpc

from rti.client.operator.calls import RETRY_SECONDS, OperatorCalls
from rti.wire import exceptions

_LEAST_PATIENCE_SECONDS = 60.0


class ResumedStream:
    """Opens a new stream after each cut connection or restart, until it is closed or the RTI stays away."""

    def __init__(self, calls: OperatorCalls) -> None:
        self._calls = calls
        self._changed = threading.Condition()
        self._failure: exceptions.RTIexception | None = None
        self._stream: Any = None
        self._failing_since: float | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self._fail(exceptions.NotConnected("it has been closed"))

    def _start(self, follow: Callable[[], None]) -> None:
        """`follow` opens one stream, reads it to its end, and calls `_heard` for each reply."""
        threading.Thread(target=self._retry, args=(follow,), name="rti-operator", daemon=True).start()

    def _use(self, stream: Any) -> Any:
        with self._changed:
            self._stream = stream
            if self._failure is not None:
                stream.cancel()
        return stream

    def _heard(self) -> None:
        self._failing_since = None

    def _retry(self, follow: Callable[[], None]) -> None:
        while self._failure is None:
            try:
                try:
                    follow()
                except grpc.RpcError as error:
                    raise self._calls.translate(error) from None
            except exceptions.ConnectionFailed as error:
                since = self._failing_since = self._failing_since or time.monotonic()
                if time.monotonic() - since > max(self._calls.patience, _LEAST_PATIENCE_SECONDS):
                    self._fail(exceptions.NotConnected(str(error)))
                time.sleep(RETRY_SECONDS)
            except exceptions.RTIexception as error:
                self._fail(error)
            except ValueError:  # How gRPC says that the channel was closed.
                self._fail(exceptions.NotConnected("it has been closed"))

    def _fail(self, failure: exceptions.RTIexception) -> None:
        with self._changed:
            self._failure = self._failure or failure
            if self._stream is not None:
                self._stream.cancel()
            self._changed.notify_all()
