"""The two ends of a quantised signal, in terms of the values that models publish and read.

A quantiser sends each published value at most once. One that is not sent at once is offered again
in later frames, moved on by the quantiser's own prediction, until it is sent or a newer one replaces it.
"""

from collections.abc import Callable
from typing import Any

import numpy as np

from rti.modeling.quantisers import Columns, Quantiser, Reconstructor, Rows, pick_rows
from rti.modeling.signal_columns import SingleValues, TableValues
from rti.modeling.values import same

Converter = SingleValues | TableValues
Builder = Callable[[dict[str, Any]], Any]
"""Makes a value of its fields. Saves of version 1 hold only columns, and need one."""


def _layout(columns: Columns) -> dict[str, Any]:
    return {name: (column.shape[1:], column.dtype.hasobject) for name, column in columns.items()}


class SignalReceiver:
    def __init__(self, quantiser: Quantiser, frame_seconds: float, converter: Converter) -> None:
        self._quantiser, self._frame_seconds, self._converter = quantiser, frame_seconds, converter
        self._reconstructor = Reconstructor(quantiser, frame_seconds, converter.row_count)
        self._message: Any = None
        self._columns: Columns | None = None

    def accept(self, frame: int, message: Any) -> None:
        rows = self._converter.rows(message)
        if self._columns is not None and _layout(rows.columns) != _layout(self._columns):
            self._reconstructor = Reconstructor(
                self._quantiser, self._frame_seconds, self._converter.row_count
            )
        self._reconstructor.accept(frame, rows)
        self._message, self._columns = message, rows.columns

    def columns_at(self, frame: int) -> Columns | None:
        return self._reconstructor.at(frame)

    def values_at(self, frame: int) -> list[Any]:
        """The value to show in `frame`, or none before the first message."""
        if self._columns is None:
            return []
        return [self._converter.value(self._message, self._columns, self.columns_at(frame) or {})]

    def save_state(self) -> Any:
        frames, kept = self._reconstructor.save_state()
        plain = {name: list(column) if column.dtype.hasobject else column for name, column in kept.items()}
        return frames, plain, [] if self._columns is None else [self._message]

    def restore_state(self, state: Any, build: Builder) -> None:
        frames, kept, *rest = state
        if rest:
            [messages] = rest
            kept = {name: np.fromiter(it, object) if type(it) is list else it for name, it in kept.items()}
        else:
            columns = {name: column for name, column in kept.items() if name[0] != "_"}
            if isinstance(self._converter, TableValues):
                messages = [Rows(np.arange(len(frames)), columns)] if kept else []
            else:
                messages = [build({name: it.tolist()[0] for name, it in columns.items()})] if kept else []
                kept = kept | (self._converter.columns(messages[0]) if kept else {})
        self._reconstructor.restore_state((frames, kept))
        self._message = messages[0] if messages else None
        self._columns = self._converter.rows(self._message).columns if messages else None


class SignalSender:
    """Runs a copy of the receiver, so it knows to the bit what the receiver shows."""

    def __init__(self, quantiser: Quantiser, frame_seconds: float, converter: Converter) -> None:
        self._quantiser, self._frame_seconds, self._converter = quantiser, frame_seconds, converter
        self._receiver = SignalReceiver(quantiser, frame_seconds, converter)
        self._sent_in = np.zeros(converter.row_count, np.int64)
        self._newest: tuple[int | None, Any] | None = None
        """The frame and the value last published, while any of its rows is unsent."""
        self._unsent = np.zeros(converter.row_count, np.bool_)
        self._last_sent: list[Any] = []
        self._last_outline: Any = None
        self._last_layout: Any = None
        self._memory: Columns = {}

    @property
    def has_unsent(self) -> bool:
        return self._newest is not None

    def publish(self, frame: int | None, value: Any) -> None:
        self._newest = frame, value
        self._unsent.fill(True)

    def messages(self, frame: int) -> list[Any]:
        """The message to send in `frame`, if any."""
        if self._newest is None:
            return []
        quantiser, (published, value) = self._quantiser, self._newest
        actual = self._converter.columns(value)
        outline, layout = self._converter.outline(value), _layout(actual)
        if published is not None and published < frame:
            age = np.full(len(self._unsent), (frame - published) * self._frame_seconds)
            actual = actual | quantiser.predict(quantiser.accept(actual, None), age)
        shown = self._receiver.columns_at(frame) if layout == self._last_layout else None
        chosen = self._unsent
        if shown is not None and same(outline, self._last_outline):
            age = (frame - self._sent_in) * np.float64(self._frame_seconds)
            seconds = frame * self._frame_seconds
            chosen = quantiser.schedule(
                actual, shown, age, seconds=seconds, unsent=chosen, memory=self._memory
            )
        numbers = chosen.nonzero()[0]
        if not len(numbers):
            return []
        columns = quantiser.encode(pick_rows(actual, numbers), shown and pick_rows(shown, numbers))
        message = self._converter.message(value, Rows(numbers, columns))
        self._receiver.accept(frame, message)
        self._last_sent, self._last_outline, self._last_layout = [value], outline, layout
        self._sent_in[numbers] = frame
        self._unsent[numbers] = False
        if not self._unsent.any():
            self._newest = None
        return [message]

    def save_state(self) -> Any:
        memory = [self._memory] if self._memory else []
        return self._receiver.save_state(), self._newest, self._unsent, self._last_sent, *memory

    def restore_state(self, state: Any, build: Builder) -> None:
        """After a save of version 1, `publish` the newest value again."""
        if len(state) == 2:
            self._receiver.restore_state(state, build)
            self._newest, self._last_sent = None, self._receiver.values_at(int(state[0].max()))
        else:
            state, self._newest, unsent, self._last_sent, *memory = state
            self._memory = dict(*memory)
            self._receiver.restore_state(state, build)
            self._unsent = unsent.copy()
        self._sent_in = state[0].copy()
        self._last_outline = self._last_layout = None
        for value in self._last_sent:
            self._last_outline = self._converter.outline(value)
            self._last_layout = _layout(self._converter.columns(value))
