"""Joining a federation, perhaps with more FOM modules."""

from typing import get_args

from rti import omt, platforms
from rti.kernel import portico
from rti.kernel.callbacks import boxed
from rti.kernel.catalog import Catalog, Module
from rti.kernel.dispatch import Answer, Needs, check_not_frozen, service
from rti.kernel.federation import synchronization
from rti.kernel.federation.lifecycle import check_size, find_federation, read_modules
from rti.kernel.objects.route_cache import forget_routes
from rti.kernel.state import EVERY_SERIAL, Clock, Connection, Federate, Federation
from rti.wire import exceptions
from rti.wire import messages as pb
from rti.wire.handles import to_handle

_JoinRequest = (
    pb.JoinFederationExecutionRequest
    | pb.JoinFederationExecutionWithModulesRequest
    | pb.JoinFederationExecutionWithNameRequest
    | pb.JoinFederationExecutionWithNameAndModulesRequest
)
_RESIGN_ACTIONS = {name.replace("_", "").lower(): action for name, action in pb.ResignAction.items()}


@service(*get_args(_JoinRequest), needs=Needs.CONNECTION)
def join(connection: Connection, request: _JoinRequest) -> Answer:
    if joined := connection.federate:
        raise exceptions.FederateAlreadyExecutionMember(
            f"this connection has joined {joined.federation.name!r} as {joined.name!r}; resign first"
        )
    federation = find_federation(connection.host, request.federationName)
    check_not_frozen(federation)
    limits = connection.host.limits
    limits.check("federates", len(federation.federates) + 1)
    name = getattr(request, "federateName", "")
    limits.check("name_length", max(len(name), len(request.federateType)))
    taken = {federate.name: federate for federate in federation.federates.values()}
    if name in taken:
        raise name_in_use(taken[name], "keeps the name until it resigns or is lost")
    modules = []
    if hasattr(request, "additionalFomModules"):
        modules = _add_modules(federation, read_modules(request.additionalFomModules.fomModule))

    federation.created_by_member |= connection.created == federation.name
    federation.abandoned = False
    federation.last_federate += 1
    if not name:
        name = f"HLAfederate{federation.last_federate}"
        while name in taken:
            name += "_"
    federate = new_federate(federation, to_handle(federation.last_federate), name, request.federateType)
    federate.modules = modules
    federate.connection, connection.federate = connection, federate
    if portico.is_assumed_by(federate):  # It sends everything to everyone, who filter it on delivery.
        federate.clock.recheck_through = EVERY_SERIAL
    federation.federates[federate.handle] = federate
    federation.advising_updates |= federate.switches.get("attributeRelevanceAdvisory", False)
    federation.managing |= federate.reports_to_file
    synchronization.welcome(federate)
    result = pb.JoinResult(
        federateHandle=boxed(federate.handle), logicalTimeImplementationName=federation.time_name
    )
    return pb.JoinFederationExecutionResponse(result=result)


def name_in_use(holder: Federate, circumstances: str) -> exceptions.FederateNameAlreadyInUse:
    names = [holder.federation.name, holder.name]
    command = platforms.join_command(
        ["rti", "resign", *["--"] * any(name.startswith("-") for name in names), *names]
    )
    place = f" on {holder.connection.address}" if holder.connection and holder.connection.address else ""
    return exceptions.FederateNameAlreadyInUse(
        f"{holder.name!r} has already joined {holder.federation.name!r}: a federate of type {holder.type!r}"
        f"{place}, which {circumstances}. Choose another name, or free this one now with `{command}`"
    )


def new_federate(federation: Federation, handle: bytes, name: str, federate_type: str) -> Federate:
    zero = federation.time_kind.initial
    clock = Clock(zero, zero, floor=(zero, False), limit=(zero, False), horizon=(zero, False))
    if federation.switches.get("delaySubscriptionEvaluation"):
        clock.recheck_through = EVERY_SERIAL
    model = federation.catalog.model
    directive = _RESIGN_ACTIONS.get(model.automatic_resign_action.lower(), pb.CANCEL_THEN_DELETE_THEN_DIVEST)
    return Federate(handle, name, federate_type, federation, clock, dict(model.switches), directive)


def _add_modules(federation: Federation, modules: list[Module]) -> list[Module]:
    """Gives the modules back with the federation's own copies of their contents, to keep memory down."""
    present = [module for batch in federation.modules for module in batch]
    contents = {content: content for _, content in present}
    if new := [module for module in modules if module[1] not in contents]:
        check_size(federation.host, present + new)
        sources = [omt.Source(*module) for module in new]
        federation.catalog = Catalog(omt.extend(federation.catalog.model, sources))
        federation.modules.append(new)
        forget_routes(federation)
    return [(name, contents.get(content, content)) for name, content in modules]
