"""Changes who holds an instance's attributes, and keeps what depends on that in step."""

from collections.abc import Mapping

from rti.kernel.catalog import ObjectClassEntry
from rti.kernel.objects.routes import reroute
from rti.kernel.state import Federate, Federation, Holding, Instance, Region


def default(federate: Federate, entry: ObjectClassEntry, attribute: bytes) -> Holding:
    """How the federate holds an attribute that it registers or acquires."""
    if chosen := federate.attribute_defaults.get((entry.handle, attribute)):
        return chosen
    declared = entry.attributes[attribute]
    transportation = federate.federation.catalog.transportation_named(declared.transportation)
    return Holding(federate, declared.timestamp_order, transportation)


def regions_of(instance: Instance) -> dict[Region, None]:
    return {region: None for holding in instance.holdings.values() for region in holding.regions}


def change(federation: Federation, instance: Instance, changes: Mapping[bytes, Holding | None]) -> None:
    """None makes an attribute unowned."""
    before, holdings = regions_of(instance), dict(instance.holdings)
    alike: dict[Holding, Holding] = {}
    for attribute, holding in changes.items():
        old = holdings.get(attribute)
        if instance.advised and not (old and holding and old.owner is holding.owner):
            instance.advised.pop(attribute, None)
        if holding is None:
            holdings.pop(attribute, None)
        else:
            holdings[attribute] = alike.setdefault(holding, holding)
    instance.holdings = holdings
    after = regions_of(instance)
    for region in before:
        if region not in after:
            region.instances.pop(instance, None)
    for region in after:
        if region.owner in instance.views:
            region.instances[instance] = None
    reroute(federation, instance)
