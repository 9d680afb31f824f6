"""Who stays alive under back-pressure, who is given up for silence, and what a restarted federate is told."""

import contextlib
import re
import shlex

import pytest

import rti
from rti.client.operator import Operator
from rti.server.transports.fedpro import connection, held_input
from tests.server.post import meanwhile
from tests.server.running import PATIENCE, serving
from tests.server.transports.fedpro import raw
from tests.server.transports.fedpro.raw import CALL, HEARTBEAT, Client, Wire, pack, request

PITCH_HEARTBEAT, PITCH_TIMEOUT, PITCH_RECONNECT, PITCH_HISTORY = 60, 180, 600, 2000


@contextlib.contextmanager
def held_sender():
    """The sender's updates wait in the kernel for a receiver that does not ask to advance."""
    with (
        serving(grpc="off", queue_bytes=10_000) as server,
        Client(Wire(server.fedpro)).join("Jam", "sender") as sender,
        Client(Wire(server.fedpro)).join("Jam", "slow") as slow,
    ):
        boat = sender.call("getObjectClassHandle", objectClassName="Boat").result
        hold = sender.call("getAttributeHandle", objectClass=boat, attributeName="Hold").result
        sender.call("publishObjectClassAttributes", objectClass=boat, attributes={"attributeHandle": [hold]})
        slow.call("subscribeObjectClassAttributes", objectClass=boat, attributes={"attributeHandle": [hold]})
        slow.call("enableTimeConstrained")
        slow.told("timeConstrainedEnabled")
        own = sender.call("registerObjectInstance", objectClass=boat).result

        def update(value):
            values = {"attributeHandleValue": [{"attributeHandle": hold, "value": value}]}
            return sender.frame(
                CALL, request("updateAttributeValues", objectInstance=own, attributeValues=values)
            )

        sender.wire.write(update(bytes(20_000)))
        assert sender.read().answers == sender.sent
        server.until(lambda manager: manager.sessions[sender.session].held_by)
        yield server, sender, slow, update


def values_heard(slow, count):
    slow.call("enableAsynchronousDelivery")
    heard = [slow.told("reflectAttributeValues") for _ in range(count + 1)]
    return [each.attributeValues.attributeHandleValue[0].value for each in heard[1:]]


def test_a_held_sender_has_its_heartbeats_answered_while_its_calls_wait():
    with held_sender() as (_, sender, slow, update):
        first = sender.sent + 1
        data = update(b"a") + sender.frame(HEARTBEAT) + update(b"b") + sender.frame(HEARTBEAT)
        for start in range(0, len(data), 7):
            sender.wire.write(data[start : start + 7])
        answers = [sender.read() for _ in range(2)]
        assert [(each.kind, each.answers) for each in answers] == [(4, first + 1), (4, first + 3)]
        assert values_heard(slow, 2) == [b"a", b"b"]
        answers = [sender.read() for _ in range(2)]
        assert [(each.kind, each.answers) for each in answers] == [(21, first), (21, first + 2)]
        assert sender.members("Jam") == ["sender", "slow"]


def test_a_sender_whose_heartbeats_are_stuck_behind_its_calls_still_hears_from_us(monkeypatch):
    monkeypatch.setattr(connection, "_SIGN_OF_LIFE_SECONDS", 0.01)
    with held_sender() as (server, sender, slow, update):
        values = [bytes([number]) * 100_000 for number in range(40)]
        writing = meanwhile(sender.wire.write, b"".join(map(update, values)))
        assert [sender.read().kind for _ in range(3)] == [raw.HEARTBEAT_RESPONSE] * 3
        kept = server.run(lambda manager: manager.sessions[sender.session].link._held.size)
        assert kept < 2 * held_input.MOST_BYTES
        assert values_heard(slow, len(values)) == values
        writing.result(PATIENCE)


def test_a_held_sender_that_keeps_calling_and_so_sends_no_heartbeats_still_hears_from_us(monkeypatch):
    monkeypatch.setattr(connection, "_SIGN_OF_LIFE_SECONDS", 0.01)
    with held_sender() as (server, sender, slow, update):
        sender.wire.write(update(b"first"))
        server.until(lambda manager: manager.sessions[sender.session].link._held.size)
        for _ in range(3):
            sender.wire.write(update(b"more"))
            assert sender.read().kind == raw.HEARTBEAT_RESPONSE
        assert values_heard(slow, 4) == [b"first", *[b"more"] * 3]


@pytest.mark.parametrize("old_socket", ["closed", "still open"])
def test_a_held_sender_resumes_with_more_calls_waiting_than_it_has_kept(old_socket):
    with held_sender() as (server, sender, slow, update), contextlib.closing(sender.wire):
        values = [number.to_bytes(2) for number in range(PITCH_HISTORY + 500)]
        sender.wire.write(b"".join(map(update, values)) + sender.frame(HEARTBEAT))
        assert sender.read().answers == sender.sent
        if old_socket == "closed":
            sender.wire.close()
            server.until(lambda manager: manager.sessions[sender.session].link is None)
        status = sender.resume(Wire(server.fedpro), oldest=sender.sent - PITCH_HISTORY)
        assert status.words == (0, sender.sent - 1)
        assert values_heard(slow, len(values)) == values


def let_pass(server, seconds):
    server.run(lambda manager: manager.pass_time(seconds))
    return server.run(
        lambda manager: {
            session.connection.federate.name: session.link is not None
            for session in manager.sessions.values()
            if session.connection.federate
        }
    )


def test_a_host_that_is_switched_off_is_given_up_but_not_before_its_client_would_give_up():
    with serving(grpc="off") as server, Client(Wire(server.fedpro)).join("Dark", "off") as client:
        assert let_pass(server, 2 * PITCH_HEARTBEAT) == {"off": True}
        client.send(HEARTBEAT)
        client.read()
        assert let_pass(server, PITCH_TIMEOUT - 30) == {"off": True}
        assert let_pass(server, 30) == {"off": False}
        assert let_pass(server, PITCH_RECONNECT - 30) == {"off": False}
        assert let_pass(server, 30) == {}


def test_silence_is_not_held_against_maks_client_or_a_debugged_federate(tmp_path):
    (fom := tmp_path / "boats.xml").write_bytes(raw.FOM)
    with (
        serving(grpc="off") as server,
        Client(Wire(server.fedpro)) as mak,
        rti.join("Quiet", "debugged", fom=fom, address=f"fedpro://{server.fedpro}", debugging=True),
    ):
        mak.sent = 1
        mak.wire.write(pack(HEARTBEAT, number=1, session=mak.session, received=0))
        assert mak.read().kind == raw.HEARTBEAT_RESPONSE
        mak.join("Quiet", "mak")
        assert let_pass(server, 10 * PITCH_TIMEOUT) == {"debugged": True, "mak": True}


def test_a_restarted_federate_is_told_who_holds_its_name_for_how_long_and_how_to_free_it():
    federation, name = "Old Harbour", "tug's; `boat`"
    with serving() as server, Client(Wire(server.fedpro)) as again:

        def refusal():
            answer = again.try_call(
                "joinFederationExecutionWithName", federateName=name, federationName=federation
            )
            assert answer.exceptionData.exceptionName == "FederateNameAlreadyInUse"
            return answer.exceptionData.details

        again.call("connect")
        with Client(Wire(server.fedpro)).join(federation, name) as first:
            assert re.search("on 127.0.0.1, which keeps the name until it resigns.*rti resign", refusal())
        server.until(lambda manager: manager.sessions[first.session].link is None)
        let_pass(server, 100)
        found = re.search(
            r"lost its connection.* another (\d+) s.*--standard-grace.* with `(.*)`$", refusal()
        )
        assert 500 - PATIENCE < int(found[1]) <= 500
        assert shlex.split(found[2]) == ["rti", "resign", federation, name]
        with Operator(server.grpc) as operator:
            operator.resign(federation, name)
        again.call("joinFederationExecutionWithName", federateName=name, federationName=federation)
