"""A car and its cruise control, with invented parameters. They measure speed in different units."""

import shutil
from pathlib import Path

from rti.fmi.samples.builder import Declaration, Sample, build

_NEWTON = {"kg": 1, "m": 1, "s": -2}

CAR = Sample(
    "Car",
    [
        Declaration("mass", "parameter", 1000.0, unit="kg"),
        Declaration("drag", "parameter", 50.0, unit="N.s/m"),
        Declaration("force", "input", 0.0, unit="N"),
        Declaration("speed", "output", unit="m/s"),
        Declaration("distance", "output", unit="m"),
    ],
    # The exact solution of mass * speed' = force - drag * speed, for a constant force.
    """
    double steady = force / drag, decay = exp(-drag * step / mass);
    distance += steady * step + (speed - steady) * (1 - decay) * mass / drag;
    speed = steady + (speed - steady) * decay;
    """,
    units={
        "kg": {"kg": 1},
        "N.s/m": {"kg": 1, "s": -1},
        "N": _NEWTON,
        "m/s": {"m": 1, "s": -1},
        "m": {"m": 1},
    },
)

CONTROL = Sample(
    "CruiseControl",
    [
        Declaration("target", "parameter", 90.0, unit="km/h", attributes={"variability": "tunable"}),
        Declaration("gain", "parameter", 200.0),
        Declaration("reset_time", "parameter", 8.0),
        Declaration("speed", "input", 0.0, unit="km/h"),
        Declaration("force", "output", unit="N"),
        Declaration("integral", "local"),
    ],
    """
    integral += (target - speed) * step;
    force = gain * (target - speed + integral / reset_time);
    """,
    units={"km/h": {"m": 1, "s": -1, "factor": 1 / 3.6}, "N": _NEWTON},
)


def build_cruise(folder: Path, versions: tuple[int, int] = (2, 3)) -> None:
    """Writes Car.fmu and CruiseControl.fmu, for these versions of FMI."""
    for sample, version in zip((CAR, CONTROL), versions, strict=True):
        build(sample, folder / f"{sample.name}.fmu", version)


def build_cruise_system(folder: Path) -> Path:
    """Writes both for FMI 2, which every tool reads, and an SSP system of them. Returns its file."""
    build_cruise(folder, (2, 2))
    return Path(shutil.copy(Path(__file__).with_name("cruise.ssd"), folder))
