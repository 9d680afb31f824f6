"""Counts who sends what to whom.

A send only adds one to its cached route. Routes are added up when somebody asks, or when they are dropped.
"""

from __future__ import annotations

from collections.abc import Iterable

from rti.kernel.state import Federate, Federation, Flow, Instance, Route

UPDATE = "update"
INTERACTION = "interaction"
DIRECTED = "directed interaction"
_UPDATER, _REFLECTOR = b"u", b"r"
_MOST_SHARED_PARTIES = 4096


def add_up(federation: Federation, route: Route) -> None:
    traffic, sender, kind = federation.traffic, route.sender.handle, route.kind
    sent_class = route.subject_class
    flows = [Flow(sender, b"", kind, sent_class, handle, sent_class) for handle in route.transportations]
    flows += [
        Flow(sender, receiver.handle, kind, copy.subject_class, copy.transportation, sent_class)
        for copy in route.copies
        for receiver in copy.receivers
    ]
    for flow in flows:
        traffic[flow] = traffic.get(flow, 0) + route.uses
    route.uses = 0


def parties(sender: Federate, receivers: Iterable[Federate]) -> frozenset[bytes]:
    """Those who take part in an update, each as a role and a handle."""
    return _shared(
        sender.federation, [_UPDATER + sender.handle, *(_REFLECTOR + each.handle for each in receivers)]
    )


def count_parties(route: Route, instance: Instance) -> None:
    """Counts the instance for those who update or reflect it for the first time.

    Equal sets are one object, so a send need only call this when the route's set is not the instance's.
    """
    federation = route.sender.federation
    if route.parties <= instance.parties:
        return
    for party in route.parties - instance.parties:
        federate = federation.federates[party[1:]]
        counts = federate.updated if party.startswith(_UPDATER) else federate.reflected
        counts[instance.object_class] = counts.get(instance.object_class, 0) + 1
    instance.parties = (
        _shared(federation, instance.parties | route.parties) if instance.parties else route.parties
    )


def _shared(federation: Federation, given: Iterable[bytes]) -> frozenset[bytes]:
    if len(federation.shared_parties) > _MOST_SHARED_PARTIES:
        federation.shared_parties.clear()
    joined = frozenset(party for party in given if party[1:] in federation.federates)
    return federation.shared_parties.setdefault(joined, joined)


def catch_up(federation: Federation) -> None:
    for route in federation.live_routes:
        if route.uses:
            add_up(federation, route)


def totals(federation: Federation) -> dict[Flow, int]:
    """Messages since each federate joined, as routed: before retraction, rate reduction or dropping."""
    catch_up(federation)
    return dict(sorted(federation.traffic.items()))


def member_left(federate: Federate) -> None:
    """Drops the federate's lines; what others received from it is kept under no sender."""
    federation, kept = federate.federation, dict[Flow, int]()
    for flow, count in totals(federation).items():
        if (flow.receiver or flow.sender) != federate.handle:
            line = flow._replace(sender=b"") if flow.sender == federate.handle else flow
            kept[line] = kept.get(line, 0) + count
    federation.traffic = kept
