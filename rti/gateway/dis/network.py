"""The gateway's UDP sockets.

The system's receive buffer often holds only a tenth of a second of traffic. So datagrams move to a backlog at
every turn of the gateway's loop, and a thread moves them while the loop waits for the RTI.
"""

import ipaddress
import socket
import struct
import sys
import threading
import time
from collections import deque
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from typing import NamedTuple

from rti import platforms
from rti.gateway.dis.errors import GatewayError
from rti.gateway.dis.settings import Settings, split_address

_Address = tuple[str, int]

_BUFFER_BYTES = 8 * 2**20
_BACKLOG_BYTES = 64 * 2**20
_BYTES_BESIDE_A_DATAGRAM = 256
_MOST_READS = 2000
_READ_SECONDS = 0.02
_ANY = "0.0.0.0"
_LINUX_SO_MEMINFO, _LINUX_DROPS = 55, struct.Struct("=32xI")


class Datagram(NamedTuple):
    data: bytes
    source: _Address
    arrived: float
    """By the monotonic clock."""


class Network:
    """Raises GatewayError if an address cannot be used."""

    def __init__(self, settings: Settings) -> None:
        self._backlog: deque[Datagram] = deque()
        self._backlog_bytes = self._overflowed = 0
        self._lock, self._closing = threading.Lock(), threading.Event()
        self._sender: socket.socket | None = None
        self.source: _Address | None = None
        """Where the gateway's own datagrams come from."""
        with ExitStack() as opened:
            with _explained(f"use the interface {settings.interface}"):
                interface = socket.inet_aton(socket.gethostbyname(settings.interface or _ANY))
            with _explained(f"listen at {settings.listen}"):
                self._listener = opened.enter_context(_udp_socket())
                self.address = _listen(self._listener, _resolve(settings.listen, any_port=True), interface)
            if settings.send is not None:
                with _explained(f"send to {settings.send}"):
                    self._destination = _resolve(settings.send, any_port=False)
                    self._sender = opened.enter_context(_udp_socket())
                    self.source = _aim(self._sender, self._destination, interface, settings.ttl)
            self._sockets = opened.pop_all()
        self._thread = threading.Thread(target=self._keep_reading, name="dis-reader", daemon=True)
        self._thread.start()

    def close(self) -> None:
        self._closing.set()
        self._thread.join()
        self._sockets.close()

    def send(self, data: bytes) -> None:
        if self._sender:
            self._sender.sendto(data, self._destination)

    def receive(self, most_bytes: int) -> list[Datagram]:
        """The oldest datagrams, up to the first that passes that size in all. Does not wait."""
        taken = []
        with self._lock:
            self._read()
            floor = self._backlog_bytes - most_bytes
            while self._backlog and self._backlog_bytes > floor:
                taken.append(datagram := self._backlog.popleft())
                self._backlog_bytes -= len(datagram.data) + _BYTES_BESIDE_A_DATAGRAM
        return taken

    @property
    def is_behind(self) -> bool:
        return bool(self._backlog)

    def overflowed(self) -> int:
        """How many datagrams have found the backlog full or, where the system tells, its buffer."""
        if sys.platform == "linux":
            with suppress(OSError, struct.error):
                info = self._listener.getsockopt(socket.SOL_SOCKET, _LINUX_SO_MEMINFO, _LINUX_DROPS.size)
                return self._overflowed + int(_LINUX_DROPS.unpack(info)[0])
        return self._overflowed

    def _keep_reading(self) -> None:
        while not self._closing.wait(_READ_SECONDS):
            with self._lock:
                self._read()

    def _read(self) -> None:
        now = time.monotonic()
        for _ in range(_MOST_READS):
            try:
                data, source = self._listener.recvfrom(65535)
            except OSError:
                return
            if self._backlog_bytes < _BACKLOG_BYTES:
                self._backlog.append(Datagram(data, source, now))
                self._backlog_bytes += len(data) + _BYTES_BESIDE_A_DATAGRAM
            else:
                self._overflowed += 1


@contextmanager
def _explained(action: str) -> Iterator[None]:
    try:
        yield
    except (OSError, ValueError) as error:
        raise GatewayError(f"cannot {action}: {getattr(error, 'strerror', None) or error}") from None


def _udp_socket() -> socket.socket:
    return socket.socket(socket.AF_INET, socket.SOCK_DGRAM)


def _resolve(text: str, *, any_port: bool) -> _Address:
    host, port = split_address(text, any_port=any_port)
    return socket.gethostbyname(host), port


def _listen(listener: socket.socket, address: _Address, interface: bytes) -> str:
    host, port = address
    is_group = ipaddress.ip_address(host).is_multicast
    is_shared = is_group or host == _ANY or _is_broadcast(host)
    if is_shared:
        # The simulators on one host all take the exercise's port.
        listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
    with suppress(OSError):
        listener.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, _BUFFER_BYTES)
    # Windows binds only to addresses of its own.
    listener.bind((_ANY, port) if is_shared and platforms.WINDOWS else address)
    if is_group:
        listener.setsockopt(socket.IPPROTO_IP, socket.IP_ADD_MEMBERSHIP, socket.inet_aton(host) + interface)
    listener.setblocking(False)
    return f"{host}:{listener.getsockname()[1]}"


def _is_broadcast(host: str) -> bool:
    """Only the system knows its networks' masks. Connecting a UDP socket sends nothing."""
    with _udp_socket() as probe:
        try:
            probe.connect((host, 9))
        except OSError as error:
            return isinstance(error, PermissionError)
    return False


def _aim(sender: socket.socket, destination: _Address, interface: bytes, ttl: int) -> _Address:
    """Binds the sender to the local address from which the destination is reached, and gives that.

    It is left unconnected, or each refusal by a simulator that is not running would cost the next datagram.
    """
    with _udp_socket() as probe:
        for each in (probe, sender):
            each.setsockopt(socket.SOL_SOCKET, socket.SO_BROADCAST, 1)
            if ipaddress.ip_address(destination[0]).is_multicast:
                each.setsockopt(socket.IPPROTO_IP, socket.IP_MULTICAST_IF, interface)
                each.setsockopt(socket.IPPROTO_IP, socket.IP_MULTICAST_TTL, ttl)
        probe.bind((socket.inet_ntoa(interface), 0))
        probe.connect(destination)
        sender.bind((probe.getsockname()[0], 0))
    source: _Address = sender.getsockname()
    return source
