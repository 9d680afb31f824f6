"""Units as FMI and SSP define them: a factor and an offset to a product of SI base units."""

import math
from typing import NamedTuple

from rti.fmi.xml_files import below, error_at, number, required
from rti.omt.xml_document import Element

# The radian is left out, as it has no dimension and tools differ on whether they list it.
_BASE_UNITS = ("kg", "m", "s", "A", "K", "mol", "cd")


class Linear(NamedTuple):
    """factor * value + offset."""

    factor: float = 1.0
    offset: float = 0.0

    def then(self, other: "Linear") -> "Linear":
        return Linear(other.factor * self.factor, other.factor * self.offset + other.offset)


UNCHANGED = Linear()


class Unit(NamedTuple):
    name: str
    exponents: tuple[float, ...] | None = None
    """None for a unit that is known only by its name."""
    to_base: Linear = UNCHANGED

    def of_differences(self) -> "Unit":
        """The unit of a difference, such as one of temperatures, to which no offset applies."""
        return self._replace(to_base=Linear(self.to_base.factor))


def read_units(definitions: list[Element]) -> dict[str, Unit]:
    units = {}
    for definition in definitions:
        name = required(definition, "name")
        for base in below(definition, "BaseUnit"):
            to_base = Linear(number(base, "factor", 1.0), number(base, "offset", 0.0))
            if not to_base.factor or not all(map(math.isfinite, to_base)):
                raise error_at(base, f"the unit '{name}' needs a finite factor other than 0")
            units[name] = Unit(name, tuple(number(base, each, 0.0) for each in _BASE_UNITS), to_base)
    return units


def conversion(source: Unit | None, target: Unit | None) -> Linear:
    """A value with no unit fits any. Raises ValueError for units that cannot be converted."""
    if source is None or target is None or source.name == target.name:
        return UNCHANGED
    if source.exponents is None or target.exponents is None:
        undefined = source if source.exponents is None else target
        raise ValueError(
            f"the unit '{source.name}' cannot be converted to '{target.name}', "
            f"as '{undefined.name}' is not defined in base units"
        )
    if source.exponents != target.exponents:
        raise ValueError(f"the unit '{source.name}' cannot be converted to '{target.name}'")
    factor, offset = target.to_base
    return Linear(source.to_base.factor / factor, (source.to_base.offset - offset) / factor)
