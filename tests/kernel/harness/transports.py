"""The ways to reach the kernel, behind one face. The wall clock stands still until a story moves it."""

import contextlib

from rti.client.connection.addresses import locate
from rti.client.transports.fedpro import transport as fedpro
from rti.client.transports.grpc import transport as grpc
from rti.kernel import Kernel, StoreSave
from rti.server.storage.saves import SavesOnDisk
from rti.wire import messages as pb
from tests.client.transports.driving import receive, send
from tests.server.running import PATIENCE, serving

TRANSPORTS = ("kernel", "grpc", "fedpro")


def open_listener(name, limits, folder, clock):
    return BareKernel(limits, folder, clock) if name == "kernel" else Sockets(name, limits, folder, clock)


class BareKernel:
    def __init__(self, limits, folder, clock):
        self._kernel, self._saves, self._clock = Kernel(limits), SavesOnDisk(folder / "saves"), clock
        self._inboxes = {}

    def open(self):
        connection = self._kernel.open("127.0.0.1")
        self._inboxes[connection] = []
        return connection

    def call(self, connection, request):
        (response,) = self._kernel.call(connection, [request], self._clock())
        self._settle()
        return pb.CallResponse.FromString(response)

    def take(self, connection):
        callbacks, self._inboxes[connection] = self._inboxes[connection], []
        return [pb.CallbackRequest.FromString(callback) for callback in callbacks]

    def cut(self, connection):
        self._kernel.close(connection, "its connection was cut")
        self._settle()

    def rebuild(self, federates):
        """Goes on with a kernel made from a snapshot of this one."""
        self._kernel = Kernel.from_snapshot(self._kernel.snapshot())
        self._inboxes = {self._kernel.connections[old.number]: inbox for old, inbox in self._inboxes.items()}
        for federate in federates:
            federate.link = self._kernel.connections[federate.link.number]

    def inspect(self, look):
        return look(self._kernel)

    def operate(self, name, *arguments):
        getattr(self._kernel, name)(*arguments)
        self._settle()

    def evict(self, federate_of, reason):
        self.operate("evict", federate_of(self._kernel).connection, reason)

    def tick(self):
        if self._kernel.wants_ticks:
            self.operate("tick", self._clock())

    def stop(self):
        self._kernel = None

    close = stop

    def _settle(self):
        kernel = self._kernel
        for effect in kernel.take_effects():
            if isinstance(effect, StoreSave):
                kernel.save_stored(effect.federation, self._store(effect))
            else:
                kernel.save_loaded(effect.federation, self._load(effect))
        for connection, callbacks in kernel.take_ready():
            self._inboxes[connection] += callbacks

    def _store(self, effect):
        try:
            return self._saves.store(*effect)
        except OSError as error:
            return error.strerror

    def _load(self, effect):
        with contextlib.suppress(OSError):
            return self._saves.load(*effect)


class Sockets:
    def __init__(self, name, limits, folder, clock):
        self._running = contextlib.ExitStack()
        others = {"fedpro": "off"} if name == "grpc" else {"grpc": "off"}
        self._server = self._running.enter_context(serving(state_dir=folder, limits=limits, **others))
        self._server.run(lambda manager: setattr(manager, "now", clock))
        self._endpoint = locate(
            f"{name}://{getattr(self._server, name)}", {"connect_timeout": PATIENCE}
        ).endpoint
        self._module = grpc if name == "grpc" else fedpro
        self._inboxes = {}

    def open(self):
        transport = self._module.open_transport(self._endpoint)
        self._inboxes[transport] = []
        return transport

    def call(self, transport, request):
        send(transport, [request.SerializeToString()])
        while not (responses := self._receive(transport)):
            pass
        (response,) = responses
        return response

    def take(self, transport):
        if self._server is None:
            self._receive(transport)
        else:
            # The answer to a call that names no service comes behind every callback so far, and is not reported.
            self.call(transport, pb.CallRequest())
        callbacks, self._inboxes[transport] = self._inboxes[transport], []
        return callbacks

    def _receive(self, transport):
        replies = receive(transport, PATIENCE)
        assert replies is not None, "the server fell silent"
        self._inboxes[transport] += map(pb.CallbackRequest.FromString, replies.callbacks)
        return list(map(pb.CallResponse.FromString, replies.responses))

    def cut(self, transport):
        del self._inboxes[transport]
        transport.close()
        self._server.until(lambda manager: len(manager.sessions) == len(self._inboxes))

    def inspect(self, look):
        return self._server.run(lambda manager: look(manager.kernel))

    def operate(self, name, *arguments):
        self._server.run(lambda manager: manager.operate(name, *arguments))

    def evict(self, federate_of, reason):
        self._server.run(
            lambda manager: manager.evict(manager.session_of(federate_of(manager.kernel)), reason)
        )

    def tick(self):
        self._server.run(lambda manager: manager.pass_time(0.0))

    def stop(self):
        self._server = None
        self._running.close()

    def close(self):
        for transport in self._inboxes:
            transport.close()
        self.stop()
