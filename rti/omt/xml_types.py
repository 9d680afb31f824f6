"""Reads the data type tables of an XML module."""

import re
from collections.abc import Iterator
from functools import cached_property

from rti.omt.codecs.compiler import CHARACTERS, ENCODINGS
from rti.omt.definitions import OTHER_ENUMERATORS, DataType, Enumerator, Field, Kind, Module, Place
from rti.omt.xml_document import Element
from rti.omt.xml_rows import Row, RowReader, match_keyword, whole_number

TABLES: dict[Kind, tuple[str, str]] = {
    "basic": ("basicDataRepresentations", "basicData"),
    "simple": ("simpleDataTypes", "simpleData"),
    "reference": ("referenceDataTypes", "referenceDataType"),
    "enumerated": ("enumeratedDataTypes", "enumeratedData"),
    "array": ("arrayDataTypes", "arrayData"),
    "record": ("fixedRecordDataTypes", "fixedRecordData"),
    "variant": ("variantRecordDataTypes", "variantRecordData"),
}
LENGTH_NOTE = "RPRlengthlessArrayLength="

_KINDS = {table.lower(): kind for kind, (table, _) in TABLES.items()}


class TypeReader(RowReader):
    def __init__(self, module: Module, root: Row) -> None:
        super().__init__(module)
        self._root = root

    def read(self, tables: Element) -> None:
        for table in tables:
            if kind := _KINDS.get(self.keys[table.tag]):
                rows = self.table(table, TABLES[kind][1].lower())
                self.module.data_types += [self._data_type(name, kind, row) for name, row in rows]
            else:
                self.ignore(table, tables, [name for name, _ in TABLES.values()])

    def _data_type(self, name: str, kind: Kind, row: Row) -> DataType:
        data_type = DataType(
            name, row.place, kind, row.reference("representation") or row.reference("datatype")
        )
        if kind in ENCODINGS and (encoding := row.reference("encoding")):
            known = ENCODINGS[kind]
            data_type.encoding = encoding if encoding in known else match_keyword(encoding, known) or encoding
        if kind == "basic":
            data_type.bits = whole_number(row.columns.get("size", ""))
            data_type.endian = self.keyword(row, "endian", ("Big", "Little"))
            data_type.encoding = _number_kind(row.columns)
        elif kind == "reference":
            data_type.referent = (
                row.columns.get("referenceclass", "NA"),
                row.columns.get("referencedattribute", "NA"),
            )
        elif kind == "enumerated":
            data_type.enumerators = self._letters(data_type, row) or self._enumerators(row)
        elif kind == "array":
            data_type.cardinality = "".join(row.columns.get("cardinality", "").split()).title() or None
        elif kind == "record":
            data_type.fields = self._fields(row)
        elif kind == "variant":
            data_type.discriminant = row.columns.get("discriminant")
            data_type.fields = self._alternatives(row)
        return data_type

    def _fields(self, record: Row) -> list[Field]:
        fields: list[Field] = []
        for element in record.nested.get("field", ()):
            row = Row(element, self)
            if not row.columns:
                continue
            # Leaving a field out would shift all that follow it.
            if not (name := row.columns.get("name")):
                name = f"Field{len(fields) + 1}"
                self.warn(element, f"a field has no name and is called {name}")
            fields.append(Field(name, row.place, row.reference("datatype"), length=self._length(row.columns)))
        return fields

    def _letters(self, data_type: DataType, enumeration: Row) -> list[Enumerator]:
        """An enumeration of characters may give the characters themselves as its values."""
        if data_type.base not in CHARACTERS:
            return []
        rows = [Row(element, self) for element in enumeration.nested.get("enumerator", ())]
        letters = [(row, _values(row)) for row in rows if "name" in row.columns]
        if any(len(text) != 1 for _, text in letters) or all(text.isdecimal() for _, text in letters):
            return []
        return [Enumerator(row.columns["name"], row.place, ord(text)) for row, text in letters]

    def _enumerators(self, enumeration: Row) -> list[Enumerator]:
        enumerators = []
        source = self.module.source
        for element in enumeration.nested.get("enumerator", ()):
            # Most rows of a big model are enumerators of this one shape.
            try:
                name, value = element[:]
                if name.tag == "name" and value.tag == "value" and (label := name.text.strip()):
                    enumerators.append(Enumerator(label, Place(source, element.sourceline), int(value.text)))
                    continue
            except (ValueError, TypeError, AttributeError):
                pass
            if row := self.named(element):
                enumerators += self._enumerator_values(row)
        return enumerators

    def _enumerator_values(self, row: Row) -> Iterator[Enumerator]:
        name = row.columns["name"]
        for part in _values(row).replace(",", " ").split() or [""]:
            if (value := whole_number(part)) is None:
                self.warn(row.element, f"enumerator {name} is ignored: {part!r} is not a whole number")
            else:
                yield Enumerator(name, row.place, value)

    def _alternatives(self, variant: Row) -> list[Field]:
        alternatives = []
        for element in variant.nested.get("alternative", ()):
            row = Row(element, self)
            for part in filter(None, map(str.strip, row.columns.get("enumerator", "").split(","))):
                enumerator = "".join(part.split()) if part.startswith("[") else part
                if enumerator.lower() == OTHER_ENUMERATORS.lower():
                    enumerator = OTHER_ENUMERATORS
                name = row.reference("name") or enumerator
                alternatives.append(Field(name, row.place, row.reference("datatype"), enumerator))
        return alternatives

    def _length(self, columns: dict[str, str]) -> str:
        labels = columns.get("notes") or columns.get("notereferences") or columns.get("namenotes")
        return "".join(self._length_notes.get(label, "") for label in labels.split()) if labels else ""

    @cached_property
    def _length_notes(self) -> dict[str, str]:
        formulas = {}
        for table in self._root.nested.get("notes", ()):
            for note in table:
                text = (note.get("semantics") or note.findtext("{*}semantics") or "").strip()
                if text.startswith(LENGTH_NOTE):
                    columns = Row(note, self).columns
                    label = columns.get("label") or columns.get("name", "")
                    formulas[label] = "".join(text.removeprefix(LENGTH_NOTE).split())
        return formulas


def _values(enumerator: Row) -> str:
    return enumerator.columns.get("value") or enumerator.columns.get("values", "")


def _number_kind(columns: dict[str, str]) -> str:
    """The standard describes a basic type only in prose."""
    prose = " ".join(columns.get(key, "") for key in ("name", "interpretation", "encoding")).lower()
    if re.search(r"float|-precision|ieee.{0,6}754", prose):
        return "float"
    if "unsigned" not in prose and re.search(r"signed|complement|\[ ?-", prose):
        return "signed"
    return "unsigned"
