"""Where the engagement lies on the Earth, and the two federates that connect it to DIS."""

from __future__ import annotations

from itertools import pairwise
from pathlib import Path
from typing import Annotated, Any

from pydantic import Field

from federates.files import fom_path
from federates.gbads.scenario import Positive, Section
from rti import launch
from rti.gateway import dis

BRIDGE, GATEWAY = "bridge", "dis"
FEDERATES = (BRIDGE, GATEWAY)
VISITORS = 4


class Exercise(Section):
    latitude: Annotated[float, Field(ge=-90, le=90)]
    longitude: Annotated[float, Field(ge=-180, le=180)]
    height: Annotated[float, Field(ge=-1000, le=10_000)] = 0
    """Of the asset: degrees, and metres above the WGS 84 ellipsoid."""
    visitors: Annotated[int, Field(ge=0, le=1000)] = 0
    """How many aircraft from DIS can become targets."""
    speed: Positive = 1
    """Simulated seconds for each real one. DIS knows only real ones."""


def object_models() -> list[Path]:
    """Those that DIS adds to the demo's."""
    return [fom_path("gbads-dis.xml"), dis.FOM]


def federates(gateway: dict[str, Any]) -> dict[str, launch.Federate]:
    """`gateway` holds the keys of its table."""
    bridge = launch.Federate(command=["{{python}}", "-P", "-m", "federates.gbads.dis.bridge"])
    return {
        BRIDGE: bridge,
        GATEWAY: launch.Federate.model_validate({"dis": gateway | {"integer_time": True}}),
    }


def flown_paths(paths: list[list[list[int]]], targets: int) -> list[list[list[int]]]:
    """Without the rows that no visitor took. Until it came, a visitor is where it came in, not at the asset."""
    flown = [places[:targets] for places in paths]
    for earlier, later in reversed(list(pairwise(flown))):
        earlier[:] = [place if any(place) else then for place, then in zip(earlier, later, strict=True)]
    return flown
