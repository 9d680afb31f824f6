"""Turns what users hand a codec into plain Python values, and refuses whatever would change its meaning."""

import math
import operator
import sys
from codecs import utf_16_be_decode, utf_16_be_encode
from collections.abc import Mapping, Sequence, Set
from typing import Any

from rti.omt.codecs.faults import Fault, mismatch
from rti.omt.codecs.layouts import INTEGER_TYPES, REAL_TYPES
from rti.omt.spelling import suggest


def _is_numpy(value: Any) -> bool:
    numpy = sys.modules.get("numpy")
    return hasattr(value, "dtype") and numpy is not None and isinstance(value, numpy.generic | numpy.ndarray)


def _is_masked(value: Any) -> bool:
    masked = sys.modules.get("numpy.ma")
    return masked is not None and isinstance(value, masked.MaskedArray) and bool(value.recordmask.any())


def as_scalar(value: Any) -> Any:
    """A numpy scalar as Python's own. None for what is not one value, is masked, or would lose its unit."""
    if not _is_numpy(value):
        return value
    kind = value.dtype.kind
    if value.ndim or kind in "mMV" or _is_masked(value):
        return None
    if kind in "iuf" and type(value) is value.dtype.type and value.itemsize <= 8:
        REAL_TYPES.add(type(value))
        if kind != "f":
            INTEGER_TYPES.add(type(value))
    return value.item()


def as_integer(value: Any) -> int | None:
    try:
        return int(operator.index(as_scalar(value)))
    except TypeError:
        return None


def as_real(value: Any) -> float | None:
    value = as_scalar(value)
    # float() would also parse text, and drop the imaginary part of numpy's widest complex number.
    is_number = hasattr(value, "__float__") or hasattr(value, "__index__")
    if not is_number or isinstance(value, str | bytes) or getattr(value, "imag", False):
        return None
    try:
        real = float(value)
    except (TypeError, ValueError, OverflowError):
        return None
    return None if math.isinf(real) and real != value else real


def as_bytes(value: Any, expected: str = "bytes") -> bytes:
    try:
        if isinstance(value, list | tuple):
            return bytes(value if INTEGER_TYPES.issuperset(map(type, value)) else map(as_scalar, value))
        view = memoryview(value)
        # numpy offers a date or a duration as eight bytes.
        is_lossy = _is_numpy(value) and (value.dtype.kind in "mM" or _is_masked(value))
        if view.itemsize == 1 and view.ndim and not is_lossy:
            return view.tobytes()
    except (TypeError, ValueError):
        pass
    raise mismatch(expected, value)


def as_text(value: Any, wide: bool) -> bytes:
    """UTF-16 or ASCII."""
    if not isinstance(value, str):
        raise mismatch("text", value)
    if not wide:
        if not value.isascii():
            raise mismatch("ASCII text", value)
        return str.encode(value)
    octets = utf_16_be_encode(value, "surrogatepass")[0]
    if len(utf_16_be_decode(octets, "surrogatepass", True)[0]) != len(value):
        raise Fault("two surrogates in a row would arrive as one character; send that character itself")
    return octets


def as_list(value: Any) -> list[Any]:
    if _is_numpy(value) and value.ndim and value.dtype.kind in "biuf":
        # A masked element becomes None, which its encoder refuses.
        items: list[Any] = value.tolist()
        return items
    # A data frame would give the labels of its columns.
    if isinstance(value, str | bytes | Mapping | Set) or hasattr(value, "columns"):
        raise mismatch("a list", value)
    try:
        return list(value)
    except TypeError:
        raise mismatch("a list", value) from None


def as_dict(value: Any) -> dict[Any, Any] | None:
    """The fields of anything that names them."""
    if hasattr(value, "_asdict"):
        return dict(value._asdict())
    if _is_numpy(value) and value.dtype.names and not value.ndim:
        return {name: value[name] for name in value.dtype.names}
    if not callable(getattr(value, "keys", None)) or isinstance(value, type):
        return None
    fields = dict(value)
    if len(fields) != len(list(value.keys())):
        raise Fault("a field is given twice")
    return fields


def as_record(value: Any, names: Sequence[str], ignored: Sequence[str]) -> dict[str, Any]:
    fields = as_dict(value)
    if fields is None:
        if isinstance(value, tuple) and len(value) == len(names):
            return dict(zip(names, value, strict=True))
        raise mismatch(f"a dict with {', '.join(names)}", value)
    for name in fields:
        if name not in names and name not in ignored:
            hint = suggest(name, names) or f"; expected {', '.join(names)}"
            raise Fault(f"there is no field {name!r}{hint}")
    if missing := [name for name in names if name not in fields]:
        raise Fault("the field is missing").within(f".{missing[0]}")
    return fields
