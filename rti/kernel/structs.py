"""The C layouts of the records that the data path uses most.

structs.pxd gives each class here some of a record's fields, and `records.laid_out_as` makes it that record's base
class. Compiled code then reads those fields directly, and any other field as Python does. When this module is
interpreted the classes are empty, and the records are plain dataclasses.
"""


class ClockStruct:
    pass


class HostStruct:
    pass


class FederationStruct:
    pass


class ConnectionStruct:
    pass


class FederateStruct:
    pass


class InstanceStruct:
    pass


class RouteTableStruct:
    pass


class UpdateRoutesStruct:
    pass


class RouteStruct:
    pass


class CopyStruct:
    pass
