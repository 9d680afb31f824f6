"""FMUs through the commands and real processes."""

import csv
import json
import math
import shutil
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

from federates.cruise.cli import demo
from rti import launch
from rti.cli.commands import run_command
from rti.client.operator import Operator
from rti.exceptions import RTIexception
from rti.fmi.errors import FmuError
from rti.fmi.samples.builder import build
from rti.fmi.samples.cruise import CAR
from rti.launch.sweep.plan import Run, Study
from rti.launch.variations import read_federation
from tests.fmi.support import SAMPLES, federation, fmu, rewritten, simulate, wire
from tests.launch.support import eventually

QUIET = {"fedpro": "off", "console": "off"}


def command(capsys, *words):
    with pytest.raises(SystemExit) as ended:
        run_command(list(map(str, words)))
    assert not ended.value.code
    return capsys.readouterr().out


def test_show_lists_the_variables_and_says_why_an_fmu_cannot_run(folder, capsys):
    report = json.loads(command(capsys, "fmu", "show", folder / "Matrix.fmu", "--json"))
    assert (report["fmi_version"], report["problem"], report["can_save"]) == (3, None, True)
    assert [(each["name"], each["shape"]) for each in report["variables"][:2]] == [
        ("rows", []),
        ("A", [2, 2]),
    ]
    changes = {"<CoSimulation": "<ModelExchange", 'name="mass"': 'name="mass" description="a&#10;&#155;b"'}
    text = command(capsys, "fmu", "show", rewritten(folder / "Car.fmu", folder / "Bare.fmu", xml=changes))
    assert "It cannot run here" in text
    assert r"mass parameter fixed Real kg 1000.0 a \x9bb" in [
        " ".join(line.split()) for line in text.splitlines()
    ]


def test_new_writes_a_federation_that_runs_and_plots(folder, capsys, monkeypatch):
    monkeypatch.chdir(folder)
    rewritten(
        "Hold3.fmu",
        "my plot.fmu",
        xml={'name="sum"': 'name="=a.b[1] &quot;$"', 'stopTime="10"': 'stopTime="0.1"'},
    )
    command(capsys, "new", "--from", "my plot.fmu")
    results = json.loads(command(capsys, "run", "my plot", "--json"))["results"]["model"]
    rows = list(csv.DictReader((folder / "my plot/outputs.csv").read_text().splitlines()))
    assert [row["steps"] for row in rows] == list(map(str, range(11)))
    assert float(rows[-1]["'=a.b[1] \"$"]) == results["my_plot"]['=a.b[1] "$']
    assert (folder / "my plot/outputs.png").read_bytes().startswith(b"\x89PNG")
    with pytest.raises(SystemExit, match="nothing was written"):
        run_command(["new", "--from", "my plot.fmu"])


@pytest.mark.parametrize("name", ["Echo2", "Echo3", "Matrix"])
def test_the_start_values_that_new_offers_can_be_taken(folder, capsys, name):
    command(capsys, "new", folder, "--from", folder / f"{name}.fmu")
    text = (folder / "federation.toml").read_text().partition("\n[federates.model.components.plot]")[0]
    lines = [line.removeprefix("# ") if " = " in line else line for line in text.splitlines()]
    lines = [line for line in lines if not line.startswith(("A =", "u ="))]
    (folder / "taken.toml").write_text("\n".join(lines))
    (folder / "plain.toml").write_text(text)
    assert simulate(launch.load(folder / "taken.toml")) == simulate(launch.load(folder / "plain.toml"))


def test_the_frozen_file_runs_through_the_fom_and_is_recorded(folder, capsys):
    for name in ("cars.xml", "federation-fmu-v1.toml"):
        shutil.copy(SAMPLES / name, folder)
    words = ["run", folder / "federation-fmu-v1.toml", "--json", "--record", folder / "run.mcap"]
    results = json.loads(command(capsys, *words))["results"]
    speeds = [20 * (1 - math.exp(-0.05 * step)) for step in range(5)]
    assert results["plant"]["car"]["speed"] == pytest.approx(speeds[4])
    assert results["watcher"]["meter"]["y"] == pytest.approx(speeds[2])
    command(capsys, "export", folder / "run.mcap", folder / "tables")
    [table] = (folder / "tables").rglob("*Car*.csv")
    rows = list(csv.DictReader(table.read_text(encoding="utf-8-sig").splitlines()))
    assert [float(row["Speed"]) for row in rows if row["Speed"]] == pytest.approx(speeds)


@pytest.mark.parametrize(
    ("how", "message"),
    [
        (
            0,
            r"federate 'two': the FMU 'b' \(Hold3.fmu\) failed in the step from time 0.3: .*gave up at 100%.$",
        ),
        (1, r"the FMU 'b' \(Hold3.fmu\) crashed (at|in the step from) time 0.3: "),
        (2, r"the FMU 'b' \(Hold3.fmu\) crashed at time 0.3: federate 'two' exited with status 0$"),
    ],
)
def test_an_fmu_that_fails_crashes_or_exits_is_named_in_one_line(folder, how, message):
    parts = {"a": fmu("Hold2"), "b": fmu("Hold3", fail_at=0.3, how=how), "c": fmu("Hold2")}
    wires = wire("a.y", "b.u"), wire("b.y", "a.u")
    described = federation(folder, parts, *wires, homes={"b": "two", "c": "two"}, rti=QUIET)
    with pytest.raises(launch.LaunchError, match=message) as caught:
        launch.run(described, rehearse=False)
    assert "\n" not in str(caught.value)


def is_paced(operator):
    try:
        return operator.set_speed("Test", 1e-4)
    except RTIexception:
        return False


@pytest.mark.parametrize("can_save", [True, False])
def test_a_run_goes_on_after_a_restore_or_a_refused_save(folder, can_save):
    rewritten(
        folder / "Hold2.fmu", folder / "B.fmu", xml={} if can_save else {'canSerializeFMUstate="true"': ""}
    )
    parts, wires = {"a": fmu("Hold3"), "b": fmu("B")}, [wire("a.sum", "b.u"), wire("b.sum", "a.u")]
    server = QUIET | {"options": ["--state-dir", str(folder / "saves")]}
    described = federation(folder, parts, *wires, homes={"b": "two"}, rti=server, realtime={"speed": 1e-4})
    addresses, log, cancel = [], [], threading.Event()
    with ThreadPoolExecutor(1) as pool:
        options = {"on_start": addresses.append, "on_log": lambda _, line: log.append(line), "cancel": cancel}
        running = pool.submit(launch.run, described, rehearse=False, **options)
        try:
            with Operator(eventually(lambda: addresses)[0].grpc) as operator:
                eventually(lambda: sum(" joined " in line for line in log) == 2)
                eventually(lambda: is_paced(operator))
                operator.pause("Test")
                operator.set_speed("Test", 1000)
                for _ in range(4):
                    operator.step("Test")
                if can_save:
                    operator.save("Test", "half")
                    operator.step("Test")
                    operator.step("Test")
                    operator.restore("Test", "half")
                else:
                    with pytest.raises(RTIexception, match=r"'two' could not save: .the FMU 'b' \(B.fmu\)"):
                        operator.save("Test", "half")
                    eventually(lambda: any("the FMU 'b' (B.fmu) cannot serialise" in line for line in log))
                operator.resume("Test")
            results = running.result().results
        finally:
            cancel.set()
    assert {"a": results["one"]["a"], "b": results["two"]["b"]} == simulate(described)


@pytest.mark.slow
def test_a_sweep_varies_an_fmus_parameter_and_notices_another_fmu(folder, capsys):
    file = folder / "sweep.toml"
    file.write_text(
        'name = "S"\nuntil = 1\nparameters.v = 2\nfederates.f.components.a.fmu = "Hold{{v}}.fmu"\n'
    )
    gain = "federates.f.components.a.parameters.gain"
    words = [
        "sweep",
        file,
        "--seeds",
        1,
        "--vary",
        f"{gain}=2,3",
        "--output",
        folder / "out.csv",
        "--workers",
        1,
    ]
    command(capsys, *words)
    rows = csv.DictReader((folder / "out.runs.csv").read_text(encoding="utf-8-sig").splitlines())
    assert [float(row["f.a.y"].lstrip("'")) for row in rows] == [-2, -3]
    study = Study(read_federation(file), file)
    before = study.fingerprint(Run({}, 1))
    shutil.copy(folder / "Hold3.fmu", folder / "Hold2.fmu")
    assert study.fingerprint(Run({}, 1)) != before


@pytest.mark.slow
def test_the_demo_reaches_its_speed(built, capsys):
    demo(as_json=True)
    assert json.loads(capsys.readouterr().out)["two_federates"]["car"]["speed"] == pytest.approx(25, abs=0.01)


@pytest.mark.slow
def test_the_benchmark_agrees_with_its_plain_loop(built, capsys):
    report = json.loads(command(capsys, "bench", "fmu", "--steps", 100, "--repeats", 1, "--json"))
    assert report["largest_difference"] == 0
    assert {"FMPy loop", "one federate", "a federate each"} <= report["microseconds"].keys()


def test_with_no_compiler_the_samples_are_refused(built, tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", "")
    monkeypatch.delenv("CC", raising=False)
    with pytest.raises(FmuError, match="no cc, gcc or clang was found"):
        build(CAR, tmp_path / "Car.fmu")


def test_without_fmpy_the_message_says_how_to_get_it(folder, monkeypatch):
    monkeypatch.setitem(sys.modules, "fmpy", None)
    with pytest.raises(SystemExit, match="fmpy is not installed; get the fmi extra"):
        run_command(["fmu", "show", str(folder / "Car.fmu")])


def test_a_federation_with_no_fmu_loads_none_of_this():
    program = "import sys, rti.cli.run, rti.launch.assembly.__main__; print(*sys.modules)"
    loaded = subprocess.run(
        [sys.executable, "-c", program], capture_output=True, text=True, check=True
    ).stdout.split()
    assert {name for name in loaded if "fmi" in name or "fmpy" in name} == {
        "rti.fmi",
        "rti.fmi.call_record",
        "rti.fmi.errors",
    }
