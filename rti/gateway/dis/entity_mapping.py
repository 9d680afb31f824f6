"""An Entity State PDU as the encoded attributes of an RPR object, and back."""

from collections.abc import Mapping
from functools import lru_cache

from rti.gateway.dis.dead_reckoning import ALGORITHMS, FROZEN, STATIC
from rti.gateway.dis.entity_kinds import CAPABILITIES, PAINT, Bits, EntityKind, kind_of
from rti.gateway.dis.parts import parts_from_rpr, parts_to_rpr
from rti.gateway.dis.pdus import ENTITY_STATE, Layout, MalformedError, Pdu

Encoded = dict[str, bytes]
"""Attributes or parameters by name."""

IDENTIFIER, TYPE, SPATIAL, PARTS = "EntityIdentifier", "EntityType", "Spatial", "ArticulatedParametersArray"
_ALTERNATIVE_TYPE = "AlternateEntityType"
_SAME = {
    IDENTIFIER: "entity",
    TYPE: "entity_type",
    _ALTERNATIVE_TYPE: "alternative_type",
    "ForceIdentifier": "force",
    "Marking": "marking",
}
_GENERIC_CAMOUFLAGE = 4
# A Spatial value: the algorithm, padding, the location, the frozen flag, padding, then vectors of 12 bytes.
_LOCATION, _IS_FROZEN, _VECTORS = slice(8, 32), 32, 36


def attribute_names(kind: EntityKind) -> list[str]:
    return [*_SAME, SPATIAL, PARTS, *CAPABILITIES, *kind.appearance]


def to_attributes(pdu: Pdu) -> Encoded:
    attributes = copy_to_rpr(ENTITY_STATE, _SAME, pdu)
    number = pdu["algorithm"] if pdu["algorithm"] in ALGORITHMS else STATIC
    vectors = b"".join([pdu[name] for name in ("orientation", *ALGORITHMS[number].fields)])
    frozen = bool(pdu["appearance"] & FROZEN)
    attributes[SPATIAL] = b"%c\0\0\0\0\0\0\0%b%c\0\0\0%b" % (number, pdu["location"], frozen, vectors)
    attributes[PARTS] = parts_to_rpr(pdu["records"])
    return attributes | _bit_attributes(pdu["entity_type"], pdu["appearance"], pdu["capabilities"])


def to_entity_state(attributes: Mapping[str, bytes]) -> Pdu:
    """Needs the type and Spatial. Whatever else is missing has the RPR FOM's default."""
    pdu = ENTITY_STATE.blank | copy_from_rpr(ENTITY_STATE, _SAME, attributes)
    if _ALTERNATIVE_TYPE not in attributes:
        pdu["alternative_type"] = pdu["entity_type"]
    spatial = attributes[SPATIAL]
    if not spatial or spatial[0] not in ALGORITHMS:
        raise MalformedError("Spatial names no dead reckoning algorithm, so it holds no location")
    vectors = ("orientation", *ALGORITHMS[spatial[0]].fields)
    if len(spatial) < _VECTORS + 12 * len(vectors):
        raise MalformedError(f"Spatial has {len(spatial)} bytes, too few for its algorithm")
    pdu["algorithm"], pdu["location"] = spatial[0], spatial[_LOCATION]
    for start, name in zip(range(_VECTORS, len(spatial), 12), vectors, strict=False):
        pdu[name] = spatial[start : start + 12]
    pdu["records"] = parts_from_rpr(attributes.get(PARTS, b""))
    pdu["capabilities"] = pack_bits(CAPABILITIES, attributes)
    pdu["appearance"] = pack_bits(kind_of(pdu["entity_type"]).appearance, attributes)
    if spatial[_IS_FROZEN]:
        pdu["appearance"] |= FROZEN
    return pdu


@lru_cache(maxsize=4096)
def _bit_attributes(entity_type: bytes, appearance: int, capabilities: int) -> Encoded:
    return unpack_bits(kind_of(entity_type).appearance, appearance) | unpack_bits(CAPABILITIES, capabilities)


def unpack_bits(bits: Bits, word: int) -> Encoded:
    values = {}
    for name, (lowest, width) in bits.items():
        number = word >> lowest & (1 << width) - 1
        if name == PAINT:
            number = (word & 1) * (number + 1 if width else _GENERIC_CAMOUFLAGE)
        values[name] = number.to_bytes(1 if width == 1 else 4)
    return values


def pack_bits(bits: Bits, values: Mapping[str, bytes]) -> int:
    word = 0
    for name, (lowest, width) in bits.items():
        if any(data := values.get(name, b"")):
            number = 1 if width == 1 else int.from_bytes(data)
            if name == PAINT:
                word |= 1
                number = number - 1 if width else 0
            if number >> width:
                raise MalformedError(f"{name} is {int.from_bytes(data)}, for which DIS has no room")
            word |= number << lowest
    return word


def copy_to_rpr(layout: Layout, names: Mapping[str, str], pdu: Pdu) -> Encoded:
    """The fields that both encode alike. `names` gives the field of each attribute or parameter."""
    return {
        name: value.to_bytes(layout.sizes[field]) if isinstance(value := pdu[field], int) else value
        for name, field in names.items()
    }


def copy_from_rpr(layout: Layout, names: Mapping[str, str], values: Mapping[str, bytes]) -> Pdu:
    fields: Pdu = {}
    for name, field in names.items():
        if (data := values.get(name)) is not None:
            if len(data) != layout.sizes[field]:
                raise MalformedError(f"{name} has {len(data)} bytes, not {layout.sizes[field]}")
            fields[field] = int.from_bytes(data) if isinstance(layout.blank[field], int) else data
    return fields
