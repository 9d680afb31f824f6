"""Turns a request's handles into records, or raises the standard's exception."""

from collections.abc import Iterable

from rti.kernel.catalog import InteractionClassEntry, ObjectClassEntry
from rti.kernel.state import Federate, Federation, Instance, Region
from rti.wire import exceptions
from rti.wire import messages as pb
from rti.wire.exceptions import RTIexception

Refusal = type[RTIexception]


def shown(handle: bytes) -> str:
    return f"0x{handle[:16].hex()}" if handle else "(empty)"


def object_class(
    federate: Federate, handle: bytes, refusal: Refusal = exceptions.ObjectClassNotDefined
) -> ObjectClassEntry:
    entry = federate.federation.catalog.object_classes.get(handle)
    if entry is None:
        raise refusal(f"no object class has handle {shown(handle)}; get one from getObjectClassHandle")
    return entry


def interaction_class(
    federate: Federate, handle: bytes, refusal: Refusal = exceptions.InteractionClassNotDefined
) -> InteractionClassEntry:
    entry = federate.federation.catalog.interaction_classes.get(handle)
    if entry is None:
        raise refusal(
            f"no interaction class has handle {shown(handle)}; get one from getInteractionClassHandle"
        )
    return entry


def check_attributes(entry: ObjectClassEntry, handles: Iterable[bytes]) -> None:
    for handle in handles:
        if handle not in entry.attributes:
            raise exceptions.AttributeNotDefined(
                f"{entry.name} has no attribute with handle {shown(handle)}; get one from getAttributeHandle"
            )


def attributes(entry: ObjectClassEntry, given: pb.AttributeHandleSet) -> list[bytes]:
    handles = sorted({handle.data for handle in given.attributeHandle})
    check_attributes(entry, handles)
    return handles


def check_parameters(entry: InteractionClassEntry, handles: Iterable[bytes]) -> None:
    for handle in handles:
        if handle not in entry.parameters:
            raise exceptions.InteractionParameterNotDefined(
                f"{entry.name} has no parameter with handle {shown(handle)}; get one from getParameterHandle"
            )


def published_interaction(federate: Federate, handle: bytes) -> InteractionClassEntry:
    entry = interaction_class(federate, handle)
    if handle not in federate.published_interactions:
        raise exceptions.InteractionClassNotPublished(f"{federate.name!r} must publish {entry.name} first")
    return entry


def directed_interactions(
    federate: Federate, entry: ObjectClassEntry, given: pb.InteractionClassHandleSet
) -> list[bytes]:
    handles = sorted({handle.data for handle in given.interactionClassHandle})
    for handle in handles:
        interaction = interaction_class(federate, handle)
        if entry.directed.isdisjoint(interaction.lineage):
            raise exceptions.InteractionClassNotDefined(
                f"the FOM does not list {interaction.name} as a directed interaction of {entry.name}"
            )
    return handles


def check_published(federate: Federate, entry: ObjectClassEntry, handles: Iterable[bytes]) -> None:
    published = federate.published.get(entry.handle)
    if published is None:
        raise exceptions.ObjectClassNotPublished(f"{federate.name!r} must publish {entry.name} first")
    for handle in handles:
        if handle not in published:
            raise exceptions.AttributeNotPublished(
                f"{federate.name!r} must publish {entry.attributes[handle].name} of {entry.name} first"
            )


def timestamp_order(order: int, refusal: Refusal = exceptions.RTIinternalError) -> bool:
    if order not in pb.OrderType.values():
        raise refusal(f"order type {order} is neither RECEIVE nor TIMESTAMP")
    return order == pb.TIMESTAMP


def known_instance(federate: Federate, handle: bytes) -> tuple[Instance, ObjectClassEntry]:
    """The instance, and the class at which the federate knows it."""
    instance = federate.federation.instances.get(handle)
    if instance is None or federate not in instance.views:
        raise exceptions.ObjectInstanceNotKnown(
            f"{federate.name!r} knows no object with handle {shown(handle)}: "
            "it was deleted, or has not been discovered"
        )
    return instance, federate.federation.catalog.object_classes[instance.views[federate].known_class]


def instance_attributes(
    federate: Federate, handle: pb.ObjectInstanceHandle, given: pb.AttributeHandleSet
) -> tuple[Instance, list[bytes]]:
    instance, entry = known_instance(federate, handle.data)
    return instance, attributes(entry, given)


def owns(federate: Federate, instance: Instance, attribute: bytes) -> bool:
    ownership = instance.ownerships.get(attribute)
    return ownership is not None and ownership.owner is federate


def describe(federation: Federation, instance: Instance, attribute: bytes) -> str:
    name = federation.catalog.object_classes[instance.object_class].attributes[attribute].name
    return f"{name} of {instance.name!r}"


def check_owned(federate: Federate, instance: Instance, handles: Iterable[bytes]) -> None:
    for handle in handles:
        if not owns(federate, instance, handle):
            raise exceptions.AttributeNotOwned(
                f"{federate.name!r} does not own {describe(federate.federation, instance, handle)}; "
                "publish it before registering the object, or acquire it"
            )


def owned_attributes(
    federate: Federate, handle: pb.ObjectInstanceHandle, given: pb.AttributeHandleSet
) -> tuple[Instance, list[bytes]]:
    instance, handles = instance_attributes(federate, handle, given)
    check_owned(federate, instance, handles)
    return instance, handles


def member(federation: Federation, handle: bytes) -> Federate:
    found = federation.federates.get(handle)
    if found is None:
        raise exceptions.InvalidFederateHandle(f"no joined federate has handle {shown(handle)}")
    return found


def transportation(federate: Federate, handle: bytes) -> bytes:
    if handle not in federate.federation.catalog.transportations:
        raise exceptions.InvalidTransportationTypeHandle(
            f"no transportation type has handle {shown(handle)}; get one from getTransportationTypeHandle"
        )
    return handle


def dimension(federate: Federate, handle: bytes) -> bytes:
    if handle not in federate.federation.catalog.dimensions:
        raise exceptions.InvalidDimensionHandle(
            f"no dimension has handle {shown(handle)}; get one from getDimensionHandle"
        )
    return handle


def update_rate(federate: Federate, designator: str) -> str:
    """The designator, or an empty one for the default rate."""
    rates = federate.federation.catalog.model.update_rates
    if designator in ("", "HLAdefault", "HLAdefaultUpdateRate"):
        return ""
    if designator not in rates:
        raise exceptions.InvalidUpdateRateDesignator(
            f"the FOM has no update rate {designator!r}; it has: {', '.join(rates) or 'none'}"
        )
    return designator


def any_region(federate: Federate, handle: bytes) -> Region:
    found = federate.federation.regions.get(handle)
    if found is None:
        raise exceptions.InvalidRegion(
            f"no region has handle {shown(handle)}: it was deleted, or never created"
        )
    return found


def own_region(federate: Federate, handle: bytes) -> Region:
    found = any_region(federate, handle)
    if found.owner is not federate:
        raise exceptions.RegionNotCreatedByThisFederate(
            f"region {shown(handle)} belongs to {found.owner.name!r}; create a region of your own"
        )
    return found


def own_regions(federate: Federate, given: pb.RegionHandleSet) -> list[Region]:
    return [own_region(federate, handle) for handle in sorted({handle.data for handle in given.regionHandle})]


def check_usable(
    federate: Federate, regions: list[Region], entry: ObjectClassEntry | InteractionClassEntry
) -> None:
    for region in regions:
        if region.ranges is None:
            raise exceptions.InvalidRegion(
                f"region {shown(region.handle)} has no bounds yet; set them, then call commitRegionModifications"
            )
        for handle in region.dimensions:
            if handle not in entry.dimensions:
                name = federate.federation.catalog.dimensions[handle].name
                raise exceptions.InvalidRegionContext(
                    f"the FOM does not give {entry.name} the dimension {name}"
                )


def attribute_regions(
    federate: Federate,
    entry: ObjectClassEntry,
    given: pb.AttributeSetRegionSetPairList,
    *,
    usable: bool = True,
) -> dict[bytes, list[Region]]:
    found: dict[bytes, list[Region]] = {}
    for pair in given.AttributeSetRegionSetPair:
        handles, regions = attributes(entry, pair.attributeSet), own_regions(federate, pair.regionSet)
        if usable:
            check_usable(federate, regions, entry)
        for handle in handles:
            found.setdefault(handle, []).extend(regions)
    return found
