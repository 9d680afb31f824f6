"""`rti demo rpr`."""

from pathlib import Path
from typing import Annotated, Any

import typer

from federates.launching import AddressOption, run_demo
from rti import omt
from rti.demos import CommandError, JsonFlag, print_json, printable
from rti.exceptions import CouldNotEncode, NameNotFound

_NEEDED = "give all the modules of the RPR FOM 2.0, or its merged XML file"


def demo(
    fom: Annotated[
        list[Path], typer.Option(metavar="FILE...", help="Your RPR FOM 2.0: its modules, or the merged file.")
    ],
    more: Annotated[list[Path] | None, typer.Argument(metavar="[FILE]", hidden=True)] = None,
    seconds: Annotated[int, typer.Option(min=1, help="How long to fly, in simulated seconds.")] = 10,
    address: AddressOption = None,
    json: JsonFlag = False,
) -> None:
    """One process flies an RPR Aircraft with a real Spatial record, and another decodes it.

    Example: rti demo rpr --fom RPR_FOM_v2.0_1516-2010.xml
    """
    files = [path.absolute() for path in (*fom, *(more or ()))]
    size = len(_encode_spatial(omt.load(files)))
    seen = run_demo(__file__, address, fom=files, parameters={"seconds": seconds})["observer"]
    if json:
        print_json({"spatial_bytes": size, "updates": len(seen["track"]), **seen})
    else:
        print(f"{printable(str(seen['marking']))}, as the observer decoded it from {size} bytes a second")
        _print_track(seen["track"])


def _encode_spatial(model: omt.ObjectModel) -> bytes:
    """Says what the files lack before any process is started."""
    # numpy would slow `rti demo --help`.
    from federates.rpr.flight import spatial

    try:
        attributes = model.object_class("Aircraft").attributes
    except NameNotFound as error:
        raise CommandError(f"{error}: {_NEEDED}") from None
    if missing := [name for name in ("Spatial", "Marking") if name not in attributes]:
        raise CommandError(f"Aircraft has no {' and no '.join(missing)}: {_NEEDED}")
    try:
        return model.codec(attributes["Spatial"].data_type).encode(spatial(0))
    except CouldNotEncode as error:
        raise CommandError(f"these files do not define the Spatial record: {_NEEDED}\n  {error}") from None


def _print_track(track: list[dict[str, Any]]) -> None:
    print(f"{'time':>5}{'X (m)':>13}{'Y (m)':>13}{'Z (m)':>13}{'speed (m/s)':>13}  dead reckoning is off by")
    for row in track:
        position = "".join(f"{each:13.1f}" for each in row["spatial"]["SpatialRVW"]["WorldLocation"].values())
        miss = "" if row["dead_reckoning_error"] is None else f"  {row['dead_reckoning_error']:.3f} m"
        print(f"{row['time']:5g}{position}{row['speed']:13.1f}{miss}")
