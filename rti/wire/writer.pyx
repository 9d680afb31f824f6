"""The compiled version of `writer.py`, which documents the interface.

Every write goes through `extend` or `check_range`. No pointer is held while Python code can run.
"""

cimport cython
from cpython.bytes cimport PyBytes_AS_STRING, PyBytes_FromStringAndSize
from cpython.mem cimport PyMem_Free, PyMem_Realloc
from cpython.number cimport PyNumber_Index
from cpython.pyport cimport PY_SSIZE_T_MAX
from libc.stdint cimport int64_t, uint32_t, uint64_t
from libc.string cimport memcpy, memmove, memset

cdef enum:
    # A buffer that one large message has grown past this is given back when it is emptied.
    LARGEST_KEPT = 1 << 22


cdef inline int check_range(Py_ssize_t start, Py_ssize_t end, Py_ssize_t size) except -1:
    if not 0 <= start <= end <= size:
        raise IndexError(f"{start} to {end} is not within {size} bytes")
    return 0


cdef inline int varint_size(uint64_t value) noexcept:
    cdef int size = 1
    while value > 0x7F:
        value >>= 7
        size += 1
    return size


cdef inline void put_varint(unsigned char* place, uint64_t value) noexcept:
    while value > 0x7F:
        place[0] = <unsigned char>(value | 0x80)
        place += 1
        value >>= 7
    place[0] = <unsigned char>value


cdef inline void put_uint32(unsigned char* place, uint32_t value) noexcept:
    place[0] = <unsigned char>(value >> 24)
    place[1] = <unsigned char>(value >> 16)
    place[2] = <unsigned char>(value >> 8)
    place[3] = <unsigned char>value


cdef inline void put_uint64(unsigned char* place, uint64_t value) noexcept:
    put_uint32(place, <uint32_t>(value >> 32))
    put_uint32(place + 4, <uint32_t>value)


cdef inline uint64_t key(uint32_t number) noexcept:
    return <uint64_t>number << 3 | 2


@cython.final
cdef class Writer:
    def __dealloc__(self):
        PyMem_Free(self._data)

    cdef int _grow(self, Py_ssize_t count) except -1:
        if not 0 <= count <= PY_SSIZE_T_MAX // 4 - self.size:
            raise MemoryError
        cdef Py_ssize_t capacity = max(self.size + count + 64, 2 * self._capacity)
        cdef void* data = PyMem_Realloc(self._data, capacity)
        if data == NULL:
            raise MemoryError
        self._data = <unsigned char*>data
        self._capacity = capacity
        return 0

    cdef inline unsigned char* extend(self, Py_ssize_t count) except NULL:
        """Adds bytes for the caller to fill, and returns their address."""
        if <size_t>count >= <size_t>(self._capacity - self.size):
            self._grow(count)
        self.size += count
        return self._data + self.size - count

    cpdef bytes take(self):
        cdef bytes data = PyBytes_FromStringAndSize(<char*>self._data, self.size)
        self.truncate(0)
        return data

    cpdef bytes copy(self, Py_ssize_t start, Py_ssize_t end):
        check_range(start, end, self.size)
        return PyBytes_FromStringAndSize(<char*>self._data + start, end - start)

    cpdef void truncate(self, Py_ssize_t size):
        check_range(0, size, self.size)
        self.size = size
        if size == 0 and self._capacity > LARGEST_KEPT:
            PyMem_Free(self._data)
            self._data = NULL
            self._capacity = 0

    cpdef void raw(self, bytes data):
        self.part(data, 0, len(data))

    cpdef void part(self, bytes data, Py_ssize_t start, Py_ssize_t end):
        check_range(start, end, len(data))
        cdef unsigned char* place = self.extend(end - start)
        memcpy(place, PyBytes_AS_STRING(data) + start, end - start)

    cpdef void pad(self, Py_ssize_t origin, Py_ssize_t alignment):
        cdef Py_ssize_t missing = origin - self.size
        missing = missing % alignment if alignment & (alignment - 1) else missing & (alignment - 1)
        if missing:
            memset(self.extend(missing), 0, missing)

    cpdef void varint(self, uint64_t value):
        put_varint(self.extend(varint_size(value)), value)

    cpdef void uint32(self, uint32_t value):
        put_uint32(self.extend(4), value)

    cpdef void uint64(self, uint64_t value):
        put_uint64(self.extend(8), value)

    cpdef void set_uint32(self, Py_ssize_t offset, uint32_t value):
        check_range(offset, offset + 4, self.size)
        put_uint32(self._data + offset, value)

    cpdef void varint_field(self, uint32_t number, uint64_t value):
        if value:
            self.varint(<uint64_t>number << 3)
            self.varint(value)

    cpdef void bytes_field(self, uint32_t number, bytes data):
        self.part_field(number, data, 0, len(data))

    cpdef void part_field(self, uint32_t number, bytes data, Py_ssize_t start, Py_ssize_t end):
        check_range(start, end, len(data))
        self.varint(key(number))
        self.varint(end - start)
        self.part(data, start, end)

    cpdef void wrapped_field(self, uint32_t number, bytes data):
        cdef Py_ssize_t size = len(data)
        self.varint(key(number))
        self.varint(1 + varint_size(size) + size if size else 0)
        if size:
            self.part_field(1, data, 0, size)

    cpdef void handle_field(self, uint32_t number, uint32_t handle):
        self.varint(key(number))
        cdef unsigned char* place = self.extend(7)
        memcpy(place, b"\x06\n\x04", 3)
        put_uint32(place + 3, handle)

    cpdef void time_field(self, uint32_t number, object time, bint integer):
        cdef int64_t bits
        cdef double real
        if integer:
            bits = PyNumber_Index(time)
        else:
            real = time
            memcpy(&bits, &real, 8)
        self.varint(key(number))
        cdef unsigned char* place = self.extend(11)
        memcpy(place, b"\n\n\x08", 3)
        put_uint64(place + 3, <uint64_t>bits)

    cpdef Py_ssize_t begin(self, uint32_t number) except -1:
        self.varint(key(number))
        self.extend(1)[0] = 0
        return self.size

    cpdef void end(self, Py_ssize_t mark):
        check_range(mark - 1, mark, self.size)
        cdef Py_ssize_t length = self.size - mark
        cdef int more = varint_size(length) - 1
        if more:
            self.extend(more)
            memmove(self._data + mark + more, self._data + mark, length)
        put_varint(self._data + mark - 1, length)

    cpdef Py_ssize_t begin_value(self, uint32_t handle) except -1:
        cdef unsigned char* place = self.extend(12)
        memcpy(place, b"\n\0\n\x06\n\x04....\x12\0", 12)
        put_uint32(place + 6, handle)
        return self.size

    cpdef void end_value(self, Py_ssize_t mark):
        check_range(mark - 12, mark, self.size)
        if self.size == mark:
            self.size -= 2
        else:
            self.end(mark)
        self.end(mark - 10)

    cpdef Py_ssize_t begin_frame(self, uint32_t number, uint64_t session, uint32_t last_received, uint32_t kind) except -1:
        cdef unsigned char* place = self.extend(24)
        put_uint32(place, 0)
        put_uint32(place + 4, number)
        put_uint64(place + 8, session)
        put_uint32(place + 16, last_received)
        put_uint32(place + 20, kind)
        return self.size - 24

    cpdef void end_frame(self, Py_ssize_t mark):
        check_range(mark, mark + 4, self.size)
        if self.size - mark > 0xFFFFFFFF:
            raise OverflowError("a frame cannot hold 4 GiB")
        put_uint32(self._data + mark, <uint32_t>(self.size - mark))
