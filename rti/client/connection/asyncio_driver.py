"""Runs operations as coroutines.

Theory of operation. Operations run on the event loop, and so does feeding, so the SDK's state needs no lock. A task
that must wait adds a future to the waiters, and every feed wakes them all. Two daemon threads keep the transport's
waits off the loop: one writes the batches that might block, and the other waits for replies and has the loop feed
them. The reader runs only while a task waits or a call is unanswered. That leaves the backlog of an idle federate
with the RTI, which bounds it.
"""

from __future__ import annotations

import asyncio
import contextlib
import math
import queue
import threading
from collections.abc import Callable
from concurrent.futures import Future
from typing import Any

from rti.client.connection import forks
from rti.client.connection.call_queue import CallQueue
from rti.client.connection.operations import EventSource, Operation, Result
from rti.client.interrupts import LONGEST_WAIT, Waiters
from rti.client.transports.base import CLOSED, Transport
from rti.wire import exceptions


async def in_daemon_thread(work: Callable[[], Result], discard: Callable[[Result], None]) -> Result:
    """Like asyncio.to_thread, but it cannot keep a program alive. A result nobody awaits is discarded."""
    outcome: Future[Result] = Future()
    outcome.set_running_or_notify_cancel()

    def run() -> None:
        try:
            outcome.set_result(work())
        except Exception as error:
            outcome.set_exception(error)

    threading.Thread(target=run, name="rti-work", daemon=True).start()
    try:
        return await asyncio.wrap_future(outcome)
    except asyncio.CancelledError:
        outcome.add_done_callback(lambda done: None if done.exception() else discard(done.result()))
        raise


class AsyncioDriver:
    """Any number of tasks may wait at once, and any of them may be cancelled."""

    def __init__(self, transport: Transport) -> None:
        self._transport = transport
        self._loop = asyncio.get_running_loop()
        self._writes: queue.SimpleQueue[bool] = queue.SimpleQueue()
        self._waiters: set[asyncio.Future[None]] = set()
        self._wanted = self._feed_due = False
        self._reader = Waiters()
        self.call_queue = CallQueue(transport, self._start_write)
        self._inherited = False
        forks.OPEN.add(self)
        self._writer = threading.Thread(target=self._write, name="rti-write", daemon=True)
        self._writer.start()
        threading.Thread(target=self._read, name="rti-read", daemon=True).start()

    async def run(self, operation: Operation[Any], source: EventSource | None = None) -> Any:
        events: list[Any] = []
        try:
            while True:
                try:
                    timeout = next(operation)
                except StopIteration as finished:
                    if source is None:
                        return finished.value
                    source.take_events(events)
                    return events
                await self._exchange(timeout)
        except BaseException:
            if source is not None:
                source.put_back(events)
            operation.close()
            raise

    async def _exchange(self, timeout: float | None) -> None:
        self.call_queue.flush()
        if self.call_queue.ended is not None:
            return
        waiter = self._loop.create_future()
        self._waiters.add(waiter)
        self._want_replies()
        timer = None
        if self._transport.arrivals:
            self._loop.call_soon(self._feed)
        if timeout is not None:
            timer = self._loop.call_later(timeout, _wake, waiter)
        try:
            await waiter
        finally:
            self._waiters.discard(waiter)
            if timer is not None:
                timer.cancel()

    def _want_replies(self) -> None:
        if not self._wanted:
            self._wanted = True
            self._reader.wake()

    def _start_write(self) -> None:
        self._want_replies()
        if not self._transport.write_at_once():
            self._writes.put(True)

    def _write(self) -> None:
        try:
            while self._writes.get():
                self._transport.write()
        except exceptions.RTIexception as error:
            self._post(self._end, error)

    def _read(self) -> None:
        try:
            while self._reader.wait_for(self._may_read, math.inf) and self.call_queue.ended is None:
                self._transport.wait(LONGEST_WAIT)
                if self._transport.arrivals:
                    self._wanted, self._feed_due = False, True
                    self._post(self._feed)
        except exceptions.RTIexception as error:
            self._post(self._end, error)

    def _may_read(self) -> object:
        return (self._wanted and not self._feed_due) or self.call_queue.ended

    def _post(self, action: Callable[..., None], *arguments: Any) -> None:
        with contextlib.suppress(RuntimeError):  # The loop has closed, so nobody is left to tell.
            self._loop.call_soon_threadsafe(action, *arguments)

    def _feed(self) -> None:
        # A garbled reply ends the call queue, which tells the tasks.
        with contextlib.suppress(exceptions.NotConnected):
            self.call_queue.feed()
        self._feed_due = False
        if self.call_queue.unanswered or self._wanted:
            self._wanted = True
            self._reader.wake()
        for waiter in self._waiters:
            _wake(waiter)

    def _end(self, reason: exceptions.RTIexception) -> None:
        self.call_queue.end(reason)
        self._reader.wake()
        for waiter in self._waiters:
            _wake(waiter)

    async def close(self) -> None:
        self._end(exceptions.NotConnected(CLOSED))
        await in_daemon_thread(self.close_now, lambda _: None)

    def close_now(self) -> None:
        """The part of `close` that blocks. It needs no event loop."""
        self._writes.put(False)
        if not self._inherited:
            self._writer.join(LONGEST_WAIT)
            self._transport.close()

    def end_in_child(self, reason: exceptions.NotConnected) -> None:
        self._inherited = True
        self.call_queue.end_in_child(reason)


def _wake(waiter: asyncio.Future[None]) -> None:
    if not waiter.done():
        waiter.set_result(None)
