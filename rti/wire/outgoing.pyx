"""The compiled version of `outgoing.py`, which documents the interface.

Each function works out the size of its result and fills that in. Every write is checked against the room left.
"""

from cpython.bytes cimport PyBytes_AS_STRING, PyBytes_FromStringAndSize
from libc.stdint cimport uint32_t, uint64_t
from libc.string cimport memcpy


cdef struct Room:
    char* at
    Py_ssize_t left


cdef inline bytes allocate(Room* room, Py_ssize_t size):
    cdef bytes result = PyBytes_FromStringAndSize(NULL, size)
    room.at, room.left = PyBytes_AS_STRING(result), size
    return result


cdef inline bytes filled(Room* room, bytes result):
    if room.left != 0:
        raise IndexError("the size of a message was misjudged")
    return result


cdef inline void put(Room* room, const char* data, Py_ssize_t size) noexcept:
    """What does not fit is left out, and `filled` then raises."""
    room.left -= size
    if room.left >= 0:
        memcpy(room.at, data, size)
        room.at += size


cdef inline int put_bytes(Room* room, bytes data) except -1:
    cdef Py_ssize_t size = len(data)
    put(room, PyBytes_AS_STRING(data), size)
    return 0


cdef inline void put_uint32(Room* room, uint32_t value) noexcept:
    cdef char octets[4]
    octets[0], octets[1], octets[2], octets[3] = <char>(value >> 24), <char>(value >> 16), <char>(value >> 8), <char>value
    put(room, octets, 4)


cdef inline void put_varint(Room* room, uint64_t value) noexcept:
    cdef char octet
    while value > 0x7F:
        octet = <char>(value | 0x80)
        put(room, &octet, 1)
        value >>= 7
    octet = <char>value
    put(room, &octet, 1)


cdef inline Py_ssize_t varint_size(uint64_t value) noexcept:
    cdef Py_ssize_t size = 1
    while value > 0x7F:
        value >>= 7
        size += 1
    return size


cpdef bytes retraction_handle(bytes sender, uint64_t serial):
    cdef Room room
    cdef bytes result = allocate(&room, len(sender) + 4)
    put_bytes(&room, sender)
    put_uint32(&room, <uint32_t>serial)
    return filled(&room, result)


cpdef bytes time_fields(bytes time, bytes retraction, bint constrained):
    if time is None:
        return b""
    cdef Room room
    cdef Py_ssize_t rest = 0 if retraction is None else (8 if constrained else 6) + len(retraction)
    cdef bytes result = allocate(&room, 4 + len(time) + rest)
    put(&room, b"\x3a\n\n\x08", 4)
    put_bytes(&room, time)
    if retraction is not None:
        put(&room, b"\x40\x01\x48\x01", 4 if constrained else 2)
        put(&room, b"\x52\n\n\x08", 4)
        put_bytes(&room, retraction)
    return filled(&room, result)


cpdef bytes message_callback(
    uint32_t number, bytes subject, bytes target, bytes values, bytes tag, bytes origin, bytes ending
):
    cdef Py_ssize_t size = 5 + len(subject) + varint_size(len(values)) + len(values) + len(origin) + len(ending)
    cdef uint64_t key = <uint64_t>number << 3 | 2
    if target is not None:
        size += 4 + len(target)
    if len(tag):
        size += 1 + varint_size(len(tag)) + len(tag)
    cdef Room room
    cdef bytes result = allocate(&room, varint_size(key) + varint_size(size) + size)
    put_varint(&room, key)
    put_varint(&room, size)
    put(&room, b"\n\x06\n\x04", 4)
    put_bytes(&room, subject)
    if target is not None:
        put(&room, b"\x12\x06\n\x04", 4)
        put_bytes(&room, target)
    put_varint(&room, 0x12 if target is None else 0x1A)
    put_varint(&room, len(values))
    put_bytes(&room, values)
    if len(tag):
        put_varint(&room, 0x1A if target is None else 0x22)
        put_varint(&room, len(tag))
        put_bytes(&room, tag)
    put_bytes(&room, origin)
    put_bytes(&room, ending)
    return filled(&room, result)


cpdef bytes frame_row(list payloads, answered, uint64_t sent, uint64_t session, uint32_t received, uint32_t kind):
    cdef Py_ssize_t index, size = 0, header_size = 24 if answered is None else 28
    cdef bytes payload
    for payload in payloads:
        size += header_size + len(payload)
    cdef Room room
    cdef bytes result = allocate(&room, size)
    for index in range(len(payloads)):
        payload = payloads[index]
        put_uint32(&room, <uint32_t>(header_size + len(payload)))
        put_uint32(&room, <uint32_t>((sent + 1 + index) & 0x7FFFFFFF))
        put_uint32(&room, <uint32_t>(session >> 32))
        put_uint32(&room, <uint32_t>session)
        put_uint32(&room, received)
        put_uint32(&room, kind)
        if answered is not None:
            put_uint32(&room, answered[index])
        put_bytes(&room, payload)
    return filled(&room, result)
