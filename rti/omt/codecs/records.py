"""Fixed and variant records."""

import sys
from collections.abc import Sequence
from typing import Any

from rti.omt.codecs.arrays import LengthlessArray
from rti.omt.codecs.base import Cursor, Encoder, deeper
from rti.omt.codecs.conversions import as_dict, as_record
from rti.omt.codecs.faults import Fault, mismatch
from rti.omt.codecs.layouts import Layout
from rti.omt.codecs.measures import count_by_formula, measure_record, record_dtype, variant_layouts
from rti.omt.codecs.placeholders import Padding
from rti.omt.codecs.scalars import Enumeration, Number
from rti.wire.writer import Writer

_LENGTH: Encoder = Number("I")
_MISSING = object()


class Part:
    """A field or an alternative. `length` is the formula for the count of a lengthless array, if it has one."""

    def __init__(self, name: str, encoder: Encoder, length: str) -> None:
        # The keys that users write out are interned too, so a dict finds them by identity.
        self.name = sys.intern(name)
        self.encoder = encoder
        self.is_padding = isinstance(encoder, Padding)
        self.length = length
        self.counted = encoder if length and isinstance(encoder, LengthlessArray) else None


class FixedRecord(Encoder):
    def __init__(self, parts: Sequence[Part]) -> None:
        Encoder.__init__(self)
        self.parts = list(parts)
        self._names = [part.name for part in parts if not part.is_padding]
        self._padding = [part.name for part in parts if part.is_padding]
        measure_record(self, self._names, [part.encoder for part in parts])

    def write(self, out: Writer, origin: int, value: Any, depth: int) -> None:
        out.pad(origin, self.alignment)
        if self.layout is not None and self.layout.write(out, value):
            return
        fields = self._fields_of(value)
        depth = deeper(depth)
        for part in self.parts:
            try:
                if part.counted is None:
                    part.encoder.write(out, origin, fields.get(part.name), depth)
                    continue
                array, expected = part.counted, count_by_formula(part.length, fields)
                items = array.gather(fields[part.name])
                count = array.elements.count(items)
                if count != expected:
                    raise Fault(f"the record's earlier fields call for {expected} elements, not {count}")
                out.pad(origin, array.alignment)
                array.elements.write(out, origin, items, depth)
            except Fault as fault:
                raise fault.within(f".{part.name}") from None

    def _fields_of(self, value: Any) -> dict[str, Any]:
        if type(value) is dict and len(value) == len(self._names):
            for name in self._names:
                if name not in value:
                    break
            else:
                return value
        return as_record(value, self._names, self._padding)

    def read(self, cursor: Cursor, depth: int) -> Any:
        cursor.align(self.alignment)
        value = None if self.layout is None else cursor.read_fixed(self.layout)
        if value is not None:
            return value
        fields: dict[str, Any] = {}
        depth = deeper(depth)
        for part in self.parts:
            try:
                if part.counted is None:
                    value = part.encoder.read(cursor, depth)
                else:
                    cursor.align(part.counted.alignment)
                    value = part.counted.elements.read(cursor, count_by_formula(part.length, fields), depth)
            except Fault as fault:
                raise fault.within(f".{part.name}") from None
            if not part.is_padding:
                fields[part.name] = value
        return fields

    def dtype(self) -> Any:
        return None if self.size is None else record_dtype(self._names, [part.encoder for part in self.parts])


class VariantLayout(Layout):
    """Chooses by the discriminant among the layouts of records that hold it and one alternative."""

    def __init__(self, key: str, discriminant: Layout, records: dict[Any, Layout]) -> None:
        self._key, self._discriminant, self._records = key, discriminant, records

    def _choose(self, value: Any) -> Layout | None:
        given = value.get(self._key) if type(value) is dict else None
        return self._records.get(given) if type(given) is str or type(given) is bool else None

    def encode(self, value: Any) -> bytes | None:
        record = self._choose(value)
        return None if record is None else record.encode(value)

    def write(self, out: Writer, value: Any) -> bool:
        record = self._choose(value)
        return record is not None and record.write(out, value)

    def read(self, data: bytes, start: int, end: int) -> Any:
        record = self._records.get(self._discriminant.read(data, start, start + self._discriminant.size))
        return None if record is None else record.read(data, start, end)


class VariantRecord(Encoder):
    """HLAvariantRecord. `choices` has the alternative for each number, and for None that of HLAother."""

    def __init__(self, key: str, discriminant: Enumeration, choices: dict[int | None, Part | None]) -> None:
        self.key = sys.intern(key)
        self.discriminant = discriminant
        self.choices = choices
        self._other = choices.get(None)
        self._by_meaning = {discriminant.meaning(code): choices[code] for code in choices if code is not None}
        self._has_length = False
        self._inner_alignment = max([1] + [part.encoder.alignment for part in choices.values() if part])
        Encoder.__init__(self, max(discriminant.alignment, self._inner_alignment), discriminant.least_size)
        parts = {meaning: (part.name, part.encoder) for meaning, part in self._by_meaning.items() if part}
        records = variant_layouts(self.key, discriminant, parts, self._inner_alignment)
        self.layout = VariantLayout(self.key, discriminant.layout, records) if discriminant.layout else None
        # The discriminant's bytes and the alternative, for each name that has been sent.
        self._by_name: dict[str, tuple[bytes, Part | None]] = {}

    def write(self, out: Writer, origin: int, value: Any, depth: int) -> None:
        out.pad(origin, self.alignment)
        if self.layout is not None and self.layout.write(out, value):
            return
        fields = value if type(value) is dict else as_dict(value)
        if fields is None:
            raise mismatch(f"a dict with {self.key} and its alternative", value)
        given = fields.get(self.key, _MISSING)
        encoded, part = (type(given) is str and self._by_name.get(given)) or self._choose(given)
        inner = None if part is None else fields.get(part.name, _MISSING)
        if inner is _MISSING or len(fields) != (1 if part is None else 2):
            raise self._wrong_alternative(fields, part)
        out.raw(encoded)
        if self._has_length:
            _LENGTH.write(out, origin, 0, depth)
        length_end = out.size
        out.pad(origin, self._inner_alignment)
        if part is None:
            return
        start = out.size
        try:
            part.encoder.write(out, origin, inner, deeper(depth))
        except Fault as fault:
            raise fault.within(f".{part.name}") from None
        if self._has_length:
            out.set_uint32(length_end - 4, out.size - start)

    def _choose(self, given: Any) -> tuple[bytes, Part | None]:
        try:
            if given is _MISSING:
                raise Fault("the discriminant is missing")
            code = self.discriminant.code(given)
            encoded = self.discriminant.convert(given)
        except Fault as fault:
            raise fault.within(f".{self.key}") from None
        choice = encoded, self._by_meaning.get(self.discriminant.meaning(code), self._other)
        if type(given) is str:
            self._by_name[given] = choice
        return choice

    def _wrong_alternative(self, fields: dict[str, Any], part: Part | None) -> Fault:
        meaning = self.discriminant.meaning(self.discriminant.code(fields[self.key]))
        given = ", ".join([str(name) for name in fields if name != self.key]) or "nothing"
        return Fault(f"{self.key} {meaning} goes with {part.name if part else 'nothing'}, not with {given}")

    def read(self, cursor: Cursor, depth: int) -> Any:
        cursor.align(self.alignment)
        part = None
        try:
            meaning = self.discriminant.read(cursor, depth)
            part = self._by_meaning.get(meaning, self._other)
            fields = {self.key: meaning}
            length = _LENGTH.read(cursor, depth) if self._has_length else None
            cursor.align(self._inner_alignment)
            outer_end = cursor.end
            if length is not None:
                start = cursor.take(length)
                inner_end = cursor.at
                cursor.at, cursor.end = start, min(inner_end, outer_end)
            if part is not None:
                fields[part.name] = part.encoder.read(cursor, deeper(depth))
            if length is not None:
                cursor.at, cursor.end = inner_end, outer_end
        except Fault as fault:
            raise fault.within(f".{self.key if part is None else part.name}") from None
        return fields


class SizedVariantRecord(VariantRecord):
    """RPRextendedVariantRecord: a length comes first, so that a receiver can skip what it does not know."""

    def __init__(self, key: str, discriminant: Enumeration, choices: dict[int | None, Part | None]) -> None:
        VariantRecord.__init__(self, key, discriminant, choices)
        self._has_length, self.layout = True, None
        self.alignment = max(self.alignment, 4)
        self.least_size += 4


class ExtendableVariantRecord(SizedVariantRecord):
    """HLAextendableVariantRecord: aligned to 8 whatever it holds, so that it can gain any alternative."""

    def __init__(self, key: str, discriminant: Enumeration, choices: dict[int | None, Part | None]) -> None:
        SizedVariantRecord.__init__(self, key, discriminant, choices)
        self.alignment = self._inner_alignment = 8
