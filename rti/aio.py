"""The SDK for asyncio: `async with rti.aio.join(...) as fed`. What waits in `rti` is awaited here."""

from __future__ import annotations

from collections.abc import Callable, Coroutine, Generator
from functools import cached_property
from typing import TYPE_CHECKING, Any, Self, Unpack

from rti.client.connection.asyncio_driver import AsyncioDriver, in_daemon_thread
from rti.client.connection.operations import Asynchronous
from rti.client.federate import REFUSED_RESIGNATION, FederateBase
from rti.client.generated.datatypes import ResignAction
from rti.client.services import membership, reruns
from rti.client.state.joined_federate import JoinedFederate

if TYPE_CHECKING:
    from rti.client.ambassador import AsyncRTIambassador

__all__ = ["Federate", "join"]


class Federate(FederateBase, Asynchronous):
    """A joined federate. Several tasks may use it at once, and a wait may be cancelled."""

    _driver: AsyncioDriver

    def __init__(self, driver: AsyncioDriver, member: JoinedFederate) -> None:
        self._driver, self._member = driver, member

    @cached_property
    def ambassador(self) -> AsyncRTIambassador:
        """Every standard service, with handles."""
        from rti.client.ambassador import AsyncRTIambassador

        return AsyncRTIambassador(self._driver, self._member.call_queue, self._member)

    async def resign(self, action: ResignAction = ResignAction.CANCEL_THEN_DELETE_THEN_DIVEST) -> None:
        """Leaves the federation, and destroys it if nobody is left. Raises any queued call's failure."""
        membership.check_action(action)
        try:
            await self._driver.run(membership.leave(self._member, action))
        except BaseException as error:
            if not isinstance(error, REFUSED_RESIGNATION) or self._member.call_queue.ended is not None:
                await _abandon(self._driver, self.federation)
            raise
        await self._driver.close()

    async def __aenter__(self) -> Self:
        reruns.look_after(self)
        return self

    async def __aexit__(
        self, error_type: type[BaseException] | None, error: object, traceback: object
    ) -> None:
        await (self.resign() if error_type is None else _abandon(self._driver, self.federation))


async def _abandon(driver: AsyncioDriver, federation: str) -> None:
    try:
        await driver.run(membership.leave_in_haste(driver.call_queue, federation))
    finally:
        await driver.close()


class _Joining:
    """May be awaited, or entered."""

    def __init__(self, start: Callable[[], Coroutine[Any, Any, Federate]]) -> None:
        self._start = start

    def __await__(self) -> Generator[Any, None, Federate]:
        return self._start().__await__()

    async def __aenter__(self) -> Federate:
        self._federate = await self._start()
        return await self._federate.__aenter__()

    async def __aexit__(
        self, error_type: type[BaseException] | None, error: object, traceback: object
    ) -> None:
        await self._federate.__aexit__(error_type, error, traceback)


def join(
    federation: str,
    name: str,
    *,
    fom: membership.Modules,
    lookahead: float | None = None,
    address: str | None = None,
    **options: Unpack[membership.JoinOptions],
) -> _Joining:
    """As `rti.join`. Await the result, or use it in `async with`."""
    cell = reruns.calling_cell()

    async def start() -> Federate:
        plan = await in_daemon_thread(
            lambda: membership.make_plan(federation, name, fom, lookahead, address, options), lambda _: None
        )
        await in_daemon_thread(reruns.find_leftovers(plan.key), lambda _: None)
        driver = AsyncioDriver(await in_daemon_thread(plan.destination.open, lambda opened: opened.close()))
        try:
            federate = Federate(driver, await driver.run(membership.join(driver.call_queue, plan)))
            reruns.remember(plan.key, federate, driver.call_queue, driver.close_now, cell)
            return federate
        except BaseException:
            await _abandon(driver, federation)
            raise

    return _Joining(start)
