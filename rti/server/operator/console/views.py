"""The console's views of a federation's traffic, object model and objects, as JSON would hold them."""

from collections import defaultdict
from collections.abc import Iterator
from heapq import nlargest
from itertools import chain
from operator import itemgetter
from pathlib import PureWindowsPath
from typing import Any

from rti.kernel.state import RTI_HANDLE, Federate, Federation, Instance
from rti.kernel.traffic import UPDATE
from rti.omt.definitions import is_managed
from rti.omt.model import InteractionClass, ObjectClass
from rti.omt.outline import outline_class
from rti.server.operator.console.last_values import Value
from rti.server.operator.shown_values import decoded, hexadecimal, without_root
from rti.server.operator.traffic import Traffic
from rti.wire.handles import to_handle

PAGE = 25
_MOST_FLOWS = 1000

Kind = tuple[bool, bytes]
"""Whether it is an object class, and its handle."""
Line = tuple[bytes, Kind, bytes]
"""From a sender to a receiver."""


def _published(federate: Federate) -> Iterator[Kind]:
    yield from ((True, handle) for handle in federate.published)
    interactions = chain(federate.published_interactions, *federate.published_directed.values())
    yield from ((False, handle) for handle in interactions)


def _subscribed(federate: Federate) -> Iterator[Kind]:
    yield from ((True, handle) for handle in federate.subscribed)
    interactions = chain(federate.subscribed_interactions, *federate.subscribed_directed.values())
    yield from ((False, handle) for handle in interactions)


def _entry(federation: Federation, kind: Kind) -> Any:
    catalog = federation.catalog
    return (catalog.object_classes if kind[0] else catalog.interaction_classes)[kind[1]]


def _declared_lines(federation: Federation) -> Iterator[Line]:
    senders: defaultdict[Kind, list[bytes]] = defaultdict(list)
    for federate in federation.federates.values():
        for kind in _published(federate):
            for ancestor in _entry(federation, kind).lineage:
                senders[kind[0], ancestor].append(federate.handle)
    for receiver in federation.federates.values():
        for kind in _subscribed(receiver):
            yield from (
                (sender, kind, receiver.handle) for sender in senders[kind] if sender != receiver.handle
            )


def view_flows(federation: Federation, traffic: Traffic) -> dict[str, Any]:
    """What each federate has been sent by each other one, and what their declarations would allow."""
    names = {handle: federate.name for handle, federate in federation.federates.items()}
    lines = dict.fromkeys(_declared_lines(federation), (0, 0.0))
    totals, rates = traffic.flows(federation)
    for flow, total in totals.items():
        if flow.sender in names and flow.receiver in names:
            line = flow.sender, (flow.kind == UPDATE, flow.subject_class), flow.receiver
            before = lines.get(line, (0, 0.0))
            lines[line] = before[0] + total, before[1] + rates[flow]
    rows = [
        {
            "sender": names[sender],
            "name": without_root(_entry(federation, kind).name),
            "kind": "object" if kind[0] else "interaction",
            "receiver": names[receiver],
            "total": total,
            "rate": rate,
        }
        for (sender, kind, receiver), (total, rate) in nlargest(_MOST_FLOWS, lines.items(), key=itemgetter(1))
    ]
    return {"flows": rows, "count": len(lines)}


def view_model(federation: Federation, chosen: str) -> dict[str, Any]:
    """Every class, and the chosen one in full."""
    model = federation.catalog.model
    classes: dict[str, ObjectClass | InteractionClass] = {**model.object_classes, **model.interaction_classes}
    publishers: defaultdict[Kind, set[str]] = defaultdict(set)
    subscribers: defaultdict[Kind, set[str]] = defaultdict(set)
    for federate in federation.federates.values():
        for table, kinds in ((publishers, _published(federate)), (subscribers, _subscribed(federate))):
            for kind in kinds:
                table[kind].add(federate.name)
    rows = []
    for name in sorted(classes, key=lambda name: (name in model.interaction_classes, name.split("."))):
        kind = name in model.object_classes, to_handle(classes[name].handle)
        rows.append(
            {
                "name": name,
                "management": is_managed(name),
                "publishers": sorted(publishers[kind]),
                "subscribers": sorted(subscribers[kind]),
            }
        )
    return {
        # Either kind of slash: the path is from whichever host created the federation.
        "modules": [PureWindowsPath(source.name).name for source in model.sources],
        "classes": rows,
        "outline": list(outline_class(model, classes[chosen])) if chosen in classes else [],
    }


def view_objects(federation: Federation, traffic: Traffic, search: str, start: int) -> dict[str, Any]:
    """One page of the objects whose name or class holds `search`."""
    wanted = search.casefold()
    classes = federation.catalog.object_classes
    matching = {handle for handle, entry in classes.items() if wanted in without_root(entry.name).casefold()}
    found = [
        instance
        for instance in federation.instances.values()
        if not instance.deleted
        and instance.producer != RTI_HANDLE
        and (instance.object_class in matching or wanted in instance.name.casefold())
    ]
    start = max(0, min(start, len(found) - 1)) // PAGE * PAGE
    page = found[start : start + PAGE]
    values = traffic.last_values.of(federation, page)
    traffic.look_at_values()
    objects = [_view_object(federation, *pair) for pair in zip(page, values, strict=True)]
    return {"objects": objects, "count": len(found), "start": start, "page": PAGE}


def _view_object(federation: Federation, instance: Instance, values: dict[bytes, Value]) -> dict[str, Any]:
    entry = federation.catalog.object_classes[instance.object_class]
    attributes = []
    for handle, attribute in entry.attributes.items():
        ownership, value = instance.ownerships.get(handle), values.get(handle)
        if value is not None or (ownership is not None and handle != federation.catalog.privilege):
            row = {"name": attribute.name, "owner": ownership.owner.name if ownership else None}
            attributes.append(row | (_view_value(federation, attribute.data_type, value) if value else {}))
    return {"name": instance.name, "class": without_root(entry.name), "attributes": attributes}


def _view_value(federation: Federation, data_type: str | None, value: Value) -> dict[str, Any]:
    shown: dict[str, Any] = {"time": federation.time_kind.decode(value.time) if value.time else None}
    if value.size > len(value.data):
        return shown | {"value": hexadecimal(value.data, value.size)}
    content, fault = decoded(federation.catalog.model, data_type, value.data)
    return shown | {"value": content} | ({"fault": fault} if fault else {})
