"""Deleting object instances. Each federate goes on knowing one until its removal is delivered."""

from rti.kernel import arguments
from rti.kernel.callbacks import boxed, serialise
from rti.kernel.declaration import advisories
from rti.kernel.dispatch import Answer, response_number, service
from rti.kernel.encoding import retraction_response
from rti.kernel.objects import delivery_checks, sending, visibility
from rti.kernel.ownership import transfers
from rti.kernel.state import Federate, Instance
from rti.kernel.time import queues
from rti.wire import exceptions
from rti.wire import messages as pb
from rti.wire.logical_time import Time

_AFTER_EVERY_SENDER = "\U0010ffff"


@service(pb.DeleteObjectInstanceRequest)
def delete(federate: Federate, request: pb.DeleteObjectInstanceRequest) -> None:
    _delete(federate, request.objectInstance.data, request.userSuppliedTag, None)


@service(pb.DeleteObjectInstanceWithTimeRequest)
def delete_with_time(federate: Federate, request: pb.DeleteObjectInstanceWithTimeRequest) -> Answer:
    sent = _delete(federate, request.objectInstance.data, request.userSuppliedTag, request.time.data)
    return retraction_response(response_number(type(request)), sent.retraction)


def _delete(federate: Federate, handle: bytes, tag: bytes, time: bytes | None) -> sending.Stamp:
    federation = federate.federation
    instance, entry = arguments.known_instance(federate, handle)
    if instance.deleted or not arguments.owns(federate, instance, federation.catalog.privilege):
        raise exceptions.DeletePrivilegeNotHeld(
            f"{federate.name!r} must acquire HLAprivilegeToDeleteObject of {instance.name!r} first"
        )
    sent = sending.stamp(federate, time, instance.ownerships[federation.catalog.privilege].timestamp_order)
    if record := sent.record:
        # The name stays taken for as long as the instance may come back.
        record.deleted, record.known_class = instance, entry.handle
    else:
        visibility.free_name(federation, instance)
    for receiver in _mark_deleted(federate, instance):
        constrained = receiver.clock.constrained
        removal = _removal(federate, instance, tag, sent, constrained)
        sending.post(federate, sent, removal, [receiver], sent.retraction is not None, constrained)
    return sent


def _mark_deleted(federate: Federate, instance: Instance) -> list[Federate]:
    """Gives those who must be told. Delivery is what removes the instance for each, hence the recheck."""
    instance.deleted = True
    federate.deleted += 1
    visibility.let_go(federate, instance)
    for receiver in instance.views:
        visibility.recheck_queued(receiver)
    return list(instance.views)


def _removal(
    sender: Federate, instance: Instance, tag: bytes, sent: sending.Stamp, constrained: bool
) -> bytes:
    handle, producer = boxed(instance.handle), boxed(sender.handle)
    if sent.encoded_time is None:
        return serialise(
            pb.RemoveObjectInstance(objectInstance=handle, userSuppliedTag=tag, producingFederate=producer)
        )
    removal = pb.RemoveObjectInstanceWithTime(
        objectInstance=handle, userSuppliedTag=tag, producingFederate=producer, time=boxed(sent.encoded_time)
    )
    if sent.retraction:
        removal.sentOrderType = pb.TIMESTAMP
        removal.receivedOrderType = pb.TIMESTAMP if constrained else pb.RECEIVE
        removal.optionalRetraction.data = sent.retraction
    return serialise(removal)


def delete_behind_updates(federate: Federate, doomed: list[Instance]) -> None:
    """For a resignation: each receiver gets the removal after the updates of that object that wait for it."""
    last_updates: dict[Federate, dict[bytes, Time]] = {}
    for instance in doomed:
        sent = sending.stamp(federate, None, False)
        removal = _removal(federate, instance, b"", sent, False)
        visibility.free_name(federate.federation, instance)
        for receiver in _mark_deleted(federate, instance):
            if receiver not in last_updates:
                last_updates[receiver] = _last_queued_updates(receiver)
            time = last_updates[receiver].get(instance.handle)
            if time is None:
                queues.post_in_receive_order([receiver], (federate.name, sent.serial, removal))
            else:
                queues.post_in_timestamp_order([receiver], (_AFTER_EVERY_SENDER, sent.serial, removal), time)


def _last_queued_updates(receiver: Federate) -> dict[bytes, Time]:
    queue = receiver.clock.queue
    return {
        handle: time
        for time in sorted(queue)
        for entry in queue[time]
        for handle in delivery_checks.objects_in(entry[2])
    }


@service(pb.LocalDeleteObjectInstanceRequest)
def delete_locally(federate: Federate, request: pb.LocalDeleteObjectInstanceRequest) -> None:
    instance, _ = arguments.known_instance(federate, request.objectInstance.data)
    if transfers.owned_by(federate, instance):
        raise exceptions.FederateOwnsAttributes(f"divest the attributes of {instance.name!r} first")
    if transfers.bids_of(federate, instance):
        raise exceptions.OwnershipAcquisitionPending(f"cancel the acquisition of {instance.name!r} first")
    if instance.deleted:
        visibility.let_go(federate, instance)
        return
    visibility.forget(federate, instance)
    visibility.reconsider(federate, instance)
    advisories.advise_updates(federate.federation, instance)
