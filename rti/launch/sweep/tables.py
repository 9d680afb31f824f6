"""A sweep's results as tables: every run, and means with confidence intervals."""

import csv
import functools
import io
import json
import math
import statistics
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from rti.launch.assignments import plain_value
from rti.launch.sweep.plan import Run
from rti.spreadsheets import text_cell

Row = dict[str, Any]


def run_rows(runs: Sequence[Run], results: Mapping[str, Row]) -> list[Row]:
    rows = []
    for run in runs:
        if run.key in results:
            row = {**run.setting, "seed": run.seed}
            rows.append(row | {_beside(row, name): value for name, value in results[run.key].items()})
    return rows


def _beside(row: Row, name: str) -> str:
    return f"result.{name}" if name in row else name


def summary_rows(runs: Sequence[Run], results: Mapping[str, Row], confidence: float) -> list[Row]:
    """A row for each setting and numeric result. True and false count as 1 and 0."""
    groups: dict[str, tuple[Row, dict[str, list[float]]]] = {}
    for run in runs:
        _, samples = groups.setdefault(replace(run, seed=0).key, (run.setting, {}))
        for name, value in results.get(run.key, {}).items():
            if isinstance(value, int | float) and abs(value) < 1e150:
                samples.setdefault(name, []).append(float(value))
    rows = []
    for setting, samples in groups.values():
        for name, values in samples.items():
            figures = {"result": name, **_interval(values, confidence)}
            rows.append(
                {f"parameters.{key}" if key in figures else key: setting[key] for key in setting} | figures
            )
    return rows


def _interval(values: list[float], confidence: float) -> Row:
    count, mean = len(values), statistics.mean(values)
    if count == 1:
        return {"runs": 1, "mean": mean, "deviation": None, "low": None, "high": None}
    deviation = statistics.stdev(values)
    half_width = student_t(confidence, count - 1) * deviation / math.sqrt(count)
    return {
        "runs": count,
        "mean": mean,
        "deviation": deviation,
        "low": mean - half_width,
        "high": mean + half_width,
    }


@functools.cache
def student_t(confidence: float, freedom: int) -> float:
    """The t that Student's distribution stays within, on both sides, with this probability."""
    low, high = 0.0, math.pi / 2
    for _ in range(60):
        angle = (low + high) / 2
        low, high = (angle, high) if _probability_within(angle, freedom) < confidence else (low, angle)
    return math.sqrt(freedom) * math.tan(low)


def _probability_within(angle: float, freedom: int) -> float:
    # For whole degrees of freedom it is a finite series in the angle whose tangent is t / sqrt(freedom).
    odd, cosine = freedom % 2, math.cos(angle)
    term, series = cosine if odd else 1.0, 0.0
    for power in range(odd, freedom - 1, 2):
        series += term
        term *= cosine * cosine * (power + 1) / (power + 2)
    series *= math.sin(angle)
    return (angle + series) * 2 / math.pi if odd else series


def write_csv(path: Path, rows: Sequence[Row]) -> None:
    columns = list(dict.fromkeys(name for row in rows for name in row))
    buffer = io.StringIO()
    writer = csv.writer(buffer)
    writer.writerow(map(_cell, columns))
    writer.writerows([_cell(row.get(name)) for name in columns] for row in rows)
    text = buffer.getvalue()
    draft = path.with_name(path.name + ".part")
    # Without the mark, spreadsheets take UTF-8 for a legacy code page.
    draft.write_bytes(text.encode("ascii" if text.isascii() else "utf-8-sig", "backslashreplace"))
    draft.replace(path)


def _cell(value: Any) -> str:
    if value is None:
        return ""
    if not isinstance(value, str):
        return json.dumps(value, ensure_ascii=False, default=plain_value)
    return text_cell(value)
