cimport cython
from rti.kernel.time cimport bounds


@cython.locals(queue=dict, entries=list)
cpdef post_in_timestamp_order(list receivers, tuple entry, time)

cpdef post_in_receive_order(list receivers, tuple entry)
cdef list _outbox(connection)

@cython.locals(callbacks=list, entry=tuple)
cpdef bint hand_over(receiver, list entries) except -1

cpdef release_held(federate)

@cython.locals(entries=list)
cpdef list take_earliest(clock)

@cython.locals(times=list)
cpdef tidy(clock)

@cython.locals(times=list)
cpdef release_below(federate, tuple bound)
