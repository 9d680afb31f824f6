"""The lockstep table: interleaved runs of every contender, their medians, and the ratios that we want."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from statistics import median

from rti.bench.runs import Figures, Variant, run_ours
from rti.bench.targets import Target
from rti.bench.workload import BenchError, Report, Row, step_rate

ROWS = [Row(2, 1), Row(6, 5), Row(11, 5), Row(4, 100)]
IRREGULAR_ROWS = [Row(2, 5), *ROWS[1:]]
HELICS, OPENRTI, CPP, VARIANT, BASELINE = "helics", "openrti", "c++", "+variant", " baseline"

# Name: the federates' work and their transport.
PATHS = {
    "grpc": ("step", "grpc"),
    "fedpro": ("step", "fedpro"),
    "bulk": ("bulk", "lockstep"),
}
TRANSPORTS = ["lockstep", "grpc", "fedpro"]

# The faster of these paths, on this row, is wanted at so many times this peer.
_Wanted = list[tuple[tuple[str, ...], Row, float, str]]
_WANTED: _Wanted = [
    (("grpc",), Row(6, 5), 1.5, HELICS),
    (("grpc",), Row(11, 5), 3.5, HELICS),
    (("grpc",), Row(4, 100), 2.0, HELICS),
    (("fedpro",), Row(6, 5), 1.0, OPENRTI),
    (("fedpro",), Row(11, 5), 1.0, OPENRTI),
    (("grpc", "fedpro"), Row(2, 1), 0.5, OPENRTI),
    (("bulk",), Row(4, 100), 5.0, OPENRTI),
]
# About what OpenRTI makes of HELICS with its default coordinator.
_WANTED_WITHOUT_OPENRTI: _Wanted = [
    (("fedpro",), Row(6, 5), 4.4, HELICS),
    (("fedpro",), Row(11, 5), 5.0, HELICS),
]
# Times OpenRTI, on each of the irregular rows.
_WANTED_IRREGULAR = {
    "lockstep": (1.2, 1.75, 2.5, 4.0),
    "grpc": (0.4, 0.6, 1.0, 2.5),
    CPP: (0.2, 0.4, 0.5, 0.4),
}

Contender = Callable[[Row, float], list[Figures]]
"""Runs a row for about so many seconds, and returns every federate's report."""


@dataclass(frozen=True)
class Cell:
    row: Row
    contender: str
    rates: list[float]
    """Steps per second, a figure per run."""
    server_times: list[float] = field(default_factory=list)
    federate_times: list[float] = field(default_factory=list)
    """Microseconds of processor time per step, in the server and in all federates together.

    The server's is measured only with psutil installed.
    """

    @property
    def median(self) -> float:
        return median(self.rates)


def our_contenders(
    paths: Mapping[str, tuple[str, str]], variant: Variant | None = None, baseline: Path | None = None
) -> dict[str, Contender]:
    """`paths` gives each name its work and its transport."""
    contenders: dict[str, Contender] = {}
    for name, path in paths.items():
        contenders[name] = partial(run_ours, *path)
        if variant:
            contenders[name + VARIANT] = partial(run_ours, *path, variant=variant)
        if baseline:
            contenders[name + BASELINE] = partial(run_ours, *path, variant=Variant(baseline=baseline))
    return contenders


def measure(
    rows: Sequence[Row],
    contenders: Mapping[str, Contender],
    repeats: int,
    seconds: float,
    tell: Callable[[str], None],
) -> list[Cell]:
    cells = {(row, name): Cell(row, name, []) for row in rows for name in contenders}
    for number, (row, name) in enumerate(_interleave(rows, list(contenders), repeats), start=1):
        try:
            reports = [Report(**report) for report in contenders[name](row, seconds)]
            rate = step_rate(row, reports)
        except BenchError as error:
            raise BenchError(f"{name} at {row}: {error}") from None
        cell, per_step = cells[row, name], 1e6 / reports[0].steps
        cell.rates.append(rate)
        if reports[0].server_seconds:
            cell.server_times.append(reports[0].server_seconds * per_step)
        cell.federate_times.append(sum(report.processor_seconds for report in reports) * per_step)
        tell(f"[{number}/{len(cells) * repeats}] {row} {name}: {rate:,.1f} steps/s")
    return list(cells.values())


def _interleave(rows: Sequence[Row], names: list[str], repeats: int) -> Iterator[tuple[Row, str]]:
    """Rivals run back to back and take turns to go first, so that a slow minute hits them alike."""
    for repeat in range(repeats):
        first = repeat % len(names)
        for row in rows:
            for name in names[first:] + names[:first]:
                yield row, name


def compare(cells: Sequence[Cell], allowed_cost: float) -> list[Target]:
    """Every wanted ratio whose two sides were measured, and the cost of the variant in per cent."""
    medians = {(cell.row, cell.contender): cell.median for cell in cells}
    targets = []
    has_openrti = any(cell.contender == OPENRTI for cell in cells)
    for paths, row, wanted, peer in _WANTED + ([] if has_openrti else _WANTED_WITHOUT_OPENRTI):
        if ours := [(medians[row, path], path) for path in paths if (row, path) in medians]:
            rate, path = max(ours)
            targets += [
                Target.at_least(f"{row}: {path} / {rival.contender}", rate / rival.median, wanted)
                for rival in cells
                if rival.row == row and rival.contender.startswith(peer)
            ]
    for (row, name), rate in medians.items():
        if (row, name + VARIANT) in medians:
            cost = 100 * (1 - medians[row, name + VARIANT] / rate)
            targets.append(Target.at_most(f"{row}: % of {name} lost to the variant", cost, allowed_cost))
    return targets


def compare_irregular(cells: Sequence[Cell]) -> list[Target]:
    """Every wanted ratio to OpenRTI whose two sides were measured."""
    medians = {(cell.row, cell.contender): cell.median for cell in cells}
    return [
        Target.at_least(f"{row}: {name} / {OPENRTI}", medians[row, name] / medians[row, OPENRTI], wanted)
        for name, ratios in _WANTED_IRREGULAR.items()
        for row, wanted in zip(IRREGULAR_ROWS, ratios, strict=True)
        if (row, name) in medians and (row, OPENRTI) in medians
    ]
