"""Holds messages back until their receiver may have them."""

from collections.abc import Iterable
from heapq import heappop, heappush
from operator import itemgetter

from rti.kernel.objects.delivery_checks import recheck
from rti.kernel.state import Bound, Clock, Entry, Federate
from rti.kernel.time import bounds
from rti.wire.logical_time import Time

_sender_name = itemgetter(0)


def post_in_timestamp_order(receivers: Iterable[Federate], entry: Entry, time: Time) -> None:
    for receiver in receivers:
        clock = receiver.clock
        entries = clock.queue.get(time)
        if entries is not None:
            entries.append(entry)
            continue
        clock.queue[time] = [entry]
        heappush(clock.queue_times, time)
        if clock.request and time <= clock.requested and time == clock.queue_times[0]:
            bounds.rank(receiver)


def post_in_receive_order(receivers: Iterable[Federate], entry: Entry) -> None:
    for receiver in receivers:
        clock = receiver.clock
        if clock.constrained and not clock.request and not clock.asynchronous:
            clock.held.append(entry)
        elif entry[1] > clock.recheck_through:
            receiver.deliver(entry[2])
        else:
            hand_over(receiver, [entry])


def hand_over(receiver: Federate, entries: list[Entry]) -> bool:
    """Delivers what still concerns the receiver, and says whether anything did."""
    clock = receiver.clock
    callbacks = []
    for _, serial, callback in entries:
        if serial > clock.recheck_through:
            callbacks.append(callback)
        else:
            callbacks += recheck(receiver, serial, callback)
    if callbacks and (connection := receiver.connection):
        if not connection.outbox:
            connection.host.ready.append(connection)
        connection.outbox += callbacks
    return bool(callbacks)


def release_held(federate: Federate) -> None:
    clock = federate.clock
    held, clock.held = clock.held, []
    hand_over(federate, held)


def take_earliest(clock: Clock) -> list[Entry]:
    """The messages of the earliest timestamp: by sender name, and (the sort is stable) in each sender's order."""
    entries = clock.queue.pop(heappop(clock.queue_times))
    tidy(clock)
    entries.sort(key=_sender_name)
    return entries


def tidy(clock: Clock) -> None:
    times = clock.queue_times
    while times and times[0] not in clock.queue:
        heappop(times)


def release_below(federate: Federate, bound: Bound) -> Time | None:
    """Delivers the queued messages below `bound`, and gives the timestamp of the first that was delivered."""
    clock, first = federate.clock, None
    times = clock.queue_times
    while times and (times[0], False) < bound:
        time = times[0]
        if hand_over(federate, take_earliest(clock)) and first is None:
            first = time
    return first
