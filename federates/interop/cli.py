"""`rti demo interop`."""

import os
import shutil
import zipfile
from pathlib import Path
from typing import Annotated, Any

import typer

from federates.files import fom_path
from federates.launching import announce
from rti import launch
from rti.demos import CommandError, JsonFlag, launch_errors, print_json

_FACTORY_ENTRY = "META-INF/services/hla.rti1516_2025.RtiFactory"


def demo(
    jars: Annotated[
        list[Path],
        typer.Argument(help="Your HLA 4 Federate Protocol client's jars, or folders that hold them."),
    ],
    steps: Annotated[int, typer.Option(min=1, max=1_000_000, help="How many time steps to run.")] = 12,
    as_json: JsonFlag = False,
) -> None:
    """A Java federate (Federate Protocol) and a Python one (gRPC) exchange typed, timestamped updates.

    Example: rti demo interop fedpro-client
    """
    parameters = {
        "steps": steps,
        "classpath": _classpath(jars),
        "java": _java(),
        "fom": str(fom_path("harbour.xml")),
    }
    described = launch.load(Path(__file__).with_name("federation.toml"))
    federation = described.model_copy(update={"parameters": parameters})
    with launch_errors("interop"):
        outcome = launch.run(
            federation, on_start=announce, on_progress=None if as_json else _show_step, on_log=None
        )
    java, python = (outcome.results[name]["agreed"] for name in ("ferry", "tug"))
    if as_json:
        print_json({"steps": steps, "agreed_in_java": java, "agreed_in_python": python})
    else:
        print(f"Java found its own bytes in {java} values from Python.")
        print(f"Python decoded {python} values from Java to what it expected.")


def _show_step(_: str, progress: dict[str, Any]) -> None:
    print(f"t={progress['time']:<4} the Java ferry orders {progress['order']}")


def _java() -> str:
    home = os.environ.get("JAVA_HOME")
    java = (home and shutil.which("java", path=Path(home, "bin"))) or shutil.which("java")
    if java is None:
        raise CommandError(
            "this demo needs a JDK, version 11 or later: put java on the PATH, or set JAVA_HOME"
        )
    return java


def _classpath(places: list[Path]) -> str:
    jars: list[Path] = []
    for place in places:
        if not place.exists():
            raise CommandError(f"{place} does not exist")
        jars += sorted(place.rglob("*.jar")) if place.is_dir() else [place]
    if not any([_offers_hla4(jar) for jar in jars]):  # noqa: C419  (each jar is to be checked)
        raise CommandError(
            f"no HLA 4 client among the jars in {', '.join(map(str, places))}: none has {_FACTORY_ENTRY}. "
            "Pitch's open FedProClient is one; give its jars and those that it depends on"
        )
    return os.pathsep.join(str(jar.absolute()) for jar in jars)


def _offers_hla4(jar: Path) -> bool:
    try:
        with zipfile.ZipFile(jar) as archive:
            return _FACTORY_ENTRY in archive.namelist()
    except zipfile.BadZipFile:
        raise CommandError(f"{jar} is not a jar") from None
