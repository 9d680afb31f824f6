"""Sends updates and interactions: finds the route, stamps the message, and posts a callback for each copy.

A cached route also stands for the checks that were passed when it was worked out. A send that finds none goes to
routing.py, which makes those checks and raises the standard's exception.
"""

from heapq import heappush
from typing import Any

from rti.kernel import traffic
from rti.kernel.call import Call, logical_time
from rti.kernel.callbacks import number_of
from rti.kernel.dispatch import Needs, check_not_frozen, service
from rti.kernel.encoding import Pairs
from rti.kernel.objects import routing, tailoring, visibility
from rti.kernel.state import SERIAL_MASK, Copy, Federate, Instance, Retractable, Route
from rti.kernel.time import bounds, queues
from rti.wire import exceptions
from rti.wire import messages as pb
from rti.wire.logical_time import Time, explain_too_early
from rti.wire.outgoing import message_callback, retraction_handle, time_fields

# The callbacks' forms without a timestamp. Each one's form with a timestamp has the next number.
_REFLECT = number_of(pb.ReflectAttributeValues)
_RECEIVE = number_of(pb.ReceiveInteraction)
_RECEIVE_DIRECTED = number_of(pb.ReceiveDirectedInteraction)
_SERIAL_MASK = SERIAL_MASK  # A copy, which becomes a C integer when this module is compiled.


class Stamp:
    """What all the copies of one message share."""

    __slots__ = ("encoded_time", "record", "retraction", "serial", "time")

    serial: int
    encoded_time: bytes | None
    time: Time
    retraction: bytes | None
    """Present exactly if some part of the message is sent in timestamp order."""
    record: Retractable | None
    """Present if the message can still be retracted."""


def stamp(sender: Federate, encoded_time: bytes | None, prefers_timestamp_order: bool) -> Stamp:
    """Numbers a message, and checks its timestamp. Nothing may refuse the message after this."""
    time = 0 if encoded_time is None else logical_time(sender.federation, encoded_time)
    return _stamp(sender, encoded_time, time, prefers_timestamp_order)


def _stamp_call(sender: Federate, call: Call, route: Route) -> Stamp:
    sent = _stamp(
        sender, call.time, 0 if call.time is None else call.decode_time(sender.federation), route.ordered
    )
    route.uses += 1
    return sent


def _stamp(sender: Federate, encoded_time: bytes | None, time: Time, prefers_timestamp_order: bool) -> Stamp:
    federation, clock = sender.federation, sender.clock
    serial = federation.last_serial + 1
    sent = Stamp.__new__(Stamp)
    sent.serial, sent.encoded_time, sent.time, sent.retraction, sent.record = (
        serial,
        encoded_time,
        time,
        None,
        None,
    )
    regulating = clock.regulating and (clock.request is None or clock.request != bounds.ENABLE_REGULATION)
    if encoded_time is not None and prefers_timestamp_order and regulating:
        least, excluded = clock.limit
        if time < least or (excluded and time == least):
            raise exceptions.InvalidLogicalTime(explain_too_early(time, least, excluded))
        sent.retraction = retraction_handle(sender.handle, serial)
        if time > clock.floor[0]:
            sent.record = clock.retractable[serial & _SERIAL_MASK] = Retractable(time)
            heappush(clock.retractable_times, (time, serial & _SERIAL_MASK))
    federation.last_serial = serial
    return sent


def update(sender: Federate, call: Call) -> bytes | None:
    instance: Any = sender.federation.instances.get(call.subject)
    route = _cached_update_route(sender, instance, call)
    if route is None:
        route = routing.update_route(sender, call.subject, call.handles())
    sent = _stamp_call(sender, call, route)
    if route.parties is not instance.parties and not route.parties <= instance.parties:
        traffic.count_parties(route, instance)
    for copy in route.copies:
        if copy.conveys_regions or copy.reduced or instance.deleted:
            reflect(sender, sent, copy, instance, call.pairs(copy.members), call.tag)
        else:
            values = call.values_among(copy.members)
            post_message(
                sender, sent, copy, copy.receivers, _REFLECT, call.subject, None, values, call.tag, b""
            )
    return _response(call, sent)


def _cached_update_route(sender: Federate, instance: Instance | None, call: Call) -> Route | None:
    if instance is None or instance.routes is None:
        return None
    routes = instance.routes.updates.get(sender)
    if routes is None:
        return None
    groups, entries = routes.groups, call.entries
    touched: tuple[int, ...] = ()
    for index in range(entries.count):
        group = groups.get(entries.handle(index))
        if group is None:
            return None
        if index == 0:
            touched = (group,)
        elif group is not touched[0] and group not in touched:
            touched += (group,)
    return routes.by_groups.get(touched)


def reflect(sender: Federate, sent: Stamp, copy: Copy, instance: Instance, pairs: Pairs, tag: bytes) -> None:
    """Posts one copy of an update from its separate values."""
    if instance.deleted:
        _recheck_for(copy)
    for receivers, values, regions in tailoring.reflections(copy, instance, pairs):
        post_message(sender, sent, copy, receivers, _REFLECT, instance.handle, None, values, tag, regions)


def _recheck_for(copy: Copy) -> None:
    """Others send about a deleted object until they hear of its removal, which may reach a receiver first."""
    for receiver in copy.receivers:
        visibility.recheck_queued(receiver)


def send(sender: Federate, call: Call) -> bytes | None:
    """Sends an interaction, with or without regions."""
    federation = sender.federation
    if federation.frozen and call.subject not in federation.catalog.sendable_while_frozen:
        check_not_frozen(federation)
    if call.regions is None:
        route = sender.interaction_routes.get(call.subject)
    else:
        route = sender.region_routes.get((call.subject, call.regions))
    if route is None or not _allows(route, call):
        route = routing.sent_interaction_route(sender, call.subject, call.handles(), call.regions)
    return _post_interaction(sender, call, route, _RECEIVE, False)


def send_directed(sender: Federate, call: Call) -> bytes | None:
    instance: Any = sender.federation.instances.get(call.target)
    route = None
    if instance is not None and instance.routes is not None:
        route = instance.routes.directed.get((sender, call.subject))
    if route is None or not _allows(route, call):
        route = routing.directed_route(sender, call.subject, call.handles(), call.target)
    return _post_interaction(sender, call, route, _RECEIVE_DIRECTED, instance.deleted)


def _allows(route: Route, call: Call) -> bool:
    parameters, entries = route.parameters, call.entries
    for index in range(entries.count):  # noqa: SIM110  (a generator does not compile to a loop)
        if entries.handle(index) not in parameters:
            return False
    return True


def _post_interaction(
    sender: Federate, call: Call, route: Route, number: int, target_deleted: bool
) -> bytes | None:
    sent = _stamp_call(sender, call, route)
    for copy in route.copies:
        if target_deleted:
            _recheck_for(copy)
        regions = tailoring.sent_regions(route.regions) if copy.conveys_regions else b""
        values, receivers = call.values_among(copy.members), copy.receivers
        post_message(
            sender, sent, copy, receivers, number, copy.subject_class, call.target, values, call.tag, regions
        )
    return _response(call, sent)


def _response(call: Call, sent: Stamp) -> bytes | None:
    if call.time is None:
        return None
    if sent.retraction is None:
        return call.layout.without_retraction
    return call.layout.before_retraction + sent.retraction


def post_message(
    sender: Federate,
    sent: Stamp,
    copy: Copy,
    receivers: list[Federate],
    number: int,
    subject: bytes,
    target: bytes | None,
    values: bytes,
    tag: bytes,
    regions: bytes,
) -> None:
    """Posts a reflection or an interaction. `regions` is the field that conveys them, if there is one."""
    retraction = sent.retraction if copy.ordered else None
    if sent.encoded_time is not None:
        number += 1
    origin = copy.origin + regions if regions else copy.origin
    ending = time_fields(sent.encoded_time, retraction, copy.constrained)
    callback = message_callback(number, subject, target, values, tag, origin, ending)
    post(sender, sent, callback, receivers, retraction is not None, copy.constrained)


def post(
    sender: Federate,
    sent: Stamp,
    callback: bytes,
    receivers: list[Federate],
    ordered: bool,
    constrained: bool,
) -> None:
    """`ordered` says that this part was sent in timestamp order, and `constrained` that the receivers are."""
    if ordered and sent.record is not None:
        counts = sent.record.receivers
        for receiver in receivers:
            counts[receiver] = counts.get(receiver, 0) + 1
    entry = (sender.name, sent.serial, callback)
    if ordered and constrained:
        queues.post_in_timestamp_order(receivers, entry, sent.time)
    else:
        queues.post_in_receive_order(receivers, entry)


# A function that compiles to C cannot have a decorator.
service(pb.UpdateAttributeValuesRequest, pb.UpdateAttributeValuesWithTimeRequest, in_place=True)(update)
service(pb.SendInteractionRequest, pb.SendInteractionWithTimeRequest, needs=Needs.JOINED, in_place=True)(send)
service(pb.SendInteractionWithRegionsRequest, pb.SendInteractionWithRegionsAndTimeRequest, in_place=True)(
    send
)
service(pb.SendDirectedInteractionRequest, pb.SendDirectedInteractionWithTimeRequest, in_place=True)(
    send_directed
)
