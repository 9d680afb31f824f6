"""Marks the kernel's records, and their fields, for saves and snapshots, and for the compiler."""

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


def laid_out_as(struct: type) -> Callable[[type[T]], type[T]]:
    """Moves those slots of a dataclass that a compiled struct has into that struct."""

    def rebuild(kind: Any) -> Any:
        moved = {name for name in kind.__slots__ if name in vars(struct)} - {"__weakref__"}
        if not moved:
            return kind
        members = {name: value for name, value in vars(kind).items() if name not in kind.__slots__}
        members["__slots__"] = tuple(name for name in kind.__slots__ if name not in moved)
        return type(
            kind.__name__, (struct, *(base for base in kind.__bases__ if base is not object)), members
        )

    return rebuild
