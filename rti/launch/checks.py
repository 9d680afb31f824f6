"""Finds what would stop a federation before any process starts."""

import os
import shutil
import sys
from collections.abc import Collection, Iterator
from importlib.machinery import PathFinder
from importlib.util import find_spec
from pathlib import Path

from rti import omt
from rti.launch.assembly.dry_run import dry_run
from rti.launch.commands import PLACEHOLDER, Addresses, fill, placeholders
from rti.launch.description import Federation
from rti.launch.errors import DescriptionError
from rti.launch.fields import Problem
from rti.launch.gateways import gateway_problems
from rti.userfiles import suggest
from rti.wire.exceptions import RTIexception


def check(federation: Federation, only: Collection[str] = (), *, build: bool = True) -> list[str]:
    """The names of the processes to run here. Raises DescriptionError with every problem found.

    With `build`, the components are made and connected once, in a process of their own.
    """
    names = _share(federation, only)
    if not federation.folder.is_dir():
        raise DescriptionError(f"folder: {federation.folder} is not a folder")
    problems = [*_object_model_problems(federation), *_assembly_problems(federation)]
    for name in names:
        problems += [(("federates", name, *key), text) for key, text in _federate_problems(federation, name)]
    assemblies = [name for name in names if federation.federates[name].components]
    if build and assemblies and not problems:
        problems = dry_run(federation, assemblies)
    if problems:
        raise DescriptionError.of(problems)
    return names


def object_model_warnings(federation: Federation) -> list[str]:
    """What `rti fom check` would warn of, for a federation that has passed `check`."""
    modules = [federation.folder / module for module in federation.fom]
    return list(omt.load(modules).warnings) if modules else []


def _share(federation: Federation, only: Collection[str]) -> list[str]:
    federates = federation.federates
    known = [*federates, *(federate.host for federate in federates.values() if federate.host)]
    for name in only:
        if name not in known:
            raise DescriptionError(f"federates: no federate or host is named '{name}'{suggest(name, known)}")
    return [name for name, federate in federates.items() if not only or name in only or federate.host in only]


def _object_model_problems(federation: Federation) -> Iterator[Problem]:
    modules = [federation.folder / module for module in federation.fom]
    missing = [number for number, module in enumerate(modules) if not module.is_file()]
    for number in missing:
        yield ("fom", number), _no_file(modules[number])
    if modules and not missing:
        try:
            omt.load(modules)
        except RTIexception as error:
            yield ("fom",), str(error)


def _assembly_problems(federation: Federation) -> Iterator[Problem]:
    if not any(federate.components for federate in federation.federates.values()):
        if federation.connections:
            yield ("connections",), "no federate has components to connect"
        if federation.until is not None:
            yield ("until",), "only components end by this; give a program its end as a parameter"
        return
    if federation.until is None:
        yield (
            ("until",),
            "components need the time at which to end; give it in the file, or as --set until=10",
        )
    if not federation.hold:
        yield ("hold",), "components need time to be held until all have joined"


def _federate_problems(federation: Federation, name: str) -> Iterator[Problem]:
    federate, folder = federation.federates[name], federation.folder
    values = placeholders(federation, name, Addresses())
    texts: list[Problem] = [(("environment", key), text) for key, text in federate.environment.items()]
    for key, words in (("command", federate.command or []), ("arguments", federate.arguments)):
        texts += [((key, number), word) for number, word in enumerate(words)]
    texts += [(("dis", key), text) for key, text in federate.dis or () if isinstance(text, str)]
    unknown = [(key, word) for key, text in texts for word in PLACEHOLDER.findall(text) if word not in values]
    for place, word in unknown:
        yield place, f"no parameter is named '{word}'{suggest(word, values)}"
    if federate.dis and not unknown:
        modules = [folder / module for module in federation.fom]
        yield from gateway_problems(federate.dis, modules, lambda text: fill(text, values))
    if federate.command and not unknown:
        program = fill(federate.command[0], values)
        search = federate.environment.get("PATH")
        if not shutil.which(folder / program if os.path.dirname(program) else program, path=search):
            hint = "; give each argument as a string of its own" if " " in program else ""
            yield ("command",), f"no program '{program}' was found, or it may not be run{hint}"
        yield from _missing_script(folder, [fill(word, values) for word in federate.command])
    if federate.script and not (folder / federate.script).is_file():
        yield ("script",), _no_file(folder / federate.script)
    if (
        federate.module
        and "PYTHONPATH" not in federate.environment
        and not _has_module(federate.module, folder)
    ):
        yield ("module",), f"no module '{federate.module}' is installed or in {folder}"
    if federate.transport != "grpc" and federation.rti.fedpro == "off":
        yield ("transport",), "the Federate Protocol's transport is closed by rti.fedpro"


def _missing_script(folder: Path, words: list[str]) -> Iterator[Problem]:
    runs_script = len(words) > 1 and Path(words[0]).name.startswith("python") and words[1].endswith(".py")
    if runs_script and not words[1].startswith("-") and not (folder / words[1]).is_file():
        yield ("command", 1), _no_file(folder / words[1])


def _no_file(path: Path) -> str:
    neighbours = os.listdir(path.parent) if path.parent.is_dir() else []
    return f"there is no file {path}{suggest(path.name, neighbours)}"


def _has_module(name: str, folder: Path) -> bool:
    """Looks without importing, which would run the user's code in the launcher."""
    first, *rest = name.split(".")
    spec = PathFinder.find_spec(first, [str(folder), *sys.path]) or (find_spec(first) if first else None)
    for part in rest:
        places = spec.submodule_search_locations if spec else None
        spec = PathFinder.find_spec(part, list(places)) if places else None
    return spec is not None
