from rti.wire.writer cimport Writer


cdef class Layout:
    cdef readonly Py_ssize_t size

    cdef bint put(self, unsigned char* place, value) except -1
    cdef object get(self, const unsigned char* place)

    cpdef bytes encode(self, value)
    cpdef bint write(self, Writer out, value) except -1
    cpdef object read(self, bytes data, Py_ssize_t start, Py_ssize_t end)


cdef class NumberLayout(Layout):
    cdef bint _is_float, _is_signed, _is_little

    cdef bint put(self, unsigned char* place, value) except -1
    cdef object get(self, const unsigned char* place)

    cpdef bint write_many(self, Writer out, list numbers) except -1
    cpdef list read_many(self, bytes data, Py_ssize_t start, Py_ssize_t count)
