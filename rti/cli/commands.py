"""Finds and runs a subcommand. Each is imported only when used, which keeps start-up short."""

import sys
from importlib import import_module
from importlib.metadata import entry_points, version
from typing import Annotated, Any

import typer

from rti import binaries
from rti.cli import help_pages
from rti.cli.output import CommandError, printable
from rti.extras import MissingExtraError
from rti.wire.exceptions import RTIexception

# Each target is a function with typer parameters, or a typer.Typer of further subcommands.
_COMMANDS = {
    "serve": "rti.cli.serve:serve",
    "new": "rti.cli.run:new",
    "run": "rti.cli.run:run",
    "sweep": "rti.cli.sweep:sweep",
    "place": "rti.cli.place:place",
    "fom": "rti.cli.fom:app",
    "fmu": "rti.cli.fmu:app",
    "status": "rti.cli.watch:status",
    "why": "rti.cli.watch:why",
    "tail": "rti.cli.tail:tail",
    "pause": "rti.cli.control:pause",
    "resume": "rti.cli.control:resume",
    "step": "rti.cli.control:step",
    "speed": "rti.cli.control:speed",
    "save": "rti.cli.control:save",
    "restore": "rti.cli.control:restore",
    "resign": "rti.cli.control:resign",
    "destroy": "rti.cli.control:destroy",
    "record": "rti.cli.recording:record",
    "replay": "rti.cli.recording:replay",
    "export": "rti.cli.recording:export",
    "mend": "rti.cli.recording:mend",
    "gateway": "rti.cli.gateway:app",
    "bench": "rti.cli.bench:app",
}


def _new_group(text: str) -> typer.Typer:
    return typer.Typer(help=text, no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False)


def _add(group: typer.Typer, targets: dict[str, str], wanted: list[str]) -> None:
    """Adds the wanted subcommand alone, or all of them for help and suggestions."""
    for name in [name for name in wanted if name in targets] or targets:
        module, _, attribute = targets[name].partition(":")
        command: Any = getattr(import_module(module), attribute)
        if isinstance(command, typer.Typer):
            group.add_typer(command, name=name)
        else:
            group.command(name)(command)


def _print_version(wanted: bool) -> None:
    if wanted:
        print(version("lockstep-rti"))
        print(f"data path: {binaries.DESCRIPTION}")
        raise typer.Exit


def _options(
    _: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None: ...


def build(arguments: list[str]) -> Any:
    """The command line's parser, with as many subcommands as these arguments need."""
    app = _new_group("Lockstep RTI: run, watch and test HLA federations.")
    app.callback()(_options)
    demos = _new_group("Run a demonstration federation.")
    app.add_typer(demos, name="demo")
    if arguments[:1] == ["demo"]:
        _add(demos, {point.name: point.value for point in entry_points(group="rti.demos")}, arguments[1:2])
    else:
        _add(app, _COMMANDS, arguments[:1])
    command = typer.main.get_command(app)
    help_pages.tidy(command)
    return command


def run_command(arguments: list[str]) -> None:
    try:
        build(arguments)(arguments, prog_name="rti")
    except (CommandError, MissingExtraError, RTIexception, OSError) as error:
        sys.exit(f"error: {printable(_cause(error))}")


def _cause(error: Exception) -> str:
    if isinstance(error, OSError) and error.strerror:
        return f"{error.filename}: {error.strerror}" if error.filename else error.strerror
    return str(error)
