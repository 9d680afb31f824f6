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

class FederateRequest(_message.Message):
    __slots__ = ("federation", "federate")
    FEDERATION_FIELD_NUMBER: _ClassVar[int]
    FEDERATE_FIELD_NUMBER: _ClassVar[int]
    federation: str
    federate: str
    def __init__(self, federation: _Optional[str] = ..., federate: _Optional[str] = ...) -> None: ...

class DestroyRequest(_message.Message):
    __slots__ = ("federation", "force")
    FEDERATION_FIELD_NUMBER: _ClassVar[int]
    FORCE_FIELD_NUMBER: _ClassVar[int]
    federation: str
    force: bool
    def __init__(self, federation: _Optional[str] = ..., force: bool = ...) -> None: ...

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
    __slots__ = ("name", "type", "door", "connected", "regulating", "constrained", "time", "lookahead", "request", "requested", "silent_seconds", "times_last", "steps", "calls", "callbacks", "steps_per_second", "calls_per_second", "callbacks_per_second", "queued_messages", "unsent_bytes", "thinned", "bound", "waiting", "transport", "dropped")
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
    TRANSPORT_FIELD_NUMBER: _ClassVar[int]
    DROPPED_FIELD_NUMBER: _ClassVar[int]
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
    transport: str
    dropped: int
    def __init__(self, name: _Optional[str] = ..., type: _Optional[str] = ..., door: _Optional[str] = ..., connected: bool = ..., regulating: bool = ..., constrained: bool = ..., time: _Optional[_Union[TimeValue, _Mapping]] = ..., lookahead: _Optional[_Union[TimeValue, _Mapping]] = ..., request: _Optional[str] = ..., requested: _Optional[_Union[TimeValue, _Mapping]] = ..., silent_seconds: _Optional[float] = ..., times_last: _Optional[int] = ..., steps: _Optional[int] = ..., calls: _Optional[int] = ..., callbacks: _Optional[int] = ..., steps_per_second: _Optional[float] = ..., calls_per_second: _Optional[float] = ..., callbacks_per_second: _Optional[float] = ..., queued_messages: _Optional[int] = ..., unsent_bytes: _Optional[int] = ..., thinned: _Optional[int] = ..., bound: _Optional[_Union[TimeValue, _Mapping]] = ..., waiting: bool = ..., transport: _Optional[str] = ..., dropped: _Optional[int] = ...) -> None: ...

class FederateDetails(_message.Message):
    __slots__ = ("federation", "status", "handle", "host", "asynchronous_delivery", "publications", "subscriptions", "known_objects", "owned_objects", "regions")
    class Declaration(_message.Message):
        __slots__ = ("kind", "name", "members", "passive", "regions", "rates")
        KIND_FIELD_NUMBER: _ClassVar[int]
        NAME_FIELD_NUMBER: _ClassVar[int]
        MEMBERS_FIELD_NUMBER: _ClassVar[int]
        PASSIVE_FIELD_NUMBER: _ClassVar[int]
        REGIONS_FIELD_NUMBER: _ClassVar[int]
        RATES_FIELD_NUMBER: _ClassVar[int]
        kind: str
        name: str
        members: _containers.RepeatedScalarFieldContainer[str]
        passive: bool
        regions: int
        rates: _containers.RepeatedScalarFieldContainer[str]
        def __init__(self, kind: _Optional[str] = ..., name: _Optional[str] = ..., members: _Optional[_Iterable[str]] = ..., passive: bool = ..., regions: _Optional[int] = ..., rates: _Optional[_Iterable[str]] = ...) -> None: ...
    FEDERATION_FIELD_NUMBER: _ClassVar[int]
    STATUS_FIELD_NUMBER: _ClassVar[int]
    HANDLE_FIELD_NUMBER: _ClassVar[int]
    HOST_FIELD_NUMBER: _ClassVar[int]
    ASYNCHRONOUS_DELIVERY_FIELD_NUMBER: _ClassVar[int]
    PUBLICATIONS_FIELD_NUMBER: _ClassVar[int]
    SUBSCRIPTIONS_FIELD_NUMBER: _ClassVar[int]
    KNOWN_OBJECTS_FIELD_NUMBER: _ClassVar[int]
    OWNED_OBJECTS_FIELD_NUMBER: _ClassVar[int]
    REGIONS_FIELD_NUMBER: _ClassVar[int]
    federation: str
    status: FederateStatus
    handle: int
    host: str
    asynchronous_delivery: bool
    publications: _containers.RepeatedCompositeFieldContainer[FederateDetails.Declaration]
    subscriptions: _containers.RepeatedCompositeFieldContainer[FederateDetails.Declaration]
    known_objects: int
    owned_objects: int
    regions: int
    def __init__(self, federation: _Optional[str] = ..., status: _Optional[_Union[FederateStatus, _Mapping]] = ..., handle: _Optional[int] = ..., host: _Optional[str] = ..., asynchronous_delivery: bool = ..., publications: _Optional[_Iterable[_Union[FederateDetails.Declaration, _Mapping]]] = ..., subscriptions: _Optional[_Iterable[_Union[FederateDetails.Declaration, _Mapping]]] = ..., known_objects: _Optional[int] = ..., owned_objects: _Optional[int] = ..., regions: _Optional[int] = ...) -> None: ...

class TailRequest(_message.Message):
    __slots__ = ("federation", "cursor", "federates", "services", "classes", "objects", "only", "search")
    FEDERATION_FIELD_NUMBER: _ClassVar[int]
    CURSOR_FIELD_NUMBER: _ClassVar[int]
    FEDERATES_FIELD_NUMBER: _ClassVar[int]
    SERVICES_FIELD_NUMBER: _ClassVar[int]
    CLASSES_FIELD_NUMBER: _ClassVar[int]
    OBJECTS_FIELD_NUMBER: _ClassVar[int]
    ONLY_FIELD_NUMBER: _ClassVar[int]
    SEARCH_FIELD_NUMBER: _ClassVar[int]
    federation: str
    cursor: str
    federates: _containers.RepeatedScalarFieldContainer[str]
    services: _containers.RepeatedScalarFieldContainer[str]
    classes: _containers.RepeatedScalarFieldContainer[str]
    objects: _containers.RepeatedScalarFieldContainer[str]
    only: str
    search: str
    def __init__(self, federation: _Optional[str] = ..., cursor: _Optional[str] = ..., federates: _Optional[_Iterable[str]] = ..., services: _Optional[_Iterable[str]] = ..., classes: _Optional[_Iterable[str]] = ..., objects: _Optional[_Iterable[str]] = ..., only: _Optional[str] = ..., search: _Optional[str] = ...) -> None: ...

class TailReply(_message.Message):
    __slots__ = ("rows", "cursor", "notices", "rest")
    class Row(_message.Message):
        __slots__ = ("wall_time", "federate", "kind", "service", "class_name", "object", "time", "values_json", "arguments_json", "refusal")
        WALL_TIME_FIELD_NUMBER: _ClassVar[int]
        FEDERATE_FIELD_NUMBER: _ClassVar[int]
        KIND_FIELD_NUMBER: _ClassVar[int]
        SERVICE_FIELD_NUMBER: _ClassVar[int]
        CLASS_NAME_FIELD_NUMBER: _ClassVar[int]
        OBJECT_FIELD_NUMBER: _ClassVar[int]
        TIME_FIELD_NUMBER: _ClassVar[int]
        VALUES_JSON_FIELD_NUMBER: _ClassVar[int]
        ARGUMENTS_JSON_FIELD_NUMBER: _ClassVar[int]
        REFUSAL_FIELD_NUMBER: _ClassVar[int]
        wall_time: float
        federate: str
        kind: str
        service: str
        class_name: str
        object: str
        time: TimeValue
        values_json: str
        arguments_json: str
        refusal: str
        def __init__(self, wall_time: _Optional[float] = ..., federate: _Optional[str] = ..., kind: _Optional[str] = ..., service: _Optional[str] = ..., class_name: _Optional[str] = ..., object: _Optional[str] = ..., time: _Optional[_Union[TimeValue, _Mapping]] = ..., values_json: _Optional[str] = ..., arguments_json: _Optional[str] = ..., refusal: _Optional[str] = ...) -> None: ...
    ROWS_FIELD_NUMBER: _ClassVar[int]
    CURSOR_FIELD_NUMBER: _ClassVar[int]
    NOTICES_FIELD_NUMBER: _ClassVar[int]
    REST_FIELD_NUMBER: _ClassVar[int]
    rows: _containers.RepeatedCompositeFieldContainer[TailReply.Row]
    cursor: str
    notices: _containers.RepeatedScalarFieldContainer[str]
    rest: float
    def __init__(self, rows: _Optional[_Iterable[_Union[TailReply.Row, _Mapping]]] = ..., cursor: _Optional[str] = ..., notices: _Optional[_Iterable[str]] = ..., rest: _Optional[float] = ...) -> None: ...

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
    __slots__ = ("now", "server_id", "patience")
    NOW_FIELD_NUMBER: _ClassVar[int]
    SERVER_ID_FIELD_NUMBER: _ClassVar[int]
    PATIENCE_FIELD_NUMBER: _ClassVar[int]
    now: float
    server_id: str
    patience: float
    def __init__(self, now: _Optional[float] = ..., server_id: _Optional[str] = ..., patience: _Optional[float] = ...) -> None: ...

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
    __slots__ = ("federation", "time", "holder", "lift")
    FEDERATION_FIELD_NUMBER: _ClassVar[int]
    TIME_FIELD_NUMBER: _ClassVar[int]
    HOLDER_FIELD_NUMBER: _ClassVar[int]
    LIFT_FIELD_NUMBER: _ClassVar[int]
    federation: str
    time: float
    holder: str
    lift: bool
    def __init__(self, federation: _Optional[str] = ..., time: _Optional[float] = ..., holder: _Optional[str] = ..., lift: bool = ...) -> None: ...

class LimitReply(_message.Message):
    __slots__ = ("resumed", "expired")
    RESUMED_FIELD_NUMBER: _ClassVar[int]
    EXPIRED_FIELD_NUMBER: _ClassVar[int]
    resumed: bool
    expired: bool
    def __init__(self, resumed: bool = ..., expired: bool = ...) -> None: ...

class CaptureRequest(_message.Message):
    __slots__ = ("federation", "id", "resume", "received", "finish")
    FEDERATION_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    RESUME_FIELD_NUMBER: _ClassVar[int]
    RECEIVED_FIELD_NUMBER: _ClassVar[int]
    FINISH_FIELD_NUMBER: _ClassVar[int]
    federation: str
    id: str
    resume: bool
    received: int
    finish: bool
    def __init__(self, federation: _Optional[str] = ..., id: _Optional[str] = ..., resume: bool = ..., received: _Optional[int] = ..., finish: bool = ...) -> None: ...

class Excerpt(_message.Message):
    __slots__ = ("entries", "last", "failure")
    ENTRIES_FIELD_NUMBER: _ClassVar[int]
    LAST_FIELD_NUMBER: _ClassVar[int]
    FAILURE_FIELD_NUMBER: _ClassVar[int]
    entries: _containers.RepeatedScalarFieldContainer[bytes]
    last: bool
    failure: str
    def __init__(self, entries: _Optional[_Iterable[bytes]] = ..., last: bool = ..., failure: _Optional[str] = ...) -> None: ...
