"""The services: line of sight and the log. Radio delay is a wish's delay, from `Deployment.radio_delay`."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from federates.gbads.deployment import Deployment
from federates.gbads.neighbours import pairs_nearby
from federates.gbads.records import FLYING, NOBODY, OUTER_LAYER, Burst, Intercept, Site, Target, Visibility
from federates.gbads.scenario import Scenario
from rti.modeling.dtss import Model, PigeonHole

SIGHT_PERIOD = 50


class LineOfSight(Model):
    """Tells each radar which targets are in its range and not behind the ground."""

    constants = ("ground", "outposts")

    def __init__(self, deployment: Deployment) -> None:
        super().__init__("line-of-sight", period=SIGHT_PERIOD)
        scenario = deployment.scenario
        self.truth: PigeonHole[Target] = self.wish("Target", period=self.period)
        self.visibility = self.title("Visibility", delay=deployment.sensing_delay, differentiated=True)
        self.ground, self.outposts = deployment.ground, np.array(deployment.outposts)
        self.landmarks = {"asset": Site("Asset", self.ground.above(0j, 0), scenario.battery.asset_radius)} | {
            f"hill-{number}": Site("Hill", self.ground.above(complex(*hill.centre), 0), hill.radius)
            for number, hill in enumerate(scenario.hills)
        }
        self.sites = {name: self.title("Site", name) for name in self.landmarks}

        units = range(len(deployment.sites))
        self.radars = ["designation-radar", *(f"radar-{unit}" for unit in units)]
        self.places = np.array([deployment.radar_site, *deployment.sites])
        self.ranges = np.array(
            [scenario.designation_radar.range, *(scenario.tracking_radar.range for _ in units)]
        )
        self.in_sight = np.zeros((len(self.radars), len(deployment.flights)), np.bool_)

    def step(self, frame: int) -> None:
        if frame == 0:
            for name, site in self.landmarks.items():
                self.sites[name].publish(site)
        truth = self.truth.value
        if truth is None:
            return
        in_sight = np.zeros_like(self.in_sight)
        in_sight[self._pairs_in_sight(self.places, self.ranges, truth)] = True
        if len(self.outposts):
            ranges = np.full(len(self.outposts), self.ranges[0])
            in_sight[0, self._pairs_in_sight(self.outposts, ranges, truth)[1]] = True
        for radar in (in_sight != self.in_sight).any(axis=1).nonzero()[0]:
            targets = tuple(in_sight[radar].nonzero()[0].tolist())
            self.visibility.publish(Visibility(targets), reader=self.radars[radar])
        self.in_sight = in_sight

    def _pairs_in_sight(
        self, places: NDArray[np.float64], ranges: NDArray[np.float64], truth: Target
    ) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
        radar, target = pairs_nearby(places, truth.position, ranges)
        rays = truth.position[target] - places[radar]
        seen = (np.linalg.norm(rays, axis=1) < ranges[radar]) & (truth.condition[target] == FLYING)
        seen[seen] = self.ground.is_clear(places[radar[seen]], rays[seen])
        return radar[seen], target[seen]


class Entry(NamedTuple):
    """A line of the engagement timeline. The last three fields are those of a burst."""

    frame: int
    event: str
    unit: int
    target: int
    rounds: int = 0
    hits: int = 0
    closest: float = 0.0


class Log(Model):
    """Keeps the engagement timeline, and the targets' paths for drawing."""

    constants = ("link_changes",)

    def __init__(self, deployment: Deployment) -> None:
        super().__init__("log")
        self.truth: PigeonHole[Target] = self.wish("Target", period=SIGHT_PERIOD)
        self.news: list[PigeonHole[Any]] = [
            self.wish("Order", history=True),
            self.wish("Report", history=True, delay=deployment.radio_delay()),
            self.wish("Burst", history=True),
            self.wish("Outcome", history=True),
        ]
        if deployment.scenario.outer_layer:
            self.news.append(self.wish("Intercept", history=True))
        self.link_changes: dict[int, list[Entry]] = {}
        for unit, outages in deployment.radio.outages.items():
            for outage in outages:
                for frame, event in zip(outage, ("LinkDown", "LinkUp"), strict=True):
                    self.link_changes.setdefault(frame, []).append(Entry(frame, event, unit, NOBODY))
        self.timeline: list[Entry] = []
        self.paths: list[list[list[int]]] = []
        self.sampled = -1
        # A height grid is known by its contents, so that its file may move between a save and the restore.
        self.scenario = deployment.scenario.model_dump_json(exclude={"terrain": {"file"}})
        self.grid = deployment.ground.grid and deployment.ground.grid.digest

    def step(self, frame: int) -> None:
        self.timeline += self.link_changes.get(frame, ())
        for hole in self.news:
            for issue in hole.take():
                news = issue.value
                if isinstance(news, Burst):
                    score = news.rounds, news.hits, round(news.closest, 3)
                    self.timeline.append(Entry(issue.frame, "Burst", news.unit, news.target, *score))
                elif isinstance(news, Intercept):
                    self.timeline.append(Entry(issue.frame, news.kind, OUTER_LAYER, news.target))
                else:
                    self.timeline.append(Entry(issue.frame, news.kind, news.unit, news.target))
        truth = self.truth.issue
        if truth is not None and truth.frame != self.sampled:
            self.sampled = truth.frame
            self.paths.append(truth.value.position[:, :2].round().astype(int).tolist())

    def restore_state(self, state: Any) -> None:
        # Read as scenarios, because an older save lacks the keys that have been added since.
        saved, ours = (Scenario.model_validate_json(it) for it in (state["scenario"], self.scenario))
        if saved != ours or state.get("grid") != self.grid:
            raise ValueError("the save was made with another scenario")
        super().restore_state({"grid": None} | state)
