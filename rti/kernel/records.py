"""Marks the kernel's records, and their fields, for saves and snapshots."""

from collections.abc import Callable
from dataclasses import field
from typing import Any, TypeVar

T = TypeVar("T")
RECORDS: dict[str, type] = {}
"""By stored name."""
STORED_NAMES = {"Ownership": "Holding", "ownerships": "holdings"}
"""Of the types and fields that are stored under another name than they have in the code."""


def stored_name(name: str) -> str:
    return STORED_NAMES.get(name, name)


def stored(kind: type[T]) -> type[T]:
    RECORDS[stored_name(kind.__name__)] = kind
    return kind


def cache(factory: Callable[[], T]) -> T:
    """A field that is not stored."""
    return field(default_factory=factory, repr=False, metadata={"cache": True})


def unset() -> Any:
    """The default of a reference that whoever creates or loads the record sets at once."""
