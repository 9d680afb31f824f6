"""The options of `rti demo gbads` that connect it to DIS."""

import math
from typing import Annotated, Any

import typer

from federates.gbads.dis.exercise import VISITORS
from rti.demos import CommandError


def _option(text: str, metavar: str) -> Any:
    return typer.Option(help=text, metavar=metavar, rich_help_panel="DIS, which implies real time")


Origin = Annotated[str | None, _option("Where the asset is: degrees, and metres.", "LAT,LON[,HEIGHT]")]
Send = Annotated[str | None, _option("Send the raid here.", "HOST:PORT")]
Listen = Annotated[str | None, _option(f"Take up to {VISITORS} aircraft from here as targets.", "HOST:PORT")]
Number = Annotated[int | None, _option("The exercise. Default: send 1, and take all.", "N")]


def read_options(
    origin: str | None, send: str | None, listen: str | None, number: int | None, speed: float | None
) -> tuple[dict[str, Any] | None, dict[str, Any]]:
    """The keys of the exercise, if there is one, and those of the gateway's table."""
    if origin is None:
        if (send, listen, number) != (None, None, None):
            raise CommandError("DIS needs a place on the Earth: add --dis-origin LATITUDE,LONGITUDE")
        return None, {}
    if send is None and listen is None:
        raise CommandError("--dis-origin needs --dis-send, --dis-listen or both")
    if number is not None and not 1 <= number <= 255:
        raise CommandError("--dis-exercise is from 1 to 255")
    try:
        place = [float(part) for part in origin.split(",")]
    except ValueError:
        place = []
    if len(place) not in (2, 3):
        raise CommandError(f"--dis-origin is a latitude and a longitude, such as 45,-30, not {origin!r}")
    exercise = dict(zip(("latitude", "longitude", "height"), place, strict=False))
    exercise |= {
        "visitors": VISITORS if listen else 0,
        "speed": speed if speed and 0 < speed < math.inf else 1,
    }
    return exercise, {"listen": listen or "127.0.0.1:0", "send": send, "exercise": number}
