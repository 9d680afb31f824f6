cimport cython
from rti.kernel.call cimport Call, logical_time
from rti.kernel.time cimport bounds, queues
from rti.wire.writer cimport Writer


@cython.locals(first_waiter=tuple)
cpdef advance(federate, Call call)

cpdef wait(federate, request, time)
cpdef tuple least_bound(federation)
cpdef tuple ceiling(federation, bint constrained)

@cython.locals(waiters=list)
cpdef settle(federation)

cdef _serve_ranked(federate, tuple safe)
cdef _serve_unranked(federate)

@cython.locals(out=Writer, mark=Py_ssize_t)
cdef _grant(federate, time)

cdef bytes _arrive(federate, time)
