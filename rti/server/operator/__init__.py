"""Watching and steering federations: the operator service, the console and the metrics."""

import json
import socket
import ssl
from collections.abc import Sequence

from rti.server.operator.api import api_of, close_api
from rti.server.operator.grpc_service import OperatorService
from rti.server.sessions.manager import SessionManager
from rti.server.sessions.session import Listener
from rti.server.transports.grpc.listener import GrpcListener
from rti.wire.operator import SERVICE

__all__ = ["add_service", "close", "open_console", "start"]


def start(manager: SessionManager, grpc_address: str | None) -> str:
    """Starts the operator API, and gives the JSON that tells a Federate Protocol client where it listens.

    Call it before any federate can resume, so that recovered captures miss nothing.
    """
    port = int(grpc_address.rpartition(":")[2]) if grpc_address else None
    return json.dumps({"grpc_port": port, "server_id": api_of(manager).server_id})


def add_service(server: GrpcListener, manager: SessionManager) -> Sequence[str]:
    OperatorService(api_of(manager)).add_to(server)
    return [SERVICE.full_name]


async def open_console(
    manager: SessionManager, listener: socket.socket, tls: ssl.SSLContext | None
) -> Listener:
    from rti.server.operator.console.site import Console  # aiohttp is slow to load.

    return await Console(api_of(manager)).open(listener, tls)


async def close(manager: SessionManager) -> None:
    close_api(manager)
