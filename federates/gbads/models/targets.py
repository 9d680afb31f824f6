"""The raid: every target in one model, a row each."""

import math

import numpy as np
from numpy.typing import NDArray

from federates.gbads.deployment import Deployment
from federates.gbads.models.terrain_height import highest_ground
from federates.gbads.records import (
    ARRIVED,
    FLYING,
    KILLED,
    NOBODY,
    OUTER_LAYER,
    Burst,
    Intercept,
    Outcome,
    Target,
)
from federates.gbads.scenario import FRAME_SECONDS
from rti.modeling.dtss import Model, PigeonHole

_SECONDS_TO_CLIMB = 1.5


class Targets(Model):
    """Each flies at constant speed, turns at a fixed rate towards its next way-point, and climbs over terrain.

    Places and velocities on the map are complex numbers, so that a turn is a multiplication.
    """

    constants = ("raid",)
    intercepts: PigeonHole[Intercept] | None = None
    ground_heights: PigeonHole[NDArray[np.float64]] | None = None

    def __init__(self, deployment: Deployment) -> None:
        super().__init__("targets")
        self.raid, flights = deployment.scenario.raid, deployment.flights
        self.truth = self.title("Target", delay=deployment.sensing_delay)
        self.outcomes = self.title("Outcome", delay=deployment.sensing_delay)
        self.bursts: PigeonHole[Burst] = self.wish("Burst", history=True)

        self.asset_radius = deployment.scenario.battery.asset_radius
        self.routes = [[*(complex(*point) for point in flight.waypoints[1:]), 0j] for flight in flights]
        self.place = np.array([complex(*flight.waypoints[0]) for flight in flights])
        self.goal = np.array([route.pop(0) for route in self.routes])
        speeds = np.array([flight.speed for flight in flights])
        self.velocity = speeds * np.exp(1j * np.angle(self.goal - self.place))
        self.altitude = np.array([flight.altitude for flight in flights])
        # Leaving for the next way-point a turning circle early keeps a target from orbiting this one.
        self.reach = np.where(self.goal == 0, self.asset_radius, speeds / math.radians(self.raid.turn_rate))
        self.condition = np.full(len(flights), FLYING, np.int32)
        self.damage = [0] * len(flights)
        if deployment.scenario.outer_layer:
            self.intercepts = self.wish("Intercept", history=True)
        if terrain := deployment.scenario.terrain:
            self.ground_heights = self.wish("GroundHeight", history=True)
            self.clearance, self.least_altitude = terrain.clearance, self.altitude
            floor = highest_ground(deployment.ground, self.place, self.velocity) + self.clearance
            self.altitude, self.climb = np.maximum(self.altitude, floor), np.zeros(len(flights))

    def step(self, frame: int) -> None:
        for issue in self.bursts.take():
            burst = issue.value
            self.damage[burst.target] += burst.hits
            if self.damage[burst.target] >= self.raid.hits_to_kill:
                self._stop(burst.target, burst.unit)
        for intercept in self.intercepts.take() if self.intercepts else ():
            if intercept.value.kind == "Intercepted":
                self._stop(intercept.value.target, OUTER_LAYER)
        ahead = self.goal - self.place
        for target in (np.abs(ahead) < self.reach).nonzero()[0].tolist():
            self._pass_waypoint(target)

        most = math.radians(self.raid.turn_rate) * FRAME_SECONDS
        turn = np.minimum(np.maximum(np.angle(ahead * self.velocity.conj()), -most), most)
        state = np.zeros((3, len(turn), 3))
        for quantity, vector in enumerate(
            (self.place, self.velocity, self.velocity * (1j / FRAME_SECONDS * turn))
        ):
            state[quantity, :, 0], state[quantity, :, 1] = vector.real, vector.imag
        state[0, :, 2] = self.altitude
        if self.ground_heights:
            state[1, :, 2] = self._climb(self.ground_heights)
        self._publish(state)

        turned = self.velocity * np.exp(1j * turn)
        self.place = self.place + (self.velocity + turned) * (FRAME_SECONDS / 2)
        self.velocity = turned

    def _climb(self, ground_heights: PigeonHole[NDArray[np.float64]]) -> NDArray[np.float64]:
        """Moves the altitudes on by a frame, and gives the rates of climb."""
        for issue in ground_heights.take():
            wanted = np.maximum(self.least_altitude, issue.value + self.clearance)
            self.climb = (wanted - self.altitude) / _SECONDS_TO_CLIMB
        rates: NDArray[np.float64] = self.climb * (self.condition == FLYING)
        self.altitude = self.altitude + rates * FRAME_SECONDS
        return rates

    def _publish(self, state: NDArray[np.float64]) -> None:
        self.truth.publish(Target(state[0], state[1], state[2], self.condition))

    def _pass_waypoint(self, target: int) -> None:
        if not self.routes[target]:
            self._stop(target, NOBODY)
            return
        self.goal[target] = self.routes[target].pop(0)
        if not self.routes[target]:
            self.reach[target] = self.asset_radius

    def _stop(self, target: int, killer: int) -> None:
        if self.condition[target] != FLYING:
            return
        self.condition = self.condition.copy()
        self.condition[target] = ARRIVED if killer == NOBODY else KILLED
        self.velocity[target] = self.reach[target] = 0
        place = complex(self.place[target])
        position = (place.real, place.imag, float(self.altitude[target]))
        self.outcomes.publish(Outcome("Arrived" if killer == NOBODY else "Killed", killer, target, position))
