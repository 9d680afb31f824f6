"""Results as tables for a terminal."""

from collections.abc import Iterable, Sequence
from statistics import median

from rich import box
from rich.console import Console
from rich.table import Column, Table

from rti.bench.growth import Chart
from rti.bench.table import Cell
from rti.bench.targets import Target


def show_cells(cells: Sequence[Cell]) -> None:
    rows: dict[str, list[str]] = {}
    for cell in cells:
        spread = f"\n({_number(min(cell.rates))}-{_number(max(cell.rates))})" if len(cell.rates) > 1 else ""
        rows.setdefault(str(cell.row), []).append(_number(cell.median) + spread)
    _show(
        "Steps per second: median (slowest-fastest run)",
        ["N x K", *dict.fromkeys(cell.contender for cell in cells)],
        ([row, *figures] for row, figures in rows.items()),
    )


def show_processor_times(cells: Sequence[Cell]) -> None:
    rows: dict[str, list[str]] = {}
    for cell in cells:
        times = (
            _number(median(times)) if times else "?" for times in (cell.server_times, cell.federate_times)
        )
        rows.setdefault(str(cell.row), []).append(" + ".join(times))
    _show(
        "Microseconds of processor time per step: the server + all federates",
        ["N x K", *dict.fromkeys(cell.contender for cell in cells)],
        ([row, *figures] for row, figures in rows.items()),
    )


def show_chart(chart: Chart) -> None:
    points = [point if isinstance(point, str) else f"{point:,}" for point in chart.x]
    columns = [map(_number, values) for values in chart.series.values()]
    _show(
        f"{chart.title}, in {chart.unit}", [chart.x_label, *chart.series], zip(points, *columns, strict=True)
    )


def show_targets(targets: Sequence[Target]) -> None:
    rows = [
        [
            target.claim,
            f"{target.measured:,.2f}",
            f"{target.relation} {target.wanted:.4g}",
            "met" if target.met else "MISSED",
        ]
        for target in targets
    ]
    if rows:
        _show("Targets", ["figure", "measured", "wanted", ""], rows)


def _number(value: float) -> str:
    return f"{value:,.0f}" if abs(value) >= 100 else f"{value:.1f}"


def _show(title: str, headings: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    columns = [
        Column(heading, justify="right" if number else "left", overflow="fold")
        for number, heading in enumerate(headings)
    ]
    table = Table(*columns, box=box.SIMPLE_HEAD, collapse_padding=True)
    for row in rows:
        table.add_row(*row)
    console = Console(markup=False, highlight=False)
    if not console.is_terminal:
        console.width = 160
    console.print(title, table)
