"""Joining a federation and leaving it."""

from __future__ import annotations

import contextlib
import os
import re
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from time import monotonic
from typing import Any, TypeAlias

from rti import omt
from rti.client.connection.addresses import ConnectionOptions, Destination, locate
from rti.client.connection.call_queue import CallQueue
from rti.client.connection.messages import as_time
from rti.client.connection.operations import Operation, check_timeout
from rti.client.services.current_fom import learn_fom
from rti.client.services.declarations import declare
from rti.client.services.time import drain, enable_constrained, enable_regulation
from rti.client.state.joined_federate import JoinedFederate, log
from rti.client.transports.base import CLOSED
from rti.wire import exceptions
from rti.wire import messages as pb
from rti.wire.logical_time import FLOAT_TIME, INTEGER_TIME, TIME_KINDS

Module: TypeAlias = str | os.PathLike[str] | omt.Source
Modules: TypeAlias = Module | Iterable[Module]

_RETRY_SECONDS = 0.05
_NAME_SECONDS, _NAME_RETRY_SECONDS = 10.0, 0.25
_MOST_CREATIONS = 100
_HASTY_SECONDS = 2.0


class JoinOptions(ConnectionOptions, total=False):
    som: Modules | None
    mim: Module | None
    regulating: bool | None
    constrained: bool | None
    integer_time: bool
    federate_type: str | None
    explain_after: float | None
    save_dir: str | os.PathLike[str] | None


@dataclass(frozen=True, slots=True)
class Plan:
    """Everything that can be read and checked before connecting."""

    federation: str
    name: str
    destination: Destination
    model: omt.ObjectModel
    som: omt.Som | None
    lookahead: float | None
    constrained: bool
    options: JoinOptions

    @property
    def key(self) -> tuple[str, str, str]:
        return self.destination.endpoint.text, self.federation, self.name


def make_plan(
    federation: str,
    name: str,
    fom: Modules,
    lookahead: float | None,
    address: str | None,
    options: JoinOptions,
) -> Plan:
    for option in options.keys() - JoinOptions.__annotations__.keys():
        raise TypeError(f"join has no option {option!r}{omt.suggest(option, JoinOptions.__annotations__)}")
    if fom is None:
        raise TypeError("fom is a FOM module's path, or a list of them; [] joins without creating")
    check_timeout(options.get("explain_after"))
    regulating, constrained = options.get("regulating"), options.get("constrained")
    if lookahead is not None:
        as_time(
            lookahead,
            INTEGER_TIME if options.get("integer_time") else FLOAT_TIME,
            exceptions.InvalidLookahead,
        )
    elif regulating:
        raise exceptions.InvalidLookahead("a regulating federate needs a lookahead; 0 will do")
    connection: Any = {
        key: value for key, value in options.items() if key in ConnectionOptions.__annotations__
    }
    destination = locate(address, connection)
    model = omt.load(fom, mim=options.get("mim"))
    som = options.get("som")
    return Plan(
        federation,
        name,
        destination,
        model,
        None if som is None else omt.load_som(som, model),
        None if regulating is False else lookahead,
        lookahead is not None if constrained is None else constrained,
        options,
    )


def connect(call_queue: CallQueue, destination: Destination) -> Operation[None]:
    token = destination.endpoint.token
    if token is None or destination.module != "fedpro":  # gRPC carries it as metadata.
        yield from call_queue.ask("connect")
    else:
        password = token.encode("utf-16-be")
        credentials = "HLAplainTextPassword", (len(password) // 2).to_bytes(4, "big") + password
        yield from call_queue.ask("connectWithCredentials", credentials)


def join(call_queue: CallQueue, plan: Plan) -> Operation[JoinedFederate]:
    yield from connect(call_queue, plan.destination)
    handle, time_name = yield from create_and_join(call_queue, plan)
    if time_name not in TIME_KINDS or (plan.options.get("integer_time") and time_name != INTEGER_TIME.name):
        raise exceptions.CouldNotCreateLogicalTimeFactory(
            f"federation {plan.federation!r} was created with {time_name}, which this federate cannot use"
        )
    call_queue.time_kind = TIME_KINDS[time_name]
    name = plan.name or (yield from call_queue.ask("getFederateName", handle))
    save_dir = Path(plan.options.get("save_dir") or os.environ.get("RTI_SAVE_DIR") or "rti-saves").absolute()
    member = JoinedFederate(
        call_queue, plan.model, plan.federation, name, plan.options.get("explain_after", 10.0), save_dir
    )
    member.handle_cache.federates[handle] = name
    member.endpoint = plan.destination.endpoint
    if not plan.model.sources:
        yield from learn_fom(member)
    yield from member.handle_cache.learn_transportations_and_dimensions()
    # Regulating first moves a late joiner up to the others' time, and only then may messages queue for it.
    if plan.lookahead is not None:
        yield from enable_regulation(member, plan.lookahead)
    if plan.constrained:
        yield from enable_constrained(member)
    if plan.som is not None:
        yield from declare(member, plan.som)
    return member


def create_and_join(call_queue: CallQueue, plan: Plan) -> Operation[Any]:
    """Others may create the federation, or destroy it, between any two of these calls."""
    federate_type = plan.options.get("federate_type") or plan.name or "federate"
    service = "joinFederationExecutionWith" + ("NameAndModules" if plan.name else "Modules")
    names = [plan.name, federate_type] if plan.name else [federate_type]
    creates = bool(plan.model.sources or plan.model.mim)
    creations = 0
    while True:
        # Creating comes first, because that replaces a federation which was abandoned, and its old FOM.
        if creates:
            with contextlib.suppress(exceptions.FederationExecutionAlreadyExists):
                yield from _create(call_queue, plan)
        try:
            return (yield from call_queue.ask(service, *names, plan.federation, plan.model.sources))
        except exceptions.FederationExecutionDoesNotExist:
            if not creates or (creations := creations + 1) > _MOST_CREATIONS:
                raise
        except (exceptions.SaveInProgress, exceptions.RestoreInProgress):
            yield _RETRY_SECONDS
        except exceptions.FederateNameAlreadyInUse as refusal:
            # The holder may be this program's last run, killed a moment ago.
            left = re.search(r"keeps the name for another (\d+) s", str(refusal))
            if not left or int(left[1]) > max(plan.destination.endpoint.connect_timeout, _NAME_SECONDS):
                raise
            yield _NAME_RETRY_SECONDS


def _create(call_queue: CallQueue, plan: Plan) -> Operation[None]:
    kind = INTEGER_TIME if plan.options.get("integer_time") else FLOAT_TIME
    mim = [] if plan.model.mim is None else [plan.model.mim]
    service = f"createFederationExecutionWith{'MIM' if mim else 'Modules'}AndTime"
    yield from call_queue.ask(service, plan.federation, plan.model.sources, *mim, kind.name)


def check_action(action: int) -> None:
    if action not in pb.ResignAction.values():
        raise exceptions.InvalidResignAction(f"{action!r} is not an rti.ResignAction")


def leave(member: JoinedFederate, action: int) -> Operation[None]:
    """Sees queued calls and any save through, resigns, and raises whatever failed."""
    call_queue, failures = member.call_queue, []
    if call_queue.ended is not None and (
        call_queue.failures or not all(call.awaited for call in call_queue.unanswered)
    ):
        member.check()
    while call_queue.ended is None:
        try:
            yield from drain(member)
            yield from member.handle_arrived()
            if not call_queue.holding:
                break
        except exceptions.RTIexception as failure:
            failures.append(failure)
    try:
        if call_queue.ended is None:
            yield from call_queue.ask("resignFederationExecution", action)
    except exceptions.FederateNotExecutionMember:
        pass  # It has resigned through its ambassador.
    yield from tidy(call_queue, member.federation, None)
    call_queue.end(exceptions.FederateNotExecutionMember(f"{member.name!r} has resigned"))
    call_queue.unanswered.clear()
    if failures:
        for other in failures[1:]:
            failures[0].add_note(f"also {type(other).__name__}: {other}")
        raise failures[0]


def leave_in_haste(call_queue: CallQueue, federation: str) -> Operation[None]:
    """Resigns after an error. It waits only briefly, so that the error is neither hidden nor held up."""
    resigning = call_queue.submit("resignFederationExecution", pb.CANCEL_THEN_DELETE_THEN_DIVEST)
    deadline = monotonic() + _HASTY_SECONDS
    while (
        resigning.response is None and call_queue.ended is None and (remaining := deadline - monotonic()) > 0
    ):
        yield remaining
    # A federate that never joined must not destroy the federation: another may have just created it.
    if resigning.response is not None and not resigning.refused:
        yield from tidy(call_queue, federation, deadline)
    while call_queue.failures:
        try:
            call_queue.raise_failure()
        except exceptions.RTIexception as failure:
            log.warning("%s", failure)
    call_queue.unanswered.clear()
    call_queue.end(exceptions.NotConnected(CLOSED))


def tidy(call_queue: CallQueue, federation: str, deadline: float | None) -> Operation[None]:
    """The last one out destroys the federation; for the others that is refused, which does no harm."""
    call_queue.submit("destroyFederationExecution", federation)
    last = call_queue.submit("disconnect")
    while last.response is None and call_queue.ended is None and (deadline is None or monotonic() < deadline):
        yield None if deadline is None else max(0.0, deadline - monotonic())
