"""Sends captured traffic to recorders, and keeps each entry until its recorder has it.

The federation never waits for a recorder: one that falls too far behind is cut off.
"""

import asyncio
from collections.abc import AsyncIterator, Callable, Iterator
from contextlib import contextmanager
from functools import partial
from itertools import islice

import structlog

from rti.server.operator.capture import Capture
from rti.server.operator.leases import Lease, lease_key
from rti.server.security.access import Identity
from rti.server.sessions.manager import SessionManager
from rti.server.sessions.operator_streams import OperatorStream
from rti.server.settings import flag
from rti.wire import exceptions
from rti.wire.generated.operator_pb2 import CaptureRequest, Excerpt
from rti.wire.generated.recording_pb2 import RecordedEntry

log = structlog.get_logger()

MOST_RECORDERS = 8
MOST_BACKLOG_BYTES = 128 << 20
_EXCERPT_BYTES = 1 << 20
_GATHER_SECONDS = 0.05


class Recording:
    def __init__(
        self, manager: SessionManager, stream: OperatorStream, lease: Lease, *, recovered: bool
    ) -> None:
        self._manager, self._streams, self.stream, self.lease = (
            manager,
            manager.operator_streams,
            stream,
            lease,
        )
        self._capture = Capture(manager, stream.federation, self._add, self.finish)
        if stream.ending is None:
            self._capture.start(introduce=not recovered)

    @property
    def is_delivered(self) -> bool:
        return self.stream.ending is not None and not self.stream.entries

    def take(self, request: CaptureRequest) -> None:
        self._streams.acknowledge(self.stream, request.received)
        if request.finish:
            self.finish()

    async def excerpts(self, is_current: Callable[[], bool]) -> AsyncIterator[Excerpt]:
        """Every entry that has not been acknowledged, and then those that follow."""
        stream, sent = self.stream, self.stream.acknowledged
        entries: list[bytes] = []
        has_more, is_first = bool(stream.entries), True
        while is_current():
            last = stream.ending is not None and not has_more
            if entries or last or is_first:
                # After a crash, the recorder must not have what the journal lacks.
                if self._manager.settings.journal and not self._manager.write_ahead():
                    raise exceptions.ConnectionFailed("the RTI is stopping")
                yield Excerpt(entries=entries, last=last, failure=stream.ending if last else None)
            if last:
                return
            if not has_more and stream.ending is None:
                await asyncio.sleep(_GATHER_SECONDS)
                self.look_around()
            entries, room, is_first = [], _EXCERPT_BYTES, False
            for entry in islice(stream.entries, max(sent - stream.acknowledged, 0), None):
                entries.append(entry)
                if (room := room - len(entry)) <= 0:
                    break
            sent = max(sent, stream.acknowledged) + len(entries)
            has_more = sent < stream.acknowledged + len(stream.entries)

    def look_around(self) -> None:
        self._capture.look_around()

    def finish(self, failure: str = "") -> None:
        if self.stream.ending is None:
            self._capture.stop()
            if not failure:
                self._add(RecordedEntry(wall_time=self._manager.now(), ended=True).SerializeToString(), "", 0)
        if self.stream.ending is None:
            self._streams.end(self.stream, failure)

    def _add(self, entry: bytes, federate: str, count: int) -> None:
        if self.stream.ending is None:
            self._streams.add(self.stream, entry)
            if self.stream.size > MOST_BACKLOG_BYTES:
                self._streams.end(
                    self.stream, f"the recorder fell {MOST_BACKLOG_BYTES >> 20} MiB behind the federation"
                )
                self._capture.stop()


class Recordings:
    def __init__(self, manager: SessionManager) -> None:
        self._manager, self._streams = manager, manager.operator_streams
        self._open: dict[str, Recording] = {}
        for stream in list(self._streams.by_key.values()):
            if stream.is_capture:
                grace = max(manager.settings.restart_grace, manager.settings.grace)
                self._add(stream, recovered=True).lease.expire_in(grace)

    @contextmanager
    def connected(
        self, caller: Identity, request: CaptureRequest
    ) -> Iterator[tuple[Recording, Callable[[], bool]]]:
        """Opens or resumes a recording for one stream, and gives the lease's test of that stream."""
        key = lease_key(caller, f"capture {request.id}" if request.id else "")
        recording = self._open.get(key) or self._start(key, caller, request)
        stream = recording.stream
        if stream.federation != request.federation:
            raise exceptions.RTIinternalError("this id belongs to the capture of another federation")
        if not stream.acknowledged <= request.received <= stream.acknowledged + len(stream.entries):
            raise exceptions.RTIinternalError(
                "the recorder has more than the RTI remembers; did it lose power?"
            )
        with recording.lease.connected(self._manager.settings.grace) as is_current:
            try:
                recording.take(request)
                yield recording, is_current
            finally:
                if is_current() and (recording.is_delivered or not request.id):
                    self._remove(key)

    def look_around(self) -> None:
        """Ends the recordings of a federation that is gone, before another can take its name."""
        for recording in self._open.values():
            recording.look_around()

    def close(self) -> None:
        """With a journal they go on after the restart."""
        for recording in self._open.values():
            if self._manager.settings.journal:
                recording.lease.cancel()
            else:
                recording.finish("the RTI was stopped")

    def _start(self, key: str, caller: Identity, request: CaptureRequest) -> Recording:
        if request.resume:
            raise exceptions.RTIinternalError(
                f"the connection was cut for longer than the RTI's {flag('grace')}, "
                f"or the RTI restarted without {flag('journal')}"
            )
        if len(self._open) >= MOST_RECORDERS:
            raise exceptions.RTIinternalError(f"the server already has {MOST_RECORDERS} recorders, its limit")
        log.info("recording", federation=request.federation[:200], by=caller.name)
        return self._add(self._streams.open(key, request.federation, is_capture=True), recovered=False)

    def _add(self, stream: OperatorStream, *, recovered: bool) -> Recording:
        lease = Lease(partial(self._remove, stream.key))
        self._open[stream.key] = Recording(self._manager, stream, lease, recovered=recovered)
        return self._open[stream.key]

    def _remove(self, key: str) -> None:
        recording = self._open.pop(key)
        recording.lease.cancel()
        recording.finish("its recorder has gone")
        self._streams.close(recording.stream)
