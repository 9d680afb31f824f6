cimport cython
from rti.kernel.structs cimport ConnectionStruct


@cython.final
cdef class SendBuffer:
    cdef public object written, unsent
    cdef public long long written_bytes, unsent_bytes, forgotten, offered

    cpdef add(self, number, bytes data)

    @cython.locals(taken=list, size=cython.longlong, chunk=tuple)
    cpdef bytes take(self, long long most, long long keep)

    cpdef acknowledge(self, long long number)
    cdef _forget_written(self)


cdef class SessionStruct:
    cdef public unsigned long long id
    cdef public ConnectionStruct connection
    cdef public SendBuffer send_buffer
    cdef public object framing, identity, link
    cdef public long long sent, received, acknowledged, calls, callbacks, bytes_out, unreported
    cdef public bint dropping, writable, ended
    cdef public double silent_for
