"""Moves ownership along.

The services only record offers and bids. `progress` then looks at each attribute's state and does whatever is due,
so a bid is always granted, refused, or in the hands of an owner who has been asked:

    the attribute is            and there are bids
    unowned                     the first bidder gets it
    on offer from its owner     the owner is asked to confirm
    kept by its owner           the owner is asked to release it; bids "if available" are refused
    the RTI's                   all are refused
"""

from collections.abc import Iterable
from typing import Any

from rti.kernel.callbacks import attribute_set, boxed, tell
from rti.kernel.objects import attribute_owners, visibility
from rti.kernel.ownership import offers
from rti.kernel.state import RTI_HANDLE, Bid, Federate, Federation, Instance, Ownership, Transfer
from rti.wire import messages as pb


class Notices:
    """Gathers callbacks about single attributes into one for each receiver, kind and tag."""

    def __init__(self, instance: Instance) -> None:
        self._instance = instance
        self._attributes: dict[tuple[Federate, type[Any], bytes], dict[bytes, Bid | None]] = {}

    def add(
        self, receiver: Federate, kind: type[Any], tag: bytes, attribute: bytes, ended: Bid | None = None
    ) -> None:
        """`ended` is the receiver's bid, if the callback gives its outcome."""
        self._attributes.setdefault((receiver, kind, tag), {})[attribute] = ended

    def send(self) -> None:
        for (receiver, kind, tag), attributes in self._attributes.items():
            listed = {kind.DESCRIPTOR.fields_by_number[2].name: attribute_set(attributes)}
            receiver.remember([each for each, bid in attributes.items() if bid and not bid.if_available])
            tell(receiver, kind(objectInstance=boxed(self._instance.handle), userSuppliedTag=tag, **listed))


def owned_by(federate: Federate, instance: Instance) -> list[bytes]:
    return [attribute for attribute, ownership in instance.ownerships.items() if ownership.owner is federate]


def bids_of(federate: Federate, instance: Instance) -> list[bytes]:
    return [
        attribute for attribute, transfer in (instance.transfers or {}).items() if federate in transfer.bids
    ]


def find(instance: Instance, attribute: bytes) -> Transfer:
    """The attribute's transfer, or an empty one that is not on record."""
    return (instance.transfers or {}).get(attribute) or Transfer()


def record(instance: Instance, attribute: bytes) -> Transfer:
    if instance.transfers is None:
        instance.transfers = {}
    return instance.transfers.setdefault(attribute, Transfer())


def set_offer(owner: Federate, instance: Instance, attribute: bytes, tag: bytes | None) -> None:
    """Puts the attribute on offer, or with no tag takes it off. Either way its bids are put to the owner anew."""
    transfer = record(instance, attribute)
    if tag is None or transfer.offer_tag is None:
        transfer.offered_to = {owner: None} if tag is not None and owner in instance.views else {}
    transfer.offer_tag = tag
    for bid in transfer.bids.values():
        bid.owner_asked = False


def release(owner: Federate, instance: Instance, attributes: Iterable[bytes], tag: bytes) -> None:
    released = dict.fromkeys(attributes)
    for attribute in released:
        set_offer(owner, instance, attribute, tag)
    attribute_owners.change(owner.federation, instance, released)
    progress(owner.federation, instance, changed=True)


def abandon(federate: Federate, instance: Instance) -> None:
    """Withdraws all the bids of a federate that leaves, and releases all that it owns."""
    for transfer in (instance.transfers or {}).values():
        transfer.bids.pop(federate, None)
    if owned := owned_by(federate, instance):
        release(federate, instance, owned, b"")
    else:
        progress(federate.federation, instance)


def progress(federation: Federation, instance: Instance, *, changed: bool = False) -> None:
    """`changed` says that the caller has already changed an owner."""
    if instance.deleted:
        return  # The removal, which is on its way, ends every request.
    transfers, notices = instance.transfers or {}, Notices(instance)
    acquired = {
        attribute: _award(federation, instance, attribute, notices)
        for attribute, transfer in transfers.items()
        if transfer.bids and attribute not in instance.ownerships
    }
    if acquired:
        attribute_owners.change(federation, instance, acquired)
    for attribute, transfer in transfers.items():
        if transfer.bids:
            _put_to_owner(instance.ownerships[attribute].owner, attribute, transfer, notices)
    open_ones = {
        key: transfer
        for key, transfer in transfers.items()
        if transfer.bids or transfer.offer_tag is not None
    }
    instance.transfers = open_ones or None
    notices.send()
    if changed or acquired:
        visibility.reconsider_all(federation, instance)
    offers.make(instance, instance.views)


def _award(federation: Federation, instance: Instance, attribute: bytes, notices: Notices) -> Ownership:
    transfer = find(instance, attribute)
    winner = next(iter(transfer.bids))
    bid = transfer.bids.pop(winner)
    tag = bid.tag if transfer.offer_tag is None else transfer.offer_tag
    notices.add(winner, pb.AttributeOwnershipAcquisitionNotification, tag, attribute, bid)
    set_offer(winner, instance, attribute, None)
    return attribute_owners.default(
        winner, federation.catalog.object_classes[instance.views[winner].known_class], attribute
    )


def _put_to_owner(owner: Federate, attribute: bytes, transfer: Transfer, notices: Notices) -> None:
    bids = transfer.bids
    if transfer.offer_tag is not None:
        if not any(bid.owner_asked for bid in bids.values()):
            notices.add(owner, pb.RequestDivestitureConfirmation, next(iter(bids.values())).tag, attribute)
        for bid in bids.values():
            bid.owner_asked = True
        return
    for bidder, bid in list(bids.items()):
        if bid.if_available or owner.handle == RTI_HANDLE:
            del bids[bidder]
            notices.add(bidder, pb.AttributeOwnershipUnavailable, bid.tag, attribute, bid)
        elif not bid.owner_asked:
            bid.owner_asked = True
            notices.add(owner, pb.RequestAttributeOwnershipRelease, bid.tag, attribute)
