"""`rti fmu show`."""

from pathlib import Path
from typing import Annotated, Any

import typer

from rti.cli.output import CommandError, JsonFlag, print_json, printable
from rti.fmi.description import Description, describe, this_platform
from rti.fmi.errors import FmuError
from rti.fmi.variables import Variable

app = typer.Typer(help="Look inside an FMU.", no_args_is_help=True)

_ORDER = (
    "structuralParameter",
    "parameter",
    "input",
    "output",
    "calculatedParameter",
    "local",
    "independent",
)


@app.command()
def show(
    file: Annotated[Path, typer.Argument(help="An FMU for FMI 2 or 3.")],
    as_json: JsonFlag = False,
) -> None:
    """List an FMU's variables, and say whether it can run here. None of its code is run."""
    try:
        description = describe(file)
    except FmuError as error:
        raise CommandError(str(error)) from None
    if as_json:
        print_json(_report(description))
        return
    tool = f", from {description.tool}" if description.tool else ""
    print(
        _line(
            f"{description.model_name}: FMI {description.version}, {', '.join(description.interfaces)}{tool}"
        )
    )
    if description.text:
        print(_line(description.text))
    print(_line(f"Binaries: {', '.join(description.platforms) or 'none'}"))
    if problem := _problem(description):
        print(_line(f"It cannot run here: {problem}"))
    else:
        print(f"It can run here, and {'can' if description.can_save else 'cannot'} be saved.")
    suggested = {"step": description.step, "start": description.start, "stop time": description.stop}
    if given := [f"{name} {value:g}" for name, value in suggested.items() if value]:
        print(f"It suggests: {', '.join(given)}")
    variables = sorted(
        description.variables.values(), key=lambda each: (*_ORDER, each.causality).index(each.causality)
    )
    rows = [
        ["name", "causality", "variability", "type", "unit", "start", "description"],
        *map(_row, variables),
    ]
    widths = [min(max(map(len, column)), 40) for column in zip(*rows, strict=True)]
    print()
    for row in rows:
        print("  ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=True)).rstrip())


def _line(text: str) -> str:
    return printable(" ".join(text.split()))


def _problem(description: Description) -> str | None:
    try:
        description.check_interface()
        description.check_platform()
    except FmuError as error:
        return str(error)
    return None


def _row(variable: Variable) -> list[str]:
    start = "" if variable.start is None else str(variable.start)
    cells = [variable.name, variable.causality, variable.variability, variable.type_name]
    cells += [
        variable.unit.name if variable.unit else "",
        start.lower() if variable.type == "Boolean" else start,
    ]
    return [_line(cell) for cell in (*cells, variable.description)]


def _report(description: Description) -> dict[str, Any]:
    return {
        "name": description.model_name,
        "description": description.text,
        "fmi_version": description.version,
        "interfaces": description.interfaces,
        "platforms": description.platforms,
        "this_platform": this_platform(description.version),
        "problem": _problem(description),
        "can_save": description.can_save,
        "step": description.step,
        "start": description.start,
        "stop": description.stop,
        "variables": [
            {
                "name": variable.name,
                "causality": variable.causality,
                "variability": variable.variability,
                "type": variable.type,
                "shape": variable.shape,
                "unit": variable.unit.name if variable.unit else None,
                "start": variable.start,
                "description": variable.description,
            }
            for variable in description.variables.values()
        ],
    }
