"""Turns a federate's description into a command line and an environment."""

import dataclasses
import json
import os
import re
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

from rti.launch.assignments import ASSIGNMENT_VARIABLE, Assignment, plain_value
from rti.launch.description import Federate, Federation
from rti.launch.gateways import gateway_command
from rti.wire.connect_settings import EVOLVED
from rti.wire.frames import PORT, TLS_PORT

DESCRIPTION_VARIABLE = "RTI_DESCRIPTION"
PLACEHOLDER = re.compile(r"\{\{\s*([\w-]+)\s*\}\}")
_CLIENT_OVERRIDES = "FEDPRO_CLIENT_OVERRIDES"
"""The settings of Pitch's client libraries."""
_FILE_VARIABLES = ("RTI_CA_FILE", "RTI_CERT_FILE", "RTI_KEY_FILE")
_ON_THE_SERVERS_OWN_HOST = ("", "0.0.0.0", "[::]", "127.0.0.1", "[::1]", "localhost")


@dataclass(frozen=True, slots=True)
class Addresses:
    """Where the RTI listens, each as host:port; None for a transport that is closed or unknown."""

    grpc: str | None = None
    fedpro: str | None = None
    console: str | None = None
    tls: bool = False

    def of_transport(self, transport: str) -> str | None:
        """The address in the form that the SDK takes."""
        if self.fedpro and (transport != "grpc" or not self.grpc):
            return f"{'lockstep' if transport == 'lockstep' else 'fedpro'}{'s' * self.tls}://{self.fedpro}"
        return f"grpcs://{self.grpc}" if self.tls and self.grpc and "://" not in self.grpc else self.grpc

    def of_door(self, door: str) -> str | None:
        """The earlier name of `of_transport`."""
        return self.of_transport(door)


def given_addresses(address: str, federation: Federation) -> Addresses:
    """A running RTI's transports. The Federate Protocol is where the file says, or at its usual port."""
    scheme, _, place = address.rpartition("://")
    if scheme in ("fedpro", "fedpros"):
        return Addresses(fedpro=place, tls=scheme == "fedpros")
    if scheme in ("lockstep", "locksteps"):
        return Addresses(address, place, tls=scheme == "locksteps")
    if scheme not in ("", "grpc", "grpcs"):
        return Addresses(grpc=address)
    host = re.sub(r":\d+$", "", place)
    tls = scheme == "grpcs"
    named_host, _, port = federation.rti.fedpro.rpartition(":")
    if port in ("0", "off"):
        port = str(TLS_PORT if tls else PORT)
    elif named_host not in _ON_THE_SERVERS_OWN_HOST:
        host = named_host
    return Addresses(place, f"{host}:{port}", tls=tls)


def with_fastest_transports(federation: Federation) -> Federation:
    """For a run with an RTI of its own: lockstep:// for each federate that runs on our Python and names no transport.

    Any other program may hold an SDK or a gRPC client that expects a gRPC address.
    """

    def choose(federate: Federate) -> Federate:
        is_ours = not federate.command or PLACEHOLDER.findall(federate.command[0]) == ["python"]
        is_free = is_ours and "door" not in federate.model_fields_set
        return federate.model_copy(update={"door": "lockstep"}) if is_free else federate

    return federation.model_copy(
        update={"federates": {name: choose(it) for name, it in federation.federates.items()}}
    )


def placeholders(federation: Federation, name: str, addresses: Addresses) -> dict[str, Any]:
    federate = federation.federates[name]
    host, _, port = (addresses.fedpro or "").rpartition(":")
    return {
        **federation.parameters,
        **federate.parameters,
        "name": name,
        "federation": federation.name,
        "seed": federation.seed,
        "python": sys.executable,
        "address": addresses.of_transport(federate.transport) or "",
        "fedpro": addresses.fedpro or "",
        "fedpro_host": host,
        "fedpro_port": port,
    }


def fill(text: str, values: dict[str, Any]) -> str:
    def spell(match: re.Match[str]) -> str:
        value = values[match[1]]
        return value if isinstance(value, str) else json.dumps(value, default=plain_value)

    return PLACEHOLDER.sub(spell, text)


def command_line(federate: Federate, values: dict[str, Any], fom: Sequence[Path] = ()) -> list[str]:
    if federate.command:
        program = [fill(word, values) for word in federate.command]
    elif federate.module:
        program = [sys.executable, "-m", federate.module]
    elif federate.dis:
        program = gateway_command(
            federate.dis, values["federation"], values["name"], fom, partial(fill, values=values)
        )
    elif federate.components:
        program = [sys.executable, "-P", "-m", "rti.launch.assembly"]
    else:
        program = [sys.executable, "--", str(federate.script)]
    return program + [fill(word, values) for word in federate.arguments]


def environment(federation: Federation, name: str, addresses: Addresses, file: Path) -> dict[str, str]:
    """The process's own variables. What may be too long for one is written to `file`, or beside it."""
    federate, values = federation.federates[name], placeholders(federation, name, addresses)
    given = Assignment(
        federation=federation.name,
        name=name,
        fom=[str(federation.folder / module) for module in federation.fom],
        federates=federation.size,
        seed=federation.seed,
        parameters=federation.parameters | federate.parameters,
    )
    file.write_text(json.dumps(dataclasses.asdict(given), default=plain_value))
    variables = {
        ASSIGNMENT_VARIABLE: str(file),
        "RTI_PACING": json.dumps(_pacing(federation, federate, addresses)),
    }
    if federate.components:
        whole = federation.model_dump(by_alias=True, exclude_unset=True) | {"folder": federation.folder}
        file.with_suffix(".whole").write_text(json.dumps(whole, default=plain_value))
        variables[DESCRIPTION_VARIABLE] = str(file.with_suffix(".whole"))
    # The process starts in another folder than the one in which the user named these.
    variables |= {key: os.path.abspath(os.environ[key]) for key in _FILE_VARIABLES if os.environ.get(key)}
    if values["address"]:
        variables["RTI_ADDRESS"] = values["address"]
    variables |= {key: fill(text, values) for key, text in federate.environment.items()}
    if federate.compat:
        overrides = variables.get(_CLIENT_OVERRIDES, os.environ.get(_CLIENT_OVERRIDES))
        variables[_CLIENT_OVERRIDES] = ",".join(filter(None, [overrides, f"{EVOLVED} {federate.compat}"]))
    return variables


def needs_time_limit(federate: Federate) -> bool:
    """Whether only withholding its grants can keep it to the wall clock."""
    return bool(federate.joins) and federate.timed is not False and not federate.paces_itself


def _pacing(federation: Federation, federate: Federate, addresses: Addresses) -> dict[str, Any] | None:
    """What a Pacer in this process follows."""
    realtime = federation.realtime
    if realtime is None:
        return None
    slack = realtime.tick if any(map(needs_time_limit, federation.federates.values())) else 0
    return {
        "address": addresses.of_transport("grpc"),
        "overrun": federate.overrun or realtime.overrun,
        "tolerance": realtime.tolerance + slack,
        "priority": federate.priority,
        "stagger": realtime.stagger,
    }
