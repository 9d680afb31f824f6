"""Numbers the callbacks that leave, and takes in what a client says about their delivery."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from rti.kernel.delivery.undelivered import Notice, Undelivered
from rti.kernel.state import Connection
from rti.wire.delivery_report import DeliveryReport


def number_callbacks(connection: Connection, callbacks: list[bytes]) -> None:
    """For callbacks that the client will get exactly as they are."""
    undelivered = connection.undelivered
    if undelivered is None:
        connection.callbacks_sent += len(callbacks)
        return
    for part, notice in undelivered.split(callbacks):
        connection.callbacks_sent += len(part)
        if notice is not None:
            notice.position = connection.callbacks_sent


def number_frames(
    connection: Connection, callbacks: list[bytes], frame: Callable[[list[bytes]], range]
) -> None:
    """`frame` frames some callbacks, which may make more or fewer of them, and gives the frames' numbers."""
    undelivered = connection.undelivered
    assert undelivered is not None
    for part, notice in undelivered.split(callbacks):
        numbers = frame(part)
        connection.callbacks_sent += len(numbers)
        if notice is not None:
            notice.position, notice.frame = connection.callbacks_sent, numbers[-1]
            notice.previous_frame = numbers[-2] if len(numbers) > 1 else undelivered.last_frame
        if numbers:
            undelivered.last_frame = numbers[-1]
    connection.lagging = undelivered.matters()


def take_report(connection: Connection, report: DeliveryReport) -> None:
    undelivered = _track(connection)
    undelivered.take_count(*report)
    connection.lagging = undelivered.matters()


def take_answer(connection: Connection, frame: int) -> None:
    """The client has answered the callback in this frame; or, with 0, is one that will answer."""
    undelivered = _track(connection)
    undelivered.take_answer(frame)
    connection.lagging = undelivered.matters()


def _track(connection: Connection) -> Undelivered:
    if connection.undelivered is None:
        connection.undelivered = Undelivered()
    return connection.undelivered


@contextmanager
def intercept(connection: Connection) -> Iterator[tuple[list[bytes], list[Notice]]]:
    """Takes the callbacks that are queued meanwhile back out of the outbox, into the two lists that it gives."""
    tracked, lagging = connection.undelivered is not None, connection.lagging
    undelivered = _track(connection)
    queued, noted = len(connection.outbox), len(undelivered.unsent)
    callbacks: list[bytes] = []
    notices: list[Notice] = []
    try:
        yield callbacks, notices
    finally:
        callbacks += connection.outbox[queued:]
        notices += undelivered.unsent[noted:]
        del connection.outbox[queued:], undelivered.unsent[noted:]
        if not tracked:
            connection.undelivered, connection.lagging = None, lagging
