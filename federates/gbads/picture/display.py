"""The command post's display, as one more discrete-time model.

It only reads, so a run is the same with it and without it, unless a person takes the officer's place at it.
"""

import math
from operator import itemgetter
from queue import SimpleQueue
from typing import Any

import numpy as np

from federates.gbads.deployment import Deployment
from federates.gbads.records import (
    FLYING,
    FUSED,
    OUTER_LAYER,
    Burst,
    FireUnit,
    Intercept,
    Order,
    Outcome,
    Proposal,
    SystemTrack,
    Target,
)
from federates.gbads.scenario import FRAME_SECONDS, frames
from rti.modeling.dtss import Model, PigeonHole

_PERIOD = 10
_TRAIL_PERIOD = frames(1)
_TRAIL_POINTS = 60
_NEWS_KEPT = 60
_PROPOSAL_SHOWN = frames(6)


class Display(Model):
    """Another thread may read `scene`, set `takes_orders`, and put to `decided`. A scene never changes."""

    constants = ("ground", "scene", "decided", "radio")

    def __init__(self, deployment: Deployment, *, takes_orders: bool) -> None:
        super().__init__("display", period=_PERIOD)
        radio = deployment.radio_delay()
        self.truth: PigeonHole[Target] = self.wish("Target", period=_PERIOD)
        self.picture: PigeonHole[SystemTrack] = self.wish("SystemTrack")
        self.statuses: PigeonHole[FireUnit] = self.wish("FireUnit", delay=radio)
        self.proposals: PigeonHole[Proposal] = self.wish("Proposal", history=True)
        self.happenings: list[PigeonHole[Any]] = [
            self.wish("Order", history=True),
            self.wish("Report", history=True, delay=radio),
            self.wish("Burst", history=True),
            self.wish("Outcome", history=True),
        ]
        if deployment.scenario.outer_layer:
            self.happenings.append(self.wish("Intercept", history=True))
        self.decisions = self.title("Decision")
        self.relief = self.title("Relief")

        self.takes_orders, self.radio = takes_orders, deployment.radio
        self.ground = _survey(deployment)
        self.scene: dict[str, Any] = {"time": 0, "targets": [], "units": [], "news": [], "outcomes": []}
        self.decided: SimpleQueue[Order] = SimpleQueue()
        self.trails: list[list[list[int]]] = [[] for _ in deployment.flights]
        self.proposed: dict[int, tuple[int, int]] = {}
        self.news: list[dict[str, Any]] = []
        self.outcomes: list[dict[str, Any]] = []

    def step(self, frame: int) -> None:
        self.relief.publish(self.takes_orders)
        while not self.decided.empty():
            self.decisions.publish(self.decided.get())
        for proposal in (issue.value for issue in self.proposals.take()):
            self.proposed[proposal.target] = (proposal.unit, frame + _PROPOSAL_SHOWN)
        self._take_news(frame)
        statuses = self.statuses.newest
        units = [statuses.get(f"unit-{number}") for number in range(len(self.ground["units"]))]
        self.scene = {
            "time": frame * FRAME_SECONDS,
            "targets": self._targets(frame),
            "units": [
                {
                    "target": it.value.target,
                    "phase": it.value.phase,
                    "radio": not self.radio.is_down(number, frame),
                }
                for number, it in enumerate(units)
                if it
            ],
            "news": self.news,
            "outcomes": self.outcomes,
        }

    def _take_news(self, frame: int) -> None:
        for issue in (issue for hole in self.happenings for issue in hole.take()):
            happening = issue.value
            entry = {
                "kind": "Burst" if isinstance(happening, Burst) else happening.kind,
                "time": issue.frame * FRAME_SECONDS,
                "heard": frame * FRAME_SECONDS,
                "unit": OUTER_LAYER if isinstance(happening, Intercept) else happening.unit,
                "target": happening.target,
            }
            if isinstance(happening, Burst):
                entry |= self._add_up(happening)
            self.news = sorted([*self.news[1 - _NEWS_KEPT :], entry], key=itemgetter("time"))
            if isinstance(happening, Outcome):
                self.outcomes = [*self.outcomes, entry | {"place": list(happening.position[:2])}]
            elif entry["kind"] == "Designate":
                self.proposed.pop(happening.target, None)

    def _add_up(self, burst: Burst) -> dict[str, int]:
        """A unit's bursts at one target make one line of news, so this takes the earlier one out."""
        key = "Burst", burst.unit, burst.target
        earlier = [it for it in self.news if (it["kind"], it["unit"], it["target"]) == key]
        self.news = [it for it in self.news if it not in earlier]
        return {name: getattr(burst, name) + sum(it[name] for it in earlier) for name in ("rounds", "hits")}

    def _targets(self, frame: int) -> list[dict[str, Any]]:
        """Each where the air picture holds it, or, if no radar does, where it really is."""
        truth, picture = self.truth.issue, self.picture.issue
        if truth is None:
            return []
        flying = truth.value.condition == FLYING
        flying[[outcome["target"] for outcome in self.outcomes]] = False  # The news can come first.
        targets = []
        for number in np.flatnonzero(flying).tolist():
            basis = int(picture.value.basis[number]) if picture else 0
            source = picture if picture and basis else truth
            velocity = source.value.velocity[number]
            x, y, altitude = source.value.position[number] + velocity * (frame - source.frame) * FRAME_SECONDS
            if frame % _TRAIL_PERIOD == 0:
                point = truth.value.position[number, :2].round().astype(int).tolist()
                self.trails[number] = [*self.trails[number][1 - _TRAIL_POINTS :], point]
            unit, until = self.proposed.get(number, (None, 0))
            targets.append(
                {
                    "number": number,
                    "basis": "fused" if basis == FUSED else "scanned" if basis else "unseen",
                    "place": [round(x), round(y)],
                    "altitude": round(altitude),
                    "velocity": velocity[:2].round(1).tolist(),
                    "trail": self.trails[number],
                    "proposed": unit if frame < until else None,
                }
            )
        return targets


def _survey(deployment: Deployment) -> dict[str, Any]:
    """What stays the same throughout."""
    scenario = deployment.scenario
    points = [*deployment.sites, *(point for flight in deployment.flights for point in flight.waypoints)]
    return {
        "seconds": scenario.seconds,
        "targets": len(deployment.flights),
        "extent": max(math.hypot(*point[:2]) for point in points),
        "asset_radius": scenario.battery.asset_radius,
        "scan_seconds": scenario.designation_radar.scan,
        "scan_range": scenario.designation_radar.range,
        "radar_range": scenario.tracking_radar.range,
        "gun_range": scenario.guns.range,
        "units": [site[:2] for site in deployment.sites],
        "hills": [hill.model_dump() for hill in scenario.hills],
    }
