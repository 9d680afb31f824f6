"""A group of discrete-time models as one DEVS model.

Time counts frames. At each multiple T of the window W the envelope runs frames T to T + W - 1 in one go, and
stamps what they made with T + W. No link to another envelope takes fewer than W frames, so whatever those frames
read was made before T and has arrived, and whatever they make is not read before T + W.
"""

import math
from collections.abc import Iterable, Iterator
from operator import attrgetter
from typing import Any

from rti.modeling.adapter.link_ends import Inlet, Outlet
from rti.modeling.adapter.links import Input, Link
from rti.modeling.devs import At, Atomic, Bag
from rti.modeling.dtss import Issue, Simulation


class Envelope(Atomic):
    """Made by `Aggregation.envelope`. Its ports are named after the categories that cross.

    A value on such a port is a list of the issues of one window, in the order of their frames.
    """

    def __init__(
        self,
        name: str,
        simulation: Simulation,
        inlets: list[Inlet],
        outlets: list[Outlet],
        window: int,
        end: float,
    ) -> None:
        super().__init__(name)
        self.window = window
        """The frames run at a time, which is also the envelope's lookahead."""
        self.end_time = end + -end % window if end < math.inf else end
        """The time to run until: by then every envelope has run its last frame and been heard."""
        self._simulation, self._outlets, self._end = simulation, outlets, end
        self._inlets = {(inlet.title.category, inlet.title.name, inlet.reader): inlet for inlet in inlets}
        self._outputs: list[tuple[str, At]] = []
        self.input_ports = sorted({inlet.link.category for inlet in inlets})
        ports = {port for outlet in outlets for port in (outlet.link.category, outlet.link.port)}
        self.output_ports = sorted(port for port in ports if port is not None)

    @property
    def frame(self) -> int:
        """The next frame to run."""
        return self._simulation.frame

    def leaving(self) -> list[tuple[Link, list[tuple[str, str | None]]]]:
        """Each link out of the envelope, with the title and reader of everything that takes it."""
        return _by_link((it.link, it.title.name, reader) for it in self._outlets for reader in it.readers)

    def entering(self) -> list[tuple[Link, list[tuple[str, str | None]]]]:
        """Likewise each link into it."""
        return _by_link((it.link, it.title.name, it.reader) for it in self._inlets.values())

    def next_event_time(self) -> float:
        if self._outputs:
            return self.now
        return self.frame if self.frame < self._end else math.inf

    def output(self) -> Iterator[tuple[str, At]]:
        return iter(self._outputs)

    def internal_transition(self) -> None:
        if self._outputs:
            self._outputs = []
            return
        simulation, start = self._simulation, self.frame
        for inlet in self._inlets.values():
            inlet.post(range(max(start - self.window, 0), start))
        simulation.run(int(min(self.window, self._end - start)))
        frames = range(start, self.frame)
        leaving: dict[str, list[Issue[Any]]] = {}
        for outlet in self._outlets:
            for issue in outlet.drain(frames):
                leaving.setdefault(outlet.link.category, []).append(issue)
                if outlet.link.port is not None:
                    due = issue.frame + 1 + outlet.title.delay + issue.delay
                    self._outputs.append((outlet.link.port, At(due, issue.value)))
        for category, issues in leaving.items():
            issues.sort(key=attrgetter("frame"))
            self._outputs.append((category, At(start + self.window, issues)))

    def external_transition(self, elapsed: float, inputs: Bag) -> None:
        for category, values in inputs.items():
            bare = self._inlets.get((category, category, None))
            if bare is not None and isinstance(bare.link, Input):
                bare.arrived += [Issue(category, math.ceil(self.now), value) for value in values]
                continue
            for issues in values:
                if type(issues) is not list or not all(type(issue) is Issue for issue in issues):
                    raise TypeError(f"{self.name!r} got a bare value for {category}: declare it as an Input")
                for issue in issues:
                    if (inlet := self._inlets.get((category, issue.title, issue.reader))) is not None:
                        inlet.arrived.append(issue)

    def confluent_transition(self, inputs: Bag) -> None:
        self.external_transition(0, inputs)
        self.internal_transition()

    def _ends(self) -> list[Inlet | Outlet]:
        return [*self._inlets.values(), *self._outlets]

    def save_state(self) -> Any:
        ends = [end.save_state() for end in self._ends()]
        return self.window, self._simulation.save_state(), ends, self._outputs

    def restore_state(self, state: Any) -> None:
        window, simulation, ends, self._outputs = state
        if window != self.window or len(ends) != len(self._ends()):
            raise ValueError(f"the save of {self.name!r} was made with other links or delays")
        self._simulation.restore_state(simulation)
        for end, saved in zip(self._ends(), ends, strict=True):
            end.restore_state(saved)


def _by_link(ends: Iterable[tuple[Link, str, str | None]]) -> list[tuple[Link, list[tuple[str, str | None]]]]:
    links: dict[str, tuple[Link, list[tuple[str, str | None]]]] = {}
    for link, title, reader in sorted(ends, key=lambda end: (end[0].category, end[1], end[2] or "")):
        links.setdefault(link.category, (link, []))[1].append((title, reader))
    return list(links.values())
