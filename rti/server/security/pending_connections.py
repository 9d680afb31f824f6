"""Connections that have not yet shown who they are: only so many, and only for so long."""

import structlog

from rti.server.sessions.session import ClientConnection
from rti.server.settings import Settings, flag

log = structlog.get_logger()


class PendingConnections:
    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self._ages: dict[ClientConnection, float] = {}
        self._rejected = 0

    def __len__(self) -> int:
        return len(self._ages)

    def add(self, link: ClientConnection) -> list[tuple[ClientConnection, str]]:
        """Gives the connections to reject, and why. The oldest goes, or idle sockets could lock a federate out."""
        self._ages.setdefault(link, 0.0)
        if len(self._ages) <= self._settings.pending_connections:
            return []
        oldest = next(iter(self._ages))
        return self._reject(
            [oldest], f"too many connections have not identified themselves ({flag('pending_connections')})"
        )

    def discard(self, link: ClientConnection | None) -> None:
        if link is not None:
            self._ages.pop(link, None)

    def age(self, seconds: float) -> list[tuple[ClientConnection, str]]:
        """Gives the connections to reject, and why."""
        most = self._settings.handshake_timeout
        for link in self._ages:
            self._ages[link] += seconds
        late = [link for link, age in self._ages.items() if age >= most > 0]
        return self._reject(
            late, f"it did not identify itself within {most:g} s ({flag('handshake_timeout')})"
        )

    def _reject(self, links: list[ClientConnection], reason: str) -> list[tuple[ClientConnection, str]]:
        for link in links:
            del self._ages[link]
            self._rejected += 1
            # At 1, 2, 4, 8...: a flood of connections must not become a flood of lines.
            if self._rejected.bit_count() == 1:
                log.warning("unidentified connection rejected", why=reason, so_far=self._rejected)
        return [(link, reason) for link in links]
