cimport cython
from libc.stdint cimport int64_t, uint32_t, uint64_t

from rti.client.transports.base cimport Batch, Replies
from rti.wire.callback_reader cimport part
from rti.wire.reader cimport FrameHeader
from rti.wire.writer cimport Writer

cdef bytes _SUCCEEDED
cdef uint32_t _CALL, _CALL_RESPONSE, _CALLBACK, _CALLBACK_RESPONSE, _NUMBER_MASK
cdef Py_ssize_t _HEADER_SIZE, _ANSWER_SIZE


@cython.final
cdef class ClientSession:
    cdef readonly uint64_t id
    cdef public int64_t sent
    cdef readonly int64_t bytes_received, bytes_acknowledged
    cdef readonly uint32_t received, confirmed
    cdef readonly bytes last_callback
    cdef readonly bint terminated
    cdef readonly list owed
    cdef public object convert_response, unfinished
    cdef list _arrivals, _awaited
    cdef bint _answers_callbacks
    cdef dict _early
    cdef FrameHeader _header
    cdef Writer _out

    @cython.locals(out=Writer, sent=int64_t, mark=Py_ssize_t, answered=Py_ssize_t, owed=list, numbers=list)
    cpdef frame(self, Batch batch)

    @cython.locals(header=FrameHeader, size=int64_t, start=int64_t, end=int64_t, own=uint64_t)
    @cython.locals(received=uint32_t, kind=uint32_t)
    cpdef parse(self, bytes data)

    @cython.locals(replies=Replies, awaited=list, count=Py_ssize_t)
    cdef _hand_over(self, list responses, list quoted, list callbacks, list numbers, uint32_t last)
