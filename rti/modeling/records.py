"""Takes named tuples and dataclasses apart, and puts them together without calling their constructors.

A constructor may convert its arguments or count its calls, so running it again could change a result.
"""

import dataclasses
import sys
from collections.abc import Callable, Mapping
from functools import lru_cache
from types import MemberDescriptorType
from typing import Any, TypeVar

Found = TypeVar("Found")

# `typing` puts this on an instance made as `Box[int](...)`. It is no data of the user's.
_TYPING_MARK = "__orig_class__"


def _per_class(function: Callable[[type], Found]) -> Callable[[type], Found]:
    return lru_cache(maxsize=1024)(function)


@_per_class
def field_names(kind: type) -> tuple[str, ...] | None:
    """The declared fields of a named tuple or dataclass, or None for any other class."""
    if issubclass(kind, tuple):
        return getattr(kind, "_fields", None)
    if not dataclasses.is_dataclass(kind):
        return None
    try:
        object.__new__(kind)
    except TypeError:  # It derives from a built-in type such as list, whose content is not in any field.
        return None
    return tuple(field.name for field in dataclasses.fields(kind))


@_per_class
def _slots(kind: type) -> dict[str, MemberDescriptorType]:
    return {
        name: member
        for base in reversed(kind.__mro__)
        for name, member in vars(base).items()
        if isinstance(member, MemberDescriptorType)
    }


def attributes_of(value: Any) -> dict[str, Any]:
    """Everything that the instance itself holds by name: tuple fields, slots and its `__dict__`."""
    kind: type = type(value)
    found = {}
    if isinstance(value, tuple):
        found = dict(zip(field_names(kind) or (), value, strict=False))
        if not kind.__dictoffset__:
            return found
    for name, slot in _slots(kind).items():
        if hasattr(value, name):
            found[name] = slot.__get__(value)
    found.update(getattr(value, "__dict__", ()))
    found.pop(_TYPING_MARK, None)
    return found


def replace_attributes(value: Any, attributes: Mapping[str, Any]) -> None:
    """Leaves the instance with these slots and `__dict__` entries, and no others."""
    slots = _slots(type(value))
    for name, slot in slots.items():
        if name in attributes:
            slot.__set__(value, attributes[name])
        elif hasattr(value, name):
            slot.__delete__(value)
    others = {name: item for name, item in attributes.items() if name not in slots}
    if others or hasattr(value, "__dict__"):
        vars(value).clear()
        vars(value).update(others)


def make_record(kind: type, attributes: Mapping[str, Any]) -> Any:
    """The instance of `kind` for which `attributes_of` gives these attributes."""
    if not issubclass(kind, tuple):
        record: Any = object.__new__(kind)
        replace_attributes(record, attributes)
        return record
    names = field_names(kind) or ()
    record = tuple.__new__(kind, [attributes[name] for name in names])
    if len(attributes) > len(names):
        vars(record).update((name, item) for name, item in attributes.items() if name not in names)
    return record


def loaded_class(module: str, name: str) -> type | None:
    """The class of that qualified name, if the program has already loaded it. Nothing is imported."""
    found: Any = sys.modules.get(module)
    for part in name.split("."):
        found = getattr(found, "__dict__", {}).get(part)
    return found if isinstance(found, type) else None
