"""The gRPC port. It carries the federates' streams, the operator service, health and reflection."""

from __future__ import annotations

import asyncio
import socket
import ssl
from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple

import grpc
from grpc_health.v1 import health, health_pb2, health_pb2_grpc
from grpc_reflection.v1alpha import reflection, reflection_pb2_grpc

from rti.server.sessions.manager import SessionManager
from rti.server.transports.grpc.handlers import HandlerRpc
from rti.server.transports.grpc.http2 import Headers, Http2Connection, Stream
from rti.server.transports.grpc.rpc import Rpc
from rti.server.transports.grpc.stream import METHOD, SERVICE, SessionRpc

_BACKLOG = 1024
_TICK_SECONDS = 0.1
_STOP_SECONDS = 0.5


class _CallDetails(NamedTuple):
    method: str
    invocation_metadata: Headers


class GrpcListener:
    """Services are added to it as to a grpc.aio.Server."""

    def __init__(self, manager: SessionManager, tls: ssl.SSLContext | None) -> None:
        """The TLS context must be the listener's own, since it is made to negotiate HTTP/2."""
        self._manager, self._tls = manager, tls
        if tls is not None:
            tls.set_alpn_protocols(["h2"])
        self._services: list[Any] = []
        self._health = health.aio.HealthServicer()
        self._connections: set[Http2Connection] = set()
        self._tasks: set[asyncio.Task[None]] = set()
        self._server: asyncio.Server | None = None

    def add_generic_rpc_handlers(self, handlers: Iterable[grpc.GenericRpcHandler]) -> None:
        self._services += handlers

    def add_registered_method_handlers(self, service: str, handlers: object) -> None:
        """Generated code offers every service in both ways."""

    async def start(self, sock: socket.socket, added_services: Sequence[str]) -> None:
        services = [SERVICE, *added_services]
        health_pb2_grpc.add_HealthServicer_to_server(self._health, self)
        described = reflection.aio.ReflectionServicer(
            [*services, health.SERVICE_NAME, reflection.SERVICE_NAME]
        )
        reflection_pb2_grpc.add_ServerReflectionServicer_to_server(described, self)
        for service in services:
            await self._health.set(service, health_pb2.HealthCheckResponse.SERVING)
        loop = asyncio.get_running_loop()
        self._server = await loop.create_server(self._connect, sock=sock, backlog=_BACKLOG)
        self._timer = loop.call_later(_TICK_SECONDS, self._tick)

    async def close(self) -> None:
        if self._server is None:
            return
        self._server.close()
        self._timer.cancel()
        await self._health.enter_graceful_shutdown()
        await self._wait_while(lambda: any(connection.streams for connection in self._connections))
        for connection in list(self._connections):
            connection.close()
        await self._wait_while(lambda: bool(self._connections))
        for connection in list(self._connections):
            connection.transport.abort()
        await self._wait_while(lambda: bool(self._connections or self._tasks))

    async def _wait_while(self, condition: Callable[[], bool]) -> None:
        deadline = asyncio.get_running_loop().time() + _STOP_SECONDS
        while condition() and asyncio.get_running_loop().time() < deadline:
            await asyncio.sleep(0.002)

    def _connect(self) -> Http2Connection:
        settings = self._manager.settings
        most = settings.sessions + settings.pending_connections
        return Http2Connection(self._tls, most, self._open, self._note)

    def _note(self, connection: Http2Connection, is_open: bool) -> None:
        settings = self._manager.settings
        if not is_open:
            self._connections.discard(connection)
        elif len(self._connections) < settings.sessions + settings.pending_connections:
            self._connections.add(connection)
        else:
            connection.transport.abort()

    def _open(self, stream: Stream, headers: Headers) -> None:
        path = dict(headers).get(":path", "")
        if not dict(headers).get("content-type", "").startswith("application/grpc"):
            stream.connection.finish(stream, [(":status", "415")])
        elif path == METHOD:
            SessionRpc(stream, headers, self._manager).start()
        elif handler := self._find(_CallDetails(path, headers)):
            task = HandlerRpc(stream, headers, handler).task
            self._tasks.add(task)
            task.add_done_callback(self._tasks.discard)
        else:
            Rpc(stream, headers).finish(grpc.StatusCode.UNIMPLEMENTED, "the server has no such method")

    def _find(self, details: _CallDetails) -> Any:
        return next(filter(None, (service.service(details) for service in self._services)), None)

    def _tick(self) -> None:
        """Counts ticks, not seconds, so that time for which the server was busy is not held against a client."""
        self._timer = asyncio.get_running_loop().call_later(_TICK_SECONDS, self._tick)
        settings = self._manager.settings
        silence, idleness = settings.silence_timeout, settings.handshake_timeout
        for connection in list(self._connections):
            before = connection.silent_for
            connection.silent_for += _TICK_SECONDS
            connection.idle_for = 0.0 if connection.streams else connection.idle_for + _TICK_SECONDS
            dead = silence > 0 and connection.silent_for > max(silence, 2 * _TICK_SECONDS)
            if dead or connection.idle_for - _STOP_SECONDS > idleness > 0:
                connection.transport.abort()
            elif connection.idle_for > idleness > 0:
                connection.close()
            elif before <= silence / 2 < connection.silent_for and silence > 0:
                # gRPC's own threads answer, so a federate that computes is not taken for dead.
                connection.ping()
