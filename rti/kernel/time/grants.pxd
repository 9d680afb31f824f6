cimport cython
from rti.kernel.call cimport Call, empty_writer
from rti.kernel.structs cimport FederateStruct, FederationStruct
from rti.kernel.time cimport bounds, queues

cdef unsigned int _GRANT


@cython.locals(first_waiter=tuple)
cpdef advance(FederateStruct federate, Call call)

cpdef wait(FederateStruct federate, request, time)

@cython.locals(least=tuple)
cpdef tuple least_bound(FederationStruct federation)

cpdef tuple ceiling(FederationStruct federation, bint constrained)

@cython.locals(first=tuple)
cpdef settle(FederationStruct federation)

cdef _serve_ranked(FederateStruct federate, tuple safe)
cdef _serve_unranked(FederateStruct federate)
cdef _flush(FederateStruct federate)

@cython.locals(mark=Py_ssize_t)
cdef _grant(FederateStruct federate, time)

cdef _arrive_and_box(FederateStruct federate, time)
cdef _arrive(FederateStruct federate, time)
