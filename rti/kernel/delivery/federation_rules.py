"""Synchronization points, saves and restores begin and end for a federate when it is told.

For the end of a save or restore, `before` is the federate's status in it, or None if it had not been told to take part.
"""

from typing import Any

from rti.kernel.delivery.effects import POINT, SAVE
from rti.kernel.delivery.undelivered import Notice
from rti.kernel.delivery.view import Adjustment, FederateView, Proceed, answering, rule
from rti.kernel.dispatch import Needs
from rti.wire import exceptions
from rti.wire import messages as pb
from rti.wire.connect_settings import PORTICO_MODES

_ENDS_OF_SAVES = ("federationSaved", "federationNotSaved")
_ENDS_OF_RESTORES = ("federationRestored", "federationNotRestored")


@rule(pb.SynchronizationPointAchievedRequest)
def _achieve(view: FederateView, call: pb.SynchronizationPointAchievedRequest) -> Adjustment | None:
    label = call.synchronizationPointLabel
    notice = view.oldest((POINT, label))
    if notice is not None and notice.kind == "announceSynchronizationPoint":
        if view.federate.connection is not None and view.federate.connection.compat in PORTICO_MODES:
            return None  # Portico lets a federate achieve a point that it has not heard of.
        raise exceptions.SynchronizationPointLabelNotAnnounced(
            f"the announcement of {label!r} has not been delivered to {view.federate.name!r}; evoke callbacks first"
        )
    # The point that it means has been reached. The call must not count for a later one with the same label.
    return None if notice is None else answering(None)


def _is_saving(notice: Notice) -> bool:
    return notice.kind in _ENDS_OF_SAVES and notice.before is not None


def _is_restoring(notice: Notice) -> bool:
    return notice.kind == "initiateFederateRestore" or notice.kind in _ENDS_OF_RESTORES


def check_not_frozen(notice: Notice, needs: Needs) -> None:
    """`notice` is the oldest about saves and restores."""
    for forbidden, frozen, refusal in (
        (Needs.NO_SAVE, _is_saving, exceptions.SaveInProgress),
        (Needs.NO_RESTORE, _is_restoring, exceptions.RestoreInProgress),
    ):
        if forbidden in needs and frozen(notice):
            raise refusal(
                f"it lasts until {notice.kind} has been delivered, at the least; evoke callbacks first"
            )


# By request: the callbacks that end its save or restore, the status that it needs, and the status that it gives.
_STEPS: dict[type, tuple[tuple[str, ...], int, int]] = {
    pb.FederateSaveBegunRequest: (_ENDS_OF_SAVES, pb.FEDERATE_INSTRUCTED_TO_SAVE, pb.FEDERATE_SAVING),
    pb.StoreFederateStateRequest: (_ENDS_OF_SAVES, pb.FEDERATE_SAVING, pb.FEDERATE_SAVING),
    **dict.fromkeys(
        (pb.FederateSaveCompleteRequest, pb.FederateSaveNotCompleteRequest),
        (_ENDS_OF_SAVES, pb.FEDERATE_SAVING, pb.FEDERATE_WAITING_FOR_FEDERATION_TO_SAVE),
    ),
    **dict.fromkeys(
        (pb.FederateRestoreCompleteRequest, pb.FederateRestoreNotCompleteRequest),
        (_ENDS_OF_RESTORES, pb.FEDERATE_RESTORING, pb.FEDERATE_WAITING_FOR_FEDERATION_TO_RESTORE),
    ),
}


@rule(*_STEPS)
def _take_part(view: FederateView, call: Any) -> Adjustment | None:
    """A step in a save or restore that has ended is taken in the view alone, and never counts for the next one."""
    notice = view.oldest(SAVE)
    if notice is None:
        return None
    ends, needed, given = _STEPS[type(call)]
    if notice.kind not in ends or notice.before != needed:
        refusal: type[exceptions.RTIexception] = exceptions.FederateHasNotBegunSave
        if ends is _ENDS_OF_RESTORES:
            refusal = exceptions.RestoreNotRequested
        elif isinstance(call, pb.FederateSaveBegunRequest):
            refusal = exceptions.SaveNotInitiated
        raise refusal(
            f"this call is out of turn: {notice.kind} has not been delivered; evoke callbacks first"
        )

    def take_step(_proceed: Proceed, _call: Any) -> None:
        notice.before = given

    return take_step


@rule(pb.AbortFederationSaveRequest)
def _abort_save(view: FederateView, _: Any) -> Adjustment | None:
    notice = view.oldest(SAVE)
    return answering(None) if notice and _is_saving(notice) else None


@rule(pb.AbortFederationRestoreRequest)
def _abort_restore(view: FederateView, _: Any) -> Adjustment | None:
    ended = any(notice.kind in _ENDS_OF_RESTORES for notice in view.notices(SAVE)[:2])
    notice = view.oldest(SAVE)
    return answering(None) if notice and _is_restoring(notice) and ended else None
