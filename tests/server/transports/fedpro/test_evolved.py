"""A federate that connects as HLA Evolved hears only what its edition knows."""

import struct

import pytest

from rti.kernel import Kernel
from rti.server.transports.fedpro.evolved import translate_callbacks
from rti.wire import messages as pb
from tests.server.transports.fedpro import raw
from tests.server.transports.fedpro.raw import Client, Wire


@pytest.fixture
def old(server, federation):
    with Client(Wire(server.fedpro)).join(
        federation, "old", "API.version=IEEE 1516-2010\ncrcHost=x"
    ) as client:
        yield client


@pytest.fixture
def new(client, federation):
    return client.join(federation, "new")


def register_boat(owner, *subscribers):
    boat = owner.call("getObjectClassHandle", objectClassName="Boat").result
    names = ("Speed", "Hold")
    attributes = {
        "attributeHandle": [
            owner.call("getAttributeHandle", objectClass=boat, attributeName=n).result for n in names
        ]
    }
    owner.call("publishObjectClassAttributes", objectClass=boat, attributes=attributes)
    for subscriber in subscribers:
        subscriber.call("subscribeObjectClassAttributes", objectClass=boat, attributes=attributes)
    return owner.call("registerObjectInstance", objectClass=boat).result, attributes


def test_exceptions_go_by_their_old_names(old, new):
    modules = [
        raw.MODULE,
        {"file": {"name": "other.xml", "content": raw.FOM.replace(b"HLAopaqueData", b"HLAtoken")}},
    ]

    def refusals(client):
        return [
            response.exceptionData.exceptionName
            for response in (
                client.try_call(
                    "createFederationExecutionWithModules",
                    federationName="Clash",
                    fomModules={"fomModule": modules},
                ),
                client.try_call("getTransportationTypeName", transportationType={"data": b"\0\0\0\x63"}),
                client.try_call(
                    "createFederationExecution", federationName="Clash", fomModule={"url": "absent"}
                ),
            )
        ]

    assert refusals(new) == ["InconsistentFOM", "InvalidTransportationTypeHandle", "CouldNotOpenFOM"]
    assert refusals(old) == ["InconsistentFDD", "InvalidTransportationType", "CouldNotOpenFOM"]


def test_a_discovery_leaves_out_its_producer(server, federation, old, new):
    with Client(Wire(server.fedpro)).join(federation, "owner") as owner:
        register_boat(owner, old, new)
        assert new.told("discoverObjectInstance").producingFederate.data
        assert not old.told("discoverObjectInstance").HasField("producingFederate")


def test_ownership_is_reported_one_attribute_at_a_time(old, new):
    boat, attributes = register_boat(new, old)
    old.call("queryAttributeOwnership", objectInstance=boat, attributes=attributes)
    reports = [list(old.told("informAttributeOwnership").attributes.attributeHandle) for _ in range(2)]
    assert sorted(reports, key=str) == sorted(([handle] for handle in attributes["attributeHandle"]), key=str)


def test_a_flush_ends_in_an_ordinary_grant(old, new):
    time = pb.LogicalTime(data=struct.pack(">d", 4))
    for client, grant in ((old, "timeAdvanceGrant"), (new, "flushQueueGrant")):
        client.call("flushQueueRequest", time=time)
        assert client.told(grant).time == time


def test_outside_a_restore_nobody_has_a_handle_for_after_it(old, new):
    for client, has_one in ((old, False), (new, True)):
        client.call("queryFederationRestoreStatus")
        statuses = client.told("federationRestoreStatusResponse").response.federateRestoreStatus
        assert [bool(each.postRestoreHandle.data) for each in statuses] == [has_one] * 2


def test_being_resigned_by_the_rti_comes_as_a_lost_connection(server, old):
    server.run(lambda manager: manager.evict(manager.sessions[old.session], "the operator said so"))
    assert "the operator said so" in old.told("connectionLost").faultDescription


def test_every_callback_is_one_that_evolved_has():
    every = [pb.CallbackRequest(**{field.name: {}}) for field in pb.CallbackRequest.DESCRIPTOR.fields]
    translated = translate_callbacks(Kernel().open(), [callback.SerializeToString() for callback in every])
    names = {pb.CallbackRequest.FromString(each).ListFields()[0][0].name for each in translated}
    assert {"reportFederationExecutions", "reflectAttributeValues", "timeAdvanceGrant"} <= names
    assert not [name for name in names if "Directed" in name or "Members" in name or "DoesNotExist" in name]
    assert not names & {"flushQueueGrant", "federateResigned"}
