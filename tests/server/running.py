"""Real servers for tests, and a bad network to put in front of them. Everything is on loopback."""

import asyncio
import contextlib
import tempfile
import threading
import time
from concurrent.futures import Future
from pathlib import Path

from rti.bench.server_process import ServerProcess
from rti.server import Server, Settings
from tests.server.proxy import Proxy

__all__ = ["Certificates", "Proxy", "ServerProcess", "serving", "wait_until"]

PATIENCE = 60
FREE_PORT = "127.0.0.1:0"


def wait_until(condition):
    """Gives the first true result. The limit only turns a hang into a failure."""
    deadline = time.monotonic() + PATIENCE
    while not (result := condition()):
        assert time.monotonic() < deadline, "the condition never came true"
        time.sleep(0.005)
    return result


class Running:
    def __init__(self, server, loop):
        self._server, self._loop = server, loop
        self.grpc, self.fedpro, self.console = (
            server.addresses[transport] for transport in ("grpc", "fedpro", "console")
        )

    def run(self, action):
        """Calls `action(manager)` on the server's own thread."""

        async def act():
            return action(self._server.manager)

        return asyncio.run_coroutine_threadsafe(act(), self._loop).result(PATIENCE)

    def until(self, condition):
        return wait_until(lambda: self.run(condition))


_loop_lock = threading.Lock()
_loops = []


def _shared_loop():
    """All these servers share one."""
    with _loop_lock:
        if not _loops:
            _loops.append(asyncio.new_event_loop())
            threading.Thread(target=_loops[0].run_forever, name="test-servers", daemon=True).start()
        return _loops[0]


@contextlib.contextmanager
def serving(**settings):
    """A server on a thread of this process. A fault on its loop fails the test."""
    settings = Settings(**{"grpc": FREE_PORT, "fedpro": FREE_PORT, "console": "off", **settings})
    loop, started, faults = _shared_loop(), Future(), []

    async def serve():
        loop.set_exception_handler(lambda _, context: faults.append(context))
        try:
            async with Server(settings) as server:
                started.set_result(server)
                await server.wait()
        except Exception as error:
            if started.done():
                raise
            started.set_exception(error)

    finished = asyncio.run_coroutine_threadsafe(serve(), loop)
    server = started.result(PATIENCE)
    try:
        yield Running(server, loop)
    finally:
        loop.call_soon_threadsafe(server.stop)
        finished.result(PATIENCE)
    assert not faults


class Certificates:
    """A new authority, and a certificate from it for a server on loopback."""

    def __init__(self, folder):
        import trustme

        self._folder = Path(tempfile.mkdtemp(dir=folder))
        self._authority = trustme.CA()
        self.ca = self._folder / "ca.pem"
        self._authority.cert_pem.write_to_path(self.ca)
        self.cert, self.key = self._issue("server", "127.0.0.1", "localhost")

    def client(self, name):
        """The paths of a certificate with this common name, and of its key."""
        return tuple(map(str, self._issue(name, "client.example")))

    def _issue(self, name, *identities):
        issued = self._authority.issue_cert(*identities, common_name=name)
        cert, key = self._folder / f"{name}.pem", self._folder / f"{name}.key"
        issued.cert_chain_pems[0].write_to_path(cert)
        issued.private_key_pem.write_to_path(key)
        return cert, key
