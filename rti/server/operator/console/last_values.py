"""The last value of each attribute, for the console.

An RTI keeps no values, and asking their owners for them would change the run, so they are noted in passing.
"""

from collections.abc import Iterable
from typing import Any, NamedTuple

from rti.kernel.state import Federation, Instance
from rti.server.sessions.call_batch import parse_call
from rti.wire import messages as pb
from rti.wire.handles import split_handles

MOST_OBJECTS = 1000
MOST_VALUE_BYTES = 4096

_UPDATES = {"updateAttributeValuesRequest", "updateAttributeValuesWithTimeRequest"}
_REFUSAL = pb.CallResponse(exceptionData={}).SerializeToString()[:-1]


class Value(NamedTuple):
    data: bytes
    """No more than its first MOST_VALUE_BYTES."""
    size: int
    time: bytes
    """Empty if it was sent without a timestamp."""


class LastValues:
    def __init__(self) -> None:
        self._values: dict[Instance, tuple[Federation, dict[bytes, Value]]] = {}

    def note(self, federation: Federation, calls: list[bytes], responses: list[bytes]) -> None:
        for call, response in zip(map(parse_call, calls), responses, strict=True):
            service = call.WhichOneof("callRequest")
            if response.startswith(_REFUSAL):
                continue
            if service in _UPDATES:
                self._note_update(federation, getattr(call, service))
            elif service == "updateBlockRequest":
                self._note_block(federation, call.updateBlockRequest)

    def of(self, federation: Federation, instances: Iterable[Instance]) -> list[dict[bytes, Value]]:
        """Also makes room for these instances, at the cost of those longest not looked at."""
        found = []
        for instance in instances:
            self._values[instance] = self._values.pop(instance, (federation, {}))
            found.append(self._values[instance][1])
        while len(self._values) > MOST_OBJECTS:
            del self._values[next(iter(self._values))]
        return found

    def forget_gone(self, federations: list[Federation]) -> None:
        present = set(federations)
        self._values = {
            instance: kept
            for instance, kept in self._values.items()
            if kept[0] in present and kept[0].instances.get(instance.handle) is instance
        }

    def _place_for(self, federation: Federation, handle: bytes) -> dict[bytes, Value] | None:
        instance = federation.instances.get(handle)
        if instance is None or (instance not in self._values and len(self._values) >= MOST_OBJECTS):
            return None
        return self._values.setdefault(instance, (federation, {}))[1]

    def _note_update(self, federation: Federation, update: Any) -> None:
        if (values := self._place_for(federation, update.objectInstance.data)) is not None:
            time = update.time.data if hasattr(update, "time") else b""
            for pair in update.attributeValues.attributeHandleValue:
                data = pair.value
                values[pair.attributeHandle.data] = Value(data[:MOST_VALUE_BYTES], len(data), time)

    def _note_block(self, federation: Federation, block: pb.UpdateBlockRequest) -> None:
        time = block.optionalTime.data
        columns = [(column.attribute.data, column.width, column.values) for column in block.columns]
        for row, handle in enumerate(split_handles(block.objectInstances)):
            if (values := self._place_for(federation, handle)) is not None:
                for attribute, width, data in columns:
                    start = row * width
                    values[attribute] = Value(data[start : start + min(width, MOST_VALUE_BYTES)], width, time)
