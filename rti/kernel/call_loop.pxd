cimport cython
from rti.kernel.call cimport Call
from rti.kernel.time cimport grants


@cython.locals(responses=list)
cpdef list carry_out(connection, list calls, Call call)

@cython.locals(request=object, service=object)
cdef bytes _respond(connection, bytes data, Call call)

cdef bytes _invoke(connection, federate, service, request)
cdef _settle(federation)
