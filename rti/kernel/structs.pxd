from rti.wire.writer cimport Writer

cdef class FederateStruct
cdef class RouteTableStruct


cdef class ClockStruct:
    cdef public object time, lookahead, request, requested, recheck_through
    cdef public tuple floor, limit, horizon, bound_rank, wake_rank
    cdef public bint regulating, constrained, asynchronous
    cdef public dict queue
    cdef public list queue_times, held, retractable_times
    cdef public long long times_last


cdef class HostStruct:
    cdef public list ready, effects, service_reports
    cdef public dict time_limits
    cdef public object now


cdef class FederationStruct:
    cdef public HostStruct host
    cdef public dict federates, instances, unranked_waiters
    cdef public list bounds, waiters
    cdef public long long last_serial
    cdef public bint unsettled, frozen, managing
    cdef public object pause, save
    cdef public object time_kind
    cdef public Writer writer


cdef class ConnectionStruct:
    cdef public HostStruct host
    cdef public FederateStruct federate
    cdef public list outbox
    cdef public object number, heard_at, undelivered
    cdef public long long callbacks_sent, reported
    cdef public bint connected, lagging


cdef class FederateStruct:
    cdef public bytes handle
    cdef public object name
    cdef public FederationStruct federation
    cdef public ClockStruct clock
    cdef public ConnectionStruct connection
    cdef public dict interaction_routes


cdef class InstanceStruct:
    cdef public RouteTableStruct routes
    cdef public frozenset parties
    cdef public bint deleted


cdef class RouteTableStruct:
    cdef public dict updates


cdef class UpdateRoutesStruct:
    cdef public dict groups, by_groups


cdef class RouteStruct:
    cdef public list copies
    cdef public frozenset parties, parameters
    cdef public long long uses
    cdef public bint ordered


cdef class CopyStruct:
    cdef public bytes subject_class, origin
    cdef public frozenset members
    cdef public list receivers
    cdef public bint ordered, constrained, conveys_regions, reduced
