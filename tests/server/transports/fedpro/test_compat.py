"""Which overload an Evolved federate is called at, and what else federates written for Portico rely on."""

import contextlib
import json
import random
import struct
import subprocess
import sys

import pytest

from rti.kernel import Kernel
from rti.server import Settings
from rti.server.settings import StartError
from rti.server.transports.fedpro.evolved import translate_callbacks
from rti.wire import messages as pb
from tests.server.running import ServerProcess, serving
from tests.server.transports.fedpro.raw import Client, Wire

EVOLVED = "API.version=IEEE 1516-2010\n"
PORTICO = EVOLVED + "lockstep.compat=portico"


def model(order="TimeStamp", switches=""):
    return f"""<objectModel xmlns="http://standards.ieee.org/IEEE1516-2010">
      <objects><objectClass><name>HLAobjectRoot</name><objectClass><name>Buoy</name>
        <attribute><name>Depth</name><order>{order}</order></attribute><attribute><name>Light</name></attribute>
        <objectClass><name>Bell</name></objectClass><objectClass><name>BELL</name></objectClass>
      </objectClass></objectClass></objects>
      <interactions><interactionClass><name>HLAinteractionRoot</name>
        <interactionClass><name>Ping</name><order>{order}</order></interactionClass>
      </interactionClass></interactions><switches>{switches}</switches></objectModel>""".encode()


def at(time):
    return {"data": struct.pack(">d", time)}


@pytest.fixture
def join(server, federation):
    with contextlib.ExitStack() as clients:

        def join(name, settings, fom=None, address=server.fedpro):
            client = clients.enter_context(Client(Wire(address)))
            client.call("connectWithConfiguration", rtiConfiguration={"additionalSettings": settings})
            module = {"file": {"name": "buoys.xml", "content": fom or model()}}
            client.try_call("createFederationExecution", federationName=federation, fomModule=module)
            joined = client.call(
                "joinFederationExecutionWithName", federateName=name, federationName=federation
            )
            client.handle = joined.result.federateHandle
            client.buoy = client.call("getObjectClassHandle", objectClassName="Buoy").result
            client.ping = client.call("getInteractionClassHandle", interactionClassName="Ping").result
            client.depth = client.call(
                "getAttributeHandle", objectClass=client.buoy, attributeName="Depth"
            ).result
            for verb in ("publish", "subscribe"):
                attributes = {"attributeHandle": [client.depth]}
                client.call(f"{verb}ObjectClassAttributes", objectClass=client.buoy, attributes=attributes)
                client.call(f"{verb}InteractionClass", interactionClass=client.ping)
            return client

        yield join


def constrain(client):
    client.call("enableTimeConstrained")
    client.told("timeConstrainedEnabled")
    return client


def send_one_of_each(sender):
    sender.call("enableTimeRegulation", lookahead=at(1))
    sender.told("timeRegulationEnabled")
    buoy = sender.call("registerObjectInstance", objectClass=sender.buoy).result
    values = {"attributeHandleValue": [{"attributeHandle": sender.depth, "value": b"deep"}]}
    sent = {"time": at(5), "userSuppliedTag": b"tag"}
    sender.call("updateAttributeValuesWithTime", objectInstance=buoy, attributeValues=values, **sent)
    sender.call("sendInteractionWithTime", interactionClass=sender.ping, **sent)
    sender.call("deleteObjectInstanceWithTime", objectInstance=buoy, **sent)
    sender.call("timeAdvanceRequest", time=at(10))


MESSAGES = ("reflectAttributeValues", "receiveInteraction", "removeObjectInstance")


def timestamped(client):
    client.call("timeAdvanceRequest", time=at(6))
    heard = [client.told(f"{name}WithTime") for name in MESSAGES]
    assert [(each.time.data, each.userSuppliedTag) for each in heard] == [(at(5)["data"], b"tag")] * 3
    return heard


def have_handles(client):
    return {each.HasField("optionalRetraction") for each in timestamped(client)}


def test_each_connection_chooses_whether_it_gets_retraction_handles(join):
    settings = [
        EVOLVED,
        "",
        PORTICO,
        "API.version=IEEE 1516-2010 Portico",
        f"{EVOLVED} lockstep.compat = portico\r\n",
    ]
    hearers = [constrain(join(f"hearer{number}", each)) for number, each in enumerate(settings)]
    send_one_of_each(join("sender", ""))
    assert list(map(have_handles, hearers)) == [{True}, {True}, {False}, {False}, {False}]


def test_the_servers_mode_is_for_evolved_federates_that_choose_none(join):
    with serving(grpc="off", compat="portico") as server:
        settings = [EVOLVED, "", EVOLVED + "lockstep.compat=none"]
        hearers = [
            constrain(join(f"h{number}", each, address=server.fedpro)) for number, each in enumerate(settings)
        ]
        send_one_of_each(join("sender", "", address=server.fedpro))
        assert list(map(have_handles, hearers)) == [{False}, {True}, {True}]


def test_a_connection_keeps_its_mode_when_the_server_comes_back_with_another(join, tmp_path):
    options = ("--grpc", "off", "--journal", "--state-dir", tmp_path)
    with ServerProcess(*options, "--compat", "portico") as first:
        hearer = constrain(join("hearer", EVOLVED, address=first.fedpro))
    with ServerProcess(*options) as second, contextlib.closing(Wire(second.fedpro)) as wire:
        assert hearer.resume(wire).words[0] == 0
        send_one_of_each(join("sender", "", address=second.fedpro))
        assert have_handles(hearer) == {False}


def test_an_unknown_mode_is_refused(client):
    settings = {"additionalSettings": EVOLVED + "lockstep.compat=porticoo"}
    refusal = client.try_call("connectWithConfiguration", rtiConfiguration=settings).exceptionData
    assert (refusal.exceptionName, "none, portico" in refusal.details) == ("ConnectionFailed", True)
    with pytest.raises(StartError, match=r"--compat takes one of none, portico, .*; not 'mak'"):
        Settings(compat="mak")


def test_one_that_is_not_constrained_gets_timestamps_unless_it_asks_for_none(join):
    old, timed, plain = join("old", f"{PORTICO}-untimed"), join("timed", PORTICO), join("plain", EVOLVED)
    send_one_of_each(join("sender", ""))
    heard = [old.told(name) for name in MESSAGES]
    assert [each.userSuppliedTag for each in heard] == [b"tag"] * 3
    assert heard[0].attributeValues.attributeHandleValue[0].value == b"deep"
    assert (have_handles(timed), have_handles(plain)) == ({False}, {True})


@pytest.mark.parametrize(("settings", "order"), [(PORTICO, pb.TIMESTAMP), (EVOLVED, pb.RECEIVE)])
def test_whatever_has_a_timestamp_is_ordered_as_in_portico(join, settings, order):
    hearer = constrain(join("hearer", EVOLVED, model(order="Receive")))
    send_one_of_each(join("sender", settings))
    assert [each.receivedOrderType for each in timestamped(hearer)[:2]] == [order] * 2


@pytest.mark.parametrize(
    ("settings", "enabled", "conveyed"),
    [(EVOLVED, "true", True), (EVOLVED, "false", False), (PORTICO, "true", False), ("", "false", True)],
)
def test_a_discovery_names_its_producer_if_the_fom_says_so(join, settings, enabled, conveyed):
    watcher = join("watcher", settings, model(switches=f'<conveyProducingFederate isEnabled="{enabled}"/>'))
    maker = join("maker", "")
    maker.call("registerObjectInstance", objectClass=maker.buoy)
    found = watcher.told("discoverObjectInstance")
    assert found.producingFederate.data == (maker.handle.data if conveyed else b"")


@pytest.mark.parametrize(("settings", "expected"), [(PORTICO, ["receiveInteractionWithTime"]), (EVOLVED, [])])
def test_a_subscription_counts_when_the_message_is_due_as_in_portico(join, settings, expected):
    late = constrain(join("late", settings))
    late.call("unsubscribeInteractionClass", interactionClass=late.ping)
    late.call("unsubscribeObjectClass", objectClass=late.buoy)
    send_one_of_each(join("sender", ""))
    late.call("subscribeInteractionClass", interactionClass=late.ping)
    late.call("timeAdvanceRequest", time=at(6))
    late.told("timeAdvanceGrant")
    names = [callback.ListFields()[0][0].name for callback in late.callbacks]
    assert [name for name in names if name.startswith(MESSAGES)] == expected


@pytest.mark.parametrize(("settings", "replaces"), [(PORTICO, True), (EVOLVED, False)])
def test_a_declaration_replaces_the_one_before_as_in_portico(join, settings, replaces):
    old, other = join("old", settings), join("other", "")
    light = old.call("getAttributeHandle", objectClass=old.buoy, attributeName="Light").result
    for service in ("publishObjectClassAttributes", "subscribeObjectClassAttributes"):
        old.call(service, objectClass=old.buoy, attributes={"attributeHandle": [light]})
    own = old.call("registerObjectInstance", objectClass=old.buoy).result
    owned = [
        old.call("isAttributeOwnedByFederate", objectInstance=own, attribute=each).result
        for each in (light, old.depth)
    ]
    assert owned == [True, not replaces]
    old.call("deleteObjectInstance", objectInstance=own)

    other.call("publishObjectClassAttributes", objectClass=old.buoy, attributes={"attributeHandle": [light]})
    theirs = other.call("registerObjectInstance", objectClass=old.buoy).result
    values = {"attributeHandleValue": [{"attributeHandle": each} for each in (light, old.depth)]}
    other.call("updateAttributeValues", objectInstance=theirs, attributeValues=values)
    other.call("sendInteraction", interactionClass=old.ping)
    old.told("receiveInteraction")
    heard = [
        each.attributeHandle
        for it in old.callbacks
        for each in it.reflectAttributeValues.attributeValues.attributeHandleValue
    ]
    assert (light in heard, old.depth in heard) == (True, not replaces)

    old.call("publishObjectClassAttributes", objectClass=old.buoy)
    refusal = old.try_call("registerObjectInstance", objectClass=old.buoy).exceptionData.exceptionName
    assert refusal == "ObjectClassNotPublished" * replaces


def test_porticos_spellings_are_taken_only_in_its_mode(join):
    old, plain = join("old", PORTICO), join("plain", EVOLVED)

    def names(client, kind, spellings):
        for spelling in spellings:
            answer = client.try_call(f"get{kind}ClassHandle", **{f"{kind.lower()}ClassName": spelling})
            if not (handle := getattr(answer, f"get{kind}ClassHandleResponse").result).data:
                yield answer.exceptionData.exceptionName
            else:
                yield client.call(f"get{kind}ClassName", **{f"{kind.lower()}Class": handle}).result

    loose = ["buoy", "hlaobjectroot.BUOY", "objectroot.buoy"]
    assert list(names(old, "Object", loose)) == ["HLAobjectRoot.Buoy"] * 3
    assert list(names(plain, "Object", loose)) == ["NameNotFound"] * 3
    assert list(names(old, "Object", ["HLAobjectRoot.Bell", "objectroot"])) == [
        "HLAobjectRoot.Buoy.Bell",
        "HLAobjectRoot",
    ]
    assert list(names(old, "Interaction", ["INTERACTIONROOT.ping"])) == ["HLAinteractionRoot.Ping"]
    twins = [
        "HLAobjectRoot.Buoy.Bell",
        "HLAobjectRoot.Buoy.BELL",
        "NameNotFound",
        "NameNotFound",
        "NameNotFound",
    ]
    assert list(names(old, "Object", ["Bell", "BELL", "bell", "uoy", ""])) == twins

    def attribute(client, name):
        return client.try_call("getAttributeHandle", objectClass=client.buoy, attributeName=name)

    assert attribute(old, "privilegeToDelete") == attribute(plain, "HLAprivilegeToDeleteObject")
    assert attribute(plain, "privilegeToDelete").exceptionData.exceptionName == "NameNotFound"
    assert attribute(old, "depth").exceptionData.exceptionName == "NameNotFound"


def test_a_name_needs_no_reservation_in_porticos_mode_but_must_be_free(join):
    old, plain = join("old", PORTICO), join("plain", EVOLVED)
    plain.call("reserveObjectInstanceName", objectInstanceName="theirs")

    def register(client, name):
        answer = client.try_call(
            "registerObjectInstanceWithName", objectClass=old.buoy, objectInstanceName=name
        )
        return answer.exceptionData.exceptionName

    assert register(plain, "north") == "ObjectInstanceNameNotReserved"
    assert register(old, "north") == ""
    assert plain.told("discoverObjectInstance").objectInstanceName == "north"
    assert [register(old, name) for name in ("north", "theirs")] == ["ObjectInstanceNameInUse"] * 2
    assert [register(old, name) for name in ("", "HLAbuoy")] == ["ObjectInstanceNameNotReserved"] * 2


def test_cutting_a_retraction_handle_off_gives_what_protobuf_would():
    generator, connection = random.Random(13), Kernel().open()
    connection.compat = "portico"
    lookalike = b"\x40\x01\x48\x01\x52\n\n\x08" + bytes(8)
    for size in [*range(70, 140), *range(16_320, 16_400)]:
        name = generator.choice(MESSAGES[:2]) + "WithTime"
        message = {
            "userSuppliedTag": generator.randbytes(size - 16) + lookalike,
            "time": {"data": lookalike[:8]},
        }
        message |= {"sentOrderType": pb.TIMESTAMP, "receivedOrderType": pb.TIMESTAMP}
        bare = pb.CallbackRequest(**{name: message}).SerializeToString()
        message["optionalRetraction"] = {"data": generator.randbytes(8)}
        whole = pb.CallbackRequest(**{name: message}).SerializeToString()
        assert translate_callbacks(connection, [whole, bare]) == [bare, bare]


def test_without_a_mode_the_log_and_the_status_say_once_what_to_do(join):
    def status(*options):
        command = [sys.executable, "-m", "rti", "status", "--address", server.grpc, *options]
        return subprocess.run(command, capture_output=True, text=True, check=True).stdout

    with ServerProcess() as server:
        join("new", "", address=server.fedpro)
        join("decided", EVOLVED + "lockstep.compat=none", address=server.fedpro)
        assert "--compat" not in server.log()
        assert json.loads(status("--json"))["federations"][0]["notices"] == []
        for name in ("first", "second"):
            join(name, EVOLVED, address=server.fedpro)
        assert server.log().count("--compat portico") == status().count("--compat portico") == 1
