"""Encoders with no value of their own: an unusable type, a type inside itself, and padding."""

from typing import Any

from rti.omt.codecs.base import Cursor, Encoder
from rti.omt.codecs.faults import Fault
from rti.wire.writer import Writer


class Unusable(Encoder):
    """A type that cannot be encoded. Alone it passes as bytes; inside another it fails when reached."""

    def __init__(self, reason: str) -> None:
        super().__init__()
        self.reason = reason

    def convert(self, value: Any) -> bytes:
        raise Fault(self.reason)

    def read(self, cursor: Cursor, depth: int) -> Any:
        raise Fault(self.reason)


class Recursive(Encoder):
    """Stands for a type inside its own definition."""

    target: Encoder

    def __init__(self, alignment: int) -> None:
        super().__init__(alignment, least_size=1)

    def write(self, out: Writer, origin: int, value: Any, depth: int) -> None:
        self.target.write(out, origin, value, depth)

    def read(self, cursor: Cursor, depth: int) -> Any:
        return self.target.read(cursor, depth)


class Padding(Encoder):
    """RPRpaddingTo32Array and RPRpaddingTo64Array."""

    def __init__(self, boundary: int) -> None:
        super().__init__()
        self._boundary = boundary

    def write(self, out: Writer, origin: int, value: Any, depth: int) -> None:
        out.pad(origin, self._boundary)

    def read(self, cursor: Cursor, depth: int) -> Any:
        cursor.align(self._boundary)
        return b""
