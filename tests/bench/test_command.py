"""`rti bench` with real processes, as briefly as it will run. No figure is judged."""

import json
import os
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from typer.testing import CliRunner

import rti
from rti.bench import peers, probes
from rti.bench.bare_kernel import BareKernel
from rti.bench.runs import run_processes
from rti.bench.workload import BenchError, Row, Seat
from rti.cli.bench import app
from rti.cli.output import CommandError
from rti.launch import Federate, Server

BRIEFLY = ["--repeats", "1", "--seconds", "0.02"]


def bench(*arguments):
    return CliRunner().invoke(app, [*map(str, arguments)], catch_exceptions=False).stdout


def rates(*arguments):
    results = json.loads(bench(*arguments, *BRIEFLY, "--json"))["results"]
    return {result["path"]: result["steps_per_second"] for result in results}


@pytest.mark.slow
def test_every_path_delivers_every_update():
    measured = rates("--row", "2x3", "--helics", "off")

    assert list(measured) == ["grpc", "fedpro", "bulk"]
    assert min(measured.values()) > 0


def test_every_transport_delivers_every_irregular_value():
    assert list(rates("irregular", "--row", "3x4")) == ["lockstep", "grpc", "fedpro"]


def test_a_baseline_runs_the_server_and_the_sdk_of_another_checkout(tmp_path):
    shutil.copytree(Path(rti.__file__).parent, tmp_path / "rti")
    with (tmp_path / "rti" / "__init__.py").open("a") as package:
        package.write(f"\nopen({str(tmp_path / 'starts')!r}, 'a').write('x')\n")

    measured = rates("irregular", "--row", "2x1", "--transport", "fedpro", "--baseline", tmp_path)

    assert list(measured) == ["fedpro", "fedpro baseline"]
    assert (tmp_path / "starts").read_text() == "xxx"


def test_a_variant_runs_beside_the_plain_path_with_its_options_and_its_watcher(tmp_path):
    seen, state = tmp_path / "seen", tmp_path / "state"
    watcher = shlex.join(["sh", "-c", 'echo "$1" > "$0"', str(seen), "{{federation}} {{address}}"])
    options = shlex.join(["--journal", "--state-dir", str(state)])

    shown = bench(
        *("--row", "2x1", "--path", "grpc", "--helics", "off", *BRIEFLY),
        *("--serve-options", options, "--watcher", watcher, "--allowed-cost", 5),
    )

    assert "grpc+variant" in shown
    assert "at most 5" in shown
    assert seen.read_text().startswith("Bench 127.0.0.1:")
    assert any(state.iterdir())


@pytest.mark.skipif(not peers.has_helics(), reason="HELICS is not installed")
def test_helics_does_the_same_work():
    assert peers.run_helics("zmq+global", Row(2, 2), 0.02)[1]["updates"] >= 4


@pytest.mark.skipif("RTI_TEST_OPENRTI_FEDERATE" not in os.environ, reason="needs a build of OpenRTI")
def test_openrti_does_the_same_work():
    server, federate = (Path(os.environ[f"RTI_TEST_OPENRTI_{name}"]) for name in ("SERVER", "FEDERATE"))

    assert peers.run_openrti(server, federate, Row(3, 2), 0.02)[1]["updates"] >= 8
    assert peers.run_openrti(server, federate, Row(3, 9), 0.02, irregular=True)[1]["updates"] >= 8


def test_a_federate_that_withholds_an_update_fails_the_run():
    def federate(index, objects):
        seat = Seat("{{address}}", index, Row(2, objects), 0.02)
        return Federate(module="rti.bench.federate", arguments=["step", *seat.arguments()])

    with pytest.raises(BenchError, match="wrong delivery at step 1"):
        run_processes(
            {"two": federate(0, 2), "one": federate(1, 1)}, patience=200, beside={}, server=Server()
        )


@pytest.mark.parametrize(
    ("program", "patience", "complaint"),
    [("pass", 200, "'idle' ended without a report"), ("import signal; signal.pause()", 0, "no result after")],
)
def test_a_run_with_no_result_is_an_error(program, patience, complaint):
    idle = {"idle": Federate(command=[sys.executable, "-c", program])}
    with pytest.raises(BenchError, match=complaint):
        run_processes(idle, patience=patience, beside={}, server=Server(address="memory://unused"))


@pytest.mark.slow
def test_growth_reports_and_draws_its_parts(tmp_path):
    plot = tmp_path / "growth.svg"
    parts = ["latency", "throughput", "federates", "objects", "memory"]
    sizes = ["--transport", "fedpro", "--federates", 2, "--objects", 150, "--steps", 40]

    charts = json.loads(bench("growth", *parts, *sizes, *BRIEFLY, "--plot", plot, "--json"))["charts"]

    assert len(charts) == 7
    assert all(chart["title"] in plot.read_text() for chart in charts)
    assert all(len(values) == len(chart["x"]) for chart in charts for values in chart["series"].values())
    assert 0 < charts[0]["series"]["median"][0] <= charts[0]["series"]["99th percentile"][0]


def test_the_kernel_probes_get_their_grants_and_advisories():
    assert list(probes.grant_costs(5, grants=50)) == ["in lockstep", "in turn", "in turn, by next message"]
    assert list(probes.region_costs(40, moves=50)) == ["subscription region", "update region"]


def test_a_call_that_the_kernel_refuses_is_not_measured():
    kernel = BareKernel()
    with pytest.raises(BenchError, match="NameNotFound"):
        kernel.ask(kernel.join(), "getObjectClassHandle", objectClassName="Absent")


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [
        (["--row", "1x5"], "at least 2 federates"),
        (["--row", "six"], "such as 6x5"),
        (["--path", "udp"], "not one of grpc, fedpro, bulk"),
        (["--helics", "mpi"], "not one of zmq"),
        (["--helics", "off", "--openrti-server", __file__], "give both"),
        (["--serve-options", "'open"], "no closing quotation"),
        (["growth", "speed"], "not one of latency"),
        (["growth", "--plot", "growth.doc"], "writes a .png, .svg or .pdf"),
        (["growth", "--plot", "absent/growth.png"], "no such folder"),
    ],
)
def test_bad_options_are_refused_before_anything_runs(arguments, complaint):
    with pytest.raises(CommandError, match=complaint):
        bench(*arguments)


def test_a_server_that_refuses_its_options_is_one_clear_failure():
    options = ["--row", "2x1", "--path", "grpc", "--helics", "off", "--serve-options", "--nonsense"]
    done = subprocess.run(
        [sys.executable, "-m", "rti", "bench", *options, *BRIEFLY], capture_output=True, text=True
    )

    assert (done.returncode, done.stdout) == (1, "")
    assert "error: grpc+variant at 2 x 1: the RTI exited" in done.stderr
    assert "--nonsense" in done.stderr
