"""Lockstep RTI's Python SDK. Start with `rti.join`."""

from importlib import import_module
from typing import TYPE_CHECKING

from rti import binaries as _binaries

_binaries.install()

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


def _load(name: str) -> object:
    """Late, so that the server and the command line do not pay for the SDK."""
    if name not in __all__:
        raise AttributeError(f"module 'rti' has no attribute {name!r}")
    if name in _MODULES:
        return import_module(f"rti.{name}")
    found = getattr(import_module(_HOMES.get(name, "rti.client.events")), name)
    globals().update({name: found})
    return found


def __dir__() -> list[str]:
    return list(__all__)


# Hidden from type checkers, which would otherwise accept any misspelt name.
if not TYPE_CHECKING:
    __getattr__ = _load
