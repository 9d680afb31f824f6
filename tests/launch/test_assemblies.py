import math
import re
import sys

import pytest

from rti import launch, omt
from rti.launch.assembly.builder import Assembly
from rti.launch.errors import DescriptionError
from rti.modeling.devs import ModelError, Simulator
from tests.launch.support import SAMPLES, written

HEAD = 'name = "Road"\nfom = "road.xml"\nuntil = 4\nparameters = { beat = 2 }\n'
TABLE = """
[federates.{0}.components]
dealer = {{ type = "parts:Dealer", parameters = {{ players = ["north", "south"] }} }}
circler = {{ type = "parts:Circler", parameters = {{ period = 0.125 }} }}
[federates.{0}.components.clock]
type = "parts:Ticker"
parameters = {{ period = "{{{{beat}}}}" }}
publishes = [{{ port = "out", topic = "news.ticks" }}]

[federates.{1}.components.north]
type = "parts:Log"
[federates.{1}.components.south]
type = "parts:Log"
subscribes = [{{ port = "in", topic = "news", delay = 0.5 }}]
[federates.{1}.components.radar]
type = "parts:Log"

[[connections]]
from = "dealer.out"
to = "*th.in"
addressed = true

[[connections]]
from = "circler.out"
to = "radar.in"
delay = 0.25
quantiser = {{ kind = "dead-reckoning", period = 0.125, threshold = 0.5 }}
"""
PAIR = '[federates.a.components]\nlog = { type = "parts:Log" }\n'
CLOCK = 'clock = { type = "parts:Ticker", parameters = { period = 1 } }\n'
WIRE = '[[connections]]\nfrom = "clock.out"\nto = "log.in"\n'


@pytest.fixture
def assemble(folder, monkeypatch):
    monkeypatch.syspath_prepend(SAMPLES)
    yield lambda text: Assembly(written(folder, HEAD + text), omt.load([folder / "road.xml"]))
    sys.modules.pop("parts", None)


def heard_in_one_process(assembly, trace=None):
    assert assembly.problems == []
    Simulator(assembly.part("a").model, trace=trace).run(4)
    return {path: model.results() for path, model in assembly.components.items() if hasattr(model, "results")}


def test_values_travel_by_topic_and_to_a_named_component(assemble):
    heard = heard_in_one_process(assemble(TABLE.format("a", "a")))

    assert heard["north"] == [[2, 2], [4, 4]]
    assert heard["south"] == [[1, 1], [2.5, 1], [3, 3]]


def test_a_quantised_wire_sends_less_and_shows_every_frame_within_the_threshold(assemble):
    trace = []
    shown = heard_in_one_process(assemble(TABLE.format("a", "a")), trace.append)["radar"]

    assert [time for time, _ in shown] == [frame * 0.125 for frame in range(4, 33)]
    errors = [
        math.dist(it["position"], (10 * math.cos(t - 0.375), 10 * math.sin(t - 0.375))) for t, it in shown
    ]
    assert 0.1 < max(errors) <= 0.5
    assert sum("shown" in line.model and bool(line.inputs) for line in trace) <= len(shown) / 2


def test_where_components_run_changes_nothing(assemble, folder, address):
    expected = heard_in_one_process(assemble(TABLE.format("a", "a")))

    outcome = launch.run(written(folder, HEAD + TABLE.format("a", "b")), address=address)

    assert outcome.results == {"a": {}, "b": expected}


def test_groups_nest_and_pass_their_parameters_down(assemble):
    group = """
    [federates.a.components.{0}]
    parameters = {{ beat = {1} }}
    components.log = {{ type = "parts:Log" }}
    components.clock = {{ type = "parts:Ticker", parameters = {{ period = "{{{{beat}}}}" }} }}
    connections = [{{ from = "clock.out", to = "log.in" }}]
    """
    heard = heard_in_one_process(assemble(group.format("left", 3) + group.format("right", 4)))
    assert heard == {"left/log": [[3, 1]], "right/log": [[4, 1]]}


def test_components_and_a_program_meet_through_the_fom_in_real_time(folder, address):
    text = """
    name = "Road"
    fom = "road.xml"
    until = 4
    parameters = { seconds = 4, limit = 1.5 }
    realtime = { speed = 50 }
    federates.camera.script = "camera.py"
    [federates.plant]
    synchronize = ["ready"]
    [federates.plant.components.clock]
    type = "parts:Ticker"
    parameters = { period = 1 }
    publishes = [{ port = "out", class = "Car", member = "Speed", delay = 0.5 }]
    [federates.watch]
    synchronize = ["ready"]
    [federates.watch.components.log]
    type = "parts:Log"
    subscribes = [{ port = "in", class = "Car", member = "Speed", name = "clock" }]
    """
    results = launch.run(written(folder, text), address=address, rehearse=False).results

    assert results["camera"] == {"offences": 2}
    assert results["watch"]["log"] == [[1.5, 1], [2.5, 2], [3.5, 3]]
    assert results["plant"]["lateness"]["steps"] >= 4


def test_the_manuals_kitchen_runs(tmp_path, address):
    manual = (SAMPLES.parents[2] / "docs" / "components.md").read_text()
    for name, text in re.findall(r"`(kitchen\.\w+)`:\n\n```\w+\n(.*?)```", manual, re.DOTALL):
        (tmp_path / name).write_text(text)

    results = launch.run(launch.load(tmp_path / "kitchen.toml"), address=address, rehearse=False).results

    assert results["back"] == {"cook-1": ["order 0", "order 2"], "cook-2": ["order 1", "order 3"]}


def test_a_value_for_nobody_is_an_error(assemble):
    with pytest.raises(
        ModelError, match="'dealer' sent to 'east', but its connection reaches only north, south"
    ):
        heard_in_one_process(assemble(TABLE.format("a", "a").replace('"south"]', '"east"]')))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('x = { type = "prats:Log" }', "x.type: 'prats' cannot be imported"),
        ('x = { type = "parts:Tiker" }', "x.type: 'parts' has no class 'Tiker'; did you mean 'Ticker'?"),
        ('x = { type = "os.path:basename" }', "x.type: 'os.path:basename' makes no Atomic"),
        ('x = { type = "parts:Ticker" }', "x.parameters.period: this key is required"),
        (CLOCK.replace("period", "perod"), "clock.parameters.perod: unknown key; did you mean 'period'?"),
        (CLOCK.replace("1", "-1"), "clock.parameters: ValueError: the period must be positive"),
        (CLOCK.replace("1", '"{{bet}}"'), "parameters.period: no parameter is named 'bet'; did you mean"),
        (PAIR.replace(".a.", ".b."), "federates.b.components.log: the name is taken by federates.a."),
        (CLOCK + WIRE.replace("log.", "lag."), "connections[1].to: no component is named 'lag'; did you"),
        (CLOCK + WIRE.replace(".out", ".ou"), "connections[1].from: 'clock' has no output port 'ou'; did"),
        (
            CLOCK + WIRE + 'quantiser = { kind = "quantum", period = 1 }',
            "quantiser.size: this key is required",
        ),
        (CLOCK + WIRE + 'quantiser = { kind = "quantum", period = 1, size = 0 }', "size must be a positive"),
        (
            'x = { type = "parts:Log", subscribes = [{ port = "in", topic = "t" }] }',
            "[1].topic: nobody publishes",
        ),
        ('x = { type = "parts:Log", subscribes = [{ port = "in", class = "Cart" }] }', "did you mean 'Car'"),
        (
            'x = { type = "parts:Log", subscribes = [{ port = "in", class = "Car", member = "Sped" }] }',
            "subscribes[1].member: 'Car' has no 'Sped'; did you mean 'Speed'?",
        ),
    ],
)
def test_a_mistake_in_an_assembly_is_named_by_its_key(assemble, text, message):
    assert message in str(DescriptionError.of(assemble(PAIR + text).problems))


def test_components_are_built_once_before_anything_starts(folder):
    text = HEAD + PAIR + CLOCK.replace("1", "0") + '[federates.b]\ncommand = ["touch", "started"]'
    with pytest.raises(
        DescriptionError, match=re.escape("federates.a.components.clock.parameters: ValueError")
    ):
        launch.run(written(folder, text))
    assert not (folder / "started").exists()
