"""The files that `rti new --from` writes: a federation that runs one FMU and plots its outputs."""

import json
import re
from pathlib import Path
from typing import Any

from rti.fmi.archive import open_file
from rti.fmi.description import Description, describe

_MOST_LISTED = 100


def starter_files(fmu: Path) -> dict[str, bytes]:
    description = describe(fmu)
    description.check_interface()
    description.check_platform()
    with open_file(fmu) as file:
        copy = file.read()
    name = re.sub(r"[{}\\]", "_", fmu.name)
    return {
        "federation.toml": _federation(description, name).encode(),
        "plot.py": Path(__file__).with_name("template").joinpath("plot.py").read_bytes(),
        name: copy,
    }


def _federation(description: Description, file_name: str) -> str:
    name = re.sub(r"[^A-Za-z0-9_-]", "_", description.path.stem)
    name = name if name != "plot" else "model"
    until = description.stop - description.start if description.stop else 1.0
    variables = description.variables.values()
    outputs = [variable for variable in variables if variable.causality == "output"]
    settable = [
        variable
        for variable in variables
        if variable.causality in ("parameter", "structuralParameter", "input") and variable.start is not None
    ]
    lines = [
        "version = 1",
        f"name = {_toml(description.model_name)}",
        f"until = {until!r}",
        "",
        f"[federates.model.components.{name}]",
        f"fmu = {_toml(file_name)}",
        f"step = {description.step or until / 500!r}",
        *([f"start = {description.start!r}"] if description.start else []),
        "",
        "# The FMU's own start values. Remove a mark to change one.",
        f"[federates.model.components.{name}.parameters]",
    ]
    for variable in settable[:_MOST_LISTED]:
        notes = [variable.unit.name if variable.unit else "", variable.description]
        note = _toml(", ".join(filter(None, notes)))[1:-1]
        lines.append(f"# {_key(variable.name)} = {_toml(variable.start)}" + (f"  # {note}" if note else ""))
    if len(settable) > _MOST_LISTED:
        lines.append("# `rti fmu show` lists the others.")
    lines += ["", "[federates.model.components.plot]", 'type = "plot:Plot"', 'parameters.file = "outputs"']
    lines += ["", "[federates.model.components.plot.parameters.signals]"]
    for variable in outputs:
        label = variable.name + (f" ({variable.unit.name})" if variable.unit else "")
        lines.append(f"{_key(variable.name)} = {_toml(label.replace('{{', '{ {'))}")
    for variable in outputs:
        ends = [_toml(f"{component}.{variable.name}") for component in (name, "plot")]
        lines += ["", "[[connections]]", f"from = {ends[0]}", f"to = {ends[1]}"]
    return "\n".join(
        [
            *lines,
            "",
            "# To follow the wall clock, remove the marks below.",
            "# [realtime]",
            "# speed = 1.0",
            "",
        ]
    )


def _key(name: str) -> str:
    return name if re.fullmatch(r"[A-Za-z0-9_-]+", name) else _toml(name)


def _toml(value: Any) -> str:
    if isinstance(value, list):
        return f"[{', '.join(map(_toml, value))}]"
    return (
        repr(value)
        if type(value) is float
        else json.dumps(value, ensure_ascii=False).replace("\x7f", r"\u007f")
    )
