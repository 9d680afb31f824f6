"""Dead reckoning of steady air traffic, by a fixed threshold and within a budget of the same bytes."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from rti.modeling.budget import BudgetedDeadReckoning
from rti.modeling.quantisers import DeadReckoning, Reconstructor, Rows, Sender
from rti.modeling.streams import stream

_STEP_SECONDS = 0.1
_UPDATE_BYTES = 36
"""A position and a velocity in the plane, and the frame."""
_HEARTBEAT = 5.0
_NEGLIGIBLE = 0.001
_SECONDS_PER_MANOEUVRE = 8

Columns = dict[str, NDArray[np.float64]]


@dataclass(frozen=True)
class BudgetPoint:
    loss: float
    threshold: float
    fixed_bytes_per_second: float
    """What the fixed threshold sent, and so the budget."""
    budget_bytes_per_second: float
    fixed_mean_error: float
    budget_mean_error: float
    fixed_worst_error: float
    budget_worst_error: float


class _Transmission(NamedTuple):
    bytes_per_second: float
    mean_error: float
    worst_error: float


def traffic(aircraft: int, seconds: float, seed: int) -> list[Columns]:
    """Each aircraft now and then starts a new turn. Some hardly turn at all, and some turn hard."""
    random = stream(seed, "traffic")
    agility = np.geomspace(0.001, 0.2, aircraft)
    position = np.zeros(aircraft, np.complex128)
    velocity = random.uniform(100, 250, aircraft) * np.exp(2j * np.pi * random.random(aircraft))
    turn, steps = agility * random.normal(size=aircraft), []
    for _ in range(round(seconds / _STEP_SECONDS)):
        starts = random.random(aircraft) < _STEP_SECONDS / _SECONDS_PER_MANOEUVRE
        turn = np.where(starts, agility * random.normal(size=aircraft), turn)
        before, velocity = velocity, velocity * np.exp(1j * turn * _STEP_SECONDS)
        position = position + (before + velocity) / 2 * _STEP_SECONDS
        motion = {"position": position, "velocity": velocity}
        steps.append({name: np.column_stack([it.real, it.imag]) for name, it in motion.items()})
    return steps


def compare_with_budget(
    steps: list[Columns], thresholds: Sequence[float], losses: Sequence[float]
) -> list[BudgetPoint]:
    points = []
    for loss in losses:
        for threshold in thresholds:
            # A heartbeat repairs losses, and without any it would only cost the fixed threshold bytes.
            heartbeat = _HEARTBEAT if loss else np.inf
            fixed = _transmit(steps, DeadReckoning(threshold, heartbeat=heartbeat), loss)
            budget = BudgetedDeadReckoning(
                _NEGLIGIBLE, loss=loss, bytes_per_second=fixed.bytes_per_second, update_bytes=_UPDATE_BYTES
            )
            pairs = zip(fixed, _transmit(steps, budget, loss), strict=True)
            points.append(BudgetPoint(loss, threshold, *(figure for pair in pairs for figure in pair)))
    return points


def _transmit(steps: list[Columns], quantiser: DeadReckoning, loss: float) -> _Transmission:
    """The first update of all the aircraft arrives, and its bytes are not counted."""
    count, random = len(steps[0]["position"]), stream(1, "losses")
    sender, receiver = Sender(quantiser, _STEP_SECONDS, count), Reconstructor(quantiser, _STEP_SECONDS, count)
    updates, errors = -count, []
    for step, truth in enumerate(steps):
        arrives = (random.random(count) >= loss) | (step == 0)
        if rows := sender.offer(step, truth):
            updates += len(rows.numbers)
            if (kept := arrives[rows.numbers]).any():
                columns = {name: column[kept] for name, column in rows.columns.items()}
                receiver.accept(step, Rows(rows.numbers[kept], columns))
        shown = receiver.at(step) or {}
        errors.append(np.linalg.norm(shown["position"] - truth["position"], axis=1))
    seconds = (len(steps) - 1) * _STEP_SECONDS
    return _Transmission(updates * _UPDATE_BYTES / seconds, float(np.mean(errors)), float(np.max(errors)))
