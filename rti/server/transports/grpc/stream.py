"""The gRPC transport: one stream per federate, carrying batches. session.proto describes the protocol."""

from __future__ import annotations

import asyncio
import contextlib
from collections.abc import Sequence
from typing import Any
from urllib.parse import unquote

import grpc
import structlog

from rti.server.security.access import Peer, Refused
from rti.server.sessions.manager import SessionManager
from rti.server.sessions.session import GRPC, Session
from rti.wire.generated.session_pb2 import DESCRIPTOR, RawReplyBatch, ReplyBatch, Welcome

log = structlog.get_logger()

SERVICE: str = DESCRIPTOR.services_by_name["Federate"].full_name
Context = grpc.aio.ServicerContext[Any, Any]

_STATUSES = {
    "unknown": grpc.StatusCode.NOT_FOUND,
    "gap": grpc.StatusCode.DATA_LOSS,
    "full": grpc.StatusCode.RESOURCE_EXHAUSTED,
    "unauthorized": grpc.StatusCode.UNAUTHENTICATED,
}
_LAST_WRITE_SECONDS = 5.0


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


def add_service(server: grpc.aio.Server, manager: SessionManager) -> None:
    async def serve(_: object, context: Context) -> None:
        await _Stream(manager, context).serve()

    methods = {"Session": grpc.stream_stream_rpc_method_handler(serve)}  # type: ignore[var-annotated]
    server.add_generic_rpc_handlers([grpc.method_handlers_generic_handler(SERVICE, methods)])


def peer_of(context: Context) -> Peer:
    properties: Any = context.auth_context()
    certificate = None
    if properties.get("x509_pem_cert"):
        certificate = properties.get("x509_common_name", [b""])[0].decode(errors="replace")
    scheme, _, token = _metadata(context).get("authorization", "").partition(" ")
    address = unquote(context.peer()).partition(":")[2]
    # Metadata holds only ASCII, so any other token comes percent-encoded.
    return Peer(address, certificate, unquote(token.strip()) if scheme.lower() == "bearer" else None)


def _metadata(context: Context) -> dict[str, str]:
    pairs: Any = context.invocation_metadata() or ()
    return {key: value for key, value in pairs if isinstance(value, str)}


class _Stream:
    """The manager's link. One task reads and another writes, so that neither direction can hold up the other."""

    def __init__(self, manager: SessionManager, context: Context) -> None:
        self._manager, self._context = manager, context
        self._session: Session | None = None
        self._reading = asyncio.Event()
        self._reading.set()
        self._closed: asyncio.Future[str] = asyncio.get_running_loop().create_future()
        self._outgoing: list[bytes] = []
        self._wake_writer: asyncio.Future[None] | None = None
        self._refusal: Refused | None = None

    def write(self, data: bytes) -> None:
        assert self._session is not None
        self._session.writable = False
        self._outgoing.append(data)
        self._wake()

    def set_reading(self, reading: bool) -> None:
        self._reading.set() if reading else self._reading.clear()

    def close(self, reason: str) -> None:
        if not self._closed.done():
            self._closed.set_result(reason)
        self._wake()

    def _wake(self) -> None:
        if (waiter := self._wake_writer) is not None and not waiter.done():
            waiter.set_result(None)

    async def serve(self) -> None:
        manager, context = self._manager, self._context
        try:
            session = self._session = self._admit()
        except (Refused, ConnectionAbortedError) as refusal:
            code = _STATUSES[refusal.kind] if isinstance(refusal, Refused) else grpc.StatusCode.UNAVAILABLE
            await context.abort(code, str(refusal))
            return
        self._outgoing.append(self._welcome(session))
        if session.identity is None:
            manager.accept(self)
        manager.attach(session, self)
        reader, writer = asyncio.create_task(self._read(session)), asyncio.create_task(self._write(session))
        try:
            await self._closed
            manager.detach(session, self, self._closed.result())
            await asyncio.wait([writer], timeout=_LAST_WRITE_SECONDS)
        finally:
            manager.detach(session, self, "the connection broke")
            reader.cancel()
            writer.cancel()
        if self._refusal is not None:
            context.set_code(_STATUSES[self._refusal.kind])
        elif self._closed.result():
            context.set_code(grpc.StatusCode.ABORTED if session.ended else grpc.StatusCode.UNAVAILABLE)
        context.set_details(self._closed.result())

    def _admit(self) -> Session:
        manager, peer, metadata = self._manager, peer_of(self._context), _metadata(self._context)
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

    async def _read(self, session: Session) -> None:
        manager, read = self._manager, self._context.read
        reason = "the connection broke"
        try:
            while (data := await read()) is not grpc.aio.EOF and session.link is self:
                batch, refusals = manager.read(session, data)
                manager.acknowledge(session, batch.acknowledged)
                if calls := batch.calls[:]:
                    if session.held_by:
                        await self._reading.wait()
                    if session.link is not self:
                        return
                    manager.carry_out(
                        session, calls, len(data), refusals, (session.received + 1,), batch.patient
                    )
                if batch.end:
                    self.close("")
                    manager.end(session, "it closed its connection without resigning")
            if session.link is self:
                manager.write_everything(session)
                reason = "its stream closed"
        except Refused as refusal:
            self._refusal = refusal
            manager.end(session, str(refusal))
        except (grpc.aio.BaseError, grpc.RpcError):
            return
        except Exception as fault:
            # Left to resume, the client would send the same batch again for ever.
            log.exception("a fault in the RTI", **session.log_fields)
            manager.end(session, f"a fault in the RTI; please report it: {type(fault).__name__}")
        finally:
            self.close(reason)

    async def _write(self, session: Session) -> None:
        outgoing, write, loop = self._outgoing, self._context.write, asyncio.get_running_loop()
        # gRPC reports a write on a broken stream with several unrelated types.
        with contextlib.suppress(Exception):
            while True:
                while outgoing:
                    await write(outgoing.pop(0))
                if self._closed.done():
                    return
                if session.link is self:
                    self._manager.set_writable(session, True)
                self._wake_writer = loop.create_future()
                await self._wake_writer
        self.close("the connection broke")
