"""Works out the routes of updates and interactions, checking the sender's rights on the way."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from rti.kernel import arguments, traffic
from rti.kernel.catalog import InteractionClassEntry, ObjectClassEntry
from rti.kernel.declaration import interests
from rti.kernel.encoding import origin_fields
from rti.kernel.objects.route_cache import keep
from rti.kernel.objects.routes import Copy, Route, RouteTable, UpdateRoutes
from rti.kernel.state import Federate, Instance, Region
from rti.wire import exceptions
from rti.wire import messages as pb
from rti.wire.handles import to_handle, to_number


class _Shape(NamedTuple):
    """All that makes one receiver's copy of a message differ from another's: the first fields of a Copy."""

    subject_class: bytes
    members: frozenset[int] | None
    ordered: bool
    constrained: bool
    transportation: bytes
    conveys_regions: bool
    reduced: bool = False


_Receivers = dict[_Shape, list[Federate]]


def update_route(sender: Federate, handle: bytes, attributes: Sequence[bytes]) -> Route[Federate]:
    instance, entry = arguments.known_instance(sender, handle)
    arguments.check_attributes(entry, attributes)
    arguments.check_owned(sender, instance, attributes)
    table = _table_of(sender, instance)
    routes = table.updates.get(sender) or UpdateRoutes(_groups(sender, instance, entry))
    touched = tuple({routes.groups[to_number(attribute)]: None for attribute in attributes})
    if touched not in routes.by_groups:
        sent = [to_handle(each) for group in touched for each, its in routes.groups.items() if its == group]
        route = keep(_new_update_route(sender, instance, sent))
        # Keeping it may have emptied the table, along with every other.
        if sender not in table.updates:
            routes = table.updates[sender] = UpdateRoutes(routes.groups)
        routes.by_groups[touched] = route
    return routes.by_groups[touched]


def _table_of(sender: Federate, instance: Instance) -> RouteTable[Federate]:
    if instance.routes is None:
        owners = [(key, *each[:3], bool(each.regions)) for key, each in instance.ownerships.items()]
        views = instance.views
        signature = (instance.object_class, tuple(owners), tuple(views), tuple(views.values()))
        tables = sender.federation.route_tables
        instance.routes = tables.get(signature) or tables.setdefault(signature, RouteTable())
    return instance.routes


def _lanes(instance: Instance, attributes: Iterable[bytes]) -> dict[tuple[bool, bytes], set[bytes]]:
    """The attributes by order and transportation. An update becomes one reflection for each lane."""
    lanes: dict[tuple[bool, bytes], set[bytes]] = {}
    for attribute in attributes:
        ownership = instance.ownerships[attribute]
        lanes.setdefault((ownership.timestamp_order, ownership.transportation), set()).add(attribute)
    return lanes


def _groups(sender: Federate, instance: Instance, entry: ObjectClassEntry) -> dict[int, int]:
    owned = [
        key for key, each in instance.ownerships.items() if each.owner is sender and key in entry.attributes
    ]
    groups = list(_lanes(instance, owned).values())
    for scope in {view.scope for view in instance.views.values() if view.scope}:
        groups = [part for group in groups for part in (group & scope, group - scope) if part]
    return {to_number(attribute): number for number, group in enumerate(groups) for attribute in group}


def _new_update_route(sender: Federate, instance: Instance, attributes: list[bytes]) -> Route[Federate]:
    lanes = _lanes(instance, attributes)
    receivers: _Receivers = {}
    for (ordered, transportation), lane in lanes.items():
        reducible = not sender.federation.catalog.transportations[transportation].reliable
        placed = any(instance.ownerships[attribute].regions for attribute in lane)
        for receiver, known_class, wanted in _audience(sender, instance):
            chosen = lane.intersection(wanted)
            if not chosen:
                continue
            subscribed = receiver.subscribed.get(known_class, {})
            shape = _Shape(
                known_class,
                None if len(chosen) == len(attributes) else frozenset(map(to_number, chosen)),
                ordered,
                receiver.clock.constrained,
                transportation,
                placed and _conveys(receiver),
                reducible and any(terms.rate for each in subscribed.values() for terms in each.values()),
            )
            receivers.setdefault(shape, []).append(receiver)
    transportations = sorted({transportation for _, transportation in lanes})
    ordered = any(ordered for ordered, _ in lanes)
    copies = _copies(sender, receivers)
    parties = traffic.parties(sender, (receiver for copy in copies for receiver in copy.receivers))
    return Route(sender, traffic.UPDATE, instance.object_class, transportations, ordered, copies, parties)


def _audience(sender: Federate, instance: Instance) -> Iterator[tuple[Federate, bytes, Iterable[bytes]]]:
    for receiver in sender.federation.federates.values():
        if receiver is not sender and _decides_at_delivery(receiver):
            yield receiver, instance.object_class, instance.ownerships
    for receiver, view in instance.views.items():
        if receiver is not sender and not _decides_at_delivery(receiver):
            yield receiver, view.known_class, view.scope


def _decides_at_delivery(receiver: Federate) -> bool:
    """Such a federate is sent everything, since it may subscribe before the message is due."""
    return receiver.clock.constrained and receiver.delays_subscriptions


def _conveys(receiver: Federate) -> bool:
    return receiver.switches.get("conveyRegionDesignatorSets", False)


def sent_interaction_route(
    sender: Federate, handle: bytes, parameters: Sequence[bytes], region_set: bytes | None
) -> Route[Federate]:
    """`region_set` is a serialised RegionHandleSet, if the interaction is sent with regions."""
    given = None if region_set is None else pb.RegionHandleSet.FromString(region_set)
    entry, regions = arguments.published_interaction(sender, handle), None
    if given is not None:
        regions = arguments.own_regions(sender, given)
        arguments.check_usable(sender, regions, entry)
    route = keep(interaction_route(sender, entry, parameters, regions))
    if region_set is None:
        sender.interaction_routes[handle] = route
    else:
        sender.region_routes[handle, region_set] = route
    return route


def interaction_route(
    sender: Federate,
    entry: InteractionClassEntry,
    parameters: Sequence[bytes],
    regions: Sequence[Region] | None,
) -> Route[Federate]:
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
    return _route_to(sender, traffic.INTERACTION, entry, parameters, receivers, tuple(regions or ()))


def directed_route(
    sender: Federate, sent_class: bytes, parameters: Sequence[bytes], target: bytes
) -> Route[Federate]:
    entry = arguments.interaction_class(sender, sent_class)
    instance, known = arguments.known_instance(sender, target)
    if not any(sent_class in sender.published_directed.get(handle, ()) for handle in known.lineage):
        raise exceptions.InteractionClassNotPublished(
            f"{sender.name!r} must publish {entry.name} as a directed interaction of {known.name} first"
        )
    receivers = {}
    for receiver in instance.views:
        if _decides_at_delivery(receiver):
            receivers[receiver] = entry.handle
        elif handle := directed_class(receiver, entry, instance):
            receivers[receiver] = handle
    route = keep(_route_to(sender, traffic.DIRECTED, entry, parameters, receivers, ()))
    _table_of(sender, instance).directed[sender, sent_class] = route
    return route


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
    parameters: Sequence[bytes],
    received_classes: dict[Federate, bytes],
    regions: tuple[Region, ...],
) -> Route[Federate]:
    arguments.check_parameters(entry, parameters)
    ordered = sender.interaction_orders.get(entry.handle, entry.timestamp_order)
    transportation = sender.interaction_transportations.get(entry.handle, entry.transportation)
    receivers: _Receivers = {}
    for receiver, handle in received_classes.items():
        if receiver is not sender:
            known = sender.federation.catalog.interaction_classes[handle].parameters
            members = None if len(known) == len(entry.parameters) else frozenset(map(to_number, known))
            conveys_regions = bool(regions) and _conveys(receiver)
            shape = _Shape(
                handle, members, ordered, receiver.clock.constrained, transportation, conveys_regions
            )
            receivers.setdefault(shape, []).append(receiver)
    copies = _copies(sender, receivers, directed=kind == traffic.DIRECTED)
    allowed = frozenset(map(to_number, entry.parameters))
    return Route(
        sender, kind, entry.handle, [transportation], ordered, copies, parameters=allowed, regions=regions
    )


def _copies(sender: Federate, receivers: _Receivers, *, directed: bool = False) -> list[Copy[Federate]]:
    return [
        Copy(*shape, origin_fields(shape.transportation, sender.handle, directed=directed), group)
        for shape, group in receivers.items()
    ]
