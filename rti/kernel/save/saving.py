"""Saving a federation.

A request withholds the grants of the constrained federates (see grants.ceiling). Once they all wait, every federate
is told to save and the federation is frozen. When all have done so, the kernel hands its own state out to be stored.
"""

from rti.kernel.call import logical_time
from rti.kernel.callbacks import boxed, tell
from rti.kernel.dispatch import Needs, service
from rti.kernel.save import snapshot, withholding
from rti.kernel.state import Federate, Federation, Save, StoreSave
from rti.kernel.time import bounds, grants, queues
from rti.wire import exceptions
from rti.wire import messages as pb
from rti.wire.connect_settings import PORTICO_MODES
from rti.wire.logical_time import Time

_WHILE_SAVING = Needs.JOINED | Needs.NO_RESTORE


@service(pb.RequestFederationSaveRequest)
def request_now(federate: Federate, call: pb.RequestFederationSaveRequest) -> None:
    request(federate.federation, call.label, None)


@service(pb.RequestFederationSaveWithTimeRequest)
def request_at(federate: Federate, call: pb.RequestFederationSaveWithTimeRequest) -> None:
    federation, clock = federate.federation, federate.clock
    time = logical_time(federation, call.time.data)
    if clock.regulating and (time, False) < clock.limit:
        raise exceptions.LogicalTimeAlreadyPassed(
            f"{federate.name!r} cannot ask for a save at {time!r}: its time plus its lookahead is {clock.limit[0]!r}"
        )
    for other in federation.federates.values():
        if other.clock.constrained and (time, False) < other.clock.horizon:
            raise exceptions.LogicalTimeAlreadyPassed(
                f"{other.name!r} has passed {time!r}; choose a later time"
            )
    request(federation, call.label, time)


def request(federation: Federation, label: str, time: Time | None) -> None:
    """Takes the place of any request that is still pending."""
    federation.host.limits.check("name_length", len(label))
    if (running := federation.save) and running.status:
        # The caller has yet to be told of this one, so if that is the save that it asks for, it gets it.
        federation.next_save = None if (running.label, running.time) == (label, time) else Save(label, time)
        return
    federation.save, federation.last_failure = Save(label, time), ""
    federation.unsettled = True


def _constrained(federation: Federation) -> list[Federate]:
    return [federate for federate in federation.federates.values() if federate.clock.constrained]


def _is_ready(constrained: Federate, save: Save) -> bool:
    """Whether it waits for a grant that comes after the save."""
    clock, connection = constrained.clock, constrained.connection
    if save.time is None and connection is not None and connection.compat in PORTICO_MODES:
        return True  # Portico tells a constrained federate to save whether it is advancing or not.
    return clock.request in bounds.ADVANCES and (
        save.time is None or bounds.needed(clock) > (save.time, False)
    )


def laggards(federation: Federation, save: Save) -> list[Federate]:
    """Those who keep a requested save from beginning."""
    constrained = _constrained(federation)
    late = [each for each in constrained if not _is_ready(each, save)]
    if constrained and save.time is not None:
        senders = [
            federation.federates[rank[2]] for rank in federation.bounds if rank[:2] <= (save.time, False)
        ]
        late += [federate for federate in senders if federate not in late]
    return late


def begin_when_ready(federation: Federation) -> None:
    save = federation.save
    if save is None or save.status or federation.restore or not federation.federates:
        return
    if (
        save.time is not None
        and federation.bounds
        and federation.waiters
        and federation.bounds[0][0] < save.time
    ):
        return  # The usual case on the way to a timed save, found without looking at every federate.
    for federate in _constrained(federation):
        if save.time is not None and federate.clock.time > save.time:
            why = f"{federate.name!r} became constrained after passing {save.time!r}"
            _fail(federation, pb.SAVE_TIME_CANNOT_BE_HONORED, why)
            grants.settle(federation)
            return
    if laggards(federation, save):
        return
    federation.frozen = True
    for federate in federation.federates.values():
        save.status[federate] = pb.FEDERATE_INSTRUCTED_TO_SAVE
        if save.time is None:
            tell(federate, pb.InitiateFederateSave(label=save.label))
            continue
        if federate.clock.constrained:
            _deliver_through(federate, save.time)
        time = boxed(federation.time_kind.encode(save.time))
        tell(federate, pb.InitiateFederateSaveWithTime(label=save.label, time=time))


def _deliver_through(federate: Federate, time: Time) -> None:
    clock = federate.clock
    first = queues.release_below(federate, (time, True))
    if first is not None and clock.request in bounds.ENDS_AT_A_MESSAGE:
        clock.requested = first  # It has had its next message, so that is where its advance ends.
    clock.horizon = max(clock.horizon, (time, True))
    bounds.rank(federate)


@service(pb.FederateSaveBegunRequest, needs=_WHILE_SAVING)
def begun(federate: Federate, _: pb.FederateSaveBegunRequest) -> None:
    save = federate.federation.save
    if save is None or save.status.get(federate) != pb.FEDERATE_INSTRUCTED_TO_SAVE:
        raise exceptions.SaveNotInitiated("call this once, after initiateFederateSave")
    save.status[federate] = pb.FEDERATE_SAVING


def _begun_save(federate: Federate) -> Save:
    save = federate.federation.save
    if save is None or save.status.get(federate) != pb.FEDERATE_SAVING:
        raise exceptions.FederateHasNotBegunSave(
            "call federateSaveBegun first; or the save has failed meanwhile"
        )
    return save


@service(pb.StoreFederateStateRequest, needs=_WHILE_SAVING)
def store_state(federate: Federate, call: pb.StoreFederateStateRequest) -> None:
    _begun_save(federate)
    federate.own_state = call.state
    if call.failure:
        why = f"{federate.name!r} could not save: {call.failure[:500]!r}"
        _fail(federate.federation, pb.FEDERATE_REPORTED_FAILURE_DURING_SAVE, why)


@service(pb.FederateSaveCompleteRequest, needs=_WHILE_SAVING)
def complete(federate: Federate, _: pb.FederateSaveCompleteRequest) -> None:
    federation, save = federate.federation, _begun_save(federate)
    save.status[federate] = pb.FEDERATE_WAITING_FOR_FEDERATION_TO_SAVE
    if all(status == pb.FEDERATE_WAITING_FOR_FEDERATION_TO_SAVE for status in save.status.values()):
        save.storing = True
        federation.host.effects.append(
            StoreSave(federation.name, save.label, snapshot.dump_federation(federation))
        )


@service(pb.FederateSaveNotCompleteRequest, needs=_WHILE_SAVING)
def not_complete(federate: Federate, _: pb.FederateSaveNotCompleteRequest) -> None:
    _begun_save(federate)
    _fail(federate.federation, pb.FEDERATE_REPORTED_FAILURE_DURING_SAVE, f"{federate.name!r} could not save")


@service(pb.AbortFederationSaveRequest, needs=Needs.JOINED)
def abort(federate: Federate, _: pb.AbortFederationSaveRequest) -> None:
    save = federate.federation.save
    if save is None or not (
        save.status or any(_is_ready(each, save) for each in _constrained(federate.federation))
    ):
        raise exceptions.SaveNotInProgress(
            "no save is under way; a new request replaces one that has not begun"
        )
    if not save.storing:
        _fail(federate.federation, pb.SAVE_ABORTED, f"{federate.name!r} aborted it")


@service(pb.QueryFederationSaveStatusRequest, needs=_WHILE_SAVING)
def query_status(federate: Federate, _: pb.QueryFederationSaveStatusRequest) -> None:
    federation = federate.federation
    status = federation.save.status if federation.save else {}
    answer = pb.FederationSaveStatusResponse(response={})
    for member in federation.federates.values():
        answer.response.federateHandleSaveStatusPair.add(
            federateHandle=boxed(member.handle), saveStatus=status.get(member, pb.NO_SAVE_IN_PROGRESS)
        )
    tell(federate, answer)


def stored(federation: Federation, error: str | None) -> None:
    if federation.save is None or not federation.save.storing:
        return
    if error is None:
        federation.last_save = (federation.save.label, federation.save.time)
        _end(federation, pb.FederationSaved())
    else:
        _fail(federation, pb.RTI_UNABLE_TO_SAVE, error)


def member_left(federate: Federate) -> None:
    federation, save = federate.federation, federate.federation.save
    if save and not save.storing and (save.status or not federation.federates):
        _fail(federation, pb.FEDERATE_RESIGNED_DURING_SAVE, f"{federate.name!r} resigned")
    if not federation.federates and federation.save and not federation.save.storing:
        federation.save = None


def _fail(federation: Federation, reason: pb.SaveFailureReason, why: str) -> None:
    assert federation.save is not None
    federation.last_failure = f"save {federation.save.label!r} failed: {why}"
    _end(federation, pb.FederationNotSaved(reason=reason))


def _end(federation: Federation, outcome: pb.FederationSaved | pb.FederationNotSaved) -> None:
    assert federation.save is not None
    status = federation.save.status
    federation.save, federation.next_save, federation.unsettled = federation.next_save, None, True
    federation.frozen = bool(federation.restore and federation.restore.status)
    for federate in federation.federates.values():
        federate.own_state = b""
        federate.remember(status.get(federate))
        tell(federate, outcome)
        if not federation.frozen:
            withholding.release(federate)
