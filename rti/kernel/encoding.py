"""Writes the parts of responses and callbacks that every time step needs, without building messages.

The tests hold each function to the protobuf library's own output.
"""

from collections.abc import Iterable

from rti.wire.handles import to_number
from rti.wire.varint import varint
from rti.wire.writer import Writer

Pairs = list[tuple[bytes, bytes]]
"""Handles and their values."""


def enclose(number: int, content: bytes) -> bytes:
    """`content` as the length-delimited field `number`."""
    out = Writer()
    out.bytes_field(number, content)
    return out.take()


def value_map(pairs: Iterable[tuple[bytes, bytes]]) -> bytes:
    """An AttributeHandleValueMap or a ParameterHandleValueMap."""
    out = Writer()
    for handle, value in pairs:
        mark = out.begin_value(to_number(handle))
        out.raw(value)
        out.end_value(mark)
    return out.take()


def origin_fields(transportation: bytes, producer: bytes, *, directed: bool = False) -> bytes:
    """A directed interaction has one more field before these than the other messages have."""
    out = Writer()
    out.wrapped_field(4 + directed, transportation)
    out.wrapped_field(5 + directed, producer)
    return out.take()


def retraction_response(number: int, retraction: bytes | None) -> bytes:
    """The response to any timestamped send."""
    out = Writer()
    response, result = out.begin(number), out.begin(1)
    if retraction is not None:
        out.varint_field(1, True)
        out.wrapped_field(2, retraction)
    out.end(result)
    out.end(response)
    return out.take()


def block_callback(
    number: int, objects: bytes, columns: list[tuple[bytes, int, bytes]], rest: bytes
) -> bytes:
    """Each column is an attribute, a width and the values, which are large and so are copied only once."""
    parts = [objects and enclose(1, objects)]
    for attribute, width, values in columns:
        start = b"\n\x06\n\x04" + attribute
        if width:
            start += b"\x10" + varint(width)
        if values:
            start += b"\x1a" + varint(len(values))
        parts += b"\x12" + varint(len(start) + len(values)) + start, values
    parts.append(rest)
    return b"".join([varint(number << 3 | 2), varint(sum(map(len, parts))), *parts])
