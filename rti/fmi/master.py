"""Steps FMUs that are wired only to each other, in one loop.

Nothing else can hear them or reach them, so they need no event and no grant for each step. They still take their
steps and inputs through the same methods as any FMU, which is why the results are the same.
"""

import math
from collections.abc import Collection, Iterable, Mapping, Sequence
from heapq import heapify, heapreplace
from time import perf_counter
from typing import Any, NamedTuple

from rti.fmi.component import Fmu
from rti.fmi.errors import FmuError
from rti.fmi.units import UNCHANGED
from rti.modeling.devs.models import Atomic, Coupling

_SECONDS_PER_GRANT = 0.02
"""The work between two grants. It is about how long a pause or a save has to wait."""


class _Bundle(NamedTuple):
    """Wires with the same ends and delay, whose values need no check."""

    target: Fmu
    delay: float
    places: list[int]
    names: list[str]


class _Scaled(NamedTuple):
    """A wire into one double, which is scaled on the way."""

    target: Fmu
    delay: float
    place: int
    names: list[str]
    factor: float
    offset: float


class _Wire(NamedTuple):
    target: Fmu
    delay: float
    place: int
    port: str


def isolated(fmus: Collection[str], couplings: Iterable[Coupling]) -> set[str]:
    """Those of the FMUs from which no chain of wires leads to anything else."""
    neighbours: dict[str, set[str]] = {}
    for coupling in couplings:
        neighbours.setdefault(coupling.source, set()).add(coupling.target)
        neighbours.setdefault(coupling.target, set()).add(coupling.source)
    left, others = set(fmus), [name for name in neighbours if name not in fmus]
    while others:
        reached = left & neighbours[others.pop()]
        left -= reached
        others += reached
    return left


class Master(Atomic):
    """With `paced`, every communication point is an event, so that the FMUs keep to the wall clock."""

    def __init__(self, name: str, fmus: Mapping[str, Fmu], couplings: Sequence[Coupling], *, paced: bool):
        super().__init__(name)
        self._fmus, self._paced = fmus, paced
        self._members = [(fmu, *self._routes(path, couplings)) for path, fmu in fmus.items()]
        self._due = self._span = 0.0

    def next_event_time(self) -> float:
        return self._due

    def internal_transition(self) -> None:
        started = perf_counter()
        earliest = self._run(self.now)
        if not self._paced:
            # Only the times of the grants depend on the wall clock, and no result depends on those.
            is_quick = perf_counter() - started < _SECONDS_PER_GRANT
            self._span = max(earliest - self.now, self._span * (2 if is_quick else 0.5))
        last = max((fmu.end for fmu in self._fmus.values() if fmu.next_time < math.inf), default=math.inf)
        self._due = max(earliest, min(self.now + self._span, last))

    def save_state(self) -> Any:
        return {"due": self._due, "fmus": {path: fmu.save_state() for path, fmu in self._fmus.items()}}

    def restore_state(self, state: Any) -> None:
        if different := sorted(state["fmus"].keys() ^ self._fmus.keys()):
            raise FmuError(f"the saved state is of another model: only one of the two has {different}")
        for path, fmu in self._fmus.items():
            fmu.restore_state(state["fmus"][path])
        self._due, self._span = state["due"], 0.0

    def _run(self, until: float) -> float:
        """Takes every step that ends by `until`. Returns the end of the next."""
        members = self._members
        agenda = [(member[0].next_time, number) for number, member in enumerate(members)]
        heapify(agenda)
        while True:
            time, number = agenda[0]
            if time > until:
                return time
            fmu, bundles, scaled, wires = members[number]
            values = fmu.advance()
            for target, delay, places, names in bundles:
                target.hold(names, map(values.__getitem__, places), time + delay)
            for target, delay, place, names, factor, offset in scaled:
                target.hold(names, (factor * values[place] + offset,), time + delay)
            for target, delay, place, port in wires:
                target.receive(port, values[place], time + delay)
            heapreplace(agenda, (fmu.next_time, number))

    def _routes(
        self, path: str, couplings: Sequence[Coupling]
    ) -> tuple[list[_Bundle], list[_Scaled], list[_Wire]]:
        source = self._fmus[path]
        bundles: dict[tuple[str, float], _Bundle] = {}
        scaled, wires = [], []
        for sender, output, receiver, port, delay in couplings:
            if sender != path:
                continue
            target, place = self._fmus[receiver], source.sent_ports.index(output)
            sent, (taken, change) = source.outputs[output].get(None), target.bare_input(port)
            if sent is None or taken is None or not taken.takes_every_value_of(sent):
                wires.append(_Wire(target, delay, place, port))
            elif change == UNCHANGED:
                bundle = bundles.setdefault((receiver, delay), _Bundle(target, delay, [], []))
                bundle.places.append(place)
                bundle.names.append(taken.name)
            elif taken.shape or taken.type == "Float32":
                wires.append(_Wire(target, delay, place, port))
            else:
                scaled.append(_Scaled(target, delay, place, [taken.name], *change))
        return list(bundles.values()), scaled, wires
