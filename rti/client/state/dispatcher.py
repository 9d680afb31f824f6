"""Takes callbacks from the inbox in order, and turns each into an event, a change of state, or both.

Nothing here waits. A callback stays first in the inbox until it has been handled, also while a look-up that it
needs is being made, so neither an interrupt nor a second waiting task can lose it or overtake it. It is then
replaced by an empty callback, in the same statement that adds its event, and the empty one is dropped.
"""

from __future__ import annotations

from functools import partial

from rti.client.connection.operations import NotYet, Operation
from rti.client.interrupts import END
from rti.client.save.protocol import SaveProtocol
from rti.client.state.callback_effects import HANDLERS, Callback
from rti.client.state.federate_state import FederateState
from rti.client.state.message_decoder import MessageDecoder


class Dispatcher:
    def __init__(self, state: FederateState, save_protocol: SaveProtocol) -> None:
        self._state, self._inbox = state, state.call_queue.inbox
        self._decoder = MessageDecoder(state)
        self._handlers = save_protocol.handlers()
        self._handlers |= {name: partial(handler, state) for name, handler in HANDLERS.items()}

    def dispatch(self) -> Operation[None] | None:
        """Handles a run of messages and one other callback. Returns any look-up that must come first."""
        if self._state.raw_callbacks is None and self._decoder.take_usual():
            return None
        inbox = self._inbox
        if inbox[0]:
            name, message = self._state.call_queue.read_callback(inbox[0])
            try:
                self._handle_to_end(name, Callback(inbox[0], message))
            except NotYet as missing:
                return missing.prerequisite
        if inbox:
            inbox.popleft()
        return None

    def _handle_to_end(self, name: str, callback: Callback) -> None:
        """Every handler may run twice. One that is interrupted runs again before the interrupt goes on."""
        try:
            self._handle(name, callback)
        except NotYet:
            raise
        except BaseException:
            try:
                self._handle(name, callback)
            except NotYet:
                pass
            except Exception:
                if self._inbox:
                    self._inbox[0] = b""
            raise

    def _handle(self, name: str, callback: Callback) -> None:
        state, inbox = self._state, self._inbox
        if not inbox or inbox[0] is not callback.data:
            return
        event = self._handlers[name](callback) if name in self._handlers else None
        raw = state.raw_callbacks
        if raw is not None and not (raw and raw[-1] is callback.data):
            raw.append(callback.data)
        inbox[0], state.events[END] = b"", () if event is None else (event,)
