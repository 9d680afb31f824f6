"""The standard management and initialization module, built from its compact tables."""

import re
from collections.abc import Iterator
from functools import cache

from rti.omt import mim_tables
from rti.omt.definitions import (
    BEST_EFFORT,
    RELIABLE,
    ClassDefinition,
    DataType,
    Enumerator,
    Field,
    Member,
    Module,
    Place,
    Setting,
    Source,
)

STANDARD_MIM = Source("the standard MIM", b"")

_PLACE = Place(STANDARD_MIM, 0)
_SHARINGS = {"P": "Publish", "S": "Subscribe", "N": "Neither"}


@cache
def standard_mim() -> Module:
    module = Module(STANDARD_MIM, "2025", _classes(mim_tables.OBJECTS), _classes(mim_tables.INTERACTIONS))
    for definition in module.objects:
        for member in definition.members:
            member.transportation = RELIABLE
            member.order = "Receive" if definition.parent else "TimeStamp"
            member.sharing = "Publish" if definition.parent else "PublishSubscribe"
            member.dimensions = definition.dimensions
    for definition in module.interactions:
        definition.transportation = RELIABLE
        definition.order = "Receive" if definition.parent else "TimeStamp"
    module.data_types = list(_data_types())
    module.dimensions = [Setting(_full(name), _PLACE, bound) for name, bound in mim_tables.DIMENSIONS.items()]
    module.transportations = [Setting(RELIABLE, _PLACE, True), Setting(BEST_EFFORT, _PLACE, False)]
    return module


def _full(name: str) -> str:
    return f"HLA{name}"


def _rows(table: str) -> list[list[str]]:
    """A row goes on over the indented lines below it."""
    return [row.split() for row in re.split(r"\n(?=\S)", table.strip())]


def _pairs(words: list[str]) -> Iterator[tuple[str, str]]:
    return ((_full(name), _full(data_type)) for name, data_type in (word.split(":") for word in words))


def _classes(table: str) -> list[ClassDefinition]:
    classes = []
    path: list[str] = []
    for dotted, sharing, *words in _rows(table):
        path[dotted.count(".") :] = [_full(dotted.lstrip("."))]
        definition = ClassDefinition(
            ".".join(path), _PLACE, ".".join(path[:-1]) or None, sharing=_SHARINGS[sharing]
        )
        definition.dimensions = tuple(_full(word[1:]) for word in words if word.startswith("@"))
        members = _pairs(words[len(definition.dimensions) :])
        definition.members = [Member(name, _PLACE, data_type) for name, data_type in members]
        classes.append(definition)
    return classes


def _data_types() -> Iterator[DataType]:
    for name, number, bits in _rows(mim_tables.BASIC):
        orders = {"": "Big"} if bits == "8" else {"BE": "Big", "LE": "Little"}
        for suffix, endian in orders.items():
            yield DataType(
                _full(name + suffix), _PLACE, "basic", encoding=number, bits=int(bits), endian=endian
            )
    for base, *names in _rows(mim_tables.SIMPLE):
        yield from (DataType(_full(name), _PLACE, "simple", _full(base)) for name in names)
    for row in _rows(mim_tables.REFERENCES):
        name, base, *path = map(_full, row)
        yield DataType(name, _PLACE, "reference", base, referent=(".".join(path), base))
    for name, base, *words in _rows(mim_tables.ENUMERATED):
        enumerators = []
        value = -1
        for word in words:
            label, _, stated = word.partition("=")
            value = int(stated) if stated else value + 1
            enumerators.append(Enumerator(label, _PLACE, value))
        yield DataType(_full(name), _PLACE, "enumerated", _full(base), enumerators=enumerators)
    for base, *names in _rows(mim_tables.VARIABLE_ARRAYS):
        for name in names:
            yield DataType(_full(name), _PLACE, "array", _full(base), "HLAvariableArray", "Dynamic")
    yield DataType("HLAtoken", _PLACE, "array", "HLAbyte", "HLAfixedArray", "0")
    for name, *words in _rows(mim_tables.RECORDS):
        fields = [Field(field, _PLACE, data_type) for field, data_type in _pairs(words)]
        yield DataType(_full(name), _PLACE, "record", encoding="HLAfixedRecord", fields=fields)
