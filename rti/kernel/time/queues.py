"""Holds messages back until their receiver may have them."""

from heapq import heappop, heappush
from operator import itemgetter

from rti.kernel.objects.delivery_checks import recheck
from rti.kernel.state import Bound, Clock, Connection, Entry, Federate
from rti.kernel.time import bounds
from rti.wire.logical_time import Time

_sender_name = itemgetter(0)


def post_in_timestamp_order(receivers: list[Federate], entry: Entry, time: Time) -> None:
    for receiver in receivers:
        clock = receiver.clock
        queue = clock.queue
        entries = queue.get(time)
        if entries is not None:
            entries.append(entry)
            continue
        queue[time] = [entry]
        heappush(clock.queue_times, time)
        if clock.request is not None and time <= clock.requested and time == clock.queue_times[0]:
            bounds.rank(receiver)


def post_in_receive_order(receivers: list[Federate], entry: Entry) -> None:
    for receiver in receivers:
        clock = receiver.clock
        if clock.constrained and clock.request is None and not clock.asynchronous:
            clock.held.append(entry)
        elif entry[1] <= clock.recheck_through:
            hand_over(receiver, [entry])
        elif (connection := receiver.connection) is not None:
            _outbox(connection).append(entry[2])


def deliver(receiver: Federate, callback: bytes) -> None:
    connection = receiver.connection
    if connection is not None and connection.undelivered is None:
        _outbox(connection).append(callback)
    else:
        receiver.deliver(callback)


def _outbox(connection: Connection) -> list[bytes]:
    """For adding to."""
    outbox = connection.outbox
    if not outbox:
        connection.host.ready.append(connection)
    return outbox


def hand_over(receiver: Federate, entries: list[Entry]) -> bool:
    """Delivers what still concerns the receiver, and says whether anything did."""
    clock, callbacks = receiver.clock, []
    doubtful = clock.recheck_through
    for entry in entries:
        if entry[1] > doubtful:
            callbacks.append(entry[2])
        else:
            callbacks += recheck(receiver, entry[1], entry[2])
            doubtful = clock.recheck_through  # A removal moves it.
    if callbacks and (connection := receiver.connection) is not None:
        _outbox(connection).extend(callbacks)
    return bool(callbacks)


def release_held(federate: Federate) -> None:
    clock = federate.clock
    held, clock.held = clock.held, []
    hand_over(federate, held)


def take_earliest(clock: Clock) -> list[Entry]:
    """The messages of the earliest timestamp: by sender name, and (the sort is stable) in each sender's order."""
    entries = clock.queue.pop(heappop(clock.queue_times))
    tidy(clock)
    for index in range(1, len(entries)):
        entry, previous = entries[index], entries[index - 1]
        if entry[0] is not previous[0] and entry[0] < previous[0]:
            entries.sort(key=_sender_name)
            break
    return entries


def tidy(clock: Clock) -> None:
    times = clock.queue_times
    while times and times[0] not in clock.queue:
        heappop(times)


def release_below(federate: Federate, bound: Bound) -> Time | None:
    """Delivers the queued messages below `bound`, and gives the timestamp of the first that was delivered."""
    clock, first = federate.clock, None
    times = clock.queue_times
    while times and not bounds.at_most(bound, (times[0], False)):
        time = times[0]
        if hand_over(federate, take_earliest(clock)) and first is None:
            first = time
    return first
