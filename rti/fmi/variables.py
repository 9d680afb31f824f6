"""An FMU's variables, and the values that each can take."""

import math
import numbers
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum
from typing import Any

from rti.fmi.units import UNCHANGED, Linear, Unit

_REALS = ("Real", "Float32", "Float64")
_LARGEST_FLOAT32 = 3.4028235677973362e38  # The last double that rounds to a finite float.
_INTEGERS = {
    "Integer": range(-(2**31), 2**31),
    "Enumeration": range(-(2**63), 2**63),
    **{f"Int{bits}": range(-(2 ** (bits - 1)), 2 ** (bits - 1)) for bits in (8, 16, 32, 64)},
    **{f"UInt{bits}": range(2**bits) for bits in (8, 16, 32, 64)},
}


@dataclass(frozen=True, slots=True)
class Variable:
    """A value is a float, int, bool, str or bytes. An array is nested lists of them, row by row."""

    name: str
    reference: int
    type: str
    causality: str
    variability: str
    settable: bool
    """Whether it can be given a start value."""
    shape: tuple[int, ...] = ()
    dimensions: tuple[int | str, ...] = ()
    """Each a size, or the name of the variable that holds it."""
    unit: Unit | None = None
    start: Any = None
    minimum: float = -math.inf
    maximum: float = math.inf
    items: Mapping[str, int] = field(default_factory=dict)
    description: str = ""

    @property
    def is_real(self) -> bool:
        return self.type in _REALS

    @property
    def type_name(self) -> str:
        return self.type + (str(list(self.shape)) if self.shape else "")

    def can_take(self, source: "Variable") -> bool:
        """Whether the types fit. Whether an integer is in range shows only when it comes."""
        if source.shape != self.shape:
            return False
        if source.type in _INTEGERS:
            return self.type in _INTEGERS or self.is_real
        return self.is_real if source.is_real else source.type == self.type

    def takes_every_value_of(self, source: "Variable") -> bool:
        """Of a source that it `can_take`. An FMU may give an enumeration a value that is none of its items."""
        return self.type in ("Real", "Float64") or self.type == source.type != "Enumeration"

    def check_settable(self) -> None:
        if not self.settable:
            kind = "constant" if self.variability == "constant" else "calculated by the FMU"
            raise ValueError(f"'{self.name}' is {kind}, so it cannot be set")

    def checked(self, value: Any, change: Linear = UNCHANGED) -> Any:
        """The value as this variable holds it. Raises ValueError if it does not fit."""
        if hasattr(value, "tolist"):
            value = value.tolist()
        try:
            return self._checked(value, self.shape, change)
        except (TypeError, OverflowError):
            raise ValueError(f"'{self.name}' takes {self._expected()}, not {_brief(value)}") from None

    def _checked(self, value: Any, shape: tuple[int, ...], change: Linear) -> Any:
        if shape:
            if not isinstance(value, list | tuple) or len(value) != shape[0]:
                raise TypeError
            rows = (row.tolist() if hasattr(row, "tolist") else row for row in value)
            return [self._checked(row, shape[1:], change) for row in rows]
        is_number = type(value) is float or (type(value) is not bool and isinstance(value, numbers.Real))
        if self.is_real and is_number:
            real = float(value) if change == UNCHANGED else change.factor * value + change.offset
            if self.type != "Float32" or not _LARGEST_FLOAT32 < abs(real) < math.inf:
                return real
        elif self.type in _INTEGERS:
            name = value.name if isinstance(value, Enum) else value
            if isinstance(name, str) and name in self.items:
                return self.items[name]
            allowed = self.items.values() if self.items else _INTEGERS[self.type]
            if is_number and value % 1 == 0 and int(value) in allowed:
                return int(value)
        elif self.type == "Boolean" and type(value) is bool:
            return value
        elif self.type == "String" and isinstance(value, str) and "\0" not in value:
            return value[:]
        elif self.type == "Binary" and isinstance(value, bytes | bytearray | str):
            try:
                return bytes.fromhex(value) if isinstance(value, str) else bytes(value)
            except ValueError:
                pass
        raise TypeError

    def _expected(self) -> str:
        if self.items:
            one = "one of " + ", ".join(f"{name!r} ({value})" for name, value in self.items.items())
        elif self.type in _INTEGERS:
            one = f"a whole number from {_INTEGERS[self.type][0]} to {_INTEGERS[self.type][-1]}"
        else:
            others = {"Boolean": "true or false", "String": "text", "Binary": "bytes, or hexadecimal text"}
            one = others.get(self.type, "a number")
        sizes = " by ".join(map(str, self.shape))
        return f"an array of {sizes}, each {one} ({self.type})" if self.shape else f"{one} ({self.type})"


def flattened(value: Any, shape: tuple[int, ...]) -> list[Any]:
    values = [value]
    for _ in shape:
        values = [item for row in values for item in row]
    return values


def nested(values: Sequence[Any], shape: tuple[int, ...]) -> Any:
    if len(shape) < 2:
        return list(values) if shape else values[0]
    size = math.prod(shape[1:])
    return [nested(values[row * size : (row + 1) * size], shape[1:]) for row in range(shape[0])]


def as_json(value: Any) -> Any:
    """The value with bytes spelt in hexadecimal, as FMI's own files spell them."""
    if isinstance(value, list):
        return [as_json(item) for item in value]
    return value.hex() if isinstance(value, bytes) else value


def _brief(value: Any) -> str:
    text = repr(value)
    return text if len(text) <= 60 else f"{text[:57]}..."
