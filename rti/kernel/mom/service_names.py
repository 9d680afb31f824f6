"""The names by which service and exception reports call a service."""

import re
from typing import Any, NamedTuple

# The protocol has a call for each form of a service; reports name the service.
_FORM = re.compile(
    r"(?<=With)NameAnd(?=Regions)|(?<=^request)(Instance|Class)(?=AttributeValueUpdate)"
    r"|(With(?!Regions|NameAndRegions)|And(Time|Rate)|Passively|Universally).*"
)
_EVOLVED_NAMES = {
    "reserveMultipleObjectInstanceNames": "reserveMultipleObjectInstanceName",
    "releaseMultipleObjectInstanceNames": "releaseMultipleObjectInstanceName",
    "getAvailableDimensionsForObjectClass": "getAvailableDimensionsForClassAttribute",
    "flushQueueGrant": "timeAdvanceGrant",
}


class ServiceName(NamedTuple):
    title: str
    """For HLA 4 federates and for files."""
    evolved: str
    """The method of the HLA Evolved API for Java, with which that edition's tools compare it."""


def service_name(field_name: str, content: Any) -> ServiceName:
    """Of a call or a callback, given as its field in the protocol."""
    name = _FORM.sub("", field_name.removesuffix("Request"))
    evolved = _EVOLVED_NAMES.get(name, name)
    if name.startswith("set") and name.endswith("AdvisorySwitch"):
        evolved = ("enable" if content.value else "disable") + name.removeprefix("set")
    return ServiceName(name[0].upper() + name[1:], evolved)


def is_adapters_own(field_name: str) -> bool:
    """An Evolved client library reads an advisory switch before it sets one. Its federate has no such service."""
    return field_name.startswith("get") and field_name.endswith("AdvisorySwitchRequest")
