from rti.wire.generated import datatypes_pb2 as _datatypes_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class Column(_message.Message):
    __slots__ = ("attribute", "width", "values")
    ATTRIBUTE_FIELD_NUMBER: _ClassVar[int]
    WIDTH_FIELD_NUMBER: _ClassVar[int]
    VALUES_FIELD_NUMBER: _ClassVar[int]
    attribute: _datatypes_pb2.AttributeHandle
    width: int
    values: bytes
    def __init__(self, attribute: _Optional[_Union[_datatypes_pb2.AttributeHandle, _Mapping]] = ..., width: _Optional[int] = ..., values: _Optional[bytes] = ...) -> None: ...

class UpdateBlockRequest(_message.Message):
    __slots__ = ("objectInstances", "columns", "userSuppliedTag", "optionalTime")
    OBJECTINSTANCES_FIELD_NUMBER: _ClassVar[int]
    COLUMNS_FIELD_NUMBER: _ClassVar[int]
    USERSUPPLIEDTAG_FIELD_NUMBER: _ClassVar[int]
    OPTIONALTIME_FIELD_NUMBER: _ClassVar[int]
    objectInstances: bytes
    columns: _containers.RepeatedCompositeFieldContainer[Column]
    userSuppliedTag: bytes
    optionalTime: _datatypes_pb2.LogicalTime
    def __init__(self, objectInstances: _Optional[bytes] = ..., columns: _Optional[_Iterable[_Union[Column, _Mapping]]] = ..., userSuppliedTag: _Optional[bytes] = ..., optionalTime: _Optional[_Union[_datatypes_pb2.LogicalTime, _Mapping]] = ...) -> None: ...

class UpdateBlockResponse(_message.Message):
    __slots__ = ("result",)
    RESULT_FIELD_NUMBER: _ClassVar[int]
    result: _datatypes_pb2.MessageRetractionReturn
    def __init__(self, result: _Optional[_Union[_datatypes_pb2.MessageRetractionReturn, _Mapping]] = ...) -> None: ...

class SetBlockDeliveryRequest(_message.Message):
    __slots__ = ("objectClass", "value")
    OBJECTCLASS_FIELD_NUMBER: _ClassVar[int]
    VALUE_FIELD_NUMBER: _ClassVar[int]
    objectClass: _datatypes_pb2.ObjectClassHandle
    value: bool
    def __init__(self, objectClass: _Optional[_Union[_datatypes_pb2.ObjectClassHandle, _Mapping]] = ..., value: bool = ...) -> None: ...

class SetBlockDeliveryResponse(_message.Message):
    __slots__ = ()
    def __init__(self) -> None: ...

class ReflectBlock(_message.Message):
    __slots__ = ("objectInstances", "columns", "userSuppliedTag", "transportationType", "producingFederate", "objectClass", "optionalTime", "sentOrderType", "receivedOrderType", "optionalRetraction")
    OBJECTINSTANCES_FIELD_NUMBER: _ClassVar[int]
    COLUMNS_FIELD_NUMBER: _ClassVar[int]
    USERSUPPLIEDTAG_FIELD_NUMBER: _ClassVar[int]
    TRANSPORTATIONTYPE_FIELD_NUMBER: _ClassVar[int]
    PRODUCINGFEDERATE_FIELD_NUMBER: _ClassVar[int]
    OBJECTCLASS_FIELD_NUMBER: _ClassVar[int]
    OPTIONALTIME_FIELD_NUMBER: _ClassVar[int]
    SENTORDERTYPE_FIELD_NUMBER: _ClassVar[int]
    RECEIVEDORDERTYPE_FIELD_NUMBER: _ClassVar[int]
    OPTIONALRETRACTION_FIELD_NUMBER: _ClassVar[int]
    objectInstances: bytes
    columns: _containers.RepeatedCompositeFieldContainer[Column]
    userSuppliedTag: bytes
    transportationType: _datatypes_pb2.TransportationTypeHandle
    producingFederate: _datatypes_pb2.FederateHandle
    objectClass: _datatypes_pb2.ObjectClassHandle
    optionalTime: _datatypes_pb2.LogicalTime
    sentOrderType: _datatypes_pb2.OrderType
    receivedOrderType: _datatypes_pb2.OrderType
    optionalRetraction: _datatypes_pb2.MessageRetractionHandle
    def __init__(self, objectInstances: _Optional[bytes] = ..., columns: _Optional[_Iterable[_Union[Column, _Mapping]]] = ..., userSuppliedTag: _Optional[bytes] = ..., transportationType: _Optional[_Union[_datatypes_pb2.TransportationTypeHandle, _Mapping]] = ..., producingFederate: _Optional[_Union[_datatypes_pb2.FederateHandle, _Mapping]] = ..., objectClass: _Optional[_Union[_datatypes_pb2.ObjectClassHandle, _Mapping]] = ..., optionalTime: _Optional[_Union[_datatypes_pb2.LogicalTime, _Mapping]] = ..., sentOrderType: _Optional[_Union[_datatypes_pb2.OrderType, str]] = ..., receivedOrderType: _Optional[_Union[_datatypes_pb2.OrderType, str]] = ..., optionalRetraction: _Optional[_Union[_datatypes_pb2.MessageRetractionHandle, _Mapping]] = ...) -> None: ...

class ReachSynchronizationPointRequest(_message.Message):
    __slots__ = ("synchronizationPointLabel", "federates")
    SYNCHRONIZATIONPOINTLABEL_FIELD_NUMBER: _ClassVar[int]
    FEDERATES_FIELD_NUMBER: _ClassVar[int]
    synchronizationPointLabel: str
    federates: int
    def __init__(self, synchronizationPointLabel: _Optional[str] = ..., federates: _Optional[int] = ...) -> None: ...

class ReachSynchronizationPointResponse(_message.Message):
    __slots__ = ()
    def __init__(self) -> None: ...

class StoreFederateStateRequest(_message.Message):
    __slots__ = ("state", "failure")
    STATE_FIELD_NUMBER: _ClassVar[int]
    FAILURE_FIELD_NUMBER: _ClassVar[int]
    state: bytes
    failure: str
    def __init__(self, state: _Optional[bytes] = ..., failure: _Optional[str] = ...) -> None: ...

class StoreFederateStateResponse(_message.Message):
    __slots__ = ()
    def __init__(self) -> None: ...

class FetchFederateStateRequest(_message.Message):
    __slots__ = ()
    def __init__(self) -> None: ...

class FetchFederateStateResponse(_message.Message):
    __slots__ = ("result",)
    RESULT_FIELD_NUMBER: _ClassVar[int]
    result: bytes
    def __init__(self, result: _Optional[bytes] = ...) -> None: ...

class ExplainWaitRequest(_message.Message):
    __slots__ = ()
    def __init__(self) -> None: ...

class ExplainWaitResponse(_message.Message):
    __slots__ = ("result",)
    RESULT_FIELD_NUMBER: _ClassVar[int]
    result: str
    def __init__(self, result: _Optional[str] = ...) -> None: ...
