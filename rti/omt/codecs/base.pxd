cimport cython

from rti.omt.codecs.layouts cimport Layout
from rti.wire.writer cimport Writer

cdef int _DEEPEST_VALUE


@cython.final
@cython.freelist(4)
cdef class Cursor:
    cdef readonly bytes data
    cdef readonly Py_ssize_t origin
    cdef public Py_ssize_t at, end

    cpdef void align(self, Py_ssize_t alignment)
    cpdef Py_ssize_t left(self) noexcept
    @cython.locals(start=Py_ssize_t)
    cpdef Py_ssize_t take(self, size) except -1
    @cython.locals(start=Py_ssize_t, end=Py_ssize_t)
    cpdef object read_fixed(self, Layout layout)


cdef class Encoder:
    cdef public Py_ssize_t alignment
    cdef public Layout layout
    cdef public object least_size, size, weight, byte_orders

    cpdef void write(self, Writer out, Py_ssize_t origin, value, int depth)
    cpdef object read(self, Cursor cursor, int depth)


cpdef int deeper(int depth) except -1
