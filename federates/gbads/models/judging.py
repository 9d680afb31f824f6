"""Decides which rounds hit."""

import math
from collections import Counter

import numpy as np

from federates.gbads.deployment import Deployment
from federates.gbads.models.guns import GRAVITY, Barrel, Round, barrel_name
from federates.gbads.records import FLYING, Burst, Shot, Target, Vector
from federates.gbads.scenario import FRAME_SECONDS
from rti.modeling.dtss import Issue, Model, PigeonHole


def miss_distance(shot: Round, site: Vector, truth: Issue[Target]) -> float:
    """Over the last few metres both fly straight, so the miss is the gap across their motion."""
    seconds, state = (truth.frame - shot.fired) * FRAME_SECONDS, truth.value
    fall = np.array((0, 0, GRAVITY * seconds))
    apart = (shot.velocity - fall / 2) * seconds + site - state.position[shot.target]
    closing = shot.velocity - fall - state.velocity[shot.target]
    return math.hypot(*(apart - closing * (apart @ closing) / (closing @ closing)))


def _scored(unit: int, barrel: int, target: int, misses: list[float], radius: float) -> Burst:
    return Burst(unit, barrel, target, len(misses), sum(miss < radius for miss in misses), min(misses))


class Judge(Model):
    """Flies every round beside the targets, so that it meets the true target and not a prediction of it."""

    constants = ("sites",)

    def __init__(self, deployment: Deployment) -> None:
        super().__init__("judge")
        self.sites, self.target_radius = deployment.sites, deployment.scenario.raid.radius
        self.shots: PigeonHole[Shot] = self.wish("Shot", history=True, optional=True)
        self.truth: PigeonHole[Target] = self.wish("Target")
        self.bursts = self.title("Burst", delay=deployment.sensing_delay)
        self.landing: dict[int, list[tuple[int, int, Round]]] = {}
        self.in_flight: Counter[tuple[int, int, int]] = Counter()
        """Rounds by unit, barrel and burst."""
        self.misses: dict[tuple[int, int, int], list[float]] = {}

    def step(self, frame: int) -> None:
        for issue in self.shots.take():
            unit, barrel, burst, target, lands, velocity = issue.value
            self.landing.setdefault(lands, []).append(
                (unit, barrel, Round(target, issue.frame, lands, velocity, burst))
            )
            self.in_flight[unit, barrel, burst] += 1
        # Shots and the truth take equally long to come, so a round is here before the frame in which it lands.
        if (truth := self.truth.issue) and (landed := self.landing.pop(truth.frame, None)):
            for unit, barrel, shot in sorted(landed, key=lambda it: barrel_name(it[0], it[1])):
                self._judge(unit, barrel, shot, truth)

    def _judge(self, unit: int, barrel: int, shot: Round, truth: Issue[Target]) -> None:
        burst = unit, barrel, shot.burst
        if truth.value.condition[shot.target] == FLYING:
            self.misses.setdefault(burst, []).append(miss_distance(shot, self.sites[unit], truth))
        self.in_flight[burst] -= 1
        if not self.in_flight[burst]:
            del self.in_flight[burst]
            if misses := self.misses.pop(burst, None):
                self.bursts.publish(_scored(unit, barrel, shot.target, misses, self.target_radius))


class SelfJudgingBarrel(Barrel):
    """Judges its rounds against the target as its own federate sees it, which hides dead reckoning's error.

    Saves and recordings of the first release need this barrel.
    """

    def _connect(self, deployment: Deployment) -> None:
        self.truth: PigeonHole[Target] = self.wish("Target")
        self.bursts = self.title("Burst", delay=deployment.sensing_delay)
        self.site, self.target_radius = deployment.sites[self.unit], deployment.scenario.raid.radius
        self.in_flight: list[Round] = []
        self.misses: list[float] = []

    def _release(self, shot: Round) -> None:
        self.in_flight.append(shot)

    def step(self, frame: int) -> None:
        super().step(frame)
        if self.in_flight and (truth := self.truth.issue) and self.in_flight[0].lands <= truth.frame:
            shot = self.in_flight.pop(0)
            if truth.value.condition[shot.target] == FLYING:
                self.misses.append(miss_distance(shot, self.site, truth))
            if self.misses and not (self.in_flight and self.in_flight[0].burst == shot.burst):
                self.bursts.publish(
                    _scored(self.unit, self.barrel, shot.target, self.misses, self.target_radius)
                )
                self.misses = []
