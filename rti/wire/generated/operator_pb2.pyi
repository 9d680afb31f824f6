from google.protobuf.internal import containers as _containers
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class StatusRequest(_message.Message):
    __slots__ = ("federation",)
    FEDERATION_FIELD_NUMBER: _ClassVar[int]
    federation: str
    def __init__(self, federation: _Optional[str] = ...) -> None: ...

class FederationRequest(_message.Message):
    __slots__ = ("federation",)
    FEDERATION_FIELD_NUMBER: _ClassVar[int]
    federation: str
    def __init__(self, federation: _Optional[str] = ...) -> None: ...

class SpeedRequest(_message.Message):
    __slots__ = ("federation", "speed")
    FEDERATION_FIELD_NUMBER: _ClassVar[int]
    SPEED_FIELD_NUMBER: _ClassVar[int]
    federation: str
    speed: float
    def __init__(self, federation: _Optional[str] = ..., speed: _Optional[float] = ...) -> None: ...

class SaveRequest(_message.Message):
    __slots__ = ("federation", "label", "patience")
    FEDERATION_FIELD_NUMBER: _ClassVar[int]
    LABEL_FIELD_NUMBER: _ClassVar[int]
    PATIENCE_FIELD_NUMBER: _ClassVar[int]
    federation: str
    label: str
    patience: float
    def __init__(self, federation: _Optional[str] = ..., label: _Optional[str] = ..., patience: _Optional[float] = ...) -> None: ...

class ResignRequest(_message.Message):
    __slots__ = ("federation", "federate", "reason")
    FEDERATION_FIELD_NUMBER: _ClassVar[int]
    FEDERATE_FIELD_NUMBER: _ClassVar[int]
    REASON_FIELD_NUMBER: _ClassVar[int]
    federation: str
    federate: str
    reason: str
    def __init__(self, federation: _Optional[str] = ..., federate: _Optional[str] = ..., reason: _Optional[str] = ...) -> None: ...

class TimeValue(_message.Message):
    __slots__ = ("real", "whole")
    REAL_FIELD_NUMBER: _ClassVar[int]
    WHOLE_FIELD_NUMBER: _ClassVar[int]
    real: float
    whole: int
    def __init__(self, real: _Optional[float] = ..., whole: _Optional[int] = ...) -> None: ...

class StatusReport(_message.Message):
    __slots__ = ("federations",)
    FEDERATIONS_FIELD_NUMBER: _ClassVar[int]
    federations: _containers.RepeatedCompositeFieldContainer[FederationStatus]
    def __init__(self, federations: _Optional[_Iterable[_Union[FederationStatus, _Mapping]]] = ...) -> None: ...

class FederationStatus(_message.Message):
    __slots__ = ("name", "state", "time_kind", "time", "time_rate", "speed", "objects", "synchronization_points", "bottleneck", "federates", "notices")
    NAME_FIELD_NUMBER: _ClassVar[int]
    STATE_FIELD_NUMBER: _ClassVar[int]
    TIME_KIND_FIELD_NUMBER: _ClassVar[int]
    TIME_FIELD_NUMBER: _ClassVar[int]
    TIME_RATE_FIELD_NUMBER: _ClassVar[int]
    SPEED_FIELD_NUMBER: _ClassVar[int]
    OBJECTS_FIELD_NUMBER: _ClassVar[int]
    SYNCHRONIZATION_POINTS_FIELD_NUMBER: _ClassVar[int]
    BOTTLENECK_FIELD_NUMBER: _ClassVar[int]
    FEDERATES_FIELD_NUMBER: _ClassVar[int]
    NOTICES_FIELD_NUMBER: _ClassVar[int]
    name: str
    state: str
    time_kind: str
    time: TimeValue
    time_rate: float
    speed: float
    objects: int
    synchronization_points: _containers.RepeatedScalarFieldContainer[str]
    bottleneck: str
    federates: _containers.RepeatedCompositeFieldContainer[FederateStatus]
    notices: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, name: _Optional[str] = ..., state: _Optional[str] = ..., time_kind: _Optional[str] = ..., time: _Optional[_Union[TimeValue, _Mapping]] = ..., time_rate: _Optional[float] = ..., speed: _Optional[float] = ..., objects: _Optional[int] = ..., synchronization_points: _Optional[_Iterable[str]] = ..., bottleneck: _Optional[str] = ..., federates: _Optional[_Iterable[_Union[FederateStatus, _Mapping]]] = ..., notices: _Optional[_Iterable[str]] = ...) -> None: ...

class FederateStatus(_message.Message):
    __slots__ = ("name", "type", "door", "connected", "regulating", "constrained", "time", "lookahead", "request", "requested", "silent_seconds", "times_last", "steps", "calls", "callbacks", "steps_per_second", "calls_per_second", "callbacks_per_second", "queued_messages", "unsent_bytes", "thinned", "bound", "waiting")
    NAME_FIELD_NUMBER: _ClassVar[int]
    TYPE_FIELD_NUMBER: _ClassVar[int]
    DOOR_FIELD_NUMBER: _ClassVar[int]
    CONNECTED_FIELD_NUMBER: _ClassVar[int]
    REGULATING_FIELD_NUMBER: _ClassVar[int]
    CONSTRAINED_FIELD_NUMBER: _ClassVar[int]
    TIME_FIELD_NUMBER: _ClassVar[int]
    LOOKAHEAD_FIELD_NUMBER: _ClassVar[int]
    REQUEST_FIELD_NUMBER: _ClassVar[int]
    REQUESTED_FIELD_NUMBER: _ClassVar[int]
    SILENT_SECONDS_FIELD_NUMBER: _ClassVar[int]
    TIMES_LAST_FIELD_NUMBER: _ClassVar[int]
    STEPS_FIELD_NUMBER: _ClassVar[int]
    CALLS_FIELD_NUMBER: _ClassVar[int]
    CALLBACKS_FIELD_NUMBER: _ClassVar[int]
    STEPS_PER_SECOND_FIELD_NUMBER: _ClassVar[int]
    CALLS_PER_SECOND_FIELD_NUMBER: _ClassVar[int]
    CALLBACKS_PER_SECOND_FIELD_NUMBER: _ClassVar[int]
    QUEUED_MESSAGES_FIELD_NUMBER: _ClassVar[int]
    UNSENT_BYTES_FIELD_NUMBER: _ClassVar[int]
    THINNED_FIELD_NUMBER: _ClassVar[int]
    BOUND_FIELD_NUMBER: _ClassVar[int]
    WAITING_FIELD_NUMBER: _ClassVar[int]
    name: str
    type: str
    door: str
    connected: bool
    regulating: bool
    constrained: bool
    time: TimeValue
    lookahead: TimeValue
    request: str
    requested: TimeValue
    silent_seconds: float
    times_last: int
    steps: int
    calls: int
    callbacks: int
    steps_per_second: float
    calls_per_second: float
    callbacks_per_second: float
    queued_messages: int
    unsent_bytes: int
    thinned: int
    bound: TimeValue
    waiting: bool
    def __init__(self, name: _Optional[str] = ..., type: _Optional[str] = ..., door: _Optional[str] = ..., connected: bool = ..., regulating: bool = ..., constrained: bool = ..., time: _Optional[_Union[TimeValue, _Mapping]] = ..., lookahead: _Optional[_Union[TimeValue, _Mapping]] = ..., request: _Optional[str] = ..., requested: _Optional[_Union[TimeValue, _Mapping]] = ..., silent_seconds: _Optional[float] = ..., times_last: _Optional[int] = ..., steps: _Optional[int] = ..., calls: _Optional[int] = ..., callbacks: _Optional[int] = ..., steps_per_second: _Optional[float] = ..., calls_per_second: _Optional[float] = ..., callbacks_per_second: _Optional[float] = ..., queued_messages: _Optional[int] = ..., unsent_bytes: _Optional[int] = ..., thinned: _Optional[int] = ..., bound: _Optional[_Union[TimeValue, _Mapping]] = ..., waiting: bool = ...) -> None: ...

class WaitReport(_message.Message):
    __slots__ = ("federation", "waiting", "root_causes", "blockers", "unpublished")
    class Wait(_message.Message):
        __slots__ = ("federate", "blocked_by", "reason")
        FEDERATE_FIELD_NUMBER: _ClassVar[int]
        BLOCKED_BY_FIELD_NUMBER: _ClassVar[int]
        REASON_FIELD_NUMBER: _ClassVar[int]
        federate: str
        blocked_by: _containers.RepeatedScalarFieldContainer[str]
        reason: str
        def __init__(self, federate: _Optional[str] = ..., blocked_by: _Optional[_Iterable[str]] = ..., reason: _Optional[str] = ...) -> None: ...
    class Unpublished(_message.Message):
        __slots__ = ("federate", "name")
        FEDERATE_FIELD_NUMBER: _ClassVar[int]
        NAME_FIELD_NUMBER: _ClassVar[int]
        federate: str
        name: str
        def __init__(self, federate: _Optional[str] = ..., name: _Optional[str] = ...) -> None: ...
    FEDERATION_FIELD_NUMBER: _ClassVar[int]
    WAITING_FIELD_NUMBER: _ClassVar[int]
    ROOT_CAUSES_FIELD_NUMBER: _ClassVar[int]
    BLOCKERS_FIELD_NUMBER: _ClassVar[int]
    UNPUBLISHED_FIELD_NUMBER: _ClassVar[int]
    federation: str
    waiting: _containers.RepeatedCompositeFieldContainer[WaitReport.Wait]
    root_causes: _containers.RepeatedScalarFieldContainer[str]
    blockers: _containers.RepeatedScalarFieldContainer[str]
    unpublished: _containers.RepeatedCompositeFieldContainer[WaitReport.Unpublished]
    def __init__(self, federation: _Optional[str] = ..., waiting: _Optional[_Iterable[_Union[WaitReport.Wait, _Mapping]]] = ..., root_causes: _Optional[_Iterable[str]] = ..., blockers: _Optional[_Iterable[str]] = ..., unpublished: _Optional[_Iterable[_Union[WaitReport.Unpublished, _Mapping]]] = ...) -> None: ...

class ProbeRequest(_message.Message):
    __slots__ = ()
    def __init__(self) -> None: ...

class ProbeReply(_message.Message):
    __slots__ = ("now",)
    NOW_FIELD_NUMBER: _ClassVar[int]
    now: float
    def __init__(self, now: _Optional[float] = ...) -> None: ...

class Pace(_message.Message):
    __slots__ = ("started", "paused", "speed", "unit", "origin", "origin_at")
    STARTED_FIELD_NUMBER: _ClassVar[int]
    PAUSED_FIELD_NUMBER: _ClassVar[int]
    SPEED_FIELD_NUMBER: _ClassVar[int]
    UNIT_FIELD_NUMBER: _ClassVar[int]
    ORIGIN_FIELD_NUMBER: _ClassVar[int]
    ORIGIN_AT_FIELD_NUMBER: _ClassVar[int]
    started: bool
    paused: bool
    speed: float
    unit: float
    origin: float
    origin_at: float
    def __init__(self, started: bool = ..., paused: bool = ..., speed: _Optional[float] = ..., unit: _Optional[float] = ..., origin: _Optional[float] = ..., origin_at: _Optional[float] = ...) -> None: ...

class StartClockRequest(_message.Message):
    __slots__ = ("federation", "speed", "unit", "origin", "origin_at", "restart")
    FEDERATION_FIELD_NUMBER: _ClassVar[int]
    SPEED_FIELD_NUMBER: _ClassVar[int]
    UNIT_FIELD_NUMBER: _ClassVar[int]
    ORIGIN_FIELD_NUMBER: _ClassVar[int]
    ORIGIN_AT_FIELD_NUMBER: _ClassVar[int]
    RESTART_FIELD_NUMBER: _ClassVar[int]
    federation: str
    speed: float
    unit: float
    origin: float
    origin_at: float
    restart: bool
    def __init__(self, federation: _Optional[str] = ..., speed: _Optional[float] = ..., unit: _Optional[float] = ..., origin: _Optional[float] = ..., origin_at: _Optional[float] = ..., restart: bool = ...) -> None: ...

class LimitRequest(_message.Message):
    __slots__ = ("federation", "time")
    FEDERATION_FIELD_NUMBER: _ClassVar[int]
    TIME_FIELD_NUMBER: _ClassVar[int]
    federation: str
    time: float
    def __init__(self, federation: _Optional[str] = ..., time: _Optional[float] = ...) -> None: ...

class LimitReply(_message.Message):
    __slots__ = ()
    def __init__(self) -> None: ...

class Excerpt(_message.Message):
    __slots__ = ("entries",)
    ENTRIES_FIELD_NUMBER: _ClassVar[int]
    entries: _containers.RepeatedScalarFieldContainer[bytes]
    def __init__(self, entries: _Optional[_Iterable[bytes]] = ...) -> None: ...
