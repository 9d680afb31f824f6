cimport cython

from rti.client.connection.call_encoder cimport Field


cdef class MessageBase:
    cdef readonly bytes _callback
    cdef readonly object _names


cdef class ValuesBase:
    cdef readonly dict _encoded
    cdef readonly object _known
    cdef dict _fields

    @cython.locals(field=Field)
    cdef _decode(self, name, bytes data)
    cdef dict _decode_all(self)
