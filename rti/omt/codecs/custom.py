"""Encodings that users supply."""

import operator
from collections.abc import Callable
from typing import Any

from rti.omt.codecs.base import Cursor, Encoder
from rti.omt.codecs.faults import Fault
from rti.omt.definitions import DataType


class Custom(Encoder):
    def __init__(
        self, encode: Callable[[Any], bytes], decode: Callable[[memoryview], tuple[Any, int]], alignment: int
    ) -> None:
        super().__init__(alignment, least_size=1)
        self._encode, self._decode = encode, decode

    def convert(self, value: Any) -> bytes:
        try:
            return memoryview(self._encode(value)).tobytes()
        except Exception as error:
            raise Fault(f"the registered encoding raised {error!r}") from error

    def read(self, cursor: Cursor, depth: int) -> Any:
        cursor.align(self.alignment)
        try:
            value, used = self._decode(memoryview(cursor.data)[cursor.at : cursor.end])
            size = max(operator.index(used), 0)
        except Exception as error:
            raise Fault(f"the registered encoding raised {error!r}") from error
        cursor.take(size)
        return value


_REGISTERED: dict[str, Custom] = {}


def find_registered(name: str, data_type: DataType | None) -> Custom | None:
    encoding = data_type.encoding if data_type and data_type.kind != "basic" else None
    return _REGISTERED.get(name) or _REGISTERED.get(encoding or "")


def register_encoding(
    name: str,
    *,
    encode: Callable[[Any], bytes],
    decode: Callable[[memoryview], tuple[Any, int]],
    alignment: int = 1,
) -> None:
    """Supplies the encoding, or the one data type, of that name to models loaded from now on.

    `decode` gets the bytes from the value's start onwards, and returns the value and how many it used.
    """
    if alignment < 1:
        raise ValueError(f"alignment is a number of bytes from 1 up, not {alignment}")
    _REGISTERED[name] = Custom(encode, decode, alignment)
