"""The client's side of a Federate Protocol session: it numbers frames, and matches responses to calls. No I/O.

One thread at a time frames, and one at a time parses; the two may overlap.
"""

from __future__ import annotations

from collections.abc import Callable

from rti.client.interrupts import END
from rti.client.transports.base import Batch, Replies
from rti.wire import frames
from rti.wire import messages as pb
from rti.wire.callback_reader import part
from rti.wire.reader import FrameHeader
from rti.wire.writer import Writer

_SUCCEEDED = pb.CallbackResponse(callbackSucceeded={}).SerializeToString()
_CALL, _CALL_RESPONSE = frames.CALL, frames.CALL_RESPONSE
_CALLBACK, _CALLBACK_RESPONSE = frames.CALLBACK, frames.CALLBACK_RESPONSE
_HEADER_SIZE, _ANSWER_SIZE, _NUMBER_MASK = frames.HEADER_SIZE, frames.ANSWER_SIZE, frames.NUMBER_MASK


class ClientSession:
    def __init__(self, identifier: int, arrivals: list[Replies], answers_callbacks: bool) -> None:
        self.id = identifier
        self.sent = 0
        self.received = frames.NO_NUMBER
        self.confirmed = frames.NO_NUMBER
        """The last number that the RTI has acknowledged, as it travelled."""
        self.bytes_received = self.bytes_acknowledged = 0
        self.last_callback = b""
        self.terminated = False
        self.owed: list[tuple[Replies, list[int]]] = []
        """The numbers of callbacks not yet answered. They are answered once the federate has taken them."""
        self.unfinished: frames.Reassembler | None = None
        """The start of a frame whose rest has yet to come on the same socket."""
        self.convert_response: Callable[[bytes], bytes] | None = None
        """Applied to the next response, and to no other."""
        self._arrivals = arrivals
        self._answers_callbacks = answers_callbacks
        self._awaited: list[int] = []
        self._early: dict[int, bytes] = {}
        self._header = FrameHeader()
        self._out = Writer()

    def frame(self, batch: Batch) -> None:
        """Frames the callback responses that are owed, and then the batch's calls."""
        out, session, received, sent, owed = self._out, self.id, self.received, self.sent, self.owed
        out.truncate(0)
        answered = 0
        while answered < len(owed) and owed[answered][0].taken:
            answered += 1
            for number in owed[answered - 1][1]:
                sent += 1
                mark = out.begin_frame(sent & _NUMBER_MASK, session, received, _CALLBACK_RESPONSE)
                out.uint32(number)
                out.raw(_SUCCEEDED)
                out.end_frame(mark)
        numbers = []
        for call in batch.calls:
            sent += 1
            numbers.append(sent & _NUMBER_MASK)
            mark = out.begin_frame(sent & _NUMBER_MASK, session, received, _CALL)
            out.raw(call)
            out.end_frame(mark)
        batch.number, self.bytes_acknowledged = sent, self.bytes_received
        # Lockstep holds back the response to an advance request only while it is the last frame.
        if numbers and not batch.defer_responses and batch.calls[-1].startswith(frames.ADVANCE_KEYS):
            sent += 1
            out.end_frame(out.begin_frame(sent & _NUMBER_MASK, session, received, frames.HEARTBEAT))
        data = out.take()
        batch.data, self.sent, self._awaited[END], owed[:answered] = data, sent, numbers, ()

    def control(self, kind: int) -> bytes:
        self.sent, self.bytes_acknowledged = self.sent + 1, self.bytes_received
        return frames.pack(kind, self.sent & _NUMBER_MASK, self.id, self.received)

    def parse(self, data: bytes) -> None:
        """Adds the whole frames to the arrivals, and keeps the rest for the next time. Raises BadFrame."""
        if self.unfinished is not None:
            data = self.unfinished.add(data)
            if not data:
                return
            self.unfinished = None
        header, size, own, received = self._header, len(data), self.id, self.received
        responses: list[bytes] = []
        quoted: list[int] = []
        callbacks: list[bytes] = []
        numbers: list[int] = []
        start = 0
        while header.read(data, start):
            kind, end = header.kind, start + header.length
            if header.session != own or end < start + _HEADER_SIZE:
                raise frames.BadFrame(f"a frame of type {kind} with a wrong session or length")
            if end > size:
                break
            if kind == _CALLBACK:
                callbacks.append(part(data, start + _HEADER_SIZE, end))
                received = header.number
                if self._answers_callbacks:
                    numbers.append(received)
            elif kind == _CALL_RESPONSE and end >= start + _ANSWER_SIZE:
                responses.append(part(data, start + _ANSWER_SIZE, end))
                quoted.append(header.word(data, start + _HEADER_SIZE))
                received = header.number
            elif kind == frames.TERMINATED:
                self.terminated = True
            elif kind != frames.HEARTBEAT_RESPONSE:
                raise frames.BadFrame(f"a frame of type {kind} and length {header.length}")
            start = end
        if start:
            self.confirmed = header.last_received
        if responses or callbacks:
            self._hand_over(responses, quoted, callbacks, numbers, received)
            self.bytes_received += start
        if start < size:
            self.unfinished = frames.Reassembler()
            self.unfinished.keep(data[start:])

    def _hand_over(
        self, responses: list[bytes], quoted: list[int], callbacks: list[bytes], numbers: list[int], last: int
    ) -> None:
        early, awaited = self._early, self._awaited
        if early or quoted != awaited[: len(quoted)]:
            responses, early = self._put_in_order(dict(zip(quoted, responses, strict=True)))
        if responses and self.convert_response is not None:
            responses[0], self.convert_response = self.convert_response(responses[0]), None
        if callbacks:
            self.last_callback = callbacks[-1]
        replies, count = Replies(responses, callbacks, self.bytes_received), len(responses)
        outcome = (replies,), [(replies, numbers)] if numbers else (), (), early, last
        self._arrivals[END], self.owed[END], awaited[:count], self._early, self.received = outcome

    def _put_in_order(self, arrived: dict[int, bytes]) -> tuple[list[bytes], dict[int, bytes]]:
        """The standard lets a server answer in any order. Gives what is next in turn, and what must wait."""
        awaited = self._awaited[:]
        strays = arrived.keys() - awaited
        if strays:
            raise frames.BadFrame(f"a response to call {min(strays)}, which awaits none")
        early, ready = self._early | arrived, []
        for number in awaited:
            if number not in early:
                break
            ready.append(early.pop(number))
        return ready, early
