"""The HLA 4 Federate Protocol, strictly as the standard has it, so that any vendor's RTI will do.

The federate's own threads write and read. A heartbeat thread does what must go on while they compute: it sends
heartbeats, notices a broken connection, and is alone in resuming. Whoever meets a fault, Ctrl-C half-way
through a read or a write included, only drops the socket: resuming then puts both directions right.
"""

from __future__ import annotations

import contextlib
import logging
import math
import threading
import time

from rti.client.transports.base import Endpoint, Transport
from rti.client.transports.fedpro import sockets
from rti.client.transports.fedpro.session import Arrivals, ClientSession
from rti.client.transports.fedpro.sockets import Socket
from rti.client.transports.tls import tls_context
from rti.wire import exceptions, frames
from rti.wire.connect_settings import DEBUGGED_CLIENT, SDK_CLIENT

log = logging.getLogger("rti")

HEARTBEAT_THREAD_SECONDS = 0.25
HEARTBEAT_SECONDS = 1.0
SILENCE_SECONDS = 30.0
RESUME_SECONDS = 60.0
_RETRY_SECONDS = (0.05, 0.5)
_TERMINATE_SECONDS = 2.0
# Callback responses ride on the next batch of calls, unless that takes this long or this many are owed.
_OWING_SECONDS = 0.05
_MOST_OWED = 1000
# What the heartbeat thread reads ahead for a busy federate. The rest stays with the RTI, which slows the senders.
_READ_AHEAD_BYTES = 1 << 20

_SESSION_REFUSALS = {
    frames.UNSUPPORTED_VERSION: f"it does not speak version {frames.VERSION} of the Federate Protocol",
    frames.OUT_OF_RESOURCES: "it has no room for another session",
}
_RESUME_REFUSALS = {
    frames.UNKNOWN_SESSION: "its grace time for this session ran out, or it restarted without a journal",
    frames.TOO_FEW_FRAMES_KEPT: "the RTI no longer has everything that this federate missed",
}


class FedproTransport:
    def __init__(self, endpoint: Endpoint) -> None:
        self._endpoint, self.extended = endpoint, endpoint.extended
        self._tls = tls_context(endpoint) if endpoint.tls else None
        request = frames.pack(frames.NEW_SESSION, 0, 0, frames.NO_NUMBER, frames.VERSION)
        sock, identifier, (status,), rest = self._handshake(
            request, frames.NEW_SESSION_STATUS, frames.WORD.size
        )
        if status != frames.SUCCESS:
            sock.close()
            raise ConnectionRefusedError(_SESSION_REFUSALS.get(status, f"it refused with status {status}"))
        self._session = ClientSession(identifier, DEBUGGED_CLIENT if endpoint.debugging else SDK_CLIENT)
        self._socket: Socket | None = sock
        self._reading, self._writing = threading.Lock(), threading.Lock()
        self._changed = threading.Condition()
        self._ended: str | None = None
        self._closing = False
        self._heard = self._wrote = self._unacknowledged = False
        self._feed(sock, rest)
        threading.Thread(target=self._keep, name="rti-fedpro", daemon=True).start()

    def send(self, calls: list[bytes], defer_responses: bool = False) -> None:
        """If `defer_responses`, the caller waits for a grant, and the responses may come with it."""
        if self._ended is not None:
            raise exceptions.NotConnected(self._ended)
        with self._writing:
            if calls:
                # Lockstep holds back the response to an advance request only while it is the last frame.
                hurry = not defer_responses and calls[-1].startswith(frames.ADVANCE_KEYS)
                self._write(self._socket, calls, frames.HEARTBEAT if hurry else None)

    def receive(self, timeout: float | None) -> Arrivals | None:
        session = self._session
        left = math.inf if timeout is None else max(timeout, 0.0)
        deadline = time.monotonic() + left
        while True:
            if len(session.owed) >= _MOST_OWED:
                self._send_upkeep()
            ended = self._ended
            with self._reading:
                sock = self._socket
                if not session.waiting_bytes and sock is not None:
                    self._read(sock, min(left, _OWING_SECONDS if session.owed else HEARTBEAT_SECONDS))
                if arrivals := session.take():
                    return arrivals
                session.waiting_bytes = 0
            if ended is not None:
                raise exceptions.NotConnected(ended)
            left = deadline - time.monotonic()
            if sock is None:
                with self._changed:
                    self._changed.wait_for(
                        lambda: self._socket or self._ended, min(left, HEARTBEAT_THREAD_SECONDS)
                    )
            if left <= 0:
                return None
            self._send_upkeep()

    def close(self) -> None:
        self._closing = True
        deadline = time.monotonic() + _TERMINATE_SECONDS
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
            self._end("the connection to the RTI has been closed")

    def _write(self, sock: Socket | None, calls: list[bytes], control: int | None) -> None:
        session, before = self._session, self._session.sent
        try:
            data = session.frame(calls) if calls or session.owed else b""
            if control:
                data += session.control(control)
            if sock is not None:
                sock.write(data)
                self._wrote, self._unacknowledged = True, False
        except BaseException as error:
            if calls and session.sent == before:  # Interrupted before they were kept for the resume.
                session.frame(calls)
            self._drop(sock, error)

    def _send_upkeep(self, control: int | None = None) -> bool:
        """Sends what is owed, and a control frame, unless that would mean waiting."""
        if not (control or self._session.owed) or not self._writing.acquire(blocking=False):
            return False
        sock = self._socket
        try:
            if sock is None or not sock.wait_writable(0):
                return False
            self._write(sock, [], control)
        finally:
            self._writing.release()
        return True

    def _read(self, sock: Socket, timeout: float) -> bool:
        if timeout and self._unacknowledged:
            # The RTI may leave Nagle's algorithm on, and so be holding back the rest.
            self._unacknowledged = False
            sock.acknowledge_now()
        if not sock.wait_readable(1000 * timeout):
            return False
        try:
            self._unacknowledged = True
            self._feed(sock, sock.read())
        except BaseException as error:
            self._drop(sock, error)
            return False
        return True

    def _feed(self, sock: Socket, data: bytes) -> None:
        self._heard = True
        if rest := self._session.parse(sock.reassembler.add(data)):
            sock.reassembler.keep(rest)
        if self._session.terminated:
            self._end(self._lost("the RTI ended the session"))

    def _drop(self, sock: Socket | None, error: BaseException) -> None:
        """Gives up a socket. An error that is not the connection's own is raised again."""
        if isinstance(error, frames.BadFrame):
            self._end(self._lost(f"it broke the Federate Protocol by sending {error}"))
            return
        with self._changed:
            if sock is not None and sock is self._socket:
                self._socket = None
                sock.close()
                self._changed.notify_all()
        if not isinstance(error, OSError):
            raise error

    def _end(self, reason: str) -> None:
        with self._changed:
            if self._ended is None:
                self._ended = "the connection to the RTI has been closed" if self._closing else reason
            self._drop(self._socket, ConnectionAbortedError())
            self._changed.notify_all()

    def _lost(self, why: str) -> str:
        return f"lost the RTI at {self._endpoint.text}: {why}"

    def _keep(self) -> None:
        # Counted in rounds and not by the clock, so that a process that was stopped blames nobody.
        silent = unwritten = 0.0
        while True:
            with self._changed:
                self._changed.wait_for(lambda: self._socket is None, HEARTBEAT_THREAD_SECONDS)
            if self._ended is not None or self._closing:
                return
            if (sock := self._socket) is None:
                self._resume()
                silent = 0.0
                continue
            if not self._heard:
                self._read_ahead(sock)
            behind = self._session.waiting_bytes >= _READ_AHEAD_BYTES
            silent = 0.0 if self._heard or behind else silent + HEARTBEAT_THREAD_SECONDS
            unwritten = 0.0 if self._wrote else unwritten + HEARTBEAT_THREAD_SECONDS
            self._heard = self._wrote = False
            if silent >= SILENCE_SECONDS:
                self._drop(sock, TimeoutError())
            # While nothing is read, only a write can show that the connection has broken.
            elif behind or max(silent, unwritten) >= HEARTBEAT_SECONDS:
                self._wrote = self._send_upkeep(frames.HEARTBEAT)

    def _read_ahead(self, sock: Socket) -> None:
        if self._reading.acquire(blocking=False):
            try:
                while self._session.waiting_bytes < _READ_AHEAD_BYTES and self._read(sock, 0):
                    pass
            finally:
                self._reading.release()

    def _resume(self) -> None:
        deadline = time.monotonic() + RESUME_SECONDS
        pause, longest_pause = _RETRY_SECONDS
        # Whoever still holds the old socket is on the way out. After that, nothing more arrives.
        with self._reading, self._writing:
            request, close_reason = self._session.resume_request(), self._session.close_reason()
        if close_reason is not None:
            self._end(self._lost(close_reason))
        while self._ended is None:
            try:
                sock, _, (status, last), rest = self._handshake(
                    request, frames.RESUME_STATUS, frames.TWO_WORDS.size
                )
            except OSError as error:
                if pause < longest_pause <= 1.5 * pause:
                    log.warning("%s; trying to resume for %g s", self._lost(str(error)), RESUME_SECONDS)
                if time.monotonic() >= deadline:
                    self._end(self._lost(f"it did not come back within {RESUME_SECONDS:g} s ({error})"))
                with self._changed:
                    self._changed.wait_for(lambda: self._ended, pause)
                pause = min(1.5 * pause, longest_pause)
                continue
            if status == frames.SUCCESS:
                self._carry_on(sock, last, rest)
                return
            sock.close()
            self._end(self._lost(_RESUME_REFUSALS.get(status, f"it refused to resume, with status {status}")))

    def _carry_on(self, sock: Socket, last_received: int, rest: bytes) -> None:
        with self._writing:
            try:
                with self._reading, self._changed:
                    self._socket = sock
                    self._changed.notify_all()
                    if self._ended is not None:
                        raise ConnectionAbortedError
                    self._feed(sock, rest)
                sock.write(self._session.frames_to_resend(last_received))
            except (OSError, frames.BadFrame) as error:
                self._drop(sock, error)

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


def open_transport(endpoint: Endpoint) -> Transport:
    try:
        return FedproTransport(endpoint)
    except (OSError, UnicodeError, frames.BadFrame) as error:
        if isinstance(error, ConnectionRefusedError) and error.errno:
            advice = "; is one running? Start it with `rti serve`"
        elif endpoint.tls:
            advice = "; check that it serves TLS, and RTI_CA_FILE, RTI_CERT_FILE and RTI_KEY_FILE"
        else:
            advice = "; check the port, and use fedpros:// or wss:// if it serves TLS"
        why = getattr(error, "strerror", None) or error
        raise exceptions.ConnectionFailed(f"cannot reach an RTI at {endpoint.text}: {why}{advice}") from None
