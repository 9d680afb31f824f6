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

from collections import deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Protocol

from rti.kernel import Connection
from rti.server.security.access import Identity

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


Chunk = tuple[int, bytes]
"""Framed bytes, after the last number that they use."""


class SendBuffer:
    """What a client may not have yet: first the chunks already written, then those still to write."""

    __slots__ = ("forgotten", "offered", "unsent", "unsent_bytes", "written", "written_bytes")

    def __init__(self) -> None:
        self.written: deque[Chunk] = deque()
        self.unsent: deque[Chunk] = deque()
        self.written_bytes = 0
        self.unsent_bytes = 0
        self.forgotten = 0
        """Nothing up to this number can be sent again."""
        self.offered = 0
        """The client can have nothing beyond this number."""

    def __iter__(self) -> Iterator[Chunk]:
        yield from self.written
        yield from self.unsent

    def add(self, number: int, data: bytes) -> None:
        self.unsent.append((number, data))
        self.unsent_bytes += len(data)

    def take(self, most: int, keep: int) -> bytes:
        """About `most` bytes to write. At least `keep` bytes written before them stay for a resume."""
        while self.written_bytes > keep and self.written_bytes - len(self.written[0][1]) >= keep:
            self._forget_written()
        taken, size = [], 0
        while self.unsent and size < most:
            chunk = self.unsent.popleft()
            self.written.append(chunk)
            taken.append(chunk[1])
            size += len(chunk[1])
        self.unsent_bytes -= size
        self.written_bytes += size
        if taken:
            self.offered = max(self.offered, chunk[0])
        return b"".join(taken)

    def assume_written(self) -> None:
        """After a restart, the client may have any of it."""
        self.written += self.unsent
        self.written_bytes += self.unsent_bytes
        self.unsent.clear()
        self.unsent_bytes = 0
        self.offered = self.written[-1][0] if self.written else self.forgotten

    def rewind(self) -> None:
        """What has not been acknowledged is to be written again."""
        self.unsent.extendleft(reversed(self.written))
        self.unsent_bytes += self.written_bytes
        self.written.clear()
        self.written_bytes = 0

    def acknowledge(self, number: int) -> None:
        while self.written and self.written[0][0] <= number:
            self._forget_written()
        # After a restart the client may have what this process never wrote.
        while self.unsent and self.unsent[0][0] <= number:
            self.forgotten, data = self.unsent.popleft()
            self.unsent_bytes -= len(data)

    def _forget_written(self) -> None:
        self.forgotten, data = self.written.popleft()
        self.written_bytes -= len(data)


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
    calls: int = 0
    callbacks: int = 0
    bytes_out: int = 0

    @property
    def log_fields(self) -> dict[str, object]:
        fields: dict[str, object] = {"connection": self.connection.number}
        if federate := self.connection.federate:
            fields |= {"federate": federate.name, "federation": federate.federation.name}
        return fields
