"""Publishing and unpublishing."""

from rti.kernel import arguments, portico
from rti.kernel.callbacks import attribute_set
from rti.kernel.declaration import advisories
from rti.kernel.dispatch import service
from rti.kernel.objects.route_cache import forget_routes
from rti.kernel.ownership import offers, transfers
from rti.kernel.state import Federate, Instance
from rti.wire import exceptions
from rti.wire import messages as pb


@service(pb.PublishObjectClassAttributesRequest)
def publish_attributes(federate: Federate, request: pb.PublishObjectClassAttributesRequest) -> None:
    entry = arguments.object_class(federate, request.objectClass.data)
    attributes = arguments.attributes(entry, request.attributes)
    if portico.is_assumed_by(federate):  # As in HLA 1.3, a publication takes the place of the one before.
        kept = [*attributes, federate.federation.catalog.privilege] if attributes else []
        if dropped := federate.published.get(entry.handle, frozenset()).difference(kept):
            unpublish_attributes(
                federate,
                pb.UnpublishObjectClassAttributesRequest(
                    objectClass=request.objectClass, attributes=attribute_set(dropped)
                ),
            )
    if not attributes:
        return
    # Publishing a class anew implies the privilege to delete its instances.
    before = federate.published.get(entry.handle, frozenset({federate.federation.catalog.privilege}))
    federate.published[entry.handle] = before.union(attributes)
    federate.initial_ownerships.pop(entry.handle, None)
    advisories.advise_classes(federate, entry.handle)
    for instance in _known_at(federate, entry.handle):
        offers.make(instance, [federate])


@service(pb.UnpublishObjectClassRequest, pb.UnpublishObjectClassAttributesRequest)
def unpublish_attributes(
    federate: Federate, request: pb.UnpublishObjectClassRequest | pb.UnpublishObjectClassAttributesRequest
) -> None:
    federation, entry = federate.federation, arguments.object_class(federate, request.objectClass.data)
    published = federate.published.get(entry.handle, frozenset())
    kept: frozenset[bytes] = frozenset()
    if isinstance(request, pb.UnpublishObjectClassAttributesRequest):
        kept = published.difference(arguments.attributes(entry, request.attributes))
    if kept != published and kept == {federation.catalog.privilege}:
        kept = frozenset()  # The implied publication goes with the last of the others.
    dropped, instances = published - kept, _known_at(federate, entry.handle)
    for instance in instances:
        if not instance.deleted and (wanted := dropped.intersection(transfers.bids_of(federate, instance))):
            raise exceptions.OwnershipAcquisitionPending(
                f"{federate.name!r} is still acquiring {arguments.describe(federation, instance, min(wanted))}; "
                "cancel that first"
            )
    if kept:
        federate.published[entry.handle] = kept
    else:
        federate.published.pop(entry.handle, None)
        federate.advised_classes -= {entry.handle}
    federate.initial_ownerships.pop(entry.handle, None)
    for instance in instances:
        if owned := sorted(dropped.intersection(transfers.owned_by(federate, instance))):
            transfers.release(federate, instance, owned, b"")
    advisories.advise_classes(federate, entry.handle)


def _known_at(federate: Federate, handle: bytes) -> list[Instance]:
    return [
        instance
        for instance in federate.federation.instances.values()
        if (view := instance.views.get(federate)) and view.known_class == handle
    ]


@service(pb.PublishInteractionClassRequest)
def publish_interaction(federate: Federate, request: pb.PublishInteractionClassRequest) -> None:
    handle = arguments.interaction_class(federate, request.interactionClass.data).handle
    federate.published_interactions[handle] = None
    if portico.is_assumed_by(federate):  # It orders whatever has a timestamp, whatever the FOM says.
        federate.interaction_orders.setdefault(handle, True)
    federate.federation.managing |= handle in federate.federation.catalog.managed_interactions
    advisories.advise_interactions(federate, handle)


@service(pb.UnpublishInteractionClassRequest)
def unpublish_interaction(federate: Federate, request: pb.UnpublishInteractionClassRequest) -> None:
    handle = arguments.interaction_class(federate, request.interactionClass.data).handle
    federate.published_interactions.pop(handle, None)
    federate.interaction_orders.pop(handle, None)
    federate.interaction_transportations.pop(handle, None)
    federate.advised_interactions -= {handle}
    forget_routes(federate.federation)


@service(pb.PublishObjectClassDirectedInteractionsRequest)
def publish_directed(federate: Federate, request: pb.PublishObjectClassDirectedInteractionsRequest) -> None:
    entry = arguments.object_class(federate, request.objectClass.data)
    handles = arguments.directed_interactions(federate, entry, request.interactionClasses)
    federate.published_directed.setdefault(entry.handle, {}).update(dict.fromkeys(handles))


@service(pb.UnpublishObjectClassDirectedInteractionsRequest)
def unpublish_all_directed(
    federate: Federate, request: pb.UnpublishObjectClassDirectedInteractionsRequest
) -> None:
    federate.published_directed.pop(arguments.object_class(federate, request.objectClass.data).handle, None)
    forget_routes(federate.federation)


@service(pb.UnpublishObjectClassDirectedInteractionsWithSetRequest)
def unpublish_directed(
    federate: Federate, request: pb.UnpublishObjectClassDirectedInteractionsWithSetRequest
) -> None:
    entry = arguments.object_class(federate, request.objectClass.data)
    for handle in arguments.directed_interactions(federate, entry, request.interactionClasses):
        federate.published_directed.get(entry.handle, {}).pop(handle, None)
    forget_routes(federate.federation)
