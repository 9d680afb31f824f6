"""The operator service's methods, with gRPC's failures turned into the standard's exceptions.

Once the RTI has answered, a call outlasts a cut connection or a restart for as long as a federate would.
"""

import secrets
import threading
import time
from collections.abc import Callable
from typing import Any, TypeVar

import grpc

from rti.client.connection.addresses import Destination
from rti.client.operator.directory import find_operator_service
from rti.client.transports.grpc.channel import metadata, open_channel
from rti.wire import exceptions
from rti.wire.operator import EXCEPTION_KEY, REQUEST_ID_KEY, SERVER_ID_KEY, SERVICE, reply_type, request_type

Result = TypeVar("Result")

RETRY_SECONDS = 0.1
_ANSWER_SECONDS = 30.0
# A connection that answers no ping for so long is replaced. A needless replacement loses nothing.
_SILENCE_SECONDS = 5.0
_NOT_TO_REPEAT = frozenset({"Step", "Save", "Restore", "Resign", "Destroy"})
_LASTING = (grpc.StatusCode.UNKNOWN, grpc.StatusCode.UNIMPLEMENTED)


class _NoAnswer(exceptions.ConnectionFailed):
    """The connection stood, so a new one would not help."""


class OperatorCalls:
    def __init__(self, destination: Destination) -> None:
        self.endpoint = destination.endpoint
        if destination.module == "memory":
            raise exceptions.ConnectionFailed(
                f"{self.endpoint.text} has no server, and so no operator service; "
                "give the gRPC address of `rti serve`, or another of its addresses"
            )
        self.patience = 0.0
        """For how many seconds to try again. It is 0 until the RTI has answered."""
        self._is_direct = destination.module == "grpc"
        self._lock = threading.Lock()
        self._closed = threading.Event()
        self._channels: dict[int, grpc.Channel] = {}
        """By port. A restarted RTI may have moved its gRPC transport."""
        self._channel: grpc.Channel | None = None
        self._failing_since: float | None = None
        if self._is_direct:
            self._channel = self._channels[self.endpoint.port] = open_channel(self.endpoint, _SILENCE_SECONDS)

    def close(self) -> None:
        with self._lock:
            self._closed.set()
            for channel in self._channels.values():
                channel.close()

    def call(self, name: str, timeout: float = _ANSWER_SECONDS, /, **fields: Any) -> Any:
        try:
            request = request_type(name)(**fields)
        except UnicodeError:
            raise exceptions.IllegalName("a name holds characters that are not valid Unicode") from None
        if name not in _NOT_TO_REPEAT:
            return self.retrying(lambda: self._start("unary_unary", name, request, timeout))
        request_id, servers = (REQUEST_ID_KEY, secrets.token_hex(16)), []

        def attempt() -> Any:
            # The RTI carries out a request only once, but a restart makes it forget which it has had.
            servers.append(self._probe().server_id)
            if len(servers) > 1 and (not servers[0] or servers[0] != servers[-1]):
                raise _NoAnswer(
                    f"the RTI at {self.endpoint.text} restarted before it answered; "
                    "`rti status` shows whether it had carried out the request"
                )
            return self._start("unary_unary", name, request, timeout, request_id)

        return self.retrying(attempt)

    def retrying(self, attempt: Callable[[], Result]) -> Result:
        """Calls `attempt` again while the connection fails. It may raise gRPC's errors."""
        while True:
            try:
                if not self.patience:
                    self._probe()
                result = attempt()
                self._failing_since = None
                return result
            except grpc.RpcError as error:
                failure = self.translate(error)
            except exceptions.RTIexception as error:
                failure = error
            except ValueError:
                if not self._closed.is_set():
                    raise
                failure = exceptions.NotConnected("the operator's connection has been closed")
            if isinstance(failure, _NoAnswer):
                raise exceptions.ConnectionFailed(str(failure))
            if not isinstance(failure, exceptions.ConnectionFailed):
                self._failing_since = None
                raise failure
            since = self._failing_since = self._failing_since or time.monotonic()
            if time.monotonic() - since >= self.patience or self._closed.wait(RETRY_SECONDS):
                raise failure

    def follow(self, name: str, timeout: float, /, **fields: Any) -> Any:
        return self._start("unary_stream", name, request_type(name)(**fields), timeout)

    def converse(self, name: str, requests: Any) -> Any:
        return self._start("stream_stream", name, requests, None)

    def translate(self, error: Any) -> exceptions.RTIexception:
        if name := _trailer(error, EXCEPTION_KEY):
            return exceptions.from_wire(name, error.details())
        address = self.endpoint.text
        if error.code() is grpc.StatusCode.DEADLINE_EXCEEDED:
            return _NoAnswer(f"the RTI at {address} did not answer in time")
        if error.code() is grpc.StatusCode.UNAVAILABLE:
            if not self._is_direct:
                self._channel = None
            hint = "and does it have a certificate that you trust" if self.endpoint.tls else "without TLS"
            return exceptions.ConnectionFailed(
                f"no RTI answers at {address}; is `rti serve` running with its gRPC transport there, {hint}? "
                "If `rti run` or a demo started the RTI, give the address that it printed"
            )
        kind = exceptions.RTIinternalError if error.code() in _LASTING else exceptions.ConnectionFailed
        return kind(f"the server at {address} failed: {error.details()}")

    def _probe(self) -> Any:
        timeout = _ANSWER_SECONDS if self.patience else max(self.endpoint.connect_timeout, _SILENCE_SECONDS)
        reply = self._start("unary_unary", "Probe", request_type("Probe")(), timeout)
        self.patience = max(reply.patience, self.endpoint.connect_timeout, RETRY_SECONDS)
        return reply

    def _start(
        self, kind: str, name: str, request: Any, timeout: float | None, *more: tuple[str, str]
    ) -> Any:
        method = _method(self._channel or self._locate(), kind, name)
        return method(request, timeout=timeout, metadata=(*metadata(self.endpoint), *more))

    def _locate(self) -> grpc.Channel:
        endpoint, server_id = find_operator_service(self.endpoint)
        with self._lock:
            if self._closed.is_set():
                raise exceptions.NotConnected("the operator's connection has been closed")
            if endpoint.port not in self._channels:
                self._channels[endpoint.port] = open_channel(endpoint, _SILENCE_SECONDS)
            channel = self._channels[endpoint.port]
        # Behind a tunnel or a port mapping, that port may be another server's, so it gets no token yet.
        try:
            found = _method(channel, "unary_unary", "Probe")(
                request_type("Probe")(), timeout=_ANSWER_SECONDS
            ).server_id
        except grpc.RpcError as error:
            found = _trailer(error, SERVER_ID_KEY)
        if found != server_id:
            raise exceptions.ConnectionFailed(
                f"the RTI at {self.endpoint.text} has its operator service at port {endpoint.port}, but cannot be "
                "reached there from here; give the gRPC address by which it can"
            )
        self._channel = channel
        return channel


def _trailer(error: Any, key: str) -> str | None:
    return dict(error.trailing_metadata() or ()).get(key)


def _method(channel: grpc.Channel, kind: str, name: str) -> Any:
    return getattr(channel, kind)(
        f"/{SERVICE.full_name}/{name}", request_type(name).SerializeToString, reply_type(name).FromString
    )
