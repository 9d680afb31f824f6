cimport cython

from rti.omt.codecs.base cimport Cursor, Encoder, deeper
from rti.omt.codecs.layouts cimport NumberLayout
from rti.wire.writer cimport Writer

cdef Encoder _COUNT


cdef class Elements:
    cdef readonly Encoder element
    cdef object width

    cdef object gather(self, value)
    cdef Py_ssize_t count(self, items) except -1
    cdef void write(self, Writer out, Py_ssize_t origin, items, int depth)
    cdef object read(self, Cursor cursor, count, int depth)


cdef class Octets(Elements):
    cdef object gather(self, value)
    cdef void write(self, Writer out, Py_ssize_t origin, items, int depth)
    cdef object read(self, Cursor cursor, count, int depth)


cdef class Text(Octets):
    cdef object gather(self, value)
    cdef Py_ssize_t count(self, items) except -1
    cdef object read(self, Cursor cursor, count, int depth)


cdef class Items(Elements):
    cdef NumberLayout numbers

    cdef object gather(self, value)
    @cython.locals(index=Py_ssize_t)
    cdef void write(self, Writer out, Py_ssize_t origin, items, int depth)
    @cython.locals(wanted=Py_ssize_t, before=Py_ssize_t)
    cdef object read(self, Cursor cursor, count, int depth)


cdef class Array(Encoder):
    cdef readonly Elements elements
    cdef object _fewest, _most

    cdef object gather(self, value)


cdef class FixedArray(Array):
    cdef bint _is_text

    cpdef void write(self, Writer out, Py_ssize_t origin, value, int depth)
    cpdef object read(self, Cursor cursor, int depth)


cdef class VariableArray(Array):
    cpdef void write(self, Writer out, Py_ssize_t origin, value, int depth)
    cpdef object read(self, Cursor cursor, int depth)


cdef class LengthlessArray(Array):
    cpdef void write(self, Writer out, Py_ssize_t origin, value, int depth)
    cpdef object read(self, Cursor cursor, int depth)


cdef class NullTerminatedArray(Array):
    cpdef void write(self, Writer out, Py_ssize_t origin, value, int depth)
    cpdef object read(self, Cursor cursor, int depth)
