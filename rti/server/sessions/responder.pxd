cimport cython
from rti.kernel.call cimport may_ask_for
from rti.kernel.call_loop cimport any_refused
from rti.kernel.structs cimport FederateStruct
from rti.server.sessions.send_buffer cimport SessionStruct
from rti.server.sessions.streams cimport Streams


cdef class Responder:
    cdef public object now, _back_pressure, _loop
    cdef public Streams _state
    cdef public dict _due
    cdef public bint _stopped
    cdef object _storage, _fail
    cdef long long _message_bytes, _queue_bytes, _replay_bytes
    cdef bint _flush_is_scheduled

    cpdef long long largest_message(self, SessionStruct session) except -1

    @cython.locals(member=FederateStruct, federate=FederateStruct, serial=cython.longlong, guarded=bint, waits=bint)
    cpdef carry_out(self, SessionStruct session, list calls, long long size, dict refusals, numbers, bint defer_responses)

    @cython.final
    @cython.locals(receiver=SessionStruct, index=Py_ssize_t)
    cdef bint _concerns_back_pressure(self, SessionStruct sender, Py_ssize_t first_receiver) except -1

    cpdef acknowledge(self, SessionStruct session, number)

    cpdef note_received(self, SessionStruct session, long long number, answered)

    cpdef set_writable(self, SessionStruct session, bint writable)

    @cython.final
    cdef _schedule_flush(self)

    @cython.locals(due=list, session=SessionStruct)
    cpdef _flush(self)

    cpdef bint write_ahead(self) except -1
