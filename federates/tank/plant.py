"""The tank: A dH/dt = bV - a sqrt(H)."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from federates.files import fom_path
from federates.running import run_model
from rti import launch
from rti.modeling.continuous import Continuous, State
from rti.modeling.devs import Bag, Reflects, Sends, Updates

LOW, HIGH = 1.0, 4.0


class Tank(Continuous):
    input_ports = ("opening",)
    output_ports = ("alarm", "level")

    def __init__(self, *, area: float, outflow: float, inflow: float) -> None:
        super().__init__("tank", [2.0], window=area / outflow / 2, tolerance=1e-13)
        self.area, self.outflow, self.inflow = area, outflow, inflow
        self.opening = 1.0

    def derivatives(self, time: float, state: State) -> list[float]:
        return [(self.inflow * self.opening - self.outflow * math.sqrt(max(state[0], 0))) / self.area]

    def thresholds(self, time: float, state: State) -> Mapping[str, float]:
        return {"overflow": state[0] - HIGH, "shortage": LOW - state[0]}

    def report(self, state: State, crossed: Sequence[str]) -> Iterator[tuple[str, Any]]:
        yield "level", float(state[0])
        for name in crossed:
            yield "alarm", name

    def receive(self, inputs: Bag) -> None:
        self.opening = inputs["opening"][-1]


if __name__ == "__main__":
    parameters = dict(launch.assignment().parameters)
    until = parameters.pop("until")
    bindings = (
        Sends("alarm", "Alarm", "Name"),
        Updates("level", "Tank", "tank", "Level"),
        Reflects("opening", "Valve", "inlet", "Opening"),
    )
    run_model(Tank(**parameters), bindings, lookahead=0, until=until, fom=[fom_path("tank.xml")])
