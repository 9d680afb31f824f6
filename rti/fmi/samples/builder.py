"""Compiles a few lines of C and a list of variables into an FMU for this platform."""

import hashlib
import json
import os
import re
import shutil
import subprocess
import tempfile
import zipfile
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from lxml import etree

from rti import platforms
from rti.extras import require
from rti.fmi.description import this_platform
from rti.fmi.errors import FmuError

_RUNTIME = Path(__file__).with_name("runtime.c")
_FMI2_TYPES = {"Float64": "Real", "Int32": "Integer"}


@dataclass(frozen=True)
class Declaration:
    """A variable. In C it goes by its name, with _ for what C does not allow."""

    name: str
    causality: str
    start: float | str | None = None
    type: str = "Float64"
    unit: str = ""
    dimensions: Sequence[int | str] = ()
    attributes: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Sample:
    name: str
    variables: Sequence[Declaration]
    do_step: str
    """C statements that go from `now` to `now + step`."""
    initialise: str = ""
    units: Mapping[str, Mapping[str, float]] = field(default_factory=dict)
    enumeration: Sequence[str] = ()
    """The items, from 1, of any variable of that type."""


def find_compiler() -> list[str] | None:
    for words in (platforms.split_command(os.environ.get("CC", "")), ["cc"], ["gcc"], ["clang"]):
        if words and shutil.which(words[0]):
            return words
    return None


def build(sample: Sample, path: Path, version: int = 3) -> Path:
    require("fmpy")
    from fmpy import sharedLibraryExtension

    if (compiler := find_compiler()) is None:
        raise FmuError(
            "the sample FMUs are built from C, but no cc, gcc or clang was found; install one, or set CC"
        )
    source = _source(sample, version)
    with tempfile.TemporaryDirectory(prefix="rti-sample-") as folder:
        library = Path(folder, sample.name + sharedLibraryExtension)
        Path(folder, "model.h").write_text(source, encoding="utf-8")
        options = ["-shared", "-fPIC", f"-DFMI={version}", f"-DVARIABLES={len(sample.variables) + 1}"]
        command = [*compiler, *options, "-I", folder, str(_RUNTIME), "-o", str(library), "-lm"]
        done = subprocess.run(command, capture_output=True, text=True, errors="replace")
        if done.returncode:
            raise FmuError(f"{compiler[0]} could not build the FMU {sample.name}:\n{done.stderr[-2000:]}")
        with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
            token = hashlib.sha256(repr(sample).encode()).hexdigest()[:32]
            archive.writestr("modelDescription.xml", _description(sample, version, token))
            archive.write(library, f"binaries/{this_platform(version)}/{library.name}")
    return path


def _source(sample: Sample, version: int) -> str:
    macros, starts, counts = [], [], []
    for reference, variable in enumerate(sample.variables):
        slot = f"model->state.slots[{reference}]"
        is_text = variable.type in ("String", "Binary")
        member = "text" if is_text else "real" if variable.type.startswith("Float") else "integer"
        name = re.sub(r"\W", "_", variable.name)
        macros.append(f"#define {name} ({slot}.{member}{'' if variable.dimensions else '[0]'})")
        if variable.dimensions:
            counts.append(
                f"if (reference == {reference}) return {' * '.join(map(str, variable.dimensions))};"
            )
        if isinstance(variable.start, str):
            starts.append(f"store(&{slot}, i, {json.dumps(variable.start)}, {len(variable.start)});")
        elif variable.start:
            starts.append(f"{slot}.{member}[i] = {variable.start!r};")
    functions = {
        "void set_start_values(Model *model)": f"for (int i = 0; i < MOST_ELEMENTS; i++) {{ {' '.join(starts)} }}",
        "size_t element_count(Model *model, uint32_t reference)": f"{' '.join(counts)} return 1;",
        "int initialise(Model *model)": f"{sample.initialise}\nreturn OK;",
        "int do_step(Model *model, double now, double step)": f"{sample.do_step}\nreturn OK;",
    }
    bodies = [f"static {head} {{\n{body}\n}}" for head, body in functions.items()]
    return "\n".join([*_stubs(version), *macros, *bodies, ""])


def _stubs(version: int) -> list[str]:
    """An FMU must export every function of the standard, even those that it does not support."""
    from fmpy import fmi2, fmi3

    written = re.findall(r"fmi\d\w+", _RUNTIME.read_text(encoding="utf-8"))
    types = "Real|Integer|Boolean|String|Binary|Float\\d+|U?Int\\d+"
    by_macro = rf"fmi\d([GS]et({types})|\w+FMU[sS]tate\w*|ExitInitializationMode|Terminate|FreeInstance)"
    names = [
        name for name in dir(fmi2.FMU2Slave if version == 2 else fmi3.FMU3Slave) if name.startswith("fmi")
    ]
    missing = [name for name in names if name not in written and not re.fullmatch(by_macro, name)]
    return [f"EXPORT int {name}(void) {{ return FAILED; }}" for name in missing]


def _description(sample: Sample, version: int, token: str) -> bytes:
    def add(parent: Any, tag: str, **attributes: object) -> Any:
        return etree.SubElement(
            parent, tag, {key: str(value) for key, value in attributes.items() if value != ""}
        )

    root = etree.Element("fmiModelDescription", fmiVersion=f"{version}.0", modelName=sample.name)
    root.set("guid" if version == 2 else "instantiationToken", token)
    state = "FMUstate" if version == 2 else "FMUState"
    abilities = ("canHandleVariableCommunicationStepSize", f"canGetAndSet{state}", f"canSerialize{state}")
    add(root, "CoSimulation", modelIdentifier=sample.name, **dict.fromkeys(abilities, "true"))
    if sample.units:
        units = add(root, "UnitDefinitions")
        for name, base in sample.units.items():
            add(add(units, "Unit", name=name), "BaseUnit", **base)
    if sample.enumeration:
        kind = add(
            add(root, "TypeDefinitions"), "SimpleType" if version == 2 else "EnumerationType", name="Choice"
        )
        kind = add(kind, "Enumeration") if version == 2 else kind
        for value, name in enumerate(sample.enumeration, 1):
            add(kind, "Item", name=name, value=value)
    add(root, "DefaultExperiment", stopTime=10, stepSize=0.01)
    variables, structure = add(root, "ModelVariables"), add(root, "ModelStructure")
    outputs = add(structure, "Outputs") if version == 2 else structure
    references = {variable.name: number for number, variable in enumerate(sample.variables)}
    required = [Declaration("time", "independent")] if version == 3 else []
    for reference, variable in enumerate([*sample.variables, *required]):
        changing = "continuous" if variable.type.startswith("Float") else "discrete"
        variability = "fixed" if variable.causality.lower().endswith("parameter") else changing
        element = typed = add(
            variables,
            "ScalarVariable" if version == 2 else variable.type,
            name=variable.name,
            valueReference=reference,
            causality=variable.causality,
            variability=variability,
        )
        if version == 2:
            typed = add(element, _FMI2_TYPES.get(variable.type, variable.type))
        for size in variable.dimensions:
            add(
                element,
                "Dimension",
                **({"valueReference": references[size]} if isinstance(size, str) else {"start": size}),
            )
        if version == 3 and isinstance(variable.start, str):
            add(
                element,
                "Start",
                value=variable.start.encode().hex() if variable.type == "Binary" else variable.start,
            )
        elif variable.start is not None:
            typed.set("start", str(variable.start))
        declared = "Choice" if variable.type == "Enumeration" else ""
        for key, text in {"unit": variable.unit, "declaredType": declared, **variable.attributes}.items():
            if text:
                (element if key in ("variability", "description") else typed).set(key, text)
        if variable.causality == "output" and version == 2:
            add(outputs, "Unknown", index=reference + 1)
        elif variable.causality == "output":
            add(outputs, "Output", valueReference=reference)
    return etree.tostring(root, xml_declaration=True, encoding="UTF-8", pretty_print=True)
