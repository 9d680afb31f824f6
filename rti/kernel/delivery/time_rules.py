"""A request about time is pending until its callback is delivered. `before` is the federate's Standing."""

from functools import partial
from typing import Any

from rti.kernel import arguments
from rti.kernel.call import logical_time
from rti.kernel.callbacks import boxed
from rti.kernel.delivery.effects import GRANTS, TIME
from rti.kernel.delivery.undelivered import Notice
from rti.kernel.delivery.view import Adjustment, FederateView, Proceed, answering, requests_with, rule
from rti.kernel.dispatch import Answer
from rti.kernel.state import Clock, Standing
from rti.wire import exceptions
from rti.wire import messages as pb

_REGULATION, _CONSTRAINT = "timeRegulationEnabled", "timeConstrainedEnabled"
_PENDING = {
    _REGULATION: exceptions.RequestForTimeRegulationPending,
    _CONSTRAINT: exceptions.RequestForTimeConstrainedPending,
}


def _awaited(view: FederateView, *kinds: str) -> Notice | None:
    return next((notice for notice in view.notices(TIME) if notice.kind in kinds), None)


def _refuse(notice: Notice | None, refusal: arguments.Refusal | None = None) -> None:
    if notice is not None:
        raise (refusal or _PENDING.get(notice.kind, exceptions.InTimeAdvancingState))(
            f"{notice.before.request} for time {notice.before.requested!r} is pending "
            f"until {notice.kind} has been delivered; evoke callbacks first"
        )


@rule(*requests_with("time", ("timeAdvance", "nextMessage", "flushQueue")))
def _advance(view: FederateView, _: Any) -> None:
    _refuse(view.oldest(TIME))


@rule(pb.EnableTimeRegulationRequest)
def _enable_regulation(view: FederateView, _: Any) -> None:
    _refuse(_awaited(view, _REGULATION))
    if not view.federate.clock.regulating:
        _refuse(_awaited(view, *GRANTS))


@rule(pb.EnableTimeConstrainedRequest)
def _enable_constraint(view: FederateView, _: Any) -> None:
    _refuse(_awaited(view, _CONSTRAINT))
    if not view.federate.clock.constrained:
        _refuse(_awaited(view, *GRANTS))


@rule(pb.DisableTimeConstrainedRequest)
def _needs_constraint(view: FederateView, _: Any) -> None:
    _refuse(_awaited(view, _CONSTRAINT), exceptions.TimeConstrainedIsNotEnabled)


@rule(pb.DisableTimeRegulationRequest, pb.ModifyLookaheadRequest, pb.QueryLookaheadRequest, pb.RetractRequest)
def _needs_regulation(view: FederateView, _: Any) -> None:
    _refuse(_awaited(view, _REGULATION), exceptions.TimeRegulationIsNotEnabled)


@rule(pb.ModifyLookaheadRequest)
def _modify_lookahead(view: FederateView, _: Any) -> None:
    if view.federate.clock.regulating:
        _refuse(_awaited(view, *GRANTS))


@rule(pb.QueryLogicalTimeRequest)
def _query_time(view: FederateView, _: Any) -> Adjustment | None:
    notice = view.oldest(TIME)
    if notice is None or notice.before.time == view.federate.clock.time:
        return None
    encoded = view.federate.federation.time_kind.encode(notice.before.time)
    return answering(pb.QueryLogicalTimeResponse(result=boxed(encoded)))


@rule(pb.QueryLookaheadRequest, pb.RetractRequest)
def _before_an_early_grant(view: FederateView, _: Any) -> Adjustment | None:
    """A grant may end a request early, but until it is delivered the federate's limit counts from the request."""
    clock, grant = view.federate.clock, _awaited(view, *GRANTS)
    if grant is None or grant.before.limit == clock.limit:
        return None
    return partial(_standing_as, clock, grant.before)


_STAMPED = requests_with("time", ("update", "send", "delete", "requestFederationSave"))


def excusing_notice(view: FederateView, call: Any) -> Notice | None:
    """That of regulation, if the call's timestamp is too early for a federate that regulates."""
    regulation = _awaited(view, _REGULATION)
    if regulation is None or type(call) not in _STAMPED:
        return None
    time = logical_time(view.federate.federation, call.time.data)
    return regulation if (time, False) < view.federate.clock.limit else None


@rule(*_STAMPED)
def _stamp(view: FederateView, call: Any) -> Adjustment | None:
    if regulation := _awaited(view, _REGULATION):
        return partial(_standing_as, view.federate.clock, regulation.before)
    grant = _awaited(view, *GRANTS)
    if grant and (logical_time(view.federate.federation, call.time.data), False) < grant.before.limit:
        return _before_an_early_grant(view, call)
    return None


def _standing_as(clock: Clock, before: Standing, proceed: Proceed, call: Any) -> Answer:
    """Only for handlers that read the caller's clock and do not move it."""
    now = clock.standing()
    clock.time, clock.request, clock.requested, clock.limit = before
    try:
        return proceed(call)
    finally:
        clock.time, clock.request, clock.requested, clock.limit = now
