"""The federate's own copy of its time, so that a timestamp can be chosen, or refused, without asking."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from rti.client.connection.call_encoder import Field
from rti.client.connection.messages import as_time
from rti.client.state import fixed_steps
from rti.wire import exceptions
from rti.wire.logical_time import INTEGER_TIME, Time, TimeKind, explain_too_early

_PLAIN = ("timeAdvanceRequest", "nextMessageRequest")
_UNASKED = object()

Bound = tuple[Time, bool]
"""The least timestamp, and whether that time itself is excluded."""


@dataclass(slots=True)
class Clock:
    kind: TimeKind
    integer: bool
    time: Time
    floor: Bound
    """What has been promised for good: a smaller lookahead never takes it back."""
    bound: Bound
    lookahead: Time = 0
    regulating: bool = False
    constrained: bool = False
    request: tuple[str, Time] | None = None
    unreported: tuple[str, Time] | None = None
    """The request of an `advance` or `next_event` that has not returned yet, whether or not it is granted."""
    reordered: bool = False
    """Whether an order type has been changed, after which the FOM no longer says what needs a valid time."""
    stated_lookahead: Time | None = None
    """The federate's own figure, while the RTI has a slightly smaller one. fixed_steps.py says why."""
    step: Time = 0
    """The length of its last step meanwhile, or 0 if that was an exact one."""
    frame_start: Time = 0
    """Where the last plain advance in floating-point time began, or 0 after any other request."""
    last_asked: Any = _UNASKED
    last_timestamp: Time | None = None
    """The answer to `timestamp(last_asked)`: the updates of a step mostly share their time."""

    @classmethod
    def start(cls, kind: TimeKind) -> Clock:
        return cls(kind, kind is INTEGER_TIME, kind.initial, (kind.initial, False), (kind.initial, False))

    def earliest(self) -> Time:
        time, excluded = self.bound
        if excluded:
            return self.kind.after(time)
        if self.stated_lookahead:
            start = self.time if self.request is None else self.request[1]
            if start < self.kind.final - self.stated_lookahead:
                return max(time, fixed_steps.timestamp(start, self.stated_lookahead, self.step))
        return time

    def timestamp(self, time: Time | None, fields: Iterable[Field | None]) -> Time | None:
        """The timestamp for a message with these fields. None stands for a time-ordered field."""
        if time is None:
            exact = self.earliest() if self.regulating else None
        else:
            exact = as_time(time, self.kind)
            if self.regulating and (exact, False) < self.bound:
                if not self.reordered and any(field is None or field.timestamp_order for field in fields):
                    bound = (self.earliest(), False) if self.stated_lookahead else self.bound
                    raise exceptions.InvalidLogicalTime(explain_too_early(exact, *bound))
                return exact
        self.last_asked, self.last_timestamp = time, exact
        return exact

    def ask(self, service: str, time: Time, waiting: bool = False) -> None:
        self.request = service, time
        self.unreported = self.request if waiting else None
        self._promise(time)

    def withdraw(self) -> None:
        self.request, self.unreported, self.bound, self.last_asked = None, None, self.floor, _UNASKED

    def grant(self, time: Time) -> None:
        self.time = time
        self._promise(time)
        self.request, self.floor = None, self.bound

    def set_lookahead(self, lookahead: Time, stated: Time | None = None) -> None:
        self.lookahead, self.stated_lookahead = as_time(lookahead, self.kind), stated
        if self.regulating:
            self._promise(self.time)
            self.floor = self.bound

    def regulate(self, time: Time | None) -> None:
        """From the given time on; None to stop."""
        self.regulating, self.last_asked = time is not None, _UNASKED
        self.floor = self.bound = (self.kind.initial, False)
        if time is not None:
            self.grant(time)

    def _promise(self, time: Time) -> None:
        self.last_asked = _UNASKED
        if self.regulating:
            if (least := time + self.lookahead) > self.kind.final:
                least = self.kind.final
            excluded = least == time and self.request is not None and self.request[0] in _PLAIN
            self.bound = bound if (bound := (least, excluded)) > self.floor else self.floor
