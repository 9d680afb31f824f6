"""Connecting, and creating, listing and destroying federations."""

from collections.abc import Iterable
from typing import get_args

from rti import omt
from rti.kernel.callbacks import tell
from rti.kernel.catalog import Module, build_catalog
from rti.kernel.dispatch import Answer, Needs, service
from rti.kernel.state import Connection, Federation, Host
from rti.wire import exceptions
from rti.wire import messages as pb
from rti.wire.connect_settings import COMPAT_CHOICES, ConnectSettings
from rti.wire.logical_time import FLOAT_TIME, TIME_KINDS

_CreateRequest = (
    pb.CreateFederationExecutionRequest
    | pb.CreateFederationExecutionWithTimeRequest
    | pb.CreateFederationExecutionWithModulesRequest
    | pb.CreateFederationExecutionWithModulesAndTimeRequest
    | pb.CreateFederationExecutionWithMIMRequest
    | pb.CreateFederationExecutionWithMIMAndTimeRequest
)


def find_federation(host: Host, name: str) -> Federation:
    federation = host.federations.get(name)
    if federation is None:
        hint = omt.suggest(name[: host.limits.name_length], host.federations) or "; create it first"
        raise exceptions.FederationExecutionDoesNotExist(f"there is no federation {name!r}{hint}")
    return federation


def read_modules(
    modules: Iterable[pb.FomModule], refusal: type[exceptions.RTIexception] = exceptions.CouldNotOpenFOM
) -> list[Module]:
    files = []
    for module in modules:
        if not module.HasField("file"):
            raise refusal(f"cannot open module {module.url!r}; send its content as a file")
        files.append((module.file.name, module.file.content))
    return files


def check_size(host: Host, modules: Iterable[Module]) -> None:
    host.limits.check("fom_bytes", sum(len(content) for _, content in modules), exceptions.ErrorReadingFOM)


@service(
    pb.ConnectRequest,
    pb.ConnectWithCredentialsRequest,
    pb.ConnectWithConfigurationRequest,
    pb.ConnectWithConfigurationAndCredentialsRequest,
    needs=Needs.NOTHING,
)
def connect(connection: Connection, request: object) -> Answer:
    if connection.connected:
        raise exceptions.AlreadyConnected("this connection is already open; disconnect first")
    settings = ConnectSettings.of(request)
    if settings.compat and settings.compat not in COMPAT_CHOICES:
        raise exceptions.ConnectionFailed(
            f"there is no compatibility mode {settings.compat[:100]!r}; there are {', '.join(COMPAT_CHOICES)}"
        )
    connection.connected, connection.evolved, connection.compat = True, settings.evolved, settings.compat
    # The four responses are laid out alike.
    return pb.ConnectResponse(configurationResult=pb.ConfigurationResult(message="Lockstep RTI"))


@service(pb.DisconnectRequest, needs=Needs.NOTHING)
def disconnect(connection: Connection, _: pb.DisconnectRequest) -> None:
    if federate := connection.federate:
        raise exceptions.FederateIsExecutionMember(f"resign from {federate.federation.name!r} first")
    connection.connected = False


@service(*get_args(_CreateRequest), needs=Needs.CONNECTION)
def create(connection: Connection, request: _CreateRequest) -> None:
    host, name = connection.host, request.federationName
    host.limits.check("name_length", len(name))
    if name in host.federations and not host.federations[name].abandoned:
        raise exceptions.FederationExecutionAlreadyExists(f"federation {name!r} exists; join it")
    if not name:
        raise exceptions.RTIinternalError("a federation needs a name")
    host.limits.check("federations", len(host.federations.keys() | {name}))
    time_name = getattr(request, "logicalTimeImplementationName", "") or FLOAT_TIME.name
    if time_name not in TIME_KINDS:
        raise exceptions.CouldNotCreateLogicalTimeFactory(
            f"there is no logical time {time_name!r}; use {' or '.join(TIME_KINDS)}"
        )
    modules = read_modules(
        request.fomModules.fomModule if hasattr(request, "fomModules") else [request.fomModule]
    )
    mim = _read_mim(request.mimModule) if hasattr(request, "mimModule") else None
    check_size(host, [*modules, mim] if mim else modules)
    catalog = build_catalog(mim, [modules])
    switches = dict(catalog.model.switches)
    host.federations[name] = Federation(name, time_name, mim, [modules], switches, host=host, catalog=catalog)
    connection.created = name


def _read_mim(module: pb.FomModule) -> Module:
    if "HLAstandardMIM" in (module.url, module.file.name):
        raise exceptions.DesignatorIsHLAstandardMIM("the standard MIM is always loaded; leave the MIM out")
    return read_modules([module], exceptions.CouldNotOpenMIM)[0]


@service(pb.DestroyFederationExecutionRequest, needs=Needs.CONNECTION)
def destroy(connection: Connection, request: pb.DestroyFederationExecutionRequest) -> None:
    destroy_federation(connection.host, request.federationName)


def destroy_federation(host: Host, name: str) -> None:
    federation = find_federation(host, name)
    if federation.federates:
        names = ", ".join(repr(federate.name) for federate in federation.federates.values())
        raise exceptions.FederatesCurrentlyJoined(
            f"these must resign from {federation.name!r} first: {names}"
        )
    del host.federations[name]


@service(pb.ListFederationExecutionsRequest, needs=Needs.CONNECTION)
def list_federations(connection: Connection, _: pb.ListFederationExecutionsRequest) -> None:
    entries = [
        pb.FederationExecutionInformation(
            federationExecutionName=name, logicalTimeImplementationName=found.time_name
        )
        for name, found in connection.host.federations.items()
    ]
    tell(connection, pb.ReportFederationExecutions(report={"federationExecutionInformation": entries}))


@service(pb.ListFederationExecutionMembersRequest, needs=Needs.CONNECTION)
def list_members(connection: Connection, request: pb.ListFederationExecutionMembersRequest) -> None:
    name = request.federationName
    federation = connection.host.federations.get(name)
    if federation is None:
        tell(connection, pb.ReportFederationExecutionDoesNotExist(federationName=name))
        return
    entries = [
        pb.FederationExecutionMemberInformation(federateName=federate.name, federateType=federate.type)
        for federate in federation.federates.values()
    ]
    report = pb.FederationExecutionMemberInformationSet(federationExecutionMemberInformation=entries)
    tell(connection, pb.ReportFederationExecutionMembers(federationName=name, report=report))
