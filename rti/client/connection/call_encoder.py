"""Serialises the calls of a time step without building protobuf messages. The tests compare the bytes."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any

from rti.client.connection.call_queue import Call
from rti.omt.codecs.codec import Codec
from rti.wire import messages as pb
from rti.wire.logical_time import Time
from rti.wire.writer import Writer


def call_number(service: str) -> int:
    """The field of CallRequest that holds this service's request."""
    return int(pb.CallRequest.DESCRIPTOR.fields_by_name[f"{service}Request"].number)


ADVANCES = {
    service: call_number(service)
    for service in (
        "timeAdvanceRequest",
        "timeAdvanceRequestAvailable",
        "nextMessageRequest",
        "nextMessageRequestAvailable",
        "flushQueueRequest",
    )
}
_BLOCK = call_number("updateBlock")

# Encoding can run the user's code, and other threads with it, so each call borrows a writer of its own.
_spare_writers: list[Writer] = []


def _borrow_writer() -> Writer:
    try:
        return _spare_writers.pop()
    except IndexError:
        return Writer()


def _finish(out: Writer, mark: int) -> Call:
    out.end(mark)
    call = Call(out.take())
    _spare_writers.append(out)
    return call


class Field:
    """An attribute or a parameter."""

    __slots__ = ("codec", "handle", "name", "number", "timestamp_order")

    def __init__(self, name: str, handle: bytes, codec: Codec, timestamp_order: bool) -> None:
        self.name, self.handle, self.codec, self.timestamp_order = name, handle, codec, timestamp_order
        self.number = int.from_bytes(handle) if len(handle) == 4 else -1
        """The handle as a number, if it has the usual four bytes."""


def _write_value(out: Writer, field: Field, value: Any) -> None:
    if field.number >= 0:
        mark = out.begin_value(field.number)
        field.codec.encode_into(out, value)
        out.end_value(mark)
        return
    mark = out.begin(1)
    out.wrapped_field(1, field.handle)
    data = field.codec.encode(value)
    if data:
        out.bytes_field(2, data)
    out.end(mark)


def _write_tag(out: Writer, number: int, tag: bytes) -> None:
    if not isinstance(tag, (bytes, bytearray)):
        raise TypeError(f"a tag is bytes, not {type(tag).__name__}")
    out.bytes_field(number, bytes(tag))


class ValuesService:
    """A service that sends values: an update, or an interaction, which may have a target or regions."""

    __slots__ = ("_timed", "_untimed")

    def __init__(self, untimed: str, timed: str) -> None:
        self._untimed, self._timed = call_number(untimed), call_number(timed)

    def encode(
        self,
        subject: bytes,
        target: bytes | None,
        fields: dict[str, Field],
        values: Mapping[str, Any],
        regions: list[bytes] | None,
        tag: bytes,
        time: Time | None,
        integer_time: bool,
    ) -> Call:
        """The arguments come in the order of the request's fields. Raises KeyError for a name not in `fields`."""
        out = _borrow_writer()
        call = out.begin(self._untimed if time is None else self._timed)
        out.wrapped_field(1, subject)
        number = 2
        if target is not None:
            out.wrapped_field(number, target)
            number += 1
        mark = out.begin(number)
        for name, value in values.items():
            _write_value(out, fields[name], value)
        out.end(mark)
        if regions is not None:
            number += 1
            mark = out.begin(number)
            for region in regions:
                out.wrapped_field(1, region)
            out.end(mark)
        if tag:
            _write_tag(out, number + 1, tag)
        if time is not None:
            out.time_field(number + 2, time, integer_time)
        return _finish(out, call)


UPDATE = ValuesService("updateAttributeValues", "updateAttributeValuesWithTime")
INTERACTION = ValuesService("sendInteraction", "sendInteractionWithTime")
DIRECTED_INTERACTION = ValuesService("sendDirectedInteraction", "sendDirectedInteractionWithTime")
REGIONAL_INTERACTION = ValuesService("sendInteractionWithRegions", "sendInteractionWithRegionsAndTime")
_SET_RANGE, _COMMIT_REGIONS = call_number("setRangeBounds"), call_number("commitRegionModifications")


def encode_advance(service: str, time: Time, integer_time: bool) -> Call:
    out = _borrow_writer()
    call = out.begin(ADVANCES[service])
    out.time_field(1, time, integer_time)
    return _finish(out, call)


def encode_range(region: bytes, dimension: bytes, lower: int, upper: int) -> Call:
    out = _borrow_writer()
    call = out.begin(_SET_RANGE)
    out.wrapped_field(1, region)
    out.wrapped_field(2, dimension)
    mark = out.begin(3)
    out.varint_field(1, lower)
    out.varint_field(2, upper)
    out.end(mark)
    return _finish(out, call)


def encode_commit(region: bytes) -> Call:
    out = _borrow_writer()
    call = out.begin(_COMMIT_REGIONS)
    mark = out.begin(1)
    out.wrapped_field(1, region)
    out.end(mark)
    return _finish(out, call)


def encode_block(
    objects: bytes,
    columns: Iterable[tuple[bytes, int, bytes]],
    tag: bytes,
    time: Time | None,
    integer_time: bool,
) -> Call:
    """Each column is an attribute's handle, the width of one value (not 0), and the values."""
    out = _borrow_writer()
    call = out.begin(_BLOCK)
    out.bytes_field(1, objects)
    for handle, width, values in columns:
        mark = out.begin(2)
        out.wrapped_field(1, handle)
        out.varint_field(2, width)
        out.bytes_field(3, values)
        out.end(mark)
    if tag:
        _write_tag(out, 3, tag)
    if time is not None:
        out.time_field(4, time, integer_time)
    return _finish(out, call)
