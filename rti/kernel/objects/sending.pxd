cimport cython
from rti.kernel.call cimport Call, logical_time
from rti.kernel.time cimport queues
from rti.wire.reader cimport HandleValues
from rti.wire.writer cimport Writer


@cython.final
@cython.freelist(4)
cdef class Stamp:
    cdef readonly object serial, time, record
    cdef readonly bytes encoded_time, retraction


@cython.locals(sent=Stamp)
cpdef Stamp stamp(sender, bytes encoded_time, bint prefers_timestamp_order)

@cython.locals(instances=dict, sent=Stamp)
cpdef bytes update(sender, Call call)

@cython.locals(groups=dict, entries=HandleValues, index=Py_ssize_t, touched=tuple)
cdef _cached_update_route(sender, instance, Call call)

cpdef bytes send(sender, Call call)
cpdef bytes send_directed(sender, Call call)

@cython.locals(parameters=frozenset, entries=HandleValues, index=Py_ssize_t)
cdef bint _allows(route, Call call) except -1

@cython.locals(sent=Stamp)
cdef bytes _post_interaction(sender, Call call, route, unsigned int number, bint target_deleted)

cdef bytes _response(Call call, Stamp sent)

@cython.locals(ordered=bint, constrained=bint, out=Writer, values_field=cython.uint, mark=Py_ssize_t)
cpdef post_message(
    sender, Stamp sent, copy, list receivers, unsigned int number,
    bytes subject, bytes target, bytes values, bytes tag, bytes regions,
)

cpdef write_time(Writer out, Stamp sent, bint ordered, bint constrained)

@cython.locals(counts=dict)
cpdef post(sender, Stamp sent, bytes callback, list receivers, bint ordered, bint constrained)
