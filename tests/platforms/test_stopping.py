"""The launcher's processes end with it, on every system. Each holds a connection, whose end shows its own."""

import contextlib
import socket
import subprocess
import sys

import pytest

from rti import launch
from tests.launch.support import NO_RTI

GRANDCHILD = """
import socket, sys
held = socket.create_connection(("127.0.0.1", int(sys.argv[1])))
print("up", flush=True)
held.recv(1)
"""
PARENT = f"import subprocess, sys; subprocess.run([sys.executable, '-S', '-c', {GRANDCHILD!r}, sys.argv[1]])"
POLITE = """
import signal, sys, time, rti
signal.signal(signal.SIGTERM, lambda *_: sys.exit("tidied up"))
open("ready", "w").close()
while True:
    time.sleep(0.02)
"""
UNTIL_READY = "import os, time\nwhile not os.path.exists('ready'): time.sleep(0.02)"
LAUNCHER = """
import sys
from rti import launch
parent = launch.Federate(command=[sys.executable, "-S", "-c", *sys.argv[1:]], joins=0)
launch.run(launch.Federation(name="T", rti=launch.Server(grpc="off", fedpro="off"), federates={"a": parent}))
"""


def python(*words, **options):
    return launch.Federate(command=[sys.executable, "-c", *words], joins=0, **options)


def run(folder, on_log, **federates):
    launch.run(launch.Federation(name="T", folder=folder, rti=NO_RTI, federates=federates), on_log=on_log)


def assert_ends(connection):
    with connection, contextlib.suppress(ConnectionResetError):
        connection.settimeout(60)
        assert connection.recv(1) == b""


@pytest.fixture
def listener():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        yield listener


def test_a_federate_is_asked_to_stop_before_it_is_killed(tmp_path, monkeypatch):
    monkeypatch.setattr("rti.launch.processes._GRACE_SECONDS", 60)
    lines = []
    run(
        tmp_path, lambda _, line: lines.append(line), a=python(POLITE, background=True), b=python(UNTIL_READY)
    )
    assert lines == ["tidied up"]


def test_a_grandchild_ends_with_the_run(tmp_path, listener):
    parent = python(PARENT, str(listener.getsockname()[1]), background=True)
    run(tmp_path, lambda *_: (tmp_path / "ready").touch(), a=parent, b=python(UNTIL_READY))
    assert_ends(listener.accept()[0])


def test_a_grandchild_ends_with_a_launcher_that_is_killed(listener):
    with subprocess.Popen(
        [sys.executable, "-c", LAUNCHER, PARENT, str(listener.getsockname()[1])]
    ) as launcher:
        connection = listener.accept()[0]
        launcher.kill()
    assert_ends(connection)
