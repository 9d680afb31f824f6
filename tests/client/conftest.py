import contextlib
import itertools

import pytest

import rti
from tests.client.harbour import FOM
from tests.server.running import serving

_numbers = itertools.count()


@pytest.fixture
def memory():
    return f"memory://sdk-{next(_numbers)}"


@pytest.fixture
def server():
    with serving() as running:
        yield running


@pytest.fixture(params=["memory", "grpc", "fedpro"])
def address(request):
    if request.param == "memory":
        return request.getfixturevalue("memory")
    running = request.getfixturevalue("server")
    return running.grpc if request.param == "grpc" else f"fedpro://{running.fedpro}"


@contextlib.contextmanager
def _joining(address, folder):
    joined = []

    def join(name, **options):
        joined.append(
            rti.join("Harbour", name, **{"fom": FOM, "address": address, "save_dir": folder, **options})
        )
        return joined[-1]

    yield join
    for fed in joined:
        fed.__exit__(SystemExit, None, None)


@pytest.fixture
def join(address, tmp_path):
    """Joins the harbour on each transport in turn."""
    with _joining(address, tmp_path) as join:
        yield join


@pytest.fixture
def join_here(memory, tmp_path):
    """For what the SDK does by itself, whatever the transport."""
    with _joining(memory, tmp_path) as join:
        yield join
