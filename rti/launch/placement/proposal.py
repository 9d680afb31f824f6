"""From a federation file to one that has its models regrouped."""

import copy
import os
import sys
from collections.abc import Iterator, Mapping, Sequence
from contextlib import chdir, contextmanager, redirect_stdout
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from rti.launch.checks import check
from rti.launch.description import Federation
from rti.launch.errors import LaunchError
from rti.launch.placement import components, discrete_time
from rti.launch.placement.partition import propose
from rti.launch.placement.profile import Profile
from rti.launch.variations import varied
from rti.userfiles import suggest

_PROGRAM_KEYS = ("command", "module", "script", "arguments", "environment", "synchronize")


@dataclass(frozen=True)
class Proposal:
    profile: Profile
    homes: dict[str, str]
    data: dict[str, Any]
    """What the new file holds."""


def place(
    data: Mapping[str, Any],
    file: Path,
    output: Path,
    federates: int | None = None,
    *,
    models: str | None = None,
    until: float | None = None,
    lookahead: float | None = None,
    together: Sequence[Sequence[str]] = (),
) -> Proposal:
    """`data` is the contents of `file`. `models` names the function that gives a discrete-time aggregation."""
    federation = varied(data, file, {}, None)
    check(federation, (), build=False)
    if not models and not any(federate.components for federate in federation.federates.values()):
        raise LaunchError(
            f"{file} has no components. For discrete-time models, give --models MODULE:FUNCTION, "
            "a function that takes an assignment and returns their Aggregation"
        )
    with _running_users_code(federation):
        if models:
            profile = discrete_time.measure(discrete_time.aggregation_of(federation, models), until)
        else:
            profile = components.measure(federation, until)
    old = list(dict.fromkeys(profile.homes.values()))
    _require_one_program(federation, old, (*_PROGRAM_KEYS, "parameters") if models else _PROGRAM_KEYS)
    for names in together:
        for name in names:
            if name not in profile.homes:
                raise LaunchError(f"no model is named '{name}'{suggest(name, profile.homes)}")
            profile.together.append((names[0], name))
    homes = propose(profile, federates or len(old), lookahead, federation.federates)

    new, before = copy.deepcopy(dict(data)), data["federates"]
    tables = {
        name: table for name, table in new["federates"].items() if name not in {*old} - {*homes.values()}
    }
    new["federates"] = tables | {
        name: copy.deepcopy(before[old[0]]) for name in homes.values() if name not in old
    }
    if models:
        discrete_time.regroup(new, homes)
    else:
        components.regroup(new, before, homes)
    new.pop("folder", None)
    if (folder := _path_from(output.resolve().parent, federation.folder.resolve())) != ".":
        new["folder"] = folder
    _confirm(varied(new, output, {}, None), models, homes)
    return Proposal(profile, homes, new)


def _require_one_program(federation: Federation, names: list[str], keys: Sequence[str]) -> None:
    for name in names:
        for key in keys:
            if getattr(federation.federates[name], key) != getattr(federation.federates[names[0]], key):
                raise LaunchError(
                    f"'{names[0]}' and '{name}' differ in {key}, so a model cannot move from one to the other"
                )


def _confirm(federation: Federation, models: str | None, homes: dict[str, str]) -> None:
    """Builds the new federation, so that no file is written that cannot run or would be ignored."""
    check(federation, (), build=False)
    with _running_users_code(federation):
        if not models:
            components.assemble(federation)[0].part(next(iter(homes.values())))
        elif discrete_time.homes_in(discrete_time.aggregation_of(federation, models)) != homes:
            raise LaunchError(
                f"{models} must group the models as the parameter '{discrete_time.PARAMETER}' says"
            )


def _path_from(start: Path, folder: Path) -> str:
    try:
        return Path(os.path.relpath(folder, start)).as_posix()
    except ValueError:  # On another drive.
        return folder.as_posix()


@contextmanager
def _running_users_code(federation: Federation) -> Iterator[None]:
    sys.path.insert(0, str(federation.folder))
    try:
        with chdir(federation.folder), redirect_stdout(sys.stderr):
            yield
    finally:
        sys.path.remove(str(federation.folder))
