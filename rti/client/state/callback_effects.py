"""From callbacks to events and to the SDK's own state.

Nothing here waits. A callback that needs a look-up stays first in the inbox while the look-up is made, so
neither an interrupt nor a second waiting task can lose it or overtake it.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, Any

from rti.client import events
from rti.client.connection.callback_decoder import GRANT_START, REFLECTION_KEYS, TIME_SIZE, learn
from rti.client.connection.messages import read_fields
from rti.client.connection.operations import NotYet, Operation
from rti.client.events import Reflect
from rti.client.objects.instance import ObjectInstance
from rti.client.objects.values import Values
from rti.client.state.handle_cache import KnownClass
from rti.wire import exceptions

if TYPE_CHECKING:
    from rti.client.state.joined_federate import JoinedFederate

_Handler = Callable[["JoinedFederate", Any], events.Event | None]
_HANDLERS: dict[str, _Handler] = {}


def dispatch(member: JoinedFederate) -> Operation[None] | None:
    """Handles a run of familiar reflections and one other callback. Returns any look-up that must come first."""
    inbox, raw_callbacks, layouts = member.call_queue.inbox, member.raw_callbacks, member.layouts
    instances, senders, made = member.instances, member.handle_cache.federates, member.events
    while inbox:
        data = inbox[0]
        for cut, fixed, sender_at, time_at, places in layouts.get(len(data), ()):  # noqa: B007
            parts = cut(data)
            if parts[::2] == fixed:
                break
        else:
            return _handle(member, data)
        try:
            sender, instance = senders[parts[sender_at]], instances[parts[1]]
        except KeyError:
            return _handle(member, data, familiar=True)
        event = Reflect()
        event._source = data
        event._member = member
        event._stamp = parts[time_at] if time_at else b""
        event.sender = sender
        event.object = instance
        event.values = values = Values()
        values._class = known = instance._class
        values._places = places[known]
        values._parts = parts
        made.append(event)
        inbox.popleft()
        if raw_callbacks is not None:
            raw_callbacks.append(data)
    return None


def _handle(member: JoinedFederate, data: bytes, familiar: bool = False) -> Operation[None] | None:
    """The plain way to handle the first callback."""
    inbox = member.call_queue.inbox
    if data[:-TIME_SIZE] == GRANT_START:
        inbox.popleft()
        member.clock.grant(member.clock.kind.unpack(data[-TIME_SIZE:])[0])
    else:
        name, message = member.call_queue.read_callback(data)
        inbox.popleft()
        try:
            event = _HANDLERS[name](member, message) if name in _HANDLERS else None
        except NotYet as missing:
            inbox.appendleft(data)
            return missing.prerequisite
        if event is not None:
            member.events.append(event)
    if member.raw_callbacks is not None:
        member.raw_callbacks.append(data)
    if not familiar and data.startswith(REFLECTION_KEYS):
        learn(member.layouts, data)
    return None


def _on(*callbacks: str) -> Callable[[_Handler], _Handler]:
    def register(handler: _Handler) -> _Handler:
        _HANDLERS.update(dict.fromkeys(callbacks, handler))
        return handler

    return register


def _federate(member: JoinedFederate, handle: bytes) -> str:
    if handle not in member.handle_cache.federates:
        raise NotYet(member.handle_cache.learn_federate(handle))
    return member.handle_cache.federates[handle]


def _class(member: JoinedFederate, kind: str, handle: bytes) -> KnownClass | None:
    classes = member.handle_cache.by_handle[kind]
    if handle not in classes:
        raise NotYet(member.handle_cache.learn_handle(kind, handle))
    return classes[handle]


def _fill(event: events.Message, member: JoinedFederate, message: Any) -> None:
    event.sender = _federate(member, message.producingFederate.data)
    event._source, event._member = message, member


@_on("timeAdvanceGrant")
def _grant(member: JoinedFederate, message: Any) -> None:
    member.clock.grant(member.clock.kind.decode(message.time.data))


@_on("flushQueueGrant")
def _flush_grant(member: JoinedFederate, message: Any) -> None:
    time, member.optimistic_time = read_fields(message, member.clock.kind)
    member.clock.grant(time)


@_on("timeRegulationEnabled")
def _regulating(member: JoinedFederate, message: Any) -> None:
    member.clock.regulate(member.clock.kind.decode(message.time.data))


@_on("timeConstrainedEnabled")
def _constrained(member: JoinedFederate, message: Any) -> None:
    member.clock.constrained = True
    member.clock.grant(member.clock.kind.decode(message.time.data))


@_on("connectionLost")
def _lost(member: JoinedFederate, message: Any) -> None:
    member.call_queue.end(
        exceptions.NotConnected(f"the connection to the RTI was lost: {message.faultDescription}")
    )


@_on("federateResigned")
def _resigned(member: JoinedFederate, message: Any) -> None:
    member.call_queue.expel(message)


@_on("discoverObjectInstance")
def _discover(member: JoinedFederate, message: Any) -> events.Event | None:
    sender = _federate(member, message.producingFederate.data)
    if (known := _class(member, "Object", message.objectClass.data)) is None:
        return None
    instance = ObjectInstance(member, known, message.objectInstance.data, message.objectInstanceName)
    member.add(instance)
    return events.Discover(instance, sender)


@_on("reflectAttributeValues", "reflectAttributeValuesWithTime")
def _reflect(member: JoinedFederate, message: Any) -> events.Event | None:
    # None if this federate has deleted or forgotten the object while the reflection was on its way.
    if (instance := member.instances.get(message.objectInstance.data)) is None:
        return None
    event = Reflect()
    _fill(event, member, message)
    event.object = instance
    event._read_callback()
    return event


@_on("removeObjectInstance", "removeObjectInstanceWithTime")
def _remove(member: JoinedFederate, message: Any) -> events.Event | None:
    if (instance := member.instances.get(message.objectInstance.data)) is None:
        return None
    event = events.Remove()
    _fill(event, member, message)
    event.object = instance
    member.drop(instance)
    member.release_name(instance.name)
    return event


@_on("reflectBlock")
def _reflect_block(member: JoinedFederate, message: Any) -> events.Event | None:
    from rti.client.objects.columns import read_block

    event = events.ReflectColumns()
    _fill(event, member, message)
    event.objects, event.columns = read_block(member, message)
    return event if event.objects else None


@_on(*(f"receive{kind}Interaction{form}" for kind in ("", "Directed") for form in ("", "WithTime")))
def _receive(member: JoinedFederate, message: Any) -> events.Event | None:
    if (known := _class(member, "Interaction", message.interactionClass.data)) is None:
        return None
    event = events.Interaction()
    _fill(event, member, message)
    event._class = known
    directed = "objectInstance" in message.DESCRIPTOR.fields_by_name
    event.target = member.instances.get(message.objectInstance.data) if directed else None
    return None if directed and event.target is None else event


@_on("requestRetraction")
def _retraction(_: JoinedFederate, message: Any) -> events.Event:
    return events.Retraction(message.retraction.data)


def _about_attributes(
    kind: Any, more: Callable[..., tuple[Any, ...]] | None, member: JoinedFederate, message: Any
) -> Any:
    handle, attributes, *rest = read_fields(message, member.clock.kind)
    if (instance := member.instances.get(handle)) is None:
        return None
    names = instance._class.names([attributes] if isinstance(attributes, bytes) else attributes)
    if kind is events.OwnershipAcquired:
        instance._own(gained=names)
        instance._withdraw_offers(names)
    elif kind is events.DivestitureReady:
        member.offers.setdefault(handle, {}).update(dict.fromkeys(names, True))
    if kind in (events.OwnershipAcquired, events.OwnershipUnavailable, events.AcquisitionCancelled):
        member.bids.get(handle, set()).difference_update(names)
    return kind(
        instance, names, getattr(message, "userSuppliedTag", b""), *(more(member, *rest) if more else ())
    )


def _transportation(member: JoinedFederate, handle: bytes) -> tuple[str]:
    return (member.handle_cache.transportations.get(handle, ""),)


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
    "informAttributeOwnership": (events.OwnerReport, lambda member, owner: (_federate(member, owner),)),
    "attributeIsNotOwned": (events.OwnerReport, lambda _: (None,)),
    "attributeIsOwnedByRTI": (events.OwnerReport, lambda _: ("",)),
}
_HANDLERS.update({name: partial(_about_attributes, *how) for name, how in _ABOUT_ATTRIBUTES.items()})


@_on("confirmInteractionTransportationTypeChange", "reportInteractionTransportationType")
def _interaction_transportation(member: JoinedFederate, message: Any) -> events.Event | None:
    *federate, handle, transportation = read_fields(message, member.clock.kind)
    known = _class(member, "Interaction", handle)
    sender = _federate(member, federate[0]) if federate else member.name
    if known is None:
        return None
    return events.InteractionTransportationReport(
        known.name, sender, *_transportation(member, transportation)
    )


def _class_wanted(kind: str, wanted: bool, member: JoinedFederate, message: Any) -> events.Event | None:
    known = _class(member, kind, read_fields(message, member.clock.kind)[0])
    return None if known is None else events.ClassWanted(known.name, wanted)


_HANDLERS["startRegistrationForObjectClass"] = partial(_class_wanted, "Object", True)
_HANDLERS["stopRegistrationForObjectClass"] = partial(_class_wanted, "Object", False)
_HANDLERS["turnInteractionsOn"] = partial(_class_wanted, "Interaction", True)
_HANDLERS["turnInteractionsOff"] = partial(_class_wanted, "Interaction", False)


@_on("announceSynchronizationPoint")
def _announce(member: JoinedFederate, message: Any) -> events.Event:
    member.announced.add(message.synchronizationPointLabel)
    return events.Announced(message.synchronizationPointLabel, message.userSuppliedTag)


@_on("federationSynchronized")
def _synchronized(member: JoinedFederate, message: Any) -> events.Event | None:
    label, handles = read_fields(message, member.clock.kind)
    failed = frozenset(_federate(member, handle) for handle in sorted(handles))
    member.announced.discard(label)
    if label not in member.reached:
        return events.Synchronized(label, failed)
    member.reached[label] = failed
    return None


def _answer(topic: str, value: Any, member: JoinedFederate, message: Any) -> None:
    """A value of None stands for the callback's second argument."""
    name, *rest = read_fields(message, member.clock.kind)
    if member.answer(topic, name, rest[0] if value is None else value) and topic == "reserved" and value:
        member.reserved.add(name)


def _federations(member: JoinedFederate, message: Any) -> None:
    member.answer("federations", "", read_fields(message, member.clock.kind)[0])


_ANSWERS = {
    "synchronizationPointRegistrationSucceeded": ("registered", True),
    "synchronizationPointRegistrationFailed": ("registered", None),
    "objectInstanceNameReservationSucceeded": ("reserved", True),
    "objectInstanceNameReservationFailed": ("reserved", False),
    "reportFederationExecutionMembers": ("members", None),
    "requestFederationRestoreSucceeded": ("restoring", True),
    "requestFederationRestoreFailed": ("restoring", False),
}
_HANDLERS.update({name: partial(_answer, *how) for name, how in _ANSWERS.items()})
_HANDLERS["reportFederationExecutions"] = _federations


def _status(topic: str, member: JoinedFederate, message: Any) -> None:
    rows = read_fields(message, member.clock.kind)[0]
    member.answer(topic, "", {_federate(member, row[0]): row[-1].name for row in rows})


_HANDLERS.update(
    federationSaveStatusResponse=partial(_status, "save status"),
    federationRestoreStatusResponse=partial(_status, "restore status"),
    initiateFederateSave=lambda member, message: member.saving.save(message.label),
    initiateFederateSaveWithTime=lambda member, message: member.saving.save(message.label),
    federationSaved=lambda member, _: member.saving.end_save(None),
    federationNotSaved=lambda member, message: member.saving.end_save(message),
    federationRestoreBegun=lambda member, _: member.saving.begin_restore(),
    initiateFederateRestore=lambda member, message: member.saving.restore(
        message.label, message.federateName
    ),
    federationRestored=lambda member, _: member.saving.end_restore(None),
    federationNotRestored=lambda member, message: member.saving.end_restore(message),
)
