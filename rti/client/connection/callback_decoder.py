"""Reads the callbacks of a lockstep step without protobuf: several times faster than building messages.

Reflections of the same attributes, with values of the same sizes, differ only in a few stretches of bytes. The
first one is read by protobuf and gives a layout. A later one that has the layout's fixed bytes is just cut up.
The tests hold the results to protobuf's own.
"""

from __future__ import annotations

import re
from collections.abc import Callable
from operator import xor
from struct import Struct
from typing import TYPE_CHECKING, Any, NamedTuple

from rti.client.objects.values import Places, place_values
from rti.wire import messages as pb

if TYPE_CHECKING:
    from rti.client.state.handle_cache import KnownClass

TIME_SIZE = 8
_GRANT = pb.CallbackRequest(timeAdvanceGrant={"time": {"data": bytes(TIME_SIZE)}})
GRANT_START = _GRANT.SerializeToString()[:-TIME_SIZE]
REFLECTION_KEYS = (
    pb.CallbackRequest(reflectAttributeValues={}).SerializeToString()[:2],
    pb.CallbackRequest(reflectAttributeValuesWithTime={}).SerializeToString()[:2],
)

# Beyond these, learning and trying layouts would cost more than it saves.
_MOST_LENGTHS = 512
_MOST_OF_A_LENGTH = 4
_LONGEST = 4096


class Layout(NamedTuple):
    """Cutting gives fixed and varying parts in turn. Part 1 is the object."""

    cut: Callable[[bytes], tuple[bytes, ...]]
    fixed: tuple[bytes, ...]
    sender_at: int
    time_at: int | None
    places: _PlacesByClass


class _PlacesByClass(dict["KnownClass", Places]):
    def __init__(self, attributes: list[bytes]) -> None:
        self._attributes = attributes

    def __missing__(self, known: KnownClass) -> Places:
        return self.setdefault(known, place_values(known, self._attributes, first=3, step=2))


_NONE = Layout(lambda _: (), (b"",), 0, None, _PlacesByClass([]))
"""Fits nothing. It takes an unusual reflection's place, so that learning is not tried for ever."""


def learn(layouts: dict[int, list[Layout]], data: bytes) -> None:
    """Adds the layout of this reflection to those of its length, if it is of a usual form."""
    if len(data) > _LONGEST or len(layouts) >= _MOST_LENGTHS:
        return
    alike = layouts.setdefault(len(data), [])
    if len(alike) < _MOST_OF_A_LENGTH:
        alike.append(_layout_of(data) or _NONE)


def _layout_of(data: bytes) -> Layout | None:
    callback = pb.CallbackRequest.FromString(data)
    message = callback.ListFields()[0][1]
    if not isinstance(message, pb.ReflectAttributeValues | pb.ReflectAttributeValuesWithTime):
        return None
    pairs = message.attributeValues.attributeHandleValue[:]
    varying: list[tuple[Any, str]] = [(message.objectInstance, "data"), *((pair, "value") for pair in pairs)]
    if message.userSuppliedTag:
        varying.append((message, "userSuppliedTag"))
    varying.append((message.producingFederate, "data"))
    sender_at, time_at = 2 * len(varying) - 1, None
    if isinstance(message, pb.ReflectAttributeValuesWithTime):
        varying.append((message.time, "data"))
        time_at = sender_at + 2
        if message.optionalRetraction.data:
            varying.append((message.optionalRetraction, "data"))
    usual = all(getattr(*part) for part in varying) and not message.HasField("optionalSentRegions")
    if not usual or callback.SerializeToString() != data:
        return None
    # Filled with two different bytes, the varying parts show as the places where the two differ.
    difference = bytes(map(xor, _filled(callback, varying, b"\0"), _filled(callback, varying, b"\1")))
    cut = Struct("".join(f"{len(run)}s" for run in re.findall(b"\0+|\1+", difference))).unpack
    attributes = [pair.attributeHandle.data for pair in pairs]
    return Layout(cut, cut(data)[::2], sender_at, time_at, _PlacesByClass(attributes))


def _filled(callback: pb.CallbackRequest, varying: list[tuple[Any, str]], byte: bytes) -> bytes:
    for message, name in varying:
        setattr(message, name, byte * len(getattr(message, name)))
    return callback.SerializeToString()
