"""The compiled version of `reader.py`, which documents the interface.

These bytes come from the network. Each method checks its range against the data first, and then checks every
step against the end of that range. The data is `bytes`, so it cannot change or move meanwhile.
"""

cimport cython
from cpython.bytes cimport PyBytes_AS_STRING, PyBytes_FromStringAndSize
from cpython.mem cimport PyMem_Free, PyMem_Realloc
from libc.stdint cimport int64_t, uint32_t, uint64_t
from libc.string cimport memcpy


cdef inline const unsigned char* address(bytes data) noexcept:
    return <const unsigned char*>PyBytes_AS_STRING(data)


cdef inline int check_range(Py_ssize_t start, Py_ssize_t end, Py_ssize_t size) except -1:
    if not 0 <= start <= end <= size:
        raise IndexError(f"{start} to {end} is not within {size} bytes")
    return 0


cdef inline Py_ssize_t varint_at(
    const unsigned char* data, Py_ssize_t at, Py_ssize_t end, int longest, uint64_t* value
) noexcept:
    """Returns the offset after the varint, which is past `end` if it is cut short or too long."""
    cdef int shift = 0
    value[0] = 0
    while at < end and shift < 7 * longest:
        value[0] |= <uint64_t>(data[at] & 0x7F) << shift
        at += 1
        if data[at - 1] < 0x80:
            return at
        shift += 7
    return end + 1


cdef inline bint fits(Py_ssize_t at, uint64_t length, Py_ssize_t end) noexcept:
    return at <= end and length <= <uint64_t>(end - at)


cdef inline uint32_t uint32_at(const unsigned char* place) noexcept:
    return <uint32_t>place[0] << 24 | <uint32_t>place[1] << 16 | <uint32_t>place[2] << 8 | place[3]


cdef inline uint64_t uint64_at(const unsigned char* place) noexcept:
    return <uint64_t>uint32_at(place) << 32 | uint32_at(place + 4)


@cython.final
cdef class Reader:
    def __cinit__(self):
        self.data = b""

    cpdef void open(self, bytes data, Py_ssize_t start, Py_ssize_t end):
        check_range(start, end, len(data))
        self.data = data
        self.start = self.end = start
        self._limit = end
        self.value = 0
        self.delimited = False

    cpdef int next(self) noexcept:
        cdef const unsigned char* data = address(self.data)
        cdef Py_ssize_t at = self.end, limit = self._limit
        cdef uint64_t key, value
        if at == limit:
            return 0
        at = varint_at(data, at, limit, 4, &key)
        at = varint_at(data, at, limit, 5 if key & 7 else 10, &value)
        if key & 7 == 2 and key > 7 and fits(at, value, limit):
            self.start, self.end, self.value, self.delimited = at, at + <Py_ssize_t>value, 0, True
        elif key & 7 == 0 and key > 7 and at <= limit:
            self.start, self.end, self.value, self.delimited = at, at, value, False
        else:
            return -1
        return <int>(key >> 3)

    cpdef int only(self, bytes data, Py_ssize_t start, Py_ssize_t end) except -2:
        self.open(data, start, end)
        cdef int number = self.next()
        return number if self.delimited and self.end == end else -1


@cython.final
cdef class Fields:
    def __cinit__(self):
        self.data = b""

    cpdef bint split(self, bytes data, Py_ssize_t start, Py_ssize_t end) except -1:
        check_range(start, end, len(data))
        cdef const unsigned char* octets = address(data)
        cdef unsigned int key, last = 0
        cdef uint64_t value
        self._delimited = self._varints = 0
        self.data = data
        while start < end:
            key = octets[start]
            start = varint_at(octets, start + 1, end, 5 if key & 7 else 10, &value)
            if key >> 3 <= last:
                return False
            last = key >> 3
            if key & 0x87 == 2 and fits(start, value, end):
                self._delimited |= 1u << last
                self._starts[last] = start
                start += <Py_ssize_t>value
            elif key & 0x87 == 0 and start <= end:
                self._varints |= 1u << last
            else:
                return False
            self._values[last] = value
        return True

    cpdef bint has(self, uint32_t number) noexcept:
        return number < 16 and self._delimited >> number & 1

    cpdef Py_ssize_t start(self, uint32_t number) noexcept:
        return self._starts[number] if self.has(number) else 0

    cpdef Py_ssize_t end(self, uint32_t number) noexcept:
        return self._starts[number] + <Py_ssize_t>self._values[number] if self.has(number) else 0

    cpdef uint64_t varint(self, uint32_t number) noexcept:
        return self._values[number] if number < 16 and self._varints >> number & 1 else 0

    cpdef bytes content(self, uint32_t number):
        cdef Py_ssize_t start = self.start(number)
        return PyBytes_FromStringAndSize(PyBytes_AS_STRING(self.data) + start, self.end(number) - start)

    cpdef bytes wrapped(self, uint32_t number):
        cdef Py_ssize_t start = self.start(number), size = self.end(number) - start
        cdef const unsigned char* place = address(self.data) + start
        if size == 0:
            return b""
        if 2 <= size < 130 and place[0] == 10 and place[1] == size - 2:
            return PyBytes_FromStringAndSize(<const char*>place + 2, size - 2)
        return None

    cpdef int64_t handle(self, uint32_t number) noexcept:
        cdef const unsigned char* place = address(self.data) + self.start(number)
        if self.has(number) and self._values[number] == 6 and place[0] == 10 and place[1] == 4:
            return uint32_at(place + 2)
        return -1

    cpdef object time(self, uint32_t number, bint integer):
        cdef const unsigned char* place = address(self.data) + self.start(number)
        if not (self.has(number) and self._values[number] == 10 and place[0] == 10 and place[1] == 8):
            return None
        cdef uint64_t bits = uint64_at(place + 2)
        cdef double real
        if integer:
            return <int64_t>bits
        memcpy(&real, &bits, 8)
        return real


@cython.final
cdef class HandleValues:
    def __dealloc__(self):
        PyMem_Free(self._entries)

    cpdef bint split(self, bytes data, Py_ssize_t start, Py_ssize_t end) except -1:
        check_range(start, end, len(data))
        cdef const unsigned char* octets = address(data)
        cdef Py_ssize_t at, count = 0
        cdef uint64_t length
        cdef uint32_t handle
        cdef void* grown
        self.count = 0
        while start < end:
            at = varint_at(octets, start + 1, end, 5, &length)
            if octets[start] != 10 or length < 8 or not fits(at, length, end):
                return False
            if uint32_at(octets + at) != 0x0A060A04u:
                return False
            handle = uint32_at(octets + at + 4)
            start = at + <Py_ssize_t>length
            at += 8
            if at < start:
                if octets[at] != 0x12:
                    return False
                at = varint_at(octets, at + 1, start, 5, &length)
                if at > start or length != <uint64_t>(start - at):
                    return False
            if count == self._capacity:
                grown = PyMem_Realloc(self._entries, (2 * <size_t>count + 8) * sizeof(Entry))
                if grown == NULL:
                    raise MemoryError
                self._entries = <Entry*>grown
                self._capacity = 2 * count + 8
            self._entries[count] = Entry(handle, at, start)
            count += 1
        self.count = count
        return True

    cdef inline Entry* _entry(self, Py_ssize_t index) except NULL:
        if not 0 <= index < self.count:
            raise IndexError(f"there is no entry {index}")
        return self._entries + index

    cpdef int64_t handle(self, Py_ssize_t index) except -1:
        return self._entry(index).handle

    cpdef Py_ssize_t start(self, Py_ssize_t index) except -1:
        return self._entry(index).start

    cpdef Py_ssize_t end(self, Py_ssize_t index) except -1:
        return self._entry(index).end


@cython.final
cdef class FrameHeader:
    cpdef bint read(self, bytes data, Py_ssize_t at) except -1:
        check_range(at, at, len(data))
        if len(data) - at < 24:
            return False
        cdef const unsigned char* place = address(data) + at
        self.length = uint32_at(place)
        self.number = uint32_at(place + 4)
        self.session = uint64_at(place + 8)
        self.last_received = uint32_at(place + 16)
        self.kind = uint32_at(place + 20)
        return True

    cpdef int64_t word(self, bytes data, Py_ssize_t at) except -1:
        check_range(at, at + 4, len(data))
        return uint32_at(address(data) + at)
