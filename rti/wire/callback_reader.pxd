cimport cython

from rti.wire.reader cimport Fields, HandleValues, Reader

cpdef bytes part(bytes data, Py_ssize_t start, Py_ssize_t end)


@cython.final
cdef class CallbackReader:
    cdef readonly bytes subject, sender
    cdef readonly object time
    cdef bint _integer_time
    cdef long long _last_sender
    cdef Reader _envelope
    cdef Fields _fields
    cdef HandleValues _entries

    cpdef int read(self, bytes data) except -1
    cpdef dict values(self, dict names)
