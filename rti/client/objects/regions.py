"""Regions, for data distribution."""

from __future__ import annotations

import operator
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, TypeAlias

from rti.wire import exceptions

if TYPE_CHECKING:
    from rti.client.state.joined_federate import JoinedFederate

Bounds = Mapping[str, tuple[int, int]]


class Region:
    """A range in each of some dimensions: the lower bound is inside it, and the upper is not."""

    __slots__ = ("_bounds", "_member", "handle")

    def __init__(self, member: JoinedFederate, handle: bytes, bounds: Bounds) -> None:
        self._member, self._bounds = member, dict(bounds)
        self.handle = handle

    def __repr__(self) -> str:
        return f"<Region {self._bounds}>"

    @property
    def bounds(self) -> dict[str, tuple[int, int]]:
        return dict(self._bounds)

    def move(self, bounds: Bounds) -> None:
        """Changes the ranges of some or all of its dimensions, together."""
        member = self._member
        self._check_exists()
        checked = check_bounds(member, bounds)
        for name in checked.keys() - self._bounds.keys():
            raise exceptions.RegionDoesNotContainSpecifiedDimension(f"{self!r} has no dimension {name}")
        for name, limits in checked.items():
            member.tell("setRangeBounds", self.handle, member.handle_cache.dimension(name), limits)
        member.tell("commitRegionModifications", [self.handle])
        self._bounds.update(checked)

    def delete(self) -> None:
        """Deletes a region that is no longer used for updates or subscriptions."""
        self._check_exists()
        regions = self._member.regions
        del regions[self.handle]
        self._member.tell("deleteRegion", self.handle, undo=lambda: regions.update({self.handle: self}))

    def _check_exists(self) -> None:
        if self._member.regions.get(self.handle) is not self:
            raise exceptions.InvalidRegion(f"{self!r} has been deleted")


Regions: TypeAlias = Region | Iterable[Region]


def check_bounds(member: JoinedFederate, bounds: Bounds) -> dict[str, tuple[int, int]]:
    if not isinstance(bounds, Mapping):
        raise TypeError(f"bounds go by dimension, as in {{'X': (0, 10)}}; not {bounds!r:.80}")
    checked = {}
    for name, limits in bounds.items():
        member.handle_cache.dimension(name)
        most = member.handle_cache.model.dimensions[name].upper_bound
        try:
            lower, upper = map(operator.index, limits)
        except (TypeError, ValueError):
            lower = upper = 0
        if not 0 <= lower < upper <= most:
            raise exceptions.InvalidRangeBound(
                f"{name} needs two whole numbers with 0 <= lower < upper <= {most}, not {limits!r}"
            )
        checked[name] = lower, upper
    return checked


def region_handles(regions: Regions) -> list[bytes]:
    given = list(regions) if isinstance(regions, Iterable) else [regions]
    if not all(isinstance(region, Region) for region in given):
        raise TypeError(f"{regions!r:.80} is neither a Region nor a list of them; call create_region first")
    return [region.handle for region in given]


def pair_with(attributes: list[bytes], regions: Regions) -> list[tuple[list[bytes], list[bytes]]]:
    return [(attributes, region_handles(regions))]
