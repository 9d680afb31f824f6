"""A standard client's callback responses say what its federate has been told."""

import contextlib
import struct

import pytest

from rti.kernel import Limits
from rti.server.server import FRAMINGS
from rti.server.storage import recovery
from rti.server.storage.journal import split_records
from rti.server.transports.fedpro import overtaking_calls
from rti.wire.connect_settings import EVOLVED
from tests.server.running import serving
from tests.server.transports.fedpro.raw import (
    CALL,
    CALLBACK,
    CALLBACK_RESPONSE,
    HEARTBEAT,
    HEARTBEAT_RESPONSE,
    Client,
    Wire,
    request,
    words,
)


def at(time):
    return {"data": struct.pack(">d", time)}


class Evoker(Client):
    """Queues its callbacks, and answers each when its handler would have returned."""

    def __init__(self, wire):
        super().__init__(wire)
        self.queue = []

    def read(self):
        frame = super().read()
        if frame.kind == CALLBACK:
            self.queue.append(frame)
        return frame

    def reach(self, name):
        """Answers the callbacks ahead of that one, which is then running, or still queued."""
        while not self.queue or not self.queue[0].callback.HasField(name):
            self.answer() if self.queue else self.read()

    def answer(self):
        self.send(CALLBACK_RESPONSE, words(self.queue.pop(0).number) + b"\n\x00")

    def evoke(self, name):
        self.reach(name)
        self.answer()

    def refusal(self, service, **arguments):
        return self.try_call(service, **arguments).exceptionData.exceptionName

    def time(self):
        return struct.unpack(">d", self.call("queryLogicalTime").result.data)[0]

    def declare(self):
        self.boat = self.call("getObjectClassHandle", objectClassName="Boat").result
        self.speed = self.call("getAttributeHandle", objectClass=self.boat, attributeName="Speed").result
        for service in ("publishObjectClassAttributes", "subscribeObjectClassAttributes"):
            self.call(service, objectClass=self.boat, attributes={"attributeHandle": [self.speed]})
        return self

    def register(self):
        return self.call("registerObjectInstance", objectClass=self.boat).result

    def update(self, boat, time):
        values = {"attributeHandleValue": [{"attributeHandle": self.speed, "value": bytes(8)}]}
        return self.refusal(
            "updateAttributeValuesWithTime", objectInstance=boat, attributeValues=values, time=at(time)
        )


@contextlib.contextmanager
def pair(server, federation, settings=""):
    with Evoker(Wire(server.fedpro)) as ann, Evoker(Wire(server.fedpro)) as bob:
        yield ann.join(federation, "ann").declare(), bob.join(federation, "bob", settings).declare()


def two_reflections_and_a_grant(ann, bob):
    """Leaves them in bob's queue."""
    boat = ann.register()
    ann.call("enableTimeRegulation", lookahead=at(1))
    ann.evoke("timeRegulationEnabled")
    bob.call("enableTimeConstrained")
    bob.evoke("timeConstrainedEnabled")
    for time in (4, 5):
        assert not ann.update(boat, time)
    ann.call("timeAdvanceRequest", time=at(20))
    bob.call("timeAdvanceRequest", time=at(10))
    while len(bob.queue) < 3:
        bob.read()


@pytest.fixture(autouse=True)
def brief_holds(monkeypatch):
    monkeypatch.setattr(overtaking_calls, "QUIET_TICKS", 1)


@pytest.mark.parametrize("settings", ["", EVOLVED])
def test_a_grant_counts_once_the_callbacks_ahead_of_it_are_answered(server, federation, settings):
    with pair(server, federation, settings) as (ann, bob):
        two_reflections_and_a_grant(ann, bob)
        for _ in range(2):
            assert bob.time() == 0
            assert bob.refusal("timeAdvanceRequest", time=at(11)) == "InTimeAdvancingState"
            bob.answer()
        assert bob.time() == 10
        bob.call("timeAdvanceRequest", time=at(11))


def test_a_callback_that_became_several_frames_is_counted_as_several(server, federation):
    with pair(server, federation, EVOLVED) as (ann, bob):
        first = ann.register()
        bob.evoke("discoverObjectInstance")
        hold = bob.call("getAttributeHandle", objectClass=bob.boat, attributeName="Hold").result
        ann.call(
            "unconditionalAttributeOwnershipDivestiture",
            objectInstance=first,
            attributes={"attributeHandle": [ann.speed]},
        )
        bob.evoke("requestAttributeOwnershipAssumption")
        bob.call(
            "queryAttributeOwnership", objectInstance=first, attributes={"attributeHandle": [bob.speed, hold]}
        )
        second = ann.register()
        for _ in range(2):
            assert bob.refusal("getObjectInstanceName", objectInstance=second) == "ObjectInstanceNotKnown"
            bob.evoke("attributeIsNotOwned")
        bob.call("getObjectInstanceName", objectInstance=second)


def test_a_call_that_is_legal_either_way_is_accepted(server, federation):
    with pair(server, federation) as (ann, bob):
        boat, own = ann.register(), bob.register()
        bob.reach("discoverObjectInstance")
        bob.call("getObjectInstanceName", objectInstance=boat)
        ann.call("deleteObjectInstance", objectInstance=boat)
        bob.reach("removeObjectInstance")
        bob.call("getObjectInstanceName", objectInstance=boat)
        bob.answer()
        assert bob.refusal("getObjectInstanceName", objectInstance=boat) == "ObjectInstanceNotKnown"

        ann.call("requestFederationSave", label="one")
        bob.reach("initiateFederateSave")
        assert not bob.update(own, 1)
        bob.call("federateSaveBegun")
        assert bob.update(own, 2) == "SaveInProgress"


def test_an_answer_speaks_for_the_callbacks_that_got_none(server, federation):
    with pair(server, federation) as (ann, bob):
        two_reflections_and_a_grant(ann, bob)
        del bob.queue[0]
        bob.answer()
        bob.call("timeAdvanceRequest", time=at(11))


def test_a_client_that_never_answers_can_advance(server, federation):
    with pair(server, federation) as (ann, _):
        for time in range(1, 5):
            ann.call("timeAdvanceRequest", time=at(time))


def test_a_call_that_has_overtaken_responses_waits_for_them(server, federation, monkeypatch):
    monkeypatch.setattr(overtaking_calls, "QUIET_TICKS", 10**6)
    with pair(server, federation) as (ann, bob):
        two_reflections_and_a_grant(ann, bob)
        bob.send(CALL, request("timeAdvanceRequest", time=at(11)))
        bob.send(CALL, request("getFederateHandle", federateName="ann"))
        for _ in range(2):
            bob.send(HEARTBEAT)
            assert bob.read().kind == HEARTBEAT_RESPONSE
            bob.answer()
        assert bob.read().response.HasField("timeAdvanceRequestResponse")
        assert bob.read().response.HasField("getFederateHandleResponse")


def test_a_call_that_has_overtaken_the_response_to_a_save_is_refused(server, federation, monkeypatch):
    monkeypatch.setattr(overtaking_calls, "QUIET_TICKS", 10**6)
    with pair(server, federation) as (ann, _):
        ann.call("requestFederationSave", label="one")
        ann.reach("initiateFederateSave")
        ann.send(CALL, request("registerObjectInstance", objectClass=ann.boat))
        ann.send(HEARTBEAT)
        assert ann.read().kind == HEARTBEAT_RESPONSE
        ann.answer()
        assert ann.read().response.exceptionData.exceptionName == "SaveInProgress"


def test_an_early_timestamp_that_has_overtaken_the_response_to_regulation_is_refused(
    server, federation, monkeypatch
):
    monkeypatch.setattr(overtaking_calls, "QUIET_TICKS", 10**6)
    with pair(server, federation) as (ann, _):
        boat, values = ann.register(), {"attributeHandleValue": [{"attributeHandle": ann.speed}]}
        ann.call("enableTimeRegulation", lookahead=at(5))
        ann.reach("timeRegulationEnabled")
        assert not ann.update(boat, 5)
        ann.send(
            CALL,
            request("updateAttributeValuesWithTime", objectInstance=boat, attributeValues=values, time=at(1)),
        )
        ann.send(HEARTBEAT)
        assert ann.read().kind == HEARTBEAT_RESPONSE
        ann.answer()
        assert ann.read().response.exceptionData.exceptionName == "InvalidLogicalTime"


def test_portico_federates_save_without_advancing_and_achieve_without_hearing(server, federation):
    with pair(server, federation, f"{EVOLVED} portico") as (ann, bob):
        bob.call("enableTimeConstrained")
        ann.call("registerFederationSynchronizationPoint", synchronizationPointLabel="go")
        bob.call("synchronizationPointAchieved", synchronizationPointLabel="go", successfully=True)
        ann.call("requestFederationSave", label="one")
        bob.evoke("initiateFederateSave")
        bob.call("federateSaveBegun")


@pytest.mark.parametrize("journal_bytes", [1, 10**9], ids=["from snapshots", "from inputs"])
def test_a_journal_gives_back_what_each_federate_has_been_told(tmp_path, federation, journal_bytes):
    settings = {"grpc": "off", "state_dir": tmp_path, "journal": True, "journal_bytes": journal_bytes}
    with serving(**settings) as server, pair(server, federation) as (ann, bob):
        gone = ann.register()
        two_reflections_and_a_grant(ann, bob)
        bob.answer()
        assert bob.refusal("timeAdvanceRequest", time=at(11)) == "InTimeAdvancingState"
        bob.call("enableAsynchronousDelivery")
        ann.call("deleteObjectInstance", objectInstance=gone)
        bob.call("disableTimeConstrained")
        ann.call("requestFederationSave", label="one")
        bob.register()
        bob.call("getObjectInstanceName", objectInstance=gone)
        data, snapshot = server.run(
            lambda manager: (
                manager.write_ahead() and ((tmp_path / "journal").read_bytes(), manager.kernel.snapshot())
            )
        )
    state = recovery.replay(split_records(data), FRAMINGS, Limits())
    assert state.kernel.snapshot() == snapshot
    ann, bob = state.kernel.federations[federation].federates.values()
    assert len(ann.withheld) == 1
    kinds = [notice.kind for notice in bob.connection.undelivered.sent]
    assert kinds == ["timeAdvanceGrant", "removeObjectInstance", "initiateFederateSave"]
