"""The experiment's sums, checks and pictures. Its real runs take minutes, so these are tiny or made up."""

import json
from dataclasses import replace

import pytest
import typer
from typer.testing import CliRunner

from federates.gbads.experiment import accuracy, capacity, speed, trials
from federates.gbads.experiment.cli import experiment
from federates.gbads.models.services import Entry
from federates.gbads.results import Result
from federates.gbads.settings import Mode, Settings
from rti.cli.output import CommandError

app = typer.Typer()
app.command()(experiment)


def invoke(*options):
    pytest.importorskip("matplotlib")
    return CliRunner().invoke(app, list(map(str, options)), catch_exceptions=False)


def result(*timeline, wall_seconds=1.0, federates=None):
    return Result(4, 4, 60, wall_seconds, list(timeline), federates=federates or {})


def test_a_coarser_threshold_saves_bytes_and_costs_accuracy():
    fine, coarse = accuracy.vary_threshold(Settings(scenario="short"), [0.01, 10], [1])
    assert fine.state_bytes > coarse.state_bytes > 0
    assert 0 < fine.mean_error < fine.worst_error <= 0.01 < coarse.worst_error <= 10
    assert (fine.same_kills, fine.same_events, fine.mean_kills) == (1, 1, fine.single_kills)


def test_capacity_is_judged_by_the_slowest_stretch_and_stops_where_that_falls_behind(monkeypatch):
    def made_up(settings, on_progress):
        for second in range(16):
            clock[0] += settings.fire_units / 150 if 5 < second <= 8 else 0.1
            on_progress(second, [])
        return result(Entry(1, "Burst", 0, 0, rounds=6), wall_seconds=30)

    clock = [0.0]
    monkeypatch.setattr(capacity, "run", made_up)
    monkeypatch.setattr(capacity, "monotonic", lambda: clock[0])
    points = list(capacity.measure_capacity(Settings(), [100, 200, 300]))
    assert [it.slowest_stretch for it in points] == pytest.approx([1.5, 0.75])


def test_timelines_part_at_a_hit_but_not_at_a_miss_distance():
    burst = Entry(100, "Burst", 0, 1, rounds=6, hits=2, closest=1.5)
    assert not accuracy.where_they_part(result(burst), result(burst._replace(closest=1.51)))
    assert "hits=3" in accuracy.where_they_part(result(burst), result(burst._replace(hits=3)))
    assert "hybrid has None" in accuracy.where_they_part(result(burst), result())


@pytest.mark.parametrize(
    ("hybrid_seconds", "failure"), [(10, None), (30, "3.3 times"), (120, "in real time")]
)
def test_the_speed_claims_fail_when_hybrid_is_slow(hybrid_seconds, failure, monkeypatch, tmp_path):
    seconds = {Mode.SINGLE: 2, Mode.DISCRETE: 100, Mode.HYBRID: hybrid_seconds}
    monkeypatch.setattr(trials, "run", lambda settings: result(wall_seconds=seconds[settings.mode]))
    if failure:
        with pytest.raises(CommandError, match=failure):
            invoke(tmp_path, "--part", "speed")
    else:
        report = json.loads(invoke(tmp_path, "--part", "speed", "--json").stdout)
        assert report["speed"][-1]["times_real_time"] == 6
        assert (tmp_path / "gbads-speed.png").read_bytes().startswith(b"\x89PNG")


def test_the_cost_model_recovers_the_costs_that_made_the_runs(monkeypatch):
    def made_up(settings):
        seconds, workers = settings.scenario.seconds, settings.workers
        costs = {"targets": 0.01, "command": 0.02} | {
            f"units-{n}": 0.01 + 0.4 / workers for n in range(workers)
        }
        federates = {name: {"cpu_seconds": cost * seconds, "state_bytes": 0} for name, cost in costs.items()}
        return result(federates=federates), 0.5 + 0.1 * workers + (0.003 + 0.004 * workers) * seconds

    monkeypatch.setattr(speed, "_run_and_time_the_rti", made_up)
    discrete, hybrid = speed.fit_costs(Settings(scenario="short"), [2, 4, 8])
    fitted = (
        hybrid.unshared,
        hybrid.worker_fixed,
        hybrid.worker_shared,
        hybrid.rti_fixed,
        hybrid.rti_per_worker,
    )
    assert fitted == pytest.approx((0.02, 0.01, 0.4, 0.003, 0.004), rel=0.01)
    assert (discrete.windows, hybrid.windows) == (100, 4)
    # 0.4 / w + 0.004 w is least at ten workers.
    assert replace(hybrid, fire_units=27).forecast().best_nodes == 10 + speed.OTHER_NODES


def test_a_folder_that_cannot_be_made_is_refused_before_the_runs(tmp_path):
    (tmp_path / "file").touch()
    with pytest.raises(CommandError, match="cannot write the pictures"):
        invoke(tmp_path / "file" / "pictures")
