"""Answers the requests for reports."""

from collections.abc import Callable, Iterable, Mapping
from functools import partial
from operator import attrgetter
from typing import Any

from rti import omt
from rti.kernel import traffic
from rti.kernel.catalog import Module
from rti.kernel.declaration import interests
from rti.kernel.mom import attributes
from rti.kernel.mom.sending import Values, report, report_on_federation
from rti.kernel.ownership import transfers
from rti.kernel.state import Federate, Federation, Interest
from rti.omt.text import to_utf8
from rti.wire.exceptions import RTIinternalError

Given = dict[str, Any]
"""A request's parameters, decoded. A missing one raises KeyError."""


def choice(given: Given, name: str, enumerators: tuple[str, ...]) -> int:
    if given[name] not in enumerators:
        raise ValueError(f"{name} is {given[name]!r}, which is none of {', '.join(enumerators)}")
    return enumerators.index(given[name])


def _per_class(subject: Federate, name: str, rows: list[Values], classes: int) -> None:
    """One report for each row, or a single one that says there are none."""
    for row in rows or [{}]:
        report(subject, name, {"HLAnumberOfClasses": classes, **row})


def _directed(subject: Federate, name: str, table: dict[bytes, Any]) -> None:
    rows: list[Values] = [
        {"HLAobjectClass": handle, "HLAinteractionClassList": list(listed)}
        for handle, listed in table.items()
        if listed
    ]
    _per_class(subject, name, rows or [{"HLAinteractionClassList": []}], len(rows))


def _publications(subject: Federate, _: Given) -> None:
    rows: list[Values] = [
        {"HLAobjectClass": handle, "HLAattributeList": sorted(published)}
        for handle, published in subject.published.items()
    ]
    _per_class(subject, "HLAreportObjectClassPublication", rows, len(rows))
    report(
        subject,
        "HLAreportInteractionPublication",
        {"HLAinteractionClassList": list(subject.published_interactions)},
    )
    _directed(subject, "HLAreportDirectedInteractionPublication", subject.published_directed)


def _is_active(interest: Interest) -> bool:
    return not all(terms.passive for terms in interest.values())


def _subscriptions(subject: Federate, _: Given) -> None:
    groups: dict[tuple[bytes, bool, str], list[bytes]] = {}
    for handle, subscribed in subject.subscribed.items():
        for attribute, interest in subscribed.items():
            rate = interests.fastest_rate(subject, interest.values()) or "HLAdefault"
            groups.setdefault((handle, _is_active(interest), rate), []).append(attribute)
    rows: list[Values] = [
        {"HLAobjectClass": handle, "HLAactive": active, "HLAmaxUpdateRate": rate, "HLAattributeList": listed}
        for (handle, active, rate), listed in groups.items()
    ]
    _per_class(subject, "HLAreportObjectClassSubscription", rows, len({key[:2] for key in groups}))
    interactions = [
        {"HLAinteractionClass": handle, "HLAactive": _is_active(interest)}
        for handle, interest in subject.subscribed_interactions.items()
    ]
    report(subject, "HLAreportInteractionSubscription", {"HLAinteractionClassList": interactions})
    _directed(subject, "HLAreportDirectedInteractionSubscription", subject.subscribed_directed)


def _class_counts(counts: Iterable[tuple[bytes, int]]) -> list[Values]:
    return [{"HLAobjectClass": handle, "HLAcount": count % 2**31} for handle, count in sorted(counts)]


def _instances(
    name: str, count: Callable[[Federate], Mapping[bytes, int]], subject: Federate, _: Given
) -> None:
    counts = count(subject)
    report(subject, f"HLAreport{name}", {"HLAobjectInstanceCounts": _class_counts(counts.items())})


def _messages(name: str, kind: str, sent: bool, subject: Federate, _: Given) -> None:
    counts = attributes.messages(subject, kind, sent=sent)
    for transportation in subject.federation.catalog.transportations:
        rows = [(handle, count) for (used, handle), count in counts.items() if used == transportation]
        listed: Values
        if kind == traffic.UPDATE:
            listed = {"HLAupdateCounts" if sent else "HLAreflectCounts": _class_counts(rows)}
        else:
            counted = [
                {"HLAinteractionClass": each, "HLAinteractionCount": count % 2**31} for each, count in rows
            ]
            listed = {"HLAinteractionCounts": counted}
        report(subject, f"HLAreport{name}", {"HLAtransportation": transportation, **listed})


def _instance_information(subject: Federate, given: Given) -> None:
    handle = given["HLAobjectInstance"]
    values: dict[str, object] = {"HLAobjectInstance": handle, "HLAownedInstanceAttributeList": []}
    instance = subject.federation.instances.get(handle)
    if instance and subject in instance.views:
        values["HLAownedInstanceAttributeList"] = transfers.owned_by(subject, instance)
        values["HLAregisteredClass"] = instance.object_class
        values["HLAknownClass"] = instance.views[subject].known_class
    report(subject, "HLAreportObjectInstanceInformation", values)


def _module_data(modules: list[Module], given: Given) -> Values:
    index = given["HLAFOMmoduleIndicator"]
    if not 0 <= index < len(modules):
        raise RTIinternalError(f"there is no FOM module {index}; there are {len(modules)}, counted from 0")
    return {"HLAFOMmoduleIndicator": index, "HLAFOMmoduleData": _text(modules[index])}


def _text(module: Module) -> str:
    return to_utf8(omt.Source(*module), []).decode()


def _points(federation: Federation, _: Given) -> None:
    report_on_federation(
        federation, "HLAreportSynchronizationPoints", {"HLAsyncPoints": list(federation.points)}
    )


def _point_status(federation: Federation, given: Given) -> None:
    label = given["HLAsyncPointName"]
    members = federation.points[label].members if label in federation.points else {}
    listed = [
        {
            "HLAfederate": member.handle,
            "HLAfederateSyncStatus": "MovingToSyncPoint" if reached is None else "WaitingForRestOfFederation",
        }
        for member, reached in members.items()
    ]
    values = {"HLAsyncPointName": label, "HLAsyncPointFederates": listed}
    report_on_federation(federation, "HLAreportSynchronizationPointStatus", values)


def _mim_data(federation: Federation, _: Given) -> None:
    text = _text(federation.mim) if federation.mim else omt.to_xml(omt.load([]))
    report_on_federation(federation, "HLAreportMIMdata", {"HLAMIMdata": text})


ABOUT_A_FEDERATE: dict[str, Callable[[Federate, Given], None]] = {
    "HLArequestPublications": _publications,
    "HLArequestSubscriptions": _subscriptions,
    "HLArequestObjectInstanceInformation": _instance_information,
    "HLArequestFOMmoduleData": lambda subject, given: report(
        subject, "HLAreportFOMmoduleData", _module_data(attributes.distinct(subject.modules), given)
    ),
    **{
        f"HLArequest{name}": partial(_instances, name, count)
        for name, count in (
            ("ObjectInstancesThatCanBeDeleted", attributes.deletable),
            ("ObjectInstancesUpdated", attrgetter("updated")),
            ("ObjectInstancesReflected", attrgetter("reflected")),
        )
    },
    **{
        f"HLArequest{name}": partial(_messages, name, kind, name.endswith("Sent"))
        for name, kind in (
            ("UpdatesSent", traffic.UPDATE),
            ("ReflectionsReceived", traffic.UPDATE),
            ("InteractionsSent", traffic.INTERACTION),
            ("InteractionsReceived", traffic.INTERACTION),
            ("DirectedInteractionsSent", traffic.DIRECTED),
            ("DirectedInteractionsReceived", traffic.DIRECTED),
        )
    },
}
ABOUT_THE_FEDERATION: dict[str, Callable[[Federation, Given], None]] = {
    "HLArequestSynchronizationPoints": _points,
    "HLArequestSynchronizationPointStatus": _point_status,
    "HLArequestMIMdata": _mim_data,
    "HLArequestFOMmoduleData": lambda federation, given: report_on_federation(
        federation, "HLAreportFOMmoduleData", _module_data(attributes.modules_of(federation), given)
    ),
}
