"""Starts and stops the session manager and its transports."""

from __future__ import annotations

import asyncio
import contextlib
import time
from collections.abc import Awaitable, Callable
from typing import Self

import structlog

from rti.server import operator
from rti.server.security.access import Access
from rti.server.sessions.manager import SessionManager
from rti.server.settings import Settings
from rti.server.transports import fedpro
from rti.server.transports.grpc import stream as grpc_stream
from rti.server.transports.grpc.listener import GrpcListener
from rti.server.transports.listeners import address_of, listen, tls_context
from rti.wire import frames

log = structlog.get_logger()

FRAMINGS = {framing.name: framing for framing in (grpc_stream.FRAMING, *fedpro.FRAMINGS)}
_SCAN_SECONDS = 0.1
_SYNC_SECONDS = 1.0


class Server:
    """An RTI for the length of an `async with` block. Entering raises StartError if it cannot start."""

    manager: SessionManager

    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self._closers = contextlib.AsyncExitStack()
        self._stopping = asyncio.Event()
        self._failure: BaseException | None = None
        self.addresses: dict[str, str | None] = {}
        """By transport: where it listens, or None if it is off."""

    async def __aenter__(self) -> Self:
        async with contextlib.AsyncExitStack() as closers:
            await self._start(closers)
            self._closers = closers.pop_all()
        return self

    async def __aexit__(self, *_: object) -> None:
        await self._closers.aclose()

    @property
    def hub(self) -> SessionManager:
        """The earlier name of `manager`."""
        return self.manager

    def stop(self) -> None:
        self._stopping.set()

    async def wait(self) -> None:
        """Returns after `stop`. Raises if the server cannot go on."""
        await self._stopping.wait()
        if self._failure is not None:
            raise self._failure

    async def _start(self, closers: contextlib.AsyncExitStack) -> None:
        settings = self._settings
        tls = tls_context(settings)
        access = Access(settings.access, certificates_required=settings.client_ca is not None)
        standard_port = str(frames.TLS_PORT if tls else frames.PORT)
        wanted = {
            "grpc": settings.grpc,
            "fedpro": settings.fedpro or standard_port,
            "console": settings.console,
        }
        listeners = {}
        # Every port comes before the journal, so that a second server started by mistake touches nothing.
        for transport, address in wanted.items():
            listener = listen(transport, address, settings)
            self.addresses[transport] = address_of(listener) if listener else None
            if listener is not None:
                listeners[transport] = closers.enter_context(listener)

        transports = await closers.enter_async_context(contextlib.AsyncExitStack())
        manager = self.manager = SessionManager(settings, access, FRAMINGS, self._journal_failed)
        closers.callback(manager.stop)
        closers.push_async_callback(operator.close, manager)
        directory = operator.start(manager, self.addresses["grpc"])
        if manager.sessions or manager.kernel.federations:
            log.info("recovered", federations=len(manager.kernel.federations), sessions=len(manager.sessions))
        if listener := listeners.get("fedpro"):
            transports.push_async_callback(
                (await fedpro.open_listener(manager, listener, tls, directory)).close
            )
        if listener := listeners.get("console"):
            transports.push_async_callback((await operator.open_console(manager, listener, tls)).close)
        if listener := listeners.get("grpc"):
            grpc_listener = GrpcListener(manager, tls_context(settings))
            transports.push_async_callback(grpc_listener.close)
            await grpc_listener.start(listener, operator.add_service(grpc_listener, manager))
        closers.callback(self._keep_running(self._scan).cancel)
        if settings.journal:
            closers.callback(self._keep_running(self._sync).cancel)

    def _keep_running(self, work: Callable[[], Awaitable[None]]) -> asyncio.Task[None]:
        async def run() -> None:
            try:
                await work()
            except Exception as error:
                self._failure = error
                self.stop()

        return asyncio.create_task(run())

    async def _scan(self) -> None:
        last = time.monotonic()
        while True:
            await asyncio.sleep(_SCAN_SECONDS)
            now = time.monotonic()
            # Time for which the server itself was busy or suspended is not held against any client.
            self.manager.pass_time(min(now - last, 2 * _SCAN_SECONDS))
            last = now

    async def _sync(self) -> None:
        try:
            while True:
                await asyncio.sleep(_SYNC_SECONDS)
                if self.manager.write_ahead():
                    await self.manager.storage.reach_disk()
        except OSError as error:
            self.manager.give_up(error)

    def _journal_failed(self, error: OSError) -> None:
        self._failure = OSError(
            f"cannot write the journal in {self._settings.state_dir}: {error.strerror or error}. "
            "Nothing that was answered is lost: mend that and start the server again"
        )
        self.stop()
