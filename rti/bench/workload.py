"""How a workload is stepped and timed, the same for every RTI, and the uniform workload.

A run has three phases: warming up, timed, and the last step. The first federate watches the clock and names the
phase in its traffic, so that all start and stop timing at the same step. The folder cpp does the same in C++.

A payload of the uniform workload is a source number (federate x objects + object), filler that depends on it, the
step, and the phase.
"""

import json
import struct
import sys
import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple, Protocol, Self

FEDERATION = "Bench"
FOM = Path(__file__).with_name("bench.xml")
PAYLOAD_SIZE = 512

WARMING, _TIMED, _LAST = range(3)
_PHASES = {bytes([phase]): phase for phase in (_TIMED, _LAST)}
_WARMING_SHARE = 0.25
_WARMING_STEPS = 3
_NUMBER, STAMP = struct.Struct(">I"), struct.Struct(">II")

TIMING_MARK = "timing"
"""The line that the first federate prints as the timed steps begin, and again as they end."""

Exchange = Callable[[int, list[Any]], list[Any]]
"""Sends a step's traffic stamped with that step, advances to it, and returns what was delivered."""


class BenchError(Exception):
    """A measurement could not be made, or would be wrong."""


class Row(NamedTuple):
    federates: int
    objects: int

    def __str__(self) -> str:
        return f"{self.federates} x {self.objects}"


@dataclass(frozen=True)
class Seat:
    """One federate's place in a run, which it gets on its command line."""

    address: str
    index: int
    row: Row
    seconds: float

    @property
    def name(self) -> str:
        return f"federate-{self.index:04}"

    def arguments(self) -> list[str]:
        return [str(value) for value in (self.address, self.index, *self.row, self.seconds)]

    @classmethod
    def parse(cls, arguments: list[str]) -> Self:
        address, index, federates, objects, seconds = arguments
        return cls(address, int(index), Row(int(federates), int(objects)), float(seconds))


@dataclass(frozen=True)
class Report:
    """What one federate did while it was timed."""

    steps: int
    updates: int
    seconds: float
    sent: int | None = field(default=None, compare=False)
    """How many messages it sent, where that is not one for each object and step."""
    processor_seconds: float = field(default=0.0, compare=False)
    server_seconds: float = field(default=0.0, compare=False)
    """The server's processor time meanwhile, which the benchmark adds to the first report."""


class Traffic(Protocol):
    def outgoing(self, step: int, phase: int) -> list[Any]: ...

    def check(self, step: int, received: list[Any]) -> int:
        """Raises a BenchError unless all came as it was sent. Returns the phase that the first federate named."""

    def count(self, messages: list[Any], /) -> int: ...


class Payloads:
    """Makes one federate's payloads, and checks the others' byte for byte."""

    def __init__(self, row: Row, index: int) -> None:
        self._objects, self._leads = row.objects, index == 0
        filler = PAYLOAD_SIZE - _NUMBER.size - STAMP.size
        bodies = [
            _NUMBER.pack(source) + bytes([source % 251]) * filler
            for source in range(row.federates * row.objects)
        ]
        start, end = index * row.objects, (index + 1) * row.objects
        self._own, self._others = bodies[start:end], bodies[:start] + bodies[end:]

    def outgoing(self, step: int, phase: int = WARMING) -> list[bytes]:
        return _stamped(self._own, step, phase if self._leads else WARMING)

    def check(self, step: int, received: list[bytes]) -> int:
        """Returns the phase that the first federate named, which it does not itself receive."""
        # RTIs may order equal timestamps as they like.
        received.sort()
        phase = self._phase_named(received[0]) if received else WARMING
        expected = _stamped(self._others, step, phase)
        if received != expected:
            raise BenchError(self._describe_difference(step, expected, received))
        return phase

    def count(self, received: list[bytes]) -> int:
        return len(received)

    def _phase_named(self, first: bytes) -> int:
        return WARMING if self._leads else _PHASES.get(first[-1:], WARMING)

    def _describe_difference(self, step: int, expected: list[bytes], received: list[bytes]) -> str:
        distinct = set(received)
        missing = [payload for payload in expected if payload not in distinct]
        text = (
            f"wrong delivery at step {step}: of {len(expected)} updates {len(missing)} missing, "
            f"{len(received) - len(distinct)} repeated, "
            f"{len(distinct.difference(expected))} damaged or of another step"
        )
        if missing:
            federate, number = divmod(_NUMBER.unpack_from(missing[0])[0], self._objects)
            text += f"; first missing is object {number} of federate {federate}"
        return text


def _stamped(bodies: list[bytes], step: int, phase: int) -> list[bytes]:
    stamp = STAMP.pack(step, WARMING)
    payloads = [body + stamp for body in bodies]
    payloads[0] = bodies[0] + STAMP.pack(step, phase)
    return payloads


def run_steps(
    seat: Seat,
    exchange: Exchange,
    clock: Callable[[], float] = time.perf_counter,
    kind: Callable[[Row, int], Traffic] = Payloads,
) -> Report:
    payloads = kind(seat.row, seat.index)
    step = steps = updates = sent = 0
    phase, warming_seconds = WARMING, seat.seconds * _WARMING_SHARE
    now = warming_since = timed_since = clock()
    processor_since = 0.0
    while phase != _LAST:
        step += 1
        if seat.index == 0 and phase == _TIMED and now - timed_since >= seat.seconds:
            phase = _LAST
        elif seat.index == 0 and step > _WARMING_STEPS and now - warming_since >= warming_seconds:
            phase = _TIMED
        outgoing = payloads.outgoing(step, phase)
        received = exchange(step, outgoing)
        phase = max(phase, payloads.check(step, received))
        now = clock()
        if phase == WARMING:
            timed_since, processor_since = now, time.process_time()
        else:
            if seat.index == 0 and not steps:
                print(TIMING_MARK, flush=True)
            steps += 1
            updates += payloads.count(received)
            sent += payloads.count(outgoing)
        if step == 1:
            # The first step may have waited for other federates to start.
            warming_since = now
    if seat.index == 0:
        print(TIMING_MARK, flush=True)
    return Report(steps, updates, now - timed_since, sent, time.process_time() - processor_since)


def step_rate(row: Row, reports: list[Report]) -> float:
    """Steps per second by the slowest federate's clock, once the reports agree that nothing was lost."""
    steps = reports[0].steps
    sent = [steps * row.objects if report.sent is None else report.sent for report in reports]
    for index, report in enumerate(reports):
        updates = sum(sent) - sent[index]
        if (report.steps, report.updates) != (steps, updates) or steps < 1 or not report.seconds > 0:
            raise BenchError(
                f"federate {index} read {report.updates} updates in {report.steps} steps "
                f"and {report.seconds} s; expected {updates} in {steps}"
            )
    return steps / max(report.seconds for report in reports)


def print_report(work: Callable[[], Mapping[str, object]]) -> None:
    """The whole life of a measuring process: its report as one line of JSON, or a reason and failure."""
    try:
        print(json.dumps({"report": work()}), flush=True)
    except BenchError as error:
        sys.exit(str(error))
