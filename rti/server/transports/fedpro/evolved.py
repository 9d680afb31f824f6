"""Says in HLA Evolved (IEEE 1516-2010) terms what the kernel says in HLA 4's.

Evolved adapters use the same schema, but fail on the exceptions and callbacks that their edition lacks.
"""

from collections.abc import Callable, Iterator

from rti.wire import messages as pb

# CouldNotOpenFOM and ErrorReadingFOM stay: Java's adapter renames them, and does not know the new names.
_EXCEPTIONS = {
    "InconsistentFOM": "InconsistentFDD",
    "InvalidFOM": "ErrorReadingFOM",
    "InvalidMIM": "ErrorReadingMIM",
    "InvalidTransportationTypeHandle": "InvalidTransportationType",
}
_EXCEPTION_KEY = pb.CallResponse(exceptionData={}).SerializeToString()[:1]

Translation = Callable[[str, pb.CallbackRequest], Iterator[pb.CallbackRequest]]


def _as_advance_grant(_: str, callback: pb.CallbackRequest) -> Iterator[pb.CallbackRequest]:
    yield pb.CallbackRequest(timeAdvanceGrant={"time": callback.flushQueueGrant.time})


def _as_connection_lost(_: str, callback: pb.CallbackRequest) -> Iterator[pb.CallbackRequest]:
    """The only way that Evolved has of telling a federate that it is out."""
    reason = callback.federateResigned.reasonForResignDescription
    yield pb.CallbackRequest(connectionLost={"faultDescription": f"resigned by the RTI: {reason}"})


def _without_producer(_: str, callback: pb.CallbackRequest) -> Iterator[pb.CallbackRequest]:
    """A producer would choose the long overload, which most Evolved federates do not implement."""
    callback.discoverObjectInstance.ClearField("producingFederate")
    yield callback


def _one_per_attribute(name: str, callback: pb.CallbackRequest) -> Iterator[pb.CallbackRequest]:
    attributes = getattr(callback, name).attributes.attributeHandle
    for handle in [attribute.data for attribute in attributes]:
        del attributes[:]
        attributes.add(data=handle)
        yield callback


def _left_out(_: str, __: pb.CallbackRequest) -> Iterator[pb.CallbackRequest]:
    yield from ()


_TRANSLATIONS: dict[str, Translation] = {
    "flushQueueGrant": _as_advance_grant,
    "federateResigned": _as_connection_lost,
    "discoverObjectInstance": _without_producer,
    "informAttributeOwnership": _one_per_attribute,
    "attributeIsNotOwned": _one_per_attribute,
    "attributeIsOwnedByRTI": _one_per_attribute,
    "reportFederationExecutionMembers": _left_out,
    "reportFederationExecutionDoesNotExist": _left_out,
    "receiveDirectedInteraction": _left_out,
    "receiveDirectedInteractionWithTime": _left_out,
}
# An empty callback is its field's key and a length of 0. The key spares the others from being parsed.
_TRANSLATED_KEYS = tuple(pb.CallbackRequest(**{name: {}}).SerializeToString()[:-1] for name in _TRANSLATIONS)


def translate_callbacks(callbacks: list[bytes]) -> list[bytes]:
    translated = []
    for serialised in callbacks:
        if not serialised.startswith(_TRANSLATED_KEYS):
            translated.append(serialised)
            continue
        callback = pb.CallbackRequest.FromString(serialised)
        name = callback.ListFields()[0][0].name
        translated += [each.SerializeToString() for each in _TRANSLATIONS[name](name, callback)]
    return translated


def translate_response(serialised: bytes) -> bytes:
    if not serialised.startswith(_EXCEPTION_KEY):
        return serialised
    response = pb.CallResponse.FromString(serialised)
    name = response.exceptionData.exceptionName
    response.exceptionData.exceptionName = _EXCEPTIONS.get(name, name)
    return response.SerializeToString()
