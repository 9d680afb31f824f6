"""Arrays. What the elements become (text, bytes or a list) is apart from how their number is told."""

from typing import Any

from rti.omt.codecs.base import Cursor, Encoder, deeper
from rti.omt.codecs.conversions import as_bytes, as_list, as_text
from rti.omt.codecs.faults import Fault
from rti.omt.codecs.layouts import CountedLayout
from rti.omt.codecs.measures import array_dtype, count_fault, measure_array
from rti.omt.codecs.scalars import Character, Number, Octet
from rti.wire.writer import Writer

MOST_ELEMENTS = 2**31 - 1

_COUNT: Encoder = Number("i")


class Elements:
    def __init__(self, element: Encoder) -> None:
        self.element = element
        self.width = element.least_size

    def gather(self, value: Any) -> Any:
        """The value in the form that `count` and `write` take."""
        raise NotImplementedError

    def count(self, items: Any) -> int:
        return len(items)

    def write(self, out: Writer, origin: int, items: Any, depth: int) -> None:
        raise NotImplementedError

    def read(self, cursor: Cursor, count: int, depth: int) -> Any:
        raise NotImplementedError


class Octets(Elements):
    def gather(self, value: Any) -> Any:
        return value if type(value) is bytes else as_bytes(value)

    def write(self, out: Writer, origin: int, items: Any, depth: int) -> None:
        out.raw(items)

    def read(self, cursor: Cursor, count: int, depth: int) -> Any:
        start = cursor.take(count)
        return cursor.data[start : cursor.at]


class Text(Octets):
    def gather(self, value: Any) -> Any:
        return as_text(value, self.width == 2)

    def count(self, items: Any) -> int:
        return len(items) // self.width

    def read(self, cursor: Cursor, count: int, depth: int) -> Any:
        start = cursor.take(count * self.width)
        if self.width == 2:
            return cursor.data[start : cursor.at].decode("UTF-16BE", "surrogatepass")
        # C and Java federates do put Latin-1 into ASCII strings.
        return cursor.data[start : cursor.at].decode("latin-1")


class Items(Elements):
    def __init__(self, element: Encoder) -> None:
        Elements.__init__(self, element)
        self.numbers = element.numbers if isinstance(element, Number) else None

    def gather(self, value: Any) -> Any:
        return value if type(value) is list else as_list(value)

    def write(self, out: Writer, origin: int, items: Any, depth: int) -> None:
        if items and self.numbers is not None:
            out.pad(origin, self.element.alignment)
            if self.numbers.write_many(out, items):
                return
        depth = deeper(depth)
        index = 0
        try:
            for index in range(len(items)):
                self.element.write(out, origin, items[index], depth)
        except Fault as fault:
            raise fault.within(f"[{index}]") from None

    def read(self, cursor: Cursor, count: int, depth: int) -> Any:
        """A count of -1 reads to the end of the data."""
        if count * (self.width or 1) > cursor.left():
            raise Fault(f"{count} elements cannot fit in the {cursor.left()} bytes that are left")
        if count > 0 and self.numbers is not None:
            cursor.align(self.element.alignment)
            return self.numbers.read_many(cursor.data, cursor.take(count * self.width), count)
        depth = deeper(depth)
        wanted = count
        items: list[Any] = []
        try:
            while len(items) != wanted:
                before = cursor.at
                if wanted < 0 and before + (cursor.origin - before) % self.element.alignment >= cursor.end:
                    break
                item = self.element.read(cursor, depth)
                if cursor.at <= before:
                    raise Fault("an element takes no bytes")
                items.append(item)
        except Fault as fault:
            raise fault.within(f"[{len(items)}]") from None
        return items


class Array(Encoder):
    """Bounds are held on what we send, and not on what we receive."""

    def __init__(self, element: Encoder, fewest: int, most: int) -> None:
        Encoder.__init__(self, element.alignment)
        kind = Text if isinstance(element, Character) else Octets if isinstance(element, Octet) else Items
        self.elements: Elements = kind(element)
        self._fewest, self._most = fewest, most

    def gather(self, value: Any) -> Any:
        items = self.elements.gather(value)
        count = self.elements.count(items)
        if not self._fewest <= count <= self._most:
            raise count_fault(count, self._fewest, self._most)
        return items


class FixedArray(Array):
    """Text that is too short is filled with zeros, as C does it."""

    def __init__(self, element: Encoder, count: int) -> None:
        self._is_text = isinstance(element, Character)
        Array.__init__(self, element, 0 if self._is_text else count, count)
        measure_array(self, element, count)

    def write(self, out: Writer, origin: int, value: Any, depth: int) -> None:
        out.pad(origin, self.alignment)
        if self.layout is not None and self.layout.write(out, value):
            return
        items = self.gather(value)
        if self._is_text and len(items) < self.least_size:
            if value.endswith("\0"):
                raise Fault("a zero at the end of the text would be taken for filling, and lost")
            items = items.ljust(self.least_size, b"\0")
        self.elements.write(out, origin, items, depth)

    def read(self, cursor: Cursor, depth: int) -> Any:
        cursor.align(self.alignment)
        value = None if self.layout is None else cursor.read_fixed(self.layout)
        if value is None:
            value = self.elements.read(cursor, self._most, depth)
        return value.rstrip("\0") if self._is_text else value

    def dtype(self) -> Any:
        return array_dtype(self, self.elements.element, self._most)


class VariableArray(Array):
    def __init__(self, element: Encoder, fewest: int, most: int) -> None:
        Array.__init__(self, element, fewest, most)
        self.alignment, self.least_size = max(4, element.alignment), 4
        if isinstance(self.elements, Octets) and fewest == 0 and most == MOST_ELEMENTS:
            self.layout = CountedLayout(isinstance(self.elements, Text), element.least_size)

    def write(self, out: Writer, origin: int, value: Any, depth: int) -> None:
        out.pad(origin, self.alignment)
        if self.layout is None or not self.layout.write(out, value):
            items = self.gather(value)
            out.uint32(self.elements.count(items))
            self.elements.write(out, origin, items, depth)

    def read(self, cursor: Cursor, depth: int) -> Any:
        cursor.align(self.alignment)
        count = _COUNT.read(cursor, depth)
        if count < 0:
            raise Fault(f"the number of elements is negative ({count})")
        return self.elements.read(cursor, count, depth)


class LengthlessArray(Array):
    """RPRlengthlessArray: it runs to the end of the data, unless its record knows the count."""

    def write(self, out: Writer, origin: int, value: Any, depth: int) -> None:
        out.pad(origin, self.alignment)
        self.elements.write(out, origin, self.gather(value), depth)

    def read(self, cursor: Cursor, depth: int) -> Any:
        cursor.align(self.alignment)
        is_scalar = isinstance(self.elements.element, (Number, Character))
        return self.elements.read(cursor, cursor.left() // self.elements.width if is_scalar else -1, depth)


class NullTerminatedArray(Array):
    """RPRnullTerminatedArray, of octets or ASCII characters."""

    def __init__(self, element: Encoder, fewest: int, most: int) -> None:
        Array.__init__(self, element, fewest, most)
        self.least_size = 1

    def write(self, out: Writer, origin: int, value: Any, depth: int) -> None:
        items = self.gather(value)
        if 0 in items:
            raise Fault("a zero would end the value early")
        out.raw(items + b"\0")

    def read(self, cursor: Cursor, depth: int) -> Any:
        zero = cursor.data.find(0, cursor.at, cursor.end)
        if zero < 0:
            raise Fault("the terminating zero is missing")
        value = self.elements.read(cursor, zero - cursor.at, depth)
        cursor.at += 1
        return value
