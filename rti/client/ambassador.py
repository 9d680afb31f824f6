"""Every standard service, with handles: for those who port Java or C++ federates."""

from __future__ import annotations

from collections import deque
from time import monotonic
from typing import Any

from rti.client.connection.call_queue import CallQueue
from rti.client.connection.messages import read_fields
from rti.client.connection.operations import Asynchronous, Blocking, Driver, Operation, waits
from rti.client.generated.callbacks import METHODS, FederateAmbassador
from rti.client.generated.services import StandardServices
from rti.client.services.objects import name_objects
from rti.client.state.call_effects import MIRRORS
from rti.client.state.joined_federate import JoinedFederate
from rti.wire import exceptions
from rti.wire.logical_time import TIME_KINDS

# The SDK must know a class by name before it can follow these services.
_CLASS_FIRST = {"publishObjectClassAttributes": "Object", "publishInteractionClass": "Interaction"}


class Ambassador(StandardServices):
    """Each service waits for its answer. Callbacks are made only by the two evoke methods."""

    def __init__(self, driver: Driver, call_queue: CallQueue, member: JoinedFederate | None = None) -> None:
        self._driver, self._call_queue, self._member = driver, call_queue, member
        self._listener: FederateAmbassador | None = None
        self._pending: deque[bytes] = call_queue.inbox if member is None else deque()
        self._enabled = True
        self._in_callback = False

    def attach(self, federate_ambassador: FederateAmbassador) -> None:
        """Gives later callbacks to this object, which must then answer saves and restores itself."""
        self._listener = federate_ambassador
        if self._member is not None:
            self._member.raw_callbacks = self._pending

    def _call(self, service: str, *arguments: Any) -> Operation[Any]:
        call_queue, member = self._call_queue, self._member
        if self._in_callback and service.startswith(("connect", "disconnect", "join", "resign")):
            raise exceptions.CallNotAllowedFromWithinCallback(
                f"call {service} after the callback has returned"
            )
        if member is None:
            result = yield from call_queue.ask(service, *arguments)
            if service.startswith("join"):
                call_queue.time_kind = TIME_KINDS.get(
                    result.logical_time_implementation_name, call_queue.time_kind
                )
            return result
        member.check()
        call = call_queue.submit(service, *arguments, effect=member.mirror(service, arguments))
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

    @waits
    def evoke_callback(self, approximate_minimum_time: float = 0.0) -> Operation[bool]:
        """Makes one callback, waiting so many seconds for it. Returns whether more are ready."""
        if (yield from self._arrival(approximate_minimum_time)):
            self._make_callback()
        return self._ready()

    @waits
    def evoke_multiple_callbacks(
        self, approximate_minimum_time: float = 0.0, approximate_maximum_time: float = 1.0
    ) -> Operation[bool]:
        """Makes callbacks for the minimum time, then while any are ready, up to the maximum time."""
        started = monotonic()
        while (yield from self._arrival(max(0.0, started + approximate_minimum_time - monotonic()))):
            self._make_callback()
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
        if self._in_callback:
            raise exceptions.CallNotAllowedFromWithinCallback("a callback cannot evoke another")
        if self._listener is None:
            raise exceptions.RTIinternalError(
                "there is nobody to call back; attach a FederateAmbassador first"
            )
        if (member := self._member) is not None:
            yield from member.wait(lambda: self._enabled and self._pending, None, timeout)
            member.events.clear()
        else:
            deadline, remaining = monotonic() + timeout, timeout
            while not (self._enabled and self._pending) and remaining >= 0:
                self._call_queue.check_open()
                yield remaining
                remaining = deadline - monotonic() or -1
        return self._enabled and bool(self._pending)

    def _make_callback(self) -> None:
        name, message = self._call_queue.read_callback(self._pending.popleft())
        if name in METHODS:
            self._in_callback = True
            try:
                getattr(self._listener, METHODS[name])(*read_fields(message, self._call_queue.time_kind))
            finally:
                self._in_callback = False


class RTIambassador(Ambassador, Blocking):
    """The standard's services, each of which returns its result."""


class AsyncRTIambassador(Ambassador, Asynchronous):
    """The standard's services, as coroutines."""
