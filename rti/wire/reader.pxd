cimport cython
from libc.stdint cimport int64_t, uint32_t, uint64_t


cdef struct Entry:
    uint32_t handle
    Py_ssize_t start
    Py_ssize_t end


@cython.final
cdef class Reader:
    cdef readonly bytes data
    cdef readonly Py_ssize_t start, end
    cdef readonly uint64_t value
    cdef readonly bint delimited
    cdef Py_ssize_t _limit

    cpdef void open(self, bytes data, Py_ssize_t start, Py_ssize_t end)
    cpdef int next(self) noexcept
    cpdef int only(self, bytes data, Py_ssize_t start, Py_ssize_t end) except -2


@cython.final
cdef class Fields:
    cdef readonly bytes data
    # A bit for each field that is there.
    cdef uint32_t _delimited, _varints
    cdef Py_ssize_t _starts[16]
    cdef uint64_t _values[16]

    cpdef bint split(self, bytes data, Py_ssize_t start, Py_ssize_t end) except -1
    cpdef bint has(self, uint32_t number) noexcept
    cpdef Py_ssize_t start(self, uint32_t number) noexcept
    cpdef Py_ssize_t end(self, uint32_t number) noexcept
    cpdef uint64_t varint(self, uint32_t number) noexcept
    cpdef bytes content(self, uint32_t number)
    cpdef bytes wrapped(self, uint32_t number)
    cpdef int64_t handle(self, uint32_t number) noexcept
    cpdef object time(self, uint32_t number, bint integer)


@cython.final
cdef class HandleValues:
    cdef readonly Py_ssize_t count
    cdef Entry* _entries
    cdef Py_ssize_t _capacity

    cdef Entry* _entry(self, Py_ssize_t index) except NULL

    cpdef bint split(self, bytes data, Py_ssize_t start, Py_ssize_t end) except -1
    cpdef int64_t handle(self, Py_ssize_t index) except -1
    cpdef Py_ssize_t start(self, Py_ssize_t index) except -1
    cpdef Py_ssize_t end(self, Py_ssize_t index) except -1


@cython.final
cdef class FrameHeader:
    cdef readonly uint32_t length, number, last_received, kind
    cdef readonly uint64_t session

    cpdef bint read(self, bytes data, Py_ssize_t at) except -1
    cpdef int64_t word(self, bytes data, Py_ssize_t at) except -1
