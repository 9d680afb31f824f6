"""Limits on logical time, by which a launcher holds or paces federates that know nothing of it."""

import math
from collections import deque
from collections.abc import AsyncIterator, Awaitable, Callable
from functools import partial

import structlog

from rti.server.operator.leases import Lease, lease_key
from rti.server.security.access import Identity
from rti.server.sessions.manager import SessionManager
from rti.wire.exceptions import ConnectionFailed, InvalidLogicalTime
from rti.wire.generated.operator_pb2 import LimitReply, LimitRequest

log = structlog.get_logger()


class TimeLimits:
    """Tells the kernel the least of each federation's limits."""

    def __init__(self, manager: SessionManager) -> None:
        self._manager, self._streams = manager, manager.operator_streams
        self._times: dict[str, dict[str, float]] = {}
        """By federation, and by the key of the holder."""
        self._leases: dict[str, Lease] = {}
        self._expired: deque[str] = deque(maxlen=100)
        # What the journal brought back stands until its holders have had time to return.
        for federation, time in manager.kernel.time_limits.items():
            streams = self._streams.by_key.values()
            keys = [it.key for it in streams if it.federation == federation and not it.is_capture]
            for key in keys or [_unknown_holder(federation)]:
                self._add(federation, key, time).expire_in(
                    max(manager.settings.restart_grace, manager.settings.grace)
                )

    async def hold(
        self,
        caller: Identity,
        first: LimitRequest,
        later: AsyncIterator[LimitRequest],
        reply: Callable[[LimitReply], Awaitable[None]],
    ) -> None:
        """Serves one stream of requests."""
        _check(first)
        federation, key = first.federation, lease_key(caller, f"limit {first.holder}" if first.holder else "")
        resumed = key in self._times.get(federation, ())
        if not resumed:
            if key in self._leases:
                raise InvalidLogicalTime("this holder already has a limit on another federation")
            if first.holder:
                self._streams.open(key, federation, is_capture=False)
            self._add(federation, key, first.time)
        with self._leases[key].connected(self._manager.settings.grace if first.holder else 0) as is_current:
            self._take(federation, key, first)
            if not first.holder:
                self._remove(federation, _unknown_holder(federation))
            self._require_journalled()
            await reply(LimitReply(resumed=resumed, expired=key in self._expired))
            while is_current() and (request := await anext(later, None)) is not None and is_current():
                self._take(federation, key, request)
        self._require_journalled()

    def close(self) -> None:
        for lease in self._leases.values():
            lease.cancel()

    def _add(self, federation: str, key: str, time: float) -> Lease:
        self._times.setdefault(federation, {})[key] = time
        self._leases[key] = Lease(partial(self._expire, federation, key))
        return self._leases[key]

    def _take(self, federation: str, key: str, request: LimitRequest) -> None:
        if request.lift:
            self._remove(federation, key)
        else:
            _check(request)
            self._times[federation][key] = request.time
            self._apply(federation)

    def _expire(self, federation: str, key: str) -> None:
        if key in self._streams.by_key:
            self._expired.append(key)
            log.warning("time limit lifted: its holder did not come back", federation=federation[:200])
        self._remove(federation, key)

    def _remove(self, federation: str, key: str) -> None:
        if (lease := self._leases.pop(key, None)) is not None:
            lease.cancel()
            del self._times[federation][key]
            if (stream := self._streams.by_key.get(key)) is not None:
                self._streams.close(stream)
            self._apply(federation)

    def _apply(self, federation: str) -> None:
        least = min(self._times[federation].values(), default=None)
        if least is None:
            del self._times[federation]
        if least != self._manager.kernel.time_limits.get(federation):
            self._manager.operate("limit", federation, "" if least is None else repr(least))

    def _require_journalled(self) -> None:
        if not self._manager.write_ahead():
            raise ConnectionFailed("the RTI is stopping")


def _unknown_holder(federation: str) -> str:
    """The key of a limit that came from the journal, and whose holder gave no id."""
    return f"unknown {federation}"


def _check(request: LimitRequest) -> None:
    if math.isnan(request.time):
        raise InvalidLogicalTime("a limit must be a number")
