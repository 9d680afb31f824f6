"""Carries out a batch of calls: finds each one's service, runs it, and settles what it has set in motion."""

from typing import Any

from google.protobuf.message import DecodeError

from rti.kernel.call import Call
from rti.kernel.delivery.calls import answer_in_view
from rti.kernel.dispatch import READ_IN_PLACE, SERVICES, admit
from rti.kernel.encoding import enclose
from rti.kernel.mom import counted_handles, management
from rti.kernel.save import saving
from rti.kernel.state import Connection, Federate, Federation
from rti.kernel.time import grants
from rti.wire import messages as pb
from rti.wire.exceptions import RTIexception, RTIinternalError


def refusal(error: RTIexception) -> bytes:
    """The serialised CallResponse that raises `error`."""
    data = pb.ExceptionData(exceptionName=type(error).__name__, details=str(error)[:8192])
    return pb.CallResponse(exceptionData=data).SerializeToString()


MALFORMED = refusal(RTIinternalError("the call is not a well-formed CallRequest"))


def any_refused(responses: list[bytes]) -> bool:
    key = MALFORMED[0]
    for response in responses:  # noqa: SIM110  (a generator does not compile to a loop)
        if response[0] == key:
            return True
    return False


def carry_out(connection: Connection, calls: list[bytes], call: Call) -> list[bytes]:
    """Gives the responses. `call` is the object to read each call into."""
    responses = []
    for data in calls:
        try:
            response = _respond(connection, data, call)
        except DecodeError:
            response = MALFORMED
        except Exception as fault:  # A fault in one call must not take every federation down with it.
            response = refusal(RTIinternalError(f"a fault in the RTI; please report it: {fault!r}"))
        responses.append(response)
    return responses


def _respond(connection: Connection, data: bytes, call: Call) -> bytes:
    federate = connection.federate
    service, subject = READ_IN_PLACE.get(call.open(data)), None
    try:
        if service is not None and not connection.lagging and call.read(service.layout):  # type: ignore[arg-type]
            subject = call.subject
            if federate is not None and not federate.federation.frozen:
                answer = service.handler(federate, call)
            else:
                answer = service.handler(admit(connection, service.needs), call)
        else:
            service, envelope = None, pb.CallRequest.FromString(data)
            service = SERVICES[envelope.WhichOneof("callRequest")]
            if service.name.startswith("send"):
                subject = getattr(envelope, service.name).interactionClass.data
            answer = answer_in_view(connection, service, envelope)
        response = _serialise(service, answer)
    except RTIexception as error:
        # A refused call has changed nothing, so good calls pay nothing for this second try.
        envelope = pb.CallRequest.FromString(data)
        if counted_handles.remove_counts(envelope):
            return _respond(connection, envelope.SerializeToString(), call)
        response = refusal(error)
    if connection.federate is not None:
        federate = connection.federate
    if federate is not None:
        federation = federate.federation
        if federation.managing:
            _manage(connection, federate, "" if service is None else service.name, subject, data, response)
        elif federation.unsettled:
            _settle(federation)
    return response


def _serialise(service: Any, answer: Any) -> bytes:
    if isinstance(answer, bytes):
        return answer
    if answer is None:
        return service.empty_response  # type: ignore[no-any-return]
    return enclose(service.response_number, answer.SerializeToString())


def _settle(federation: Federation) -> None:
    grants.settle(federation)
    if federation.save is not None:
        saving.begin_when_ready(federation)


def _manage(
    connection: Connection, federate: Federate, name: str, subject: bytes | None, data: bytes, response: bytes
) -> None:
    ignored = management.can_ignore(federate.federation, name, subject)
    if federate.federation.unsettled:
        _settle(federate.federation)
    if not ignored:
        management.after_call(federate, pb.CallRequest.FromString(data), response)
        # A command may have completed a restore, which gives the connection a new federate.
        finish((connection.federate or federate).federation)


def finish(federation: Federation) -> None:
    """Grants what has become safe, and tells the managers, after an input that is not a call."""
    if federation.unsettled:
        _settle(federation)
    if federation.managing:
        management.catch_up(federation)
