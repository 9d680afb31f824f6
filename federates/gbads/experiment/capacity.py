"""How many fire units keep real time on this machine while they engage."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from time import monotonic

from federates.gbads.results import score
from federates.gbads.running import run
from federates.gbads.settings import Settings

_STRETCH_SECONDS = 3


@dataclass(frozen=True)
class CapacityPoint:
    fire_units: int
    units_firing: int
    rounds: int
    kills: int
    times_real_time: float
    slowest_stretch: float
    """Times real time over the slowest three simulated seconds, so that idle ones do not flatter it."""
    processor_seconds: float
    """Of all the federates, without their start."""


def measure_capacity(base: Settings, sizes: Sequence[int]) -> Iterator[CapacityPoint]:
    """Stops after the first size that falls behind."""
    for size in sorted(sizes):
        yield (point := _measure(base.changed(fire_units=size)))
        if point.slowest_stretch < 1:
            return


def slowest_stretch(reached: dict[int, float]) -> float:
    """`reached` holds the clock's reading when each simulated second was first reported."""
    stretch = min(_STRETCH_SECONDS, max(reached) - min(reached))
    return stretch / max(reached[it + stretch] - reached[it] for it in reached if it + stretch in reached)


def _measure(settings: Settings) -> CapacityPoint:
    reached: dict[int, float] = {}
    result = run(settings, on_progress=lambda seconds, _: reached.setdefault(int(seconds), monotonic()))
    del reached[0]  # It is reported before the other federates are ready.
    timeline = result.timeline or []
    totals = score(timeline)
    return CapacityPoint(
        fire_units=settings.fire_units or 0,
        units_firing=len({entry.unit for entry in timeline if entry.rounds}),
        rounds=totals["rounds"],
        kills=totals["kills"],
        times_real_time=result.sim_seconds / result.wall_seconds,
        slowest_stretch=slowest_stretch(reached),
        processor_seconds=sum(it["cpu_seconds"] for it in result.federates.values()),
    )
