"""The operator service's methods on one channel, with gRPC's failures turned into the standard's exceptions."""

import threading
import time
from collections.abc import Callable
from typing import Any, Self

import grpc

from rti.client.transports.base import Endpoint
from rti.client.transports.grpc.channel import metadata, open_channel
from rti.wire import exceptions
from rti.wire.operator import EXCEPTION_KEY, SERVICE, reply_type, request_type

_ANSWER_SECONDS = 30.0
_RETRY_SECONDS = 0.2
# As long as a restarted server waits for its federates by default.
_GIVE_UP_SECONDS = 60.0


class OperatorCalls:
    def __init__(self, endpoint: Endpoint) -> None:
        self.endpoint = endpoint
        self._channel = open_channel(endpoint)

    def close(self) -> None:
        self._channel.close()

    def call(self, name: str, timeout: float = _ANSWER_SECONDS, /, **fields: Any) -> Any:
        try:
            request = request_type(name)(**fields)
        except UnicodeError:
            raise exceptions.IllegalName("a name holds characters that are not valid Unicode") from None
        try:
            return self._start(self._channel.unary_unary, name, request, timeout)
        except grpc.RpcError as error:
            raise self.translate(error) from None

    def follow(self, name: str, timeout: float, /, **fields: Any) -> Any:
        return self._start(self._channel.unary_stream, name, request_type(name)(**fields), timeout)

    def converse(self, name: str, requests: Any) -> Any:
        return self._start(self._channel.stream_stream, name, requests, None)

    def translate(self, error: Any) -> exceptions.RTIexception:
        if name := dict(error.trailing_metadata() or ()).get(EXCEPTION_KEY):
            return exceptions.from_wire(name, error.details())
        address = self.endpoint.text
        if error.code() is grpc.StatusCode.DEADLINE_EXCEEDED:
            return exceptions.ConnectionFailed(f"the RTI at {address} did not answer in time")
        if error.code() is grpc.StatusCode.UNAVAILABLE:
            hint = "and does it have a certificate that you trust" if self.endpoint.tls else "without TLS"
            return exceptions.ConnectionFailed(
                f"no RTI answers at {address}; is `rti serve` running with its gRPC transport there, {hint}?"
            )
        lasting = error.code() in (grpc.StatusCode.UNKNOWN, grpc.StatusCode.UNIMPLEMENTED)
        kind = exceptions.RTIinternalError if lasting else exceptions.ConnectionFailed
        return kind(f"the server at {address} failed: {error.details()}")

    def _start(self, kind: Any, name: str, request: Any, timeout: float | None) -> Any:
        method = kind(
            f"/{SERVICE.full_name}/{name}", request_type(name).SerializeToString, reply_type(name).FromString
        )
        return method(request, timeout=timeout, metadata=metadata(self.endpoint))


class Standing:
    """Something that a stream keeps true in the background, through cut connections and restarts."""

    def __init__(self, calls: OperatorCalls) -> None:
        self._calls = calls
        self._changed = threading.Condition()
        self._failure: exceptions.RTIexception | None = None
        self._stream: Any = None
        self._heard_at = time.monotonic()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self._fail(exceptions.NotConnected("it has been closed"))

    def _keep(self, attend: Callable[[], None]) -> None:
        threading.Thread(target=self._retry, args=(attend,), name="rti-operator", daemon=True).start()

    def _use(self, stream: Any) -> Any:
        with self._changed:
            self._stream = stream
            if self._failure is not None:
                stream.cancel()
        return stream

    def _retry(self, attend: Callable[[], None]) -> None:
        while self._failure is None:
            try:
                try:
                    attend()
                except grpc.RpcError as error:
                    raise self._calls.translate(error) from None
            except exceptions.ConnectionFailed as error:
                if time.monotonic() - self._heard_at > _GIVE_UP_SECONDS:
                    self._fail(exceptions.NotConnected(str(error)))
                time.sleep(_RETRY_SECONDS)
            except exceptions.RTIexception as error:
                self._fail(error)
            except ValueError:  # How gRPC says that the channel was closed.
                self.close()

    def _fail(self, failure: exceptions.RTIexception) -> None:
        with self._changed:
            self._failure = self._failure or failure
            if self._stream is not None:
                self._stream.cancel()
            self._changed.notify_all()
