"""The names of `rti` and `lockstep_rti`, and what must happen before any of them is loaded.

They are not in `rti/__init__.py`, because installing RTI Connext overwrites that file, and removing it deletes it.
Whatever can start a process imports this module first, which gives the names to whichever `rti` is there.
"""

import os
import sys
from importlib import import_module
from typing import TYPE_CHECKING

import rti.binaries  # noqa: F401

if TYPE_CHECKING:
    from rti import aio, exceptions, omt, standard
    from rti.client.connection.call_queue import Sent
    from rti.client.errors import RestoreFailed, SaveFailed
    from rti.client.events import (
        AcquisitionCancelled,
        Announced,
        ClassWanted,
        Discover,
        DivestitureReady,
        Event,
        InScope,
        Interaction,
        InteractionTransportationReport,
        NotRestored,
        NotSaved,
        OutOfScope,
        OwnerReport,
        OwnershipAcquired,
        OwnershipOffered,
        OwnershipUnavailable,
        ProvideUpdate,
        Reflect,
        ReflectColumns,
        ReleaseRequested,
        Remove,
        Restored,
        Retraction,
        Saved,
        Synchronized,
        TransportationReport,
        UpdatesWanted,
    )
    from rti.client.federate import Federate, join
    from rti.client.generated.datatypes import ResignAction
    from rti.client.objects.instance import ObjectInstance
    from rti.client.objects.regions import Region
    from rti.client.objects.values import Values
    from rti.wire.exceptions import RTIexception

__all__ = [
    "AcquisitionCancelled",
    "Announced",
    "ClassWanted",
    "Discover",
    "DivestitureReady",
    "Event",
    "Federate",
    "InScope",
    "Interaction",
    "InteractionTransportationReport",
    "NotRestored",
    "NotSaved",
    "ObjectInstance",
    "OutOfScope",
    "OwnerReport",
    "OwnershipAcquired",
    "OwnershipOffered",
    "OwnershipUnavailable",
    "ProvideUpdate",
    "RTIexception",
    "Reflect",
    "ReflectColumns",
    "Region",
    "ReleaseRequested",
    "Remove",
    "ResignAction",
    "RestoreFailed",
    "Restored",
    "Retraction",
    "SaveFailed",
    "Saved",
    "Sent",
    "Synchronized",
    "TransportationReport",
    "UpdatesWanted",
    "Values",
    "aio",
    "exceptions",
    "join",
    "omt",
    "standard",
]

_MODULES = ("aio", "exceptions", "omt", "standard")
_HOMES = {
    "RestoreFailed": "rti.client.errors",
    "SaveFailed": "rti.client.errors",
    "Federate": "rti.client.federate",
    "join": "rti.client.federate",
    "ResignAction": "rti.client.generated.datatypes",
    "ObjectInstance": "rti.client.objects.instance",
    "Sent": "rti.client.connection.call_queue",
    "Region": "rti.client.objects.regions",
    "Values": "rti.client.objects.values",
    "RTIexception": "rti.wire.exceptions",
}
_packages: list[dict[str, object]] = []


def _load(name: str) -> object:
    """Late, so that the server and the command line do not pay for the SDK."""
    if name not in __all__:
        raise AttributeError(f"module 'rti' has no attribute {name!r}")
    if name in _MODULES:
        return import_module(f"rti.{name}")
    found = getattr(import_module(_HOMES.get(name, "rti.client.events")), name)
    for package in _packages:
        package[name] = found
    return found


def export_from(package: str) -> None:
    namespace = vars(sys.modules[package])
    namespace.update(__all__=__all__, __getattr__=_load, __dir__=lambda: list(__all__))
    _packages.append(namespace)


export_from("rti")
if _stop_event := os.environ.get("RTI_STOP_EVENT"):
    import_module("rti.platforms").listen_for_stop(_stop_event)
