"""Parameter bindings: the sets of values in them, and the mappings that rename and transform those."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from rti.fmi.ssp.sources import Document
from rti.fmi.units import UNCHANGED, Linear, Unit, read_units
from rti.fmi.xml_files import below, error_at, flag, number, read_xml, required
from rti.omt.xml_document import Element, local_name

_TYPES = ("Real", "Integer", "Boolean", "String", "Enumeration", "Binary")


class Parameter(NamedTuple):
    name: str
    value: Any
    unit: Unit | None
    change: Linear
    """Applied after any conversion of units."""
    element: Element


def bound_parameters(
    document: Document, holder: Element, component: Path | None = None
) -> Iterator[Parameter]:
    """Those of a system's or component's bindings. A later one takes priority over an earlier."""
    for binding in below(holder, "ParameterBindings/ParameterBinding"):
        parameters = [
            parameter
            for root in _content(document, binding, "ParameterValues/ParameterSet", "set", component)
            for parameter in _parameters(document, root, binding.get("prefix", ""))
        ]
        if not (mappings := below(binding, "ParameterMapping")):
            yield from parameters
        for mapping in mappings:
            for root in _content(document, mapping, "ParameterMapping", "mapping", component):
                yield from _mapped(parameters, root)


def linear_transformation(holder: Element) -> Linear:
    for element in below(holder, "LinearTransformation"):
        return Linear(number(element, "factor", 1.0), number(element, "offset", 0.0))
    return UNCHANGED


def mapping_transformations(holder: Element) -> list[Element]:
    return [child for child in holder if local_name(child.tag).endswith("MappingTransformation")]


def _content(
    document: Document, holder: Element, inline: str, kind: str, component: Path | None
) -> list[Element]:
    """What the holder has inline, or in the file that it names."""
    if (given := holder.get("type")) not in (None, f"application/x-ssp-parameter-{kind}"):
        raise error_at(holder, f"a parameter {kind} of the type '{given}' cannot be read")
    if holder.get("source"):
        base = component if holder.get("sourceBase") == "component" else None
        return [read_xml(document.source(holder, base), inline.rpartition("/")[2])]
    if not (found := below(holder, inline)):
        raise error_at(holder, f"{local_name(holder.tag)} needs a source, or a {inline} inside it")
    return found


def _parameters(document: Document, root: Element, prefix: str) -> Iterator[Parameter]:
    units = document.units | read_units(below(root, "Units/Unit"))
    for parameter in below(root, "Parameters/Parameter"):
        name = required(parameter, "name")
        typed = next((child for child in parameter if local_name(child.tag) in _TYPES), None)
        if typed is None:
            raise error_at(parameter, f"the parameter '{name}' needs one of {', '.join(_TYPES)} inside it")
        unit = units.get(text, Unit(text)) if (text := typed.get("unit")) else None
        yield Parameter(
            prefix + name, _value(typed, local_name(typed.tag), "value"), unit, UNCHANGED, parameter
        )


def _value(element: Element, kind: str, attribute: str) -> Any:
    text = required(element, attribute)
    if kind == "Integer":
        if not (value := number(element, attribute)).is_integer():
            raise error_at(element, f"{attribute} should be a whole number, not {text!r}")
        return int(text) if text.strip().lstrip("+-").isdecimal() else int(value)
    if kind == "Real":
        return number(element, attribute)
    return flag(element, attribute) if kind == "Boolean" else text


def _mapped(parameters: list[Parameter], root: Element) -> Iterator[Parameter]:
    """A parameter that no entry names keeps its name."""
    entries: dict[str, list[Element]] = {}
    for entry in below(root, "MappingEntry"):
        entries.setdefault(required(entry, "source"), []).append(entry)
    yield from (parameter for parameter in parameters if parameter.name not in entries)
    for parameter in parameters:
        for entry in entries.get(parameter.name, ()):
            value = parameter.value
            for table in mapping_transformations(entry):
                kind = local_name(table.tag).removesuffix("MappingTransformation")
                rows = {
                    _value(row, kind, "source"): _value(row, kind, "target")
                    for row in below(table, "MapEntry")
                }
                value = rows.get(value, value)
            unit = None if flag(entry, "suppressUnitConversion") else parameter.unit
            yield Parameter(required(entry, "target"), value, unit, linear_transformation(entry), entry)
