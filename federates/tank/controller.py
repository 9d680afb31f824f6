"""Shuts the inlet on overflow and opens it on shortage, in no time."""

import math
from collections.abc import Iterator
from typing import Any

from federates.files import fom_path
from federates.running import run_model
from rti import launch
from rti.modeling.devs import Atomic, Bag, Receives, Updates


class Controller(Atomic):
    input_ports = ("alarm",)
    output_ports = ("opening",)

    def __init__(self) -> None:
        super().__init__("controller")
        self.order: float | None = None
        self.events: list[dict[str, Any]] = []

    def time_advance(self) -> float:
        return math.inf if self.order is None else 0

    def output(self) -> Iterator[tuple[str, Any]]:
        yield "opening", self.order

    def internal_transition(self) -> None:
        self.order = None

    def external_transition(self, elapsed: float, inputs: Bag) -> None:
        for name in inputs["alarm"]:
            self.events.append({"name": name, "time": self.now})
            self.order = 0.0 if name == "overflow" else 1.0


if __name__ == "__main__":
    controller = Controller()
    bindings = (Receives("alarm", "Alarm", "Name"), Updates("opening", "Valve", "inlet", "Opening"))
    run_model(
        controller,
        bindings,
        lookahead=0,
        until=launch.assignment().parameters["until"],
        fom=[fom_path("tank.xml")],
    )
    launch.report_result(events=controller.events)
