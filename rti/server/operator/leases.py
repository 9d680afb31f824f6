"""Keeps what an operator's client has set up while that client is away, for as long as a federate's session."""

import asyncio
import secrets
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from rti.server.security.access import Identity
from rti.wire.exceptions import RTIinternalError

_LONGEST_ID = 100


def lease_key(caller: Identity, given_id: str) -> str:
    """Only the identity that opened a stream can resume it. Without an id, nobody can."""
    if len(given_id) > _LONGEST_ID:
        raise RTIinternalError(f"an id may have at most {_LONGEST_ID} characters")
    return f"{caller.name!r} {given_id}" if given_id else secrets.token_hex(16)


class Lease:
    """Calls `expire` once no connection has used it for a grace time."""

    def __init__(self, expire: Callable[[], None]) -> None:
        self._expire = expire
        self._connection: object = None
        self._timer: asyncio.TimerHandle | None = None
        self._cancelled = False

    @contextmanager
    def connected(self, grace: float) -> Iterator[Callable[[], bool]]:
        """Gives a test of whether this is still its connection: the client may return before a cut is noticed."""
        self._stop_timer()
        mine = self._connection = object()
        try:
            yield lambda: self._connection is mine
        finally:
            if self._connection is mine:
                self._connection = None
                self.expire_in(grace)

    def expire_in(self, seconds: float) -> None:
        self._stop_timer()
        if not self._cancelled:
            self._timer = asyncio.get_running_loop().call_later(seconds, self._expire)

    def cancel(self) -> None:
        self._stop_timer()
        self._cancelled, self._connection = True, None

    def _stop_timer(self) -> None:
        if self._timer is not None:
            self._timer.cancel()
