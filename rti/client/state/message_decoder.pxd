cimport cython

from rti.wire.reader cimport Fields, HandleValues, Reader

cdef int _REFLECT, _TIMED_REFLECT, _RECEIVE, _TIMED_RECEIVE, _GRANT, _SUBJECT, _VALUES, _SENDER, _TIME


@cython.final
cdef class MessageDecoder:
    cdef object _state, _inbox, _names
    cdef dict _instances, _senders, _interactions
    cdef bint _integer_time
    cdef Reader _envelope
    cdef Fields _fields
    cdef HandleValues _entries

    @cython.locals(envelope=Reader, fields=Fields, data=bytes, number=int)
    cpdef bint take_usual(self) except -1
    cdef _reflection(self, bytes data, bint timed)
    cdef _interaction(self, bytes data, bint timed)

    @cython.locals(fields=Fields, entries=HandleValues, names=dict, encoded=dict, index=Py_ssize_t)
    cdef _complete(self, event, bytes data, known, bint timed)
