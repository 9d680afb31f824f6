"""Refuses a client's frame that breaks the protocol, and says how it does."""

from rti.wire import frames
from rti.wire.frames import ANSWER_SIZE, CALL, CALLBACK_RESPONSE, HEADER, HEADER_SIZE, NO_NUMBER, BadFrame

FIRST_FRAMES = {frames.NEW_SESSION: HEADER_SIZE + 4, frames.RESUME: HEADER_SIZE + 8}
"""The length of each type of frame that may open a connection."""
_CONTROL_FRAMES = {frames.HEARTBEAT: HEADER_SIZE, frames.TERMINATE: HEADER_SIZE}


class OversizeFrame(BadFrame):
    """The protocol allows it, and this server's settings do not."""

    def __init__(self, what: str, largest: int) -> None:
        super().__init__(
            f"{what}, and --max-message-bytes allows {largest}; send less in one call, or raise that"
        )


def check_start(data: bytes, start: int, own: int | None, largest: int) -> None:
    """Refuses a frame as soon as enough of it has come to tell. `own` is None before there is a session."""
    if len(data) - start < frames.WORD.size:
        return
    (length,) = frames.WORD.unpack_from(data, start)
    if own is None and length not in FIRST_FRAMES.values():
        grpc = "; gRPC has a port of its own" if data.startswith(b"PRI ") else ""
        raise BadFrame(f"bytes that do not open a Federate Protocol session{grpc}")
    if length < HEADER_SIZE:
        raise BadFrame(f"a frame of {length} bytes, which is shorter than a header")
    if length > largest:
        raise OversizeFrame(f"a frame of {length} bytes", largest)
    if len(data) - start < HEADER_SIZE:
        return
    _, number, session, _, kind = HEADER.unpack_from(data, start)
    if own is not None and session != own:
        raise BadFrame("a frame with another session's id")
    if own is not None and number >= NO_NUMBER:
        raise BadFrame(f"a frame of type {kind} with no sequence number")
    if own is not None and (
        kind == CALL or (kind == CALLBACK_RESPONSE and not HEADER_SIZE < length < ANSWER_SIZE)
    ):
        return
    if length != (FIRST_FRAMES if own is None else _CONTROL_FRAMES).get(kind):
        raise BadFrame(f"a frame of type {kind} and {length} bytes, which does not belong there")
