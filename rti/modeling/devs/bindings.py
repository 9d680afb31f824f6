"""Ties ports to interactions and attributes. With no parameter or attribute named, a value is a dict."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import Any

import rti
from rti.modeling.devs.models import ModelError
from rti.omt import suggest
from rti.omt.model import is_within


class OutputBinding:
    """Sends what leaves `port`, stamped `delay` later."""

    port: str
    delay: float = 0

    def attach(self, federate: rti.Federate) -> None:
        """Publishes and registers, once, before the run."""
        raise NotImplementedError

    def send(self, value: Any, time: float, tag: bytes) -> None:
        """Pass the tag on: it gives the value its place in a receiver's bag."""
        raise NotImplementedError


class InputBinding:
    """Turns events into values on `port`. It is offered every event that the federate gets."""

    port: str

    def attach(self, federate: rti.Federate) -> None:
        """Subscribes, once, before the run."""
        raise NotImplementedError

    def receive(self, event: rti.Event) -> Iterable[Any]:
        raise NotImplementedError

    def values_of_event(self, event: rti.Event) -> Iterable[Any]:
        """What the runner calls. A base class overrides it to see the events that its subclasses receive."""
        return self.receive(event)


Binding = OutputBinding | InputBinding


@dataclass
class Sends(OutputBinding):
    """`where` holds parameters that every interaction carries besides the value, such as an address."""

    port: str
    interaction: str
    parameter: str | None = None
    _: KW_ONLY
    delay: float = 0
    where: Mapping[str, Any] = field(default_factory=dict)

    def attach(self, federate: rti.Federate) -> None:
        _interaction_name(federate, self.interaction, self.parameter, *self.where)
        federate.publish(self.interaction)
        self._federate = federate

    def send(self, value: Any, time: float, tag: bytes) -> None:
        values = _as_values(value, self.parameter)
        self._federate.send(
            self.interaction, {**values, **self.where} if self.where else values, time, tag=tag
        )


@dataclass
class Receives(InputBinding):
    """Takes the interactions of this class or a subclass whose parameters are as `where` says."""

    port: str
    interaction: str
    parameter: str | None = None
    _: KW_ONLY
    where: Mapping[str, Any] = field(default_factory=dict)

    def attach(self, federate: rti.Federate) -> None:
        self._class_name = _interaction_name(federate, self.interaction, self.parameter, *self.where)
        federate.subscribe(self.interaction)

    def receive(self, event: rti.Event) -> Iterable[Any]:
        if not isinstance(event, rti.Interaction) or not is_within(event.full_name, self._class_name):
            return ()
        for name, wanted in self.where.items():
            if event.values.get(name) != wanted:
                return ()
        return _from_values(event.values, self.parameter)


@dataclass
class Updates(OutputBinding):
    """Registers the object `name`, unless this federate already has it."""

    port: str
    object_class: str
    name: str
    attribute: str | None = None
    _: KW_ONLY
    delay: float = 0

    def attach(self, federate: rti.Federate) -> None:
        federate.publish(self.object_class)
        _require_member(
            self.attribute, federate.model.object_class(self.object_class).attributes, self.object_class
        )
        if self.name not in federate.objects:
            federate.register(self.object_class, self.name)
        self._federate = federate

    def send(self, value: Any, time: float, tag: bytes) -> None:
        # Found by name each time, because a restore may replace the instance.
        self._federate.objects[self.name].update(_as_values(value, self.attribute), time, tag=tag)


@dataclass
class Reflects(InputBinding):
    """Follows the object `name`. With no name it follows the whole class, and a value is (name, value)."""

    port: str
    object_class: str
    name: str | None = None
    attribute: str | None = None

    def attach(self, federate: rti.Federate) -> None:
        self._class_name = federate.model.object_class(self.object_class).name
        federate.subscribe(self.object_class, None if self.attribute is None else [self.attribute])

    def receive(self, event: rti.Event) -> Iterable[Any]:
        if not isinstance(event, rti.Reflect) or self.name not in (None, event.object.name):
            return ()
        if not is_within(event.object.class_name, self._class_name):
            return ()
        values = _from_values(event.values, self.attribute)
        return values if self.name is not None else [(event.object.name, value) for value in values]


@dataclass
class UpdatesColumns(OutputBinding):
    """Registers the objects `names`. A value is {attribute: column}, with a row for each."""

    port: str
    object_class: str
    names: Sequence[str]
    _: KW_ONLY
    delay: float = 0

    def attach(self, federate: rti.Federate) -> None:
        federate.publish(self.object_class)
        federate.register_many(
            self.object_class, [name for name in self.names if name not in federate.objects]
        )
        self._federate = federate

    def send(self, value: Any, time: float, tag: bytes) -> None:
        objects = self._federate.objects
        self._federate.update_many([objects[name] for name in self.names], value, time, tag=tag)


@dataclass
class ReflectsColumns(InputBinding):
    """A value is (names, {attribute: column})."""

    port: str
    object_class: str

    def attach(self, federate: rti.Federate) -> None:
        self._class_name = federate.model.object_class(self.object_class).name
        federate.subscribe(self.object_class, columns=True)

    def receive(self, event: rti.Event) -> Iterable[Any]:
        if isinstance(event, rti.ReflectColumns) and is_within(event.objects[0].class_name, self._class_name):
            return [([instance.name for instance in event.objects], dict(event.columns))]
        if isinstance(event, rti.Reflect) and is_within(event.object.class_name, self._class_name):
            return [([event.object.name], {name: [value] for name, value in event.values.items()})]
        return ()


def _interaction_name(federate: rti.Federate, interaction: str, *parameters: str | None) -> str:
    interaction_class = federate.model.interaction_class(interaction)
    for parameter in parameters:
        _require_member(parameter, interaction_class.parameters, interaction)
    return interaction_class.name


def _require_member(name: str | None, members: Mapping[str, object], owner: str) -> None:
    if name is not None and name not in members:
        raise ModelError(f"the FOM has no {name!r} for {owner!r}{suggest(name, members)}")


def _as_values(value: Any, member: str | None) -> Any:
    return value if member is None else {member: value}


def _from_values(values: Mapping[str, Any], member: str | None) -> list[Any]:
    if member is None:
        return [dict(values)]
    return [values[member]] if member in values else []
