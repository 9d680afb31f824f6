"""What each federate promises, and what it waits for.

A regulating federate has a bound, below which it will not send. A federate that waits in a next-message
request may be granted its earliest queued timestamp, so its bound counts from there. It may also be woken by a
message that is yet to be sent, but never below the least bound of all, m. So m is safe for everyone: nothing
can arrive below it. Nor does m hold back its own holder, whose bound is never less than what it waits for.
Granting is therefore one comparison between the heads of two sorted lists, with no null messages.
"""

from bisect import bisect_left, insort

from rti.kernel.state import Bound, Clock, Federate, Ranked
from rti.wire.logical_time import Time

# What a federate can wait for, under the standard's names.
ADVANCE = "timeAdvanceRequest"
ADVANCE_AVAILABLE = "timeAdvanceRequestAvailable"
NEXT_MESSAGE = "nextMessageRequest"
NEXT_MESSAGE_AVAILABLE = "nextMessageRequestAvailable"
FLUSH = "flushQueueRequest"
ENABLE_REGULATION = "enableTimeRegulation"
ENABLE_CONSTRAINT = "enableTimeConstrained"

PLAIN = frozenset({ADVANCE, NEXT_MESSAGE})
"""Their grant means that nothing more arrives at the granted time itself."""
ENDS_AT_A_MESSAGE = frozenset({NEXT_MESSAGE, NEXT_MESSAGE_AVAILABLE, FLUSH})
_RANKED = frozenset({ADVANCE, ADVANCE_AVAILABLE, NEXT_MESSAGE, NEXT_MESSAGE_AVAILABLE})
ADVANCES = _RANKED | {FLUSH}


def promise(federate: Federate, time: Time) -> Bound:
    """The federate's bound if its present request, or none, ends at `time`."""
    clock, bound = federate.clock, time + federate.clock.lookahead
    if bound > 1e18:
        bound = min(bound, federate.federation.time_kind.final)
    # Comparing, not testing for zero, also catches a lookahead too small to change a large time.
    promised = (bound, bound == time and clock.request in PLAIN)
    return clock.floor if at_most(promised, clock.floor) else promised


def at_most(first: Bound | Ranked, second: Bound | Ranked) -> bool:
    """Compares two bounds, whether or not a handle follows each."""
    if first[0] == second[0]:
        return second[1] or not first[1]
    return first[0] < second[0]


def target(clock: Clock) -> Time:
    """The time that the present request would be granted now."""
    if clock.queue_times and clock.queue_times[0] < clock.requested and clock.request in ENDS_AT_A_MESSAGE:
        return clock.queue_times[0]
    return clock.requested


def needed(clock: Clock) -> Bound:
    """The least bound of the others that allows the grant."""
    return target(clock), clock.request in PLAIN


def rank(federate: Federate) -> None:
    """Brings the federation's rankings up to date with the federate's clock."""
    clock, federation = federate.clock, federate.federation
    waiting = clock.request is not None
    bound = wake = None
    if clock.regulating:
        bound = promise(federate, target(clock)) if waiting else clock.floor
    if waiting and clock.constrained and clock.request in _RANKED:
        wake = needed(clock)
        # Messages are released as soon as they are safe, even if the grant is far off.
        if clock.queue_times and clock.queue_times[0] < wake[0]:
            wake = (clock.queue_times[0], True)
    clock.bound_rank = _move(federation.bounds, clock.bound_rank, bound, federate.handle)
    clock.wake_rank = _move(federation.waiters, clock.wake_rank, wake, federate.handle)
    if waiting and wake is None:
        federation.unranked_waiters[federate] = None
    elif federation.unranked_waiters:
        federation.unranked_waiters.pop(federate, None)
    federation.unsettled = True


def _move(ranking: list[Ranked], present: Ranked | None, bound: Bound | None, handle: bytes) -> Ranked | None:
    """Gives a federate's new entry in the ranking, in place of its present one."""
    if present is not None:
        if bound is not None and bound[0] == present[0] and bound[1] is present[1]:
            return present
        del ranking[0 if ranking[0] is present else bisect_left(ranking, present)]
    if bound is None:
        return None
    entry = (bound[0], bound[1], handle)
    insort(ranking, entry)
    return entry


def withdraw(federate: Federate) -> None:
    """Takes a federate that leaves out of time management."""
    clock = federate.clock
    clock.regulating = clock.constrained = False
    clock.request = None
    clock.queue, clock.queue_times, clock.held = {}, [], []
    rank(federate)


def least_of_others(federate: Federate) -> Bound | None:
    for time, excluded, handle in federate.federation.bounds[:2]:
        if handle != federate.handle:
            return time, excluded
    return None
