"""The longer-range layer: a pure DEVS model, and the discrete-time model that cues it from the air picture."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from federates.gbads.deployment import Deployment
from federates.gbads.records import Intercept, SystemTrack
from federates.gbads.scenario import OuterLayer, frames
from rti.modeling.devs import Atomic, Bag
from rti.modeling.dtss import Model, PigeonHole
from rti.modeling.streams import stream

_CUE_PERIOD = frames(1)


class Launcher(Atomic):
    """Has no frames and no kinematics: a launch, a fly-out time, and a chance of a kill. Time counts frames."""

    input_ports = ("cue",)
    output_ports = ("news",)

    def __init__(self, settings: OuterLayer, seed: int) -> None:
        super().__init__("outer-layer")
        self.seed, self.fly_out, self.kill_chance = seed, frames(settings.fly_out), settings.kill_chance
        self.missiles, self.channels = settings.missiles, settings.channels
        self.agenda: list[tuple[float, Intercept]] = []
        self.launches: dict[int, int] = {}
        self.engaged: set[int] = set()
        self.killed: set[int] = set()

    def next_event_time(self) -> float:
        return min((time for time, _ in self.agenda), default=math.inf)

    def output(self) -> Iterator[tuple[str, Any]]:
        return (("news", news) for time, news in self.agenda if time <= self.now)

    def internal_transition(self) -> None:
        for _, news in self.agenda[: sum(time <= self.now for time, _ in self.agenda)]:
            if news.kind != "Launched":
                self.engaged.remove(news.target)
            if news.kind == "Intercepted":
                self.killed.add(news.target)
            del self.agenda[0]

    def external_transition(self, elapsed: float, inputs: Bag) -> None:
        for target in inputs["cue"][-1]:
            if not self.missiles or len(self.engaged) == self.channels:
                break
            if target not in self.engaged and target not in self.killed:
                self._launch(target)

    def _launch(self, target: int) -> None:
        self.missiles -= 1
        self.engaged.add(target)
        self.launches[target] = self.launches.get(target, 0) + 1
        # A stream for each shot, so that the fate of one target does not change the luck of the others.
        hits = stream(self.seed, f"{self.name}-{target}-{self.launches[target]}").random() < self.kill_chance
        self.agenda.append((self.now, Intercept("Launched", target)))
        self.agenda.append((self.now + self.fly_out, Intercept("Intercepted" if hits else "Missed", target)))
        self.agenda.sort(key=lambda entry: entry[0])


class Liaison(Model):
    """Lists the tracks that the layer can reach, most urgent first, and passes on what the layer does."""

    def __init__(self, deployment: Deployment, settings: OuterLayer) -> None:
        super().__init__("liaison")
        self.ranges, self.fly_out = (settings.least_range, settings.range), settings.fly_out
        self.picture: PigeonHole[SystemTrack] = self.wish("SystemTrack")
        # Without these delays the DEVS model would hold every federate to one frame for each grant.
        self.cues = self.title("Cue", delay=deployment.sensing_delay)
        self.news: PigeonHole[Intercept] = self.wish(
            "LauncherNews", history=True, delay=deployment.sensing_delay
        )
        self.intercepts = self.title("Intercept", delay=deployment.sensing_delay)

    def step(self, frame: int) -> None:
        for issue in self.news.take():
            self.intercepts.publish(issue.value)
        if frame % _CUE_PERIOD == 0 and (picture := self.picture.value) is not None:
            meeting = np.linalg.norm(picture.position + picture.velocity * self.fly_out, axis=1)
            reachable = (picture.basis != 0) & (meeting >= self.ranges[0]) & (meeting <= self.ranges[1])
            if targets := sorted(reachable.nonzero()[0].tolist(), key=meeting.__getitem__):
                self.cues.publish(tuple(targets))
