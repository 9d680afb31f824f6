"""Order and transportation types, switches, and other questions to the RTI."""

from typing import Any, Literal

from rti.client.connection.operations import Operation, waits
from rti.client.generated.datatypes import OrderType, ResignAction, ServiceGroup
from rti.client.objects.instance import ObjectInstance, record_of
from rti.client.services.base import Services
from rti.client.services.declarations import find_class
from rti.client.spelling import snake_case
from rti.client.state.handle_cache import Names
from rti.client.state.joined_federate import JoinedFederate
from rti.omt import ClassName, suggest
from rti.wire import exceptions
from rti.wire import messages as pb

_ORDERS = {"TimeStamp": OrderType.TIMESTAMP, "Receive": OrderType.RECEIVE}
_NORMALIZED = {
    "federate": "Federate",
    "object": "ObjectInstance",
    "object_class": "ObjectClass",
    "interaction_class": "InteractionClass",
}


class Support(Services):
    @waits
    def set_order(
        self,
        subject: ObjectInstance | ClassName,
        order: Literal["TimeStamp", "Receive"],
        attributes: Names = None,
    ) -> Operation[None]:
        """Changes the order type for an object, for a class's later objects, or for interactions."""
        if order not in _ORDERS:
            raise exceptions.InvalidOrderName(f"{order!r} is neither 'TimeStamp' nor 'Receive'")
        services = "changeAttributeOrderType", "changeDefaultAttributeOrderType", "changeInteractionOrderType"
        return self._change(services, subject, attributes, _ORDERS[order])

    @waits
    def set_transportation(
        self, subject: ObjectInstance | ClassName, transportation: str, attributes: Names = None
    ) -> Operation[None]:
        """Likewise for the transportation type, such as "HLAbestEffort"."""
        services = (
            "requestAttributeTransportationTypeChange",
            "changeDefaultAttributeTransportationType",
            "requestInteractionTransportationTypeChange",
        )
        return self._change(
            services, subject, attributes, self._member.handle_cache.transportation(transportation)
        )

    def _change(
        self,
        services: tuple[str, str, str],
        subject: ObjectInstance | ClassName,
        attributes: Names,
        value: Any,
    ) -> Operation[None]:
        member = self._member
        if isinstance(subject, ObjectInstance):
            record = record_of(member, subject)
            handles = record.known.handles(member.check_owned(record, attributes))
            yield from member.call(services[0], subject.handle, handles, value)
            return
        known = yield from find_class(member, subject, attributes)
        if known.is_object_class:
            yield from member.call(
                services[1], known.handle, known.handles(attributes, known.published), value
            )
        else:
            yield from member.call(services[2], known.handle, value)

    @waits
    def query_transportation(self, subject: ObjectInstance | ClassName, name: str) -> Operation[None]:
        """Asks how an object's named attribute travels, or the named federate's interactions."""
        member = self._member
        if isinstance(subject, ObjectInstance):
            attribute = record_of(member, subject).known.field(name)
            yield from member.call("queryAttributeTransportationType", subject.handle, attribute.handle)
        else:
            known = yield from member.handle_cache.find(subject, "Interaction")
            federate = yield from member.call("getFederateHandle", name)
            yield from member.call("queryInteractionTransportationType", federate, known.handle)

    @waits
    def update_rate(self, instance: ObjectInstance, attribute: str) -> Operation[float]:
        """The most updates a second at which this federate subscribes to the attribute; 0 for no limit."""
        handle = record_of(self._member, instance).known.field(attribute).handle
        return self._member.call("getUpdateRateValueForAttribute", instance.handle, handle)

    @waits
    def get_switch(self, name: str) -> Operation[bool]:
        """Reads a switch, such as "attribute_scope_advisory" or "auto_provide"."""
        return self._member.call(_switch_service("get", name))

    @waits
    def set_switch(self, name: str, value: bool) -> Operation[None]:
        """Sets one of this federate's own switches."""
        yield from self._member.call(_switch_service("set", name), value)

    @waits
    def set_automatic_resign(self, action: ResignAction) -> Operation[None]:
        """Chooses what becomes of this federate's objects if it is lost."""
        yield from self._member.call("setAutomaticResignDirective", action)

    @waits
    def get_automatic_resign(self) -> Operation[ResignAction]:
        """What would become of its objects: at first, what the FOM says."""
        return self._member.call("getAutomaticResignDirective")

    @waits
    def normalize(
        self,
        kind: Literal["federate", "service_group", "object", "object_class", "interaction_class"],
        name: ClassName,
    ) -> Operation[int]:
        """The coordinate that stands for the named thing in a region, such as a federate in HLAfederate."""
        member = self._member
        if kind == "service_group":
            if name not in ServiceGroup.__members__:
                raise exceptions.InvalidServiceGroup(
                    f"{name!r} is none of {', '.join(ServiceGroup.__members__)}"
                )
            return int((yield from member.call("normalizeServiceGroup", name)))
        if kind not in _NORMALIZED:
            raise ValueError(f"{kind!r} is none of service_group, {', '.join(_NORMALIZED)}")
        subject = _NORMALIZED[kind]
        if subject.endswith("Class"):
            name = member.handle_cache.define(name, subject.removesuffix("Class")).name
        handle = yield from member.call(f"get{subject}Handle", name)
        return int((yield from member.call(f"normalize{subject}Handle", handle)))

    @waits
    def why(self) -> Operation[str]:
        """What this federate waits for and who holds it up. Empty if nothing, or if the RTI cannot say."""
        return why(self._member)


def why(member: JoinedFederate) -> Operation[str]:
    return str((yield from member.call_queue.ask("explainWait"))) if member.call_queue.extended else ""


def _switch_service(verb: str, name: str) -> str:
    services = {
        snake_case(field.name[len(verb) : -len("SwitchRequest")]): field.name.removesuffix("Request")
        for field in pb.CallRequest.DESCRIPTOR.fields
        if field.name.startswith(verb) and field.name.endswith("SwitchRequest")
    }
    if name not in services:
        hint = suggest(name, services) or f"; choose from {', '.join(services)}"
        raise exceptions.NameNotFound(f"there is no switch {name!r} that a federate can {verb}{hint}")
    return services[name]
