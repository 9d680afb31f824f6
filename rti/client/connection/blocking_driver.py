"""Runs operations in the calling thread, which reads the transport itself.

Theory of operation. The driver resumes an operation until it yields, flushes the call queue, waits for replies,
feeds them to the queue, and resumes it again. All but the wait is done under one lock, so the SDK's state has one
writer at a time. When several threads wait at once, the first is the reader and waits on the transport. The others
wait for it to finish, and then each looks again at what it is waiting for.

An interrupt ends the operation, but loses nothing: what has arrived stays with the transport or in the inbox, and
events that were about to be returned are put back.
"""

from __future__ import annotations

import threading
from threading import get_ident
from typing import Any

from rti.client.connection import forks
from rti.client.connection.call_queue import CallQueue
from rti.client.connection.operations import EventSource, Operation
from rti.client.interrupts import LONGEST_WAIT, Waiters
from rti.client.transports.base import CLOSED, Transport
from rti.wire import exceptions

_FINISHED: Any = object()


class BlockingDriver:
    def __init__(self, transport: Transport) -> None:
        self._transport = transport
        self.call_queue = CallQueue(transport, transport.write)
        self.call_queue.catch_up = self._catch_up
        self._lock = threading.RLock()
        self._inherited = False
        forks.OPEN.add(self)
        self._reader: int | None = None
        self._followers = Waiters()
        self._shared = False
        """Whether a second thread has ever waited."""

    def run(self, operation: Operation[Any], source: EventSource | None = None) -> Any:
        """Returns the operation's result, or else the events that the source holds when it has finished."""
        call_queue, transport, thread = self.call_queue, self._transport, get_ident()
        events: list[Any] = []
        waited = False
        try:
            while True:
                with self._lock:
                    if waited and self._reader is None:
                        call_queue.feed()
                    if source is None:
                        try:
                            timeout = next(operation)
                        except StopIteration as finished:
                            return finished.value
                    elif (timeout := next(operation, _FINISHED)) is _FINISHED:
                        source.take_events(events)
                        return events
                    call_queue.flush()
                    if call_queue.ended is not None:
                        continue
                    if self._reader is None:
                        self._reader = thread
                    reader, feeds, waited = self._reader, call_queue.feeds, True
                if timeout is None or timeout > LONGEST_WAIT:
                    timeout = LONGEST_WAIT
                if reader != thread:
                    self._follow(feeds, timeout)
                    continue
                try:
                    transport.wait(timeout if timeout > 0 else 0.0)
                except exceptions.RTIexception as error:
                    call_queue.end(error)
                self._reader = None
                if self._shared:
                    self._followers.wake()
        except BaseException:
            if self._reader == thread:
                self._reader = None
            self._followers.wake()
            if source is not None:
                source.put_back(events)
            operation.close()
            raise

    def _follow(self, feeds: int, timeout: float) -> None:
        self._shared = True
        self._followers.wait_for(lambda: self._reader is None or self.call_queue.feeds != feeds, timeout)

    def _catch_up(self) -> None:
        self.call_queue.flush()
        if self.call_queue.far_ahead():
            self.run(self._await_answers())

    def _await_answers(self) -> Operation[None]:
        while self.call_queue.unanswered and self.call_queue.ended is None:
            yield None

    def close(self) -> None:
        self.call_queue.end(exceptions.NotConnected(CLOSED))
        if not self._inherited:
            self._transport.close()

    def end_in_child(self, reason: exceptions.NotConnected) -> None:
        self._inherited, self._lock = True, threading.RLock()
        self.call_queue.end_in_child(reason)
