"""A growing buffer that numbers, protobuf fields and frames are written into.

This is the interpreted version. `writer.pyx` has the same interface, and the tests compare the two.
"""

from struct import Struct

from rti.wire.varint import varint

_UINT32, _UINT64, _INT64, _FLOAT64 = Struct(">I"), Struct(">Q"), Struct(">q"), Struct(">d")
_FRAME_HEADER = Struct(">IIQII")
_ENTRY_START = Struct(">6sI2s")


class _Keys(dict[int, bytes]):
    """The key of a length-delimited field, by its number."""

    def __missing__(self, number: int) -> bytes:
        key = self[number] = varint(number << 3 | 2)
        return key


_KEYS = _Keys()


class Writer:
    """Fields come out exactly as the protobuf library would write them.

    A `begin` method returns a mark for its `end` method. Pairs may nest.
    """

    __slots__ = ("_data",)

    def __init__(self) -> None:
        self._data = bytearray()

    @property
    def size(self) -> int:
        return len(self._data)

    def take(self) -> bytes:
        """Returns everything, and empties the buffer."""
        data = bytes(self._data)
        self._data.clear()
        return data

    def copy(self, start: int, end: int) -> bytes:
        _check_range(start, end, len(self._data))
        return bytes(self._data[start:end])

    def truncate(self, size: int) -> None:
        _check_range(0, size, len(self._data))
        del self._data[size:]

    def raw(self, data: bytes) -> None:
        self._data += data

    def part(self, data: bytes, start: int, end: int) -> None:
        if not 0 <= start <= end <= len(data):
            _check_range(start, end, len(data))
        self._data += data[start:end]

    def pad(self, origin: int, alignment: int) -> None:
        """Adds zeros until the size, counted from `origin`, is a multiple of `alignment`."""
        if missing := (origin - len(self._data)) % alignment:
            self._data += bytes(missing)

    def varint(self, value: int) -> None:
        self._data += varint(value)

    def uint32(self, value: int) -> None:
        """Big-endian, like all numbers here unless a method says otherwise."""
        self._data += _UINT32.pack(value)

    def uint64(self, value: int) -> None:
        self._data += _UINT64.pack(value)

    def set_uint32(self, offset: int, value: int) -> None:
        _check_range(offset, offset + 4, len(self._data))
        _UINT32.pack_into(self._data, offset, value)

    def varint_field(self, number: int, value: int) -> None:
        """Leaves out a value of 0."""
        if value:
            self._data += varint(number << 3) + varint(value)

    def bytes_field(self, number: int, data: bytes) -> None:
        """Writes even an empty one, as a message or a repeated field needs."""
        self._data += _KEYS[number] + varint(len(data)) + data

    def part_field(self, number: int, data: bytes, start: int, end: int) -> None:
        if not 0 <= start <= end <= len(data):
            _check_range(start, end, len(data))
        self._data += _KEYS[number] + varint(end - start) + data[start:end]

    def wrapped_field(self, number: int, data: bytes) -> None:
        """A message whose only field is `bytes data = 1`, as every handle and time is."""
        if len(data) == 4:
            self._data += _KEYS[number] + b"\x06\n\x04" + data
        else:
            self.bytes_field(number, data and b"\n" + varint(len(data)) + data)

    def handle_field(self, number: int, handle: int) -> None:
        """A wrapped handle of four bytes."""
        self._data += _KEYS[number] + b"\x06\n\x04" + _UINT32.pack(handle)

    def time_field(self, number: int, time: float, integer: bool) -> None:
        """A wrapped HLAinteger64Time or HLAfloat64Time."""
        self._data += _KEYS[number] + b"\n\n\x08" + (_INT64 if integer else _FLOAT64).pack(time)

    def begin(self, number: int) -> int:
        """Starts a length-delimited field."""
        data = self._data
        data += _KEYS[number]
        data.append(0)
        return len(data)

    def end(self, mark: int) -> None:
        data = self._data
        length = len(data) - mark
        if length < 0 or mark < 1:
            _check_range(mark - 1, mark, len(data))
        if length < 0x80:
            data[mark - 1] = length
        else:
            data[mark - 1 : mark] = varint(length)

    def begin_value(self, handle: int) -> int:
        """Starts an entry of an attribute or parameter map. What is written next is its value."""
        data = self._data
        data += _ENTRY_START.pack(b"\n\0\n\x06\n\x04", handle, b"\x12\0")
        return len(data)

    def end_value(self, mark: int) -> None:
        data = self._data
        length = len(data) - mark
        if 0 < length < 0x80 - 10 and mark >= 12:
            data[mark - 1] = length
            data[mark - 11] = length + 10
            return
        _check_range(mark - 12, mark, len(data))
        if length:
            self.end(mark)
        else:
            del data[-2:]
        self.end(mark - 10)

    def begin_frame(self, number: int, session: int, last_received: int, kind: int) -> int:
        """Starts a frame of the Federate Protocol. The mark is the offset of its header."""
        mark = len(self._data)
        self._data += _FRAME_HEADER.pack(0, number, session, last_received, kind)
        return mark

    def end_frame(self, mark: int) -> None:
        self.set_uint32(mark, len(self._data) - mark)


def _check_range(start: int, end: int, size: int) -> None:
    if not 0 <= start <= end <= size:
        raise IndexError(f"{start} to {end} is not within {size} bytes")
