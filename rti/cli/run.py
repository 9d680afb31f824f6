"""`rti run` and `rti new`."""

import json
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from importlib.resources import files
from importlib.util import find_spec
from pathlib import Path
from typing import Annotated

import typer

from rti import launch, platforms
from rti.cli.output import CommandError, JsonFlag, print_json, printable
from rti.launch.checks import check, object_model_warnings
from rti.launch.errors import DescriptionError
from rti.launch.launcher import print_log
from rti.launch.variations import read_change, read_federation, varied
from rti.userfiles import UserFileError

_IMPORT = re.compile(rb"^import rti\b", re.MULTILINE)
FILE_NAME = "federation.toml"

RecordOption = Annotated[
    Path | None, typer.Option("--record", metavar="FILE", help="Record the whole run to this new MCAP file.")
]
ReplayOption = Annotated[
    list[str] | None,
    typer.Option(
        "--replay", metavar="NAME=FILE", help="A recording stands in for this federate; may be repeated."
    ),
]


def run(
    file: Annotated[
        Path, typer.Argument(help="The federation file, its folder, or an SSP system (.ssp or .ssd).")
    ] = Path(FILE_NAME),
    only: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME", help="Run just this federate or host; may be repeated."),
    ] = None,
    address: Annotated[
        str | None, typer.Option(envvar="RTI_ADDRESS", help="Use this running RTI, and start none.")
    ] = None,
    seed: Annotated[int | None, typer.Option(min=0, help="Replaces the file's seed.")] = None,
    settings: Annotated[
        list[str] | None,
        typer.Option(
            "--set", metavar="KEY=VALUE", help="Replaces a parameter, or any key by its dotted path."
        ),
    ] = None,
    record: RecordOption = None,
    replay: ReplayOption = None,
    check_only: Annotated[bool, typer.Option("--check", help="Check the file, and start nothing.")] = False,
    as_json: JsonFlag = False,
) -> None:
    """Run the federation that a file describes."""
    file = file / FILE_NAME if file.is_dir() else file
    typed = [split_setting(setting) for setting in settings or []]
    with launch_errors(file):
        data = read_federation(file)
        federation = varied(data, file, {key: read_change(data, key, text) for key, text in typed}, seed)
        if check_only:
            names = check(federation, only or ())
            warnings = object_model_warnings(federation)
            for warning in warnings:
                print(printable(f"warning: {warning}"), file=sys.stderr)
            if as_json:
                print_json({"federation": federation.name, "federates": names, "warnings": warnings})
            else:
                caveat = f", with {len(warnings)} warning{'s' * (len(warnings) > 1)}" if warnings else ""
                print(printable(f"{file}: ready to run {', '.join(names)}{caveat}"))
            return
        outcome = launch.run(
            federation,
            address=address,
            only=only or (),
            on_start=partial(_announce, federation),
            record=record,
            replay=replays(replay),
        )
    if as_json:
        print_json(
            {"federation": federation.name, "results": outcome.results, "wall_seconds": outcome.wall_seconds}
        )
        return
    for name, results in outcome.results.items():
        for key, value in results.items():
            print(printable(f"{name}.{key} = {json.dumps(value, ensure_ascii=False)}"))


def new(
    folder: Annotated[
        Path | None, typer.Argument(help="Where to write it; made if need be. With --from, the FMU's name.")
    ] = None,
    fmu: Annotated[
        Path | None, typer.Option("--from", metavar="FMU", help="Write one that runs and plots this FMU.")
    ] = None,
) -> None:
    """Write a small working federation to start from."""
    if folder is None and fmu is None:
        raise typer.BadParameter("name a folder for the federation", param_hint="FOLDER")
    folder = folder or Path(Path(str(fmu)).stem)
    if folder.exists() and not folder.is_dir():
        raise CommandError(f"{folder} is a file; name a folder for the federation")
    contents = _new_files(fmu)
    if fmu and (folder / fmu.name).exists() and (folder / fmu.name).samefile(fmu):
        contents.pop(fmu.name, None)
    if taken := sorted(name for name in contents if (folder / name).exists()):
        raise CommandError(f"{folder} already has {', '.join(taken)}; nothing was written")
    folder.mkdir(parents=True, exist_ok=True)
    for name, content in contents.items():
        (folder / name).write_bytes(content)
    names = ", ".join(sorted(contents))
    word = f"./{folder / FILE_NAME}" if str(folder).startswith("-") else str(folder / FILE_NAME)
    print(printable(f"Wrote {names}. Run it with:\n  rti run {platforms.join_command([word])}"))


def _new_files(fmu: Path | None) -> dict[str, bytes]:
    if fmu is None:
        template = files("rti.launch").joinpath("template").iterdir()
        contents = {file.name: file.read_bytes() for file in template if file.is_file()}
        if find_spec("rti.connextdds"):  # RTI Connext has the name `rti` too.
            return {name: _IMPORT.sub(b"import lockstep_rti as rti", it) for name, it in contents.items()}
        return contents
    from rti.fmi.errors import FmuError  # Late, so that `rti run` does not wait for them.
    from rti.fmi.starter import starter_files

    try:
        return starter_files(fmu)
    except FmuError as error:
        raise CommandError(str(error)) from None


def split_setting(text: str) -> tuple[str, str]:
    key, equals, value = text.partition("=")
    if not equals or not key.strip():
        raise CommandError(f"'{text}' should have the form KEY=VALUE")
    return key.strip(), value


def replays(given: list[str] | None) -> dict[str, Path]:
    if wrong := [text for text in given or () if "=" not in text]:
        raise CommandError(f"--replay takes a federate's name and a file, as NAME={wrong[0]}")
    return {name: Path(file).expanduser() for name, file in map(split_setting, given or ())}


@contextmanager
def launch_errors(file: object) -> Iterator[None]:
    try:
        yield
    except DescriptionError as error:
        raise CommandError(error.in_file(file)) from None
    except (launch.LaunchError, UserFileError) as error:
        raise CommandError(str(error)) from None


def _announce(federation: launch.Federation, addresses: launch.Addresses) -> None:
    if addresses.grpc:
        address = str(addresses.of_transport("grpc"))
        print_log("rti", f"at {address}")
        if federation.realtime:
            pause = platforms.join_command(["rti", "pause", federation.name, "--address", address])
            print_log("rti", f"steer it with `{pause}`, and likewise step, speed and resume")
    if addresses.console:
        print_log("rti", f"console at {'https' if addresses.tls else 'http'}://{addresses.console}/")
