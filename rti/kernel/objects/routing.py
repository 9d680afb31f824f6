"""Works out the routes of updates and interactions, checking the sender's rights on the way."""

from collections.abc import Container, Iterator, Sequence
from typing import NamedTuple

from rti.kernel import arguments, traffic
from rti.kernel.catalog import InteractionClassEntry
from rti.kernel.declaration import interests
from rti.kernel.encoding import origin_fields
from rti.kernel.objects.route_cache import keep
from rti.kernel.state import Copy, Federate, Federation, Instance, Region, Route, RouteTable


class Shape(NamedTuple):
    """All that makes one receiver's copy of a message differ from another's."""

    subject_class: bytes
    positions: tuple[int, ...] | None
    """Which of the values that were sent it holds; None for all."""
    ordered: bool
    """Whether it prefers timestamp order."""
    constrained: bool
    transportation: bytes
    tailored: bool = False
    """It conveys regions or is reduced in rate, so it is made anew for each receiver."""


_Receivers = dict[Shape, list[Federate]]


def update_route(sender: Federate, handle: bytes, attributes: tuple[bytes, ...]) -> Route:
    instance, entry = arguments.known_instance(sender, handle)
    if instance.routes is None:
        instance.routes = _table_for(sender.federation, instance)
    route = instance.routes.get((sender, attributes))
    if route is None:
        arguments.check_attributes(entry, attributes)
        arguments.check_owned(sender, instance, attributes)
        route = instance.routes[sender, attributes] = keep(_new_update_route(sender, instance, attributes))
    return route


def _table_for(federation: Federation, instance: Instance) -> RouteTable:
    owners = [(attribute, *ownership[:3]) for attribute, ownership in instance.ownerships.items()]
    signature = (instance.object_class, tuple(owners), tuple(instance.views), tuple(instance.views.values()))
    return federation.route_tables.setdefault(signature, RouteTable())


def _new_update_route(sender: Federate, instance: Instance, attributes: tuple[bytes, ...]) -> Route:
    lanes: dict[tuple[bool, bytes], list[int]] = {}
    for position, attribute in enumerate(attributes):
        ownership = instance.ownerships[attribute]
        lanes.setdefault((ownership.timestamp_order, ownership.transportation), []).append(position)
    receivers: _Receivers = {}
    for (ordered, transportation), positions in lanes.items():
        reducible = not sender.federation.catalog.transportations[transportation].reliable
        for receiver, known_class, wanted in _audience(sender, instance):
            chosen = tuple(position for position in positions if attributes[position] in wanted)
            if not chosen:
                continue
            subscribed = receiver.subscribed.get(known_class, {})
            reduced = reducible and any(terms.rate for each in subscribed.values() for terms in each.values())
            subset = None if len(chosen) == len(attributes) else chosen
            tailored = reduced or conveys(receiver)
            shape = Shape(known_class, subset, ordered, receiver.clock.constrained, transportation, tailored)
            receivers.setdefault(shape, []).append(receiver)
    transportations = sorted({transportation for _, transportation in lanes})
    ordered = any(ordered for ordered, _ in lanes)
    copies = _copies(sender, receivers)
    parties = traffic.parties(sender, (receiver for copy in copies for receiver in copy.receivers))
    return Route(sender, traffic.UPDATE, instance.object_class, transportations, ordered, copies, parties)


def _audience(sender: Federate, instance: Instance) -> Iterator[tuple[Federate, bytes, Container[bytes]]]:
    federation = sender.federation
    if federation.switches.get("delaySubscriptionEvaluation"):
        for receiver in federation.federates.values():
            if receiver is not sender and _decides_at_delivery(receiver):
                yield receiver, instance.object_class, instance.ownerships
    for receiver, view in instance.views.items():
        if receiver is not sender and not _decides_at_delivery(receiver):
            yield receiver, view.known_class, view.scope


def _decides_at_delivery(receiver: Federate) -> bool:
    """Such a federate is sent everything, since it may subscribe before the message is due."""
    return receiver.clock.constrained and receiver.federation.switches.get(
        "delaySubscriptionEvaluation", False
    )


def conveys(receiver: Federate) -> bool:
    return receiver.switches.get("conveyRegionDesignatorSets", False)


def interaction_route(
    sender: Federate,
    entry: InteractionClassEntry,
    parameters: tuple[bytes, ...],
    regions: Sequence[Region] | None,
) -> Route:
    """No regions means the default region; an empty list reaches nobody."""
    receivers: dict[Federate, bytes] = {}
    for receiver in sender.federation.federates.values() if regions is None or regions else ():
        subscribed = receiver.subscribed_interactions
        classes = [handle for handle in entry.lineage if handle in subscribed]
        met = [handle for handle in classes if interests.matching_terms(subscribed[handle], regions or ())]
        if met == classes and _decides_at_delivery(receiver):
            receivers[receiver] = entry.handle
        elif met:
            receivers[receiver] = met[0]
    return _route_to(sender, traffic.INTERACTION, entry, parameters, receivers, with_regions=bool(regions))


def directed_route(
    sender: Federate, entry: InteractionClassEntry, parameters: tuple[bytes, ...], instance: Instance
) -> Route:
    receivers = {}
    for receiver in instance.views:
        if _decides_at_delivery(receiver):
            receivers[receiver] = entry.handle
        elif handle := directed_class(receiver, entry, instance):
            receivers[receiver] = handle
    return _route_to(sender, traffic.DIRECTED, entry, parameters, receivers, with_regions=False)


def directed_class(
    receiver: Federate, entry: InteractionClassEntry, instance: Instance, *, owned_when_sent: bool = False
) -> bytes | None:
    """The class at which a federate that knows the instance receives an interaction directed at it."""
    owner = owned_when_sent or any(ownership.owner is receiver for ownership in instance.ownerships.values())
    subscribed = {
        handle
        for object_class in receiver.federation.catalog.object_classes[instance.object_class].lineage
        for handle, universally in receiver.subscribed_directed.get(object_class, {}).items()
        if universally or owner
    }
    return interests.closest(entry.lineage, subscribed)


def _route_to(
    sender: Federate,
    kind: str,
    entry: InteractionClassEntry,
    parameters: tuple[bytes, ...],
    received_classes: dict[Federate, bytes],
    *,
    with_regions: bool,
) -> Route:
    arguments.check_parameters(entry, parameters)
    ordered = sender.interaction_orders.get(entry.handle, entry.timestamp_order)
    transportation = sender.interaction_transportations.get(entry.handle, entry.transportation)
    receivers: _Receivers = {}
    for receiver, handle in received_classes.items():
        if receiver is not sender:
            known = sender.federation.catalog.interaction_classes[handle].parameters
            chosen = tuple(position for position, parameter in enumerate(parameters) if parameter in known)
            subset = None if len(chosen) == len(parameters) else chosen
            tailored = with_regions and conveys(receiver)
            shape = Shape(handle, subset, ordered, receiver.clock.constrained, transportation, tailored)
            receivers.setdefault(shape, []).append(receiver)
    return Route(sender, kind, entry.handle, [transportation], ordered, _copies(sender, receivers))


def _copies(sender: Federate, receivers: _Receivers) -> list[Copy]:
    return [
        Copy(
            shape.subject_class,
            shape.positions,
            shape.ordered,
            shape.transportation,
            shape.tailored,
            origin_fields(shape.transportation, sender.handle),
            group,
        )
        for shape, group in receivers.items()
    ]
