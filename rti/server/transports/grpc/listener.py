"""The gRPC server that carries the federates' transport, the operator service, health and reflection."""

from __future__ import annotations

import socket
from collections.abc import Sequence

import grpc
from grpc_health.v1 import health, health_pb2, health_pb2_grpc
from grpc_reflection.v1alpha import reflection

from rti.server.settings import Settings
from rti.server.transports.listeners import address_of, in_use

_FOREVER = 2**31 - 1
_STOP_SECONDS = 1.0


class GrpcListener:
    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self.server = grpc.aio.server(options=list(_options(settings).items()))
        self._health = health.aio.HealthServicer()

    async def start(self, listener: socket.socket, services: Sequence[str]) -> str:
        """Takes over the listener's address, since gRPC cannot be handed a socket. Gives the address."""
        health_pb2_grpc.add_HealthServicer_to_server(self._health, self.server)
        reflection.enable_server_reflection(
            [*services, health.SERVICE_NAME, reflection.SERVICE_NAME], self.server
        )
        for service in services:
            await self._health.set(service, health_pb2.HealthCheckResponse.SERVING)
        address, credentials = address_of(listener), _credentials(self._settings)
        listener.close()
        try:
            if credentials is None:
                self.server.add_insecure_port(address)
            else:
                self.server.add_secure_port(address, credentials)
        except RuntimeError:
            raise in_use("grpc", address) from None
        await self.server.start()
        return address

    async def close(self) -> None:
        await self._health.enter_graceful_shutdown()
        await self.server.stop(_STOP_SECONDS)


def _milliseconds(seconds: float) -> int:
    return min(max(round(1000 * seconds), 1), _FOREVER) if seconds else _FOREVER


def _options(settings: Settings) -> dict[str, int]:
    half_silence = _milliseconds(settings.silence_timeout / 2)
    return {
        # With gRPC's default, two servers on one port would each get some of the federates.
        "grpc.so_reuseport": 0,
        "grpc.max_receive_message_length": min(settings.message_bytes, _FOREVER),
        "grpc.max_send_message_length": -1,
        "grpc.max_allowed_incoming_connections": min(
            settings.sessions + settings.pending_connections, _FOREVER
        ),
        "grpc.server_handshake_timeout_ms": _milliseconds(settings.handshake_timeout),
        "grpc.max_connection_idle_ms": _milliseconds(settings.handshake_timeout),
        # gRPC's own threads answer pings, so a federate that computes is not taken for dead.
        "grpc.keepalive_time_ms": half_silence,
        "grpc.keepalive_timeout_ms": half_silence,
        "grpc.http2.ping_timeout_ms": half_silence,
        "grpc.http2.max_pings_without_data": 0,
        "grpc.http2.max_ping_strikes": 0,
    }


def _credentials(settings: Settings) -> grpc.ServerCredentials | None:
    if settings.tls_cert is None or settings.tls_key is None:
        return None
    return grpc.ssl_server_credentials(
        [(settings.tls_key.read_bytes(), settings.tls_cert.read_bytes())],
        settings.client_ca.read_bytes() if settings.client_ca else None,
        require_client_auth=settings.client_ca is not None,
    )
