"""How cost grows: each part measures some curves, and holds them against what the project wants."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from statistics import median
from typing import TypeVar

from rti.bench.runs import Figures, run_ours, run_processes
from rti.bench.table import Contender, measure, our_contenders
from rti.bench.targets import Target
from rti.bench.workload import Row
from rti.launch import Federate, Server

Point = TypeVar("Point", int, str)

_TRANSPORT = "transport"
_STREAMED_OBJECTS = 100
# What still counts as flat: caches hold less of a larger population, and allocators keep a little slack.
_FLAT_COST = 1.5
_FLAT_MEGABYTES = 1.0
_OBJECT_BYTES = 1000
_REGION_COST = 2.0


@dataclass(frozen=True)
class Plan:
    federates: Sequence[int] = (2, 5, 10, 20, 50, 100, 200)
    kernel_federates: Sequence[int] = (10, 30, 100, 300, 1_000)
    objects: Sequence[int] = (10_000, 100_000)
    regions: Sequence[int] = (1_000, 10_000)
    steps: int = 1_000_000
    transports: Sequence[str] = ("grpc", "fedpro", "lockstep")
    baseline: Path | None = None
    repeats: int = 3
    seconds: float = 2.0
    tell: Callable[[str], None] = field(default=lambda _: None)


@dataclass(frozen=True)
class Chart:
    title: str
    x_label: str
    unit: str
    x: Sequence[int] | Sequence[str]
    series: dict[str, list[float]]
    logarithmic: bool = False


Findings = tuple[list[Chart], list[Target]]


def _medians(
    plan: Plan, label: str, points: Sequence[Point], measure_at: Callable[[Point], Mapping[str, float]]
) -> dict[str, list[float]]:
    """For each figure, its median at each point. The points are interleaved."""
    runs: list[list[Mapping[str, float]]] = [[] for _ in points]
    for repeat in range(plan.repeats):
        for point, figures in zip(points, runs, strict=True):
            plan.tell(f"{label}: {point}, run {repeat + 1} of {plan.repeats}")
            figures.append(measure_at(point))
    return {name: [median(run[name] for run in figures) for figures in runs] for name in runs[0][0]}


def _probe(name: str, size: int) -> Figures:
    program = Federate(module="rti.bench.probes", arguments=[name, str(size)])
    # An address keeps the launcher from starting a server, which a probe has no use for.
    server = Server(address="memory://bench")
    return run_processes({name: program}, patience=600 + size / 200, beside={}, server=server)[0]


def _ratios(series: Mapping[str, list[float]], sizes: Sequence[int], what: str, most: float) -> list[Target]:
    """The cost at the largest size over that at the smallest."""
    return [
        Target.at_most(f"{what}, {name}: {sizes[-1]:,} / {sizes[0]:,}", costs[-1] / costs[0], most)
        for name, costs in series.items()
        if len(sizes) > 1
    ]


def _contenders(plan: Plan, work: str) -> dict[str, Contender]:
    paths = {transport: (work, transport) for transport in plan.transports}
    return our_contenders(paths, baseline=plan.baseline)


def _latency(plan: Plan) -> Findings:
    runs = _contenders(plan, "volley")
    series = _medians(plan, "latency", list(runs), lambda name: runs[name](Row(2, 1), plan.seconds)[1])
    return [Chart("One-way latency", _TRANSPORT, "microseconds", list(runs), series)], []


def _throughput(plan: Plan) -> Findings:
    row, runs = Row(2, _STREAMED_OBJECTS), _contenders(plan, "stream")
    series = _medians(plan, "throughput", list(runs), lambda name: runs[name](row, plan.seconds)[0])
    return [Chart("Receive-order throughput", _TRANSPORT, "updates per second", list(runs), series)], []


def _federates(plan: Plan) -> Findings:
    rows, runs = [Row(count, 1) for count in plan.federates], _contenders(plan, "step")
    cells = measure(rows, runs, plan.repeats, plan.seconds, plan.tell)
    steps = {name: [cell.median for cell in cells if cell.contender == name] for name in runs}
    updates = {
        name: [rate * count * (count - 1) for rate, count in zip(rates, plan.federates, strict=True)]
        for name, rates in steps.items()
    }
    return [
        Chart("Step rate, all to all", "federates", "steps per second", plan.federates, steps, True),
        Chart("Deliveries, all to all", "federates", "updates per second", plan.federates, updates, True),
    ], []


def _grants(plan: Plan) -> Findings:
    sizes = plan.kernel_federates
    series = _medians(plan, "grants", sizes, lambda size: _probe("grants", size))
    chart = Chart("Kernel time per grant", "federates", "microseconds", sizes, series, True)
    return [chart], _ratios(series, sizes, "time per grant", math.log(sizes[-1]) / math.log(sizes[0]))


def _objects(plan: Plan) -> Findings:
    def through_transport(size: int) -> dict[str, float]:
        owner, subscriber = run_ours("populate", plan.transports[0], Row(2, size), plan.seconds)
        return {
            "time": 1e6 * subscriber["seconds"] / size,
            "owner's process": owner["bytes"] / size,
            "subscriber's process": subscriber["bytes"] / size,
        }

    sizes = plan.objects
    times = _medians(plan, "objects in the kernel", sizes, lambda size: _probe("objects", size))
    memory = {"kernel": times.pop("bytes"), **_medians(plan, "objects end to end", sizes, through_transport)}
    times[f"end to end by {plan.transports[0]}"] = memory.pop("time")
    return [
        Chart("Time per object of ten attributes", "objects", "microseconds", sizes, times, True),
        Chart("Memory per object of ten attributes", "objects", "bytes", sizes, memory, True),
    ], [
        *_ratios(times, sizes, "time per object", _FLAT_COST),
        Target.at_most("kernel bytes per object", max(memory["kernel"]), _OBJECT_BYTES),
    ]


def _regions(plan: Plan) -> Findings:
    series = _medians(plan, "regions", plan.regions, lambda size: _probe("regions", size))
    chart = Chart("Kernel time per move", "regions", "microseconds", plan.regions, series, True)
    return [chart], _ratios(series, plan.regions, "time per move", _REGION_COST)


def _memory(plan: Plan) -> Findings:
    plan.tell(f"memory: {plan.steps:,} steps")
    samples = _probe("memory", plan.steps)
    steps, megabytes = [int(step) for step in samples], [size / 1e6 for size in samples.values()]
    chart = Chart("Memory over a long run", "steps", "megabytes", steps, {"kernel and SDK": megabytes})
    claim = f"megabytes gained from step {steps[0]:,} to {steps[-1]:,}"
    return [chart], [Target.at_most(claim, max(megabytes) - megabytes[0], _FLAT_MEGABYTES)]


PARTS = {
    "latency": _latency,
    "throughput": _throughput,
    "federates": _federates,
    "grants": _grants,
    "objects": _objects,
    "regions": _regions,
    "memory": _memory,
}


def measure_growth(parts: Iterable[str], plan: Plan) -> Findings:
    findings = [PARTS[part](plan) for part in parts]
    return (
        [chart for charts, _ in findings for chart in charts],
        [target for _, targets in findings for target in targets],
    )
