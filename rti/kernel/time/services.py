"""The time management services, apart from the advance requests in grants.py."""

from rti.kernel.call import logical_time
from rti.kernel.callbacks import boxed, tell
from rti.kernel.dispatch import Answer, service
from rti.kernel.objects.delivery_checks import in_receive_order
from rti.kernel.objects.route_cache import forget_routes
from rti.kernel.state import Clock, Federate
from rti.kernel.time import bounds, grants, queues, retraction
from rti.kernel.time.available_time import earliest_regulating_time, greatest_available_time
from rti.wire import exceptions
from rti.wire import messages as pb
from rti.wire.logical_time import Time


@service(pb.EnableTimeRegulationRequest)
def enable_regulation(federate: Federate, request: pb.EnableTimeRegulationRequest) -> None:
    clock = federate.clock
    if clock.regulating and clock.request != bounds.ENABLE_REGULATION:
        raise exceptions.TimeRegulationAlreadyEnabled("to change the lookahead, call modifyLookahead")
    if clock.request != bounds.ENABLE_CONSTRAINT:
        grants.check_idle(clock, bounds.ENABLE_REGULATION)
    lookahead = logical_time(federate.federation, request.lookahead.data, lookahead=True)
    time = earliest_regulating_time(federate, lookahead)
    clock.regulating, clock.lookahead = True, lookahead
    clock.floor = (federate.federation.time_kind.initial, False)
    if clock.request != bounds.ENABLE_CONSTRAINT:
        grants.wait(federate, bounds.ENABLE_REGULATION, time)
        return
    # Not yet constrained, it regulates at once, and goes on waiting for its constraint from the new time.
    federate.remember(clock.standing()._replace(request=bounds.ENABLE_REGULATION))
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
    grants.check_idle(clock, bounds.ENABLE_CONSTRAINT)
    grants.wait(federate, bounds.ENABLE_CONSTRAINT, clock.time)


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
        grants.check_idle(clock)
    clock.lookahead = logical_time(federate.federation, request.lookahead.data, lookahead=True)
    clock.floor = clock.limit = bounds.promise(federate, clock.time)
    bounds.rank(federate)


def actual_lookahead(clock: Clock) -> Time:
    """A lookahead that was reduced shrinks only as time advances."""
    position = clock.requested if clock.request else clock.time
    return clock.lookahead if clock.limit[0] <= position + clock.lookahead else clock.limit[0] - position


def least_incoming_timestamp(federate: Federate) -> Time | None:
    galt = greatest_available_time(federate)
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
    return pb.QueryGALTResponse(result=_query_result(federate, greatest_available_time(federate)))


@service(pb.QueryLITSRequest)
def query_lits(federate: Federate, _: pb.QueryLITSRequest) -> Answer:
    return pb.QueryLITSResponse(result=_query_result(federate, least_incoming_timestamp(federate)))


def _query_result(federate: Federate, time: Time | None) -> pb.TimeQueryReturn:
    # C++ clients decode the time even when it is marked invalid.
    encoded = federate.federation.time_kind.encode(time or 0)
    return pb.TimeQueryReturn(logicalTimeIsValid=time is not None, logicalTime=boxed(encoded))
