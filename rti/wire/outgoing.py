"""Writes, each in one go, what a server sends most: reflections, interactions, and rows of frames.

Handles have four bytes here, and times and retraction handles eight. This is the interpreted version.
`outgoing.pyx` has the same interface, and the tests compare both with the protobuf library.
"""

from collections.abc import Sequence
from struct import Struct

from rti.wire.varint import varint

_HEADER, _ANSWER = Struct(">IIQII").pack, Struct(">IIQIII").pack


def retraction_handle(sender: bytes, serial: int) -> bytes:
    return sender + (serial & 0xFFFFFFFF).to_bytes(4, "big")


def time_fields(time: bytes | None, retraction: bytes | None, constrained: bool) -> bytes:
    """The timestamp, both order types and the retraction handle, which only a send in timestamp order has."""
    if time is None:
        return b""
    if retraction is None:
        return b"\x3a\n\n\x08" + time
    orders = b"\x40\x01\x48\x01\x52\n\n\x08" if constrained else b"\x40\x01\x52\n\n\x08"
    return b"".join((b"\x3a\n\n\x08", time, orders, retraction))


def message_callback(
    number: int, subject: bytes, target: bytes | None, values: bytes, tag: bytes, origin: bytes, ending: bytes
) -> bytes:
    """A CallbackRequest whose field `number` is a reflection or an interaction.

    They are laid out alike, but for a directed interaction's target. `origin` and `ending` are encoded already.
    """
    before = b"\x12" if target is None else b"\x12\x06\n\x04" + target + b"\x1a"
    if tag:
        origin = b"".join((b"\x1a" if target is None else b"\x22", varint(len(tag)), tag, origin))
    content = b"".join((b"\n\x06\n\x04", subject, before, varint(len(values)), values, origin, ending))
    return b"".join((varint(number << 3 | 2), varint(len(content)), content))


def frame_row(
    payloads: list[bytes], answered: Sequence[int] | None, sent: int, session: int, received: int, kind: int
) -> bytes:
    """A frame for each payload, numbered on from `sent`. `answered` has the number that each quotes, if any."""
    parts: list[bytes] = []
    for index, payload in enumerate(payloads):
        number = (sent + 1 + index) & 0x7FFFFFFF
        if answered is None:
            parts += _HEADER(24 + len(payload), number, session, received, kind), payload
        else:
            parts += _ANSWER(28 + len(payload), number, session, received, kind, answered[index]), payload
    return b"".join(parts)
