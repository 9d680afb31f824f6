"""The listening socket."""

from __future__ import annotations

import asyncio
import socket
import ssl

from rti.server.sessions.manager import SessionManager
from rti.server.sessions.session import Listener
from rti.server.transports.fedpro.connection import FedproConnection, OpenConnections

_BACKLOG = 1024
_CLOSING_SECONDS = 0.5


class FedproListener:
    def __init__(self, manager: SessionManager, tls: ssl.SSLContext | None, directory: str) -> None:
        self._open = OpenConnections(manager, tls, directory)

    async def listen(self, sock: socket.socket) -> None:
        loop = asyncio.get_running_loop()
        self._server = await loop.create_server(
            lambda: FedproConnection(self._open), sock=sock, backlog=_BACKLOG
        )

    async def close(self) -> None:
        self._server.close()
        if self._open.connections:
            self._open.emptied.clear()
            for connection in list(self._open.connections):
                connection.close("the RTI is stopping")
                connection.transport.close()
            try:
                await asyncio.wait_for(self._open.emptied.wait(), _CLOSING_SECONDS)
            except TimeoutError:
                for connection in list(self._open.connections):
                    connection.transport.abort()


async def open_listener(
    manager: SessionManager, sock: socket.socket, tls: ssl.SSLContext | None, directory: str
) -> Listener:
    listener = FedproListener(manager, tls, directory)
    await listener.listen(sock)
    return listener
