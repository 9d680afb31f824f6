import random
import struct

import grpc
import pytest
from grpc_health.v1 import health_pb2, health_pb2_grpc
from grpc_reflection.v1alpha.proto_reflection_descriptor_database import ProtoReflectionDescriptorDatabase

import rti
from rti.kernel import Limits
from rti.server.sessions.call_batch import MOST_CALLS, read_batch
from rti.wire.generated.session_pb2 import CallBatch, RawCallBatch
from tests.server.post import (
    FOM,
    Bare,
    address,
    both_transports,
    call,
    collect,
    create,
    join,
    meanwhile,
    member,
    numbers_in,
    outcomes,
    post,
    session_named,
)
from tests.server.running import Proxy, serving

CONNECT = call("connect")


def moment(time):
    return {"data": struct.pack(">d", time)}


def regulate(bare):
    bare.ask(call("enableTimeRegulation", lookahead=moment(1)))
    bare.ask(call("enableTimeConstrained"))


def test_federates_at_both_transports_step_together():
    with (
        serving() as server,
        member(address(server), "ann", lookahead=1) as ann,
        member(address(server, "fedpro"), "bob", lookahead=1) as bob,
    ):
        for step in range(1, 4):
            post(ann, [step])
            post(bob, [-step])
            ann.request_advance(step)
            assert numbers_in(bob.advance(step)) == [step]
            assert numbers_in(ann.wait_for_grant()) == [-step]


def test_health_and_reflection_know_the_transport():
    with serving() as server, grpc.insecure_channel(server.grpc, [("grpc.enable_http_proxy", 0)]) as channel:
        for service in ("", "lockstep.v1.Federate"):
            answer = health_pb2_grpc.HealthStub(channel).Check(health_pb2.HealthCheckRequest(service=service))
            assert answer.status == answer.SERVING
        database = ProtoReflectionDescriptorDatabase(channel)
        assert "lockstep.v1.Federate" in database.get_services()
        assert (
            database.FindFileContainingSymbol("lockstep.v1.Federate").service[0].method[0].name == "Session"
        )


def test_a_patient_step_is_answered_in_one_reply(monkeypatch):
    monkeypatch.setattr("rti.server.server._SCAN_SECONDS", 3600)
    with serving() as server, member(server.grpc, "ann", lookahead=1) as ann, Bare(server.grpc) as bare:
        bare.ask(CONNECT, join("bare"))
        regulate(bare)
        bare.send(CallBatch(calls=[call("timeAdvanceRequest", time=moment(5))], patient=True))
        server.until(lambda manager: session_named(manager, "bare").connection.federate.clock.request)
        ann.advance(5)
        reply = bare.read()
        assert outcomes(reply.responses) == ["ok"]
        assert reply.callbacks[-1].HasField("timeAdvanceGrant")

        # A refusal does not wait for the grant.
        bare.send(CallBatch(calls=[CONNECT, call("timeAdvanceRequest", time=moment(9))], patient=True))
        assert outcomes(bare.responses()) == ["AlreadyConnected", "ok"]


def test_patience_has_an_end():
    with serving() as server, member(server.grpc, "ann", lookahead=1), Bare(server.grpc) as bare:
        bare.ask(CONNECT, join("bare"))
        regulate(bare)
        bare.send(CallBatch(calls=[call("timeAdvanceRequest", time=moment(5))], patient=True))
        assert outcomes(bare.responses()) == ["ok"]


def test_a_client_that_has_finished_sending_still_gets_its_answers():
    with serving() as server, Bare(server.grpc) as bare:
        bare.send(CallBatch(calls=[CONNECT, call("listFederationExecutions")]))
        bare.send(None)
        assert outcomes(bare.responses()) == ["ok", "ok"]


def test_a_malformed_call_spoils_nothing_else():
    with serving() as server, Bare(server.grpc) as bare:
        bare.send(
            RawCallBatch(calls=[CONNECT.SerializeToString(), b"\xff\xff", b"", create().SerializeToString()])
        )
        assert outcomes(bare.responses()) == ["ok", "RTIinternalError", "RTIinternalError", "ok"]
        bare.send(b"\x0a\xff not a batch")
        assert outcomes(bare.responses()) == ["RTIinternalError"]
        assert outcomes(bare.ask(join("bare"))) == ["ok"]


def test_impossible_times_and_forged_handles_are_refused_and_change_nothing():
    def state(manager):
        for connection in manager.kernel.connections.values():
            connection.heard_at = connection.host.now = 0.0
        return manager.kernel.snapshot()

    with serving() as server, Bare(server.grpc) as bare:
        bare.ask(CONNECT, create(), join("bare"))
        regulate(bare)
        before = server.run(state)
        forged = {"data": b"\x7f\x00\x00\x01"}
        answers = bare.ask(
            call("timeAdvanceRequest", time=moment(float("nan"))),
            call("nextMessageRequest", time=moment(float("inf"))),
            call("timeAdvanceRequest", time={"data": b"\x01"}),
            call("modifyLookahead", lookahead=moment(float("nan"))),
            call("updateAttributeValues", objectInstance=forged),
            call("sendInteraction", interactionClass=forged),
            call("registerObjectInstance", objectClass={"data": b""}),
        )
        assert outcomes(answers) == [
            *["InvalidLogicalTime"] * 3,
            "InvalidLookahead",
            "ObjectInstanceNotKnown",
            "InteractionClassNotDefined",
            "ObjectClassNotDefined",
        ]
        assert server.run(state) == before


def test_damaged_batches_disturb_nobody_else():
    chance = random.Random(8)
    sample = CallBatch(
        calls=[
            call("getObjectClassHandle", objectClassName="Box"),
            call("timeAdvanceRequest", time=moment(1)),
            call("registerFederationSynchronizationPoint", synchronizationPointLabel="x"),
            create("Other", {"url": "a.xml"}),
        ]
    ).SerializeToString()
    with serving() as server, member(server.grpc, "ann") as ann, member(server.grpc, "bob") as bob:
        with Bare(server.grpc) as bare:
            bare.ask(CONNECT, create("Noise"), join("noise", "Noise"))
            for _ in range(400):
                damaged = bytearray(sample)
                for _ in range(chance.randint(1, 4)):
                    damaged[chance.randrange(len(damaged))] = chance.randrange(256)
                # The last value of a field counts, so this undoes an accidental `end`.
                bare.send(bytes(damaged) + b"\x18\x00")
            bare.send(CallBatch(calls=[call("getOrderName", orderType=1)], end=True))
            answers = []
            while not answers or not answers[-1].HasField("getOrderNameResponse"):
                answers += bare.responses()
        assert not [answer for answer in answers if "please report" in answer.exceptionData.details]
        post(ann, [1])
        assert collect(bob, 1) == [1]


@pytest.mark.parametrize("count", [MOST_CALLS + 1, 20_000_000])
def test_a_batch_of_countless_calls_is_refused_before_it_fills_memory(count):
    with serving() as server, Bare(server.grpc) as bare:
        bare.send(b"\n\x00" * count)
        code, details = bare.ending()
        assert code is grpc.StatusCode.RESOURCE_EXHAUSTED
        assert f"{MOST_CALLS} calls" in details


def test_countless_fields_inside_calls_are_refused_but_bytes_that_look_like_them_are_not(monkeypatch):
    monkeypatch.setattr("rti.server.sessions.call_batch.MOST_FIELDS", 1000)
    monkeypatch.setattr("rti.server.sessions.call_batch.UNCOUNTED_BYTES", 0)
    handles = call("publishObjectClassAttributes", attributes={"attributeHandle": [{}] * 400})
    with serving() as server, Bare(server.grpc) as bare:
        lookalike = call("sendInteraction", userSuppliedTag=b"\n\x00" * 5000)
        assert outcomes(bare.ask(handles, handles, lookalike)) == ["NotConnected"] * 3
        bare.send(CallBatch(calls=[handles] * 3))
        code, details = bare.ending()
        assert code is grpc.StatusCode.RESOURCE_EXHAUSTED
        assert "1000 fields" in details


def test_the_count_of_fields_takes_any_bytes(monkeypatch):
    monkeypatch.setattr("rti.server.sessions.call_batch.UNCOUNTED_BYTES", 0)
    chance, sound = random.Random(3), CallBatch(calls=[CONNECT, join("ann"), create(module={"url": "a"})])
    parsed, refusals = read_batch(sound.SerializeToString(), 1000)
    assert (parsed.SerializeToString(), refusals) == (sound.SerializeToString(), {})
    for _ in range(2000):
        damaged = bytearray(sound.SerializeToString())
        damaged[chance.randrange(len(damaged))] = chance.randrange(256)
        parsed, refusals = read_batch(bytes(damaged[: chance.randint(1, len(damaged))]), 1000)
        assert set(refusals) <= set(range(len(parsed.calls)))


def test_a_call_over_the_size_limit_is_refused_and_the_federate_goes_on():
    with (
        serving(message_bytes=50_000) as server,
        member(server.grpc, "ann") as ann,
        member(server.grpc, "bob") as bob,
    ):
        post(ann, [0], size=60_000)
        with pytest.raises(rti.exceptions.RTIinternalError, match="--max-message-bytes allows 50000"):
            ann.drain()
        post(ann, range(1, 9), size=20_000)
        assert collect(bob, 8) == list(range(1, 9))


def test_a_message_far_over_grpcs_usual_limit_arrives():
    with serving() as server, member(server.grpc, "ann") as ann, member(server.grpc, "bob") as bob:
        post(ann, [1], size=9_000_000)
        assert len(bob.poll(None)[0].values["Body"]) == 9_000_000


@both_transports
def test_the_limit_on_sessions_is_named(transport):
    with (
        serving(sessions=1) as server,
        member(server.grpc, "ann"),
        pytest.raises(rti.exceptions.ConnectionFailed, match=r"--max-sessions|no room"),
    ):
        rti.join("Post", "bob", fom=FOM, address=address(server, transport))


def test_the_kernels_limits_reach_it():
    with (
        serving(limits=Limits(federates=1)) as server,
        member(server.grpc, "ann"),
        pytest.raises(rti.exceptions.RTIinternalError, match="limit on federates"),
    ):
        rti.join("Post", "bob", fom=FOM, address=server.grpc)


def test_the_environments_proxy_is_not_used(monkeypatch):
    with serving() as server, Proxy(server.grpc) as proxy:
        for name in ("grpc_proxy", "https_proxy", "http_proxy"):
            monkeypatch.setenv(name, f"http://{proxy.address}")
        for name in ("no_proxy", "no_grpc_proxy"):
            monkeypatch.delenv(name, raising=False)
        with member(server.grpc, "ann"):
            assert proxy.carried == 0


def test_an_absent_server_and_a_wrong_transport_are_named():
    with (
        serving() as server,
        pytest.raises(rti.exceptions.ConnectionFailed, match=f"{server.fedpro}.*its gRPC address"),
    ):
        rti.join("Post", "ann", fom=FOM, address=server.fedpro)
    with pytest.raises(rti.exceptions.ConnectionFailed, match=f"{server.grpc}.*rti serve"):
        rti.join("Post", "ann", fom=FOM, address=server.grpc)


@both_transports
def test_a_stopping_server_tells_those_who_wait_and_grants_them_nothing(transport):
    with serving() as server:
        ann = rti.join("Post", "ann", fom=FOM, address=address(server, transport), lookahead=1)
        bob = rti.join("Post", "bob", fom=FOM, address=address(server, transport), lookahead=1)
        waiting = meanwhile(bob.advance, 10)
        server.until(lambda manager: session_named(manager, "bob").connection.federate.clock.request)
    with pytest.raises(rti.exceptions.NotConnected, match="stopped"):
        waiting.result()
    with pytest.raises(rti.exceptions.NotConnected, match="stopped"):
        ann.poll(None)


def test_a_fault_in_the_server_ends_the_session_and_is_not_met_again_and_again(monkeypatch):
    with serving(grace=30) as server, member(server.grpc, "ann") as ann:
        monkeypatch.setattr("rti.server.transports.grpc.stream.read_batch", lambda *_: 1 / 0)
        with pytest.raises(rti.exceptions.NotConnected, match=r"a fault in the RTI.*ZeroDivisionError"):
            ann.members()


def test_an_observer_that_fails_is_dropped():
    class Faulty:
        def called(self, *_):
            raise ValueError

    with serving() as server:
        server.run(lambda manager: manager.observers.append(Faulty()))
        with member(server.grpc, "ann"):
            assert not server.run(
                lambda manager: [each for each in manager.observers if isinstance(each, Faulty)]
            )
