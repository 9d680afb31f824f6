"""What a short run shows of a federation's models, and what a grouping of them would cost."""

import inspect
import time
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

MESSAGE_BYTES = 40
"""What a message is taken to cost beside its values."""


class Flow(NamedTuple):
    """An output. It is delivered once to each other federate that holds a reader."""

    source: str
    readers: frozenset[str]
    size: int


class Cost(NamedTuple):
    busiest_seconds: float
    traffic_bytes: int
    lookahead: float | None
    """None if nothing crosses."""


@dataclass
class Profile:
    homes: dict[str, str]
    """The federate in which each model runs now."""
    seconds: defaultdict[str, float] = field(default_factory=lambda: defaultdict(float))
    flows: list[Flow] = field(default_factory=list)
    delays: list[tuple[str, str, float]] = field(default_factory=list)
    together: list[tuple[str, str]] = field(default_factory=list)
    apart: list[tuple[str, str]] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    def keep_relation(self, first: str, second: str) -> None:
        """For two models whose results depend on whether they share a federate."""
        (self.together if self.homes[first] == self.homes[second] else self.apart).append((first, second))

    def loads(self, homes: Mapping[str, str]) -> dict[str, float]:
        loads = dict.fromkeys(homes.values(), 0.0)
        for model, home in homes.items():
            loads[home] += self.seconds[model]
        return loads

    def cost(self, homes: Mapping[str, str]) -> Cost:
        traffic = sum(
            flow.size * len({homes[reader] for reader in flow.readers} - {homes[flow.source]})
            for flow in self.flows
        )
        crossing = (delay for source, target, delay in self.delays if homes[source] != homes[target])
        return Cost(max(self.loads(homes).values()), traffic, min(crossing, default=None))

    def time_methods(self, model: object, methods: Iterable[str], name: str) -> None:
        """From now on, the processor time of these methods counts for `name`."""
        is_running = False

        def timed(method: Callable[..., Any]) -> Callable[..., Any]:
            def call(*arguments: Any) -> Any:
                nonlocal is_running
                if is_running:  # One transition may call another.
                    return method(*arguments)
                is_running, started = True, time.process_time()
                result = method(*arguments)
                result = list(result) if inspect.isgenerator(result) else result
                self.seconds[name] += time.process_time() - started
                is_running = False
                return result

            return call

        for method in methods:
            vars(model)[method] = timed(getattr(model, method))


def members(homes: Mapping[str, str]) -> dict[str, list[str]]:
    groups: dict[str, list[str]] = {}
    for model, home in homes.items():
        groups.setdefault(home, []).append(model)
    return groups
