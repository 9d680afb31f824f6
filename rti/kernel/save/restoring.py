"""Restoring a federation. The running one is only frozen, and is replaced when every federate has restored."""

from collections import Counter

from google.protobuf.message import Message

from rti.kernel.callbacks import boxed, tell
from rti.kernel.dispatch import Answer, Needs, service
from rti.kernel.save import saving, snapshot, withholding
from rti.kernel.state import Federate, Federation, LoadSave, Restore
from rti.kernel.time import grants
from rti.wire import exceptions
from rti.wire import messages as pb

_WHILE_RESTORING = Needs.JOINED | Needs.NO_SAVE


@service(pb.RequestFederationRestoreRequest)
def request(federate: Federate, call: pb.RequestFederationRestoreRequest) -> None:
    federation = federate.federation
    federation.host.limits.check("name_length", len(call.label))
    if federation.restore is not None or (federation.save and federation.save.status):
        tell(federate, pb.RequestFederationRestoreFailed(label=call.label))
        return
    _begin(federation, call.label, federate)


def request_by_operator(federation: Federation, label: str) -> None:
    federation.host.limits.check("name_length", len(label))
    if federation.restore is not None:
        raise exceptions.RestoreInProgress(f"restore {federation.restore.label!r} has been requested already")
    if not federation.federates:
        raise exceptions.RTIinternalError(
            f"nobody has joined {federation.name!r}; start the federates that were saved, and then restore"
        )
    _begin(federation, label, None)


def _begin(federation: Federation, label: str, requester: Federate | None) -> None:
    federation.restore = Restore(label, requester)
    federation.host.effects.append(LoadSave(federation.name, label))


def _tell_requester(restore: Restore, callback: Message) -> None:
    if restore.requester is not None:
        tell(restore.requester, callback)


def loaded(federation: Federation, data: bytes | None) -> str | None:
    """Begins the requested restore, or gives the reason why not."""
    restore = federation.restore
    if restore is None or restore.status:
        return None
    try:
        if data is None:
            raise ValueError("there is no such save")
        places = _match(federation, snapshot.load_federation(data, federation))
    except ValueError as error:
        federation.restore, federation.unsettled = None, True
        federation.last_failure = f"save {restore.label!r} cannot be restored: {error}"
        _tell_requester(restore, pb.RequestFederationRestoreFailed(label=restore.label))
        return federation.last_failure
    restore.data, federation.frozen = data, True
    _tell_requester(restore, pb.RequestFederationRestoreSucceeded(label=restore.label))
    for federate, saved in places.items():
        restore.status[federate] = pb.FEDERATE_RESTORING
        restore.saved_handles[federate], restore.own_states[federate] = saved.handle, saved.own_state
        tell(federate, pb.FederationRestoreBegun())
        order = pb.InitiateFederateRestore(
            label=restore.label, federateName=saved.name, postRestoreFederateHandle=boxed(saved.handle)
        )
        tell(federate, order)
    return None


def _match(running: Federation, saved: Federation) -> dict[Federate, Federate]:
    """Gives each federate the place of a saved one of its type: its namesake's, if there is one."""
    joined, free = list(running.federates.values()), list(saved.federates.values())
    if Counter(each.type for each in joined) != Counter(each.type for each in free):
        wanted = ", ".join(f"{each.name!r} of type {each.type!r}" for each in free)
        raise ValueError(f"it needs exactly these federates, or others of their types: {wanted}")
    places: dict[Federate, Federate] = {}
    for by_name in (True, False):
        for federate in joined:
            fitting = (
                each
                for each in free
                if each.type == federate.type and (each.name == federate.name or not by_name)
            )
            if federate not in places and (place := next(fitting, None)):
                places[federate] = place
                free.remove(place)
    return places


def _own_restore(federate: Federate) -> Restore:
    restore = federate.federation.restore
    if restore is None or restore.status.get(federate) != pb.FEDERATE_RESTORING:
        raise exceptions.RestoreNotRequested(
            "this follows initiateFederateRestore; or the restore has failed meanwhile"
        )
    return restore


@service(pb.FetchFederateStateRequest, needs=_WHILE_RESTORING)
def fetch_state(federate: Federate, _: pb.FetchFederateStateRequest) -> Answer:
    return pb.FetchFederateStateResponse(result=_own_restore(federate).own_states[federate])


@service(pb.FederateRestoreCompleteRequest, needs=_WHILE_RESTORING)
def complete(federate: Federate, _: pb.FederateRestoreCompleteRequest) -> None:
    restore = _own_restore(federate)
    restore.status[federate] = pb.FEDERATE_WAITING_FOR_FEDERATION_TO_RESTORE
    if pb.FEDERATE_RESTORING not in restore.status.values():
        _replace(federate.federation, restore)


def _replace(running: Federation, restore: Restore) -> None:
    restored = running.host.federations[running.name] = snapshot.load_federation(restore.data, running)
    for federate, handle in restore.saved_handles.items():
        successor, connection = restored.federates[handle], federate.connection
        assert connection is not None
        successor.connection, successor.own_state = connection, b""
        connection.federate, federate.connection = successor, None
        successor.remember(restore.status[federate])
        tell(successor, pb.FederationRestored())
        withholding.release(successor)
    grants.settle(restored)
    saving.begin_when_ready(restored)


@service(pb.FederateRestoreNotCompleteRequest, needs=_WHILE_RESTORING)
def not_complete(federate: Federate, _: pb.FederateRestoreNotCompleteRequest) -> None:
    _own_restore(federate)
    _fail(
        federate.federation,
        pb.FEDERATE_REPORTED_FAILURE_DURING_RESTORE,
        f"{federate.name!r} could not restore",
    )


@service(pb.AbortFederationRestoreRequest, needs=Needs.JOINED)
def abort(federate: Federate, _: pb.AbortFederationRestoreRequest) -> None:
    if federate.federation.restore is None:
        raise exceptions.RestoreNotInProgress("no restore is under way")
    _fail(federate.federation, pb.RESTORE_ABORTED, f"{federate.name!r} aborted it")


@service(pb.QueryFederationRestoreStatusRequest, needs=_WHILE_RESTORING)
def query_status(federate: Federate, _: pb.QueryFederationRestoreStatusRequest) -> None:
    restore = federate.federation.restore
    answer = pb.FederationRestoreStatusResponse(response={})
    for member in federate.federation.federates.values():
        status: int = pb.NO_RESTORE_IN_PROGRESS
        handle = member.handle
        if restore and restore.status:
            status, handle = restore.status[member], restore.saved_handles[member]
        elif restore and restore.requester is member:
            status = pb.FEDERATE_RESTORE_REQUEST_PENDING
        answer.response.federateRestoreStatus.add(
            preRestoreHandle=boxed(member.handle), postRestoreHandle=boxed(handle), restoreStatus=status
        )
    tell(federate, answer)


def member_left(federate: Federate) -> None:
    restore = federate.federation.restore
    if restore and (restore.status or restore.requester is federate):
        _fail(federate.federation, pb.FEDERATE_RESIGNED_DURING_RESTORE, f"{federate.name!r} resigned")


def _fail(federation: Federation, reason: pb.RestoreFailureReason, why: str) -> None:
    restore = federation.restore
    assert restore is not None
    federation.restore, federation.frozen, federation.unsettled = None, False, True
    federation.last_failure = f"restoring {restore.label!r} failed: {why}"
    if not restore.status:
        _tell_requester(restore, pb.RequestFederationRestoreFailed(label=restore.label))
    for federate, status in restore.status.items():
        federate.remember(status)
        tell(federate, pb.FederationNotRestored(reason=reason))
        withholding.release(federate)
