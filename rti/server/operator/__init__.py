"""Watching and steering federations: the operator service, the console and the metrics."""

import socket
import ssl
from collections.abc import Sequence

import grpc

from rti.server.operator.api import api_of, close_api
from rti.server.operator.grpc_service import OperatorService
from rti.server.sessions.manager import SessionManager
from rti.server.sessions.session import Listener
from rti.wire.operator import SERVICE

__all__ = ["add_service", "close", "open_console"]


def add_service(server: grpc.aio.Server, manager: SessionManager) -> Sequence[str]:
    OperatorService(api_of(manager)).add_to(server)
    return [SERVICE.full_name]


async def open_console(
    manager: SessionManager, listener: socket.socket, tls: ssl.SSLContext | None
) -> Listener:
    from rti.server.operator.console.site import Console  # aiohttp is slow to load.

    return await Console(api_of(manager)).open(listener, tls)


async def close(manager: SessionManager) -> None:
    close_api(manager)
