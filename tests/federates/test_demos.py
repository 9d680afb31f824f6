import json
import math
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import federates
from federates.factory.cli import compare
from federates.factory.settings import SETTINGS, STATIONS, summarise
from federates.pendulum.diagram import DIAGRAM, LAYOUTS
from federates.pendulum.node import WatchedNode
from federates.pendulum.text_plot import sketch
from rti.modeling.blocks import couple
from rti.modeling.devs import Simulator


def demo(*arguments, without="nothing"):
    program = f"import sys; sys.modules[{without!r}] = None; from rti.cli.main import main; main()"
    command = [sys.executable, "-c", program, "demo", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, timeout=200)


def report(*arguments):
    result = demo(*arguments, "--json")
    assert result.returncode == 0, result.stderr
    return json.loads(result.stdout)


def test_the_tank_drains_in_2a_over_a_and_fills_as_the_equation_says():
    pytest.importorskip("scipy")
    result = report("tank", "--area", 2, "--outflow", 0.3, "--inflow", 1)
    assert (result["area"], result["outflow"]) == (2, 0.3)

    def filling(start):
        root = math.sqrt(start)
        return 2 * 2 / 0.3 * (root - 2 + math.log((1 - 0.3 * root) / (1 - 0.3 * 2)) / 0.3)

    drain, expected, time = 2 * 2 / 0.3, [], filling(2)
    while time <= 100:
        name = "shortage" if len(expected) % 2 else "overflow"
        expected.append({"name": name, "time": pytest.approx(time, abs=1e-7, rel=0)})
        time += drain if name == "overflow" else filling(1)
    assert result["events"] == expected
    assert len(expected) >= 8


def test_the_factorys_nine_settings_equal_simpy(transports):
    pytest.importorskip("simpy")
    result = report("factory", "--until", 150, "--address", transports["grpc"])
    assert [row["equal"] for row in result["settings"]] == [True] * 9
    # B comes at 1, and then A and B at 2: two of three parts are B, and each takes four stations.
    assert result["settings"][0]["finished"] == {"A": 49, "B": 97}


def test_one_late_departure_makes_a_setting_differ():
    names = [f"{setting.name}/{station}" for setting in SETTINGS for station in STATIONS]
    stations = dict.fromkeys(names, summarise([(1, "A", 1)]))
    late = {"stations": stations | {"5/W11/W22": summarise([(2, "A", 1)])}}
    rows = compare({"simpy": late} | {site: {"stations": stations} for site in ("plant", "line-A", "line-B")})
    assert [(row["capacity"], row["differing_stations"]) for row in rows if not row["equal"]] == [
        (5, ["W22"])
    ]


@pytest.mark.slow
def test_the_pendulum_falls_with_a_block_per_federate_and_stands_when_partitioned(transports, tmp_path):
    pytest.importorskip("matplotlib")
    picture = tmp_path / "runs.svg"
    options = ["--exchange-ms", 50, "--seconds", 4, "--plot", picture, "--address", transports["grpc"]]
    central, apart, parted = report("pendulum", *options)["layouts"].values()
    assert [len(run["federates"]) for run in (central, apart, parted)] == [1, 9, 4]
    assert [run["unstable_from_ms"] for run in (central, apart, parted)] == [None, 22, 2471]
    assert [run["fell_at"] is None for run in (central, apart, parted)] == [True, False, True]
    assert parted["final_position"] == pytest.approx(central["final_position"], abs=0.01)
    assert "unstable from 22 ms" in picture.read_text()

    for name, run in (("one-per-federate", apart), ("partitioned", parted)):
        model = couple(DIAGRAM, LAYOUTS[name], step=0.001, steps_per_exchange=50)
        watched = model.components["pendulum"] = WatchedNode("pendulum", name, 50)
        Simulator(model).run(79)
        assert run["final_position"] == watched.samples[-1][1]


def test_the_terminal_chart_shows_a_fall():
    rows = sketch([[time / 100, 0, math.pi / 2 * (time > 50)] for time in range(100)]).splitlines()
    assert rows[0] == f"  90.0 |{' ' * 36}{'*' * 36}"
    assert rows[3] == f"   0.0 |{'*' * 37}"


@pytest.mark.parametrize(
    ("arguments", "without", "message"),
    [
        (["tank"], "scipy", " scipy simpy"),
        (["factory"], "simpy", " scipy simpy"),
        (["pendulum", "--plot", "p.png"], "matplotlib", "the plot extra with: "),
        (["tank", "--area", "nan"], "nothing", "--area must be positive"),
    ],
)
def test_a_demo_that_cannot_run_says_why_in_one_line(arguments, without, message):
    result = demo(*arguments, without=without)
    assert result.returncode == 1
    [line] = result.stderr.splitlines()
    assert message in line


@pytest.mark.parametrize(
    ("name", "setting", "federate", "result"),
    [("tank", "until=20", "controller", "events"), ("pendulum", "exchanges=5", "pendulum", "samples")],
)
def test_a_copy_of_a_demos_federation_file_runs_elsewhere(name, setting, federate, result, tmp_path):
    pytest.importorskip("scipy")
    shutil.copy(Path(federates.__file__).with_name(name) / "federation.toml", tmp_path)
    command = [sys.executable, "-m", "rti", "run", "--set", setting, "--json"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert json.loads(done.stdout)["results"][federate][result]
