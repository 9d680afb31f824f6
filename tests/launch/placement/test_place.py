"""`rti place` on files, and the files that it writes."""

import json
import sys
import tomllib

import pytest

from rti import launch
from rti.cli.commands import run_command

pytest.importorskip("pymetis")

MODELS = """
from rti.modeling.adapter import Aggregation, State
from rti.modeling.devs import Atomic
from rti.modeling.dtss import Model
from rti.modeling.quantisers import Quantum

class Talker(Atomic):
    input_ports, output_ports = ("in",), ("out",)
    def __init__(self, name, says=1.0):
        super().__init__(name)
        self.says, self.heard = says, []
    def time_advance(self):
        return 1 - self.now % 1
    def output(self):
        sum(range(50_000))
        yield "out", object() if self.says == "objects" else self.says * self.now
    def external_transition(self, elapsed, inputs):
        self.heard += inputs["in"]
    def results(self):
        return self.heard

class Stepper(Model):
    def __init__(self, name, gives, takes):
        super().__init__(name)
        self.out, self.hole = self.title(gives), self.wish(*takes)
    def step(self, frame):
        sum(range(20_000))
        self.out.publish(frame / 3)

def aggregate(job, parameter="groups"):
    models = {
        "a": Stepper("a", "Coarse", ("Exact", "c")), "b": Stepper("b", "Exact", ("Coarse", "a")),
        "c": Stepper("c", "Exact", ("Unlinked", "d")), "d": Stepper("d", "Unlinked", ("Exact", "b")),
    }
    groups = job.parameters.get(parameter, {"one": "a", "two": "bcd"})
    links = [State("Coarse", float, Quantum(2)), State("Exact", float)]
    return Aggregation({name: [models[it] for it in group] for name, group in groups.items()}, links, frames=20)

def stubborn(job):
    return aggregate(job, "other")
"""
COMPONENTS = """
name = "Talk"
until = 6
parameters = { says = 2.0 }
connections = [
    { from = "a.out", to = "pair/b.in", delay = 0.5, quantiser = { kind = "quantum", period = 1, size = 4 } },
    { from = "c.out", to = "d.in", delay = 0.5 },
]
[federates.one]
parameters = { says = 3.0 }
components.a = { type = "placed_models:Talker", parameters = { says = "{{says}}" } }
components.c = { type = "placed_models:Talker", parameters = { says = "{{says}}" } }
components.d = { type = "placed_models:Talker" }
[federates.two.components.pair.components]
b = { type = "placed_models:Talker" }
"""
DISCRETE = 'name = "Steps"\nfederates = { one.module = "placed_models", two.module = "placed_models" }'


@pytest.fixture
def place(tmp_path, capsys):
    (tmp_path / "placed_models.py").write_text(MODELS)
    (tmp_path / "out").mkdir()

    def run(text, *options):
        (tmp_path / "federation.toml").write_text(text)
        with pytest.raises(SystemExit) as end:
            run_command(["place", str(tmp_path), "-o", str(tmp_path / "out/new.toml"), "--json", *options])
        return end.value.code or json.loads(capsys.readouterr().out)

    yield run
    sys.modules.pop("placed_models", None)


def grouping(report):
    return sorted(sorted(names) for names in report["groups"].values())


@pytest.mark.slow
def test_the_written_file_runs_from_another_folder_to_the_same_results(place, tmp_path):
    report = place(COMPONENTS)
    assert grouping(report) == [["a", "pair"], ["c", "d"]]
    assert report["before"]["traffic_bytes"] > report["after"]["traffic_bytes"] == 0
    assert report["after"]["busiest_seconds"] < report["before"]["busiest_seconds"]
    before, after = (
        {
            name: heard
            for it in launch.run(launch.load(file), rehearse=False).results.values()
            for name, heard in it.items()
        }
        for file in (tmp_path / "federation.toml", tmp_path / "out/new.toml")
    )
    assert before == after
    assert after["d"] == [3, 6, 9, 12, 15] and after["pair/b"] == [0, 4, 8, 12, 12]


def test_values_that_cannot_cross_keep_their_ends_together(place):
    text = COMPONENTS.replace(
        'c = { type = "placed_models:Talker", parameters = { says = "{{says}}"',
        'c = { type = "placed_models:Talker", parameters = { says = "objects"',
    )
    assert "3 federates at most" in place(text, "--federates", "4")
    assert grouping(place(text, "--federates", "3")) == [["a"], ["c", "d"], ["pair"]]


def test_a_quantised_link_still_crosses_and_an_unlinked_category_still_does_not(place, tmp_path):
    report = place(DISCRETE, "--models", "placed_models:aggregate", "--federates", "3")
    assert grouping(report) == [["a"], ["b"], ["c", "d"]]
    written = tomllib.loads((tmp_path / "out/new.toml").read_text())
    assert written["parameters"]["groups"] == report["groups"]
    assert written["federates"].keys() == {"one", "two", "federate-1"}


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        (DISCRETE, [], "give --models"),
        (DISCRETE, ["--models", "placed_models:agregate"], "did you mean 'aggregate'"),
        (
            DISCRETE,
            ["--models", "placed_models:stubborn", "--federates", "3"],
            "as the parameter 'groups' says",
        ),
        (DISCRETE, ["--models", "placed_models:aggregate", "--federates", "1"], "must stay apart"),
        (
            DISCRETE,
            ["--models", "placed_models:aggregate", "--together", "a,b"],
            "'a' and 'b' must stay apart",
        ),
        (COMPONENTS, ["--federates", "5"], "only 4 models"),
        (COMPONENTS, ["--together", "a,pear"], "did you mean 'pair'"),
        (COMPONENTS.replace("parameters = { says = 3.0 }", "environment.X = 1"), [], "differ in environment"),
    ],
    ids=range(8),
)
def test_what_cannot_be_placed_is_refused_and_nothing_is_written(place, tmp_path, text, options, cause):
    assert cause in place(text, *options)
    assert not (tmp_path / "out/new.toml").exists()
