"""A model's state as JSON data, for saves and for values between federates.

Plain data is None, booleans, numbers, text, bytes, dates, paths, the built-in and `collections` containers,
named tuples, dataclasses, enumerations, numpy arrays and scalars, and random generators. It comes back with the
same types. What was one mutable object in two places is still one, and views of an array still share its
memory. In the JSON, an object has one key: the name of a type.

Rebuilding imports none of the user's modules and calls none of their constructors.
"""

import array
import random
import sys
from base64 import b64decode, b64encode
from collections import Counter, OrderedDict, defaultdict, deque
from collections.abc import Callable, Iterable, Mapping
from datetime import date, datetime, time, timedelta, timezone
from decimal import Decimal
from enum import Enum, Flag
from fractions import Fraction
from pathlib import Path, PurePosixPath, PureWindowsPath
from types import SimpleNamespace
from typing import Any
from uuid import UUID

from rti.modeling.records import attributes_of, field_names, loaded_class, make_record

__all__ = ["capture", "rebuild"]

_AS_JSON = frozenset((type(None), bool, int, float, str))
# Python refuses to write or read a decimal number of more than 4300 digits.
_MOST_DECIMAL_BITS = 8192
_FACTORIES: dict[str, Any] = {
    kind.__name__: kind for kind in (list, dict, set, deque, int, float, str, bool, tuple, Counter)
} | {"None": None}
_AS_TEXT: dict[type, str] = {
    type(Path()): "Path",
    **{kind: kind.__name__ for kind in (Fraction, Decimal, UUID, PurePosixPath, PureWindowsPath, date)},
}
_NEVER_SHARED = frozenset(
    ("tuple", "frozenset", "bytes", "complex", "Fraction", "Decimal", "range", "scalar", "int")
)
_NUMPY_RANDOM = ("Generator", "RandomState", "SeedSequence", "BitGenerator", "generator")


def capture(value: Any, name: str = "the state") -> Any:
    """Raises TypeError, with the path from `name` to the part that is not plain data."""
    return capture_together([(name, value)])[0]


def rebuild(data: Any) -> Any:
    """Raises ValueError for data that `capture` did not give."""
    return Unpacker().rebuild(data)


def capture_together(named: Iterable[tuple[str, Any]]) -> list[Any]:
    """Captures values that may share parts. One `Unpacker` must rebuild them, in the same order."""
    packer = _Packer()
    packed = [packer.capture(name, value) for name, value in named]
    packer.add_array_contents()
    return packed


class _Packer:
    def __init__(self) -> None:
        # The value is kept so that its id is not used again.
        self._seen: dict[int, tuple[int, Any]] = {}
        self._open: set[int] = set()
        self._path: list[Any] = []
        self._arrays: list[tuple[Any, dict[str, Any], list[Any]]] = []

    def capture(self, name: str, value: Any) -> Any:
        self._path = [name]
        try:
            return self._pack(value)
        except RecursionError:
            raise TypeError(f"{_spell(self._path[:3])} is nested too deeply") from None

    def add_array_contents(self) -> None:
        """Comes last, because only then is it known which arrays share memory."""
        if not self._arrays:
            return
        from rti.modeling import stored_arrays

        for number, content in stored_arrays.lay_out([value for value, _, _ in self._arrays]):
            value, node, path = self._arrays[number]
            owner = stored_arrays.owner_of(value)
            if type(owner) in (bytearray, array.array) and id(owner) in self._seen:
                raise TypeError(f"{_spell(path)} is a view of a {type(owner).__name__} that is also stored")
            [(kind, parts)] = node.items()
            if isinstance(content, bytes):
                parts.append({"bytes": [b64encode(content).decode()]})
            else:
                node["view"] = [*node.pop(kind), kind == "void", *content]

    def _refuse(self, what: str) -> TypeError:
        return TypeError(f"{_spell(self._path)} is {what}, which is not plain data")

    def _pack(self, value: Any) -> Any:
        if type(value) in _AS_JSON:
            huge = type(value) is int and value.bit_length() > _MOST_DECIMAL_BITS
            return {"int": [hex(value)]} if huge else value
        if id(value) in self._seen:
            return {"same": self._seen[id(value)][0]}
        if id(value) in self._open:
            raise TypeError(f"{self._path[0]} contains itself, at {_spell(self._path)}")
        self._open.add(id(value))
        kind, content = self._take_apart(value)
        self._open.remove(id(value))
        if kind not in _NEVER_SHARED:
            self._seen[id(value)] = len(self._seen), value
        node = content if kind == "list" else {kind: content}
        if kind in ("array", "void") and isinstance(node, dict):
            self._arrays.append((value, node, self._path.copy()))
        return node

    def _take_apart(self, value: Any) -> tuple[str, list[Any]]:
        kind: type = type(value)
        if kind in (list, tuple):
            return kind.__name__, [self._pack_at(index, item) for index, item in enumerate(value)]
        if kind in (OrderedDict, Counter, random.Random) and (extra := vars(value).keys() - {"gauss_next"}):
            raise self._refuse(f"a {kind.__name__} with the attribute {min(extra)!r}")
        if kind in (dict, OrderedDict, Counter):
            return kind.__name__, self._pack_entries(value)
        if kind is defaultdict and value.default_factory in _FACTORIES.values():
            return "defaultdict", [
                getattr(value.default_factory, "__name__", "None"),
                *self._pack_entries(value),
            ]
        if kind is SimpleNamespace:
            return "SimpleNamespace", self._pack_entries(vars(value))
        if isinstance(value, Enum) or field_names(kind) is not None:
            return self._take_record_apart(value)
        name, parts = _parts_of(value) or self._numpy_parts_of(value)
        return name, [self._pack(part) for part in parts]

    def _take_record_apart(self, value: Any) -> tuple[str, list[Any]]:
        kind: type = type(value)
        where = [kind.__module__, kind.__qualname__]
        if loaded_class(*where) is None:
            raise self._refuse(
                f"of type {kind.__qualname__}, a class that its module does not hold by that name"
            )
        if isinstance(value, Enum):
            if value.name in type(value).__members__:
                return "record", [*where, "_name_", value.name]
            if not isinstance(value, Flag):
                raise self._refuse(f"a {kind.__qualname__} that is none of its members")
            return "flags", [*where, value.value]
        names, attributes = field_names(kind), attributes_of(value)
        if tuple(attributes) == names:
            return "record", [*where, *self._pack_entries(attributes)]
        return "instance", [*where, self._pack(names), *self._pack_entries(attributes)]

    def _numpy_parts_of(self, value: Any) -> tuple[str, list[Any]]:
        kind = type(value)
        if (np := sys.modules.get("numpy")) is not None:
            from rti.modeling import stored_arrays

            if kind is np.ndarray or (isinstance(value, np.generic) and kind is value.dtype.type):
                if (description := stored_arrays.describe_dtype(value.dtype)) is None:
                    raise self._refuse(f"an array of {value.dtype}")
                if kind in (np.ndarray, np.void):  # An item of a structured array is a view of it.
                    return "array" if kind is np.ndarray else "void", [description, value.shape]
                return "scalar", [description, value.shape, value.tobytes()]
            if (parts := stored_arrays.describe_random(value)) is not None:
                return parts
        raise self._refuse(f"of type {kind.__qualname__}")

    def _pack_entries(self, entries: Mapping[Any, Any]) -> list[Any]:
        return [part for key, item in entries.items() for part in (self._pack(key), self._pack_at(key, item))]

    def _pack_at(self, key: Any, item: Any) -> Any:
        self._path.append(key)
        packed = self._pack(item)
        self._path.pop()
        return packed


def _spell(path: list[Any]) -> str:
    return f"{path[0]}{''.join(f'[{key!r}]' for key in path[1:])}"


def _parts_of(value: Any) -> tuple[str, list[Any]] | None:
    kind = type(value)
    if kind in (set, frozenset):
        return kind.__name__, sorted(value, key=repr)
    if kind in (bytes, bytearray):
        return kind.__name__, [b64encode(value).decode()]
    if kind in _AS_TEXT:
        return _AS_TEXT[kind], [str(value)]
    if kind is complex:
        return "complex", [value.real, value.imag]
    if kind in (range, slice):
        return kind.__name__, [value.start, value.stop, value.step]
    if kind is deque:
        return "deque", [value.maxlen, *value]
    if kind is array.array:
        return "typed array", [value.typecode, *value]
    if kind in (datetime, time):
        return kind.__name__, [value.replace(tzinfo=None).isoformat(), value.tzinfo, value.fold]
    if kind is timedelta:
        return "timedelta", [value.days, value.seconds, value.microseconds]
    if kind is timezone:
        return "timezone", list(value.__getinitargs__())
    if kind is random.Random:
        return "random", list(value.getstate())
    return None


class Unpacker:
    """Rebuilds the values of one `capture_together`."""

    def __init__(self) -> None:
        self._seen: list[Any] = []
        self._blocks: dict[int, Any] = {}

    def rebuild(self, data: Any, name: str = "the state") -> Any:
        try:
            return self._unpack(data)
        except (ValueError, TypeError, LookupError, ArithmeticError, RecursionError) as error:
            raise ValueError(f"{name} cannot be rebuilt: {error}") from None

    def _unpack(self, data: Any) -> Any:
        if type(data) in _AS_JSON:
            return data
        content: Any
        [(kind, content)] = [("list", data)] if type(data) is list else dict(data).items()
        if kind == "same":
            return self._seen[content]
        parts = [self._unpack(part) for part in content]
        value = _BUILDERS[kind](parts) if kind in _BUILDERS else self._build_numpy(kind, parts)
        if kind not in _NEVER_SHARED:
            self._seen.append(value)
        return value

    def _build_numpy(self, kind: str, parts: list[Any]) -> Any:
        if kind not in ("array", "scalar", "void", "view", *_NUMPY_RANDOM):
            raise ValueError(f"it holds an unknown type, {kind!r}")
        from rti.modeling import stored_arrays

        if kind == "view":
            return stored_arrays.build_view(parts, self._blocks)
        if kind in _NUMPY_RANDOM:
            return stored_arrays.build_random(kind, parts)
        return stored_arrays.build_array(parts) if kind == "array" else stored_arrays.build_scalar(parts)


def _build_dict(parts: list[Any]) -> dict[Any, Any]:
    return dict(zip(parts[::2], parts[1::2], strict=True))


def _build_record(module: str, name: str, fields: tuple[str, ...], attributes: dict[str, Any]) -> Any:
    kind = loaded_class(module, name)
    if kind is not None and issubclass(kind, Enum):
        return kind[attributes["_name_"]]
    if kind is None or field_names(kind) != fields:
        raise ValueError(f"it holds a {module}.{name}({', '.join(fields)}), and this program has none")
    return make_record(kind, attributes)


def _build_declared(parts: list[Any]) -> Any:
    """A record that holds exactly its declared fields."""
    module, name, *entries = parts
    fields = _build_dict(entries)
    record = _build_record(module, name, tuple(fields), fields)
    for field, item in fields.items():
        # Saves of version 1 hold what a property gave, so its setter must have it back.
        if isinstance(getattr(type(record), field, None), property) and not isinstance(record, tuple):
            object.__setattr__(record, field, vars(record).pop(field, item))
    return record


def _build_flags(parts: list[Any]) -> Any:
    module, name, bits = parts
    kind = loaded_class(module, name)
    if kind is None or not issubclass(kind, Flag):
        raise ValueError(f"it holds flags of {module}.{name}, and this program has none")
    return kind(bits)


def _build_random(parts: list[Any]) -> random.Random:
    stream = random.Random(0)
    stream.setstate(tuple(parts))
    return stream


_BUILDERS: dict[str, Callable[[list[Any]], Any]] = {
    "list": list,
    "tuple": tuple,
    "set": set,
    "frozenset": frozenset,
    "dict": _build_dict,
    "OrderedDict": lambda parts: OrderedDict(_build_dict(parts)),
    "Counter": lambda parts: Counter(_build_dict(parts)),
    "defaultdict": lambda parts: defaultdict(_FACTORIES[parts[0]], _build_dict(parts[1:])),
    "SimpleNamespace": lambda parts: SimpleNamespace(**_build_dict(parts)),
    "record": _build_declared,
    "instance": lambda parts: _build_record(parts[0], parts[1], parts[2], _build_dict(parts[3:])),
    "flags": _build_flags,
    "int": lambda parts: int(parts[0], 16),
    "bytes": lambda parts: b64decode(*parts),
    "bytearray": lambda parts: bytearray(b64decode(*parts)),
    "typed array": lambda parts: array.array(parts[0], parts[1:]),
    "Fraction": lambda parts: Fraction(*parts),
    "Decimal": lambda parts: Decimal(*parts),
    "UUID": lambda parts: UUID(str(parts[0])),
    "Path": lambda parts: Path(*parts),
    "PurePosixPath": lambda parts: PurePosixPath(*parts),
    "PureWindowsPath": lambda parts: PureWindowsPath(*parts),
    "complex": lambda parts: complex(*parts),
    "range": lambda parts: range(*parts),
    "slice": lambda parts: slice(*parts),
    "deque": lambda parts: deque(parts[1:], parts[0]),
    "date": lambda parts: date.fromisoformat(*parts),
    "datetime": lambda parts: datetime.fromisoformat(parts[0]).replace(tzinfo=parts[1], fold=parts[2]),
    "time": lambda parts: time.fromisoformat(parts[0]).replace(tzinfo=parts[1], fold=parts[2]),
    "timedelta": lambda parts: timedelta(*parts),
    "timezone": lambda parts: timezone(*parts),
    "random": _build_random,
}
