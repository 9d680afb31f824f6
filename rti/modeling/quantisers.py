"""Decides when a state signal must be sent, and rebuilds it between sendings.

A signal is a set of columns with one row per object. The sender runs a copy of the receiver's
reconstructor, so it knows to the bit what the receiver shows.
"""

import math
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from rti.modeling.values import same

__all__ = ["DeadReckoning", "FixedRate", "Quantiser", "Quantum", "Reconstructor", "Rows", "Sender"]

Columns = dict[str, NDArray[Any]]
Mask = NDArray[np.bool_]
Floats = NDArray[np.float64]
_LAST_OFFER = "_last offer"
_MEMORY = "_memory "


class Rows(NamedTuple):
    """Some rows of a signal."""

    numbers: NDArray[np.intp]
    columns: Columns


class Quantiser:
    """Sends every row at every step. The kinds below override parts of this, and so may yours."""

    def sampling(self) -> int:
        """The sender looks at the signal at its first chance in each run of this many frames."""
        return 1

    def select(self, actual: Columns, shown: Columns, age: Floats) -> Mask:
        """The rows to send, given what the receiver shows and the seconds since each was sent."""
        return np.ones(len(age), np.bool_)

    def schedule(
        self, actual: Columns, shown: Columns, age: Floats, *, seconds: float, unsent: Mask, memory: Columns
    ) -> Mask:
        """`select` among the unsent rows, for a rule that needs the time or its sender's `memory`, which is saved."""
        return unsent & self.select(actual, shown, age)

    def encode(self, actual: Columns, shown: Columns | None) -> Columns:
        """What is sent for these rows."""
        return actual

    def accept(self, sent: Columns, shown: Columns | None) -> Columns:
        """What the receiver keeps of rows just sent. Columns that it adds start with an underscore."""
        return sent

    def predict(self, kept: Columns, age: Floats) -> Columns:
        """The columns that the receiver shows differently from how it keeps them."""
        return {}


@dataclass(frozen=True)
class FixedRate(Quantiser):
    """Sends every `frames` frames. Where the signal has both fields, position moves on by velocity."""

    frames: int
    position: str = "position"
    velocity: str = "velocity"

    def __post_init__(self) -> None:
        if not isinstance(self.frames, int) or self.frames < 1:
            raise ValueError(f"a fixed rate needs a whole number of frames, 1 or more, not {self.frames!r}")

    def sampling(self) -> int:
        return self.frames

    def predict(self, kept: Columns, age: Floats) -> Columns:
        if self.position not in kept or self.velocity not in kept:
            return {}
        position = kept[self.position]
        if not (_is_numeric(position) and _is_numeric(kept[self.velocity])):
            return {}
        return {self.position: position + kept[self.velocity] * per_row(age, position)}


@dataclass(frozen=True)
class Quantum(Quantiser):
    """Shows each number as a multiple of `size`.

    The level rises when the signal reaches the next multiple, and falls when the signal is more than
    `hysteresis` (by default `size`) below it. Without `fields`, all floating-point fields are treated so.
    Any other field is sent when it changes.
    """

    size: float
    hysteresis: float | None = None
    fields: tuple[str, ...] | None = None

    def __post_init__(self) -> None:
        require_positive("a quantum's size", self.size)
        if self.hysteresis is not None and not 0 <= self.hysteresis < math.inf:
            raise ValueError(f"a quantum's hysteresis must be 0 or more, not {self.hysteresis!r}")
        if isinstance(self.fields, str):
            raise ValueError(f"a quantum's fields must be a tuple of names: write ({self.fields!r},)")

    def select(self, actual: Columns, shown: Columns, age: Floats) -> Mask:
        return changed_rows(self.encode(actual, shown), shown, (), len(age))

    def encode(self, actual: Columns, shown: Columns | None) -> Columns:
        hysteresis = self.size if self.hysteresis is None else self.hysteresis
        floating = [name for name, column in actual.items() if column.dtype.kind == "f"]
        levels = dict(actual)
        for name in floating if self.fields is None else self.fields:
            value = _field(actual, name, self)
            if value.dtype.kind in "iu" and self.size == int(self.size):
                value = value if value.dtype == np.uint64 else value.astype(np.int64)
                levels[name] = value - value % int(self.size)
            else:
                levels[name] = np.floor(value / self.size) * self.size
            if shown is not None:
                stays = (levels[name] <= shown[name]) & (value >= shown[name] - float(hysteresis))
                levels[name] = np.where(stays, shown[name], levels[name])
        return levels


@dataclass(frozen=True)
class DeadReckoning(Quantiser):
    """Extrapolates position, and sends before it is further than `threshold` from the truth.

    `smoothing` is the seconds over which the receiver blends a correction in; the threshold holds then too.
    `loss` is the share of updates known to be lost, and narrows the threshold so that the mean error is what
    it would be without loss. `heartbeat` is the most seconds for which a new value is held back. A change in
    any field other than position, velocity and acceleration is sent at once.
    """

    threshold: float
    order: int = 1
    smoothing: float = 0.0
    loss: float = 0.0
    heartbeat: float = math.inf
    position: str = "position"
    velocity: str = "velocity"
    acceleration: str = "acceleration"

    def __post_init__(self) -> None:
        require_positive("a dead reckoning threshold", self.threshold)
        if self.order not in (1, 2):
            raise ValueError(f"dead reckoning is of order 1 or 2, not {self.order!r}")
        if not 0 <= self.smoothing < math.inf:
            raise ValueError(f"smoothing must last 0 seconds or more, not {self.smoothing!r}")
        if not 0 <= self.loss < 1:
            raise ValueError(f"a loss rate must be at least 0 and below 1, not {self.loss!r}")
        if not self.heartbeat > 0:
            raise ValueError(f"a heartbeat must be a positive number of seconds, not {self.heartbeat!r}")

    @property
    def _limit(self) -> float:
        return self.threshold * (1 - self.loss) ** 2 / (1 + 4 * self.loss + self.loss**2)

    def select(self, actual: Columns, shown: Columns, age: Floats) -> Mask:
        near = lengths(actual[self.position] - shown[self.position]) <= self._limit
        changed = changed_rows(actual, shown, (self.position, self.velocity, self.acceleration), len(age))
        return ~near | changed | (age >= self.heartbeat)

    def accept(self, sent: Columns, shown: Columns | None) -> Columns:
        for name in (self.position, self.velocity, self.acceleration)[: self.order + 1]:
            if _field(sent, name, self).shape != sent[self.position].shape:
                raise ValueError(f"dead reckoning needs {name!r} to have the shape of {self.position!r}")
        if not self.smoothing:
            return sent
        position = sent[self.position]
        jump = np.nan_to_num((shown or sent)[self.position] - position)
        # Only as much of the jump is blended as keeps the error inside the threshold.
        most = 0.999 * self._limit
        return {**sent, "_jump": jump * per_row(most / np.maximum(lengths(jump), most), position)}

    def predict(self, kept: Columns, age: Floats) -> Columns:
        position, velocity = kept[self.position], kept[self.velocity]
        seconds = per_row(age, position)
        if self.order == 1:
            shown = {self.position: position + velocity * seconds}
        else:
            gain = kept[self.acceleration] * seconds
            shown = {
                self.position: position + (velocity + gain / 2) * seconds,
                self.velocity: velocity + gain,
            }
        if self.smoothing:
            shown[self.position] += kept["_jump"] * np.maximum(1 - seconds / self.smoothing, 0)
        return shown


class Reconstructor:
    """The receiver's side of a signal with `rows` rows. A row never sent shows zeros."""

    def __init__(self, quantiser: Quantiser, frame_seconds: float, rows: int = 1) -> None:
        self._quantiser = quantiser
        self._frame_seconds = frame_seconds
        self._frames = np.zeros(rows, np.int64)
        self._kept: Columns = {}

    def accept(self, frame: int, rows: Rows) -> None:
        """Takes rows that were sent in `frame`."""
        shown = self.at(frame)
        self._keep(frame, rows, None if shown is None else pick_rows(shown, rows.numbers))

    def _keep(self, frame: int, rows: Rows, shown: Columns | None) -> None:
        for name, column in self._quantiser.accept(rows.columns, shown).items():
            # Columns are replaced, never changed, because earlier results still refer to them.
            whole = np.zeros((len(self._frames), *column.shape[1:]), column.dtype)
            if name in self._kept and len(column) < len(whole):
                whole = self._kept[name].astype(np.result_type(self._kept[name], column))
            whole[rows.numbers] = column
            self._kept[name] = whole
        self._frames[rows.numbers] = frame

    def at(self, frame: int) -> Columns | None:
        """What the receiver shows in `frame`, or None before anything has come."""
        if not self._kept:
            return None
        shown = {name: column for name, column in self._kept.items() if name[0] != "_"}
        for name, column in self._quantiser.predict(self._kept, self._age(frame)).items():
            is_float = name in shown and shown[name].dtype.kind == column.dtype.kind == "f"
            shown[name] = column.astype(shown[name].dtype, copy=False) if is_float else column
        return shown

    def _age(self, frame: int) -> Floats:
        return (frame - self._frames) * np.float64(self._frame_seconds)

    def save_state(self) -> tuple[NDArray[np.int64], Columns]:
        return self._frames, self._kept

    def restore_state(self, state: tuple[NDArray[np.int64], Columns]) -> None:
        self._frames, self._kept = state


class Sender(Reconstructor):
    """The sender's side: a mirror of the receiver that also chooses what to send."""

    def __init__(self, quantiser: Quantiser, frame_seconds: float, rows: int = 1) -> None:
        super().__init__(quantiser, frame_seconds, rows)
        self._last_offer: int | None = None
        self._memory: Columns = {}

    def offer(self, frame: int, actual: Columns) -> Rows | None:
        """The rows to send in `frame`, if any."""
        previous, self._last_offer = frame - 1 if self._last_offer is None else self._last_offer, frame
        if (since := frame % self._quantiser.sampling()) and previous >= frame - since:
            return None
        shown = self.at(frame)
        if shown is None:
            numbers = np.arange(len(self._frames))
        else:
            seconds, every = frame * self._frame_seconds, np.ones(len(self._frames), np.bool_)
            chosen = self._quantiser.schedule(
                actual, shown, self._age(frame), seconds=seconds, unsent=every, memory=self._memory
            )
            numbers = np.flatnonzero(chosen)
            if not len(numbers):
                return None
            shown = pick_rows(shown, numbers)
        rows = Rows(numbers, self._quantiser.encode(pick_rows(actual, numbers), shown))
        self._keep(frame, rows, shown)
        return rows

    def save_state(self) -> Any:
        frames, kept = super().save_state()
        kept = kept | {_MEMORY + name: column for name, column in self._memory.items()}
        return frames, kept if self._last_offer is None else {**kept, _LAST_OFFER: np.array(self._last_offer)}

    def restore_state(self, state: Any) -> None:
        frames, kept = state[0], dict(state[1])
        self._last_offer = int(kept.pop(_LAST_OFFER)) if _LAST_OFFER in kept else None
        remembered = [name for name in kept if name.startswith(_MEMORY)]
        self._memory = {name.removeprefix(_MEMORY): kept.pop(name) for name in remembered}
        super().restore_state((frames, kept))


def pick_rows(columns: Columns, numbers: NDArray[np.intp]) -> Columns:
    return {name: column[numbers] for name, column in columns.items()}


def per_row(values: NDArray[Any], like: NDArray[Any]) -> NDArray[Any]:
    return values.reshape(-1, *[1] * (like.ndim - 1))


def lengths(vectors: NDArray[Any]) -> Floats:
    result: Floats = np.sqrt(np.square(np.abs(vectors)).reshape(len(vectors), -1).sum(axis=1))
    return result


def changed_rows(actual: Columns, shown: Columns, ignored: tuple[str, ...], rows: int) -> Mask:
    changed = np.zeros(rows, np.bool_)
    for name, column in actual.items():
        if name in ignored:
            continue
        if column.shape != shown[name].shape:
            return np.ones(rows, np.bool_)
        if column.dtype.hasobject:
            differs = ~np.frompyfunc(same, 2, 1)(column, shown[name]).astype(np.bool_)
        else:
            differs = column != shown[name]
            if column.dtype.kind in "fc" and differs.any():
                differs &= ~(np.isnan(column) & np.isnan(shown[name]))
        changed |= differs if differs.ndim == 1 else differs.any(axis=tuple(range(1, differs.ndim)))
    return changed


def _field(columns: Columns, name: str, quantiser: Quantiser) -> NDArray[Any]:
    if name not in columns:
        kind = type(quantiser).__name__
        raise ValueError(f"{kind} needs a field {name!r}, but the signal has only {', '.join(columns)}")
    if not _is_numeric(columns[name]):
        raise ValueError(f"{type(quantiser).__name__} needs numbers in {name!r}, not {columns[name][0]!r}")
    return columns[name]


def _is_numeric(column: NDArray[Any]) -> bool:
    return column.dtype.kind in "iufc"


def require_positive(what: str, value: float) -> None:
    if not 0 < value < math.inf:
        raise ValueError(f"{what} must be a positive number, not {value!r}")
