"""Reads and writes the frames of a time step: calls, callbacks, and the responses to each."""

from collections.abc import Sequence
from typing import Any

from rti.kernel.call_loop import any_refused
from rti.server.sessions.call_batch import UNCOUNTED_BYTES, check_calls
from rti.server.sessions.responder import Responder
from rti.server.sessions.session import Session
from rti.wire import frames
from rti.wire import messages as pb
from rti.wire.outgoing import frame_row
from rti.wire.reader import FrameHeader

TRANSPORT = "fedpro"
# Copies, which become C integers when this module is compiled.
_CALL, _CALL_RESPONSE = frames.CALL, frames.CALL_RESPONSE
_CALLBACK, _CALLBACK_RESPONSE = frames.CALLBACK, frames.CALLBACK_RESPONSE
_HEADER_SIZE, _ANSWER_SIZE = frames.HEADER_SIZE, frames.ANSWER_SIZE
_NUMBER_MASK, _HALF = frames.NUMBER_MASK, frames.NO_NUMBER // 2
_ADVANCE_KEYS = frames.ADVANCE_KEYS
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


class Receiver:
    """The part of a connection that takes in runs of frames. FedproConnection adds all that is less frequent."""

    def __init__(self, responder: Responder, overtaking: Any) -> None:
        self._responder = responder
        self._overtaking = overtaking
        self._run = Run()
        self._session: Session | None = None
        self._transport: Any = None
        self._plain = False
        """Whether a read starts with a frame, and can be carried out as it is."""
        self._direct = False
        """Whether frames can be written to the socket as they are."""
        self._closed = False
        self._may_repeat = False
        """After a resume: whether the client has yet to send a call that is new."""
        self._ends_in_call = False
        """Whether the last read ended with a whole call, whose response will carry TCP's acknowledgement."""

    def data_received(self, data: bytes) -> None:
        if self._closed:
            return
        self._ends_in_call = False
        try:
            if self._plain and isinstance(data, bytes):  # Windows may give a bytearray.
                self._take(data)
            else:
                self._unwrap(bytes(data))
        except Exception as error:
            self._fail(error)
        if not self._ends_in_call:
            self._acknowledge_segment()

    def write(self, data: bytes) -> None:
        if not self._direct:
            self._write_indirectly(data)
        elif not self._transport.is_closing():
            self._transport.write(data)

    def _take(self, data: bytes) -> None:
        start, size = 0, len(data)
        while start < size and not self._closed:
            session = self._session
            end = start
            if session is not None:
                session.silent_for = 0.0
                # Asked each time round: a connect call raises the limit for the frames behind it.
                stop = start + self._responder.largest_message(session)
                end = self._run.scan(data, start, min(size, stop), session.id)
                if end > start:
                    self._ends_in_call = end == size and len(self._run.calls) > 0
                    self._take_run(session, self._run, end - start)
            start = end if end > start else self._take_other(data, start)

    def _take_run(self, session: Session, run: Run, size: int) -> None:
        calls, numbers, undelivered = run.calls, run.numbers, session.connection.undelivered
        self._acknowledge(session, run.acknowledged)
        if run.unusual_responses:
            self._log_failure(session, run.unusual_responses)
        # None unless the session goes by callback responses, and this one quotes a frame that was sent.
        answered = None
        if run.answered >= 0 and undelivered is not None and not undelivered.counted:
            frame = _widen(run.answered, session.sent)
            answered = frame if 0 < frame <= session.sent else None
        held = len(self._overtaking.runs) > 0
        # A frame counts as received only when all before it have been carried out.
        if not (calls or held) and (not self._may_repeat or is_new(session, run.number)):
            self._responder.note_received(session, run.number, answered)
        elif answered is not None:
            self._responder.note_received(session, session.received, answered)
        if calls and self._may_repeat:
            repeats = self._count_repeats(session, numbers)
            calls, numbers = calls[repeats:], numbers[repeats:]
        if size > UNCOUNTED_BYTES:
            check_calls(calls)
        if held or (calls and session.connection.lagging and session.framing.standard):
            self._overtaking.add(session, calls, numbers, size)
            if self._overtaking.runs:  # What they wait for may be waiting for our acknowledgement.
                self._ends_in_call = False
        elif calls:
            self._carry_out(session, calls, numbers, size)

    def _carry_out(self, session: Session, calls: list[bytes], numbers: list[int], size: int) -> None:
        if not session.connection.connected:
            self._choose_framing(session, calls)
        last = calls[-1]
        defer_responses = last.startswith(_ADVANCE_KEYS) and not session.framing.standard
        self._responder.carry_out(session, calls, size, {}, numbers, defer_responses)

    def _acknowledge(self, session: Session, travelled: int) -> None:
        if travelled <= _NUMBER_MASK:
            self._responder.acknowledge(session, _widen(travelled, session.sent))

    # What FedproConnection provides.

    def _unwrap(self, data: bytes) -> None:
        raise NotImplementedError

    def _take_other(self, data: bytes, start: int) -> int:
        raise NotImplementedError

    def _fail(self, error: Exception) -> None:
        raise NotImplementedError

    def _acknowledge_segment(self) -> None:
        raise NotImplementedError

    def _write_indirectly(self, data: bytes) -> None:
        raise NotImplementedError

    def _log_failure(self, session: Session, responses: list[bytes]) -> None:
        raise NotImplementedError

    def _choose_framing(self, session: Session, calls: list[bytes]) -> None:
        raise NotImplementedError

    def _count_repeats(self, session: Session, numbers: list[int]) -> int:
        raise NotImplementedError


def _widen(travelled: int, near: int) -> int:
    return near + ((travelled - near + _HALF) & _NUMBER_MASK) - _HALF


def is_new(session: Session, number: int) -> bool:
    return _widen(number, session.received) > session.received


class Frames:
    """The framing of the Federate Protocol. framing.py has its dialects."""

    def __init__(self, name: str, standard: bool = True, translate_refusals: Any = None) -> None:
        """`translate_refusals` rewrites a list of responses of which some are exceptions."""
        self._translate_refusals = translate_refusals
        self.name, self.standard, self.transport = name, standard, TRANSPORT

    def responses(self, session: Session, responses: list[bytes], numbers: Sequence[int]) -> bytes:
        if self._translate_refusals is not None and any_refused(responses):
            responses = self._translate_refusals(responses)
        return _frame(session, responses, numbers, _CALL_RESPONSE)

    def callbacks(self, session: Session, callbacks: list[bytes]) -> bytes:
        return _frame(session, callbacks, None, _CALLBACK)


def _frame(session: Session, payloads: list[bytes], answered: Sequence[int] | None, kind: int) -> bytes:
    data = frame_row(payloads, answered, session.sent, session.id, session.received, kind)
    session.sent += len(payloads)
    return data
