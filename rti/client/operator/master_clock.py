"""Follows a federation's master clock."""

import math
import time as clock
from typing import Any, Literal, NamedTuple, overload

import grpc

from rti import platforms
from rti.client.operator.calls import OperatorCalls
from rti.client.operator.resumed_stream import ResumedStream
from rti.wire.generated.operator_pb2 import Pace
from rti.wire.operator import due_at, position

_PROBES = 8
_PROBE_EVERY_SECONDS = 10.0
_PROBE_SECONDS = 5.0
# How fast two ordinary quartz clocks may part.
_DRIFT = 1e-4
# Windows delivers Ctrl-C only between waits.
_LONGEST_WAIT = 0.25


class Reading(NamedTuple):
    """The server's clock less this host's monotonic one, give or take half of the probe's round trip."""

    uncertainty: float
    difference: float
    taken_at: float


def better_reading(old: Reading, new: Reading) -> Reading:
    """A slow probe replaces a quick one only once drift has caught up with it, or if they cannot both be true."""
    aged = old.uncertainty + _DRIFT * (new.taken_at - old.taken_at)
    disagree = abs(new.difference - old.difference) > aged + new.uncertainty
    return new if disagree or new.uncertainty <= aged else old


class MasterClock(ResumedStream):
    """Tells when each logical time is due. Made by `Operator.master_clock`."""

    def __init__(self, calls: OperatorCalls, federation: str, start: dict[str, Any] | None) -> None:
        super().__init__(calls)
        self._federation = federation
        self._restarts = 0
        platforms.request_precise_timers()
        self._reading = self._probe()
        if start is None:
            calls.call("Status", federation=federation)
        self.pace: Pace = (
            Pace() if start is None else calls.call("StartClock", federation=federation, **start)
        )
        self._start(self._follow)

    @property
    def offset(self) -> float:
        """The server's clock less this host's `time.time()`, in seconds."""
        return self._reading.difference + platforms.monotonic() - clock.time()

    @property
    def uncertainty(self) -> float:
        """By how many seconds `offset` could be wrong when it was measured."""
        return self._reading.uncertainty

    def now(self) -> float:
        """The logical time that is due now."""
        return position(self.pace, platforms.monotonic() + self._reading.difference)

    def due(self, time: float) -> float:
        """When logical `time` falls due, by `time.monotonic()`; infinity while the clock stands short of it."""
        return due_at(self.pace, time) - self._reading.difference

    @overload
    def wait_until(
        self, time: float, lead: float = 0.0, *, stop_at_pause: Literal[False] = False
    ) -> float: ...

    @overload
    def wait_until(self, time: float, lead: float = 0.0, *, stop_at_pause: bool) -> float | None: ...

    def wait_until(self, time: float, lead: float = 0.0, *, stop_at_pause: bool = False) -> float | None:
        """Waits until `lead` seconds before `time` is due, and gives how many seconds late it woke.

        With `stop_at_pause` it gives None as soon as the clock is paused short of `time`.
        """
        with self._changed:
            while self._failure is None:
                left = self.due(time) - lead - platforms.monotonic()
                if left <= 0:
                    return 0.0 if self.pace.paused else -left
                if stop_at_pause and self.pace.paused and left == math.inf:
                    return None
                self._changed.wait(min(left, _LONGEST_WAIT))
            raise self._failure

    def restart(self, time: float) -> None:
        """Moves the clock to logical `time` now, for every follower."""
        pace = self._start_clock(origin=time, restart=True)
        with self._changed:
            self._take(pace)
            # What the stream still holds may be older than this answer, so we go on with a new one.
            self._restarts += 1
            if self._stream is not None:
                self._stream.cancel()

    def _start_clock(self, **fields: Any) -> Any:
        speed, unit = self.pace.speed or 1, self.pace.unit or 1
        return self._calls.call("StartClock", federation=self._federation, speed=speed, unit=unit, **fields)

    def _take(self, pace: Pace) -> None:
        with self._changed:
            self.pace = pace
            self._changed.notify_all()

    def _probe(self) -> Reading:
        readings = []
        for _ in range(_PROBES):
            before = platforms.monotonic()
            theirs = self._calls.call("Probe", _PROBE_SECONDS).now
            half = (platforms.monotonic() - before) / 2
            readings.append(Reading(half, theirs - before - half, before))
        return min(readings)

    def _follow(self) -> None:
        """Each stream ends at its deadline, so that a silent network is noticed and the offset stays fresh."""
        if self._stream is not None:
            self._reading = better_reading(self._reading, self._probe())
        restarts = self._restarts
        stream = self._use(
            self._calls.follow("FollowClock", _PROBE_EVERY_SECONDS, federation=self._federation)
        )
        try:
            for pace in stream:
                self._heard()
                if self.pace.started and not pace.started:  # The server has restarted.
                    self._start_clock(origin=self.pace.origin, origin_at=self.pace.origin_at)
                    continue
                with self._changed:
                    if restarts != self._restarts:
                        stream.cancel()
                        return
                    self._take(pace)
        except grpc.RpcError:
            if restarts == self._restarts and stream.code() is not grpc.StatusCode.DEADLINE_EXCEEDED:
                raise
