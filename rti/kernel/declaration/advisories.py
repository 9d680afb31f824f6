"""Tells publishers whether anyone listens. Each function sends only what differs from the last advice."""

from collections.abc import Iterator

from rti.kernel.callbacks import attribute_set, boxed, tell
from rti.kernel.declaration import interests
from rti.kernel.state import Federate, Federation, Instance, Interest, Terms
from rti.wire import messages as pb


def advise_everything(federation: Federation) -> None:
    for federate in federation.federates.values():
        advise_classes(federate)
        advise_interactions(federate)
    if federation.advising_updates:
        for instance in federation.instances.values():
            advise_updates(federation, instance)


def advise_classes(publisher: Federate, changed: bytes | None = None) -> None:
    """`changed` limits the work to one class and its subclasses."""
    if not publisher.switches.get("objectClassRelevanceAdvisory"):
        return
    classes = publisher.federation.catalog.object_classes
    for handle, attributes in publisher.published.items():
        lineage = classes[handle].lineage
        if changed is not None and changed not in lineage:
            continue
        wanted = any(
            attribute in attributes and _active(interest)
            for other in _others(publisher)
            for subscribed_class in lineage
            for attribute, interest in other.subscribed.get(subscribed_class, {}).items()
        )
        if wanted != (handle in publisher.advised_classes):
            publisher.advised_classes ^= {handle}
            advice = pb.StartRegistrationForObjectClass if wanted else pb.StopRegistrationForObjectClass
            tell(publisher, advice(objectClass=boxed(handle)))


def advise_interactions(publisher: Federate, changed: bytes | None = None) -> None:
    if not publisher.switches.get("interactionRelevanceAdvisory"):
        return
    classes = publisher.federation.catalog.interaction_classes
    for handle in publisher.published_interactions:
        lineage = classes[handle].lineage
        if changed is not None and changed not in lineage:
            continue
        wanted = handle in publisher.federation.catalog.managed_interactions or any(
            _active(other.subscribed_interactions.get(subscribed_class, {}))
            for other in _others(publisher)
            for subscribed_class in lineage
        )
        if wanted != (handle in publisher.advised_interactions):
            publisher.advised_interactions ^= {handle}
            advice = pb.TurnInteractionsOn if wanted else pb.TurnInteractionsOff
            tell(publisher, advice(interactionClass=boxed(handle)))


def advise_updates(federation: Federation, instance: Instance) -> None:
    if not federation.advising_updates or instance.deleted:
        return
    advised = dict(instance.advised or {})
    changes: dict[tuple[Federate, str | None], list[bytes]] = {}
    for attribute, ownership in instance.ownerships.items():
        owner = ownership.owner
        if not owner.switches.get("attributeRelevanceAdvisory"):
            continue
        terms = _active_terms(owner, instance, attribute)
        rate = interests.fastest_rate(owner, terms) if terms else None
        if rate != advised.get(attribute):
            changes.setdefault((owner, rate), []).append(attribute)
            if rate is None:
                del advised[attribute]
            else:
                advised[attribute] = rate
    instance.advised = advised or None
    for (owner, rate), attributes in changes.items():
        handle, listed = boxed(instance.handle), attribute_set(attributes)
        if rate:
            advice = pb.TurnUpdatesOnForObjectInstanceWithRate
            tell(owner, advice(objectInstance=handle, attributes=listed, updateRateDesignator=rate))
        else:
            turn = pb.TurnUpdatesOffForObjectInstance if rate is None else pb.TurnUpdatesOnForObjectInstance
            tell(owner, turn(objectInstance=handle, attributes=listed))


def _active_terms(owner: Federate, instance: Instance, attribute: bytes) -> list[Terms]:
    federation = owner.federation
    classes = federation.catalog.object_classes[instance.object_class].lineage
    found: list[Terms] = []
    for other in _others(owner):
        if federation.switches.get("advisoriesUseKnownClass"):
            classes = (instance.views[other].known_class,) if other in instance.views else ()
        for handle in classes:
            found += [
                each
                for each in interests.attribute_terms(other, instance, handle, attribute)
                if not each.passive
            ]
        if Terms() in found:
            break  # Nobody can want more than every update.
    return found


def _others(federate: Federate) -> Iterator[Federate]:
    return (other for other in federate.federation.federates.values() if other is not federate)


def _active(interest: Interest) -> bool:
    return any(not terms.passive for terms in interest.values())
