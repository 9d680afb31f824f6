"""Every standard service, with handles: for those who port Java or C++ federates.

A callback changes the federate's state when it is delivered, and only this end knows when that is. So each call
carries the count of the callbacks delivered so far, and the RTI answers as of then (see wire/delivery_report.py).
"""

from __future__ import annotations

import logging
from collections import deque
from contextlib import suppress
from threading import RLock, get_ident
from time import monotonic
from typing import Any

from rti.client.connection.call_queue import Call, CallQueue, QuietCall
from rti.client.connection.messages import read_fields
from rti.client.connection.operations import Asynchronous, Blocking, Driver, Operation, waits
from rti.client.generated.callbacks import METHODS, FederateAmbassador
from rti.client.generated.services import StandardServices
from rti.client.services.objects import name_objects
from rti.client.state.call_effects import MIRRORS
from rti.client.state.joined_federate import JoinedFederate
from rti.wire import exceptions
from rti.wire import messages as pb
from rti.wire.delivery_report import DeliveryReport
from rti.wire.logical_time import TIME_KINDS

log = logging.getLogger("rti")

# How soon the thread of immediate callbacks notices that they have been enabled again.
_DISABLED_POLL_SECONDS = 0.05
_ALLOWED_DURING_SAVES = ("get", "normalize", "list", "abort", "federate", "queryFederation", "resign")
# The SDK must know a class by name before it can follow these services.
_CLASS_FIRST = {"publishObjectClassAttributes": "Object", "publishInteractionClass": "Interaction"}


class Ambassador(StandardServices):
    """Each service waits for its answer. Callbacks are made only by the two evoke methods."""

    def __init__(self, driver: Driver, call_queue: CallQueue, member: JoinedFederate | None = None) -> None:
        self._driver, self._call_queue, self._member = driver, call_queue, member
        self._listener: FederateAmbassador | None = None
        self._pending: deque[bytes] = call_queue.inbox if member is None else deque()
        self._enabled = True
        self._calling_back: int | None = None
        """The thread that is in a callback."""
        self._handled_in_evoking = 0
        self._seen_otherwise = 0
        """How many callbacks the SDK had handled after the last evoking, and after the last of its own waits."""

    def attach(self, federate_ambassador: FederateAmbassador) -> None:
        """Gives later callbacks to this object, which must then answer saves and restores itself."""
        self._listener = federate_ambassador
        if self._member is not None and self._member.raw_callbacks is None:
            self._member.raw_callbacks = self._pending
            # Any call will do. The RTI keeps track of undelivered callbacks from the first report on.
            self._call_queue.queue(QuietCall(self._call_queue.build("getAutoProvideSwitch") + self._report()))

    def _handled(self) -> int:
        return self._call_queue.callbacks_received - len(self._call_queue.inbox)

    def _report(self) -> bytes:
        handled = self._handled()
        if self._member is None:
            return DeliveryReport(handled, handled).encode()
        # A grant that `advance` has returned is known to the federate, although the listener has yet to get it.
        if handled != self._handled_in_evoking:
            self._seen_otherwise = handled
        delivered = handled - len(self._pending)
        return DeliveryReport(delivered, max(delivered, self._seen_otherwise)).encode()

    def _call(self, service: str, *arguments: Any) -> Operation[Any]:
        call_queue, member = self._call_queue, self._member
        if self._calling_back == get_ident() and service.startswith(
            ("connect", "disconnect", "join", "resign")
        ):
            raise exceptions.CallNotAllowedFromWithinCallback(
                f"call {service} after the callback has returned"
            )
        if member is None:
            result = yield from call_queue.answer(
                call_queue.submit(service, *arguments, suffix=self._report())
            )
            if service.startswith("join"):
                call_queue.time_kind = TIME_KINDS.get(
                    result.logical_time_implementation_name, call_queue.time_kind
                )
        else:
            result = yield from self._call_as(member, service, arguments)
        if service == "queryLITS" and self._listener is not None:
            result = min(self._undelivered_timestamps() + ([] if result is None else [result]), default=None)
        return result

    def _call_as(self, member: JoinedFederate, service: str, arguments: tuple[Any, ...]) -> Operation[Any]:
        call_queue = self._call_queue
        member.check()
        effect = member.mirror(service, arguments)
        if self._listener is not None:
            call = call_queue.submit(service, *arguments, effect=effect, suffix=self._report())
        else:
            # Nobody tells this caller of a save: the SDK takes part for it, and the call waits for the end.
            call = Call(call_queue.build(service, *arguments))
            call.awaited, call.effect = True, effect
            call.postponable = not (call_queue.holding and service.startswith(_ALLOWED_DURING_SAVES))
            call_queue.queued.append(call)
            while call.response is None and not (call_queue.holding and call.postponable):
                call_queue.check_open()
                yield None
            yield from member.wait(lambda: call.response is not None, call)
        result = yield from call_queue.answer(call)
        if (
            service in _CLASS_FIRST
            and arguments[0] not in member.handle_cache.by_handle[_CLASS_FIRST[service]]
        ):
            yield from member.handle_cache.learn_handle(_CLASS_FIRST[service], arguments[0])
            MIRRORS[service](member, arguments, result)
        elif service.startswith("registerObjectInstance"):
            yield from name_objects(member, [result])
        return result

    def _undelivered_timestamps(self) -> list[Any]:
        """Of the messages that the RTI has sent in timestamp order, and the federate has yet to receive."""
        call_queue = self._call_queue
        waiting = list(self._pending)
        if self._member is not None:
            seen = self._seen_otherwise - (self._handled() - len(waiting))
            waiting = [*waiting[max(seen, 0) :], *call_queue.inbox]
        return [
            call_queue.time_kind.decode(message.time.data)
            for name, message in map(call_queue.read_callback, waiting)
            if name.endswith("WithTime") and getattr(message, "receivedOrderType", None) == pb.TIMESTAMP
        ]

    @waits
    def evoke_callback(self, approximate_minimum_time: float = 0.0) -> Operation[bool]:
        """Makes one callback, waiting so many seconds for it. Returns whether more are ready."""
        if (yield from self._arrival(approximate_minimum_time)):
            self._make_callback(self._pending.popleft())
        return self._ready()

    @waits
    def evoke_multiple_callbacks(
        self, approximate_minimum_time: float = 0.0, approximate_maximum_time: float = 1.0
    ) -> Operation[bool]:
        """Makes callbacks for the minimum time, then while any are ready, up to the maximum time."""
        started = monotonic()
        while (yield from self._arrival(max(0.0, started + approximate_minimum_time - monotonic()))):
            self._make_callback(self._pending.popleft())
            if monotonic() - started >= max(approximate_minimum_time, approximate_maximum_time):
                break
        return self._ready()

    def enable_callbacks(self) -> None:
        self._enabled = True

    def disable_callbacks(self) -> None:
        """Keeps callbacks back until they are enabled again."""
        self._enabled = False

    def _ready(self) -> bool:
        return bool(self._pending or self._call_queue.inbox)

    def _arrival(self, timeout: float) -> Operation[bool]:
        if self._calling_back == get_ident():
            raise exceptions.CallNotAllowedFromWithinCallback("a callback cannot evoke another")
        if self._listener is None:
            raise exceptions.RTIinternalError(
                "there is nobody to call back; attach a FederateAmbassador first"
            )
        if (member := self._member) is not None:
            self._report()  # Notes what the SDK's own waits have handled.
            yield from member.wait(lambda: self._enabled and self._pending, None, timeout)
            member.events.clear()
            self._handled_in_evoking = self._handled()
        else:
            deadline, remaining = monotonic() + timeout, timeout
            while not (self._enabled and self._pending) and remaining >= 0:
                self._call_queue.check_open()
                yield remaining
                remaining = deadline - monotonic() or -1
        return self._enabled and bool(self._pending)

    def _make_callback(self, data: bytes) -> None:
        name, message = self._call_queue.read_callback(data)
        if name in METHODS:
            self._calling_back = get_ident()
            try:
                getattr(self._listener, METHODS[name])(*read_fields(message, self._call_queue.time_kind))
            finally:
                self._calling_back = None


class RTIambassador(Ambassador, Blocking):
    """The standard's services, each of which returns its result."""


class ImmediateAmbassador(RTIambassador):
    """Its callbacks are made as they arrive, by the thread that runs `deliver_all`."""

    def __init__(self, driver: Driver, call_queue: CallQueue) -> None:
        super().__init__(driver, call_queue)
        self._delivering = RLock()

    def deliver_all(self) -> None:
        """Until the connection ends. The driver's lock is not held in a callback, so other threads can call."""
        with suppress(exceptions.RTIexception):
            while True:
                self._driver.run(super()._arrival(_DISABLED_POLL_SECONDS))
                with self._delivering:
                    if self._enabled and self._pending:
                        try:
                            self._make_callback(self._pending.popleft())
                        except Exception:
                            log.exception("a callback raised an exception")

    def disable_callbacks(self) -> None:
        """Returns when a callback that another thread is making has ended."""
        self._enabled = False
        with self._delivering:
            pass

    def _arrival(self, timeout: float) -> Operation[bool]:
        """Callbacks are made by their own thread, so evoking only waits, as the standard says."""
        if self._calling_back == get_ident():
            raise exceptions.CallNotAllowedFromWithinCallback("a callback cannot evoke another")
        deadline = monotonic() + timeout
        while (remaining := deadline - monotonic()) > 0:
            self._call_queue.check_open()
            yield remaining
        return False


class AsyncRTIambassador(Ambassador, Asynchronous):
    """The standard's services, as coroutines."""
