"""Registering object instances."""

from typing import get_args

from rti.kernel import arguments, portico
from rti.kernel.callbacks import boxed
from rti.kernel.catalog import ObjectClassEntry
from rti.kernel.dispatch import Answer, service
from rti.kernel.objects import attribute_owners, name_reservations, visibility
from rti.kernel.state import Federate, Instance, Region, View
from rti.wire import exceptions
from rti.wire import messages as pb
from rti.wire.handles import to_handle

_RegisterRequest = (
    pb.RegisterObjectInstanceRequest
    | pb.RegisterObjectInstanceWithNameRequest
    | pb.RegisterObjectInstanceWithRegionsRequest
    | pb.RegisterObjectInstanceWithNameAndRegionsRequest
)


@service(*get_args(_RegisterRequest))
def register(federate: Federate, request: _RegisterRequest) -> Answer:
    federation, entry = federate.federation, arguments.object_class(federate, request.objectClass.data)
    regions = {}
    if hasattr(request, "attributesAndRegions"):
        regions = arguments.attribute_regions(federate, entry, request.attributesAndRegions)
    arguments.check_published(federate, entry, regions)
    federation.host.limits.check("objects", len(federation.instances) + 1)
    if hasattr(request, "objectInstanceName"):
        name = request.objectInstanceName
        if name in federation.names_in_use:
            raise exceptions.ObjectInstanceNameInUse(
                f"an object is already called {name!r}; choose another name"
            )
        if portico.is_assumed_by(federate):
            name_reservations.check_free(federate, name)
        else:
            name_reservations.check_reserved(federate, name)
    else:
        name = _new_name(federate)
    instance = create(federate, entry, name, regions)
    # The four responses are laid out alike.
    return pb.RegisterObjectInstanceResponse(result=boxed(instance.handle))


def _new_name(federate: Federate) -> str:
    """Made from the federate's own name and count, so that it is the same in every run."""
    while True:
        federate.automatic_names += 1
        name = f"HLAobject.{federate.name}.{federate.automatic_names}"
        if name not in federate.federation.names_in_use:
            return name


def create(
    federate: Federate, entry: ObjectClassEntry, name: str, regions: dict[bytes, list[Region]]
) -> Instance:
    federation = federate.federation
    held = federate.initial_ownerships.get(entry.handle)
    if held is None:
        published = sorted(federate.published[entry.handle])
        held = {attribute: attribute_owners.default(federate, entry, attribute) for attribute in published}
        federate.initial_ownerships[entry.handle] = held
    federation.last_instance += 1
    federate.registered += 1
    instance = Instance(to_handle(federation.last_instance), name, entry.handle, federate.handle, held)
    federation.instances[instance.handle] = federation.names_in_use[name] = instance
    visibility.show(federate, instance, View(entry.handle, frozenset()))
    if regions:
        placed = {
            each: held[each]._replace(regions=tuple(dict.fromkeys(given))) for each, given in regions.items()
        }
        attribute_owners.change(federation, instance, placed)
    visibility.reconsider_all(federation, instance)
    return instance
