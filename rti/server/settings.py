"""Everything that can be set about a server. docs/server.md explains each."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from pathlib import Path
from typing import Any, Self

from rti.kernel import Limits
from rti.wire.connect_settings import COMPAT_CHOICES

MEBIBYTE = 2**20
_PENDING_CONNECTIONS = 256


class StartError(OSError):
    """The server cannot start as it was asked to. The text says why, and what to do."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Settings:
    grpc: str = "127.0.0.1:15160"
    fedpro: str | None = None
    """None for the standard's port on loopback, which depends on TLS."""
    console: str = "127.0.0.1:15180"
    console_hosts: tuple[str, ...] = ()

    state_dir: Path | None = None
    journal: bool = False
    fom_dir: Path | None = None

    tls_cert: Path | None = None
    tls_key: Path | None = None
    client_ca: Path | None = None
    access: Path | None = None
    insecure: bool = False

    compat: str | None = None
    """For HLA Evolved federates that choose no compatibility mode themselves."""

    # In seconds. A time-out of 0 is off. The standard ones are those of the Federate Protocol's clients.
    grace: float = 2.0
    standard_grace: float = 600.0
    restart_grace: float = 60.0
    silence_timeout: float = 60.0
    standard_silence_timeout: float = 180.0
    handshake_timeout: float = 30.0
    stall_timeout: float = 300.0

    message_bytes: int = 64 * MEBIBYTE
    queue_bytes: int = 32 * MEBIBYTE
    queue_limit_bytes: int = 256 * MEBIBYTE
    replay_bytes: int = 32 * MEBIBYTE
    journal_bytes: int = 32 * MEBIBYTE
    memory_save_bytes: int = 1024 * MEBIBYTE
    sessions: int = 20_000
    pending_connections: int = _PENDING_CONNECTIONS
    strangers: int = _PENDING_CONNECTIONS
    """The earlier name of `pending_connections`. Whichever is given sets both."""
    limits: Limits = field(default_factory=Limits)

    def __post_init__(self) -> None:
        if self.strangers != _PENDING_CONNECTIONS:
            object.__setattr__(self, "pending_connections", self.strangers)
        object.__setattr__(self, "strangers", self.pending_connections)
        for name in self.__slots__:
            value = getattr(self, name)
            if isinstance(value, int | float) and not 0 <= value < 2**63:
                raise StartError(f"{flag(name)} must be a finite number, zero or more, not {value}")
        for name, needed in _NEEDS:
            if getattr(self, name) and not getattr(self, needed):
                raise StartError(f"{flag(name)} needs {flag(needed)}")
        if self.queue_limit_bytes < self.queue_bytes:
            raise StartError(f"{flag('queue_limit_bytes')} must be at least {flag('queue_bytes')}")
        if self.compat not in (None, *COMPAT_CHOICES):
            raise StartError(
                f"{flag('compat')} takes one of {', '.join(COMPAT_CHOICES)}; not {self.compat!r}"
            )
        if self.fom_dir and not self.fom_dir.is_dir():
            raise StartError(f"{flag('fom_dir')} {self.fom_dir} is not a folder")

    @classmethod
    def from_options(cls, options: Mapping[str, Any]) -> Self:
        """`options` has a value for every option of `rti serve`, by its name with underscores."""
        limits = Limits(**{limit.name: options[f"max_{limit.name}"] for limit in fields(Limits)})
        names = (setting.name for setting in fields(cls) if setting.name not in ("limits", "strangers"))
        return cls(limits=limits, **{name: options[flag(name)[2:].replace("-", "_")] for name in names})

    @property
    def is_secured(self) -> bool:
        """Whether traffic is encrypted, and only known clients get in."""
        return self.tls_cert is not None and (self.access is not None or self.client_ca is not None)


_NEEDS = [
    ("journal", "state_dir"),
    ("tls_cert", "tls_key"),
    ("tls_key", "tls_cert"),
    ("client_ca", "tls_cert"),
]
_MAXIMUMS = {"message_bytes", "queue_limit_bytes", "memory_save_bytes", "sessions", "pending_connections"}


def flag(setting: str) -> str:
    """The option of `rti serve` that sets it."""
    prefix = "--max-" if setting in _MAXIMUMS else "--"
    return prefix + setting.replace("_limit", "").replace("_", "-")
