"""The time limits and captures that operators' clients may resume. Like sessions, they are journalled."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from rti.server.storage.journal import Journal
from rti.wire.generated import journal_pb2 as stored


@dataclass(slots=True, eq=False)
class OperatorStream:
    """See the message of this name in journal.proto. Only `OperatorStreams` changes it."""

    key: str
    federation: str
    is_capture: bool
    entries: deque[bytes] = field(default_factory=deque)
    acknowledged: int = 0
    ending: str | None = None
    size: int = 0
    """Of the entries, in bytes."""


class OperatorStreams:
    def __init__(self, journal: Callable[[], Journal | None]) -> None:
        self.by_key: dict[str, OperatorStream] = {}
        self._journal = journal

    def open(self, key: str, federation: str, *, is_capture: bool) -> OperatorStream:
        self.by_key[key] = OperatorStream(key, federation, is_capture)
        self._write(key, opened={"key": key, "federation": federation, "is_capture": is_capture})
        return self.by_key[key]

    def add(self, stream: OperatorStream, entry: bytes) -> None:
        stream.entries.append(entry)
        stream.size += len(entry)
        self._write(stream.key, entry=entry)

    def acknowledge(self, stream: OperatorStream, count: int) -> None:
        if stream.acknowledged < count <= stream.acknowledged + len(stream.entries):
            for _ in range(count - stream.acknowledged):
                stream.size -= len(stream.entries.popleft())
            stream.acknowledged = count
            self._write(stream.key, acknowledged=count)

    def end(self, stream: OperatorStream, ending: str) -> None:
        stream.ending = ending
        self._write(stream.key, ending=ending)

    def close(self, stream: OperatorStream) -> None:
        self._write(stream.key, closed=True)
        del self.by_key[stream.key]

    def replay(self, change: stored.OperatorStreamChange) -> None:
        match change.WhichOneof("kind"):
            case "opened":
                self.load(change.opened)
            case "entry":
                self.add(self.by_key[change.key], change.entry)
            case "acknowledged":
                self.acknowledge(self.by_key[change.key], change.acknowledged)
            case "ending":
                self.end(self.by_key[change.key], change.ending)
            case "closed":
                self.close(self.by_key[change.key])

    def load(self, saved: stored.OperatorStream) -> None:
        entries, ending = deque(saved.entries), saved.ending if saved.HasField("ending") else None
        self.by_key[saved.key] = OperatorStream(
            saved.key,
            saved.federation,
            saved.is_capture,
            entries,
            saved.acknowledged,
            ending,
            sum(map(len, entries)),
        )

    def snapshot(self) -> list[stored.OperatorStream]:
        return [
            stored.OperatorStream(
                key=stream.key,
                federation=stream.federation,
                is_capture=stream.is_capture,
                entries=stream.entries,
                acknowledged=stream.acknowledged,
                ending=stream.ending,
            )
            for stream in self.by_key.values()
        ]

    def _write(self, key: str, **change: Any) -> None:
        if (journal := self._journal()) is not None:
            journal.add(stored.Input(operator_stream={"key": key, **change}).SerializeToString())
