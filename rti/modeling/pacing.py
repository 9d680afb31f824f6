"""Keeps a federate to the wall clock.

A step first asks for its grant and then waits until that time is due. So the exchange with the RTI is over
before the deadline, and a slow federate never holds back a fast one while it sleeps. Every deadline is worked
out from the master clock's origin, so lateness does not add up.
"""

from __future__ import annotations

import json
import logging
import math
import os
from collections.abc import Callable, Iterable
from contextlib import ExitStack
from datetime import datetime
from typing import Any, Literal, Self

import rti
from rti import platforms
from rti.client.operator import MasterClock, Operator
from rti.modeling.lateness import Lateness

__all__ = ["Overrun", "Pacer", "thin"]

_log = logging.getLogger(__name__)
_POLICIES = ("carry-on", "ask", "stop")


class Overrun(Exception):
    """A federate reached a time later than the tolerance allows."""

    def __init__(self, federate: str, time: float, lateness: float, cause: str = "") -> None:
        super().__init__(federate, time, lateness, cause)
        self.federate, self.time, self.lateness, self._cause = federate, time, lateness, cause

    def __str__(self) -> str:
        late = f"{1000 * self.lateness:.1f} ms late for time {self.time:g}"
        return f"overrun: {self.federate!r} is {late}{self._cause}"


Policy = Literal["carry-on", "ask", "stop"] | Callable[[Overrun], bool]


def meet_overrun(
    overrun: Overrun, policy: Policy, federation: str, operator: Operator, clock: MasterClock
) -> str | None:
    """Applies the policy, and gives what the user must be told, if anything."""
    if policy == "carry-on":
        return None
    if policy == "ask":
        operator.pause(federation)
    elif not callable(policy) or not policy(overrun):
        raise overrun
    # The clock slips, or else the time taken over the answer would be the next overrun.
    clock.restart(overrun.time)
    if policy != "ask":
        return None
    command = platforms.join_command(["rti", "resume", federation])
    return f"{overrun}. Paused: go on with `{command}`, or stop with Ctrl-C"


class Pacer:
    """Paces one joined federate. A federation's first Pacer starts its master clock, and the rest follow.

    Under `rti run` the file's settings replace these, and with no `[realtime]` there nothing waits.
    """

    def __init__(
        self,
        federate: rti.Federate,
        *,
        speed: float = 1.0,
        start: datetime | None = None,
        seconds_per_unit: float = 1.0,
        overrun: Policy = "carry-on",
        tolerance: float = 0.05,
        priority: int = 0,
        stagger: float = 0.0005,
        thin: bool = True,
        operator: Operator | None = None,
    ) -> None:
        if overrun not in _POLICIES and not callable(overrun):
            raise ValueError(f"overrun must be one of {', '.join(_POLICIES)}, or a function; not {overrun!r}")
        for name, value in (("tolerance", tolerance), ("priority", priority), ("stagger", stagger)):
            if not 0 <= value < math.inf:
                raise ValueError(f"{name} must be a finite number, 0 or more, not {value!r}")
        if start is not None and start.utcoffset() is None:
            raise ValueError("start needs a time zone, as hosts may lie in different ones")
        own = {"overrun": overrun, "tolerance": tolerance, "priority": priority, "stagger": stagger}
        launched = "RTI_PACING" in os.environ
        given = json.loads(os.environ.get("RTI_PACING", "{}"))
        settings: dict[str, Any] = own | (given or {})
        if settings["overrun"] == "ask" and callable(overrun):
            settings["overrun"] = overrun
        self._federate, self._thins = federate, thin
        self._policy, self._tolerance = settings["overrun"], settings["tolerance"]
        self._offset = settings["priority"] * settings["stagger"]
        self._lateness, self._overruns = Lateness(), 0
        self._released_at: float | None = None
        self._own_seconds: float | None = None
        self.clock: MasterClock | None = None
        """The federation's master clock; None in a run that is not paced."""
        with ExitStack() as resources:
            if given is not None:
                options = federate.connection_options
                options["address"] = settings.get("address") or options["address"]
                self._operator = operator or resources.enter_context(Operator(**options))
                clock = self._operator.master_clock(
                    federate.federation,
                    speed=speed,
                    start_at=None if start is None else start.timestamp(),
                    origin=federate.time,
                    unit=seconds_per_unit,
                    follow_only=launched,
                )
                self.clock = resources.enter_context(clock)
            self._resources = resources.pop_all()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self._resources.close()

    def advance(self, time: float) -> list[rti.Event]:
        """As `Federate.advance`, but it returns no sooner than `time` is due."""
        return self._step(self._federate.advance, time)

    def next_event(self, until: float) -> list[rti.Event]:
        """As `Federate.next_event`, but it returns no sooner than the granted time is due."""
        return self._step(self._federate.next_event, until)

    def wait(self, time: float) -> None:
        """Waits until `time` is due. Call it after the grant, if you make the request yourself."""
        if self.clock is None:
            return
        lateness = self.clock.wait_until(time, -self._offset)
        self._lateness.add(lateness)
        own, self._own_seconds = self._own_seconds, None
        if lateness > self._tolerance:
            self._overruns += 1
            cause = "" if own is None else f"; its own last step took {1000 * own:.1f} ms"
            overrun = Overrun(self._federate.name, time, lateness, cause)
            if note := meet_overrun(
                overrun, self._policy, self._federate.federation, self._operator, self.clock
            ):
                _log.warning("%s", note)
            elif self._overruns == 1:
                _log.warning("%s. Carrying on; further overruns are only counted", overrun)
        self._released_at = platforms.monotonic()

    def report(self) -> dict[str, float]:
        """The steps and overruns so far, and the median, 99th percentile and worst lateness."""
        return {"steps": self._lateness.count, "overruns": self._overruns, **self._lateness.in_milliseconds()}

    def _step(self, request: Callable[[float], list[rti.Event]], time: float) -> list[rti.Event]:
        if self._released_at is not None:
            self._own_seconds = platforms.monotonic() - self._released_at
        events = request(time)
        if self.clock is not None and any(isinstance(event, rti.Restored) for event in events):
            self.clock.restart(self._federate.time)
        if self._thins:  # Also when nothing is paced, so that a sweep gives what a real-time run gives.
            events = thin(events)
        self.wait(self._federate.time)
        return events


def thin(events: Iterable[rti.Event]) -> list[rti.Event]:
    """The events, less each reflection whose values are all replaced by later ones among them.

    Nothing else is dropped or reordered, and a reflection that carries a tag counts as an event.
    """
    replaced: dict[str, set[str]] = {}
    kept = []
    for event in reversed(list(events)):
        if isinstance(event, rti.Reflect):
            state = [event.object], set(event.values), event.tag
        elif isinstance(event, rti.ReflectColumns):
            state = list(event.objects), set(event.columns), event.tag
        else:
            if isinstance(event, rti.Remove):  # The name may since have gone to another object.
                replaced.pop(event.object.name, None)
            kept.append(event)
            continue
        objects, attributes, tag = state
        later = [replaced.setdefault(instance.name, set()) for instance in objects]
        if tag or not all(attributes <= known for known in later):
            kept.append(event)
            for known in later:
                known |= attributes
    return kept[::-1]
