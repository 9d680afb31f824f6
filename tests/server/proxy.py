"""A TCP proxy on loopback that cuts connections, or goes silent, when told to."""

import contextlib
import socket
import threading
from collections import deque
from typing import Self


class Proxy:
    def __init__(self, target: str) -> None:
        host, _, port = target.rpartition(":")
        self._target = (host, int(port))
        self._listener = socket.create_server(("127.0.0.1", 0))
        self.address = f"127.0.0.1:{self._listener.getsockname()[1]}"
        self.refusing = False
        """Whether new connections are closed at once."""
        self.cuts = 0
        self.carried = 0
        """Bytes, in both directions."""
        self._lock = threading.Lock()
        self._cut_points: deque[int] = deque()
        self._open: set[socket.socket] = set()
        self._silenced: set[socket.socket] = set()

    def __enter__(self) -> Self:
        threading.Thread(target=self._accept, daemon=True).start()
        return self

    def __exit__(self, *_: object) -> None:
        self.refusing = True
        _shut(self._listener)
        self._listener.close()
        self.cut()

    def cut(self) -> None:
        """Cuts every connection now."""
        with self._lock:
            self.cuts += 1
            _shut(*self._open)

    def cut_after(self, *counts: int) -> None:
        """Cuts whichever connection carries each of these bytes, counted from now, just after it."""
        with self._lock:
            self._cut_points = deque(sorted([*self._cut_points, *(self.carried + count for count in counts)]))

    def silence(self) -> None:
        """The present connections carry nothing more, not even their own closing."""
        with self._lock:
            self._silenced |= self._open

    def _accept(self) -> None:
        with contextlib.suppress(OSError):
            while True:
                client, _ = self._listener.accept()
                threading.Thread(target=self._serve, args=(client,), daemon=True).start()

    def _serve(self, client: socket.socket) -> None:
        with client, contextlib.suppress(OSError), socket.create_connection(self._target) as server:
            with self._lock:
                if self.refusing:
                    return
                self._open |= {client, server}
            for end in (client, server):
                end.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            back = threading.Thread(target=self._carry, args=(server, client), daemon=True)
            back.start()
            self._carry(client, server)
            back.join()
            with self._lock:
                self._open -= {client, server}

    def _carry(self, source: socket.socket, sink: socket.socket) -> None:
        with contextlib.suppress(OSError):
            while data := source.recv(1 << 16):
                if source in self._silenced:
                    continue
                with self._lock:
                    cutting = bool(self._cut_points) and self._cut_points[0] <= self.carried + len(data)
                    if cutting:
                        data = data[: max(self._cut_points.popleft() - self.carried, 0)]
                        self.cuts += 1
                    self.carried += len(data)
                sink.sendall(data)
                if cutting:
                    break
        if source not in self._silenced:
            _shut(source, sink)


def _shut(*ends: socket.socket) -> None:
    for end in ends:
        with contextlib.suppress(OSError):
            end.shutdown(socket.SHUT_RDWR)
