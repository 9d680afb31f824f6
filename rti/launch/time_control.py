"""Holds a federation's time until all have joined, and then keeps it to the wall clock.

It works from outside, by a limit on grants. A federate in its place would count at synchronization points and
in saves, and the programs that are run could tell.
"""

import contextlib
import math
import threading
from collections.abc import Callable, Collection, Sequence
from typing import Any

from rti import platforms
from rti.client.operator import MasterClock, Operator
from rti.launch.commands import needs_time_limit
from rti.launch.description import Federation, RealTime
from rti.launch.errors import LaunchError
from rti.launch.start_condition import Member, StartCondition
from rti.modeling.pacing import Overrun, meet_overrun
from rti.wire.exceptions import ConnectionFailed, FederationExecutionDoesNotExist, RTIexception, Unauthorized

_POLL_SECONDS = 0.02
_REMINDER_SECONDS = 5.0
_OVERRUN_CHECK_SECONDS = 0.1


class TimeControl:
    """Time is held from the moment that it is made. It posts notes for the user, and failures."""

    def __init__(
        self,
        federation: Federation,
        names: Collection[str],
        address: str,
        post: Callable[[str | LaunchError], None],
    ) -> None:
        self.ended: set[str] = set()
        """The launcher adds the names of the processes that have ended."""
        self._federation, self._name, self._names, self._post = federation, federation.name, names, post
        self._paces_by_limit = bool(federation.realtime) and any(
            needs_time_limit(federation.federates[it]) for it in names
        )
        self._closing = threading.Event()
        self._operator = Operator(address)
        try:
            self._refuse_taken_names()
            self._limit = (
                self._operator.limit(self._name) if federation.hold or self._paces_by_limit else None
            )
        except BaseException:
            self._operator.close()
            raise
        self._thread = threading.Thread(target=self._control, name="rti-time-control", daemon=True)
        self._thread.start()

    def stop(self) -> None:
        """Leaves the limit in force, so that nobody rushes ahead while the processes are stopped."""
        self._closing.set()

    def confirm(self) -> None:
        """After the last process has ended: raises unless time was held for as long as it had to be."""
        self.stop()
        self._lift()

    def _lift(self) -> None:
        if self._limit:
            try:
                self._limit.lift()
            except RTIexception as error:
                raise LaunchError(f"cannot tell whether the RTI held time: {error}") from None
        self._require_unbroken()

    def _require_unbroken(self) -> None:
        if self._limit and self._limit.lapsed:
            raise LaunchError(
                "time was not held, so the run's results cannot be trusted: the launcher's connection was cut for "
                "longer than the RTI's --grace, or the RTI restarted without --journal"
            )

    def resign(self, failure: str | None) -> list[str]:
        """Frees our stopped federates' names at once; with a `failure` to tell, it ends all the others too.

        Gives the others that go on because we lack the operator right.
        """
        spared = []
        with contextlib.suppress(RTIexception):
            for name in (member["name"] for member in self._members()):
                if failure or name in self._names:
                    try:
                        self._operator.resign(self._name, name, failure or "")
                    except Unauthorized:
                        spared.append(name)
                    except RTIexception:
                        pass  # It has left meanwhile.
        return [name for name in spared if name not in self._names]

    def close(self) -> None:
        self.stop()
        self._operator.close()
        self._thread.join()

    def _refuse_taken_names(self) -> None:
        for member in self._members():
            if member["name"] in self._names:
                raise LaunchError(
                    f"federate '{member['name']}' has already joined '{self._name}' on this RTI; "
                    "is the federation running already?"
                )

    def _status(self) -> dict[str, Any]:
        try:
            return dict(self._operator.status(self._name)["federations"][0])
        except FederationExecutionDoesNotExist:
            return {"federates": [], "synchronization_points": [], "state": "absent"}

    def _members(self) -> list[Member]:
        return list(self._status()["federates"])

    def _control(self) -> None:
        try:
            if self._federation.hold:
                self._hold()
            if realtime := self._federation.realtime:
                self._pace(realtime)
            elif not self._closing.is_set():
                self._lift()
        except FederationExecutionDoesNotExist:
            pass  # The last federate has left.
        except Exception as error:  # Without this thread, the federates would wait for ever.
            if not self._closing.is_set():
                known = isinstance(error, LaunchError | Overrun | RTIexception)
                self._post(LaunchError(str(error) if known else f"keeping time failed: {error!r}"))

    def _hold(self) -> None:
        condition, timeout = StartCondition(self._federation), self._federation.join_timeout
        waiting_since, reminded = math.inf, None
        while not self._closing.wait(_POLL_SECONDS):
            status, now = self._status(), platforms.monotonic()
            self._require_unbroken()
            awaited = condition.awaited(status["federates"], self.ended, now)
            if awaited is None:
                return
            if status["synchronization_points"] or any(member["request"] for member in status["federates"]):
                waiting_since = min(waiting_since, now)
            if now - waiting_since > timeout:
                raise LaunchError(f"waited {timeout:g} s (join_timeout) for {awaited}")
            if now - waiting_since > _REMINDER_SECONDS and awaited != reminded:
                self._post(f"time is held: waiting for {awaited}")
                reminded = awaited

    def _pace(self, realtime: RealTime) -> None:
        while not self._members():
            if self._closing.wait(_POLL_SECONDS):
                return
        start_at = realtime.start.timestamp() if realtime.start else None
        clock = self._operator.master_clock(
            self._name, speed=realtime.speed, start_at=start_at, unit=realtime.seconds_per_unit
        )
        if (wait := clock.due(0) - platforms.monotonic()) > 1 and wait < math.inf:
            self._post(f"time starts in {wait:.0f} s")
        if not self._paces_by_limit:
            self._lift()
        elif self._limit:
            finder = _OverrunFinder(self._federation, realtime, self._operator, clock, self._post)
            while not self._closing.is_set():
                # The look comes first, or a run that starts late could be over before it is seen.
                with contextlib.suppress(ConnectionFailed):  # The limit tells whether that has done harm.
                    finder.look(self._status)
                self._require_unbroken()
                self._limit.raise_to(clock.now())
                self._closing.wait(realtime.tick)


class _OverrunFinder:
    """Finds the overruns of federates that have no Pacer to find their own."""

    def __init__(
        self,
        federation: Federation,
        realtime: RealTime,
        operator: Operator,
        clock: MasterClock,
        post: Callable[[str], None],
    ) -> None:
        self._name, self._realtime = federation.name, realtime
        self._operator, self._clock, self._post = operator, clock, post
        self._paced = {name for name, federate in federation.federates.items() if federate.paces_itself}
        self._looked_at = -math.inf
        self._times: dict[str, float] = {}
        self._warned = False

    def look(self, read_status: Callable[[], dict[str, Any]]) -> None:
        now = platforms.monotonic()
        if now - self._looked_at < _OVERRUN_CHECK_SECONDS:
            return
        status = read_status()
        members = [member for member in status["federates"] if member["name"] not in self._paced]
        rewound = [it["time"] for it in members if it["time"] < self._times.get(it["name"], 0)]
        if rewound:  # By a restore.
            self._clock.restart(min(rewound))
        elif status["state"] == "running" and (overrun := self._find_overrun(members, now)):
            note = meet_overrun(overrun, self._realtime.overrun, self._name, self._operator, self._clock)
            if note or not self._warned:
                self._post(note or f"{overrun}. Carrying on; further overruns are not logged")
            self._warned = True
        self._looked_at, self._times = now, {member["name"]: member["time"] for member in members}

    def _find_overrun(self, members: Sequence[Member], now: float) -> Overrun | None:
        """What is certain: a missed start, an overdue request, or a time overdue before it was reached."""
        late = []
        for member in members:
            name, reached, requested = member["name"], member["time"], member["requested"]
            if reached > self._times.get(name, math.inf):
                late.append((self._looked_at - self._clock.due(reached), name, reached))
            if requested is not None and member["request"].startswith("timeAdvance"):
                late.append((now - self._clock.due(requested), name, requested))
            if self._realtime.start and not self._times and not reached:
                late.append((now - self._clock.due(0), name, 0))
        lateness, name, moment = max(late, default=(0, "", 0))
        if lateness <= self._realtime.tolerance + self._realtime.tick:
            return None
        blockers = ", ".join(map(repr, self._operator.why(self._name)["blockers"]))
        return Overrun(name, moment, lateness, f"; the federation waits for {blockers}" if blockers else "")
