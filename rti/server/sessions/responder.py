"""Runs the calls that clients send, and writes what they lead to.

Answers are written once per pass of the event loop, after the journal, so that whatever came in together shares
one write to each. This is the part of the session manager that every time step uses.
"""

import asyncio
import time
from collections.abc import Callable, Sequence

import structlog

from rti.kernel.call import may_ask_for
from rti.kernel.call_loop import any_refused
from rti.kernel.state import Federate
from rti.server.sessions.back_pressure import CALL_OVERHEAD, BackPressure
from rti.server.sessions.call_batch import NAMING_FEDERATIONS
from rti.server.sessions.outgoing_callbacks import CHUNK_BYTES
from rti.server.sessions.session import Session
from rti.server.settings import Settings
from rti.server.storage.store import Storage
from rti.wire.generated import journal_pb2 as stored

log = structlog.get_logger()

UNIDENTIFIED_BYTES = 64 * 1024
"""The largest message of a client that has not shown who it is."""


class Responder:
    def __init__(
        self,
        settings: Settings,
        storage: Storage,
        back_pressure: BackPressure,
        fail: Callable[[OSError], None],
    ) -> None:
        self.now = time.time
        self._storage, self._state, self._back_pressure, self._fail = (
            storage,
            storage.state,
            back_pressure,
            fail,
        )
        self._message_bytes = min(settings.message_bytes, 2**62)
        self._queue_bytes = min(settings.queue_bytes, 2**62)
        self._replay_bytes = min(settings.replay_bytes, 2**62)
        self._loop = asyncio.get_running_loop()
        self._stopped = False
        self._due: dict[Session, None] = {}
        self._flush_is_scheduled = False

    def largest_message(self, session: Session | None) -> int:
        if session is not None and session.identity is not None:
            return self._message_bytes
        return min(self._message_bytes, UNIDENTIFIED_BYTES)

    def carry_out(
        self,
        session: Session,
        calls: list[bytes],
        size: int,
        refusals: dict[int, bytes],
        numbers: Sequence[int],
        defer_responses: bool,
    ) -> None:
        """Runs calls that came in `size` bytes. Deferred responses wait for the grant of a pending advance."""
        if session.ended or self._stopped:
            return
        state, connection = self._state, session.connection
        member = connection.federate
        serial = 0 if member is None else member.federation.last_serial
        session.silent_for = 0.0
        guarded = may_ask_for(calls, NAMING_FEDERATIONS)
        if guarded:
            self._check(session, calls, refusals)
        already = len(state.called_back)
        responses = state.run(session, calls, numbers, refusals, guarded, self.now())
        federate = connection.federate
        if federate is not member:
            _log_membership(session, member, federate)
        waits = defer_responses and federate is not None and federate.clock.request is not None
        if not waits or any_refused(responses):
            self._due[session] = None
        session.unreported += size + CALL_OVERHEAD * len(calls)
        if self._concerns_back_pressure(session, already):
            size, session.unreported = session.unreported, 0
            self._back_pressure.after_calls(session, size, serial, state.called_back[already:])
        if state.called_back or state.effects or (self._due and state.journal is not None):
            self._schedule_flush()
        elif self._due:
            self._flush()  # There is no write to share, and a client that awaits each response is waiting.

    def _check(self, session: Session, calls: list[bytes], refusals: dict[int, bytes]) -> None:
        """Checks and rewrites the calls that the kernel must not take on trust."""
        raise NotImplementedError

    def _concerns_back_pressure(self, sender: Session, first_receiver: int) -> bool:
        full, called_back = self._queue_bytes, self._state.called_back
        for index in range(first_receiver, len(called_back)):
            receiver = called_back[index]
            if receiver.send_buffer.unsent_bytes > full:
                return True
        if sender.send_buffer.unsent_bytes > full or sender.unreported > full >> 10:
            return True
        return len(self._back_pressure.full_queues) > 0

    def acknowledge(self, session: Session, number: int) -> None:
        if session.acknowledged < number <= session.send_buffer.offered:
            session.acknowledged = number
            session.send_buffer.acknowledge(number)

    def note_received(self, session: Session, number: int, answered: int | None) -> None:
        if not self._stopped:
            self._state.note_received(session, number, answered)

    def set_writable(self, session: Session, writable: bool) -> None:
        session.writable = writable
        if writable and session.send_buffer.unsent_bytes:
            self._due[session] = None
            self._schedule_flush()

    def _commit(self, entry: stored.Input) -> None:
        if not self._stopped:
            self._state.commit(entry)
            self._schedule_flush()

    def _schedule_flush(self) -> None:
        if not self._flush_is_scheduled:
            self._flush_is_scheduled = True
            self._loop.call_soon(self._flush)

    def _flush(self) -> None:
        self._flush_is_scheduled = False
        if not self.write_ahead():
            return
        due, self._state.called_back = self._state.called_back, []
        if self._due:
            due, self._due = [*self._due, *due], {}
        for session in due:
            send_buffer = session.send_buffer
            while session.writable and send_buffer.unsent_bytes and session.link is not None:
                data = send_buffer.take(CHUNK_BYTES, self._replay_bytes)
                session.bytes_out += len(data)
                session.link.write(data)
        # Only after the writes, since it may add inputs that the journal does not have yet.
        for session in due:
            if session.dropping and not session.ended:
                self._back_pressure.drained(session)

    def write_ahead(self) -> bool:
        """Puts every input so far on record, and tells whether clients may be answered."""
        state = self._state
        if not self._stopped and (
            state.journal is not None or state.effects or state.kernel.has_service_reports()
        ):
            try:
                self._storage.write_ahead()
            except OSError as error:
                self.give_up(error)
        return not self._stopped

    def give_up(self, error: OSError) -> None:
        self._stopped = True
        self._fail(error)


def _log_membership(session: Session, before: Federate | None, after: Federate | None) -> None:
    if before is not None:
        log.info("resigned", federate=before.name, federation=before.federation.name)
    if after is not None:
        transport = session.framing.transport
        log.info("joined", **session.log_fields, transport=transport, door=transport, peer=session.address)
