"""Queues calls, sends them in batches, and matches each response to its call.

A call passes from `queued` to `unanswered` when it is flushed, and leaves `unanswered` when its response is fed.
Responses come in the order of the calls. Callbacks go to the `inbox`, still serialised. During a save or restore,
calls are set aside and later queued again in their order. interrupts.py explains how each of these moves is made.
"""

from __future__ import annotations

import threading
from collections import deque
from collections.abc import Callable, Iterable
from typing import Any

from google.protobuf.message import DecodeError

from rti.client.connection.flush_timer import FlushTimer, start_timer
from rti.client.connection.messages import build_call, read_result
from rti.client.connection.operations import Operation
from rti.client.interrupts import END, run_to_end
from rti.client.transports.base import Batch, Replies, Transport
from rti.wire import exceptions
from rti.wire import messages as pb
from rti.wire.logical_time import FLOAT_TIME, TimeKind

# A federate that only sends must still read its responses, or both ends' memory would grow.
_MOST_QUEUED = 1024
_MOST_UNANSWERED = 4096
_MOST_UNANSWERED_BYTES = 64 << 20
_BATCH_BYTES = 1 << 20
_LARGE_CALL_BYTES = 1 << 16
_POSTPONING = {"SaveInProgress", "RestoreInProgress"}


class Sent:
    """A queued call. If it fails, the next wait raises. Keep it only to retract it."""

    __slots__ = ()


class Call(Sent):
    """A serialised CallRequest, and what becomes of it."""

    __slots__ = ("awaited", "data", "defer_responses", "effect", "postponable", "refused", "response", "undo")

    def __init__(self, data: bytes) -> None:
        self.data = data
        self.response: bytes | None = None
        self.refused = False
        self.awaited = False
        """Whether a refusal is left to whoever waits for the result. If not, the next wait raises it."""
        self.postponable = True
        """Whether a save or restore holds it back."""
        self.defer_responses = False
        self.effect: Callable[[Any], None] | None = None
        """What its success changes in the SDK, given the result. It may run twice."""
        self.undo: Callable[[], object] | None = None
        """Takes back what was changed in the SDK when it was queued. It may run twice."""

    def service(self) -> str:
        return str(pb.CallRequest.FromString(self.data).WhichOneof("callRequest")).removesuffix("Request")

    def __repr__(self) -> str:
        return f"<Sent {self.service()}>"


class QuietCall(Call):
    """A queued call whose failure does not matter."""

    __slots__ = ()

    def __init__(self, data: bytes) -> None:
        Call.__init__(self, data)
        self.awaited = True


class CallGroup(Sent):
    """A bulk update that went as one call per object."""

    __slots__ = ("calls",)

    def __init__(self, calls: list[Call]) -> None:
        self.calls = calls

    def __repr__(self) -> str:
        return "<Sent updateAttributeValues>"


class CallQueue:
    """Any thread may queue and flush; one at a time may feed."""

    def __init__(self, transport: Transport, write: Callable[[], None]) -> None:
        """`write` has the transport send its outgoing batches."""
        self.extended = transport.extended
        self.time_kind: TimeKind = FLOAT_TIME
        self.queued: list[Call] = []
        self.unanswered: list[Call] = []
        self.inbox: deque[bytes] = deque()
        self.failures: list[Call] = []
        self.ended: exceptions.RTIexception | None = None
        self.joined_as: str | None = None
        """None for a bare ambassador, which may join again after it has been resigned."""
        self.holding = False
        """During a save or restore, calls are kept back, and sent in their order when it has ended."""
        self.catch_up: Callable[[], None] = self.flush
        """The driver's way to make room when many calls are outstanding."""
        self.feeds = self.callbacks_received = 0
        self._outgoing, self._arrivals, self._write = transport.outgoing, transport.arrivals, write
        self._immediate = transport.immediate
        self._unanswered_bytes = 0
        """Counted since the last moment at which every call had its answer."""
        self._refused: list[Call] = []
        self._held: list[Call] = []
        self._sending = threading.RLock()
        self._timer: FlushTimer | None = None
        self._timer_set = False

    def queue(self, call: Call) -> None:
        """Sends the call with the next flush, or within about a millisecond."""
        self.queued.append(call)
        if not self._timer_set or len(self.queued) >= _MOST_QUEUED or len(call.data) >= _LARGE_CALL_BYTES:
            self.send_soon(len(call.data) >= _LARGE_CALL_BYTES)

    def add(self, call: Call, change: Callable[..., object], *arguments: Any) -> None:
        """Changes the SDK's state and adds the call to `queued`: both, or after an interrupt neither."""
        added = False
        try:
            change(*arguments)
            self.queued[END], added = (call,), True
        except BaseException:
            if not added and call.undo is not None:
                call.undo()
            raise

    def send_soon(self, large: bool = False) -> None:
        """Sees that what is queued leaves within about a millisecond."""
        if self.ended is not None:
            self.queued.clear()
            self.check_open()
        if large or len(self.queued) >= _MOST_QUEUED or self.far_ahead():
            self.catch_up()
        if self._immediate:
            self.flush()
        else:
            self._set_timer()

    def _set_timer(self) -> None:
        if self._timer is None:
            self._timer = start_timer(self.flush)
        try:
            self._timer_set = True
            self._timer.set()
        except BaseException:
            self._timer_set = False
            raise

    def far_ahead(self) -> bool:
        """Whether the answers must be read before more is sent."""
        return len(self.unanswered) >= _MOST_UNANSWERED or self._unanswered_bytes >= _MOST_UNANSWERED_BYTES

    def flush(self) -> None:
        with self._sending:
            if self.ended is not None:
                return
            try:
                if self._timer_set and self._timer is not None:
                    self._timer.cancel()
                    self._timer_set = False
                if self._outgoing:
                    self._write()
                while self.queued:
                    self._make_batch()
                    self._write()
            except exceptions.RTIexception as error:
                self.end(error)
            except BaseException:
                self._set_timer()
                raise

    def _make_batch(self) -> None:
        queued, holding, size = self.queued, self.holding, 0
        calls: list[Call] = []
        held: list[Call] = []
        requests: list[bytes] = []
        for call in queued:
            if holding and call.postponable:
                held.append(call)
                continue
            calls.append(call)
            requests.append(call.data)
            size += len(call.data)
            if size >= _BATCH_BYTES:
                break
        self._unanswered_bytes += size
        count = len(calls) + len(held)
        batches = (Batch(requests, call.defer_responses and not holding),) if calls else ()
        self.unanswered[END], self._held[END], self._outgoing[END], queued[:count] = calls, held, batches, ()

    def feed(self) -> None:
        """Takes in what the transport has received."""
        arrivals, unanswered = self._arrivals, self.unanswered
        for replies in arrivals[:]:
            count = len(replies.responses)
            if self.ended is not None and (not unanswered or count > len(unanswered)):
                del arrivals[0]
                continue
            if count:
                self._take_responses(replies)
            self.inbox.extend(replies.unread)
            self.feeds += 1
            total = self.callbacks_received + len(replies.callbacks)
            unanswered[:count], arrivals[:1], replies.taken, self.callbacks_received = (), (), True, total
        if not unanswered:
            self._unanswered_bytes = 0

    def _take_responses(self, replies: Replies) -> None:
        responses, unanswered = replies.responses, self.unanswered
        if len(responses) > len(unanswered):
            raise self.end_garbled()
        for index in range(replies.applied, len(responses)):
            call, response = unanswered[index], responses[index]
            size = len(response)
            # The usual success: one short field with a two-byte key, which the refusal's field does not have.
            usual = 3 <= size < 131 and response[2] == size - 3 and response[0] & 0x87 == 0x82
            if usual and 0 < response[1] < 0x80 and call.effect is None:
                call.response = response
            else:
                run_to_end(self._take_response, replies, index)

    def _take_response(self, replies: Replies, index: int) -> None:
        if replies.applied > index:
            return
        call, data = self.unanswered[index], replies.responses[index]
        response = self._read_response(data)
        if response.WhichOneof("callResponse") is None and _has_result(call):
            details = f"the RTI's response to {call.service()} holds no result"
            response = pb.CallResponse(
                exceptionData={"exceptionName": "RTIinternalError", "details": details}
            )
            data = response.SerializeToString()
        failures: list[Call] = []
        refused = response.HasField("exceptionData")
        if not refused:
            if call.effect is not None:
                call.effect(read_result(response, self.time_kind))
        elif call.postponable and response.exceptionData.exceptionName in _POSTPONING:
            self.holding, self._refused[END], replies.applied = True, (call,), index + 1
            return
        else:
            if call.undo is not None:
                call.undo()
            if not (self._was_resigned(response, replies.callbacks) or call.awaited):
                failures.append(call)
        call.response, call.refused, self.failures[END], replies.applied = data, refused, failures, index + 1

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
        error = exceptions.NotConnected("the RTI sent a message that is not well-formed")
        self.end(error)
        self.inbox.clear()
        self._arrivals.clear()
        return error

    def _was_resigned(self, response: pb.CallResponse, callbacks: list[bytes]) -> bool:
        """Whether a refusal follows from being resigned by the RTI, whose reason then stands for them all."""
        if response.exceptionData.exceptionName != "FederateNotExecutionMember" or self.joined_as is None:
            return False
        if self.ended is None:
            for name, message in map(self.read_callback, [*self.inbox, *callbacks]):
                if name == "federateResigned":
                    self.end_resigned(message)
        return self.ended is not None

    def end_resigned(self, resigned: pb.FederateResigned) -> None:
        reason = f"the RTI has resigned {self.joined_as!r}: {resigned.reasonForResignDescription}"
        self.end(exceptions.FederateNotExecutionMember(reason))

    def postponed(self) -> list[Call]:
        self.flush()
        return self._refused + self._held

    def resume(self, instead: list[Call] | None = None) -> None:
        """Sends the postponed calls, or others in their place, ahead of any made since."""
        with self._sending:
            if self.holding:
                calls = self._refused + self._held if instead is None else instead
                self.queued[:0], self._refused, self._held, self.holding = calls, [], [], False
        self.flush()

    def raise_failure(self) -> None:
        """Raises the oldest failure of a queued call, if there is one."""
        if self.failures:
            call = self.failures[0]
            refusal = self._read_response(call.response or b"").exceptionData
            details = f"the queued call {call.service()} failed: {refusal.details}"
            error = exceptions.from_wire(refusal.exceptionName, details)
            del self.failures[0]
            raise error

    def end(self, reason: exceptions.RTIexception) -> None:
        """From now on every call raises the first reason given."""
        if self.ended is None:
            self.ended = reason
        self._timer_set = False
        if self._timer is not None:
            self._timer.close()

    def end_in_child(self, reason: exceptions.NotConnected) -> None:
        """After a fork. The timer, the calls and their failures are the parent's."""
        self._timer, self._sending = None, threading.RLock()
        self.queued[:], self.unanswered[:], self.failures[:] = (), (), ()
        self.inbox.clear()
        self.end(reason)

    def check_open(self) -> None:
        if self.ended is not None:
            raise type(self.ended)(*self.ended.args)

    def build(self, service: str, *arguments: Any) -> bytes:
        return build_call(service, arguments, self.time_kind)

    def submit(
        self, service: str, *arguments: Any, effect: Callable[[Any], None] | None = None, suffix: bytes = b""
    ) -> Call:
        """Queues a call that is about to be waited for, and that a save does not postpone.

        `suffix` holds further fields of the CallRequest, serialised.
        """
        call = Call(build_call(service, arguments, self.time_kind) + suffix)
        call.awaited, call.effect, call.postponable = True, effect, False
        self.queued.append(call)
        return call

    def result(self, call: Call) -> Any:
        """What an answered call returned. Raises what it was refused with."""
        assert call.response is not None
        response = self._read_response(call.response)
        if response.HasField("exceptionData"):
            if self._was_resigned(response, []):
                self.check_open()
            raise exceptions.from_wire(response.exceptionData.exceptionName, response.exceptionData.details)
        return read_result(response, self.time_kind)

    def answer(self, call: Call) -> Operation[Any]:
        """Waits for the result alone: callbacks stay in the inbox."""
        while call.response is None:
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


def _has_result(call: Call) -> bool:
    field: Any = pb.CallResponse.DESCRIPTOR.fields_by_name.get(f"{call.service()}Response")
    # No retraction handle is a result too.
    kinds = [each.message_type for each in field.message_type.fields] if field else []
    return bool(kinds) and kinds != [pb.MessageRetractionReturn.DESCRIPTOR]
