cimport cython

from rti.wire.callback_reader cimport CallbackReader

cdef int GRANT, INTERACTION, REFLECTION


@cython.final
cdef class MessageDecoder:
    cdef object _state, _inbox, _names
    cdef dict _instances, _senders, _interactions
    cdef CallbackReader _reader

    @cython.locals(reader=CallbackReader, data=bytes, kind=int, made=list, kept=Py_ssize_t, left=Py_ssize_t)
    cpdef bint take_usual(self) except -1
    cdef _hand_over(self, list events, Py_ssize_t kept, list made, granted, Py_ssize_t left)
    cdef _reflection(self, bytes data)
    cdef _interaction(self, bytes data)

    @cython.locals(reader=CallbackReader)
    cdef _complete(self, event, known)
