"""Wraps responses and callbacks in frames, in the dialect that a client's connect call asks for."""

from rti.server.sessions.call_batch import parse_call
from rti.server.sessions.session import Framing, Session
from rti.server.transports.fedpro import evolved
from rti.server.transports.fedpro.step_frames import Frames
from rti.wire.connect_settings import ConnectSettings


class _EvolvedFrames(Frames):
    def callbacks(self, session: Session, callbacks: list[bytes]) -> bytes:
        return super().callbacks(session, evolved.translate_callbacks(session.connection, callbacks))


STANDARD: Framing = Frames("fedpro")
SDK: Framing = Frames("fedpro-prompt", standard=False)
EVOLVED: Framing = _EvolvedFrames("fedpro-evolved", translate_refusals=evolved.translate_responses)
FRAMINGS = (STANDARD, SDK, EVOLVED)


def connect_settings(call: bytes) -> ConnectSettings | None:
    """None for any but a connect call."""
    request = parse_call(call)
    service = request.WhichOneof("callRequest") or ""
    return ConnectSettings.of(getattr(request, service)) if service.startswith("connect") else None


def asked_for(settings: ConnectSettings) -> Framing:
    return EVOLVED if settings.evolved else SDK if settings.sdk else STANDARD
