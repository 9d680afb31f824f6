"""What the RTI tells a federate."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, dataclass_transform

from rti.client.connection.messages import read_value
from rti.client.objects.values import Values, values_of
from rti.wire import messages as pb

if TYPE_CHECKING:
    from rti.client.objects.instance import ObjectInstance
    from rti.client.state.handle_cache import KnownClass
    from rti.client.state.joined_federate import JoinedFederate
    from rti.omt import ClassName


class Event:
    """The base of all events."""

    __slots__ = ()

    @property
    def time(self) -> float | None:
        """The timestamp, if there is one."""
        return None


class Message(Event):
    """What another federate sent. It keeps the callback, and reads from it only what is asked for."""

    __slots__ = ("_member", "_source", "sender")
    _source: Any
    """The callback's message, or the whole callback as bytes until that is needed."""
    _member: JoinedFederate
    sender: str
    """The sending federate's name; empty if the RTI cannot name it."""

    @property
    def _callback(self) -> Any:
        if isinstance(self._source, bytes):
            self._source = pb.CallbackRequest.FromString(self._source).ListFields()[0][1]
        return self._source

    @property
    def time(self) -> float | None:
        """The timestamp, if there is one."""
        callback = self._callback
        stamp = (
            callback.optionalTime if type(callback) is pb.ReflectBlock else getattr(callback, "time", None)
        )
        return self._member.clock.kind.unpack(stamp.data)[0] if stamp is not None and stamp.data else None

    @property
    def tag(self) -> bytes:
        """The sender's tag."""
        tag: bytes = self._callback.userSuppliedTag
        return tag

    @property
    def order(self) -> str:
        """How it was received: "TimeStamp" or "Receive"."""
        return "TimeStamp" if getattr(self._callback, "receivedOrderType", 0) == pb.TIMESTAMP else "Receive"

    @property
    def transportation(self) -> str:
        """How it travelled, such as "HLAreliable"."""
        handle = getattr(self._callback, "transportationType", None)
        return (
            "HLAreliable"
            if handle is None
            else self._member.handle_cache.transportations.get(handle.data, "")
        )

    @property
    def retraction(self) -> bytes | None:
        """What a later Retraction would call it."""
        handle = getattr(self._callback, "optionalRetraction", None)
        return None if handle is None else handle.data or None

    @property
    def regions(self) -> list[dict[str, tuple[int, int]]] | None:
        """The regions that it was sent with, if the `convey_region_designator_sets` switch is on."""
        callback, names = self._callback, self._member.handle_cache.dimensions
        if not hasattr(callback, "optionalSentRegions") or not callback.HasField("optionalSentRegions"):
            return None
        regions = read_value(callback.optionalSentRegions, self._member.clock.kind)
        return [
            {names.get(key, key.hex()): tuple(bounds) for key, bounds in each.items()} for each in regions
        ]

    def __repr__(self) -> str:
        shown = (*getattr(self, "__match_args__", ()), "time", "sender")
        return f"{type(self).__name__}({', '.join(f'{name}={getattr(self, name)!r}' for name in shown)})"


class Reflect(Message):
    """New values of an object's attributes."""

    __slots__ = ("_stamp", "object", "values")
    __match_args__ = ("object", "values")
    _stamp: bytes
    object: ObjectInstance
    values: Values

    @property
    def time(self) -> float | None:
        """The timestamp, if there is one."""
        return self._member.clock.kind.unpack(self._stamp)[0] if self._stamp else None

    def _read_callback(self) -> None:
        callback = self._callback
        pairs = callback.attributeValues.attributeHandleValue[:]
        self.values = values_of(
            self.object._class, [(pair.attributeHandle.data, pair.value) for pair in pairs]
        )
        self._stamp = callback.time.data if isinstance(callback, pb.ReflectAttributeValuesWithTime) else b""


class ReflectColumns(Message):
    """New values for several objects: `columns[attribute][i]` belongs to `objects[i]`."""

    __slots__ = ("columns", "objects")
    __match_args__ = ("objects", "columns")
    objects: tuple[ObjectInstance, ...]
    columns: Mapping[str, Any]


class Interaction(Message):
    """An interaction. `target` is the object that it was directed to, or None."""

    __slots__ = ("_class", "target")
    __match_args__ = ("name", "values")
    _class: KnownClass
    target: ObjectInstance | None

    @property
    def name(self) -> str:
        """The class's own name, without its ancestors'."""
        return self._class.short_name

    @property
    def full_name(self) -> str:
        return self._class.name

    @property
    def values(self) -> Values:
        pairs = self._callback.parameterValues.parameterHandleValue[:]
        return values_of(self._class, [(pair.parameterHandle.data, pair.value) for pair in pairs])

    def is_a(self, interaction_class: ClassName) -> bool:
        """Whether it was received at that class or a subclass."""
        ancestor = self._member.handle_cache.model.interaction_class(interaction_class)
        return f"{self.full_name}.".startswith(f"{ancestor.name}.")


class Remove(Message):
    """An object has been deleted."""

    __slots__ = ("object",)
    __match_args__ = ("object",)
    object: ObjectInstance


@dataclass_transform(frozen_default=True)
class Notice(Event):
    """An event that is not a message. Its subclasses are frozen dataclasses."""

    def __init_subclass__(cls) -> None:
        if cls.__annotations__:
            dataclass(frozen=True)(cls)


class Discover(Notice):
    """An object has become known."""

    object: ObjectInstance
    sender: str


class Retraction(Notice):
    """A message that was already delivered has been taken back: the one with the same `retraction`."""

    retraction: bytes


class AboutAttributes(Notice):
    object: ObjectInstance
    attributes: frozenset[str]
    tag: bytes


class ProvideUpdate(AboutAttributes):
    """Someone asks for the present values."""


class InScope(AboutAttributes):
    """Updates of these attributes now reach this federate."""


class OutOfScope(AboutAttributes):
    """Updates of these attributes no longer reach this federate."""


class UpdatesWanted(AboutAttributes):
    """Whether anyone subscribes to these attributes, and at which named rate at most."""

    wanted: bool
    rate: str | None


class OwnershipAcquired(AboutAttributes):
    """This federate now owns the attributes."""


class OwnershipOffered(AboutAttributes):
    """The attributes are on offer: `acquire` takes them."""


class OwnershipUnavailable(AboutAttributes):
    """An acquisition has failed."""


class ReleaseRequested(AboutAttributes):
    """Another federate wants the attributes: answer with `release`, `divest` or `deny_release`."""


class DivestitureReady(AboutAttributes):
    """A taker has been found for a negotiated divestiture: answer with `confirm_divestiture`."""


class AcquisitionCancelled(AboutAttributes):
    """`cancel_acquisition` has succeeded."""


class OwnerReport(AboutAttributes):
    """The answer to `query_ownership`: a federate's name, "" for the RTI, or None for nobody."""

    owner: str | None


class TransportationReport(AboutAttributes):
    """How the attributes travel, after a change or a query."""

    transportation: str


class InteractionTransportationReport(Notice):
    """How a federate sends an interaction class, after a change or a query."""

    name: str
    federate: str
    transportation: str


class ClassWanted(Notice):
    """Whether anyone subscribes to an object or interaction class that this federate publishes."""

    name: str
    wanted: bool


class Announced(Notice):
    """A synchronization point awaits this federate: `synchronize` or `achieve` it."""

    label: str
    tag: bytes


class Synchronized(Notice):
    """Everyone has achieved the point; the federates in `failed` did so unsuccessfully."""

    label: str
    failed: frozenset[str]


class Saved(Notice):
    """The federation has been saved."""

    label: str


class NotSaved(Notice):
    """A save has failed, and the federation goes on."""

    label: str
    reason: str


class Restored(Notice):
    """The federation, this federate included, is back at a save."""

    label: str


class NotRestored(Notice):
    """A restore has failed, and the federation goes on as it was."""

    label: str
    reason: str
