cimport cython


@cython.final
cdef class Batch:
    cdef public list calls
    cdef public bytes data
    cdef public bint defer_responses
    cdef public long long number


@cython.final
cdef class Replies:
    cdef readonly list responses, callbacks
    cdef readonly object unread
    cdef readonly long long offset
    cdef public Py_ssize_t applied
    cdef public bint taken
