"""The master clocks: one mapping between wall time and logical time for each paced federation.

A clock only tells paced federates when to go on, so it is no input of the kernel, and is not journalled.
After a restart of the server its followers hand it back.
"""

import asyncio
import math
import time
from collections.abc import AsyncIterator

from rti import platforms
from rti.kernel.state import Federation
from rti.wire.exceptions import FederationExecutionDoesNotExist, RTIinternalError
from rti.wire.generated.operator_pb2 import Pace, StartClockRequest
from rti.wire.operator import position

_EPOCH = time.time() - platforms.monotonic()
_LEAST_FACTOR, _GREATEST_FACTOR = 1e-12, 1e12


def master_time() -> float:
    """Unix seconds that never jump, whatever is done to the system's clock."""
    return _EPOCH + platforms.monotonic()


def _check_factor(name: str, value: float) -> None:
    if not _LEAST_FACTOR <= value <= _GREATEST_FACTOR:
        raise RTIinternalError(
            f"the {name} must be from {_LEAST_FACTOR:g} to {_GREATEST_FACTOR:g}, not {value}"
        )


class FederationClock:
    def __init__(self, federation: Federation) -> None:
        self.federation = federation
        self.pace = Pace()
        """Replaced, never changed."""
        self._changed = asyncio.Event()
        self._ended = False

    def carry_over(self, federation: Federation | None) -> bool:
        """Whether this is still our federation, and not a new one of the same name. If not, the clock ends.

        A restore replaces the kernel's record, but keeps the very list of modules that it was created with.
        """
        if federation is not None and federation.modules[0] is self.federation.modules[0]:
            self.federation = federation
        else:
            self._ended = True
            self._changed.set()
        return not self._ended

    def start(self, request: StartClockRequest) -> None:
        _check_factor("speed", request.speed)
        _check_factor("unit", request.unit)
        origin_at = request.origin_at if request.HasField("origin_at") else master_time()
        if not (math.isfinite(request.origin) and math.isfinite(origin_at)):
            raise RTIinternalError("the clock's origin and its start time must be finite")
        if not self.pace.started:
            paused = self.federation.pause is not None
            self.pace = Pace(started=True, paused=paused, speed=request.speed, unit=request.unit)
        elif not request.restart:
            return
        self._change(origin=request.origin, origin_at=origin_at)

    def set_paused(self, paused: bool) -> None:
        if self.pace.started and paused != self.pace.paused:
            self._change(paused=paused, **self._from_here())

    def set_speed(self, speed: float) -> None:
        _check_factor("speed", speed)
        if not self.pace.started:
            raise RTIinternalError(
                f"{self.federation.name!r} has no speed to change: none of its federates is paced in real time"
            )
        self._change(speed=speed, **self._from_here())

    def step_to(self, logical_time: float) -> None:
        if self.pace.started and logical_time > self.pace.origin:
            self._change(origin=logical_time, origin_at=master_time())

    async def follow(self) -> AsyncIterator[Pace]:
        """Yields the pace, and then each change of it. A slow reader gets only the newest."""
        while not self._ended:
            changed = self._changed
            yield self.pace
            await changed.wait()
        raise FederationExecutionDoesNotExist(f"the federation {self.federation.name!r} has ended")

    def _from_here(self) -> dict[str, float]:
        """The origin for a change that makes no jump. A start that lies ahead keeps its time."""
        now = max(master_time(), self.pace.origin_at)
        return {"origin": position(self.pace, now), "origin_at": now}

    def _change(self, **fields: float) -> None:
        pace = Pace()
        pace.CopyFrom(self.pace)
        for name, value in fields.items():
            setattr(pace, name, value)
        self.pace = pace
        self._changed.set()
        self._changed = asyncio.Event()
