"""The client's side of a Federate Protocol session: numbering, matching and what to resend. No I/O.

One thread at a time frames, and one at a time parses; the two may overlap. Each changes the session in a last
run of statements that holds no call, so Ctrl-C leaves it as it was before or as it is after.
"""

from __future__ import annotations

import contextlib
import struct
from collections import deque
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import NamedTuple

from google.protobuf.message import DecodeError

from rti.wire import frames
from rti.wire import messages as pb
from rti.wire.frames import ANSWER_SIZE, CALL, CALL_RESPONSE, CALLBACK, HEADER_SIZE, NO_NUMBER, NUMBER_MASK

_SUCCEEDED = pb.CallbackResponse(callbackSucceeded={}).SerializeToString()
_SUCCESS_SIZE = ANSWER_SIZE + len(_SUCCEEDED)
_CONTROL_TYPES = (frames.HEARTBEAT_RESPONSE, frames.TERMINATED)
_FEWEST_IN_A_ROW, _MOST_IN_A_ROW = 4, 4096
_ANNOUNCING = {
    "connectRequest": "connectWithConfigurationRequest",
    "connectWithCredentialsRequest": "connectWithConfigurationAndCredentialsRequest",
}


@lru_cache(maxsize=16)
def _successes(count: int) -> Callable[..., bytes]:
    """Packs so many callback responses at once."""
    return struct.Struct(">" + f"II16sI{len(_SUCCEEDED)}s" * count).pack


class _Row:
    """The callbacks that ended the last reads. In lockstep the next are as long, and one call cuts them up."""

    def __init__(self, callbacks: list[bytes]) -> None:
        layout = struct.Struct(">" + "".join([f"I16xI{len(callback)}s" for callback in callbacks]))
        self.size, self._cut = layout.size, layout.unpack_from
        self._lengths = tuple([HEADER_SIZE + len(callback) for callback in callbacks])
        self._kinds = (CALLBACK,) * len(callbacks)

    def read(self, data: bytes, start: int, number: int) -> tuple[Sequence[bytes], int] | None:
        """The callbacks and the last acknowledgement, if they are laid out alike and numbered on from `number`."""
        parts = self._cut(data, start)
        if parts[::3] != self._lengths or parts[1::3] != self._kinds:
            return None
        _, last, _, confirmed, _ = frames.HEADER.unpack_from(data, len(data) - parts[-3])
        return (parts[2::3], confirmed) if last - number == len(self._kinds) - 1 else None


class Arrivals(NamedTuple):
    responses: list[bytes]
    callbacks: list[bytes]


class ClientSession:
    def __init__(self, identifier: int, announcement: str) -> None:
        """`announcement` is a line for the additional settings of the connect call, or empty."""
        self.id = identifier
        self.terminated = False
        self.waiting_bytes = 0
        """The size of the responses and callbacks that have arrived and are not yet taken."""
        self.owed: list[int] = []
        """The callbacks that have been taken and are not yet answered."""
        self._last_callback = b""
        self.sent = 0
        self._received = NO_NUMBER
        self._confirmed = NO_NUMBER
        self._history: deque[tuple[int, bytes]] = deque()
        self._awaited: list[int] = []
        self._early: dict[int, bytes] = {}
        self._responses: list[bytes] = []
        self._callbacks: list[bytes] = []
        self._callback_numbers: list[int] = []
        self._row = _Row([])
        self._last_read = 0
        self._plain_connect = ""
        self._announcement, self._unannounced = announcement, bool(announcement)

    def frame(self, calls: list[bytes]) -> bytes:
        """The callback responses that are owed, then the calls."""
        if self._unannounced and calls:
            calls, self._unannounced = [self._announce(calls[0]), *calls[1:]], False
        session, received, sent, history = self.id, self._received, self.sent, self._history
        if self._confirmed != NO_NUMBER:
            # The last confirmed batch stays, which shows a server that nothing after it is missing.
            confirmed = frames.widen(self._confirmed, sent)
            while len(history) > 1 and history[1][0] <= confirmed:
                history.popleft()
        owed = self.owed[:]
        answered = len(owed)
        fields: list[int | bytes] = [
            _SUCCESS_SIZE,
            0,
            frames.HEADER_END.pack(session, received, frames.CALLBACK_RESPONSE),
            0,
            _SUCCEEDED,
        ]
        fields *= answered
        fields[1::5], fields[3::5] = frames.numbers_after(sent, answered), owed
        parts = [_successes(answered)(*fields)]
        sent += answered
        pack, numbers = frames.HEADER.pack, []
        for call in calls:
            sent += 1
            numbers.append(number := sent & NUMBER_MASK)
            parts += pack(HEADER_SIZE + len(call), number, session, received, CALL), call
        data = b"".join(parts)

        self.sent = sent
        self._awaited += numbers
        del self.owed[:answered]
        history.append((sent, data))
        return data

    def control(self, kind: int) -> bytes:
        self.sent += 1
        return frames.pack(kind, self.sent & NUMBER_MASK, self.id, self._received)

    def resume_request(self) -> bytes:
        oldest = frames.HEADER.unpack_from(self._history[0][1])[1] if self._history else NO_NUMBER
        return frames.pack(frames.RESUME, NO_NUMBER, self.id, self._received, self._received, oldest)

    def close_reason(self) -> str | None:
        """Why the RTI gave up the session, if that was the last thing that it said."""
        with contextlib.suppress(DecodeError):
            callback = pb.CallbackRequest.FromString(self._last_callback)
            if callback.HasField("connectionLost"):
                return callback.connectionLost.faultDescription
        return None

    def frames_to_resend(self, last_received: int) -> bytes:
        kept = b"".join(data for _, data in self._history)
        if last_received == NO_NUMBER:
            return kept
        return frames.frames_to_resend(kept, frames.widen(last_received, self.sent))

    def parse(self, data: bytes) -> bytes:
        """Takes in the whole frames, and gives back the rest. Raises BadFrame."""
        header, word = frames.HEADER.unpack_from, frames.WORD.unpack_from
        responses: list[bytes] = []
        quoted: list[int] = []
        callbacks: list[bytes] = []
        callback_numbers: list[int] = []
        row = self._row
        own, confirmed, received = self.id, self._confirmed, self._received
        start, size, control_bytes = 0, len(data), 0
        while size - start >= HEADER_SIZE:
            length, number, session, confirmed, kind = header(data, start)
            end = start + length
            if session != own or length < HEADER_SIZE:
                raise frames.BadFrame(f"a frame of type {kind} with a wrong session or length")
            if end > size:
                break
            if kind == CALLBACK:
                if size - start == row.size and (found := row.read(data, start, number)):
                    callbacks += found[0]
                    received, confirmed, start = number + len(found[0]) - 1, found[1], size
                    callback_numbers += range(number, received + 1)
                    break
                callbacks.append(data[start + HEADER_SIZE : end])
                callback_numbers.append(received := number)
            elif kind == CALL_RESPONSE and length >= ANSWER_SIZE:
                responses.append(data[start + ANSWER_SIZE : end])
                quoted += word(data, start + HEADER_SIZE)
                received = number
            elif kind in _CONTROL_TYPES:
                self.terminated |= kind == frames.TERMINATED
                control_bytes += length
            else:
                raise frames.BadFrame(f"a frame of type {kind} and length {length}")
            start = end
        else:
            if size == self._last_read and _FEWEST_IN_A_ROW <= len(callbacks) <= _MOST_IN_A_ROW:
                self._row = _Row(callbacks)
            self._last_read = size
        early, count = self._early, len(quoted)
        if early or quoted != self._awaited[:count]:
            responses, early = self._put_in_order(dict(zip(quoted, responses, strict=True)))
            count = len(responses)

        self._early, self._received, self._confirmed = early, received, confirmed
        self._responses += responses
        self._callbacks += callbacks
        self._callback_numbers += callback_numbers
        self.waiting_bytes += start - control_bytes
        del self._awaited[:count]
        if callbacks:
            self._last_callback = callbacks[-1]
        return data[start:]

    def take(self) -> Arrivals | None:
        if not (self._responses or self._callbacks):
            return None
        if self._plain_connect and self._responses:
            self._responses[0] = self._answer_plain_connect(self._responses[0])
        arrivals = Arrivals(self._responses, self._callbacks)

        self.owed += self._callback_numbers
        self._responses, self._callbacks, self._callback_numbers = [], [], []
        self.waiting_bytes = 0
        return arrivals

    def _put_in_order(self, arrived: dict[int, bytes]) -> tuple[list[bytes], dict[int, bytes]]:
        """The standard lets a server answer in any order. Gives what is next in turn, and what must wait."""
        awaited = self._awaited[:]
        if strays := arrived.keys() - awaited:
            raise frames.BadFrame(f"a response to call {min(strays)}, which awaits none")
        early, ready = self._early | arrived, []
        for number in awaited:
            if number not in early:
                break
            ready.append(early.pop(number))
        return ready, early

    def _announce(self, first_call: bytes) -> bytes:
        """Makes a connect call say that this client is Lockstep's SDK. Other RTIs ignore the setting."""
        try:
            request = pb.CallRequest.FromString(first_call)
        except DecodeError:
            return first_call
        service = request.WhichOneof("callRequest") or ""
        if service in _ANNOUNCING:
            plain, self._plain_connect = getattr(request, service), service
            service = _ANNOUNCING[service]
            request = pb.CallRequest(**{service: {field.name: value for field, value in plain.ListFields()}})
        if service not in _ANNOUNCING.values():
            return first_call
        configuration = getattr(request, service).rtiConfiguration
        lines = [*configuration.additionalSettings.splitlines(), self._announcement]
        configuration.additionalSettings = "\n".join(lines)
        return request.SerializeToString()

    def _answer_plain_connect(self, data: bytes) -> bytes:
        """Turns the response into the one for the call that was made."""
        try:
            response = pb.CallResponse.FromString(data)
        except DecodeError:
            return data
        if (kind := response.WhichOneof("callResponse") or "").startswith("connect"):
            result = getattr(response, kind).configurationResult
            plain = getattr(response, self._plain_connect.replace("Request", "Response"))
            plain.configurationResult.message = result.message
        self._plain_connect = ""
        return response.SerializeToString()
