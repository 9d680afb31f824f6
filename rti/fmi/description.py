"""What an FMU says about itself. Reading this runs none of its code."""

import io
import math
import zipfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from lxml import etree

from rti.extras import require
from rti.fmi.archive import open_archive
from rti.fmi.errors import FmuError
from rti.fmi.units import Unit, read_units
from rti.fmi.variables import Variable, nested
from rti.fmi.xml_files import below, flag, number, read_xml
from rti.omt.xml_document import Element

_FILE = "modelDescription.xml"


@dataclass(frozen=True, slots=True)
class Description:
    path: Path
    version: int
    model_name: str
    text: str
    tool: str
    token: str
    interfaces: tuple[str, ...]
    identifier: str
    """The name of the library for co-simulation."""
    platforms: tuple[str, ...]
    """Those for which it has that library."""
    variables: dict[str, Variable]
    units: dict[str, Unit]
    step: float | None
    start: float
    stop: float | None
    tolerance: float | None
    can_vary_step: bool
    can_save: bool

    def check_interface(self) -> None:
        if "co-simulation" not in self.interfaces:
            offered = " and ".join(self.interfaces) or "no interface"
            raise FmuError(
                f"{self.path} offers only {offered}, so it has no solver of its own; "
                "export it again for co-simulation"
            )

    def check_platform(self) -> None:
        if (here := this_platform(self.version)) not in self.platforms:
            others = f"only for {', '.join(self.platforms)}" if self.platforms else "nor for any other"
            raise FmuError(
                f"{self.path} has no binary for this platform ({here}), {others}; export it again for {here}"
            )


def this_platform(version: int) -> str:
    """The folder under `binaries` that this machine needs."""
    import fmpy

    return str(fmpy.platform if version == 2 else fmpy.platform_tuple)


def describe(path: Path) -> Description:
    require("fmpy")
    with open_archive(path) as archive:
        names = archive.names
    if _FILE not in names:
        inner = [name for name in names if name.endswith(f"/{_FILE}")]
        hint = f"; it is in {inner[0]}, so zip that folder's contents and not the folder" if inner else ""
        raise FmuError(f"{path} is not an FMU, as it has no {_FILE} at its top{hint}")
    root = read_xml(path / _FILE, "fmiModelDescription")
    if not (version := root.get("fmiVersion", "")).startswith(("2.", "3.")):
        raise FmuError(f"{path} is for FMI {version or '(no version)'}; export it again for FMI 2 or 3")
    try:
        return _description(path, root, names, _read_with_fmpy(root))
    except FmuError:
        raise
    except Exception as error:  # FMPy raises every kind for a description that breaks the standard.
        raise FmuError(f"{path / _FILE} breaks the standard: {type(error).__name__}: {error}") from None


def _read_with_fmpy(root: Element) -> Any:
    from fmpy import read_model_description

    if root.get("fmiVersion", "").startswith("2."):
        root.set("fmiVersion", "2.0")  # Some tools write the patch release too.
    # FMPy reads only from an archive or the disk. This one holds nothing that has not been checked.
    memory = io.BytesIO()
    with zipfile.ZipFile(memory, "w") as archive:
        archive.writestr(_FILE, etree.tostring(root))
    return read_model_description(memory, validate=False)


def _description(path: Path, root: Element, names: list[str], model: Any) -> Description:
    interfaces = {
        "co-simulation": model.coSimulation,
        "model exchange": model.modelExchange,
        "scheduled execution": model.scheduledExecution,
    }
    identifier = next((each.modelIdentifier for each in interfaces.values() if each), "")
    libraries = [f"{identifier}{ending}" for ending in (".so", ".dll", ".dylib")]
    paths = [name.split("/") for name in names if name.startswith("binaries/")]
    units = read_units(below(root, "UnitDefinitions/Unit"))
    elements = {element.get("name"): element for element in below(root, "ModelVariables/*")}
    variables = [
        _variable(each, elements[(each.alias or each).name], units)
        for each in model.modelVariables
        if each.type != "Clock" and not each.clocks
    ]

    def given(tag: str, attribute: str) -> float | None:
        return next((number(each, attribute, 0.0) for each in below(root, tag)), None) or None

    return Description(
        path=path,
        version=int(model.fmiVersion[0]),
        model_name=model.modelName or path.stem,
        text=model.description or "",
        tool=model.generationTool or "",
        token=model.guid or "",
        interfaces=tuple(name for name, interface in interfaces.items() if interface),
        identifier=identifier,
        platforms=tuple(sorted({parts[1] for parts in paths if len(parts) == 3 and parts[2] in libraries})),
        variables={variable.name: variable for variable in variables},
        units=units,
        step=given("DefaultExperiment", "stepSize") or given("CoSimulation", "fixedInternalStepSize"),
        start=given("DefaultExperiment", "startTime") or 0.0,
        stop=given("DefaultExperiment", "stopTime"),
        tolerance=given("DefaultExperiment", "tolerance"),
        can_vary_step=bool(model.coSimulation and model.coSimulation.canHandleVariableCommunicationStepSize),
        can_save=bool(
            model.coSimulation
            and model.coSimulation.canGetAndSetFMUstate
            and model.coSimulation.canSerializeFMUstate
        ),
    )


def _variable(read: Any, element: Element, units: dict[str, Unit]) -> Variable:
    # FMPy leaves out the limits of unsigned integers, relativeQuantity, and all start texts but the first.
    typed = next(iter(below(element, read.type)), element)
    declared = read.declaredType
    unit = None
    if name := read.unit or (declared and declared.unit):
        unit = units.get(name, Unit(name))
        if flag(typed, "relativeQuantity") or (declared and declared.relativeQuantity):
            unit = unit.of_differences()
    return Variable(
        name=read.name,
        reference=read.valueReference,
        type=read.type,
        causality=read.causality,
        variability=read.variability,
        settable=read.causality == "input"
        or (read.variability != "constant" and read.initial in ("exact", "approx")),
        shape=read.shape,
        dimensions=tuple(each.variable.name if each.variable else each.start for each in read.dimensions),
        unit=unit,
        start=_start(read, [each.get("value", "") for each in below(element, "Start")]),
        minimum=number(typed, "min", float((declared and declared.min) or -math.inf)),
        maximum=number(typed, "max", float((declared and declared.max) or math.inf)),
        items={item.name: int(item.value) for item in declared.items} if declared else {},
        description=read.description or "",
    )


def _start(read: Any, texts: list[str]) -> Any:
    if read.start is None:
        return None
    if read.type in ("String", "Binary"):
        values: list[Any] = texts or [read.start]
    elif read.type == "Boolean":
        values = [word in ("true", "1") for word in read.start.split()]
    else:
        values = list(map(float if read.type.startswith(("Real", "Float")) else int, read.start.split()))
    # One value may stand for all the elements of an array.
    return nested(values, read.shape) if len(values) == math.prod(read.shape) else next(iter(values), None)
