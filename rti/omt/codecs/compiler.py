"""Builds the encoder of a data type from its definition."""

import re
import threading
from collections.abc import Iterator, Mapping

from rti.omt.codecs.arrays import (
    MOST_ELEMENTS,
    FixedArray,
    LengthlessArray,
    NullTerminatedArray,
    VariableArray,
)
from rti.omt.codecs.base import Encoder
from rti.omt.codecs.custom import find_registered
from rti.omt.codecs.placeholders import Padding, Recursive, Unusable
from rti.omt.codecs.records import (
    ExtendableVariantRecord,
    FixedRecord,
    Part,
    SizedVariantRecord,
    VariantRecord,
)
from rti.omt.codecs.scalars import STRUCT_CODES, Boolean, Character, Enumeration, Number, Octet
from rti.omt.definitions import OTHER_ENUMERATORS, DataType, Kind

_PADDINGS = {"RPRpaddingTo32Array": 4, "RPRpaddingTo64Array": 8}
_VARIANTS = {
    "HLAvariantRecord": VariantRecord,
    "HLAextendableVariantRecord": ExtendableVariantRecord,
    "RPRextendedVariantRecord": SizedVariantRecord,
}
ENCODINGS: dict[Kind, tuple[str, ...]] = {
    "array": (
        "HLAfixedArray",
        "HLAvariableArray",
        "RPRlengthlessArray",
        "RPRnullTerminatedArray",
        *_PADDINGS,
    ),
    "record": ("HLAfixedRecord",),
    "variant": tuple(_VARIANTS),
}
_DEEPEST_TYPE = 64

_EXTENT = re.compile(r"(\d{1,10})|[\[(](\d{1,10})\.\.(\d{1,10}|\*|N)[])]|Dynamic")
_BOOLEANS = ("HLAboolean", "RPRboolean")
CHARACTERS = {"HLAASCIIchar": False, "HLAunicodeChar": True}


def _extents(data_type: DataType) -> list[tuple[int, int]]:
    """The fewest and most elements in each dimension; nothing if the cardinality makes no sense."""
    extents = []
    for text in (data_type.cardinality or "Dynamic").split(","):
        if not (match := _EXTENT.fullmatch(text)):
            return []
        most = match[1] or match[3] or ""
        extents.append((int(match[1] or match[2] or 0), int(most) if most.isdecimal() else MOST_ELEMENTS))
    return extents if len(extents) <= _DEEPEST_TYPE else []


def find_flaw(data_type: DataType) -> str | None:
    """What, in the definition itself, keeps it from being encoded."""
    kind, encoding = data_type.kind, data_type.encoding
    if kind == "basic":
        bits = data_type.bits or 0
        return None if 0 < bits <= 2**16 and bits % 8 == 0 else "has no size in whole octets"
    if kind in ENCODINGS and encoding and encoding not in ENCODINGS[kind]:
        return f"has the unknown encoding {' '.join(encoding.split())[:60]!r}"
    if kind != "record" and not data_type.base:
        return f"has no <{'dataType' if kind in ('array', 'variant') else 'representation'}>"
    if kind == "array":
        if not (extents := _extents(data_type)):
            return f"has the unknown cardinality {data_type.cardinality!r}"
        if encoding == "HLAfixedArray" and any(fewest != most for fewest, most in extents):
            return f"is an HLAfixedArray of cardinality {data_type.cardinality or 'Dynamic'}"
    return None


class _TooDeep(Exception): ...


class Compiler:
    def __init__(self, data_types: Mapping[str, DataType]) -> None:
        self._data_types = data_types
        self._done: dict[str, Encoder] = {}
        self._open: dict[str, Recursive | None] = {}
        # Federates in one process may share a model across threads.
        self._lock = threading.Lock()

    def compile(self, name: str | None) -> Encoder:
        with self._lock:
            kept = len(self._done)
            try:
                return self._encoder(name)
            except _TooDeep:
                # What was finished on the way may refer to a type that was not.
                while len(self._done) > kept:
                    self._done.popitem()
                self._open.clear()
                return Unusable(f"{name} is nested more than {_DEEPEST_TYPE} deep")

    def _encoder(self, name: str | None) -> Encoder:
        if name is None:
            return Unusable("the FOM gives it no data type")
        if name in self._done:
            return self._done[name]
        if name in self._open:
            stand_in = self._open[name] = self._open[name] or Recursive(self._alignment(name))
            return stand_in
        if len(self._open) >= _DEEPEST_TYPE:
            raise _TooDeep
        self._open[name] = None
        encoder = self._build(name)
        if recursive := self._open.pop(name):
            if encoder is recursive:
                encoder = Unusable(f"{name} is defined as itself")
            recursive.target = encoder
        self._done[name] = encoder
        return encoder

    def _custom(self, name: str) -> Encoder | None:
        return find_registered(name, self._data_types.get(name))

    def _alignment(self, name: str) -> int:
        """The largest of anything that the type can hold, found without building it."""
        alignment, seen, waiting = 1, {name}, [name]
        while waiting:
            name = waiting.pop()
            data_type = self._data_types.get(name)
            if data_type is None or data_type.kind == "basic" or self._custom(name) or find_flaw(data_type):
                alignment = max(alignment, self._build(name).alignment)
                continue
            if data_type.encoding == "HLAextendableVariantRecord":
                alignment = max(alignment, 8)
            elif data_type.encoding == "RPRextendedVariantRecord" or _is_counted(data_type):
                alignment = max(alignment, 4)
            waiting += (fresh := set(data_type.references()) - seen)
            seen |= fresh
        return alignment

    def _build(self, name: str) -> Encoder:
        if custom := self._custom(name):
            return custom
        data_type = self._data_types.get(name)
        if data_type is None:
            return Unusable(f"the data type {name} is not defined")
        if flaw := find_flaw(data_type):
            return Unusable(f"{name} {flaw}")
        if name in CHARACTERS:
            return Character(wide=CHARACTERS[name])
        if data_type.kind == "basic":
            return _basic(data_type)
        if data_type.kind == "record":
            return self._record(data_type)
        base = self._encoder(data_type.base)
        if isinstance(base, Unusable) or data_type.kind in ("simple", "reference"):
            return base
        if data_type.kind == "array":
            return _array(data_type, base)
        if data_type.kind == "variant":
            return self._variant(data_type, base)
        if isinstance(base, Character):
            base = Number("H" if base.wide else "B")
        if not isinstance(base, Number):
            return Unusable(f"the representation of {name} is not a number")
        return (Boolean if name in _BOOLEANS else Enumeration)(base, data_type.enumerators)

    def _record(self, data_type: DataType) -> Encoder:
        parts: dict[str, Part] = {}
        for field in data_type.fields:
            encoder = self._encoder(field.data_type)
            if isinstance(encoder, Unusable):
                return Unusable(f"{data_type.name}.{field.name}: {encoder.reason}")
            name = field.name
            if name in parts:
                name = f"{name}_{len(parts) + 1}"
            if name in parts:
                return Unusable(f"{data_type.name} has two fields called {name}")
            parts[name] = Part(name, encoder, field.length)
        hollow = [part for part in parts.values() if not part.encoder.least_size]
        # Records of empty records could make a vast value out of no bytes.
        if len(hollow) == len(parts) and any(isinstance(part.encoder, FixedRecord) for part in hollow):
            return Unusable(f"{data_type.name} holds nothing but empty records")
        return FixedRecord(list(parts.values()))

    def _variant(self, data_type: DataType, discriminant: Encoder) -> Encoder:
        if not isinstance(discriminant, Enumeration):
            return Unusable(f"the discriminant of {data_type.name} is not an enumeration")
        key = data_type.discriminant or "Discriminant"
        choices: dict[int | None, Part | None] = {}
        for field in data_type.fields:
            name = f"{field.name}_" if field.name == key else field.name
            part = Part(name, self._encoder(field.data_type), "") if field.data_type else None
            for code in _codes(field.enumerator, discriminant):
                choices.setdefault(code, part)
        return _VARIANTS[data_type.encoding or "HLAvariantRecord"](key, discriminant, choices)


def _codes(text: str, discriminant: Enumeration) -> Iterator[int | None]:
    """A range goes by the order of the enumeration's table."""
    if text == OTHER_ENUMERATORS:
        yield None
    first, _, last = text.strip("[]").partition("..")
    enumerators = discriminant.enumerators
    ends = [index for index, enumerator in enumerate(enumerators) if enumerator.name in (first, last)]
    chosen = range(ends[0], ends[-1] + 1) if last and ends else ends
    yield from (enumerators[index].value for index in chosen)


def _basic(data_type: DataType) -> Encoder:
    if data_type.name == "HLAoctet":
        return Octet()
    if code := STRUCT_CODES.get((data_type.encoding, data_type.bits)):
        return Number(code, "<" if data_type.endian == "Little" else ">")
    size = (data_type.bits or 0) // 8
    octets = FixedArray(Octet(), size)
    octets.alignment = 1 << (size - 1).bit_length()
    return octets


def _is_counted(data_type: DataType) -> bool:
    if data_type.kind == "array" and data_type.encoding is None:
        return any(fewest != most for fewest, most in _extents(data_type))
    return data_type.encoding == "HLAvariableArray"


def _array(data_type: DataType, element: Encoder) -> Encoder:
    if boundary := _PADDINGS.get(data_type.encoding or ""):
        return Padding(boundary)
    for fewest, most in reversed(_extents(data_type)):
        if not element.least_size:
            return Unusable(f"the elements of {data_type.name} cannot be told apart")
        if _is_counted(data_type):
            element = VariableArray(element, fewest, most)
        elif data_type.encoding == "RPRlengthlessArray":
            element = LengthlessArray(element, fewest, most)
        elif data_type.encoding != "RPRnullTerminatedArray":
            element = FixedArray(element, most)
        elif isinstance(element, Octet | Character) and element.size == 1:
            element = NullTerminatedArray(element, fewest, most)
        else:
            return Unusable(f"the elements of {data_type.name} are not octets")
    return element
