"""An SSP system as the contents of a federation file, so that it can be run, varied and swept like one."""

import re
from decimal import Decimal
from pathlib import Path
from typing import Any

from rti.fmi.errors import FmuError
from rti.fmi.ssp.system import Names, System
from rti.fmi.variables import as_json
from rti.launch.assembly.description import OWN_STEP
from rti.launch.launcher import print_log
from rti.userfiles import UserFileError

FEDERATE = "system"


def read_system(file: Path) -> dict[str, Any]:
    try:
        system = System(file)
    except FmuError as error:
        raise UserFileError(str(error)) from None
    for warning in system.warnings:
        print_log("rti", f"warning: {warning}")
    parameters: dict[str, Any] = {"step": OWN_STEP if system.step is None else system.step}
    federate: dict[str, Any] = {}
    spellings: dict[Names, str] = {}

    def literal(value: Any) -> Any:
        """Text that looks like a placeholder stays as it is when it comes from a parameter."""
        if not (isinstance(value, str) and "{{" in value):
            return value
        parameters[name := f"text-{len(parameters)}"] = value
        return f"{{{{{name}}}}}"

    def endpoint(names: Names) -> str:
        return "/".join(spellings[names[:depth]] for depth in range(1, len(names))) + f".{names[-1]}"

    for names, member in system.members.items():
        table = federate
        for depth in range(1, len(names) + 1):
            components = table.setdefault("components", {})
            if names[:depth] not in spellings:
                spellings[names[:depth]] = _free_name(names[depth - 1], components)
            table = components.setdefault(spellings[names[:depth]], {})
        table["fmu"] = literal(str(member.description.path))
        table["step"], table["start"] = "{{step}}", system.start
        table["parameters"] = {name: literal(as_json(value)) for name, value in member.start_values.items()}
    data: dict[str, Any] = {
        "name": system.name,
        "parameters": parameters,
        "federates": {FEDERATE: federate},
        "connections": [
            {"from": endpoint(source), "to": endpoint(target), "convert_units": False, **change._asdict()}
            for source, target, change in system.wires
        ],
    }
    if system.stop is not None:
        data["until"] = float(Decimal(repr(system.stop)) - Decimal(repr(system.start)))
    return data


def _free_name(name: str, taken: dict[str, Any]) -> str:
    name = re.sub(r"[^\w -]", "_", name) or "_"
    while name in taken:
        name += "_"
    return name
