"""Wraps responses and callbacks in frames, in the dialect that a client's connect call asks for."""

from collections.abc import Sequence
from dataclasses import dataclass

from rti.server.sessions.call_batch import parse_call
from rti.server.sessions.session import Framing, Session
from rti.server.transports.fedpro import evolved
from rti.server.transports.fedpro.frame_runs import callback_frames, response_frames
from rti.wire.connect_settings import ConnectSettings

TRANSPORT = "fedpro"


@dataclass(frozen=True, slots=True)
class _Frames:
    name: str
    standard: bool = True
    transport: str = TRANSPORT

    def responses(self, session: Session, responses: list[bytes], numbers: Sequence[int]) -> bytes:
        data = response_frames(responses, numbers, session.sent, session.id, session.received)
        session.sent += len(responses)
        return data

    def callbacks(self, session: Session, callbacks: list[bytes]) -> bytes:
        data = callback_frames(callbacks, session.sent, session.id, session.received)
        session.sent += len(callbacks)
        return data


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
    request = parse_call(call)
    service = request.WhichOneof("callRequest") or ""
    return ConnectSettings.of(getattr(request, service)) if service.startswith("connect") else None


def asked_for(settings: ConnectSettings) -> Framing:
    return EVOLVED if settings.evolved else SDK if settings.sdk else STANDARD
