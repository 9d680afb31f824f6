"""Layouts: the quick way to write and read the commonest values, each in one call.

A layout takes only values of the plainest types, and only bytes of exactly the right length. For anything else
it answers None or False and writes nothing, and its encoder then converts the value or names the fault.

This is the interpreted version, in which a fixed layout is one `struct` and functions that are written for
it. A FOM's text reaches their source code only through repr(). `layouts.pyx` has the same interface.
"""

import struct
from codecs import utf_16_be_decode, utf_16_be_encode
from collections.abc import Sequence
from typing import Any

from rti.wire.writer import Writer

LARGEST_LAYOUT = 4096
# The types that a layout takes as numbers. numpy's are added as they are met, because numpy is slow to import.
INTEGER_TYPES: set[type] = {int, bool}
REAL_TYPES: set[type] = {int, bool, float}

_REFUSALS = (KeyError, OverflowError, struct.error)


class _Source:
    """The source code of a fixed layout's functions, as it is gathered."""

    def __init__(self) -> None:
        self.byte_order = ">"
        self._checks: list[str] = []
        self._decoding: list[str] = []
        self._format = ""
        self._size = 0
        self._arguments: list[str] = []
        self._scope: dict[str, Any] = {}

    def constant(self, value: object) -> str:
        name = f"constant{len(self._scope)}"
        self._scope[name] = value
        return name

    def given(self, value: str, refusal: str) -> str:
        """A variable for the expression `value`. `refusal` mentions it first as {0}, and then as {1}."""
        name = f"given{len(self._checks)}"
        self._checks.append(refusal.format(f"({name} := {value})", name))
        return name

    def packed(self, offset: int, code: str, size: int, value: str) -> str:
        """Packs the expression `value`, and returns the variable into which it is unpacked."""
        self._format += f"{offset - self._size}x{code}"
        self._size = offset + size
        self._arguments.append(value)
        return f"unpacked{len(self._arguments) - 1}"

    def built(self, value: str) -> str:
        """A variable for a decoded record or list, because Python limits the nesting of brackets."""
        self._decoding.append(f"built{len(self._decoding)} = {value}")
        return f"built{len(self._decoding) - 1}"

    def packing(self, size: int, heading: str, success: str, refusal: str) -> Any:
        """The function that packs a value. `success` has {} in place of its bytes."""
        return self._function(
            size,
            f"def function({heading}):",
            "    try:",
            *(f"        if {check}: return {refusal}" for check in self._checks),
            f"        {success.format('pack(' + ', '.join(self._arguments) + ')')}",
            f"    except refusals: return {refusal}",
        )

    def unpacking(self, size: int, result: str) -> Any:
        unpacked = ", ".join(f"unpacked{index}" for index in range(len(self._arguments)))
        return self._function(
            size,
            "def function(data, start, end):",
            f"    if end - start != {size} or start < 0 or end > len(data): return None",
            f"    [{unpacked}] = unpack(data, start)",
            *(f"    {statement}" for statement in self._decoding),
            f"    return {result}",
        )

    def _function(self, size: int, *lines: str) -> Any:
        whole = struct.Struct(f"{self.byte_order}{self._format}{size - self._size}x")
        scope = {**self._scope, "pack": whole.pack, "unpack": whole.unpack_from, "refusals": _REFUSALS}
        exec("\n".join(lines), scope)
        return scope["function"]


class Layout:
    """On its first call, each method of a fixed layout replaces itself with a function written for it."""

    # -1 unless the layout is fixed. Only a fixed one can be a member of another.
    size = -1

    def encode(self, value: Any) -> bytes | None:
        self.describe(source := _Source(), 0, "value")
        self.encode = source.packing(self.size, "value", "return {}", "None")  # type: ignore[method-assign]
        return self.encode(value)  # type: ignore[no-any-return]

    def write(self, out: Writer, value: Any) -> bool:
        self.describe(source := _Source(), 0, "value")
        function = source.packing(self.size, "out, value", "out.raw({}); return True", "False")
        self.write = function  # type: ignore[method-assign]
        return self.write(out, value)  # type: ignore[no-any-return]

    def read(self, data: bytes, start: int, end: int) -> Any:
        result = self.describe(source := _Source(), 0, "value")
        self.read = source.unpacking(self.size, result)  # type: ignore[method-assign]
        return self.read(data, start, end)

    def describe(self, source: _Source, offset: int, value: str) -> str:
        """Adds the expression `value` to the source, and returns the expression that rebuilds it."""
        raise NotImplementedError


class NumberLayout(Layout):
    """`code` and `byte_order` are those of `struct`. The numbers in one layout share their byte order."""

    def __init__(self, code: str, byte_order: str) -> None:
        self._code, self._byte_order = code, byte_order
        self._types = REAL_TYPES if code in "efd" else INTEGER_TYPES
        self.size = struct.calcsize(byte_order + code)

    def describe(self, source: _Source, offset: int, value: str) -> str:
        usual, others = "float" if self._types is REAL_TYPES else "int", source.constant(self._types)
        given = source.given(value, f"type({{0}}) is not {usual} and type({{1}}) not in {others}")
        return self.place(source, offset, given)

    def place(self, source: _Source, offset: int, number: str) -> str:
        if self.size > 1:
            source.byte_order = self._byte_order
        return source.packed(offset, self._code, self.size, number)

    def write_many(self, out: Writer, numbers: list[Any]) -> bool:
        if not self._types.issuperset(map(type, numbers)):
            return False
        try:
            out.raw(struct.pack(f"{self._byte_order}{len(numbers)}{self._code}", *numbers))
        except _REFUSALS:
            return False
        return True

    def read_many(self, data: bytes, start: int, count: int) -> list[Any]:
        if not 0 <= start <= start + count * self.size <= len(data):
            raise IndexError(f"{count} numbers at {start} are not within {len(data)} bytes")
        return list(struct.unpack_from(f"{self._byte_order}{count}{self._code}", data, start))


class EnumerationLayout(Layout):
    """`codes` has the number for each name and listed number. A number that is not in `names` reads as itself."""

    def __init__(self, number: NumberLayout, codes: dict[Any, int], names: dict[int, str]) -> None:
        self._number, self._codes, self._names = number, codes, names
        self.size = number.size

    def describe(self, source: _Source, offset: int, value: str) -> str:
        given = source.given(value, "type({0}) is not str and type({1}) is not int")
        code = self._number.place(source, offset, f"{source.constant(self._codes)}[{given}]")
        return f"{source.constant(self._names.get)}({code}, {code})"


class BooleanLayout(Layout):
    def __init__(self, number: NumberLayout) -> None:
        self._number = number
        self.size = number.size

    def describe(self, source: _Source, offset: int, value: str) -> str:
        return f"{self._number.place(source, offset, source.given(value, 'type({0}) is not bool'))} != 0"


class OctetsLayout(Layout):
    def __init__(self, size: int) -> None:
        self.size = size

    def describe(self, source: _Source, offset: int, value: str) -> str:
        given = source.given(value, f"type({{0}}) is not bytes or len({{1}}) != {self.size}")
        return source.packed(offset, f"{self.size}s", self.size, given)


class RecordLayout(Layout):
    def __init__(self, names: Sequence[str], members: Sequence[Layout], offsets: Sequence[int], size: int):
        self._fields = list(zip(names, members, offsets, strict=True))
        self.size = size

    def describe(self, source: _Source, offset: int, value: str) -> str:
        given = source.given(value, f"type({{0}}) is not dict or len({{1}}) != {len(self._fields)}")
        fields = [
            f"{name!r}: {member.describe(source, offset + place, f'{given}[{name!r}]')}"
            for name, member, place in self._fields
        ]
        return source.built(f"{{{', '.join(fields)}}}")


class ListLayout(Layout):
    def __init__(self, member: Layout, offsets: Sequence[int], size: int) -> None:
        self._member, self._offsets = member, offsets
        self.size = size

    def describe(self, source: _Source, offset: int, value: str) -> str:
        given = source.given(value, f"type({{0}}) not in (list, tuple) or len({{1}}) != {len(self._offsets)}")
        items = [
            self._member.describe(source, offset + place, f"{given}[{index}]")
            for index, place in enumerate(self._offsets)
        ]
        return source.built(f"[{', '.join(items)}]")


class CountedLayout(Layout):
    """A count of four bytes, and then octets, ASCII or UTF-16."""

    def __init__(self, is_text: bool, width: int) -> None:
        self._is_text, self._width = is_text, width

    def encode(self, value: Any) -> bytes | None:
        if not self._is_text:
            return len(value).to_bytes(4) + value if type(value) is bytes and len(value) < 2**30 else None
        if type(value) is not str or len(value) >= 2**30:
            return None
        try:
            data = utf_16_be_encode(value)[0] if self._width == 2 else value.encode("ascii")
        except UnicodeEncodeError:
            return None
        return (len(data) // self._width).to_bytes(4) + data

    def write(self, out: Writer, value: Any) -> bool:
        data = self.encode(value)
        if data is not None:
            out.raw(data)
        return data is not None

    def read(self, data: bytes, start: int, end: int) -> Any:
        if not 0 <= start <= end - 4 or end > len(data) or data[start] > 0x7F:
            return None
        if int.from_bytes(data[start : start + 4]) * self._width != end - start - 4:
            return None
        if self._width == 2:
            return utf_16_be_decode(data[start + 4 : end], "surrogatepass", True)[0]
        return data[start + 4 : end].decode("latin-1") if self._is_text else data[start + 4 : end]
