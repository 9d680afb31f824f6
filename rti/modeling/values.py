"""Copies, compares and checks the values that models hold and send."""

import copy
import math
import random
import sys
from collections import deque
from collections.abc import Iterable, Iterator
from decimal import Decimal
from typing import Any, TypeVar

from rti.modeling.errors import ModelError
from rti.modeling.records import attributes_of, field_names, make_record

_SCALARS = frozenset((type(None), bool, int, str, bytes))
_NOT_COPIED: set[type] = {float, *_SCALARS}

Kind = TypeVar("Kind", bound=type)


def snapshot(value: Any) -> Any:
    """The value as it is now, out of reach of later changes to the original.

    A receiver in another process gets such a copy, so one in the same process must too. What can be hashed is
    either immutable or compared by identity, and is not copied. Nor is an object of an unknown class.
    """
    try:
        hash(value)
    except TypeError:
        pass
    else:
        return value
    return _copy(value, {})


def never_copied(kind: Kind) -> Kind:
    """Marks a class whose instances nobody changes, and which hold only snapshots."""
    _NOT_COPIED.add(kind)
    return kind


def _copy(value: Any, copies: dict[int, Any]) -> Any:
    kind: Any = type(value)
    if kind in _NOT_COPIED:
        return value
    if id(value) in copies:
        return copies[id(value)]
    np = sys.modules.get("numpy")
    if np is not None and kind is np.ndarray:
        made = value.copy("K")
    elif kind is list:
        made = copies[id(value)] = []
        made += [_copy(item, copies) for item in value]
    elif kind is tuple or (isinstance(value, tuple) and hasattr(kind, "_fields") and not kind.__dictoffset__):
        made = tuple.__new__(kind, [_copy(item, copies) for item in value])
    elif _is_hashable(value):
        return value
    elif field_names(kind) is not None:
        # Until the copy exists, a part that refers back to the record gets the original.
        copies[id(value)] = value
        parts = attributes_of(value)
        made = make_record(kind, {name: _copy(item, copies) for name, item in parts.items()})
    elif kind.__module__.partition(".")[0] in ("builtins", "collections", "types", "array", "numpy"):
        made = _copy_container(value, copies)
    else:
        return value
    copies[id(value)] = made
    return made


def _copy_container(value: Any, copies: dict[int, Any]) -> Any:
    try:
        made = copies[id(value)] = value.copy() if hasattr(value, "dtype") else copy.copy(value)
    except TypeError:  # Such as a view of a dict's keys.
        return value
    if isinstance(value, dict):
        for key, item in value.items():
            made[key] = _copy(item, copies)
    elif isinstance(value, deque):
        made.clear()
        made.extend([_copy(item, copies) for item in value])
    elif type(value).__module__ == "types":
        vars(made).update({name: _copy(item, copies) for name, item in vars(value).items()})
    return made


def _is_hashable(value: Any) -> bool:
    try:
        hash(value)
    except TypeError:
        return False
    return True


def same(first: Any, second: Any) -> bool:
    """Whether two values are equal and have the same types throughout. NaN is the same as NaN."""
    kind: Any = type(first)
    if first is second:
        return True
    if kind is not type(second):
        return False
    if kind is float:
        if first == second:
            return bool(first) or math.copysign(1, first) == math.copysign(1, second)
        return math.isnan(first) and math.isnan(second)
    if kind in _SCALARS:
        return bool(first == second)
    if kind in (tuple, list, deque):
        alike = len(first) == len(second) and (kind is not deque or first.maxlen == second.maxlen)
        return alike and all(map(same, first, second))
    if field_names(kind) is not None or kind.__module__ == "types":
        ours, theirs = attributes_of(first), attributes_of(second)
        return ours.keys() == theirs.keys() and all(same(item, theirs[name]) for name, item in ours.items())
    if isinstance(first, dict):
        return same(list(first.items()), list(second.items()))
    if kind in (set, frozenset):
        return same(sorted(first, key=repr), sorted(second, key=repr))
    if kind in (complex, Decimal):
        return repr(first) == repr(second)
    if kind.__module__ == "numpy" and hasattr(first, "tobytes"):
        if first.dtype != second.dtype or first.shape != second.shape:
            return False
        if first.dtype.hasobject or first.dtype.names:  # Their bytes hold addresses or padding.
            return same(first.tolist(), second.tolist())
        return bool(first.tobytes() == second.tobytes())
    equal = first == second
    return isinstance(equal, bool) and equal


def require_own_generators(models: Iterable[tuple[str, str, object]]) -> None:
    """Refuses a random generator that models in different groups share. Each is a group, a name and a model.

    Together they would take turns at its numbers, and apart each would draw all of them.
    """
    np_random = sys.modules.get("numpy.random")
    kinds = (random.Random, np_random.Generator, np_random.RandomState) if np_random else (random.Random,)
    holders: dict[int, tuple[str, str]] = {}
    for group, name, model in models:
        for path, part in _walk(attributes_of(model), name):
            if isinstance(part, kinds):
                first_group, first_path = holders.setdefault(id(part), (group, path))
                if first_group != group:
                    raise ModelError(
                        f"{first_path} and {path} are one random generator, which cannot be split between "
                        f"{first_group!r} and {group!r}: give each model its own"
                    )


def _walk(root: Any, name: str) -> Iterator[tuple[str, Any]]:
    """Every object in the root's containers and records, once, with a path to it."""
    seen, waiting = set(), [(name, root)]
    while waiting:
        path, value = waiting.pop()
        if id(value) in seen:
            continue
        seen.add(id(value))
        yield path, value
        items: Iterable[tuple[Any, Any]] = ()
        if field_names(type(value)) is not None:
            items = attributes_of(value).items()
        elif isinstance(value, dict):
            items = value.items()
        elif isinstance(value, list | tuple | deque):
            items = enumerate(value)
        waiting += [
            (f"{path}[{key!r}]", item) for key, item in items if not isinstance(item, int | float | str)
        ]
