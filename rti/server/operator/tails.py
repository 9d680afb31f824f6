"""Live tables of calls and callbacks, for `rti tail` and the console.

Traffic is only captured as it passes. It is decoded when a watcher asks for rows, in a bounded share of the
server's time, so a watcher that cannot keep up misses rows and is told so. A tail ends when nobody asks.
"""

import secrets
import time
from collections import deque
from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from rti.kernel.state import Federation
from rti.server.operator.capture import Capture
from rti.server.operator.leases import Lease
from rti.server.operator.tail_rows import Names, Row, RowFilter, rows_of
from rti.server.security.access import Identity
from rti.server.sessions.manager import SessionManager
from rti.wire import exceptions
from rti.wire.generated.operator_pb2 import TailReply, TailRequest
from rti.wire.generated.recording_pb2 import RecordedEntry

MOST_TAILS = 16
MOST_BACKLOG_BYTES = 1 << 20
LEAST_IDLE_SECONDS = 5.0
_MOST_ROWS = 500
_DECODING_SECONDS = 0.01
# A watcher that is behind rests this many times as long as the decoding took.
_REST_FACTOR = 4
_IDLE_REST_SECONDS = 0.1


class _Entry(NamedTuple):
    data: bytes
    messages: int
    """How many calls and callbacks it holds. One with none names federates or objects."""
    federation: Federation | None


class Tail:
    def __init__(self, manager: SessionManager, request: TailRequest, owner: str, lease: Lease) -> None:
        self.owner, self.lease = owner, lease
        self.filters = _filters(request)
        self._manager, self._name, self._wanted = manager, request.federation, RowFilter(request)
        self._backlog: deque[_Entry] = deque()
        self._backlog_bytes = self._missed = 0
        self._names: Names | None = None
        self._rows: Iterator[Row | None] = iter(())
        self._failure = ""
        self._replies = 0
        self._reply = TailReply(notices=self._wanted.mistakes(manager.kernel.federations.get(self._name)))
        self._capture = Capture(manager, self._name, self._add, self._ended)
        self._capture.start()

    def close(self) -> None:
        self.lease.cancel()
        self._capture.stop()

    def reply(self, key: str, received: str) -> TailReply:
        """The next rows; or the last reply again, if the watcher has not got it."""
        if received == str(self._replies):
            self._capture.look_around()
            if self._failure:
                raise exceptions.RTIinternalError(self._failure)
            self._replies, self._reply = self._replies + 1, self._read()
        self._reply.cursor = f"{key}-{self._replies}"
        return self._reply

    def _ended(self, failure: str = "") -> None:
        """A tail goes on after the federation's end, since one of the same name may follow."""
        self._failure = failure

    def _add(self, data: bytes, federate: str, messages: int) -> None:
        if messages and not self._wanted.wants_federate(federate):
            return
        while self._backlog_bytes > MOST_BACKLOG_BYTES:
            oldest = self._take()
            self._missed += oldest.messages
            if not oldest.messages:
                self._learn(oldest)
        self._backlog.append(_Entry(data, messages, self._manager.kernel.federations.get(self._name)))
        self._backlog_bytes += len(data)

    def _take(self) -> _Entry:
        self._backlog_bytes -= len(self._backlog[0].data)
        return self._backlog.popleft()

    def _learn(self, entry: _Entry) -> RecordedEntry:
        parsed, federation = RecordedEntry.FromString(entry.data), entry.federation
        if federation is not None and parsed.HasField("model"):
            self._names = self._names or Names(federation.catalog, federation.time_kind)
            self._names.catalog, self._names.time_kind = federation.catalog, federation.time_kind
        if self._names is not None:
            self._names.learn(parsed)
        return parsed

    def _read(self) -> TailReply:
        reply, started = TailReply(), time.perf_counter()
        if self._missed:
            reply.notices.append(f"{self._missed:,} calls and callbacks came too fast to be shown.")
            self._missed = 0
        for row in self._pending_rows():
            if row is not None:
                reply.rows.append(row)
            if (spent := time.perf_counter() - started) > _DECODING_SECONDS or len(reply.rows) >= _MOST_ROWS:
                reply.rest = min(spent * _REST_FACTOR, LEAST_IDLE_SECONDS / 2)
                return reply
        self._forget_deleted_objects()
        reply.rest = _IDLE_REST_SECONDS
        return reply

    def _pending_rows(self) -> Iterator[Row | None]:
        while True:
            for row in self._rows:  # noqa: UP028  (`yield from` would close it when a reply is full)
                yield row
            if not self._backlog:
                return
            parsed = self._learn(self._take())
            if self._names is not None:
                self._rows = rows_of(parsed, self._names, self._wanted)

    def _forget_deleted_objects(self) -> None:
        federation = self._manager.kernel.federations.get(self._name)
        if self._names and federation and len(self._names.objects) > 2 * len(federation.instances) + 1000:
            known = self._names.objects
            self._names.objects = {
                handle: known[handle] for handle in known.keys() & federation.instances.keys()
            }


class Tails:
    def __init__(self, manager: SessionManager) -> None:
        self._manager = manager
        self._open: dict[str, Tail] = {}

    def reply(self, caller: Identity, request: TailRequest) -> TailReply:
        key, _, received = request.cursor.partition("-")
        tail = self._open.get(key)
        if tail is not None and tail.owner == caller.name and tail.filters == _filters(request):
            reply = tail.reply(key, received)
        else:
            was_lost = bool(key) and tail is None
            if tail is not None and tail.owner == caller.name:  # It has changed its filters.
                self._remove(key)
            if len(self._open) >= MOST_TAILS:
                raise exceptions.RTIinternalError(f"the server already has {MOST_TAILS} tails, its limit")
            key = secrets.token_hex(8)
            tail = self._open[key] = Tail(
                self._manager, request, caller.name, Lease(partial(self._remove, key))
            )
            reply = tail.reply(key, "")
            if was_lost:
                reply.notices.append(
                    "Rows may be missing here: the RTI restarted, or was not asked for a while."
                )
        tail.lease.expire_in(max(self._manager.settings.grace, LEAST_IDLE_SECONDS))
        return reply

    def close(self) -> None:
        for key in list(self._open):
            self._remove(key)

    def _remove(self, key: str) -> None:
        self._open.pop(key).close()


def _filters(request: TailRequest) -> TailRequest:
    filters = TailRequest()
    filters.CopyFrom(request)
    filters.ClearField("cursor")
    return filters
