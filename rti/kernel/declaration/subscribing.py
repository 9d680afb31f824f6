"""Subscribing and unsubscribing, with and without regions."""

from collections.abc import Mapping, Sequence
from typing import get_args

from rti.kernel import arguments, portico
from rti.kernel.declaration import advisories
from rti.kernel.dispatch import service
from rti.kernel.objects import visibility
from rti.kernel.objects.route_cache import forget_routes
from rti.kernel.state import Federate, Interest, Region, Terms
from rti.wire import exceptions
from rti.wire import messages as pb

_Passive = (
    pb.SubscribeObjectClassAttributesPassivelyRequest
    | pb.SubscribeObjectClassAttributesPassivelyWithRateRequest
)
_Plain = (
    pb.SubscribeObjectClassAttributesRequest | pb.SubscribeObjectClassAttributesWithRateRequest | _Passive
)
_WithRegions = (
    pb.SubscribeObjectClassAttributesWithRegionsRequest
    | pb.SubscribeObjectClassAttributesWithRegionsAndRateRequest
)
_Universal = pb.SubscribeObjectClassDirectedInteractionsUniversallyRequest
_Directed = pb.SubscribeObjectClassDirectedInteractionsRequest | _Universal
_Regions = Sequence[Region | None]
_DEFAULT_REGION: _Regions = (None,)


@service(*get_args(_Plain))
def subscribe_attributes(federate: Federate, request: _Plain) -> None:
    entry = arguments.object_class(federate, request.objectClass.data)
    regions = dict.fromkeys(arguments.attributes(entry, request.attributes), _DEFAULT_REGION)
    rate = arguments.update_rate(federate, getattr(request, "updateRateDesignator", ""))
    # As in HLA 1.3, a subscription in Portico takes the place of the one before.
    if portico.is_assumed_by(federate) and (
        dropped := federate.subscribed.get(entry.handle, {}).keys() - regions
    ):
        _change_attributes(federate, entry.handle, dict.fromkeys(sorted(dropped), _DEFAULT_REGION), None)
    _change_attributes(federate, entry.handle, regions, Terms(isinstance(request, _Passive), rate))


@service(*get_args(_WithRegions))
def subscribe_attributes_with_regions(federate: Federate, request: _WithRegions) -> None:
    entry = arguments.object_class(federate, request.objectClass.data)
    regions = arguments.attribute_regions(federate, entry, request.attributesAndRegions)
    rate = arguments.update_rate(federate, getattr(request, "updateRateDesignator", ""))
    _change_attributes(federate, entry.handle, regions, Terms(not request.active, rate))


@service(pb.UnsubscribeObjectClassRequest)
def unsubscribe_class(federate: Federate, request: pb.UnsubscribeObjectClassRequest) -> None:
    entry = arguments.object_class(federate, request.objectClass.data)
    _change_attributes(federate, entry.handle, dict.fromkeys(entry.attributes, _DEFAULT_REGION), None)


@service(pb.UnsubscribeObjectClassAttributesRequest)
def unsubscribe_attributes(federate: Federate, request: pb.UnsubscribeObjectClassAttributesRequest) -> None:
    entry = arguments.object_class(federate, request.objectClass.data)
    regions = dict.fromkeys(arguments.attributes(entry, request.attributes), _DEFAULT_REGION)
    _change_attributes(federate, entry.handle, regions, None)


@service(pb.UnsubscribeObjectClassAttributesWithRegionsRequest)
def unsubscribe_attributes_with_regions(
    federate: Federate, request: pb.UnsubscribeObjectClassAttributesWithRegionsRequest
) -> None:
    entry = arguments.object_class(federate, request.objectClass.data)
    regions = arguments.attribute_regions(federate, entry, request.attributesAndRegions, usable=False)
    _change_attributes(federate, entry.handle, regions, None)


@service(pb.SubscribeInteractionClassRequest, pb.SubscribeInteractionClassPassivelyRequest)
def subscribe_interaction(
    federate: Federate,
    request: pb.SubscribeInteractionClassRequest | pb.SubscribeInteractionClassPassivelyRequest,
) -> None:
    handle = arguments.interaction_class(federate, request.interactionClass.data).handle
    passive = isinstance(request, pb.SubscribeInteractionClassPassivelyRequest)
    _change_interaction(federate, handle, _DEFAULT_REGION, Terms(passive))


@service(pb.SubscribeInteractionClassWithRegionsRequest)
def subscribe_interaction_with_regions(
    federate: Federate, request: pb.SubscribeInteractionClassWithRegionsRequest
) -> None:
    entry = arguments.interaction_class(federate, request.interactionClass.data)
    regions = arguments.own_regions(federate, request.regions)
    arguments.check_usable(federate, regions, entry)
    _change_interaction(federate, entry.handle, regions, Terms(not request.active))


@service(pb.UnsubscribeInteractionClassRequest)
def unsubscribe_interaction(federate: Federate, request: pb.UnsubscribeInteractionClassRequest) -> None:
    handle = arguments.interaction_class(federate, request.interactionClass.data).handle
    _change_interaction(federate, handle, _DEFAULT_REGION, None)


@service(pb.UnsubscribeInteractionClassWithRegionsRequest)
def unsubscribe_interaction_with_regions(
    federate: Federate, request: pb.UnsubscribeInteractionClassWithRegionsRequest
) -> None:
    handle = arguments.interaction_class(federate, request.interactionClass.data).handle
    _change_interaction(federate, handle, arguments.own_regions(federate, request.regions), None)


@service(*get_args(_Directed))
def subscribe_directed(federate: Federate, request: _Directed) -> None:
    entry = arguments.object_class(federate, request.objectClass.data)
    handles = arguments.directed_interactions(federate, entry, request.interactionClasses)
    subscribed = federate.subscribed_directed.setdefault(entry.handle, {})
    subscribed.update(dict.fromkeys(handles, isinstance(request, _Universal)))
    forget_routes(federate.federation)


@service(pb.UnsubscribeObjectClassDirectedInteractionsRequest)
def unsubscribe_all_directed(
    federate: Federate, request: pb.UnsubscribeObjectClassDirectedInteractionsRequest
) -> None:
    federate.subscribed_directed.pop(arguments.object_class(federate, request.objectClass.data).handle, None)
    visibility.recheck_queued(federate)
    forget_routes(federate.federation)


@service(pb.UnsubscribeObjectClassDirectedInteractionsWithSetRequest)
def unsubscribe_directed(
    federate: Federate, request: pb.UnsubscribeObjectClassDirectedInteractionsWithSetRequest
) -> None:
    entry = arguments.object_class(federate, request.objectClass.data)
    for handle in arguments.directed_interactions(federate, entry, request.interactionClasses):
        federate.subscribed_directed.get(entry.handle, {}).pop(handle, None)
    visibility.recheck_queued(federate)
    forget_routes(federate.federation)


def _change(table: dict[bytes, Interest], key: bytes, regions: _Regions, terms: Terms | None) -> None:
    """No terms means to unsubscribe. An empty interest is never kept."""
    interest = table.setdefault(key, {})
    for region in regions:
        if terms is None:
            interest.pop(region, None)
        else:
            interest[region] = terms
    if not interest:
        del table[key]


def _change_attributes(
    federate: Federate, handle: bytes, regions: Mapping[bytes, _Regions], terms: Terms | None
) -> None:
    federation, by_attribute = federate.federation, federate.subscribed.setdefault(handle, {})
    for attribute, given in regions.items():
        _change(by_attribute, attribute, given, terms)
    if not by_attribute:
        del federate.subscribed[handle]
    if terms is None:
        visibility.recheck_queued(federate)
    forget_routes(federation)
    federation.managing |= handle in federation.catalog.managed_objects
    for publisher in federation.federates.values():
        advisories.advise_classes(publisher, handle)
    classes = federation.catalog.object_classes
    for instance in federation.instances.values():
        if handle in classes[instance.object_class].lineage:
            visibility.reconsider(federate, instance)
            advisories.advise_updates(federation, instance)


def _change_interaction(federate: Federate, handle: bytes, regions: _Regions, terms: Terms | None) -> None:
    catalog = federate.federation.catalog
    if terms is not None and handle == catalog.service_report and federate.switches.get("serviceReporting"):
        raise exceptions.FederateServiceInvocationsAreBeingReportedViaMOM(
            "each report would itself be reported; turn this federate's service reporting off first"
        )
    federate.federation.managing |= handle in catalog.managed_interactions
    _change(federate.subscribed_interactions, handle, regions, terms)
    if terms is None:
        visibility.recheck_queued(federate)
    forget_routes(federate.federation)
    for publisher in federate.federation.federates.values():
        advisories.advise_interactions(publisher, handle)
