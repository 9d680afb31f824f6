"""Other people's FMUs.

RTI_TEST_REFERENCE_FMUS names a folder of the Modelica Association's Reference FMUs, each with its results inside.
RTI_TEST_LIBCOSIM names the folder tests/data of libcosim.
"""

import csv
import io
import os
import zipfile
from pathlib import Path

import pytest

from rti import launch
from rti.fmi.description import describe
from tests.fmi.support import LOG, federation, from_file, simulate, wire

_REFERENCE, _LIBCOSIM = (os.environ.get(f"RTI_TEST_{name}") for name in ("REFERENCE_FMUS", "LIBCOSIM"))
# The results inside Roberts are BouncingBall's, and Clocks is not for co-simulation.
_FMUS = [
    path
    for path in (sorted(Path(_REFERENCE).rglob("*.fmu")) if _REFERENCE else ())
    if not path.name.startswith(("Roberts", "Clocks"))
]
needs_libcosim = pytest.mark.skipif(not _LIBCOSIM, reason="RTI_TEST_LIBCOSIM is not set")


@pytest.mark.parametrize("path", _FMUS, ids=lambda path: path.name)
def test_a_reference_fmu_gives_every_row_of_its_published_results(path):
    with zipfile.ZipFile(path) as archive:
        [name] = (name for name in archive.namelist() if name.endswith("_out.csv"))
        rows = list(csv.DictReader(io.StringIO(archive.read(name).decode())))
    outputs = [name for name in rows[0] if name != "time" and name in describe(path).variables]
    parts = {"model": {"fmu": str(path), "step": float(rows[1]["time"])}} | dict.fromkeys(outputs, LOG)
    wires = [wire(f"model.{name}", f"{name}.in") for name in outputs]
    heard = simulate(federation(path.parent, parts, *wires, until=float(rows[-1]["time"])))
    assert outputs
    for name in outputs:
        for row, (time, value) in zip(rows, heard[name], strict=True):
            assert time == pytest.approx(float(row["time"]), abs=1e-9)
            if isinstance(value, bool | str | bytes):
                assert row[name] == (
                    value.hex() if type(value) is bytes else {True: "true", False: "false"}.get(value, value)
                )
            else:
                values = value if isinstance(value, list) else [value]
                assert values == pytest.approx(list(map(float, row[name].split())), abs=1e-9, rel=0)


def plain_loop(members, wires, step, steps):
    """With FMPy alone. `members` gives each name a file and start values."""
    import fmpy
    from fmpy.simulation import apply_start_values

    slaves, variables = {}, {}
    for name, (path, values) in members.items():
        model = fmpy.read_model_description(path, validate=False)
        slaves[name] = slave = fmpy.instantiate_fmu(str(fmpy.extract(path)), model, "CoSimulation")
        variables |= {f"{name}.{each.name}": (slave, [each.valueReference]) for each in model.modelVariables}
        apply_start_values(slave, model, values)
        slave.setupExperiment()
        slave.enterInitializationMode()
        slave.exitInitializationMode()

    def get(name):
        return variables[name][0].getReal(variables[name][1])

    for number in range(steps):
        for target, value in [(target, get(source)) for source, target in wires]:
            variables[target][0].setReal(variables[target][1], value)
        for slave in slaves.values():
            slave.doStep(number * step, step)
    return get


def assert_agrees(described, get):
    results = launch.run(described, on_log=None).results
    ours = {
        f"{name}.{key}": value
        for each in results.values()
        for name, outputs in each.items()
        for key, value in outputs.items()
    }
    assert any(ours.values())
    assert ours == pytest.approx({name: get(name)[0] for name in ours}, rel=1e-12)


@needs_libcosim
@pytest.mark.parametrize("homes", [{}, {"wheel": "two"}])
def test_the_quarter_truck_agrees_with_a_plain_loop(homes):
    folder = Path(_LIBCOSIM, "fmi2/quarter_truck")
    members = {
        name: (folder / f"{name.title()}.fmu", {"mass": mass, "solverType": "Euler", "timeStep": 1e-5})
        for name, mass in (("chassis", 400), ("wheel", 40))
    }
    wires = [("chassis.velocity", "wheel.in_vel"), ("wheel.out_spring_damper_f", "chassis.force")]
    parts = {
        name: {"fmu": str(path), "step": 0.001, "parameters": values}
        for name, (path, values) in members.items()
    }
    described = federation(folder, parts, *(wire(*ends) for ends in wires), until=2, homes=homes)
    assert_agrees(described, plain_loop(members, wires, 0.001, 2000))


@needs_libcosim
@pytest.mark.parametrize("file", ["demo.ssp", "SystemStructure.ssd"])
def test_the_crane_agrees_with_a_plain_loop(file):
    control, crane = "CraneController", "KnuckleBoomCrane"
    values = {control: {}, crane: {"Spring_Joint.k": 0.005, "mt0_init": 69}}
    members = {name: (Path(_LIBCOSIM, f"fmi2/{name}.fmu"), values[name]) for name in values}
    signals = [(control, crane, "p_Crane.e"), (crane, control, "p_Crane.f"), (crane, control, "Act_Limits")]
    wires = [(f"{a}.{name}[{n}]", f"{b}.{name}[{n}]") for a, b, name in signals for n in (1, 2, 3)]
    assert_agrees(
        from_file(Path(_LIBCOSIM, "ssp/demo", file), until=1), plain_loop(members, wires, 1e-4, 10_000)
    )
