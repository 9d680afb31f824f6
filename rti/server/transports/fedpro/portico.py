"""Gives reflections, interactions and removals the form in which Portico delivers them.

The rest of the compatibility mode is in the kernel.
"""

from typing import Any

from rti.kernel.mom.counted_handles import without_count
from rti.kernel.state import RTI_HANDLE, Connection, Federation
from rti.wire import messages as pb
from rti.wire.connect_settings import PORTICO_UNTIMED
from rti.wire.varint import varint

# How a reflection or an interaction in timestamp order ends, up to the 8 bytes of its retraction handle.
_IN_TIMESTAMP_ORDER, _RETRACTION_SIZE = b"\x40\x01\x48\x01\x52\n\n\x08", 12
_TIME_FIELDS = ("time", "sentOrderType", "receivedOrderType")
_FROM_THE_RTI = pb.ReceiveInteraction(producingFederate={"data": RTI_HANDLE}).SerializeToString()


def without_retraction(connection: Connection, serialised: bytes) -> list[bytes]:
    callback = pb.CallbackRequest.FromString(serialised)
    field, message = callback.ListFields()[0]
    message.ClearField("optionalRetraction")
    if message.receivedOrderType == pb.RECEIVE and connection.compat == PORTICO_UNTIMED:
        untimed = {each.name: value for each, value in message.ListFields() if each.name not in _TIME_FIELDS}
        callback = pb.CallbackRequest(**{field.name.removesuffix("WithTime"): untimed})
    return [callback.SerializeToString()]


def cut_retraction(connection: Connection, serialised: bytes) -> list[bytes]:
    """The usual case of that, without parsing. Fields come in order, so only the kernel's bytes follow the time."""
    if not serialised.startswith(_IN_TIMESTAMP_ORDER, -len(_IN_TIMESTAMP_ORDER) - 8):
        return without_retraction(connection, serialised)
    start = 3
    while serialised[start - 1] & 0x80:
        start += 1
    content = serialised[start:-_RETRACTION_SIZE]
    return [serialised[:2] + varint(len(content)) + content]


def with_bare_handles(connection: Connection, serialised: bytes) -> list[bytes]:
    """In Portico a handle factory decodes a management value as it is, to a handle that equals the API's."""
    if _FROM_THE_RTI not in serialised or connection.federate is None:
        return [serialised]
    callback = pb.CallbackRequest.FromString(serialised)
    message = callback.ListFields()[0][1]
    if message.producingFederate.data == RTI_HANDLE:
        for value, data_type in _typed_values(connection.federate.federation, message):
            if (data_type or "").endswith(("Handle", "Reference")):
                value.value = without_count(value.value)
    return [callback.SerializeToString()]


def _typed_values(federation: Federation, message: Any) -> list[tuple[Any, str | None]]:
    catalog = federation.catalog
    if isinstance(message, pb.ReceiveInteraction):
        parameters = catalog.interaction_classes[message.interactionClass.data].parameters
        values = message.parameterValues.parameterHandleValue
        return [(value, parameters[value.parameterHandle.data].data_type) for value in values]
    # The instance may be gone by now, but no two attributes share a handle.
    types = {
        handle: attribute.data_type
        for managed in catalog.managed_objects
        for handle, attribute in catalog.object_classes[managed].attributes.items()
    }
    return [
        (value, types[value.attributeHandle.data]) for value in message.attributeValues.attributeHandleValue
    ]
