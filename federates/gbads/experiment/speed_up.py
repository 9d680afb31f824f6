"""Speed-up against nodes, measured. As in the papers, the workload grows with the nodes, to stay near real time."""

import csv
import time
from collections.abc import Iterable, Sequence
from dataclasses import astuple, dataclass, fields, replace
from pathlib import Path
from typing import Any

from pydantic import TypeAdapter

from federates.gbads import layout
from federates.gbads.experiment.load import SYNTHETIC_PER_NODE, SYNTHETIC_SECONDS
from federates.gbads.experiment.node import FEDERATION, SYNTHETIC, Trial
from federates.gbads.results import digest
from federates.gbads.scenario import FRAME_SECONDS, frames
from federates.gbads.settings import Mode
from rti import launch
from rti.modeling.dtss import Model, Simulation

PAPERS_CEILING = 4
PAPERS_NODES, PAPERS_SPEED_UP = 11, 9.5
TABLE_I = {1: 1.42, 2: 1.32, 3: 1.26, 4: 1.17, 5: 1.10, 6: 1.02}
"""The dissertation's speeds for seven synthetic models a node, in times real time."""
EMULATED, COMPUTED = "emulated", "computed"


@dataclass(frozen=True)
class Cluster:
    """Where the nodes are, and their load."""

    load_seconds: float
    computed: bool
    seconds: float
    address: str | None = None
    prefix: Sequence[str] = ()
    """The words that run a command on a node. `{}` stands for its number."""
    network: str = "loopback"


@dataclass(frozen=True)
class SpeedUpPoint:
    workload: str
    load: str
    network: str
    nodes: int
    size: int
    """Fire units, or synthetic models."""
    load_milliseconds: float
    speed_up: float
    times_real_time: float
    busy_cores: float
    """The federates' processor time, over the wall time. The RTI's is not included."""
    is_right: bool
    """Whether the timeline is that of one process, or every synthetic issue was read in the next frame."""


def measure(cluster: Cluster, nodes: int) -> list[SpeedUpPoint]:
    points = measure_battery(cluster, nodes)
    if nodes in TABLE_I:
        points.append(measure_synthetic(cluster, nodes))
    if nodes == PAPERS_NODES and not cluster.computed:
        # Emulated nodes queue for this host's cores. That costs a fixed time, which a heavier load shows up.
        heavier = replace(cluster, load_seconds=3 * cluster.load_seconds)
        points += measure_battery(heavier, nodes, [Mode.HYBRID])
    return points


def measure_battery(
    cluster: Cluster, nodes: int, modes: Sequence[Mode] = (Mode.DISCRETE, Mode.HYBRID)
) -> list[SpeedUpPoint]:
    """Each node runs a worker, and the last also the targets and the command post. One node needs no RTI."""
    trial = Trial(Mode.SINGLE, nodes, cluster.seconds, cluster.load_seconds, cluster.computed)
    unit_seconds = frames(trial.seconds) * trial.load_seconds
    alone = _in_one_process(trial, [])
    # Run for real, this would take as many times longer as there are nodes. The point for one node checks the sum.
    one_node = alone["wall_seconds"] + trial.units * unit_seconds
    homes = {name: node for node, name in enumerate(layout.worker_names(nodes), 1)}
    homes |= {"targets": nodes, "command": nodes}
    loaded = {"command": _in_one_process(trial, trial.loads(0))} if nodes == 1 else None
    points = []
    for mode in modes:
        federated = replace(trial, workload=mode.value)
        reports = loaded or _run(cluster, federated, homes)
        wall = _wall_seconds(reports)
        if not cluster.computed and not loaded:
            # Here the last node's processes work during each other's waits. On one processor they could not.
            shared = sum(report["cpu_seconds"] for name, report in reports.items() if homes[name] == nodes)
            wall = max(wall, shared + len(trial.loads(nodes - 1)) * unit_seconds)
        # Hybrid may differ by design. The agreement part says how far.
        is_right = mode is Mode.HYBRID or reports["command"]["digest"] == alone["digest"]
        points.append(_point(cluster, federated, trial.units, one_node, wall, reports, is_right))
    return points


def measure_synthetic(cluster: Cluster, nodes: int) -> SpeedUpPoint:
    """Every node runs seven models."""
    trial = Trial(SYNTHETIC, nodes, cluster.seconds / 2, SYNTHETIC_SECONDS, cluster.computed)
    models, steps = SYNTHETIC_PER_NODE * nodes, frames(trial.seconds)
    reports = _run(cluster, trial, {f"node-{node}": node for node in range(1, nodes + 1)})
    is_right = sum(report["issues_read"] for report in reports.values()) == models**2 * (steps - 1)
    one_node = models * steps * SYNTHETIC_SECONDS
    return _point(cluster, trial, models, one_node, _wall_seconds(reports), reports, is_right)


def claims(points: Sequence[SpeedUpPoint]) -> dict[str, bool]:
    """What these points should show, and whether each holds."""
    found = {
        "discrete gives the digest of single, and no synthetic issue is missed": all(
            it.is_right for it in points
        )
    }
    if hybrid := [it for it in points if (it.workload, it.nodes) == (Mode.HYBRID, PAPERS_NODES)]:
        figures = ", ".join(f"{it.speed_up:.2f} with {it.load_milliseconds:g} ms {it.load}" for it in hybrid)
        claim = f"with enough load, hybrid reaches {PAPERS_SPEED_UP} on {PAPERS_NODES} nodes ({figures})"
        found[claim] = max(it.speed_up for it in hybrid) >= PAPERS_SPEED_UP
    return found


def _in_one_process(trial: Trial, loads: list[Model]) -> dict[str, Any]:
    settings = trial.settings()
    battery = settings.battery()
    simulation = Simulation([*battery.models, *loads], seed=settings.seed, frame_seconds=FRAME_SECONDS)
    started, processor = time.perf_counter(), time.process_time()
    simulation.run(frames(trial.seconds))
    processor = time.process_time() - processor
    # Without a load nothing waits, so any further wall time is other programs', and would flatter the speed-up.
    wall = time.perf_counter() - started if loads else processor
    return {"wall_seconds": wall, "cpu_seconds": processor, "digest": digest(battery.log.timeline)}


def _run(cluster: Cluster, trial: Trial, homes: dict[str, int]) -> dict[str, dict[str, Any]]:
    program = ["{{python}}", "-P", "-m", "federates.gbads.experiment.node", "{{name}}", "{{address}}"]
    federates = {
        name: launch.Federate(
            command=[*(word.replace("{}", str(node)) for word in cluster.prefix), *program, *trial.words()],
            door="lockstep",
            prints_json=True,
        )
        for name, node in homes.items()
    }
    server = launch.Server(console="off", options=["--log-level", "warning"])
    federation = launch.Federation(name=FEDERATION, hold=False, rti=server, federates=federates)
    return launch.run(federation, address=cluster.address, on_log=None).results


def _wall_seconds(reports: dict[str, dict[str, Any]]) -> float:
    return max(float(report["wall_seconds"]) for report in reports.values())


def _point(
    cluster: Cluster,
    trial: Trial,
    size: int,
    one_node: float,
    wall: float,
    reports: dict[str, dict[str, Any]],
    is_right: bool,
) -> SpeedUpPoint:
    return SpeedUpPoint(
        workload=trial.workload,
        load=COMPUTED if cluster.computed else EMULATED,
        network=cluster.network,
        nodes=trial.workers,
        size=size,
        load_milliseconds=round(trial.load_seconds * 1000, 6),
        speed_up=one_node / wall,
        times_real_time=trial.seconds / wall,
        busy_cores=sum(report["cpu_seconds"] for report in reports.values()) / wall,
        is_right=is_right,
    )


def read_points(file: Path) -> list[SpeedUpPoint]:
    """Raises ValueError if the file holds anything else."""
    with file.open(newline="", encoding="utf-8-sig") as lines:
        return TypeAdapter(list[SpeedUpPoint]).validate_python(list(csv.DictReader(lines)))


def write_points(file: Path, points: Iterable[SpeedUpPoint]) -> list[SpeedUpPoint]:
    """Of the points that measure the same thing, it keeps the last. Returns those kept."""
    latest = {(it.workload, it.load, it.network, it.load_milliseconds, it.nodes): it for it in points}
    kept = [latest[key] for key in sorted(latest)]
    with file.open("w", newline="", encoding="utf-8") as lines:
        rows = ([round(it, 4) if isinstance(it, float) else it for it in astuple(point)] for point in kept)
        csv.writer(lines, lineterminator="\n").writerows([[it.name for it in fields(SpeedUpPoint)], *rows])
    return kept
