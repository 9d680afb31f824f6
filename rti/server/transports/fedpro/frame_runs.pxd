cimport cython
from libc.stdint cimport int64_t, uint32_t, uint64_t
from rti.wire.reader cimport FrameHeader
from rti.wire.writer cimport Writer

cdef uint32_t _CALL, _CALL_RESPONSE, _CALLBACK, _CALLBACK_RESPONSE, _NUMBER_MASK
cdef Py_ssize_t _HEADER_SIZE, _ANSWER_SIZE
cdef bytes _SUCCEEDED


@cython.final
cdef class Run:
    cdef readonly list calls, numbers, unusual_responses
    cdef readonly int64_t answered
    cdef readonly uint32_t number, acknowledged
    cdef FrameHeader _header

    @cython.locals(header=FrameHeader, calls=list, numbers=list, length=int64_t, end=int64_t)
    cpdef Py_ssize_t scan(self, bytes data, Py_ssize_t start, Py_ssize_t stop, uint64_t session_id) except -1


@cython.locals(out=Writer, index=Py_ssize_t, mark=Py_ssize_t)
cpdef bytes response_frames(list responses, numbers, uint64_t sent, uint64_t session_id, uint32_t received)

@cython.locals(out=Writer, mark=Py_ssize_t)
cpdef bytes callback_frames(list callbacks, uint64_t sent, uint64_t session_id, uint32_t received)
