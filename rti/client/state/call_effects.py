"""What a successful call changes in the SDK's own state, whether made by name or by the ambassador."""

from __future__ import annotations

from collections.abc import Callable, Collection
from functools import partial
from typing import TYPE_CHECKING, Any

from rti.client.connection.call_encoder import ADVANCE_SERVICES
from rti.client.connection.messages import as_time
from rti.client.objects.instance import NOTHING, ObjectInstance
from rti.client.state.handle_cache import PRIVILEGE_TO_DELETE, KnownClass

if TYPE_CHECKING:
    from rti.client.state.joined_federate import JoinedFederate

_Arguments = tuple[Any, ...]
_Mirror = Callable[["JoinedFederate", _Arguments, Any], None]

MIRRORS: dict[str, _Mirror] = {}
"""By service. Each takes the call's arguments and its result."""


def _after(*services: str) -> Callable[[_Mirror], _Mirror]:
    def register(mirror: _Mirror) -> _Mirror:
        MIRRORS.update(dict.fromkeys(services, mirror))
        return mirror

    return register


@_after("publishObjectClassAttributes")
def _publish(member: JoinedFederate, arguments: _Arguments, _: None) -> None:
    if (known := member.handle_cache.by_handle["Object"].get(arguments[0])) and arguments[1]:
        names = {*(known.published or [PRIVILEGE_TO_DELETE]), *known.names(arguments[1])}
        known.published = {name: field for name, field in known.fields.items() if name in names}


@_after("unpublishObjectClass", "unpublishObjectClassAttributes")
def _unpublish(member: JoinedFederate, arguments: _Arguments, _: None) -> None:
    if (known := member.handle_cache.by_handle["Object"].get(arguments[0])) and known.published:
        lost = known.names(arguments[1]) if len(arguments) > 1 else frozenset(known.fields)
        if lost & known.published.keys() and known.published.keys() - lost == {PRIVILEGE_TO_DELETE}:
            lost |= {PRIVILEGE_TO_DELETE}  # The implied publication goes with the last of the others.
        known.published = {name: field for name, field in known.published.items() if name not in lost} or None
        disown(member, known, lost)


def disown(member: JoinedFederate, known: KnownClass, lost: Collection[str]) -> None:
    for instance in member.instances.values():
        if instance._class is known and not instance._owned.keys().isdisjoint(lost):
            instance._own(lost=lost)


def _declare_interaction(published: bool, member: JoinedFederate, arguments: _Arguments, _: None) -> None:
    if known := member.handle_cache.by_handle["Interaction"].get(arguments[0]):
        known.published = known.fields if published else None


MIRRORS["publishInteractionClass"] = partial(_declare_interaction, True)
MIRRORS["unpublishInteractionClass"] = partial(_declare_interaction, False)


@_after(*(f"registerObjectInstance{form}" for form in ("", "WithName", "WithRegions", "WithNameAndRegions")))
def _register(member: JoinedFederate, arguments: _Arguments, handle: bytes) -> None:
    if known := member.handle_cache.by_handle["Object"].get(arguments[0]):
        name = arguments[-1] if isinstance(arguments[-1], str) else ""
        instance = ObjectInstance(member, known, handle, name)
        member.add(instance, known.published or NOTHING)
        # Asked here, so that the object gets its name even if whoever registered it has been cancelled.
        if not name:
            member.call_queue.submit("getObjectInstanceName", handle, effect=partial(_name, instance))


def _name(instance: ObjectInstance, name: str) -> None:
    instance.name = name
    if not instance.deleted:
        instance._member.objects[name] = instance


@_after("deleteObjectInstance", "deleteObjectInstanceWithTime", "localDeleteObjectInstance")
def _delete(member: JoinedFederate, arguments: _Arguments, _: object) -> None:
    if instance := member.instances.get(arguments[0]):
        member.drop(instance)


@_after(
    "unconditionalAttributeOwnershipDivestiture",
    "confirmDivestiture",
    "attributeOwnershipDivestitureIfWanted",
)
def _divest(member: JoinedFederate, arguments: _Arguments, divested: frozenset[bytes] | None) -> None:
    if instance := member.instances.get(arguments[0]):
        instance._own(lost=instance._class.names(arguments[1] if divested is None else divested))


@_after("enableTimeRegulation", "modifyLookahead")
def _set_lookahead(member: JoinedFederate, arguments: _Arguments, _: None) -> None:
    member.clock.set_lookahead(arguments[0])


@_after("disableTimeRegulation")
def _stop_regulating(member: JoinedFederate, *_: object) -> None:
    member.clock.regulate(None)


@_after("disableTimeConstrained")
def _stop_being_constrained(member: JoinedFederate, *_: object) -> None:
    member.clock.constrained = False


@_after("changeAttributeOrderType", "changeDefaultAttributeOrderType", "changeInteractionOrderType")
def _reorder(member: JoinedFederate, *_: object) -> None:
    member.clock.reordered = True


@_after("requestFederationSave")
def _request_save(member: JoinedFederate, arguments: _Arguments, _: None) -> None:
    # An earlier save may have ended while this request was held up.
    member.saving.outcome = None
    member.saving.label = arguments[0]


def _advance(service: str, member: JoinedFederate, arguments: _Arguments, _: None) -> None:
    member.clock.ask(service, as_time(arguments[0], member.clock.kind))


MIRRORS.update({service: partial(_advance, service) for service in ADVANCE_SERVICES})
