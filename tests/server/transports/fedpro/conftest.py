import itertools
import ssl

import pytest

from tests.server.running import Certificates, serving
from tests.server.transports.fedpro.raw import Client, WebSocketWire, Wire

_NAMES = (f"Harbour{number}" for number in itertools.count())


@pytest.fixture(scope="package")
def server():
    with serving(grpc="off") as running:
        yield running


@pytest.fixture(scope="package")
def certificates(tmp_path_factory):
    return Certificates(tmp_path_factory.mktemp("certificates"))


@pytest.fixture(scope="package")
def tls_server(certificates):
    with serving(grpc="off", tls_cert=certificates.cert, tls_key=certificates.key) as running:
        yield running


@pytest.fixture
def federation():
    return next(_NAMES)


@pytest.fixture(params=["tcp", "tls", "websocket", "secure websocket"])
def dial(request, server, tls_server, certificates):
    """Opens a wire of each kind in turn."""
    kind = WebSocketWire if "websocket" in request.param else Wire
    secure = request.param in ("tls", "secure websocket")
    wires = []

    def dial():
        context = ssl.create_default_context(cafile=certificates.ca) if secure else None
        wires.append(kind((tls_server if secure else server).fedpro, context))
        return wires[-1]

    yield dial
    for wire in wires:
        wire.close()


@pytest.fixture
def client(server):
    with Client(Wire(server.fedpro)) as opened:
        yield opened
