"""Holds a limit on a federation's logical time."""

import math
import secrets
import time as clock
from collections.abc import Callable, Iterator

from rti.client.operator.calls import OperatorCalls
from rti.client.operator.resumed_stream import ResumedStream
from rti.wire.exceptions import ConnectionFailed, NotConnected, RTIexception
from rti.wire.generated.operator_pb2 import LimitRequest

# Windows delivers Ctrl-C only between waits.
_LONGEST_WAIT = 0.25


class TimeLimit(ResumedStream):
    """While it is open, nobody in the federation is granted a time beyond it. Made by `Operator.limit`.

    The RTI keeps it through a cut connection or a restart for as long as it keeps a federate.
    """

    def __init__(self, calls: OperatorCalls, federation: str) -> None:
        super().__init__(calls)
        self.lapsed = False
        """Whether the RTI was ever without it, because we were away for too long. It is set again on our return."""
        self._federation, self._holder = federation, secrets.token_hex(16)
        self._time = -1.0
        self._accepted = self._lifting = self._lift_sent = self._lifted = False
        self._turn = 0
        calls.call("Probe")  # Fails at once if there is no server.
        self._start(self._hold)
        self._wait(lambda: self._accepted, math.inf)

    def raise_to(self, time: float) -> None:
        """Allows grants up to and including `time`. It does not wait for the server."""
        with self._changed:
            if self._failure is not None:
                raise self._failure
            self._time = time
            self._changed.notify_all()

    def lift(self) -> None:
        """Ends the limit, and returns once the RTI has said so. Only then is `lapsed` final."""
        self._lift(math.inf)

    def close(self) -> None:
        """Ends the limit. If the RTI cannot be reached just now, it does so by itself after its grace time."""
        try:
            self._lift(self._calls.endpoint.connect_timeout)
        except RTIexception:
            pass
        finally:
            super().close()

    def _lift(self, seconds: float) -> None:
        with self._changed:
            self._lifting = True
            self._changed.notify_all()
        self._wait(lambda: self._lifted, seconds)

    def _wait(self, done: Callable[[], bool], seconds: float) -> None:
        deadline = clock.monotonic() + seconds
        with self._changed:
            while not done() and (left := deadline - clock.monotonic()) > 0:
                if self._failure is not None:
                    raise self._failure
                self._changed.wait(min(left, _LONGEST_WAIT))

    def _requests(self, turn: int, answered: list[bool]) -> Iterator[LimitRequest]:
        sent = self._time
        yield LimitRequest(federation=self._federation, holder=self._holder, time=sent)
        while True:
            with self._changed:
                while turn == self._turn and self._failure is None:
                    # A lift waits for the reply, which tells whether the limit stood until now.
                    lift = self._lifting and bool(answered)
                    if lift or self._time != sent:
                        break
                    self._changed.wait()
                else:
                    return
                sent, self._lift_sent = self._time, self._lift_sent or lift
            yield LimitRequest(time=sent, lift=lift)
            if lift:
                return

    def _hold(self) -> None:
        answered: list[bool] = []
        try:
            for reply in self._use(self._calls.converse("Limit", self._requests(self._turn, answered))):
                with self._changed:
                    self._heard()
                    self.lapsed |= reply.expired or (
                        self._accepted and not reply.resumed and not self._lift_sent
                    )
                    self._accepted = True
                    answered.append(True)
                    self._changed.notify_all()
            with self._changed:
                self._lifted = self._lift_sent
        finally:
            with self._changed:
                self._turn += 1
                self._changed.notify_all()
        if self._lifted:
            raise NotConnected("the limit has been lifted")
        raise ConnectionFailed(f"the RTI at {self._calls.endpoint.text} ended the limit's stream")
