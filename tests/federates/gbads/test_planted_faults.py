"""The experiment must fail when the adapter between the models and the RTI is broken."""

import json
from dataclasses import replace

import pytest
import typer
from typer.testing import CliRunner

from federates.gbads.experiment import accuracy, trials
from federates.gbads.experiment.cli import experiment
from federates.gbads.results import Result, score
from federates.gbads.running import run
from federates.gbads.scenario import SHIPPED
from federates.gbads.settings import Mode, Settings
from rti.modeling.adapter import ReceivesStates, ReceivesTable
from rti.modeling.adapter.envelope_bindings import ReceivesEvents

app = typer.Typer()
app.command()(experiment)


@pytest.fixture(scope="module")
def scenario(tmp_path_factory):
    path = tmp_path_factory.mktemp("scenario") / "brief.toml"
    path.write_text((SHIPPED / "short.toml").read_text().replace("seconds = 15", "seconds = 8"))
    return str(path)


@pytest.fixture(scope="module")
def sound_runs(scenario):
    """They stand for the runs as processes, in which a fault planted here would not be anyway."""
    settings = Settings(scenario=scenario)
    traffic = {"targets": {"state_bytes": 4 * 800 * 80}}
    discrete = replace(run(settings.changed(mode="single")), federates=traffic)
    return {Mode.DISCRETE: discrete, Mode.HYBRID: trials.run_on_threads(settings)}


@pytest.fixture
def failed_claims(scenario, sound_runs, monkeypatch, tmp_path):
    pytest.importorskip("matplotlib")
    monkeypatch.setattr(trials, "run", lambda settings: sound_runs[settings.mode])

    def experiment_with():
        words = [str(tmp_path), "--part", "agreement", "--scenario", scenario, "--seeds", "1", "--json"]
        done = CliRunner().invoke(app, words)
        failed = [it["claim"] for it in json.loads(done.stdout)["checks"] if not it["holds"]]
        assert bool(done.exit_code) == bool(failed)
        return "; ".join(failed)

    return experiment_with


def plant(monkeypatch, binding, category, fault):
    """`fault` gives the issues that take the place of each one received."""
    receive = binding.receive

    def faulty(self, event):
        values = receive(self, event)
        if self.link.category != category:
            return values
        return [[made for issue in issues for made in fault(issue)] for issues in values]

    monkeypatch.setattr(binding, "receive", faulty)


def shifted(metres):
    def shift(issue):
        issue.value.columns["position"] = issue.value.columns["position"] + [0, 0, metres]
        return [issue]

    return shift


def lagged(issue):
    """Each target is where it was a frame before."""
    columns = issue.value.columns
    columns["position"] = columns["position"] - columns["velocity"] * 0.01
    return [issue]


def test_with_no_fault_every_claim_holds(failed_claims):
    assert failed_claims() == ""


@pytest.mark.parametrize(
    ("binding", "category", "fault", "claim"),
    [
        (ReceivesTable, "Target", shifted(0.05), "no position is out by more than the threshold"),
        (ReceivesTable, "Target", lagged, "no position is out by more than the threshold"),
        (ReceivesEvents, "Order", lambda it: [replace(it, delay=1)], "each event arrives once, in its frame"),
        (
            ReceivesStates,
            "UnitTrack",
            lambda it: [it] * bool(it.frame % 200),
            "each sample of a track arrives",
        ),
        (ReceivesEvents, "Outcome", lambda it: [it, it], "each event arrives once, in its frame"),
    ],
    ids=["shift", "lag", "late orders", "dropped tracks", "doubled events"],
)
def test_a_fault_fails_the_claim_that_is_about_it(
    binding, category, fault, claim, failed_claims, monkeypatch
):
    plant(monkeypatch, binding, category, fault)
    assert claim in failed_claims()


def test_rounds_aimed_at_a_shifted_target_miss_the_true_one(scenario, sound_runs, monkeypatch):
    plant(monkeypatch, ReceivesTable, "Target", shifted(20))
    result: Result = accuracy.run_federated(Settings(scenario=scenario)).result
    totals = score(result.timeline)
    assert totals["hits"] == 0 < min(totals["rounds"], score(sound_runs[Mode.HYBRID].timeline)["hits"])
