"""The gRPC transport: a session that outlives its streams. session.proto describes the protocol.

A batch is kept until the server acknowledges it, and a reply is acknowledged once it is in this process. One
thread reads the stream and is alone in resuming, so it does that even while the federate computes.
"""

from __future__ import annotations

import queue
import threading
import time
from collections import deque

from google.protobuf.message import DecodeError
from grpc import StatusCode

from rti.client.transports.base import Endpoint, Transport
from rti.client.transports.grpc.channel import metadata, open_channel
from rti.client.transports.grpc.direct_stream import open_stream
from rti.client.transports.grpc.stream import Broken, Stream
from rti.wire import exceptions
from rti.wire.generated.session_pb2 import RawCallBatch, RawReplyBatch, ReplyBatch, Welcome

# What is read for a busy federate. The rest stays with the RTI, which slows the senders.
_READ_AHEAD_BYTES = 1 << 20
# How much may be on its way to the RTI before a send waits.
_WINDOW_BYTES = 4 << 20
_ACKNOWLEDGE_BYTES = 1 << 19
_USUAL_SILENCE_SECONDS = 60.0
_RETRY_SECONDS = (0.02, 0.25)
_FIRST_RETRIES = 5
_CLOSE_SECONDS = 2.0
_CLOSED = "the connection to the RTI has been closed"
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


class GrpcTransport:
    extended = True

    def __init__(self, endpoint: Endpoint) -> None:
        self._endpoint = endpoint
        self._changed = threading.Condition()
        self._sending = threading.Lock()
        self._arrivals: queue.SimpleQueue[tuple[RawReplyBatch, int] | None] = queue.SimpleQueue()
        self._kept: deque[bytes] = deque()
        self._ended: str | None = None
        self._closing = self._reader_waits = False
        self._waiting_senders = 0
        # Each count has one writer at a time, so the busy paths take no lock for them.
        self._batches_done = self._last_number = 0
        self._bytes_sent = self._bytes_done = 0
        self._bytes_read = self._bytes_taken = self._bytes_acknowledged = 0
        self._terms = Welcome(silence_seconds=_USUAL_SILENCE_SECONDS)
        self._stream, first = self._begin()
        self._terms = first.welcome
        if self._terms.silence_seconds != _USUAL_SILENCE_SECONDS:
            self._renew_pings()
        threading.Thread(target=self._keep, name="rti-grpc", daemon=True).start()
        if endpoint.debugging and self._terms.silence_seconds:
            threading.Thread(target=self._show_life, name="rti-grpc-life", daemon=True).start()

    def send(self, calls: list[bytes], defer_responses: bool = False) -> None:
        if self._ended is not None:
            raise exceptions.NotConnected(self._ended)
        if not calls:
            return
        self._bytes_acknowledged = self._bytes_read
        data = RawCallBatch(
            calls=calls, acknowledged=self._last_number, patient=defer_responses
        ).SerializeToString()
        if len(data) > self._terms.message_bytes:
            if len(calls) > 1:
                self.send(calls[: len(calls) // 2])
                self.send(calls[len(calls) // 2 :], defer_responses)
                return
            data = RawCallBatch(calls=[b""], oversized=len(data)).SerializeToString()
        with self._sending:
            try:
                self._bytes_sent += len(data)
                self._kept.append(data)
                self._stream.send(data)
            except BaseException:
                # After Ctrl-C half-way, resuming puts the stream right.
                self._stream.cut()
                raise
        if self._bytes_sent - self._bytes_done > _WINDOW_BYTES:
            self._wait_for_room()

    def receive(self, timeout: float | None) -> RawReplyBatch | None:
        try:
            arrival = self._arrivals.get(True, timeout and min(max(timeout, 0.0), threading.TIMEOUT_MAX))
        except queue.Empty:
            return None
        if arrival is None:
            self._arrivals.put(None)
            raise exceptions.NotConnected(self._ended)
        self._bytes_taken += arrival[1]
        if self._reader_waits:
            self._stream.wake()
        return arrival[0]

    def close(self) -> None:
        try:
            with self._sending:
                self._closing = True
                self._stream.send(RawCallBatch(end=True).SerializeToString())
            self._stream.wake()
            with self._changed:
                self._changed.wait_for(lambda: self._ended, _CLOSE_SECONDS)
        finally:
            self._end(_CLOSED)
            self._stream.cut()

    def _wait_for_room(self) -> None:
        with self._changed:
            self._waiting_senders += 1
            try:
                self._stream.wake()
                self._changed.wait_for(
                    lambda: (
                        self._bytes_sent - self._bytes_done <= _WINDOW_BYTES
                        or len(self._kept) <= 1
                        or self._ended
                    )
                )
            finally:
                self._waiting_senders -= 1

    def _notify(self) -> None:
        with self._changed:
            self._changed.notify_all()

    def _end(self, reason: str) -> None:
        with self._changed:
            if self._ended is None:
                lost = f"lost the RTI at {self._endpoint.text}: {reason}"
                self._ended = _CLOSED if self._closing else lost
                self._arrivals.put(None)
                self._changed.notify_all()

    def _keep(self) -> None:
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
            self._last_number = reply.number
            self._forget_through(reply.acknowledged)
            self._bytes_read += len(data)
            self._arrivals.put((reply, len(data)))
            if self._waiting_senders:
                self._notify()
            if self._bytes_read - self._bytes_acknowledged > _ACKNOWLEDGE_BYTES:
                self._acknowledge()
            if self._bytes_read - self._bytes_taken > _READ_AHEAD_BYTES:
                self._wait_for_federate(stream)

    def _forget_through(self, batches: int) -> None:
        while self._batches_done < batches:
            self._bytes_done += len(self._kept.popleft())
            self._batches_done += 1

    def _acknowledge(self) -> None:
        self._bytes_acknowledged = self._bytes_read
        self._stream.send(RawCallBatch(acknowledged=self._last_number).SerializeToString())

    def _wait_for_federate(self, stream: Stream) -> None:
        # A sender that waits needs the acknowledgements, which come behind everything else.
        self._reader_waits = True
        stream.idle(
            lambda: (
                self._bytes_read - self._bytes_taken <= _READ_AHEAD_BYTES
                or self._waiting_senders
                or self._closing
            )
        )
        self._reader_waits = False

    def _show_life(self) -> None:
        """Lets the server tell a process that was killed from one that a debugger has stopped."""
        with self._changed:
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
            time.sleep(_RETRY_SECONDS[0])
        return self._handshake(headers)

    def _renew_pings(self) -> None:
        """A channel's pings are set when it opens, which was before the server gave its time-out."""
        first = self._stream
        try:
            self._rejoin()
        except Broken:
            first.cut()
        else:
            first.close()

    def _resume(self) -> None:
        terms, started = self._terms, time.monotonic()
        pause, longest_pause = _RETRY_SECONDS
        while self._ended is None:
            try:
                self._rejoin()
                return
            except Broken as broken:
                # Unless the server is plainly gone, it may not even have noticed the break yet.
                patience = terms.resume_seconds + (0 if _was_refused(broken) else terms.silence_seconds)
                if broken.code in _FINAL:
                    self._end(str(broken))
                elif time.monotonic() - started >= patience:
                    self._end(f"it did not come back within {patience:g} s ({_explain(broken)})")
            with self._changed:
                self._changed.wait_for(lambda: self._ended, pause)
            pause = min(1.5 * pause, longest_pause)

    def _rejoin(self) -> None:
        headers = {"lockstep-session": self._terms.session, "lockstep-acknowledged": self._last_number}
        stream, first = self._handshake([(key, str(value)) for key, value in headers.items()])
        with self._sending:
            self._stream, self._terms = stream, first.welcome
            if not self._batches_done <= first.acknowledged <= self._batches_done + len(self._kept):
                raise Broken(StatusCode.DATA_LOSS, "it has forgotten calls that it had answered")
            self._forget_through(first.acknowledged)
            for data in self._kept:
                stream.send(data)
            if self._closing:
                stream.send(RawCallBatch(end=True).SerializeToString())
        self._notify()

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
        return "; is one running? Start it with `rti serve`"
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
