"""The lockstep table: interleaved runs of every contender, their medians, and the ratios that we want."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from statistics import median

from rti.bench.runs import Figures, Variant, run_ours
from rti.bench.targets import Target
from rti.bench.workload import BenchError, Report, Row, step_rate

ROWS = [Row(2, 1), Row(6, 5), Row(11, 5), Row(4, 100)]
HELICS, OPENRTI, VARIANT = "helics", "openrti", "+variant"

# Name: the federates' work and their transport.
PATHS = {
    "grpc": ("step", "grpc"),
    "fedpro": ("step", "fedpro"),
    "bulk": ("bulk", "lockstep"),
}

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

Contender = Callable[[Row, float], list[Figures]]
"""Runs a row for about so many seconds, and returns every federate's report."""


@dataclass(frozen=True)
class Cell:
    row: Row
    contender: str
    rates: list[float]
    """Steps per second, a figure per run."""

    @property
    def median(self) -> float:
        return median(self.rates)


def our_contenders(paths: Sequence[str], variant: Variant | None = None) -> dict[str, Contender]:
    contenders: dict[str, Contender] = {}
    for path in paths:
        contenders[path] = partial(run_ours, *PATHS[path])
        if variant:
            contenders[path + VARIANT] = partial(run_ours, *PATHS[path], variant=variant)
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
            rate = step_rate(row, [Report(**report) for report in contenders[name](row, seconds)])
        except BenchError as error:
            raise BenchError(f"{name} at {row}: {error}") from None
        cells[row, name].rates.append(rate)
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
