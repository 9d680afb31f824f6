"""The operator's queries and actions, which both the gRPC service and the console call."""

import asyncio
import secrets
from collections.abc import Callable
from weakref import WeakKeyDictionary

import structlog

from rti.kernel.save import saving
from rti.kernel.state import Federate, Federation, Save
from rti.kernel.time import grants
from rti.omt import suggest
from rti.server.operator import status as reports
from rti.server.operator.details import describe_details
from rti.server.operator.master_clocks import FederationClock, master_time
from rti.server.operator.recordings import Recordings
from rti.server.operator.tails import Tails
from rti.server.operator.time_limits import TimeLimits
from rti.server.operator.traffic import TICK_SECONDS, Traffic
from rti.server.security.access import Identity, Peer
from rti.server.sessions.manager import SessionManager
from rti.wire import exceptions
from rti.wire import messages as pb
from rti.wire.generated import operator_pb2 as messages

log = structlog.get_logger()

_POLL_SECONDS = 0.005
_STEP_TIMEOUT = 2.0
_SAVE_TIMEOUT = 30.0


class OperatorApi:
    """Its coroutines are the service's methods, under their names in snake case."""

    def __init__(self, manager: SessionManager) -> None:
        self.manager = manager
        self.traffic = Traffic()
        self.limits = TimeLimits(manager)
        self.recordings = Recordings(manager)
        self.server_id = secrets.token_hex(8)
        self._tails = Tails(manager)
        self._clocks: dict[str, FederationClock] = {}
        self._timer = asyncio.get_running_loop().call_later(TICK_SECONDS, self._tick)
        manager.observers.append(self.traffic)

    def close(self) -> None:
        self._timer.cancel()
        self.limits.close()
        self.recordings.close()
        self._tails.close()

    def identify(self, peer: Peer) -> Identity:
        identity = self.manager.access.identify(peer.certificate, peer.token)
        if identity is None and peer.token is not None:
            raise exceptions.InvalidCredentials("the server does not know this token")
        if identity is None:
            raise exceptions.InvalidCredentials("this server needs a token: set RTI_TOKEN")
        return identity

    def visible(self, caller: Identity) -> list[Federation]:
        return [
            found for name, found in sorted(self.manager.kernel.federations.items()) if caller.may_use(name)
        ]

    def admit(self, caller: Identity, name: str) -> None:
        if not caller.may_use(name):
            raise exceptions.Unauthorized(f"{caller.name!r} has no right to the federation {name[:200]!r}")

    def find(self, caller: Identity, name: str) -> Federation:
        self.admit(caller, name)
        if (federation := self.manager.kernel.federations.get(name)) is None:
            names = [found.name for found in self.visible(caller)]
            others = f"; there is {', '.join(map(repr, names[:10]))}" if names else "; none is running"
            raise exceptions.FederationExecutionDoesNotExist(
                f"this RTI has no federation {name[:200]!r}{suggest(name[:200], names) or others}"
            )
        return federation

    def clock(self, federation: Federation) -> FederationClock:
        clock = self._clocks.get(federation.name)
        if clock is None or not clock.carry_over(federation):
            clock = self._clocks[federation.name] = FederationClock(federation)
        return clock

    def explain(self, federation: Federation) -> messages.WaitReport:
        return reports.describe_waits(federation, self.manager, self.clock(federation).pace)

    def describe(self, federation: Federation) -> messages.FederationStatus:
        return reports.describe_federation(
            federation, self.manager, self.traffic, self.clock(federation).pace
        )

    async def status(self, caller: Identity, request: messages.StatusRequest) -> messages.StatusReport:
        named = request.HasField("federation")
        federations = [self.find(caller, request.federation)] if named else self.visible(caller)
        return messages.StatusReport(federations=map(self.describe, federations))

    async def why(self, caller: Identity, request: messages.FederationRequest) -> messages.WaitReport:
        return self.explain(self.find(caller, request.federation))

    async def probe(self, caller: Identity, request: messages.ProbeRequest) -> messages.ProbeReply:
        settings = self.manager.settings
        patience = max(settings.grace, settings.restart_grace if settings.journal else 0)
        return messages.ProbeReply(now=master_time(), server_id=self.server_id, patience=patience)

    async def details(self, caller: Identity, request: messages.FederateRequest) -> messages.FederateDetails:
        federation = self.find(caller, request.federation)
        federate = _find_federate(federation, request.federate)
        status = next(row for row in self.describe(federation).federates if row.name == federate.name)
        return describe_details(federate, status)

    async def tail(self, caller: Identity, request: messages.TailRequest) -> messages.TailReply:
        self.admit(caller, request.federation)
        return self._tails.reply(caller, request)

    async def start_clock(self, caller: Identity, request: messages.StartClockRequest) -> messages.Pace:
        clock = self.clock(self.find(caller, request.federation))
        clock.start(request)
        return clock.pace

    async def pause(self, caller: Identity, request: messages.FederationRequest) -> messages.FederationStatus:
        federation = self._authorize_action(caller, request.federation, "pause")
        self._pause(federation)
        return self.describe(federation)

    async def resume(
        self, caller: Identity, request: messages.FederationRequest
    ) -> messages.FederationStatus:
        federation = self._authorize_action(caller, request.federation, "resume")
        self.clock(federation).set_paused(False)
        self.manager.operate("resume", federation.name)
        return self.describe(federation)

    async def step(self, caller: Identity, request: messages.FederationRequest) -> messages.FederationStatus:
        federation = self._authorize_action(caller, request.federation, "step")
        self._pause(federation)
        clock = self.clock(federation)
        # The next time is known only once the last step is over. Guessing early could skip many.
        if not await _eventually(lambda: _next_stop(federation, clock.pace) is not None, _STEP_TIMEOUT):
            reason = (
                "; ".join(self.explain(self.find(caller, federation.name)).root_causes)
                or "no federate has asked to advance"
            )
            raise exceptions.RTIinternalError(
                f"{federation.name!r} is paused, but cannot take a step: {reason}"
            )
        federation = self.find(caller, federation.name)
        stop = _next_stop(federation, clock.pace)
        if stop is not None and federation.pause is not None:
            clock.step_to(stop)
            if federation.pause < grants.next_step(federation) <= (stop, True):
                self.manager.operate("step", federation.name)
            await _eventually(lambda: not self._limit_is_behind_clock(federation, stop), _STEP_TIMEOUT)
        return self.describe(federation)

    async def set_speed(self, caller: Identity, request: messages.SpeedRequest) -> messages.FederationStatus:
        federation = self._authorize_action(caller, request.federation, "speed", speed=request.speed)
        self.clock(federation).set_speed(request.speed)
        return self.describe(federation)

    async def save(self, caller: Identity, request: messages.SaveRequest) -> messages.FederationStatus:
        federation = self._authorize_action(caller, request.federation, "save", label=request.label[:200])
        if (planned := federation.save) is not None and planned.time is not None:
            raise exceptions.SaveInProgress(
                f"a federate has asked for the save {planned.label!r} at time {planned.time!r}, "
                "and another request would cancel it; try again after that time"
            )
        self.manager.operate("request_save", federation.name, request.label)
        save = federation.save
        patience = request.patience if request.patience > 0 else _SAVE_TIMEOUT
        if save is not None and not await _eventually(lambda: federation.save is not save, patience):
            raise exceptions.RTIinternalError(
                f"{federation.name!r} is not saved after {patience:g} s, but the request stands; "
                f"it waits for {', '.join(repr(late.name) for late in _yet_to_save(federation, save))}"
            )
        if federation.save is not None and not federation.frozen:
            raise exceptions.RTIinternalError("a later request for a save has replaced this one")
        if federation.last_failure:
            raise exceptions.RTIinternalError(federation.last_failure)
        return self.describe(self.find(caller, federation.name))

    async def restore(self, caller: Identity, request: messages.SaveRequest) -> messages.FederationStatus:
        federation = self._authorize_action(caller, request.federation, "restore", label=request.label[:200])
        self.manager.operate("request_restore", federation.name, request.label)
        restore, federations = federation.restore, self.manager.kernel.federations
        assert restore is not None

        def is_replaced() -> bool:
            return federations.get(federation.name) is not federation

        patience = request.patience if request.patience > 0 else _SAVE_TIMEOUT
        if not await _eventually(lambda: is_replaced() or federation.restore is not restore, patience):
            late = (repr(it.name) for it, status in restore.status.items() if status == pb.FEDERATE_RESTORING)
            raise exceptions.RTIinternalError(
                f"{federation.name!r} is not restored after {patience:g} s, but the request stands; "
                f"it waits for {', '.join(late)}"
            )
        if federation.restore is not restore:
            raise exceptions.RTIinternalError(federation.last_failure)
        return self.describe(self.find(caller, federation.name))

    async def destroy(self, caller: Identity, request: messages.DestroyRequest) -> messages.FederationStatus:
        federation = self._authorize_action(caller, request.federation, "destroy")
        status, joined = self.describe(federation), list(federation.federates.values())
        if joined and not request.force:
            names = ", ".join(repr(federate.name[:50]) for federate in joined[:8])
            raise exceptions.FederatesCurrentlyJoined(
                f"{federation.name!r} still has {names}{' and others' * (len(joined) > 8)}; --force resigns them first"
            )
        # Otherwise each resignation would grant the others times that the federation never reached.
        self.manager.operate("pause", federation.name)
        for federate in joined:
            self.manager.evict(self.manager.session_of(federate), "an operator destroyed the federation")
        self.manager.operate("destroy", federation.name)
        self.recordings.look_around()
        status.state = "destroyed"
        return status

    async def resign(self, caller: Identity, request: messages.ResignRequest) -> messages.FederationStatus:
        name = request.federate
        federation = self._authorize_action(caller, request.federation, "resign", federate=name[:200])
        federate = _find_federate(federation, name)
        reason = f": {request.reason[:500]}" if request.reason else ""
        self.manager.evict(self.manager.session_of(federate), f"an operator resigned it{reason}")
        return self.describe(federation)

    def _authorize_action(self, caller: Identity, name: str, action: str, **details: object) -> Federation:
        if not caller.operator:
            raise exceptions.Unauthorized(f"{caller.name!r} does not have the operator right")
        federation = self.find(caller, name)
        log.info("operator", action=action, federation=name, by=caller.name, **details)
        return federation

    def _pause(self, federation: Federation) -> None:
        if federation.pause is None:
            self.manager.operate("pause", federation.name)
        self.clock(federation).set_paused(True)

    def _limit_is_behind_clock(self, federation: Federation, time: float) -> bool:
        """A launcher that paces by a limit raises it a moment after the clock has moved."""
        limit = self.manager.kernel.time_limits.get(federation.name, time)
        return self.clock(federation).pace.started and limit < time

    def _tick(self) -> None:
        self._timer = asyncio.get_running_loop().call_later(TICK_SECONDS, self._tick)
        federations = self.manager.kernel.federations
        self.traffic.tick(list(federations.values()))
        self._clocks = {name: it for name, it in self._clocks.items() if it.carry_over(federations.get(name))}


def _find_federate(federation: Federation, name: str) -> Federate:
    members = {federate.name: federate for federate in federation.federates.values()}
    if name not in members:
        raise exceptions.NameNotFound(
            f"{federation.name!r} has no federate {name[:200]!r}{suggest(name[:200], members)}"
        )
    return members[name]


def _next_stop(federation: Federation, pace: messages.Pace) -> float | None:
    """The next time that a federate waits for, at the kernel or at the clock; None while one may ask for less."""
    clocks = [federate.clock for federate in federation.federates.values()]
    computing = [clock for clock in clocks if clock.request is None]
    sleeping = [clock for clock in computing if pace.started and clock.time > pace.origin]
    stops = [clock.time for clock in sleeping]
    if (asked := grants.next_step(federation)) > (federation.pause or grants.NEVER):
        stops.append(asked[0])
    if not stops:
        return None
    stop = min(stops)
    behind = (it for it in computing if it.regulating and it.floor < (stop, True) and it not in sleeping)
    return None if any(behind) else stop


def _yet_to_save(federation: Federation, save: Save) -> list[Federate]:
    if not save.status:
        return list(saving.laggards(federation, save))
    return [
        late for late, status in save.status.items() if status != pb.FEDERATE_WAITING_FOR_FEDERATION_TO_SAVE
    ]


async def _eventually(condition: Callable[[], bool], seconds: float) -> bool:
    deadline = master_time() + seconds
    while not condition():
        if master_time() > deadline:
            return False
        await asyncio.sleep(_POLL_SECONDS)
    return True


_APIS: WeakKeyDictionary[SessionManager, OperatorApi] = WeakKeyDictionary()


def api_of(manager: SessionManager) -> OperatorApi:
    if manager not in _APIS:
        _APIS[manager] = OperatorApi(manager)
    return _APIS[manager]


def close_api(manager: SessionManager) -> None:
    if api := _APIS.pop(manager, None):
        api.close()
