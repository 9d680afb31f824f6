"""Models that note what leaves each federate and what enters it, so that the two can be compared."""

from collections import Counter
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from federates.gbads import layout
from federates.gbads.models.surveillance import PICTURE_PERIOD
from federates.gbads.records import FLYING, NOBODY
from federates.gbads.settings import Settings
from rti.modeling.adapter import Event
from rti.modeling.dtss import Model, PigeonHole

Address = tuple[str, str]
"""A category, and the name of a title."""
_TRUTH = ("Target", "targets")


@dataclass(frozen=True)
class Delivery:
    """How what the federates' models read compares with what the others' models published."""

    mean_error: float
    worst_error: float
    """Of every flying target's position, in every frame, as each worker has it."""
    events: int
    wrong_events: int
    """Lost, doubled, changed, or read in another frame."""
    tracks: int
    wrong_tracks: int


class _Probe(Model):
    def __init__(self, name: str, addresses: list[Address], delay: int) -> None:
        super().__init__(name)
        self.holes: dict[Address, PigeonHole[Any]] = {
            (category, title): self.wish(
                category,
                title,
                period=PICTURE_PERIOD if category == "UnitTrack" else 1,
                history=True,
                delay=delay,
            )
            for category, title in addresses
        }
        self.read: dict[Address, list[tuple[int, int, Any]]] = {address: [] for address in addresses}
        """The frame of each reading, the frame of the issue, and its value."""

    def step(self, frame: int) -> None:
        for address, hole in self.holes.items():
            self.read[address] += [(frame, issue.frame, issue.value) for issue in hole.take()]


class Probes:
    """One probe for each federate. They wish only for what crosses anyway, and so change no result."""

    def __init__(self, settings: Settings) -> None:
        battery = settings.battery()
        groups = layout.group(battery, settings.mode, settings.workers)
        aggregation = layout.aggregate(battery.deployment, groups, settings.mode)
        self._entering: dict[str, list[Address]] = {}
        self._senders: dict[Address, str] = {}
        for name in groups:
            envelope = aggregation.envelope(name)
            self._entering[name] = _addresses(envelope.entering())
            self._senders |= dict.fromkeys(_addresses(envelope.leaving()), name)
        # The command systems look at the targets only now and then, and a probe must not make them look more.
        self._entering["command"].remove(_TRUTH)
        self._delay = aggregation.window - 1
        self._probes: dict[str, _Probe] = {}
        scenario = battery.deployment.scenario
        self._reach = scenario.tracking_radar.range if scenario.options.regions else np.inf
        self._sites = {
            name: [
                site
                for site, parts in zip(battery.deployment.sites, battery.fire_units, strict=True)
                if parts[0] in models
            ]
            for name, models in groups.items()
        }

    def add_to(self, groups: dict[str, list[Model]], running: str | None = None) -> None:
        """Every federate describes all the groups, but only the probe of the one `running` will read."""
        for name, models in groups.items():
            own = [address for address, sender in self._senders.items() if sender == name]
            models.append(probe := _Probe(f"probe-{name}", own + self._entering[name], self._delay))
            if running in (None, name):
                self._probes[name] = probe

    def compare(self) -> Delivery:
        errors: list[NDArray[np.float64]] = [np.zeros(0)]
        events = wrong_events = tracks = wrong_tracks = 0
        for name, addresses in self._entering.items():
            for address in addresses:
                sent, received = (self._probes[it].read[address] for it in (self._senders[address], name))
                if address == _TRUTH:
                    errors.append(self._errors(sent, received, self._sites[name]))
                elif address[0] == "UnitTrack":
                    # Between samples a track is held or extrapolated. At a sample it must be exact.
                    samples = {it for it in sent if it[1] % PICTURE_PERIOD == 0 and it[2].target != NOBODY}
                    tracks += len(samples)
                    wrong_tracks += len(samples - set(received))
                else:
                    ours, theirs = Counter(sent), Counter(received)
                    events += len(sent)
                    wrong_events += max((ours - theirs).total(), (theirs - ours).total())
        error = np.concatenate(errors)
        mean = float(error.mean()) if len(error) else 0.0
        return Delivery(mean, float(error.max(initial=0)), events, wrong_events, tracks, wrong_tracks)

    def _errors(self, sent: list[Any], received: list[Any], sites: list[Any]) -> NDArray[np.float64]:
        """With regions a worker is owed only the targets in range of its radars. What has not come is at (0, 0)."""
        if not sent or not sites:
            return np.zeros(0)
        true = np.array([value.position for _, _, value in sent])
        seen, by_frame = np.zeros_like(true), {frame: value.position for frame, _, value in received}
        for row, (frame, _, _) in enumerate(sent):
            seen[row] = by_frame.get(frame, seen[row - 1])
        owed = np.array([value.condition for _, _, value in sent]) == FLYING
        owed &= (np.linalg.norm(true[:, :, None] - np.array(sites), axis=3) < self._reach).any(axis=2)
        return np.asarray(np.linalg.norm(true - seen, axis=2)[owed])


def _addresses(ends: list[tuple[Any, list[tuple[str, str | None]]]]) -> list[Address]:
    return [
        (link.category, title)
        for link, addresses in ends
        if (isinstance(link, Event) and link.port is None) or link.category in ("Target", "UnitTrack")
        for title, _ in addresses
    ]
