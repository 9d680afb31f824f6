"""Changing and querying how attributes and interactions travel: their order and their transportation."""

from rti.kernel import arguments
from rti.kernel.callbacks import attribute_set, boxed, tell
from rti.kernel.dispatch import service
from rti.kernel.objects import attribute_owners
from rti.kernel.objects.route_cache import forget_routes
from rti.kernel.state import Federate
from rti.wire import messages as pb


@service(pb.ChangeAttributeOrderTypeRequest)
def change_attribute_order(federate: Federate, request: pb.ChangeAttributeOrderTypeRequest) -> None:
    instance, attributes = arguments.owned_attributes(federate, request.objectInstance, request.attributes)
    ordered = arguments.timestamp_order(request.orderType)
    changed = {each: instance.ownerships[each]._replace(timestamp_order=ordered) for each in attributes}
    attribute_owners.change(federate.federation, instance, changed)


@service(pb.RequestAttributeTransportationTypeChangeRequest)
def change_attribute_transportation(
    federate: Federate, request: pb.RequestAttributeTransportationTypeChangeRequest
) -> None:
    instance, attributes = arguments.owned_attributes(federate, request.objectInstance, request.attributes)
    handle = arguments.transportation(federate, request.transportationType.data)
    changed = {each: instance.ownerships[each]._replace(transportation=handle) for each in attributes}
    federate.remember({each: instance.ownerships[each].transportation for each in attributes})
    attribute_owners.change(federate.federation, instance, changed)
    confirmation = pb.ConfirmAttributeTransportationTypeChange(
        objectInstance=request.objectInstance,
        attributes=attribute_set(attributes),
        transportationType=boxed(handle),
    )
    tell(federate, confirmation)


@service(pb.ChangeDefaultAttributeOrderTypeRequest)
def change_default_order(federate: Federate, request: pb.ChangeDefaultAttributeOrderTypeRequest) -> None:
    entry = arguments.object_class(federate, request.theObjectClass.data)
    attributes = arguments.attributes(entry, request.attributes)
    ordered = arguments.timestamp_order(request.orderType)
    for attribute in attributes:
        ownership = attribute_owners.default(federate, entry, attribute)
        federate.attribute_defaults[entry.handle, attribute] = ownership._replace(timestamp_order=ordered)
    federate.initial_ownerships.pop(entry.handle, None)


@service(pb.ChangeDefaultAttributeTransportationTypeRequest)
def change_default_transportation(
    federate: Federate, request: pb.ChangeDefaultAttributeTransportationTypeRequest
) -> None:
    entry = arguments.object_class(federate, request.objectClass.data)
    handle = arguments.transportation(federate, request.transportationType.data)
    for attribute in arguments.attributes(entry, request.attributes):
        ownership = attribute_owners.default(federate, entry, attribute)._replace(transportation=handle)
        federate.attribute_defaults[entry.handle, attribute] = ownership
    federate.initial_ownerships.pop(entry.handle, None)


@service(pb.QueryAttributeTransportationTypeRequest)
def query_attribute_transportation(
    federate: Federate, request: pb.QueryAttributeTransportationTypeRequest
) -> None:
    instance, entry = arguments.known_instance(federate, request.objectInstance.data)
    attribute = request.attribute.data
    arguments.check_attributes(entry, [attribute])
    ownership = instance.ownerships.get(attribute) or attribute_owners.default(federate, entry, attribute)
    report = pb.ReportAttributeTransportationType(
        objectInstance=request.objectInstance,
        attribute=request.attribute,
        transportationType=boxed(ownership.transportation),
    )
    tell(federate, report)


@service(pb.ChangeInteractionOrderTypeRequest)
def change_interaction_order(federate: Federate, request: pb.ChangeInteractionOrderTypeRequest) -> None:
    handle = _sent_class(federate, request.interactionClass.data)
    federate.interaction_orders[handle] = arguments.timestamp_order(request.orderType)
    forget_routes(federate.federation)


@service(pb.RequestInteractionTransportationTypeChangeRequest)
def change_interaction_transportation(
    federate: Federate, request: pb.RequestInteractionTransportationTypeChangeRequest
) -> None:
    handle = _sent_class(federate, request.interactionClass.data)
    transportation = arguments.transportation(federate, request.transportationType.data)
    declared = federate.federation.catalog.interaction_classes[handle].transportation
    federate.remember(federate.interaction_transportations.get(handle, declared))
    federate.interaction_transportations[handle] = transportation
    forget_routes(federate.federation)
    confirmation = pb.ConfirmInteractionTransportationTypeChange(
        interactionClass=request.interactionClass, transportationType=request.transportationType
    )
    tell(federate, confirmation)


def _sent_class(federate: Federate, handle: bytes) -> bytes:
    if any(handle in directed for directed in federate.published_directed.values()):
        return handle
    return arguments.published_interaction(federate, handle).handle


@service(pb.QueryInteractionTransportationTypeRequest)
def query_interaction_transportation(
    federate: Federate, request: pb.QueryInteractionTransportationTypeRequest
) -> None:
    entry = arguments.interaction_class(federate, request.interactionClass.data)
    # The standard has no refusal for a federate that is not joined: the answer is then the FOM's.
    sender = federate.federation.federates.get(request.federate.data)
    chosen = sender.interaction_transportations if sender else {}
    report = pb.ReportInteractionTransportationType(
        federate=request.federate,
        interactionClass=request.interactionClass,
        transportationType=boxed(chosen.get(entry.handle, entry.transportation)),
    )
    tell(federate, report)
