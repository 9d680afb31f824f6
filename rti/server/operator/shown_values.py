"""Attribute and parameter values as JSON data for people to read. What is long is shortened."""

import math
from collections.abc import Mapping
from itertools import islice
from typing import Any

from rti.omt import ObjectModel
from rti.wire.exceptions import CouldNotDecode

_SHOWN_BYTES = 32
_SHOWN_ITEMS = 32
_EXACT_IN_JAVASCRIPT = 2**53


def without_root(name: str) -> str:
    return name.partition(".")[2] or name


def decoded(model: ObjectModel, data_type: str | None, data: bytes) -> tuple[Any, str | None]:
    """The value, or else its bytes and the reason why they cannot be decoded."""
    try:
        return _plain(model.codec(data_type).decode(data)), None
    except CouldNotDecode as error:
        return hexadecimal(data, len(data)), str(error)


def hexadecimal(data: bytes, size: int) -> str:
    return f"{size:,} bytes: {data[:_SHOWN_BYTES].hex(' ')}{' …' if size > _SHOWN_BYTES else ''}"


def shortened(items: list[Any], count: int) -> list[Any]:
    return items[:_SHOWN_ITEMS] + ([f"… {count:,} in all"] if count > _SHOWN_ITEMS else [])


def _plain(value: Any, depth: int = 0) -> Any:
    if depth > _SHOWN_ITEMS:
        return "…"
    match value:
        case bytes():
            return hexadecimal(value, len(value))
        case Mapping():
            return {str(key): _plain(item, depth + 1) for key, item in value.items()}
        case list() | tuple():
            return shortened([_plain(item, depth + 1) for item in islice(value, _SHOWN_ITEMS)], len(value))
        case None | str() | bool():
            return value
        case int() if abs(value) <= _EXACT_IN_JAVASCRIPT:
            return value
        case float() if math.isfinite(value):
            return value
    return str(value)
