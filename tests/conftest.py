import json
import os
import subprocess
import sys
import uuid
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "repeatable", derandomize=True, deadline=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("repeatable")

for name in list(os.environ):
    if name.startswith("RTI_") and not name.startswith(("RTI_TEST_", "RTI_INTERPRETED")):
        del os.environ[name]


def pytest_configure(config):
    # Compiling every import anew would more than double the cost of each process that a test starts.
    if os.environ.pop("PYTHONDONTWRITEBYTECODE", None):
        os.environ.setdefault("PYTHONPYCACHEPREFIX", str(config.rootpath / ".pytest_cache" / "bytecode"))


@pytest.fixture(scope="session")
def shared():
    """The reference material beside the project."""
    folder = Path(__file__).resolve().parents[2] / "shared"
    if not folder.is_dir():
        pytest.skip("there is no folder of published material beside the checkout")
    return folder


@pytest.fixture
def memory():
    return f"memory://{uuid.uuid4().hex}"


@pytest.fixture(scope="session")
def transports(tmp_path_factory):
    """The addresses of an RTI in its own process."""
    ports = ["--grpc", "127.0.0.1:0", "--fedpro", "127.0.0.1:0", "--console", "off"]
    saves = ["--state-dir", str(tmp_path_factory.mktemp("saves"))]
    command = [sys.executable, "-m", "rti", "serve", "--json", *ports, *saves]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as server:
        try:
            listening = json.loads(server.stdout.readline())
            yield {"grpc": listening["grpc"], "fedpro": f"fedpro://{listening['fedpro']}"}
        finally:
            server.terminate()
