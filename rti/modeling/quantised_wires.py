"""The two ends of a quantised connection between DEVS models.

The signal is sent at most once in each frame of `period`. The far end shows a value for every frame, in the
first frame after that value could have arrived, so ties in time do not matter.
"""

import math
from collections import deque
from collections.abc import Iterable
from typing import Any

from rti.modeling.devs.models import Atomic, Bag
from rti.modeling.errors import ModelError
from rti.modeling.quantisers import Quantiser
from rti.modeling.signal_columns import SingleValues
from rti.modeling.signals import SignalReceiver, SignalSender

# Both are shares of a frame: how far from its frame a value may come, and a margin for rounding.
_TOLERANCE = 0.01
_ROUNDING = 1e-6


def _value_of_version_1(fields: dict[str, Any]) -> Any:
    return fields["value"] if list(fields) == ["value"] else fields


class WireStart(Atomic):
    """`source` names the model and port that feed it, for errors."""

    input_ports = ("in",)
    output_ports = ("out",)

    def __init__(self, name: str, quantiser: Quantiser, period: float, source: str = "a connection") -> None:
        super().__init__(name)
        self._sender = SignalSender(quantiser, period, SingleValues(quantiser))
        self._period, self._sampling, self._source = period, quantiser.sampling(), source
        self._waiting: list[tuple[str, Any]] = []
        self._sample_in: int | None = None
        """The frame in which to offer a value that came between two samples."""

    def next_event_time(self) -> float:
        if self._waiting:
            return self.now
        if self._sample_in is None:
            return math.inf
        # Just after the last moment at which a newer value could come for that frame.
        return (self._sample_in + _TOLERANCE + _ROUNDING / 2) * self._period

    def output(self) -> Iterable[tuple[str, Any]]:
        return self._waiting

    def internal_transition(self) -> None:
        if self._waiting:
            self._waiting = []
        elif self._sample_in is not None:
            self._offer(self._sample_in)

    def external_transition(self, elapsed: float, inputs: Bag) -> None:
        frame = round(self.now / self._period)
        if abs(self.now / self._period - frame) > _TOLERANCE:
            raise ModelError(
                f"{self._source}: a value came at {self.now}, between the frames of period {self._period}"
            )
        self._sender.publish(frame, inputs["in"][-1])
        if frame % self._sampling:
            self._sample_in = frame + -frame % self._sampling
        else:
            self._offer(frame)

    def _offer(self, frame: int) -> None:
        self._sample_in = None
        try:
            self._waiting = [("out", (frame, message)) for message in self._sender.messages(frame)]
        except (ValueError, TypeError) as error:
            raise ModelError(f"cannot quantise {self._source}: {error}") from None

    def save_state(self) -> Any:
        return self._waiting, self._sender.save_state(), self._sample_in

    def restore_state(self, state: Any) -> None:
        self._waiting, sender, *rest = state
        self._sample_in = rest[0] if rest else None
        self._sender.restore_state(sender, _value_of_version_1)


class WireEnd(Atomic):
    input_ports = ("in",)
    output_ports = ("out",)

    def __init__(
        self, name: str, quantiser: Quantiser, period: float, delay: float, source: str = "a connection"
    ) -> None:
        super().__init__(name)
        self._receiver = SignalReceiver(quantiser, period, SingleValues(quantiser))
        self._period, self._source = period, source
        self._lag = math.floor(delay / period + _TOLERANCE + _ROUNDING) + 1
        self._arrived: deque[tuple[Any, ...]] = deque()
        self._frame: int | None = None

    def next_event_time(self) -> float:
        return math.inf if self._frame is None else (self._frame + self._lag) * self._period

    def output(self) -> Iterable[tuple[str, Any]]:
        assert self._frame is not None
        try:
            while self._arrived and self._arrived[0][0] <= self._frame:
                frame, *content = self._arrived.popleft()
                # A message from a save of version 1 is the frame, whether the value is bare, and its fields.
                is_bare = len(content) == 2 and content[0]
                self._receiver.accept(frame, content[1]["value"] if is_bare else content[-1])
            return [("out", value) for value in self._receiver.values_at(self._frame)]
        except (ValueError, TypeError) as error:
            raise ModelError(f"cannot quantise {self._source}: {error}") from None

    def internal_transition(self) -> None:
        assert self._frame is not None
        self._frame += 1

    def external_transition(self, elapsed: float, inputs: Bag) -> None:
        self._arrived.extend(inputs["in"])
        if self._frame is None:
            self._frame = self._arrived[0][0]

    def save_state(self) -> Any:
        return list(self._arrived), self._frame, self._receiver.save_state()

    def restore_state(self, state: Any) -> None:
        arrived, self._frame, *_, receiver = state
        self._arrived = deque(arrived)
        self._receiver.restore_state(receiver, _value_of_version_1)
