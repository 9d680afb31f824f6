"""One HTTP/2 connection, on the server's own event loop.

Theory of operation. grpcio's server passes each message through several threads, which costs six times what the
RTI then does with it. So the h2 library runs the protocol here instead: settings, headers, pings, resets and the
states of the streams. It is never shown DATA and WINDOW_UPDATE frames, which are all that a time step sends. This
module handles those two, and so does the flow control.

Each stream may have WINDOW bytes under way. They are credited as they arrive, unless the stream's owner has paused
it. Output that the client's window or the socket has no room for waits in its stream.
"""

from __future__ import annotations

import asyncio
import contextlib
import ssl
import struct
from collections import deque
from collections.abc import Callable
from typing import Any, Protocol, cast

from h2 import events
from h2.config import H2Configuration
from h2.connection import H2Connection
from h2.errors import ErrorCodes
from h2.exceptions import FlowControlError, FrameTooLargeError, ProtocolError
from h2.settings import SettingCodes, Settings

from rti.server.security.access import certificate_name
from rti.server.transports.tls import Tls
from rti.wire import tcp_options

Headers = list[tuple[str, str]]

WINDOW = 1 << 20
_CONNECTION_WINDOW = 1 << 30
_FIRST_WINDOW, _LARGEST_WINDOW = 65_535, 2**31 - 1
_LARGEST_FRAME = 1 << 18
_LARGEST_HEADERS = 1 << 16
_MOST_UNREAD_BYTES = 4 << 20
_PREFACE_SIZE = 24
# The length and the type in one word, the flags, the stream.
_HEADER = struct.Struct(">IBI")
_WORD = struct.Struct(">I")
_DATA, _GOAWAY, _WINDOW_UPDATE = 0, 7, 8
_END_STREAM, _PADDED = 1, 8


class StreamOwner(Protocol):
    def data_received(self, data: bytes) -> None: ...

    def input_ended(self) -> None: ...

    def drained(self) -> None:
        """All that had to wait has been written."""

    def broken(self) -> None:
        """The client has reset the stream, or the connection is lost."""


class Stream:
    def __init__(self, connection: Http2Connection, number: int, send_window: int) -> None:
        self.connection, self.number, self.send_window = connection, number, send_window
        self.owner: StreamOwner | None = None
        self.waiting: deque[memoryview] = deque()
        self.trailers: Headers | None = None
        """Set from when the stream is to end, as soon as nothing waits."""
        self.uncredited = 0
        self.paused = False
        self.input_open = True


class Http2Connection(asyncio.Protocol):
    def __init__(
        self,
        tls: ssl.SSLContext | None,
        most_streams: int,
        opened: Callable[[Stream, Headers], None],
        changed: Callable[[Http2Connection, bool], None],
    ) -> None:
        """`opened` gives each new stream its owner. `changed` is told when the socket opens and closes."""
        self._tls = Tls(tls) if tls else None
        self._opened, self._changed = opened, changed
        self._h2 = H2Connection(H2Configuration(client_side=False))
        limits = {
            SettingCodes.INITIAL_WINDOW_SIZE: WINDOW,
            SettingCodes.MAX_FRAME_SIZE: _LARGEST_FRAME,
            SettingCodes.MAX_CONCURRENT_STREAMS: min(most_streams, _LARGEST_WINDOW),
            SettingCodes.MAX_HEADER_LIST_SIZE: _LARGEST_HEADERS,
        }
        self._h2.local_settings = Settings(client=False, initial_values=limits)
        self.streams: dict[int, Stream] = {}
        self.silent_for = self.idle_for = 0.0
        """Since it last sent anything, and since it last had a stream."""
        self._unfinished = b""
        self._preface_left = _PREFACE_SIZE
        self._send_window = self._first_send_window = _FIRST_WINDOW
        self._largest_sent_frame = self._h2.max_outbound_frame_size
        self._uncredited = 0
        self._writable = True
        self._closed = False

    def connection_made(self, transport: asyncio.BaseTransport) -> None:
        self.transport = cast(asyncio.Transport, transport)
        self._socket = transport.get_extra_info("socket")
        tcp_options.configure(self._socket)
        host, port, *_ = transport.get_extra_info("peername") or ("unknown", 0)
        self.address = f"[{host}]:{port}" if ":" in host else f"{host}:{port}"
        self._changed(self, True)

    def connection_lost(self, exc: Exception | None) -> None:
        self._break_streams()
        self._changed(self, False)

    def pause_writing(self) -> None:
        self._writable = False

    def resume_writing(self) -> None:
        self._writable = True
        self._write_waiting()

    @property
    def certificate(self) -> str | None:
        return certificate_name(self._tls.peer.getpeercert()) if self._tls else None

    # Reading

    def data_received(self, data: bytes) -> None:
        if self._closed:
            return
        self.silent_for = 0.0
        try:
            if self._tls:
                try:
                    data = self._tls.unwrap(data)
                finally:
                    self._write(b"")
            if self._preface_left:
                data = self._take_preface(data)
            self._take_frames(self._unfinished + data)
        except ProtocolError as error:
            self.close(error.error_code)
        except OSError:
            self._break_streams()
            self.transport.close()

    def _take_preface(self, data: bytes) -> bytes:
        preface, rest = data[: self._preface_left], data[self._preface_left :]
        if preface and self._preface_left == _PREFACE_SIZE:
            self._h2.initiate_connection()
            self._h2.increment_flow_control_window(_CONNECTION_WINDOW - _FIRST_WINDOW)
        self._preface_left -= len(preface)
        self._show_library(preface)
        return rest

    def _take_frames(self, data: bytes) -> None:
        start, size, kind = 0, len(data), None
        while size - start >= _HEADER.size and not self._closed:
            word, flags, number = _HEADER.unpack_from(data, start)
            length, kind, content = word >> 8, word & 0xFF, start + _HEADER.size
            if length > _LARGEST_FRAME:
                raise FrameTooLargeError
            if content + length > size:
                break
            if kind == _DATA and number:
                self._take_data(number & _LARGEST_WINDOW, flags, data[content : content + length])
            elif kind == _WINDOW_UPDATE and length == _WORD.size:
                self._widen_window(
                    number & _LARGEST_WINDOW, _WORD.unpack_from(data, content)[0] & _LARGEST_WINDOW
                )
            elif kind != _GOAWAY:  # A client may finish its streams after that, which h2 would not allow.
                self._show_library(data[start : content + length])
            start = content + length
        self._unfinished = data[start:]
        if kind != _DATA or start < size:  # Only a whole batch of calls is sure to get an answer.
            tcp_options.acknowledge_now(self._socket)

    def _take_data(self, number: int, flags: int, data: bytes) -> None:
        self._uncredited += len(data)
        if self._uncredited > _CONNECTION_WINDOW // 2:
            self._credit(0, self._uncredited)
            self._uncredited = 0
        stream = self.streams.get(number)
        if stream is None or not stream.input_open:
            return  # It was sent before the client heard that the stream had ended.
        stream.uncredited += len(data)
        if stream.uncredited > WINDOW:
            raise FlowControlError
        if flags & _PADDED:
            if not data or data[0] >= len(data):
                raise ProtocolError
            data = data[1 : len(data) - data[0]]
        if data and stream.owner is not None:
            stream.owner.data_received(data)
        if flags & _END_STREAM:
            if number in self.streams:
                self._show_library(_HEADER.pack(_DATA, _END_STREAM, number))
        elif stream.uncredited > WINDOW // 4:
            self.credit(stream)

    def credit(self, stream: Stream) -> None:
        """Lets the client send as much again as has arrived, unless the stream is paused."""
        if stream.uncredited > WINDOW // 4 and not stream.paused and stream.number in self.streams:
            self._credit(stream.number, stream.uncredited)
            stream.uncredited = 0

    def _credit(self, number: int, size: int) -> None:
        self._write(_HEADER.pack(_WORD.size << 8 | _WINDOW_UPDATE, 0, number) + _WORD.pack(size))

    def _widen_window(self, number: int, size: int) -> None:
        if not number:
            blocked = self._send_window <= 0
            window = self._send_window = self._send_window + size
            if blocked:
                self._write_waiting()
        elif stream := self.streams.get(number):
            window = stream.send_window = stream.send_window + size
            if stream.waiting:
                self._write_stream(stream)
        else:
            return
        if window > _LARGEST_WINDOW:
            raise FlowControlError

    def _show_library(self, data: bytes) -> None:
        happened = self._h2.receive_data(data)
        self._write_for_library()
        for event in happened:
            self._handle(event)

    def _handle(self, event: Any) -> None:
        if isinstance(event, events.RequestReceived):
            number = event.stream_id
            new = self.streams[number] = Stream(self, number, self._first_send_window)
            self.idle_for = 0.0
            self._opened(
                new, [(key.decode("latin-1"), value.decode("latin-1")) for key, value in event.headers]
            )
        elif isinstance(event, events.RemoteSettingsChanged):
            first = self._h2.remote_settings.initial_window_size
            for each in self.streams.values():
                each.send_window += first - self._first_send_window
            self._first_send_window = first
            self._largest_sent_frame = min(self._h2.max_outbound_frame_size, _LARGEST_FRAME)
            self._write_waiting()
        elif isinstance(event, events.StreamEnded) and (stream := self.streams.get(event.stream_id)):
            stream.input_open = False
            if stream.owner is not None:
                stream.owner.input_ended()
        elif isinstance(event, events.StreamReset) and (stream := self.streams.get(event.stream_id)):
            self._break(stream)

    # Writing

    def send_headers(self, stream: Stream, headers: Headers) -> None:
        if stream.number in self.streams:
            self._h2.send_headers(stream.number, headers)
            self._write_for_library()

    def send(self, stream: Stream, data: bytes) -> bool:
        """False if some of it must wait, in which case the owner is told when it has gone."""
        size = len(data)
        if stream.number not in self.streams or stream.trailers is not None:
            return True
        fits = size <= stream.send_window and size <= self._send_window and size <= self._largest_sent_frame
        if fits and self._writable and not stream.waiting:
            stream.send_window -= size
            self._send_window -= size
            self._write(_HEADER.pack(size << 8, 0, stream.number) + data)
            return True
        stream.waiting.append(memoryview(data))
        self._write_frames(stream)
        return not stream.waiting

    def finish(self, stream: Stream, trailers: Headers) -> None:
        """Ends the stream behind what waits. Its owner hears no more."""
        if stream.number in self.streams and stream.trailers is None:
            stream.trailers, stream.owner, stream.paused = trailers, None, False
            self._write_stream(stream)

    def reset(self, stream: Stream, code: ErrorCodes = ErrorCodes.CANCEL) -> None:
        if stream.number in self.streams:
            self._h2.reset_stream(stream.number, code)
            self._write_for_library()
            self._break(stream)

    def ping(self) -> None:
        if not self._closed and not self._preface_left:
            self._h2.ping(bytes(8))
            self._write_for_library()

    def close(self, code: int = ErrorCodes.NO_ERROR) -> None:
        """Leaves the closing of the socket to the client: with bytes unread it would reset the connection."""
        if not self._closed:
            if not self._preface_left:
                self._h2.close_connection(code)
                self._write_for_library()
            self._break_streams()
            with contextlib.suppress(OSError, RuntimeError):
                self.transport.write_eof()

    def _write_waiting(self) -> None:
        for stream in list(self.streams.values()):
            if stream.waiting:
                self._write_stream(stream)

    def _write_stream(self, stream: Stream) -> None:
        self._write_frames(stream)
        if stream.waiting or stream.number not in self.streams:
            return
        if stream.owner is not None:
            stream.owner.drained()
        elif stream.trailers is not None:
            self._h2.send_headers(stream.number, stream.trailers, end_stream=True)
            if stream.input_open:
                self._h2.reset_stream(stream.number, ErrorCodes.NO_ERROR)
            del self.streams[stream.number]
            self._write_for_library()

    def _write_frames(self, stream: Stream) -> None:
        waiting = stream.waiting
        while waiting and self._writable:
            room = min(stream.send_window, self._send_window, self._largest_sent_frame)
            if room <= 0:
                return
            part, waiting[0] = waiting[0][:room], waiting[0][room:]
            if not waiting[0]:
                waiting.popleft()
            stream.send_window -= len(part)
            self._send_window -= len(part)
            self._write(_HEADER.pack(len(part) << 8, 0, stream.number) + part)

    def _write_for_library(self) -> None:
        if data := self._h2.data_to_send():
            self._write(data)
            # Answers to pings and settings are not held back by any window.
            if not self._writable and self.transport.get_write_buffer_size() > _MOST_UNREAD_BYTES:
                self.transport.abort()

    def _write(self, data: bytes) -> None:
        if self._closed or self.transport.is_closing():
            return
        try:
            if self._tls:
                data = self._tls.wrap(data)
        except OSError:
            self.transport.abort()
        else:
            self.transport.write(data)

    def _break_streams(self) -> None:
        self._closed = True
        for stream in list(self.streams.values()):
            self._break(stream)

    def _break(self, stream: Stream) -> None:
        self.streams.pop(stream.number, None)
        owner, stream.owner = stream.owner, None
        stream.waiting.clear()
        if owner is not None:
            owner.broken()
