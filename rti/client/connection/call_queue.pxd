cimport cython

from rti.client.transports.base cimport Batch, Replies

cdef Py_ssize_t _MOST_QUEUED, _MOST_UNANSWERED, _MOST_UNANSWERED_BYTES, _BATCH_BYTES, _LARGE_CALL_BYTES


cdef class Sent:
    pass


cdef class Call(Sent):
    cdef public bytes data, response
    cdef public bint awaited, defer_responses, postponable, refused
    cdef public object effect, undo


@cython.final
cdef class CallQueue:
    cdef readonly list queued, unanswered, failures
    cdef readonly object inbox, ended
    cdef readonly long long feeds, callbacks_received
    cdef public bint extended, holding
    cdef public object time_kind, joined_as, catch_up
    cdef list _outgoing, _arrivals, _refused, _held
    cdef object _write, _sending, _timer
    cdef bint _immediate, _timer_set
    cdef long long _unanswered_bytes

    cpdef queue(self, Call call)
    cpdef send_soon(self, bint large=*)
    cdef _set_timer(self)
    cpdef bint far_ahead(self)
    cpdef flush(self)

    @cython.locals(call=Call, queued=list, size=Py_ssize_t, count=Py_ssize_t)
    cdef _make_batch(self)

    @cython.locals(replies=Replies, arrivals=list, unanswered=list, count=Py_ssize_t)
    cpdef feed(self)

    @cython.locals(call=Call, response=bytes, responses=list, unanswered=list, index=Py_ssize_t, size=Py_ssize_t)
    @cython.locals(usual=bint)
    cdef _take_responses(self, Replies replies)
