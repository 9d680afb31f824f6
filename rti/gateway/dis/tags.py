"""The user-supplied tag of an RPR message.

The RPR FOM gives its first 8 characters to the DIS timestamp, and leaves the rest to the federation. There a
gateway writes " DIS", then the fields that the RPR values do not determine, so that another gateway can send
the same PDU: `9011A3DC DIS version=07 status=0b`. Values are in hexadecimal, and a NUL ends the text.
"""

import re
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import Any

from rti.gateway.dis.pdus import RECORD_SIZE, VERSIONS, Layout, MalformedError, Pdu

UPDATE_RECORDS = "update_records"
"""Present if the PDU was an Entity State Update: the records that it held."""

_TAG = re.compile(rb"([0-9A-Fa-f]{8})(?: DIS([ a-z_=0-9]*)\0)?")


def spell_differences(layout: Layout, names: Iterable[str], pdu: Pdu, rebuilt: Pdu) -> str:
    """`rebuilt` is what a gateway would make of the RPR values alone."""
    text = ""
    for name in names:
        if (value := pdu[name]) != rebuilt[name]:
            data = value.to_bytes(layout.sizes[name]) if isinstance(value, int) else value
            text += f" {name}={data.hex()}"
    return text


def write_tag(timestamp: int, differences: str) -> bytes:
    return f"{timestamp:08X} DIS{differences}\0".encode()


def read_tag(layout: Layout, tag: bytes) -> tuple[int | None, Mapping[str, Any] | None]:
    """The timestamp, if there is one, and the fields, if a gateway wrote the tag."""
    if not (match := _TAG.match(tag)):
        return None, None
    stamp, text = match.groups()
    return int(stamp, 16), None if text is None else _read_fields(layout, text)


@lru_cache(maxsize=1024)
def _read_fields(layout: Layout, text: bytes) -> Mapping[str, Any]:
    fields: Pdu = {}
    for pair in text.decode().split():
        name, _, digits = pair.partition("=")
        if name not in layout.content and name != UPDATE_RECORDS:
            continue
        size = layout.sizes.get(name, min(len(digits) // 2 // RECORD_SIZE, 255) * RECORD_SIZE)
        is_whole = len(digits) == 2 * size and not digits.strip("0123456789abcdef")
        if not is_whole or (name == "version" and int(digits, 16) not in VERSIONS):
            raise MalformedError(f"the tag's {name} is no value of that field")
        fields[name] = int(digits, 16) if isinstance(layout.blank.get(name), int) else bytes.fromhex(digits)
    return fields
