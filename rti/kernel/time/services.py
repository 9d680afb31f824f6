"""The time management services."""

from typing import get_args

from rti.kernel import arguments
from rti.kernel.callbacks import boxed, tell
from rti.kernel.dispatch import Answer, service
from rti.kernel.objects.delivery_checks import in_receive_order
from rti.kernel.objects.route_cache import forget_routes
from rti.kernel.state import Clock, Federate
from rti.kernel.time import bounds, grants, queues, retraction
from rti.wire import exceptions
from rti.wire import messages as pb
from rti.wire.logical_time import Time

_AdvanceRequest = (
    pb.TimeAdvanceRequestRequest
    | pb.TimeAdvanceRequestAvailableRequest
    | pb.NextMessageRequestRequest
    | pb.NextMessageRequestAvailableRequest
    | pb.FlushQueueRequestRequest
)
_REQUESTS = {
    pb.TimeAdvanceRequestRequest: bounds.ADVANCE,
    pb.TimeAdvanceRequestAvailableRequest: bounds.ADVANCE_AVAILABLE,
    pb.NextMessageRequestRequest: bounds.NEXT_MESSAGE,
    pb.NextMessageRequestAvailableRequest: bounds.NEXT_MESSAGE_AVAILABLE,
    pb.FlushQueueRequestRequest: bounds.FLUSH,
}
_PENDING = {
    bounds.ENABLE_REGULATION: exceptions.RequestForTimeRegulationPending,
    bounds.ENABLE_CONSTRAINT: exceptions.RequestForTimeConstrainedPending,
}


def _check_idle(clock: Clock, *named: str) -> None:
    """`named` are the pending requests that the calling service has an exception of their own for."""
    if clock.request:
        refusal = _PENDING[clock.request] if clock.request in named else exceptions.InTimeAdvancingState
        raise refusal(f"{clock.request} for time {clock.requested!r} is pending; wait for its callback")


def _wait(federate: Federate, request: str, time: Time) -> None:
    clock = federate.clock
    clock.request, clock.requested = request, time
    if clock.regulating:
        clock.limit = bounds.promise(federate, time)
    if clock.held:
        queues.release_held(federate)
    bounds.rank(federate)


@service(*get_args(_AdvanceRequest))
def advance(federate: Federate, request: _AdvanceRequest) -> None:
    clock, federation = federate.clock, federate.federation
    if clock.request:
        _check_idle(clock, *_PENDING)
    time = arguments.logical_time(federation, request.time.data)
    if time < clock.time:
        raise exceptions.LogicalTimeAlreadyPassed(
            f"{federate.name!r} is at time {clock.time!r} and cannot go back to {time!r}"
        )
    first_waiter = federation.waiters[0] if federation.waiters else None
    _wait(federate, _REQUESTS[type(request)], time)
    if first_waiter and first_waiter[:2] <= grants.least_bound(federation) and not federation.pause:
        clock.times_last += 1


@service(pb.EnableTimeRegulationRequest)
def enable_regulation(federate: Federate, request: pb.EnableTimeRegulationRequest) -> None:
    clock = federate.clock
    if clock.regulating and clock.request != bounds.ENABLE_REGULATION:
        raise exceptions.TimeRegulationAlreadyEnabled("to change the lookahead, call modifyLookahead")
    if clock.request != bounds.ENABLE_CONSTRAINT:
        _check_idle(clock, bounds.ENABLE_REGULATION)
    lookahead = arguments.logical_time(
        federate.federation, request.lookahead.data, exceptions.InvalidLookahead
    )
    time = bounds.earliest_regulating_time(federate, lookahead)
    clock.regulating, clock.lookahead = True, lookahead
    clock.floor = (federate.federation.time_kind.initial, False)
    if clock.request != bounds.ENABLE_CONSTRAINT:
        _wait(federate, bounds.ENABLE_REGULATION, time)
        return
    # Not yet constrained, it regulates at once, and goes on waiting for its constraint from the new time.
    clock.time = clock.requested = time
    clock.floor = clock.limit = bounds.promise(federate, time)
    tell(federate, pb.TimeRegulationEnabled(time=boxed(federate.federation.time_kind.encode(time))))
    bounds.rank(federate)


@service(pb.DisableTimeRegulationRequest)
def disable_regulation(federate: Federate, _: pb.DisableTimeRegulationRequest) -> None:
    retraction.check_regulating(federate.clock)
    federate.clock.regulating = False
    retraction.forget_all(federate)
    bounds.rank(federate)


@service(pb.EnableTimeConstrainedRequest)
def enable_constraint(federate: Federate, _: pb.EnableTimeConstrainedRequest) -> None:
    clock = federate.clock
    if clock.constrained:
        raise exceptions.TimeConstrainedAlreadyEnabled(f"{federate.name!r} is constrained already")
    _check_idle(clock, bounds.ENABLE_CONSTRAINT)
    _wait(federate, bounds.ENABLE_CONSTRAINT, clock.time)


@service(pb.DisableTimeConstrainedRequest)
def disable_constraint(federate: Federate, _: pb.DisableTimeConstrainedRequest) -> None:
    clock = federate.clock
    if not clock.constrained:
        raise exceptions.TimeConstrainedIsNotEnabled(f"{federate.name!r} is not constrained")
    clock.constrained = False
    while clock.queue_times:
        entries = queues.take_earliest(clock)
        clock.held += [(sender, serial, in_receive_order(callback)) for sender, serial, callback in entries]
    queues.release_held(federate)
    forget_routes(federate.federation)
    bounds.rank(federate)


@service(pb.EnableAsynchronousDeliveryRequest)
def enable_asynchronous_delivery(federate: Federate, _: pb.EnableAsynchronousDeliveryRequest) -> None:
    if federate.clock.asynchronous:
        raise exceptions.AsynchronousDeliveryAlreadyEnabled(
            "receive-order messages already arrive at any time"
        )
    federate.clock.asynchronous = True
    queues.release_held(federate)


@service(pb.DisableAsynchronousDeliveryRequest)
def disable_asynchronous_delivery(federate: Federate, _: pb.DisableAsynchronousDeliveryRequest) -> None:
    if not federate.clock.asynchronous:
        raise exceptions.AsynchronousDeliveryAlreadyDisabled(
            "asynchronous delivery is off until it is enabled"
        )
    federate.clock.asynchronous = False


@service(pb.ModifyLookaheadRequest)
def modify_lookahead(federate: Federate, request: pb.ModifyLookaheadRequest) -> None:
    clock = federate.clock
    retraction.check_regulating(clock)
    if clock.request != bounds.ENABLE_CONSTRAINT:
        _check_idle(clock)
    clock.lookahead = arguments.logical_time(
        federate.federation, request.lookahead.data, exceptions.InvalidLookahead
    )
    clock.floor = clock.limit = bounds.promise(federate, clock.time)
    bounds.rank(federate)


def actual_lookahead(clock: Clock) -> Time:
    """A lookahead that was reduced shrinks only as time advances."""
    position = clock.requested if clock.request else clock.time
    return clock.lookahead if clock.limit[0] <= position + clock.lookahead else clock.limit[0] - position


def least_incoming_timestamp(federate: Federate) -> Time | None:
    galt = bounds.greatest_available_time(federate)
    return min(federate.clock.queue_times[:1] + ([] if galt is None else [galt]), default=None)


@service(pb.QueryLookaheadRequest)
def query_lookahead(federate: Federate, _: pb.QueryLookaheadRequest) -> Answer:
    retraction.check_regulating(federate.clock)
    encoded = federate.federation.time_kind.encode(actual_lookahead(federate.clock))
    return pb.QueryLookaheadResponse(result=boxed(encoded))


@service(pb.QueryLogicalTimeRequest)
def query_logical_time(federate: Federate, _: pb.QueryLogicalTimeRequest) -> Answer:
    return pb.QueryLogicalTimeResponse(
        result=boxed(federate.federation.time_kind.encode(federate.clock.time))
    )


@service(pb.QueryGALTRequest)
def query_galt(federate: Federate, _: pb.QueryGALTRequest) -> Answer:
    return pb.QueryGALTResponse(result=_query_result(federate, bounds.greatest_available_time(federate)))


@service(pb.QueryLITSRequest)
def query_lits(federate: Federate, _: pb.QueryLITSRequest) -> Answer:
    return pb.QueryLITSResponse(result=_query_result(federate, least_incoming_timestamp(federate)))


def _query_result(federate: Federate, time: Time | None) -> pb.TimeQueryReturn:
    # C++ clients decode the time even when it is marked invalid.
    encoded = federate.federation.time_kind.encode(time or 0)
    return pb.TimeQueryReturn(logicalTimeIsValid=time is not None, logicalTime=boxed(encoded))
