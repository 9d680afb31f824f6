"""The SDK's quick gRPC stream is the one in use, and the plain one can stand in for it."""

import random

from rti.client.transports.grpc import direct_stream
from rti.client.transports.grpc.stream import PlainStream
from tests.server.post import collect, meanwhile, member, post
from tests.server.running import PATIENCE, Proxy, serving


def test_this_grpcio_carries_the_direct_stream():
    with serving() as server, member(server.grpc, "ann") as ann:
        assert isinstance(ann._driver._transport._stream, direct_stream.DirectStream)


def test_a_grpcio_with_other_insides_gets_the_plain_stream(monkeypatch):
    monkeypatch.setattr(direct_stream, "import_module", lambda name: object())
    with (
        serving(grace=30) as server,
        Proxy(server.grpc) as proxy,
        member(proxy.address, "ann") as ann,
        member(proxy.address, "bob") as bob,
    ):
        assert isinstance(bob._driver._transport._stream, PlainStream)
        proxy.cut_after(*random.Random(1).sample(range(5_000_000), 5))
        # More than is read ahead, so that the reader has to be woken.
        meanwhile(lambda: (post(ann, range(300), size=10_000), ann.drain())).result(PATIENCE)
        assert collect(bob, 299) == list(range(300))
        assert proxy.cuts
