"""Limits on logical time, by which a launcher holds or paces federates that know nothing of it."""

import asyncio
import math

from rti.server.sessions.manager import SessionManager
from rti.wire.exceptions import InvalidLogicalTime


class TimeLimits:
    """Tells the kernel the least of each federation's limits."""

    def __init__(self, manager: SessionManager) -> None:
        self._manager = manager
        self._limits: dict[str, dict[object, float]] = {}
        # Limits that the journal brought back stand until their holders have had time to return.
        self._expiry = asyncio.get_running_loop().call_later(
            manager.settings.restart_grace, self._drop_inherited
        )
        self._closed = False

    def set(self, federation: str, holder: object, time: float) -> None:
        if math.isnan(time):
            raise InvalidLogicalTime("a limit must be a number")
        self._limits.setdefault(federation, {})[holder] = time
        self._apply(federation)

    def lift(self, federation: str, holder: object) -> None:
        if self._limits.get(federation, {}).pop(holder, None) is not None and not self._closed:
            self._apply(federation)

    def close(self) -> None:
        self._closed = True
        self._expiry.cancel()

    def _apply(self, federation: str) -> None:
        least = min(self._limits.get(federation, {}).values(), default=None)
        if least is None:
            self._limits.pop(federation, None)
        if least != self._manager.kernel.time_limits.get(federation):
            self._manager.operate("limit", federation, "" if least is None else repr(least))

    def _drop_inherited(self) -> None:
        for federation in list(self._manager.kernel.time_limits):
            self._apply(federation)
