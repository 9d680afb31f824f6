"""The HLA 4 Federate Protocol. resuming.py describes how a session outlives its sockets.

`fedpro://` keeps strictly to the standard, so that any vendor's RTI will do. `lockstep://` adds Lockstep's own
calls, and leaves out the callback responses, since the header of every frame acknowledges the callbacks anyway.

The federate's own threads write and read, so a time step wakes no other thread. A heartbeat thread does what must
go on while they compute: it sends heartbeats, reads ahead, notices a broken connection, and resumes.
"""

from __future__ import annotations

import contextlib
import threading
import time
from bisect import bisect_right
from functools import partial
from operator import attrgetter

from google.protobuf.message import DecodeError

from rti.client.transports.base import CLOSED, NOBODY_LISTENS, Batch, Endpoint, Transport
from rti.client.transports.fedpro import sockets
from rti.client.transports.fedpro.connect_call import as_response_to, with_setting
from rti.client.transports.fedpro.session import ClientSession
from rti.client.transports.fedpro.sockets import Socket
from rti.client.transports.resuming import CLOSE_SECONDS, READ_AHEAD_BYTES, ResumingTransport, Unreachable
from rti.client.transports.tls import tls_context
from rti.wire import exceptions, frames
from rti.wire import messages as pb
from rti.wire.connect_settings import DEBUGGED_CLIENT, SDK_CLIENT

HEARTBEAT_THREAD_SECONDS = 0.25
HEARTBEAT_SECONDS = 1.0
SILENCE_SECONDS = 30.0
RESUME_SECONDS = 60.0
# Callback responses and acknowledgements ride on the next batch of calls, unless that takes this long.
_OWING_SECONDS = 0.05
_MOST_OWING_BYTES = 1 << 17
# A socket that is ready for writing takes this much without waiting.
_SURE_WRITE_BYTES = 1 << 13
# Confirmed batches, unless they are large, are forgotten several at a time.
_FEWEST_FORGOTTEN = 8

_SESSION_REFUSALS = {
    frames.UNSUPPORTED_VERSION: f"it does not speak version {frames.VERSION} of the Federate Protocol",
    frames.OUT_OF_RESOURCES: "it has no room for another session",
}
_RESUME_REFUSALS = {
    frames.UNKNOWN_SESSION: "its grace time for this session ran out, or it restarted without a journal",
    frames.TOO_FEW_FRAMES_KEPT: "the RTI no longer has everything that this federate missed",
}


class FedproTransport(ResumingTransport):
    def __init__(self, endpoint: Endpoint) -> None:
        super().__init__(endpoint, endpoint.extended)
        self._tls = tls_context(endpoint) if endpoint.tls else None
        request = frames.pack(frames.NEW_SESSION, 0, 0, frames.NO_NUMBER, frames.VERSION)
        sock, identifier, (status,), rest = self._handshake(
            request, frames.NEW_SESSION_STATUS, frames.WORD.size
        )
        if status != frames.SUCCESS:
            sock.close()
            raise ConnectionRefusedError(_SESSION_REFUSALS.get(status, f"it refused with status {status}"))
        self._setting_due = DEBUGGED_CLIENT if endpoint.debugging else SDK_CLIENT
        self._session = ClientSession(identifier, self.arrivals, endpoint.debugging or not endpoint.extended)
        self._socket: Socket | None = sock
        self._reading, self._replacing = threading.RLock(), threading.RLock()
        self._heard = self._wrote = self._unacknowledged = False
        self._session.parse(rest)
        threading.Thread(target=self._keep_alive, name="rti-fedpro", daemon=True).start()

    def write_at_once(self) -> bool:
        return self._ended is None and self._send_upkeep(None)

    def wait(self, timeout: float) -> None:
        if self.arrivals:
            return
        session, ended = self._session, self._ended
        if session.bytes_received - session.bytes_acknowledged >= _MOST_OWING_BYTES:
            self._send_upkeep(None if session.owed else frames.HEARTBEAT)
        if session.owed and timeout > _OWING_SECONDS:
            timeout = _OWING_SECONDS
        with self._reading:
            sock = self._socket
            if sock is not None and not self.arrivals:
                self._read(sock, timeout)
        if self.arrivals:
            return
        if ended is not None:
            raise exceptions.NotConnected(ended)
        if sock is None:
            self._changed.wait_for(lambda: self._socket or self._ended, timeout)
        elif timeout and session.owed:
            self._send_upkeep(None)

    def close(self) -> None:
        self._closing = True
        deadline = time.monotonic() + CLOSE_SECONDS
        try:
            # Closing before the answer has come could reset the connection, and lose the last calls.
            asked = False
            while (sock := self._socket) is not None and time.monotonic() < deadline:
                asked = asked or self._send_upkeep(frames.TERMINATE)
                if self._reading.acquire(timeout=0.001):
                    try:
                        self._read(sock, _OWING_SECONDS)
                    finally:
                        self._reading.release()
        finally:
            self._end(CLOSED)

    def _frame(self, batch: Batch) -> None:
        session, kept = self._session, self._kept
        if self._setting_due and (calls := batch.calls):
            session.convert_response = partial(as_response_to, calls[0])
            calls[0], self._setting_due = with_setting(calls[0], self._setting_due), ""
        if len(kept) > _FEWEST_FORGOTTEN or (kept and len(kept[-1].data or b"") > _MOST_OWING_BYTES):
            self._forget_confirmed()
        session.frame(batch)

    def _forget_confirmed(self) -> None:
        """The last confirmed batch stays, which shows a server that nothing after it is missing."""
        kept, confirmed = self._kept, frames.widen(self._session.confirmed, self._session.sent)
        if self._session.confirmed != frames.NO_NUMBER:
            del kept[: max(bisect_right(kept, confirmed, key=attrgetter("number")) - 1, 0)]

    def _transmit(self, data: bytes) -> None:
        if (sock := self._socket) is not None:
            try:
                sock.write(data)
            except OSError:
                self._drop(sock)
            self._wrote, self._unacknowledged = True, False

    def _disconnect(self) -> None:
        self._drop(self._socket)

    def _drop(self, sock: Socket | None) -> None:
        with self._replacing:
            if sock is not None and sock is self._socket:
                self._socket = None
                sock.close()
                self._changed.wake()

    def _send_upkeep(self, control: int | None) -> bool:
        """Sends what is outgoing or owed, and perhaps a control frame, unless that would mean waiting."""
        # A writer that is held back would make a reader wait too, so the lock is only tried.
        try:
            if not self._writing.acquire(blocking=False):
                return False
            sent = self._write_upkeep(control)
            self._writing.release()
        except BaseException:
            self._disconnect()
            with contextlib.suppress(RuntimeError):  # This thread does not hold it.
                self._writing.release()
            raise
        return sent

    def _write_upkeep(self, control: int | None) -> bool:
        session, sock = self._session, self._socket
        if sock is None or not sock.wait_writable(0):
            return False
        waiting = [len(call) + frames.HEADER_SIZE for batch in self.outgoing for call in batch.calls]
        if sum(waiting) > _SURE_WRITE_BYTES:
            return False
        if session.owed and session.owed[0][0].taken and not self.outgoing:
            self.outgoing.append(Batch([]))
        with contextlib.suppress(exceptions.NotConnected):
            self.write()
        if control:
            self._transmit(session.control(control))
        return True

    def _read(self, sock: Socket, timeout: float) -> bool:
        if self._unacknowledged and timeout and not self.extended:
            # Another vendor's RTI may leave Nagle's algorithm on, and so be holding back the rest.
            self._unacknowledged = False
            sock.acknowledge_now()
        if not sock.wait_readable(1000 * timeout):
            return False
        try:
            self._heard = self._unacknowledged = True
            self._session.parse(sock.read())
            if self._session.terminated:
                self._end("the RTI ended the session")
        except frames.BadFrame as error:
            self._end(f"it broke the Federate Protocol by sending {error}")
            return False
        except BaseException as error:
            self._drop(sock)
            if isinstance(error, OSError):
                return False
            raise
        return True

    def _is_behind(self) -> bool:
        return self._unread_bytes(self._session.bytes_received) >= READ_AHEAD_BYTES

    def _keep_alive(self) -> None:
        # Counted in rounds, so that time for which this process was stopped is not taken for silence.
        silent = unwritten = 0.0
        while True:
            self._changed.wait_for(lambda: self._socket is None, HEARTBEAT_THREAD_SECONDS)
            if self._ended is not None or self._closing:
                return
            if (sock := self._socket) is None:
                self._resume()
                silent = 0.0
                continue
            if not self._heard:
                self._read_ahead(sock)
            behind = self._is_behind()
            silent = 0.0 if self._heard or behind else silent + HEARTBEAT_THREAD_SECONDS
            unwritten = 0.0 if self._wrote else unwritten + HEARTBEAT_THREAD_SECONDS
            self._heard = self._wrote = False
            if silent >= SILENCE_SECONDS:
                self._drop(sock)
            # While nothing is read, only a write can show that the connection has broken.
            elif behind or max(silent, unwritten) >= HEARTBEAT_SECONDS:
                self._send_upkeep(frames.HEARTBEAT)

    def _read_ahead(self, sock: Socket) -> None:
        if self._reading.acquire(blocking=False):
            try:
                while not self._is_behind() and self._read(sock, 0):
                    pass
            finally:
                self._reading.release()

    def _reconnect(self) -> None:
        session = self._session
        # Whoever still holds the old socket is on the way out. After that, nothing more arrives.
        with self._reading, self._writing:
            received, oldest = session.received, self._kept[0].data if self._kept else None
        if (reason := _close_reason(session.last_callback)) is not None:
            self._end(reason)
            return
        first = frames.HEADER.unpack_from(oldest)[1] if oldest else frames.NO_NUMBER
        request = frames.pack(frames.RESUME, frames.NO_NUMBER, session.id, received, received, first)
        try:
            sock, _, (status, last), rest = self._handshake(
                request, frames.RESUME_STATUS, frames.TWO_WORDS.size
            )
        except OSError as error:
            raise Unreachable(str(error), RESUME_SECONDS) from None
        if status == frames.SUCCESS:
            self._carry_on(sock, last, rest)
        else:
            sock.close()
            self._end(_RESUME_REFUSALS.get(status, f"it refused to resume, with status {status}"))

    def _carry_on(self, sock: Socket, last_received: int, rest: bytes) -> None:
        with self._writing:
            try:
                with self._reading, self._replacing:
                    self._socket = sock
                    self._changed.wake()
                    if self._ended is not None:
                        raise ConnectionAbortedError
                    self._session.unfinished = None
                    self._session.parse(rest)
                kept = b"".join(batch.data or b"" for batch in self._kept)
                nothing = last_received == frames.NO_NUMBER
                last = 0 if nothing else frames.widen(last_received, self._session.sent)
                sock.write(frames.frames_to_resend(kept, last))
            except frames.BadFrame as error:
                self._end(f"it broke the Federate Protocol by sending {error}")
            except OSError:
                self._drop(sock)

    def _handshake(self, request: bytes, kind: int, size: int) -> tuple[Socket, int, list[int], bytes]:
        """Connects and asks. Gives the socket, the answer's session and words, and whatever followed it."""
        deadline = time.monotonic() + self._endpoint.connect_timeout
        length, data = frames.HEADER_SIZE + size, b""
        sock = sockets.connect(self._endpoint, self._tls, deadline)
        with contextlib.ExitStack() as on_failure:
            on_failure.callback(sock.close)
            sock.write(request)
            while len(data) < length:
                try:
                    data += sock.read_before(deadline)
                except frames.BadFrame as error:
                    raise ConnectionRefusedError(f"it sent {error}") from None
                if not frames.WORD.pack(length).startswith(data[: frames.WORD.size]):
                    break
            if len(data) < length or frames.HEADER.unpack_from(data)[::4] != (length, kind):
                raise ConnectionRefusedError("what answers there does not speak the Federate Protocol")
            on_failure.pop_all()
        words = [word for (word,) in frames.WORD.iter_unpack(data[frames.HEADER_SIZE : length])]
        return sock, frames.HEADER.unpack_from(data)[2], words, data[length:]


def _close_reason(last_callback: bytes) -> str | None:
    """Why the RTI gave up the session, if that was the last thing that it said."""
    with contextlib.suppress(DecodeError):
        callback = pb.CallbackRequest.FromString(last_callback)
        if callback.HasField("connectionLost"):
            return callback.connectionLost.faultDescription
    return None


def open_transport(endpoint: Endpoint) -> Transport:
    try:
        return FedproTransport(endpoint)
    except (OSError, UnicodeError, frames.BadFrame) as error:
        if isinstance(error, ConnectionRefusedError) and error.errno:
            advice = NOBODY_LISTENS
        elif endpoint.tls:
            advice = "; check that it serves TLS, and RTI_CA_FILE, RTI_CERT_FILE and RTI_KEY_FILE"
        else:
            advice = "; check the port, and use fedpros:// or wss:// if it serves TLS"
        why = getattr(error, "strerror", None) or error
        raise exceptions.ConnectionFailed(f"cannot reach an RTI at {endpoint.text}: {why}{advice}") from None
