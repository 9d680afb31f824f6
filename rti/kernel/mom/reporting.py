"""Service and exception reporting."""

import json
from base64 import b64encode
from bisect import bisect_left
from typing import Any

from rti.kernel.mom import editions
from rti.kernel.mom.sending import report
from rti.kernel.mom.service_names import is_adapters_own, service_name
from rti.kernel.state import RTI_HANDLE, Federate, Federation
from rti.wire import messages as pb
from rti.wire.handles import to_number

_GROUPS = (
    "FederationManagement",
    "DeclarationManagement",
    "ObjectManagement",
    "OwnershipManagement",
    "TimeManagement",
    "DataDistributionManagement",
    "SupportServices",
)
# The last field number of each group. Whatever comes later counts as a support service.
_LAST_CALLS = (34, 55, 77, 88, 108, 123)
_LAST_CALLBACKS = (21, 25, 48, 57, 62, 62)
_PLAIN_TYPES = {bool: "Boolean", int: "Number", float: "Number", str: "String", bytes: "BinaryData"}
_NO_RESULT = {"HLAargumentType": "Null", "HLAargumentName": "", "HLAargumentValue": "null"}


def report_call(federate: Federate, field: Any, call: Any, outcome: pb.CallResponse) -> None:
    if (
        editions.is_evolved(federate)
        and is_adapters_own(field.name)
        and not outcome.HasField("exceptionData")
    ):
        return
    refusal = ""
    if outcome.HasField("exceptionData"):
        refusal = f"{outcome.exceptionData.exceptionName}: {outcome.exceptionData.details}"
        if federate.switches.get("exceptionReporting"):
            values = {"HLAservice": service_name(field.name, call), "HLAexception": refusal}
            report(federate, "HLAreportException", values)
    if federate.switches.get("serviceReporting"):
        results = [] if refusal else _arguments(federate.federation, outcome.ListFields()[0][1])
        _report(federate, field, bisect_left(_LAST_CALLS, field.number), call, results, refusal)


def report_callbacks(federation: Federation) -> None:
    for federate in federation.federates.values():
        if (connection := federate.connection) and federate.switches.get("serviceReporting"):
            fresh, connection.reported = connection.outbox[connection.reported :], len(connection.outbox)
            for callback in fresh:
                field, content = pb.CallbackRequest.FromString(callback).ListFields()[0]
                if not _is_service_report(federation, content):
                    _report(federate, field, bisect_left(_LAST_CALLBACKS, field.number), content, [], "")


def _is_service_report(federation: Federation, callback: Any) -> bool:
    """A subscriber to a superclass gets its own reports, and reporting those would never end."""
    catalog = federation.catalog
    return (
        isinstance(callback, pb.ReceiveInteraction)
        and callback.producingFederate.data == RTI_HANDLE
        and callback.interactionClass.data in catalog.interaction_classes[catalog.service_report].lineage
    )


def _report(
    federate: Federate, field: Any, group: int, content: Any, results: list[dict[str, str]], refusal: str
) -> None:
    assert federate.federation.management is not None
    managed = federate.federation.management.subjects.get(federate)
    if managed is None:
        return
    name = service_name(field.name, content)
    values = {
        "HLAservice": name,
        "HLAserviceType": _GROUPS[group],
        "HLAsuccessIndicator": not refusal,
        "HLAsuppliedArguments": _arguments(federate.federation, content),
        "HLAreturnedArgument": results[0] if results else _NO_RESULT,
        "HLAreturnedArguments": results,
        "HLAexception": refusal,
        "HLAserialNumber": managed.serial % 2**31,
    }
    managed.serial += 1
    if federate.reports_to_file:
        del values["HLAreturnedArgument"]  # The 2010 name for the first of HLAreturnedArguments.
        line = json.dumps({"HLAfederateName": federate.name, **values, "HLAservice": name.title})
        federate.federation.host.service_reports.append((federate.federation.name, line))
    else:
        report(federate, "HLAreportServiceInvocation", values, group)


def _arguments(federation: Federation, message: Any) -> list[dict[str, str]]:
    known = {each.name for each in federation.catalog.model.data_types["HLAargumentType"].enumerators}
    arguments = []
    for field in message.DESCRIPTOR.fields:
        value, named = getattr(message, field.name), field.message_type or field.enum_type
        kind = named.name if named else _PLAIN_TYPES.get(type(value), "StringSet")
        if field.name == "userSuppliedTag":
            kind = "UserSuppliedTag"
        arguments.append(
            {
                "HLAargumentType": kind if kind in known else "VariableLengthData",
                "HLAargumentName": field.name,
                "HLAargumentValue": json.dumps(_depict(federation, field, value)),
            }
        )
    return arguments


def _depict(federation: Federation, field: Any, value: Any) -> object:
    """As JSON: handles and times as numbers, other bytes in base64, and credentials never."""
    if isinstance(value, bytes):
        return b64encode(value).decode()
    if isinstance(value, int) and field.enum_type and value in field.enum_type.values_by_number:
        return field.enum_type.values_by_number[value].name
    if isinstance(value, str | int | float):
        return value
    if not hasattr(value, "DESCRIPTOR"):
        return [_depict(federation, field, item) for item in value]
    name, fields = value.DESCRIPTOR.name, value.DESCRIPTOR.fields
    if name.startswith("LogicalTime"):
        return federation.time_kind.decode(value.data) if len(value.data) == 8 else None
    if name.endswith("Handle"):
        return to_number(value.data[:8])
    if name in ("Credentials", "FomModule"):
        return value.file.name if name == "FomModule" else None
    parts = {each.name: _depict(federation, each, getattr(value, each.name)) for each in fields}
    return parts[fields[0].name] if len(fields) == 1 else parts
