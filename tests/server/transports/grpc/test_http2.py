"""The server's own handling of HTTP/2 and gRPC, against grpcio and against the h2 library as a strict client."""

import socket
import struct

import grpc
import pytest
from grpc_health.v1 import health_pb2, health_pb2_grpc
from h2 import events
from h2.connection import H2Connection
from h2.settings import SettingCodes

from rti.server.transports.grpc.http2 import WINDOW
from rti.server.transports.grpc.stream import METHOD
from rti.wire.generated.session_pb2 import CallBatch, ReplyBatch
from tests.fuzzing import generators, mutated
from tests.server.post import call, collect, member, outcomes, post
from tests.server.running import PATIENCE, serving

NO_PROXY = [("grpc.enable_http_proxy", 0)]
CONNECT = call("connect")


def message(*calls):
    data = CallBatch(calls=calls).SerializeToString()
    return struct.pack(">BI", 0, len(data)) + data


class Strict:
    """h2 raises if the server sends beyond a window, or breaks the protocol in another way."""

    def __init__(self, address, window=65_535):
        host, port = address.rsplit(":", 1)
        self.socket = socket.create_connection((host, int(port)), PATIENCE)
        self.h2, self.data, self.seen = H2Connection(), b"", []
        self.h2.initiate_connection()
        self.h2.update_settings({SettingCodes.INITIAL_WINDOW_SIZE: window})
        headers = {":method": "POST", ":scheme": "http", ":authority": host, ":path": METHOD}
        self.h2.send_headers(1, [*headers.items(), ("content-type", "application/grpc")])

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.socket.close()

    def flush(self):
        self.socket.sendall(self.h2.data_to_send())

    def read(self):
        self.flush()
        received = self.socket.recv(1 << 16)
        assert received, "the server closed the connection"
        for event in self.h2.receive_data(received):
            self.seen.append(event)
            if isinstance(event, events.DataReceived):
                self.data += event.data
                self.h2.acknowledge_received_data(event.flow_controlled_length, 1)

    def responses(self):
        while True:
            while len(self.data) < 5 or len(self.data) < (end := 5 + int.from_bytes(self.data[1:5])):
                self.read()
            reply, self.data = ReplyBatch.FromString(self.data[5:end]), self.data[end:]
            if reply.responses:
                return outcomes(reply.responses)

    def event(self, kind):
        while not (found := [event for event in self.seen if isinstance(event, kind)]):
            self.read()
        return found[0]


@pytest.fixture(scope="module")
def server():
    with serving(message_bytes=8 * WINDOW) as running:
        yield running


def test_messages_may_be_padded_and_cut_anywhere_and_replies_keep_to_a_small_window(server):
    with Strict(server.grpc, window=7) as client:
        for byte in message(CONNECT) + message(CONNECT, call("disconnect")):
            client.h2.send_data(1, bytes([byte]), pad_length=byte % 4)
        assert client.responses() + client.responses() == ["ok", "AlreadyConnected", "ok"]
        client.h2.end_stream(1)
        assert (b"grpc-status", b"14") in client.event(events.TrailersReceived).headers


def test_a_client_that_says_it_is_going_away_may_finish_its_stream(server):
    with Strict(server.grpc) as client:
        client.flush()
        client.socket.sendall(struct.pack(">IBI", 8 << 8 | 7, 0, 0) + bytes(8))
        client.h2.send_data(1, message(CONNECT))
        assert client.responses() == ["ok"]


def test_messages_of_several_windows_pass_in_both_directions(server):
    with member(server.grpc, "ann") as ann, member(server.grpc, "bob") as bob:
        post(ann, range(3), size=5 * WINDOW)
        ann.drain()
        assert collect(bob, 2) == [0, 1, 2]


def test_a_message_over_the_limit_is_refused_from_its_length_alone(server):
    with Strict(server.grpc) as client:
        client.h2.send_data(1, struct.pack(">BI", 0, 8 * WINDOW + 1))
        trailers = dict(client.event(events.TrailersReceived).headers)
    assert trailers[b"grpc-status"] == b"8"
    assert b"--max-message-bytes" in trailers[b"grpc-message"]


@pytest.mark.parametrize("compression", [grpc.Compression.Gzip, grpc.Compression.Deflate])
def test_compressed_batches_are_read_and_held_to_the_limit(server, compression):
    with grpc.insecure_channel(server.grpc, NO_PROXY, compression) as channel:
        session = channel.stream_stream(METHOD, CallBatch.SerializeToString, ReplyBatch.FromString)
        sizes = (50_000, 9 * WINDOW)
        batches = [CallBatch(calls=[call("sendInteraction", userSuppliedTag=bytes(size))]) for size in sizes]
        replies = session(iter(batches), timeout=PATIENCE)
        assert outcomes(next(reply for reply in replies if reply.responses).responses) == ["NotConnected"]
        with pytest.raises(grpc.RpcError) as refusal:
            list(replies)
        assert refusal.value.code() is grpc.StatusCode.RESOURCE_EXHAUSTED


def test_one_connection_carries_several_kinds_of_call_and_outlives_their_failures(server):
    with grpc.insecure_channel(server.grpc, NO_PROXY) as channel:
        health = health_pb2_grpc.HealthStub(channel)
        watching = health.Watch(health_pb2.HealthCheckRequest(), timeout=PATIENCE)
        assert next(watching).status == health_pb2.HealthCheckResponse.SERVING
        for method, code in (
            ("/no/Such", "UNIMPLEMENTED"),
            ("/grpc.health.v1.Health/Check", "INVALID_ARGUMENT"),
        ):
            with pytest.raises(grpc.RpcError) as refusal:
                channel.unary_unary(method)(b"\xff", timeout=PATIENCE)
            assert refusal.value.code().name == code
        watching.cancel()
        assert health.Check(health_pb2.HealthCheckRequest(), timeout=PATIENCE).status


def test_a_quiet_client_is_pinged_and_one_that_does_not_answer_is_cut_off():
    with serving(silence_timeout=0.4) as server, Strict(server.grpc) as client:
        client.event(events.PingReceived)
        server.until(lambda manager: all(session.link is None for session in manager.sessions.values()))


def test_fuzzed_connections_harm_nobody_else(server):
    for chance in generators(60):
        with Strict(server.grpc) as client:
            client.h2.send_data(1, message(CONNECT), pad_length=2)
            client.h2.increment_flow_control_window(100, 1)
            client.h2.ping(bytes(8))
            client.h2.send_data(1, message(call("disconnect")), end_stream=True)
            client.socket.sendall(mutated(chance, client.h2.data_to_send()))
            client.socket.shutdown(socket.SHUT_WR)
            while client.socket.recv(1 << 16):
                pass
    with Strict(server.grpc) as client:
        client.h2.send_data(1, message(CONNECT))
        assert client.responses() == ["ok"]
