"""Takes requests to advance, and grants each when it has become safe.

Theory of operation. A federation keeps two sorted lists (see bounds.py): `bounds`, the least timestamp that each
regulating federate may still send, and `waiters`, the bound that each waiting constrained federate needs in order
to get its next message or its grant. Whatever moves an entry of either list marks the federation as unsettled, and
the kernel then calls `settle` before it takes the next call.

`settle` serves the first waiter for as long as its need is not above the least bound: it delivers the messages that
have become safe, and grants if the request itself has. A grant can raise the least bound, so one call can release
a chain of federates. A pause, a time limit and a scheduled save act as one more bound, the ceiling.

Federates that are not constrained, that flush, or that enable regulation or constraint wait on other conditions.
They are few, so they are not ranked but checked one by one.
"""

import math

from rti.kernel.call import Call, empty_writer
from rti.kernel.callbacks import boxed, number_of, tell
from rti.kernel.dispatch import service
from rti.kernel.objects.route_cache import forget_routes
from rti.kernel.state import Bound, Clock, Federate, Federation
from rti.kernel.time import bounds, queues, retraction
from rti.wire import exceptions
from rti.wire import messages as pb
from rti.wire.logical_time import INTEGER_TIME, Time

NEVER: Bound = (-1, False)
ALWAYS: Bound = (math.inf, True)
_GRANT = number_of(pb.TimeAdvanceGrant)
_PENDING = {
    bounds.ENABLE_REGULATION: exceptions.RequestForTimeRegulationPending,
    bounds.ENABLE_CONSTRAINT: exceptions.RequestForTimeConstrainedPending,
}


def advance(federate: Federate, call: Call) -> None:
    clock, federation = federate.clock, federate.federation
    if clock.request is not None:
        check_idle(clock, *_PENDING)
    time = call.decode_time(federation)
    if time < clock.time:
        raise exceptions.LogicalTimeAlreadyPassed(
            f"{federate.name!r} is at time {clock.time!r} and cannot go back to {time!r}"
        )
    first_waiter = federation.waiters[0] if federation.waiters else None
    wait(federate, call.layout.service, time)
    if (
        first_waiter is not None
        and federation.pause is None
        and bounds.at_most(first_waiter, least_bound(federation))
    ):
        clock.times_last += 1


def check_idle(clock: Clock, *named: str) -> None:
    """`named` are the pending requests that the calling service has an exception of their own for."""
    if clock.request:
        refusal = _PENDING[clock.request] if clock.request in named else exceptions.InTimeAdvancingState
        raise refusal(f"{clock.request} for time {clock.requested!r} is pending; wait for its callback")


def wait(federate: Federate, request: str, time: Time) -> None:
    clock = federate.clock
    clock.request, clock.requested = request, time
    if clock.regulating:
        clock.limit = bounds.promise(federate, time)
    if clock.held:
        queues.release_held(federate)
    bounds.rank(federate)


def least_bound(federation: Federation) -> Bound:
    if not federation.bounds:
        return ALWAYS
    least = federation.bounds[0]
    return least[0], least[1]


def ceiling(federation: Federation, constrained: bool) -> Bound:
    """How far a pause, a time limit, or a save that gathers the constrained federates lets anyone go."""
    limit, save, time_limits = federation.pause or ALWAYS, federation.save, federation.host.time_limits
    if time_limits and federation.name in time_limits:
        limit = min(limit, (time_limits[federation.name], True))
    if save is not None and constrained:
        return min(limit, NEVER if save.time is None else (save.time, False))
    return limit


def next_step(federation: Federation) -> Bound:
    waiting = [federate.clock for federate in federation.federates.values() if federate.clock.request]
    paused_at = federation.pause or NEVER
    held = [bounds.needed(clock) for clock in waiting if bounds.needed(clock) > paused_at]
    return (min(held)[0], True) if held else paused_at


def settle(federation: Federation) -> None:
    if federation.frozen:
        return
    waiters, limit = federation.waiters, ceiling(federation, constrained=True)
    federation.unsettled = True
    while federation.unsettled:
        while waiters:
            first, safe = waiters[0], least_bound(federation)
            if not bounds.at_most(safe, limit):
                safe = limit
            if not bounds.at_most(first, safe):
                break
            _serve_ranked(federation.federates[first[2]], safe)
        federation.unsettled = False
        if federation.unranked_waiters:
            for federate in list(federation.unranked_waiters):
                _serve_unranked(federate)


def _serve_ranked(federate: Federate, safe: Bound) -> None:
    clock = federate.clock
    time, _ = needed = bounds.needed(clock)
    if not bounds.at_most(needed, safe):
        queues.release_below(federate, safe)
        clock.horizon = max(clock.horizon, safe)
        bounds.rank(federate)
    elif queues.release_below(federate, (time, True)) is None and time < clock.requested:
        bounds.rank(federate)  # The next message turned out to be of no interest any more.
    else:
        _grant(federate, time)


def _serve_unranked(federate: Federate) -> None:
    clock, federation = federate.clock, federate.federation
    request, time = clock.request, clock.requested
    if request == bounds.FLUSH:
        _flush(federate)
    elif request == bounds.ENABLE_CONSTRAINT:
        if (time, False) <= least_bound(federation):
            clock.constrained = True
            clock.horizon = (time, False)
            forget_routes(federation)
            tell(federate, pb.TimeConstrainedEnabled(time=_arrive_and_box(federate, time)))
    elif request == bounds.ENABLE_REGULATION:
        # A constrained federate that must move forward to regulate gets the messages on its way first.
        if not clock.constrained or time == clock.time or (time, False) <= least_bound(federation):
            if time > clock.time:
                queues.release_below(federate, (time, True))
            tell(federate, pb.TimeRegulationEnabled(time=_arrive_and_box(federate, time)))
    elif bounds.needed(clock) <= ceiling(federation, constrained=False):
        _grant(federate, time)


def _flush(federate: Federate) -> None:
    clock = federate.clock
    galt = (clock.constrained and bounds.least_of_others(federate)) or ALWAYS
    if (min(bounds.target(clock), galt[0]), False) > ceiling(
        federate.federation, constrained=clock.constrained
    ):
        return
    first = queues.release_below(federate, ALWAYS)
    optimistic = clock.requested if first is None else min(clock.requested, first)
    granted = _arrive_and_box(federate, max(clock.time, min(optimistic, galt[0])))
    encoded = federate.federation.time_kind.encode(optimistic)
    tell(federate, pb.FlushQueueGrant(time=granted, optimisticTime=boxed(encoded)))


def _grant(federate: Federate, time: Time) -> None:
    _arrive(federate, time)
    out = empty_writer(federate.federation)
    mark = out.begin(_GRANT)
    out.time_field(1, time, federate.federation.time_kind is INTEGER_TIME)
    out.end(mark)
    queues.deliver(federate, out.take())


def _arrive_and_box(federate: Federate, time: Time) -> dict[str, bytes]:
    _arrive(federate, time)
    return boxed(federate.federation.time_kind.encode(time))


def _arrive(federate: Federate, time: Time) -> None:
    """Ends the federate's request at `time`."""
    clock, connection = federate.clock, federate.connection
    if connection is not None and connection.undelivered is not None:
        connection.remember(clock.standing())
    if clock.regulating:
        clock.floor = clock.limit = bounds.promise(federate, time)
        if clock.retractable_times:
            retraction.forget_passed(federate)
    horizon = (time, clock.request in bounds.PLAIN)
    if bounds.at_most(clock.horizon, horizon):
        clock.horizon = horizon
    clock.time, clock.request = time, None
    bounds.rank(federate)


# A function that compiles to C cannot have a decorator.
service(
    pb.TimeAdvanceRequestRequest,
    pb.TimeAdvanceRequestAvailableRequest,
    pb.NextMessageRequestRequest,
    pb.NextMessageRequestAvailableRequest,
    pb.FlushQueueRequestRequest,
    in_place=True,
)(advance)
