cimport cython
from rti.kernel.structs cimport ClockStruct, ConnectionStruct, FederateStruct
from rti.kernel.time cimport bounds


@cython.locals(receiver=FederateStruct, entries=list)
cpdef post_in_timestamp_order(list receivers, tuple entry, time)

@cython.locals(receiver=FederateStruct, connection=ConnectionStruct)
cpdef post_in_receive_order(list receivers, tuple entry)

cpdef deliver(FederateStruct receiver, bytes callback)
cdef list _outbox(ConnectionStruct connection)

@cython.locals(callbacks=list, entry=tuple, doubtful=object, connection=ConnectionStruct)
cpdef bint hand_over(FederateStruct receiver, list entries) except -1

cpdef release_held(FederateStruct federate)

@cython.locals(entries=list, entry=tuple, previous=tuple, index=Py_ssize_t)
cpdef list take_earliest(ClockStruct clock)

cpdef tidy(ClockStruct clock)
cpdef release_below(FederateStruct federate, tuple bound)
