"""The connection core: queues calls, sends them in batches and matches each response to its call."""

from __future__ import annotations

import threading
from collections import deque
from collections.abc import Callable, Iterable
from typing import Any

from google.protobuf.message import DecodeError

from rti.client.connection.flush_timer import PortableTimer, start_timer
from rti.client.connection.messages import build_call, read_result
from rti.client.connection.operations import Operation
from rti.client.transports.base import Replies, Transport
from rti.wire import exceptions
from rti.wire import messages as pb
from rti.wire.logical_time import FLOAT_TIME, TimeKind

# A federate that only sends must still read its responses, or both ends' memory would grow.
MOST_QUEUED = 1024
MOST_UNANSWERED = 4096
MOST_UNANSWERED_BYTES = 64 << 20
BATCH_BYTES = 1 << 20
_LARGE_CALL_BYTES = 1 << 16
_POSTPONING = {"SaveInProgress", "RestoreInProgress"}
_REFUSAL_KEY = pb.CallResponse(exceptionData={}).SerializeToString()[:1]

Send = Callable[[list[bytes], bool], None]
"""Writes a batch; the flag says that its responses may wait for the grant that it asks for."""


class Sent:
    """A queued call. If it fails, the next wait raises. Keep it only to retract it."""

    __slots__ = ("_data", "_response")
    _awaited = False
    _postponable = True
    _defer_responses = False
    _effect: Callable[[Any], None] | None = None
    _undo: Callable[[], object] | None = None

    def __init__(self, data: bytes) -> None:
        self._data = data
        self._response: bytes | None = None

    def _service(self) -> str:
        return str(pb.CallRequest.FromString(self._data).WhichOneof("callRequest")).removesuffix("Request")

    def _was_refused(self) -> bool:
        return self._response is not None and self._response.startswith(_REFUSAL_KEY)

    def __repr__(self) -> str:
        return f"<Sent {self._service()}>"


class Quiet(Sent):
    """A queued call whose failure does not matter."""

    __slots__ = ()
    _awaited = True


class Call(Sent):
    """A call whose outcome changes the SDK's own state, or is waited for."""

    __slots__ = ("_awaited", "_defer_responses", "_effect", "_postponable", "_undo")

    def __init__(
        self,
        data: bytes,
        awaited: bool = False,
        effect: Callable[[Any], None] | None = None,
        undo: Callable[[], object] | None = None,
        postponable: bool = True,
        defer_responses: bool = False,
    ) -> None:
        self._data, self._response, self._awaited, self._effect = data, None, awaited, effect
        self._undo, self._postponable, self._defer_responses = undo, postponable, defer_responses


class CallQueue:
    """Any thread may queue and flush; one at a time may feed."""

    def __init__(self, send: Send, transport: Transport) -> None:
        self.extended = transport.extended
        self.time_kind: TimeKind = FLOAT_TIME
        self.queued: deque[Sent] = deque()
        self.unanswered: deque[Sent] = deque()
        self.inbox: deque[bytes] = deque()
        self.failures: deque[Sent] = deque()
        self.ended: exceptions.RTIexception | None = None
        self.joined_as: str | None = None
        """None for a bare ambassador, which may join again after it has been resigned."""
        self.holding = False
        """During a save or restore, calls are kept back, and sent in their order when it has ended."""
        self.catch_up: Callable[[], None] = self.flush
        """The driver's way to make room when many calls are outstanding."""
        self.feeds = 0
        self._unanswered_bytes = 0
        """Counted since the last moment at which every call had its answer."""
        self._refused: list[Sent] = []
        self._held: list[Sent] = []
        self._send = send
        self._immediate: bool = getattr(transport, "immediate", False)
        self._sending = threading.Lock()
        self._timer: PortableTimer | None = None
        self._armed = False

    def queue(self, call: Sent) -> None:
        """Sends the call with the next flush, or within about a millisecond."""
        queued = self.queued
        queued.append(call)
        if not self._armed or len(queued) >= MOST_QUEUED or len(call._data) >= _LARGE_CALL_BYTES:
            self._attend(len(call._data) >= _LARGE_CALL_BYTES)

    def _attend(self, large: bool) -> None:
        if self.ended is not None:
            self.queued.clear()
            self.check_open()
        if large or len(self.queued) >= MOST_QUEUED or self.far_ahead():
            self.catch_up()
        if self._immediate:
            self.flush()
            return
        if self._timer is None:
            self._timer = start_timer(self.flush)
        self._armed = True
        self._timer.arm()

    def far_ahead(self) -> bool:
        """Whether the answers must be read before more is sent."""
        return len(self.unanswered) >= MOST_UNANSWERED or self._unanswered_bytes >= MOST_UNANSWERED_BYTES

    def flush(self) -> None:
        with self._sending:
            if self.ended is not None:
                return
            if self._armed and self._timer is not None:
                self._timer.disarm()
                self._armed = False
            queued, unanswered = self.queued, self.unanswered
            while queued:
                batch, size, holding = [], 0, self.holding
                while queued and size < BATCH_BYTES:
                    call = queued.popleft()
                    if holding and call._postponable:
                        self._held.append(call)
                        continue
                    unanswered.append(call)
                    batch.append(data := call._data)
                    size += len(data)
                self._unanswered_bytes += size
                try:
                    if batch:
                        self._send(batch, call._defer_responses and not holding)
                except exceptions.RTIexception as error:
                    self.end(error)
                    return

    def feed(self, replies: Replies) -> None:
        if self.ended is not None and not self.unanswered:
            return
        # Slicing a protobuf list is quicker than iterating over it.
        self.inbox.extend(replies.callbacks[:])
        take = self.unanswered.popleft
        for response in replies.responses[:]:
            call = take()
            if response.startswith(_REFUSAL_KEY):
                self._refuse(call, response)
                continue
            call._response = response
            if call._effect is not None:
                call._effect(read_result(self._read_response(response), self.time_kind))
        self.feeds += 1
        if not self.unanswered:
            self._unanswered_bytes = 0

    def _read_response(self, data: bytes) -> pb.CallResponse:
        try:
            return pb.CallResponse.FromString(data)
        except DecodeError:
            raise self.end_garbled() from None

    def read_callback(self, data: bytes) -> tuple[str, Any]:
        """The callback's name and its message; an empty name for one that this SDK does not know."""
        try:
            callback = pb.CallbackRequest.FromString(data)
        except DecodeError:
            raise self.end_garbled() from None
        name = callback.WhichOneof("callbackRequest") or ""
        return name, name and getattr(callback, name)

    def end_garbled(self) -> exceptions.RTIexception:
        self.inbox.clear()
        self.end(error := exceptions.NotConnected("the RTI sent a message that is not well-formed"))
        return error

    def _refuse(self, call: Sent, data: bytes) -> None:
        response = self._read_response(data)
        if call._postponable and response.exceptionData.exceptionName in _POSTPONING:
            self.holding = True
            self._refused.append(call)
            return
        call._response = data
        if call._undo is not None:
            call._undo()
        if not (self._expelled(response) or call._awaited):
            self.failures.append(call)

    def _expelled(self, response: pb.CallResponse) -> bool:
        """Whether a refusal follows from being resigned by the RTI, whose reason then stands for them all."""
        if response.exceptionData.exceptionName != "FederateNotExecutionMember" or self.joined_as is None:
            return False
        if self.ended is None:
            for name, message in map(self.read_callback, self.inbox):
                if name == "federateResigned":
                    self.expel(message)
        return self.ended is not None

    def expel(self, resigned: pb.FederateResigned) -> None:
        reason = f"the RTI has resigned {self.joined_as!r}: {resigned.reasonForResignDescription}"
        self.end(exceptions.FederateNotExecutionMember(reason))

    def postponed(self) -> list[Sent]:
        self.flush()
        return self._refused + self._held

    def resume(self, instead: list[Sent] | None = None) -> None:
        """Sends the postponed calls, or others in their place, ahead of any made since."""
        with self._sending:
            self.queued.extendleft(reversed(self._refused + self._held if instead is None else instead))
            self._refused, self._held, self.holding = [], [], False
        self.flush()

    def take_failure(self) -> exceptions.RTIexception:
        call = self.failures.popleft()
        assert call._response is not None
        refusal = self._read_response(call._response).exceptionData
        details = f"the queued call {call._service()} failed: {refusal.details}"
        return exceptions.from_wire(refusal.exceptionName, details)

    def end(self, reason: exceptions.RTIexception) -> None:
        """From now on every call raises the first reason given."""
        if self.ended is None:
            self.ended = reason
        self._armed = False
        if self._timer is not None:
            self._timer.close()

    def check_open(self) -> None:
        if self.ended is not None:
            raise type(self.ended)(*self.ended.args)

    def build(self, service: str, *arguments: Any) -> bytes:
        return build_call(service, arguments, self.time_kind)

    def submit(self, service: str, *arguments: Any, effect: Callable[[Any], None] | None = None) -> Sent:
        """Queues a call that is about to be waited for, and that a save does not postpone."""
        call = Call(self.build(service, *arguments), awaited=True, effect=effect, postponable=False)
        self.queued.append(call)
        return call

    def result(self, call: Sent) -> Any:
        """What an answered call returned. Raises what it was refused with."""
        assert call._response is not None
        response = self._read_response(call._response)
        if response.HasField("exceptionData"):
            if self._expelled(response):
                self.check_open()
            raise exceptions.from_wire(response.exceptionData.exceptionName, response.exceptionData.details)
        return read_result(response, self.time_kind)

    def answer(self, call: Sent) -> Operation[Any]:
        """Waits for the result alone: callbacks stay in the inbox."""
        while call._response is None:
            self.check_open()
            yield None
        return self.result(call)

    def all_answered(self) -> Operation[None]:
        while self.queued or self.unanswered:
            self.check_open()
            self.flush()
            if self.unanswered:
                yield None

    def ask(self, service: str, *arguments: Any) -> Operation[Any]:
        return self.answer(self.submit(service, *arguments))

    def look_up(self, service: str, argument_lists: Iterable[tuple[Any, ...]]) -> Operation[list[Any]]:
        """Pipelined look-ups; None for each one that the RTI refuses."""
        results = []
        for call in [self.submit(service, *arguments) for arguments in argument_lists]:
            try:
                results.append((yield from self.answer(call)))
            except exceptions.RTIexception:
                self.check_open()
                results.append(None)
        return results
