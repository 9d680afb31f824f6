from rti.wire.writer cimport Writer


cdef class Layout:
    cdef readonly Py_ssize_t size

    cdef bint put(self, unsigned char* place, value) except -1
    cdef object get(self, const unsigned char* place)

    cpdef bytes encode(self, value)
    cpdef bint write(self, Writer out, value) except -1
    cpdef object read(self, bytes data, Py_ssize_t start, Py_ssize_t end)


cdef class NumberLayout(Layout):
    cdef bint _is_signed, _is_little, _is_float
    # 4 or 8 for a big-endian float, and otherwise 0.
    cdef int plain_float_size

    cdef bint put(self, unsigned char* place, value) except -1
    cdef object get(self, const unsigned char* place)

    cpdef bint write_many(self, Writer out, list numbers) except -1
    cpdef list read_many(self, bytes data, Py_ssize_t start, Py_ssize_t count)
