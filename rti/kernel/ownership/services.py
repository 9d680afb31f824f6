"""The ownership services. transfers.py does what follows from them."""

from rti.kernel import arguments
from rti.kernel.callbacks import attribute_set, boxed, tell
from rti.kernel.dispatch import Answer, service
from rti.kernel.ownership import transfers
from rti.kernel.state import RTI_HANDLE, Bid, Federate, Instance
from rti.wire import exceptions
from rti.wire import messages as pb

_AcquireRequest = pb.AttributeOwnershipAcquisitionRequest | pb.AttributeOwnershipAcquisitionIfAvailableRequest


def _named(federate: Federate, instance: Instance, attribute: bytes) -> str:
    return arguments.describe(federate.federation, instance, attribute)


@service(pb.UnconditionalAttributeOwnershipDivestitureRequest)
def divest(federate: Federate, request: pb.UnconditionalAttributeOwnershipDivestitureRequest) -> None:
    instance, attributes = arguments.owned_attributes(federate, request.objectInstance, request.attributes)
    transfers.release(federate, instance, attributes, request.userSuppliedTag)


@service(pb.NegotiatedAttributeOwnershipDivestitureRequest)
def offer(federate: Federate, request: pb.NegotiatedAttributeOwnershipDivestitureRequest) -> None:
    instance, attributes = arguments.owned_attributes(federate, request.objectInstance, request.attributes)
    for attribute in attributes:
        if transfers.find(instance, attribute).offer_tag is not None:
            raise exceptions.AttributeAlreadyBeingDivested(
                f"{_named(federate, instance, attribute)} is on offer already; wait for a taker, or cancel"
            )
    for attribute in attributes:
        transfers.set_offer(federate, instance, attribute, request.userSuppliedTag)
    transfers.progress(federate.federation, instance)


def _check_on_offer(federate: Federate, instance: Instance, attributes: list[bytes]) -> None:
    for attribute in attributes:
        if transfers.find(instance, attribute).offer_tag is None:
            raise exceptions.AttributeDivestitureWasNotRequested(
                f"{_named(federate, instance, attribute)} is not on offer; "
                "negotiatedAttributeOwnershipDivestiture comes first"
            )


@service(pb.ConfirmDivestitureRequest)
def confirm(federate: Federate, request: pb.ConfirmDivestitureRequest) -> None:
    instance, attributes = arguments.owned_attributes(
        federate, request.objectInstance, request.confirmedAttributes
    )
    _check_on_offer(federate, instance, attributes)
    for attribute in attributes:
        if not transfers.find(instance, attribute).bids:
            raise exceptions.NoAcquisitionPending(
                f"nobody wants {_named(federate, instance, attribute)} at present; it stays on offer"
            )
    transfers.release(federate, instance, attributes, request.userSuppliedTag)


@service(pb.CancelNegotiatedAttributeOwnershipDivestitureRequest)
def cancel_offer(
    federate: Federate, request: pb.CancelNegotiatedAttributeOwnershipDivestitureRequest
) -> None:
    instance, attributes = arguments.owned_attributes(federate, request.objectInstance, request.attributes)
    _check_on_offer(federate, instance, attributes)
    for attribute in attributes:
        transfers.set_offer(federate, instance, attribute, None)
    transfers.progress(federate.federation, instance)


@service(pb.AttributeOwnershipDivestitureIfWantedRequest)
def divest_if_wanted(federate: Federate, request: pb.AttributeOwnershipDivestitureIfWantedRequest) -> Answer:
    instance, attributes = arguments.owned_attributes(federate, request.objectInstance, request.attributes)
    wanted = [attribute for attribute in attributes if transfers.find(instance, attribute).bids]
    transfers.release(federate, instance, wanted, request.userSuppliedTag)
    return pb.AttributeOwnershipDivestitureIfWantedResponse(result=attribute_set(wanted))


@service(pb.AttributeOwnershipReleaseDeniedRequest)
def deny(federate: Federate, request: pb.AttributeOwnershipReleaseDeniedRequest) -> None:
    instance, attributes = arguments.owned_attributes(federate, request.objectInstance, request.attributes)
    notices = transfers.Notices(instance)
    for attribute in attributes:
        bids = transfers.find(instance, attribute).bids
        for bidder, bid in bids.items():
            notices.add(bidder, pb.AttributeOwnershipUnavailable, request.userSuppliedTag, attribute, bid)
            transfers.find(instance, attribute).offered_to[bidder] = None
        bids.clear()
    notices.send()
    transfers.progress(federate.federation, instance)


@service(pb.AttributeOwnershipAcquisitionRequest, pb.AttributeOwnershipAcquisitionIfAvailableRequest)
def acquire(federate: Federate, request: _AcquireRequest) -> None:
    if_available = isinstance(request, pb.AttributeOwnershipAcquisitionIfAvailableRequest)
    instance, entry = arguments.known_instance(federate, request.objectInstance.data)
    attributes = arguments.attributes(entry, request.desiredAttributes)
    arguments.check_published(federate, entry, attributes)
    for attribute in attributes:
        if arguments.owns(federate, instance, attribute):
            raise exceptions.FederateOwnsAttributes(
                f"{federate.name!r} owns {_named(federate, instance, attribute)} already"
            )
        earlier = transfers.find(instance, attribute).bids.get(federate)
        if if_available and earlier and not earlier.if_available:
            raise exceptions.AttributeAlreadyBeingAcquired(
                f"{federate.name!r} is acquiring {_named(federate, instance, attribute)} already; wait, or cancel"
            )
    for attribute in attributes:
        transfers.record(instance, attribute).bids[federate] = Bid(request.userSuppliedTag, if_available)
    transfers.progress(federate.federation, instance)


@service(pb.CancelAttributeOwnershipAcquisitionRequest)
def cancel_acquisition(federate: Federate, request: pb.CancelAttributeOwnershipAcquisitionRequest) -> None:
    instance, attributes = arguments.instance_attributes(federate, request.objectInstance, request.attributes)
    for attribute in attributes:
        if arguments.owns(federate, instance, attribute):
            raise exceptions.AttributeAlreadyOwned(
                f"{federate.name!r} has acquired {_named(federate, instance, attribute)} already; divest it instead"
            )
        bid = transfers.find(instance, attribute).bids.get(federate)
        if bid is None or bid.if_available:
            raise exceptions.AttributeAcquisitionWasNotRequested(
                f"{federate.name!r} has no attributeOwnershipAcquisition pending "
                f"for {_named(federate, instance, attribute)}"
            )
    for attribute in attributes:
        transfer = transfers.find(instance, attribute)
        del transfer.bids[federate]
        transfer.offered_to[federate] = None
    if attributes:
        federate.remember(attributes)
        confirmation = pb.ConfirmAttributeOwnershipAcquisitionCancellation
        tell(
            federate,
            confirmation(objectInstance=request.objectInstance, attributes=attribute_set(attributes)),
        )
    transfers.progress(federate.federation, instance)


@service(pb.QueryAttributeOwnershipRequest)
def query(federate: Federate, request: pb.QueryAttributeOwnershipRequest) -> None:
    instance, attributes = arguments.instance_attributes(federate, request.objectInstance, request.attributes)
    by_owner: dict[bytes | None, list[bytes]] = {}
    for attribute in attributes:
        ownership = instance.ownerships.get(attribute)
        by_owner.setdefault(ownership.owner.handle if ownership else None, []).append(attribute)
    for owner, owned in by_owner.items():
        handle, listed = request.objectInstance, attribute_set(owned)
        if owner is None:
            tell(federate, pb.AttributeIsNotOwned(objectInstance=handle, attributes=listed))
        elif owner == RTI_HANDLE:
            tell(federate, pb.AttributeIsOwnedByRTI(objectInstance=handle, attributes=listed))
        else:
            tell(
                federate,
                pb.InformAttributeOwnership(objectInstance=handle, attributes=listed, federate=boxed(owner)),
            )


@service(pb.IsAttributeOwnedByFederateRequest)
def is_owned(federate: Federate, request: pb.IsAttributeOwnedByFederateRequest) -> Answer:
    instance, entry = arguments.known_instance(federate, request.objectInstance.data)
    arguments.check_attributes(entry, [request.attribute.data])
    return pb.IsAttributeOwnedByFederateResponse(
        result=arguments.owns(federate, instance, request.attribute.data)
    )
