"""What is done to callbacks on their way out, for a client that is slow or that answers them."""

from collections.abc import Iterator

from rti.kernel.delivery import tracking
from rti.server.sessions.session import Session
from rti.wire import messages as pb
from rti.wire.handles import BEST_EFFORT

CHUNK_BYTES = 1 << 19


def frame_tracked(session: Session, callbacks: list[bytes]) -> bytes:
    """Frames callbacks for a client that says which of them it has delivered."""
    connection, framing = session.connection, session.framing
    if not framing.standard:
        tracking.number_callbacks(connection, callbacks)
        return framing.callbacks(session, callbacks)
    framed = []

    def frame(part: list[bytes]) -> range:
        first = session.sent + 1
        framed.append(framing.callbacks(session, part))
        return range(first, session.sent + 1)

    tracking.number_frames(connection, callbacks, frame)
    return b"".join(framed)


def in_chunks(callbacks: list[bytes]) -> Iterator[list[bytes]]:
    """A long backlog leaves in chunks, so that a slow reader's progress shows and a resume repeats little."""
    start = size = 0
    for place, callback in enumerate(callbacks):
        if size and size + len(callback) > CHUNK_BYTES:
            yield callbacks[start:place]
            start, size = place, 0
        size += len(callback)
    yield callbacks[start:]


def drop_expendable(session: Session, callbacks: list[bytes]) -> list[bytes]:
    """Counts the callbacks that a slow federate can do without as dropped, and returns the rest."""
    kept = [callback for callback in callbacks if not _is_expendable(callback)]
    session.dropped += len(callbacks) - len(kept)
    return kept


def _is_expendable(serialised: bytes) -> bool:
    """Best-effort and in receive order. Dropping what comes in timestamp order would make runs differ."""
    field, message = pb.CallbackRequest.FromString(serialised).ListFields()[0]
    return (
        field.name.startswith(("reflect", "receive"))
        and message.transportationType.data == BEST_EFFORT
        and getattr(message, "receivedOrderType", pb.RECEIVE) == pb.RECEIVE
    )
