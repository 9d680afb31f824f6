cimport cython

from rti.omt.codecs.arrays cimport LengthlessArray
from rti.omt.codecs.base cimport Cursor, Encoder, deeper
from rti.omt.codecs.layouts cimport Layout
from rti.wire.writer cimport Writer

cdef Encoder _LENGTH
cdef object _MISSING


@cython.final
cdef class Part:
    cdef readonly object name
    cdef readonly Encoder encoder
    cdef readonly bint is_padding
    cdef object length
    cdef LengthlessArray counted


cdef class FixedRecord(Encoder):
    cdef readonly list parts
    cdef list _names, _padding

    @cython.locals(part=Part, array=LengthlessArray, fields=dict)
    cpdef void write(self, Writer out, Py_ssize_t origin, value, int depth)
    cdef dict _fields_of(self, value)
    @cython.locals(part=Part)
    cpdef object read(self, Cursor cursor, int depth)


cdef class VariantLayout(Layout):
    cdef object _key
    cdef Layout _discriminant
    cdef dict _records

    cdef Layout _choose(self, value)
    @cython.locals(record=Layout)
    cpdef bytes encode(self, value)
    @cython.locals(record=Layout)
    cpdef bint write(self, Writer out, value) except -1
    @cython.locals(record=Layout)
    cpdef object read(self, bytes data, Py_ssize_t start, Py_ssize_t end)


cdef class VariantRecord(Encoder):
    cdef readonly object key, choices
    cdef readonly Encoder discriminant
    cdef object _other
    cdef dict _by_meaning, _by_name
    cdef bint _has_length
    cdef Py_ssize_t _inner_alignment

    @cython.locals(part=Part, fields=dict, length_end=Py_ssize_t, start=Py_ssize_t)
    cpdef void write(self, Writer out, Py_ssize_t origin, value, int depth)
    cdef object _choose(self, given)
    cdef object _wrong_alternative(self, dict fields, Part part)
    @cython.locals(part=Part, start=Py_ssize_t, inner_end=Py_ssize_t, outer_end=Py_ssize_t)
    cpdef object read(self, Cursor cursor, int depth)


cdef class SizedVariantRecord(VariantRecord):
    pass


cdef class ExtendableVariantRecord(SizedVariantRecord):
    pass
