"""What the call queue needs from a way of reaching an RTI."""

from __future__ import annotations

from abc import ABC, abstractmethod
from dataclasses import dataclass, field

CLOSED = "the connection to the RTI has been closed"
NOBODY_LISTENS = "; is one running? Start it with `rti serve`"
"""Ends the message of a refused connection."""


@dataclass(frozen=True, slots=True)
class Endpoint:
    """A parsed address, with the credentials for it."""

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


class Batch:
    """Serialised CallRequests that travel together."""

    __slots__ = ("calls", "data", "defer_responses", "number")

    def __init__(self, calls: list[bytes], defer_responses: bool = False) -> None:
        self.calls = calls
        self.defer_responses = defer_responses
        """Whether the last call asks to advance, and the responses may wait for the grant."""
        self.data: bytes | None = None
        """The batch as it travels, once the transport has framed it."""
        self.number = 0
        """The last sequence number that its frames use."""


class Replies:
    """Serialised CallResponses, in the order of the calls, and CallbackRequests."""

    __slots__ = ("applied", "callbacks", "offset", "responses", "taken", "unread")

    def __init__(self, responses: list[bytes], callbacks: list[bytes], offset: int = 0) -> None:
        self.responses, self.callbacks = responses, callbacks
        self.offset = offset
        """How many bytes the session had received before these."""
        # How far the call queue has come, so that it can carry on after an interrupt.
        self.applied = 0
        self.unread = iter(callbacks)
        self.taken = False


class Transport(ABC):
    """An ordered, lossless session. Opening one raises ConnectionFailed, naming the address.

    Batches and replies are handed over in two lists, and not as arguments and results, which an interrupt could
    drop. One thread may write while another waits.
    """

    immediate = False
    """Whether each call is to be written at once, since batching would gain nothing."""

    def __init__(self, extended: bool) -> None:
        self.extended = extended
        """Whether Lockstep's own calls may be used."""
        self.outgoing: list[Batch] = []
        self.arrivals: list[Replies] = []

    @abstractmethod
    def write(self) -> None:
        """Takes every batch from `outgoing`, and sends it. Raises NotConnected if the session has ended."""

    def write_at_once(self) -> bool:
        """Writes as `write` does, unless that might have to wait. Returns whether it has."""
        self.write()
        return True

    @abstractmethod
    def wait(self, timeout: float) -> None:
        """Waits for `arrivals` to hold something. It may return early.

        Raises NotConnected if the session has ended and nothing is left to take.
        """

    @abstractmethod
    def close(self) -> None:
        """Ends the session for good, and wakes a waiting thread."""
