"""Decides when a federation is complete, so that its time may start."""

from collections.abc import Collection, Mapping, Sequence
from typing import Any

from rti.launch.description import Federation

Member = Mapping[str, Any]
"""A federate as the RTI's status describes it."""

SETTLING_SECONDS = 2.0


class StartCondition:
    """Who has joined so far. A program may join under any name, so names guide and the count decides."""

    def __init__(self, federation: Federation) -> None:
        self._federation = federation
        self._joined_at: dict[str, float] = {}

    def awaited(self, members: Sequence[Member], ended: Collection[str], now: float) -> str | None:
        """What is still awaited, in words, or None when time may start."""
        if any(member["time"] for member in members):  # We have come late to a federation under way.
            return None
        for member in members:
            self._joined_at.setdefault(member["name"], now)
        federates = self._federation.federates
        unseen = [name for name, it in federates.items() if it.joins and name not in self._joined_at]
        # A process that has ended may have joined and left between two looks.
        excused = sum(federates[name].joins for name in unseen if name in ended)
        if (missing := self._federation.size - excused - len(self._joined_at)) > 0:
            absent = [name for name in unseen if name not in ended]
            is_plain = sum(federates[name].joins for name in absent) == missing
            who = _listed(absent) if is_plain else f"{missing} more federate(s)"
            return f"{who} to join"
        unready = [member["name"] for member in members if not self._is_ready(member, unseen, now)]
        return f"{_listed(unready)} to ask for a time advance" if unready else None

    def _is_ready(self, member: Member, unseen: list[str], now: float) -> bool:
        """A first request shows that a federate has made its declarations. Some never make one."""
        federates, name = self._federation.federates, member["name"]
        candidates = [federates[key] for key in ([name] if name in federates else unseen)]
        if member["requested"] is not None and member["request"] not in _ENABLING:
            return True
        if any(federate.timed or federate.components for federate in candidates):
            return False
        untimed = candidates and all(federate.timed is False for federate in candidates)
        return bool(untimed) or now - self._joined_at[name] >= SETTLING_SECONDS


_ENABLING = ("enableTimeRegulation", "enableTimeConstrained")


def _listed(names: Sequence[str]) -> str:
    return ", ".join(f"'{name}'" for name in names)
