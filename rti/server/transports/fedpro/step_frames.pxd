cimport cython
from libc.stdint cimport int64_t, uint32_t, uint64_t
from rti.kernel.call_loop cimport any_refused
from rti.server.sessions.responder cimport Responder
from rti.server.sessions.send_buffer cimport SessionStruct
from rti.wire.reader cimport FrameHeader
from rti.wire.outgoing cimport frame_row

cdef uint32_t _CALL, _CALL_RESPONSE, _CALLBACK, _CALLBACK_RESPONSE, _NUMBER_MASK
cdef Py_ssize_t _HEADER_SIZE, _ANSWER_SIZE
cdef int64_t _HALF
cdef tuple _ADVANCE_KEYS
cdef bytes _SUCCEEDED


@cython.final
cdef class Run:
    cdef readonly list calls, numbers, unusual_responses
    cdef readonly int64_t answered
    cdef readonly uint32_t number, acknowledged
    cdef FrameHeader _header

    @cython.locals(header=FrameHeader, calls=list, numbers=list, length=int64_t, end=int64_t)
    cpdef Py_ssize_t scan(self, bytes data, Py_ssize_t start, Py_ssize_t stop, uint64_t session_id) except -1


cdef class Receiver:
    cdef public SessionStruct _session
    cdef public object _transport, _overtaking
    cdef public bint _plain, _direct, _closed, _may_repeat
    cdef bint _ends_in_call
    cdef Responder _responder
    cdef Run _run

    cpdef data_received(self, data)

    cpdef write(self, data)

    @cython.locals(start=Py_ssize_t, size=Py_ssize_t, end=Py_ssize_t, stop=int64_t, session=SessionStruct)
    cpdef _take(self, bytes data)

    @cython.final
    @cython.locals(calls=list, numbers=list, held=bint, frame=int64_t, answered=object)
    cdef _take_run(self, SessionStruct session, Run run, Py_ssize_t size)

    @cython.locals(last=bytes, defer_responses=bint)
    cpdef _carry_out(self, SessionStruct session, list calls, list numbers, Py_ssize_t size)

    cpdef _acknowledge(self, SessionStruct session, uint32_t travelled)


cdef int64_t _widen(int64_t travelled, int64_t near) noexcept
cpdef bint is_new(SessionStruct session, int64_t number) except -1


cdef class Frames:
    cdef readonly object name, standard, transport
    cdef object _translate_refusals

    cpdef bytes responses(self, SessionStruct session, list responses, numbers)

    cpdef bytes callbacks(self, SessionStruct session, list callbacks)


cdef bytes _frame(SessionStruct session, list payloads, answered, uint32_t kind)
