"""Measures how much of the step rate it costs to watch a federation that runs flat out.

python -m rti.bench.watching_cost [--federates 11] [--objects 5] [--pairs 60]

One run alternates between short unwatched slices, in which the server's observer is off, and watched ones. In those,
another process asks for all that `rti status --watch`, `rti why`, Prometheus and two console pages would.
It needs a quiet machine: the watcher keeps to the wall clock, so its share grows when the server gets less of it.
"""

import argparse
import asyncio
import json
import logging
import statistics
import subprocess
import sys
import time
from http.client import HTTPConnection
from multiprocessing import get_context
from multiprocessing.synchronize import Event

import structlog
import uvloop

from rti.bench.workload import FEDERATION, Row, Seat
from rti.client.operator import Operator
from rti.server import Server, Settings
from rti.server.operator.api import api_of
from rti.server.operator.traffic import Traffic, federation_time

MOST_COST = 0.05
SLICE_SECONDS = 0.5
# The least rests of the console's tabs, from its main.js.
PAGE_RESTS = {"overview": 0.25, "objects": 0.5}


def watch(grpc: str, console: str, watching: Event) -> None:
    web, operator = HTTPConnection(console), Operator(grpc)

    def fetch(path: str) -> bytes:
        web.request("GET", path)
        response = web.getresponse()
        if response.status != 200:
            sys.exit(f"{path}: {response.status}")
        return response.read()

    # Its clock runs only in watched slices, so that those get no more and no fewer requests than is usual.
    waits = dict.fromkeys([*PAGE_RESTS, "commands"], 0.0)
    while watching.wait():
        for name in [name for name, wait in waits.items() if wait <= 0]:
            if name in PAGE_RESTS:
                waits[name] = max(PAGE_RESTS[name], json.loads(fetch(f"/api/view?tab={name}"))["rest"])
            else:
                operator.status(), operator.why(FEDERATION), fetch("/metrics")
                waits[name] = 1.0
        time.sleep(PAGE_RESTS["overview"])
        waits = {name: wait - PAGE_RESTS["overview"] for name, wait in waits.items()}


async def alternate(server: Server, watching: Event, pairs: int) -> list[float]:
    """The watched step rate over the unwatched, for each pair of slices."""
    manager, api = server.manager, api_of(server.manager)
    traffic = api.traffic

    async def step_rate(watched: bool) -> float:
        api.traffic = traffic if watched else Traffic()
        manager.observers[:] = [traffic] if watched else []
        watching.set() if watched else watching.clear()
        federation = manager.kernel.federations[FEDERATION]
        first, started = federation_time(federation) or 0, time.perf_counter()
        await asyncio.sleep(SLICE_SECONDS)
        return ((federation_time(federation) or 0) - first) / (time.perf_counter() - started)

    for _ in range(6):
        await step_rate(True)
    ratios = []
    for pair in range(pairs):
        rates = {watched: await step_rate(watched) for watched in ((True, False), (False, True))[pair % 2]}
        ratios.append(rates[True] / rates[False])
    return ratios


async def measure(row: Row, pairs: int) -> list[float]:
    async with Server(Settings(grpc="127.0.0.1:0", fedpro="off", console="127.0.0.1:0")) as server:
        grpc, context = str(server.addresses["grpc"]), get_context("spawn")
        watching = context.Event()
        watcher = context.Process(target=watch, args=(grpc, server.addresses["console"], watching))
        program = [sys.executable, "-m", "rti.bench.federate", "step"]
        seats = [Seat(grpc, index, row, 1e6) for index in range(row.federates)]
        federates = [subprocess.Popen([*program, *seat.arguments()]) for seat in seats]
        watcher.start()
        try:
            while not any(federation_time(found) for found in server.manager.kernel.federations.values()):
                if any(federate.poll() is not None for federate in federates):
                    sys.exit("a federate failed to start")
                await asyncio.sleep(0.1)
            ratios = await alternate(server, watching, pairs)
            if not watcher.is_alive() or any(federate.poll() is not None for federate in federates):
                sys.exit("the watcher or a federate failed")
            return ratios
        finally:
            watcher.kill()
            for federate in federates:
                federate.kill()
                federate.wait()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--federates", type=int, default=11)
    parser.add_argument("--objects", type=int, default=5)
    parser.add_argument("--pairs", type=int, default=60)
    options = parser.parse_args()
    structlog.configure(wrapper_class=structlog.make_filtering_bound_logger(logging.ERROR))
    row = Row(options.federates, options.objects)
    ratios = uvloop.run(measure(row, options.pairs))
    cost = 1 - statistics.geometric_mean(ratios)
    error = statistics.stdev(ratios) / len(ratios) ** 0.5
    print(
        f"{row}: watching costs {cost:.1%} ± {error:.1%} of the step rate (target: at most {MOST_COST:.0%})"
    )
    sys.exit(cost > MOST_COST)


if __name__ == "__main__":
    main()
