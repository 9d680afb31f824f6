"""Reads a client's frames. The quick path takes what a time step sends: callback responses and calls."""

import re
from typing import NamedTuple

from rti.wire import frames
from rti.wire.frames import ANSWER_SIZE, CALL, CALLBACK_RESPONSE, HEADER, HEADER_SIZE, NO_NUMBER, BadFrame

# The rest of a row of callbackSucceeded frames. Group 1 is the session, in the first of them.
_SUCCESSES = re.compile(
    rb".{8}(.{8}).{14}(?:\x00\x00\x00\x1e[\x00-\x7f]...\1....\x00\x00\x00\x17.{6})*", re.DOTALL
).match
_SUCCESS_SIZE = 30

FIRST_FRAMES = {frames.NEW_SESSION: HEADER_SIZE + 4, frames.RESUME: HEADER_SIZE + 8}
"""The length of each type of frame that may open a connection."""
_CONTROL_FRAMES = {frames.HEARTBEAT: HEADER_SIZE, frames.TERMINATE: HEADER_SIZE}


class Run(NamedTuple):
    calls: list[bytes]
    numbers: list[int]
    """Of the calls."""
    last: int
    """Where the last frame starts."""
    end: int
    failure: bytes
    """The first CallbackResponse that is not a plain success, if there is one."""


def scan_run(data: bytes, start: int, stop: int, own: int) -> Run:
    """Takes the whole and proper calls and callback responses from `start` on, and stops at anything else."""
    header, last, failure = HEADER.unpack_from, start, b""
    calls, numbers = [], []
    while stop - start >= HEADER_SIZE:
        length, number, session, _, kind = header(data, start)
        end = start + length
        if end > stop or session != own or length < HEADER_SIZE or number >= NO_NUMBER:
            break
        if kind == CALL:
            calls.append(data[start + HEADER_SIZE : end])
            numbers.append(number)
        elif kind != CALLBACK_RESPONSE or HEADER_SIZE < length < ANSWER_SIZE:  # MAK's has no payload at all.
            break
        elif length == _SUCCESS_SIZE and (row := _SUCCESSES(data, start, stop)):
            end = row.end()
            start = end - _SUCCESS_SIZE
        else:
            failure = failure or data[start + ANSWER_SIZE : end]
        last, start = start, end
    return Run(calls, numbers, last, start, failure)


def check_start(data: bytes, start: int, own: int | None, largest: int) -> None:
    """Refuses a frame as soon as enough of it has come to tell. `own` is None before there is a session."""
    if len(data) - start < frames.WORD.size:
        return
    (length,) = frames.WORD.unpack_from(data, start)
    if own is None and length not in FIRST_FRAMES.values():
        grpc = "; gRPC has a port of its own" if data.startswith(b"PRI ") else ""
        raise BadFrame(f"bytes that do not open a Federate Protocol session{grpc}")
    if length < HEADER_SIZE:
        raise BadFrame(f"a frame of {length} bytes, which is shorter than a header")
    if length > largest:
        raise BadFrame(f"a frame of {length} bytes, over the limit of {largest} (--max-message-bytes)")
    if len(data) - start < HEADER_SIZE:
        return
    _, number, session, _, kind = HEADER.unpack_from(data, start)
    if own is not None and session != own:
        raise BadFrame("a frame with another session's id")
    if own is not None and number >= NO_NUMBER:
        raise BadFrame(f"a frame of type {kind} with no sequence number")
    if own is not None and (
        kind == CALL or (kind == CALLBACK_RESPONSE and not HEADER_SIZE < length < ANSWER_SIZE)
    ):
        return
    if length != (FIRST_FRAMES if own is None else _CONTROL_FRAMES).get(kind):
        raise BadFrame(f"a frame of type {kind} and {length} bytes, which does not belong there")
