"""The part of a federation file that describes components and their connections."""

# Pydantic copies defaults, but the linter cannot see that Table is a model.
# ruff: noqa: RUF012

import re
from typing import Annotated, Any, Literal, NamedTuple, Self

from pydantic import AfterValidator, ConfigDict, Field, model_validator

from rti.launch.fields import FilePath, Name, Table

OWN_STEP = "default"


class Port(NamedTuple):
    component: str
    name: str


def _component_name(name: str) -> str:
    if not re.fullmatch(r"[\w -]+", name):
        raise ValueError("a component's name is made of letters, digits, spaces, _ and -")
    return name


def _endpoint(text: str) -> str:
    if not re.fullmatch(r"[^.]+\..+", text):
        raise ValueError(f"write component.port, not '{text}'")
    return text


ComponentName = Annotated[Name, AfterValidator(_component_name)]
Endpoint = Annotated[str, AfterValidator(_endpoint)]


class Quantising(Table):
    """A quantiser. The other keys are the arguments of its class."""

    model_config = ConfigDict(extra="allow")

    kind: Literal["fixed-rate", "quantum", "dead-reckoning"]
    period: float = Field(gt=0)


class Scaling(Table):
    """What happens to a value on its way into an FMU."""

    factor: float = 1.0
    offset: float = 0.0
    convert_units: bool = True


class Connection(Scaling):
    """Wires from the outputs that match `source` to the inputs that match `to`."""

    source: Endpoint = Field(alias="from")
    to: Endpoint
    addressed: bool = False
    delay: float = Field(default=0.0, ge=0)
    quantiser: Quantising | None = None


class Publication(Table):
    """Ties a port to a topic among the components, or to a class of the FOM."""

    port: Name
    topic: Name | None = None
    fom_class: Name | None = Field(default=None, alias="class")
    member: Name | None = None
    name: Name | None = None
    delay: float = Field(default=0.0, ge=0)

    @model_validator(mode="after")
    def _has_one_subject(self) -> Self:
        if (self.topic is None) == (self.fom_class is None):
            raise ValueError("give exactly one of topic and class")
        if self.topic and (self.member or self.name):
            raise ValueError("member and name go with a class, not with a topic")
        return self


class Subscription(Publication):
    quantiser: Quantising | None = None

    @model_validator(mode="after")
    def _quantises_a_topic(self) -> Self:
        if self.quantiser and self.fom_class:
            raise ValueError("a quantiser needs a component at both ends, so it goes with a topic")
        return self


class Component(Table):
    """A model of some `type`, an `fmu`, or a group of further components."""

    type: str | None = None
    fmu: FilePath | None = None
    step: Any = OWN_STEP
    """A number, which may come from a placeholder, so it is checked once that is filled."""
    start: float = 0.0
    tolerance: float | None = Field(default=None, gt=0)
    ports: dict[Name, Annotated[dict[Name, Name], Field(min_length=1)]] = {}
    parameters: dict[str, Any] = {}
    publishes: list[Publication] = []
    subscribes: list[Subscription] = []
    components: dict[ComponentName, "Component"] = {}
    connections: list[Connection] = []

    @model_validator(mode="after")
    def _is_model_or_group(self) -> Self:
        if (self.type is not None) + (self.fmu is not None) + bool(self.components) != 1:
            raise ValueError("give exactly one of type, fmu and components")
        if self.fmu is None and (given := self.model_fields_set & {"step", "start", "tolerance", "ports"}):
            raise ValueError(f"{min(given)} goes with fmu")
        if self.type and not re.fullmatch(r"\w+(\.\w+)*:\w+", self.type):
            raise ValueError(f"write the type as module:Class, not '{self.type}'")
        if not self.components and self.connections:
            raise ValueError("connections belong to a group, or to the top of the file")
        if self.components and (self.publishes or self.subscribes):
            raise ValueError("a group has no ports; its components publish and subscribe")
        return self
