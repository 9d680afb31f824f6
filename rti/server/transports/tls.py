"""TLS on one connection. It is driven here, not by asyncio, so that a connection counts from its first byte."""

import contextlib
import ssl

_TLS_READ_SIZE = 64 * 1024


class Tls:
    def __init__(self, context: ssl.SSLContext) -> None:
        self._incoming, self._outgoing = ssl.MemoryBIO(), ssl.MemoryBIO()
        self.peer = context.wrap_bio(self._incoming, self._outgoing, server_side=True)

    def unwrap(self, data: bytes) -> bytes:
        """The first reads carry out the handshake."""
        self._incoming.write(data)
        records = []
        with contextlib.suppress(ssl.SSLWantReadError, ssl.SSLZeroReturnError):
            while record := self.peer.read(_TLS_READ_SIZE):
                records.append(record)
        return b"".join(records)

    def wrap(self, data: bytes) -> bytes:
        if data:
            self.peer.write(data)
        return self._outgoing.read()
