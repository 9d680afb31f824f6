"""What every process of one run must agree on."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import Field, field_validator

from federates.files import fom_path
from federates.gbads.battery import Battery
from federates.gbads.deployment import Deployment
from federates.gbads.dis.exercise import FEDERATES, Exercise, object_models
from federates.gbads.orders import TimedOrder
from federates.gbads.records import Order
from federates.gbads.scenario import Count, Positive, Scenario, Section, load_scenario
from rti.launch import Assignment
from rti.userfiles import validate

SAVE_LABEL = "gbads"
OTHER_JUDGE = "a save of the first release needs --judge units"


class Mode(StrEnum):
    SINGLE = "single"
    DISCRETE = "discrete"
    HYBRID = "hybrid"


class Judge(StrEnum):
    """Which federates decide whether a round hits."""

    TARGETS = "targets"
    UNITS = "units"


class Settings(Section):
    """The seed, and the parameters of a federation file. Those left out are as the scenario has them."""

    scenario: Scenario = Field(default_factory=lambda: load_scenario("standard"))
    mode: Mode = Mode.HYBRID
    workers: Annotated[int, Field(ge=1, le=100)] = 2
    seed: Annotated[int, Field(ge=0)] = 1
    fire_units: Count | None = None
    threshold: Positive | None = None
    officer: Literal["automatic", "person"] | None = None
    orders: list[TimedOrder] | None = None
    save_at: Positive | None = None
    restore: bool = False
    picture: bool = False
    dis: Exercise | None = None
    groups: dict[str, list[str]] | None = None
    """Each federate's models, as `rti place` writes them."""
    judge: Judge = Judge.TARGETS

    @field_validator("scenario", mode="before")
    @classmethod
    def _load(cls, scenario: Any) -> Any:
        return load_scenario(scenario) if isinstance(scenario, str) else scenario

    def changed(self, **values: Any) -> "Settings":
        return Settings(**dict(self) | values)

    def deployment(self) -> Deployment:
        """Raises ValueError if the settings do not fit the scenario."""
        scenario = self.scenario
        if scenario.battery.sites and self.fire_units not in (None, scenario.fire_units):
            raise ValueError(
                f"the scenario places its {scenario.fire_units} fire units, so their number is fixed"
            )
        changes: dict[str, dict[str, Any]] = {
            "battery": {"fire_units": self.fire_units} if self.fire_units else {},
            "quantisers": {"threshold": self.threshold} if self.threshold else {},
            "officer": {"role": self.officer} if self.officer else {},
        }
        deployment = Deployment(scenario.changed(**changes), self.seed, self.dis.visitors if self.dis else 0)
        units, targets = len(deployment.sites), len(deployment.flights)
        for order in self.orders or ():
            if order.unit >= units or order.target >= targets:
                raise ValueError(
                    f"the order of frame {order.frame} is for unit {order.unit} and target {order.target}, "
                    f"but the last are {units - 1} and {targets - 1}"
                )
        if self.save_at is not None and self.save_at >= scenario.seconds:
            raise ValueError(f"the engagement ends at {scenario.seconds:g} s, so save it before then")
        return deployment

    def battery(self) -> Battery:
        script = [(order.frame, Order(order.kind, order.unit, order.target)) for order in self.orders or ()]
        units_judge = self.judge is Judge.UNITS
        return Battery(self.deployment(), None if self.orders is None else script, self.picture, units_judge)

    def object_models(self) -> list[Path]:
        """A save fits only the modules that it was made with, so a run without use for the second leaves it out."""
        weapons = self.judge is Judge.TARGETS or self.scenario.outer_layer is not None
        own = [fom_path("gbads.xml"), *([fom_path("gbads-weapons.xml")] if weapons else [])]
        return own + (object_models() if self.dis else [])


def assigned_settings(job: Assignment) -> Settings:
    """Every federate is a worker but the targets, the command systems, and those for DIS."""
    workers = job.federates - 2 - len(FEDERATES) * bool(job.parameters.get("dis"))
    given = job.parameters | {"seed": job.seed, "workers": 1 if job.parameters.get("groups") else workers}
    return validate(given, Settings, source="parameters", folder=Path())
