"""Reading and setting switches. Each is known by its name in the FOM's switches table."""

from typing import Any

from rti.kernel.declaration import advisories
from rti.kernel.dispatch import Answer, service
from rti.kernel.federation.resigning import check_action
from rti.kernel.objects.route_cache import forget_routes
from rti.kernel.state import Federate
from rti.wire import exceptions
from rti.wire import messages as pb

FEDERATE_SWITCHES = (
    "objectClassRelevanceAdvisory",
    "attributeRelevanceAdvisory",
    "attributeScopeAdvisory",
    "interactionRelevanceAdvisory",
    "conveyRegionDesignatorSets",
    "serviceReporting",
    "exceptionReporting",
    "sendServiceReportsToFile",
)
CONVEY_PRODUCER = "conveyProducingFederate"
"""Only HLA Evolved has it, and only the FOM and the management object model set it."""
FEDERATION_SWITCHES = (
    "autoProvide",
    "delaySubscriptionEvaluation",
    "advisoriesUseKnownClass",
    "allowRelaxedDDM",
    "nonRegulatedGrant",
)


def _requests(verb: str, switches: tuple[str, ...]) -> dict[Any, str]:
    return {getattr(pb, f"{verb}{name[0].upper()}{name[1:]}SwitchRequest"): name for name in switches}


_GETTERS = _requests("Get", FEDERATE_SWITCHES + FEDERATION_SWITCHES)
_SETTERS = _requests("Set", FEDERATE_SWITCHES)


@service(*_GETTERS)
def get_switch(federate: Federate, request: object) -> Answer:
    name = _GETTERS[type(request)]
    switches = federate.switches if name in FEDERATE_SWITCHES else federate.federation.switches
    # All these responses are laid out alike.
    return pb.GetAutoProvideSwitchResponse(result=switches.get(name, False))


@service(*_SETTERS)
def set_switch(federate: Federate, request: Any) -> None:
    change(federate, _SETTERS[type(request)], request.value)


def change(federate: Federate, name: str, value: bool) -> None:
    federation = federate.federation
    if name == "serviceReporting" and value:
        if federation.catalog.service_report in federate.subscribed_interactions:
            raise exceptions.ReportServiceInvocationsAreSubscribed(
                "each report would itself be reported; unsubscribe from HLAreportServiceInvocation first"
            )
        if federate.connection is not None and not federate.switches.get(name):
            federate.connection.reported = len(federate.connection.outbox)
    federate.switches[name] = value
    federation.managing |= federate.reports_to_file
    if name == "conveyRegionDesignatorSets":
        forget_routes(federation)
    elif name.endswith("RelevanceAdvisory") and value:
        federation.advising_updates |= name == "attributeRelevanceAdvisory"
        advisories.advise_everything(federation)


@service(pb.GetAutomaticResignDirectiveRequest)
def get_resign_directive(federate: Federate, _: pb.GetAutomaticResignDirectiveRequest) -> Answer:
    return pb.GetAutomaticResignDirectiveResponse(result=pb.ResignAction.Name(federate.resign_directive))


@service(pb.SetAutomaticResignDirectiveRequest)
def set_resign_directive(federate: Federate, request: pb.SetAutomaticResignDirectiveRequest) -> None:
    check_action(request.value, exceptions.RTIinternalError)
    federate.resign_directive = request.value
