"""The Federate Protocol's frames, as both ends see them.

Each end counts its frames with plain integers. The wire keeps their low 31 bits; `widen` restores the rest.

Names and numbers: Reprinted with permission from IEEE 1516.1(TM)-2025
"""

from __future__ import annotations

import struct
from collections.abc import Iterator
from typing import TYPE_CHECKING

from rti.wire import messages as pb

if TYPE_CHECKING:
    from websockets.frames import Frame as WebSocketFrame
    from websockets.protocol import Protocol as WebSocketProtocol

VERSION = 1
PORT = 15164
TLS_PORT = 15165

# Length, the sender's number for the frame, session, the last number that the sender has received, type.
HEADER = struct.Struct(">IIQII")
HEADER_SIZE = HEADER.size
# A header followed by the number of the frame that it answers.
ANSWER = struct.Struct(">IIQIII")
ANSWER_SIZE = ANSWER.size
WORD = struct.Struct(">I")
TWO_WORDS = struct.Struct(">II")

NUMBER_MASK = 0x7FFFFFFF
NO_NUMBER = 0x80000000

# Frame types. Plain integers, because the per-frame loops compare them.
NEW_SESSION = 1
NEW_SESSION_STATUS = 2
HEARTBEAT = 3
HEARTBEAT_RESPONSE = 4
TERMINATE = 5
TERMINATED = 6
RESUME = 10
RESUME_STATUS = 11
CALL = 20
CALL_RESPONSE = 21
CALLBACK = 22
CALLBACK_RESPONSE = 23

# Statuses of a new session, then of a resume.
SUCCESS = 0
UNSUPPORTED_VERSION = 1
OUT_OF_RESOURCES = 2
UNKNOWN_SESSION = 1
TOO_FEW_FRAMES_KEPT = 2

# How a serialised advance request begins: an empty one is its field's key and a length of 0.
ADVANCE_KEYS = tuple(
    pb.CallRequest(**{f"{service}Request": {}}).SerializeToString()[:-1]
    for service in (
        "timeAdvanceRequest",
        "timeAdvanceRequestAvailable",
        "nextMessageRequest",
        "nextMessageRequestAvailable",
    )
)


class BadFrame(Exception):
    """The other end broke the protocol."""


def pack(kind: int, number: int, session: int, last_received: int, *words: int) -> bytes:
    """A control frame. The numbers are given as they travel."""
    payload = b"".join(map(WORD.pack, words))
    return HEADER.pack(HEADER_SIZE + len(payload), number, session, last_received, kind) + payload


def widen(travelled: int, near: int) -> int:
    """The count closest to `near` that travels as the given number."""
    half = NO_NUMBER // 2
    return near + ((travelled - near + half) & NUMBER_MASK) - half


def each_frame(frames: bytes) -> Iterator[bytes]:
    """Splits whole frames of our own making."""
    start = 0
    while start < len(frames):
        end = start + WORD.unpack_from(frames, start)[0]
        yield frames[start:end]
        start = end


def frames_to_resend(frames: bytes, last_received: int) -> bytes:
    """Those of our own frames that came after the given one. Control frames are never sent again."""
    wanted = []
    for frame in each_frame(frames):
        _, number, _, _, kind = HEADER.unpack_from(frame)
        if kind >= CALL and widen(number, last_received) > last_received:
            wanted.append(frame)
    return b"".join(wanted)


def as_websocket_messages(protocol: WebSocketProtocol, frames: bytes) -> bytes:
    """One binary message per frame, after whatever else the WebSocket has to send."""
    if frames and protocol.state.name != "OPEN":
        raise ConnectionResetError("the WebSocket is closing")
    for frame in each_frame(frames):
        protocol.send_binary(frame)
    return b"".join(protocol.data_to_send())


def websocket_payload(messages: list[WebSocketFrame]) -> bytes:
    """The binary messages as one stream: the other end may have cut them anywhere."""
    if any(message.opcode.name == "TEXT" for message in messages):
        raise BadFrame("a WebSocket text message, where only binary ones belong")
    return b"".join(message.data for message in messages if message.opcode.name in ("BINARY", "CONT"))


class Reassembler:
    """Holds the start of a frame until the rest has come, joining the pieces only once."""

    __slots__ = ("_missing", "_pieces")

    def __init__(self) -> None:
        self._pieces: list[bytes] = []
        self._missing = 0

    def add(self, data: bytes) -> bytes:
        """Everything not yet consumed, or nothing while too little has come."""
        if not self._pieces:
            return data
        self._pieces.append(data)
        self._missing -= len(data)
        if self._missing > 0:
            return b""
        pieces, self._pieces = self._pieces, []
        return b"".join(pieces)

    def keep(self, rest: bytes) -> None:
        """Takes back an unfinished frame. Its length, if its header is whole, has been checked."""
        self._pieces = [rest]
        self._missing = WORD.unpack_from(rest)[0] - len(rest) if len(rest) >= HEADER_SIZE else 1
