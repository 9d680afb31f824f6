cimport cython
from rti.kernel.call cimport Call, Layout
from rti.kernel.structs cimport ConnectionStruct, FederateStruct, FederationStruct, HostStruct
from rti.kernel.time cimport grants
from rti.wire.reader cimport Reader

cdef dict _LAYOUTS
cdef int _REFUSED


@cython.locals(response=bytes)
cpdef bint any_refused(list responses) except -1


cdef class CallLoop:
    cdef public HostStruct _host
    cdef Call _call

    @cython.locals(responses=list)
    cpdef list call_batch(self, ConnectionStruct connection, list calls, now)

    @cython.locals(connection=ConnectionStruct, taken=list)
    cpdef list take_ready(self)

    cpdef bint has_effects(self) except -1

    cpdef bint has_service_reports(self) except -1


@cython.locals(layout=Layout, federate=FederateStruct, federation=FederationStruct, name=object, subject=object)
cdef bytes _respond(ConnectionStruct connection, bytes data, Call call)

@cython.locals(reader=Reader)
cdef bytes _take_report(ConnectionStruct connection, bytes data)

cdef _serialise(service, answer)
cdef _settle(FederationStruct federation)
