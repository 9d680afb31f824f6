"""The listening socket, and the little that its connections share."""

from __future__ import annotations

import asyncio
import socket
import ssl
from typing import TYPE_CHECKING

from rti.server.sessions.session import Listener, Session
from rti.server.transports.fedpro.connection import FedproConnection
from rti.wire.frames import widen

if TYPE_CHECKING:
    from rti.server.sessions.manager import SessionManager

_BACKLOG = 1024
_CLOSING_SECONDS = 0.5


class FedproListener:
    def __init__(self, manager: SessionManager, tls: ssl.SSLContext | None) -> None:
        self.manager = manager
        self.tls = tls
        self.connections: set[FedproConnection] = set()
        self._last_heartbeats: dict[int, int] = {}
        self._emptied = asyncio.Event()

    async def listen(self, sock: socket.socket) -> None:
        loop = asyncio.get_running_loop()
        self._server = await loop.create_server(lambda: FedproConnection(self), sock=sock, backlog=_BACKLOG)

    def forget(self, connection: FedproConnection) -> None:
        self.connections.discard(connection)
        if not self.connections:
            self._emptied.set()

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

    async def close(self) -> None:
        self._server.close()
        if self.connections:
            self._emptied.clear()
            for connection in list(self.connections):
                connection.close("the RTI is stopping")
                connection.transport.close()
            try:
                await asyncio.wait_for(self._emptied.wait(), _CLOSING_SECONDS)
            except TimeoutError:
                for connection in list(self.connections):
                    connection.transport.abort()


async def open_listener(manager: SessionManager, sock: socket.socket, tls: ssl.SSLContext | None) -> Listener:
    listener = FedproListener(manager, tls)
    await listener.listen(sock)
    return listener
