"""Runs the workloads with other people's middleware, on loopback."""

import random
import socket
from importlib.util import find_spec
from pathlib import Path

from rti.bench.runs import NO_RTI, Figures, run_seats
from rti.bench.workload import FOM, BenchError, Row
from rti.launch import Federate, Server

HELICS_SETUPS = [core + timing for core in ("zmq", "tcp", "zmq_ss", "tcp_ss") for timing in ("", "+global")]
# Which of its two time coordinators is faster depends on the row, so both run.
BEST_HELICS_SETUPS = ["zmq", "zmq+global"]

_HOST = "127.0.0.1"
# Below the ports that systems hand to outgoing connections.
_PORTS = range(16_000, 23_000)
_BROKER_PORTS = 4


def has_helics() -> bool:
    return find_spec("helics") is not None


def run_helics(setup: str, row: Row, seconds: float) -> list[Figures]:
    from helics.bin import BIN_DIR

    core, _, timing = setup.partition("+")
    port = _free_ports(_BROKER_PORTS + 2 * row.federates + 2)
    interface = f"--local_interface={_HOST}"
    broker = [
        str(Path(BIN_DIR, "helics_broker")),
        *(f"--coretype={core}", f"--federates={row.federates}", "--loglevel=error"),
        *(interface, f"--port={port}", f"--portstart={port + _BROKER_PORTS}"),
        *(["--globaltime"] if timing else []),
    ]
    return run_seats(
        Federate(module="rti.bench.helics_federate"),
        f"{core} {interface} --broker_address={_HOST} --brokerport={port}",
        row,
        seconds,
        beside={"broker": broker},
        server=NO_RTI,
    )


def _cpp_federate(program: Path, irregular: bool) -> Federate:
    return Federate(command=[str(program.absolute()), FOM.name], arguments=["irregular"] if irregular else [])


def run_fedpro_client(federate: Path, row: Row, seconds: float) -> list[Figures]:
    """The irregular workload's C++ federates, built on a Federate Protocol library, on our server."""
    return run_seats(
        _cpp_federate(federate, True), "crcAddress={{fedpro}}", row, seconds, beside={}, server=Server()
    )


def run_openrti(
    server: Path, federate: Path, row: Row, seconds: float, irregular: bool = False
) -> list[Figures]:
    address = f"{_HOST}:{_free_ports(1)}"
    return run_seats(
        _cpp_federate(federate, irregular),
        f"rti://{address}",
        row,
        seconds,
        # Without -i it would listen on every interface.
        beside={"rtinode": [str(server.absolute()), "-i", address]},
        server=NO_RTI,
    )


def _free_ports(count: int) -> int:
    """The first of a run of free ports. Neither peer can take port 0 and say what it got."""
    for first in random.sample(_PORTS, 50):
        if all(_is_free(port) for port in range(first, first + count)):
            return first
    raise BenchError(f"found no {count} free ports in a row from {_PORTS.start} on {_HOST}")


def _is_free(port: int) -> bool:
    with socket.socket() as probe:
        try:
            probe.bind((_HOST, port))
        except OSError:
            return False
    return True
