"""The federate's own copy of its time, so that a timestamp can be chosen, or refused, without asking."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from rti.client.connection.messages import as_time
from rti.client.state.handle_cache import Field
from rti.wire import exceptions
from rti.wire.logical_time import Time, TimeKind, explain_too_early

_PLAIN = ("timeAdvanceRequest", "nextMessageRequest")
_UNASKED = object()

Bound = tuple[Time, bool]
"""The least timestamp, and whether that time itself is excluded."""


@dataclass(slots=True)
class Clock:
    kind: TimeKind
    time: Time
    floor: Bound
    """What has been promised for good: a smaller lookahead never takes it back."""
    bound: Bound
    lookahead: Time = 0
    regulating: bool = False
    constrained: bool = False
    request: tuple[str, Time] | None = None
    reordered: bool = False
    """Whether an order type has been changed, after which the FOM no longer says what needs a valid time."""
    last_asked: Any = _UNASKED
    last_stamp: bytes | None = None
    """The answer to `stamp(last_asked)`: the updates of a step mostly share their time."""

    @classmethod
    def start(cls, kind: TimeKind) -> Clock:
        return cls(kind, kind.initial, (kind.initial, False), (kind.initial, False))

    def earliest(self) -> Time:
        time, excluded = self.bound
        return self.kind.after(time) if excluded else time

    def stamp(self, time: Time | None, fields: Iterable[Field | None]) -> bytes | None:
        """The encoded timestamp for a message with these fields. None stands for a time-ordered field."""
        if time is None:
            stamp = self.kind.encode(self.earliest()) if self.regulating else None
        else:
            exact = as_time(time, self.kind)
            stamp = self.kind.encode(exact)
            if self.regulating and (exact, False) < self.bound:
                if not self.reordered and any(field is None or field.timestamp_order for field in fields):
                    raise exceptions.InvalidLogicalTime(explain_too_early(exact, *self.bound))
                return stamp
        self.last_asked, self.last_stamp = time, stamp
        return stamp

    def timestamp(self, time: Time | None, fields: Iterable[Field | None]) -> Time | None:
        stamp = self.stamp(time, fields)
        return None if stamp is None else self.kind.decode(stamp)

    def ask(self, service: str, time: Time) -> None:
        self.request = service, time
        self._promise(time)

    def withdraw(self) -> None:
        self.request, self.bound, self.last_asked = None, self.floor, _UNASKED

    def grant(self, time: Time) -> None:
        self.time = time
        self._promise(time)
        self.request, self.floor = None, self.bound

    def set_lookahead(self, lookahead: Time) -> None:
        self.lookahead = as_time(lookahead, self.kind)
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
            least = min(time + self.lookahead, self.kind.final)
            excluded = least == time and self.request is not None and self.request[0] in _PLAIN
            self.bound = max(self.floor, (least, excluded))
