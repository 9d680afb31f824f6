"""No small write waits for a delayed acknowledgement, whichever end leaves Nagle's algorithm on."""

import asyncio
import socket
import ssl
import struct
import sys

import pytest

import rti
from rti.server import Server, Settings
from rti.wire import tcp_options
from tests.server.transports.fedpro import raw
from tests.server.transports.fedpro.raw import Client, WebSocketWire, Wire

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="reads Linux's own account of a socket")


def unacknowledged(sock):
    """In segments: tcpi_unacked."""
    return struct.unpack_from("I", sock.getsockopt(socket.IPPROTO_TCP, socket.TCP_INFO, 32), 24)[0]


def options_of(sock):
    return [
        bool(sock.getsockopt(*option))
        for option in ((socket.IPPROTO_TCP, socket.TCP_NODELAY), (socket.SOL_SOCKET, socket.SO_KEEPALIVE))
    ]


def run(loop_name, story, **settings):
    """Plays `story(server, on_loop)` on a thread, against a server on an event loop of that kind."""
    module = pytest.importorskip(loop_name)

    async def serve():
        async with Server(
            Settings(grpc="127.0.0.1:0", console="off", fedpro="127.0.0.1:0", **settings)
        ) as server:
            loop = asyncio.get_running_loop()

            def on_loop(action):
                async def act():
                    # Whatever has been sent to the server is read first.
                    for _ in range(3):
                        await asyncio.sleep(0)
                    return action()

                return asyncio.run_coroutine_threadsafe(act(), loop).result(raw.PATIENCE)

            await asyncio.to_thread(story, server, on_loop)

    with asyncio.Runner(loop_factory=module.new_event_loop) as runner:
        runner.run(serve())


every_loop = pytest.mark.parametrize("loop_name", ["asyncio", "uvloop"])


@every_loop
def test_the_servers_sockets_send_at_once_and_notice_a_host_that_has_gone(loop_name):
    def story(server, on_loop):
        with Client(Wire(server.addresses["fedpro"])) as client:
            link = server.manager.sessions[client.session].link
            assert on_loop(lambda: options_of(link.transport.get_extra_info("socket"))) == [True, True]

    run(loop_name, story)


@on_linux
@every_loop
@pytest.mark.parametrize("layers", ["tcp", "tls", "websocket", "secure websocket"])
def test_what_gets_no_answer_is_acknowledged_at_once(loop_name, layers, certificates):
    secure = layers in ("tls", "secure websocket")

    def story(server, on_loop):
        context = ssl.create_default_context(cafile=certificates.ca) if secure else None
        wire = (WebSocketWire if "websocket" in layers else Wire)(server.addresses["fedpro"], context)
        sock = wire.socket.socket if "websocket" in layers else wire.socket
        with Client(wire) as client:
            client.call("connect")
            # A new connection acknowledges its first segments at once anyway.
            for _ in range(30):
                client.call("listFederationExecutions")
                client.told("reportFederationExecutions")
                client.send(raw.CALLBACK_RESPONSE, raw.words(client.received) + b"\n\0")
                assert on_loop(lambda: unacknowledged(sock)) == 0
            if "websocket" not in layers:
                client.call("disconnect")
                wire.write(client.frame(raw.CALL, raw.request("connect"))[:24])
                assert on_loop(lambda: unacknowledged(sock)) == 0

    run(loop_name, story, **({"tls_cert": certificates.cert, "tls_key": certificates.key} if secure else {}))


@on_linux
def test_a_call_that_waits_for_callback_responses_is_acknowledged_at_once(federation):
    def story(server, on_loop):
        with Client(Wire(server.addresses["fedpro"])).join(federation, "boat") as client:
            for step in range(1, 31):
                answers = []
                client.call("listFederationExecutions")
                client.told("reportFederationExecutions")
                answers.append(client.received)
                client.call("timeAdvanceRequest", time={"data": struct.pack(">d", step)})
                client.told("timeAdvanceGrant")
                answers.append(client.received)
                client.send(raw.CALL, raw.request("queryLogicalTime"))
                assert on_loop(lambda: unacknowledged(client.wire.socket)) == 0
                for number in answers:
                    client.send(raw.CALLBACK_RESPONSE, raw.words(number) + b"\n\0")
                assert client.read().response.HasField("queryLogicalTimeResponse")

    run("asyncio", story)


@on_linux
@every_loop
def test_the_grpc_port_acknowledges_at_once_too(loop_name):
    def frame(kind, payload):
        return struct.pack(">IBI", len(payload) << 8 | kind, 0, 0) + payload

    def story(server, on_loop):
        settings, ping, window_update = 4, 6, 8
        with socket.create_connection(raw.place(server.addresses["grpc"]), raw.PATIENCE) as sock:
            sock.sendall(b"PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n" + frame(settings, b""))
            for _ in range(30):
                sock.sendall(frame(ping, b"answered"))
                while b"answered" not in sock.recv(1000):
                    pass
                sock.sendall(frame(window_update, raw.words(1)))
                assert on_loop(lambda: unacknowledged(sock)) == 0

    run(loop_name, story)


@on_linux
def test_the_sdk_acknowledges_at_once_when_it_waits_for_more(server, federation, monkeypatch, tmp_path):
    (fom := tmp_path / "boats.xml").write_bytes(raw.FOM)
    configured, configure = [], tcp_options.configure
    monkeypatch.setattr(tcp_options, "configure", lambda sock: (configured.append(sock), configure(sock)))
    with rti.join(federation, "boat", fom=fom, address=f"fedpro://{server.fedpro}") as fed:
        own, servers = sorted(configured, key=lambda sock: not isinstance(sock, socket.socket))
        assert options_of(own) == [True, True]
        for _ in range(30):
            fed.ambassador.query_logical_time()
            assert not fed.poll(0.001)
            assert unacknowledged(servers) == 0
