"""The operator's client: each method is one request to the operator service."""

import time
from collections.abc import Iterable, Iterator
from typing import Any, Literal, Self, Unpack
from weakref import WeakSet

from rti.client.connection.addresses import ConnectionOptions, locate
from rti.client.operator.calls import OperatorCalls
from rti.client.operator.master_clock import MasterClock
from rti.client.operator.time_limit import TimeLimit
from rti.wire.operator import as_plain

Report = dict[str, Any]


class Operator:
    """The address and the options are those of `rti.join`.

    Reports are plain data, as `--json` prints them. Each action gives the federation's status after it.
    """

    def __init__(self, address: str | None = None, **options: Unpack[ConnectionOptions]) -> None:
        self._calls = OperatorCalls(locate(address, options))
        self._limits: WeakSet[TimeLimit] = WeakSet()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        """Also ends its clocks and lifts its limits."""
        try:
            for limit in list(self._limits):
                limit.close()
        finally:
            self._calls.close()

    def status(self, federation: str | None = None) -> Report:
        return self._report("Status", federation=federation)

    def why(self, federation: str) -> Report:
        return self._report("Why", federation=federation)

    def details(self, federation: str, federate: str) -> Report:
        """One federate's status, host and declarations."""
        return self._report("Details", federation=federation, federate=federate)

    def tail(
        self,
        federation: str,
        *,
        federates: Iterable[str] = (),
        services: Iterable[str] = (),
        classes: Iterable[str] = (),
        objects: Iterable[str] = (),
        only: Literal["calls", "callbacks", "messages", "refusals"] | None = None,
        search: str = "",
    ) -> Iterator[Report]:
        """The calls and callbacks from now on, decoded: a report of `rows` and `notices` about ten times a second.

        The federation need not exist yet. A row must pass every filter that is given.
        """
        lists = {"federates": federates, "services": services, "classes": classes, "objects": objects}
        filters: dict[str, Any] = {
            key: [it] if isinstance(it, str) else list(it) for key, it in lists.items()
        }
        filters |= {"federation": federation, "only": only, "search": search}

        def reports(reply: Any) -> Iterator[Report]:
            while True:
                due = time.monotonic() + reply.rest
                yield {"rows": as_plain(reply.rows), "notices": list(reply.notices)}
                time.sleep(max(due - time.monotonic(), 0))
                reply = self._calls.call("Tail", cursor=reply.cursor, **filters)

        return reports(self._calls.call("Tail", **filters))

    def pause(self, federation: str) -> Report:
        return self._report("Pause", federation=federation)

    def resume(self, federation: str) -> Report:
        return self._report("Resume", federation=federation)

    def step(self, federation: str) -> Report:
        """Pauses, and lets the federation reach the next time that a federate waits for."""
        return self._report("Step", federation=federation)

    def set_speed(self, federation: str, speed: float) -> Report:
        return self._report("SetSpeed", federation=federation, speed=speed)

    def save(self, federation: str, label: str, *, timeout: float = 30.0) -> Report:
        """Returns once the federation is saved. After `timeout` seconds it raises, saying who holds it up."""
        reply = self._calls.call("Save", timeout + 10, federation=federation, label=label, patience=timeout)
        return dict(as_plain(reply))

    def restore(self, federation: str, label: str, *, timeout: float = 30.0) -> Report:
        """Returns once every federate has restored. After `timeout` seconds it raises, saying who has not."""
        reply = self._calls.call(
            "Restore", timeout + 10, federation=federation, label=label, patience=timeout
        )
        return dict(as_plain(reply))

    def destroy(self, federation: str, *, force: bool = False) -> Report:
        """Refused while federates are joined, unless `force` resigns them first."""
        return self._report("Destroy", federation=federation, force=force)

    def resign(self, federation: str, federate: str, reason: str = "") -> Report:
        return self._report("Resign", federation=federation, federate=federate, reason=reason)

    def master_clock(
        self,
        federation: str,
        *,
        speed: float = 1.0,
        start_at: float | None = None,
        origin: float = 0.0,
        unit: float = 1.0,
        follow_only: bool = False,
    ) -> MasterClock:
        """The first caller starts the federation's clock, and later ones follow it whatever they ask.

        Logical time `origin` falls at `start_at`, in Unix seconds on the server's clock, or now.
        `unit` is the seconds in one unit of logical time.
        """
        start = {"speed": speed, "origin_at": start_at, "origin": origin, "unit": unit}
        return MasterClock(self._calls, federation, None if follow_only else start)

    def limit(self, federation: str) -> TimeLimit:
        """Withholds every grant until the limit is raised or closed. The federation need not exist yet."""
        self._limits.add(limit := TimeLimit(self._calls, federation))
        return limit

    def _report(self, method: str, **fields: Any) -> Report:
        return dict(as_plain(self._calls.call(method, **fields)))
