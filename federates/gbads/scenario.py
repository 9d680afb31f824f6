"""The scenario file. Lengths are in metres, times in seconds and angles in degrees; all are invented."""

from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import BaseModel, ConfigDict, Field, ValidationInfo, field_validator, model_validator

from rti.userfiles import UserFileError, load_toml

FRAME_SECONDS = 0.01
EXTENT = 100_000.0
SHIPPED = Path(__file__).with_name("scenarios")

Positive = Annotated[float, Field(gt=0, le=1e6)]
Amount = Annotated[float, Field(ge=0, le=1e6)]
Seconds = Annotated[float, Field(ge=FRAME_SECONDS, le=3600)]
Count = Annotated[int, Field(ge=1, le=1000)]
Coordinate = Annotated[float, Field(gt=-EXTENT, lt=EXTENT)]
Point = tuple[Coordinate, Coordinate]


def frames(seconds: float) -> int:
    return round(seconds / FRAME_SECONDS)


class Section(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)


class Battery(Section):
    """Fire units stand on a ring around the asset at (0, 0), unless `sites` places them."""

    fire_units: Count = 2
    spacing: Positive = 900
    least_radius: Positive = 1200
    sites: list[Point] = []
    asset_radius: Positive = 300


class Flight(Section):
    """A target flies level through its way-points, then to the asset."""

    waypoints: Annotated[list[Point], Field(min_length=1)]
    speed: Annotated[float, Field(ge=1, le=2000)] = 200
    altitude: Positive = 400


class Raid(Section):
    """Each fire unit draws a straight and a turning target, unless `flights` lists them."""

    straight_range: Positive = 6000
    turning_range: Positive = 8500
    speeds: tuple[Annotated[float, Field(ge=1)], Annotated[float, Field(le=2000)]] = (180, 230)
    altitudes: tuple[Positive, Positive] = (200, 500)
    leg: Annotated[float, Field(ge=100)] = 1500
    weave: Amount = 400
    turn_rate: Annotated[float, Field(ge=0.1, le=90)] = 14
    radius: Positive = 3
    hits_to_kill: Count = 4
    flights: list[Flight] = []

    @model_validator(mode="after")
    def _spans_rise(self) -> Self:
        if self.speeds[0] > self.speeds[1] or self.altitudes[0] > self.altitudes[1]:
            raise ValueError("speeds and altitudes are each [least, most]")
        return self


class Hill(Section):
    centre: Point
    radius: Positive
    height: Positive


class Terrain(Section):
    """With this table the targets climb over the ground. `asset` is in the grid's own coordinates."""

    file: Path | None = None
    asset: tuple[float, float] | None = None
    clearance: Positive = 60

    @field_validator("file")
    @classmethod
    def _beside_the_scenario(cls, file: Path | None, info: ValidationInfo) -> Path | None:
        return file and Path((info.context or {}).get("folder", ""), file.expanduser()).absolute()


class DesignationRadar(Section):
    range: Positive = 20000
    mast: Amount = 20
    scan: Annotated[float, Field(ge=1, le=60)] = 4
    error: Positive = 30
    velocity_error: Amount = 4
    detection: Annotated[float, Field(gt=0, le=1)] = 0.95


class TrackingRadar(Section):
    range: Positive = 5000
    error: Positive = 1.5
    acquisition: Seconds = 0.8


class FireControl(Section):
    settling: Annotated[float, Field(ge=0.1, le=60)] = 1
    memory: Annotated[float, Field(ge=0.1, le=60)] = 2
    patience: Seconds = 3


class Guns(Section):
    range: Positive = 2000
    muzzle_speed: Annotated[float, Field(ge=100, le=5000)] = 1000
    dispersion: Amount = 0.25
    slew_rate: Positive = 90
    interval: Seconds = 0.12
    burst_rounds: Count = 6
    pause: Seconds = 1.5


class Delays(Section):
    """The least of these is the hybrid mode's lookahead."""

    sensing: Annotated[float, Field(ge=FRAME_SECONDS, le=2)] = 0.25
    radio: Annotated[float, Field(ge=FRAME_SECONDS, le=10)] = 0.3
    relay_per_kilometre: Annotated[float, Field(ge=0, le=1)] = 0.02


class Outage(Section):
    unit: Annotated[int, Field(ge=0)]
    start: Amount
    end: Positive

    @model_validator(mode="after")
    def _ends_after_it_starts(self) -> Self:
        if self.end <= self.start:
            raise ValueError("an outage must end after it starts")
        return self


class Radio(Section):
    """A unit's link is down in the listed outages, and at random if it has a mean time to failure."""

    outages: list[Outage] = []
    mean_time_to_failure: Annotated[float, Field(ge=1, le=1e6)] | None = None
    mean_outage: Seconds = 3


class OuterLayer(Section):
    """It meets targets between the two ranges from the asset, and `channels` of them at a time."""

    range: Positive = 12000
    least_range: Amount = 4000
    fly_out: Seconds = 6
    kill_chance: Annotated[float, Field(ge=0, le=1)] = 0.6
    missiles: Annotated[int, Field(ge=0)] = 4
    channels: Count = 2

    @model_validator(mode="after")
    def _ranges_rise(self) -> Self:
        if self.least_range >= self.range:
            raise ValueError("least_range must be less than range")
        return self


class Officer(Section):
    role: Literal["automatic", "person"] = "automatic"
    reaction: Seconds = 0.8


class Quantisers(Section):
    threshold: Positive = 0.01
    order: Literal[1, 2] = 2
    heartbeat: Annotated[float, Field(ge=FRAME_SECONDS, le=10)] = 2


class Options(Section):
    handover: bool = False
    regions: bool = False


class Scenario(Section):
    version: Literal[1]
    seconds: Seconds = 60
    battery: Battery = Battery()
    raid: Raid = Raid()
    hills: list[Hill] = []
    designation_radar: DesignationRadar = DesignationRadar()
    tracking_radar: TrackingRadar = TrackingRadar()
    fire_control: FireControl = FireControl()
    guns: Guns = Guns()
    delays: Delays = Delays()
    officer: Officer = Officer()
    quantisers: Quantisers = Quantisers()
    options: Options = Options()
    terrain: Terrain | None = None
    radio: Radio = Radio()
    outer_layer: OuterLayer | None = None

    @property
    def fire_units(self) -> int:
        return len(self.battery.sites) or self.battery.fire_units

    @model_validator(mode="after")
    def _parts_agree(self) -> Self:
        if self.guns.range > self.tracking_radar.range:
            raise ValueError("guns.range must not exceed tracking_radar.range")
        if self.options.handover and (self.radio.outages or self.radio.mean_time_to_failure):
            raise ValueError(
                "options.handover needs radio links that never fail: a unit must hear that it is to let go"
            )
        return self

    def changed(self, **sections: dict[str, Any]) -> "Scenario":
        """A checked copy with some keys of some sections replaced."""
        data = self.model_dump()
        changes = {name: (data[name] or {}) | keys for name, keys in sections.items()}
        return Scenario.model_validate(data | changes)


def shipped_scenarios() -> list[str]:
    return sorted(path.stem for path in SHIPPED.glob("*.toml"))


def load_scenario(name: str | Path) -> Scenario:
    """A shipped scenario by its name, or a file."""
    if name in shipped_scenarios():
        return load_toml(SHIPPED / f"{name}.toml", Scenario)
    if not Path(name).exists():
        raise UserFileError(
            f"{name}: no such scenario file; those shipped are {', '.join(shipped_scenarios())}"
        )
    return load_toml(Path(name), Scenario)
