"""Retracts messages, and forgets those that can no longer be retracted."""

from heapq import heappop

from rti.kernel import arguments
from rti.kernel.callbacks import tell
from rti.kernel.dispatch import service
from rti.kernel.objects import visibility
from rti.kernel.ownership import transfers
from rti.kernel.state import SERIAL_MASK, Clock, Entry, Federate
from rti.kernel.time import bounds, queues
from rti.wire import exceptions
from rti.wire import messages as pb
from rti.wire.handles import HANDLE_SIZE, to_number
from rti.wire.logical_time import Time


def forget_passed(federate: Federate) -> None:
    clock = federate.clock
    while clock.retractable_times and clock.retractable_times[0][0] <= clock.floor[0]:
        record = clock.retractable.pop(heappop(clock.retractable_times)[1], None)
        if record and record.deleted:
            visibility.free_name(federate.federation, record.deleted)


def forget_all(federate: Federate) -> None:
    clock = federate.clock
    for record in clock.retractable.values():
        if record.deleted:
            visibility.free_name(federate.federation, record.deleted)
    clock.retractable, clock.retractable_times = {}, []


def check_regulating(clock: Clock) -> None:
    if not clock.regulating or clock.request == bounds.ENABLE_REGULATION:
        raise exceptions.TimeRegulationIsNotEnabled("call enableTimeRegulation, and wait for its callback")


@service(pb.RetractRequest)
def retract(federate: Federate, request: pb.RetractRequest) -> None:
    clock, handle = federate.clock, request.retraction.data
    check_regulating(clock)
    key = to_number(handle[HANDLE_SIZE:])
    issued = len(handle) == 2 * HANDLE_SIZE and 0 < key <= federate.federation.last_serial
    if not issued or handle[:HANDLE_SIZE] != federate.handle:
        raise exceptions.InvalidMessageRetractionHandle(
            f"{federate.name!r} sent no message with retraction handle {arguments.shown(handle)}"
        )
    record = clock.retractable.get(key)
    if record is None or record.time <= clock.limit[0]:
        raise exceptions.MessageCanNoLongerBeRetracted(
            f"a message can be retracted once, and only if it is stamped later than {clock.limit[0]!r}, "
            "the sender's time plus its lookahead"
        )
    del clock.retractable[key]
    for receiver, parts in record.receivers.items():
        if _withdraw(receiver, key, record.time, handle) < parts:
            tell(receiver, pb.RequestRetraction(retraction=request.retraction))
    if record.deleted:
        visibility.revive(federate, record.deleted, record.known_class)
        transfers.progress(federate.federation, record.deleted)


def _withdraw(receiver: Federate, key: int, time: Time, handle: bytes) -> int:
    """Removes the parts that still wait, and counts them. Receive-order parts have no handle, and stay."""
    clock = receiver.clock

    def others(entries: list[Entry]) -> list[Entry]:
        return [entry for entry in entries if entry[1] & SERIAL_MASK != key or not entry[2].endswith(handle)]

    queued = clock.queue.get(time, [])
    before = len(queued) + len(clock.held)
    queued[:], clock.held = others(queued), others(clock.held)
    if not queued and clock.queue.pop(time, None) is not None:
        queues.tidy(clock)
        bounds.rank(receiver)
    return before - len(queued) - len(clock.held)
