"""What the SDK itself costs: per update, per reflection, and to start. Run with no arguments.

The RTI's real replies to one step are recorded, then played back, so that neither it nor a network is timed.
"""

import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from itertools import cycle
from typing import Any

import rti
from rti.bench.workload import FOM, PAYLOAD_SIZE
from rti.wire.generated.session_pb2 import RawReplyBatch

OBJECTS, STEPS, RUNS = 100, 100, 15
PAYLOAD = bytes(PAYLOAD_SIZE)


def play_back(fed: rti.Federate) -> None:
    """From now on, each step reads the replies that wait now."""
    transport: Any = fed._driver._transport
    replies = transport.receive(0)
    recorded = RawReplyBatch(responses=replies.responses, callbacks=replies.callbacks).SerializeToString()
    link = fed._member.call_queue
    link.feed(replies)
    link.inbox.clear()
    link._immediate = False
    link._send = lambda calls, defer_responses: None
    # A poll reads until nothing is left.
    reads = cycle([True] if replies.responses else [True, False])
    transport.receive = lambda timeout: RawReplyBatch.FromString(recorded) if next(reads) else None


def microseconds(step: Callable[[], object]) -> float:
    """CPU time for each object, as the median of several runs."""
    runs = []
    for _ in range(RUNS):
        started = time.process_time()
        for _ in range(STEPS):
            step()
        runs.append(1e6 * (time.process_time() - started) / STEPS / OBJECTS)
    return statistics.median(runs)


def seconds_to_start() -> float:
    """CPU time, with bytecode cached as it is in an installed package."""
    program = "import time, rti, rti.client.transports.grpc.transport; rti.join; print(time.process_time())"
    with tempfile.TemporaryDirectory() as cache:
        command = [sys.executable, "-E", "-X", f"pycache_prefix={cache}", "-c", program]
        return statistics.median([float(subprocess.check_output(command)) for _ in range(6)][1:])


def main() -> None:
    sender = rti.join("Costs", "sender", fom=FOM, address="memory://", lookahead=1.0)
    reader = rti.join("Costs", "reader", fom=FOM, address="memory://")
    sender.publish("Source")
    reader.subscribe("Source")
    sources = sender.register_many("Source", OBJECTS)
    reader.poll()

    def update() -> None:
        for source in sources:
            source.update({"Payload": PAYLOAD}, time=1.0)

    def send() -> None:
        update()
        sender.drain()

    def read() -> list[bytes]:
        return [event.values["Payload"] for event in reader.poll() if isinstance(event, rti.Reflect)]

    update()
    play_back(sender)
    play_back(reader)
    if read() != [PAYLOAD] * OBJECTS:
        raise SystemExit("the recorded step does not hold one reflection for each object")
    print(f"an update, sent and its answer read:  {microseconds(send):.2f} µs")
    print(f"a reflection, parsed, not decoded:    {microseconds(reader.poll):.2f} µs")
    print(f"a reflection, with its value read:    {microseconds(read):.2f} µs")
    print(f"Python, the SDK and gRPC, to load:    {seconds_to_start():.2f} s")
    sender._driver.close()
    reader._driver.close()


if __name__ == "__main__":
    main()
