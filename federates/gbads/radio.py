"""When each fire unit's radio link is down. What is sent on it then is lost, in either direction."""

from bisect import bisect_right
from operator import itemgetter

from federates.gbads.scenario import Scenario, frames
from rti.modeling.streams import stream

Span = tuple[int, int]
"""The first frame of an outage, and the first after it."""


class RadioLinks:
    """The outages are drawn before the run, so both ends of a link agree on them in any process."""

    def __init__(self, scenario: Scenario, seed: int) -> None:
        spans: dict[int, list[Span]] = {}
        radio = scenario.radio
        for outage in radio.outages:
            if outage.unit >= scenario.fire_units:
                raise ValueError(
                    f"a radio outage is for unit {outage.unit}, but the last is {scenario.fire_units - 1}"
                )
            spans.setdefault(outage.unit, []).append((frames(outage.start), frames(outage.end)))
        if radio.mean_time_to_failure is not None:
            for unit in range(scenario.fire_units):
                random, end = stream(seed, f"radio-{unit}"), 0.0
                while (start := end + random.exponential(radio.mean_time_to_failure)) < scenario.seconds:
                    end = start + random.exponential(radio.mean_outage)
                    spans.setdefault(unit, []).append((frames(start), frames(end)))
        self.outages = {unit: _merged(own) for unit, own in sorted(spans.items())}

    def is_down(self, unit: int, frame: int, since: int | None = None) -> bool:
        """In that frame, or in any from `since` up to it."""
        if unit not in self.outages:
            return False
        begun = bisect_right(self.outages[unit], frame, key=itemgetter(0))
        return begun > 0 and self.outages[unit][begun - 1][1] > (frame if since is None else since)


def _merged(spans: list[Span]) -> list[Span]:
    merged: list[Span] = []
    for start, end in sorted(spans):
        if merged and start <= merged[-1][1]:
            merged[-1] = (merged[-1][0], max(merged[-1][1], end))
        elif start < end:
            merged.append((start, end))
    return merged
