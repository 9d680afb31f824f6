"""The dead reckoning algorithms of IEEE 1278.1, applied to an Entity State PDU."""

import math
from struct import Struct
from typing import NamedTuple

from rti.gateway.dis import timestamps
from rti.gateway.dis.pdus import Pdu

STATIC = 1
FROZEN = 1 << 21
"""The appearance bit of an entity that is not to be extrapolated."""

_Vector = tuple[float, float, float]
_Axes = tuple[_Vector, _Vector, _Vector]
_ZERO = (0.0, 0.0, 0.0)
_WORLD, _VECTOR, _MOTION = Struct(">3d"), Struct(">3f"), Struct(">3d12f")
_LEAST_ANGLE = 1e-6


class Algorithm(NamedTuple):
    fields: tuple[str, ...]
    """Those that it uses beside the location and orientation, in the order that RPR has them."""
    body_axes: bool = False


_FP = ("velocity",)
_RP = ("velocity", "angular_velocity")
_RV = ("velocity", "acceleration", "angular_velocity")
_FV = ("velocity", "acceleration")
ALGORITHMS = {
    STATIC: Algorithm(()),
    2: Algorithm(_FP),
    3: Algorithm(_RP),
    4: Algorithm(_RV),
    5: Algorithm(_FV),
    6: Algorithm(_FP, body_axes=True),
    7: Algorithm(_RP, body_axes=True),
    8: Algorithm(_RV, body_axes=True),
    9: Algorithm(_FV, body_axes=True),
}


class _Motion(NamedTuple):
    location: _Vector
    axes: _Axes
    """The body's, in world coordinates."""
    velocity: _Vector
    acceleration: _Vector


def is_finite(pdu: Pdu) -> bool:
    """Whether every number that says where the entity is and how it moves is finite."""
    data = pdu["location"] + pdu["orientation"] + pdu["velocity"] + pdu["acceleration"]
    return math.isfinite(sum(_MOTION.unpack(data + pdu["angular_velocity"])))


def extrapolate(pdu: Pdu, seconds: float) -> Pdu:
    """The PDU that says the same so many seconds later."""
    if not seconds:
        return pdu
    later = pdu | {"timestamp": timestamps.later(pdu["timestamp"], seconds)}
    fields = _algorithm(pdu).fields
    if not fields:
        return later
    motion = _move(pdu, seconds)
    try:
        changes = {"location": _WORLD.pack(*motion.location), "velocity": _VECTOR.pack(*motion.velocity)}
        if "acceleration" in fields:
            changes["acceleration"] = _VECTOR.pack(*motion.acceleration)
    except OverflowError:
        return pdu  # It still holds for its own timestamp.
    if "angular_velocity" in fields and any(_VECTOR.unpack(pdu["angular_velocity"])):
        # DIS 7 may repeat the orientation in the other parameters, which would now be stale.
        changes |= {"orientation": _VECTOR.pack(*_angles(motion.axes)), "other_parameters": bytes(15)}
    return later | changes


def gap(first: Pdu, first_age: float, second: Pdu, second_age: float) -> tuple[float, float]:
    """How far apart the two are at those ages: in metres, and in degrees of rotation."""
    one, other = _move(first, first_age), _move(second, second_age)
    trace = sum(map(_dot, one.axes, other.axes))
    return math.dist(one.location, other.location), math.degrees(math.acos(max(-1, min(1, (trace - 1) / 2))))


def _algorithm(pdu: Pdu) -> Algorithm:
    number = pdu["algorithm"]
    return ALGORITHMS[STATIC if pdu["appearance"] & FROZEN or number not in ALGORITHMS else number]


def _move(pdu: Pdu, seconds: float) -> _Motion:
    algorithm = _algorithm(pdu)
    velocity, acceleration, spin = (
        _VECTOR.unpack(pdu[name]) if name in algorithm.fields else _ZERO for name in _RV
    )
    axes = turned = _axes(*_VECTOR.unpack(pdu["orientation"]))
    # In body axes the velocity changes by what is left of the acceleration after turning.
    turning = algorithm.body_axes and "acceleration" in algorithm.fields
    change = _mix((acceleration, _cross(spin, velocity), _ZERO), 1, -1, 0) if turning else acceleration
    rate = math.hypot(*spin)
    angle = rate * seconds
    step = _mix((velocity, change, _ZERO), seconds, seconds * seconds / 2, 0)
    if angle > _LEAST_ANGLE:
        axis = (spin[0] / rate, spin[1] / rate, spin[2] / rate)
        sine, cosine = math.sin(angle), math.cos(angle)
        x, y, z = (
            _mix(axes, *_mix(_parts(unit, axis), 1, cosine, sine))
            for unit in ((1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0))
        )
        turned = (x, y, z)
        if algorithm.body_axes:
            # The integrals over time of the rotation, and of the rotation times the time.
            versine = 2 * math.sin(angle / 2) ** 2
            first = _mix(_parts(velocity, axis), angle, sine, versine)
            second = _mix(_parts(change, axis), angle**2 / 2, angle * sine - versine, sine - angle * cosine)
            step = _mix((first, second, _ZERO), 1 / rate, 1 / rate**2, 0)
    if algorithm.body_axes:
        step = _mix(axes, *step)
    velocity = _mix((velocity, change, _ZERO), 1, seconds, 0)
    if turning:
        acceleration = _mix((change, _cross(spin, velocity), _ZERO), 1, 1, 0)
    x0, y0, z0 = _WORLD.unpack(pdu["location"])
    return _Motion((x0 + step[0], y0 + step[1], z0 + step[2]), turned, velocity, acceleration)


def _axes(psi: float, theta: float, phi: float) -> _Axes:
    forward = (math.cos(psi) * math.cos(theta), math.sin(psi) * math.cos(theta), -math.sin(theta))
    level_right = (-math.sin(psi), math.cos(psi), 0.0)
    right = _mix((level_right, _cross(forward, level_right), _ZERO), math.cos(phi), math.sin(phi), 0)
    return forward, right, _cross(forward, right)


def _angles(axes: _Axes) -> _Vector:
    forward, right, _ = axes
    psi, theta = math.atan2(forward[1], forward[0]), math.atan2(-forward[2], math.hypot(*forward[:2]))
    # Measured from the unrolled axes, the roll is right even where the nose points along the Earth's axis.
    _, level_right, level_down = _axes(psi, theta, 0)
    return psi, theta, math.atan2(_dot(right, level_down), _dot(right, level_right))


def _parts(vector: _Vector, axis: _Vector) -> _Axes:
    """The vector's part along the axis, its part across it, and that part turned by a right angle."""
    along = _mix((axis, _ZERO, _ZERO), _dot(vector, axis), 0, 0)
    return along, _mix((vector, along, _ZERO), 1, -1, 0), _cross(axis, vector)


def _mix(vectors: _Axes, a: float, b: float, c: float) -> _Vector:
    u, v, w = vectors
    return a * u[0] + b * v[0] + c * w[0], a * u[1] + b * v[1] + c * w[1], a * u[2] + b * v[2] + c * w[2]


def _dot(u: _Vector, v: _Vector) -> float:
    return u[0] * v[0] + u[1] * v[1] + u[2] * v[2]


def _cross(u: _Vector, v: _Vector) -> _Vector:
    return u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]
