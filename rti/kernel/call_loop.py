"""Carries out a batch of calls: finds each one's service, runs it, and settles what it has set in motion."""

from google.protobuf.message import DecodeError

from rti.kernel.call import Call
from rti.kernel.delivery import tracking
from rti.kernel.delivery.calls import answer_in_view
from rti.kernel.dispatch import READ_IN_PLACE, SERVICES, Answer, Service
from rti.kernel.encoding import enclose
from rti.kernel.mom import counted_handles, management
from rti.kernel.save import saving
from rti.kernel.state import Connection, Federate, Federation, Host
from rti.kernel.time import grants
from rti.wire import messages as pb
from rti.wire.delivery_report import DELIVERED_FIELD, SEEN_FIELD, DeliveryReport
from rti.wire.exceptions import RTIexception, RTIinternalError
from rti.wire.reader import Reader

_LAYOUTS = READ_IN_PLACE  # A copy of the name, which the compiler knows to be a dict.


def refusal(error: RTIexception) -> bytes:
    """The serialised CallResponse that raises `error`."""
    data = pb.ExceptionData(exceptionName=type(error).__name__, details=str(error)[:8192])
    return pb.CallResponse(exceptionData=data).SerializeToString()


MALFORMED = refusal(RTIinternalError("the call is not a well-formed CallRequest"))
_REFUSED = MALFORMED[0]


def any_refused(responses: list[bytes]) -> bool:
    for response in responses:  # noqa: SIM110  (a generator does not compile to a loop)
        if response[0] == _REFUSED:
            return True
    return False


class CallLoop:
    """The inputs and outputs of the kernel that every time step uses. `Kernel` adds the others."""

    def __init__(self, host: Host) -> None:
        self._host = host
        self._call = Call()

    def call_batch(self, connection: Connection, calls: list[bytes], now: float) -> list[bytes]:
        """Carries out serialised CallRequests in order, and gives a serialised CallResponse for each."""
        self._host.now = connection.heard_at = now
        responses = []
        for data in calls:
            try:
                response = _respond(connection, data, self._call)
            except DecodeError:
                response = MALFORMED
            except Exception as fault:  # A fault in one call must not take every federation down with it.
                response = refusal(RTIinternalError(f"a fault in the RTI; please report it: {fault!r}"))
            responses.append(response)
        return responses

    def take_ready(self) -> list[tuple[Connection, list[bytes]]]:
        """Takes every serialised CallbackRequest that waits to be sent."""
        host = self._host
        taken: list[tuple[Connection, list[bytes]]] = []
        if host.ready:
            ready, host.ready = host.ready, []
            for connection in ready:
                if connection.outbox:
                    taken.append((connection, connection.outbox))
                    connection.outbox, connection.reported = [], 0
        return taken

    def has_effects(self) -> bool:
        return len(self._host.effects) > 0

    def has_service_reports(self) -> bool:
        return len(self._host.service_reports) > 0


def _respond(connection: Connection, data: bytes, call: Call) -> bytes:
    federate = connection.federate
    number = call.open(data)
    if number < 0:
        number = call.open(_take_report(connection, data))
    layout, name, subject = _LAYOUTS.get(number), "", None
    try:
        if (
            layout is not None
            and federate is not None
            and not (federate.federation.frozen or connection.lagging)
            and call.read(layout)
        ):
            name, subject = layout.name, call.subject
            response: bytes = layout.handler(federate, call) or layout.empty_response
        else:
            envelope = pb.CallRequest.FromString(data)
            service = SERVICES[envelope.WhichOneof("callRequest")]
            name = service.name
            if name.startswith("send"):
                subject = getattr(envelope, name).interactionClass.data
            response = _serialise(service, answer_in_view(connection, service, envelope))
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
            _manage(connection, federate, name, subject, data, response)
        elif federation.unsettled:
            _settle(federation)
    return response


def _take_report(connection: Connection, data: bytes) -> bytes:
    """Takes the delivery report that follows a call, if there is one, and gives the call without it."""
    reader = Reader()
    reader.open(data, 0, len(data))
    if reader.next() not in _LAYOUTS or not reader.delimited:
        return data
    end = reader.end
    if reader.next() != DELIVERED_FIELD or reader.delimited:
        return data
    delivered = reader.value
    if reader.next() != SEEN_FIELD or reader.delimited or reader.end != len(data):
        return data
    tracking.take_report(connection, DeliveryReport(delivered, reader.value))
    return data[:end]


def _serialise(service: Service, answer: Answer) -> bytes:
    if isinstance(answer, bytes):
        return answer
    if answer is None:
        return service.empty_response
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
