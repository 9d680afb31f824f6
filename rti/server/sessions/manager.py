"""The session manager: opens, resumes and ends sessions. Its base class runs their calls and writes the answers.

Everything here runs on one event loop and never waits.
"""

from __future__ import annotations

import math
import secrets
from collections.abc import Callable, Mapping

import structlog

from rti.kernel.state import Federate
from rti.server.security.access import Access, Peer, Refused
from rti.server.security.call_checks import CallChecks
from rti.server.security.pending_connections import PendingConnections
from rti.server.sessions.back_pressure import BackPressure
from rti.server.sessions.journaled_state import store_identity
from rti.server.sessions.responder import Responder
from rti.server.sessions.session import GRPC, ClientConnection, Framing, Session
from rti.server.settings import Settings, flag
from rti.server.storage.store import Storage
from rti.wire import messages as pb
from rti.wire.generated import journal_pb2 as stored

log = structlog.get_logger()

_MOST_CLOSE_REASONS = 1000


class SessionManager(Responder):
    def __init__(
        self,
        settings: Settings,
        access: Access,
        framings: Mapping[str, Framing],
        fail: Callable[[OSError], None],
    ) -> None:
        """`fail` is told if the journal cannot be written. From then on nobody is answered."""
        self.settings, self.access = settings, access
        self.storage = Storage(settings, framings)
        self.pending = PendingConnections(settings)
        state = self.storage.state
        self.kernel, self.sessions, self.observers = state.kernel, state.sessions, state.observers
        self.operator_streams = state.operator_streams
        self._checks = CallChecks(access, settings, state)
        super().__init__(settings, self.storage, BackPressure(settings, state, self._expel), fail)
        self._close_reasons: dict[int, str] = {}
        """Why the last few sessions ended, for a client that comes back too late."""
        for session in list(self.sessions.values()):
            self._take_over(session)

    def _take_over(self, session: Session) -> None:
        session.send_buffer.assume_written()
        session.grace_left = max(self.settings.restart_grace, self._grace(session))
        if session.identity is None or not self.access.still_grants(session.identity):
            self.end(session, "its rights were changed while the server was down")

    # Connections and sessions

    def accept(self, link: ClientConnection) -> None:
        self._reject(self.pending.add(link))

    def discard_pending(self, link: ClientConnection) -> None:
        self.pending.discard(link)

    def open(self, framing: Framing, peer: Peer) -> Session:
        identity = None
        if peer.token is not None or not self.access.restricted:
            identity = self.access.identify(peer.certificate, peer.token)
            if identity is None:
                raise Refused("unauthorized", "the server does not know this token")
        if self._stopped:
            raise ConnectionAbortedError("the server is stopping")
        if len(self.sessions) >= self.settings.sessions:
            raise Refused(
                "full", f"the server has {len(self.sessions)} sessions, its limit ({flag('sessions')})"
            )
        number = secrets.randbits(63) or 1
        opened = stored.Opened(framing=framing.name, certificate=peer.certificate, host=peer.host)
        self._commit(stored.Input(session=number, opened=opened))
        if identity is not None:
            self._commit(stored.Input(session=number, identified=store_identity(identity)))
        session = self.sessions[number]
        session.address, session.grace_left = peer.address, self._grace(session)
        return session

    def find(self, session_id: int, transport: str, peer: Peer, *, token_required: bool = False) -> Session:
        """The session that `peer` wants to resume."""
        session = self.sessions.get(session_id)
        if session is None or session.framing.transport != transport:
            unknown = "the server does not know this session; it may have restarted without --journal"
            raise Refused("unknown", self._close_reasons.get(session_id, unknown))
        checked = token_required and session.identity is not None
        if peer.certificate != session.certificate or (
            checked and self.access.identify(peer.certificate, peer.token) != session.identity
        ):
            log.warning("resume refused: another identity", **session.log_fields, peer=peer.address)
            raise Refused("unauthorized", "a session can be resumed only by the identity that opened it")
        session.address = peer.address
        return session

    def rewind(self, session: Session, received: int) -> None:
        """Readies the session to go on after the last number that its client has, or ends it."""
        # The client is about to be told which calls have been carried out.
        if not self.write_ahead():
            raise ConnectionAbortedError("the server is stopping")
        send_buffer = session.send_buffer
        if link := session.link:
            self.detach(session, link, "it came back on another connection")
            link.close("the session was resumed on another connection")
        if not send_buffer.forgotten <= received <= send_buffer.offered:
            reason = (
                f"the server no longer has all that the federate missed ({flag('replay_bytes')})"
                if received < send_buffer.forgotten
                else "the federate has seen more than the server remembers; did its machine lose power?"
            )
            self.end(session, reason)
            raise Refused("gap", reason)
        self.acknowledge(session, received)
        send_buffer.rewind()
        log.info("session resumed", **session.log_fields, peer=session.address)

    def attach(self, session: Session, link: ClientConnection) -> None:
        session.link, session.silent_for = link, 0.0
        if session.identity is not None:
            self.discard_pending(link)
        if session.held_by:
            link.set_reading(False)
        self.set_writable(session, True)

    def detach(self, session: Session, link: ClientConnection, why: str) -> None:
        if session.link is not link:
            return
        self.discard_pending(link)
        session.link, session.writable = None, False
        if session.identity is None:
            self.end(session, why)
            return
        # A stopped process cannot answer pings, so it loses its connection. A killed one loses it at once.
        stopped = session.debugging and session.silent_for >= self.settings.silence_timeout / 3 > 0
        session.grace_left = (
            math.inf if stopped and session.framing.transport == GRPC else self._grace(session)
        )
        if session.connection.federate is not None:
            log.info("connection cut", **session.log_fields, why=why, grace=session.grace_left)

    def end(self, session: Session, reason: str, *, tell: bool = False) -> None:
        if session.ended or self._stopped:
            return
        if session.connection.federate is not None:
            log.warning("federate lost", **session.log_fields, why=reason)
        if tell:
            self._tell_lost(session, reason)
        self._back_pressure.forget(session)
        self._commit(stored.Input(session=session.id, closed=reason))
        session.ended = True
        self._close_link(session, reason)
        self._close_reasons[session.id] = f"the session has ended: {reason}"
        if len(self._close_reasons) > _MOST_CLOSE_REASONS:
            del self._close_reasons[next(iter(self._close_reasons))]
        self._back_pressure.review()

    def stop(self) -> None:
        """Closes every link. With a journal they may resume; otherwise they are told that it is over."""
        reason = "the server was stopped"
        # Nobody is resigned: that would grant the others times which the federation never reached.
        for session in self.sessions.values():
            if not self.settings.journal and not self._stopped:
                self._tell_lost(session, reason)
                session.ended = True
            self._close_link(session, reason)
        cleanly, self._stopped = not self._stopped, True
        self.storage.close(cleanly=cleanly)

    # What clients send

    def _check(self, session: Session, calls: list[bytes], refusals: dict[int, bytes]) -> None:
        identity = self._checks.check(session, calls, refusals)
        if identity is not None and session.identity is None:
            self._commit(stored.Input(session=session.id, identified=store_identity(identity)))
            self.pending.discard(session.link)

    def reframe(self, session: Session, framing: Framing) -> None:
        self._commit(stored.Input(session=session.id, reframed=framing.name))

    def mark_debugging(self, session: Session) -> None:
        self._commit(stored.Input(session=session.id, debugging=True))

    # What operators ask

    def session_of(self, federate: Federate) -> Session:
        assert federate.connection is not None
        return self._state.by_connection[federate.connection.number]

    def operate(self, name: str, *arguments: str) -> None:
        self._commit(stored.Input(operation=stored.Operation(name=name, arguments=arguments)))

    def evict(self, session: Session, reason: str) -> None:
        log.warning("federate resigned by the RTI", **session.log_fields, why=reason)
        self._commit(stored.Input(session=session.id, evicted=reason))

    def _expel(self, session: Session, reason: str) -> None:
        # Not at once, since the back-pressure review is under way.
        member = session.connection.federate

        def expel() -> None:
            if member is None:
                self.end(session, reason)
            elif session.connection.federate is member:
                self.evict(session, reason)
                self._back_pressure.review()

        self._loop.call_soon(expel)

    # Writing

    def send_control(self, session: Session, frame: bytes) -> None:
        self._due[session] = None
        self._commit(stored.Input(session=session.id, acknowledged=session.acknowledged, control=frame))
        self._back_pressure.check_own_queue(session)

    def write_everything(self, session: Session) -> None:
        """For a link that is about to close."""
        if session.link is not None and session.send_buffer.unsent_bytes and self.write_ahead():
            session.link.write(
                session.send_buffer.take(session.send_buffer.unsent_bytes, self.settings.replay_bytes)
            )

    def _tell_lost(self, session: Session, reason: str) -> None:
        if session.connection.connected:
            lost = pb.CallbackRequest(connectionLost=pb.ConnectionLost(faultDescription=reason))
            self._commit(stored.Input(session=session.id, told=lost.SerializeToString()))

    def _close_link(self, session: Session, reason: str) -> None:
        self.write_everything(session)
        if link := session.link:
            self.discard_pending(link)
            session.link, session.writable = None, False
            link.close(reason)

    # Time-outs

    def pass_time(self, seconds: float) -> None:
        if self._stopped:
            return
        self._reject(self.pending.age(seconds))
        for session in list(self.sessions.values()):
            if session.link is None:
                session.grace_left -= seconds
                if session.grace_left <= 0:
                    self.end(
                        session, "its connection was cut, and it did not come back within the grace time"
                    )
                continue
            # Nothing is read from a session that is held back, so its silence means nothing.
            session.silent_for = 0.0 if session.held_by else session.silent_for + seconds
            if session.silent_for >= self._silence_timeout(session) > 0:
                link, why = (
                    session.link,
                    f"nothing was heard from it for {self._silence_timeout(session):g} s",
                )
                self.detach(session, link, why)
                link.close(why)
            else:
                # Deferred responses have waited long enough.
                self.set_writable(session, session.writable)
        self._back_pressure.review(seconds)
        if self.kernel.wants_ticks:
            self._commit(stored.Input(tick=self.now()))

    def _grace(self, session: Session) -> float:
        return self.settings.standard_grace if session.framing.standard else self.settings.grace

    def _silence_timeout(self, session: Session) -> float:
        if session.debugging or session.framing.transport == GRPC:
            return 0.0
        settings = self.settings
        return settings.standard_silence_timeout if session.framing.standard else settings.silence_timeout

    def _reject(self, rejected: list[tuple[ClientConnection, str]]) -> None:
        for link, reason in rejected:
            link.close(reason)
