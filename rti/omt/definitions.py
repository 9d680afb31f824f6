"""What one module says, whatever its edition, before it is merged. None means that it does not say."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from typing import Literal, NamedTuple, TypeAlias

from rti.wire.exceptions import InvalidFOM

OBJECT_ROOT = "HLAobjectRoot"
INTERACTION_ROOT = "HLAinteractionRoot"
PRIVILEGE_TO_DELETE = "HLAprivilegeToDeleteObject"
RELIABLE = "HLAreliable"
BEST_EFFORT = "HLAbestEffort"
OTHER_ENUMERATORS = "HLAother"
RESIGN_SWITCH = "automaticResignAction"
# Every subclass repeats its ancestors' names, so a small file could otherwise fill memory.
_LONGEST_CLASS_NAME = 2048

Kind: TypeAlias = Literal["basic", "simple", "reference", "enumerated", "array", "record", "variant"]


class Source(NamedTuple):
    """One module as it was saved: its name, for messages, and its bytes."""

    name: str
    content: bytes

    def __repr__(self) -> str:
        return f"Source({self.name!r}, {len(self.content)} bytes)"


@dataclass(slots=True)
class Place:
    source: Source
    line: int

    def __str__(self) -> str:
        return f"{self.source.name}:{self.line}" if self.line else self.source.name


@dataclass(slots=True)
class Member:
    """An attribute, a parameter or a directed interaction."""

    name: str
    place: Place
    data_type: str | None = None
    order: str | None = None
    transportation: str | None = None
    dimensions: tuple[str, ...] = ()
    sharing: str | None = None


@dataclass(slots=True)
class ClassDefinition:
    name: str
    place: Place
    parent: str | None
    order: str | None = None
    transportation: str | None = None
    dimensions: tuple[str, ...] = ()
    sharing: str | None = None
    members: list[Member] = field(default_factory=list)
    directed: list[Member] = field(default_factory=list)

    def __post_init__(self) -> None:
        if len(self.name) > _LONGEST_CLASS_NAME:
            raise InvalidFOM(f"{self.place}: a class's full name is over {_LONGEST_CLASS_NAME} characters")


@dataclass(slots=True)
class Enumerator:
    name: str
    place: Place
    value: int


@dataclass(slots=True)
class Field:
    """A field of a fixed record, or an alternative of a variant."""

    name: str
    place: Place
    data_type: str | None
    enumerator: str = ""
    """One name, a range such as `[First..Last]`, or HLAother. A list becomes several alternatives."""
    length: str = ""
    """For an RPRlengthlessArray, the formula over earlier fields that the RPR FOM gives in a note."""


@dataclass(slots=True)
class DataType:
    name: str
    place: Place
    kind: Kind
    base: str | None = None
    """The representation, the type of the elements, or the type of the discriminant."""
    encoding: str | None = None
    """For a basic type: `signed`, `unsigned` or `float`."""
    cardinality: str | None = None
    discriminant: str | None = None
    bits: int | None = None
    endian: str | None = None
    referent: tuple[str, str] | None = None
    """For a reference type, the class and the attribute that its values stand for."""
    enumerators: list[Enumerator] = field(default_factory=list)
    fields: list[Field] = field(default_factory=list)

    def references(self) -> list[str]:
        return [name for name in (self.base, *(part.data_type for part in self.fields)) if name]


@dataclass(slots=True)
class Setting:
    """A row of one of the small tables."""

    name: str
    place: Place
    value: str | float | None


@dataclass(slots=True)
class Module:
    source: Source
    edition: Literal["1.3", "2000", "2010", "2025"]
    objects: list[ClassDefinition] = field(default_factory=list)
    interactions: list[ClassDefinition] = field(default_factory=list)
    data_types: list[DataType] = field(default_factory=list)
    dimensions: list[Setting] = field(default_factory=list)
    default_ranges: list[Setting] = field(default_factory=list)
    """Of the dimensions that have one, each written as `[lower..upper)`."""
    transportations: list[Setting] = field(default_factory=list)
    update_rates: list[Setting] = field(default_factory=list)
    switches: list[Setting] = field(default_factory=list)
    descriptions: list[Setting] = field(default_factory=list)
    """Tables that the RTI does not act on, tags and time, each as one text to compare."""
    is_som: bool = False
    warnings: list[str] = field(default_factory=list)


def is_managed(class_name: str) -> bool:
    """Whether the class belongs to the management object model."""
    return class_name.split(".", 2)[1:2] == ["HLAmanager"]


def publishes(sharing: str | None) -> bool:
    return sharing in ("Publish", "PublishSubscribe")


def subscribes(sharing: str | None) -> bool:
    return sharing in ("Subscribe", "PublishSubscribe")


def read_range(text: str) -> tuple[int, int] | None:
    """`[2..5)`, or a single point: `[2)` or `2`."""
    found = re.fullmatch(r"([0-9]{1,20})|\[([0-9]{1,20})(?:\.\.([0-9]{1,20}))?\)", "".join(text.split()))
    if found is None:
        return None
    lower = int(found[1] or found[2])
    return lower, int(found[3] or lower + 1)


def write_range(limits: tuple[int, int] | None) -> str:
    return "Excluded" if limits is None else f"[{limits[0]}..{limits[1]})"
