"""Sends the RTI's own interactions. A custom MIM only adds to the standard one, so its types always hold."""

from collections.abc import Mapping

from rti.kernel import traffic
from rti.kernel.callbacks import number_of
from rti.kernel.encoding import value_map
from rti.kernel.mom import editions
from rti.kernel.objects import routing
from rti.kernel.objects.sending import post_message, stamp
from rti.kernel.objects.tailoring import sent_regions
from rti.kernel.regions.index import Box
from rti.kernel.state import RTI_HANDLE, Federate, Federation, Region
from rti.wire import messages as pb
from rti.wire.handles import to_handle, to_number

Values = Mapping[str, object]

INTERACTIONS = "HLAinteractionRoot.HLAmanager"
_RECEIVE = number_of(pb.ReceiveInteraction)


def point(federation: Federation, coordinates: Mapping[str, int]) -> Box:
    known = federation.catalog.model.dimensions
    return {to_handle(known[name].handle): (at, at + 1) for name, at in coordinates.items()}


def report(subject: Federate, name: str, values: Values, service_group: int | None = None) -> None:
    """A report on a federate. Subscribers can choose among federates, and service groups, by region."""
    coordinates = {"HLAfederate": to_number(subject.handle)}
    if service_group is not None:
        coordinates["HLAserviceGroup"] = service_group
    federation = subject.federation
    box = point(federation, coordinates)
    _send(federation, f"HLAfederate.HLAreport.{name}", {"HLAfederate": subject.handle, **values}, box)


def report_on_federation(federation: Federation, name: str, values: Values) -> None:
    _send(federation, f"HLAfederation.HLAreport.{name}", values, {})


def _send(federation: Federation, name: str, values: Values, box: Box) -> None:
    declared = federation.catalog.model.interaction_classes[f"{INTERACTIONS}.{name}"]
    assert federation.management is not None
    rti, entry = federation.management.rti, federation.catalog.interaction_classes[to_handle(declared.handle)]
    handles = tuple(to_handle(declared.parameters[key].handle) for key in values)
    overlaps = dict.fromkeys(federation.region_index.overlapping(box))
    regions = [Region(RTI_HANDLE, rti, tuple(box), ranges=box, overlaps=overlaps)] if box else None
    route = routing.interaction_route(rti, entry, handles, regions)
    sent = stamp(rti, None, False)
    route.uses += 1
    traffic.add_up(federation, route)
    for copy in route.copies:
        known = federation.catalog.interaction_classes[copy.subject_class].parameters
        chosen = {
            handle: value for handle, value in zip(handles, values.values(), strict=True) if handle in known
        }
        conveyed = sent_regions(regions or ()) if copy.conveys_regions else b""
        for receiver in copy.receivers:
            encoded = value_map(
                (handle, editions.encode(receiver, known[handle], value))
                for handle, value in chosen.items()
                if editions.knows(receiver, known[handle])
            )
            post_message(
                rti, sent, copy, [receiver], _RECEIVE, copy.subject_class, None, encoded, b"", conveyed
            )
