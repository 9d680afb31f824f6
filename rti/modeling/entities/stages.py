"""Sources and stations.

When a station starts on an entity, it announces the transfer for the time at which it will finish. The
receiver sends a receipt once its buffer has room: at that very time, even if the room comes of one of its own
events then, or else later. Until the receipt comes the sender is blocked. Nothing depends on the round in
which a receipt comes.
"""

import math
from collections import deque
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from rti.modeling.devs import At, Atomic, Bag, ModelError


class Entity(NamedTuple):
    kind: str
    number: int
    created: float


def port(message: str, other: str) -> str:
    """The port on which transfers or receipts pass to or from another stage."""
    return f"{message}:{other}"


class Source(Atomic):
    """Makes an entity every `period`. It never blocks: an entity that finds no room waits before the buffer."""

    def __init__(self, name: str, kind: str, *, period: float, to: str) -> None:
        super().__init__(name)
        self.kind, self.period, self.receivers = kind, _positive(period, f"the period of {name!r}"), [to]
        self._made = 0

    def next_event_time(self) -> float:
        return self._made * self.period

    def output(self) -> Iterable[tuple[str, Any]]:
        number = self._made + 1
        time = number * self.period
        return [(port("transfer", self.receivers[0]), At(time, Entity(self.kind, number, time)))]

    def internal_transition(self) -> None:
        self._made += 1


class Station(Atomic):
    """A first-in, first-out buffer and one machine.

    `to` names the next station, or one for each kind of entity. With none, entities leave the flow here.
    """

    def __init__(
        self,
        name: str,
        *,
        processing_time: float,
        capacity: float = math.inf,
        to: str | Mapping[str, str] | None = None,
    ) -> None:
        super().__init__(name)
        if not capacity >= 1:
            raise ModelError(f"the buffer of {name!r} must hold at least one entity: {capacity}")
        self.processing_time = _positive(processing_time, f"the processing time of {name!r}")
        self.capacity = capacity
        self._to = dict(to) if isinstance(to, Mapping) else to
        self.receivers = sorted({*to.values()}) if isinstance(to, Mapping) else [to] if to else []
        self.buffer: deque[Entity] = deque()
        self.in_process: Entity | None = None
        self._at_the_door: deque[tuple[str, Entity]] = deque()
        self._leaves_at = math.inf
        self._unsent: list[tuple[str, Any]] = []

    def departed(self, entity: Entity) -> None:
        """The entity has left the machine, at `now`. Override this to keep records."""

    def next_event_time(self) -> float:
        return self.now if self._unsent else self._leaves_at

    def output(self) -> Iterable[tuple[str, Any]]:
        return self._unsent

    def internal_transition(self) -> None:
        self._unsent = []
        if self._leaves_at <= self.now:
            self._release()
            self._move_up()

    def external_transition(self, elapsed: float, inputs: Bag) -> None:
        for name, values in inputs.items():
            message, _, other = name.partition(":")
            if message == "receipt":
                self._release()
            else:
                self._at_the_door.extend((other, entity) for entity in values)
        self._move_up()

    def _release(self) -> None:
        if self.in_process is None:
            raise ModelError(f"{self.name!r} got a receipt at time {self.now}, but has announced nothing")
        self.departed(self.in_process)
        self.in_process, self._leaves_at = None, math.inf

    def _move_up(self) -> None:
        while True:
            if self.in_process is None and self.buffer:
                self._start(self.buffer.popleft())
            elif self._at_the_door and len(self.buffer) < self.capacity:
                sender, entity = self._at_the_door.popleft()
                self.buffer.append(entity)
                if port("receipt", sender) in self.output_ports:
                    self._unsent.append((port("receipt", sender), entity))
            else:
                return

    def _start(self, entity: Entity) -> None:
        self.in_process, finish = entity, self.now + self.processing_time
        if not self._to:
            self._leaves_at = finish
            return
        receiver = self._to if isinstance(self._to, str) else self._to.get(entity.kind)
        if receiver is None:
            raise ModelError(f"{self.name!r} has no next station for an entity of kind {entity.kind!r}")
        self._unsent.append((port("transfer", receiver), At(finish, entity)))


def _positive(time: float, what: str) -> float:
    if not 0 < time < math.inf:
        raise ModelError(f"{what} must be positive and finite: {time}")
    return time
