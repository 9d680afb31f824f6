"""The parts `nodes` and `budget` of the experiment. Nothing here is timed: clocks and times are made up."""

import pytest

from federates.gbads.experiment import budget, load, speed_up
from federates.gbads.experiment.cli import experiment
from federates.gbads.experiment.node import Trial
from rti.cli.output import CommandError
from rti.modeling.budget import BudgetedDeadReckoning

pytest.importorskip("matplotlib")


class LateClock:
    now = 0.0

    def perf_counter(self):
        return self.now

    def sleep(self, seconds):
        self.now += seconds + 0.0007


def test_waits_that_end_late_still_add_up_to_the_stated_load(monkeypatch):
    monkeypatch.setattr(load, "time", clock := LateClock())
    model = load.Load("load", 0.002, computed=False)
    for frame in range(100):
        model.step(frame)
    assert clock.now == pytest.approx(0.2007)


def test_every_fire_unit_has_one_load():
    trial = Trial("hybrid", 4, 1, 0.001, False)
    assert [len(trial.loads(worker)) for worker in range(4)] == [3, 3, 3, 2]
    assert len(trial.settings().battery().fire_units) == 11


def made_up(monkeypatch, wall=4.0, processor=0.1, digest="same", missed=0):
    def run(cluster, trial, homes):
        read = 49 * trial.workers * 199 - missed
        report = {"wall_seconds": wall, "cpu_seconds": processor, "digest": digest, "issues_read": read}
        return dict.fromkeys(homes, report)

    monkeypatch.setattr(speed_up, "_run", run)
    monkeypatch.setattr(speed_up, "_in_one_process", lambda *_: {"wall_seconds": 1, "digest": "same"})


@pytest.mark.parametrize(
    ("nodes", "fault", "cause"),
    [
        (11, {"wall": 14}, r"9.5 on 11 nodes \(3.00 with 3.2 ms emulated, 8.85 with 9.6 ms"),
        (11, {"processor": 2}, "9.5 on 11 nodes"),
        (11, {"digest": "other"}, "digest of single"),
        (6, {"missed": 1}, "issue is missed"),
    ],
)
def test_each_claim_can_fail(monkeypatch, tmp_path, nodes, fault, cause):
    made_up(monkeypatch, **fault)
    with pytest.raises(CommandError, match=cause):
        experiment(tmp_path, part=["nodes"], nodes=[nodes])


def test_node_counts_are_added_to_the_curve_and_replace_their_old_points(monkeypatch, tmp_path):
    for nodes, wall in [(11, 4.2), (16, 5), (11, 4)]:
        made_up(monkeypatch, wall)
        experiment(tmp_path, part=["nodes"], nodes=[nodes])
    points = speed_up.read_points(tmp_path / "gbads-nodes.csv")
    hybrid = {
        it.nodes: it.speed_up for it in points if (it.workload, it.load_milliseconds) == ("hybrid", 3.2)
    }
    assert hybrid == pytest.approx({11: (1 + 32 * 1.28) / 4, 16: (1 + 47 * 1.28) / 5})
    assert len(points) == 5 and {it.load for it in points} == {"emulated"}
    assert (tmp_path / "gbads-nodes.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.slow
def test_real_processes_bear_the_load_and_give_the_right_results():
    cluster = speed_up.Cluster(0.002, computed=True, seconds=2)
    points = [*speed_up.measure_battery(cluster, 2), speed_up.measure_synthetic(cluster, 2)]
    assert all(it.is_right for it in points)
    assert all(it.times_real_time <= most for it, most in zip(points, [10 / 6, 10 / 6, 10 / 7], strict=True))


def test_a_budget_gives_less_error_than_a_fixed_threshold_at_the_same_bytes():
    for point in budget.compare_with_budget(budget.traffic(100, 40, seed=2), [2], [0, 0.1]):
        assert point.budget_bytes_per_second <= point.fixed_bytes_per_second
        assert point.budget_mean_error < 0.95 * point.fixed_mean_error


def test_a_budget_that_only_takes_turns_does_not(monkeypatch):
    monkeypatch.setattr(BudgetedDeadReckoning, "_weigh", lambda self, _, layers: (layers["age"][0],) * 2)
    [point] = budget.compare_with_budget(budget.traffic(100, 20, seed=2), [2], [0])
    assert point.budget_mean_error > point.fixed_mean_error
