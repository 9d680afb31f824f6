"""The table of services. Each handler declares here which requests it answers and what they presuppose."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import Flag, auto
from typing import Any, TypeVar

from google.protobuf.message import Message

from rti.kernel.call import Call, Layout
from rti.kernel.encoding import enclose
from rti.kernel.state import Connection, Federate, Federation
from rti.wire import exceptions
from rti.wire import messages as pb

Answer = Message | bytes | None
"""A response message; or a whole CallResponse, already serialised; or None for an empty response."""
Handler = TypeVar("Handler", bound=Callable[..., Answer])


class Needs(Flag):
    NOTHING = 0
    CONNECTION = auto()
    MEMBERSHIP = auto()
    """The handler takes the federate. Without this, it takes the connection."""
    NO_SAVE = auto()
    NO_RESTORE = auto()
    JOINED = CONNECTION | MEMBERSHIP
    RUNNING = JOINED | NO_SAVE | NO_RESTORE


@dataclass(frozen=True, slots=True)
class Service:
    handler: Callable[[Any, Any], Answer]
    needs: Needs
    for_members: bool
    response_number: int
    empty_response: bytes
    name: str
    layout: Layout | None
    """Set if the handler takes a Call, and not the request's protobuf message."""


class _Services(dict[str | None, Service]):
    def __missing__(self, name: str | None) -> Service:
        raise exceptions.RTIinternalError("the call names no service that this RTI knows")


SERVICES = _Services()
READ_IN_PLACE: dict[int, Layout] = {}
"""By the field number of the request."""
_REQUEST_FIELDS = {field.message_type: field for field in pb.CallRequest.DESCRIPTOR.fields}


def response_number(request: type[Message]) -> int:
    return _REQUEST_FIELDS[request.DESCRIPTOR].number + 1


def service(
    *requests: type[Message], needs: Needs = Needs.RUNNING, in_place: bool = False
) -> Callable[[Handler], Handler]:
    def register(handler: Handler) -> Handler:
        for request in requests:
            field, number = _REQUEST_FIELDS[request.DESCRIPTOR], response_number(request)
            layout = Layout(field, handler) if in_place else None
            SERVICES[field.name] = Service(
                handler, needs, Needs.MEMBERSHIP in needs, number, enclose(number, b""), field.name, layout
            )
            if layout is not None:
                READ_IN_PLACE[field.number] = layout
        return handler

    return register


def invoke(service: Service, caller: Connection | Federate, request: Message) -> Answer:
    """Runs a service's handler on a request that the protobuf library has parsed."""
    if service.layout is None:
        return service.handler(caller, request)
    call = Call()
    call.take(service.layout, request)
    return service.handler(caller, call)


def admit(connection: Connection, needs: Needs) -> Connection | Federate:
    """Checks a service's preconditions, and gives the handler's first argument."""
    if Needs.CONNECTION in needs and not connection.connected:
        raise exceptions.NotConnected("call connect first")
    if Needs.MEMBERSHIP not in needs:
        return connection
    federate = connection.federate
    if federate is None:
        raise exceptions.FederateNotExecutionMember("join a federation first")
    check_not_frozen(federate.federation, needs)
    return federate


def check_not_frozen(federation: Federation, needs: Needs = Needs.RUNNING) -> None:
    save, restore = federation.save, federation.restore
    if save and save.status and Needs.NO_SAVE in needs:
        raise exceptions.SaveInProgress(f"save {save.label!r} is under way; try again when it has ended")
    if restore and restore.status and Needs.NO_RESTORE in needs:
        raise exceptions.RestoreInProgress(
            f"restore {restore.label!r} is under way; try again when it has ended"
        )
