"""Holds modules to rules of the standard that do not matter to a running federation."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import Any

from lxml import etree

from rti.omt.agreement import Defined
from rti.omt.definitions import ClassDefinition, Member, Module, Place, Source, is_managed
from rti.omt.mim import standard_mim
from rti.omt.model import ObjectModel
from rti.omt.text import to_utf8
from rti.omt.xml_document import Element, local_name, parse
from rti.omt.xml_reader import DRAFT_NAMESPACE, SWITCHES
from rti.omt.xml_rows import ORDERS, SHARINGS
from rti.omt.xml_types import TABLES
from rti.wire.exceptions import ErrorReadingFOM

_NAME = re.compile(r"[^\W\d][\w-]*")
_IDENTIFICATION = (
    "name",
    "type",
    "version",
    "modificationDate",
    "securityClassification",
    "description",
    "poc",
)
_KEYWORDS = {"order": ORDERS, "sharing": SHARINGS, "endian": ("Big", "Little"), "reliable": ("Yes", "No")}
_SPELLINGS = {
    tag.lower(): tag
    for tag in (
        *("objectModel", "modelIdentification", "objects", "objectClass", "attribute", "name", "dataType"),
        *("interactions", "interactionClass", "parameter", "transportation", "dimensions", "dimension"),
        *("upperBound", "switches", "updateRates", "dataTypes", "representation", "enumerator", "value"),
        *("cardinality", "encoding", "field", "discriminant", "alternative", "directedInteraction"),
        *chain(_KEYWORDS, SWITCHES, *TABLES.values()),
    )
}


def find_violations(model: ObjectModel) -> Iterator[str]:
    """Those beyond the model's warnings."""
    for module in model.modules:
        if module.edition != "1.3":
            yield from _check_names(module, may_use_prefix=module.source is model.mim)
            yield from _check_rows(module)
        if module.edition in ("2010", "2025"):
            yield from _check_document(module)


def validate(model: ObjectModel, schema: Source) -> Iterator[str]:
    """Validates the modules that are in the schema's namespace."""
    root = _parse(schema)
    if any(local_name(child.tag) in ("import", "include", "redefine") for child in root):
        raise ErrorReadingFOM(f"{schema.name} refers to other schemas, which are not fetched")
    try:
        validator: Any = etree.XMLSchema(root)
    except etree.XMLSchemaParseError as error:
        raise ErrorReadingFOM(f"{schema.name} is not an XML schema: {error}") from None
    namespace = f"{{{root.get('targetNamespace')}}}"
    documents = [
        (module.source, _parse(module.source)) for module in model.modules if module.edition != "1.3"
    ]
    covered = [(source, document) for source, document in documents if document.tag.startswith(namespace)]
    if not covered:
        yield f"{schema.name}: no module is in this schema's namespace"
    for source, document in covered:
        validator.validate(document)
        for entry in validator.error_log:
            yield f"{source.name}:{entry.line}: {entry.message.replace(namespace, '')}"


def _parse(source: Source) -> Element:
    return parse(source, to_utf8(source, []))


def _named(module: Module) -> Iterator[tuple[str, Place]]:
    for definition in (*module.objects, *module.interactions):
        if not is_managed(definition.name):
            yield definition.name.removeprefix(f"{definition.parent}."), definition.place
            yield from ((member.name, member.place) for member in definition.members)
    rows: Iterable[Defined] = chain(module.data_types, module.dimensions, module.transportations)
    yield from ((row.name, row.place) for row in rows)


def _check_names(module: Module, may_use_prefix: bool) -> Iterator[str]:
    standard = {name for name, _ in _named(standard_mim())}
    for name, place in _named(module):
        if not _NAME.fullmatch(name) or name.upper() == "NA":
            yield f"{place}: {name!r} is not a legal name: use letters, digits, hyphens and underscores"
        elif name.lower().startswith("hla") and name not in standard and not may_use_prefix:
            yield f"{place}: the name {name} begins with HLA, which is reserved for the standard"


def _check_rows(module: Module) -> Iterator[str]:
    delivered: list[Member | ClassDefinition] = [row for each in module.objects for row in each.members]
    delivered += [each for each in module.interactions if each.members or each.sharing]
    for row in delivered:
        if missing := [column for column in ("order", "transportation") if getattr(row, column) is None]:
            yield f"{row.place}: {row.name} states no {' and no '.join(missing)}"
    for data_type in module.data_types:
        names: dict[int, str] = {}
        for enumerator in data_type.enumerators:
            if (first := names.setdefault(enumerator.value, enumerator.name)) != enumerator.name:
                yield f"{enumerator.place}: {enumerator.name} has the same value as {first}"
        if data_type.kind in ("array", "record", "variant") and data_type.encoding is None:
            yield f"{data_type.place}: data type {data_type.name} states no encoding"


def _check_document(module: Module) -> Iterator[str]:
    root: Any = _parse(module.source)
    file = module.source.name
    if DRAFT_NAMESPACE in root.tag:
        yield f"{file}:{root.sourceline}: the namespace is that of a draft, not of IEEE 1516-2010"
    for element in root.iter():
        tag, text = local_name(element.tag), (element.text or "").strip()
        if _SPELLINGS.get(tag.lower(), tag) != tag:
            yield f"{file}:{element.sourceline}: <{tag}> is spelt <{_SPELLINGS[tag.lower()]}>"
        elif tag in _KEYWORDS and text not in _KEYWORDS[tag]:
            yield f"{file}:{element.sourceline}: {tag} {text!r} is not one of {', '.join(_KEYWORDS[tag])}"
    table = root.find("{*}modelIdentification")
    if table is None:
        yield f"{file}:{root.sourceline}: there is no identification table"
        return
    if missing := [tag for tag in _IDENTIFICATION if table.find(f"{{*}}{tag}") is None]:
        yield f"{file}:{table.sourceline}: the identification table lacks {', '.join(missing)}"
    for row in table:
        tag = local_name(row.tag)
        if tag in (*_IDENTIFICATION, "applicationDomain") and not len(row) and not (row.text or "").strip():
            yield f"{file}:{row.sourceline}: <{tag}> is empty"
        elif tag == "copyright" and module.edition == "2010":
            yield f"{file}:{row.sourceline}: <copyright> exists only from IEEE 1516-2025 on"
