"""Wraps responses and callbacks in frames, in the dialect that a client's connect call asks for."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import repeat

from google.protobuf.message import DecodeError

from rti.server.sessions.session import Framing, Session
from rti.server.transports.fedpro import evolved
from rti.wire import messages as pb
from rti.wire.connect_settings import ConnectSettings
from rti.wire.frames import (
    ANSWER,
    ANSWER_SIZE,
    CALL_RESPONSE,
    CALLBACK,
    HEADER_END,
    HEADER_SIZE,
    NUMBER_MASK,
    SHARED_HEADER,
    numbers_after,
)

TRANSPORT = "fedpro"


@dataclass(frozen=True, slots=True)
class _Frames:
    name: str
    standard: bool = True
    transport: str = TRANSPORT

    def responses(self, session: Session, responses: list[bytes], numbers: Sequence[int]) -> bytes:
        pack, own, received, sent = ANSWER.pack, session.id, session.received, session.sent
        parts: list[bytes] = []
        for response, call in zip(responses, numbers, strict=True):
            sent += 1
            parts += (
                pack(ANSWER_SIZE + len(response), sent & NUMBER_MASK, own, received, CALL_RESPONSE, call),
                response,
            )
        session.sent = sent
        return b"".join(parts)

    def callbacks(self, session: Session, callbacks: list[bytes]) -> bytes:
        lengths = [HEADER_SIZE + len(callback) for callback in callbacks]
        end = HEADER_END.pack(session.id, session.received, CALLBACK)
        parts = [b""] * (2 * len(callbacks))
        parts[::2] = map(
            SHARED_HEADER.pack, lengths, numbers_after(session.sent, len(callbacks)), repeat(end)
        )
        parts[1::2] = callbacks
        session.sent += len(callbacks)
        return b"".join(parts)


class _EvolvedFrames(_Frames):
    def responses(self, session: Session, responses: list[bytes], numbers: Sequence[int]) -> bytes:
        return super().responses(session, evolved.translate_responses(responses), numbers)

    def callbacks(self, session: Session, callbacks: list[bytes]) -> bytes:
        return super().callbacks(session, evolved.translate_callbacks(session.connection, callbacks))


STANDARD: Framing = _Frames("fedpro")
SDK: Framing = _Frames("fedpro-prompt", standard=False)
EVOLVED: Framing = _EvolvedFrames("fedpro-evolved")
FRAMINGS = (STANDARD, SDK, EVOLVED)


def connect_settings(call: bytes) -> ConnectSettings | None:
    """None for any but a connect call."""
    try:
        request = pb.CallRequest.FromString(call)
    except DecodeError:
        return None
    service = request.WhichOneof("callRequest") or ""
    return ConnectSettings.of(getattr(request, service)) if service.startswith("connect") else None


def asked_for(settings: ConnectSettings) -> Framing:
    return EVOLVED if settings.evolved else SDK if settings.sdk else STANDARD
