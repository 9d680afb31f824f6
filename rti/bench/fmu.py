"""The cost of one step of an SSP system: under `rti run`, in a plain FMPy loop, and in libcosim."""

import math
import multiprocessing
import os
import statistics
import tempfile
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path
from time import perf_counter
from typing import Any, TypeVar

from rti import launch
from rti.bench.workload import BenchError
from rti.fmi.archive import open_archive
from rti.fmi.errors import FmuError
from rti.fmi.samples.cruise import build_cruise_system
from rti.fmi.ssp.system import Member, System
from rti.fmi.units import UNCHANGED
from rti.launch.variations import read_federation, varied
from rti.userfiles import UserFileError

LOOP, TOGETHER, APART, LIBCOSIM = "FMPy loop", "one federate", "a federate each", "libcosimpy"

_SHORT_RUN = 10
_FEWER = 100
"""Those that wake another process or thread in each step are given this many times fewer steps."""
_AGREEMENT = 1e-9

_Result = TypeVar("_Result")
Outputs = list[dict[str, float]]


@dataclass(frozen=True)
class Costs:
    microseconds: dict[str, float]
    """For one step of the whole system."""
    largest_difference: float
    """Between our outputs and the loop's, relative to their size where that is above 1."""


def measure_system(file: Path | None, step: float | None, steps: int, repeats: int) -> Costs:
    """With no file, it measures the sample system."""
    try:
        with tempfile.TemporaryDirectory(prefix="rti-bench-") as folder:
            return _measure(file or build_cruise_system(Path(folder)), step, steps, repeats)
    except (FmuError, launch.LaunchError, UserFileError) as error:
        raise BenchError(str(error)) from None


def _measure(file: Path, step: float | None, steps: int, repeats: int) -> Costs:
    system = System(file)
    step = step or system.step or next(iter(system.members.values())).description.step
    if not step:
        raise BenchError(f"{file} suggests no step; give --step")
    if any(len(names) > 1 for names in system.members):
        raise BenchError("the plain loop takes a system with no subsystems")
    differences, fewer = [], max(1, steps // _FEWER)

    def ours(count: int, apart: bool) -> float:
        (short, _), (long, outputs) = (
            _run(file, step, length, apart) for length in (_SHORT_RUN, _SHORT_RUN + count)
        )
        differences.append(
            _difference(outputs, _in_a_process(_plain_loop, file, step, _SHORT_RUN + count)[1])
        )
        return (long - short) / count

    contenders: dict[str, Callable[[], float]] = {
        LOOP: lambda: _in_a_process(_plain_loop, file, step, steps)[0] / steps,
        TOGETHER: lambda: ours(steps, apart=False),
        APART: lambda: ours(fewer, apart=True),
    }
    if find_spec("libcosimpy") and all(member.description.version == 2 for member in system.members.values()):
        contenders[LIBCOSIM] = lambda: _in_a_process(_libcosim, file, step, fewer) / fewer
    # In turns, so that a change in the machine's load falls on all.
    rounds = [{name: contender() for name, contender in contenders.items()} for _ in range(repeats)]
    if not (worst := max(differences)) <= _AGREEMENT:
        raise BenchError(f"our outputs differ from the plain loop's by {worst:.1e}")
    return Costs({name: 1e6 * statistics.median(each[name] for each in rounds) for name in contenders}, worst)


def _run(file: Path, step: float, steps: int, apart: bool) -> tuple[float, Outputs]:
    data = read_federation(file)
    [components] = (federate["components"] for federate in data["federates"].values())
    if apart:
        data["federates"] = {name: {"components": {name: each}} for name, each in components.items()}
    data["rti"] = {"fedpro": "off", "console": "off"}
    outcome = launch.run(varied(data, file, {"step": step, "until": steps * step}, None), on_log=None)
    results = {name: outputs for federate in outcome.results.values() for name, outputs in federate.items()}
    return outcome.wall_seconds, [results[name] for name in components]


def _difference(ours: Outputs, theirs: Outputs) -> float:
    pairs = [
        (mine[name], value) for mine, each in zip(ours, theirs, strict=True) for name, value in each.items()
    ]
    gaps = [abs(mine - value) / max(1.0, abs(value)) for mine, value in pairs]
    return math.inf if any(map(math.isnan, gaps)) else max(gaps, default=0.0)


def _in_a_process(
    loop: Callable[[Path, float, int], _Result], file: Path, step: float, steps: int
) -> _Result:
    """FMUs may crash, and print whatever they like."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn"), _discard_output) as pool:
        try:
            return pool.submit(loop, file, step, steps).result()
        except Exception as error:  # FMPy raises plain exceptions.
            raise BenchError(f"the comparison could not be run: {error}") from None


def _discard_output() -> None:
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)


def _plain_loop(file: Path, step: float, steps: int) -> tuple[float, Outputs]:
    """The loop that an FMPy user writes: one get and one set for each pair of FMUs, then each FMU's step."""
    system = System(file)
    with tempfile.TemporaryDirectory(prefix="rti-bench-", ignore_cleanup_errors=True) as folder:
        slaves = {
            names: _instantiate(member, Path(folder, str(number)), system.start, (steps + 1) * step)
            for number, (names, member) in enumerate(system.members.items())
        }
        pairs: dict[tuple[Any, ...], list[Any]] = {}
        for source, target, change in system.wires:
            sent, taken = (
                system.members[end[:-1]].description.variables[end[-1]] for end in (source, target)
            )
            if sent.shape or not {sent.type, taken.type} <= {"Real", "Float64"}:
                raise BenchError("the plain loop takes wires that carry one double each")
            pairs.setdefault((source[:-1], target[:-1]), []).append((sent.reference, taken.reference, change))
        reads, writes = [], []
        for (source, target), wires in pairs.items():
            outputs, inputs, changes = map(list, zip(*wires, strict=True))
            reads.append((_real_access(slaves[source], "get"), outputs))
            writes.append(
                (
                    _real_access(slaves[target], "set"),
                    inputs,
                    None if set(changes) == {UNCHANGED} else changes,
                )
            )
        start, started = system.start, perf_counter()
        for number in range(steps):
            read = [get(outputs) for get, outputs in reads]
            for (put, inputs, scales), values in zip(writes, read):  # noqa: B905 (a keyword would slow the loop)
                put(inputs, [k * value + c for (k, c), value in zip(scales, values)] if scales else values)  # noqa: B905
            for slave in slaves.values():
                slave.doStep(start + number * step, step)
        seconds = perf_counter() - started
        results = [_real_outputs(slaves[names], member) for names, member in system.members.items()]
        for slave in slaves.values():
            slave.terminate()
            slave.freeInstance()
    return seconds, results


def _instantiate(member: Member, folder: Path, start: float, length: float) -> Any:
    from fmpy import instantiate_fmu, read_model_description
    from fmpy.simulation import apply_start_values

    description = member.description
    description.check_platform()
    with open_archive(description.path) as archive:
        archive.unpack(folder)
    model = read_model_description(folder, validate=False)
    slave = instantiate_fmu(str(folder), model, "CoSimulation")
    apply_start_values(slave, model, member.start_values)
    experiment = {"tolerance": description.tolerance, "startTime": start, "stopTime": start + length}
    if description.version == 2:
        slave.setupExperiment(**experiment)
    slave.enterInitializationMode(**(experiment if description.version == 3 else {}))
    slave.exitInitializationMode()
    return slave


def _real_access(slave: Any, verb: str) -> Any:
    return getattr(slave, f"{verb}Real", None) or getattr(slave, f"{verb}Float64")


def _real_outputs(slave: Any, member: Member) -> dict[str, float]:
    return {
        name: _real_access(slave, "get")([variable.reference])[0]
        for name, variable in member.description.variables.items()
        if variable.causality == "output" and variable.type in ("Real", "Float64") and not variable.shape
    }


def _libcosim(file: Path, step: float, steps: int) -> float:
    from libcosimpy.CosimExecution import CosimExecution
    from libcosimpy.CosimLogging import CosimLogLevel, log_output_level

    log_output_level(CosimLogLevel.ERROR)
    execution = CosimExecution.from_ssp_file(str(file), step_size=round(step * 1e9))
    execution.step()
    started = perf_counter()
    if not execution.step(steps):
        raise BenchError(f"libcosim could not run {file}")
    return perf_counter() - started
