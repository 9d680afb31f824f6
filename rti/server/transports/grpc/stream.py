"""The gRPC transport: one stream per federate, carrying batches. session.proto describes the protocol."""

from __future__ import annotations

import asyncio
from collections.abc import Sequence

import grpc
import structlog

from rti.server.security.access import Peer, Refused
from rti.server.sessions.call_batch import read_batch
from rti.server.sessions.manager import SessionManager
from rti.server.sessions.responder import UNIDENTIFIED_BYTES
from rti.server.sessions.session import GRPC, Session
from rti.server.settings import flag
from rti.server.transports.grpc.http2 import Headers, Stream
from rti.server.transports.grpc.rpc import Rpc, RpcFailed
from rti.wire.generated.session_pb2 import DESCRIPTOR, RawReplyBatch, ReplyBatch, Welcome

log = structlog.get_logger()

SERVICE: str = DESCRIPTOR.services_by_name["Federate"].full_name
METHOD = f"/{SERVICE}/Session"

_STATUSES = {
    "unknown": grpc.StatusCode.NOT_FOUND,
    "gap": grpc.StatusCode.DATA_LOSS,
    "full": grpc.StatusCode.RESOURCE_EXHAUSTED,
    "unauthorized": grpc.StatusCode.UNAUTHENTICATED,
}


class GrpcFraming:
    """Each chunk is a ReplyBatch. Protobuf reads several, joined, as one."""

    name = transport = GRPC
    standard = False

    def responses(self, session: Session, responses: list[bytes], numbers: Sequence[int]) -> bytes:
        session.sent += 1
        return RawReplyBatch(
            responses=responses, number=session.sent, acknowledged=numbers[0]
        ).SerializeToString()

    def callbacks(self, session: Session, callbacks: list[bytes]) -> bytes:
        session.sent += 1
        return RawReplyBatch(callbacks=callbacks, number=session.sent).SerializeToString()


FRAMING = GrpcFraming()


def peer_of(context: Rpc) -> Peer:
    return context.peer


class SessionRpc(Rpc):
    """A federate's stream, and its session's link."""

    def __init__(self, stream: Stream, headers: Headers, manager: SessionManager) -> None:
        super().__init__(stream, headers)
        self._manager = manager
        self._session: Session
        self._closed = False

    def start(self) -> None:
        manager = self._manager
        try:
            session = self._session = self._admit()
        except (Refused, ConnectionAbortedError) as refusal:
            code = _STATUSES[refusal.kind] if isinstance(refusal, Refused) else grpc.StatusCode.UNAVAILABLE
            self.finish(code, str(refusal))
            return
        self.send(self._welcome(session))
        if session.identity is None:
            manager.accept(self)
        manager.attach(session, self)

    def _admit(self) -> Session:
        manager, peer, metadata = self._manager, self.peer, self.metadata
        if "lockstep-session" not in metadata:
            session = manager.open(FRAMING, peer)
            if metadata.get("lockstep-debugging") == "1":
                manager.mark_debugging(session)
            return session
        try:
            number, received = (
                int(metadata["lockstep-session"]),
                int(metadata.get("lockstep-acknowledged", 0)),
            )
        except ValueError:
            raise Refused("unknown", "lockstep-session and lockstep-acknowledged must be decimal") from None
        session = manager.find(number, GRPC, peer, token_required=True)
        manager.rewind(session, received)
        return session

    def _welcome(self, session: Session) -> bytes:
        settings = self._manager.settings
        welcome = Welcome(
            session=session.id,
            resume_seconds=max(settings.grace, settings.restart_grace if settings.journal else 0),
            message_bytes=settings.message_bytes,
            silence_seconds=settings.silence_timeout,
        )
        return ReplyBatch(welcome=welcome, acknowledged=session.received).SerializeToString()

    # What the session manager asks of a link

    def write(self, data: bytes) -> None:
        if not self.send(data):
            self._session.writable = False

    def set_reading(self, reading: bool) -> None:
        self.set_paused(not reading)
        if reading:
            # Not at once, since back-pressure's review is under way.
            asyncio.get_running_loop().call_soon(self.messages_arrived)

    def close(self, reason: str, code: grpc.StatusCode | None = None) -> None:
        if not self._closed:
            self._closed = True
            # Not at once, since the session manager may still write, or be going through its links.
            asyncio.get_running_loop().call_soon(self._end, reason, code)

    def _end(self, reason: str, code: grpc.StatusCode | None) -> None:
        self._manager.detach(self._session, self, reason)
        usual = grpc.StatusCode.ABORTED if self._session.ended else grpc.StatusCode.UNAVAILABLE
        self.finish(code or usual, reason)

    # What the stream reports

    def check_size(self, size: int) -> None:
        if size > self._manager.largest_message(self._session):
            most = self._manager.settings.message_bytes
            raise RpcFailed(
                _STATUSES["full"],
                f"the batch holds {size} bytes, and {flag('message_bytes')} allows {most}"
                if size > most
                else f"connect, and await the answer, before sending over {UNIDENTIFIED_BYTES} bytes",
            )

    def messages_arrived(self) -> None:
        session, messages = self._session, self.messages
        try:
            while messages and not self.stream.paused and not self._closed:
                self._carry_out(session, messages.popleft())
        except Refused as refusal:
            self.fail(RpcFailed(_STATUSES[refusal.kind], str(refusal)))
        except Exception as fault:
            # Left to resume, the client would send the same batch again for ever.
            log.exception("a fault in the RTI", **session.log_fields)
            self._manager.end(session, f"a fault in the RTI; please report it: {type(fault).__name__}")
        if self._closed:
            messages.clear()
        elif not (messages or self.stream.input_open):
            self._manager.write_everything(session)
            self.close("its stream closed")

    def _carry_out(self, session: Session, data: bytes) -> None:
        manager = self._manager
        session.silent_for = 0.0
        batch, refusals = read_batch(data, manager.settings.message_bytes)
        manager.acknowledge(session, batch.acknowledged)
        if calls := batch.calls[:]:
            manager.carry_out(session, calls, len(data), refusals, (session.received + 1,), batch.patient)
        if batch.end:
            self.close("", grpc.StatusCode.OK)
            manager.end(session, "it closed its connection without resigning")

    def drained(self) -> None:
        if self._session.link is self:
            self._manager.set_writable(self._session, True)

    def broken(self) -> None:
        self.close("the connection broke")

    def fail(self, failure: RpcFailed) -> None:
        if not self._closed:
            self.close(failure.details, failure.code)
            self._manager.end(self._session, failure.details)
