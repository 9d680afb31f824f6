"""A merged object model, as the kernel and the SDK use it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import TypeVar

from rti.omt.codecs.codec import Codec
from rti.omt.codecs.compiler import Compiler
from rti.omt.definitions import INTERACTION_ROOT, OBJECT_ROOT, DataType, Module
from rti.omt.definitions import Source as Source
from rti.omt.spelling import suggest
from rti.omt.values import ClassName
from rti.wire.exceptions import NameNotFound


@dataclass(slots=True, eq=False)
class Attribute:
    name: str
    handle: int
    """Unique in the model, and the same in every class that inherits the attribute."""
    data_type: str | None
    timestamp_order: bool
    transportation: str
    dimensions: tuple[str, ...] = ()
    sharing: str = "Neither"


@dataclass(slots=True, eq=False)
class Parameter:
    name: str
    handle: int
    data_type: str | None


@dataclass(slots=True, eq=False)
class ObjectClass:
    name: str
    """The full dotted name, from HLAobjectRoot."""
    handle: int
    parent: ObjectClass | None
    declared: dict[str, Attribute] = field(default_factory=dict)
    attributes: dict[str, Attribute] = field(default_factory=dict)
    """Declared and inherited."""
    dimensions: tuple[str, ...] = ()
    """All that are available: the class's own, its attributes' and the inherited ones."""
    directed_interactions: tuple[str, ...] = ()
    """Full names, inherited ones included."""
    sharing: str = "Neither"


@dataclass(slots=True, eq=False)
class InteractionClass:
    name: str
    handle: int
    parent: InteractionClass | None
    timestamp_order: bool
    transportation: str
    declared: dict[str, Parameter] = field(default_factory=dict)
    parameters: dict[str, Parameter] = field(default_factory=dict)
    dimensions: tuple[str, ...] = ()
    sharing: str = "Neither"


@dataclass(slots=True, eq=False)
class Dimension:
    name: str
    handle: int
    upper_bound: int
    default_range: tuple[int, int] | None = None
    """What a region that lacks the dimension counts as having; None for Excluded."""


@dataclass(slots=True, eq=False)
class Transportation:
    name: str
    handle: int
    """1 for HLAreliable and 2 for HLAbestEffort."""
    reliable: bool


@dataclass(eq=False, repr=False)
class ObjectModel:
    mim: Source | None = None
    """None for the standard one."""
    sources: tuple[Source, ...] = ()
    object_classes: dict[str, ObjectClass] = field(default_factory=dict)
    """By full name, parents before their children; likewise `interaction_classes`."""
    interaction_classes: dict[str, InteractionClass] = field(default_factory=dict)
    dimensions: dict[str, Dimension] = field(default_factory=dict)
    transportations: dict[str, Transportation] = field(default_factory=dict)
    update_rates: dict[str, float] = field(default_factory=dict)
    switches: dict[str, bool] = field(default_factory=dict)
    """By their 2025 element names, such as `autoProvide`; one that is absent is off."""
    automatic_resign_action: str = "CancelThenDeleteThenDivest"
    warnings: list[str] = field(default_factory=list)
    data_types: dict[str, DataType] = field(default_factory=dict)
    modules: tuple[Module, ...] = ()
    """As they were read, in the order of merging, so that extending the model reads nothing twice."""
    _codecs: dict[str | None, Codec] = field(default_factory=dict, init=False)

    def object_class(self, name: ClassName) -> ObjectClass:
        """By its full name, its name without the root, or an ending that only one class has."""
        return _find_class(self.object_classes, OBJECT_ROOT, "object class", name)

    def interaction_class(self, name: ClassName) -> InteractionClass:
        return _find_class(self.interaction_classes, INTERACTION_ROOT, "interaction class", name)

    def codec(self, type_name: str | None) -> Codec:
        """Values of no type, of an undefined one or in an unknown encoding pass as bytes."""
        codec = self._codecs.get(type_name)
        if codec is None:
            codec = self._codecs[type_name] = Codec(
                type_name or "an untyped value", self._compiler.compile(type_name)
            )
        return codec

    @cached_property
    def _compiler(self) -> Compiler:
        return Compiler(self.data_types)


def is_within(name: str, ancestor: str) -> bool:
    """Whether the class with this full name is the other one, or a subclass of it."""
    return f"{name}.".startswith(f"{ancestor}.")


_Class = TypeVar("_Class", ObjectClass, InteractionClass)


def _find_class(classes: Mapping[str, _Class], root: str, kind: str, given: ClassName) -> _Class:
    name = given if isinstance(given, str) else getattr(given, "fom_name", None)
    if not isinstance(name, str):
        raise NameNotFound(f"{given!r} is neither the name of an {kind} nor a generated class")
    if found := classes.get(name) or classes.get(f"{root}.{name}"):
        return found
    # HLA 1.3 calls the roots ObjectRoot and InteractionRoot.
    head, dot, rest = name.partition(".")
    if f"hla{head.lower()}" == root.lower() and (found := classes.get(root + dot + rest)):
        return found
    ending = f".{name}"
    matches = [full for full in classes if full.endswith(ending)]
    if len(matches) == 1:
        return classes[matches[0]]
    if matches:
        raise NameNotFound(f"the {kind} {name!r} is ambiguous; write one of {', '.join(matches)}")
    endings = (".".join(full.split(".")[-name.count(".") - 1 :]) for full in classes)
    raise NameNotFound(f"the FOM has no {kind} {name!r}{suggest(name, endings)}")
