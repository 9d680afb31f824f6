"""Plain Python values to the standard's messages and back, for everything off the hot path.

Handles are bytes, times numbers, sets of handles frozensets, lists of pairs dicts, and records named tuples.
tools/generate_ambassador.py gives the same shapes their type annotations.
"""

from __future__ import annotations

import operator
import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from google.protobuf.message import Message

from rti.client.generated import datatypes
from rti.omt import Source, read_source
from rti.wire import exceptions
from rti.wire import messages as pb
from rti.wire.logical_time import INTEGER_TIME, Time, TimeKind

_PAIRS = {"AttributeHandleValue", "ParameterHandleValue", "DimensionAndRange"}
_TIMES = {"LogicalTime": exceptions.InvalidLogicalTime, "LogicalTimeInterval": exceptions.InvalidLookahead}
_OPTIONAL_RESULTS = {"MessageRetractionReturn", "TimeQueryReturn"}


def as_time(
    value: Any, kind: TimeKind, refusal: type[exceptions.RTIexception] = exceptions.InvalidLogicalTime
) -> Time:
    """The value as the federation's kind of number, exactly."""
    if not hasattr(value, "__float__") or not kind.initial <= value <= kind.final:
        raise refusal(f"{value!r} is not a number from {kind.initial!r} to {kind.final!r}")
    if kind is not INTEGER_TIME:
        return float(value)
    if value != int(value):
        raise refusal(f"{value!r} is not a whole number, and this federation counts time in integers")
    return int(value)


def read_module(module: str | os.PathLike[str] | Source, refusal: type[exceptions.RTIexception]) -> Source:
    try:
        source = read_source(module)
    except exceptions.CouldNotOpenFOM as error:
        raise refusal(str(error)) from None
    return source if source is module else Source(Path(source.name).name, source.content)


def build_call(service: str, arguments: Sequence[Any], kind: TimeKind) -> bytes:
    call = pb.CallRequest()
    request = getattr(call, f"{service}Request")
    request.SetInParent()
    for field, value in zip(request.DESCRIPTOR.fields, arguments, strict=True):
        try:
            _set(request, field, value, kind)
        except (TypeError, ValueError) as error:
            raise TypeError(f"{service}: {value!r:.80} will not do as {field.name}: {error}") from None
    return call.SerializeToString()


def _set(message: Message, field: Any, value: Any, kind: TimeKind) -> None:
    target = getattr(message, field.name)
    if isinstance(target, Message):
        _fill(target, value, kind, field.name)
    elif not hasattr(target, "extend"):
        setattr(message, field.name, value)
    elif isinstance(value, str | bytes):
        raise TypeError("a collection is needed")
    elif field.message_type is None:
        target.extend(sorted(value))
    else:
        if isinstance(value, Mapping):
            value = value.items()
        elif isinstance(value, set | frozenset):
            # A set's order differs from run to run, and runs must repeat.
            value = sorted(value, key=repr)
        for item in value:
            _fill(target.add(), item, kind, field.name)


def _fill(message: Any, value: Any, kind: TimeKind, role: str) -> None:
    message.SetInParent()
    name, fields = message.DESCRIPTOR.name, message.DESCRIPTOR.fields
    if name in _TIMES:
        message.data = kind.encode(as_time(value, kind, _TIMES[name]))
    elif name == "FomModule":
        refusal = exceptions.CouldNotOpenMIM if role == "mimModule" else exceptions.CouldNotOpenFOM
        source = read_module(value, refusal)
        # A file's name may hold bytes that are not text.
        message.file.name = source.name.encode(errors="replace").decode()
        message.file.content = source.content
    elif name == "RangeBounds":
        message.lower, message.upper = map(operator.index, value)
    elif len(fields) == 1:
        _set(message, fields[0], value, kind)
    else:
        for field, part in zip(fields, value, strict=True):
            _set(message, field, part, kind)


def read_result(response: pb.CallResponse, kind: TimeKind) -> Any:
    name = response.WhichOneof("callResponse")
    results = read_fields(getattr(response, name), kind) if name else []
    return results[0] if results else None


def read_fields(message: Message, kind: TimeKind) -> list[Any]:
    return [_get(message, field, kind) for field in message.DESCRIPTOR.fields]


def _get(message: Message, field: Any, kind: TimeKind) -> Any:
    value = getattr(message, field.name)
    if isinstance(value, Message):
        absent = field.name.startswith("optional") and not message.HasField(field.name)
        return None if absent else read_value(value, kind)
    if field.enum_type is not None:
        return getattr(datatypes, field.enum_type.name)(value)
    if not hasattr(value, "extend"):
        return value
    if field.message_type is None:
        return frozenset(value)
    if field.message_type.name in _PAIRS:
        return dict(read_fields(pair, kind) for pair in value)
    collection = frozenset if field.message_type.name.endswith("Handle") else list
    return collection(read_value(item, kind) for item in value)


def read_value(message: Any, kind: TimeKind) -> Any:
    name, fields = message.DESCRIPTOR.name, message.DESCRIPTOR.fields
    if name in _TIMES:
        return kind.decode(message.data)
    if name in _OPTIONAL_RESULTS:
        return _get(message, fields[1], kind) if getattr(message, fields[0].name) else None
    if len(fields) == 1:
        return _get(message, fields[0], kind)
    return getattr(datatypes, name)(*read_fields(message, kind))
