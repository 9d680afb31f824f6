"""What the server has yet to send to a client, or may have to send again."""

from collections import deque
from collections.abc import Iterator
from itertools import chain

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
        return chain(self.written, self.unsent)

    def add(self, number: int, data: bytes) -> None:
        if data:
            self.unsent.append((number, data))
            self.unsent_bytes += len(data)

    def take(self, most: int, keep: int) -> bytes:
        """About `most` bytes to write. At least `keep` bytes written before them stay for a resume."""
        while self.written_bytes > keep and self.written_bytes - len(self.written[0][1]) >= keep:
            self._forget_written()
        taken, size = [], 0
        while size < self.unsent_bytes and size < most:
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
        while self.written_bytes and self.written[0][0] <= number:
            self._forget_written()
        # After a restart the client may have what this process never wrote.
        while self.unsent_bytes and self.unsent[0][0] <= number:
            self.forgotten, data = self.unsent.popleft()
            self.unsent_bytes -= len(data)

    def _forget_written(self) -> None:
        self.forgotten, data = self.written.popleft()
        self.written_bytes -= len(data)


class SessionStruct:
    """The C layout of a Session: see kernel/structs.py."""
