import uuid

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rti.modeling.devs import Coupled, ModelError, Simulator, split
from tests.modeling.devs.federations import run_parts
from tests.modeling.devs.models import Log, Script, random_model, random_placement

END = 6
WITH_ZERO, POSITIVE = (0, 0, 0, 0.5, 1), (0.1, 0.5, 1)


def in_one_process(seed, delays=WITH_ZERO):
    trace = []
    Simulator(random_model(seed, delays), trace=trace.append).run(END)
    return trace


def parts_of(seed, delays=WITH_ZERO):
    model = random_model(seed, delays)
    return split(model, random_placement(model, seed))


def to_the_end(federate, runner):
    runner.run(END)


def test_the_random_models_reach_the_hard_cases():
    steps = [step for seed in range(20) for step in in_one_process(seed)]
    assert sum(step.kind == "confluent" and step.round > 1 for step in steps) > 20
    assert sum(len({name for bag in step.inputs.values() for name, _ in bag}) > 1 for step in steps) > 20
    assert any(step.time == END for step in steps)
    assert sum(bool(next(iter(parts_of(seed).values())).peers) for seed in range(20)) > 10


@settings(max_examples=60)
@given(st.integers(0, 10**6), st.sampled_from([WITH_ZERO, (0,), POSITIVE]))
def test_a_split_model_gives_the_trace_of_one_process(seed, delays):
    trace = run_parts(parts_of(seed, delays), f"memory://{uuid.uuid4().hex}", to_the_end)
    assert trace == in_one_process(seed, delays)


@pytest.mark.parametrize("transport", ["grpc", "fedpro"])
@pytest.mark.parametrize("seed", [1, 2])
def test_the_trace_is_the_same_through_real_sockets(transports, transport, seed):
    assert run_parts(
        parts_of(seed), transports[transport], to_the_end, f"Split-{transport}-{seed}"
    ) == in_one_process(seed)


@pytest.mark.parametrize("delays", [WITH_ZERO, POSITIVE])
def test_a_run_may_be_made_in_stages(memory, delays):
    def in_stages(federate, runner):
        for until in (0, 1, 1, 2.25, END):
            runner.run(until)

    assert run_parts(parts_of(3, delays), memory, in_stages) == in_one_process(3, delays)


@pytest.mark.parametrize("delays", [WITH_ZERO, POSITIVE])
@pytest.mark.parametrize("seed", [1, 2, 3])
def test_new_federates_go_on_from_a_save_made_in_mid_run(transports, seed, delays):
    name, whole = f"Saved-{seed}-{len(delays)}", in_one_process(seed, delays)
    leader = min(parts_of(seed, delays))

    def save_on_the_way(federate, runner):
        if federate.name == leader:
            federate.request_save("midway", time=1.25)
        runner.run(END)

    def restore_and_finish(federate, runner):
        runner.restore("midway" if federate.name == leader else None)
        runner.run(END)

    assert run_parts(parts_of(seed, delays), transports["grpc"], save_on_the_way, name) == whole
    rest = run_parts(parts_of(seed, delays), transports["grpc"], restore_and_finish, name)
    assert rest == [step for step in whole if step.time > 1.25] != []


@pytest.mark.parametrize("seed", [1, 2, 3, 4])
def test_a_federation_goes_back_to_a_save_made_between_rounds(transports, seed):
    parts, states = parts_of(seed), {}
    leader = min(parts)

    def drive(federate, runner):
        def save_once(time):
            if federate.name == leader and runner.simulator.round > 1 and not asked:
                asked.append(federate.request_save("rounds"))

        asked = []
        runner.run(END, pace=save_once)
        first = runner.simulator.save_state()
        federate.synchronize("ended", federates=len(parts))
        runner.restore("rounds" if federate.name == leader else None)
        assert federate.time < END
        runner.run(END)
        states[federate.name] = first == runner.simulator.save_state()

    run_parts(parts, transports["grpc"], drive, f"Back-{seed}")
    assert states == dict.fromkeys(parts, True)


def pair(value="x", delay=0):
    top = Coupled("top", [Script("source", (1, value)), Log()])
    top.connect("source.out", "log.in", delay=delay)
    return top


def test_the_lookahead_is_the_least_delay_that_crosses():
    part = split(pair(delay=2), {"a": ["source"], "b": ["log"]})["a"]
    assert (part.lookahead, part.peers) == (2, ())


@pytest.mark.parametrize(
    ("placement", "message"),
    [
        ({"a": ["source"]}, r"no federate is given \['log'\]"),
        ({"a": ["source", "log"], "b": ["log"]}, "'log' is placed in both 'a' and 'b'"),
        ({"a": ["source"], "b": ["lo"]}, "'b' is given 'lo', which holds no atomic model"),
    ],
)
def test_a_bad_placement_is_named(placement, message):
    with pytest.raises(ModelError, match=message):
        split(pair(), placement)


def test_a_value_that_cannot_cross_is_named(memory):
    parts = split(pair(object(), delay=1), {"a": ["source"], "b": ["log"]})
    with pytest.raises(ModelError, match=r"only plain data can cross .* source\.out"):
        run_parts(parts, memory, to_the_end)


def test_a_peer_that_leaves_early_is_named(memory):
    def drive(federate, runner):
        if federate.name == "a":
            runner.run(END)

    with pytest.raises(ModelError, match=r"'a' got no answer from \['b'\] at time 1"):
        run_parts(split(pair(), {"a": ["source"], "b": ["log"]}), memory, drive)
