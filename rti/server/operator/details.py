"""Describes one federate in full: where it runs, and what it has declared."""

from collections.abc import Iterable, Iterator
from typing import Any

from rti.kernel.state import Federate, Interest
from rti.server.operator.shown_values import without_root
from rti.wire.generated.operator_pb2 import FederateDetails, FederateStatus
from rti.wire.handles import to_number

Declaration = FederateDetails.Declaration


def describe_details(federate: Federate, status: FederateStatus) -> FederateDetails:
    federation = federate.federation
    known = [it for it in federation.instances.values() if federate in it.views and not it.deleted]
    return FederateDetails(
        federation=federation.name,
        status=status,
        handle=to_number(federate.handle),
        host=federate.connection.address if federate.connection else "",
        asynchronous_delivery=federate.clock.asynchronous,
        publications=_in_order(_publications(federate)),
        subscriptions=_in_order(_subscriptions(federate)),
        known_objects=len(known),
        owned_objects=sum(
            any(it.owner is federate for it in instance.ownerships.values()) for instance in known
        ),
        regions=sum(region.owner is federate for region in federation.regions.values()),
    )


def _in_order(declarations: Iterable[Declaration]) -> list[Declaration]:
    return sorted(declarations, key=lambda it: (it.kind != "object", it.kind != "interaction", it.name))


def _publications(federate: Federate) -> Iterator[Declaration]:
    yield from (_of_object(federate, handle, attributes) for handle, attributes in federate.published.items())
    yield from (_of_interaction(federate, handle) for handle in federate.published_interactions)
    yield from (_of_directed(federate, *pair) for pair in federate.published_directed.items() if pair[1])


def _subscriptions(federate: Federate) -> Iterator[Declaration]:
    for handle, interests in federate.subscribed.items():
        yield _of_object(federate, handle, interests, **_terms(interests.values()))
    for handle, interest in federate.subscribed_interactions.items():
        yield _of_interaction(federate, handle, **_terms([interest]))
    yield from (_of_directed(federate, *pair) for pair in federate.subscribed_directed.items() if pair[1])


def _terms(interests: Iterable[Interest]) -> dict[str, Any]:
    pairs = [pair for interest in interests for pair in interest.items()]
    return {
        "passive": bool(pairs) and all(terms.passive for _, terms in pairs),
        "regions": len({region for region, _ in pairs if region is not None}),
        "rates": sorted({terms.rate for _, terms in pairs if terms.rate}),
    }


def _of_object(federate: Federate, handle: bytes, attributes: Iterable[bytes], **terms: Any) -> Declaration:
    entry, chosen = federate.federation.catalog.object_classes[handle], set(attributes)
    members = [attribute.name for key, attribute in entry.attributes.items() if key in chosen]
    return Declaration(kind="object", name=without_root(entry.name), members=members, **terms)


def _of_interaction(federate: Federate, handle: bytes, **terms: Any) -> Declaration:
    name = federate.federation.catalog.interaction_classes[handle].name
    return Declaration(kind="interaction", name=without_root(name), **terms)


def _of_directed(federate: Federate, handle: bytes, interactions: Iterable[bytes]) -> Declaration:
    catalog = federate.federation.catalog
    members = sorted(without_root(catalog.interaction_classes[each].name) for each in interactions)
    name = without_root(catalog.object_classes[handle].name)
    return Declaration(kind="directed interaction", name=name, members=members)
