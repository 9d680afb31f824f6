"""Linux and Windows together. RTI_TEST_WINE is the script that runs Windows' Python; `make check-windows` sets it."""

import json
import os
import subprocess
from contextlib import ExitStack

import pytest

from tests.launch.support import RTI

pytestmark = pytest.mark.skipif("RTI_TEST_WINE" not in os.environ, reason="RTI_TEST_WINE is not set")

WINDOWS = [os.environ.get("RTI_TEST_WINE"), "python", "-m", "rti"]
GBADS = ["demo", "gbads", "--scenario", "short"]


@pytest.fixture(scope="module")
def digest():
    return json.loads(subprocess.check_output([*RTI, *GBADS, "--workers", "1", "--json"]))["digest"]


def test_a_federation_of_linux_and_windows_federates_gives_the_digest_of_linux_alone(transports, digest):
    lockstep = transports["fedpro"].replace("fedpro", "lockstep")
    shares = {
        "command": (RTI, transports["grpc"]),
        "targets": (RTI, transports["grpc"]),
        "units-0": (WINDOWS, transports["grpc"]),
        "units-1": (WINDOWS, lockstep),
    }
    with ExitStack() as stack:
        processes = {}
        for name, (program, address) in shares.items():
            command = [*program, *GBADS, "--address", address, "--only", name, "--json"]
            processes[name] = stack.enter_context(subprocess.Popen(command, stdout=subprocess.PIPE))
            stack.callback(processes[name].terminate)
        # Were the Windows shares to fail at once, the others would wait for ever.
        for name in reversed(shares):
            output = processes[name].communicate()[0]
            assert processes[name].returncode == 0, name
    assert json.loads(output)["digest"] == digest


def test_windows_alone_gives_that_digest_too(digest):
    output = subprocess.check_output([*WINDOWS, *GBADS, "--workers", "1", "--json"])
    assert json.loads(output)["digest"] == digest
