"""Reads protobuf fields and frame headers where they lie, as offsets into the received bytes.

These readers know the plain form that protobuf libraries write. Where one answers False, -1 or None, the
message is malformed or merely unusual, and the caller hands it to the protobuf library, which decides.
Every offset is checked: one that lies outside the data raises IndexError.

This is the interpreted version. `reader.pyx` has the same interface, and the tests compare the two.
"""

from struct import Struct

_UINT32, _INT64, _FLOAT64 = Struct(">I"), Struct(">q"), Struct(">d")
_FRAME_HEADER = Struct(">IIQII")
_WRAPPED_HANDLE = Struct(">HI")
_ENTRY_HANDLE = Struct(">II")
_ABSENT = (0, 0)


def _check_range(start: int, end: int, size: int) -> None:
    if not 0 <= start <= end <= size:
        raise IndexError(f"{start} to {end} is not within {size} bytes")


def _varint_at(data: bytes, at: int, end: int, longest: int) -> tuple[int, int]:
    """The value and the offset after it. That offset is past `end` if the varint is cut short or too long."""
    value = shift = 0
    stop = min(end, at + longest)
    while at < stop:
        byte = data[at]
        at += 1
        value |= (byte & 0x7F) << shift
        if byte < 0x80:
            return value & 0xFFFFFFFFFFFFFFFF, at
        shift += 7
    return 0, end + 1


class Reader:
    """Walks the fields of a message in order, repeated ones included.

    After `next`, a length-delimited field has `delimited` set and lies from `start` to `end`, and a varint
    field has its `value`.
    """

    __slots__ = ("_limit", "data", "delimited", "end", "start", "value")

    def __init__(self) -> None:
        self.open(b"", 0, 0)

    def open(self, data: bytes, start: int, end: int) -> None:
        if not 0 <= start <= end <= len(data):
            _check_range(start, end, len(data))
        self.data = data
        self.start = self.end = start
        self._limit = end
        self.value = 0
        self.delimited = False

    def next(self) -> int:
        """The number of the next field; 0 at the end; -1 at one that is malformed or of another wire type."""
        data, at, limit = self.data, self.end, self._limit
        if at + 1 >= limit:
            return 0 if at == limit else -1
        key, value = data[at], data[at + 1]
        if key < 0x80 and value < 0x80:
            at += 2
        elif value < 0x80 and at + 2 < limit and data[at + 2] < 0x80:
            key, value = key & 0x7F | value << 7, data[at + 2]
            at += 3
        else:
            key, at = _varint_at(data, at, limit, 4)
            value, at = _varint_at(data, at, limit, 5 if key & 7 else 10)
        wire_type = key & 7
        if wire_type == 2 and key > 7 and at + value <= limit:
            self.start, self.end, self.value, self.delimited = at, at + value, 0, True
        elif wire_type == 0 and key > 7 and at <= limit:
            self.start, self.end, self.value, self.delimited = at, at, value, False
        else:
            return -1
        return key >> 3

    def only(self, data: bytes, start: int, end: int) -> int:
        """Opens a call, response or callback: the number of its one length-delimited field, or else -1."""
        self.open(data, start, end)
        number = self.next()
        return number if self.delimited and self.end == end else -1


class Fields:
    """The fields of one message, by number. One that is absent reads as empty or 0, as in protobuf."""

    __slots__ = ("_numbers", "_spans", "data")

    def __init__(self) -> None:
        self.split(b"", 0, 0)

    def split(self, data: bytes, start: int, end: int) -> bool:
        """True if the fields are varints or length-delimited, and their numbers rise and stay below 16."""
        if not 0 <= start <= end <= len(data):
            _check_range(start, end, len(data))
        self.data = data
        spans: dict[int, tuple[int, int]] = {}
        numbers: dict[int, int] = {}
        self._spans, self._numbers = spans, numbers
        last = 0
        while start + 1 < end:
            key, value = data[start], data[start + 1]
            if value < 0x80:
                start += 2
            else:
                value, start = _varint_at(data, start + 1, end, 5 if key & 7 else 10)
            if key >> 3 <= last:
                return False
            last = key >> 3
            if key & 0x87 == 2 and start + value <= end:
                spans[last] = start, start + value
                start += value
            elif key & 0x87 == 0 and start <= end:
                numbers[last] = value
            else:
                return False
        return start == end

    def has(self, number: int) -> bool:
        """Whether a length-delimited field is there."""
        return number in self._spans

    def start(self, number: int) -> int:
        return self._spans.get(number, _ABSENT)[0]

    def end(self, number: int) -> int:
        return self._spans.get(number, _ABSENT)[1]

    def varint(self, number: int) -> int:
        return self._numbers.get(number, 0)

    def content(self, number: int) -> bytes:
        start, end = self._spans.get(number, _ABSENT)
        return self.data[start:end]

    def wrapped(self, number: int) -> bytes | None:
        """What a message whose only field is `bytes data = 1` holds, if that is under 128 bytes."""
        start, end = self._spans.get(number, _ABSENT)
        if start == end:
            return b""
        data = self.data
        if 2 <= end - start < 130 and data[start] == 10 and data[start + 1] == end - start - 2:
            return data[start + 2 : end]
        return None

    def handle(self, number: int) -> int:
        """A wrapped handle of four bytes, or -1."""
        start, end = self._spans.get(number, _ABSENT)
        if end - start != 6:
            return -1
        prefix, handle = _WRAPPED_HANDLE.unpack_from(self.data, start)
        return handle if prefix == 0x0A04 else -1

    def time(self, number: int, integer: bool) -> float | None:
        """A wrapped HLAinteger64Time or HLAfloat64Time."""
        start, end = self._spans.get(number, _ABSENT)
        if end - start != 10 or not self.data.startswith(b"\n\x08", start):
            return None
        time: float = (_INT64 if integer else _FLOAT64).unpack_from(self.data, start + 2)[0]
        return time


class HandleValues:
    """The entries of an attribute or parameter map, by index. A handle may come more than once."""

    __slots__ = ("_entries", "count")

    def __init__(self) -> None:
        self.split(b"", 0, 0)

    def split(self, data: bytes, start: int, end: int) -> bool:
        """True if every entry is a handle of four bytes and then its value, if it has one."""
        if not 0 <= start <= end <= len(data):
            _check_range(start, end, len(data))
        entries: list[tuple[int, int, int]] = []
        self._entries = entries
        self.count = 0
        while start < end:
            if start + 10 > end or data[start] != 10:
                return False
            length, at = data[start + 1], start + 2
            if length > 0x7F:
                length, at = _varint_at(data, start + 1, end, 5)
            start = at + length
            if length < 8 or start > end:
                return False
            prefix, handle = _ENTRY_HANDLE.unpack_from(data, at)
            at += 8
            if at < start:
                if length == 9 or data[at] != 0x12:
                    return False
                length, at = data[at + 1], at + 2
                if length > 0x7F:
                    length, at = _varint_at(data, at - 1, start, 5)
                if at + length != start:
                    return False
            if prefix != 0x0A060A04:
                return False
            entries.append((handle, at, start))
        self.count = len(entries)
        return True

    def handle(self, index: int) -> int:
        return self._entries[index][0]

    def start(self, index: int) -> int:
        """Where the value starts."""
        return self._entries[index][1]

    def end(self, index: int) -> int:
        return self._entries[index][2]


class FrameHeader:
    """The header of a frame of the Federate Protocol."""

    __slots__ = ("kind", "last_received", "length", "number", "session")

    def __init__(self) -> None:
        self.length = self.number = self.session = self.last_received = self.kind = 0

    def read(self, data: bytes, at: int) -> bool:
        """False if the whole header has not come yet. The caller checks `length`."""
        if at < 0 or at + 24 > len(data):
            _check_range(at, at, len(data))
            return False
        self.length, self.number, self.session, self.last_received, self.kind = _FRAME_HEADER.unpack_from(
            data, at
        )
        return True

    def word(self, data: bytes, at: int) -> int:
        """Four big-endian bytes, such as the number of the call that a response answers."""
        _check_range(at, at + 4, len(data))
        word: int = _UINT32.unpack_from(data, at)[0]
        return word
