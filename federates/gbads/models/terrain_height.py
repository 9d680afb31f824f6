"""The terrain-height service."""

import numpy as np
from numpy.typing import NDArray

from federates.gbads.deployment import Deployment
from federates.gbads.ground import Ground
from federates.gbads.records import Target
from rti.modeling.dtss import Model, PigeonHole

_PERIOD = 50
_SECONDS_AHEAD = np.linspace(0, 8, 65)


def highest_ground(
    ground: Ground, places: NDArray[np.complex128], velocities: NDArray[np.complex128]
) -> NDArray[np.float64]:
    """Under each target, from now until it has flown straight on for some seconds."""
    return np.asarray(ground.height(places[:, None] + velocities[:, None] * _SECONDS_AHEAD).max(axis=1))


class TerrainHeight(Model):
    """Tells each target the height of the ground that it must clear."""

    constants = ("ground",)

    def __init__(self, deployment: Deployment) -> None:
        super().__init__("terrain-height", period=_PERIOD)
        self.ground = deployment.ground
        self.truth: PigeonHole[Target] = self.wish("Target")
        self.heights = self.title("GroundHeight")

    def step(self, frame: int) -> None:
        if (truth := self.truth.value) is not None:
            places, velocities = (it[:, 0] + 1j * it[:, 1] for it in (truth.position, truth.velocity))
            self.heights.publish(highest_ground(self.ground, places, velocities))
