"""The two plainest ways in which a PDU's fields become RPR values: copied, and bit by bit."""

from collections.abc import Mapping

from rti.gateway.dis.entity_kinds import PAINT, Bits
from rti.gateway.dis.pdus import Layout, MalformedError, Pdu

Encoded = dict[str, bytes]
"""Attributes or parameters by name."""

_GENERIC_CAMOUFLAGE = 4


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
