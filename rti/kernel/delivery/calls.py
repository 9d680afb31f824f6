"""Carries out a call in the view of its federate."""

from contextlib import nullcontext, suppress
from functools import partial
from typing import Any, NamedTuple

from rti.kernel.delivery import federation_rules, object_rules, ownership_rules, time_rules, tracking  # noqa: F401
from rti.kernel.delivery.effects import MEMBERSHIP, SAVE
from rti.kernel.delivery.undelivered import Notice, Undelivered
from rti.kernel.delivery.view import RULES, Adjustment, FederateView, Proceed
from rti.kernel.dispatch import SERVICES, Answer, Needs, Service, admit, check_not_frozen, invoke
from rti.kernel.encoding import retraction_response
from rti.kernel.save import withholding
from rti.kernel.state import Connection, Federate
from rti.wire import delivery_report, exceptions
from rti.wire import messages as pb
from rti.wire.exceptions import RTIexception


class _Plan(NamedTuple):
    late: bool
    """The federation is frozen, and the federate has not been told."""
    adjustments: list[Adjustment]
    harmless: bool


def answer_in_view(connection: Connection, service: Service, request: pb.CallRequest) -> Answer:
    if report := delivery_report.read(request):
        tracking.take_report(connection, report)
    undelivered, federate, call = connection.undelivered, connection.federate, getattr(request, service.name)
    if undelivered is None or not connection.lagging or (federate is not None and not service.for_members):
        running = service.for_members and federate is not None and not federate.federation.frozen
        return invoke(service, federate if federate and running else admit(connection, service.needs), call)
    if federate is None:
        return _answer_resigned(connection, undelivered, service, call)
    # The SDK's own calls bring no count, even if those through `fed.ambassador` do. They may know of anything.
    knows_all = undelivered.counted and report is None
    try:
        return _carry_out(
            FederateView(federate, Undelivered() if knows_all else undelivered, False), service, call
        )
    except RTIexception:
        if knows_all or any(map(undelivered.is_uncertain, undelivered.sent[:1])):
            with suppress(RTIexception):
                return _carry_out(FederateView(federate, undelivered, True), service, call)
        raise


def turns_on_delivery(connection: Connection, request: pb.CallRequest) -> bool:
    """Whether the call is refused, or fares differently, for a callback that counts as undelivered."""
    try:
        return not _look_ahead(connection, request, earliest=False).harmless
    except Exception:  # A refusal; or a fault, which carrying out the call will report.
        return True


def excusing_notice(connection: Connection, request: pb.CallRequest) -> Notice | None:
    """The notice of a save, a restore or regulation, if the call is accepted only because that may be undelivered."""
    undelivered, federate = connection.undelivered, connection.federate
    if undelivered is None or undelivered.counted or federate is None:
        return None
    with suppress(Exception):
        if federate.federation.frozen and _look_ahead(connection, request, earliest=True).late:
            return undelivered.by_subject[SAVE][0]
        return time_rules.excusing_notice(
            FederateView(federate, undelivered, True), request.ListFields()[0][1]
        )
    return None


def _look_ahead(connection: Connection, request: pb.CallRequest, *, earliest: bool) -> _Plan:
    """For clients that answer callbacks. It changes nothing, so it is no input."""
    undelivered, federate = connection.undelivered, connection.federate
    service = SERVICES.get(request.WhichOneof("callRequest"))
    if not (undelivered and federate and service and service.for_members) or undelivered.counted:
        return _Plan(late=False, adjustments=[], harmless=True)
    return _plan(FederateView(federate, undelivered, earliest), service, getattr(request, service.name))


def _plan(view: FederateView, service: Service, call: Any) -> _Plan:
    federation, needs, late = view.federate.federation, service.needs, False
    if service.name.startswith("sendInteraction"):
        needs = (
            needs if call.interactionClass.data in federation.catalog.sendable_while_frozen else Needs.RUNNING
        )
    if notice := view.oldest(SAVE):
        federation_rules.check_not_frozen(notice, needs)
        late = withholding.would_refuse(federation, needs) and withholding.has_not_begun(view.federate)
    rules = () if object_rules.is_about_unknown_object(view, call) else RULES.get(type(call), ())
    checked = [(rule.check(view, call), rule.harmless) for rule in rules]
    applying = [(adjustment, harmless) for adjustment, harmless in checked if adjustment is not None]
    return _Plan(late, [adjustment for adjustment, _ in applying], all(harmless for _, harmless in applying))


def _carry_out(view: FederateView, service: Service, call: Any) -> Answer:
    federate = view.federate
    if not view.notices(SAVE):
        check_not_frozen(federate.federation, service.needs)
    plan = _plan(view, service, call)
    if not plan.late:
        check_not_frozen(federate.federation, service.needs)
    proceed: Proceed = partial(invoke, service, federate)
    for adjustment in reversed(plan.adjustments):
        proceed = partial(adjustment, proceed)
    with withholding.running(federate.federation) if plan.late else nullcontext():
        return proceed(call)


def _answer_resigned(connection: Connection, undelivered: Undelivered, service: Service, call: Any) -> Answer:
    """Until it is told, a federate that the RTI has resigned may go on calling, to no effect.

    If it may have been told, it is refused, since its calls would otherwise be lost in silence.
    """
    notice = next(iter(undelivered.by_subject.get(MEMBERSHIP, ())), None)
    if notice is None or undelivered.is_uncertain(notice):
        return invoke(service, admit(connection, service.needs), call)
    federate: Federate = notice.before
    joined = (
        f"{federate.name!r} counts as joined until federateResigned has been delivered; evoke callbacks first"
    )
    if service.name.startswith("join"):
        raise exceptions.FederateAlreadyExecutionMember(joined)
    if isinstance(call, pb.DisconnectRequest):
        raise exceptions.FederateIsExecutionMember(joined)
    if not service.for_members:
        return invoke(service, admit(connection, service.needs), call)
    if isinstance(call, pb.ResignFederationExecutionRequest):
        undelivered.clear()
    results = pb.CallResponse.DESCRIPTOR.fields_by_number[service.response_number].message_type
    if results is None or not results.fields:
        return None
    if results.fields[0].message_type is pb.MessageRetractionReturn.DESCRIPTOR:
        return retraction_response(service.response_number, None)
    if service.name.startswith(("get", "normalize", "queryLogicalTime")):
        with suppress(exceptions.ObjectInstanceNotKnown, exceptions.InvalidRegion):
            return invoke(service, federate, call)
    raise exceptions.FederateNotExecutionMember(
        f"the RTI has resigned {federate.name!r}: {notice.message.reasonForResignDescription}"
    )
