cimport cython

from rti.wire.writer cimport Writer


@cython.final
cdef class Codec:
    cdef object _decode, _encode, _encoder, _name
    cdef readonly object size

    cpdef bytes encode(self, value)
    cpdef object decode(self, data)
    cpdef void encode_into(self, Writer out, value)
    cpdef object decode_from(self, bytes data, Py_ssize_t start, Py_ssize_t end)
