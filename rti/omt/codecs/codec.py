"""Encodes and decodes whole attribute and parameter values."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from rti.omt.codecs.base import Encoder, Fault, Shortcut, Unusable, aligned, as_bytes
from rti.omt.codecs.packing import pack_whole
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

    __slots__ = ("_decode", "_encode", "_encoder", "_name", "size")

    def __init__(self, name: str, encoder: Encoder) -> None:
        self._name = name
        self._encoder = encoder
        self.size = encoder.size
        quick: Shortcut | None
        if isinstance(encoder, Unusable):
            quick = Shortcut(as_bytes, bytes)
        else:
            quick = pack_whole(encoder) or encoder.shortcut()
        self._encode = quick.encode if quick else None
        self._decode = quick.decode if quick else None

    def encode(self, value: Any) -> bytes:
        if type(value) is Raw:
            return bytes(value)
        if self._encode is not None:
            try:
                return self._encode(value)
            except Exception:
                pass
        out = bytearray()
        try:
            if isinstance(self._encoder, Unusable):
                return as_bytes(value, f"bytes ({self._encoder.reason})")
            self._encoder.write(out, value)
        except Fault as fault:
            raise CouldNotEncode(f"{self._name}{fault.path}: {fault}") from None
        except RecursionError:
            raise CouldNotEncode(f"{self._name}: the value is nested too deeply") from None
        return bytes(out)

    def decode(self, data: bytes) -> Any:
        if self._decode is not None:
            try:
                return self._decode(data if type(data) is bytes else bytes(data))
            except Exception:
                pass
        try:
            value, end = self._encoder.read(data, 0)
        except Fault as fault:
            raise CouldNotDecode(f"{self._name}{fault.path}: {fault}") from None
        except RecursionError:
            raise CouldNotDecode(f"{self._name}: the value is nested too deeply") from None
        # A C federate that sends a whole struct sends its trailing padding too.
        if len(data) > end and len(data) != aligned(end, self._encoder.alignment):
            raise CouldNotDecode(f"{self._name}: the value takes {end} bytes, but {len(data)} were given")
        return value

    def encode_into(self, out: Writer, value: Any) -> None:
        """Appends the encoding. If the value is refused, `out` is left as it was."""
        out.raw(self.encode(value))

    def decode_from(self, data: bytes, start: int, end: int) -> Any:
        return self.decode(data[start:end])

    def numpy_dtype(self) -> numpy.dtype[Any] | None:
        """The dtype whose items are exactly this encoding, padding included, if there is one."""
        layout = self._encoder.dtype() if self.size and self.size <= _LARGEST_ITEM else None
        if layout is None:
            return None
        import numpy

        dtype: numpy.dtype[Any] = numpy.dtype(layout)
        return dtype
