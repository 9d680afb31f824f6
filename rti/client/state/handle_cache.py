"""Names to handles and back. A class is looked up when first used, since each RTI chooses its handles."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from typing import Any

from rti import omt
from rti.client.connection.call_encoder import Field
from rti.client.connection.call_queue import CallQueue
from rti.client.connection.operations import Operation
from rti.wire import exceptions

PRIVILEGE_TO_DELETE = "HLAprivilegeToDeleteObject"

Names = Iterable[str] | str | None
"""Some attributes, or one; None for all."""
Definition = omt.ObjectClass | omt.InteractionClass


class KnownClass:
    """An object or interaction class, with what this federate has declared of it."""

    def __init__(self, definition: Definition, handle: bytes, fields: list[Field]) -> None:
        self.name = definition.name
        self.short_name = self.name.rpartition(".")[2]
        self.is_object_class = isinstance(definition, omt.ObjectClass)
        self.timestamp_order = isinstance(definition, omt.InteractionClass) and definition.timestamp_order
        self.handle = handle
        self.fields = {field.name: field for field in fields}
        self.by_handle = {field.handle: field for field in fields}
        self.names_by_number = {field.number: field.name for field in fields}
        self.published: dict[str, Field] | None = None
        """Replaced, never changed, so that every object registered meanwhile can share it."""
        self.unpublished: frozenset[str] = frozenset()
        """The attributes that it has stopped publishing, and not published again."""

    def field(self, name: str) -> Field:
        if name in self.fields:
            return self.fields[name]
        hint = omt.suggest(name, self.fields)
        if self.is_object_class:
            raise exceptions.AttributeNotDefined(f"{self.short_name} has no attribute {name!r}{hint}")
        raise exceptions.InteractionParameterNotDefined(f"{self.short_name} has no parameter {name!r}{hint}")

    def choose(self, names: Names, among: Iterable[str] | None = None) -> list[Field]:
        """With no names: those `among`, or else all but the privilege to delete."""
        if names is None:
            names = among
        if names is None:
            names = [name for name in self.fields if name != PRIVILEGE_TO_DELETE] or self.fields
        return [self.field(name) for name in ([names] if isinstance(names, str) else dict.fromkeys(names))]

    def handles(self, names: Names, among: Iterable[str] | None = None) -> list[bytes]:
        return sorted(field.handle for field in self.choose(names, among))

    def names(self, handles: Iterable[bytes]) -> frozenset[str]:
        return frozenset(self.by_handle[handle].name for handle in handles if handle in self.by_handle)

    def check_values(self, values: Mapping[str, Any]) -> None:
        """Says what is wrong with values that could not be encoded."""
        if not isinstance(values, Mapping):
            kind = type(values).__name__
            raise TypeError(f"values go by name, in a dict; a {kind} was given") from None
        for name, value in values.items():
            try:
                self.field(name).codec.encode(value)
            except exceptions.CouldNotEncode as error:
                raise exceptions.CouldNotEncode(f"{self.short_name}.{name}: {error}") from None


class FomNames:
    """What events and objects need to explain themselves. It goes into their pickles, which the FOM does not."""

    def __init__(self, dimensions: dict[bytes, str], transportations: dict[bytes, str]) -> None:
        self.dimensions, self.transportations = dimensions, transportations

    def is_a(self, full_name: str, ancestor: omt.ClassName, kind: str) -> bool:
        """Whether a class is the other one or a subclass of it. `kind` is "Object" or "Interaction"."""
        return f".{getattr(ancestor, 'fom_name', ancestor)}." in f".{full_name}."

    def __reduce__(self) -> tuple[Any, ...]:
        return FomNames, (self.dimensions, self.transportations)

    def __deepcopy__(self, memo: object) -> FomNames:
        return self


class HandleCache(FomNames):
    def __init__(self, call_queue: CallQueue, model: omt.ObjectModel) -> None:
        super().__init__({}, {})
        self._call_queue = call_queue
        self.model = model
        self.classes: dict[str, KnownClass] = {}
        self.interactions: dict[omt.ClassName, KnownClass] = {}
        """By whatever they have been called in sending."""
        self.by_handle: dict[str, dict[bytes, KnownClass | None]] = {"Object": {}, "Interaction": {}}
        """None for a class that this federate's modules do not define."""
        self.federates: dict[bytes, str] = {}

    def is_a(self, full_name: str, ancestor: omt.ClassName, kind: str) -> bool:
        return f"{full_name}.".startswith(f"{self.define(ancestor, kind).name}.")

    def define(self, name: omt.ClassName, kind: str | None = None) -> Definition:
        """`kind` is "Object", "Interaction", or None for either."""
        finders: dict[str, Callable[[omt.ClassName], Definition]] = {
            "Object": self.model.object_class,
            "Interaction": self.model.interaction_class,
        }
        if kind is not None:
            return finders[kind](name)
        # A miss works out a suggestion, which is slow, so pass over a kind that cannot match.
        ending = name.rpartition(".")[2] if isinstance(name, str) else str(getattr(name, "fom_name", ""))
        tables: dict[str, Iterable[str]] = {
            "Object": self.model.object_classes,
            "Interaction": self.model.interaction_classes,
        }
        likely = [each for each, table in tables.items() if any(full.endswith(ending) for full in table)]
        found, refusals = [], []
        for find in map(finders.__getitem__, likely or finders):
            try:
                found.append(find(name))
            except exceptions.NameNotFound as refusal:
                refusals.append(str(refusal))
        if len(found) == 1:
            return found[0]
        if found:
            raise exceptions.NameNotFound(f"{name!r} is ambiguous; write {found[0].name} or {found[1].name}")
        helpful = [text for text in refusals if ";" in text]
        raise exceptions.NameNotFound(helpful[0] if helpful else f"the FOM has no class {name!r}")

    def find(self, name: omt.ClassName, kind: str | None = None) -> Operation[KnownClass]:
        return (yield from self.learn([self.define(name, kind)]))[0]

    def learn(self, definitions: Iterable[Definition]) -> Operation[list[KnownClass]]:
        """Two round trips, however many classes are new."""
        call_queue, definitions = self._call_queue, list(definitions)
        new = [each for each in definitions if each.name not in self.classes]
        calls = [call_queue.submit(f"get{_kind(each)}ClassHandle", each.name) for each in new]
        asked = []
        for definition, call in zip(new, calls, strict=True):
            asked.append((definition, (yield from call_queue.answer(call))))
        field_calls = [
            [call_queue.submit(_FIELD_LOOK_UP[_kind(each)], handle, name) for name in _members(each)]
            for each, handle in asked
        ]
        for (definition, handle), calls in zip(asked, field_calls, strict=True):
            fields = []
            for member, call in zip(_members(definition).values(), calls, strict=True):
                try:
                    field_handle = yield from call_queue.answer(call)
                except exceptions.NameNotFound:
                    continue  # Another RTI's management classes may be of another edition.
                ordered = isinstance(member, omt.Attribute) and member.timestamp_order
                fields.append(Field(member.name, field_handle, self.model.codec(member.data_type), ordered))
            known = self.classes.get(definition.name) or KnownClass(definition, handle, fields)
            by_handle = self.by_handle[_kind(definition)]
            self.classes[definition.name], by_handle[handle] = known, known
        return [self.classes[each.name] for each in definitions]

    def learn_handle(self, kind: str, handle: bytes) -> Operation[None]:
        if handle not in self.by_handle[kind]:
            (name,) = yield from self._call_queue.look_up(f"get{kind}ClassName", [(handle,)])
            try:
                definition = self.define(name, kind)
            except exceptions.NameNotFound:
                self.by_handle[kind][handle] = None
            else:
                yield from self.learn([definition])

    def learn_federate(self, handle: bytes) -> Operation[None]:
        (name,) = yield from self._call_queue.look_up("getFederateName", [(handle,)])
        self.federates[handle] = name or ""

    def learn_transportations_and_dimensions(self) -> Operation[None]:
        for service, names, table in (
            ("getTransportationTypeHandle", self.model.transportations, self.transportations),
            ("getDimensionHandle", self.model.dimensions, self.dimensions),
        ):
            handles = yield from self._call_queue.look_up(service, [(name,) for name in names])
            table.update((handle, name) for handle, name in zip(handles, names, strict=True) if handle)

    def dimension(self, name: str) -> bytes:
        return _handle_named(name, self.dimensions, "dimension")

    def transportation(self, name: str) -> bytes:
        return _handle_named(name, self.transportations, "transportation type")


_FIELD_LOOK_UP = {"Object": "getAttributeHandle", "Interaction": "getParameterHandle"}


def _kind(definition: Definition) -> str:
    return "Object" if isinstance(definition, omt.ObjectClass) else "Interaction"


def _members(definition: Definition) -> Mapping[str, omt.Attribute | omt.Parameter]:
    return definition.attributes if isinstance(definition, omt.ObjectClass) else definition.parameters


def _handle_named(name: str, names: dict[bytes, str], kind: str) -> bytes:
    for handle, each in names.items():
        if each == name:
            return handle
    raise exceptions.NameNotFound(f"the FOM has no {kind} {name!r}{omt.suggest(name, names.values())}")
