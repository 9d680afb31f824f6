"""A session that outlives its connections: the part that gRPC and the Federate Protocol share.

Theory of operation. Both ends number what they send, and keep it until the other end has acknowledged that number.
When a connection breaks, the client opens another, and each end says which number it received last. Each then sends
again whatever it has kept beyond that number. No call or reply is lost or repeated, so the layers above never learn
of the break.

Each transport has one background thread, which alone resumes, and so does that even while the federate computes.
Any other thread that meets a fault only drops the connection. That includes Ctrl-C half-way through a read or a
write, since resuming repairs both directions, whatever part of a frame had passed.

The session ends for good when the RTI refuses to resume it, when the RTI stays out of reach for longer than it
would keep the session, or when the federate closes it.
"""

from __future__ import annotations

import logging
import threading
from abc import abstractmethod
from time import monotonic

from rti.client.interrupts import END, Waiters
from rti.client.transports.base import CLOSED, Batch, Endpoint, Transport
from rti.wire.exceptions import NotConnected

log = logging.getLogger("rti")

READ_AHEAD_BYTES = 1 << 20
"""How much is read for a busy federate. The rest stays with the RTI, which slows the senders."""
CLOSE_SECONDS = 2.0
FIRST_PAUSE = 0.02
_LONGEST_PAUSE = 0.25
_WARN_SECONDS = 1.0


class Unreachable(Exception):
    """An attempt to resume failed, and a later one may succeed."""

    def __init__(self, why: str, worth_trying_for: float) -> None:
        super().__init__(why)
        self.worth_trying_for = worth_trying_for
        """In seconds since the connection broke."""


class ResumingTransport(Transport):
    def __init__(self, endpoint: Endpoint, extended: bool) -> None:
        super().__init__(extended)
        self._endpoint = endpoint
        self._kept: list[Batch] = []
        """The batches that the RTI may not have received, oldest first."""
        self._writing = threading.RLock()
        self._changed = Waiters()
        self._ended: str | None = None
        self._closing = False

    @abstractmethod
    def _frame(self, batch: Batch) -> None:
        """Sets the batch's `data` and `number`, or puts smaller batches in its place."""

    @abstractmethod
    def _transmit(self, data: bytes) -> None:
        """Writes to the present connection, if there is one."""

    @abstractmethod
    def _disconnect(self) -> None:
        """Drops the present connection, so that the background thread resumes on a new one."""

    @abstractmethod
    def _reconnect(self) -> None:
        """One attempt to resume. Ends the session if the RTI refuses. Raises Unreachable."""

    def write(self) -> None:
        if self._ended is not None:
            raise NotConnected(self._ended)
        with self._writing:
            outgoing = self.outgoing
            try:
                while outgoing:
                    batch = outgoing[0]
                    if batch.data is None:
                        self._frame(batch)
                    if (data := batch.data) is not None:
                        self._kept[END], outgoing[:1], batch.calls = (batch,), (), []
                        self._transmit(data)
            except BaseException:
                self._disconnect()
                raise

    def _unread_bytes(self, received: int) -> int:
        """How many of the bytes received so far the federate has yet to take."""
        oldest = self.arrivals[:1]
        return received - oldest[0].offset if oldest else 0

    def _resume(self) -> None:
        started, pause, warned = monotonic(), FIRST_PAUSE, False
        while self._ended is None:
            try:
                self._reconnect()
                return
            except Unreachable as failure:
                waited, limit = monotonic() - started, failure.worth_trying_for
                if waited >= limit:
                    self._end(f"it did not come back within {limit:g} s ({failure})")
                elif waited >= _WARN_SECONDS and not warned:
                    log.warning("%s; trying to resume for %g s", self._lost(str(failure)), limit)
                    warned = True
            self._changed.wait_for(lambda: self._ended, pause)
            pause = min(1.5 * pause, _LONGEST_PAUSE)

    def _end(self, why: str) -> None:
        if self._ended is None:
            self._ended = CLOSED if self._closing else self._lost(why)
        self._disconnect()
        self._changed.wake()

    def _lost(self, why: str) -> str:
        return f"lost the RTI at {self._endpoint.text}: {why}"
