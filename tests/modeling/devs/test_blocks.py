import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from federates.pendulum.diagram import DIAGRAM, LAYOUTS, SOLVER_STEP
from rti.modeling.blocks import (
    AlgebraicLoop,
    Block,
    Diagram,
    Gain,
    Integrator,
    Node,
    Step,
    Sum,
    couple,
    stability_limit,
)
from rti.modeling.devs import ModelError, Simulator


class Clock(Block):
    """Gives the time, and keeps how old its oldest input was."""

    initial_state = (0.0,)

    def output(self, time, state, inputs):
        return (time,)

    def next_state(self, time, state, inputs, step):
        return (time - min((signal[0] for signal in inputs), default=time),)


class Oldest(Clock):
    feeds_through = True

    def output(self, time, state, inputs):
        return min(inputs, key=lambda signal: signal[0])


def random_diagram(dice):
    clocks = [f"clock{number}" for number in range(dice.randint(1, 3))]
    names, blocks = list(clocks), []
    for number in range(dice.randint(1, 7)):
        blocks.append(Oldest(f"oldest{number}", *dice.choices(names[-3:], k=dice.randint(1, 2))))
        names.append(blocks[-1].name)
    blocks += [Clock(name, *dice.choices(names, k=dice.randint(0, 2))) for name in clocks]
    dice.shuffle(blocks)
    return Diagram(blocks)


def measured_delays(diagram, layout):
    model = couple(diagram, layout, step=1)
    Simulator(model).run(12)
    return {name: model.components[home].states[name][0] for name, home in diagram.homes(layout).items()}


@settings(max_examples=60)
@given(st.integers(0, 10**6))
def test_predicted_delays_are_the_measured_ones_and_the_partition_has_none(seed):
    dice = random.Random(seed)
    diagram = random_diagram(dice)
    mixed = {node: [] for node in "abc"}
    for name in diagram.blocks:
        for node in dice.sample("abc", dice.choice([1, 1, 2])):
            mixed[node].append(name)
    for layout in (mixed, diagram.one_per_node()):
        assert diagram.delays(layout) == measured_delays(diagram, layout)
    assert set(measured_delays(diagram, diagram.partition()).values()) == {0}


def test_the_pendulums_nine_blocks_become_four_parts():
    assert DIAGRAM.chains()["pendulum"] == ["error", "proportional", "force"]
    assert [DIAGRAM.delays(layout)["pendulum"] for layout in LAYOUTS.values()] == [0, 3, 0]
    assert {head: set(blocks) for head, blocks in DIAGRAM.partition().items()} == {
        "reference": {"reference"},
        "feedforward": {"feedforward"},
        "integrator": {"integrator", "error", "integral"},
        "pendulum": {"pendulum", "error", "estimator", "proportional", "force"},
    }


def test_every_algebraic_loop_is_reported_in_the_direction_of_flow():
    diagram = Diagram(
        [
            Step("in"),
            Sum("a", {"in": 1, "c": 1}),
            Gain("b", "a", 2),
            Gain("c", "b", 2),
            Gain("self", "self", 1),
        ]
    )
    with pytest.raises(AlgebraicLoop, match="a -> b -> c -> a; self -> self") as caught:
        diagram.partition()
    assert caught.value.loops == diagram.algebraic_loops() == [["a", "b", "c"], ["self"]]


@pytest.mark.parametrize(
    ("mistake", "message"),
    [
        (lambda: Diagram([Step("a"), Step("a")]), "two blocks are named 'a'"),
        (lambda: Diagram([Gain("a", "b", 1)]), "'a' reads 'b', but the blocks are"),
        (lambda: Diagram([Step("a"), Step("b")]).delays({"n": ["a"]}), r"no node is given \['b'\]"),
        (lambda: Diagram([Step("a")]).delays({"n": ["a", "c"]}), "the node 'n' is given 'c'"),
        (lambda: Node("m", Diagram([Step("a")]), {"n": ["a"]}, step=1), "no node 'm'"),
        (lambda: couple(Diagram([Step("a")]), {"n": ["a"]}, step=0), "cannot be 1 steps of 0"),
    ],
)
def test_a_mistake_is_named(mistake, message):
    with pytest.raises(ModelError, match=message):
        mistake()


def test_the_stability_limit_of_a_first_order_loop_is_the_textbooks():
    # Apart, x[k+1] = x[k] - g T x[k-1], which grows once g T > 1: with g = 3, from T = 0.34.
    diagram = Diagram([Integrator("x", "slope"), Gain("slope", "x", -3)])
    assert stability_limit(diagram, diagram.one_per_node(), step=0.01, most_steps=100) == 34
    assert stability_limit(diagram, diagram.partition(), step=0.01, most_steps=100) is None


def swing_growth(layout, steps, exchanges):
    model = couple(DIAGRAM, layout, step=SOLVER_STEP, steps_per_exchange=steps)
    angles = [abs(out.value[1]) for out in Simulator(model).run(exchanges) if out.port == "pendulum"]
    third = exchanges // 3
    return max(angles[-third:]) / max(angles[third : 2 * third])


@pytest.mark.parametrize(
    ("name", "margin", "exchanges"), [("one-per-federate", 1, 1200), ("partitioned", 300, 15)]
)
def test_the_nonlinear_pendulum_loses_stability_where_predicted(name, margin, exchanges):
    limit = stability_limit(DIAGRAM, LAYOUTS[name], step=SOLVER_STEP, most_steps=3000)
    assert swing_growth(LAYOUTS[name], limit - margin, exchanges) < 1
    assert swing_growth(LAYOUTS[name], limit + margin - 1, exchanges) > 1
