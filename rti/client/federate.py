"""A joined federate, and the blocking way to use one."""

from __future__ import annotations

import atexit
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any, Self, Unpack

from rti.client.connection.blocking_driver import BlockingDriver
from rti.client.connection.operations import Blocking
from rti.client.generated.datatypes import ResignAction
from rti.client.services import membership, reruns
from rti.client.services.declarations import Declarations
from rti.client.services.federation import Federation
from rti.client.services.objects import Objects
from rti.client.services.support import Support
from rti.client.services.time import Time
from rti.client.state.joined_federate import JoinedFederate
from rti.omt import ObjectModel
from rti.wire import exceptions

if TYPE_CHECKING:
    from rti.client.ambassador import RTIambassador

# After these the federate is still joined, and may resign in another way.
REFUSED_RESIGNATION = (exceptions.FederateOwnsAttributes, exceptions.OwnershipAcquisitionPending)


class FederateBase(Declarations, Objects, Time, Federation, Support):
    @property
    def name(self) -> str:
        """The federate's name. After a restore, that of the saved federate whose place it took."""
        return self._member.name

    @property
    def federation(self) -> str:
        """The federation's name."""
        return self._member.federation

    @property
    def model(self) -> ObjectModel:
        """The FOM modules that it joined with, merged. If it brought none, the federation's."""
        return self._member.handle_cache.model

    @property
    def connection_options(self) -> dict[str, Any]:
        """Its address and credentials, as keyword arguments for an `Operator`, a `Recorder` or another `join`."""
        endpoint = self._member.endpoint
        names = ("token", "ca_file", "cert_file", "key_file", "connect_timeout")
        return {"address": endpoint.text, **{name: getattr(endpoint, name) for name in names}}

    def __repr__(self) -> str:
        return f"<Federate {self.name!r} of {self.federation!r} at time {self.time!r}>"


class Federate(FederateBase, Blocking):
    """A joined federate. `rti.join` makes one."""

    _driver: BlockingDriver

    def __init__(self, driver: BlockingDriver, member: JoinedFederate) -> None:
        self._driver, self._member = driver, member
        # This holds no reference to the federate, so that reruns.py can tell when the program has dropped it.
        self._at_exit = partial(_abandon, driver, member.federation)
        atexit.register(self._at_exit)

    @cached_property
    def ambassador(self) -> RTIambassador:
        """Every standard service, with handles."""
        from rti.client.ambassador import RTIambassador

        return RTIambassador(self._driver, self._member.call_queue, self._member)

    def resign(self, action: ResignAction = ResignAction.CANCEL_THEN_DELETE_THEN_DIVEST) -> None:
        """Leaves the federation, and destroys it if nobody is left. Raises any queued call's failure."""
        membership.check_action(action)
        try:
            self._driver.run(membership.leave(self._member, action))
        except BaseException as error:
            if not isinstance(error, REFUSED_RESIGNATION) or self._member.call_queue.ended is not None:
                self._leave_in_haste()
            raise
        atexit.unregister(self._at_exit)
        self._driver.close()

    def _leave_in_haste(self) -> None:
        atexit.unregister(self._at_exit)
        self._at_exit()

    def __enter__(self) -> Self:
        reruns.look_after(self)
        return self

    def __exit__(self, error_type: type[BaseException] | None, error: object, traceback: object) -> None:
        if error_type is None:
            self.resign()
        else:
            self._leave_in_haste()


def _abandon(driver: BlockingDriver, federation: str) -> None:
    try:
        driver.run(membership.leave_in_haste(driver.call_queue, federation))
    finally:
        driver.close()


def join(
    federation: str,
    name: str,
    *,
    fom: membership.Modules,
    lookahead: float | None = None,
    address: str | None = None,
    **options: Unpack[membership.JoinOptions],
) -> Federate:
    """Connects, creates the federation if need be, and joins it.

    A lookahead makes the federate regulating and constrained. `address` defaults to RTI_ADDRESS, then
    127.0.0.1:15160. Leaving a `with` block resigns, and the last one out destroys the federation.
    """
    plan = membership.make_plan(federation, name, fom, lookahead, address, options)
    reruns.find_leftovers(plan.key)()
    driver = BlockingDriver(plan.destination.open())
    try:
        federate = Federate(driver, driver.run(membership.join(driver.call_queue, plan)))
        reruns.remember(plan.key, federate, driver.call_queue, driver.close, reruns.calling_cell())
        return federate
    except BaseException:
        _abandon(driver, federation)
        raise
