"""The measuring federates, on the public SDK. Run as: WORK ADDRESS INDEX FEDERATES OBJECTS SECONDS."""

import statistics
import sys
import time
from collections.abc import Callable, Iterator, Mapping
from functools import partial
from itertools import count, islice
from pathlib import Path
from typing import Any

import rti
from rti.bench.irregular import DRAWS, MESSAGE, IrregularTraffic, Send
from rti.bench.memory import resident_bytes
from rti.bench.workload import (
    FEDERATION,
    FOM,
    PAYLOAD_SIZE,
    BenchError,
    Payloads,
    Seat,
    print_report,
    run_steps,
)

Figures = Mapping[str, object]

# Two hundred processes that start together on a few cores are slow to connect.
_CONNECT_SECONDS = 120.0
_WARMING_MESSAGES = 100
_CLOCK_SIZE = 8


def _declare(fed: rti.Federate, seat: Seat, *, columns: bool = False) -> list[rti.ObjectInstance]:
    fed.publish("Source")
    fed.subscribe("Source", columns=columns)
    objects = fed.register_many("Source", seat.row.objects)
    fed.synchronize("ready", federates=seat.row.federates)
    return objects


def _step_by_object(fed: rti.Federate, seat: Seat) -> Figures:
    objects = _declare(fed, seat)

    def exchange(step: int, payloads: list[bytes]) -> list[bytes]:
        for source, payload in zip(objects, payloads, strict=True):
            source.update({"Payload": payload}, time=step)
        return [event.values["Payload"] for event in fed.advance(step) if isinstance(event, rti.Reflect)]

    return vars(run_steps(seat, exchange))


def _step_in_bulk(fed: rti.Federate, seat: Seat) -> Figures:
    from rti.bench.block_payloads import BlockPayloads

    objects = _declare(fed, seat, columns=True)

    def exchange(step: int, blocks: list[bytes]) -> list[bytes]:
        fed.update_many(objects, {"Payload": blocks[0]}, time=step)
        return [
            event.columns["Payload"] for event in fed.advance(step) if isinstance(event, rti.ReflectColumns)
        ]

    return vars(run_steps(seat, exchange, kind=BlockPayloads))


def _step_irregularly(fed: rti.Federate, seat: Seat) -> Figures:
    for name in ("Vehicle", "Message", "Phase"):
        fed.publish(name)
        fed.subscribe(name)
    objects = fed.register_many("Vehicle", seat.row.objects)
    fed.synchronize("ready", federates=seat.row.federates)
    messages = (rti.Reflect, rti.Interaction)

    def exchange(step: int, sends: list[Send]) -> list[dict[str, Any]]:
        for number, values in sends:
            if number >= 0:
                objects[number].update(values, time=step)
            else:
                fed.send("Message" if number == MESSAGE else "Phase", values, time=step)
        return [dict(event.values) for event in fed.advance(step) if isinstance(event, messages)]

    return vars(run_steps(seat, exchange, kind=partial(IrregularTraffic, Path(DRAWS).read_text())))


def _reflections(fed: rti.Federate) -> Iterator[rti.Reflect]:
    while True:
        yield from (event for event in fed.poll(None) if isinstance(event, rti.Reflect))


def _volley(fed: rti.Federate, seat: Seat) -> Figures:
    """One update at a time goes to and fro, carrying the host's monotonic clock."""
    (ball,) = _declare(fed, seat)

    def send(tag: bytes = b"") -> None:
        ball.update({"Payload": time.perf_counter_ns().to_bytes(_CLOCK_SIZE).ljust(PAYLOAD_SIZE)}, tag=tag)

    delays: list[float] = []
    deadline = time.perf_counter() + seat.seconds
    if seat.index == 0:
        send()
    for event in _reflections(fed):
        sent = int.from_bytes(event.values["Payload"][:_CLOCK_SIZE])
        delays.append((time.perf_counter_ns() - sent) / 1000)
        if event.tag:
            break
        if seat.index == 0 and len(delays) > 2 * _WARMING_MESSAGES and time.perf_counter() > deadline:
            send(b"last")
            break
        send()
    percentiles = statistics.quantiles(delays[_WARMING_MESSAGES:], n=100, method="inclusive")
    return {"median": percentiles[49], "99th percentile": percentiles[98]}


def _stream(fed: rti.Federate, seat: Seat) -> Figures:
    """The second federate sends without timestamps as fast as it may; the first reads and times."""
    objects = _declare(fed, seat)
    payloads = Payloads(seat.row, seat.index)
    if seat.index == 1:
        deadline = time.perf_counter() + seat.seconds
        for batch in count():
            tag = b"last" if batch and time.perf_counter() > deadline else b""
            for source, payload in zip(objects, payloads.outgoing(batch), strict=True):
                source.update({"Payload": payload}, tag=tag)
            fed.drain()
            if tag:
                return {}
    reflections, batch, started = _reflections(fed), 0, 0.0
    while True:
        events = list(islice(reflections, len(objects)))
        payloads.check(batch, [event.values["Payload"] for event in events])
        if events[-1].tag:
            return {"rate": batch * len(objects) / (time.perf_counter() - started)}
        started, batch = started or time.perf_counter(), batch + 1


def _populate(fed: rti.Federate, seat: Seat) -> Figures:
    """The first federate registers many objects and updates each once; the second reads them."""
    (fed.subscribe if seat.index else fed.publish)("Record")
    fed.synchronize("ready", federates=2)
    started, before = time.perf_counter(), resident_bytes()
    if seat.index == 0:
        fields = [f"Field{number}" for number in range(10)]
        for number, record in enumerate(fed.register_many("Record", seat.row.objects)):
            record.update(dict.fromkeys(fields, float(number)))
        fed.drain()
    else:
        for number, event in enumerate(islice(_reflections(fed), seat.row.objects)):
            if list(event.values.values()) != [number] * 10:
                raise BenchError(f"wrong delivery: update {number} holds {dict(event.values)}")
    return {"seconds": time.perf_counter() - started, "bytes": resident_bytes() - before}


_STEPPING = {"step": _step_by_object, "bulk": _step_in_bulk, "irregular": _step_irregularly}
_WORK: dict[str, Callable[[rti.Federate, Seat], Figures]] = {
    **_STEPPING,
    "volley": _volley,
    "stream": _stream,
    "populate": _populate,
}


def _run(work: str, seat: Seat) -> Figures:
    with rti.join(
        FEDERATION,
        seat.name,
        fom=FOM,
        address=seat.address,
        lookahead=1.0 if work in _STEPPING else None,
        connect_timeout=_CONNECT_SECONDS,
    ) as fed:
        figures = _WORK[work](fed, seat)
        # Resigning deletes objects whose last updates a slower federate has yet to read.
        fed.synchronize("done", federates=seat.row.federates)
        return figures


if __name__ == "__main__":
    print_report(lambda: _run(sys.argv[1], Seat.parse(sys.argv[2:])))
