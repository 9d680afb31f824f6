"""What a successful call changes in the SDK's own state, whether made by name or by the ambassador."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

from rti.client.connection.call_encoder import ADVANCES
from rti.client.connection.messages import as_time
from rti.client.objects.instance import new_record
from rti.client.state.federate_state import NOTHING, FederateState, InstanceRecord
from rti.client.state.handle_cache import PRIVILEGE_TO_DELETE

_Arguments = tuple[Any, ...]
_Mirror = Callable[[FederateState, _Arguments, Any], None]

MIRRORS: dict[str, _Mirror] = {}
"""By service. Each takes the call's arguments and its result, and may run twice."""


def _after(*services: str) -> Callable[[_Mirror], _Mirror]:
    def register(mirror: _Mirror) -> _Mirror:
        MIRRORS.update(dict.fromkeys(services, mirror))
        return mirror

    return register


@_after("publishObjectClassAttributes")
def _publish(state: FederateState, arguments: _Arguments, _: None) -> None:
    if (known := state.handle_cache.by_handle["Object"].get(arguments[0])) and arguments[1]:
        names = {*(known.published or [PRIVILEGE_TO_DELETE]), *known.names(arguments[1])}
        known.published = {name: field for name, field in known.fields.items() if name in names}
        known.unpublished -= names


@_after("unpublishObjectClass", "unpublishObjectClassAttributes")
def _unpublish(state: FederateState, arguments: _Arguments, _: None) -> None:
    if (known := state.handle_cache.by_handle["Object"].get(arguments[0])) and known.published:
        lost = known.names(arguments[1]) if len(arguments) > 1 else frozenset(known.fields)
        if lost & known.published.keys() and known.published.keys() - lost == {PRIVILEGE_TO_DELETE}:
            lost |= {PRIVILEGE_TO_DELETE}  # It is unpublished with the last other attribute.
        known.unpublished |= lost
        for record in state.instances.values():
            if record.known is known and not record.owned.keys().isdisjoint(lost):
                state.own(record, lost=lost)
        known.published = {name: field for name, field in known.published.items() if name not in lost} or None


def _declare_interaction(published: bool, state: FederateState, arguments: _Arguments, _: None) -> None:
    if known := state.handle_cache.by_handle["Interaction"].get(arguments[0]):
        known.published = known.fields if published else None


MIRRORS["publishInteractionClass"] = partial(_declare_interaction, True)
MIRRORS["unpublishInteractionClass"] = partial(_declare_interaction, False)


@_after(*(f"registerObjectInstance{form}" for form in ("", "WithName", "WithRegions", "WithNameAndRegions")))
def _register(state: FederateState, arguments: _Arguments, handle: bytes) -> None:
    if known := state.handle_cache.by_handle["Object"].get(arguments[0]):
        name = arguments[-1] if isinstance(arguments[-1], str) else ""
        record = new_record(state, known, handle, name)
        state.number(record, "")
        state.add(record, known.published or NOTHING)
        # Asked here, so that the object gets its name even if whoever registered it has been cancelled.
        if not name:
            state.call_queue.submit("getObjectInstanceName", handle, effect=partial(_name, state, record))


def _name(state: FederateState, record: InstanceRecord, name: str) -> None:
    record.name = name
    if not record.deleted:
        state.objects[name] = record.public


@_after("deleteObjectInstance", "deleteObjectInstanceWithTime", "localDeleteObjectInstance")
def _delete(state: FederateState, arguments: _Arguments, _: object) -> None:
    if record := state.instances.get(arguments[0]):
        state.drop(record)


@_after(
    "unconditionalAttributeOwnershipDivestiture",
    "confirmDivestiture",
    "attributeOwnershipDivestitureIfWanted",
)
def _divest(state: FederateState, arguments: _Arguments, divested: frozenset[bytes] | None) -> None:
    if record := state.instances.get(arguments[0]):
        state.own(record, lost=record.known.names(arguments[1] if divested is None else divested))


@_after("enableTimeRegulation", "modifyLookahead")
def _set_lookahead(state: FederateState, arguments: _Arguments, _: None) -> None:
    state.clock.set_lookahead(arguments[0])


@_after("disableTimeRegulation")
def _stop_regulating(state: FederateState, *_: object) -> None:
    state.clock.regulate(None)


@_after("disableTimeConstrained")
def _stop_being_constrained(state: FederateState, *_: object) -> None:
    state.clock.constrained = False


@_after("changeAttributeOrderType", "changeDefaultAttributeOrderType", "changeInteractionOrderType")
def _reorder(state: FederateState, *_: object) -> None:
    state.clock.reordered = True


@_after("requestFederationSave")
def _request_save(state: FederateState, arguments: _Arguments, _: None) -> None:
    # An earlier save may have ended while this request was held up.
    state.saving.outcome = None
    state.saving.label = arguments[0]


def _advance(service: str, state: FederateState, arguments: _Arguments, _: None) -> None:
    state.clock.ask(service, as_time(arguments[0], state.clock.kind))


MIRRORS.update({service: partial(_advance, service) for service in ADVANCES})
