"""Writes typed Python for a model: dataclasses for its classes, and the types of the values in them.

The types describe exactly what the codecs give, so nothing is converted at run time. A FOM's text reaches
the output only as an identifier or through repr().
"""

import keyword
import re
import unicodedata
from collections.abc import Iterable, Sequence

from rti.omt.codecs.arrays import Array, Items, Text
from rti.omt.codecs.base import Encoder
from rti.omt.codecs.compiler import Compiler
from rti.omt.codecs.placeholders import Recursive, Unusable
from rti.omt.codecs.records import FixedRecord, VariantRecord
from rti.omt.codecs.scalars import Boolean, Character, Enumeration, Number
from rti.omt.definitions import PRIVILEGE_TO_DELETE
from rti.omt.model import InteractionClass, ObjectClass, ObjectModel
from rti.omt.values import ClassValues

_HEADER = '''\
"""Typed classes for an object model, written by `rti fom generate`. Run it again instead of editing."""

# ruff: noqa
# fmt: off
from __future__ import annotations

import dataclasses
import typing

import rti.omt
'''
_MODULE_NAMES = (
    "annotations",
    "dataclasses",
    "typing",
    "rti",
    "bool",
    "bytes",
    "float",
    "int",
    "list",
    "str",
)


class _Names:
    """Gives out Python names, each once."""

    def __init__(self, taken: Iterable[str]) -> None:
        self._taken = {*keyword.kwlist, *taken}

    def claim(self, wanted: str) -> str:
        characters = unicodedata.normalize("NFKC", wanted)
        name = re.sub("^_+", "_", "".join(char if f"_{char}".isidentifier() else "_" for char in characters))
        if not name.isidentifier():
            name = f"_{name}"
        if name == "_":
            name = "unnamed"
        while name in self._taken:
            name += "_"
        self._taken.add(name)
        return name


def generate(model: ObjectModel, classes: Sequence[ObjectClass | InteractionClass]) -> str:
    """The source of a module with these classes, and the data types that they need."""
    return _Generator(model).write(classes)


class _Generator:
    def __init__(self, model: ObjectModel) -> None:
        self._model = model
        self._compiler = Compiler(model.data_types)
        self._names = _Names(_MODULE_NAMES)
        self._annotations: dict[Encoder, str] = {}
        self._waiting: list[tuple[str, Encoder]] = []
        self._type_names: dict[Encoder, str] = {}
        # Simple types share their representation's encoder, and must not name it.
        for name, data_type in model.data_types.items():
            if data_type.kind in ("enumerated", "record", "variant", "array"):
                self._type_names[self._compiler.compile(name)] = name

    def write(self, classes: Sequence[ObjectClass | InteractionClass]) -> str:
        names = [self._names.claim(_shortest_name(each, classes)) for each in classes]
        members = [each.attributes if isinstance(each, ObjectClass) else each.parameters for each in classes]
        annotations = [
            {
                name: self._annotate(self._compiler.compile(member.data_type))
                for name, member in each.items()
                if name != PRIVILEGE_TO_DELETE
            }
            for each in members
        ]
        blocks = [_HEADER]
        # The list grows as the definitions name further types.
        blocks += [self._define(name, encoder) for name, encoder in self._waiting]
        blocks += map(_write_class, names, classes, annotations)
        return "\n\n".join(blocks)

    def _annotate(self, encoder: Encoder) -> str:
        if isinstance(encoder, Recursive):
            encoder = encoder.target
        if isinstance(encoder, Boolean):
            return "bool"
        if isinstance(encoder, Number):
            return "float" if encoder.is_float else "int"
        if isinstance(encoder, Character):
            return "str"
        if isinstance(encoder, Array) and not isinstance(encoder.elements, Items):
            return "str" if isinstance(encoder.elements, Text) else "bytes"
        if not isinstance(encoder, Enumeration | FixedRecord | VariantRecord | Array):
            return "bytes" if isinstance(encoder, Unusable) or not encoder.least_size else "typing.Any"
        if encoder not in self._annotations:
            name = self._annotations[encoder] = self._names.claim(self._type_names.get(encoder, "Row"))
            self._waiting.append((name, encoder))
        return self._annotations[encoder]

    def _define(self, name: str, encoder: Encoder) -> str:
        """References are quoted, so the order of definitions does not matter and types may be recursive."""
        if isinstance(encoder, Array):
            return f"{name}: typing.TypeAlias = list[{self._annotate(encoder.elements.element)!r}]\n"
        if isinstance(encoder, FixedRecord):
            parts = [part for part in encoder.parts if not part.is_padding]
            return _write_record(name, {part.name: self._annotate(part.encoder) for part in parts})
        if isinstance(encoder, VariantRecord):
            return self._write_variant(name, encoder)
        assert isinstance(encoder, Enumeration)
        labels = dict.fromkeys(enumerator.name for enumerator in encoder.enumerators)
        literal = "typing.Literal[\n" + "".join(f"    {label!r},\n" for label in labels) + "] | "
        return f"{name}: typing.TypeAlias = {literal if labels else ''}int\n"

    def _write_variant(self, name: str, variant: VariantRecord) -> str:
        alternatives: dict[str, list[str]] = {}
        for part in filter(None, variant.choices.values()):
            alternatives.setdefault(part.name, []).append(self._annotate(part.encoder))
        fields = {variant.key: self._annotate(variant.discriminant)}
        for key, types in alternatives.items():
            fields[key] = f"typing.NotRequired[{' | '.join(dict.fromkeys(types))}]"
        return _write_record(name, fields)


def _shortest_name(
    each: ObjectClass | InteractionClass, classes: Sequence[ObjectClass | InteractionClass]
) -> str:
    """The class's own name, with as many ancestors before it as tell it from the others."""
    path = each.name.split(".")
    for start in range(len(path) - 1, 0, -1):
        ending = "." + ".".join(path[start:])
        if not any(other is not each and other.name.endswith(ending) for other in classes):
            return "_".join(path[start:])
    return "_".join(path[1:] or path) + ("" if isinstance(each, ObjectClass) else "Interaction")


def _write_record(name: str, fields: dict[str, str]) -> str:
    rows = "".join(f"    {key!r}: {annotation!r},\n" for key, annotation in fields.items())
    return f"{name} = typing.TypedDict({name!r}, {{\n{rows}}})\n"


def _write_class(name: str, each: ObjectClass | InteractionClass, annotations: dict[str, str]) -> str:
    # In a class body, a field would hide a type of the same name.
    names = _Names(
        [*dir(ClassValues), *ClassValues.__annotations__, "self", *_MODULE_NAMES, *annotations.values()]
    )
    fields = {member: names.claim(member) for member in annotations}
    lines = [
        "@dataclasses.dataclass(kw_only=True)",
        f"class {name}(rti.omt.ClassValues):",
        f"    fom_name = {each.name!r}",
        "    fom_members = {",
        *(f"        {member!r}: {field!r}," for member, field in fields.items()),
        "    }",
        *(f"    {field}: {annotations[member]} | None = None" for member, field in fields.items()),
    ]
    return "\n".join(lines) + "\n"
