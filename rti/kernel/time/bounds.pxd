cimport cython
from rti.kernel.structs cimport ClockStruct, FederateStruct

cdef frozenset _RANKED

cpdef tuple promise(FederateStruct federate, time)
cpdef bint at_most(tuple first, tuple second) except -1
cpdef target(ClockStruct clock)
cpdef tuple needed(ClockStruct clock)

@cython.locals(waiting=bint, bound=tuple, wake=tuple)
cpdef rank(FederateStruct federate)

cdef tuple _move(list ranking, tuple present, tuple bound, bytes handle)
