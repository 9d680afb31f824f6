"""Where the kernel calls the management object model.

The other services know nothing of it. They only set `Federation.managing` when somebody declares one of its classes,
or has services reported to file. It then looks at each call after the event, and clears the flag again when nobody is
interested any more.
"""

from rti.kernel.mom import commands, objects, reporting
from rti.kernel.mom.sending import report
from rti.kernel.state import Federate, Federation
from rti.kernel.time import bounds
from rti.wire import messages as pb


def can_ignore(federation: Federation, name: str, subject: bytes | None) -> bool:
    """Whether this call of a time step has changed nothing that a manager is told of at once."""
    if federation.reporting or (federation.watched and federation.unsettled):
        return False
    if name.startswith("send"):
        return subject not in federation.catalog.managed_interactions
    return name.startswith(("update", *bounds.ADVANCES))


def after_call(federate: Federate, request: pb.CallRequest, response: bytes) -> None:
    objects.register_new(federate.federation)
    if not request.WhichOneof("callRequest"):
        return
    field, call = request.ListFields()[0]
    outcome = pb.CallResponse.FromString(response)
    reporting.report_call(federate, field, call, outcome)
    if field.name.startswith("sendInteraction") and not outcome.HasField("exceptionData"):
        commands.obey(federate, call.interactionClass.data, call.parameterValues)


def catch_up(federation: Federation) -> None:
    objects.register_new(federation)
    objects.delete_departed(federation)
    objects.update(federation)
    reporting.report_callbacks(federation)
    catalog = federation.catalog
    federation.reporting = any(
        federate.switches.get("serviceReporting") or federate.switches.get("exceptionReporting")
        for federate in federation.federates.values()
    )
    federation.watched = any(
        not catalog.managed_objects.isdisjoint(federate.subscribed)
        for federate in federation.federates.values()
    )
    federation.managing = federation.watched or any(
        federate.reports_to_file
        or not catalog.managed_interactions.isdisjoint(federate.subscribed_interactions)
        or not catalog.managed_interactions.isdisjoint(federate.published_interactions)
        for federate in federation.federates.values()
    )


def is_periodic(federation: Federation) -> bool:
    management = federation.management if federation.managing else None
    return management is not None and any(managed.period for managed in management.subjects.values())


def report_lost(federate: Federate, reason: str) -> None:
    objects.register_new(federate.federation)
    time = federate.federation.time_kind.encode(federate.clock.time)
    values = {"HLAfederateName": federate.name, "HLAtimeStamp": time, "HLAfaultDescription": reason}
    report(federate, "HLAreportFederateLost", values)
