"""What a gateway has carried, and what it has not."""

from collections import Counter
from collections.abc import Callable
from typing import Any, Literal

Reason = Literal[
    "malformed",
    "other_version",
    "other_exercise",
    "echo",
    "stale",
    "unknown_entity",
    "over_limit",
    "overflow",
    "bad_value",
    "incomplete",
    "duplicate_identifier",
    "not_owned",
    "send_failed",
]


class Counts:
    """Only the first of each kind of loss is logged, so that a flood of packets is no flood of lines."""

    def __init__(self, log: Callable[[str], None]) -> None:
        self._log = log
        self.received: Counter[str] = Counter()
        self.sent: Counter[str] = Counter()
        self.ignored: Counter[str] = Counter()
        self.dropped: Counter[Reason] = Counter()

    def ignore(self, pdu_name: str) -> None:
        if pdu_name not in self.ignored:
            self._log(f"{pdu_name} PDUs are not carried, only counted")
        self.ignored[pdu_name] += 1

    def drop(self, reason: Reason, detail: object = None, count: int = 1) -> None:
        """Without a detail nothing is logged."""
        if detail is not None and reason not in self.dropped:
            self._log(f"warning: {detail} (counted from here on as {reason})")
        self.dropped[reason] += count

    def as_json(self) -> dict[str, Any]:
        names = ("received", "sent", "ignored", "dropped")
        return {name: dict(sorted(getattr(self, name).items())) for name in names}
