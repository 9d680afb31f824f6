"""`rti demo gbads`, as a user runs it."""

import json
import subprocess
import sys

import pytest
import typer
from typer.testing import CliRunner

from federates.gbads.cli import demo
from federates.gbads.experiment.accuracy import run_enveloped
from federates.gbads.settings import Settings
from rti.cli.output import CommandError

app = typer.Typer()
app.command()(demo)


def invoke(*options):
    return CliRunner().invoke(app, ["--scenario", "short", *map(str, options)], catch_exceptions=False)


def test_the_demo_runs_as_processes_from_any_folder_and_draws_the_engagement(tmp_path):
    pytest.importorskip("matplotlib")
    (tmp_path / "federates").mkdir()
    (tmp_path / "federates" / "__init__.py").write_text(
        "raise SystemExit('the user has a package of our name')"
    )
    command = [sys.executable, "-P", "-m", "rti", "demo", "gbads", "--scenario", "short"]
    done = subprocess.run(
        [*command, "--json", "--plot", "map.svg"], cwd=tmp_path, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr
    report = json.loads(done.stdout)
    assert (report["processes"], report["targets"], report["sim_seconds"]) == (4, 4, 15)
    assert report["digest"] == run_enveloped(Settings(scenario="short"))[0].digest
    assert min(report["kills"], report["state_bytes"], report["wall_seconds"]) > 0
    assert "engagement: 15 of 15 s" in done.stderr
    assert f"{report['kills']} of 4 targets killed" in (tmp_path / "map.svg").read_text()


def test_the_timeline_is_told_in_order_and_its_orders_repeat_it(tmp_path):
    told = invoke("--mode", "single", "--record-orders", tmp_path / "orders.toml").stdout
    times = [float(line.split()[0]) for line in told.split("\n\n")[0].splitlines()]
    assert times == sorted(times)
    assert "TARGET 1 KILLED by unit 0" in told
    repeated = invoke(
        "--mode", "single", "--officer", "person", "--orders", tmp_path / "orders.toml", "--json"
    )
    assert f"digest {json.loads(repeated.stdout)['digest']}" in told


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (
            "--scenario shrot",
            "no such scenario file; those shipped are handover, layered, leaky, short, standard",
        ),
        ("--scenario handover --fire-units 5", "places its 3 fire units"),
        ("--threshold 0", "threshold: should be greater than 0"),
        ("--speed nan", "--speed must be a positive number"),
        ("--save-at 5", "add --state-dir"),
        ("--save-at 15 --state-dir saves", "ends at 15 s"),
        ("--mode single --restore", "--mode single uses no RTI"),
        ("--only targets", "--only needs the --address"),
        ("--plot map.doc", "writes a .png, .svg or .pdf"),
        ("--plot nowhere/map.png", "no such folder"),
    ],
)
def test_a_bad_option_is_refused_before_anything_starts(options, message, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(CommandError, match=message):
        invoke(*options.split())
    assert not list(tmp_path.iterdir())
