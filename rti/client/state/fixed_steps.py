"""Keeps the frames of fixed-step federates in line, when floating point cannot hold their step.

The third frame of 0.1 is 0.30000000000000004 as `3 * 0.1`, and 0.3 as `3 / 10`. A message that one federate stamps
with the first would miss the other's frame. So once a federate advances to such a time, two things change:

- A message without a timestamp is stamped with the least of the usual ways to compute its frame's time. That lies in
  the right frame for every receiver.
- The RTI is told a lookahead that is smaller by a millionth, so that this timestamp is legal. The RTI still compares
  exactly, and no message arrives in anyone's past.

Times that the federate gives are never changed.
"""

from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache
from typing import Any

MARGIN = 2.0**-20
"""The share of a lookahead, or of a step, that rounding may take. Its multiples, such as 1 and 0.25, add up exactly."""

# Beyond this many steps, a running sum has drifted by more than the margin.
_MOST_SUMMED = 250_000


@lru_cache(64)
def as_fraction(step: float) -> Fraction:
    """The number that the float stands for: 1/10 for 0.1, and 1/60 for `1 / 60`."""
    simple = Fraction(step).limit_denominator(1_000_000)
    return simple if float(simple) == step else Fraction(repr(step))


def next_multiple(time: float, step: Fraction) -> Fraction:
    """The first multiple of the step that is later than the time by more than rounding."""
    return ((Fraction(time) + step * Fraction(MARGIN)) // step + 1) * step


@lru_cache(8)
def _running_sum(step: float) -> list[tuple[int, float]]:
    return [(0, 0.0)]


def _summed(step: float, count: int) -> float:
    """What `time += step` gives after so many steps. It carries on from the last answer."""
    last = _running_sum(step)
    done, total = last[0] if last[0][0] <= count else (0, 0.0)
    for _ in range(count - done):
        total += step
    last[0] = count, total
    return total


def timestamp(start: float, lookahead: float, measured_step: float) -> float:
    """One lookahead after the start. For frame n, that is the least of `n * step`, `n / rate` and a running sum.

    With a step of 0 the federate steps exactly, and so the sum is exact too.
    """
    if not measured_step:
        return float(as_fraction(start) + as_fraction(lookahead))
    time, measured_step = start + lookahead, min(measured_step, lookahead)
    if measured_step < max(time, 1.0) * 2.0**-50:
        return time
    rate = round(1 / measured_step)
    whole_rate = abs(rate * measured_step - 1) < MARGIN
    step = 1 / rate if whole_rate else float(f"{measured_step:.7g}")
    count = round(time / step)
    if abs(count * step - time) > step * MARGIN:
        return time
    exact = count / rate if whole_rate else float(count * as_fraction(step))
    return min(time, count * step, exact, _summed(step, count) if count <= _MOST_SUMMED else time)


def moved_by_rounding(events: Iterable[Any], start: float, end: float) -> float | None:
    """The timestamp of the frame's first message, if only rounding has kept it out of the frame before."""
    for event in events:
        if (time := event.time) is not None:
            return float(time) if start < time <= start + min(start * 1e-9, (end - start) * 1e-3) else None
    return None
