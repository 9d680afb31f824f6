"""Changes who holds an instance's attributes, and keeps what depends on that in step."""

from collections.abc import Mapping

from rti.kernel import portico
from rti.kernel.catalog import ObjectClassEntry
from rti.kernel.objects.route_cache import reroute
from rti.kernel.state import Federate, Federation, Instance, Ownership, Region


def default(federate: Federate, entry: ObjectClassEntry, attribute: bytes) -> Ownership:
    """How the federate holds an attribute that it registers or acquires."""
    if chosen := federate.attribute_defaults.get((entry.handle, attribute)):
        return chosen
    declared = entry.attributes[attribute]
    transportation = federate.federation.catalog.transportation_named(declared.transportation)
    # Portico orders whatever has a timestamp, whatever the FOM says.
    return Ownership(federate, declared.timestamp_order or portico.is_assumed_by(federate), transportation)


def regions_of(instance: Instance) -> dict[Region, None]:
    return {region: None for ownership in instance.ownerships.values() for region in ownership.regions}


def change(federation: Federation, instance: Instance, changes: Mapping[bytes, Ownership | None]) -> None:
    """None makes an attribute unowned."""
    before, ownerships = regions_of(instance), dict(instance.ownerships)
    alike: dict[Ownership, Ownership] = {}
    for attribute, ownership in changes.items():
        old = ownerships.get(attribute)
        if instance.advised and not (old and ownership and old.owner is ownership.owner):
            instance.advised.pop(attribute, None)
        if ownership is None:
            ownerships.pop(attribute, None)
        else:
            ownerships[attribute] = alike.setdefault(ownership, ownership)
    instance.ownerships = ownerships
    after = regions_of(instance)
    for region in before:
        if region not in after:
            region.instances.pop(instance, None)
    for region in after:
        if region.owner in instance.views:
            region.instances[instance] = None
    reroute(federation, instance)
