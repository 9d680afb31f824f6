from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, suppress
from pathlib import Path

import pytest

import rti
from rti import recording
from tests.server.running import serving

FOM = Path(__file__).parents[1] / "client" / "harbour.xml"


class Studio:
    """A server, and the ways to record and replay on it."""

    def __init__(self, server, folder, stack):
        self.server, self.address, self.folder = server, server.grpc, folder
        self.file = folder / "run.mcap"
        self._stack = stack
        self._threads = stack.enter_context(ThreadPoolExecutor(8))

    def join(self, name, federation="Harbour", **options):
        federate = rti.join(federation, name, **{"fom": FOM, "address": self.address} | options)
        self._stack.callback(_leave, federate)
        return federate

    def record(self, federation="Harbour", **options):
        return recording.Recorder(federation, self.file, self.address, **options)

    def start(self, function, *arguments, **options):
        return self._threads.submit(function, *arguments, **options)

    def together(self, *programs):
        """Runs each, given this studio, on a thread of its own. Gives their results."""
        return [running.result(60) for running in [self.start(program, self) for program in programs]]

    def replay(self, *names, **options):
        return recording.replay(self.file, names, address=self.address, **options)


def _leave(federate):
    with suppress(rti.RTIexception):
        federate.resign()


@pytest.fixture
def settings():
    return {}


@pytest.fixture
def studio(tmp_path, settings):
    with serving(**settings) as server, ExitStack() as stack:
        yield Studio(server, tmp_path, stack)
