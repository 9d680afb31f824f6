cimport cython

from rti.omt.codecs.base cimport Cursor, Encoder
from rti.omt.codecs.layouts cimport Layout
from rti.wire.writer cimport Writer


@cython.final
cdef class Codec:
    cdef object _name, _untyped
    cdef Encoder _encoder
    cdef Layout _layout
    cdef readonly object size

    @cython.locals(out=Writer)
    cpdef bytes encode(self, value)
    cpdef object decode(self, data)
    cpdef void encode_into(self, Writer out, value)
    @cython.locals(cursor=Cursor)
    cpdef object decode_from(self, bytes data, Py_ssize_t start, Py_ssize_t end)
    cdef object _explain(self, error)
