"""Reads the three callbacks of a time step: a reflection, an interaction and a grant.

It knows only the plain form that protobuf libraries write. Where it answers UNUSUAL, the callback is of another
kind, malformed or merely unusual, and the caller hands it to the protobuf library, which decides.

This is the interpreted version. `callback_reader.pyx` has the same interface, and reads tags and regions too.
The tests compare both with the library.
"""

import re
from struct import Struct
from typing import Any

UNUSUAL, REFLECTION, INTERACTION, GRANT = range(4)

_INT64, _FLOAT64 = Struct(">q"), Struct(">d")
# By the key of the callback's field: its kind, and whether it has a time.
_KINDS = {
    b"\xfa\x01": (REFLECTION, False),
    b"\x82\x02": (REFLECTION, True),
    b"\x8a\x02": (INTERACTION, False),
    b"\x92\x02": (INTERACTION, True),
}
_GRANT_START = b"\xea\x03\x0c\n\n\n\x08"
# A length below 2 MiB, in its shortest form.
_LENGTH = rb"([\0-\x7f]|[\x80-\xff]{1,2}[\1-\x7f])"
# The callback's key and length, the object or the class, and the length of the values.
_START = re.compile(rb"(..)%b\n\x06\n\x04(....)\x12%b" % (_LENGTH, _LENGTH), re.DOTALL).match
# The transportation and the sender; then perhaps the time, the two orders and the retraction handle.
_END = re.compile(
    rb'"\x06\n\x04....\*\x06\n\x04(....)(?::\n\n\x08(.{8})(?:@[\0\1])?(?:H[\0\1])?(?:R\n\n\x08.{8})?)?',
    re.DOTALL,
).fullmatch
_SHORT_ENTRY = Struct(">BBIIBB").unpack_from
_LONG_ENTRY = re.compile(rb"\n%b(\n\x06\n\x04(....))(?:\x12%b)?" % (_LENGTH, _LENGTH), re.DOTALL).match


def part(data: bytes, start: int, end: int) -> bytes:
    """`data[start:end]`, which compiled code would otherwise take by way of a slice object."""
    return data[start:end]


def _length(digits: bytes) -> int:
    length = 0
    for digit in reversed(digits):
        length = length << 7 | digit & 0x7F
    return length


class CallbackReader:
    __slots__ = ("_data", "_end", "_start", "_unpack_time", "sender", "subject", "time")

    def __init__(self, integer_time: bool) -> None:
        self._unpack_time = (_INT64 if integer_time else _FLOAT64).unpack
        self._data, self._start, self._end = b"", 0, 0
        self.subject = self.sender = b""
        """The handles of the object or the interaction class, and of the federate."""
        self.time: Any = None

    def read(self, data: bytes) -> int:
        """Returns the callback's kind, and sets the attributes that this kind has."""
        if (first := _START(data)) is None:
            if len(data) != 15 or not data.startswith(_GRANT_START):
                return UNUSUAL
            (self.time,) = self._unpack_time(data[7:])
            return GRANT
        key, whole, self.subject, values = first.groups()
        start = first.end()
        end = start + (values[0] if len(values) == 1 else _length(values))
        size = whole[0] if len(whole) == 1 else _length(whole)
        if key not in _KINDS or 2 + len(whole) + size != len(data) or (last := _END(data, end)) is None:
            return UNUSUAL
        kind, timed = _KINDS[key]
        self.sender, time = last.groups()
        if timed != (time is not None):
            return UNUSUAL
        self.time = self._unpack_time(time)[0] if timed else None
        self._data, self._start, self._end = data, start, end
        return kind

    def values(self, names: dict[int, str]) -> dict[str, bytes] | None:
        """The encoded values of the message just read, for the handles that have names. None if unusual."""
        data, start, end, found = self._data, self._start, self._end, {}
        while start < end:
            # The sender's handle follows the values, so there are always enough bytes.
            key, length, prefix, handle, value_key, size = _SHORT_ENTRY(data, start)
            if key == 10 and length == size + 10 < 0x80 and prefix == 0x0A060A04 and value_key == 0x12:
                at = start + 12
                start = at + size
            elif entry := _LONG_ENTRY(data, start, end):
                handle, at = int.from_bytes(entry[3]), entry.end()
                start = entry.start(2) + _length(entry[1])
                if at + _length(entry[4] or b"") != start:
                    return None
            else:
                return None
            if handle in names:
                found[names[handle]] = data[at:start]
        return found if start == end else None
