"""Back-pressure: a federate whose queue is full holds back those who fill it.

Theory of operation

What waits for a federate is in two places: its session's send buffer, until it reads, and the kernel, until it
advances. When either passes `queue_bytes` the queue is full. Its best-effort messages in receive order are then
dropped, and whoever adds anything else is held, until both places are half empty.

A held session's calls are not carried out, so its federate soon waits for a response. It must not take us for dead
meanwhile, nor we it. gRPC answers pings by itself. A Federate Protocol connection reads on into a bounded backlog,
and answers the heartbeats in it (see held_input.py). The silence of a held session is not counted.

A hold must never deadlock, so no sender is held while the receiver itself waits for it: by way of another hold,
logical time, a synchronization point or a save. The queue then grows, and at `queue_limit_bytes` the offender is
resigned. So is a receiver that holds others back for `stall_timeout` without taking anything. Holds never cross from
one federation to another.

Dropping changes what a federate gets, so it is a journalled input. A hold changes only when calls are read, and is not.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field

import structlog

from rti.kernel.state import Federate, Federation
from rti.server.sessions.journaled_state import JournaledState
from rti.server.sessions.session import Session
from rti.server.settings import Settings, flag
from rti.wire.generated import journal_pb2 as stored

log = structlog.get_logger()

# A queued callback is about this much larger than the call that caused it, at most.
CALL_OVERHEAD = 128
_MEASURE_SECONDS = 1.0


@dataclass(slots=True)
class _FullQueue:
    """One full queue."""

    holds: dict[Session, None] = field(default_factory=dict)
    stalled_for: float = 0.0
    progress: tuple[object, ...] = ()
    measured: int = 0
    """What the kernel held. Measuring takes a while, so between times what has left it is subtracted."""
    delivered_then: int = 0
    measured_ago: float = 0.0
    excused: bool = False
    """A sender was resigned for overfilling it, so its limit is doubled until the receiver catches up."""

    def measure(self, receiver: Session, size: int) -> None:
        self.measured, self.delivered_then, self.measured_ago = size, _delivered(receiver), 0.0

    def in_kernel(self, receiver: Session) -> int:
        if receiver.connection.federate is None:
            return 0
        return self.measured - (_delivered(receiver) - self.delivered_then)


class BackPressure:
    def __init__(
        self, settings: Settings, state: JournaledState, expel: Callable[[Session, str], None]
    ) -> None:
        self._settings = settings
        self._state = state
        self._expel = expel
        self.full_queues = {session: _FullQueue() for session in state.sessions.values() if session.dropping}
        self._unmeasured: dict[str, int] = {}
        """By federation: the bytes sent since its kernel queues were measured."""

    def after_calls(self, sender: Session, size: int, serial: int, receivers: list[Session]) -> None:
        """May be put off while no queue is full. `size` is that of the calls since the last time.

        `serial` is that of the federation's last message before the last batch of them.
        """
        full = self._settings.queue_bytes
        if federate := sender.connection.federate:
            federation = federate.federation
            sent = self._unmeasured.get(federation.name, 0) + size
            self._unmeasured[federation.name] = sent
            if sent > full // 8:
                self._measure(federation)
        for receiver in receivers:
            if receiver.send_buffer.unsent_bytes > full and receiver is not sender:
                # Only what gets past the dropping of best-effort traffic is a reason to hold its sender.
                if receiver.dropping:
                    self._hold(sender, receiver)
                self._full_queue(receiver)
        if sender.send_buffer.unsent_bytes > full:
            self.check_own_queue(sender)
        if self.full_queues:
            for receiver, queue in list(self.full_queues.items()):
                if queue.in_kernel(receiver) > full and _should_wait_for_advance(sender, receiver, serial):
                    self._hold(sender, receiver)
            self.review()

    def check_own_queue(self, session: Session) -> None:
        if session.send_buffer.unsent_bytes > self._settings.queue_bytes:
            self._full_queue(session)
            # A joined federate is not held for its own output, as it may read once its write is through.
            # If it never reads, it is resigned at the queue's limit.
            if session.connection.federate is None:
                self._hold(session, session)

    def review(self, seconds: float = 0.0) -> None:
        """Lets go of whoever need not wait any longer, and resigns offenders. `seconds` have passed."""
        for receiver, queue in list(self.full_queues.items()):
            if seconds:
                queue.measured_ago += seconds
                if queue.measured_ago >= _MEASURE_SECONDS:
                    queue.measure(receiver, receiver.connection.queued_bytes())
                progress = _progress(receiver)
                stalled = queue.holds and progress == queue.progress and not _is_blameless(receiver)
                queue.stalled_for, queue.progress = queue.stalled_for + seconds if stalled else 0.0, progress
            self._review(receiver, queue)
        if seconds and len(self._unmeasured) > len(federations := self._state.kernel.federations):
            self._unmeasured = {name: sent for name, sent in self._unmeasured.items() if name in federations}

    def drained(self, receiver: Session) -> None:
        if queue := self.full_queues.get(receiver):
            self._review(receiver, queue)

    def forget(self, session: Session) -> None:
        for receiver in list(session.held_by):
            self._release(session, receiver)
        if queue := self.full_queues.get(session):
            for sender in list(queue.holds):
                self._release(sender, session)
            del self.full_queues[session]

    def _measure(self, federation: Federation) -> None:
        self._unmeasured[federation.name] = 0
        for member in federation.federates.values():
            if (connection := member.connection) is not None:
                receiver, size = self._state.by_connection[connection.number], connection.queued_bytes()
                if size > self._settings.queue_bytes or receiver in self.full_queues:
                    self._full_queue(receiver).measure(receiver, size)

    def _review(self, receiver: Session, queue: _FullQueue) -> None:
        settings, unread = self._settings, receiver.send_buffer.unsent_bytes
        federate, in_kernel = receiver.connection.federate, queue.in_kernel(receiver)
        low = settings.queue_bytes // 2
        for sender in list(queue.holds):
            together = sender is receiver or _together(sender, receiver)
            if not together or (
                unread <= low and (in_kernel <= low or not _may_wait_for_advance(sender, receiver))
            ):
                self._release(sender, receiver)
        if unread <= low and in_kernel <= low:
            del self.full_queues[receiver]
            self._state.commit(stored.Input(session=receiver.id, dropping=False))
        elif queue.holds and queue.stalled_for >= settings.stall_timeout > 0:
            queue.stalled_for = 0.0
            self._expel(
                receiver,
                f"its queue was full and it took nothing from it for {settings.stall_timeout:g} s, "
                f"holding up others ({flag('stall_timeout')})",
            )
        elif federate is not None and max(unread, in_kernel) > settings.queue_limit_bytes * (
            1 + queue.excused
        ):
            self._overflow(receiver, federate, queue)

    def _overflow(self, receiver: Session, federate: Federate, queue: _FullQueue) -> None:
        limit = self._settings.queue_limit_bytes
        over = f"more than {limit} bytes ({flag('queue_limit_bytes')})"
        flooder = None if queue.excused or federate.clock.request is None else _largest_sender(federate)
        if receiver.send_buffer.unsent_bytes > limit:
            self._expel(receiver, f"the federate left {over} unread")
        elif flooder is None or flooder.connection is None:
            self._expel(receiver, f"{over} were waiting for it to advance")
        else:
            # It is asking for those very messages, so the fault lies with whoever sent them.
            queue.excused = True
            reason = f"the federate sent {federate.name!r} {over} for times that it had not let the federation reach"
            self._expel(self._state.by_connection[flooder.connection.number], reason)

    def _full_queue(self, receiver: Session) -> _FullQueue:
        if receiver not in self.full_queues:
            self.full_queues[receiver] = _FullQueue(progress=_progress(receiver))
            self._state.commit(stored.Input(session=receiver.id, dropping=True))
            log.debug("queue full", **receiver.log_fields)
        return self.full_queues[receiver]

    def _hold(self, sender: Session, receiver: Session) -> None:
        queue = self._full_queue(receiver)
        if sender is not receiver and (_is_held_by(receiver, sender) or not _together(sender, receiver)):
            return
        if not sender.held_by and sender.link is not None:
            sender.link.set_reading(False)
        queue.holds[sender] = sender.held_by[receiver] = None

    def _release(self, sender: Session, receiver: Session) -> None:
        del self.full_queues[receiver].holds[sender], sender.held_by[receiver]
        if not sender.held_by and sender.link is not None:
            sender.link.set_reading(True)


def _delivered(receiver: Session) -> int:
    return receiver.bytes_out + receiver.send_buffer.unsent_bytes


def _progress(receiver: Session) -> tuple[object, ...]:
    """Changes when it reads or advances."""
    federate = receiver.connection.federate
    return receiver.bytes_out, federate and federate.clock.time


def _is_blameless(receiver: Session) -> bool:
    """It has read everything, and waits for a grant."""
    federate = receiver.connection.federate
    return (
        federate is not None and federate.clock.request is not None and not receiver.send_buffer.unsent_bytes
    )


def _together(sender: Session, receiver: Session) -> bool:
    one, other = sender.connection.federate, receiver.connection.federate
    return one is not None and other is not None and one.federation is other.federation


def _is_held_by(session: Session, holder: Session) -> bool:
    seen, unvisited = set(), [session]
    while unvisited:
        for other in unvisited.pop().held_by:
            if other is holder:
                return True
            if other not in seen:
                seen.add(other)
                unvisited.append(other)
    return False


def _may_wait_for_advance(sender: Session, receiver: Session) -> bool:
    """Whether the receiver can get to its queue with no further call from the sender."""
    source, target = sender.connection.federate, receiver.connection.federate
    if source is None or target is None or source.federation is not target.federation:
        return False
    federation = source.federation
    if federation.frozen:
        return False
    for point in federation.points.values():
        if point.members.get(source, True) is None and any(
            reached is not None for reached in point.members.values()
        ):
            return False
    return not (target.clock.request and source.clock.regulating and _holds_time_back(source, target))


def _holds_time_back(source: Federate, target: Federate) -> bool:
    """Whether the target's next message, or its grant, must wait for the source's bound to move."""
    clock, bound = target.clock, source.clock.bound_rank
    return bound is not None and bound[0] <= min([clock.requested, *clock.queue_times[:1]])


def _should_wait_for_advance(sender: Session, receiver: Session, serial: int) -> bool:
    """Whether it may wait, and has added to the receiver's kernel queue since the message `serial`."""
    source, target = sender.connection.federate, receiver.connection.federate
    if source is None or target is None or source is target or source.federation.last_serial == serial:
        return False
    queues = (target.clock.held, *target.clock.queue.values())
    return _may_wait_for_advance(sender, receiver) and any(
        queue and queue[-1][1] > serial for queue in queues
    )


def _largest_sender(target: Federate) -> Federate | None:
    """Of what the kernel holds for the target; None if that federate has left."""
    sizes: Counter[str] = Counter()
    for entries in target.clock.queue.values():
        for name, _, callback in entries:
            sizes[name] += len(callback)
    largest = max(sizes, key=sizes.__getitem__, default=None)
    return next((member for member in target.federation.federates.values() if member.name == largest), None)
