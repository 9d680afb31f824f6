"""`rti demo gbads-experiment`."""

import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from dataclasses import asdict, dataclass, field, replace
from enum import StrEnum
from itertools import chain
from pathlib import Path
from typing import Annotated, Any

import typer

from federates.gbads.experiment import speed_up
from federates.gbads.experiment.accuracy import Agreement, compare_modes, vary_threshold
from federates.gbads.experiment.budget import compare_with_budget, traffic
from federates.gbads.experiment.capacity import measure_capacity
from federates.gbads.experiment.speed import Forecast, fit_costs, measure_speeds
from federates.gbads.experiment.trials import Runs
from federates.gbads.scenario import load_scenario, shipped_scenarios
from federates.gbads.settings import Mode, Settings
from rti.demos import CommandError, JsonFlag, launch_errors, print_json, require

_FULL_SIZE = 27
_SOME_GET_THROUGH = ["leaky", "layered"]
_CAPACITY_SIZES = [100, 200, 300, 500, 700, 1000]
_SECONDS_TO_FIT = 30
_NODE_COUNTS = [1, 3, 6, 11, 16, 24]
_LOAD_MILLISECONDS = 3.2
_NODES_PANEL = "The part 'nodes'"


class Part(StrEnum):
    AGREEMENT = "agreement"
    THRESHOLD = "threshold"
    CAPACITY = "capacity"
    SPEED = "speed"
    NODES = "nodes"
    BUDGET = "budget"


@dataclass(frozen=True)
class _Plan:
    folder: Path
    scenarios: list[str]
    base: Settings
    seeds: range
    sizes: list[int]
    thresholds: list[float]
    worker_counts: list[int]
    repeats: int
    runs: Runs = field(default_factory=Runs)
    capacity_sizes: list[int] = field(default_factory=list)


@dataclass(frozen=True)
class _Check:
    claim: str
    holds: bool


def experiment(
    folder: Annotated[Path, typer.Argument(help="Where the pictures go.", file_okay=False)] = Path(),
    part: Annotated[list[Part] | None, typer.Option(help="Run just this part; may be repeated.")] = None,
    seeds: Annotated[int, typer.Option(min=1, help="Seeds to compare.")] = 8,
    scenario: Annotated[
        list[str] | None,
        typer.Option(help="Compare this one; may be repeated. The thresholds get the first."),
    ] = None,
    fire_units: Annotated[
        list[int] | None, typer.Option(min=1, max=1000, help="Try this size for capacity; may be repeated.")
    ] = None,
    repeats: Annotated[int, typer.Option(min=1, help="Runs for each speed.")] = 1,
    nodes: Annotated[
        list[int] | None,
        typer.Option(
            min=1,
            max=100,
            help="Add this count to the folder's curve; may be repeated.",
            rich_help_panel=_NODES_PANEL,
        ),
    ] = None,
    load: Annotated[
        float,
        typer.Option(
            min=0,
            max=1000,
            metavar="MS",
            help="Work for each fire unit and frame.",
            rich_help_panel=_NODES_PANEL,
        ),
    ] = _LOAD_MILLISECONDS,
    computed: Annotated[
        bool,
        typer.Option(
            "--computed",
            help="Compute the load. Otherwise it is waited out, as an emulation.",
            rich_help_panel=_NODES_PANEL,
        ),
    ] = False,
    address: Annotated[
        str | None, typer.Option(help="Use this running RTI.", rich_help_panel=_NODES_PANEL)
    ] = None,
    on_node: Annotated[
        str,
        typer.Option(
            metavar="WORDS",
            help="What runs a command on node {}, such as 'ssh node{}'.",
            rich_help_panel=_NODES_PANEL,
        ),
    ] = "",
    network: Annotated[
        str | None,
        typer.Option(
            metavar="NAME", help="What to call that network in the picture.", rich_help_panel=_NODES_PANEL
        ),
    ] = None,
    quick: Annotated[bool, typer.Option("--quick", help="A small trial on the short scenario.")] = False,
    as_json: JsonFlag = False,
) -> None:
    """Compare the GBADS modes in kills, bytes, error and speed, and draw the results.

    Example: rti demo gbads-experiment figures --quick
    """
    require("matplotlib")
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError as error:
        raise CommandError(f"cannot write the pictures to {folder}: {error.strerror}") from None
    if quick:
        short = Settings(scenario=load_scenario("short"))
        plan = _Plan(folder, ["short"], short, range(1, 2), [2], [0.01, 10], [1, 2], 1)
    else:
        sizes, thresholds = [2, 12, _FULL_SIZE], [0.01, 0.1, 1, 3, 10, 100]
        plan = _Plan(
            folder,
            list(dict.fromkeys([*_SOME_GET_THROUGH, *shipped_scenarios()])),
            Settings(),
            range(1, seeds + 1),
            sizes,
            thresholds,
            [2, 4, 6],
            repeats,
        )
    sizes_to_try = fire_units or ([5] if quick else _CAPACITY_SIZES)
    plan = replace(plan, scenarios=scenario or plan.scenarios, capacity_sizes=sizes_to_try)
    if on_node and not address:
        raise CommandError("--on-node needs the --address of an RTI that every node can reach")
    network = network or ("a network" if on_node else "loopback")
    cluster = speed_up.Cluster(load / 1000, computed, 1 if quick else 4, address, on_node.split(), network)
    node_counts = nodes or ([1, 3] if quick else _NODE_COUNTS)
    steps: dict[Part, Callable[[_Plan], Iterator[Any]]] = {
        Part.CAPACITY: _capacity,
        Part.AGREEMENT: _agreement,
        Part.THRESHOLD: _threshold,
        Part.SPEED: _speed,
        Part.NODES: lambda plan: chain(
            _nodes(plan.folder, cluster, node_counts, adding=bool(nodes)),
            _costs(plan) if as_json and not nodes else (),
        ),
        Part.BUDGET: _budget,
    }
    report: dict[str, list[dict[str, Any]]] = {}
    checks: list[dict[str, Any]] = []
    for name in dict.fromkeys(part or Part):
        print(f"running the part '{name}'...", file=sys.stderr, flush=True)
        tables: dict[str, list[dict[str, Any]]] = {}
        started = time.monotonic()
        with launch_errors("gbads"):
            for finding in steps[name](plan):
                table = {Forecast: "forecast", speed_up.SpeedUpPoint: "speed_up"}.get(type(finding), name)
                (checks if isinstance(finding, _Check) else tables.setdefault(table, [])).append(
                    asdict(finding)
                )
        print(f"that took {time.monotonic() - started:.0f} s", file=sys.stderr, flush=True)
        report |= tables
        if not as_json:
            print(*map(_table, tables.values()), sep="\n\n", end="\n\n", flush=True)
    if as_json:
        print_json(report | {"checks": checks})
    else:
        print(*(f"{'holds' if it['holds'] else 'FAILS'}  {it['claim']}" for it in checks), sep="\n")
    if failed := [check["claim"] for check in checks if not check["holds"]]:
        raise CommandError(f"not all holds: {'; '.join(failed)}")


def _agreement(plan: _Plan) -> Iterator[Any]:
    for name in plan.scenarios:
        yield (found := compare_modes(name, plan.seeds, plan.runs))
        for claim, holds in _claims_of_agreement(found).items():
            yield _Check(f"{name}: {claim}", holds)


def _claims_of_agreement(it: Agreement) -> dict[str, bool]:
    """A round that passes within the threshold of a target's edge may change an event, so a few seeds can part."""
    share, seeds, same_kills = it.hybrid_bytes / it.discrete_bytes, it.seeds, it.seeds - len(it.other_kills)
    claims = {
        "discrete gives the digest of single": it.discrete_digest_equal,
        "hybrid gives one digest on threads and as processes": it.threads_digest_equal,
        "each seed gives another run": it.different_runs == seeds,
        f"no position is out by more than the threshold ({it.worst_error:.3g} m)": it.worst_error
        <= it.threshold,
        f"each event arrives once, in its frame ({it.wrong_events} wrong)": it.events > 0 == it.wrong_events,
        f"each sample of a track arrives ({it.wrong_tracks} wrong)": it.tracks > 0 == it.wrong_tracks,
        f"hybrid gives the kills of single in 90% of seeds ({same_kills} of {seeds})": same_kills
        >= 0.9 * seeds,
        f"and all its events in 75% ({it.same_events} of {seeds})": it.same_events >= 0.75 * seeds,
        f"hybrid sends at most 10% of discrete's bytes ({share:.1%})": share <= 0.1,
        "some rounds hit and some miss": 0 < it.hits < it.rounds,
    }
    if it.scenario in _SOME_GET_THROUGH:
        claims["some targets are killed and some get through"] = min(it.kills, it.arrivals) > 0
    return claims


def _threshold(plan: _Plan) -> Iterator[Any]:
    from federates.gbads.experiment.figures import draw_thresholds

    base = Settings(scenario=load_scenario(plan.scenarios[0]))
    yield from (points := vary_threshold(base.changed(workers=1), plan.thresholds, plan.seeds))
    yield _Check("no error exceeds its threshold", all(it.worst_error <= it.threshold for it in points))
    finest, coarsest = points[0], points[-1]
    yield _Check(
        "the finest threshold keeps the events of single in 75% of seeds", finest.same_events >= 0.75
    )
    if plan.scenarios[0] in _SOME_GET_THROUGH:
        yield _Check("the coarsest changes the kills in some seed", coarsest.same_kills < 1)
    discrete = plan.runs(base.changed(mode=Mode.DISCRETE))
    draw_thresholds(plan.folder / "gbads-threshold.png", points, discrete.state_bytes)


def _capacity(plan: _Plan) -> Iterator[Any]:
    for point in measure_capacity(Settings(scenario=load_scenario("short")), plan.capacity_sizes):
        yield point
        fights = 2 * point.units_firing >= point.fire_units
        yield _Check(f"most of {point.fire_units} fire units fire ({point.units_firing})", fights)


def _speed(plan: _Plan) -> Iterator[Any]:
    from federates.gbads.experiment.figures import draw_speeds

    yield from (points := measure_speeds(plan.base, plan.sizes, plan.repeats, plan.runs))
    draw_speeds(plan.folder / "gbads-speed.png", points)
    exact = {(point.fire_units, point.digest) for point in points if point.mode is not Mode.HYBRID}
    yield _Check("discrete gives the digest of single at every size", len(exact) == len(plan.sizes))
    if full := {point.mode: point.times_real_time for point in points if point.fire_units == _FULL_SIZE}:
        speed, gain = full[Mode.HYBRID], full[Mode.HYBRID] / full[Mode.DISCRETE]
        yield _Check(f"hybrid runs {_FULL_SIZE} fire units in real time ({speed:.1f} times)", speed >= 1)
        yield _Check(f"there it is at least 5 times as fast as discrete ({gain:.1f} times)", gain >= 5)


def _nodes(folder: Path, cluster: speed_up.Cluster, counts: list[int], *, adding: bool) -> Iterator[Any]:
    from federates.gbads.experiment.figures import draw_speed_ups

    file, points = folder / "gbads-nodes.csv", list[speed_up.SpeedUpPoint]()
    try:
        kept = speed_up.read_points(file) if adding and file.exists() else []
    except ValueError:
        raise CommandError(f"{file} does not hold this experiment's points; move it away") from None
    for count in dict.fromkeys(counts):
        points += speed_up.measure(cluster, count)
        kept = speed_up.write_points(file, kept + points)
    draw_speed_ups(folder / "gbads-nodes.png", kept)
    yield from sorted(points, key=lambda point: point.workload)
    for claim, holds in speed_up.claims(points).items():
        yield _Check(claim, holds)


def _budget(plan: _Plan) -> Iterator[Any]:
    from federates.gbads.experiment.figures import draw_budgets

    yield from (points := compare_with_budget(traffic(100, 100, seed=1), [1, 2, 5], [0, 0.1, 0.3]))
    draw_budgets(plan.folder / "gbads-budget.png", points)
    within = all(it.budget_bytes_per_second <= it.fixed_bytes_per_second for it in points)
    yield _Check("the budget sends no more than the fixed threshold", within)
    worst = max(it.budget_mean_error / it.fixed_mean_error for it in points)
    yield _Check(f"and its mean error is less (at most {worst:.0%} of it)", worst < 1)


def _costs(plan: _Plan) -> Iterator[Any]:
    """The tables `nodes` and `forecast` of --json, which scripts may read."""
    scenario = plan.base.scenario
    opening = scenario.model_copy(update={"seconds": min(scenario.seconds, _SECONDS_TO_FIT)})
    settings = plan.base.changed(scenario=opening, fire_units=plan.sizes[-1])
    yield from (models := fit_costs(settings, plan.worker_counts))
    yield from (model.forecast() for model in models)
    yield _Check("no digest depends on the workers", all(model.digests == 1 for model in models))


def _table(rows: list[dict[str, Any]]) -> str:
    cells = [[*rows[0]]]
    cells += [[f"{it:.3g}" if isinstance(it, float) else str(it) for it in row.values()] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in cells)
