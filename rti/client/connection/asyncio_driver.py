"""Runs operations as coroutines. Two daemon threads keep the blocking transport off the event loop."""

from __future__ import annotations

import asyncio
import contextlib
import queue
import threading
from collections.abc import Callable
from concurrent.futures import Future
from typing import Any

from rti.client.connection.call_queue import CallQueue
from rti.client.connection.operations import MOST_READS, Operation, Result
from rti.client.transports.base import Replies, Transport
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
        self._batches: queue.SimpleQueue[tuple[list[bytes], bool] | None] = queue.SimpleQueue()
        self._waiters: set[asyncio.Future[None]] = set()
        self._wanted = threading.Event()
        self.call_queue = CallQueue(self._send, transport)
        for name, work in (("rti-write", self._write), ("rti-read", self._read)):
            threading.Thread(target=work, name=name, daemon=True).start()

    async def run(self, operation: Operation[Result]) -> Result:
        try:
            while True:
                await self._exchange(next(operation))
        except StopIteration as finished:
            result: Result = finished.value
            return result
        finally:
            operation.close()

    async def _exchange(self, timeout: float | None) -> None:
        self.call_queue.flush()
        if self.call_queue.ended is not None:
            return
        waiter = self._loop.create_future()
        self._waiters.add(waiter)
        self._wanted.set()
        timer = None if timeout is None else self._loop.call_later(timeout, _wake, waiter)
        try:
            await waiter
        finally:
            self._waiters.discard(waiter)
            if timer is not None:
                timer.cancel()

    def _send(self, batch: list[bytes], defer_responses: bool) -> None:
        if getattr(self._transport, "immediate", False):
            self._wanted.set()
            self._transport.send(batch)
        else:
            self._batches.put((batch, defer_responses))

    def _write(self) -> None:
        try:
            while (batch := self._batches.get()) is not None:
                self._wanted.set()
                self._transport.send(*batch)
        except exceptions.RTIexception as error:
            self._post(self._end, error)

    def _read(self) -> None:
        try:
            # Reading only on demand leaves the backlog of an idle federate with the RTI, which bounds it.
            while self._wanted.wait() and self.call_queue.ended is None:
                replies = self._transport.receive(None)
                if replies is not None:
                    self._wanted.clear()
                for remaining in reversed(range(MOST_READS)):
                    if replies is None:
                        break
                    self._post(self._feed, replies)
                    replies = self._transport.receive(0) if remaining else None
        except exceptions.RTIexception as error:
            self._post(self._end, error)

    def _post(self, action: Callable[..., None], *arguments: Any) -> None:
        with contextlib.suppress(RuntimeError):  # The loop has closed, so nobody is left to tell.
            self._loop.call_soon_threadsafe(action, *arguments)

    def _feed(self, replies: Replies) -> None:
        self.call_queue.feed(replies)
        if self.call_queue.unanswered:
            self._wanted.set()
        for waiter in self._waiters:
            _wake(waiter)

    def _end(self, reason: exceptions.RTIexception) -> None:
        self.call_queue.end(reason)
        for waiter in self._waiters:
            _wake(waiter)

    async def close(self) -> None:
        self._end(exceptions.NotConnected("the connection to the RTI has been closed"))
        self._batches.put(None)
        self._wanted.set()
        await in_daemon_thread(self._transport.close, lambda _: None)


def _wake(waiter: asyncio.Future[None]) -> None:
    if not waiter.done():
        waiter.set_result(None)
