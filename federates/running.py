"""Runs a DEVS model as one process of a small demo."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path

import rti
from rti import launch
from rti.modeling import devs


def run_model(
    model: devs.Model,
    bindings: Iterable[devs.InputBinding | devs.OutputBinding],
    *,
    lookahead: float,
    until: float,
    integer_time: bool = False,
    fom: Iterable[Path] = (),
) -> None:
    """Joins as the launcher says, waits for the others, runs and resigns."""
    job, reported = launch.assignment(), 0

    def report(time: float) -> None:
        nonlocal reported
        if (percent := int(100 * time / (until or 1))) > reported:
            reported = percent
            launch.report_progress(percent=percent)

    with rti.join(
        job.federation, job.name, fom=[*job.fom, *fom], lookahead=lookahead, integer_time=integer_time
    ) as federate:
        runner = devs.Runner(federate, model, bindings)
        federate.synchronize("ready", federates=job.federates)
        runner.run(until, pace=report)
