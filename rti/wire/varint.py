"""Protobuf's integers, for the few messages that are serialised without the library."""

from struct import Struct

_TWO_BYTES = Struct("BB").pack
_ONE_BYTE = [bytes([number]) for number in range(0x80)]


def varint(number: int) -> bytes:
    if 0 <= number < 0x80:
        return _ONE_BYTE[number]
    if 0 < number < 0x4000:
        return _TWO_BYTES(number & 0x7F | 0x80, number >> 7)
    digits = bytearray()
    while number > 0x7F:
        digits.append(number & 0x7F | 0x80)
        number >>= 7
    digits.append(number)
    return bytes(digits)
