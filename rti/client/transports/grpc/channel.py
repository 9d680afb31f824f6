"""A gRPC channel to an RTI: TLS, the token, and never a proxy that the environment names."""

from __future__ import annotations

from pathlib import Path
from urllib.parse import quote

import grpc

from rti.client.transports.base import Endpoint
from rti.wire import exceptions

_FOREVER = 2**31 - 1


def open_channel(endpoint: Endpoint, silence_seconds: float = 0.0) -> grpc.Channel:
    """The channel breaks if the server answers no ping for `silence_seconds`; 0 for never."""
    half_silence = min(max(round(500 * silence_seconds), 1), _FOREVER) if silence_seconds else _FOREVER
    options = {
        "grpc.enable_http_proxy": 0,
        "grpc.enable_retries": 0,
        "grpc.service_config_disable_resolution": 1,
        # A connection of its own, so that one federate's back-pressure or back-off is not another's.
        "grpc.use_local_subchannel_pool": 1,
        # By default it would wait from 1 s to 2 minutes before it tries again, and miss the server's grace time.
        "grpc.initial_reconnect_backoff_ms": 100,
        "grpc.max_reconnect_backoff_ms": 250,
        "grpc.dns_min_time_between_resolutions_ms": 1000,
        "grpc.max_receive_message_length": -1,
        "grpc.max_send_message_length": -1,
        "grpc.keepalive_time_ms": half_silence,
        "grpc.keepalive_timeout_ms": half_silence,
        "grpc.http2.ping_timeout_ms": half_silence,
        "grpc.http2.max_pings_without_data": 0,
    }
    host = f"[{endpoint.host}]" if ":" in endpoint.host else endpoint.host
    # With the scheme spelt out, a host called "unix" is still a host.
    target = f"dns:///{host}:{endpoint.port}"
    if not endpoint.tls:
        return grpc.insecure_channel(target, list(options.items()))
    if endpoint.ca_file or endpoint.cert_file:
        # gRPC would report a bad file as a server that does not answer. Late, as ssl is slow to import.
        from rti.client.transports.tls import tls_context

        tls_context(endpoint)
    key_file = endpoint.key_file or endpoint.cert_file
    credentials = grpc.ssl_channel_credentials(
        _read(endpoint.ca_file), _read(endpoint.cert_file and key_file), _read(endpoint.cert_file)
    )
    return grpc.secure_channel(target, credentials, list(options.items()))


def metadata(endpoint: Endpoint) -> tuple[tuple[str, str], ...]:
    return (("authorization", f"Bearer {quote(endpoint.token, safe='/+=')}"),) if endpoint.token else ()


def _read(path: str | None) -> bytes | None:
    try:
        return Path(path).read_bytes() if path else None
    except OSError as error:
        raise exceptions.ConnectionFailed(f"cannot read the TLS file {path}: {error.strerror}") from None
