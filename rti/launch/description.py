"""The description of a federation: what a federation file holds."""

# Pydantic copies defaults, but the linter cannot see that Table is a model.
# ruff: noqa: RUF012

from os import PathLike
from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import AliasChoices, AwareDatetime, Field, ValidationInfo, field_validator, model_validator

from rti.gateway.dis.settings import Settings as DisGateway
from rti.launch.assembly.description import Component, ComponentName, Connection
from rti.launch.fields import FilePath, Name, Table, Word
from rti.launch.gateways import IMPLIED
from rti.userfiles import load_toml
from rti.wire.connect_settings import Compat

VERSION = 1

Overrun = Literal["carry-on", "ask", "stop"]


class Server(Table):
    """The RTI: a running one at `address`, or else one that is started for the run."""

    address: str | None = None
    grpc: Word = "127.0.0.1:0"
    fedpro: Word = "127.0.0.1:0"
    console: Word = "127.0.0.1:0"
    compat: Compat | None = None
    options: list[Word] = []


class RealTime(Table):
    """How logical time follows the wall clock."""

    speed: float = Field(default=1.0, gt=0)
    seconds_per_unit: float = Field(default=1.0, gt=0)
    start: AwareDatetime | None = None
    overrun: Overrun = "carry-on"
    tolerance: float = Field(default=0.05, ge=0)
    stagger: float = Field(default=0.0005, ge=0)
    tick: float = Field(default=0.01, gt=0)


class Federate(Table):
    """One process."""

    command: Annotated[list[Word], Field(min_length=1)] | None = None
    module: Word | None = None
    script: FilePath | None = None
    components: Annotated[dict[ComponentName, Component], Field(min_length=1)] | None = None
    dis: DisGateway | None = None
    synchronize: list[Name] = []
    arguments: list[Word] = []
    parameters: dict[str, Any] = {}
    environment: dict[Annotated[str, Field(pattern=r"^[^=\x00]+$")], Word] = {}
    compat: Compat | None = None
    host: Name | None = None
    door: Literal["grpc", "fedpro", "lockstep"] = Field(
        default="grpc", validation_alias=AliasChoices("transport", "door")
    )
    """The field keeps the name under which it is stored. Files and programs may use either."""
    joins: int = Field(default=1, ge=0)
    timed: bool | None = None
    background: bool = False
    prints_json: bool = False
    paced: bool = False
    priority: int = Field(default=0, ge=0)
    overrun: Overrun | None = None

    @model_validator(mode="before")
    @classmethod
    def _imply_for_a_gateway(cls, data: Any) -> Any:
        return IMPLIED | data if isinstance(data, dict) and data.get("dis") is not None else data

    @model_validator(mode="after")
    def _has_one_program(self) -> Self:
        programs = (self.command, self.module, self.script, self.components, self.dis)
        if sum(program is not None for program in programs) != 1:
            raise ValueError("give exactly one of command, module, script, components and dis")
        if self.compat and self.command is None:
            raise ValueError("compat is for a command that runs a Java or C++ federate")
        if self.components is None and self.synchronize:
            raise ValueError("synchronize is for components; a program reaches its points itself")
        fixed = self.model_fields_set & {"arguments", "joins", "timed", "paced", "prints_json"}
        if self.components and fixed:
            raise ValueError(f"{min(fixed)} does not apply to components")
        if (self.priority or self.overrun) and not self.paces_itself:
            raise ValueError("priority and overrun need a federate that uses a Pacer, with paced = true")
        return self

    @property
    def transport(self) -> str:
        return self.door

    @property
    def paces_itself(self) -> bool:
        return self.paced or self.components is not None


class Federation(Table):
    """A federation execution and the processes that make it up."""

    version: int = VERSION
    name: Name
    fom: list[FilePath] = []
    seed: int = Field(default=0, ge=0)
    parameters: dict[str, Any] = {}
    until: float | None = Field(default=None, ge=0)
    hold: bool = True
    join_timeout: float = Field(default=120.0, gt=0)
    folder: FilePath = Field(default=Path(), validate_default=True)
    rti: Server = Server()
    realtime: RealTime | None = None
    federates: Annotated[dict[Name, Federate], Field(min_length=1)]
    connections: list[Connection] = []

    @property
    def size(self) -> int:
        """How many federates join, on all hosts."""
        return sum(federate.joins for federate in self.federates.values())

    @model_validator(mode="before")
    @classmethod
    def _is_of_a_known_version(cls, data: Any) -> Any:
        # This comes first, as the keys of a later version would only be reported as unknown.
        if isinstance(data, dict) and str(version := data.get("version", VERSION)) != str(VERSION):
            raise ValueError(f"version: this release reads version {VERSION} of the format, not {version!r}")
        return data

    @field_validator("fom", mode="before")
    @classmethod
    def _one_or_many(cls, modules: Any) -> Any:
        return [modules] if isinstance(modules, str | Path) else modules

    @field_validator("folder")
    @classmethod
    def _from_the_file(cls, folder: Path, info: ValidationInfo) -> Path:
        return Path((info.context or {}).get("folder", ""), folder).absolute()


def load(path: str | PathLike[str]) -> Federation:
    """Reads a federation file. Raises a ValueError that names the key that is wrong."""
    return load_toml(path, Federation)
