from google.protobuf.internal import containers as _containers
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class Snapshot(_message.Message):
    __slots__ = ("release", "limits", "kernel", "sessions", "operator_streams")
    class LimitsEntry(_message.Message):
        __slots__ = ("key", "value")
        KEY_FIELD_NUMBER: _ClassVar[int]
        VALUE_FIELD_NUMBER: _ClassVar[int]
        key: str
        value: int
        def __init__(self, key: _Optional[str] = ..., value: _Optional[int] = ...) -> None: ...
    RELEASE_FIELD_NUMBER: _ClassVar[int]
    LIMITS_FIELD_NUMBER: _ClassVar[int]
    KERNEL_FIELD_NUMBER: _ClassVar[int]
    SESSIONS_FIELD_NUMBER: _ClassVar[int]
    OPERATOR_STREAMS_FIELD_NUMBER: _ClassVar[int]
    release: str
    limits: _containers.ScalarMap[str, int]
    kernel: bytes
    sessions: _containers.RepeatedCompositeFieldContainer[Session]
    operator_streams: _containers.RepeatedCompositeFieldContainer[OperatorStream]
    def __init__(self, release: _Optional[str] = ..., limits: _Optional[_Mapping[str, int]] = ..., kernel: _Optional[bytes] = ..., sessions: _Optional[_Iterable[_Union[Session, _Mapping]]] = ..., operator_streams: _Optional[_Iterable[_Union[OperatorStream, _Mapping]]] = ...) -> None: ...

class OperatorStream(_message.Message):
    __slots__ = ("key", "federation", "is_capture", "entries", "acknowledged", "ending")
    KEY_FIELD_NUMBER: _ClassVar[int]
    FEDERATION_FIELD_NUMBER: _ClassVar[int]
    IS_CAPTURE_FIELD_NUMBER: _ClassVar[int]
    ENTRIES_FIELD_NUMBER: _ClassVar[int]
    ACKNOWLEDGED_FIELD_NUMBER: _ClassVar[int]
    ENDING_FIELD_NUMBER: _ClassVar[int]
    key: str
    federation: str
    is_capture: bool
    entries: _containers.RepeatedScalarFieldContainer[bytes]
    acknowledged: int
    ending: str
    def __init__(self, key: _Optional[str] = ..., federation: _Optional[str] = ..., is_capture: bool = ..., entries: _Optional[_Iterable[bytes]] = ..., acknowledged: _Optional[int] = ..., ending: _Optional[str] = ...) -> None: ...

class OperatorStreamChange(_message.Message):
    __slots__ = ("key", "opened", "entry", "acknowledged", "ending", "closed")
    KEY_FIELD_NUMBER: _ClassVar[int]
    OPENED_FIELD_NUMBER: _ClassVar[int]
    ENTRY_FIELD_NUMBER: _ClassVar[int]
    ACKNOWLEDGED_FIELD_NUMBER: _ClassVar[int]
    ENDING_FIELD_NUMBER: _ClassVar[int]
    CLOSED_FIELD_NUMBER: _ClassVar[int]
    key: str
    opened: OperatorStream
    entry: bytes
    acknowledged: int
    ending: str
    closed: bool
    def __init__(self, key: _Optional[str] = ..., opened: _Optional[_Union[OperatorStream, _Mapping]] = ..., entry: _Optional[bytes] = ..., acknowledged: _Optional[int] = ..., ending: _Optional[str] = ..., closed: bool = ...) -> None: ...

class Session(_message.Message):
    __slots__ = ("id", "connection", "framing", "certificate", "identity", "sent", "received", "forgotten", "chunks", "chunk_numbers", "dropping", "dropped", "debugging")
    ID_FIELD_NUMBER: _ClassVar[int]
    CONNECTION_FIELD_NUMBER: _ClassVar[int]
    FRAMING_FIELD_NUMBER: _ClassVar[int]
    CERTIFICATE_FIELD_NUMBER: _ClassVar[int]
    IDENTITY_FIELD_NUMBER: _ClassVar[int]
    SENT_FIELD_NUMBER: _ClassVar[int]
    RECEIVED_FIELD_NUMBER: _ClassVar[int]
    FORGOTTEN_FIELD_NUMBER: _ClassVar[int]
    CHUNKS_FIELD_NUMBER: _ClassVar[int]
    CHUNK_NUMBERS_FIELD_NUMBER: _ClassVar[int]
    DROPPING_FIELD_NUMBER: _ClassVar[int]
    DROPPED_FIELD_NUMBER: _ClassVar[int]
    DEBUGGING_FIELD_NUMBER: _ClassVar[int]
    id: int
    connection: int
    framing: str
    certificate: str
    identity: Identity
    sent: int
    received: int
    forgotten: int
    chunks: _containers.RepeatedScalarFieldContainer[bytes]
    chunk_numbers: _containers.RepeatedScalarFieldContainer[int]
    dropping: bool
    dropped: int
    debugging: bool
    def __init__(self, id: _Optional[int] = ..., connection: _Optional[int] = ..., framing: _Optional[str] = ..., certificate: _Optional[str] = ..., identity: _Optional[_Union[Identity, _Mapping]] = ..., sent: _Optional[int] = ..., received: _Optional[int] = ..., forgotten: _Optional[int] = ..., chunks: _Optional[_Iterable[bytes]] = ..., chunk_numbers: _Optional[_Iterable[int]] = ..., dropping: bool = ..., dropped: _Optional[int] = ..., debugging: bool = ...) -> None: ...

class Identity(_message.Message):
    __slots__ = ("name", "federations", "operator")
    NAME_FIELD_NUMBER: _ClassVar[int]
    FEDERATIONS_FIELD_NUMBER: _ClassVar[int]
    OPERATOR_FIELD_NUMBER: _ClassVar[int]
    name: str
    federations: _containers.RepeatedScalarFieldContainer[str]
    operator: bool
    def __init__(self, name: _Optional[str] = ..., federations: _Optional[_Iterable[str]] = ..., operator: bool = ...) -> None: ...

class Input(_message.Message):
    __slots__ = ("session", "acknowledged", "received", "answered", "calls", "opened", "identified", "reframed", "control", "dropping", "told", "evicted", "closed", "operation", "tick", "stored", "loaded", "debugging", "operator_stream")
    SESSION_FIELD_NUMBER: _ClassVar[int]
    ACKNOWLEDGED_FIELD_NUMBER: _ClassVar[int]
    RECEIVED_FIELD_NUMBER: _ClassVar[int]
    ANSWERED_FIELD_NUMBER: _ClassVar[int]
    CALLS_FIELD_NUMBER: _ClassVar[int]
    OPENED_FIELD_NUMBER: _ClassVar[int]
    IDENTIFIED_FIELD_NUMBER: _ClassVar[int]
    REFRAMED_FIELD_NUMBER: _ClassVar[int]
    CONTROL_FIELD_NUMBER: _ClassVar[int]
    DROPPING_FIELD_NUMBER: _ClassVar[int]
    TOLD_FIELD_NUMBER: _ClassVar[int]
    EVICTED_FIELD_NUMBER: _ClassVar[int]
    CLOSED_FIELD_NUMBER: _ClassVar[int]
    OPERATION_FIELD_NUMBER: _ClassVar[int]
    TICK_FIELD_NUMBER: _ClassVar[int]
    STORED_FIELD_NUMBER: _ClassVar[int]
    LOADED_FIELD_NUMBER: _ClassVar[int]
    DEBUGGING_FIELD_NUMBER: _ClassVar[int]
    OPERATOR_STREAM_FIELD_NUMBER: _ClassVar[int]
    session: int
    acknowledged: int
    received: int
    answered: int
    calls: Calls
    opened: Opened
    identified: Identity
    reframed: str
    control: bytes
    dropping: bool
    told: bytes
    evicted: str
    closed: str
    operation: Operation
    tick: float
    stored: Stored
    loaded: Loaded
    debugging: bool
    operator_stream: OperatorStreamChange
    def __init__(self, session: _Optional[int] = ..., acknowledged: _Optional[int] = ..., received: _Optional[int] = ..., answered: _Optional[int] = ..., calls: _Optional[_Union[Calls, _Mapping]] = ..., opened: _Optional[_Union[Opened, _Mapping]] = ..., identified: _Optional[_Union[Identity, _Mapping]] = ..., reframed: _Optional[str] = ..., control: _Optional[bytes] = ..., dropping: bool = ..., told: _Optional[bytes] = ..., evicted: _Optional[str] = ..., closed: _Optional[str] = ..., operation: _Optional[_Union[Operation, _Mapping]] = ..., tick: _Optional[float] = ..., stored: _Optional[_Union[Stored, _Mapping]] = ..., loaded: _Optional[_Union[Loaded, _Mapping]] = ..., debugging: bool = ..., operator_stream: _Optional[_Union[OperatorStreamChange, _Mapping]] = ...) -> None: ...

class Calls(_message.Message):
    __slots__ = ("batch", "now", "numbers", "refusals")
    class RefusalsEntry(_message.Message):
        __slots__ = ("key", "value")
        KEY_FIELD_NUMBER: _ClassVar[int]
        VALUE_FIELD_NUMBER: _ClassVar[int]
        key: int
        value: bytes
        def __init__(self, key: _Optional[int] = ..., value: _Optional[bytes] = ...) -> None: ...
    BATCH_FIELD_NUMBER: _ClassVar[int]
    NOW_FIELD_NUMBER: _ClassVar[int]
    NUMBERS_FIELD_NUMBER: _ClassVar[int]
    REFUSALS_FIELD_NUMBER: _ClassVar[int]
    batch: bytes
    now: float
    numbers: _containers.RepeatedScalarFieldContainer[int]
    refusals: _containers.ScalarMap[int, bytes]
    def __init__(self, batch: _Optional[bytes] = ..., now: _Optional[float] = ..., numbers: _Optional[_Iterable[int]] = ..., refusals: _Optional[_Mapping[int, bytes]] = ...) -> None: ...

class Opened(_message.Message):
    __slots__ = ("framing", "certificate", "host")
    FRAMING_FIELD_NUMBER: _ClassVar[int]
    CERTIFICATE_FIELD_NUMBER: _ClassVar[int]
    HOST_FIELD_NUMBER: _ClassVar[int]
    framing: str
    certificate: str
    host: str
    def __init__(self, framing: _Optional[str] = ..., certificate: _Optional[str] = ..., host: _Optional[str] = ...) -> None: ...

class Operation(_message.Message):
    __slots__ = ("name", "arguments")
    NAME_FIELD_NUMBER: _ClassVar[int]
    ARGUMENTS_FIELD_NUMBER: _ClassVar[int]
    name: str
    arguments: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, name: _Optional[str] = ..., arguments: _Optional[_Iterable[str]] = ...) -> None: ...

class Stored(_message.Message):
    __slots__ = ("error",)
    ERROR_FIELD_NUMBER: _ClassVar[int]
    error: str
    def __init__(self, error: _Optional[str] = ...) -> None: ...

class Loaded(_message.Message):
    __slots__ = ("data",)
    DATA_FIELD_NUMBER: _ClassVar[int]
    data: bytes
    def __init__(self, data: _Optional[bytes] = ...) -> None: ...
