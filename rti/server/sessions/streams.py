"""Runs a session's calls on the kernel, and frames what comes out into each session's numbered stream.

This is the part of the journaled state that every time step uses. journaled_state.py adds the other inputs.
"""

from collections import deque
from collections.abc import Sequence

import structlog

from rti.kernel import Kernel, LoadSave, StoreSave
from rti.kernel.delivery import tracking
from rti.server.security.restricted_calls import call_restricted
from rti.server.sessions.outgoing_callbacks import CHUNK_BYTES, drop_expendable, frame_tracked, in_chunks
from rti.server.sessions.session import Observer, Session
from rti.server.storage.journal import Journal
from rti.wire.generated import journal_pb2 as stored
from rti.wire.generated.session_pb2 import RawCallBatch

log = structlog.get_logger()


class Streams:
    def __init__(self, kernel: Kernel) -> None:
        self.kernel = kernel
        self.by_connection: dict[int, Session] = {}
        self.journal: Journal | None = None
        self.observers: list[Observer] = []
        self.effects: deque[StoreSave | LoadSave] = deque()
        """Storage that the kernel waits for. A `stored` or `loaded` input answers the first."""
        self.called_back: list[Session] = []
        """The sessions that were given callbacks since the last writes."""

    def run(
        self,
        session: Session,
        calls: list[bytes],
        numbers: Sequence[int],
        refusals: dict[int, bytes],
        guarded: bool,
        now: float,
    ) -> list[bytes]:
        """Gives the responses. `guarded` must be true if an answer could depend on the caller's rights."""
        if guarded or refusals:
            responses = call_restricted(
                self.kernel, session.connection, session.identity, calls, refusals, now
            )
        else:
            responses = self.kernel.call_batch(session.connection, calls, now)
        if self.journal is not None:
            self.journal.add(_calls_input(session, calls, numbers, refusals, now))
        session.received = numbers[len(numbers) - 1]
        session.calls += len(calls)
        data = session.framing.responses(session, responses, numbers)
        session.send_buffer.add(session.sent, data)
        for observer in self.observers[:]:
            try:
                observer.called(session, calls, responses)
            except Exception:
                self._drop(observer)
        self._deliver()
        return responses

    def note_received(self, session: Session, number: int, answered: int | None) -> None:
        """The input for callback responses."""
        session.received = number
        if answered is not None:
            tracking.take_answer(session.connection, answered)
        if self.journal is not None:
            entry = stored.Input(
                session=session.id, acknowledged=session.acknowledged, received=number, answered=answered
            )
            self.journal.add(entry.SerializeToString())

    def _deliver(self) -> None:
        for connection, callbacks in self.kernel.take_ready():
            session = self.by_connection[connection.number]
            if session.dropping:
                callbacks = drop_expendable(session, callbacks)
            if callbacks:
                self._call_back(session, callbacks)
        if self.kernel.has_effects():
            self.effects += self.kernel.take_effects()

    def _call_back(self, session: Session, callbacks: list[bytes]) -> None:
        size = 0
        for callback in callbacks:
            size += len(callback)
        if size <= CHUNK_BYTES:
            _add_chunk(session, callbacks)
        else:
            for chunk in in_chunks(callbacks):
                _add_chunk(session, chunk)
        session.callbacks += len(callbacks)
        self.called_back.append(session)
        for observer in self.observers[:]:
            try:
                observer.called_back(session, callbacks)
            except Exception:
                self._drop(observer)

    def _drop(self, observer: Observer) -> None:
        log.exception("an observer failed, and is dropped")
        self.observers.remove(observer)


def _add_chunk(session: Session, callbacks: list[bytes]) -> None:
    if session.connection.undelivered is None:
        session.connection.callbacks_sent += len(callbacks)
        data = session.framing.callbacks(session, callbacks)
    else:
        data = frame_tracked(session, callbacks)
    session.send_buffer.add(session.sent, data)


def _calls_input(
    session: Session, calls: list[bytes], numbers: Sequence[int], refusals: dict[int, bytes], now: float
) -> bytes:
    entry = stored.Input(session=session.id, acknowledged=session.acknowledged)
    content = entry.calls
    content.batch, content.now = RawCallBatch(calls=calls).SerializeToString(), now
    content.numbers.extend(numbers)
    if refusals:
        content.refusals.update(refusals)
    return entry.SerializeToString()
