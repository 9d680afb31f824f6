"""A session: one client's numbered stream, which outlives the sockets that carry it.

Theory of operation. Each end numbers what it sends, and says in everything that it sends which number it has last
received. The server keeps what it has sent in the session's send buffer until the client acknowledges it, or until
`replay_bytes` of newer data have followed it. The client keeps its calls in the same way.

A session is attached to at most one link, which is a socket or a gRPC stream. When the link breaks, the federate
stays joined for a grace time, and its callbacks collect in the send buffer. The client resumes by opening a new
link and giving the session's id and the last number that it received. The server answers with the last number that
it received itself, and both send again whatever the other lacks. Every call is therefore carried out once, and every
callback arrives once. If the grace time runs out, or either end no longer has what the other lacks, the session
ends and its federate is resigned.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Protocol

from rti.kernel import Connection
from rti.kernel.records import laid_out_as
from rti.server.security.access import Identity
from rti.server.sessions.send_buffer import SendBuffer, SessionStruct

GRPC = "grpc"
"""The transport whose connections HTTP/2 pings watch, so that the session manager need not."""


class Framing(Protocol):
    """How a transport wraps messages. Recovery runs it again with no socket, so it keeps no state.

    Each method adds to `session.sent` the count of numbers that it uses.
    """

    @property
    def name(self) -> str: ...

    @property
    def transport(self) -> str:
        """A session resumes only on the transport that opened it."""

    @property
    def standard(self) -> bool:
        """Whether the client may be slow to come back, and so gets the longer grace time."""

    def responses(self, session: Session, responses: list[bytes], numbers: Sequence[int]) -> bytes: ...

    def callbacks(self, session: Session, callbacks: list[bytes]) -> bytes: ...


class ClientConnection(Protocol):
    """The socket that carries a session for now."""

    def write(self, data: bytes) -> None: ...

    def set_reading(self, reading: bool) -> None: ...

    def close(self, reason: str) -> None:
        """Closes once what was written has gone. The session manager has already let go of this link."""


class Listener(Protocol):
    async def close(self) -> None: ...


class Observer(Protocol):
    """Sees traffic as it happens, but not as recovery replays it. It must change nothing."""

    def called(self, session: Session, calls: list[bytes], responses: list[bytes]) -> None: ...

    def called_back(self, session: Session, callbacks: list[bytes]) -> None: ...


@laid_out_as(SessionStruct)
@dataclass(slots=True, eq=False)
class Session:
    id: int = field(repr=False)
    """A secret: it is all that a standard client shows to resume."""
    connection: Connection
    framing: Framing
    certificate: str | None
    identity: Identity | None = None
    """None until it has shown who it is."""
    debugging: bool = False
    """It asked not to be given up for its silence."""
    sent: int = 0
    received: int = 0
    send_buffer: SendBuffer = field(default_factory=SendBuffer)
    dropping: bool = False
    dropped: int = 0
    """How many best-effort messages it was too slow to be given."""

    # The rest is about this process and its sockets, and is not journalled.
    link: ClientConnection | None = None
    address: str = ""
    writable: bool = False
    ended: bool = False
    acknowledged: int = 0
    silent_for: float = 0.0
    grace_left: float = 0.0
    """Counts down while there is no link."""
    held_by: dict[Session, None] = field(default_factory=dict, repr=False)
    """The sessions whose full queues keep this one's calls from being read."""
    unreported: int = 0
    """The size of its calls that back-pressure has not been told of."""
    calls: int = 0
    callbacks: int = 0
    bytes_out: int = 0

    @property
    def log_fields(self) -> dict[str, object]:
        fields: dict[str, object] = {"connection": self.connection.number}
        if federate := self.connection.federate:
            fields |= {"federate": federate.name, "federation": federate.federation.name}
        return fields
