"""Asking owners for the present values of their attributes."""

from collections.abc import Iterator

from rti.kernel import arguments
from rti.kernel.declaration import interests
from rti.kernel.dispatch import service
from rti.kernel.objects.visibility import ask_owners
from rti.kernel.state import Federate, Instance, Interest, Terms
from rti.wire import messages as pb


@service(pb.RequestInstanceAttributeValueUpdateRequest)
def request_for_instance(federate: Federate, request: pb.RequestInstanceAttributeValueUpdateRequest) -> None:
    instance, attributes = arguments.instance_attributes(federate, request.objectInstance, request.attributes)
    ask_owners(federate, instance, attributes, request.userSuppliedTag)


@service(pb.RequestClassAttributeValueUpdateRequest)
def request_for_class(federate: Federate, request: pb.RequestClassAttributeValueUpdateRequest) -> None:
    entry = arguments.object_class(federate, request.objectClass.data)
    attributes = arguments.attributes(entry, request.attributes)
    for instance in _instances_of(federate, entry.handle):
        ask_owners(federate, instance, attributes, request.userSuppliedTag)


@service(pb.RequestAttributeValueUpdateWithRegionsRequest)
def request_with_regions(
    federate: Federate, request: pb.RequestAttributeValueUpdateWithRegionsRequest
) -> None:
    entry = arguments.object_class(federate, request.objectClass.data)
    given = arguments.attribute_regions(federate, entry, request.attributesAndRegions)
    wanted: dict[bytes, Interest] = {
        attribute: dict.fromkeys(regions, Terms()) for attribute, regions in given.items()
    }
    for instance in _instances_of(federate, entry.handle):
        attributes = [
            attribute
            for attribute, ownership in instance.ownerships.items()
            if attribute in wanted and interests.matching_terms(wanted[attribute], ownership.regions)
        ]
        ask_owners(federate, instance, attributes, request.userSuppliedTag)


def _instances_of(federate: Federate, handle: bytes) -> Iterator[Instance]:
    federation = federate.federation
    for instance in federation.instances.values():
        if (
            not instance.deleted
            and handle in federation.catalog.object_classes[instance.object_class].lineage
        ):
            yield instance
