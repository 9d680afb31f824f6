"""`rti demo fmu`."""

import shutil
import tempfile
from pathlib import Path
from typing import Annotated, Any

import typer

from rti import launch
from rti.demos import CommandError, JsonFlag, build_sample_fmus, launch_errors, print_json, printable

FILE_NAME = "federation.toml"


def demo(
    keep: Annotated[
        Path | None, typer.Option(metavar="FOLDER", help="Leave the FMUs and their files in this new folder.")
    ] = None,
    as_json: JsonFlag = False,
) -> None:
    """A car and its cruise control as FMUs, in two federates and then in one. It needs a C compiler.

    Example: rti demo fmu --keep cruise
    """
    if keep and keep.exists():
        raise CommandError(f"{keep} exists; name a new folder")
    with tempfile.TemporaryDirectory(prefix="rti-demo-") as scratch, launch_errors(FILE_NAME):
        build_sample_fmus(Path(scratch))
        apart = launch.load(shutil.copy(Path(__file__).with_name(FILE_NAME), scratch))
        if keep:
            shutil.copytree(scratch, keep)
        components = {
            name: each for part in apart.federates.values() for name, each in (part.components or {}).items()
        }
        together = apart.model_copy(update={"federates": {"both": launch.Federate(components=components)}})
        outputs, again = _outputs(apart), _outputs(together)
    if outputs != again:
        raise CommandError(f"two federates gave {outputs}, but one gave {again}")
    if as_json:
        print_json({"until": apart.until, "two_federates": outputs, "one_federate": again})
        return
    car = outputs["car"]
    print(
        f"After {apart.until:g} s the car has gone {car['distance']:.1f} m and does {3.6 * car['speed']:.2f} km/h."
    )
    print("Two federates and one gave the same outputs, to the last bit.")
    if keep:
        print(printable(f"The files are in {keep}."))


def _outputs(federation: launch.Federation) -> dict[str, Any]:
    results = launch.run(federation, on_log=None).results
    return {name: outputs for federate in results.values() for name, outputs in federate.items()}
