"""From an address and the environment to an open transport."""

from __future__ import annotations

import os
import time
from importlib import import_module
from typing import NamedTuple, TypedDict
from urllib.parse import urlsplit

from rti.client.transports.base import NOBODY_LISTENS, Endpoint, Transport
from rti.wire.exceptions import ConnectionFailed

DEFAULT_ADDRESS = "127.0.0.1:15160"
_MEMORY = "memory://"
_RETRY_SECONDS = 0.1


class ConnectionOptions(TypedDict, total=False):
    """Each but the time-out defaults to an environment variable: `token` to RTI_TOKEN, and so on."""

    token: str | None
    ca_file: str | os.PathLike[str] | None
    cert_file: str | os.PathLike[str] | None
    key_file: str | os.PathLike[str] | None
    debugging: bool | None
    connect_timeout: float


class _Scheme(NamedTuple):
    module: str
    port: int
    tls: bool = False
    websocket: bool = False
    extended: bool = False


_SCHEMES = {
    "grpc": _Scheme("grpc", 15160),
    "grpcs": _Scheme("grpc", 15160, tls=True),
    "fedpro": _Scheme("fedpro", 15164),
    "fedpros": _Scheme("fedpro", 15165, tls=True),
    "lockstep": _Scheme("fedpro", 15164, extended=True),
    "locksteps": _Scheme("fedpro", 15165, tls=True, extended=True),
    "ws": _Scheme("fedpro", 80, websocket=True),
    "wss": _Scheme("fedpro", 443, tls=True, websocket=True),
}


class Destination(NamedTuple):
    module: str
    endpoint: Endpoint

    def open(self) -> Transport:
        """Waits, for as long as the connect time-out, for a server that is not there yet."""
        # Late, since a federate needs one transport, and each is slow to import.
        module = import_module(f"rti.client.transports.{self.module}.transport")
        deadline = time.monotonic() + self.endpoint.connect_timeout
        while True:
            try:
                transport: Transport = module.open_transport(self.endpoint)
                return transport
            except ConnectionFailed as failure:
                if not str(failure).endswith(NOBODY_LISTENS) or time.monotonic() + _RETRY_SECONDS > deadline:
                    raise
            time.sleep(_RETRY_SECONDS)


def locate(address: str | None, options: ConnectionOptions) -> Destination:
    for name in options.keys() - ConnectionOptions.__annotations__.keys():
        raise TypeError(f"there is no option {name!r}")
    text = (address or os.environ.get("RTI_ADDRESS") or DEFAULT_ADDRESS).strip()
    if text.startswith(_MEMORY):
        return Destination("memory", Endpoint(text, text.removeprefix(_MEMORY), 0))
    scheme, host, port = _split(text)
    ca_file, cert_file, key_file = (
        _file(name, options, scheme) for name in ("ca_file", "cert_file", "key_file")
    )
    debugging = options.get("debugging")
    if debugging is None:
        debugging = os.environ.get("RTI_DEBUGGING", "").strip().lower() not in ("", "0", "false", "no", "off")
    endpoint = Endpoint(
        text,
        host,
        port,
        tls=scheme.tls,
        websocket=scheme.websocket,
        extended=scheme.extended,
        ca_file=ca_file,
        cert_file=cert_file,
        key_file=key_file,
        token=(options.get("token") or os.environ.get("RTI_TOKEN", "")).lstrip("\ufeff").strip() or None,
        connect_timeout=options.get("connect_timeout", 3.0),
        debugging=debugging,
    )
    return Destination(scheme.module, endpoint)


def _split(text: str) -> tuple[_Scheme, str, int]:
    if "@" in text:
        raise ConnectionFailed("an address holds no password; give token= or set RTI_TOKEN")
    try:
        parts = urlsplit(text if "://" in text else f"grpc://{text}")
        scheme, host, port = _SCHEMES.get(parts.scheme), parts.hostname, parts.port
        if scheme and host and port != 0 and not (parts.path.strip("/") or parts.query or parts.fragment):
            return scheme, host, port or scheme.port
    except ValueError:
        pass
    forms = ", ".join(f"{name}://" for name in _SCHEMES)
    raise ConnectionFailed(
        f"{text!r} is not an address; write host:port, perhaps after {forms} or memory://name"
    )


def _file(name: str, options: ConnectionOptions, scheme: _Scheme) -> str | None:
    given = dict(options).get(name)
    if not scheme.tls:
        if given:
            raise ConnectionFailed(
                f"{name} needs an address with TLS: grpcs://, fedpros://, locksteps:// or wss://"
            )
        return None
    path = os.fspath(given) if isinstance(given, str | os.PathLike) else os.environ.get(f"RTI_{name.upper()}")
    if path and not os.path.isfile(path):
        raise ConnectionFailed(f"{name}: there is no file {path}")
    return path or None
