"""Turns captured calls and callbacks into rows for people: handles become names, and values are decoded."""

import json
from collections.abc import Iterator
from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from typing import Any

from rti.kernel.catalog import Catalog, InteractionClassEntry, ObjectClassEntry
from rti.kernel.state import RTI_HANDLE, Federation
from rti.omt import suggest
from rti.server.operator.shown_values import decoded, hexadecimal, shortened, without_root
from rti.wire import exceptions
from rti.wire import messages as pb
from rti.wire.generated.operator_pb2 import TailReply, TailRequest
from rti.wire.generated.recording_pb2 import RecordedEntry
from rti.wire.handles import split_handles, to_number
from rti.wire.logical_time import TimeKind
from rti.wire.operator import time_value

Row = TailReply.Row
KINDS = ("calls", "callbacks", "messages", "refusals")

_MOST_DECODED_BYTES = 64 * 1024
_MESSAGE_FIELDS = ("attributeValues", "parameterValues", "columns")
# These have columns of their own.
_SUBJECT_FIELDS = {
    "objectInstance",
    "objectInstances",
    "objectClass",
    "interactionClass",
    "time",
    "optionalTime",
}
_SERVICES = [
    each.name.removesuffix("Request")
    for kind in (pb.CallRequest, pb.CallbackRequest)
    for each in kind.DESCRIPTOR.fields
]


@dataclass(slots=True)
class Names:
    """What the handles of one federation stand for. It outlasts the objects, as rows are made a little late."""

    catalog: Catalog
    time_kind: TimeKind
    federates: dict[bytes, str] = field(default_factory=lambda: {RTI_HANDLE: "RTI"})
    objects: dict[bytes, tuple[str, bytes]] = field(default_factory=dict)
    """The name and the class."""

    def learn(self, entry: RecordedEntry) -> None:
        self.federates.update((federate.handle, federate.name) for federate in entry.federates)
        self.objects.update((it.handle, (it.name, it.object_class)) for it in entry.objects)


class RowFilter:
    def __init__(self, request: TailRequest) -> None:
        if request.only and request.only not in KINDS:
            raise exceptions.NameNotFound(f"rows can be only {', '.join(KINDS)}; not {request.only[:50]!r}")
        self._request = request
        self._services = [part.casefold().replace("_", "") for part in request.services]
        self._search = request.search.casefold()

    def mistakes(self, federation: Federation | None) -> Iterator[str]:
        """The items that match nothing so far. A federate or a module that comes later may change that."""
        request = self._request
        for given, part in zip(request.services, self._services, strict=True):
            if not any(part in service.casefold() for service in _SERVICES):
                yield f"No service has {given!r} in its name{suggest(given, _SERVICES) or '.'}"
        if federation is None:
            yield f"There is no federation {request.federation!r} yet."
            return
        joined = [federate.name for federate in federation.federates.values()]
        for name in request.federates:
            if name not in joined:
                yield f"No federate {name!r} has joined{suggest(name, joined) or '.'}"
        classes = [*federation.catalog.model.object_classes, *federation.catalog.model.interaction_classes]
        for name in request.classes:
            if not any(_is_within(full, name) for full in classes):
                yield f"The FOM has no class {name!r}{suggest(name, [it.rpartition('.')[2] for it in classes]) or '.'}"

    def wants_federate(self, name: str) -> bool:
        return not self._request.federates or name in self._request.federates

    def wants_service(self, kind: str, service: str, message: Any, refused: bool) -> bool:
        only = self._request.only
        if only == "messages":
            passes = any(name in message.DESCRIPTOR.fields_by_name for name in _MESSAGE_FIELDS)
        else:
            passes = refused if only == "refusals" else only in ("", f"{kind}s")
        return passes and (not self._services or any(part in service.casefold() for part in self._services))

    def wants_subject(self, classes: list[str], name: str | None) -> bool:
        wanted, patterns = self._request.classes, self._request.objects
        if wanted and not any(_is_within(full, given) for full in classes for given in wanted):
            return False
        return not patterns or (
            name is not None and any(name == it or fnmatchcase(name, it) for it in patterns)
        )

    def wants_text(self, row: Row) -> bool:
        parts = (
            row.federate,
            row.service,
            row.class_name,
            row.object,
            row.values_json,
            row.arguments_json,
            row.refusal,
        )
        return not self._search or any(self._search in part.casefold() for part in parts)


def _is_within(full_name: str, given: str) -> bool:
    return f".{given}." in f".{full_name}."


def rows_of(entry: RecordedEntry, names: Names, wanted: RowFilter) -> Iterator[Row | None]:
    """A row for each call and callback, and for each object of a bulk update; None for one that is not wanted."""
    traffic = [
        *(("call", call, response) for call, response in zip(entry.calls, entry.responses, strict=True)),
        *(("callback", callback, None) for callback in entry.callbacks),
    ]
    for kind, envelope, response in traffic:
        if not (content := envelope.ListFields()):
            continue
        service, message = content[0][0].name.removesuffix("Request"), content[0][1]
        refused = response is not None and response.HasField("exceptionData")
        if not wanted.wants_service(kind, service, message, refused):
            yield None
            continue
        result = None if response is None or refused else getattr(response.ListFields()[0][1], "result", None)
        for place, handle in enumerate(_objects_of(message, result)):
            subject = _Subject(names, message, handle)
            if not wanted.wants_subject([it.name for it in subject.classes], subject.name):
                yield None
                continue
            row = Row(wall_time=entry.wall_time, federate=entry.federate, kind=kind, service=service)
            subject.describe(row, place, result)
            if response is not None and refused:
                row.refusal = f"{response.exceptionData.exceptionName}: {response.exceptionData.details}"
            yield row if wanted.wants_text(row) else None


def _objects_of(message: Any, result: Any) -> list[bytes]:
    if packed := getattr(message, "objectInstances", b""):
        return list(split_handles(packed))
    instance = (
        result if isinstance(result, pb.ObjectInstanceHandle) else getattr(message, "objectInstance", None)
    )
    return [b"" if instance is None else instance.data]


class _Subject:
    """The object and the classes that a message is about. They give its members their names."""

    def __init__(self, names: Names, message: Any, instance: bytes) -> None:
        self._names, self._message, catalog = names, message, names.catalog
        unknown = _numbered(instance) if instance else None
        self.name, registered_class = names.objects.get(instance, (unknown, b""))
        given_class = message.objectClass.data if hasattr(message, "objectClass") else b""
        self._object_class = catalog.object_classes.get(registered_class or given_class)
        interaction = message.interactionClass.data if hasattr(message, "interactionClass") else b""
        self._interaction = catalog.interaction_classes.get(interaction)
        found: list[ObjectClassEntry | InteractionClassEntry | None] = [self._interaction, self._object_class]
        self.classes = [entry for entry in found if entry is not None]

    def describe(self, row: Row, place: int, result: Any) -> None:
        """`place` is the object's row in a bulk update."""
        if self.classes:
            row.class_name = without_root(self.classes[0].name)
        if self.name is not None:
            row.object = self.name
        arguments, values = {}, {}
        for described, given in self._message.ListFields():
            if described.name in _MESSAGE_FIELDS:
                values = dict(self._values(described.name, given, place))
            elif described.name not in _SUBJECT_FIELDS:
                arguments[described.name] = self._plain(given, described)
            elif isinstance(given, pb.LogicalTime) and (time := self._time(given.data)) is not None:
                row.time.CopyFrom(time_value(time))
        for (
            described
        ) in self._message.DESCRIPTOR.fields:  # Protobuf leaves out false and an enumeration's first.
            if described.name not in arguments and (
                described.enum_type or described.type == described.TYPE_BOOL
            ):
                arguments[described.name] = self._plain(getattr(self._message, described.name), described)
        if result is not None and not isinstance(
            result, pb.ObjectInstanceHandle | pb.MessageRetractionReturn
        ):
            arguments["result"] = self._plain(result, None)
        row.values_json, row.arguments_json = _as_json(values), _as_json(arguments)

    def _values(self, name: str, given: Any, place: int) -> Iterator[tuple[str, Any]]:
        members: Any = self._object_class.attributes if self._object_class else {}
        if name == "columns":
            pairs = [(it.attribute, it.values[place * it.width : (place + 1) * it.width]) for it in given]
        elif name == "attributeValues":
            pairs = [(it.attributeHandle, it.value) for it in given.attributeHandleValue]
        else:
            pairs = [(it.parameterHandle, it.value) for it in given.parameterHandleValue]
            members = self._interaction.parameters if self._interaction else {}
        for handle, data in pairs:
            member = members.get(handle.data)
            if member is None or len(data) > _MOST_DECODED_BYTES:
                yield member.name if member else _numbered(handle.data), hexadecimal(data, len(data))
            else:
                value, fault = decoded(self._names.catalog.model, member.data_type, data)
                yield member.name, f"{value} ({fault})" if fault else value

    def _plain(self, value: Any, described: Any) -> Any:
        if isinstance(value, bytes):
            text = value.decode(errors="replace")
            return (
                text
                if len(value) <= 200 and text.isprintable() and "\ufffd" not in text
                else hexadecimal(value, len(value))
            )
        if isinstance(value, int) and described is not None and described.enum_type:
            known = described.enum_type.values_by_number.get(value)
            return known.name if known else value
        if isinstance(value, str | int | float):
            return value
        if not hasattr(value, "DESCRIPTOR"):
            return shortened([self._plain(item, described) for item in value[:100]], len(value))
        kind, fields = value.DESCRIPTOR.name, value.DESCRIPTOR.fields
        if kind.startswith("LogicalTime"):
            return self._time(value.data)
        if kind.endswith("Handle"):
            return self._name_of(kind, value.data)
        if kind in ("FomModule", "Credentials"):
            return value.file.name or value.url if kind == "FomModule" else None
        parts = {each.name: self._plain(getattr(value, each.name), each) for each in fields}
        return parts[fields[0].name] if len(fields) == 1 else parts

    def _time(self, data: bytes) -> float | None:
        return self._names.time_kind.decode(data) if len(data) == 8 else None

    def _name_of(self, kind: str, handle: bytes) -> str:
        names, catalog = self._names, self._names.catalog
        if kind == "FederateHandle":
            return names.federates.get(handle) or _numbered(handle)
        if kind == "ObjectInstanceHandle":
            return names.objects.get(handle, (_numbered(handle),))[0]
        tables: dict[str, Any] = {
            "ObjectClassHandle": catalog.object_classes,
            "InteractionClassHandle": catalog.interaction_classes,
            "DimensionHandle": catalog.dimensions,
            "TransportationTypeHandle": catalog.transportations,
            "AttributeHandle": self._object_class.attributes if self._object_class else {},
            "ParameterHandle": self._interaction.parameters if self._interaction else {},
        }
        entry = tables.get(kind, {}).get(handle)
        if entry is None:
            return _numbered(handle)
        return without_root(entry.name) if "Class" in kind else str(entry.name)


def _as_json(data: dict[str, Any]) -> str:
    """A decoded string may hold half of a surrogate pair, which UTF-8 cannot carry and JSON can escape."""
    return json.dumps(data, ensure_ascii=False).encode(errors="backslashreplace").decode()


def _numbered(handle: bytes) -> str:
    return f"#{to_number(handle[:8])}"
