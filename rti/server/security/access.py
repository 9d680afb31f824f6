"""Who may do what. Every transport asks here, so the rules are the same at each."""

from __future__ import annotations

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from pathlib import Path
from typing import Any, Literal

from rti.server.settings import StartError


class Refused(Exception):
    """A peer is rejected. The text may be shown to it."""

    def __init__(self, kind: Literal["unknown", "gap", "full", "unauthorized"], reason: str) -> None:
        super().__init__(reason)
        self.kind = kind


@dataclass(frozen=True, slots=True)
class Peer:
    """What a connection shows before it makes any call."""

    address: str
    certificate: str | None = None
    """The common name in its verified certificate."""
    token: str | None = field(default=None, repr=False)

    @property
    def host(self) -> str:
        return self.address.rpartition(":")[0].strip("[]")


@dataclass(frozen=True, slots=True)
class Identity:
    name: str
    federations: tuple[str, ...] = ()
    """Shell patterns."""
    operator: bool = False

    def may_use(self, federation: str) -> bool:
        return any(fnmatchcase(federation, pattern) for pattern in self.federations)


ANYONE = Identity("anyone", ("*",), operator=True)
_CERTIFIED = Identity("any certificate", ("*",))


def certificate_name(certificate: Mapping[str, Any] | None) -> str | None:
    """The common name in what `SSLObject.getpeercert` gives."""
    if not certificate:
        return None
    names = (value for part in certificate["subject"] for key, value in part if key == "commonName")
    return next(names, "")


def _digest(token: str) -> str:
    return hashlib.sha256(token.encode(errors="surrogatepass")).hexdigest()


class Access:
    """The access file. Without one, whoever can reach a transport may use every federation."""

    def __init__(self, path: Path | None = None, *, certificates_required: bool = False) -> None:
        self.restricted = path is not None
        # Being an operator is a separate right, so a certificate alone does not give it.
        self._default = _CERTIFIED if certificates_required else ANYONE
        self._by_digest: dict[str, Identity] = {}
        self._by_certificate: dict[str, Identity] = {}
        if path is not None:
            self._read(path)

    def identify(self, certificate: str | None, token: str | None) -> Identity | None:
        """A token decides if there is one. Looking up its digest leaks nothing through timing."""
        if not self.restricted:
            return self._default
        if token is not None:
            return self._by_digest.get(_digest(token))
        return self._by_certificate.get(certificate) if certificate else None

    def still_grants(self, identity: Identity) -> bool:
        """Whether an identity from before a restart has the same rights now."""
        return not self.restricted or identity in (*self._by_digest.values(), *self._by_certificate.values())

    def _read(self, path: Path) -> None:
        for entry in _read_entries(path):
            identity = Identity(entry.name, tuple(entry.federations), entry.operator)
            digest = _digest(entry.token) if entry.token else (entry.token_sha256 or "").lower()
            if not digest and not entry.certificate:
                raise StartError(f"{path}: {entry.name!r} needs a token, a token_sha256 or a certificate")
            for table, key in ((self._by_digest, digest), (self._by_certificate, entry.certificate)):
                if key and table.setdefault(key, identity) is not identity:
                    other = table[key].name
                    raise StartError(f"{path}: {other!r} and {entry.name!r} share a token or a certificate")


def _read_entries(path: Path) -> list[Any]:
    # Imported late: most servers have no access file, and pydantic is slow to load.
    from pydantic import BaseModel, Field

    from rti.userfiles import UserFileError, load_toml

    class Entry(BaseModel, extra="forbid", strict=True):
        name: str
        token: str | None = Field(None, min_length=1)
        token_sha256: str | None = Field(None, pattern="^[0-9a-fA-F]{64}$")
        certificate: str | None = None
        federations: list[str] = []
        operator: bool = False

    class File(BaseModel, extra="forbid"):
        version: Literal[1] = 1
        identity: list[Entry]

    try:
        return load_toml(path, File).identity
    except UserFileError as error:
        raise StartError(str(error)) from None
