"""Measures how much of the step rate it costs to record a federation that runs flat out.

python -m rti.bench.recording_cost [FEDERATES OBJECTS]
"""

import statistics
import subprocess
import sys
import tempfile
import time
from contextlib import ExitStack, suppress
from pathlib import Path

from rti.bench.server_process import ServerProcess
from rti.bench.workload import FEDERATION, Row, Seat
from rti.client.operator import Operator
from rti.recording import Recorder
from rti.wire.exceptions import FederationExecutionDoesNotExist

PAIRS = 20
SLICE_SECONDS = 1.0


def steps_so_far(operator: Operator) -> float:
    with suppress(FederationExecutionDoesNotExist):
        return float(operator.status(FEDERATION)["federations"][0]["time"] or 0)
    return 0


def step_rate(operator: Operator) -> float:
    first, started = steps_so_far(operator), time.perf_counter()
    time.sleep(SLICE_SECONDS)
    return (steps_so_far(operator) - first) / (time.perf_counter() - started)


def main() -> None:
    row = Row(*map(int, sys.argv[1:] or (11, 5)))
    with ExitStack() as stack:
        address = stack.enter_context(ServerProcess()).grpc
        operator = stack.enter_context(Operator(address))
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        federates = []
        for index in range(row.federates):
            seat = Seat(address, index, row, 1e6).arguments()
            federates.append(subprocess.Popen([sys.executable, "-m", "rti.bench.federate", "step", *seat]))
            stack.enter_context(federates[-1])
            stack.callback(federates[-1].kill)
        while not steps_so_far(operator):
            if any(federate.poll() is not None for federate in federates):
                sys.exit("a federate failed to start")
            time.sleep(0.1)
        ratios = []
        for _ in range(PAIRS):
            plain = step_rate(operator)
            with Recorder(FEDERATION, folder / "run.mcap", address):
                ratios.append(step_rate(operator) / plain)
            (folder / "run.mcap").unlink()
    print(f"{row}: recording costs {1 - statistics.median(ratios):.0%} of the step rate")


if __name__ == "__main__":
    main()
