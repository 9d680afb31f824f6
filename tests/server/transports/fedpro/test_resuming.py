"""A session outlives its socket, with nothing lost and nothing repeated."""

import ssl

from tests.server.running import serving
from tests.server.transports.fedpro import raw
from tests.server.transports.fedpro.raw import (
    CALL,
    CALLBACK,
    HEARTBEAT,
    NONE,
    RESPONSE,
    Client,
    Wire,
    request,
    words,
)

LIST = request("listFederationExecutions")


def announce(label):
    return request("registerFederationSynchronizationPoint", synchronizationPointLabel=label)


def test_what_was_missed_comes_again_under_its_own_numbers_without_control_frames(dial, federation):
    client = Client(dial()).join(federation, "boat")
    client.wire.write(client.frame(CALL, LIST) + client.frame(CALL, LIST) + client.frame(HEARTBEAT))
    client.send(CALL, LIST)
    last_call = client.sent
    client.send(HEARTBEAT)
    client.read()
    missed = [client.wire.read() for _ in range(7)]
    old = client.wire

    status = client.resume(dial())

    assert status == (NONE, client.session, last_call, raw.RESUMED, words(0, last_call))
    assert [client.read() for _ in range(5)] == [
        frame for frame in missed if frame.kind in (RESPONSE, CALLBACK)
    ]
    client.send(HEARTBEAT)
    assert client.read()[::3] == (missed[-1].number + 1, raw.HEARTBEAT_RESPONSE)
    assert old.read() is None


def test_callbacks_wait_for_a_federate_that_is_away(server, client, federation):
    client.join(federation, "away").wire.close()
    with Client(Wire(server.fedpro)).join(federation, "here") as other:
        other.call("registerFederationSynchronizationPoint", synchronizationPointLabel="meanwhile")
    assert client.resume(Wire(server.fedpro)).words[0] == 0
    assert client.told("announceSynchronizationPoint").synchronizationPointLabel == "meanwhile"


def test_the_status_names_the_last_callback_response_and_nothing_before_the_first_call(server, client):
    client.send(HEARTBEAT)
    client.read()
    assert client.resume(Wire(server.fedpro), oldest=NONE).words == (0, NONE)
    client.call("connect")
    client.wire.write(b"".join(client.frame(raw.CALLBACK_RESPONSE, words(2) + b"\n\0") for _ in range(5)))
    client.send(HEARTBEAT)
    client.read()
    assert client.resume(Wire(server.fedpro), oldest=client.sent + 1).words == (0, client.sent - 1)


def test_a_call_that_is_resent_needlessly_is_not_carried_out_twice(server, client, federation):
    client.join(federation, "boat")
    first = client.frame(CALL, announce("first"))
    client.wire.write(first)
    client.read()
    client.told("announceSynchronizationPoint")
    client.told("synchronizationPointRegistrationSucceeded")
    client.resume(Wire(server.fedpro))
    client.wire.write(first + client.frame(CALL, announce("second")))
    assert client.read().answers == client.sent
    assert client.told("synchronizationPointRegistrationSucceeded").synchronizationPointLabel == "second"
    assert not [callback for callback in client.callbacks if "first" in str(callback)]


def test_numbers_wrap_round_and_a_resume_follows_them(server, client):
    client.call("connect")

    def age(manager):
        session = manager.sessions[client.session]
        session.sent = session.send_buffer.offered = NONE - 3

    server.run(age)
    client.sent = NONE - 3
    client.wire.write(b"".join(client.frame(CALL, LIST) for _ in range(3)))
    client.read()
    missed = [client.wire.read() for _ in range(5)]
    assert [frame.number for frame in missed] == [NONE - 1, 0, 1, 2, 3]
    assert client.resume(Wire(server.fedpro), oldest=NONE - 2).words == (0, 0)
    assert [client.read() for _ in missed] == missed


def test_after_the_grace_time_the_federate_is_lost(federation):
    with serving(grpc="off", standard_grace=0.01) as server, Client(Wire(server.fedpro)) as stays:
        stays.join(federation, "stays")
        with Client(Wire(server.fedpro)).join(federation, "goes") as goes:
            goes.wire.close()
            server.until(lambda manager: goes.session not in manager.sessions)
            assert goes.resume(Wire(server.fedpro)).words[0] == 1
        assert stays.members(federation) == ["stays"]


def test_the_replay_buffer_is_bounded_and_a_resume_beyond_it_is_refused():
    with serving(grpc="off", replay_bytes=500) as server, Client(Wire(server.fedpro)) as client:
        client.call("connect")
        for _ in range(50):
            client.send(CALL, LIST)
            client.wire.read(), client.wire.read()
        assert server.run(lambda manager: manager.sessions[client.session].send_buffer.written_bytes) < 1000
        assert client.resume(Wire(server.fedpro)).words[0] == 2


def test_a_client_that_cannot_resend_what_was_lost_is_refused(server, client):
    client.call("connect")
    assert client.resume(Wire(server.fedpro), oldest=client.sent + 2).words[0] == 2


def test_another_certificate_cannot_take_over_a_session(certificates):
    def wire(name):
        context = ssl.create_default_context(cafile=certificates.ca)
        context.load_cert_chain(*certificates.client(name))
        return Wire(server.fedpro, context)

    tls = {"tls_cert": certificates.cert, "tls_key": certificates.key, "client_ca": certificates.ca}
    with serving(grpc="off", **tls) as server, Client(wire("ferry")) as client:
        client.call("connect")
        assert client.resume(wire("tug")).words[0] == 1
        assert client.resume(wire("ferry")).words[0] == 0
        client.call("listFederationExecutions")
