"""Socket options that keep a TCP connection from stalling, for both ends of the Federate Protocol.

A peer that leaves Nagle's algorithm on holds each small write back until the one before is acknowledged, and our
system delays that acknowledgement by 40 ms or more, hoping to send it with an answer. So whoever has read
something that it will not answer must have it acknowledged at once.
"""

import contextlib
import socket
import sys
from typing import Protocol

from rti import platforms

# After a minute without traffic the peer's system is asked every 20 s, six times.
_KEEPALIVE = {"TCP_KEEPIDLE": 60, "TCP_KEEPALIVE": 60, "TCP_KEEPINTVL": 20, "TCP_KEEPCNT": 6}


class Socket(Protocol):
    """A socket, or the view of one that an event loop gives."""

    def fileno(self) -> int: ...

    def setsockopt(self, level: int, option: int, value: int, /) -> None: ...


def configure(sock: Socket) -> None:
    """Sends small writes at once, and notices a host that has gone. Not every event loop does either."""
    options = [(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1), (socket.SOL_SOCKET, socket.SO_KEEPALIVE, 1)]
    options += [
        (socket.IPPROTO_TCP, getattr(socket, name), value)
        for name, value in _KEEPALIVE.items()
        if hasattr(socket, name)
    ]
    for option in options:
        with contextlib.suppress(OSError):
            sock.setsockopt(*option)
    platforms.acknowledge_every_segment(sock.fileno())


def acknowledge_now(sock: Socket) -> None:
    """Only Linux needs this after each read. Elsewhere `configure` has turned the delay off for good."""
    if sys.platform == "linux":
        try:  # noqa: SIM105  (suppress would double the cost)
            # An even value sends what is due, and leaves later acknowledgements to travel with our answers.
            sock.setsockopt(socket.IPPROTO_TCP, socket.TCP_QUICKACK, 2)
        except (OSError, ValueError):
            pass
