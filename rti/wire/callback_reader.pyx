"""The compiled version of `callback_reader.py`, which documents the interface."""

cimport cython
from cpython.bytes cimport PyBytes_AS_STRING, PyBytes_FromStringAndSize

cdef int _UNUSUAL = 0, _REFLECTION = 1, _INTERACTION = 2, _GRANT = 3
UNUSUAL, REFLECTION, INTERACTION, GRANT = range(4)

cdef enum:
    # The callbacks, and the fields that reflections and interactions share.
    REFLECT = 31
    TIMED_REFLECT = 32
    RECEIVE = 33
    TIMED_RECEIVE = 34
    TIME_ADVANCE_GRANT = 61
    SUBJECT = 1
    VALUES = 2
    SENDER = 5
    TIME = 7


cpdef bytes part(bytes data, Py_ssize_t start, Py_ssize_t end):
    if not 0 <= start <= end <= len(data):
        return data[start:end]
    return PyBytes_FromStringAndSize(PyBytes_AS_STRING(data) + start, end - start)


@cython.final
cdef class CallbackReader:
    def __cinit__(self, bint integer_time):
        self._integer_time, self._last_sender = integer_time, -1
        self._envelope, self._fields, self._entries = Reader(), Fields(), HandleValues()
        self.subject = self.sender = b""

    cpdef int read(self, bytes data) except -1:
        cdef Fields fields = self._fields
        cdef int number = self._envelope.only(data, 0, len(data))
        if not (REFLECT <= number <= TIMED_RECEIVE or number == TIME_ADVANCE_GRANT):
            return _UNUSUAL
        if not fields.split(data, self._envelope.start, self._envelope.end):
            return _UNUSUAL
        if number == TIME_ADVANCE_GRANT:
            self.time = fields.time(1, self._integer_time)
            return _UNUSUAL if self.time is None else _GRANT
        self.time = None
        if number == TIMED_REFLECT or number == TIMED_RECEIVE:
            self.time = fields.time(TIME, self._integer_time)
            if self.time is None:
                return _UNUSUAL
        # Messages come by sender, and the same bytes object need not be hashed again.
        cdef long long sender = fields.handle(SENDER)
        if sender < 0 or sender != self._last_sender:
            self.sender = fields.wrapped(SENDER)
            self._last_sender = sender
        self.subject = fields.wrapped(SUBJECT)
        if self.subject is None or self.sender is None:
            return _UNUSUAL
        return _REFLECTION if number <= TIMED_REFLECT else _INTERACTION

    cpdef dict values(self, dict names):
        cdef Fields fields = self._fields
        cdef HandleValues entries = self._entries
        cdef dict found = {}
        cdef Py_ssize_t index
        if not entries.split(fields.data, fields.start(VALUES), fields.end(VALUES)):
            return None
        for index in range(entries.count):
            name = names.get(entries.handle(index))
            if name is not None:
                found[name] = part(fields.data, entries.start(index), entries.end(index))
        return found
