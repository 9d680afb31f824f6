"""Reads and writes the frames that carry calls, callbacks and their responses, many in a row."""

from collections.abc import Sequence

from rti.wire import frames
from rti.wire import messages as pb
from rti.wire.reader import FrameHeader
from rti.wire.writer import Writer

# Copies, which become C integers when this module is compiled.
_CALL, _CALL_RESPONSE = frames.CALL, frames.CALL_RESPONSE
_CALLBACK, _CALLBACK_RESPONSE = frames.CALLBACK, frames.CALLBACK_RESPONSE
_HEADER_SIZE, _ANSWER_SIZE = frames.HEADER_SIZE, frames.ANSWER_SIZE
_NUMBER_MASK = frames.NUMBER_MASK
_SUCCEEDED = pb.CallbackResponse(callbackSucceeded={}).SerializeToString()


class Run:
    """Some callback responses and then some calls, which is what a client sends in a time step."""

    def __init__(self) -> None:
        self.calls: list[bytes] = []
        self.numbers: list[int] = []
        """Of the calls."""
        self.answered = -1
        """The number of the last callback that is answered, if one is."""
        self.unusual_responses: list[bytes] = []
        """The CallbackResponses that are not plain successes."""
        self.number = 0
        """Of the last frame."""
        self.acknowledged = 0
        """As the last frame says."""
        self._header = FrameHeader()

    def scan(self, data: bytes, start: int, stop: int, session_id: int) -> int:
        """Takes the whole and proper frames of a run from `start` on, and gives the offset after them."""
        header, calls, numbers = self._header, [], []
        self.answered = -1
        if self.unusual_responses:
            self.unusual_responses = []
        while header.read(data, start):
            length = header.length
            end = start + length
            if (
                end > stop
                or length < _HEADER_SIZE
                or header.session != session_id
                or header.number > _NUMBER_MASK
            ):
                break
            if header.kind == _CALL:
                calls.append(data[start + _HEADER_SIZE : end])
                numbers.append(header.number)
            elif header.kind != _CALLBACK_RESPONSE or calls or _HEADER_SIZE < length < _ANSWER_SIZE:
                break
            elif length == _HEADER_SIZE:  # MAK's has no payload at all.
                self.answered = header.number
            else:
                self.answered = header.word(data, start + _HEADER_SIZE)
                if length != _ANSWER_SIZE + len(_SUCCEEDED) or not data.startswith(
                    _SUCCEEDED, start + _ANSWER_SIZE
                ):
                    self.unusual_responses.append(data[start + _ANSWER_SIZE : end])
            self.number, self.acknowledged, start = header.number, header.last_received, end
        self.calls, self.numbers = calls, numbers
        return start


def response_frames(
    responses: list[bytes], numbers: Sequence[int], sent: int, session_id: int, received: int
) -> bytes:
    """`numbers` are those of the calls, and `sent` is the count of the frames before these."""
    out = Writer()
    for index in range(len(responses)):
        sent += 1
        mark = out.begin_frame(sent & _NUMBER_MASK, session_id, received, _CALL_RESPONSE)
        out.uint32(numbers[index])
        out.raw(responses[index])
        out.end_frame(mark)
    return out.take()


def callback_frames(callbacks: list[bytes], sent: int, session_id: int, received: int) -> bytes:
    out = Writer()
    for callback in callbacks:
        sent += 1
        mark = out.begin_frame(sent & _NUMBER_MASK, session_id, received, _CALLBACK)
        out.raw(callback)
        out.end_frame(mark)
    return out.take()
