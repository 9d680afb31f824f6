"""The values of the federate and federation objects' attributes."""

from collections import Counter
from collections.abc import Callable, Iterable
from functools import partial
from typing import Any

from rti import omt
from rti.kernel import arguments, traffic
from rti.kernel.catalog import Module
from rti.kernel.file_names import service_report_file
from rti.kernel.mom.editions import is_evolved
from rti.kernel.state import Federate, Federation
from rti.kernel.support.switches import CONVEY_PRODUCER, FEDERATE_SWITCHES, FEDERATION_SWITCHES
from rti.kernel.time import bounds
from rti.kernel.time import services as time_services
from rti.kernel.time.available_time import greatest_available_time
from rti.wire.logical_time import Time

Readers = dict[str, Callable[[Any], object]]

# In the order of the protocol's ResignAction.
RESIGN_ACTIONS = (
    "DivestOwnership",
    "DeleteObjectInstances",
    "CancelPendingAcquisitions",
    "DeleteObjectInstancesThenDivestOwnership",
    "CancelPendingAcquisitionsThenDeleteObjectInstancesThenDivestOwnership",
    "NoAction",
)
_VERSION = "Lockstep RTI"


def _time(federation: Federation, time: Time | None) -> bytes:
    """An undefined time is an empty array."""
    return b"" if time is None else federation.time_kind.encode(time)


def _switch(name: str, holder: Federate | Federation) -> str:
    return "Enabled" if holder.switches.get(name) else "Disabled"


def _state(federate: Federate) -> str:
    federation = federate.federation
    if not federation.frozen:
        return "ActiveFederate"
    return "FederateRestoreInProgress" if federation.restore else "FederateSaveInProgress"


def is_advancing(federate: Federate) -> bool:
    return federate.clock.request in bounds.ADVANCES


def messages(federate: Federate, kind: str, *, sent: bool) -> Counter[tuple[bytes, bytes]]:
    """By transportation and class."""
    counts: Counter[tuple[bytes, bytes]] = Counter()
    for flow, count in traffic.totals(federate.federation).items():
        own = (
            flow.sender == federate.handle and not flow.receiver if sent else flow.receiver == federate.handle
        )
        if own and flow.kind == kind:
            counts[flow.transportation, flow.sent_class] += count
    return counts


def _total(kind: str, sent: bool, federate: Federate) -> int:
    return messages(federate, kind, sent=sent).total() % 2**31


def deletable(federate: Federate) -> Counter[bytes]:
    """By registered class."""
    federation = federate.federation
    return Counter(
        each.object_class
        for each in federation.instances.values()
        if not each.deleted and arguments.owns(federate, each, federation.catalog.privilege)
    )


def distinct(modules: Iterable[Module]) -> list[Module]:
    """The first of each that was given more than once."""
    names: dict[bytes, str] = {}
    for name, content in modules:
        names.setdefault(content, name)
    return [(name, content) for content, name in names.items()]


def modules_of(federation: Federation) -> list[Module]:
    return distinct(module for batch in federation.modules for module in batch)


FEDERATE_STATIC: Readers = {
    "HLAfederateHandle": lambda federate: federate.handle,
    "HLAfederateName": lambda federate: federate.name,
    "HLAfederateType": lambda federate: federate.type,
    "HLAfederateHost": lambda federate: federate.connection.address if federate.connection else "",
    "HLARTIversion": lambda _: _VERSION,
    "HLAFOMmoduleDesignatorList": lambda federate: [name for name, _ in distinct(federate.modules)],
}
FEDERATE_CONDITIONAL: Readers = {
    "HLAtimeConstrained": lambda federate: federate.clock.constrained,
    "HLAtimeRegulating": lambda federate: federate.clock.regulating,
    "HLAasynchronousDelivery": lambda federate: federate.clock.asynchronous,
    "HLAfederateState": _state,
    "HLAreportServiceFile": lambda federate: (
        service_report_file(federate.federation.name) if federate.reports_to_file else ""
    ),
    "HLAtimeManagerState": lambda federate: "TimeAdvancing" if is_advancing(federate) else "TimeGranted",
    "HLAautomaticResignAction": lambda federate: RESIGN_ACTIONS[federate.resign_directive],
    # HLA 4 has no such switch, and always names the producer.
    "HLAconveyProducingFederate": lambda federate: (
        _switch(CONVEY_PRODUCER, federate) if is_evolved(federate) else "Enabled"
    ),
    **{f"HLA{name}": partial(_switch, name) for name in FEDERATE_SWITCHES},
}
FEDERATE_PERIODIC: Readers = {
    "HLAlogicalTime": lambda federate: _time(federate.federation, federate.clock.time),
    "HLAlookahead": lambda federate: _time(
        federate.federation,
        time_services.actual_lookahead(federate.clock) if federate.clock.regulating else None,
    ),
    "HLAGALT": lambda federate: _time(federate.federation, greatest_available_time(federate)),
    "HLALITS": lambda federate: _time(federate.federation, time_services.least_incoming_timestamp(federate)),
    "HLAROlength": lambda federate: len(federate.clock.held),
    "HLATSOlength": lambda federate: sum(map(len, federate.clock.queue.values())),
    "HLAupdatesSent": partial(_total, traffic.UPDATE, True),
    "HLAreflectionsReceived": partial(_total, traffic.UPDATE, False),
    "HLAinteractionsSent": partial(_total, traffic.INTERACTION, True),
    "HLAinteractionsReceived": partial(_total, traffic.INTERACTION, False),
    "HLAdirectedInteractionsSent": partial(_total, traffic.DIRECTED, True),
    "HLAdirectedInteractionsReceived": partial(_total, traffic.DIRECTED, False),
    "HLAobjectInstancesThatCanBeDeleted": lambda federate: deletable(federate).total(),
    "HLAobjectInstancesUpdated": lambda federate: sum(federate.updated.values()),
    "HLAobjectInstancesReflected": lambda federate: sum(federate.reflected.values()),
    "HLAobjectInstancesDeleted": lambda federate: federate.deleted,
    "HLAobjectInstancesRemoved": lambda federate: federate.removed,
    "HLAobjectInstancesRegistered": lambda federate: federate.registered,
    "HLAobjectInstancesDiscovered": lambda federate: federate.discovered,
    "HLAtimeGrantedTime": lambda federate: _take_milliseconds(federate, advancing=False),
    "HLAtimeAdvancingTime": lambda federate: _take_milliseconds(federate, advancing=True),
}


def _take_milliseconds(federate: Federate, *, advancing: bool) -> int:
    assert federate.federation.management is not None
    seconds = federate.federation.management.subjects[federate].seconds.pop(advancing, 0.0)
    return min(round(1000 * seconds), 2**31 - 1)


FEDERATION_STATIC: Readers = {
    "HLAfederationName": lambda federation: federation.name,
    "HLARTIversion": lambda _: _VERSION,
    "HLAMIMdesignator": lambda federation: federation.mim[0] if federation.mim else "HLAstandardMIM",
    "HLAtimeImplementationName": lambda federation: federation.time_name,
    # Too dear to compare after every call, so it goes out whenever the list of modules changes.
    "HLAcurrentFDD": lambda federation: omt.to_xml(federation.catalog.model),
}
FEDERATION_CONDITIONAL: Readers = {
    "HLAfederatesInFederation": lambda federation: list(federation.federates),
    "HLAFOMmoduleDesignatorList": lambda federation: [name for name, _ in modules_of(federation)],
    "HLAlastSaveName": lambda federation: federation.last_save[0] if federation.last_save else "",
    "HLAlastSaveTime": lambda federation: _time(federation, federation.last_save and federation.last_save[1]),
    "HLAnextSaveName": lambda federation: federation.save.label if federation.save else "",
    "HLAnextSaveTime": lambda federation: _time(federation, federation.save and federation.save.time),
    **{f"HLA{name}": partial(_switch, name) for name in FEDERATION_SWITCHES},
}
FEDERATE = FEDERATE_STATIC | FEDERATE_CONDITIONAL | FEDERATE_PERIODIC
FEDERATION = FEDERATION_STATIC | FEDERATION_CONDITIONAL
