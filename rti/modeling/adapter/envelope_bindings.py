"""Ties an envelope's ports to the FOM, for a DEVS `Runner`.

An event is an interaction, a state title is an object, and a table is an object for each row, sent in bulk.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping
from typing import Any

import numpy as np

import rti
from rti.modeling.adapter.envelope import Envelope
from rti.modeling.adapter.links import Input, Link, State
from rti.modeling.adapter.wire_classes import DELAY, FRAME, READER, SOURCE, WireClass, object_name
from rti.modeling.devs import InputBinding, ModelError, OutputBinding
from rti.modeling.devs.runner import UnfitOutput
from rti.modeling.dtss import Issue
from rti.modeling.quantisers import Rows

Address = tuple[str, str | None]
"""A title's name, and its reader if it is differentiated."""


def bindings(envelope: Envelope) -> list[OutputBinding | InputBinding]:
    """A binding for each category that leaves or enters the envelope."""
    made: list[OutputBinding | InputBinding] = []
    for link, addresses in envelope.leaving():
        if not isinstance(link, State):
            made.append(SendsEvents(link, addresses))
        else:
            made.append(SendsStates(link, addresses) if link.rows is None else SendsTable(link, addresses))
    for link, addresses in envelope.entering():
        if not isinstance(link, State):
            made.append(ReceivesEvents(link, addresses))
        else:
            made.append((ReceivesStates if link.rows is None else ReceivesTable)(link, addresses))
    return made


class _End:
    def __init__(self, link: Link, addresses: Collection[Address]) -> None:
        self.port, self.link, self.addresses = link.category, link, addresses

    def attach(self, federate: rti.Federate) -> None:
        required = [] if isinstance(self.link, Input) else [FRAME]
        if not isinstance(self.link, State | Input):
            required += [SOURCE, *{READER for _, reader in self.addresses if reader is not None}]
        self.federate = federate
        self.wire = WireClass(self.link, federate.model, required)

    @property
    def rows(self) -> list[str]:
        return list(self.link.rows or ()) if isinstance(self.link, State) else []


class _Sends(_End, OutputBinding):
    sent_bytes = 0
    """The encoded size of the attribute values and tags sent so far. Interactions are not counted."""

    def attach(self, federate: rti.Federate) -> None:
        super().attach(federate)
        federate.publish(self.wire.name)
        federate.keep_state(
            save=lambda: b"%d" % self.sent_bytes, restore=self._restore_count, name=f"bytes of {self.port}"
        )

    def _restore_count(self, data: bytes) -> None:
        self.sent_bytes = int(data)

    def encode(self, issue: Issue[Any]) -> tuple[dict[str, Any], bytes]:
        """The members and the tag of the issue's message."""
        try:
            values, tag = self.wire.encode(issue.value)
        except ValueError as error:
            raise self._unfit(issue, error) from None
        values[FRAME] = issue.frame
        if DELAY in self.wire.codecs:
            values[DELAY] = issue.delay
        elif issue.delay:
            raise ModelError(f"an issue of {self.port} has its own delay, so its class needs a {DELAY}")
        return values, tag

    def _unfit(self, issue: Issue[Any], error: Exception) -> ModelError:
        return UnfitOutput(f"title {self.port} {issue.title!r} in frame {issue.frame}: {error}")


class SendsEvents(_Sends):
    def send(self, value: list[Issue[Any]], time: float, tag: bytes) -> None:
        for issue in value:
            values, exact = self.encode(issue)
            values[SOURCE] = issue.title
            if issue.reader is not None:
                values[READER] = issue.reader
            self.federate.send(self.wire.name, values, time, tag=exact)


class SendsStates(_Sends):
    """Override `register` and `send` to put the issues on other objects."""

    def attach(self, federate: rti.Federate) -> None:
        super().attach(federate)
        self.register()

    def register(self) -> None:
        names = [object_name(self.port, *address) for address in self.addresses]
        self._objects = dict(zip(self.addresses, self.federate.register_many(self.port, names), strict=True))

    def send(self, value: list[Issue[Any]], time: float, tag: bytes) -> None:
        for issue in value:
            self.update(self._objects[issue.title, issue.reader], issue, time)

    def update(self, instance: rti.ObjectInstance, issue: Issue[Any], time: float) -> None:
        values, tag = self.encode(issue)
        instance.update(values, time, tag=tag)
        self.sent_bytes += self.wire.size(values) + len(tag)


class SendsTable(_Sends):
    def attach(self, federate: rti.Federate) -> None:
        super().attach(federate)
        self.wire.require_columns()
        self.objects = federate.register_many(self.port, self.rows)

    def send(self, value: list[Issue[Rows]], time: float, tag: bytes) -> None:
        for issue in value:
            numbers, columns = issue.value
            try:
                values, dtypes = self.wire.encode_columns(columns)
            except ValueError as error:
                raise self._unfit(issue, error) from None
            values[FRAME] = np.full(len(numbers), issue.frame)
            objects = [self.objects[number] for number in numbers.tolist()]
            self.federate.update_many(objects, values, time, tag=dtypes)
            self.sent_bytes += len(numbers) * self.wire.size(values) + len(dtypes)


class _Receives(_End, InputBinding):
    _tag = b""

    def values_of_event(self, event: rti.Event) -> Iterable[Any]:
        # Kept here because `issue` is given only the event's values.
        self._tag = getattr(event, "tag", b"")
        return self.receive(event)

    def attach(self, federate: rti.Federate) -> None:
        super().attach(federate)
        self.subscribe()

    def subscribe(self) -> None:
        self.federate.subscribe(self.wire.name)

    def issue(self, address: Address, values: Mapping[str, Any]) -> Issue[Any]:
        title, reader = address
        return Issue(title, values[FRAME], self.wire.record(values, self._tag), values.get(DELAY, 0), reader)


class ReceivesEvents(_Receives):
    def receive(self, event: rti.Event) -> Iterable[Any]:
        if not isinstance(event, rti.Interaction) or event.full_name != self.wire.name:
            return ()
        values = event.values
        if isinstance(self.link, Input):
            return [self.wire.record(values, b"")]
        return [[self.issue((values[SOURCE], values.get(READER)), values)]]


class ReceivesStates(_Receives):
    def subscribe(self) -> None:
        super().subscribe()
        self._addresses = {object_name(self.port, *address): address for address in self.addresses}

    def receive(self, event: rti.Event) -> Iterable[Any]:
        if isinstance(event, rti.Reflect) and (address := self._addresses.get(event.object.name)):
            return [[self.issue(address, event.values)]]
        return ()


class ReceivesTable(_Receives):
    """Other objects of the class are ignored. A run of single updates may hold several frames."""

    received_rows = 0

    def attach(self, federate: rti.Federate) -> None:
        super().attach(federate)
        self.wire.require_columns()
        self._numbers = {name: number for number, name in enumerate(self.rows)}
        [(self._title, _)] = self.addresses

    def subscribe(self) -> None:
        self.federate.subscribe(self.wire.name, columns=True)

    def receive(self, event: rti.Event) -> Iterable[Any]:
        if not isinstance(event, rti.ReflectColumns) or not event.objects[0].is_a(self.wire.name):
            return ()
        numbers = np.array([self._numbers.get(instance.name, -1) for instance in event.objects], np.intp)
        frames, fields = event.columns[FRAME], self.wire.columns(event.columns, event.tag)
        self.received_rows += len(numbers)
        if numbers.min() >= 0 and frames.min() == frames.max():
            return [[Issue(self._title, int(frames[0]), Rows(numbers, fields))]]
        issues = []
        for frame in np.unique(frames[numbers >= 0]).tolist():
            chosen = (frames == frame) & (numbers >= 0)
            rows = Rows(numbers[chosen], {name: column[chosen] for name, column in fields.items()})
            issues.append(Issue(self._title, frame, rows))
        return [issues]
