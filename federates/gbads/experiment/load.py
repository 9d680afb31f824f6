"""Models that only take time, to give the experiment a stated load."""

import time

from rti.modeling.adapter import Aggregation, State
from rti.modeling.dtss import Model

SYNTHETIC_SECONDS = 0.001
SYNTHETIC_BYTES = 512
SYNTHETIC_PER_NODE = 7


class Load(Model):
    """Takes `seconds` in each frame: of the processor if `computed`, or else of waiting, to emulate a node."""

    def __init__(self, name: str, seconds: float, computed: bool) -> None:
        super().__init__(name)
        self.seconds, self.computed = seconds, computed
        self.owed = 0.0

    def step(self, frame: int) -> None:
        # A wait ends late, so the next is that much shorter. The total is never less than stated.
        clock = time.thread_time if self.computed else time.perf_counter
        end = clock() + self.owed + self.seconds
        while (left := end - clock()) > 0:
            if not self.computed:
                time.sleep(left)
        self.owed = left


class SyntheticModel(Load):
    """The dissertation's test model: 1 ms of work and an issue of 512 bytes, read by every model."""

    def __init__(self, name: str, computed: bool) -> None:
        super().__init__(name, SYNTHETIC_SECONDS, computed)
        self.text = self.title("Text")
        self.texts = self.wish("Text")
        self.issues_read = 0

    def step(self, frame: int) -> None:
        super().step(frame)
        self.issues_read += sum(issue.frame == frame - 1 for issue in self.texts.newest.values())
        self.text.publish(frame.to_bytes(SYNTHETIC_BYTES))


def synthetic(nodes: int, frames: int, computed: bool) -> tuple[Aggregation, dict[str, list[SyntheticModel]]]:
    groups = {
        f"node-{node}": [SyntheticModel(f"model-{node}-{it}", computed) for it in range(SYNTHETIC_PER_NODE)]
        for node in range(1, nodes + 1)
    }
    return Aggregation(groups, [State("Text", bytes, watched=True)], frames=frames), groups
