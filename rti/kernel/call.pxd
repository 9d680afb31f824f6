cimport cython
from rti.kernel.structs cimport FederationStruct
from rti.wire.reader cimport Fields, HandleValues, Reader
from rti.wire.writer cimport Writer


@cython.final
cdef class Layout:
    cdef readonly object handler, name, service
    cdef readonly unsigned int subject, target, values, regions, tag, time
    cdef readonly bytes empty_response, without_retraction, before_retraction


@cython.final
cdef class Call:
    cdef readonly Layout layout
    cdef readonly bytes subject, target, regions, tag, time, values
    cdef readonly HandleValues entries
    cdef list _given_handles
    cdef Reader _envelope
    cdef Fields _fields

    cpdef int open(self, bytes data) except -2

    @cython.locals(envelope=Reader, fields=Fields)
    cpdef bint read(self, Layout layout) except -1

    cpdef object decode_time(self, FederationStruct federation)

    @cython.locals(entries=HandleValues, out=Writer, index=Py_ssize_t, mark=Py_ssize_t, handle=cython.uint)
    cpdef bytes values_among(self, frozenset members)


cpdef Writer empty_writer(FederationStruct federation)

@cython.locals(reader=Reader, data=bytes, number=int)
cpdef bint may_ask_for(list calls, frozenset numbers) except -1
