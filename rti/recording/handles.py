"""Turns the handles of the recorded run into those of the live one, by way of their names."""

from __future__ import annotations

from typing import Any

from google.protobuf.message import Message

from rti.client.connection.call_queue import Call
from rti.recording.file import RecordingError
from rti.recording.names import Names
from rti.recording.replay_connection import ReplayConnection
from rti.wire import messages as pb
from rti.wire.handles import split_handles

_OWNERS = {"Attribute": "ObjectClass", "Parameter": "InteractionClass"}


class Handles:
    def __init__(self, names: Names, connection: ReplayConnection) -> None:
        self._names, self._connection = names, connection
        self._live: dict[tuple[str, bytes], bytes | Call] = {}

    def expect(self, recorded: Any, sent: Call) -> None:
        """The answer to `sent` will hold the live handle."""
        self._live[_kind(recorded), recorded.data] = sent

    def translate(self, message: Any) -> None:
        if kind := _kind(message):
            message.data = self.live(kind, message.data)
            return
        if isinstance(message, pb.UpdateBlockRequest):
            handles = split_handles(message.objectInstances)
            message.objectInstances = b"".join([self.live("ObjectInstance", handle) for handle in handles])
        for field, value in message.ListFields():
            if field.message_type is not None:
                for part in [value] if isinstance(value, Message) else value:
                    self.translate(part)

    def live(self, kind: str, recorded: bytes) -> bytes:
        handle = self._live.get((kind, recorded))
        if not isinstance(handle, bytes):
            found: bytes = self._connection.result(handle) if handle else self._look_up(kind, recorded)
            handle = self._live[kind, recorded] = found
        return handle

    def _look_up(self, kind: str, recorded: bytes) -> Any:
        names, connection = self._names, self._connection
        if kind == "ObjectInstance" and recorded in names.objects:
            name = names.objects[recorded].name
            connection.wait(lambda: name in connection.objects, f"the object {name!r}")
            return connection.objects[name]
        if kind == "Federate" and recorded in names.federates:
            return connection.ask("getFederateHandle", names.federates[recorded])
        if (entry := names.in_model.get((kind, recorded))) is None:
            raise RecordingError(f"the recording does not say what the {kind} {recorded.hex()} is")
        owner = [connection.ask(f"get{_OWNERS[kind]}Handle", entry.owner)] if kind in _OWNERS else []
        return connection.ask(f"get{kind}Handle", *owner, entry.name)


def _kind(message: Message) -> str:
    """Empty for anything but a handle."""
    name: str = message.DESCRIPTOR.name
    return name.removesuffix("Handle") if name.endswith("Handle") else ""
