"""One connection to a Federate Protocol server: TCP, perhaps under TLS, perhaps carrying a WebSocket.

Every failure is an OSError. One thread may read while another writes.
"""

from __future__ import annotations

import contextlib
import socket
import ssl
import threading
import time
from collections.abc import Callable
from typing import TYPE_CHECKING, cast

from rti import platforms
from rti.client.transports.base import Endpoint
from rti.wire import frames, tcp_options

if TYPE_CHECKING:
    from websockets.frames import Frame

_READ_SIZE = 1 << 19
_TLS_RECORD_SIZE = 16 * 1024
_WOULD_BLOCK = (BlockingIOError, ssl.SSLWantReadError, ssl.SSLWantWriteError)
_WRITE_CHECK_SECONDS = 0.5


class PlainSocket:
    def __init__(self, sock: socket.socket) -> None:
        sock.setblocking(False)
        self._socket = sock
        # Kept, since the C library would map memory afresh for each read of this size.
        self._buffer = memoryview(bytearray(_READ_SIZE))
        self._send: Callable[[bytes | memoryview], int] = sock.send
        self._receive_into: Callable[[memoryview], int] = sock.recv_into
        self.wait_readable = platforms.socket_waiter(sock.fileno(), writing=False)
        self.wait_writable = platforms.socket_waiter(sock.fileno(), writing=True)

    def read(self) -> bytes:
        """What has arrived, which may be nothing."""
        try:
            size = self._receive_into(self._buffer)
        except _WOULD_BLOCK:
            return b""
        if not size:
            raise ConnectionResetError("the server closed the connection")
        return self._buffer[:size].tobytes()

    def write(self, data: bytes) -> None:
        rest: bytes | memoryview = data
        while True:
            try:
                count = self._send(rest)
            except _WOULD_BLOCK:
                self.wait_writable(1000 * _WRITE_CHECK_SECONDS)
                continue
            if count == len(rest):
                return
            rest = memoryview(rest)[count:]

    def acknowledge_now(self) -> None:
        tcp_options.acknowledge_now(self._socket)

    def read_before(self, deadline: float) -> bytes:
        """For handshakes: waits for the next bytes, and gives what they hold."""
        self.acknowledge_now()
        left = deadline - time.monotonic()
        if left <= 0 or not self.wait_readable(1000 * left):
            raise TimeoutError("the server did not answer in time")
        return self.read()

    def close(self) -> None:
        # Only a shutdown wakes the threads that wait on it. TLS's own would let them go on in the clear.
        with contextlib.suppress(OSError):
            socket.socket.shutdown(self._socket, socket.SHUT_RDWR)
        self._socket.close()


class TlsSocket(PlainSocket):
    """OpenSSL allows one thread at a time."""

    def __init__(self, sock: ssl.SSLSocket) -> None:
        super().__init__(sock)
        self._lock = threading.RLock()
        self._send, self._receive_into = self._send_alone, self._receive_records

    def _receive_records(self, buffer: memoryview) -> int:
        with self._lock:
            size = last = self._socket.recv_into(buffer, _TLS_RECORD_SIZE)
            # A failure after the first record comes up again at the next read.
            with contextlib.suppress(OSError):
                while last == _TLS_RECORD_SIZE and size < len(buffer):
                    size += (last := self._socket.recv_into(buffer[size:], _TLS_RECORD_SIZE))
        return size

    def _send_alone(self, data: bytes | memoryview) -> int:
        with self._lock:
            return self._socket.send(data)


class WebSocket:
    """Carries each frame as one binary message."""

    def __init__(self, sock: PlainSocket, endpoint: Endpoint, deadline: float) -> None:
        # Imported late: few federates need it, and all want to start quickly.
        from websockets.client import ClientProtocol
        from websockets.uri import WebSocketURI

        self._socket = sock
        self.wait_readable, self.wait_writable = sock.wait_readable, sock.wait_writable
        self.close = sock.close
        self.acknowledge_now = sock.acknowledge_now
        self._lock = threading.RLock()
        self._protocol = ClientProtocol(
            WebSocketURI(endpoint.tls, endpoint.host, endpoint.port, "/", ""), max_size=None
        )
        self._protocol.send_request(self._protocol.connect())
        self.write(b"")
        while not self._protocol.events_received() and not self._protocol.handshake_exc:
            self._protocol.receive_data(sock.read_before(deadline))
        if error := self._protocol.handshake_exc:
            raise ConnectionRefusedError(f"no WebSocket there: {error}")

    def read(self) -> bytes:
        return self._unwrap(self._socket.read())

    def read_before(self, deadline: float) -> bytes:
        return self._unwrap(self._socket.read_before(deadline))

    def _unwrap(self, data: bytes) -> bytes:
        with self._lock:
            protocol = self._protocol
            protocol.receive_data(data)
            payload = frames.websocket_payload(cast("list[Frame]", protocol.events_received()))
        if not payload and protocol.state.name != "OPEN":
            raise ConnectionResetError(
                f"the WebSocket was closed: {protocol.parser_exc or protocol.close_rcvd}"
            )
        return payload

    def write(self, data: bytes) -> None:
        """Answers to the server's pings leave with it."""
        with self._lock:
            wrapped = frames.as_websocket_messages(self._protocol, data)
        self._socket.write(wrapped)


Socket = PlainSocket | WebSocket


def connect(endpoint: Endpoint, tls: ssl.SSLContext | None, deadline: float) -> Socket:
    timeout = max(deadline - time.monotonic(), 0.001)
    with contextlib.ExitStack() as on_failure:
        sock = on_failure.enter_context(platforms.connect((endpoint.host, endpoint.port), timeout))
        # Retrying a loopback port that nobody listens on can end with the socket connected to itself.
        if sock.getsockname() == sock.getpeername():
            raise ConnectionRefusedError("nothing listens there")
        tcp_options.configure(sock)
        layer = TlsSocket(tls.wrap_socket(sock, server_hostname=endpoint.host)) if tls else PlainSocket(sock)
        on_failure.callback(layer.close)
        opened = WebSocket(layer, endpoint, deadline) if endpoint.websocket else layer
        on_failure.pop_all()
    return opened
