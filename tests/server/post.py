"""Federates that send each other numbered letters, and a bare gRPC client."""

import contextlib
import queue
from concurrent.futures import Future
from pathlib import Path
from threading import Thread

import grpc
import pytest

import rti
from rti.wire import messages as pb
from rti.wire.generated.session_pb2 import CallBatch, ReplyBatch
from tests.server.running import PATIENCE

FOM = Path(__file__).with_name("post.xml")
both_transports = pytest.mark.parametrize("transport", ["grpc", "fedpro"])


def address(server, transport="grpc", *, via=None, tls=False):
    place = via.address if via else getattr(server, transport)
    return f"{transport}{'s' * tls}://{place}" if tls or transport != "grpc" else place


@contextlib.contextmanager
def member(where, name, federation="Post", **options):
    """Publishes and subscribes to everything. Many stories end with it lost, so leaving may fail."""
    fed = rti.join(federation, name, fom=FOM, address=where, **options)
    try:
        for kind in ("Letter", "Flyer", "Box"):
            fed.publish(kind)
            fed.subscribe(kind)
        fed.drain()
        yield fed
    finally:
        with contextlib.suppress(rti.RTIexception):
            fed.resign()


def post(fed, numbers, size=0, kind="Letter", **options):
    for number in numbers:
        fed.send(kind, {"Number": number, "Body": bytes(size)}, **options)


def numbers_in(events):
    return [event.values["Number"] for event in events if isinstance(event, rti.Interaction)]


def collect(fed, last):
    """The numbers received, up to `last`."""
    numbers = []
    while last not in numbers[-1:]:
        events = fed.poll(PATIENCE)
        assert events, f"nothing came after {numbers[-1:]}"
        numbers += numbers_in(events)
    return numbers


def meanwhile(action, *arguments):
    outcome = Future()

    def run():
        try:
            outcome.set_result(action(*arguments))
        except BaseException as error:
            outcome.set_exception(error)

    Thread(target=run, daemon=True).start()
    return outcome


def session_named(manager, name):
    """None unless a federate of that name is joined."""
    joined = (session for session in manager.sessions.values() if session.connection.federate)
    return next((session for session in joined if session.connection.federate.name == name), None)


def call(service, **fields):
    return pb.CallRequest(**{f"{service}Request": fields})


def create(federation="Post", module=None):
    module = module or {"file": {"name": FOM.name, "content": FOM.read_bytes()}}
    return call("createFederationExecution", federationName=federation, fomModule=module)


def join(name, federation="Post"):
    return call(
        "joinFederationExecutionWithName", federateName=name, federateType="bare", federationName=federation
    )


def outcomes(responses):
    return [response.exceptionData.exceptionName or "ok" for response in responses]


class Bare:
    """What anyone could write from session.proto."""

    def __init__(self, where, **metadata):
        self._channel = grpc.insecure_channel(
            where, [("grpc.enable_http_proxy", 0), ("grpc.use_local_subchannel_pool", 1)]
        )
        self._batches = queue.SimpleQueue()
        self._stream = self._channel.stream_stream("/lockstep.v1.Federate/Session")(
            iter(self._batches.get, None),
            metadata=[(key.replace("_", "-"), str(value)) for key, value in metadata.items()],
            timeout=PATIENCE,
        )
        self.callbacks, self.number = [], 0

    def __enter__(self):
        try:
            self.first = self.read()
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *_):
        self._stream.cancel()
        self._batches.put(None)
        self._channel.close()

    def send(self, batch):
        self._batches.put(batch if isinstance(batch, bytes | None) else batch.SerializeToString())

    def read(self):
        reply = ReplyBatch.FromString(next(self._stream))
        self.callbacks += reply.callbacks
        self.number = reply.number or self.number
        return reply

    def responses(self):
        while not (reply := self.read()).responses:
            pass
        return list(reply.responses)

    def ask(self, *calls):
        self.send(CallBatch(calls=calls))
        return self.responses()

    def ending(self):
        """Reads to the end, and gives the status."""
        with contextlib.suppress(grpc.RpcError, StopIteration):
            while True:
                self.read()
        return self._stream.code(), self._stream.details()
