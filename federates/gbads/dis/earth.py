"""The battery's flat map, laid against the Earth at one point, and the RPR FOM's Spatial attribute on it."""

import math
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from federates.gbads.dis.exercise import Exercise
from federates.gbads.models.guns import GRAVITY

# WGS 84
_EQUATORIAL_RADIUS = 6_378_137.0
_ECCENTRICITY_SQUARED = 6.69437999014e-3
_IN_BODY_AXES = ("DRM_FPB", "DRM_RPB", "DRM_RVB", "DRM_FVB")

Array = NDArray[np.float64]


class Motion(NamedTuple):
    """East, north and up from the asset, in metres and simulated seconds."""

    position: Array
    velocity: Array
    acceleration: Array

    def after(self, seconds: float) -> "Motion":
        velocity = self.velocity + self.acceleration * seconds
        return Motion(self.position + (self.velocity + velocity) * seconds / 2, velocity, self.acceleration)


class Earth:
    def __init__(self, exercise: Exercise) -> None:
        latitude, longitude = math.radians(exercise.latitude), math.radians(exercise.longitude)
        east = np.array([-math.sin(longitude), math.cos(longitude), 0])
        up = math.cos(latitude) * np.array([east[1], -east[0], 0]) + (0, 0, math.sin(latitude))
        self._axes = np.column_stack([east, np.cross(up, east), up])
        normal = _EQUATORIAL_RADIUS / math.sqrt(1 - _ECCENTRICITY_SQUARED * up[2] ** 2)
        self._origin = (normal + exercise.height) * up - (0, 0, normal * _ECCENTRICITY_SQUARED * up[2])
        self._speed = exercise.speed

    def location(self, position: ArrayLike) -> list[float]:
        return list(self._origin + self._axes @ np.asarray(position))

    def spatial(self, motion: Motion, heading: float) -> dict[str, Any]:
        """Level flight, banked for its turn. The heading is in radians from east towards north."""
        forward = np.array([math.cos(heading), math.sin(heading), 0])
        right = np.array([forward[1], -forward[0], 0])
        sideways = float(motion.acceleration @ right)
        bank = math.atan2(sideways, GRAVITY)
        right = right * math.cos(bank) - (0, 0, math.sin(bank))
        body = np.column_stack([forward, right, np.cross(forward, right)])
        spin = np.array([0, 0, -sideways / (np.linalg.norm(motion.velocity) or 1)])
        world = self._axes @ body
        psi, theta = math.atan2(world[1, 0], world[0, 0]), math.atan2(-world[2, 0], math.hypot(*world[:2, 0]))
        unrolled = _body_axes(psi, theta, 0)
        phi = math.atan2(world[:, 1] @ unrolled[:, 2], world[:, 1] @ unrolled[:, 1])
        return {
            "DeadReckoningAlgorithm": "DRM_RVW",
            "SpatialRVW": {
                "WorldLocation": tuple(self.location(motion.position)),
                "IsFrozen": False,
                "Orientation": (psi, theta, phi),
                "VelocityVector": tuple(self._axes @ motion.velocity * self._speed),
                "AccelerationVector": tuple(self._axes @ motion.acceleration * self._speed**2),
                "AngularVelocity": tuple(body.T @ spin * self._speed),
            },
        }

    def motion(self, spatial: Mapping[str, Any]) -> Motion:
        algorithm, record = spatial.values()
        velocity, acceleration = (
            np.array(list(record[name].values()))
            if name in record and not record["IsFrozen"]
            else np.zeros(3)
            for name in ("VelocityVector", "AccelerationVector")
        )
        turn = self._axes.T
        if algorithm in _IN_BODY_AXES:
            turn = turn @ _body_axes(*record["Orientation"].values())
        position = self._axes.T @ (np.array(list(record["WorldLocation"].values())) - self._origin)
        return Motion(position, turn @ velocity / self._speed, turn @ acceleration / self._speed**2)


def _body_axes(psi: float, theta: float, phi: float) -> Array:
    """Forward, right and down, as columns in Earth-centred coordinates."""
    forward = np.array([math.cos(psi) * math.cos(theta), math.sin(psi) * math.cos(theta), -math.sin(theta)])
    level = np.array([-math.sin(psi), math.cos(psi), 0])
    right = level * math.cos(phi) + np.cross(forward, level) * math.sin(phi)
    return np.column_stack([forward, right, np.cross(forward, right)])
