"""The calls of a lockstep step, serialised by hand: several times faster than building messages.

The bytes are exactly protobuf's own, which the tests check. Nothing else in the SDK knows the wire format.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

from rti.wire import messages as pb
from rti.wire.varint import varint

if TYPE_CHECKING:
    from rti.client.state.handle_cache import Field

_MOST_CACHED = 256


class _Headers(dict[int, bytes]):
    """What precedes a field's content, by the content's length."""

    __slots__ = ("_key",)

    def __init__(self, number: int) -> None:
        self._key = varint(number << 3 | 2)

    def __missing__(self, length: int) -> bytes:
        if len(self) >= _MOST_CACHED:
            self.clear()
        header = self[length] = self._build(length)
        return header

    def _build(self, length: int) -> bytes:
        return self._key + varint(length)

    def wrap(self, content: bytes) -> bytes:
        return self[len(content)] + content


_FIRST, _SECOND, _THIRD = map(_Headers, (1, 2, 3))
_TIME_FIELD = b"\x22\x0a\x0a\x08"


def _call(service: str) -> _Headers:
    return _Headers(pb.CallRequest.DESCRIPTOR.fields_by_name[f"{service}Request"].number)


def _tag_field(tag: bytes) -> bytes:
    if not isinstance(tag, bytes | bytearray):
        raise TypeError(f"a tag is bytes, not {type(tag).__name__}")
    return _THIRD.wrap(tag)


def handle_field(handle: bytes) -> bytes:
    """A handle as the first field of a message."""
    return _FIRST.wrap(_FIRST.wrap(handle))


class ValueHeaders(_Headers):
    """What precedes one attribute's or parameter's value in a map of values, by the value's length."""

    __slots__ = ()

    def __init__(self, handle: bytes) -> None:
        self._key = handle_field(handle)

    def _build(self, length: int) -> bytes:
        start = self._key + _SECOND[length] if length else self._key
        return _FIRST[len(start) + length] + start


def encode_values(fields: Mapping[str, Field], values: Mapping[str, Any]) -> bytes:
    encoded = b""
    for name, value in values.items():
        field = fields[name]
        data = field.encode(value)
        encoded += field.headers[len(data)] + data
    return encoded


class ValuesCall:
    """An update or an interaction: a subject, a map of values, a tag and perhaps a time."""

    __slots__ = ("_timed", "_untimed")

    def __init__(self, service: str) -> None:
        self._untimed, self._timed = _call(service), _call(f"{service}WithTime")

    def encode(self, subject: bytes, values: bytes, tag: bytes, time: bytes | None) -> bytes:
        header = _SECOND[len(values)]
        end = _tag_field(tag) if tag else b""
        if time is None:
            call = self._untimed
        else:
            call = self._timed
            end += _TIME_FIELD + time
        length = len(subject) + len(header) + len(values) + len(end)
        return b"".join((call[length], subject, header, values, end))


encode_update = ValuesCall("updateAttributeValues").encode
encode_interaction = ValuesCall("sendInteraction").encode

_ADVANCES = {
    service: _call(service)[12] + b"\x0a\x0a\x0a\x08"
    for service in (
        "timeAdvanceRequest",
        "timeAdvanceRequestAvailable",
        "nextMessageRequest",
        "nextMessageRequestAvailable",
        "flushQueueRequest",
    )
}
ADVANCE_SERVICES = tuple(_ADVANCES)


def encode_advance(service: str, time: bytes) -> bytes:
    return _ADVANCES[service] + time


_BLOCK = _call("updateBlock")


def encode_block(
    objects: bytes, columns: Iterable[tuple[bytes, int, bytes]], tag: bytes, time: bytes | None
) -> bytes:
    """Each column is an attribute's handle, the width of one value (not 0), and the values."""
    parts = [_FIRST[len(objects)], objects]
    for handle, width, values in columns:
        start = handle_field(handle) + b"\x10" + varint(width) + _THIRD[len(values)]
        parts += (_SECOND[len(start) + len(values)], start, values)
    if tag:
        parts.append(_tag_field(tag))
    if time is not None:
        parts += (_TIME_FIELD, time)
    return b"".join((_BLOCK[sum(map(len, parts))], *parts))
