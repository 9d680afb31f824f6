"""Holds a call that may have overtaken callback responses which would change its answer.

Pitch's clients keep calls and callback responses in two queues, and write from each in turn. So a federate can ask
for its next advance from inside a grant, and the request arrive before the responses to the reflections that came
ahead of that grant. Such a call looks exactly like one that was made too early. It is held until the responses have
come, or until the client has been quiet for long enough to show that none are on their way.
"""

import asyncio
from collections.abc import Callable

from rti.kernel.delivery.calls import excusing_notice, turns_on_delivery
from rti.kernel.delivery.undelivered import Notice
from rti.kernel.state import Connection
from rti.server.sessions.call_batch import parse_call
from rti.server.sessions.session import Session

# Quiet is counted in ticks, so that the socket is read again even if the event loop has stood still.
TICK_SECONDS = 0.005
QUIET_TICKS = 50
# A query before delivery is no mistake, and may be made in every reflection.
QUIET_TICKS_FOR_QUERIES = 4
_MOST_BYTES = 1 << 20

CarryOut = Callable[[Session, list[bytes], list[int], int], None]
"""Takes calls, the numbers of their frames, and their size."""


class OvertakingCalls:
    """Later calls wait behind a held one."""

    def __init__(self, carry_out: CarryOut) -> None:
        self._carry_out = carry_out
        self.runs: list[tuple[Session, list[bytes], list[int], int]] = []
        self._size = 0
        self._timer: asyncio.TimerHandle | None = None
        self._waiting_for: Notice | None = None
        self._waited_for: Notice | None = None
        """The excusing notice whose response a call waits for, and the last that one has waited for in vain."""

    def add(self, session: Session, calls: list[bytes], numbers: list[int], size: int) -> None:
        """To be called after every callback response too, with no calls."""
        if calls:
            self.runs.append((session, calls[:], numbers[:], size))
            self._size += size
        self._go_on()

    def release(self) -> None:
        """For a connection that is ending."""
        while self.runs:
            self._carry_out_first()

    def _go_on(self) -> None:
        while self.runs:
            session, calls, _, _ = self.runs[0]
            if self._size < _MOST_BYTES and (ticks := self._ticks_to_wait(session.connection, calls)):
                self._wait(ticks)
                return
            self._carry_out_first()

    def _wait(self, ticks: int) -> None:
        if self._timer is not None:
            self._timer.cancel()
        self._timer = asyncio.get_running_loop().call_later(TICK_SECONDS, self._tick, ticks)

    def _tick(self, ticks: int) -> None:
        # Under back-pressure nothing of the client's is looked at, so its quiet means nothing.
        if ticks := ticks - (not self.runs[0][0].held_by):
            self._wait(ticks)
        else:
            self._waited_for = self._waiting_for
            self._carry_out_first()
            self._go_on()

    def _carry_out_first(self) -> None:
        if self._timer is not None:
            self._timer.cancel()
        run = self.runs.pop(0)
        self._size -= run[-1]
        self._carry_out(*run)

    def _ticks_to_wait(self, connection: Connection, calls: list[bytes]) -> int:
        if not connection.lagging:
            return 0
        requests = list(map(parse_call, calls))
        services = {
            each.WhichOneof("callRequest") for each in requests if turns_on_delivery(connection, each)
        }
        if services:
            return QUIET_TICKS_FOR_QUERIES if services == {"queryLogicalTimeRequest"} else QUIET_TICKS
        # A federate may rightly go on working until a callback is delivered, so only one call waits for each.
        for notice in filter(None, (excusing_notice(connection, each) for each in requests)):
            if notice is not self._waited_for:
                self._waiting_for = notice
                return QUIET_TICKS
        return 0
