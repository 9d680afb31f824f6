"""Declares how each category of titles crosses from one envelope to another."""

from collections.abc import Callable, Sequence
from dataclasses import KW_ONLY, dataclass, is_dataclass
from dataclasses import fields as dataclass_fields
from functools import cached_property
from typing import Any, get_origin, get_type_hints

import numpy as np

from rti.modeling.quantisers import Quantiser
from rti.modeling.records import field_names, make_record


@dataclass(frozen=True)
class Link:
    """A category whose values are of the class `record`.

    That is a named tuple, a dataclass or `dict`, whose fields are numbers, text or sequences of them. A value
    of any other class counts as one field named "value".
    """

    category: str
    record: type
    _: KW_ONLY
    watched: bool = False
    """Sent even if no other envelope wishes for it, for observers of the federation."""
    port: str | None = None
    """A further output port, for pure DEVS models. Each value sent leaves by it bare, due when a reader
    without a delay of its own would get it."""

    @property
    def is_record(self) -> bool:
        """Whether the values are named tuples or dataclasses."""
        return self._names is not None

    @property
    def field_names(self) -> tuple[str, ...] | None:
        """None for a dict."""
        return self._names if self.is_record or self.record is dict else ("value",)

    @cached_property
    def has_constructor(self) -> bool:
        """Whether making a record runs code of the user's, which may convert or add to its fields."""
        if is_dataclass(self.record):
            generated = self.record.__init__.__code__.co_filename.startswith("<")
            hidden = any(not field.init for field in dataclass_fields(self.record))
            return hidden or not generated or hasattr(self.record, "__post_init__")
        return self.is_record and "_fields" not in vars(self.record)

    def field(self, value: Any, name: str) -> Any:
        """Raises ValueError if the value has no such field."""
        try:
            if self._names is not None:
                return getattr(value, name)
            return value[name] if self.record is dict else value
        except (AttributeError, LookupError, TypeError):
            raise ValueError(f"its value, a {type(value).__name__}, has no field {name}") from None

    def assemble(self, fields: dict[str, Any]) -> Any:
        """The value with these fields, made without a constructor. Sequences become what the annotations say."""
        if self._names is None:
            return fields if self.record is dict else _converter(self.record)(fields["value"])
        return make_record(
            self.record, {name: convert(fields[name]) for name, convert in self._converters.items()}
        )

    def build(self, fields: dict[str, Any]) -> Any:
        """Likewise, but by the record's constructor: for fields that no model's value stands behind."""
        if not self.has_constructor:
            return self.assemble(fields)
        values = {name: convert(fields[name]) for name, convert in self._converters.items()}
        hidden = (
            [it.name for it in dataclass_fields(self.record) if not it.init]
            if is_dataclass(self.record)
            else []
        )
        record = self.record(**{name: value for name, value in values.items() if name not in hidden})
        for name in hidden:
            object.__setattr__(record, name, values[name])
        return record

    @cached_property
    def _names(self) -> tuple[str, ...] | None:
        return field_names(self.record)

    @cached_property
    def _converters(self) -> dict[str, Callable[[Any], Any]]:
        hints = get_type_hints(self.record)
        return {name: _converter(hints.get(name)) for name in self._names or ()}


@dataclass(frozen=True)
class Event(Link):
    """Every issue crosses untouched. In a federation it is an interaction."""


@dataclass(frozen=True)
class Input(Link):
    """Bare values from outside the envelopes, on an input port named after the category.

    One that comes at time t is an issue of frame t (rounded up), from a title named after the category.
    """


@dataclass(frozen=True)
class State(Link):
    """A signal that holds until the next issue. In a federation each title is an object.

    Without a quantiser every issue crosses. With one, readers elsewhere get a rebuilt issue for each step of
    the title's model. With `rows`, the category has one title whose fields are numpy columns; each row is
    quantised by itself and is an object of that name.
    """

    quantiser: Quantiser | None = None
    _: KW_ONLY
    rows: Sequence[str] | None = None

    def __post_init__(self) -> None:
        if self.rows is not None and (
            isinstance(self.rows, str) or not 0 < len(self.rows) == len({*self.rows})
        ):
            raise ValueError(f"the rows of {self.category} need different names, in a list of one or more")

    @property
    def row_count(self) -> int:
        return 1 if self.rows is None else len(self.rows)


def _converter(annotation: Any) -> Callable[[Any], Any]:
    kind = get_origin(annotation) or annotation
    if kind is np.ndarray:
        return np.asarray
    return list if kind is list else _as_tuples


def _as_tuples(item: Any) -> Any:
    return tuple(map(_as_tuples, item)) if type(item) is list else item
