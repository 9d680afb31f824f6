"""What both ends of the operator service share: its methods, its reports as plain data, and clock arithmetic."""

import json
import math
from typing import Any

from google.protobuf.message import Message

from rti.wire.generated import operator_pb2
from rti.wire.generated.operator_pb2 import Pace, TimeValue
from rti.wire.logical_time import Time

SERVICE = operator_pb2.DESCRIPTOR.services_by_name["Operator"]
EXCEPTION_KEY = "lockstep-exception"
SERVER_ID_KEY = "lockstep-server-id"
REQUEST_ID_KEY = "lockstep-request-id"
DIRECTORY_PATH = "/lockstep/operator"
"""At the Federate Protocol's port, a GET of this gives JSON with the server's `grpc_port` and `server_id`."""


def request_type(method: str) -> Any:
    return getattr(operator_pb2, SERVICE.methods_by_name[method].input_type.name)


def reply_type(method: str) -> Any:
    return getattr(operator_pb2, SERVICE.methods_by_name[method].output_type.name)


def time_value(time: Time) -> TimeValue:
    return TimeValue(whole=time) if isinstance(time, int) else TimeValue(real=time)


def as_plain(value: Any) -> Any:
    """A report as JSON would hold it. Every field is there, and None if it is not set."""
    if isinstance(value, TimeValue):
        return value.whole if value.HasField("whole") else value.real
    if isinstance(value, Message):
        return dict(_plain_field(value, field) for field in value.DESCRIPTOR.fields)
    return value if isinstance(value, str | int | float) else [as_plain(item) for item in value]


def _plain_field(message: Message, field: Any) -> tuple[str, Any]:
    name: str = field.name
    if name.endswith("_json"):
        return name.removesuffix("_json"), json.loads(getattr(message, name) or "{}")
    is_absent = field.has_presence and not message.HasField(name)
    return name, None if is_absent else as_plain(getattr(message, name))


def position(pace: Pace, now: float) -> float:
    """The logical time that the clock shows at `now` on the server's clock."""
    if pace.paused or not pace.started:
        return pace.origin
    return pace.origin + (now - pace.origin_at) * pace.speed / pace.unit


def due_at(pace: Pace, time: float) -> float:
    """When `time` falls due on the server's clock."""
    if not pace.started:
        return math.inf
    if pace.paused:
        return pace.origin_at if time <= pace.origin else math.inf
    return pace.origin_at + (time - pace.origin) * pace.unit / pace.speed
