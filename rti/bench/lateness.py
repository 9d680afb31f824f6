"""How late paced federates of 1, 10 and 50 ms wake, beside bare sleep loops with the same deadlines.

    python -m rti.bench.lateness [--seconds 20] [--transport lockstep|fedpro|grpc] [--json]

Lateness is read from the system's clock against an absolute start, not taken from the Pacer's own report.
"""

import argparse
import json
import statistics
import sys
import time
from collections.abc import Callable
from datetime import UTC, datetime, timedelta
from pathlib import Path
from typing import Any

import rti
from rti import launch
from rti.modeling.lateness import Lateness
from rti.modeling.pacing import Pacer

PERIODS = (1, 10, 50)
STAGGER = 0.0005
LEAD_IN_SECONDS = 15
FOM = Path(launch.__file__).with_name("template") / "road.xml"


def measure(job: launch.Assignment, step: Callable[[int], object]) -> None:
    period, start = job.parameters["period"], job.parameters["start"]
    if time.time() > start:
        sys.exit("the machine is too busy to measure on: this process was not ready by the start time")
    woke = {}
    for millisecond in range(period, job.parameters["seconds"] * 1000 + 1, period):
        step(millisecond)
        woke[millisecond] = time.time() - start - millisecond / 1000
    late = [seconds - job.parameters["priority"] * STAGGER for seconds in woke.values()]
    lateness, tenth = Lateness(), max(1, len(late) // 10)
    for seconds in late:
        lateness.add(seconds)
    launch.report_result(
        **lateness.in_milliseconds(),
        drift_ms=round(1000 * (statistics.median(late[-tenth:]) - statistics.median(late[:tenth])), 3),
        earliest_ms=round(1000 * min(late), 3),
        common=[seconds for millisecond, seconds in woke.items() if millisecond % max(PERIODS) == 0],
    )


def be_bare_loop(job: launch.Assignment) -> None:
    start = job.parameters["start"] + job.parameters["priority"] * STAGGER
    measure(job, lambda millisecond: time.sleep(max(0.0, start + millisecond / 1000 - time.time())))


def be_federate(job: launch.Assignment) -> None:
    period = job.parameters["period"]
    with rti.join(job.federation, job.name, fom=job.fom, lookahead=period, integer_time=True) as fed:
        fed.publish("Car")
        fed.subscribe("Car")
        car = fed.register("Car", job.name)
        with Pacer(fed) as pacer:

            def step(millisecond: int) -> None:
                car.update({"Speed": float(millisecond)}, time=millisecond)
                pacer.advance(millisecond)

            measure(job, step)


def compare(seconds: int, transport: str) -> dict[str, Any]:
    start = datetime.now(UTC) + timedelta(seconds=LEAD_IN_SECONDS)
    federates = {}
    for priority, period in enumerate(PERIODS):
        shared: dict[str, Any] = {
            "module": "rti.bench.lateness",
            "transport": transport,
            "parameters": {"period": period, "priority": priority},
        }
        federates[f"federate {period} ms"] = launch.Federate(
            **shared, arguments=["--be", "federate"], paced=True, priority=priority
        )
        federates[f"sleep loop {period} ms"] = launch.Federate(**shared, arguments=["--be", "loop"], joins=0)
    federation = launch.Federation(
        name="Lateness",
        fom=[FOM],
        parameters={"seconds": seconds, "start": start.timestamp()},
        realtime=launch.RealTime(start=start, seconds_per_unit=0.001, stagger=STAGGER),
        rti=launch.Server(console="off"),
        federates=federates,
    )
    rows = launch.run(federation, on_log=None).results
    common = {name: row.pop("common") for name, row in rows.items()}
    instants = list(zip(*(common[f"federate {period} ms"] for period in PERIODS), strict=True))
    in_order = sum(list(woke) == sorted(woke) for woke in instants) / len(instants)
    return {"seconds": seconds, "transport": transport, "rows": rows, "in_priority_order": in_order}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=int, default=20)
    parser.add_argument("--transport", choices=["lockstep", "fedpro", "grpc"], default="lockstep")
    parser.add_argument("--json", action="store_true")
    parser.add_argument("--be", choices=["federate", "loop"], help=argparse.SUPPRESS)
    options = parser.parse_args()
    if options.be:
        (be_federate if options.be == "federate" else be_bare_loop)(launch.assignment())
        return
    try:
        report = compare(options.seconds, options.transport)
    except launch.LaunchError as error:
        sys.exit(f"error: {error}")
    if options.json:
        json.dump(report, sys.stdout)
        return
    print(f"{'ms late':18}{'median':>10}{'99th':>10}{'worst':>10}{'drift':>10}{'earliest':>10}")
    for name, row in report["rows"].items():
        print(f"{name:18}" + "".join(f"{value:10.3f}" for value in row.values()))
    print(f"Released in priority order at {report['in_priority_order']:.1%} of the common instants")


if __name__ == "__main__":
    main()
