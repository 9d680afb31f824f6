"""One node of a layout as a federate."""

from federates.files import fom_path
from federates.pendulum.diagram import DIAGRAM, LAYOUTS, SOLVER_STEP
from federates.running import run_model
from rti import launch
from rti.modeling.blocks import Node

_SAMPLE_STEPS = 10


class WatchedNode(Node):
    """Samples the pendulum, if it has it."""

    def __init__(self, name: str, layout: str, steps_per_exchange: int) -> None:
        super().__init__(
            name, DIAGRAM, LAYOUTS[layout], step=SOLVER_STEP, steps_per_exchange=steps_per_exchange
        )
        self.samples: list[list[float]] = []

    def take_step(self, time: float) -> None:
        if "pendulum" in self.states and round(time / SOLVER_STEP) % _SAMPLE_STEPS == 0:
            self.samples.append([time, *self.states["pendulum"][:2]])
        super().take_step(time)


if __name__ == "__main__":
    job = launch.assignment()
    node = WatchedNode(job.name, job.parameters["layout"], job.parameters["steps_per_exchange"])
    last = job.parameters["exchanges"] - 1
    run_model(
        node,
        node.bindings("Signal", "Values"),
        lookahead=1,
        until=last,
        integer_time=True,
        fom=[fom_path("pendulum.xml")],
    )
    launch.report_result(samples=node.samples)
