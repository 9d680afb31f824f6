"""Turns reflections, interactions and grants into events and time, without building protobuf messages.

It takes only the usual form of each, about objects, classes and senders that are already known. Anything else is
left to the protobuf library and callback_effects.py, and the tests check that both ways give the same events.
"""

from __future__ import annotations

from typing import Any

from rti.client.events import Interaction, Reflect
from rti.client.objects.values import Values
from rti.client.state.federate_state import FederateState
from rti.wire.callback_reader import GRANT, INTERACTION, REFLECTION, CallbackReader
from rti.wire.logical_time import Time


class MessageDecoder:
    def __init__(self, state: FederateState) -> None:
        self._state, self._inbox, self._instances = state, state.call_queue.inbox, state.instances
        self._names = state.handle_cache
        self._senders = state.handle_cache.federates
        self._interactions = state.handle_cache.by_handle["Interaction"]
        self._reader = CallbackReader(state.clock.integer)

    def take_usual(self) -> bool:
        """Handles callbacks up to a grant or the inbox's end. False if it stopped at one that it cannot handle."""
        reader, granted = self._reader, None
        made: list[Any] = []
        for data in self._inbox:
            kind = reader.read(data)
            if kind == REFLECTION:
                event = self._reflection(data)
            elif kind == INTERACTION:
                event = self._interaction(data)
            else:
                granted = reader.time if kind == GRANT else None
                break
            if event is None:
                break
            made.append(event)
        events = self._state.events
        kept, left = len(events), len(self._inbox) - len(made) - (granted is not None)
        try:
            self._hand_over(events, kept, made, granted, left)
        except BaseException:
            self._hand_over(events, kept, made, granted, left)
            raise
        return granted is not None or left == 0

    def _hand_over(
        self, events: list[Any], kept: int, made: list[Any], granted: Time | None, left: int
    ) -> None:
        """It may run twice."""
        if len(events) == kept:
            events.extend(made)
        if granted is not None:
            self._state.clock.grant(granted)
        inbox = self._inbox
        if left == 0:
            inbox.clear()
        while len(inbox) > left:
            inbox.popleft()

    def _reflection(self, data: bytes) -> Any:
        record = self._instances.get(self._reader.subject)
        if record is None:
            return None
        event = Reflect(data, self._names)
        event.object = record.public
        return self._complete(event, record.known)

    def _interaction(self, data: bytes) -> Any:
        known = self._interactions.get(self._reader.subject)
        if known is None:
            return None
        event = Interaction(data, self._names)
        event.name, event.full_name, event.target = known.short_name, known.name, None
        return self._complete(event, known)

    def _complete(self, event: Any, known: Any) -> Any:
        """Adds the sender, the time and the values. None if any of them is unusual."""
        reader = self._reader
        sender, encoded = self._senders.get(reader.sender), reader.values(known.names_by_number)
        if sender is None or encoded is None:
            return None
        event.sender, event.time, event.values = sender, reader.time, Values(known, encoded)
        return event
