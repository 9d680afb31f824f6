"""Writes the FOM module for some links, from their records' annotations."""

from collections.abc import Iterable
from typing import Annotated, Any, Literal, get_args, get_origin, get_type_hints
from xml.etree.ElementTree import Element, SubElement, indent, tostring

import numpy as np

from rti import omt
from rti.modeling.adapter.links import Input, Link, State
from rti.modeling.adapter.wire_classes import DELAY, FRAME, READER, SOURCE, member_name
from rti.modeling.devs import ModelError

_SIMPLE = {"Integer": "HLAinteger64BE", "Real": "HLAfloat64BE"}
_SCALARS: dict[type, str] = {
    bool: "HLAboolean",
    np.bool_: "HLAboolean",
    int: "Integer",
    np.integer: "Integer",
    float: "Real",
    np.floating: "Real",
    str: "HLAunicodeString",
    bytes: "HLAopaqueData",
}


def object_model(name: str, links: Iterable[Link]) -> omt.Source:
    root = Element("objectModel", xmlns="http://standards.ieee.org/IEEE1516-2010")
    _add(root, "modelIdentification", name=name, type="FOM")
    objects = _add(_add(root, "objects"), "objectClass", name="HLAobjectRoot")
    interactions = _add(_add(root, "interactions"), "interactionClass", name="HLAinteractionRoot")
    types = _Types(_add(root, "dataTypes"))
    sharing = {"sharing": "PublishSubscribe", "transportation": "HLAreliable", "order": "TimeStamp"}
    for link in links:
        members = _issue_members(link) | types.of_fields(link)
        if isinstance(link, State):
            element = _add(objects, "objectClass", name=link.category, sharing="PublishSubscribe")
            for member, data_type in members.items():
                _add(element, "attribute", name=member, dataType=data_type, **sharing)
        else:
            element = _add(interactions, "interactionClass", name=link.category, **sharing)
            for member, data_type in members.items():
                _add(element, "parameter", name=member, dataType=data_type)
    indent(root)
    return omt.Source(f"{name}.xml", tostring(root, "utf-8", xml_declaration=True))


def _issue_members(link: Link) -> dict[str, str]:
    if isinstance(link, Input):
        return {}
    if not isinstance(link, State):
        return {FRAME: "Integer", DELAY: "Integer", SOURCE: _SCALARS[str], READER: _SCALARS[str]}
    may_be_delayed = link.quantiser is None and link.rows is None
    return dict.fromkeys([FRAME, DELAY] if may_be_delayed else [FRAME], "Integer")


def _add(parent: Element, tag: str, **children: str) -> Element:
    element = SubElement(parent, tag)
    for child, text in children.items():
        SubElement(element, child).text = text
    return element


class _Types:
    def __init__(self, table: Element) -> None:
        simple = _add(table, "simpleDataTypes")
        for name, representation in _SIMPLE.items():
            _add(simple, "simpleData", name=name, representation=representation)
        self._table = _add(table, "arrayDataTypes")
        self._arrays: set[str] = set()

    def of_fields(self, link: Link) -> dict[str, str]:
        if link.field_names is None:
            raise ModelError(f"{link.category} is a dict, whose fields have no types; write its FOM yourself")
        hints = get_type_hints(link.record, include_extras=True) if link.is_record else {"value": link.record}
        in_table = isinstance(link, State) and link.rows is not None
        types = {}
        for field in link.field_names:
            try:
                types[member_name(field)] = self._name(hints.get(field), in_table)
            except LookupError:
                raise ModelError(
                    f"{link.category}.{field} is annotated {hints.get(field)}, for which there is no data "
                    "type: use numbers, text, and tuples, lists or arrays of them, or write the FOM yourself"
                ) from None
        return types

    def _name(self, hint: Any, in_table: bool = False) -> str:
        origin, arguments = get_origin(hint), get_args(hint)
        if origin is Annotated:
            name = self._name(arguments[0], in_table)
            for width in reversed([note for note in arguments[1:] if in_table and isinstance(note, int)]):
                name = self._array(name, width)
            return name
        if origin is np.ndarray:
            item = self._name(get_args(arguments[1])[0])
            return item if in_table else self._array(item, None)
        if origin is Literal:
            return self._name(type(arguments[0]))
        if origin is list or (origin is tuple and arguments[1:] == (...,)):
            return self._array(self._name(arguments[0]), None)
        if origin is tuple and len(set(arguments)) == 1:
            return self._array(self._name(arguments[0]), len(arguments))
        for kind, name in _SCALARS.items():
            if origin is None and isinstance(hint, type) and issubclass(hint, kind):
                return name
        raise LookupError(hint)

    def _array(self, item: str, length: int | None) -> str:
        name = f"ArrayOf{length or ''}{item}"
        if name not in self._arrays:
            self._arrays.add(name)
            cardinality, encoding = (
                (str(length), "HLAfixedArray") if length else ("Dynamic", "HLAvariableArray")
            )
            _add(
                self._table, "arrayData", name=name, dataType=item, cardinality=cardinality, encoding=encoding
            )
        return name
