"""What each callback changes in the SDK's own state, and the event that it gives.

A handler may run twice for one callback, after an interrupt. It raises NotYet if it needs a look-up first.
"""

from __future__ import annotations

import struct
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any, TypeVar

from rti.client import events
from rti.client.connection.messages import read_fields
from rti.client.connection.operations import NotYet
from rti.client.objects.instance import new_record
from rti.client.objects.values import Values, values_of
from rti.client.state.federate_state import FederateState, InstanceRecord
from rti.client.state.handle_cache import KnownClass
from rti.wire import exceptions
from rti.wire.logical_time import Time


@dataclass(slots=True)
class Callback:
    data: bytes
    """The serialised CallbackRequest."""
    message: Any
    removed: InstanceRecord | None = None
    """The object that a removal has dropped, which a second run of its handler could no longer find."""


_Handler = Callable[[FederateState, Callback], events.Event | None]
_Message = TypeVar("_Message", bound=events.Message)
HANDLERS: dict[str, _Handler] = {}


def _on(*callbacks: str) -> Callable[[_Handler], _Handler]:
    def register(handler: _Handler) -> _Handler:
        HANDLERS.update(dict.fromkeys(callbacks, handler))
        return handler

    return register


def _federate(state: FederateState, handle: bytes) -> str:
    if handle not in state.handle_cache.federates:
        raise NotYet(state.handle_cache.learn_federate(handle))
    return state.handle_cache.federates[handle]


def _class(state: FederateState, kind: str, handle: bytes) -> KnownClass | None:
    classes = state.handle_cache.by_handle[kind]
    if handle not in classes:
        raise NotYet(state.handle_cache.learn_handle(kind, handle))
    return classes[handle]


def _time(state: FederateState, time: Any) -> Time:
    try:
        return state.clock.kind.decode(time.data)
    except struct.error:
        raise state.call_queue.end_garbled() from None


def make_message(kind: type[_Message], state: FederateState, callback: Callback, sender: str) -> _Message:
    """An event with the fields that all messages have."""
    event, message = kind(callback.data, state.handle_cache), callback.message
    time = getattr(message, "time", None) or getattr(message, "optionalTime", None)
    event.sender, event.time = sender, _time(state, time) if time is not None and time.data else None
    return event


def _message(kind: type[_Message], state: FederateState, callback: Callback) -> _Message:
    return make_message(kind, state, callback, _federate(state, callback.message.producingFederate.data))


def read_values(known: KnownClass, message: Any) -> Values:
    """The values of a reflection or an interaction."""
    if known.is_object_class:
        pairs = message.attributeValues.attributeHandleValue[:]
        return values_of(known, [(pair.attributeHandle.data, pair.value) for pair in pairs])
    pairs = message.parameterValues.parameterHandleValue[:]
    return values_of(known, [(pair.parameterHandle.data, pair.value) for pair in pairs])


@_on("timeAdvanceGrant")
def _grant(state: FederateState, callback: Callback) -> None:
    state.clock.grant(_time(state, callback.message.time))


@_on("flushQueueGrant")
def _flush_grant(state: FederateState, callback: Callback) -> None:
    time, state.optimistic_time = read_fields(callback.message, state.clock.kind)
    state.clock.grant(time)


@_on("timeRegulationEnabled")
def _regulating(state: FederateState, callback: Callback) -> None:
    state.clock.regulate(_time(state, callback.message.time))


@_on("timeConstrainedEnabled")
def _constrained(state: FederateState, callback: Callback) -> None:
    state.clock.constrained = True
    state.clock.grant(_time(state, callback.message.time))


@_on("connectionLost")
def _lost(state: FederateState, callback: Callback) -> None:
    state.call_queue.end(
        exceptions.NotConnected(f"the connection to the RTI was lost: {callback.message.faultDescription}")
    )


@_on("federateResigned")
def _resigned(state: FederateState, callback: Callback) -> None:
    state.call_queue.end_resigned(callback.message)


@_on("discoverObjectInstance")
def _discover(state: FederateState, callback: Callback) -> events.Event | None:
    message = callback.message
    sender = _federate(state, message.producingFederate.data)
    if (known := _class(state, "Object", message.objectClass.data)) is None:
        return None
    record = new_record(state, known, message.objectInstance.data, message.objectInstanceName)
    state.number(record, sender)
    state.add(record)
    return events.Discover(record.public, sender)


@_on("reflectAttributeValues", "reflectAttributeValuesWithTime")
def _reflect(state: FederateState, callback: Callback) -> events.Event | None:
    # None if this federate has deleted or forgotten the object while the reflection was on its way.
    if (record := state.instances.get(callback.message.objectInstance.data)) is None:
        return None
    event = _message(events.Reflect, state, callback)
    event.object, event.values = record.public, read_values(record.known, callback.message)
    return event


@_on("removeObjectInstance", "removeObjectInstanceWithTime")
def _remove(state: FederateState, callback: Callback) -> events.Event | None:
    if (record := callback.removed or state.instances.get(callback.message.objectInstance.data)) is None:
        return None
    event = _message(events.Remove, state, callback)
    event.object, callback.removed = record.public, record
    state.drop(record)
    state.release_name(record.name)
    return event


@_on("reflectBlock")
def _reflect_block(state: FederateState, callback: Callback) -> events.Event | None:
    from rti.client.objects.columns import read_block

    event = _message(events.ReflectColumns, state, callback)
    event.objects, event.columns = read_block(state, callback.message)
    return event if event.objects else None


@_on(*(f"receive{kind}Interaction{form}" for kind in ("", "Directed") for form in ("", "WithTime")))
def _receive(state: FederateState, callback: Callback) -> events.Event | None:
    message = callback.message
    if (known := _class(state, "Interaction", message.interactionClass.data)) is None:
        return None
    event = _message(events.Interaction, state, callback)
    event.name, event.full_name, event.target = known.short_name, known.name, None
    event.values = read_values(known, message)
    if hasattr(message, "objectInstance"):
        if (record := state.instances.get(message.objectInstance.data)) is None:
            return None
        event.target = record.public
    return event


@_on("requestRetraction")
def _retraction(_: FederateState, callback: Callback) -> events.Event:
    return events.Retraction(callback.message.retraction.data)


def _about_attributes(
    kind: Any, more: Callable[..., tuple[Any, ...]] | None, state: FederateState, callback: Callback
) -> Any:
    handle, attributes, *rest = read_fields(callback.message, state.clock.kind)
    if (record := state.instances.get(handle)) is None:
        return None
    names = record.known.names([attributes] if isinstance(attributes, bytes) else attributes)
    if kind is events.OwnershipAcquired:
        state.acquired(record, names)
    elif kind is events.DivestitureReady:
        state.offers.setdefault(handle, {}).update(dict.fromkeys(names, True))
    elif kind in (events.OwnershipUnavailable, events.AcquisitionCancelled):
        bids = state.bids.get(handle, {})
        bids.update(dict.fromkeys(names & bids.keys(), False))
    tag = getattr(callback.message, "userSuppliedTag", b"")
    return kind(record.public, names, tag, *(more(state, *rest) if more else ()))


def _transportation(state: FederateState, handle: bytes) -> tuple[str]:
    return (state.handle_cache.transportations.get(handle, ""),)


_ABOUT_ATTRIBUTES: dict[str, tuple[type[events.Event], Callable[..., tuple[Any, ...]] | None]] = {
    "provideAttributeValueUpdate": (events.ProvideUpdate, None),
    "attributesInScope": (events.InScope, None),
    "attributesOutOfScope": (events.OutOfScope, None),
    "turnUpdatesOnForObjectInstance": (events.UpdatesWanted, lambda _: (True, None)),
    "turnUpdatesOnForObjectInstanceWithRate": (events.UpdatesWanted, lambda _, rate: (True, rate)),
    "turnUpdatesOffForObjectInstance": (events.UpdatesWanted, lambda _: (False, None)),
    "confirmAttributeTransportationTypeChange": (events.TransportationReport, _transportation),
    "reportAttributeTransportationType": (events.TransportationReport, _transportation),
    "requestAttributeOwnershipAssumption": (events.OwnershipOffered, None),
    "requestDivestitureConfirmation": (events.DivestitureReady, None),
    "attributeOwnershipAcquisitionNotification": (events.OwnershipAcquired, None),
    "attributeOwnershipUnavailable": (events.OwnershipUnavailable, None),
    "requestAttributeOwnershipRelease": (events.ReleaseRequested, None),
    "confirmAttributeOwnershipAcquisitionCancellation": (events.AcquisitionCancelled, None),
    "informAttributeOwnership": (events.OwnerReport, lambda state, owner: (_federate(state, owner),)),
    "attributeIsNotOwned": (events.OwnerReport, lambda _: (None,)),
    "attributeIsOwnedByRTI": (events.OwnerReport, lambda _: ("",)),
}
HANDLERS.update({name: partial(_about_attributes, *how) for name, how in _ABOUT_ATTRIBUTES.items()})


@_on("confirmInteractionTransportationTypeChange", "reportInteractionTransportationType")
def _interaction_transportation(state: FederateState, callback: Callback) -> events.Event | None:
    *federate, handle, transportation = read_fields(callback.message, state.clock.kind)
    known = _class(state, "Interaction", handle)
    sender = _federate(state, federate[0]) if federate else state.name
    if known is None:
        return None
    return events.InteractionTransportationReport(known.name, sender, *_transportation(state, transportation))


def _class_wanted(kind: str, wanted: bool, state: FederateState, callback: Callback) -> events.Event | None:
    known = _class(state, kind, read_fields(callback.message, state.clock.kind)[0])
    return None if known is None else events.ClassWanted(known.name, wanted)


HANDLERS["startRegistrationForObjectClass"] = partial(_class_wanted, "Object", True)
HANDLERS["stopRegistrationForObjectClass"] = partial(_class_wanted, "Object", False)
HANDLERS["turnInteractionsOn"] = partial(_class_wanted, "Interaction", True)
HANDLERS["turnInteractionsOff"] = partial(_class_wanted, "Interaction", False)


@_on("announceSynchronizationPoint")
def _announce(state: FederateState, callback: Callback) -> events.Event:
    state.announced.add(callback.message.synchronizationPointLabel)
    return events.Announced(callback.message.synchronizationPointLabel, callback.message.userSuppliedTag)


@_on("federationSynchronized")
def _synchronized(state: FederateState, callback: Callback) -> events.Event | None:
    label, handles = read_fields(callback.message, state.clock.kind)
    failed = frozenset(_federate(state, handle) for handle in sorted(handles))
    state.announced.discard(label)
    if label not in state.reached:
        return events.Synchronized(label, failed)
    state.reached[label] = failed
    return None


def _answer(topic: str, value: Any, state: FederateState, callback: Callback) -> None:
    """A value of None stands for the callback's second argument."""
    name, *rest = read_fields(callback.message, state.clock.kind)
    if topic == "reserved" and value and state.questions.oldest(topic, name):
        state.reserved.add(name)
    state.questions.answer(topic, name, rest[0] if value is None else value)


def _federations(state: FederateState, callback: Callback) -> None:
    state.questions.answer("federations", "", read_fields(callback.message, state.clock.kind)[0])


_ANSWERS = {
    "synchronizationPointRegistrationSucceeded": ("registered", True),
    "synchronizationPointRegistrationFailed": ("registered", None),
    "objectInstanceNameReservationSucceeded": ("reserved", True),
    "objectInstanceNameReservationFailed": ("reserved", False),
    "reportFederationExecutionMembers": ("members", None),
    "requestFederationRestoreSucceeded": ("restoring", True),
    "requestFederationRestoreFailed": ("restoring", False),
}
HANDLERS.update({name: partial(_answer, *how) for name, how in _ANSWERS.items()})
HANDLERS["reportFederationExecutions"] = _federations


def _status(topic: str, state: FederateState, callback: Callback) -> None:
    rows = read_fields(callback.message, state.clock.kind)[0]
    state.questions.answer(topic, "", {_federate(state, row[0]): row[-1].name for row in rows})


HANDLERS["federationSaveStatusResponse"] = partial(_status, "save status")
HANDLERS["federationRestoreStatusResponse"] = partial(_status, "restore status")
