"""Updating attribute values."""

from rti.kernel import traffic
from rti.kernel.callbacks import conveyed_regions, number_of
from rti.kernel.declaration import interests
from rti.kernel.dispatch import Answer, response_number, service
from rti.kernel.encoding import enclose, message_callback, retraction_response, time_fields, value_map
from rti.kernel.objects import routing, visibility
from rti.kernel.state import Copy, Federate, Instance, Region
from rti.kernel.time.retraction import Stamp, post, stamp
from rti.wire import messages as pb

Pairs = list[tuple[bytes, bytes]]
"""Handles and their values."""

_REFLECT = number_of(pb.ReflectAttributeValues)
_RESPONSE = response_number(pb.UpdateAttributeValuesWithTimeRequest)
SENT_REGIONS_FIELD = 6


@service(pb.UpdateAttributeValuesRequest)
def update(sender: Federate, request: pb.UpdateAttributeValuesRequest) -> None:
    _update(sender, request.objectInstance.data, request.attributeValues, request.userSuppliedTag, None)


@service(pb.UpdateAttributeValuesWithTimeRequest)
def update_with_time(sender: Federate, request: pb.UpdateAttributeValuesWithTimeRequest) -> Answer:
    handle, values, time = request.objectInstance.data, request.attributeValues, request.time.data
    sent = _update(sender, handle, values, request.userSuppliedTag, time)
    return retraction_response(_RESPONSE, sent.retraction)


def _update(
    sender: Federate, handle: bytes, values: pb.AttributeHandleValueMap, tag: bytes, time: bytes | None
) -> Stamp:
    listed = values.attributeHandleValue[:]
    attributes = tuple([value.attributeHandle.data for value in listed])
    instance = sender.federation.instances.get(handle)
    route = instance.routes.get((sender, attributes)) if instance and instance.routes else None
    if instance is None or route is None:
        route = routing.update_route(sender, handle, attributes)
        instance = sender.federation.instances[handle]
    sent = stamp(sender, time, route.ordered)
    route.uses += 1
    if route.parties is not instance.parties:
        traffic.count_parties(route, instance)
    for copy in route.copies:
        if copy.positions is None and not copy.tailored and not instance.deleted:
            post_message(
                sender, sent, copy, copy.receivers, _REFLECT, handle, values.SerializeToString(), tag
            )
        else:
            positions = copy.positions or range(len(attributes))
            reflect(
                sender,
                sent,
                copy,
                instance,
                [(attributes[each], listed[each].value) for each in positions],
                tag,
            )
    return sent


def post_message(
    sender: Federate,
    sent: Stamp,
    copy: Copy,
    receivers: list[Federate],
    number: int,
    subject: bytes,
    values: bytes,
    tag: bytes,
    regions: bytes = b"",
) -> None:
    """Posts a reflection or an interaction. `number` is that of the callback's form without a timestamp."""
    rest, retraction = copy.origin + regions, sent.retraction if copy.ordered else None
    if sent.encoded_time is not None:
        number += 1
        rest += time_fields(sent.encoded_time, retraction, receivers[0].clock.constrained)
    post(
        sender, sent, message_callback(number, subject, values, tag, rest), receivers, retraction is not None
    )


def reflect(sender: Federate, sent: Stamp, copy: Copy, instance: Instance, pairs: Pairs, tag: bytes) -> None:
    """The general way to post one copy of an update."""
    if instance.deleted:
        # Its other owners update it until they hear of the removal, which may reach a receiver first.
        for receiver in copy.receivers:
            visibility.recheck_queued(receiver)
    if not copy.tailored:
        post_message(sender, sent, copy, copy.receivers, _REFLECT, instance.handle, value_map(pairs), tag)
        return
    reducible = not sender.federation.catalog.transportations[copy.transportation].reliable
    for receiver in copy.receivers:
        by_regions: dict[tuple[Region, ...], Pairs] = {}
        for pair in pairs:
            if not reducible or _is_due(receiver, instance, copy.subject_class, pair[0]):
                regions = instance.ownerships[pair[0]].regions if routing.conveys(receiver) else ()
                by_regions.setdefault(regions, []).append(pair)
        for regions, group in by_regions.items():
            conveyed = (
                enclose(SENT_REGIONS_FIELD, conveyed_regions(regions).SerializeToString()) if regions else b""
            )
            post_message(
                sender, sent, copy, [receiver], _REFLECT, instance.handle, value_map(group), tag, conveyed
            )


def _is_due(receiver: Federate, instance: Instance, known_class: bytes, attribute: bytes) -> bool:
    """Lets an attribute through no more often than the receiver's update rate, by the wall clock."""
    federation = receiver.federation
    designator = interests.fastest_rate(
        receiver, interests.attribute_terms(receiver, instance, known_class, attribute)
    )
    rate = federation.catalog.model.update_rates.get(designator, 0.0)
    if rate <= 0:
        return True
    if instance.next_due is None:
        instance.next_due = {}
    now, key = federation.host.now, (receiver.handle, attribute)
    # The upper limit lets updates through again when the clock has been set back, as after a restore.
    if now < instance.next_due.get(key, now) <= now + 1 / rate:
        return False
    instance.next_due[key] = now + 1 / rate
    return True
