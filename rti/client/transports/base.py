"""What the connection core needs from a way of reaching an RTI."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Protocol


@dataclass(frozen=True, slots=True)
class Endpoint:
    """A parsed address, with what is needed to be let in."""

    text: str
    """As the user gave it, for messages."""
    host: str
    port: int
    tls: bool = False
    websocket: bool = False
    extended: bool = False
    """Whether Lockstep's own calls may travel over the Federate Protocol."""
    ca_file: str | None = None
    cert_file: str | None = None
    key_file: str | None = None
    token: str | None = field(default=None, repr=False)
    connect_timeout: float = 3.0
    debugging: bool = False
    """Asks the RTI not to give up on this federate when it falls silent."""


class Replies(Protocol):
    """Serialised CallResponses and CallbackRequests."""

    @property
    def responses(self) -> Sequence[bytes]: ...

    @property
    def callbacks(self) -> Sequence[bytes]: ...


class Transport(Protocol):
    """A blocking, ordered, lossless session. It resumes by itself, and raises NotConnected once it cannot.

    Opening one raises ConnectionFailed, naming the address. One thread may send while another receives.
    """

    extended: bool
    """Whether Lockstep's own calls may be used."""

    def send(self, calls: list[bytes], defer_responses: bool = False) -> None:
        """Writes serialised CallRequests as one batch.

        If `defer_responses`, the last asks to advance, and the responses may wait for the grant.
        """

    def receive(self, timeout: float | None) -> Replies | None:
        """What has arrived, or None after the timeout. Ctrl-C interrupts the wait and loses nothing."""

    def close(self) -> None:
        """Ends the session for good, and wakes a receiving thread."""
