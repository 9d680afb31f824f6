cimport cython
from libc.stdint cimport int64_t, uint32_t

from rti.client.connection.call_queue cimport Call
from rti.omt.codecs.codec cimport Codec
from rti.wire.writer cimport Writer

cdef list _spare_writers

cdef Writer _borrow_writer()
cdef Call _finish(Writer out, Py_ssize_t mark)


@cython.final
cdef class Field:
    cdef readonly object name
    cdef readonly bytes handle
    cdef readonly Codec codec
    cdef readonly bint timestamp_order
    cdef readonly int64_t number


@cython.locals(mark=Py_ssize_t)
cdef _write_value(Writer out, Field field, value)
cdef _write_tag(Writer out, uint32_t number, tag)


@cython.final
cdef class ValuesService:
    cdef uint32_t _timed, _untimed

    @cython.locals(call=Py_ssize_t, mark=Py_ssize_t, number=uint32_t)
    cpdef Call encode(self, bytes subject, bytes target, dict fields, values, list regions, tag, time, bint integer_time)
