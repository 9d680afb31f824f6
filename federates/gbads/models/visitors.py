"""Targets that a simulator outside flies."""

import numpy as np
from numpy.typing import NDArray

from federates.gbads.deployment import Deployment
from federates.gbads.models.targets import Targets
from federates.gbads.records import FLYING, Visit
from federates.gbads.scenario import FRAME_SECONDS
from rti.modeling.dtss import PigeonHole

_ABSENT = 0


class TargetsAndVisitors(Targets):
    """The last rows follow the visits that come in, by dead reckoning. They can be killed, or arrive."""

    def __init__(self, deployment: Deployment) -> None:
        super().__init__(deployment)
        self.visits: PigeonHole[Visit] = self.wish("Visit", history=True)
        self.newest: dict[int, Visit] = {}
        self.flown: dict[int, NDArray[np.float64]] = {}
        rows = slice(len(deployment.flights) - deployment.visitors, None)
        self.condition[rows] = self.velocity[rows] = self.reach[rows] = _ABSENT

    def step(self, frame: int) -> None:
        for visit in (issue.value for issue in self.visits.take()):
            target = visit.target
            if self.condition[target] in (_ABSENT, FLYING):
                self.condition = self.condition.copy()
                self.condition[target] = FLYING if visit.present else _ABSENT
                self.reach[target] = self.asset_radius * visit.present
                self.newest[target] = visit
        self.flown = {}
        for target, visit in self.newest.items():
            if self.condition[target] == FLYING:
                age = (frame - visit.measured) * FRAME_SECONDS
                ahead = np.array([[1, age, age * age / 2], [0, 1, age], [0, 0, 1]])
                self.flown[target] = state = ahead @ (visit.position, visit.velocity, visit.acceleration)
                self.place[target], self.altitude[target] = complex(*state[0, :2]), state[0, 2]
        super().step(frame)

    def _publish(self, state: NDArray[np.float64]) -> None:
        for target, flown in self.flown.items():
            if self.condition[target] == FLYING:
                state[:, target] = flown
        super()._publish(state)
