"""The user-supplied tag of an RPR message.

The RPR FOM gives its first 8 characters to the DIS timestamp, and leaves the rest to the federation. There a
gateway writes " DIS", then the fields that the RPR values do not determine, so that another gateway can send
the same PDU: `9011A3DC DIS version=07 status=0b`. Values are in hexadecimal, and a NUL ends the text.
"""

import re
from typing import NamedTuple

from rti.gateway.dis.pdus import RECORD_SIZE, VERSIONS, Layout, MalformedError, Pdu

UPDATE_RECORDS = "update_records"
"""Present if the PDU was an Entity State Update: the records that it held."""

_TAG = re.compile(rb"([0-9A-Fa-f]{8})(?:( DIS)((?: [a-z_]+=(?:[0-9a-f]{2})*)*)\0)?")


class Tag(NamedTuple):
    timestamp: int | None
    fields: Pdu | None
    """None unless a gateway wrote the tag."""


def write_tag(layout: Layout, pdu: Pdu, rebuilt: Pdu, update_records: bytes | None = None) -> bytes:
    """`rebuilt` is what a gateway would make of the RPR values alone."""
    text = f"{pdu['timestamp']:08X} DIS"
    for name in layout.content:
        if (value := pdu[name]) != rebuilt[name]:
            data = value.to_bytes(layout.sizes[name]) if isinstance(value, int) else value
            text += f" {name}={data.hex()}"
    if update_records is not None:
        text += f" {UPDATE_RECORDS}={update_records.hex()}"
    return f"{text}\0".encode()


def read_tag(layout: Layout, tag: bytes) -> Tag:
    match = _TAG.match(tag)
    if not match or not match[2]:
        return Tag(int(match[1], 16) if match else None, None)
    fields: Pdu = {}
    for pair in match[3].decode().split():
        name, _, digits = pair.partition("=")
        if name not in layout.content and name != UPDATE_RECORDS:
            continue
        data = bytes.fromhex(digits)
        size = layout.sizes.get(name, min(len(data) // RECORD_SIZE, 255) * RECORD_SIZE)
        if len(data) != size or (name == "version" and data[0] not in VERSIONS):
            raise MalformedError(f"the tag's {name} is no value of that field")
        fields[name] = int.from_bytes(data) if isinstance(layout.blank.get(name), int) else data
    return Tag(int(match[1], 16), fields)
