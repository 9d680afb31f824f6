"""Keeps each region's overlaps current, and passes on only what a move has changed."""

from collections.abc import Iterable

from rti.kernel.declaration import advisories
from rti.kernel.objects import visibility
from rti.kernel.state import Federate, Federation, Instance, Region


def commit(federation: Federation, regions: Iterable[Region]) -> None:
    index = federation.region_index
    affected: dict[Instance, dict[Federate, None]] = {}
    for region in regions:
        ranges = federation.catalog.default_ranges(region.dimensions) | region.draft
        if region.ranges == ranges:
            continue
        if region.ranges is not None:
            index.remove(region, region.ranges)
        region.ranges = ranges
        found = {other for other in index.overlapping(region.ranges) if other.owner is not region.owner}
        index.add(region, region.ranges)
        for other in sorted(found ^ region.overlaps.keys(), key=lambda other: other.handle):
            if other in found:
                region.overlaps[other] = other.overlaps[region] = None
            else:
                del region.overlaps[other], other.overlaps[region]
            for updating, subscribing in ((region, other), (other, region)):
                updating.owner.region_routes.clear()
                for instance in updating.instances:
                    affected.setdefault(instance, {})[subscribing.owner] = None
    for instance, federates in affected.items():
        for federate in federates:
            visibility.reconsider(federate, instance)
        advisories.advise_updates(federation, instance)


def remove(region: Region) -> None:
    """For a region that is no longer in use."""
    federation = region.owner.federation
    del federation.regions[region.handle]
    region.owner.region_routes.clear()
    if region.ranges is not None:
        federation.region_index.remove(region, region.ranges)
    for other in region.overlaps:
        del other.overlaps[region]
    region.overlaps = {}
