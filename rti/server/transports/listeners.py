"""Addresses, listening sockets and TLS, under the same rules for every transport."""

from __future__ import annotations

import errno
import ipaddress
import socket
import ssl

from rti.server.settings import Settings, StartError


def listen(transport: str, address: str, settings: Settings) -> socket.socket | None:
    """A listening socket that no other process shares, or None if the transport is off."""
    if address.strip().lower() == "off":
        return None
    host, port = _split(transport, address.strip())
    try:
        found = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)
    except (OSError, UnicodeError) as error:
        raise StartError(f"--{transport} {address}: cannot find the host {host!r} ({error})") from None
    family, _, _, _, place = min(found, key=lambda entry: entry[0] != socket.AF_INET)
    if not ipaddress.ip_address(place[0]).is_loopback and not (settings.insecure or settings.is_secured):
        raise StartError(
            f"--{transport} {address} would let anyone on the network in. Give --tls-cert and --tls-key with --access "
            "or --client-ca; or, on a network that you trust, --insecure"
        )
    listener = socket.socket(family, socket.SOCK_STREAM)
    try:
        # Elsewhere SO_REUSEADDR only lets a restarted server have its port back; on Windows it shares the port.
        reuse = getattr(socket, "SO_EXCLUSIVEADDRUSE", socket.SO_REUSEADDR)
        listener.setsockopt(socket.SOL_SOCKET, reuse, 1)
        listener.bind(place)
        listener.listen(socket.SOMAXCONN)
    except OSError as error:
        listener.close()
        if error.errno == errno.EADDRINUSE:
            raise in_use(transport, address) from None
        raise StartError(f"cannot listen on {address} (--{transport}): {error.strerror}") from None
    listener.setblocking(False)
    return listener


def in_use(transport: str, address: str) -> StartError:
    return StartError(
        f"the port of {address} is already in use; is another `rti serve` running? "
        f"Stop it, or choose another with --{transport} HOST:PORT (0 takes a free port)"
    )


def address_of(listener: socket.socket) -> str:
    host, port = listener.getsockname()[:2]
    return f"[{host}]:{port}" if ":" in host else f"{host}:{port}"


def _split(transport: str, address: str) -> tuple[str, int]:
    host, _, port = address.rpartition(":")
    if not (port.isascii() and port.isdigit() and len(port) <= 5 and int(port) < 2**16) or "/" in host:
        raise StartError(
            f"--{transport} takes HOST:PORT, PORT or off, with a port up to 65535; not {address!r}"
        )
    return host.strip("[]") or "127.0.0.1", int(port)


def tls_context(settings: Settings) -> ssl.SSLContext | None:
    if settings.tls_cert is None:
        return None
    for path in (settings.tls_cert, settings.tls_key, settings.client_ca):
        if path is not None and not path.is_file():
            raise StartError(f"there is no file {path}")
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.minimum_version = ssl.TLSVersion.TLSv1_2
    try:
        # The empty password keeps OpenSSL from prompting for one.
        context.load_cert_chain(settings.tls_cert, settings.tls_key, password="")
    except OSError as error:
        raise StartError(
            f"cannot use {settings.tls_cert} with {settings.tls_key}: they must be a PEM certificate "
            f"and its own unencrypted key ({error.strerror})"
        ) from None
    if settings.client_ca is not None:
        try:
            context.load_verify_locations(settings.client_ca)
        except OSError as error:
            raise StartError(
                f"--client-ca {settings.client_ca} holds no PEM certificate ({error.strerror})"
            ) from None
        context.verify_mode = ssl.CERT_REQUIRED
    return context
