"""Objects are known from their discovery to their removal, and names and transportations hold once confirmed.

`before` is a Removed for a removal, and the earlier transportation (by attribute, for attributes) for a change of one.
"""

from collections.abc import Iterator
from functools import partial
from typing import Any

from rti.kernel import arguments
from rti.kernel.callbacks import boxed
from rti.kernel.delivery import tracking
from rti.kernel.delivery.effects import (
    ATTRIBUTE_TRANSPORTATION,
    INTERACTION_TRANSPORTATION,
    OBJECT,
    OBJECT_NAME,
    RESERVATION,
)
from rti.kernel.delivery.view import (
    Adjustment,
    FederateView,
    Proceed,
    answering,
    handles_in,
    requests_with,
    rule,
)
from rti.kernel.dispatch import Answer
from rti.kernel.objects import attribute_owners, visibility
from rti.kernel.objects.route_cache import forget_routes, reroute
from rti.kernel.ownership import transfers
from rti.kernel.state import Federate, Instance, Removed
from rti.wire import exceptions
from rti.wire import messages as pb

_DISCOVERY = "discoverObjectInstance"


def is_about_unknown_object(view: FederateView, call: Any) -> bool:
    """The federate may have deleted an object of which it has notices. The handler's refusal then comes first."""
    if not hasattr(call, "objectInstance") or view.notices((OBJECT, call.objectInstance.data)):
        return False
    instance = view.federate.federation.instances.get(call.objectInstance.data)
    return instance is None or view.federate not in instance.views


@rule(*requests_with("objectInstance"), harmless=True)
def _known(view: FederateView, call: Any) -> Adjustment | None:
    handle = call.objectInstance.data
    notice = view.oldest((OBJECT, handle))
    if notice is None or isinstance(call, pb.NormalizeObjectInstanceHandleRequest):
        return None
    if notice.kind == _DISCOVERY or notice.before.view is None:
        raise _not_known(view.federate, f"with handle {arguments.shown(handle)}")
    return partial(_before_removal, view, notice.before)


def _not_known(federate: Federate, which: str) -> exceptions.ObjectInstanceNotKnown:
    return exceptions.ObjectInstanceNotKnown(
        f"{federate.name!r} knows no object {which} until {_DISCOVERY} has been delivered; evoke callbacks first"
    )


def _before_removal(view: FederateView, removed: Removed, proceed: Proceed, call: Any) -> Answer:
    """Lets the federate know the deleted object again, so that its updates reach those who still do."""
    federate, instance = view.federate, removed.instance
    federation = federate.federation
    assert federate.connection is not None
    assert removed.view is not None
    if not instance.deleted or federate in instance.views:
        # The deletion has been retracted. What the federate still knows is the object's earlier life.
        instance = removed.instance = Instance(
            instance.handle, instance.name, instance.object_class, instance.producer, removed.ownerships
        )
        instance.deleted = True
    present = federation.instances.get(instance.handle)
    federation.instances[instance.handle], instance.views[federate] = instance, removed.view
    reroute(federation, instance)
    for attribute, bid in removed.bids.items():
        transfers.record(instance, attribute).bids[federate] = bid
    try:
        # An answer by callback would come behind the removal, which ends every request.
        with tracking.intercept(federate.connection) as (_, notices):
            return proceed(call)
    finally:
        view.undelivered.forget(notices)
        bids = removed.bids  # One that was cancelled gets no confirmation, and so stays pending.
        removed.bids = bids | removed.look_at(federate).bids
        visibility.let_go(federate, instance)
        if present is not None and present is not instance:
            federation.instances[instance.handle] = present


@rule(pb.GetObjectInstanceHandleRequest, harmless=True)
def _known_by_name(view: FederateView, call: pb.GetObjectInstanceHandleRequest) -> Adjustment | None:
    name = call.objectInstanceName
    if not view.notices((OBJECT_NAME, name)):
        return None
    if (handle := next(_known_as(view, name), None)) is None:
        raise _not_known(view.federate, f"called {name!r}")
    return answering(pb.GetObjectInstanceHandleResponse(result=boxed(handle)))


def _known_as(view: FederateView, name: str) -> Iterator[bytes]:
    """A deleted object gives up its name, so several may have had it."""
    for notice in view.notices((OBJECT_NAME, name)):
        if notice.kind != _DISCOVERY and notice.before.view and view.oldest(notice.subjects[0]) is notice:
            yield notice.before.instance.handle
    for handle, instance in view.federate.federation.instances.items():
        if instance.name == name and view.federate in instance.views and not view.notices((OBJECT, handle)):
            yield handle


@rule(
    *requests_with("objectInstanceName", ("register", "release")),
    pb.ReleaseMultipleObjectInstanceNamesRequest,
)
def _reserved(view: FederateView, call: Any) -> Adjustment | None:
    names = getattr(call, "objectInstanceNames", None)
    reserved = view.federate.federation.reserved_names
    untold = [
        name
        for name in dict.fromkeys([call.objectInstanceName] if names is None else names)
        if view.notices((RESERVATION, name)) and reserved.get(name) is view.federate
    ]
    return partial(_without_reservations, view.federate, untold) if untold else None


def _without_reservations(federate: Federate, names: list[str], proceed: Proceed, call: Any) -> Answer:
    reserved = federate.federation.reserved_names
    for name in names:
        del reserved[name]
    try:
        return proceed(call)
    finally:
        reserved.update(dict.fromkeys(names, federate))


def _earlier_transportations(view: FederateView, handle: bytes) -> dict[bytes, bytes]:
    notices = view.notices((ATTRIBUTE_TRANSPORTATION, handle))
    return {attribute: old for notice in reversed(notices) for attribute, old in notice.before.items()}


@rule(pb.RequestAttributeTransportationTypeChangeRequest)
def _change_attributes(view: FederateView, call: pb.RequestAttributeTransportationTypeChangeRequest) -> None:
    if handles_in(call.attributes) & _earlier_transportations(view, call.objectInstance.data).keys():
        raise exceptions.AttributeAlreadyBeingChanged(
            "confirmAttributeTransportationTypeChange has not been delivered; evoke callbacks first"
        )


@rule(*requests_with("attributeValues"), harmless=True)
def _update(view: FederateView, call: Any) -> Adjustment | None:
    earlier = _earlier_transportations(view, call.objectInstance.data)
    return partial(_update_by, view.federate, earlier) if earlier else None


def _update_by(
    federate: Federate, transportations: dict[bytes, bytes], proceed: Proceed, call: Any
) -> Answer:
    instance, _ = arguments.known_instance(federate, call.objectInstance.data)
    now = {
        each: instance.ownerships[each]
        for each in transportations
        if arguments.owns(federate, instance, each)
    }
    earlier = {
        each: ownership._replace(transportation=transportations[each]) for each, ownership in now.items()
    }
    attribute_owners.change(federate.federation, instance, earlier)
    try:
        return proceed(call)
    finally:
        attribute_owners.change(federate.federation, instance, now)


@rule(pb.RequestInteractionTransportationTypeChangeRequest)
def _change_interaction(
    view: FederateView, call: pb.RequestInteractionTransportationTypeChangeRequest
) -> None:
    if view.notices((INTERACTION_TRANSPORTATION, call.interactionClass.data)):
        raise exceptions.InteractionClassAlreadyBeingChanged(
            "confirmInteractionTransportationTypeChange has not been delivered; evoke callbacks first"
        )


@rule(*requests_with("parameterValues"), harmless=True)
def _send(view: FederateView, call: Any) -> Adjustment | None:
    notice = view.oldest((INTERACTION_TRANSPORTATION, call.interactionClass.data))
    # Unpublishing has dropped the change.
    if notice is None or call.interactionClass.data not in view.federate.interaction_transportations:
        return None
    return partial(_send_by, view.federate, notice.before)


def _send_by(federate: Federate, transportation: bytes, proceed: Proceed, call: Any) -> Answer:
    chosen, handle = federate.interaction_transportations, call.interactionClass.data
    now, chosen[handle] = chosen[handle], transportation
    forget_routes(federate.federation)
    try:
        return proceed(call)
    finally:
        chosen[handle] = now
        forget_routes(federate.federation)
