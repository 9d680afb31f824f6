"""A gun barrel and the rounds that it fires."""

import math
from typing import NamedTuple

import numpy as np

from federates.gbads.deployment import Deployment
from federates.gbads.records import NOBODY, Aim, Shot, Vector
from federates.gbads.scenario import FRAME_SECONDS, frames
from rti.modeling.dtss import Model, PigeonHole

GRAVITY = 9.81


class Round(NamedTuple):
    target: int
    fired: int
    lands: int
    velocity: Vector
    burst: int


def barrel_name(unit: int, barrel: int) -> str:
    return f"barrel-{unit}-{barrel}"


class Barrel(Model):
    """Slews to the aim and fires in bursts. Each round goes to the judge."""

    def __init__(self, deployment: Deployment, unit: int, barrel: int) -> None:
        super().__init__(barrel_name(unit, barrel))
        guns = deployment.scenario.guns
        self.unit, self.barrel = unit, barrel
        self.muzzle_speed, self.burst_rounds = guns.muzzle_speed, guns.burst_rounds
        self.scatter = math.radians(guns.dispersion) * guns.muzzle_speed
        self.slew = math.radians(guns.slew_rate) * FRAME_SECONDS
        self.interval, self.pause = frames(guns.interval), frames(guns.pause)
        self.aim: PigeonHole[Aim] = self.wish("Aim", f"unit-{unit}")
        self._connect(deployment)

        self.direction: Vector = (0.0, 0.0, 1.0)
        self.ready_at = 0
        self.burst = self.fired_in_burst = 0

    def _connect(self, deployment: Deployment) -> None:
        self.shots = self.title("Shot", delay=deployment.sensing_delay)

    def _release(self, shot: Round) -> None:
        self.shots.publish(Shot(self.unit, self.barrel, shot.burst, shot.target, shot.lands, shot.velocity))

    def step(self, frame: int) -> None:
        aim = self.aim.value
        if aim is not None and aim.target != NOBODY and self._slew_to(aim.direction) and aim.fire:
            if frame >= self.ready_at:
                self._fire(aim, frame)
        elif self.fired_in_burst:
            self._end_burst(frame)

    def _slew_to(self, wanted: Vector) -> bool:
        """Turns as far as one frame allows, and says whether that was far enough."""
        gap = math.dist(wanted, self.direction)
        if gap <= self.slew:
            self.direction = wanted
            return True
        x, y, z = (
            now + (goal - now) * self.slew / gap for now, goal in zip(self.direction, wanted, strict=True)
        )
        self.direction = (x, y, z)
        return False

    def _fire(self, aim: Aim, frame: int) -> None:
        x, y, z = self.random.normal(np.multiply(self.direction, self.muzzle_speed), self.scatter).tolist()
        self._release(Round(aim.target, frame, frame + frames(aim.flight_time), (x, y, z), self.burst))
        self.ready_at = frame + self.interval
        self.fired_in_burst += 1
        if self.fired_in_burst == self.burst_rounds:
            self._end_burst(frame)

    def _end_burst(self, frame: int) -> None:
        self.burst, self.fired_in_burst, self.ready_at = self.burst + 1, 0, frame + self.pause
