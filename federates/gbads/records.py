"""What the models say to each other. Each record is a category of titles, and a class in the FOM.

Targets and fire units go by number, from 0.
"""

from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

Vector = tuple[float, float, float]
NOBODY = -1
OUTER_LAYER = -2
"""Stands for the unit in what the longer-range layer does."""
ZERO: Vector = (0.0, 0.0, 0.0)

# Values of Target.condition, and of SystemTrack.basis. Zero is a row of which nothing is known.
FLYING, KILLED, ARRIVED = 1, 2, 3
SCANNED, FUSED = 1, 2


class Target(NamedTuple):
    """The true state of every target, a row each."""

    position: NDArray[np.float64]
    velocity: NDArray[np.float64]
    acceleration: NDArray[np.float64]
    condition: NDArray[np.int32]


class Visit(NamedTuple):
    """Where an aircraft from outside was in a frame, or that it has left."""

    target: int
    measured: int
    present: bool
    position: Vector
    velocity: Vector
    acceleration: Vector


class SystemTrack(NamedTuple):
    """The air picture, a row for each target."""

    position: NDArray[np.float64]
    velocity: NDArray[np.float64]
    basis: NDArray[np.int32]


class Detections(NamedTuple):
    """What the designation radar found in one sector."""

    frame: int
    targets: NDArray[np.intp]
    position: NDArray[np.float64]
    velocity: NDArray[np.float64]


class Site(NamedTuple):
    kind: Literal["Asset", "DesignationRadar", "Hill"]
    position: Vector
    radius: float


class Visibility(NamedTuple):
    targets: tuple[int, ...]


class FireUnit(NamedTuple):
    position: Vector
    radar_range: float
    gun_range: float
    target: int
    phase: Literal["Idle", "Acquiring", "Tracking", "Engaging"]


class Plot(NamedTuple):
    target: int
    measured: int
    position: Vector


class UnitTrack(NamedTuple):
    unit: int
    target: int
    position: Vector
    velocity: Vector


class Aim(NamedTuple):
    target: int
    direction: Vector
    flight_time: float
    fire: bool


class Proposal(NamedTuple):
    unit: int
    target: int
    time_to_asset: float


class Order(NamedTuple):
    kind: Literal["Designate", "Engage", "Cease"]
    unit: int
    target: int


class Report(NamedTuple):
    kind: Literal["Tracking", "Lost", "OutOfReach", "HandedOver"]
    unit: int
    target: int


class Shot(NamedTuple):
    """A round as it leaves the barrel, and the frame in which it is to pass its target."""

    unit: int
    barrel: int
    burst: int
    target: int
    lands: int
    velocity: Vector


class Intercept(NamedTuple):
    kind: Literal["Launched", "Intercepted", "Missed"]
    target: int


class Burst(NamedTuple):
    unit: int
    barrel: int
    target: int
    rounds: int
    hits: int
    closest: float


class Outcome(NamedTuple):
    kind: Literal["Killed", "Arrived"]
    unit: int
    target: int
    position: Vector
