"""Converts a signal's values to the numpy columns that quantisers work on, and back.

On the way back a value is its original with only the quantised numbers replaced, so every type is kept.
"""

from collections.abc import Mapping
from copy import copy
from functools import lru_cache
from typing import Any, get_args, get_type_hints

import numpy as np

from rti.modeling.quantisers import Columns, Quantiser, Quantum, Rows
from rti.modeling.records import attributes_of, field_names, make_record
from rti.modeling.values import same

_BARE = "value"
_PYTHON_NUMBERS = (float, int, bool, complex)
_LARGEST_EXACT = 2**53
_ONLY_ROW = np.zeros(1, np.intp)


def fields_of(value: Any) -> dict[Any, Any]:
    """A record's attributes or a dict's items. Any other value is one field named "value"."""
    if field_names(type(value)) is not None:
        return attributes_of(value)
    return dict(value) if isinstance(value, dict) else {_BARE: value}


def with_fields(value: Any, changes: Mapping[str, Any]) -> Any:
    if not changes:
        return value
    if field_names(type(value)) is not None:
        return make_record(
            type(value), {name: changes.get(name, it) for name, it in fields_of(value).items()}
        )
    if not isinstance(value, dict):
        return changes.get(_BARE, value)
    changed = copy(value)
    for name, item in changes.items():
        changed[name] = item
    return changed


class SingleValues:
    """A signal of one row. A message is a value."""

    row_count = 1

    def __init__(self, quantiser: Quantiser, record: type | None = None) -> None:
        self._record = record
        # Such a quantum applies to floating-point numbers only, even where integers share their field.
        self._keeps_integers = isinstance(quantiser, Quantum) and quantiser.fields is None

    def columns(self, value: Any) -> Columns:
        return {name: _column(item) for name, item in fields_of(value).items() if _is_column(name)}

    def outline(self, value: Any) -> Any:
        """What the columns do not show: types, and fields that are no columns. A change in it must be sent."""
        fields = fields_of(value).items()
        return type(value), [(name, self._types(it) if _is_column(name) else it) for name, it in fields]

    def _types(self, item: Any) -> Any:
        if (parts := _parts(item)) is not None:
            return type(item), [self._types(part) for part in parts]
        if self._keeps_integers and isinstance(item, int | np.integer):
            return item
        return type(item), getattr(item, "dtype", None)

    def message(self, value: Any, rows: Rows) -> Any:
        return self.value(value, self.columns(value), rows.columns)

    def rows(self, message: Any) -> Rows:
        return Rows(_ONLY_ROW, self.columns(message))

    def value(self, original: Any, before: Columns, after: Columns) -> Any:
        """The original, whose columns were `before`, with the columns `after`."""
        fields, changes = fields_of(original), {}
        for name, column in after.items():
            old = before.get(name)
            if old is not None and same(old, column):
                continue
            if (
                old is None
                or old.shape != column.shape
                or not {old.dtype.kind, column.dtype.kind} <= {*"biufc"}
            ):
                changes[name] = column.tolist()[0]
            else:
                kind: type = type(original)
                declared = declared_numbers(kind, name, self._record)
                changes[name] = self._like(fields[name], column[0], name, declared)
        return with_fields(original, changes)

    def _like(self, item: Any, numbers: Any, name: str, declared: type | None) -> Any:
        """These numbers in the containers and types of `item`."""
        if (parts := _parts(item)) is not None:
            made = [self._like(part, row, name, declared) for part, row in zip(parts, numbers, strict=True)]
            if type(item) in (tuple, list):
                return type(item)(made)
            return make_record(type(item), dict(zip(attributes_of(item), made, strict=True)))
        if type(item) is float:
            return float(numbers.real)
        if np.array_equal(item, numbers) or (self._keeps_integers and np.asarray(item).dtype.kind in "biu"):
            return item
        cast = cast_back(np.asarray(numbers), np.asarray(item).dtype, name, declared)
        if type(item) is np.ndarray:
            return cast
        return cast[()] if isinstance(item, np.generic) else cast.item()


class TableValues:
    """A signal whose values are records of numpy columns. A message is `Rows`."""

    def __init__(self, record: type, row_count: int) -> None:
        self._record, self.row_count = record, row_count

    def columns(self, value: Any) -> Columns:
        if type(value) is not self._record:
            raise ValueError(f"its value is a {type(value).__name__}, not a {self._record.__name__}")
        columns, declared = fields_of(value), field_names(self._record)
        for name, column in columns.items():
            if not _is_column(name) or (declared is not None and name not in declared):
                raise ValueError(f"a table has only public, declared fields, and {name!r} is not one")
            if type(column) is not np.ndarray:
                raise ValueError(
                    f"{name} is a {type(column).__name__}, but a table's fields are numpy arrays"
                )
            if column.shape[:1] != (self.row_count,):
                raise ValueError(f"{name} has shape {column.shape}, not {self.row_count} rows")
        return columns

    def outline(self, value: Any) -> Any:
        return " ".join([name + column.dtype.str for name, column in fields_of(value).items()])

    def message(self, value: Any, rows: Rows) -> Any:
        return Rows(rows.numbers, self._cast(fields_of(value), rows.columns))

    def rows(self, message: Rows) -> Rows:
        return message

    def value(self, original: Any, before: Columns, after: Columns) -> Any:
        columns = self._cast(before, after)
        if field_names(self._record) is not None:
            return make_record(self._record, columns)
        return self._record(columns) if issubclass(self._record, dict) else columns[_BARE]

    def _cast(self, before: Columns, after: Columns) -> Columns:
        return {
            name: cast_back(column, before[name].dtype, name, declared_numbers(self._record, name, None))
            if name in before and column.dtype != before[name].dtype and column.dtype.kind in "iuf"
            else column
            for name, column in after.items()
        }


def cast_back(numbers: Any, dtype: np.dtype[Any], name: str, declared: type | None) -> Any:
    """Computed numbers in the dtype that their field had. An integer field that cannot hold them turns to floats,
    unless it is declared as integers."""
    if dtype.kind not in "biu":
        return (numbers if dtype.kind == "c" else numbers.real).astype(dtype)
    if declared is float and numbers.dtype.kind == "f":
        return numbers.copy()
    with np.errstate(invalid="ignore"):
        cast = numbers.astype(dtype)
    if (cast == numbers).all():
        return cast
    if declared is int:
        raise ValueError(
            f"{name} is declared as whole numbers, and the quantiser makes it {numbers.tolist()}"
        )
    return numbers.copy()


@lru_cache(maxsize=1024)
def declared_numbers(kind: Any, name: str, bare: Any) -> type | None:
    """`int` or `float`, if the annotation of the field has only that kind of number."""
    found = _numbers_in(bare if field_names(kind) is None else _hints(kind).get(name), ())
    return found.pop() if len(found) == 1 else None


def _hints(kind: type) -> dict[str, Any]:
    try:
        return get_type_hints(kind)
    except NameError:
        return {}


def _numbers_in(hint: Any, outer: tuple[type, ...]) -> set[type]:
    inner = get_args(hint)
    if getattr(hint, "__origin__", None) is np.ndarray:
        inner = inner[1:]  # The first is the shape.
    elif isinstance(hint, type) and not inner:
        if issubclass(hint, int | np.integer | float | np.floating):
            return {int if issubclass(hint, int | np.integer) else float}
        if field_names(hint) is not None and hint not in outer:
            inner, outer = tuple(_hints(hint).values()), (*outer, hint)
    return {kind for argument in inner for kind in _numbers_in(argument, outer)}


def _is_column(name: Any) -> bool:
    """Names that start with an underscore are the quantiser's own."""
    return isinstance(name, str) and name[:1] not in ("", "_")


def _parts(item: Any) -> list[Any] | tuple[Any, ...] | None:
    kind: type = type(item)
    if kind is float:
        return None
    if kind is tuple or kind is list:
        return item  # type: ignore[no-any-return]
    return None if field_names(kind) is None else list(attributes_of(item).values())


def _numbers(item: Any) -> Any:
    """Nested lists of the item's numbers. Raises ValueError if it holds anything else."""
    if (parts := _parts(item)) is not None:
        numbers = [_numbers(part) for part in parts]
        if any(type(part) is int and abs(part) > _LARGEST_EXACT for part in parts):
            raise ValueError("beside a float it would be rounded")
        return numbers
    if type(item) in _PYTHON_NUMBERS or type(item) is np.ndarray or isinstance(item, np.number | np.bool_):
        return item
    raise ValueError("not a number")


def _column(item: Any) -> Any:
    """A row of numbers if the item is a number or a regular nest of them, or else the item as an object."""
    try:
        column = np.array([_numbers(item)])
        if column.dtype.kind in "biufc":
            return column
    except ValueError:
        pass
    column = np.empty(1, object)
    column[0] = item
    return column
