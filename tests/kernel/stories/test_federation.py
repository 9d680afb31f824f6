"""Connecting, creating, joining, resigning and synchronizing."""

import pytest

from rti import omt
from rti.wire import messages as pb
from tests.kernel.harness.fleet import CONFLICT, DOCKS, PRIVILEGE, VESSEL, fleet
from tests.kernel.harness.scenes import contest, in_step, launch, quiet
from tests.kernel.harness.stage import FEDERATION, FORGED, the, through
from tests.omt.building import attribute, module, object_class

MIM = omt.Source("mim.xml", omt.to_xml(omt.load([])).encode())


def test_each_form_of_connect_opens_a_connection_once(rti):
    a, configuration, credentials = rti.open(), ("", "", ""), ("HLAnoCredentials", b"")
    a.cannot("NotConnected").listFederationExecutions()
    for connect in (
        a.connect,
        lambda: a.connectWithCredentials(credentials),
        lambda: a.connectWithConfiguration(configuration),
        lambda: a.connectWithConfigurationAndCredentials(configuration, credentials),
    ):
        assert connect() == (False, False, "SETTINGS_IGNORED", "Lockstep RTI")
        a.cannot("AlreadyConnected").connect()
        a.cannot("FederateNotExecutionMember").queryLogicalTime()
        a.disconnect()
        a.cannot("NotConnected").queryLogicalTime()


def test_each_form_of_create_is_listed_with_its_time(rti):
    a = rti.connect()
    a.createFederationExecution("1", fleet())
    a.createFederationExecutionWithTime("2", fleet(), "HLAinteger64Time")
    a.createFederationExecutionWithModules("3", [fleet(), DOCKS])
    a.createFederationExecutionWithModulesAndTime("4", [fleet()], "HLAinteger64Time")
    a.createFederationExecutionWithMIM("5", [fleet()], MIM)
    a.createFederationExecutionWithMIMAndTime("6", [fleet()], MIM, "HLAinteger64Time")
    a.destroyFederationExecution("3")
    a.listFederationExecutions()
    times = {name: "HLAfloat64Time" if name in "15" else "HLAinteger64Time" for name in "12456"}
    a.hears(the.reportFederationExecutions(list(times.items())))
    assert a.joinFederationExecution("boat", "6")[1] == "HLAinteger64Time"


def test_a_refused_create_says_why_and_leaves_no_federation(rti):
    a = rti.connect()
    broken, foreign = omt.Source("broken.xml", b"<objectModel>\n<"), omt.Source("page.xml", b"<html/>")
    a.cannot("ErrorReadingFOM", "broken.xml:2").createFederationExecution("F", broken)
    a.cannot("InvalidFOM", "page.xml").createFederationExecution("F", foreign)
    a.cannot("CouldNotOpenFOM", "absent.xml").createFederationExecution("F", pb.FomModule(url="absent.xml"))
    a.cannot("InconsistentFOM", "conflict.xml").createFederationExecutionWithModules("F", [fleet(), CONFLICT])
    a.cannot("CouldNotCreateLogicalTimeFactory").createFederationExecutionWithTime("F", fleet(), "Sundial")
    a.cannot("ErrorReadingMIM").createFederationExecutionWithMIM("F", [fleet()], broken)
    a.cannot("InvalidMIM").createFederationExecutionWithMIM("F", [fleet()], foreign)
    a.cannot("CouldNotOpenMIM").createFederationExecutionWithMIM(
        "F", [fleet()], pb.FomModule(url="absent.xml")
    )
    standard = pb.FomModule(url="HLAstandardMIM")
    a.cannot("DesignatorIsHLAstandardMIM").createFederationExecutionWithMIM("F", [fleet()], standard)
    a.cannot("FederationExecutionDoesNotExist").destroyFederationExecution("F")
    a.createFederationExecution("F", fleet())
    a.cannot("FederationExecutionAlreadyExists").createFederationExecution("F", fleet())


def test_members_are_listed_and_keep_their_federation_alive(rti):
    a, b = rti.join("a"), rti.connect()
    b.cannot("FederationExecutionDoesNotExist", "'Fleet'").joinFederationExecution("boat", "Flet")
    b.cannot("FederateNameAlreadyInUse").joinFederationExecutionWithName("a", "boat", FEDERATION)
    a.cannot("FederateAlreadyExecutionMember").joinFederationExecution("boat", FEDERATION)
    b.joinFederationExecution("barge", FEDERATION)
    b.listFederationExecutionMembers(FEDERATION)
    b.hears(
        the.reportFederationExecutionMembers(
            FEDERATION, [("a", "boat"), (a.getFederateName(b.handle), "barge")]
        )
    )
    b.cannot("FederateIsExecutionMember").disconnect()
    b.resignFederationExecution("NO_ACTION")
    b.cannot("FederatesCurrentlyJoined", "'a'").destroyFederationExecution(FEDERATION)
    a.resignFederationExecution("NO_ACTION")
    b.destroyFederationExecution(FEDERATION)
    b.listFederationExecutionMembers(FEDERATION)
    b.hears(the.reportFederationExecutionDoesNotExist(FEDERATION))


def test_a_name_is_free_after_resigning_but_a_handle_is_never_reused(rti):
    a = rti.join("a")
    first = a.handle
    a.resignFederationExecution("NO_ACTION")
    a.cannot("FederateNotExecutionMember").resignFederationExecution("NO_ACTION")
    a.joinFederationExecutionWithName("a", "boat", FEDERATION)
    assert a.handle != first


def test_modules_given_at_joining_merge_wholly_or_not_at_all(rti):
    a, b, c = rti.join("a"), rti.connect(), rti.connect()
    b.cannot("InconsistentFOM", "Light").joinFederationExecutionWithModules(
        "boat", FEDERATION, [DOCKS, CONFLICT]
    )
    a.cannot("NameNotFound").getObjectClassHandle("Dock")
    a.cannot("NameNotFound").getObjectClassHandle("Pier")
    b.joinFederationExecutionWithModules("boat", FEDERATION, [DOCKS])
    c.joinFederationExecutionWithNameAndModules("c", "boat", FEDERATION, [fleet(), DOCKS])
    rti.wording.use((fleet(),), (DOCKS,))
    assert [a.getObjectClassHandle(name) for name in ("Dock", "Buoy")] == ["Dock", "Buoy"]


def test_a_subclass_added_at_joining_reaches_those_who_subscribed_before(rti):
    a, b = rti.join("a"), rti.connect()
    a.subscribeObjectClassAttributes("Buoy", {"Light"})
    bells = module(
        "bells.xml", objects=[object_class("Buoy", object_class("Bell", attribute("Pitch")))], more=""
    )
    b.joinFederationExecutionWithNameAndModules("b", "boat", FEDERATION, [bells])
    rti.wording.use((fleet(),), (bells,))
    b.publishObjectClassAttributes("Bell", {"Light", "Pitch"})
    bell = b.registerObjectInstance("Bell")
    b.updateAttributeValues(bell, {"Light": 1, "Pitch": 440.0})
    a.hears(the.discoverObjectInstance(bell, "Buoy"), the.reflectAttributeValues(bell, {"Light": 1}))


def test_federations_on_one_server_do_not_meet(rti):
    a, stranger = rti.join("a"), rti.connect()
    stranger.createFederationExecution("Other", fleet())
    stranger.joinFederationExecutionWithName("a", "boat", "Other")
    in_step(a, stranger)
    stranger.subscribeObjectClassAttributes("Vessel", VESSEL)
    launch(a)
    a.timeAdvanceRequest(50)
    a.hears(the.timeAdvanceGrant(50))
    stranger.hears_nothing()


@pytest.mark.parametrize(
    "action", ["DELETE_OBJECTS", "DELETE_OBJECTS_THEN_DIVEST", "CANCEL_THEN_DELETE_THEN_DIVEST"]
)
def test_resigning_can_delete(rti, action):
    a, b = rti.join("a", "b")
    vessel = contest(a, b)
    a.resignFederationExecution(action)
    b.hears(the.removeObjectInstance(vessel, b"", "a"))


def test_resigning_must_dispose_of_what_is_owned(rti):
    a, b = rti.join("a", "b")
    vessel = contest(a, b)
    a.cannot("InvalidResignAction").resignFederationExecution(17)
    a.cannot("FederateOwnsAttributes").resignFederationExecution("NO_ACTION")
    a.cannot("FederateOwnsAttributes").resignFederationExecution("CANCEL_PENDING_OWNERSHIP_ACQUISITIONS")
    a.resignFederationExecution("UNCONDITIONALLY_DIVEST_ATTRIBUTES")
    b.hears(the.requestAttributeOwnershipAssumption(vessel, VESSEL | {PRIVILEGE}))


@pytest.mark.parametrize("action", ["NO_ACTION", "UNCONDITIONALLY_DIVEST_ATTRIBUTES"])
def test_the_last_federate_out_takes_its_objects_with_it(rti, action):
    a = rti.join("a")
    a.publishObjectClassAttributes("Vessel", VESSEL)
    a.reserveObjectInstanceName("Argo")
    a.registerObjectInstanceWithName("Vessel", "Argo")
    a.resignFederationExecution(action)
    b = rti.join("b")
    b.reserveObjectInstanceName("Argo")
    b.hears(the.objectInstanceNameReservationSucceeded("Argo"))


def test_a_lost_federate_is_resigned_by_its_directive(rti):
    rti.create(modules=[fleet(resign_action="DeleteObjects")])
    a, b, c = rti.join("a", "b", "c")
    deleted, divested = contest(a, c), launch(b, c)
    assert b.getAutomaticResignDirective() == "DELETE_OBJECTS"
    b.cannot("RTIinternalError", "NO_ACTION").setAutomaticResignDirective(6)
    b.setAutomaticResignDirective("NO_ACTION")
    assert b.getAutomaticResignDirective() == "NO_ACTION"
    rti.lose(a)
    c.hears(the.removeObjectInstance(deleted))
    rti.lose(b)
    c.hears(the.requestAttributeOwnershipAssumption(divested))


def test_losing_a_federate_lets_time_and_synchronization_move_on(rti):
    a, b = rti.join("a", "b")
    in_step(a, b)
    a.registerFederationSynchronizationPoint("go")
    a.synchronizationPointAchieved("go", True)
    a.timeAdvanceRequest(5)
    quiet(a)
    rti.lose(b)
    a.hears(the.federationSynchronized("go", set()), the.timeAdvanceGrant(5))


def test_a_federate_that_the_rti_resigns_is_told_and_may_join_again(rti):
    a, b = rti.join("a", "b")
    vessel = launch(a, b)
    rti.evict(a, "it hogged the lock")
    a.hears(the.federateResigned("it hogged the lock"))
    b.hears(the.removeObjectInstance(vessel))
    a.cannot("FederateNotExecutionMember").queryLogicalTime()
    a.joinFederationExecutionWithName("a", "boat", FEDERATION)


@through("grpc", "fedpro")
def test_federates_are_told_when_the_server_stops(rti):
    a = rti.join("a")
    rti.transport.stop()
    a.hears(the.connectionLost("the server was stopped"))


def test_a_point_waits_for_everyone_including_late_joiners(rti):
    a, b = rti.join("a", "b")
    b.cannot("SynchronizationPointLabelNotAnnounced").synchronizationPointAchieved("go", True)
    a.registerFederationSynchronizationPoint("go", b"tag")
    announced = the.announceSynchronizationPoint("go", b"tag")
    a.hears(the.synchronizationPointRegistrationSucceeded("go"), announced)
    b.registerFederationSynchronizationPoint("go")
    b.hears(
        announced, the.synchronizationPointRegistrationFailed("go", "SYNCHRONIZATION_POINT_LABEL_NOT_UNIQUE")
    )
    a.synchronizationPointAchieved("go", True)
    c = rti.join("c")
    b.synchronizationPointAchieved("go", False)
    c.hears(announced)
    a.hears_nothing()
    c.synchronizationPointAchieved("go", True)
    for each in (a, b, c):
        each.hears(the.federationSynchronized("go", {"b"}))
    b.registerFederationSynchronizationPoint("go")
    a.hears(the.announceSynchronizationPoint("go"))


def test_a_point_with_a_set_concerns_only_its_members(rti):
    a, b, gone = rti.join("a", "b", "gone")
    gone.resignFederationExecution("NO_ACTION")
    a.cannot("InvalidFederateHandle").registerFederationSynchronizationPointWithSet("go", b"", {FORGED})
    a.registerFederationSynchronizationPointWithSet("go", b"", {"b", "gone"})
    a.hears(the.synchronizationPointRegistrationFailed("go", "SYNCHRONIZATION_SET_MEMBER_NOT_JOINED"))
    a.registerFederationSynchronizationPointWithSet("go", b"", {"b"})
    late = rti.join("late")
    a.cannot("SynchronizationPointLabelNotAnnounced").synchronizationPointAchieved("go", True)
    b.synchronizationPointAchieved("go", True)
    b.hears(the.announceSynchronizationPoint("go"), the.federationSynchronized("go"))
    a.hears(the.synchronizationPointRegistrationSucceeded("go"))
    late.hears_nothing()


def test_a_point_can_wait_for_federates_that_have_not_joined(rti):
    a = rti.join("a")
    a.reachSynchronizationPoint("go", 2)
    a.hears(the.announceSynchronizationPoint("go"))
    b = rti.join("b")
    b.reachSynchronizationPoint("go", 2)
    a.hears(the.federationSynchronized("go", set()))
