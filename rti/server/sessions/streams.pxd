cimport cython
from rti.kernel.call_loop cimport CallLoop
from rti.kernel.structs cimport ConnectionStruct
from rti.server.sessions.send_buffer cimport SessionStruct


cdef class Streams:
    cdef public CallLoop kernel
    cdef public dict by_connection
    cdef public list observers, called_back
    cdef public object journal, effects

    @cython.locals(responses=list)
    cpdef list run(self, SessionStruct session, list calls, numbers, dict refusals, bint guarded, now)

    cpdef note_received(self, SessionStruct session, long long number, answered)

    @cython.locals(connection=ConnectionStruct, callbacks=list, session=SessionStruct)
    cpdef _deliver(self)

    @cython.locals(size=Py_ssize_t, callback=bytes)
    cpdef _call_back(self, SessionStruct session, list callbacks)

    @cython.final
    cdef _drop(self, observer)


cdef _add_chunk(SessionStruct session, list callbacks)
cdef _calls_input(SessionStruct session, list calls, numbers, dict refusals, now)
