"""DIS packets built and read by the offsets of IEEE 1278.1, without the gateway's own layouts."""

import socket
import struct
from types import SimpleNamespace

AIRCRAFT, TANK = (1, 2, 0, 1, 2, 3, 4), (1, 1, 0, 1, 0, 0, 0)
DEACTIVATED, FROZEN = 1 << 23, 1 << 21
ZERO = (0, 0, 0)
PLACE = (3_000_000.5, 1_000_000.25, 5_000_000.125)


def pdu(number, family, body, *, version=6, exercise=1, timestamp=0x10000000, status=0):
    return struct.pack(">4BIHBx", version, exercise, number, family, timestamp, 12 + len(body), status) + body


def identifier(entity):
    return struct.pack(">3H", *(entity if isinstance(entity, tuple) else (7, 8, entity)))


def entity_type(numbers):
    return struct.pack(">BBH4B", *numbers)


def articulated(number, value, change=0, parent=0):
    return struct.pack(">BBHIf4x", 0, change, parent, number, value)


def attached(station, store, detached=0, parent=0):
    return struct.pack(">BBHI", 1, detached, parent, station) + entity_type(store)


def entity_state(
    entity=1,
    kind=AIRCRAFT,
    *,
    location=PLACE,
    velocity=(100, -20, 3),
    orientation=(0.5, 0.25, -1),
    appearance=0,
    algorithm=4,
    acceleration=ZERO,
    spin=ZERO,
    capabilities=0,
    parts=(),
    **header,
):
    body = identifier(entity) + bytes([2, len(parts)]) + entity_type(kind) + entity_type((*kind[:6], 9))
    body += struct.pack(">3f3d3fI", *velocity, *location, *orientation, appearance)
    body += struct.pack(">B15x6fB11sI", algorithm, *acceleration, *spin, 1, b"KITE", capabilities)
    return pdu(1, 1, body + b"".join(parts), **header)


def state_update(entity=1, *, location=PLACE, appearance=0, parts=(), **header):
    body = identifier(entity) + struct.pack(">xB3f3d3fI", len(parts), 1, 2, 3, *location, 0, 1, 0, appearance)
    return pdu(67, 1, body + b"".join(parts), **header)


_EVENT = identifier((7, 8, 77))
_DESCRIPTOR = entity_type((2, 1, 0, 2, 0, 0, 0)) + struct.pack(">4H", 1000, 1000, 3, 600)


def fire(**header):
    body = identifier(1) + identifier(2) + identifier(3) + _EVENT + struct.pack(">I3d", 55, *PLACE)
    return pdu(2, 2, body + _DESCRIPTOR + struct.pack(">4f", 4, 5, 6, 1500), **header)


def detonation(parts=(), **header):
    body = identifier(1) + identifier(2) + identifier(3) + _EVENT + struct.pack(">3f3d", 4, 5, 6, *PLACE)
    body += _DESCRIPTOR + struct.pack(">3fBBxx", 1, 2, 3, 1, len(parts))
    return pdu(3, 2, body + b"".join(parts), **header)


def collision(**header):
    body = identifier(1) + identifier(2) + _EVENT + struct.pack(">Bx7f", 1, 4, 5, 6, 900, 1, 2, 3)
    return pdu(4, 1, body, **header)


def remove_entity(entity=9, **header):
    return pdu(12, 5, identifier(0) + identifier(entity) + struct.pack(">I", 41), **header)


def start_resume(**header):
    times = struct.pack(">5I", 400_000, 0x80000001, 3, 0x40000000, 42)
    return pdu(13, 5, identifier(0) + identifier(0xFFFF) + times, **header)


def stop_freeze(**header):
    rest = struct.pack(">IIBBxxI", 400_000, 0x80000001, 1, 0b110, 43)
    return pdu(14, 5, identifier(0) + identifier(0xFFFF) + rest, **header)


def read_state(data):
    assert data[2] == 1, f"PDU type {data[2]} is no Entity State"
    return SimpleNamespace(
        version=data[0],
        exercise=data[1],
        timestamp=int.from_bytes(data[4:8]),
        entity=struct.unpack_from(">3H", data, 12),
        velocity=struct.unpack_from(">3f", data, 36),
        location=struct.unpack_from(">3d", data, 48),
        orientation=struct.unpack_from(">3f", data, 72),
        appearance=int.from_bytes(data[84:88]),
        acceleration=struct.unpack_from(">3f", data, 104),
        spin=struct.unpack_from(">3f", data, 116),
        marking=data[129:140].rstrip(b"\0").decode(),
    )


class Simulator(socket.socket):
    """A DIS application's socket, on loopback."""

    def __init__(self):
        super().__init__(socket.AF_INET, socket.SOCK_DGRAM)
        self.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 2**22)
        self.bind(("127.0.0.1", 0))
        self.address = f"127.0.0.1:{self.getsockname()[1]}"

    def tell(self, address, *datagrams):
        for data in datagrams:
            self.sendto(data, ("127.0.0.1", int(address.rpartition(":")[2])))

    def next(self):
        """The limit only turns a hang into a failure."""
        self.settimeout(60)
        return self.recv(65535)

    def arrived(self):
        self.setblocking(False)
        datagrams = []
        try:
            while True:
                datagrams.append(self.recv(65535))
        except BlockingIOError:
            return datagrams
