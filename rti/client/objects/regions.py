"""Regions, for data distribution."""

from __future__ import annotations

import operator
from collections.abc import Iterable, Mapping
from typing import TypeAlias

from rti.client.connection.call_encoder import encode_commit, encode_range
from rti.client.interrupts import END
from rti.client.state.federate_state import FederateState, RegionRecord
from rti.wire import exceptions

Bounds = Mapping[str, tuple[int, int]]


class Region:
    """A range in each of some dimensions: the lower bound is inside it, and the upper is not."""

    __slots__ = ("_record", "_state")

    def __init__(self, state: FederateState, record: RegionRecord) -> None:
        self._state, self._record = state, record

    def __repr__(self) -> str:
        return f"<Region {self._record.bounds}>"

    @property
    def handle(self) -> bytes:
        return self._record.handle

    @property
    def bounds(self) -> dict[str, tuple[int, int]]:
        return dict(self._record.bounds)

    def move(self, bounds: Bounds) -> None:
        """Changes the ranges of some or all of its dimensions, together."""
        state, record = self._state, self._record
        self._check_exists()
        checked, calls = check_bounds(state, bounds), []
        for name, (lower, upper) in checked.items():
            if name not in record.bounds:
                raise exceptions.RegionDoesNotContainSpecifiedDimension(f"{self!r} has no dimension {name}")
            calls.append(encode_range(record.handle, state.handle_cache.dimension(name), lower, upper))
        calls.append(encode_commit(record.handle))
        state.call_queue.queued[END], record.bounds = calls, record.bounds | checked
        state.call_queue.send_soon()

    def delete(self) -> None:
        """Deletes a region that is no longer used for updates or subscriptions."""
        self._check_exists()
        regions, record = self._state.regions, self._record
        self._state.tell(
            "deleteRegion",
            record.handle,
            change=lambda: regions.pop(record.handle),
            undo=lambda: regions.update({record.handle: record}),
        )

    def _check_exists(self) -> None:
        if self._state.regions.get(self._record.handle) is not self._record:
            raise exceptions.InvalidRegion(f"{self!r} has been deleted")


def new_region(state: FederateState, handle: bytes, bounds: Bounds, serial: int) -> RegionRecord:
    record = RegionRecord(handle, dict(bounds), serial)
    record.public = Region(state, record)
    return record


Regions: TypeAlias = Region | Iterable[Region]


def check_bounds(state: FederateState, bounds: Bounds) -> dict[str, tuple[int, int]]:
    if not isinstance(bounds, Mapping):
        raise TypeError(f"bounds go by dimension, as in {{'X': (0, 10)}}; not {bounds!r:.80}")
    checked = {}
    for name, limits in bounds.items():
        state.handle_cache.dimension(name)
        most = state.handle_cache.model.dimensions[name].upper_bound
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
