"""What each callback changes for the federate that receives it."""

from collections.abc import Callable
from typing import Any, NamedTuple

from rti.wire import messages as pb

Subject = tuple[str, bytes | str]
"""A topic, and the handle or name that it is about."""

# The topics that are about one handle or name.
OBJECT, OBJECT_NAME, RESERVATION, POINT = "object", "object name", "reservation", "synchronization point"
ACQUISITION, DIVESTITURE = "acquisition", "divestiture"
ATTRIBUTE_TRANSPORTATION, INTERACTION_TRANSPORTATION = (
    "attribute transportation",
    "interaction transportation",
)

TIME: Subject = ("time", "")
SAVE: Subject = ("save or restore", "")
MEMBERSHIP: Subject = ("membership", "")
ANY_ACQUISITION: Subject = (ACQUISITION, "")

Effect = Subject | Callable[[Any, Any], tuple[Subject, ...]] | None
"""The one subject that a callback changes; or what gives its subjects, from the callback and its `before`."""


def _of_object(topic: str, *more: Subject) -> Effect:
    return lambda callback, _: ((topic, callback.objectInstance.data), *more)


def _discovery(callback: Any, _: None) -> tuple[Subject, ...]:
    return (OBJECT, callback.objectInstance.data), (OBJECT_NAME, callback.objectInstanceName)


def _removal(callback: Any, before: Any) -> tuple[Subject, ...]:
    return (OBJECT, callback.objectInstance.data), (OBJECT_NAME, before.instance.name)


def _point(callback: Any, _: None) -> tuple[Subject, ...]:
    return ((POINT, callback.synchronizationPointLabel),)


_END_OF_ACQUISITION = _of_object(ACQUISITION, ANY_ACQUISITION)

EFFECTS: dict[str, Effect] = {
    # Federation management. Nothing can be carried out after connectionLost, whether it was delivered or not.
    "connectionLost": None,
    "reportFederationExecutions": None,
    "reportFederationExecutionMembers": None,
    "reportFederationExecutionDoesNotExist": None,
    "federateResigned": MEMBERSHIP,
    "synchronizationPointRegistrationSucceeded": None,
    "synchronizationPointRegistrationFailed": None,
    "announceSynchronizationPoint": _point,
    "federationSynchronized": _point,
    "initiateFederateSave": SAVE,
    "initiateFederateSaveWithTime": SAVE,
    "federationSaved": SAVE,
    "federationNotSaved": SAVE,
    "federationSaveStatusResponse": None,
    "requestFederationRestoreSucceeded": None,
    "requestFederationRestoreFailed": None,
    "federationRestoreBegun": SAVE,
    "initiateFederateRestore": SAVE,
    "federationRestored": SAVE,
    "federationNotRestored": SAVE,
    "federationRestoreStatusResponse": None,
    # Declaration management. Advisories permit and forbid nothing.
    "startRegistrationForObjectClass": None,
    "stopRegistrationForObjectClass": None,
    "turnInteractionsOn": None,
    "turnInteractionsOff": None,
    # Object management
    "objectInstanceNameReservationSucceeded": lambda callback, _: (
        (RESERVATION, callback.objectInstanceName),
    ),
    "objectInstanceNameReservationFailed": None,
    "multipleObjectInstanceNameReservationSucceeded": lambda callback, _: tuple(
        (RESERVATION, name) for name in callback.objectInstanceNames
    ),
    "multipleObjectInstanceNameReservationFailed": None,
    "discoverObjectInstance": _discovery,
    "reflectAttributeValues": None,
    "reflectAttributeValuesWithTime": None,
    "receiveInteraction": None,
    "receiveInteractionWithTime": None,
    "receiveDirectedInteraction": None,
    "receiveDirectedInteractionWithTime": None,
    "removeObjectInstance": _removal,
    "removeObjectInstanceWithTime": _removal,
    "attributesInScope": None,
    "attributesOutOfScope": None,
    "provideAttributeValueUpdate": None,
    "turnUpdatesOnForObjectInstance": None,
    "turnUpdatesOnForObjectInstanceWithRate": None,
    "turnUpdatesOffForObjectInstance": None,
    "confirmAttributeTransportationTypeChange": _of_object(ATTRIBUTE_TRANSPORTATION),
    "reportAttributeTransportationType": None,
    "confirmInteractionTransportationTypeChange": lambda callback, _: (
        (INTERACTION_TRANSPORTATION, callback.interactionClass.data),
    ),
    "reportInteractionTransportationType": None,
    # Ownership management. An owner may divest or deny, and another may ask, without having been invited to.
    "requestAttributeOwnershipAssumption": None,
    "requestDivestitureConfirmation": _of_object(DIVESTITURE),
    "attributeOwnershipAcquisitionNotification": _END_OF_ACQUISITION,
    "attributeOwnershipUnavailable": _END_OF_ACQUISITION,
    "requestAttributeOwnershipRelease": None,
    "confirmAttributeOwnershipAcquisitionCancellation": _END_OF_ACQUISITION,
    "informAttributeOwnership": None,
    "attributeIsNotOwned": None,
    "attributeIsOwnedByRTI": None,
    # Time management
    "timeRegulationEnabled": TIME,
    "timeConstrainedEnabled": TIME,
    "flushQueueGrant": TIME,
    "timeAdvanceGrant": TIME,
    "requestRetraction": None,
}
GRANTS = frozenset({"timeAdvanceGrant", "flushQueueGrant"})


class Change(NamedTuple):
    kind: str
    subjects: tuple[Subject, ...]


# An empty callback is its field's key and a length of 0.
_BY_KEY = {
    pb.CallbackRequest(**{kind: {}}).SerializeToString()[:-1]: (kind, effect)
    for kind, effect in EFFECTS.items()
    if effect is not None
}


def change_by(callback: bytes, before: Any) -> Change | None:
    """None if the serialised callback changes nothing."""
    found = _BY_KEY.get(callback[: 1 if callback[0] < 0x80 else 2])
    if found is None:
        return None
    kind, effect = found
    if isinstance(effect, tuple):
        return Change(kind, (effect,))
    return Change(kind, effect(getattr(pb.CallbackRequest.FromString(callback), kind), before))
