"""Carries out calls of which some are refused, or whose answers name federations that the caller may not see."""

from collections.abc import Mapping

from rti.kernel import Connection, Kernel
from rti.kernel.call_loop import refusal
from rti.omt import suggest
from rti.server.security.access import Identity
from rti.server.sessions.call_batch import parse_call
from rti.wire import messages as pb
from rti.wire.exceptions import FederationExecutionDoesNotExist

_FEDERATION_REPORT = pb.CallbackRequest(reportFederationExecutions={}).SerializeToString()[:1]
_NO_FEDERATION = FederationExecutionDoesNotExist.__name__.encode()


def call_restricted(
    kernel: Kernel,
    connection: Connection,
    identity: Identity | None,
    calls: list[bytes],
    refusals: Mapping[int, bytes],
    now: float,
) -> list[bytes]:
    """Gives the responses, with the refusals in their places."""
    admitted = [call for place, call in enumerate(calls) if place not in refusals]
    responses = kernel.call_batch(connection, admitted, now)
    if identity is not None and identity.federations != ("*",):
        for place, response in enumerate(responses):
            if _NO_FEDERATION in response:
                responses[place] = _hide_suggestion(kernel, parse_call(admitted[place]), response, identity)
        callbacks = connection.outbox
        for place, callback in enumerate(callbacks):
            if callback.startswith(_FEDERATION_REPORT):
                callbacks[place] = _hide_federations(callback, identity)
    answers = iter(responses)
    return [refusals[place] if place in refusals else next(answers) for place in range(len(calls))]


def _hide_suggestion(kernel: Kernel, call: pb.CallRequest, response: bytes, identity: Identity) -> bytes:
    """The kernel answers a misspelt name with the closest of all federations."""
    if pb.CallResponse.FromString(response).exceptionData.exceptionName != _NO_FEDERATION.decode():
        return response
    name = call.ListFields()[0][1].federationName
    hint = suggest(name, filter(identity.may_use, kernel.federations)) or "; create it first"
    return refusal(FederationExecutionDoesNotExist(f"there is no federation {name!r}{hint}"))


def _hide_federations(serialised: bytes, identity: Identity) -> bytes:
    report = pb.CallbackRequest.FromString(serialised).reportFederationExecutions.report
    visible = pb.FederationExecutionInformationSet(
        federationExecutionInformation=[
            federation
            for federation in report.federationExecutionInformation
            if identity.may_use(federation.federationExecutionName)
        ]
    )
    return pb.CallbackRequest(reportFederationExecutions={"report": visible}).SerializeToString()
