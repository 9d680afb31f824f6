"""Encodes and decodes management parameters as one federate's edition of the standard has them.

The 2010 MIM numbers resign actions and order types otherwise, names transportations, and has arguments as text.
"""

from typing import Any

from rti.kernel.mom.counted_handles import without_count
from rti.kernel.mom.service_names import ServiceName
from rti.kernel.state import Federate
from rti.omt import Parameter
from rti.wire import exceptions
from rti.wire.handles import HANDLE_SIZE, split_handles, to_handle, to_number

_EVOLVED_OFFSETS = {"HLAresignAction": 1, "HLAorderType": -1}
# The parameters that only the other edition has, by whether a federate is an Evolved one.
_FOREIGN = {False: ("HLAreturnedArguments",), True: ("HLAreturnedArgument", "HLAserviceType")}
# Some clients encode a handle or a time without the MIM's array around it. Such a value is too short to be one.
_BARE_SIZES = {"Handle": HANDLE_SIZE, "Reference": HANDLE_SIZE, "Time": 8, "Interval": 8}


def is_evolved(federate: Federate) -> bool:
    return federate.connection is not None and federate.connection.evolved


def knows(receiver: Federate, parameter: Parameter) -> bool:
    return parameter.name not in _FOREIGN[is_evolved(receiver)]


def encode(receiver: Federate, parameter: Parameter, value: Any) -> bytes:
    catalog, data_type = receiver.federation.catalog, parameter.data_type
    if isinstance(value, ServiceName):
        value = value.evolved if is_evolved(receiver) else value.title
    elif is_evolved(receiver) and data_type == "HLAtransportationTypeHandle":
        data_type, value = "HLAtransportationName", catalog.transportations[value].name
    elif is_evolved(receiver) and data_type == "HLAargumentList":
        # Any array of strings will do.
        data_type, value = "HLAmoduleDesignatorList", [argument["HLAargumentValue"] for argument in value]
    return catalog.model.codec(data_type).encode(value)


def decode(sender: Federate, parameter: Parameter, data: bytes) -> Any:
    model, data_type = sender.federation.catalog.model, parameter.data_type or ""
    if is_evolved(sender) and data_type == "HLAtransportationTypeHandle":
        name = model.codec("HLAtransportationName").decode(data)
        if name not in model.transportations:
            raise exceptions.InvalidTransportationName(f"the FOM has no transportation {name!r}")
        return to_handle(model.transportations[name].handle)
    if is_evolved(sender) and data_type in _EVOLVED_OFFSETS:
        number = model.codec("HLAinteger32BE").decode(data) - _EVOLVED_OFFSETS[data_type]
        data = (number % 2**32).to_bytes(4)
    if any(data_type.endswith(kind) and len(data) == size for kind, size in _BARE_SIZES.items()):
        return data
    if data_type.endswith("HandleList"):
        count, bare = to_number(data[:HANDLE_SIZE]), data[HANDLE_SIZE:]
        if len(bare) == HANDLE_SIZE * count and len(data) >= HANDLE_SIZE:
            return split_handles(bare)
        return [without_count(handle) for handle in model.codec(data_type).decode(data)]
    value = model.codec(data_type).decode(data)
    # A tool may put a handle that it had from us, count and all, into an array again.
    return without_count(value) if data_type.endswith(("Handle", "Reference")) else value
