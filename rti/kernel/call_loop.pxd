cimport cython
from rti.kernel.call cimport Call
from rti.kernel.time cimport grants


@cython.locals(key=int, response=bytes)
cpdef bint any_refused(list responses) except -1

@cython.locals(responses=list)
cpdef list carry_out(connection, list calls, Call call)

@cython.locals(answer=object, service=object, subject=object)
cdef bytes _respond(connection, bytes data, Call call)

cdef bytes _serialise(service, answer)
cdef _settle(federation)
