"""Uses a transport without a call queue."""

import time

from rti.client.transports.base import Batch


def send(transport, calls, defer_responses=False):
    transport.outgoing.append(Batch(list(calls), defer_responses))
    transport.write()


def receive(transport, timeout=60):
    """The oldest replies, or None after the timeout."""
    deadline = time.monotonic() + timeout
    while not transport.arrivals:
        transport.wait(min(0.2, max(0, deadline - time.monotonic())))
        if not transport.arrivals and time.monotonic() >= deadline:
            return None
    replies = transport.arrivals.pop(0)
    replies.taken = True
    return replies
