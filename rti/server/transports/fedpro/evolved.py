"""Says in HLA Evolved (IEEE 1516-2010) terms what the kernel says in HLA 4's.

Evolved client libraries use the same schema, but fail on the exceptions and callbacks that their edition lacks.
They also choose among a callback's overloads by the optional fields that it has.
"""

from collections.abc import Callable
from operator import itemgetter

from rti.kernel.state import Connection
from rti.server.transports.fedpro import portico
from rti.wire import messages as pb
from rti.wire.connect_settings import PORTICO_MODES

# CouldNotOpenFOM and ErrorReadingFOM stay: Java's adapter renames them, and does not know the new names.
_EXCEPTIONS = {
    "InconsistentFOM": "InconsistentFDD",
    "InvalidFOM": "ErrorReadingFOM",
    "InvalidMIM": "ErrorReadingMIM",
    "InvalidTransportationTypeHandle": "InvalidTransportationType",
}
_EXCEPTION_KEY = pb.CallResponse(exceptionData={}).SerializeToString()[0]

Translation = Callable[[Connection, bytes], list[bytes]]


def _as_advance_grant(_: Connection, serialised: bytes) -> list[bytes]:
    time = pb.CallbackRequest.FromString(serialised).flushQueueGrant.time
    return [pb.CallbackRequest(timeAdvanceGrant={"time": time}).SerializeToString()]


def _as_connection_lost(_: Connection, serialised: bytes) -> list[bytes]:
    """The only way that Evolved has of telling a federate that it is out."""
    reason = pb.CallbackRequest.FromString(serialised).federateResigned.reasonForResignDescription
    lost = pb.CallbackRequest(connectionLost={"faultDescription": f"resigned by the RTI: {reason}"})
    return [lost.SerializeToString()]


def _with_producer_if_conveyed(connection: Connection, serialised: bytes) -> list[bytes]:
    """A producer chooses the long overload of a discovery, which Portico never calls."""
    federate = connection.federate
    if (
        federate
        and federate.switches.get("conveyProducingFederate")
        and connection.compat not in PORTICO_MODES
    ):
        return [serialised]
    callback = pb.CallbackRequest.FromString(serialised)
    callback.discoverObjectInstance.ClearField("producingFederate")
    return [callback.SerializeToString()]


def _one_per_attribute(_: Connection, serialised: bytes) -> list[bytes]:
    callback = pb.CallbackRequest.FromString(serialised)
    attributes, reports = callback.ListFields()[0][1].attributes.attributeHandle, []
    for handle in [attribute.data for attribute in attributes]:
        del attributes[:]
        attributes.add(data=handle)
        reports.append(callback.SerializeToString())
    return reports


def _without_idle_handles(_: Connection, serialised: bytes) -> list[bytes]:
    """In Evolved, a federate that is not being restored has no handle for after the restore."""
    callback = pb.CallbackRequest.FromString(serialised)
    for status in callback.federationRestoreStatusResponse.response.federateRestoreStatus:
        if status.restoreStatus == pb.NO_RESTORE_IN_PROGRESS:
            status.postRestoreHandle.data = b""
    return [callback.SerializeToString()]


def _left_out(_: Connection, __: bytes) -> list[bytes]:
    return []


def _by_key(**translations: Translation) -> dict[bytes, Translation]:
    """An empty callback is its field's key and a length of 0. The key spares the others from being parsed."""
    return {
        pb.CallbackRequest(**{name: {}}).SerializeToString()[:-1]: translation
        for name, translation in translations.items()
    }


_STANDARD = _by_key(
    flushQueueGrant=_as_advance_grant,
    federateResigned=_as_connection_lost,
    discoverObjectInstance=_with_producer_if_conveyed,
    federationRestoreStatusResponse=_without_idle_handles,
    informAttributeOwnership=_one_per_attribute,
    attributeIsNotOwned=_one_per_attribute,
    attributeIsOwnedByRTI=_one_per_attribute,
    reportFederationExecutionMembers=_left_out,
    reportFederationExecutionDoesNotExist=_left_out,
    receiveDirectedInteraction=_left_out,
    receiveDirectedInteractionWithTime=_left_out,
)
_PORTICO = _STANDARD | _by_key(
    reflectAttributeValuesWithTime=portico.cut_retraction,
    receiveInteractionWithTime=portico.cut_retraction,
    removeObjectInstanceWithTime=portico.without_retraction,
    reflectAttributeValues=portico.with_bare_handles,
    receiveInteraction=portico.with_bare_handles,
)
# Those of a time step, none of which needs translating unless for Portico's federates.
_STEP_KEYS = frozenset(
    pb.CallbackRequest(**{name: {}}).SerializeToString()[:-1]
    for message in ("reflectAttributeValues", "receiveInteraction")
    for name in (message, f"{message}WithTime", "timeAdvanceGrant")
)
_first_two_bytes = itemgetter(slice(2))


def translate_callbacks(connection: Connection, callbacks: list[bytes]) -> list[bytes]:
    translations = _PORTICO if connection.compat in PORTICO_MODES else _STANDARD
    if translations is _STANDARD and _STEP_KEYS.issuperset(map(_first_two_bytes, callbacks)):
        return callbacks
    translated = []
    for serialised in callbacks:
        translation = translations.get(serialised[: 1 if serialised[0] < 0x80 else 2])
        translated += translation(connection, serialised) if translation else [serialised]
    return translated


def translate_responses(responses: list[bytes]) -> list[bytes]:
    return [_renamed(response) if response[0] == _EXCEPTION_KEY else response for response in responses]


def _renamed(serialised: bytes) -> bytes:
    response = pb.CallResponse.FromString(serialised)
    name = response.exceptionData.exceptionName
    response.exceptionData.exceptionName = _EXCEPTIONS.get(name, name)
    return response.SerializeToString()
