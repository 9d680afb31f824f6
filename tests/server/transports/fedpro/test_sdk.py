"""The SDK on the Federate Protocol."""

import contextlib
import random
import socket
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

import rti
from rti.client.transports.base import Endpoint
from rti.client.transports.fedpro import transport as fedpro
from rti.omt import Source
from rti.server.sessions.call_batch import parse_call
from rti.wire import messages as pb
from tests.client.transports.driving import receive, send
from tests.server.running import Proxy, ServerProcess, serving, wait_until
from tests.server.transports.fedpro import raw
from tests.server.transports.fedpro.raw import Wire, request, words

FOM = Source("boats.xml", raw.FOM)


def sail(address, federation, name, steps, each_step=lambda step: None, **options):
    """Gives what the other boat sent."""
    seen = []
    with rti.join(federation, name, fom=FOM, lookahead=1.0, address=address, **options) as fed:
        fed.publish("Boat")
        fed.subscribe("Boat")
        boat = fed.register("Boat")
        fed.synchronize("ready", federates=2)
        for step in range(1, steps + 1):
            each_step(step)
            boat.update({"Speed": step, "Hold": bytes([step]) * step**2}, time=step)
            seen += [(e.time, dict(e.values)) for e in fed.advance(step) if isinstance(e, rti.Reflect)]
    return seen


def race(address, federation, steps, each_step=lambda step: None, **options):
    with ThreadPoolExecutor() as pool:
        other = pool.submit(sail, address, federation, "tug", steps, **options)
        seen = sail(address, federation, "ferry", steps, each_step, **options)
    expected = [(step, {"Speed": step, "Hold": bytes([step]) * step**2}) for step in range(1, steps + 1)]
    assert seen == other.result() == expected


@pytest.mark.parametrize("scheme", ["fedpro", "fedpros", "ws", "wss"])
def test_nothing_is_lost_or_repeated_when_connections_are_cut_at_random_bytes(
    scheme, server, tls_server, certificates, federation
):
    secure, chance = scheme in ("fedpros", "wss"), random.Random(scheme)

    def now_and_then_cut(step):
        if step % 6 == 0:
            proxy.cut_after(chance.randrange(1, 3000))

    with Proxy((tls_server if secure else server).fedpro) as proxy:
        options = {"ca_file": certificates.ca} if secure else {}
        race(f"{scheme}://{proxy.address}", federation, 150, now_and_then_cut, **options)
        assert proxy.cuts >= 20


def test_federates_carry_on_after_a_journalled_rti_is_killed(tmp_path):
    def kill_midway(step):
        if step == 10:
            process.kill()
            process.restart()

    with ServerProcess("--state-dir", tmp_path, "--journal") as process:
        race(f"fedpro://{process.fedpro}", "Harbour", 20, kill_midway)


@contextlib.contextmanager
def watching_batches(server):
    """Each batch that reaches the session manager: its calls' fields, and whether its responses may wait."""
    batches = []

    def watch(manager):
        def carry_out(session, calls, size, refusals, numbers, deferred):
            batches.append(([parse_call(call).ListFields()[0][0] for call in calls], deferred))
            type(manager).carry_out(manager, session, calls, size, refusals, numbers, deferred)

        manager.carry_out = carry_out

    server.run(watch)
    yield batches
    server.run(lambda manager: delattr(manager, "carry_out"))


def test_the_sdk_makes_only_the_standards_calls(server, federation):
    with watching_batches(server) as batches:
        race(f"fedpro://{server.fedpro}", federation, 3)
    packages = {field.message_type.file.package for fields, _ in batches for field in fields}
    assert packages == {"rti1516_2025.fedpro"}


def open_transport(address, **options):
    return contextlib.closing(
        fedpro.open_transport(Endpoint(f"fedpro://{address}", *raw.place(address), **options))
    )


def test_responses_wait_for_a_grant_only_for_a_client_that_asks_for_it(server, client):
    step = [request("queryLookahead"), request("timeAdvanceRequest")]
    client.call("connect")
    with open_transport(server.fedpro) as transport:
        send(transport, [request("connect")])
        assert pb.CallResponse.FromString(receive(transport).responses[0]).HasField("connectResponse")
        with watching_batches(server) as batches:
            send(transport, step, defer_responses=True)
            receive(transport)
            client.try_call("timeAdvanceRequest")
            assert [(len(fields), patient) for fields, patient in batches] == [(2, True), (1, False)]


@contextlib.contextmanager
def another_vendor():
    """A transport, and the far end of its socket, with the session open."""
    with socket.create_server(("127.0.0.1", 0)) as listener, ThreadPoolExecutor() as pool:

        def accept():
            wire = Wire.__new__(Wire)
            wire.socket = stack.enter_context(listener.accept()[0])
            return wire

        with contextlib.ExitStack() as stack:
            opening = pool.submit(open_transport, f"127.0.0.1:{listener.getsockname()[1]}")
            wire = accept()
            assert wire.read() == (0, 0, raw.NONE, raw.NEW, words(1))
            wire.write(raw.pack(raw.STATUS, words(0), session=7))
            with opening.result() as transport:
                yield transport, wire, accept
                stack.close()


def next_of(wire, kind):
    return next(frame for frame in iter(wire.read, None) if frame.kind == kind)


def test_on_another_rti_calls_are_pipelined_callbacks_answered_and_heartbeats_sent():
    with another_vendor() as (transport, wire, _):
        send(transport, [request("connect"), request("queryGALT"), request("timeAdvanceRequest")])
        calls = [next_of(wire, raw.CALL) for _ in range(3)]
        assert [call.number - calls[0].number for call in calls] == [0, 1, 2]
        assert wire.read().kind == raw.HEARTBEAT

        wire.write(
            raw.pack(
                raw.CALLBACK, pb.CallbackRequest(federationSaved={}).SerializeToString(), number=1, session=7
            )
        )
        assert pb.CallbackRequest.FromString(receive(transport).callbacks[0]).HasField("federationSaved")
        assert next_of(wire, raw.CALLBACK_RESPONSE).payload == words(1) + b"\n\0"
        assert next_of(wire, raw.HEARTBEAT).received == 1


def test_a_silent_network_is_left_for_a_new_connection(monkeypatch):
    monkeypatch.setattr(fedpro, "HEARTBEAT_THREAD_SECONDS", 0.01)
    monkeypatch.setattr(fedpro, "SILENCE_SECONDS", 0.1)
    with another_vendor() as (transport, _, accept):
        send(transport, [request("queryGALT"), request("queryLITS")])
        wire = accept()
        assert wire.read()[:4] == (raw.NONE, 7, raw.NONE, raw.RESUME)
        wire.write(raw.pack(raw.RESUMED, words(0, 1), number=raw.NONE, session=7))
        assert next_of(wire, raw.CALL)[::4] == (2, request("queryLITS"))


@pytest.mark.parametrize(
    "frame",
    [
        raw.pack(raw.HEARTBEAT, session=7),
        raw.pack(raw.CALLBACK, session=8),
        raw.pack(raw.CALLBACK, session=7, length=3),
        raw.pack(raw.RESPONSE, words(99), session=7),
    ],
)
def test_an_rti_that_breaks_the_protocol_is_named(frame):
    with another_vendor() as (transport, wire, _):
        wire.write(frame)
        with pytest.raises(
            rti.exceptions.NotConnected, match=r"fedpro://127\.0\.0\.1:\d+: it broke the Federate"
        ):
            receive(transport)


def test_a_federate_that_comes_back_too_late_is_told_why():
    with serving(grpc="off", grace=0.01) as server, Proxy(server.fedpro) as proxy:
        fed = rti.join("Harbour", "late", fom=FOM, address=f"fedpro://{proxy.address}")
        proxy.refusing = True
        proxy.cut()
        server.until(lambda manager: not manager.sessions)
        proxy.refusing = False
        with pytest.raises(rti.exceptions.NotConnected, match="grace time"):
            fed.poll(None)


def test_a_stopped_rti_is_not_waited_for():
    with serving(grpc="off") as server:
        fed = rti.join("Harbour", "boat", fom=FOM, address=f"fedpro://{server.fedpro}")
    with pytest.raises(rti.exceptions.NotConnected, match="the server was stopped"):
        fed.poll(None)


def test_closing_ends_the_session_and_its_thread(server):
    before = set(threading.enumerate())
    with open_transport(server.fedpro):
        (keeper,) = set(threading.enumerate()) - before
        sessions = server.run(lambda manager: len(manager.sessions))
    assert server.run(lambda manager: len(manager.sessions)) < sessions
    wait_until(lambda: not keeper.is_alive())


def test_a_wrong_address_gets_advice(server, tls_server):
    with socket.socket() as unused:
        unused.bind(("127.0.0.1", 0))
        advice = {
            f"fedpro://127.0.0.1:{unused.getsockname()[1]}": "rti serve",
            f"fedpro://{tls_server.fedpro}": "fedpros://",
            f"fedpros://{server.fedpro}": "serves TLS",
            f"fedpros://{tls_server.fedpro}": "certificate verify failed",
        }
        for address, words_of_advice in advice.items():
            with pytest.raises(rti.exceptions.ConnectionFailed, match=f"{address}: .*{words_of_advice}"):
                rti.join("Harbour", "boat", fom=FOM, address=address)
