"""One socket of the Federate Protocol: it opens or resumes a session, and then carries that session's frames."""

from __future__ import annotations

import asyncio
import contextlib
import ssl
from typing import cast

import structlog
from google.protobuf.message import DecodeError

from rti.server.security.access import Peer, Refused
from rti.server.sessions.manager import SessionManager
from rti.server.sessions.session import Session
from rti.server.transports.fedpro import framing
from rti.server.transports.fedpro.frame_checks import OversizeFrame, check_start
from rti.server.transports.fedpro.held_input import HeldInput
from rti.server.transports.fedpro.overtaking_calls import OvertakingCalls
from rti.server.transports.fedpro.step_frames import TRANSPORT, Receiver, is_new
from rti.server.transports.fedpro.stream_layers import StreamLayers
from rti.wire import frames, tcp_options
from rti.wire import messages as pb
from rti.wire.frames import HEADER, HEADER_SIZE, NO_NUMBER, NUMBER_MASK, BadFrame, widen

log = structlog.get_logger()

_LINGER_SECONDS = 5.0
_SIGN_OF_LIFE_SECONDS = 1.0
_STATUS_NUMBER = 1  # MAK's client hangs if the server counts from 0.


class OpenConnections:
    """What the connections of one listener share."""

    def __init__(self, manager: SessionManager, tls: ssl.SSLContext | None, directory: str = "") -> None:
        self.manager = manager
        self.tls = tls
        self.directory = directory
        """The answer to a GET of DIRECTORY_PATH."""
        self.connections: set[FedproConnection] = set()
        self.emptied = asyncio.Event()
        self._last_heartbeats: dict[int, int] = {}

    def forget(self, connection: FedproConnection) -> None:
        self.connections.discard(connection)
        if not self.connections:
            self.emptied.set()

    def note_heartbeat(self, session: Session, number: int) -> None:
        beats, alive = self._last_heartbeats, self.manager.sessions
        beats[session.id] = number
        if len(beats) > 2 * len(alive):
            self._last_heartbeats = {
                identifier: beats[identifier] for identifier in beats.keys() & alive.keys()
            }

    def has_everything_before(self, session: Session, number: int) -> bool:
        """Heartbeats take numbers too, and no client keeps them."""
        heard = session.received, self._last_heartbeats.get(session.id, session.received)
        return any(widen(number, last) <= last + 1 for last in heard)


class FedproConnection(Receiver, asyncio.Protocol):
    def __init__(self, shared: OpenConnections) -> None:
        super().__init__(shared.manager, OvertakingCalls(self._carry_out))
        self._shared = shared
        self._manager = shared.manager
        self._reassembler = frames.Reassembler()
        self._linger: asyncio.TimerHandle | None = None
        self._resending: range | None = None
        """After a resume: the numbers of the frames that the client lacks, until they have been written."""
        self._failure_logged = False
        self._held: HeldInput | None = None
        """Set from when back-pressure holds the session until all that came meanwhile is carried out."""
        self._sign_of_life: asyncio.TimerHandle | None = None

    def connection_made(self, transport: asyncio.BaseTransport) -> None:
        self.transport = self._transport = cast(asyncio.Transport, transport)
        self._socket = transport.get_extra_info("socket")
        tcp_options.configure(self._socket)
        self._layers = StreamLayers(self.transport, self._shared.tls, self._shared.directory)
        host, port, *_ = transport.get_extra_info("peername") or ("unknown", 0)
        self._address = f"[{host}]:{port}" if ":" in host else f"{host}:{port}"
        self._shared.connections.add(self)
        self._manager.accept(self)

    def connection_lost(self, exc: Exception | None) -> None:
        self.carry_out_held()
        self._closed = True
        if self._linger:
            self._linger.cancel()
        self._detach(str(exc or "the connection was closed"))
        self._shared.forget(self)

    def pause_writing(self) -> None:
        self._set_writable(False)

    def resume_writing(self) -> None:
        self._set_writable(True)

    def _unwrap(self, data: bytes) -> None:
        """Takes a read that needs decrypting, completes a frame, or must wait."""
        layers = self._layers
        if not layers.bare:
            data = layers.unwrap(data, self._manager.largest_message(self._session))
        data = self._reassembler.add(data)
        self._direct = layers.bare and self._resending is None
        if self._held is not None:
            self._hold(data)
        elif data:
            self._plain = layers.bare
            self._take(data)
        elif self._session is not None:
            self._session.silent_for = 0.0
        if layers.finished:
            self.carry_out_held()
            self._drop("the WebSocket was closed")

    def _acknowledge_segment(self) -> None:
        tcp_options.acknowledge_now(self._socket)

    # What the session manager asks of a link.

    def _write_indirectly(self, data: bytes) -> None:
        if self._resending is not None:
            data = self._leave_out_known(data, self._resending)
        self._direct = self._layers.bare and self._resending is None
        try:
            self._layers.write(data)
        except OSError:
            self.transport.abort()

    def set_reading(self, reading: bool) -> None:
        if reading:
            # Not at once, since back-pressure's review is under way.
            asyncio.get_running_loop().call_soon(self._catch_up)
        elif self._held is None:
            self._held, self._plain = HeldInput(), False

    def close(self, reason: str) -> None:
        if self._closed:
            return
        self._closed = True
        if self.transport.is_closing():
            return
        self._layers.shut_down()
        self._linger = asyncio.get_running_loop().call_later(_LINGER_SECONDS, self.transport.abort)
        if self._session is None or self._session.identity is None:
            # A client that has no session yet cannot resume, so what it has not read is dropped.
            (self.transport.abort if self.transport.get_write_buffer_size() else self.transport.close)()
            return
        # Closing with bytes unread would reset the connection, and the client could lose the last frames.
        with contextlib.suppress(OSError):
            self.transport.resume_reading()
            self.transport.write_eof()

    # While back-pressure holds the session.

    def carry_out_held(self) -> None:
        """For a connection that is ending: its client may no longer have what it has sent."""
        while self._held is not None and not self._closed:
            self._carry_out_chunk(self._held)
        self._overtaking.release()

    def _hold(self, data: bytes) -> None:
        session, held = self._session, self._held
        assert session is not None
        assert held is not None
        before = held.size
        heartbeats, rest = held.add(data, session.id, self._manager.largest_message(session))
        if rest:
            self._reassembler.keep(rest)
        for number in heartbeats:
            self._send_control(session, frames.HEARTBEAT_RESPONSE, number)
        # One that is held for its own unread output could otherwise make that grow by heartbeats.
        if held.full or session in session.held_by:
            self.transport.pause_reading()
            self._await_sign_of_life(session)
        elif held.size > before > 0:
            self._await_sign_of_life(session)

    def _await_sign_of_life(self, session: Session) -> None:
        """For a client whose heartbeats are stuck behind its calls, or that sends none because it keeps calling.

        Clients take any frame as a sign that the RTI lives.
        """
        sent = session.sent

        def send() -> None:
            self._sign_of_life = None
            if self._held is not None and not self._closed:
                if session.sent == sent and not session.send_buffer.unsent_bytes:
                    self._send_control(session, frames.HEARTBEAT_RESPONSE, self._held.last_heartbeat or 0)
                if not self.transport.is_reading():
                    self._await_sign_of_life(session)

        if self._sign_of_life is None:
            self._sign_of_life = asyncio.get_running_loop().call_later(_SIGN_OF_LIFE_SECONDS, send)

    def _catch_up(self) -> None:
        """A chunk for each pass of the loop, as if it had just been read, so that a new hold can stop it."""
        if self._held is not None and not self._closed and self._session and not self._session.held_by:
            self._carry_out_chunk(self._held)
            asyncio.get_running_loop().call_soon(self._catch_up)

    def _carry_out_chunk(self, held: HeldInput) -> None:
        assert self._session is not None
        if chunk := held.take():
            try:
                self._take(chunk)
            except (BadFrame, Refused, OSError) as error:
                self._fail(error)
            return
        self._held = None
        if held.last_heartbeat is not None:
            self._shared.note_heartbeat(self._session, held.last_heartbeat)
        if not self.transport.is_closing():
            self.transport.resume_reading()

    # Frames.

    def _take_other(self, data: bytes, start: int) -> int:
        """Takes a control frame, or keeps an unfinished one, and gives the offset after it."""
        session, size = self._session, len(data)
        check_start(data, start, session.id if session else None, self._manager.largest_message(session))
        if size - start < HEADER_SIZE or (end := start + HEADER.unpack_from(data, start)[0]) > size:
            self._reassembler.keep(data[start:])
            self._plain = False
            return size
        self._control(session, data[start:end])
        return int(end)

    def _control(self, session: Session | None, frame: bytes) -> None:
        _, number, identifier, acknowledged, kind = HEADER.unpack_from(frame)
        if session is None and kind == frames.NEW_SESSION:
            self._open(*frames.WORD.unpack_from(frame, HEADER_SIZE))
        elif session is None:
            self._resume(identifier, *frames.TWO_WORDS.unpack_from(frame, HEADER_SIZE))
        elif kind == frames.HEARTBEAT:
            if acknowledged == 0 and not session.connection.connected:
                # Only MAK's client opens like this. It never sends another, so its silence means nothing.
                self._manager.mark_debugging(session)
            self._acknowledge(session, acknowledged)
            self._shared.note_heartbeat(session, number)
            self._send_control(session, frames.HEARTBEAT_RESPONSE, number)
        else:
            self._overtaking.release()
            self._send_control(session, frames.TERMINATED)
            self._manager.end(session, "it ended its session")

    def _send_control(self, session: Session, kind: int, *words: int) -> None:
        number = (session.sent + 1) & NUMBER_MASK
        self._manager.send_control(session, frames.pack(kind, number, session.id, session.received, *words))

    def _choose_framing(self, session: Session, calls: list[bytes]) -> None:
        if settings := next(filter(None, map(framing.connect_settings, calls)), None):
            if (wanted := framing.asked_for(settings)) is not session.framing:
                self._manager.reframe(session, wanted)
            if settings.debugged:
                self._manager.mark_debugging(session)
            elif wanted.standard:  # Its callback responses will say what has been delivered.
                self._manager.note_received(session, session.received, 0)

    def _log_failure(self, session: Session, responses: list[bytes]) -> None:
        for response in () if self._failure_logged else responses:
            with contextlib.suppress(DecodeError):
                failure = pb.CallbackResponse.FromString(response).callbackFailed
                if failure.exceptionName:
                    self._failure_logged = True
                    why = f"{failure.exceptionName}: {failure.details}"[:500]
                    log.warning(
                        "a federate's callback failed; more are not logged", **session.log_fields, why=why
                    )
                    return

    # Beginning and resuming.

    def _open(self, version: int) -> None:
        refusal = frames.UNSUPPORTED_VERSION
        try:
            if version != frames.VERSION:
                raise BadFrame(f"protocol version {version}, where only {frames.VERSION} is known")
            refusal = frames.OUT_OF_RESOURCES
            session = self._manager.open(framing.STANDARD, Peer(self._address, self._layers.certificate))
        except (BadFrame, Refused):
            self.write(frames.pack(frames.NEW_SESSION_STATUS, _STATUS_NUMBER, 0, NO_NUMBER, refusal))
            raise
        self._session = session
        self._manager.attach(session, self)
        self._send_control(session, frames.NEW_SESSION_STATUS, frames.SUCCESS)

    def _resume(self, identifier: int, last_received: int, oldest_kept: int) -> None:
        def answer(status: int, received: int) -> None:
            self.write(frames.pack(frames.RESUME_STATUS, NO_NUMBER, identifier, received, status, received))

        try:
            session = self._manager.find(identifier, TRANSPORT, Peer(self._address, self._layers.certificate))
            if isinstance(session.link, FedproConnection):
                session.link.carry_out_held()
                if session.ended:
                    raise Refused("unknown", "the session has ended")
            # Knowing the session's id shows that the client has its status frame.
            has = (last_received < NO_NUMBER and widen(last_received, session.sent)) or _STATUS_NUMBER
            if oldest_kept < NO_NUMBER and not self._shared.has_everything_before(session, oldest_kept):
                self._manager.end(session, why := "its client no longer has the calls that did not arrive")
                raise Refused("gap", why)
            self._manager.rewind(session, has)
        except Refused as refusal:
            answer(frames.TOO_FEW_FRAMES_KEPT if refusal.kind == "gap" else frames.UNKNOWN_SESSION, NO_NUMBER)
            raise
        answer(frames.SUCCESS, session.received if _has_called(session) else NO_NUMBER)
        self._session, self._may_repeat = session, _has_called(session)
        self._resending, self._direct = range(has + 1, session.sent + 1), False
        self._manager.attach(session, self)

    def _leave_out_known(self, data: bytes, lacking: range) -> bytes:
        """The send buffer keeps frames in chunks, and so offers some that the client has, and old control frames."""
        start = 0
        while start < len(data):
            length, number, *_ = HEADER.unpack_from(data, start)
            if widen(number, lacking.stop) >= lacking.stop:
                self._resending = None
                break
            start += length
        return frames.frames_to_resend(data[:start], lacking.start - 1) + data[start:]

    def _count_repeats(self, session: Session, numbers: list[int]) -> int:
        """How many of these calls were carried out before the resume."""
        repeats = next(
            (place for place, number in enumerate(numbers) if is_new(session, number)), len(numbers)
        )
        self._may_repeat = repeats == len(numbers)
        return repeats

    # Ending.

    def _set_writable(self, writable: bool) -> None:
        if self._session is not None and self._session.link is self:
            self._manager.set_writable(self._session, writable)

    def _detach(self, why: str) -> None:
        self._overtaking.release()
        if self._session is not None:
            self._manager.detach(self._session, self, why)
        self._manager.discard_pending(self)

    def _drop(self, why: str) -> None:
        """Gives up the socket, and leaves the session to be resumed."""
        self._detach(why)
        self.close(why)

    def _fail(self, error: Exception) -> None:
        if isinstance(error, OversizeFrame):
            self._refuse(f"the federate sent {error}")
        elif isinstance(error, BadFrame):
            self._refuse(f"the federate broke the Federate Protocol by sending {error}")
        elif isinstance(error, Refused):
            self._refuse(str(error))
        elif isinstance(error, OSError):
            log.warning("connection failed", peer=self._address, why=str(error))
            self._drop(str(error))
        else:
            raise error

    def _refuse(self, why: str) -> None:
        session = self._session
        log.warning(
            "refused a client", **(session.log_fields if session else {}), peer=self._address, why=why
        )
        if session is not None and session.link is self:
            self._manager.end(session, why, tell=True)
        self._drop(why)


def _has_called(session: Session) -> bool:
    """A count of 0 means that nothing has come, except in a session so old that its numbers have wrapped."""
    return session.received != 0 or session.connection.connected
