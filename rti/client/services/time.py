"""Time management, and taking delivery of events."""

from fractions import Fraction

from rti.client.connection.call_encoder import encode_advance
from rti.client.connection.call_queue import Call, CallGroup, Sent
from rti.client.connection.messages import as_time
from rti.client.connection.operations import MOST_READS, Operation, check_timeout, waits
from rti.client.services.base import Services, returns_events
from rti.client.state import fixed_steps
from rti.client.state.federate_state import InstanceRecord
from rti.client.state.joined_federate import JoinedFederate
from rti.wire import exceptions

_SERVICES = (
    ("timeAdvanceRequest", "timeAdvanceRequestAvailable"),
    ("nextMessageRequest", "nextMessageRequestAvailable"),
)
_ADVANCE = _SERVICES[0][0]


class Time(Services):
    @property
    def time(self) -> float:
        """The time last granted."""
        return self._member.clock.time

    @property
    def lookahead(self) -> float | None:
        """None unless the federate is regulating."""
        clock = self._member.clock
        return (clock.stated_lookahead or clock.lookahead) if clock.regulating else None

    @property
    def earliest_time(self) -> float | None:
        """The earliest legal timestamp; None unless the federate is regulating."""
        return self._member.clock.earliest() if self.regulating else None

    @property
    def optimistic_time(self) -> float | None:
        """The optimistic time of the last `flush_queue`."""
        return self._member.optimistic_time

    @property
    def regulating(self) -> bool:
        """Whether it sends in timestamp order, and so holds back constrained federates."""
        return self._member.clock.regulating

    @property
    def constrained(self) -> bool:
        """Whether it receives in timestamp order, and so waits for regulating federates."""
        return self._member.clock.constrained

    @property
    def advancing(self) -> bool:
        """Whether an advance has been requested and not yet granted."""
        return self._member.clock.request is not None

    def encode_time(self, time: float) -> bytes:
        """A time or a lookahead as the management object model carries it."""
        kind = self._member.clock.kind
        return kind.encode(as_time(time, kind))

    def decode_time(self, data: bytes) -> float | None:
        """The reverse of `encode_time`. None for no bytes, which stand for an undefined time."""
        if len(data) not in (0, 8):
            raise exceptions.CouldNotDecode(f"a logical time takes 8 bytes, not {len(data)}")
        return self._member.clock.kind.decode(data) if data else None

    @returns_events
    def advance(self, time: float, *, available: bool = False) -> Operation[None]:
        """Advances to the time, and returns the events up to and including it."""
        return _advance(self._member, _SERVICES[0][available], time)

    @returns_events
    def step(self, length: float | Fraction) -> Operation[None]:
        """Advances to the next whole multiple of the length, and returns the events.

        The time is worked out exactly, so three steps of 0.1 end at the same time as one of 0.3.
        """
        clock = self._member.clock
        if not as_time(length, clock.kind) > 0:
            raise exceptions.InvalidLogicalTime(f"a step must be longer than 0, not {length!r}")
        # Repeating a step that was interrupted carries on with it.
        if clock.unreported is not None and clock.unreported[0] == _ADVANCE:
            time = clock.unreported[1]
        elif clock.integer:
            time = (clock.time // int(length) + 1) * int(length)
        else:
            exact = length if isinstance(length, Fraction) else fixed_steps.as_fraction(float(length))
            time = float(fixed_steps.next_multiple(clock.time, exact))
        return _advance(self._member, _ADVANCE, time, exact=True)

    @returns_events
    def next_event(self, until: float | None = None, *, available: bool = False) -> Operation[None]:
        """Advances to the next message's time, or else to `until`, and returns the events."""
        member = self._member
        return _advance(member, _SERVICES[1][available], member.clock.kind.final if until is None else until)

    @returns_events
    def flush_queue(self, time: float) -> Operation[None]:
        """Returns every queued message, safe or not, and advances towards the time as far as is safe."""
        return _advance(self._member, "flushQueueRequest", time)

    def request_advance(self, time: float, *, available: bool = False, next_event: bool = False) -> None:
        """The first half of `advance` or `next_event`. It is sent at once."""
        request(self._member, _SERVICES[next_event][available], time, defer_responses=False)
        self._member.call_queue.flush()

    @returns_events
    def wait_for_grant(self, timeout: float | None = None) -> Operation[None]:
        """The second half. After a TimeoutError the request still stands, and no event is lost."""
        check_timeout(timeout)
        return granted(self._member, timeout)

    @returns_events
    def poll(self, timeout: float | None = 0.0) -> Operation[None]:
        """Returns the events that have arrived, waiting so many seconds for one; None is for ever."""
        member = self._member
        clock, advancing, call_queue = member.clock, member.clock.request, member.call_queue
        feeds = call_queue.feeds
        if timeout != 0:
            check_timeout(timeout)
            yield from member.wait(lambda: member.events or clock.request is not advancing, None, timeout)
        # A wait that has read something has read all that there was.
        for _ in range(MOST_READS if call_queue.feeds == feeds else 0):
            feeds = call_queue.feeds
            yield 0.0
            if call_queue.feeds == feeds:
                break
        if call_queue.inbox or call_queue.failures:
            yield from member.handle_arrived()
        if not member.events:
            member.check()

    def flush(self) -> None:
        """Sends what is queued now, rather than within a millisecond."""
        self._member.call_queue.flush()

    @waits
    def drain(self) -> Operation[None]:
        """Waits until the RTI has carried out every queued call."""
        return drain(self._member)

    @waits
    def retract(self, sent: Sent) -> Operation[None]:
        """Takes back a message whose timestamp is later than `earliest_time`."""
        member = self._member
        if not isinstance(sent, Call | CallGroup):
            raise TypeError(f"retract takes what update, send or delete returned, not {sent!r}")
        calls = [sent] if isinstance(sent, Call) else sent.calls
        yield from member.wait(lambda: all(call.response is not None for call in calls), "its calls' answers")
        handles = [member.call_queue.result(call) for call in calls]
        if None in handles:
            raise exceptions.MessageCanNoLongerBeRetracted(
                "only a message in timestamp order can be retracted"
            )
        yield from member.call_all(("retract", handle) for handle in handles)
        for call in calls:
            if call.undo is not None and isinstance(revived := call.undo(), InstanceRecord):
                yield from _ask_what_is_owned(member, revived)

    @waits
    def set_lookahead(self, lookahead: float) -> Operation[None]:
        """A larger one holds at once; a smaller one takes effect as time advances."""
        # The RTI may have granted already, and the new lookahead would then count from the wrong time here.
        _check_granted(self._member)
        yield from self._member.call("modifyLookahead", lookahead)

    @waits
    def enable_regulation(self, lookahead: float) -> Operation[None]:
        """Starts to send in timestamp order. The federate's time may move forward."""
        return enable_regulation(self._member, lookahead)

    @waits
    def disable_regulation(self) -> Operation[None]:
        """Stops holding others back."""
        yield from self._member.call("disableTimeRegulation")

    @waits
    def enable_constrained(self) -> Operation[None]:
        """Starts to receive in timestamp order."""
        return enable_constrained(self._member)

    @waits
    def disable_constrained(self) -> Operation[None]:
        """Stops waiting for others."""
        yield from self._member.call("disableTimeConstrained")

    @waits
    def set_asynchronous_delivery(self, enabled: bool) -> Operation[None]:
        """Whether a constrained federate gets receive-order messages between advances too."""
        yield from self._member.call(f"{'enable' if enabled else 'disable'}AsynchronousDelivery")

    @waits
    def galt(self) -> Operation[float | None]:
        """The greatest available logical time; None if no other federate regulates."""
        return self._member.call("queryGALT")

    @waits
    def lits(self) -> Operation[float | None]:
        """The least incoming timestamp; None if there is none."""
        return self._member.call("queryLITS")


def request(
    member: JoinedFederate, service: str, time: float, defer_responses: bool, exact: bool = False
) -> None:
    clock, call_queue = member.clock, member.call_queue
    if call_queue.failures or call_queue.ended is not None:
        member.check()
    time = as_time(time, clock.kind)
    # Repeating an advance that was interrupted carries on with it.
    if defer_responses and (service, time) in (clock.request, clock.unreported):
        return
    if clock.request is not None:
        _check_granted(member)
    if time < clock.time:
        raise exceptions.LogicalTimeAlreadyPassed(
            f"{member.name!r} is at time {clock.time!r} and cannot go back to {time!r}"
        )
    while member.saving.inherited_points:
        member.reached.pop(member.saving.inherited_points.pop(), None)
    # With zero lookahead, the least time after a grant is an ordinary timestamp.
    framed = service == _ADVANCE and not clock.integer and (clock.lookahead or not clock.regulating)
    clock.frame_start = clock.time if framed else 0
    if framed and clock.regulating and (clock.stated_lookahead or time % fixed_steps.MARGIN):
        _allow_for_rounding(member, 0 if exact else time - clock.time or clock.step)
    call = encode_advance(service, time, clock.integer)
    call.undo, call.defer_responses = clock.withdraw, defer_responses
    call_queue.add(call, clock.ask, service, time, defer_responses)


def _allow_for_rounding(member: JoinedFederate, step: float) -> None:
    clock = member.clock
    clock.step, stated = step, clock.lookahead
    if not clock.stated_lookahead:
        smaller = stated * (1 - fixed_steps.MARGIN)
        member.tell(
            "modifyLookahead",
            smaller,
            change=lambda: clock.set_lookahead(smaller, stated),
            undo=lambda: clock.set_lookahead(stated),
        )


def _check_granted(member: JoinedFederate) -> None:
    if (pending := member.clock.request) is not None:
        raise exceptions.InTimeAdvancingState(
            f"the advance to {pending[1]!r} has not been granted yet; call wait_for_grant"
        )


def _advance(member: JoinedFederate, service: str, time: float, exact: bool = False) -> Operation[None]:
    request(member, service, time, True, exact)
    yield from member.wait(member.is_granted, "a time advance")


def granted(member: JoinedFederate, timeout: float | None) -> Operation[None]:
    if not (yield from member.wait(member.is_granted, "a time advance", timeout)):
        raise TimeoutError(f"no grant within {timeout} s; the request still stands")


def drain(member: JoinedFederate) -> Operation[None]:
    call_queue = member.call_queue
    member.check()
    yield from member.wait(
        lambda: not (call_queue.queued or call_queue.unanswered or call_queue.holding), "its calls' answers"
    )


def _ask_what_is_owned(member: JoinedFederate, record: InstanceRecord) -> Operation[None]:
    """An attribute may have been acquired just before a deletion, and the news of that dropped since."""
    fields = list((record.known.published or {}).values())
    owned = yield from member.call_all(
        ("isAttributeOwnedByFederate", record.handle, field.handle) for field in fields
    )
    member.acquired(record, [field.name for field, ours in zip(fields, owned, strict=True) if ours])


def enable_regulation(member: JoinedFederate, lookahead: float) -> Operation[None]:
    yield from member.call("enableTimeRegulation", lookahead)
    yield from member.wait(lambda: member.clock.regulating, "time regulation")


def enable_constrained(member: JoinedFederate) -> Operation[None]:
    yield from member.call("enableTimeConstrained")
    yield from member.wait(lambda: member.clock.constrained, "time constraint")
