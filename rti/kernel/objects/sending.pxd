cimport cython
from rti.kernel.call cimport Call
from rti.kernel.structs cimport CopyStruct, FederateStruct, InstanceStruct, RouteStruct, UpdateRoutesStruct
from rti.kernel.time cimport queues
from rti.wire.outgoing cimport message_callback, retraction_handle, time_fields

cdef unsigned int _REFLECT, _RECEIVE, _RECEIVE_DIRECTED, _SERIAL_MASK


@cython.final
@cython.no_gc
@cython.freelist(4)
cdef class Stamp:
    cdef readonly object serial, time, record
    cdef readonly bytes encoded_time, retraction


cdef Stamp _stamp_call(FederateStruct sender, Call call, RouteStruct route)

@cython.locals(sent=Stamp, serial=cython.longlong, regulating=bint)
cdef Stamp _stamp(FederateStruct sender, bytes encoded_time, time, bint prefers_timestamp_order)

@cython.locals(instance=InstanceStruct, route=RouteStruct, copy=CopyStruct)
cpdef bytes update(FederateStruct sender, Call call)

@cython.locals(routes=UpdateRoutesStruct, index=Py_ssize_t, touched=tuple)
cdef RouteStruct _cached_update_route(FederateStruct sender, InstanceStruct instance, Call call)

@cython.locals(route=RouteStruct)
cpdef bytes send(FederateStruct sender, Call call)

@cython.locals(instance=InstanceStruct, route=RouteStruct)
cpdef bytes send_directed(FederateStruct sender, Call call)

@cython.locals(index=Py_ssize_t)
cdef bint _allows(RouteStruct route, Call call) except -1

@cython.locals(copy=CopyStruct)
cdef bytes _post_interaction(FederateStruct sender, Call call, RouteStruct route, unsigned int number, bint target_deleted)

cdef bytes _response(Call call, Stamp sent)

@cython.locals(retraction=bytes, origin=bytes)
cpdef post_message(
    FederateStruct sender, Stamp sent, CopyStruct copy, list receivers, unsigned int number,
    bytes subject, bytes target, bytes values, bytes tag, bytes regions,
)

@cython.locals(counts=dict)
cpdef post(FederateStruct sender, Stamp sent, bytes callback, list receivers, bint ordered, bint constrained)
