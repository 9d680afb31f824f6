"""The gRPC transport. session.proto describes the protocol, and resuming.py how a session outlives its streams.

The federate's own threads write. A background thread reads the stream, and hands the replies over.
"""

from __future__ import annotations

import math
import threading
import time

from google.protobuf.message import DecodeError
from grpc import StatusCode

from rti.client.transports.base import CLOSED, NOBODY_LISTENS, Batch, Endpoint, Replies, Transport
from rti.client.transports.grpc.channel import metadata, open_channel
from rti.client.transports.grpc.direct_stream import open_stream
from rti.client.transports.grpc.stream import Broken, Stream
from rti.client.transports.resuming import (
    CLOSE_SECONDS,
    FIRST_PAUSE,
    READ_AHEAD_BYTES,
    ResumingTransport,
    Unreachable,
)
from rti.wire import exceptions
from rti.wire.generated.session_pb2 import RawCallBatch, RawReplyBatch, ReplyBatch, Welcome

# How much may be on its way to the RTI before a write waits.
_WINDOW_BYTES = 4 << 20
_ACKNOWLEDGE_BYTES = 1 << 19
_USUAL_SILENCE_SECONDS = 60.0
_FIRST_RETRIES = 5
# The statuses by which the server itself ends a session. Any other may be the network's doing.
_FINAL = {
    StatusCode.OK,
    StatusCode.NOT_FOUND,
    StatusCode.ABORTED,
    StatusCode.DATA_LOSS,
    StatusCode.RESOURCE_EXHAUSTED,
    StatusCode.UNAUTHENTICATED,
    StatusCode.UNIMPLEMENTED,
}


class GrpcTransport(ResumingTransport):
    def __init__(self, endpoint: Endpoint) -> None:
        super().__init__(endpoint, extended=True)
        self._reader_waits = False
        # Each count has one writer at a time, so the busy paths take no lock for them.
        self._sent = self._confirmed = self._received = 0
        self._bytes_sent = self._bytes_confirmed = 0
        self._bytes_received = self._bytes_acknowledged = 0
        self._terms = Welcome(silence_seconds=_USUAL_SILENCE_SECONDS)
        self._stream, first = self._begin()
        self._terms = first.welcome
        if self._terms.silence_seconds != _USUAL_SILENCE_SECONDS:
            self._renew_pings()
        threading.Thread(target=self._read_streams, name="rti-grpc", daemon=True).start()
        if endpoint.debugging and self._terms.silence_seconds:
            threading.Thread(target=self._send_heartbeats, name="rti-grpc-heartbeat", daemon=True).start()

    def write(self) -> None:
        super().write()
        if self._window_is_full():
            self._stream.wake()
            self._changed.wait_for(lambda: self._ended or not self._window_is_full(), math.inf)

    def write_at_once(self) -> bool:
        if self._window_is_full():
            return False
        super().write()
        return True

    def wait(self, timeout: float) -> None:
        if self._reader_waits:
            self._stream.wake()
        self._changed.wait_for(self._has_news, timeout)
        if self._ended is not None and not self.arrivals:
            raise exceptions.NotConnected(self._ended)

    def close(self) -> None:
        try:
            with self._writing:
                self._closing = True
                self._stream.send(RawCallBatch(end=True).SerializeToString())
            self._stream.wake()
            self._changed.wait_for(lambda: self._ended, CLOSE_SECONDS)
        finally:
            self._end(CLOSED)

    def _has_news(self) -> object:
        return self.arrivals or self._ended

    def _window_is_full(self) -> bool:
        return self._bytes_sent - self._bytes_confirmed > _WINDOW_BYTES and len(self._kept) > 1

    def _frame(self, batch: Batch) -> None:
        self._bytes_acknowledged = self._bytes_received
        message = RawCallBatch(calls=batch.calls, acknowledged=self._received, patient=batch.defer_responses)
        data = message.SerializeToString()
        if len(data) > self._terms.message_bytes:
            if len(batch.calls) > 1:
                half = len(batch.calls) // 2
                halves = Batch(batch.calls[:half]), Batch(batch.calls[half:], batch.defer_responses)
                self.outgoing[:1] = halves
                return
            data = RawCallBatch(calls=[b""], oversized=len(data)).SerializeToString()
        number, total = self._sent + 1, self._bytes_sent + len(data)
        batch.data, batch.number, self._sent, self._bytes_sent = data, number, number, total

    def _transmit(self, data: bytes) -> None:
        self._stream.send(data)

    def _disconnect(self) -> None:
        self._stream.cut()

    def _read_streams(self) -> None:
        try:
            while self._ended is None:
                try:
                    self._read(self._stream)
                except Broken as broken:
                    self._stream.close()
                    if broken.code in _FINAL:
                        self._end(str(broken))
                    else:
                        self._resume()
        except (DecodeError, exceptions.ConnectionFailed) as error:
            self._end(str(error))
        finally:
            self._end("a fault in the SDK's reader")
            self._stream.close()

    def _read(self, stream: Stream) -> None:
        while True:
            data = stream.read()
            reply = RawReplyBatch.FromString(data)
            self._received = reply.number
            self._forget_through(reply.acknowledged)
            # Slicing a protobuf list is quicker than iterating over it.
            self.arrivals.append(Replies(reply.responses[:], reply.callbacks[:], self._bytes_received))
            self._bytes_received += len(data)
            self._changed.wake()
            if self._bytes_received - self._bytes_acknowledged > _ACKNOWLEDGE_BYTES:
                self._acknowledge()
            if not self._may_read():
                self._reader_waits = True
                stream.idle(self._may_read)
                self._reader_waits = False

    def _may_read(self) -> bool:
        # A writer that waits needs the acknowledgements, which come behind everything else.
        behind = self._unread_bytes(self._bytes_received) > READ_AHEAD_BYTES
        return not behind or self._window_is_full() or self._closing

    def _forget_through(self, number: int) -> None:
        while self._confirmed < number:
            self._bytes_confirmed += len(self._kept.pop(0).data or b"")
            self._confirmed += 1

    def _acknowledge(self) -> None:
        self._bytes_acknowledged = self._bytes_received
        self._stream.send(RawCallBatch(acknowledged=self._received).SerializeToString())

    def _send_heartbeats(self) -> None:
        """Lets the server tell a process that was killed from one that a debugger has stopped."""
        while not self._changed.wait_for(lambda: self._ended, self._terms.silence_seconds / 8):
            self._acknowledge()

    def _begin(self) -> tuple[Stream, ReplyBatch]:
        """A connection that is cut while it opens gets a few more tries."""
        headers = [("lockstep-debugging", "1")] if self._endpoint.debugging else []
        deadline = time.monotonic() + self._endpoint.connect_timeout
        for _ in range(_FIRST_RETRIES):
            try:
                return self._handshake(headers)
            except Broken as broken:
                if broken.code in _FINAL or _was_refused(broken) or time.monotonic() >= deadline:
                    raise
            time.sleep(FIRST_PAUSE)
        return self._handshake(headers)

    def _renew_pings(self) -> None:
        """A channel's pings are set when it opens, which was before the server gave its time-out."""
        first = self._stream
        try:
            self._replace_stream()
        except Broken:
            first.cut()
        else:
            first.close()

    def _reconnect(self) -> None:
        try:
            self._replace_stream()
        except Broken as broken:
            if broken.code in _FINAL:
                self._end(str(broken))
                return
            # Unless the server is plainly gone, it may not even have noticed the break yet.
            unnoticed = 0 if _was_refused(broken) else self._terms.silence_seconds
            raise Unreachable(_explain(broken), self._terms.resume_seconds + unnoticed) from None

    def _replace_stream(self) -> None:
        headers = {"lockstep-session": self._terms.session, "lockstep-acknowledged": self._received}
        stream, first = self._handshake([(key, str(value)) for key, value in headers.items()])
        with self._writing:
            self._stream, self._terms = stream, first.welcome
            if not self._confirmed <= first.acknowledged <= self._confirmed + len(self._kept):
                raise Broken(StatusCode.DATA_LOSS, "it has forgotten calls that it had answered")
            self._forget_through(first.acknowledged)
            for batch in self._kept:
                stream.send(batch.data or b"")
            if self._closing:
                stream.send(RawCallBatch(end=True).SerializeToString())
        self._changed.wake()

    def _handshake(self, headers: list[tuple[str, str]]) -> tuple[Stream, ReplyBatch]:
        # Twice as quick as the server to give up on a silent connection, which leaves time to resume.
        channel = open_channel(self._endpoint, self._terms.silence_seconds / 2)
        stream = open_stream(channel, (*metadata(self._endpoint), *headers))
        timer = threading.Timer(min(self._endpoint.connect_timeout, threading.TIMEOUT_MAX), stream.cut)
        timer.daemon = True
        try:
            timer.start()
            return stream, ReplyBatch.FromString(stream.read())
        except BaseException:
            stream.close()
            raise
        finally:
            timer.cancel()


def _was_refused(broken: Broken) -> bool:
    return "connection refused" in str(broken).lower()


def _explain(broken: Broken) -> str:
    if _was_refused(broken):
        return "connection refused"
    if broken.code is StatusCode.CANCELLED:
        return "no answer in time"
    return str(broken).rpartition("last error: ")[2].removeprefix("UNAVAILABLE: ").removeprefix("UNKNOWN: ")


def _advise(broken: Broken, endpoint: Endpoint) -> str:
    if _was_refused(broken):
        return NOBODY_LISTENS
    if broken.code is StatusCode.RESOURCE_EXHAUSTED:
        return ""
    if endpoint.tls:
        return "; check that it serves TLS, and RTI_CA_FILE, RTI_CERT_FILE and RTI_KEY_FILE"
    return "; check that this is its gRPC address, and use grpcs:// if it serves TLS"


def open_transport(endpoint: Endpoint) -> Transport:
    try:
        return GrpcTransport(endpoint)
    except Broken as broken:
        if broken.code is StatusCode.UNAUTHENTICATED:
            raise exceptions.InvalidCredentials(f"the RTI at {endpoint.text} refused: {broken}") from None
        problem = _explain(broken) + _advise(broken, endpoint)
    except DecodeError:
        problem = "what answers there is not one"
    raise exceptions.ConnectionFailed(f"cannot reach an RTI at {endpoint.text}: {problem}")
