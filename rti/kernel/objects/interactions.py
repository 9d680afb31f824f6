"""Sending interactions: plain, with regions, and directed at an object."""

from typing import get_args

from rti.kernel import arguments, traffic
from rti.kernel.callbacks import boxed, conveyed_regions, number_of
from rti.kernel.dispatch import Answer, Needs, check_not_frozen, response_number, service
from rti.kernel.encoding import enclose, retraction_response, time_fields, value_map
from rti.kernel.objects import routing, visibility
from rti.kernel.objects.route_cache import keep
from rti.kernel.objects.updates import SENT_REGIONS_FIELD, post_message
from rti.kernel.state import Copy, Federate, Route
from rti.kernel.time.retraction import Stamp, post, stamp
from rti.wire import exceptions
from rti.wire import messages as pb

_Plain = pb.SendInteractionRequest | pb.SendInteractionWithTimeRequest
_WithRegions = pb.SendInteractionWithRegionsRequest | pb.SendInteractionWithRegionsAndTimeRequest
_Directed = pb.SendDirectedInteractionRequest | pb.SendDirectedInteractionWithTimeRequest
_Request = _Plain | _WithRegions | _Directed

_RECEIVE = number_of(pb.ReceiveInteraction)
_RECEIVE_DIRECTED = number_of(pb.ReceiveDirectedInteraction)
_TIMED_RESPONSES = {
    kind: response_number(kind) for kind in get_args(_Request) if "time" in kind.DESCRIPTOR.fields_by_name
}


@service(*get_args(_Plain), needs=Needs.JOINED)
def send(sender: Federate, request: _Plain) -> Answer:
    key = (request.interactionClass.data, _parameters(request))
    if sender.federation.frozen and key[0] not in sender.federation.catalog.sendable_while_frozen:
        check_not_frozen(sender.federation)
    route = sender.interaction_routes.get(key)
    if route is None:
        entry = arguments.published_interaction(sender, key[0])
        route = sender.interaction_routes[key] = keep(routing.interaction_route(sender, entry, key[1], None))
    sent = _stamp(sender, request, route)
    for copy in route.copies:
        values = _values(request, copy)
        post_message(
            sender, sent, copy, copy.receivers, _RECEIVE, copy.subject_class, values, request.userSuppliedTag
        )
    return _respond(request, sent)


@service(*get_args(_WithRegions))
def send_with_regions(sender: Federate, request: _WithRegions) -> Answer:
    entry = arguments.published_interaction(sender, request.interactionClass.data)
    regions = arguments.own_regions(sender, request.regions)
    arguments.check_usable(sender, regions, entry)
    route = routing.interaction_route(sender, entry, _parameters(request), regions)
    sent = _stamp(sender, request, route)
    traffic.add_up(sender.federation, route)
    for copy in route.copies:
        conveyed = (
            enclose(SENT_REGIONS_FIELD, conveyed_regions(regions).SerializeToString())
            if copy.tailored
            else b""
        )
        values, tag = _values(request, copy), request.userSuppliedTag
        post_message(sender, sent, copy, copy.receivers, _RECEIVE, copy.subject_class, values, tag, conveyed)
    return _respond(request, sent)


@service(*get_args(_Directed))
def send_directed(sender: Federate, request: _Directed) -> Answer:
    entry = arguments.interaction_class(sender, request.interactionClass.data)
    instance, known = arguments.known_instance(sender, request.objectInstance.data)
    if not any(entry.handle in sender.published_directed.get(handle, ()) for handle in known.lineage):
        raise exceptions.InteractionClassNotPublished(
            f"{sender.name!r} must publish {entry.name} as a directed interaction of {known.name} first"
        )
    route = routing.directed_route(sender, entry, _parameters(request), instance)
    sent = _stamp(sender, request, route)
    traffic.add_up(sender.federation, route)
    for copy in route.copies:
        content = pb.ReceiveDirectedInteraction(
            interactionClass=boxed(copy.subject_class),
            objectInstance=request.objectInstance,
            parameterValues=pb.ParameterHandleValueMap.FromString(_values(request, copy)),
            userSuppliedTag=request.userSuppliedTag,
            transportationType=boxed(copy.transportation),
            producingFederate=boxed(sender.handle),
        ).SerializeToString()
        if sent.encoded_time is not None:
            content += time_fields(sent.encoded_time, sent.retraction, copy.receivers[0].clock.constrained)
        for receiver in copy.receivers if instance.deleted else ():
            visibility.recheck_queued(receiver)
        callback = enclose(_RECEIVE_DIRECTED + (sent.encoded_time is not None), content)
        post(sender, sent, callback, copy.receivers, sent.retraction is not None)
    return _respond(request, sent)


def _parameters(request: _Request) -> tuple[bytes, ...]:
    return tuple([value.parameterHandle.data for value in request.parameterValues.parameterHandleValue])


def _values(request: _Request, copy: Copy) -> bytes:
    if copy.positions is None:
        return request.parameterValues.SerializeToString()
    listed = request.parameterValues.parameterHandleValue[:]
    return value_map(
        (listed[position].parameterHandle.data, listed[position].value) for position in copy.positions
    )


def _stamp(sender: Federate, request: _Request, route: Route) -> Stamp:
    time = getattr(request, "time").data if type(request) in _TIMED_RESPONSES else None  # noqa: B009
    sent = stamp(sender, time, route.ordered)
    route.uses += 1
    return sent


def _respond(request: _Request, sent: Stamp) -> Answer:
    number = _TIMED_RESPONSES.get(type(request))
    return None if number is None else retraction_response(number, sent.retraction)
