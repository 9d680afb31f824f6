"""Federates join, leave and die for a long time, on both transports, while two residents keep stepping.

    python -m tests.proofs.soak --seconds 600

Every federate sends one letter and one update per step, numbered by the step. Each checks that it gets exactly
one from each resident at every step, and the residents that they get every one that a visitor was granted
time for. A visitor dies by having its network cut until it has been resigned. At the end the server must
hold nothing of the visitors, and its memory must have been flat over the second half of the run.
"""

import argparse
import contextlib
import itertools
import json
import logging
import random
import statistics
import sys
import tempfile
import threading
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import asdict, dataclass, field

import psutil

import rti
from rti.bench.server_process import ServerProcess
from tests.server.post import FOM
from tests.server.proxy import Proxy

RESIDENTS = ("resident-grpc", "resident-fedpro")
ALLOWED_GROWTH = 0.05
_BODY = bytes(500)


class SoakError(Exception):
    """Something was lost, repeated or left behind."""


@dataclass
class Report:
    steps: int = 0
    visits: int = 0
    deaths: int = 0
    cuts: int = 0
    delivered: int = 0
    """Letters and updates that the residents received."""
    megabytes: list[float] = field(default_factory=list)
    """The server's resident memory: the median of each quarter of the run."""

    @property
    def growth(self) -> float:
        return self.megabytes[3] / self.megabytes[2] - 1


class JoinedFederate:
    def __init__(self, name: str, address: str) -> None:
        self.fed = fed = rti.join("Soak", name, fom=FOM, address=address, lookahead=1, integer_time=True)
        for kind in ("Letter", "Box"):
            fed.publish(kind)
            fed.subscribe(kind)
        self._box = fed.register("Box")
        self.received: Counter[str] = Counter()
        self.steps = 0

    def step(self) -> Counter[str]:
        """How many messages came from each sender."""
        fed, now = self.fed, int(self.fed.time) + 1
        fed.send("Letter", {"Number": now, "Body": _BODY}, time=now)
        self._box.update({"Number": now}, time=now)
        messages = [event for event in fed.advance(now) if isinstance(event, rti.Interaction | rti.Reflect)]
        if any(message.values["Number"] != now for message in messages):
            raise SoakError(f"{fed.name} got a message of another step at step {now}")
        counts = Counter(message.sender for message in messages)
        self.received += counts
        self.steps += 1
        return counts


class Soak:
    def __init__(self, server: ServerProcess) -> None:
        self._server = server
        self.report = Report()
        self.closing, self.closed = threading.Event(), threading.Event()
        self._deserted = threading.Event()
        self._reached = 0.0
        self.owed: dict[str, int] = {}
        """By visitor: the messages that each resident must have had."""

    def reside(self, member: JoinedFederate) -> None:
        others = [name for name in RESIDENTS if name != member.fed.name]
        try:
            with member.fed as fed:
                while not self.closed.is_set():
                    counts = member.step()
                    self._reached = fed.time
                    if not self.closed.is_set() and any(counts[name] != 2 for name in others):
                        raise SoakError(f"{fed.name} got {dict(counts)} at step {fed.time}")
        finally:
            self._deserted.set()

    def receive_visitors(self, lane: int, seed: int, most: int) -> None:
        chance = random.Random(f"{seed} {lane}")
        for number in itertools.takewhile(lambda _: not self.closing.is_set(), range(most)):
            self._visit(f"visitor-{lane}-{number}", chance, dies=number % 3 == 1)

    def _visit(self, name: str, chance: random.Random, *, dies: bool) -> None:
        scheme, transport = chance.choice([("", self._server.grpc), ("fedpro://", self._server.fedpro)])
        with Proxy(transport) as proxy:
            member = JoinedFederate(name, scheme + proxy.address)
            for step in range(chance.randint(5, 40)):
                if not dies and chance.random() < 0.03:
                    proxy.cut()
                counts = member.step()
                # The residents may have sent for its first steps before it had subscribed.
                if step > 2 and any(counts[resident] != 2 for resident in RESIDENTS):
                    raise SoakError(f"{name} got {dict(counts)} at step {member.fed.time}")
            self.owed[name] = 2 * member.steps
            self.report.visits += 1
            self.report.cuts += proxy.cuts
            if dies:
                self._die(member.fed, proxy)
            else:
                member.fed.resign()

    def _die(self, fed: rti.Federate, proxy: Proxy) -> None:
        self.report.deaths += 1
        proxy.refusing = True
        proxy.cut()
        # The residents cannot get this far until it has been resigned.
        while self._reached <= fed.time + 1:
            if self._deserted.wait(0.02):
                break
        # Once it has heard that its session is over, it stops dialling the proxy's port.
        proxy.refusing = False
        with contextlib.suppress(rti.exceptions.NotConnected):
            fed.members()
            raise SoakError(f"{fed.name} came back after it had been resigned")
        with contextlib.suppress(rti.exceptions.NotConnected):
            fed.resign()


def soak(
    seconds: float, lanes: int = 3, seed: int = 1, visits: int = sys.maxsize, grace: float = 1.0
) -> Report:
    """Ends after `seconds`, or when each of the lanes has had so many visitors."""
    with tempfile.TemporaryDirectory(prefix="rti-soak-") as folder:
        options = ("--state-dir", folder, "--journal", "--journal-bytes", 2_000_000, "--grace", grace)
        with ThreadPoolExecutor(lanes + 2) as pool, ServerProcess(*options) as server:
            run, process = Soak(server), psutil.Process(server.process.pid)
            samples: list[float] = []
            residents = [
                JoinedFederate(RESIDENTS[0], server.grpc),
                JoinedFederate(RESIDENTS[1], f"fedpro://{server.fedpro}"),
            ]
            staying = [pool.submit(run.reside, resident) for resident in residents]
            visiting = [pool.submit(run.receive_visitors, lane, seed, visits) for lane in range(lanes)]
            deadline = time.monotonic() + seconds
            while not all(lane.done() for lane in visiting) or len(samples) < 4:
                samples.append(process.memory_info().rss / 1e6)
                if time.monotonic() > deadline or any(
                    task.done() and task.exception() for task in staying + visiting
                ):
                    run.closing.set()
                time.sleep(0.1)
            try:
                for lane in visiting:
                    lane.result()
                _check_nothing_is_left(server.grpc)
            finally:
                run.closed.set()
            for resident in staying:
                resident.result()
    for member in residents:
        if wrong := [name for name, owed in run.owed.items() if member.received[name] != owed]:
            raise SoakError(f"{member.fed.name} lost or repeated messages from {wrong}")
    report, quarter = run.report, len(samples) // 4
    report.steps, report.delivered = residents[0].steps, sum(member.received.total() for member in residents)
    report.megabytes = [
        round(statistics.median(samples[n * quarter : (n + 1) * quarter]), 1) for n in range(4)
    ]
    return report


def _check_nothing_is_left(address: str) -> None:
    inspector = JoinedFederate("inspector", address)
    with inspector.fed as fed:
        # Time cannot pass a dead visitor until it has been resigned.
        for _ in range(5):
            inspector.step()
        if set(fed.members()) != {*RESIDENTS, fed.name} or len(fed.objects) != len(RESIDENTS) + 1:
            raise SoakError(f"left behind: {list(fed.members())} with {list(fed.objects)}")


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--seconds", type=float, default=600)
    parser.add_argument("--lanes", type=int, default=3, help="how many visitors at a time")
    parser.add_argument("--seed", type=int, default=1)
    # The SDK warns of each cut, and here they are meant.
    logging.getLogger("rti").setLevel(logging.ERROR)
    report = soak(**vars(parser.parse_args()))
    print(json.dumps({**asdict(report), "growth": round(report.growth, 4)}))
    if report.growth > ALLOWED_GROWTH:
        sys.exit(f"the server's memory grew by more than {ALLOWED_GROWTH:.0%} in the last quarter")


if __name__ == "__main__":
    main()
