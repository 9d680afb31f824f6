import json
import math
from itertools import pairwise
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rti.modeling.devs import At, Atomic, Coupled, ModelError, Simulator
from tests.modeling.devs.models import Log, Script, Server, random_model


def line(*models, delay=0):
    top = Coupled("top", models)
    for sender, receiver in pairwise(models):
        top.connect(f"{sender.name}.out", f"{receiver.name}.in", delay=delay)
    return top


def test_a_job_that_comes_as_the_last_one_ends_is_a_confluent_transition():
    trace, log = [], Log()
    jobs = Script("jobs", (1, "first"), (2, "dropped"), (3, "second"))
    Simulator(line(jobs, Server("server", 2), log), trace=trace.append).run()
    assert log.lines == [(3, ["first"]), (5, ["second"])]
    kinds = [(step.time, step.kind) for step in trace if step.model == "server"]
    assert kinds == [(1, "external"), (2, "external"), (3, "confluent"), (5, "internal")]


def test_a_model_may_take_its_input_before_its_own_event():
    class Slow(Server):
        def confluent_transition(self, inputs):
            self.external_transition(self.left, inputs)
            self.internal_transition()

    log = Log()
    Simulator(line(Script("jobs", (1, "first"), (3, "dropped")), Slow("server", 2), log)).run()
    assert log.lines == [(3, ["first"])]


def test_simultaneous_values_form_one_bag_in_the_order_of_their_senders_names():
    log = Log()
    top = Coupled("top", [Script("b", (1, "from b")), Script("a", (0, "from a")), log])
    top.connect("b.out", "log.in")
    top.connect("a.out", "log.in", delay=1)
    Simulator(top).run()
    assert log.lines == [(1, ["from a", "from b"])]


def test_a_time_advance_of_zero_is_the_next_round():
    trace = []
    Simulator(line(Script("jobs", (1, "x")), Server("s", 0), Server("t", 0), Log()), trace=trace.append).run()
    assert [step[:3] for step in trace if step.inputs] == [(1, 0, "s"), (1, 1, "t"), (1, 2, "log")]


def test_values_pass_through_nested_boundaries_and_their_delays_add_up():
    inner = Coupled("inner", [Server("server", 1)], input_ports=["in"], output_ports=["out"])
    inner.connect("in", "server.in", delay=10)
    inner.connect("server.out", "out", delay=100)
    outer = Coupled("outer", [inner], input_ports=["in"], output_ports=["out"])
    outer.connect("in", "inner.in", delay=1000)
    outer.connect("inner.out", "out")
    simulator = Simulator(outer)
    simulator.inject("in", "job", 0.5)
    assert simulator.run() == [(1111.5, "out", "job", "outer.inner.server.out")]


def test_a_stamped_output_arrives_at_its_time():
    log = Log()
    Simulator(line(Script("jobs", (1, At(4, "late")), (2, "early")), log)).run()
    assert log.lines == [(2, ["early"]), (4, ["late"])]


def test_a_loop_that_never_lets_time_pass_is_named():
    top = line(Script("jobs", (1, "x")), Server("ping", 0), Server("pong", 0))
    top.connect("pong.out", "ping.in")
    with pytest.raises(ModelError, match=r"time stands still at 1: \['ping', 'pong'\]"):
        Simulator(top, most_rounds=50).run()


@pytest.mark.parametrize(
    ("mistake", "message"),
    [
        (lambda: Log("a.b"), "must not be empty or hold a dot"),
        (lambda: Coupled("top", [Log(), Log()]), "already has a component named 'log'"),
        (lambda: line(Log("a"), Log("b")), "'a' has no output port 'out'"),
        (
            lambda: Coupled("top", [Log()]).connect("lag.out", "log.in"),
            r"no component 'lag'; it has \['log'\]",
        ),
        (lambda: line(Script("a"), Log(), delay=math.nan), "must be finite and not negative"),
        (lambda: Simulator(line(Script("a", (1, 0)), Server("b", -1))).run(), "'b' has a time advance of -1"),
        (lambda: Simulator(Script("a", (2, At(1, 0)))).run(), "stamped an output on 'out' with 1 at time 2"),
        (lambda: Simulator(Log(), start=5).inject("in", 0, 4), "in the past"),
        (lambda: Simulator(Log()).inject("inn", 0, 4), "no input port 'inn'"),
        (lambda: Simulator(Coupled("t", [log := Log(), Coupled("u", [log])])), "are the same object"),
    ],
)
def test_a_mistake_in_a_model_is_named(mistake, message):
    with pytest.raises(ModelError, match=message):
        mistake()


@settings(max_examples=40)
@given(st.integers(0, 10**6), st.sampled_from([0, 0.5, 1, 2.5]))
def test_a_run_that_is_saved_and_restored_goes_on_unchanged(seed, pause):
    whole, pieces = [], []
    Simulator(random_model(seed), trace=whole.append).run()
    first = Simulator(random_model(seed), trace=pieces.append)
    first.run(pause)
    second = Simulator(random_model(seed), trace=pieces.append)
    second.restore_state(json.loads(json.dumps(first.save_state())))
    second.run()
    assert pieces == whole


def test_a_state_saved_in_version_1_restores():
    log = Log()
    simulator = Simulator(line(Script("jobs"), Server("server", 2), log, delay=0.5))
    simulator.restore_state(json.loads(Path(__file__).with_name("simulator-v1.json").read_text()))
    simulator.run()
    assert log.lines == [(4, ["first"]), (6, [("second", 2)])]


def test_the_state_of_another_model_is_refused():
    with pytest.raises(ModelError, match=r"another model: only one of the two has \['a', 'b'\]"):
        Simulator(Log("a")).restore_state(Simulator(Log("b")).save_state())


def test_a_state_that_is_not_plain_data_is_named():
    model = Atomic("odd")
    model.parts = [1, object()]
    with pytest.raises(ModelError, match=r"odd\['parts'\]\[1\] is of type object"):
        Simulator(model).save_state()


def yielding(self):
    yield "out", 1


@pytest.mark.parametrize(
    ("methods", "message"),
    [
        ({"output": lambda self: ("out", 1)}, r"output\(\) of 'odd' gave \('out', 1\); it must yield pairs"),
        ({"output": lambda self: {"ab": 1}}, r"output\(\) of 'odd' gave \{'ab': 1\}"),
        ({"output": lambda self: 0}, r"output\(\) of 'odd' gave 0"),
        ({"output": lambda self: [("out", 1, 2)]}, r"output\(\) of 'odd' gave \('out', 1, 2\)"),
        ({"output": lambda self: [([1], "out")]}, r"output\(\) of 'odd' gave \(\[1\], 'out'\)"),
        ({"output": lambda self: [("out", At("late", 1))]}, "'odd' stamped an output on 'out' with 'late'"),
        ({"time_advance": lambda self: None}, r"time_advance\(\) of 'odd' must return a number, not None"),
        ({"time_advance": lambda self: "1"}, r"time_advance\(\) of 'odd' must return a number, not '1'"),
        ({"time_advance": lambda self: math.nan}, "'odd' has a time advance of nan"),
        ({"time_advance": 1}, "time_advance of 'odd' must be a method"),
        ({"next_event_time": lambda self: [1]}, r"next_event_time\(\) of 'odd' must return a number"),
        ({"internal_transition": yielding}, r"internal_transition\(\) of 'odd' yields"),
        ({"__init__": lambda self, name: None}, r"must call super\(\).__init__"),
    ],
)
def test_a_malformed_method_is_named(methods, message):
    kind = type("Odd", (Atomic,), {"output_ports": ("out",), "time_advance": lambda self: 1, **methods})
    with pytest.raises(ModelError, match=message):
        Simulator(kind("odd")).run(1)
