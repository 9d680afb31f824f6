"""What a client has sent while back-pressure holds it back."""

from collections import deque

from rti.server.transports.fedpro.frame_checks import check_start
from rti.wire.frames import HEADER, HEADER_SIZE, HEARTBEAT

MOST_BYTES = 1 << 20


class HeldInput:
    """Keeps whole frames in order, in the chunks in which they were read, and picks out the heartbeats."""

    def __init__(self) -> None:
        self._chunks: deque[bytes] = deque()
        self.size = 0
        self.last_heartbeat: int | None = None

    @property
    def full(self) -> bool:
        return self.size >= MOST_BYTES

    def add(self, data: bytes, session_id: int, largest: int) -> tuple[list[int], bytes]:
        """Gives the numbers of the heartbeats, and the start of an unfinished frame. Raises BadFrame."""
        kept, heartbeats, start = [], [], 0
        while True:
            check_start(data, start, session_id, largest)
            if len(data) - start < HEADER_SIZE:
                break
            length, number, _, _, kind = HEADER.unpack_from(data, start)
            if start + length > len(data):
                break
            if kind == HEARTBEAT:
                heartbeats.append(number)
                self.last_heartbeat = number
            else:
                kept.append(data[start : start + length])
            start += length
        if kept:
            self._chunks.append(b"".join(kept))
            self.size += len(self._chunks[-1])
        return heartbeats, data[start:]

    def take(self) -> bytes:
        """The oldest chunk; nothing if there is none."""
        chunk = self._chunks.popleft() if self._chunks else b""
        self.size -= len(chunk)
        return chunk
