"""Finds an RTI's operator service, which is at its gRPC port, from the port of its Federate Protocol."""

import dataclasses
import json

from rti import platforms
from rti.client.transports.base import Endpoint
from rti.wire.exceptions import ConnectionFailed
from rti.wire.operator import DIRECTORY_PATH

_LONGEST_ANSWER = 4096


def find_operator_service(endpoint: Endpoint) -> tuple[Endpoint, str]:
    """The gRPC endpoint on the same host, and the id of the server that must answer there."""
    port, server_id = read_directory(endpoint)
    if not port:
        raise ConnectionFailed(
            f"the RTI at {endpoint.text} runs with --grpc off, so its operator service has no gRPC address"
        )
    return dataclasses.replace(endpoint, port=port, websocket=False), server_id


def read_directory(endpoint: Endpoint) -> tuple[int | None, str]:
    """The gRPC port and the id of a Lockstep RTI. Raises ConnectionFailed for any other server."""
    import http.client  # Late, as few programs need it and it brings ssl.

    from rti.client.transports.tls import tls_context

    place = endpoint.host, endpoint.port
    tls = tls_context(endpoint) if endpoint.tls else None
    connection = http.client.HTTPConnection(*place)
    try:
        try:
            connection.sock = platforms.connect(place, endpoint.connect_timeout)
            if tls:
                connection.sock = tls.wrap_socket(connection.sock, server_hostname=endpoint.host)
        except OSError as error:
            raise ConnectionFailed(f"no RTI answers at {endpoint.text}: {error.strerror or error}") from None
        try:
            connection.request("GET", DIRECTORY_PATH)
            answer = json.loads(connection.getresponse().read(_LONGEST_ANSWER))
            return answer["grpc_port"] and int(answer["grpc_port"]), str(answer["server_id"])
        except (OSError, http.client.HTTPException, ValueError, LookupError, TypeError):
            raise ConnectionFailed(
                f"the server at {endpoint.text} does not answer as a Lockstep RTI does; "
                "give the gRPC address of `rti serve`"
            ) from None
    finally:
        connection.close()
