"""Who knows which instance, and which of its attributes are in scope."""

from collections.abc import Iterable

from rti.kernel.callbacks import attribute_set, boxed, tell
from rti.kernel.declaration import advisories, interests
from rti.kernel.objects import attribute_owners
from rti.kernel.objects.route_cache import reroute
from rti.kernel.ownership import offers
from rti.kernel.state import RTI_HANDLE, Federate, Federation, Instance, Ownership, View
from rti.wire import messages as pb

_MOST_SHARED_VIEWS = 4096


def reconsider_all(federation: Federation, instance: Instance) -> None:
    for federate in federation.federates.values():
        reconsider(federate, instance)
    advisories.advise_updates(federation, instance)


def reconsider(federate: Federate, instance: Instance) -> None:
    """Has the federate discover the instance if it now should, or brings its scope up to date."""
    if view := instance.views.get(federate):
        scope = interests.in_scope(federate, instance, view.known_class)
        if scope != view.scope:
            show(federate, instance, View(view.known_class, scope))
            _advise_scope(federate, instance, view.scope, scope)
    elif federate.subscribed and not instance.deleted:
        lineage = federate.federation.catalog.object_classes[instance.object_class].lineage
        known_class = interests.closest(lineage, federate.subscribed)
        if known_class and (scope := interests.in_scope(federate, instance, known_class)):
            _discover(federate, instance, View(known_class, scope))


def show(federate: Federate, instance: Instance, view: View) -> None:
    if len(federate.shared_views) > _MOST_SHARED_VIEWS:
        federate.shared_views.clear()
    instance.views[federate] = federate.shared_views.setdefault(view, view)
    reroute(federate.federation, instance)


def _discover(federate: Federate, instance: Instance, view: View) -> None:
    show(federate, instance, view)
    federate.discovered += 1
    discovery = pb.DiscoverObjectInstance(
        objectInstance=boxed(instance.handle),
        objectClass=boxed(view.known_class),
        objectInstanceName=instance.name,
        producingFederate=boxed(instance.producer),
    )
    tell(federate, discovery)
    _advise_scope(federate, instance, frozenset(), view.scope)
    if federate.federation.switches.get("autoProvide"):
        ask_owners(federate, instance, sorted(view.scope), b"")
    offers.make(instance, [federate])


def _advise_scope(
    federate: Federate, instance: Instance, before: frozenset[bytes], after: frozenset[bytes]
) -> None:
    if federate.switches.get("attributeScopeAdvisory") and not instance.deleted:
        for advice, changed in (
            (pb.AttributesOutOfScope, before - after),
            (pb.AttributesInScope, after - before),
        ):
            if changed:
                tell(
                    federate, advice(objectInstance=boxed(instance.handle), attributes=attribute_set(changed))
                )


def ask_owners(asker: Federate, instance: Instance, attributes: Iterable[bytes], tag: bytes) -> None:
    """Asks the owners of these attributes to provide their values."""
    by_owner: dict[Federate, list[bytes]] = {}
    for attribute in attributes:
        ownership = instance.ownerships.get(attribute)
        if ownership and ownership.owner is not asker and ownership.owner in instance.views:
            by_owner.setdefault(ownership.owner, []).append(attribute)
    for owner, owned in by_owner.items():
        if owner.handle == RTI_HANDLE:
            _ask_rti(owner.federation, instance, owned)
            continue
        request = pb.ProvideAttributeValueUpdate(
            objectInstance=boxed(instance.handle), attributes=attribute_set(owned), userSuppliedTag=tag
        )
        tell(owner, request)


def _ask_rti(federation: Federation, instance: Instance, attributes: list[bytes]) -> None:
    assert federation.management is not None
    federation.managing = True
    for managed in federation.management.subjects.values():
        if managed.instance is instance:
            managed.asked = managed.asked.union(attributes)


def recheck_queued(federate: Federate) -> None:
    """Marks every message sent so far as one to check again when it is delivered to this federate."""
    clock = federate.clock
    clock.recheck_through = max(clock.recheck_through, federate.federation.last_serial)


def forget(federate: Federate, instance: Instance) -> None:
    instance.views.pop(federate, None)
    if not instance.views:
        # An object that nobody knows has no owner, so it can never be discovered again.
        federate.federation.instances.pop(instance.handle, None)
        if not instance.deleted:
            free_name(federate.federation, instance)
    reroute(federate.federation, instance)
    recheck_queued(federate)
    for transfer in (instance.transfers or {}).values():
        transfer.offered_to.pop(federate, None)
    if instance.next_due:
        instance.next_due = {key: due for key, due in instance.next_due.items() if key[0] != federate.handle}


def let_go(federate: Federate, instance: Instance) -> None:
    """The federate is done with a deleted instance. What it held stays on record, in case of a retraction."""
    forget(federate, instance)
    for region in attribute_owners.regions_of(instance):
        if region.owner is federate:
            region.instances.pop(instance, None)
    for transfer in (instance.transfers or {}).values():
        transfer.bids.pop(federate, None)


def free_name(federation: Federation, instance: Instance) -> None:
    if federation.names_in_use.get(instance.name) is instance:
        del federation.names_in_use[instance.name]


def revive(federate: Federate, instance: Instance, known_class: bytes) -> None:
    """Undoes the federate's deletion. Those who had received the removal discover the instance anew."""
    federation = federate.federation
    instance.deleted = False
    federation.instances[instance.handle] = instance
    show(federate, instance, View(known_class, frozenset()))
    still_held: dict[bytes, Ownership | None] = dict.fromkeys(instance.ownerships)
    for attribute, ownership in instance.ownerships.items():
        view = instance.views.get(ownership.owner)
        if view and attribute in ownership.owner.published.get(view.known_class, ()):
            regions = tuple(region for region in ownership.regions if region.handle in federation.regions)
            still_held[attribute] = ownership._replace(regions=regions)
    attribute_owners.change(federation, instance, still_held)
    reconsider_all(federation, instance)
