"""Runs a model in one process.

Time is superdense: an instant is a time and a round. In a round every imminent model gives its output, and
then every model that is imminent or has input makes one transition. A time advance of zero means the next
round. A value with no delay arrives in the round in which it left; a delayed one arrives in round 0 of its
time. Each receiver gets a copy of the value as it was when it left, as it would in another process.
"""

from __future__ import annotations

import inspect
import math
import reprlib
from collections.abc import Callable, Hashable
from heapq import heapify, heappop, heappush
from itertools import chain
from operator import itemgetter
from typing import Any, Literal, NamedTuple

from rti.modeling.devs.models import At, Atomic, Bag, Model, ModelError, flatten, is_time, require_port
from rti.modeling.state import Unpacker, capture, capture_together
from rti.modeling.values import snapshot

_STATE_VERSION = 2
_TRANSITIONS = ("internal_transition", "external_transition", "confluent_transition")
_BAG_ORDER = itemgetter(0, 1)


class Transition(NamedTuple):
    """One line of a trace."""

    time: float
    round: int
    model: str
    kind: Literal["internal", "external", "confluent"]
    inputs: Bag


class Output(NamedTuple):
    """A value that leaves the root model, due at `time`. `origin` is the model and port that made it."""

    time: float
    port: str
    value: Any
    origin: str


class Simulator:
    def __init__(
        self,
        model: Model,
        *,
        start: float = 0,
        trace: Callable[[Transition], object] | None = None,
        most_rounds: int = 100_000,
    ) -> None:
        self.model = model
        self.time = start
        self.round = 0
        """The next round at `time`."""
        self._trace = trace
        self._most_rounds = most_rounds
        self._atomics, couplings = flatten(model)
        self._routes: dict[tuple[str, str], list[tuple[str, str, float]]] = {}
        for source, source_port, target, target_port, delay in couplings:
            self._routes.setdefault((source, source_port), []).append((target, target_port, delay))
        # With the root's name in front, a component sorts alike alone in a federate and inside its parent.
        self._prefix = "" if model in self._atomics.values() else f"{model.name}."
        self._last = dict.fromkeys(self._atomics, start)
        self._due = dict.fromkeys(self._atomics, math.inf)
        self._agenda: list[tuple[float, str]] = []
        self._in_flight: dict[float, list[tuple[str, str, str, Any]]] = {}
        self._arrivals: list[float] = []
        self._imminent: set[str] = set()
        self._outputs: list[Output] = []
        for path, atomic in self._atomics.items():
            _check_methods(atomic, path)
            atomic.now = start
            self._schedule(path)

    def run(self, until: float = math.inf) -> list[Output]:
        """Runs every round up to and including `until`. Returns what the root model sent meanwhile."""
        outputs: list[Output] = []
        while (time := self.next_time()) <= until and time != math.inf:
            outputs += self.begin_round(time)
            self.end_round()
        return outputs

    def inject(self, port: str, value: Any, time: float, origin: str = "") -> None:
        """Gives the root model an input. `origin` sets its place in a bag."""
        if not time >= self.time:
            raise ModelError(f"an input at {time} is in the past of {self.model.name!r}, now at {self.time}")
        routes = self._routes.get(("", port))
        if routes is None:
            require_port(self.model, port, "input")
        else:
            self._send(routes, origin, value, time)

    def next_time(self) -> float:
        agenda = self._agenda
        while agenda and self._due[agenda[0][1]] != agenda[0][0]:
            heappop(agenda)
        return min(agenda[0][0] if agenda else math.inf, self._arrivals[0] if self._arrivals else math.inf)

    def begin_round(self, time: float) -> list[Output]:
        """The output half of a round. Inputs injected before `end_round` join its bags."""
        if time != self.time:
            self.time, self.round = time, 0
        agenda, due = self._agenda, self._due
        while agenda and agenda[0][0] <= time:
            scheduled, path = heappop(agenda)
            if due[path] == scheduled:
                due[path] = math.inf
                self._imminent.add(path)
                self._emit(path)
        outputs, self._outputs = self._outputs, []
        return outputs

    def end_round(self) -> None:
        """The transition half of a round."""
        time, imminent, bags = self.time, self._imminent, self._take_bags()
        active = sorted(imminent.union(bags))
        if self.round >= self._most_rounds:
            raise ModelError(
                f"time stands still at {time}: {active} are still busy after {self.round} rounds"
            )
        for path in active:
            atomic, inputs = self._atomics[path], bags.get(path)
            atomic.now = time
            kind: Literal["internal", "external", "confluent"]
            if inputs is None:
                kind = "internal"
                atomic.internal_transition()
            elif path in imminent:
                kind = "confluent"
                atomic.confluent_transition(inputs)
            else:
                kind = "external"
                atomic.external_transition(time - self._last[path], inputs)
            self._last[path] = time
            self._schedule(path)
            if self._trace is not None:
                self._trace(Transition(time, self.round, path, kind, inputs or {}))
        imminent.clear()
        self.round += 1

    def save_state(self) -> Any:
        """JSON data: the clock, the values in flight and every atomic model's `save_state()`."""
        clock = (self.time, self.round, self._last, self._due, sorted(self._imminent))
        paths = sorted(self._atomics)
        states = [(path, self._atomics[path].save_state()) for path in paths]
        try:
            # First alone, so that an error names the sender.
            for _, origin, _, value in chain.from_iterable(self._in_flight.values()):
                capture(value, f"the value in flight from {origin}")
            *models, in_flight = capture_together([*states, ("a value in flight", self._in_flight)])
        except TypeError as error:
            raise ModelError(str(error)) from error
        return {
            "version": _STATE_VERSION,
            "clock": capture(clock),
            "in_flight": in_flight,
            "models": dict(zip(paths, models, strict=True)),
        }

    def restore_state(self, state: Any) -> None:
        if state["version"] not in (1, _STATE_VERSION):
            raise ModelError(
                f"the saved state has version {state['version']}; we read up to {_STATE_VERSION}"
            )
        if different := sorted(state["models"].keys() ^ self._atomics.keys()):
            raise ModelError(f"the saved state is of another model: only one of the two has {different}")
        shared = Unpacker()

        def rebuild(data: Any, name: str) -> Any:
            # Version 1 captured each model by itself.
            return (Unpacker() if state["version"] == 1 else shared).rebuild(data, name)

        try:
            models = {path: rebuild(state["models"][path], repr(path)) for path in sorted(self._atomics)}
            clock = Unpacker().rebuild(state["clock"])
            self._in_flight = rebuild(state["in_flight"], "a value in flight")
        except ValueError as error:
            raise ModelError(str(error)) from None
        self.time, self.round, self._last, self._due, imminent = clock
        self._imminent, self._arrivals = set(imminent), sorted(self._in_flight)
        self._rebuild_agenda()
        for path, atomic in self._atomics.items():
            atomic.restore_state(models[path])
            atomic.now = self.time if path in self._imminent else self._last[path]

    def _emit(self, path: str) -> None:
        atomic = self._atomics[path]
        atomic.now = self.time
        if not callable(atomic.output):
            raise ModelError(f"output of {path!r} must be a method; an attribute of that name hides it")
        outputs = atomic.output()
        if outputs is None:
            return
        if isinstance(outputs, dict) or not hasattr(outputs, "__iter__"):
            raise _malformed_output(path, outputs)
        for pair in outputs:
            if not isinstance(pair, tuple | list) or len(pair) != 2 or not isinstance(pair[0], Hashable):
                raise _malformed_output(path, outputs if isinstance(outputs, tuple | str) else pair)
            port, value = pair
            time = self.time
            if type(value) is At:
                time, value = value
                if not is_time(time) or not self.time <= time < math.inf:
                    raise ModelError(
                        f"{path!r} stamped an output on {port!r} with {time!r} at time {self.time}"
                    )
            routes = self._routes.get((path, port))
            if routes is None:
                require_port(atomic, port, "output")
            else:
                self._send(routes, f"{self._prefix}{path}.{port}", value, time)

    def _send(self, routes: list[tuple[str, str, float]], origin: str, value: Any, time: float) -> None:
        for target, port, delay in routes:
            arrival, copy = time + delay, snapshot(value)
            if not target:
                self._outputs.append(Output(arrival, port, copy, origin))
            elif arrival in self._in_flight:
                self._in_flight[arrival].append((port, origin, target, copy))
            else:
                self._in_flight[arrival] = [(port, origin, target, copy)]
                heappush(self._arrivals, arrival)

    def _take_bags(self) -> dict[str, Bag]:
        bags: dict[str, Bag] = {}
        if self._arrivals and self._arrivals[0] == self.time:
            for port, _, target, value in sorted(
                self._in_flight.pop(heappop(self._arrivals)), key=_BAG_ORDER
            ):
                bags.setdefault(target, {}).setdefault(port, []).append(value)
        return bags

    def _schedule(self, path: str) -> None:
        due = self._atomics[path].next_event_time()
        if not is_time(due):
            raise ModelError(f"next_event_time() of {path!r} must return a number, not {due!r}")
        if not due >= self.time:
            raise ModelError(f"{path!r} has a time advance of {due - self.time} at time {self.time}")
        if due != self._due[path]:
            self._due[path] = due
            if due != math.inf:
                heappush(self._agenda, (due, path))
            # A time-out that is put off again and again would otherwise leave an entry each time.
            if len(self._agenda) > 4 * len(self._due) + 64:
                self._rebuild_agenda()

    def _rebuild_agenda(self) -> None:
        self._agenda = [(due, path) for path, due in self._due.items() if due != math.inf]
        heapify(self._agenda)


def _check_methods(atomic: Atomic, path: str) -> None:
    for name in _TRANSITIONS:
        if inspect.isgeneratorfunction(getattr(atomic, name)):
            raise ModelError(f"{name}() of {path!r} yields, so it would never run; only output() sends")


def _malformed_output(path: str, given: object) -> ModelError:
    return ModelError(
        f"output() of {path!r} gave {reprlib.repr(given)}; it must yield pairs of a port and a value, "
        "or return a list of them"
    )
