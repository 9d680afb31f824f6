"""Encodes and decodes whole attribute and parameter values."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from rti.omt.codecs.base import Cursor, Encoder
from rti.omt.codecs.conversions import as_bytes
from rti.omt.codecs.faults import Fault
from rti.omt.codecs.placeholders import Unusable
from rti.wire.exceptions import CouldNotDecode, CouldNotEncode
from rti.wire.writer import Writer

if TYPE_CHECKING:
    import numpy

# numpy counts an item's bytes in a C int.
_LARGEST_ITEM = 2**31 - 1


class Raw(bytes):
    """Bytes that are already encoded, and are sent as they are whatever the data type."""

    __slots__ = ()


class Codec:
    """The encoding of one data type. `size` is None unless every value takes the same number of bytes."""

    __slots__ = ("_encoder", "_layout", "_name", "_untyped", "size")

    def __init__(self, name: str, encoder: Encoder) -> None:
        self._name = name
        self._encoder = encoder
        self._layout = encoder.layout
        # Why values pass as bytes, if they do.
        self._untyped = encoder.reason if isinstance(encoder, Unusable) else None
        self.size = encoder.size

    def encode(self, value: Any) -> bytes:
        if self._layout is not None:
            data = self._layout.encode(value)
            if data is not None:
                return data
        elif self._untyped is not None and type(value) is bytes:
            return value
        out = Writer()
        self.encode_into(out, value)
        return out.take()

    def decode(self, data: bytes) -> Any:
        if type(data) is not bytes:
            data = bytes(data)
        value = None if self._layout is None else self._layout.read(data, 0, len(data))
        return self.decode_from(data, 0, len(data)) if value is None else value

    def encode_into(self, out: Writer, value: Any) -> None:
        """For the SDK: appends the encoding. If anything is raised, `out` is left as it was."""
        if self._layout is not None and self._layout.write(out, value):
            return
        origin = out.size
        try:
            if self._untyped is not None:
                out.raw(value if type(value) is bytes else as_bytes(value, f"bytes ({self._untyped})"))
            elif type(value) is not dict and isinstance(value, Raw):
                out.raw(bytes(value))
            else:
                self._encoder.write(out, origin, value, 0)
        except BaseException as error:
            out.truncate(origin)
            if isinstance(error, (Fault, RecursionError)):
                raise CouldNotEncode(self._explain(error)) from None
            raise

    def decode_from(self, data: bytes, start: int, end: int) -> Any:
        """For the SDK: decodes the value that lies from `start` to `end`."""
        if self._layout is not None:
            value = self._layout.read(data, start, end)
            if value is not None:
                return value
        if not 0 <= start <= end <= len(data):
            raise IndexError(f"{start} to {end} is not within {len(data)} bytes")
        if self._untyped is not None:
            return data[start:end]
        cursor = Cursor(data, start, end)
        try:
            value = self._encoder.read(cursor, 0)
        except (Fault, RecursionError) as error:
            raise CouldNotDecode(self._explain(error)) from None
        if cursor.at < end:
            taken = cursor.at - start
            # A C federate that sends a whole struct sends its trailing padding too.
            cursor.align(self._encoder.alignment)
            if cursor.at != end:
                raise CouldNotDecode(
                    f"{self._name}: the value takes {taken} bytes, but {end - start} were given"
                )
        return value

    def _explain(self, error: Fault | RecursionError) -> str:
        if isinstance(error, Fault):
            return f"{self._name}{error.path}: {error}"
        return f"{self._name}: the value is nested too deeply"

    def numpy_dtype(self) -> numpy.dtype[Any] | None:
        """The dtype whose items are exactly this encoding, padding included, if there is one."""
        layout = self._encoder.dtype() if self.size and self.size <= _LARGEST_ITEM else None
        if layout is None:
            return None
        import numpy

        dtype: numpy.dtype[Any] = numpy.dtype(layout)
        return dtype
