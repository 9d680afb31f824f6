"""What the RTI tells a federate."""

from __future__ import annotations

import copyreg
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, dataclass_transform

from rti.client.connection.messages import read_value
from rti.client.objects.instance import ObjectInstance
from rti.client.objects.received import MessageBase
from rti.client.objects.values import Values
from rti.omt import ClassName
from rti.wire import messages as pb
from rti.wire.logical_time import FLOAT_TIME


class Event:
    """The base of all events."""

    __slots__ = ()

    @property
    def time(self) -> float | None:
        """The timestamp, if there is one."""
        return None


class Message(MessageBase, Event):
    """What another federate sent. It keeps the callback, and reads the rarer fields only when they are asked for."""

    __slots__ = ("sender", "time")
    sender: str
    """The sending federate's name; empty if the RTI cannot name it."""
    time: float | None
    """The timestamp, if there is one."""

    def _message(self) -> Any:
        callback = pb.CallbackRequest.FromString(self._callback)
        return getattr(callback, callback.WhichOneof("callbackRequest") or "")

    @property
    def tag(self) -> bytes:
        """The sender's tag."""
        tag: bytes = self._message().userSuppliedTag
        return tag

    @property
    def order(self) -> str:
        """How it was received: "TimeStamp" or "Receive"."""
        return "TimeStamp" if getattr(self._message(), "receivedOrderType", 0) == pb.TIMESTAMP else "Receive"

    @property
    def transportation(self) -> str:
        """How it travelled, such as "HLAreliable"."""
        handle = getattr(self._message(), "transportationType", None)
        return "HLAreliable" if handle is None else str(self._names.transportations.get(handle.data, ""))

    @property
    def retraction(self) -> bytes | None:
        """What a later Retraction would call it."""
        handle = getattr(self._message(), "optionalRetraction", None)
        return None if handle is None else handle.data or None

    @property
    def regions(self) -> list[dict[str, tuple[int, int]]] | None:
        """The regions that it was sent with, if the `convey_region_designator_sets` switch is on."""
        message, names = self._message(), self._names.dimensions
        if not hasattr(message, "optionalSentRegions") or not message.HasField("optionalSentRegions"):
            return None
        regions = read_value(message.optionalSentRegions, FLOAT_TIME)  # Either kind of time will do.
        return [
            {names.get(key, key.hex()): tuple(bounds) for key, bounds in each.items()} for each in regions
        ]

    def __repr__(self) -> str:
        shown = (*getattr(self, "__match_args__", ()), "time", "sender")
        return f"{type(self).__name__}({', '.join(f'{name}={getattr(self, name)!r}' for name in shown)})"

    def __bytes__(self) -> bytes:
        """The serialised CallbackRequest."""
        return self._callback

    def __reduce__(self) -> tuple[Any, ...]:
        state: Any = object.__getstate__(self)
        attributes, slots = state if isinstance(state, tuple) else (state, {})
        public = {name: value for name, value in slots.items() if name not in ("_callback", "_names")}
        new = vars(copyreg)["__newobj__"]
        return new, (type(self),), (self._callback, self._names, {**(attributes or {}), **public})

    def __setstate__(self, state: tuple[bytes, Any, dict[str, Any]]) -> None:
        MessageBase.__init__(self, state[0], state[1])
        for name, value in state[2].items():
            setattr(self, name, value)


class Reflect(Message):
    """New values of an object's attributes."""

    __slots__ = ("object", "values")
    __match_args__ = ("object", "values")
    object: ObjectInstance
    values: Values


class ReflectColumns(Message):
    """New values for several objects: `columns[attribute][i]` belongs to `objects[i]`."""

    __slots__ = ("columns", "objects")
    __match_args__ = ("objects", "columns")
    objects: tuple[ObjectInstance, ...]
    columns: Mapping[str, Any]


class Interaction(Message):
    """An interaction. `target` is the object that it was directed to, or None."""

    __slots__ = ("full_name", "name", "target", "values")
    __match_args__ = ("name", "values")
    name: str
    """The class's own name, without its ancestors'."""
    full_name: str
    values: Values
    target: ObjectInstance | None

    def is_a(self, interaction_class: ClassName) -> bool:
        """Whether it was received at that class or a subclass."""
        return bool(self._names.is_a(self.full_name, interaction_class, "Interaction"))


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
