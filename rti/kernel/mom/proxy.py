"""Invokes a service on another federate's behalf, through the same handler as its own call would reach."""

from collections.abc import Callable
from typing import Any

from rti.kernel import dispatch
from rti.kernel.callbacks import attribute_set, boxed
from rti.kernel.dispatch import SERVICES, admit
from rti.kernel.federation.resigning import tell_resigned
from rti.kernel.mom.attributes import RESIGN_ACTIONS
from rti.kernel.mom.requests import Given, choice
from rti.kernel.state import Federate
from rti.wire import messages as pb

# How each field of a call is filled from the interaction's parameters.
_FIELDS: dict[str, Callable[[Given], object]] = {
    "objectClass": lambda given: boxed(given["HLAobjectClass"]),
    "interactionClass": lambda given: boxed(given["HLAinteractionClass"]),
    "objectInstance": lambda given: boxed(given["HLAobjectInstance"]),
    "attributes": lambda given: attribute_set(given["HLAattributeList"]),
    "interactionClasses": lambda given: {
        "interactionClassHandle": map(boxed, given["HLAinteractionClassList"])
    },
    "transportationType": lambda given: boxed(given["HLAtransportation"]),
    "lookahead": lambda given: boxed(given["HLAlookahead"]),
    "time": lambda given: boxed(given["HLAtimeStamp"]),
    "orderType": lambda given: choice(given, "HLAsendOrder", ("Receive", "TimeStamp")),
    "resignAction": lambda given: choice(given, "HLAresignAction", RESIGN_ACTIONS),
    "synchronizationPointLabel": lambda given: given["HLAlabel"],
    "successfully": lambda _: True,
    "userSuppliedTag": lambda given: given.get("HLAtag", b""),
}


def _form(service: str, given: Given) -> str:
    """The protocol's call for the form of the service that the parameters ask for."""
    if service in ("federateSaveComplete", "federateRestoreComplete") and not given["HLAsuccessIndicator"]:
        return service.replace("Complete", "NotComplete")
    if service in ("subscribeObjectClassAttributes", "subscribeInteractionClass") and not given["HLAactive"]:
        return f"{service}Passively"
    if (
        service.startswith("un")
        and service.endswith("DirectedInteractions")
        and "HLAinteractionClassList" in given
    ):
        return f"{service}WithSet"
    if service == "deleteObjectInstance" and given.get("HLAtimeStamp"):
        return f"{service}WithTime"
    return service


def invoke(sender: Federate, subject: Federate, interaction: str, given: Given) -> None:
    name = _form(interaction.removeprefix("HLA"), given) + "Request"
    service, connection = SERVICES[name], subject.connection
    assert connection is not None
    kind: Any = type(getattr(pb.CallRequest(), name))
    request = kind(**{field.name: _FIELDS[field.name](given) for field in kind.DESCRIPTOR.fields})
    dispatch.invoke(service, admit(connection, service.needs), request)
    if connection.federate is None:
        reason = f"{sender.name!r} resigned this federate through the management object model"
        tell_resigned(connection, subject, reason)
