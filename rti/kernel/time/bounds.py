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
    clock = federate.clock
    bound = min(time + clock.lookahead, federate.federation.time_kind.final)
    # Comparing, not testing for zero, also catches a lookahead too small to change a large time.
    return max(clock.floor, (bound, bound == time and clock.request in PLAIN))


def target(clock: Clock) -> Time:
    """The time that the present request would be granted now."""
    if clock.queue_times and clock.request in ENDS_AT_A_MESSAGE:
        return min(clock.requested, clock.queue_times[0])
    return clock.requested


def needed(clock: Clock) -> Bound:
    """The least bound of the others that allows the grant."""
    return target(clock), clock.request in PLAIN


def rank(federate: Federate) -> None:
    """Brings the federation's rankings up to date with the federate's clock."""
    clock, federation = federate.clock, federate.federation
    bound = wake = None
    if clock.regulating:
        time, excluded = promise(federate, target(clock)) if clock.request else clock.floor
        bound = (time, excluded, federate.handle)
    if clock.constrained and clock.request in _RANKED:
        # Messages are released as soon as they are safe, even if the grant is far off.
        time, excluded = needed(clock)
        if clock.queue_times and clock.queue_times[0] < time:
            time, excluded = clock.queue_times[0], True
        wake = (time, excluded, federate.handle)
    if bound != clock.bound_rank:
        _replace(federation.bounds, clock.bound_rank, bound)
        clock.bound_rank = bound
    if wake != clock.wake_rank:
        _replace(federation.waiters, clock.wake_rank, wake)
        clock.wake_rank = wake
    if clock.request and wake is None:
        federation.unranked_waiters[federate] = None
    elif federation.unranked_waiters:
        federation.unranked_waiters.pop(federate, None)
    federation.unsettled = True


def _replace(ranking: list[Ranked], before: Ranked | None, after: Ranked | None) -> None:
    if before is not None:
        del ranking[bisect_left(ranking, before)]
    if after is not None:
        insort(ranking, after)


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
