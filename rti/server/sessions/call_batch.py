"""Splits a batch into its calls, and refuses one that would take too much memory to parse."""

import contextlib
from functools import cache
from typing import Any

from google.protobuf.message import DecodeError

from rti.kernel.call_loop import MALFORMED, refusal
from rti.server.security.access import Refused
from rti.server.settings import flag
from rti.wire import exceptions
from rti.wire import messages as pb
from rti.wire.generated.session_pb2 import CallBatch, RawCallBatch

MOST_CALLS = 200_000
MOST_FIELDS = 2_000_000
# A field takes two bytes at least, so a batch of this size cannot hold too many.
UNCOUNTED_BYTES = 2 * MOST_FIELDS
# Protobuf's wire types.
_VARINT, _DELIMITED = 0, 2
_FIXED_SIZES = {1: 8, 5: 4}
_Message = tuple[int, int, Any]
"""Where one starts and ends in the batch, and its descriptor."""


GUARDED = frozenset(
    field.name
    for field in pb.CallRequest.DESCRIPTOR.fields
    if field.name.startswith(
        ("connect", "createFed", "destroyFed", "joinFed", "listFederationExecutionMembers")
    )
)
"""The calls that the server checks before the kernel sees them."""
NAMING_FEDERATIONS = frozenset(
    pb.CallRequest.DESCRIPTOR.fields_by_name[name].number
    for name in (*GUARDED, "listFederationExecutionsRequest")
)
"""The field numbers of those, and of the one other call whose answer depends on the caller's rights."""


def parse_call(data: bytes) -> pb.CallRequest:
    """A malformed call reads as one that names no service."""
    try:
        return pb.CallRequest.FromString(data)
    except DecodeError:
        return pb.CallRequest()


def read_batch(batch: bytes, largest: int) -> tuple[RawCallBatch, dict[int, bytes]]:
    """The batch, and the refusal of a call that could not be sent. Raises Refused if the batch holds too much."""
    if len(batch) > UNCOUNTED_BYTES:
        _check_fields(batch)
    try:
        parsed = RawCallBatch.FromString(batch)
    except DecodeError:
        # What cannot even be split counts as one malformed call.
        return RawCallBatch(calls=[b""]), {0: MALFORMED}
    except MemoryError:
        raise Refused("full", f"the server has no memory left for a batch of {len(batch)} bytes") from None
    if len(batch) > 2 * MOST_CALLS:
        _check_count(len(parsed.calls))
    if parsed.oversized and parsed.calls:
        reason = f"the call holds {parsed.oversized} bytes, and {flag('message_bytes')} allows {largest}"
        return parsed, {0: refusal(exceptions.RTIinternalError(reason))}
    return parsed, {}


def check_calls(calls: list[bytes]) -> None:
    """The same limits, for calls that came one by one in more than UNCOUNTED_BYTES."""
    _check_fields(RawCallBatch(calls=calls).SerializeToString())


def _check_count(calls: int) -> None:
    if calls > MOST_CALLS:
        raise Refused("full", f"a batch may hold {MOST_CALLS} calls at most; send them in several")


def _check_fields(batch: bytes) -> None:
    """Counts them at every depth. Parsing first could take fifty times the batch's size in memory."""
    unread: list[_Message] = []
    fields = _count_fields(batch, (0, len(batch), CallBatch.DESCRIPTOR), MOST_CALLS, unread)
    _check_count(fields)
    while unread:
        fields += _count_fields(batch, unread.pop(), MOST_FIELDS - fields, unread)
        if fields > MOST_FIELDS:
            raise Refused("full", f"a batch may hold {MOST_FIELDS} fields at most; send smaller ones")


def _count_fields(batch: bytes, message: _Message, most: int, inner: list[_Message]) -> int:
    """Counts one past `most` at most, and adds the messages that it finds to `inner`."""
    place, end, kind = message
    count, parts = 0, _parts_of(kind)
    with contextlib.suppress(IndexError):
        while count <= most and place < end:
            key, place = _varint_at(batch, place)
            if key & 7 == _DELIMITED:
                size, place = _varint_at(batch, place)
                if size and (part := parts.get(key >> 3)):
                    inner.append((place, min(place + size, end), part))
                place += size
            elif key & 7 == _VARINT:
                _, place = _varint_at(batch, place)
            else:
                place += _FIXED_SIZES.get(key & 7, 0)
            count += 1
    return count


@cache
def _parts_of(kind: Any) -> dict[int, Any]:
    """By field number: the kinds of the messages inside this kind of message."""
    return {field.number: field.message_type for field in kind.fields}


def _varint_at(data: bytes, place: int) -> tuple[int, int]:
    if data[place] < 0x80:
        return data[place], place + 1
    value = 0
    for shift in range(0, 70, 7):
        value |= (data[place] & 0x7F) << shift
        place += 1
        if data[place - 1] < 0x80:
            break
    return value, place
