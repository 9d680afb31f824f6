"""Keeps the signals that are wired to it. At the end it writes them as a table, and plots the numeric ones."""

import csv
from importlib.util import find_spec
from typing import Any

from rti.modeling.devs import Atomic


class Plot(Atomic):
    def __init__(self, name: str, signals: dict[str, str], file: str) -> None:
        """`signals` gives each input port its label."""
        super().__init__(name)
        self.input_ports = tuple(signals)
        self.labels, self.file = signals, file
        self.rows: dict[float, dict[str, Any]] = {}

    def external_transition(self, elapsed: float, inputs: dict[str, list[Any]]) -> None:
        row = self.rows.setdefault(self.now, {"time": self.now})
        for port, values in inputs.items():
            row.update(columns(self.labels[port], values[-1]))

    def results(self) -> list[str]:
        rows = list(self.rows.values())
        names = list(dict.fromkeys(name for row in rows for name in row))
        with open(f"{self.file}.csv", "w", newline="", encoding="utf-8") as file:
            table = csv.writer(file)
            table.writerow(map(cell, names))
            table.writerows([cell(row.get(name)) for name in names] for row in rows)
        numeric = [
            name for name in names[1:] if not any(isinstance(row.get(name), str | bytes) for row in rows)
        ]
        if not find_spec("matplotlib"):
            print("Install matplotlib to get a plot as well as the table.")
        elif numeric:
            draw(rows, numeric[:12], f"{self.file}.png")
            return [f"{self.file}.csv", f"{self.file}.png"]
        return [f"{self.file}.csv"]


def columns(label: str, value: Any) -> dict[str, Any]:
    """An array has a column for each element, counted from 1."""
    if not isinstance(value, list):
        return {label: value}
    parts = (columns(f"{label}[{number}]", item) for number, item in enumerate(value, 1))
    return {name: item for part in parts for name, item in part.items()}


def cell(value: Any) -> Any:
    """A spreadsheet would run text that starts like a formula."""
    if isinstance(value, str) and value.lstrip().startswith(("=", "+", "-", "@")):
        return f"'{value}"
    return value.hex() if isinstance(value, bytes) else value


def draw(rows: list[dict[str, Any]], names: list[str], file: str) -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(8, 1 + 1.6 * len(names)), layout="constrained")
    panels = figure.subplots(len(names), sharex=True, squeeze=False)[:, 0]
    for panel, name in zip(panels, names, strict=True):
        known = [row for row in rows if name in row]
        panel.plot([row["time"] for row in known], [float(row[name]) for row in known])
        panel.set_title(name, loc="left", fontsize=10, parse_math=False)
        panel.grid(alpha=0.3)
    panels[-1].set_xlabel("time")
    figure.savefig(file)
