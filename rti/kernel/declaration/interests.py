"""What a federate's subscriptions mean for one attribute or interaction."""

from collections.abc import Container, Iterable, Sequence

from rti.kernel.state import Federate, Instance, Interest, Region, Terms


def closest(lineage: Iterable[bytes], subscribed: Container[bytes]) -> bytes | None:
    """The class at which a subscriber discovers an object, or receives an interaction."""
    for handle in lineage:
        if handle in subscribed:
            return handle
    return None


def matching_terms(interest: Interest, regions: Sequence[Region]) -> list[Terms]:
    """Of the subscriptions that overlap `regions`, in no order. No regions means the default, which meets all."""
    if not regions:
        return list(interest.values())
    found = [interest[None]] if None in interest else []
    for region in regions:
        found += [interest[other] for other in interest.keys() & region.overlaps.keys()]
    return found


def attribute_terms(
    federate: Federate, instance: Instance, subscribed_class: bytes, attribute: bytes
) -> list[Terms]:
    interest = federate.subscribed.get(subscribed_class, {}).get(attribute)
    ownership = instance.ownerships.get(attribute)
    return matching_terms(interest, ownership.regions if ownership else ()) if interest else []


def in_scope(federate: Federate, instance: Instance, known_class: bytes) -> frozenset[bytes]:
    ownerships = instance.ownerships
    return frozenset(
        attribute
        for attribute, interest in federate.subscribed.get(known_class, {}).items()
        if (ownership := ownerships.get(attribute))
        and ownership.owner is not federate
        and (not ownership.regions or matching_terms(interest, ownership.regions))
    )


def fastest_rate(federate: Federate, terms: Iterable[Terms]) -> str:
    """The designator of the highest update rate wanted; empty if some subscription wants every update."""
    rates = federate.federation.catalog.model.update_rates
    designators = sorted({each.rate for each in terms})
    return "" if "" in designators else max(designators, key=rates.__getitem__, default="")
