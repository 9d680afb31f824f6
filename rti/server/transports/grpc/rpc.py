"""One gRPC call on an HTTP/2 stream: its metadata, its messages and its status."""

from __future__ import annotations

import asyncio
import string
import struct
import zlib
from collections import deque
from collections.abc import Iterable
from urllib.parse import quote, unquote

from grpc import StatusCode

from rti.server.security.access import Peer
from rti.server.transports.grpc.http2 import Headers, Stream

# Whether the message is compressed, and its length.
_PREFIX = struct.Struct(">BI")
_RESPONSE = [
    (":status", "200"),
    ("content-type", "application/grpc"),
    ("grpc-accept-encoding", "identity,deflate,gzip"),
]
_WINDOW_BITS = {"deflate": zlib.MAX_WBITS, "gzip": 16 + zlib.MAX_WBITS}
_UNQUOTED = string.punctuation.replace("%", "") + " "
_LAST_WRITE_SECONDS = 5.0


class RpcFailed(Exception):
    def __init__(self, code: StatusCode, details: str = "", metadata: Iterable[tuple[str, str]] = ()) -> None:
        super().__init__(details)
        self.code, self.details, self.metadata = code, details, list(metadata)


class Rpc:
    """Owns its stream, and cuts its data into messages. A subclass takes them in `messages_arrived`."""

    def __init__(self, stream: Stream, headers: Headers) -> None:
        stream.owner = self
        self.stream, self._connection = stream, stream.connection
        self.metadata = dict(headers)
        self.messages: deque[bytes] = deque()
        self._parts: list[bytes] = []
        self._missing = 0
        """The parts of an unfinished message, and how many more bytes are needed to get further."""
        self._responding = False

    @property
    def peer(self) -> Peer:
        scheme, _, token = self.metadata.get("authorization", "").partition(" ")
        # Metadata holds only ASCII, so any other token comes percent-encoded.
        secret = unquote(token.strip()) if scheme.lower() == "bearer" else None
        return Peer(self._connection.address, self._connection.certificate, secret)

    def check_size(self, size: int) -> None:
        """Raises RpcFailed if a message may not be so large."""
        raise NotImplementedError

    def messages_arrived(self) -> None:
        raise NotImplementedError

    def input_ended(self) -> None:
        self.messages_arrived()

    def drained(self) -> None:
        raise NotImplementedError

    def broken(self) -> None:
        raise NotImplementedError

    def fail(self, failure: RpcFailed) -> None:
        """For input that cannot be read."""
        raise NotImplementedError

    def data_received(self, data: bytes) -> None:
        if self._parts:
            self._parts.append(data)
            self._missing -= len(data)
            if self._missing > 0:
                return
            data, self._parts = b"".join(self._parts), []
        start, size = 0, len(data)
        try:
            while start < size and self.stream.owner is self:
                end = start + _PREFIX.size
                if end <= size:
                    compressed, length = _PREFIX.unpack_from(data, start)
                    self.check_size(length)
                    end += length
                if end > size:
                    self._parts, self._missing = [data[start:]], end - size
                    return
                message = data[start + _PREFIX.size : end]
                self.messages.append(self._inflate(message) if compressed else message)
                # At once, since a connect call raises the limit for the messages behind it.
                self.messages_arrived()
                start = end
        except RpcFailed as failure:
            self.stream.owner = None
            self.fail(failure)

    def _inflate(self, message: bytes) -> bytes:
        encoding = self.metadata.get("grpc-encoding", "identity")
        if encoding not in _WINDOW_BITS:
            raise RpcFailed(
                StatusCode.UNIMPLEMENTED, f"the server cannot read the encoding {encoding[:40]!r}"
            )
        inflater, plain = zlib.decompressobj(_WINDOW_BITS[encoding]), bytearray()
        try:
            while not inflater.eof:
                part = inflater.decompress(message, 1 << 20)
                message = inflater.unconsumed_tail
                if not (part or inflater.eof):
                    raise zlib.error("it is cut short")
                plain += part
                self.check_size(len(plain))
        except zlib.error as error:
            raise RpcFailed(StatusCode.INTERNAL, f"cannot decompress a message: {error}") from None
        return bytes(plain)

    def set_paused(self, paused: bool) -> None:
        """While it is paused, the client can send only as much as its window still allows."""
        if paused != self.stream.paused:
            self.stream.paused = paused
            self._connection.credit(self.stream)

    def send(self, message: bytes) -> bool:
        """False if it must wait, until `drained`."""
        if not self._responding and self.stream.trailers is None:
            self._responding = True
            self._connection.send_headers(self.stream, _RESPONSE)
        return self._connection.send(self.stream, _PREFIX.pack(0, len(message)) + message)

    def finish(self, code: StatusCode, details: str = "", metadata: Iterable[tuple[str, str]] = ()) -> None:
        trailers = [*([] if self._responding else _RESPONSE), ("grpc-status", str(code.value[0])), *metadata]
        if details:
            trailers.append(("grpc-message", quote(details.strip(), _UNQUOTED, errors="replace")))
        self._connection.finish(self.stream, trailers)
        if self.stream.waiting:
            asyncio.get_running_loop().call_later(_LAST_WRITE_SECONDS, self._connection.reset, self.stream)
