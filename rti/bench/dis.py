"""A DIS exercise through one gateway to a federate, and through two gateways back to DIS.

The gateway, the RTI, the sender and the receiver all share one core. A second gateway has another core, if there
is one. Each entity's first PDU registers it, and the steady traffic follows once those have arrived. Each PDU has
a timestamp of its own, by which its arrival is checked and timed.
"""

import json
import random
import socket
import struct
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing, contextmanager
from dataclasses import dataclass
from pathlib import Path

import psutil

import rti
from rti.bench.server_process import ServerProcess
from rti.bench.workload import BenchError
from rti.gateway.dis import FOM
from rti.gateway.dis.network import Network
from rti.gateway.dis.pdus import ENTITY_STATE, Pdu
from rti.gateway.dis.settings import Settings

ROUTES = ("federate", "gateway")
MOST_DELAY = 1.0
"""A gateway that is further behind is not keeping up."""
_PATIENCE_SECONDS = 5.0
_TURN_SECONDS = 0.005
# Kind, domain, dead reckoning algorithm, and articulated parts.
_MIX = [(1, 1, 2, 4), (1, 1, 4, 2), (1, 2, 4, 0), (1, 3, 2, 0), (2, 2, 8, 0), (3, 1, 2, 0), (3, 1, 1, 0)]


@dataclass(frozen=True)
class Figures:
    route: str
    sent: int
    lost: int
    registering_seconds: float
    rate: float
    """PDUs a second after that, from the first one sent to the last one received."""
    median_delay: float
    longest_delay: float
    gateway_seconds: list[float]
    """Each gateway's processor time for a PDU."""

    @property
    def shortfall(self) -> str | None:
        if self.lost:
            return f"to a {self.route}, {self.lost} of {self.sent} PDUs were lost"
        if self.longest_delay > MOST_DELAY:
            return f"to a {self.route}, PDUs fell {self.longest_delay:.1f} s behind"
        return None


def measure(route: str, entities: int, rate: int, seconds: float, fom: list[Path]) -> Figures:
    if not hasattr(psutil.Process, "cpu_affinity"):
        raise BenchError("this system cannot hold a process to one core")
    cores = psutil.Process().cpu_affinity()
    packets = list(_traffic(entities, entities + max(1, round(rate * seconds))))
    with ExitStack() as stack:
        stack.enter_context(_on_core(cores[-1]))
        address = stack.enter_context(ServerProcess()).grpc
        options = ["--address", address, *(f"--fom={module}" for module in fom or [FOM])]
        options += ["--max-entities", str(entities), "--listen", "127.0.0.1:0"]
        # However low the rate is, no entity should lapse or be repeated.
        options += ["--timeout", "3600", "--heartbeat", "3600"]
        first, port = stack.enter_context(_gateway("in", *options))
        gateways = [first]
        if route == "federate":
            receive = _subscriber(
                stack.enter_context(rti.join("DIS", "counter", fom=fom or FOM, address=address))
            )
        else:
            network = stack.enter_context(closing(Network(Settings(listen="127.0.0.1:0"))))
            with _on_core(cores[0]):
                gateways.append(stack.enter_context(_gateway("out", *options, "--send", network.address))[0])
            receive = _listener(network, packets)
        sender = stack.enter_context(socket.socket(socket.AF_INET, socket.SOCK_DGRAM))
        sender.connect(("127.0.0.1", port))
        first_delays, registering = _exchange(packets, range(entities), rate, sender, receive)
        before = [_processor_seconds(gateway) for gateway in gateways]
        delays, elapsed = _exchange(packets, range(entities, len(packets)), rate, sender, receive)
        used = [_processor_seconds(it) - earlier for it, earlier in zip(gateways, before, strict=True)]
    if not delays:
        raise BenchError("no PDU came through the gateway")
    return Figures(
        route=route,
        sent=len(packets),
        lost=len(packets) - len(first_delays) - len(delays),
        registering_seconds=registering,
        rate=len(delays) / elapsed,
        median_delay=delays[len(delays) // 2],
        longest_delay=delays[-1],
        gateway_seconds=[each / (len(packets) - entities) for each in used],
    )


def _traffic(entities: int, count: int) -> Iterator[bytes]:
    """Entities of several kinds, in a new order each round. They move, turn their parts, and change."""
    generator = random.Random(1)

    def vector(form: str, size: float) -> bytes:
        return struct.pack(f">3{form}", *(generator.uniform(-size, size) for _ in range(3)))

    states: list[Pdu] = []
    for number in range(entities):
        kind, domain, algorithm, parts = generator.choice(_MIX)
        entity_type = bytes([kind, domain, 0, 0, *generator.choices(range(5), k=4)])
        states.append(
            ENTITY_STATE.blank
            | {"entity": struct.pack(">3H", 1, *divmod(number + 1000, 1000)), "algorithm": algorithm}
            | {"version": generator.choice((6, 7)), "entity_type": entity_type, "parts": parts}
            | {"marking": b"\1E%d" % number, "force": generator.randint(1, 2)}
        )
    for index in range(count):
        if index % entities == 0:
            generator.shuffle(states)
        state = states[index % entities]
        state |= {"timestamp": 2 * index, "location": vector("d", 6e6), "orientation": vector("f", 1.5)}
        state["velocity"] = vector("f", 200) if state["algorithm"] != 1 else bytes(12)
        if generator.random() < 0.1:
            state["appearance"] = generator.getrandbits(21)
        records = [
            struct.pack(">4xIf4x", 4107 + 32 * part, generator.random()) for part in range(state["parts"])
        ]
        yield ENTITY_STATE.encode(state | {"records": b"".join(records)})


def _exchange(
    packets: list[bytes], chosen: range, rate: int, sender: socket.socket, receive: Callable[[], list[int]]
) -> tuple[list[float], float]:
    """The delays in order, each from when its PDU was due, and the seconds until the last arrival."""
    delays: dict[int, float] = {}
    start, sent, last = time.perf_counter(), 0, 0.0
    while len(delays) < len(chosen):
        now = time.perf_counter() - start
        if now > max(last, len(chosen) / rate) + _PATIENCE_SECONDS:
            break
        due = int(now * rate) + 1
        for index in chosen[sent:due]:
            sender.send(packets[index])
        sent = due
        time.sleep(_TURN_SECONDS)
        if arrived := [index for index in receive() if index in chosen and index not in delays]:
            last = time.perf_counter() - start
            delays.update((index, last - (index - chosen.start) / rate) for index in arrived)
    return sorted(delays.values()), last


def _subscriber(federate: rti.Federate) -> Callable[[], list[int]]:
    federate.subscribe("PhysicalEntity")

    def receive() -> list[int]:
        updates = [event for event in federate.poll() if isinstance(event, rti.Reflect)]
        return [int(event.tag[:8], 16) // 2 for event in updates if event.values["Spatial"]]

    return receive


def _listener(network: Network, packets: list[bytes]) -> Callable[[], list[int]]:
    """A packet counts only if it comes out with the bytes that went in."""
    places = {packet: index for index, packet in enumerate(packets)}

    def receive() -> list[int]:
        return [places[it.data] for it in network.receive(2**30) if it.data in places]

    return receive


@contextmanager
def _gateway(name: str, *options: str) -> Iterator[tuple[psutil.Process, int]]:
    command = [sys.executable, "-P", "-m", "rti", "gateway", "dis", "DIS", "--json", "--name", name, *options]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as process:
        try:
            assert process.stdout and process.stderr
            if not (line := process.stdout.readline()):
                raise BenchError(f"the gateway did not start: {process.stderr.read().strip()}")
            yield psutil.Process(process.pid), int(json.loads(line)["listen"].rpartition(":")[2])
        finally:
            process.kill()


def _processor_seconds(process: psutil.Process) -> float:
    return float(sum(process.cpu_times()[:2]))


@contextmanager
def _on_core(core: int) -> Iterator[None]:
    """Processes started meanwhile inherit it."""
    process = psutil.Process()
    before = process.cpu_affinity()
    process.cpu_affinity([core])
    try:
        yield
    finally:
        process.cpu_affinity(before)
