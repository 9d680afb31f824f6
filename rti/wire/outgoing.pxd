from libc.stdint cimport uint32_t, uint64_t

cpdef bytes retraction_handle(bytes sender, uint64_t serial)
cpdef bytes time_fields(bytes time, bytes retraction, bint constrained)
cpdef bytes message_callback(
    uint32_t number, bytes subject, bytes target, bytes values, bytes tag, bytes origin, bytes ending
)
cpdef bytes frame_row(list payloads, answered, uint64_t sent, uint64_t session, uint32_t received, uint32_t kind)
