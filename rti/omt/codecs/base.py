"""What every encoder has in common.

An encoder writes and reads one data type, checking everything and naming any fault. Where the type has a layout,
the encoder tries that first. Padding is counted from the origin, which is the start of the whole value, and each
encoder aligns itself first.
"""

from __future__ import annotations

from typing import Any

from rti.omt.codecs.faults import Fault
from rti.omt.codecs.layouts import Layout
from rti.wire.writer import Writer

# Records and arrays inside each other. Compiled code has no recursion limit of its own to stop hostile bytes.
_DEEPEST_VALUE = 400


class Cursor:
    """A place in the bytes of one value. `at` may pass `end`, because the last padding need not be sent."""

    __slots__ = ("at", "data", "end", "origin")

    def __init__(self, data: bytes, start: int, end: int) -> None:
        self.data = data
        self.origin = self.at = start
        self.end = end

    def align(self, alignment: int) -> None:
        self.at += (self.origin - self.at) % alignment

    def left(self) -> int:
        return max(self.end - self.at, 0)

    def take(self, size: int) -> int:
        """Passes so many bytes, which must be there, and returns where they start."""
        start = self.at
        if size and size > self.end - start:
            raise Fault(
                f"needs {size} bytes at offset {start - self.origin}, but the data ends at {self.end - self.origin}"
            )
        self.at += size
        return start

    def read_fixed(self, layout: Layout) -> Any:
        """None if too few bytes are left."""
        start = self.at
        end = start + layout.size
        if end > self.end:
            return None
        self.at = end
        return layout.read(self.data, start, end)


class Encoder:
    """As it stands, this encodes a scalar by its layout. A subclass supplies `convert`, or `write` and `read`."""

    def __init__(self, alignment: int = 1, least_size: int = 0, layout: Layout | None = None) -> None:
        self.alignment = alignment
        self.least_size = least_size
        self.layout = layout
        # None unless it is the same for every value.
        self.size = None if layout is None else least_size
        # What decides whether this layout can be a member of a larger one.
        self.weight = 1
        self.byte_orders: frozenset[str] = frozenset()

    def write(self, out: Writer, origin: int, value: Any, depth: int) -> None:
        out.pad(origin, self.alignment)
        layout = self.layout
        if layout is None or not layout.write(out, value):
            out.raw(self.convert(value))

    def convert(self, value: Any) -> bytes:
        """Encodes a value that the layout did not take, or raises a Fault."""
        raise NotImplementedError

    def read(self, cursor: Cursor, depth: int) -> Any:
        cursor.align(self.alignment)
        layout = self.layout
        assert layout is not None
        start = cursor.take(layout.size)
        return layout.read(cursor.data, start, cursor.at)

    def dtype(self) -> Any:
        """What numpy.dtype takes, or None."""
        return None


def deeper(depth: int) -> int:
    if depth >= _DEEPEST_VALUE:
        raise RecursionError
    return depth + 1
