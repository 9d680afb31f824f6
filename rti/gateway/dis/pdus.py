"""The layout of each protocol data unit (PDU) that the gateway carries, and the reading of datagrams.

A PDU is a dict of its fields. Counts and enumerations are integers. Records and floats stay as their
bytes, most of which the RPR FOM encodes in the same way.
"""

from collections.abc import Iterator
from struct import Struct
from typing import Any

Pdu = dict[str, Any]

VERSIONS = (6, 7)
DEFAULT_VERSION, DEFAULT_EXERCISE = 6, 1
RECORD_SIZE = 16
"""Of a variable parameter record, such as an articulated part."""

_ID, _TYPE, _VECTOR, _WORLD, _FLOAT, _CLOCK = "6s", "8s", "12s", "24s", "4s", "8s"
_HEADER = {
    "version": "B",
    "exercise": "B",
    "type": "B",
    "family": "B",
    "timestamp": "I",
    "length": "H",
    "status": "Bx",
}
_HEADER_SIZE = 12
_DERIVED = ("type", "family", "length", "record_count")


class MalformedError(ValueError):
    """Bytes that are not what their PDU or data type says."""


class Layout:
    """A PDU's fields in order, each with its `struct` format; an x is padding after the field.

    Where there is a `record_count`, that many records follow, and the PDU has them as `records`.
    """

    def __init__(self, number: int, family: int, /, **body: str) -> None:
        formats = _HEADER | body
        self.number, self.name = number, name_of(number)
        self._names = tuple(formats)
        self._struct = Struct(">" + "".join(formats.values()))
        self._has_records = "record_count" in body
        self.blank: Pdu = dict(zip(formats, self._struct.unpack(bytes(self._struct.size)), strict=True))
        self.blank |= {"version": DEFAULT_VERSION, "exercise": DEFAULT_EXERCISE, "type": number}
        self.blank |= {"family": family} | ({"records": b""} if self._has_records else {})
        self.content = tuple(name for name in self.blank if name not in (*_DERIVED, "timestamp"))
        """The fields that say something, other than when."""
        self.sizes = {name: Struct(">" + formats[name].rstrip("x")).size for name in formats}

    def decode(self, data: bytes) -> Pdu:
        size = self._struct.size
        if len(data) < size:
            raise MalformedError(f"{self.name} needs {size} bytes, but has {len(data)}")
        pdu = dict(zip(self._names, self._struct.unpack_from(data), strict=True))
        if self._has_records:
            end = size + RECORD_SIZE * pdu["record_count"]
            if len(data) < end:
                raise MalformedError(f"{self.name} needs {end} bytes for its records, but has {len(data)}")
            pdu["records"] = data[size:end]
        return pdu

    def encode(self, pdu: Pdu) -> bytes:
        records: bytes = pdu["records"] if self._has_records else b""
        fields = pdu | {
            "type": self.number,
            "family": self.blank["family"],
            "length": self._struct.size + len(records),
            "record_count": len(records) // RECORD_SIZE,
        }
        return self._struct.pack(*map(fields.__getitem__, self._names)) + records


_NAMES = """Other, Entity State, Fire, Detonation, Collision, Service Request, Resupply Offer, Resupply Received,
Resupply Cancel, Repair Complete, Repair Response, Create Entity, Remove Entity, Start/Resume, Stop/Freeze,
Acknowledge, Action Request, Action Response, Data Query, Set Data, Data, Event Report, Comment,
Electromagnetic Emission, Designator, Transmitter, Signal, Receiver, IFF, Underwater Acoustic,
Supplemental Emission/Entity State, Intercom Signal, Intercom Control, Aggregate State, IsGroupOf,
Transfer Ownership, IsPartOf, Minefield State, Minefield Query, Minefield Data, Minefield Response NACK,
Environmental Process, Gridded Data, Point Object State, Linear Object State, Areal Object State, TSPI,
Appearance, Articulated Parts, LE Fire, LE Detonation, Create Entity-R, Remove Entity-R, Start/Resume-R,
Stop/Freeze-R, Acknowledge-R, Action Request-R, Action Response-R, Data Query-R, Set Data-R, Data-R,
Event Report-R, Comment-R, Record-R, Set Record-R, Record Query-R, Collision-Elastic, Entity State Update,
Directed Energy Fire, Entity Damage Status, Information Operations Action, Information Operations Report,
Attribute"""
_NAME_BY_NUMBER = dict(enumerate(name.strip() for name in _NAMES.split(",")))


def name_of(number: int) -> str:
    return _NAME_BY_NUMBER.get(number) or f"Type {number}"


# In DIS 7 the status byte may say that the last four are another descriptor's fields.
_DESCRIPTOR = {"munition_type": _TYPE, "warhead": "H", "fuse": "H", "quantity": "H", "rate": "H"}
_MANAGEMENT = {"originator": _ID, "receiver": _ID}

ENTITY_STATE = Layout(
    1,
    1,
    entity=_ID,
    force="B",
    record_count="B",
    entity_type=_TYPE,
    alternative_type=_TYPE,
    velocity=_VECTOR,
    location=_WORLD,
    orientation=_VECTOR,
    appearance="I",
    algorithm="B",
    other_parameters="15s",
    acceleration=_VECTOR,
    angular_velocity=_VECTOR,
    marking="12s",
    capabilities="I",
)
ENTITY_STATE_UPDATE = Layout(
    67,
    1,
    entity=_ID + "x",
    record_count="B",
    velocity=_VECTOR,
    location=_WORLD,
    orientation=_VECTOR,
    appearance="I",
)
FIRE = Layout(
    2,
    2,
    entity=_ID,
    target=_ID,
    munition=_ID,
    event=_ID,
    mission="I",
    location=_WORLD,
    **_DESCRIPTOR,
    velocity=_VECTOR,
    range=_FLOAT,
)
DETONATION = Layout(
    3,
    2,
    entity=_ID,
    target=_ID,
    munition=_ID,
    event=_ID,
    velocity=_VECTOR,
    location=_WORLD,
    **_DESCRIPTOR,
    relative_location=_VECTOR,
    result="B",
    record_count="Bxx",
)
COLLISION = Layout(
    4,
    1,
    entity=_ID,
    target=_ID,
    event=_ID,
    collision_type="Bx",
    velocity=_VECTOR,
    mass=_FLOAT,
    relative_location=_VECTOR,
)
REMOVE_ENTITY = Layout(12, 5, **_MANAGEMENT, request="I")
START_RESUME = Layout(13, 5, **_MANAGEMENT, real_time=_CLOCK, simulation_time=_CLOCK, request="I")
STOP_FREEZE = Layout(14, 5, **_MANAGEMENT, real_time=_CLOCK, reason="B", behaviour="Bxx", request="I")

LAYOUTS = {
    layout.number: layout
    for layout in (
        ENTITY_STATE,
        ENTITY_STATE_UPDATE,
        FIRE,
        DETONATION,
        COLLISION,
        REMOVE_ENTITY,
        START_RESUME,
        STOP_FREEZE,
    )
}


def unbundle(datagram: bytes) -> Iterator[bytes]:
    """Each PDU of a datagram. Raises MalformedError on reaching bytes that are none."""
    start, size = 0, len(datagram)
    while True:
        if size - start < _HEADER_SIZE:
            raise MalformedError(f"{size - start} bytes are too few for a header")
        if not 1 <= datagram[start] <= VERSIONS[-1]:
            raise MalformedError(f"there is no DIS version {datagram[start]}")
        length = int.from_bytes(datagram[start + 8 : start + 10])
        if not _HEADER_SIZE <= length <= size - start:
            raise MalformedError(f"a header states {length} bytes where there are {size - start}")
        yield datagram[start : start + length]
        start += length
        # DIS 7 pads a bundle's PDUs to 8 bytes, and DIS 6 does not. No PDU begins with a zero.
        if start < size and not datagram[start]:
            start = size - len(datagram[start:].lstrip(b"\0"))
        if start == size:
            return


def split_records(records: bytes) -> list[bytes]:
    return [records[start : start + RECORD_SIZE] for start in range(0, len(records), RECORD_SIZE)]


def spell_identifier(identifier: bytes) -> str:
    """As site.application.entity."""
    return ".".join(str(int.from_bytes(identifier[start : start + 2])) for start in (0, 2, 4))
