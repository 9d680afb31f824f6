"""Between a socket and the frames: TLS if the transport has it, then a WebSocket if the client opens one."""

from __future__ import annotations

import asyncio
import contextlib
import ssl
from typing import TYPE_CHECKING

from rti.server.security.access import certificate_name
from rti.server.transports.fedpro.frame_checks import OversizeFrame
from rti.server.transports.tls import Tls
from rti.wire import frames
from rti.wire.frames import BadFrame
from rti.wire.operator import DIRECTORY_PATH

if TYPE_CHECKING:
    from websockets.server import ServerProtocol

_TLS_HANDSHAKE = b"\x16"
_LONGEST_WEBSOCKET_HEADER = 14
_MOST_UNREAD_ANSWERS = 64 * 1024


class _WebSocket:
    def __init__(self, directory: str) -> None:
        from websockets.server import ServerProtocol  # Imported late: few clients use it.

        # Only browsers send an origin, and no web page may join a federation on its visitor's machine.
        self.protocol: ServerProtocol = ServerProtocol(
            origins=[None], select_subprotocol=lambda _, offered: next(iter(offered), None), max_size=None
        )
        self._unfinished_bytes = 0
        self._directory = directory

    def unwrap(self, data: bytes, largest: int) -> bytes:
        from websockets.frames import Frame
        from websockets.http11 import Request

        protocol = self.protocol
        protocol.receive_data(data)
        events = protocol.events_received()
        if events and isinstance(events[0], Request):
            if events[0].path == DIRECTORY_PATH and "Upgrade" not in events[0].headers:
                protocol.send_response(protocol.reject(200, self._directory))
                return b""
            protocol.send_response(protocol.accept(events[0]))
        if protocol.handshake_exc is not None:
            raise BadFrame(f"an HTTP request that opens no WebSocket ({protocol.handshake_exc})")
        self._unfinished_bytes = 0 if events else self._unfinished_bytes + len(data)
        if self._unfinished_bytes > largest + _LONGEST_WEBSOCKET_HEADER:
            raise OversizeFrame(f"a WebSocket message of at least {self._unfinished_bytes} bytes", largest)
        return frames.websocket_payload([event for event in events if isinstance(event, Frame)])


class StreamLayers:
    def __init__(self, transport: asyncio.Transport, tls: ssl.SSLContext | None, directory: str) -> None:
        self._transport, self._directory = transport, directory
        self._tls = Tls(tls) if tls else None
        self._websocket: _WebSocket | None = None
        self._heard = self._chosen = False
        self._unread_answers = 0
        self.bare = False
        """Whether the socket is known to carry the frames as they are."""

    @property
    def certificate(self) -> str | None:
        return certificate_name(self._tls.peer.getpeercert()) if self._tls else None

    @property
    def finished(self) -> bool:
        """Whether the client has closed its WebSocket."""
        return self._websocket is not None and self._websocket.protocol.close_expected()

    def unwrap(self, data: bytes, largest: int) -> bytes:
        """Raises BadFrame, or an OSError if TLS fails."""
        if not self._heard and data.startswith(_TLS_HANDSHAKE) != bool(self._tls):
            raise BadFrame(
                "plain bytes to a TLS port" if self._tls else "TLS to a port that has no --tls-cert"
            )
        self._heard = True
        try:
            if self._tls:
                data = self._tls.unwrap(data)
            if data and not self._chosen:
                # As the first byte of a frame, the G of GET would mean a length of over a gigabyte.
                self._websocket = _WebSocket(self._directory) if data.startswith(b"G") else None
                self._chosen, self.bare = True, not (self._tls or self._websocket)
            return self._websocket.unwrap(data, largest) if self._websocket else data
        finally:
            self._answer_for_layers()

    def _answer_for_layers(self) -> None:
        """Handshakes and pongs pass by the session manager's bounded queues, so they need a bound of their own."""
        before = self._transport.get_write_buffer_size()
        self.write(b"")
        piled_up = self._transport.get_write_buffer_size() - before
        self._unread_answers = self._unread_answers + piled_up if before else 0
        if self._unread_answers > _MOST_UNREAD_ANSWERS:
            raise BadFrame("pings, while it read none of the answers")

    def write(self, data: bytes) -> None:
        """Sends whole frames, after whatever the layers themselves have to say."""
        if self._websocket:
            data = frames.as_websocket_messages(self._websocket.protocol, data)
        if self._tls:
            data = self._tls.wrap(data)
        if data and not self._transport.is_closing():
            self._transport.write(data)

    def shut_down(self) -> None:
        if self._websocket and self._websocket.protocol.state.name == "OPEN":
            self._websocket.protocol.send_close(1000)
        with contextlib.suppress(ssl.SSLError):
            self.write(b"")
            if self._tls:
                self._tls.peer.unwrap()
        self.write(b"")
