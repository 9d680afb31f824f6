"""Creating, moving and deleting regions, and associating them with attributes for updates."""

from rti.kernel import arguments
from rti.kernel.callbacks import boxed, dimension_set
from rti.kernel.dispatch import Answer, service
from rti.kernel.objects import attribute_owners, visibility
from rti.kernel.regions import matching
from rti.kernel.state import Federate, Region
from rti.wire import exceptions
from rti.wire import messages as pb
from rti.wire.handles import to_handle


@service(pb.CreateRegionRequest)
def create(federate: Federate, request: pb.CreateRegionRequest) -> Answer:
    federation = federate.federation
    dimensions = {arguments.dimension(federate, handle.data) for handle in request.dimensions.dimensionHandle}
    federation.host.limits.check("regions", len(federation.regions) + 1)
    federation.last_region += 1
    handle = to_handle(federation.last_region)
    federation.regions[handle] = Region(handle, federate, tuple(sorted(dimensions)))
    return pb.CreateRegionResponse(result=boxed(handle))


@service(pb.SetRangeBoundsRequest)
def set_bounds(federate: Federate, request: pb.SetRangeBoundsRequest) -> None:
    region, handle = arguments.own_region(federate, request.region.data), request.dimension.data
    _check_dimension(region, handle)
    dimension = federate.federation.catalog.dimensions[handle]
    lower, upper = request.rangeBounds.lower, request.rangeBounds.upper
    if not lower < upper <= dimension.upper_bound:
        raise exceptions.InvalidRangeBound(
            f"[{lower}, {upper}) is no range of {dimension.name}: the lower bound must be less than the upper, "
            f"and the upper at most {dimension.upper_bound}"
        )
    region.draft[handle] = (lower, upper)


@service(pb.GetRangeBoundsRequest)
def get_bounds(federate: Federate, request: pb.GetRangeBoundsRequest) -> Answer:
    region, handle = arguments.any_region(federate, request.region.data), request.dimension.data
    _check_dimension(region, handle)
    ranges = region.draft if region.owner is federate else region.ranges or {}
    if handle not in ranges:
        raise exceptions.InvalidRegion("the region has no bounds in that dimension yet; call setRangeBounds")
    return pb.GetRangeBoundsResponse(result=pb.RangeBounds(lower=ranges[handle][0], upper=ranges[handle][1]))


@service(pb.GetDimensionHandleSetRequest)
def get_dimensions(federate: Federate, request: pb.GetDimensionHandleSetRequest) -> Answer:
    region = arguments.any_region(federate, request.region.data)
    return pb.GetDimensionHandleSetResponse(result=dimension_set(region.dimensions))


@service(pb.CommitRegionModificationsRequest)
def commit(federate: Federate, request: pb.CommitRegionModificationsRequest) -> None:
    regions = arguments.own_regions(federate, request.regions)
    for region in regions:
        for handle in region.dimensions:
            if handle not in region.draft:
                name = federate.federation.catalog.dimensions[handle].name
                raise exceptions.InvalidRegion(f"a region has no bounds in {name}; call setRangeBounds first")
    matching.commit(federate.federation, regions)


@service(pb.DeleteRegionRequest)
def delete(federate: Federate, request: pb.DeleteRegionRequest) -> None:
    region = arguments.own_region(federate, request.region.data)
    if region.instances:
        raise exceptions.RegionInUseForUpdateOrSubscription(
            f"the region is associated with {next(iter(region.instances)).name!r}; unassociate it first"
        )
    interests = [
        interest for by_attribute in federate.subscribed.values() for interest in by_attribute.values()
    ]
    if any(region in interest for interest in (*interests, *federate.subscribed_interactions.values())):
        raise exceptions.RegionInUseForUpdateOrSubscription(
            "a subscription uses the region; unsubscribe first"
        )
    matching.remove(region)


@service(pb.AssociateRegionsForUpdatesRequest, pb.UnassociateRegionsForUpdatesRequest)
def associate(
    federate: Federate, request: pb.AssociateRegionsForUpdatesRequest | pb.UnassociateRegionsForUpdatesRequest
) -> None:
    adding = isinstance(request, pb.AssociateRegionsForUpdatesRequest)
    instance, entry = arguments.known_instance(federate, request.objectInstance.data)
    given = arguments.attribute_regions(federate, entry, request.attributesAndRegions, usable=adding)
    changed = {}
    for attribute, regions in given.items():
        # The standard has no refusal for an attribute that is not owned, and an association needs ownership.
        if arguments.owns(federate, instance, attribute):
            ownership = instance.ownerships[attribute]
            others = [region for region in ownership.regions if region not in regions]
            changed[attribute] = ownership._replace(
                regions=tuple(dict.fromkeys(others + regions if adding else others))
            )
    attribute_owners.change(federate.federation, instance, changed)
    visibility.reconsider_all(federate.federation, instance)


def _check_dimension(region: Region, handle: bytes) -> None:
    if handle not in region.dimensions:
        raise exceptions.RegionDoesNotContainSpecifiedDimension(
            f"the region was not created with dimension {arguments.shown(handle)}"
        )
