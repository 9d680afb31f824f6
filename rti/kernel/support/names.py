"""Looking up names and handles. These services also work during a save or a restore."""

from collections.abc import Mapping
from functools import partial
from typing import TypeVar

from rti import omt
from rti.kernel import arguments, dispatch, portico
from rti.kernel.arguments import Refusal, shown
from rti.kernel.callbacks import boxed, dimension_set
from rti.kernel.catalog import InteractionClassEntry, ObjectClassEntry
from rti.kernel.declaration import interests
from rti.kernel.dispatch import Answer, Needs
from rti.kernel.state import RTI_HANDLE, Federate
from rti.wire import exceptions
from rti.wire import messages as pb
from rti.wire.handles import HANDLE_SIZE, to_handle, to_number

T = TypeVar("T")
service = partial(dispatch.service, needs=Needs.JOINED)
_ORDERS = {"Receive": pb.RECEIVE, "TimeStamp": pb.TIMESTAMP}
RTI_NAME = "HLArti"


def _short(federate: Federate, name: str, refusal: Refusal = exceptions.NameNotFound) -> str:
    """Searching for a near miss of a huge name would hold up the server."""
    federate.federation.host.limits.check("name_length", len(name), refusal)
    return name


def _find(
    federate: Federate,
    table: Mapping[str, T],
    name: str,
    what: str,
    refusal: Refusal = exceptions.NameNotFound,
) -> T:
    if name not in table:
        raise refusal(f"{what} {_short(federate, name, refusal)!r}{omt.suggest(name, table)}")
    return table[name]


def _object_class(federate: Federate, handle: pb.ObjectClassHandle) -> ObjectClassEntry:
    return arguments.object_class(federate, handle.data, exceptions.InvalidObjectClassHandle)


def _interaction_class(federate: Federate, handle: pb.InteractionClassHandle) -> InteractionClassEntry:
    return arguments.interaction_class(federate, handle.data, exceptions.InvalidInteractionClassHandle)


def _issued(handle: bytes, last: int) -> bool:
    return len(handle) == HANDLE_SIZE and 0 < to_number(handle) <= last


@service(pb.GetFederateHandleRequest)
def federate_handle(federate: Federate, request: pb.GetFederateHandleRequest) -> Answer:
    handles = {member.name: handle for handle, member in federate.federation.federates.items()}
    handle = _find(federate, handles, request.federateName, "no joined federate is called")
    return pb.GetFederateHandleResponse(result=boxed(handle))


@service(pb.GetFederateNameRequest)
def federate_name(federate: Federate, request: pb.GetFederateNameRequest) -> Answer:
    federation, handle = federate.federation, request.federate.data
    member = federation.federates.get(handle)
    name = (
        member.name if member else RTI_NAME if handle == RTI_HANDLE else federation.former_names.get(handle)
    )
    if name is not None:
        return pb.GetFederateNameResponse(result=name)
    if _issued(handle, federation.last_federate):
        raise exceptions.FederateHandleNotKnown(f"the federate with handle {shown(handle)} resigned long ago")
    raise exceptions.InvalidFederateHandle(f"no federate has ever had handle {shown(handle)}")


@service(pb.GetObjectClassHandleRequest)
def object_class_handle(federate: Federate, request: pb.GetObjectClassHandleRequest) -> Answer:
    model, given = federate.federation.catalog.model, _short(federate, request.objectClassName)
    found = model.object_class(portico.class_name(federate, given, model.object_classes))
    return pb.GetObjectClassHandleResponse(result=boxed(to_handle(found.handle)))


@service(pb.GetObjectClassNameRequest)
def object_class_name(federate: Federate, request: pb.GetObjectClassNameRequest) -> Answer:
    return pb.GetObjectClassNameResponse(result=_object_class(federate, request.objectClass).name)


@service(pb.GetKnownObjectClassHandleRequest)
def known_class_handle(federate: Federate, request: pb.GetKnownObjectClassHandleRequest) -> Answer:
    _, entry = arguments.known_instance(federate, request.objectInstance.data)
    return pb.GetKnownObjectClassHandleResponse(result=boxed(entry.handle))


@service(pb.GetObjectInstanceHandleRequest)
def instance_handle(federate: Federate, request: pb.GetObjectInstanceHandleRequest) -> Answer:
    federation, name = federate.federation, request.objectInstanceName
    instance = federation.names_in_use.get(name)
    if instance is None or federate not in instance.views:
        # A deleted instance has given up its name, but is known until its removal arrives.
        lingering = (
            each for each in federation.instances.values() if each.name == name and federate in each.views
        )
        instance = next(lingering, None)
    if instance is None:
        raise exceptions.ObjectInstanceNotKnown(
            f"{federate.name!r} knows no object called {name!r}: it was deleted, or has not been discovered"
        )
    return pb.GetObjectInstanceHandleResponse(result=boxed(instance.handle))


@service(pb.GetObjectInstanceNameRequest)
def instance_name(federate: Federate, request: pb.GetObjectInstanceNameRequest) -> Answer:
    instance, _ = arguments.known_instance(federate, request.objectInstance.data)
    return pb.GetObjectInstanceNameResponse(result=instance.name)


@service(pb.GetAttributeHandleRequest)
def attribute_handle(federate: Federate, request: pb.GetAttributeHandleRequest) -> Answer:
    name = _object_class(federate, request.objectClass).name
    attributes = federate.federation.catalog.model.object_classes[name].attributes
    given = portico.attribute_name(federate, request.attributeName, attributes)
    found = _find(federate, attributes, given, f"{name} has no attribute")
    return pb.GetAttributeHandleResponse(result=boxed(to_handle(found.handle)))


@service(pb.GetAttributeNameRequest)
def attribute_name(federate: Federate, request: pb.GetAttributeNameRequest) -> Answer:
    entry, handle = _object_class(federate, request.objectClass), request.attribute.data
    if not any(
        handle in each.attributes for each in (entry, *federate.federation.catalog.object_classes.values())
    ):
        raise exceptions.InvalidAttributeHandle(f"no attribute has handle {shown(handle)}")
    arguments.check_attributes(entry, [handle])
    return pb.GetAttributeNameResponse(result=entry.attributes[handle].name)


@service(pb.GetUpdateRateValueRequest)
def update_rate(federate: Federate, request: pb.GetUpdateRateValueRequest) -> Answer:
    designator = arguments.update_rate(federate, request.updateRateDesignator)
    return pb.GetUpdateRateValueResponse(
        result=federate.federation.catalog.model.update_rates.get(designator, 0.0)
    )


@service(pb.GetUpdateRateValueForAttributeRequest)
def attribute_update_rate(federate: Federate, request: pb.GetUpdateRateValueForAttributeRequest) -> Answer:
    """The highest rate at which any federate subscribes; zero stands for every update."""
    instance, entry = arguments.known_instance(federate, request.objectInstance.data)
    attribute = request.attribute.data
    arguments.check_attributes(entry, [attribute])
    terms = [
        each
        for member, view in instance.views.items()
        for each in interests.attribute_terms(member, instance, view.known_class, attribute)
    ]
    rate = federate.federation.catalog.model.update_rates.get(interests.fastest_rate(federate, terms), 0.0)
    return pb.GetUpdateRateValueForAttributeResponse(result=rate)


@service(pb.GetInteractionClassHandleRequest)
def interaction_class_handle(federate: Federate, request: pb.GetInteractionClassHandleRequest) -> Answer:
    model, given = federate.federation.catalog.model, _short(federate, request.interactionClassName)
    found = model.interaction_class(portico.class_name(federate, given, model.interaction_classes))
    return pb.GetInteractionClassHandleResponse(result=boxed(to_handle(found.handle)))


@service(pb.GetInteractionClassNameRequest)
def interaction_class_name(federate: Federate, request: pb.GetInteractionClassNameRequest) -> Answer:
    return pb.GetInteractionClassNameResponse(
        result=_interaction_class(federate, request.interactionClass).name
    )


@service(pb.GetParameterHandleRequest)
def parameter_handle(federate: Federate, request: pb.GetParameterHandleRequest) -> Answer:
    name = _interaction_class(federate, request.interactionClass).name
    parameters = federate.federation.catalog.model.interaction_classes[name].parameters
    found = _find(federate, parameters, request.parameterName, f"{name} has no parameter")
    return pb.GetParameterHandleResponse(result=boxed(to_handle(found.handle)))


@service(pb.GetParameterNameRequest)
def parameter_name(federate: Federate, request: pb.GetParameterNameRequest) -> Answer:
    entry, handle = _interaction_class(federate, request.interactionClass), request.parameter.data
    classes = federate.federation.catalog.interaction_classes
    if not any(handle in each.parameters for each in (entry, *classes.values())):
        raise exceptions.InvalidParameterHandle(f"no parameter has handle {shown(handle)}")
    arguments.check_parameters(entry, [handle])
    return pb.GetParameterNameResponse(result=entry.parameters[handle].name)


@service(pb.GetOrderTypeRequest)
def order_type(federate: Federate, request: pb.GetOrderTypeRequest) -> Answer:
    for name, order in _ORDERS.items():
        if name.lower() == request.orderTypeName.lower():
            return pb.GetOrderTypeResponse(result=order)
    raise exceptions.InvalidOrderName(f"{request.orderTypeName!r} is neither Receive nor TimeStamp")


@service(pb.GetOrderNameRequest)
def order_name(federate: Federate, request: pb.GetOrderNameRequest) -> Answer:
    ordered = arguments.timestamp_order(request.orderType, exceptions.InvalidOrderType)
    return pb.GetOrderNameResponse(result="TimeStamp" if ordered else "Receive")


@service(pb.GetTransportationTypeHandleRequest)
def transportation_handle(federate: Federate, request: pb.GetTransportationTypeHandleRequest) -> Answer:
    known, name = federate.federation.catalog.model.transportations, request.transportationTypeName
    found = _find(
        federate, known, name, "the FOM has no transportation", exceptions.InvalidTransportationName
    )
    return pb.GetTransportationTypeHandleResponse(result=boxed(to_handle(found.handle)))


@service(pb.GetTransportationTypeNameRequest)
def transportation_name(federate: Federate, request: pb.GetTransportationTypeNameRequest) -> Answer:
    handle = arguments.transportation(federate, request.transportationType.data)
    return pb.GetTransportationTypeNameResponse(
        result=federate.federation.catalog.transportations[handle].name
    )


@service(pb.GetAvailableDimensionsForObjectClassRequest)
def object_class_dimensions(
    federate: Federate, request: pb.GetAvailableDimensionsForObjectClassRequest
) -> Answer:
    dimensions = _object_class(federate, request.objectClass).dimensions
    return pb.GetAvailableDimensionsForObjectClassResponse(result=dimension_set(dimensions))


@service(pb.GetAvailableDimensionsForInteractionClassRequest)
def interaction_dimensions(
    federate: Federate, request: pb.GetAvailableDimensionsForInteractionClassRequest
) -> Answer:
    dimensions = _interaction_class(federate, request.interactionClass).dimensions
    return pb.GetAvailableDimensionsForInteractionClassResponse(result=dimension_set(dimensions))


@service(pb.GetDimensionHandleRequest)
def dimension_handle(federate: Federate, request: pb.GetDimensionHandleRequest) -> Answer:
    known = federate.federation.catalog.model.dimensions
    found = _find(federate, known, request.dimensionName, "the FOM has no dimension")
    return pb.GetDimensionHandleResponse(result=boxed(to_handle(found.handle)))


@service(pb.GetDimensionNameRequest)
def dimension_name(federate: Federate, request: pb.GetDimensionNameRequest) -> Answer:
    handle = arguments.dimension(federate, request.dimension.data)
    return pb.GetDimensionNameResponse(result=federate.federation.catalog.dimensions[handle].name)


@service(pb.GetDimensionUpperBoundRequest)
def dimension_upper_bound(federate: Federate, request: pb.GetDimensionUpperBoundRequest) -> Answer:
    handle = arguments.dimension(federate, request.dimension.data)
    # The protocol's bounds have 32 bits.
    bound = min(federate.federation.catalog.dimensions[handle].upper_bound, 0xFFFF_FFFF)
    return pb.GetDimensionUpperBoundResponse(result=bound)


@service(pb.NormalizeServiceGroupRequest)
def normalize_service_group(federate: Federate, request: pb.NormalizeServiceGroupRequest) -> Answer:
    if request.serviceGroup not in pb.ServiceGroup.values():
        raise exceptions.InvalidServiceGroup(
            f"{request.serviceGroup} is none of {', '.join(pb.ServiceGroup.keys())}"
        )
    return pb.NormalizeServiceGroupResponse(result=request.serviceGroup)


@service(pb.NormalizeFederateHandleRequest)
def normalize_federate(federate: Federate, request: pb.NormalizeFederateHandleRequest) -> Answer:
    if not _issued(request.federate.data, federate.federation.last_federate):
        raise exceptions.InvalidFederateHandle(
            f"no federate has ever had handle {shown(request.federate.data)}"
        )
    return pb.NormalizeFederateHandleResponse(result=to_number(request.federate.data))


@service(pb.NormalizeObjectClassHandleRequest)
def normalize_object_class(federate: Federate, request: pb.NormalizeObjectClassHandleRequest) -> Answer:
    return pb.NormalizeObjectClassHandleResponse(
        result=to_number(_object_class(federate, request.objectClass).handle)
    )


@service(pb.NormalizeInteractionClassHandleRequest)
def normalize_interaction_class(
    federate: Federate, request: pb.NormalizeInteractionClassHandleRequest
) -> Answer:
    handle = _interaction_class(federate, request.interactionClass).handle
    return pb.NormalizeInteractionClassHandleResponse(result=to_number(handle))


@service(pb.NormalizeObjectInstanceHandleRequest)
def normalize_instance(federate: Federate, request: pb.NormalizeObjectInstanceHandleRequest) -> Answer:
    handle = request.objectInstance.data
    if not _issued(handle, federate.federation.last_instance):
        raise exceptions.InvalidObjectInstanceHandle(f"no object has ever had handle {shown(handle)}")
    return pb.NormalizeObjectInstanceHandleResponse(result=to_number(handle))
