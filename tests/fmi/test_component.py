"""When an FMU steps, which inputs it uses, and the values that it takes."""

import json
import math
import random

import numpy as np
import pytest

from rti.fmi.errors import CannotSave, FmuError
from rti.fmi.master import Master
from rti.modeling import devs
from tests.fmi.models import INTEGERS, TYPES
from tests.fmi.support import (
    LOG,
    SAMPLES,
    federation,
    fmu,
    results,
    rewritten,
    script,
    simulate,
    started,
    wire,
)

both_versions = pytest.mark.parametrize("hold", ["Hold2", "Hold3"])


@both_versions
def test_an_input_applies_from_the_first_point_at_or_after_its_arrival(folder, hold):
    inputs = script([0, "u", 1], [0.11, "u", 2], [0.19, "u", 3], [0.1 + 0.2, "u", 4], [0.5, "u", 5])
    parts = {"inputs": inputs, "a": fmu(hold), "log": LOG}
    heard = simulate(federation(folder, parts, wire("inputs.u", "a.u"), wire("a.y", "log.in"), until=0.5))
    assert heard["log"] == [(0, 0), (0.1, 1), (0.2, 1), (0.3, 3), (0.4, 4), (0.5, 4)]


@pytest.mark.parametrize(("delay", "lag"), [(0, 0), (0.1, 1), (0.3, 3), (0.31, 4)])
def test_a_delay_of_whole_steps_is_that_many_steps_in_spite_of_rounding(folder, delay, lag):
    parts = {"a": fmu("Hold2"), "b": fmu("Hold3"), "log": LOG}
    wires = wire("a.steps", "b.u", delay=delay), wire("b.y", "log.in")
    heard = simulate(federation(folder, parts, *wires, until=20))["log"]
    assert [value for _, value in heard[1:]] == [max(-1, step - lag) for step in range(200)]


@pytest.mark.parametrize(("fast", "slow", "ratio"), [(0.1, 0.3, 3), (1 / 60, 1 / 20, 3), (0.001, 0.007, 7)])
def test_the_points_of_different_rates_line_up(folder, fast, slow, ratio):
    parts = {"a": fmu("Hold2", fast), "b": fmu("Hold3", slow), "log": LOG}
    wires = wire("a.steps", "b.u"), wire("b.y", "log.in")
    heard = simulate(federation(folder, parts, *wires, until=50 * slow))["log"]
    assert [value for _, value in heard[1:]] == [ratio * step for step in range(50)]


@both_versions
@pytest.mark.parametrize(("until", "steps"), [(0, 0), (0.05, 1), (0.25, 3), (0.3, 3), (0.7, 7)])
def test_the_result_is_the_outputs_at_until(folder, hold, until, steps):
    outputs = simulate(federation(folder, {"a": fmu(hold) | {"start": 5}}, until=until))["a"]
    assert (outputs["steps"], outputs["clock"]) == (steps, pytest.approx(5 + until, abs=1e-14))


def test_an_fmu_that_cannot_vary_its_step_takes_no_short_one(folder):
    rewritten(folder / "Hold2.fmu", folder / "Rigid.fmu", xml={'StepSize="true"': 'StepSize="false"'})
    assert simulate(federation(folder, {"a": fmu("Rigid")}, until=0.25))["a"]["steps"] == 2


def test_the_car_follows_its_formula_and_units_are_converted(folder):
    parts = {
        "car": fmu("Car", 0.5),
        "push": script([0, "f", 1000]),
        "control": fmu("CruiseControl", 10, gain=1, reset_time=1e300),
    }
    outputs = simulate(
        federation(folder, parts, wire("push.f", "car.force"), wire("car.speed", "control.speed"), until=20)
    )
    assert outputs["car"]["speed"] == pytest.approx(20 * (1 - math.exp(-1)), rel=1e-12)
    assert outputs["control"]["force"] == pytest.approx(90 - 3.6 * 20 * (1 - math.exp(-0.5)), rel=1e-12)


def random_system(seed):
    generator = random.Random(seed)
    parts = {
        name: fmu(generator.choice(["Hold2", "Hold3"]), generator.choice([0.1, 0.2, 0.3, 1 / 3, 0.07]))
        for name in "abc"
    }
    wires = [
        wire(
            f"{generator.choice('abc')}.{generator.choice(['sum', 'y', 'steps', 'clock'])}",
            f"{name}.{port}",
            delay=generator.choice([0.1, 0.25, 0.3] if seed % 2 else [0, 0, 0.1]),
            factor=generator.choice([1, 1, -0.5]),
        )
        for name in "abc"
        for port in ("u", "gain")
    ]
    return parts, wires


@pytest.mark.parametrize("seed", range(8))
def test_neither_placement_nor_a_listener_changes_a_result(folder, seed):
    parts, wires = random_system(seed)
    together = simulate(federation(folder, parts, *wires, until=2.05))
    apart = simulate(federation(folder, parts, *wires, until=2.05, homes={"a": "two", "b": "three"}))
    heard = simulate(federation(folder, parts | {"log": LOG}, *wires, wire("?.y", "log.in"), until=2.05))
    assert heard.pop("log")
    assert together == apart == heard


def test_only_fmus_that_nothing_else_touches_step_without_an_event_each(folder):
    parts = {name: fmu("Hold2", 0.001) for name in "abcd"} | {"log": LOG}
    with started(
        federation(folder, parts, wire("a.y", "b.u"), wire("c.y", "d.u"), wire("d.y", "log.in"))
    ) as assembly:
        models = assembly.part("one").model.components
    assert sorted(models) == ["a", "c", "d", "log"]
    assert isinstance(models["a"], Master)


def test_a_paced_fmu_has_an_event_at_each_point(folder):
    trace = []
    with started(federation(folder, {"a": fmu("Hold2")}, realtime={})) as assembly:
        devs.Simulator(assembly.part("one").model, trace=trace.append).run(1)
    assert [event.time for event in trace] == [step / 10 for step in range(11)]


EXTREMES = {
    "Float32": [-1.5, 2.0**127],
    "Float64": [0.1, -math.inf],
    "Boolean": [False, True],
    "String": ["", "%s 道"],
    "Binary": [b"", b"\0\xff\0"],
    "Enumeration": [1, 2],
    **{name: [np.iinfo(name.lower()).min, np.iinfo(name.lower()).max] for name in INTEGERS},
}


@pytest.mark.parametrize("version", [2, 3])
@pytest.mark.parametrize("homes", [{}, {"b": "two"}])
@pytest.mark.parametrize("end", [0, 1])
def test_every_type_keeps_its_value(folder, version, homes, end):
    values = {kind: EXTREMES[kind][end] for kind in TYPES[version]}
    parts = {
        "a": fmu(f"Echo{version}", **{f"{kind}_in": value for kind, value in values.items()}),
        "b": fmu(f"Echo{version}"),
    }
    wires = [wire(f"a.{kind}_out", f"b.{kind}_in") for kind in values]
    outputs = simulate(federation(folder, parts, *wires, until=0.2, homes=homes))["b"]
    expected = {f"{kind}_out": value.hex() if kind == "Binary" else value for kind, value in values.items()}
    assert repr(outputs) == repr(expected)


def test_arrays_take_their_sizes_from_structural_parameters(folder):
    matrix = [[1, 2], [3, 4], [5, 6]]
    parts = {
        "inputs": script([0, "u", np.array([1, 10])]),
        "a": fmu("Matrix"),
        "b": fmu("Matrix", A=matrix, rows=3),
    }
    outputs = simulate(federation(folder, parts, wire("inputs.u", "a.u"), wire("a.y", "b.u", factor=2)))
    assert outputs["b"] == {"y": [66, 154, 242], "B": matrix}


def test_parameters_may_be_dotted_named_or_placeholders(folder, capsys):
    parts = {
        "a": fmu("Hold2", "{{step}}", spring={"k": "{{k}}"}, gain=10),
        "b": fmu("Echo3", Enumeration_in="On", Binary_in="00ff"),
    }
    outputs = simulate(federation(folder, parts, parameters={"step": 0.5, "k": 3}))
    assert (outputs["a"]["y"], outputs["a"]["steps"]) == (-7, 2)
    assert (outputs["b"]["Enumeration_out"], outputs["b"]["Binary_out"]) == (2, "00ff")
    assert "gain = 10.0 is outside the FMU's limits, 0 to 9" in capsys.readouterr().err


@pytest.mark.parametrize(
    "quantiser",
    [
        {"kind": "fixed-rate", "frames": 5},
        {"kind": "quantum", "size": 0.45},
        {"kind": "dead-reckoning", "threshold": 0.01},
    ],
)
def test_quantisers_work_between_fmus(folder, quantiser):
    parts = {
        "a": fmu("Hold2") | {"ports": {"state": {"position": "clock", "velocity": "rate"}}},
        "b": fmu("Hold3") | {"ports": {"state": {"position": "u"}}},
    }
    ends = ("a.state", "b.state") if quantiser["kind"] == "dead-reckoning" else ("a.clock", "b.u")
    wires = [wire(*ends, quantiser=quantiser | {"period": 0.1})]
    together, apart = (
        simulate(federation(folder, parts, *wires, until=2, homes=homes)) for homes in ({}, {"b": "two"})
    )
    assert together == apart
    assert together["b"]["y"] == pytest.approx(
        {"fixed-rate": 1.5, "quantum": 1.8, "dead-reckoning": 1.8}[quantiser["kind"]], abs=0.01
    )


@both_versions
def test_an_fmu_that_ends_keeps_its_last_outputs(folder, hold, capsys):
    assert simulate(federation(folder, {"a": fmu(hold, fail_at=0.3, how=4)}))["a"]["steps"] == 4
    assert "a: the FMU ended its simulation by time 0.4" in capsys.readouterr().err


@pytest.mark.parametrize("version", [2, 3])
@pytest.mark.parametrize(
    ("parameters", "message"),
    [
        (
            {"fail_at": 0.3},
            r"failed in the step from time 0.3: fmi.DoStep returned Error. It said: The solver gave up at 100%.$",
        ),
        (
            {"fail_at": 0.3, "how": 3},
            r"failed in the step from time 0.3: fmi.DoStep returned Discard; a smaller step may help$",
        ),
        ({"fail_at": -1}, r"could not be initialised: .*It said: No start.$"),
    ],
)
def test_a_failure_names_the_fmu_the_time_and_its_own_words(folder, version, parameters, message):
    parts = {"a": fmu(f"Hold{version}", **parameters), "b": fmu("Hold2")}
    with pytest.raises(FmuError, match=rf"^the FMU 'a' \(Hold{version}.fmu\) {message}"):
        simulate(federation(folder, parts))


@pytest.mark.parametrize(
    ("port", "value"),
    [
        *[("Float64_in", value) for value in ("1", True, None, [1.0], 10**400)],
        *[("Int8_in", value) for value in (128, 1.5, math.nan, math.inf, False)],
        ("UInt64_in", -1),
        ("Float32_in", 1e39),
        ("Boolean_in", 1),
        ("String_in", "a\0b"),
        ("Binary_in", "xy"),
        ("Enumeration_in", 3),
    ],
    ids=lambda value: repr(value)[:16],
)
def test_an_input_that_does_not_fit_is_refused(built, port, value):
    parts = {"inputs": script([0.2, "out", value]), "a": fmu("Echo3")}
    with pytest.raises(FmuError, match=f"the FMU 'a' got a wrong input at time 0.2: '{port}' takes"):
        simulate(federation(built, parts, wire("inputs.out", f"a.{port}")))


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("listens", [False, True])
def test_a_restored_run_ends_as_a_whole_one_does(folder, seed, listens):
    parts, wires = random_system(seed)
    if listens:
        parts, wires = parts | {"log": LOG}, [*wires, wire("?.y", "log.in")]
    described = federation(folder, parts, *wires, until=3, realtime={})
    with started(described) as first, started(described) as second:
        saved, restored = (devs.Simulator(each.part("one").model) for each in (first, second))
        saved.run(1.25)
        restored.restore_state(json.loads(json.dumps(saved.save_state())))
        restored.run(3)
        assert results(second) == simulate(described)


def test_a_save_is_refused_by_name_and_another_fmus_state_is_not_restored(folder):
    rewritten(folder / "Hold2.fmu", folder / "Old.fmu", xml={'canSerializeFMUstate="true"': ""})
    with started(
        federation(folder, {"a": fmu("Hold3"), "b": fmu("Old"), "c": fmu("Echo3", 0.2)})
    ) as assembly:
        with pytest.raises(CannotSave, match=r"the FMU 'b' \(Old.fmu\) cannot serialise its state"):
            devs.Simulator(assembly.part("one").model).save_state()
        with pytest.raises(FmuError, match="the FMU 'c' was saved with another FMU and step"):
            assembly.components["c"].restore_state(assembly.components["a"].save_state())


def test_the_frozen_state_is_restored(built):
    """It is of this system at time 1.25, with both isolated FMUs and one that has a listener."""
    parts = {"a": fmu("Hold2"), "b": fmu("Hold3", 0.3), "c": fmu("Hold3", 0.2), "log": LOG}
    wires = (
        wire("a.sum", "b.u", delay=0.25),
        wire("b.sum", "a.u"),
        wire("c.sum", "c.u"),
        wire("c.y", "log.in"),
    )
    described = federation(built, parts, *wires, until=3, realtime={})
    with started(described) as assembly:
        simulator = devs.Simulator(assembly.part("one").model)
        simulator.restore_state(json.loads((SAMPLES / "state-v1.json").read_bytes()))
        assert simulator.time == 1.2
        simulator.run(3)
        restored = results(assembly)
    whole = simulate(described)
    assert {name: restored[name] for name in "abc"} == {name: pytest.approx(whole[name]) for name in "abc"}
