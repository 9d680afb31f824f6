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
_GRANT_START = b"\xea\x03\x0c\n\n\n\x08"
# A length below 2 MiB, in its shortest form.
_LENGTH = rb"([\0-\x7f]|[\x80-\xff]{1,2}[\1-\x7f])"
# The callback's key and length, the object or the class, and the length of the values.
_START = re.compile(
    rb"(\xfa\x01|[\x82\x8a\x92]\x02)%b\n\x06\n\x04(....)\x12%b" % (_LENGTH, _LENGTH), re.DOTALL
).match
# After the values come the transportation and the sender; then the time, two orders and a retraction handle.
_SENDER = rb'"\x06\n\x04....\*\x06\n\x04(....)'
_UNTIMED_END = re.compile(_SENDER + b"()", re.DOTALL).fullmatch
_TIMED_END = re.compile(
    _SENDER + rb":\n\n\x08(.{8})(?:@[\0\1])?(?:H[\0\1])?(?:R\n\n\x08.{8})?", re.DOTALL
).fullmatch
_KINDS = {
    b"\xfa\x01": (REFLECTION, _UNTIMED_END),
    b"\x82\x02": (REFLECTION, _TIMED_END),
    b"\x8a\x02": (INTERACTION, _UNTIMED_END),
    b"\x92\x02": (INTERACTION, _TIMED_END),
}
# An entry's start, its handle, and the key and length of its value.
_SHORT_ENTRY = Struct(">6sIH").unpack_from
# For each start of a short entry: what must follow the handle, and the length of the whole entry.
_SHORT_FORMS = {b"\n%c\n\x06\n\x04" % (size + 10): (0x1200 + size, size + 12) for size in range(118)}
_NO_FORM = (-1, 0)
_LONG_ENTRY = re.compile(rb"\n%b(\n\x06\n\x04(....))(?:\x12%b)?" % (_LENGTH, _LENGTH), re.DOTALL).match


def part(data: bytes, start: int, end: int) -> bytes:
    """`data[start:end]`, which compiled code would otherwise take by way of a slice object."""
    return data[start:end]


class _Lengths(dict[bytes, int]):
    """The number that each varint stands for. Short ones are remembered."""

    def __missing__(self, digits: bytes) -> int:
        length = sum((digit & 0x7F) << 7 * place for place, digit in enumerate(digits))
        if length < 4096:
            self[digits] = length
        return length


_LENGTHS = _Lengths()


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
        self._start = start = first.end()
        self._end = end = start + _LENGTHS[values]
        kind, read_end = _KINDS[key]
        if (last := read_end(data, end)) is None or 2 + len(whole) + _LENGTHS[whole] != len(data):
            return UNUSUAL
        self._data = data
        self.sender, time = last.groups()
        self.time = self._unpack_time(time)[0] if time else None
        return kind

    def values(self, names: dict[int, str]) -> dict[str, bytes] | None:
        """The encoded values of the message just read, for the handles that have names. None if unusual."""
        data, start, end, found = self._data, self._start, self._end, {}
        while start < end:
            # The sender's handle follows the values, so there are always enough bytes.
            opening, handle, found_after = _SHORT_ENTRY(data, start)
            after, size = _SHORT_FORMS.get(opening, _NO_FORM)
            if found_after == after:
                at, start = start + 12, start + size
            elif entry := _LONG_ENTRY(data, start, end):
                handle, at = int.from_bytes(entry[3]), entry.end()
                start = entry.start(2) + _LENGTHS[entry[1]]
                if at + _LENGTHS[entry[4] or b""] != start:
                    return None
            else:
                return None
            if handle in names:
                found[names[handle]] = data[at:start]
        return found if start == end else None
