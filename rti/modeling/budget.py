"""Dead reckoning of many entities over a link that carries only so many bytes a second, and loses some."""

from dataclasses import dataclass

import numpy as np

from rti.modeling.quantisers import (
    Columns,
    DeadReckoning,
    Floats,
    Mask,
    changed_rows,
    lengths,
    per_row,
    require_positive,
)

__all__ = ["BudgetedDeadReckoning"]

_EARLIER_UPDATES = 4
"""How many losses in a row the sender reckons with."""
_ROUNDING = 1e-9


@dataclass(frozen=True, kw_only=True)
class BudgetedDeadReckoning(DeadReckoning):
    """Spends `bytes_per_second` on the rows where an update, of `update_bytes`, removes the most error.

    The sender cannot know which updates were lost. So it keeps each row's last few, and weighs the error that
    each would leave by the chance that it was the last to arrive. A row whose expected error is within
    `threshold` is not sent. The first update of all rows is outside the budget, and is taken to arrive.
    """

    bytes_per_second: float
    update_bytes: float

    def __post_init__(self) -> None:
        super().__post_init__()
        require_positive("bytes_per_second", self.bytes_per_second)
        require_positive("update_bytes", self.update_bytes)

    def schedule(
        self, actual: Columns, shown: Columns, age: Floats, *, seconds: float, unsent: Mask, memory: Columns
    ) -> Mask:
        if not memory or memory["position"].shape[1:] != shown[self.position].shape:
            memory.update(self._first_memory(shown, age, seconds))
        # Less than one update is carried over, so a quiet spell does not end in a burst.
        earned = (seconds - memory["seconds"]) * self.bytes_per_second / self.update_bytes
        credit = memory["credit"] % 1 + earned + _ROUNDING
        memory.update(seconds=np.array(seconds), credit=np.array(credit))
        chosen = np.zeros(len(age), np.bool_)
        if credit < 1:
            return chosen

        candidates = self._candidates(shown, age, seconds, memory)
        error, worth = self._weigh(actual, candidates)
        others = (self.position, self.velocity, self.acceleration)
        urgent = changed_rows(actual, shown, others, len(age)) | (age >= self.heartbeat) | np.isnan(error)
        order = np.lexsort((-np.where(urgent, age, worth), ~urgent))
        wanted = unsent & (urgent | (error > self.threshold))
        chosen[order[wanted[order]][: int(credit)]] = True
        for name, layers in candidates.items():
            memory[name] = np.where(per_row(chosen, layers[0]), layers[:-1], layers[1:])
        memory["moved"] = np.array(seconds)
        return chosen

    def _newest(self, shown: Columns, age: Floats) -> Columns:
        velocity = shown[self.velocity]
        acceleration = shown[self.acceleration] if self.order == 2 else np.zeros_like(velocity)
        return {
            "position": shown[self.position],
            "velocity": velocity,
            "acceleration": acceleration,
            "age": age,
        }

    def _first_memory(self, shown: Columns, age: Floats, seconds: float) -> Columns:
        layers = {name: np.stack([it] * _EARLIER_UPDATES) for name, it in self._newest(shown, age).items()}
        clocks = {"moved": seconds, "seconds": seconds - age.min(), "credit": 0.0}
        return layers | {name: np.array(value) for name, value in clocks.items()}

    def _candidates(self, shown: Columns, age: Floats, seconds: float, memory: Columns) -> Columns:
        """What the receiver may be showing now: a layer for each of the last updates, the newest first."""
        elapsed = seconds - memory["moved"]
        gain = memory["acceleration"] * elapsed
        earlier = {
            "position": memory["position"] + (memory["velocity"] + gain / 2) * elapsed,
            "velocity": memory["velocity"] + gain,
            "acceleration": memory["acceleration"],
            "age": memory["age"] + elapsed,
        }
        return {name: np.concatenate([[it], earlier[name]]) for name, it in self._newest(shown, age).items()}

    def _weigh(self, actual: Columns, candidates: Columns) -> tuple[Floats, Floats]:
        """Each row's expected error, and what an update of it is worth."""
        ages = candidates["age"]
        chances = self.loss ** np.arange(len(ages), dtype=np.float64)
        chances[:-1] *= 1 - self.loss  # The oldest stands for all before it too.
        offsets = actual[self.position] - candidates["position"]
        errors = lengths(offsets.reshape(ages.size, -1)).reshape(ages.shape)
        errors[1:] = np.nan_to_num(errors[1:])
        # An error that has grown slowly will stay away longer once it is removed, so it is worth more. Without
        # the root, the mean error is much the same and the worst is larger.
        return chances @ errors, chances @ (errors * np.sqrt(ages))
