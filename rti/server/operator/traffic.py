"""Follows each federate's progress and rates. It sees every batch, so it does as little as it can there."""

from __future__ import annotations

import time
from collections import deque
from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from typing import Generic, TypeVar

from rti.kernel import traffic as kernel_traffic
from rti.kernel.state import Federate, Federation, Flow
from rti.server.operator.console.last_values import LastValues
from rti.server.sessions.session import Session
from rti.wire.logical_time import Time

Key = TypeVar("Key", bound=Hashable)

TICK_SECONDS = 0.5
_RATE_SECONDS = 2.0
_UNREAD_BATCHES = 4

# Reading an update costs about as much as routing it, so only this share of the server's time goes on it.
# A federation that is paced, or starting up, is read in full; one that runs flat out is sampled.
_IDLE_SHARE, _WATCHED_SHARE = 0.003, 0.006
_MOST_CREDIT_SECONDS = 0.05
_WATCHED_FOR_SECONDS = 5.0


class Rates(Generic[Key]):
    """How fast some totals grew in the last two seconds, or since the sample before those."""

    __slots__ = ("_samples",)

    def __init__(self, totals: Mapping[Key, float]) -> None:
        self._samples = deque([(time.monotonic(), totals)])

    def note(self, totals: Mapping[Key, float]) -> None:
        samples, now = self._samples, time.monotonic()
        if now - samples[-1][0] >= TICK_SECONDS / 2:
            samples.append((now, totals))
        while len(samples) > 2 and now - samples[0][0] > _RATE_SECONDS:
            samples.popleft()

    def up_to(self, totals: Mapping[Key, float]) -> dict[Key, float]:
        then, before = self._samples[0]
        seconds = max(time.monotonic() - then, TICK_SECONDS / 5)
        return {key: max(total - before.get(key, 0), 0) / seconds for key, total in totals.items()}


@dataclass(slots=True)
class Tally:
    session: Session
    time: Time
    steps: int = 0
    rates: Rates[str] = field(init=False)
    unread: deque[tuple[list[bytes], list[bytes]]] = field(init=False)
    """Its latest batches that there was no time to read. If it stops, they hold its final values."""
    calls_at_tick: int = 0

    def __post_init__(self) -> None:
        self.rates, self.unread = Rates(self.totals), deque(maxlen=_UNREAD_BATCHES)

    @property
    def totals(self) -> dict[str, int]:
        return {"steps": self.steps, "calls": self.session.calls, "callbacks": self.session.callbacks}


def federation_time(federation: Federation) -> Time | None:
    clocks = (federate.clock for federate in federation.federates.values())
    return min((clock.time for clock in clocks if clock.regulating or clock.constrained), default=None)


class Traffic:
    """An observer of the session manager."""

    def __init__(self) -> None:
        self.last_values = LastValues()
        self._tallies: dict[Federate, Tally] = {}
        self._progress: dict[Federation, Rates[str]] = {}
        self._flows: dict[Federation, Rates[Flow]] = {}
        self._reading = False
        self._credit = 0.0
        self._watched_until = 0.0

    def start_reading(self) -> None:
        """From now on, updates are read for their values."""
        self._reading, self._credit = True, _MOST_CREDIT_SECONDS

    def called(self, session: Session, calls: list[bytes], responses: list[bytes]) -> None:
        if (federate := session.connection.federate) is not None:
            tally = self._tallies.get(federate) or self.tally(federate, session)
            if self._reading:
                tally.unread.append((calls, responses))
                if self._credit > 0:
                    self._read(federate, tally)

    def called_back(self, session: Session, callbacks: list[bytes]) -> None:
        if (federate := session.connection.federate) is not None:
            tally = self._tallies.get(federate) or self.tally(federate, session)
            if federate.clock.time != tally.time:
                tally.time = federate.clock.time
                tally.steps += 1

    def tally(self, federate: Federate, session: Session) -> Tally:
        if federate not in self._tallies:
            self._tallies[federate] = Tally(session, federate.clock.time)
        return self._tallies[federate]

    def time_rate(self, federation: Federation) -> float:
        rates, now = self._progress.get(federation), federation_time(federation)
        return 0.0 if rates is None or now is None else rates.up_to({"time": now})["time"]

    def flows(self, federation: Federation) -> tuple[dict[Flow, int], dict[Flow, float]]:
        """The kernel's totals, and their rates over the last few looks."""
        totals = kernel_traffic.totals(federation)
        if federation not in self._flows:
            self._flows[federation] = Rates(totals)
        self._flows[federation].note(totals)
        return totals, self._flows[federation].up_to(totals)

    def look_at_values(self) -> None:
        self._watched_until = time.monotonic() + _WATCHED_FOR_SECONDS

    def tick(self, federations: list[Federation]) -> None:
        """Takes a sample for the rates, and forgets what has gone."""
        if self._reading:
            share = _WATCHED_SHARE if time.monotonic() < self._watched_until else _IDLE_SHARE
            self._credit = min(self._credit + share * TICK_SECONDS, _MOST_CREDIT_SECONDS)
        before, self._progress = self._progress, {}
        for federation in federations:
            if (now := federation_time(federation)) is not None:
                self._progress[federation] = before.get(federation) or Rates({"time": now})
                self._progress[federation].note({"time": now})
        for federate, tally in list(self._tallies.items()):
            if tally.session.connection.federate is not federate:
                del self._tallies[federate]
            tally.rates.note(tally.totals)
            if tally.unread and tally.session.calls == tally.calls_at_tick:
                self._read(federate, tally)
            tally.calls_at_tick = tally.session.calls
        self._flows = {known: kept for known, kept in self._flows.items() if known in federations}
        self.last_values.forget_gone(federations)

    def _read(self, federate: Federate, tally: Tally) -> None:
        started = time.perf_counter()
        while tally.unread:
            self.last_values.note(federate.federation, *tally.unread.popleft())
        self._credit -= time.perf_counter() - started
