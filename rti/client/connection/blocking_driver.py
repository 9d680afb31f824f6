"""Runs operations in the calling thread, which reads the transport itself."""

from __future__ import annotations

import threading

from rti.client.connection.call_queue import CallQueue
from rti.client.connection.operations import LONGEST_WAIT, Operation, Result
from rti.client.transports.base import Transport
from rti.wire import exceptions


class BlockingDriver:
    """When several threads wait at once, one reads for them all."""

    def __init__(self, transport: Transport) -> None:
        self._transport = transport
        self.call_queue = CallQueue(transport.send, transport)
        self.call_queue.catch_up = self._catch_up
        self._lock = threading.RLock()
        self._fed = threading.Condition(self._lock)
        self._reading = False
        self._followers = 0

    def run(self, operation: Operation[Result]) -> Result:
        with self._lock:
            try:
                while True:
                    self._exchange(next(operation))
            except StopIteration as finished:
                result: Result = finished.value
                return result
            finally:
                operation.close()

    def _exchange(self, timeout: float | None) -> None:
        call_queue = self.call_queue
        if call_queue.queued:
            call_queue.flush()
        if call_queue.ended is not None:
            return
        if timeout is not None:
            timeout = min(timeout, LONGEST_WAIT)
        if self._reading:
            self._follow(timeout)
            return
        self._reading = True
        self._lock.release()
        try:
            replies = self._transport.receive(timeout)
        except exceptions.RTIexception as error:
            call_queue.end(error)
            return
        finally:
            self._lock.acquire()
            self._reading = False
            if self._followers:
                self._fed.notify_all()
        if replies is not None:
            call_queue.feed(replies)

    def _follow(self, timeout: float | None) -> None:
        self._followers += 1
        try:
            self._fed.wait(timeout)
        finally:
            self._followers -= 1

    def _catch_up(self) -> None:
        call_queue = self.call_queue
        call_queue.flush()
        if call_queue.far_ahead():
            with self._lock:
                while call_queue.unanswered and call_queue.ended is None:
                    self._exchange(None)

    def close(self) -> None:
        self.call_queue.end(exceptions.NotConnected("the connection to the RTI has been closed"))
        self._transport.close()
