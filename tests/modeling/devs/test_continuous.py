import json
import math

import pytest

pytest.importorskip("scipy")

from rti.modeling.continuous import Continuous
from rti.modeling.devs import ModelError, Simulator


class Ball(Continuous):
    input_ports = ("gravity",)
    output_ports = ("bounce",)

    def __init__(self, **options):
        super().__init__("ball", [5, 0], **{"window": 10} | options)
        self.gravity = 10

    def derivatives(self, time, state):
        return [state[1], -self.gravity]

    def thresholds(self, time, state):
        return {"floor": -state[0]}

    def report(self, state, crossed):
        return [("bounce", name) for name in crossed]

    def react(self, crossed):
        self.state[1] *= -0.5

    def receive(self, inputs):
        [self.gravity] = inputs["gravity"]


def bounces(simulator, until):
    return [output.time for output in simulator.run(until)]


@pytest.mark.parametrize("options", [{}, {"window": 0.3}, {"window": 1}, {"method": "Radau"}], ids=str)
def test_each_crossing_is_found_once_whatever_the_window(options):
    assert bounces(Simulator(Ball(**options)), 2.8) == pytest.approx([1, 2, 2.5, 2.75], abs=1e-8)


def test_an_input_inside_the_window_cancels_the_crossing_that_was_foreseen():
    simulator = Simulator(Ball())
    simulator.inject("gravity", 0, 0.5)
    # By then it has fallen 1.25, and it keeps its speed of 5.
    assert bounces(simulator, 30) == pytest.approx([0.5 + 3.75 / 5])


@pytest.mark.parametrize("floats_early", [0, 1, 2])
def test_an_input_at_or_just_before_a_crossing_does_not_hide_it(floats_early):
    simulator = Simulator(Ball())
    time = simulator.next_time()
    for _ in range(floats_early):
        time = math.nextafter(time, 0)
    simulator.inject("gravity", 10, time)
    assert bounces(simulator, 2.2) == pytest.approx([1, 2])


def test_it_is_saved_and_restored():
    first, second = Simulator(Ball()), Simulator(Ball())
    first.run(1.5)
    second.restore_state(json.loads(json.dumps(first.save_state())))
    assert bounces(second, 2.8) == bounces(first, 2.8) != []


@pytest.mark.parametrize(
    ("slope", "message"),
    [
        (lambda y: y**2, r"cannot be integrated past time (0\.99|1\.00)"),
        (lambda y: math.nan, "not finite at time 0"),
    ],
)
def test_an_equation_that_cannot_be_solved_is_named(slope, message):
    model = Continuous("runaway", [1], window=2, tolerance=1e-4)
    model.derivatives = lambda time, state: [slope(state[0])]
    with pytest.raises(ModelError, match=f"'runaway' .*{message}"):
        Simulator(model).run(2)
