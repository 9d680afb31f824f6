"""The irregular workload: typed values, with a different mix of objects and attributes in every step.

The draws are made before a run and written to a file, so that Python and C++ federates send the same. A line holds
the step, the federate, the object (or -1 for an interaction), and then each name with its value. A run that is
longer than the file starts again at its first step.
"""

import random
from collections.abc import Iterator
from string import ascii_letters
from typing import Any

from rti.bench.workload import WARMING, BenchError, Row

DRAWS = "draws.txt"
MESSAGE, PHASE = -1, -2
"""In place of an object's number: the workload's interaction, and the one that names the next phase."""

_STEPS = 200
_AXES = ("X", "Y", "Z")

Send = tuple[int, dict[str, Any]]


def draw(row: Row, seed: int = 1) -> str:
    chance = random.Random(seed)

    def numbers(count: int) -> str:
        # Eighths add up exactly in any order, which the C++ federate's check relies on.
        return " ".join(str(chance.randrange(-800_000, 800_000) / 8) for _ in range(count))

    def letters(most: int) -> str:
        return "".join(chance.choices(ascii_letters, k=chance.randint(1, most)))

    def sends() -> Iterator[str]:
        for number in range(row.objects):
            if chance.random() < 0.6:
                velocity = f" Velocity {numbers(3)}" if chance.random() < 0.5 else ""
                fuel = f" Fuel {numbers(1)}" if chance.random() < 0.2 else ""
                callsign = f" Callsign {letters(20)}" if chance.random() < 0.05 else ""
                yield f"{number} Position {numbers(3)}{velocity}{fuel}{callsign}"
        if chance.random() < 0.3:
            yield f"{MESSAGE} Text {letters(40)} Position {numbers(3)}"

    lines = (
        f"{step} {federate} {send}\n"
        for step in range(_STEPS)
        for federate in range(row.federates)
        for send in sends()
    )
    return f"{_STEPS}\n" + "".join(lines)


def _values(words: Iterator[str]) -> dict[str, Any]:
    values: dict[str, Any] = {}
    for name in words:
        if name in ("Position", "Velocity"):
            values[name] = {axis: float(next(words)) for axis in _AXES}
        else:
            values[name] = float(next(words)) if name == "Fuel" else next(words)
    return values


class IrregularTraffic:
    """What one federate sends in each step, and the decoded values that it must then have received."""

    def __init__(self, draws: str, row: Row, index: int) -> None:
        steps, *lines = draws.splitlines()
        self._own: list[list[Send]] = [[] for _ in range(int(steps))]
        self._others: list[list[dict[str, Any]]] = [[] for _ in self._own]
        for line in lines:
            step, federate, number, *words = line.split()
            if int(federate) == index:
                self._own[int(step)].append((int(number), _values(iter(words))))
            else:
                self._others[int(step)].append(_values(iter(words)))
        self._leads, self._phase = index == 0, WARMING

    def outgoing(self, step: int, phase: int) -> list[Send]:
        sends = self._own[step % len(self._own)]
        if self._leads and phase != self._phase:
            self._phase = phase
            return [(PHASE, {"Next": phase}), *sends]
        return sends

    def check(self, step: int, received: list[dict[str, Any]]) -> int:
        # Lockstep delivers by sender name, so the first federate's phase comes first.
        if received and "Next" in received[0]:
            self._phase, received = received[0]["Next"], received[1:]
        expected = self._others[step % len(self._others)]
        if received != expected:
            missing = sum(values not in received for values in expected)
            raise BenchError(
                f"wrong delivery at step {step}: {len(received)} messages came, and of the "
                f"{len(expected)} that were sent {missing} are missing or damaged"
            )
        return self._phase

    def count(self, messages: list[Any]) -> int:
        return len(messages)
