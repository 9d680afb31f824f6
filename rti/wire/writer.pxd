cimport cython
from libc.stdint cimport uint32_t, uint64_t


@cython.final
cdef class Writer:
    cdef unsigned char* _data
    cdef Py_ssize_t _capacity
    cdef readonly Py_ssize_t size

    cdef int _grow(self, Py_ssize_t count) except -1
    cdef unsigned char* extend(self, Py_ssize_t count) except NULL

    cpdef bytes take(self)
    cpdef bytes copy(self, Py_ssize_t start, Py_ssize_t end)
    cpdef void truncate(self, Py_ssize_t size)
    cpdef void raw(self, bytes data)
    cpdef void part(self, bytes data, Py_ssize_t start, Py_ssize_t end)
    cpdef void pad(self, Py_ssize_t origin, Py_ssize_t alignment)
    cpdef void varint(self, uint64_t value)
    cpdef void uint32(self, uint32_t value)
    cpdef void uint64(self, uint64_t value)
    cpdef void set_uint32(self, Py_ssize_t offset, uint32_t value)
    cpdef void varint_field(self, uint32_t number, uint64_t value)
    cpdef void bytes_field(self, uint32_t number, bytes data)
    cpdef void part_field(self, uint32_t number, bytes data, Py_ssize_t start, Py_ssize_t end)
    cpdef void wrapped_field(self, uint32_t number, bytes data)
    cpdef void handle_field(self, uint32_t number, uint32_t handle)
    cpdef void time_field(self, uint32_t number, object time, bint integer)
    cpdef Py_ssize_t begin(self, uint32_t number) except -1
    cpdef void end(self, Py_ssize_t mark)
    cpdef Py_ssize_t begin_value(self, uint32_t handle) except -1
    cpdef void end_value(self, Py_ssize_t mark)
    cpdef Py_ssize_t begin_frame(self, uint32_t number, uint64_t session, uint32_t last_received, uint32_t kind) except -1
    cpdef void end_frame(self, Py_ssize_t mark)
