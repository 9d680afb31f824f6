"""Reads reflections, interactions and grants without building protobuf messages.

It takes only the usual form of each, about objects, classes and senders that are already known. Anything else is
left to the protobuf library and callback_effects.py, and the tests check that both ways give the same events.
"""

from __future__ import annotations

from typing import Any

from rti.client.events import Interaction, Reflect
from rti.client.interrupts import END, run_to_end
from rti.client.objects.values import Values
from rti.client.state.federate_state import FederateState
from rti.wire import messages as pb
from rti.wire.logical_time import Time
from rti.wire.reader import Fields, HandleValues, Reader


def _number(callback: str) -> int:
    return int(pb.CallbackRequest.DESCRIPTOR.fields_by_name[callback].number)


_REFLECT, _TIMED_REFLECT = _number("reflectAttributeValues"), _number("reflectAttributeValuesWithTime")
_RECEIVE, _TIMED_RECEIVE = _number("receiveInteraction"), _number("receiveInteractionWithTime")
_GRANT = _number("timeAdvanceGrant")
# The fields that reflections and interactions share.
_SUBJECT, _VALUES, _SENDER, _TIME = 1, 2, 5, 7


class MessageDecoder:
    def __init__(self, state: FederateState) -> None:
        self._state, self._inbox, self._instances = state, state.call_queue.inbox, state.instances
        self._names = state.handle_cache
        self._senders = state.handle_cache.federates
        self._interactions = state.handle_cache.by_handle["Interaction"]
        self._integer_time = state.clock.integer
        self._envelope, self._fields, self._entries = Reader(), Fields(), HandleValues()

    def take_usual(self) -> bool:
        """Handles callbacks up to a grant or the inbox's end. False if it stopped at one that it cannot handle."""
        inbox, events, envelope, fields = self._inbox, self._state.events, self._envelope, self._fields
        drop_first = inbox.popleft
        while inbox:
            data = inbox[0]
            number = envelope.only(data, 0, len(data))
            if number < 0 or not fields.split(data, envelope.start, envelope.end):
                return False
            if number == _TIMED_REFLECT or number == _REFLECT:  # noqa: SIM109
                event = self._reflection(data, number == _TIMED_REFLECT)
            elif number == _TIMED_RECEIVE or number == _RECEIVE:  # noqa: SIM109
                event = self._interaction(data, number == _TIMED_RECEIVE)
            elif number == _GRANT:
                time = fields.time(1, self._integer_time)
                if time is None:
                    return False
                run_to_end(self._grant, time)
                drop_first()
                break
            else:
                return False
            if event is None:
                return False
            inbox[0], events[END] = b"", (event,)
            drop_first()
        return True

    def _grant(self, time: Time) -> None:
        self._state.clock.grant(time)
        self._inbox[0] = b""

    def _reflection(self, data: bytes, timed: bool) -> Any:
        record = self._instances.get(self._fields.wrapped(_SUBJECT) or b"")
        if record is None:
            return None
        event = Reflect(data, self._names)
        event.object = record.public
        return self._complete(event, data, record.known, timed)

    def _interaction(self, data: bytes, timed: bool) -> Any:
        known = self._interactions.get(self._fields.wrapped(_SUBJECT) or b"")
        if known is None:
            return None
        event = Interaction(data, self._names)
        event.name, event.full_name, event.target = known.short_name, known.name, None
        return self._complete(event, data, known, timed)

    def _complete(self, event: Any, data: bytes, known: Any, timed: bool) -> Any:
        """Adds the sender, the time and the values. None if any of them is unusual."""
        fields, entries = self._fields, self._entries
        handle = fields.wrapped(_SENDER)
        sender = None if handle is None else self._senders.get(handle)
        time = fields.time(_TIME, self._integer_time) if timed else None
        if sender is None or (timed and time is None):
            return None
        if not entries.split(data, fields.start(_VALUES), fields.end(_VALUES)):
            return None
        names, encoded = known.names_by_number, {}
        for index in range(entries.count):
            name = names.get(entries.handle(index))
            if name is not None:
                encoded[name] = data[entries.start(index) : entries.end(index)]
        event.sender, event.time, event.values = sender, time, Values(known, encoded)
        return event
