"""Adjustments, and services on another federate's behalf."""

from tests.kernel.harness.fleet import VESSEL
from tests.kernel.harness.manager import Manager, management_class
from tests.kernel.harness.scenes import complete_save, contest, launch, link, quiet, regulate
from tests.kernel.harness.stage import FEDERATION, FORGED, the


def manager(rti):
    boss = Manager(rti.join("boss"))
    boss.listen("reportMOMexception")
    return boss


def complaint(boss):
    ((_, values),) = boss.reports()
    return values["service"].rpartition(".HLA")[2], values["parameterError"], values["exception"]


def send_encoded(federate, name, /, **parameters):
    interaction = management_class(name)
    federate.publishInteractionClass(interaction)
    handle = federate.rti.wording.handle
    federate.sendInteraction(
        interaction, {handle("ParameterHandle", f"HLA{key}"): data for key, data in parameters.items()}
    )


def test_a_federates_switches_are_set_all_or_none(rti):
    boss, a = manager(rti), rti.join("a")
    link(a, boss.federate)
    boss.send("setSwitches", a, interactionRelevanceAdvisory="Enabled", automaticResignAction="NoAction")
    a.hears(the.turnInteractionsOn("Signal"))
    assert a.getAutomaticResignDirective() == "NO_ACTION"
    Manager(a).listen("reportServiceInvocation")
    boss.send("setSwitches", a, interactionRelevanceAdvisory="Disabled", serviceReporting="Enabled")
    assert complaint(boss)[:2] == ("setSwitches", False) and a.getInteractionRelevanceAdvisorySwitch()


def test_ownership_is_moved_without_telling_either_federate(rti):
    boss, (a, b, c) = manager(rti), rti.join("a", "b", "c")
    c.subscribeObjectClassAttributes("Vessel", VESSEL)
    vessel = contest(a, b)
    name = {"objectInstance": vessel, "attribute": boss.attributes("Name")[0]}
    boss.send("modifyAttributeState", c, **name, attributeState="Owned")
    assert complaint(boss)[2].startswith("ObjectClassNotPublished")
    boss.send("modifyAttributeState", b, **name, attributeState="Owned")
    assert [each.isAttributeOwnedByFederate(vessel, "Name") for each in (a, b)] == [False, True]
    boss.send("modifyAttributeState", b, **name, attributeState="Unowned")
    assert not b.isAttributeOwnedByFederate(vessel, "Name")
    b.hears_nothing()


def test_a_command_that_fails_is_reported_with_its_cause(rti):
    boss, a = manager(rti), rti.join("a")
    boss.send("timeAdvanceRequest", a)
    assert complaint(boss) == ("timeAdvanceRequest", True, "the parameter 'HLAtimeStamp' is missing")
    boss.send("timeAdvanceRequest", a, federate=FORGED, timeStamp=boss.time(1))
    assert complaint(boss)[:2] == ("timeAdvanceRequest", True)
    send_encoded(boss.federate, "setTiming", federate=a.handle, reportPeriod=b"\x01")
    assert complaint(boss)[:2] == ("setTiming", True)
    send_encoded(
        boss.federate, "resignFederationExecution", federate=a.handle, resignAction=bytes([0, 0, 0, 77])
    )
    assert complaint(boss)[:2] == ("resignFederationExecution", True)
    boss.send("disableTimeRegulation", a)
    name, parameter_error, text = complaint(boss)
    assert (name, parameter_error) == ("disableTimeRegulation", False) and text.startswith(
        "TimeRegulationIsNotEnabled"
    )


def test_handles_and_times_may_come_without_their_arrays(rti):
    boss, a = manager(rti), rti.join("a")
    send_encoded(boss.federate, "timeAdvanceRequest", federate=a.handle, timeStamp=boss.time(4))
    a.hears(the.timeAdvanceGrant(4))


def test_a_federate_is_synchronized_and_resigned(rti):
    boss, a = manager(rti), rti.join("a")
    vessel = launch(a, boss.federate)
    boss.federate.reachSynchronizationPoint("go")
    boss.send("synchronizationPointAchieved", a, label="go")
    boss.send("resignFederationExecution", a, resignAction="DeleteObjectInstances")
    passed = the.announceSynchronizationPoint(), the.federationSynchronized("go", set())
    boss.federate.hears(*passed, the.removeObjectInstance(vessel))
    assert "'boss'" in a.hears(*passed, the.federateResigned())[-1]["reasonForResignDescription"]
    a.cannot("FederateNotExecutionMember").queryLogicalTime()


def test_a_federate_is_taken_through_a_save_and_a_restore(rti):
    boss, a = manager(rti), rti.join("a")
    boss.allow(
        "federateSaveBegun", "federateSaveComplete", "federateRestoreComplete", "resignFederationExecution"
    )
    for succeeds, outcome in ((False, the.federationNotSaved()), (True, the.federationSaved())):
        a.requestFederationSave("noon")
        complete_save(boss.federate)
        boss.send("federateSaveBegun", a, published=True)
        boss.send("federateSaveComplete", a, published=True, successIndicator=succeeds)
        a.hears(the.initiateFederateSave(), outcome)
    for succeeds, outcome in ((False, the.federationNotRestored()), (True, the.federationRestored())):
        a.requestFederationRestore("noon")
        quiet(a)
        boss.federate.federateRestoreComplete()
        boss.send("federateRestoreComplete", a, published=True, successIndicator=succeeds)
        a.hears(outcome)
    a.requestFederationSave("stuck")
    boss.send("resignFederationExecution", a, published=True, resignAction="NoAction")
    a.hears(the.initiateFederateSave(), the.federateResigned())


def test_a_federates_object_declarations_are_changed(rti):
    boss, a = manager(rti), rti.join("a")
    name = {"objectClass": boss.object_class("Vessel"), "attributeList": boss.attributes("Name")}
    boss.federate.setAttributeRelevanceAdvisorySwitch(True)
    vessel = launch(boss.federate)
    boss.send("subscribeObjectClassAttributes", a, **name, active=False)
    a.hears(the.discoverObjectInstance(vessel))
    boss.federate.hears_nothing()
    boss.send("subscribeObjectClassAttributes", a, **name, active=True)
    boss.send("unsubscribeObjectClassAttributes", a, **name)
    boss.federate.hears(the.turnUpdatesOnForObjectInstance(), the.turnUpdatesOffForObjectInstance())
    boss.send("localDeleteObjectInstance", a, objectInstance=vessel)
    a.cannot("ObjectInstanceNotKnown").getObjectInstanceName(vessel)
    boss.send("publishObjectClassAttributes", a, **name)
    a.registerObjectInstance("Vessel")
    boss.send("unpublishObjectClassAttributes", a, **name)
    a.cannot("ObjectClassNotPublished").registerObjectInstance("Vessel")


def test_a_federates_interaction_declarations_are_changed(rti):
    boss, (a, b) = manager(rti), rti.join("a", "b")
    vessel = launch(b, a)
    regulate(a)
    chat = {"interactionClass": boss.interaction_class("Chat")}
    halt = {
        "objectClass": boss.object_class("Vessel"),
        "interactionClassList": [boss.interaction_class("Halt")],
    }
    boss.send("publishInteractionClass", a, **chat)
    boss.send("changeInteractionOrderType", a, **chat, sendOrder="TimeStamp")
    boss.send(
        "requestInteractionTransportationTypeChange",
        a,
        **chat,
        transportation=boss.transportation("HLAbestEffort"),
    )
    boss.send("publishObjectClassDirectedInteractions", a, **halt)
    for verb, more in (("subscribe", {"active": True}), ("unsubscribe", {})):
        boss.send(f"{verb}InteractionClass", b, **chat, **more)
        boss.send(f"{verb}ObjectClassDirectedInteractions", b, **halt)
        a.sendInteractionWithTime("Chat", time=5)
        a.sendDirectedInteraction("Halt", vessel)
    b.hears(
        the.receiveInteractionWithTime("Chat", transportationType="HLAbestEffort", sentOrderType="TIMESTAMP"),
        the.receiveDirectedInteraction("Halt"),
    )
    boss.send("unpublishInteractionClass", a, **chat)
    boss.send("unpublishObjectClassDirectedInteractions", a, **halt)
    a.cannot("InteractionClassNotPublished").sendInteraction("Chat")
    a.cannot("InteractionClassNotPublished").sendDirectedInteraction("Halt", vessel)


def test_a_federates_objects_are_changed_divested_and_deleted(rti):
    boss, (a, b) = manager(rti), rti.join("a", "b")
    first, second = launch(a, b), launch(a, b)
    regulate(a)
    name = {"objectInstance": first, "attributeList": boss.attributes("Name")}
    boss.send("changeAttributeOrderType", a, **name, sendOrder="TimeStamp")
    boss.send(
        "requestAttributeTransportationTypeChange",
        a,
        **name,
        transportation=boss.transportation("HLAbestEffort"),
    )
    a.updateAttributeValuesWithTime(first, {"Name": 1}, time=5)
    boss.send("unconditionalAttributeOwnershipDivestiture", a, **name)
    assert not a.isAttributeOwnedByFederate(first, "Name")
    boss.send("deleteObjectInstance", a, objectInstance=first, tag=b"tag")
    boss.send("deleteObjectInstance", a, objectInstance=second, tag=b"", timeStamp=boss.time(6))
    b.hears(
        the.reflectAttributeValuesWithTime(transportationType="HLAbestEffort", sentOrderType="TIMESTAMP"),
        the.removeObjectInstance(first, b"tag", "a"),
        the.removeObjectInstanceWithTime(second, time=6),
    )


def test_a_federates_time_is_managed(rti):
    boss, a = manager(rti), rti.join("a")
    boss.send("enableTimeRegulation", a, lookahead=boss.time(1))
    boss.send("enableTimeConstrained", a)
    boss.send("modifyLookahead", a, lookahead=boss.time(2))
    boss.send("enableAsynchronousDelivery", a)
    a.cannot("AsynchronousDeliveryAlreadyEnabled").enableAsynchronousDelivery()
    requests = (
        "timeAdvanceRequest",
        "timeAdvanceRequestAvailable",
        "nextMessageRequest",
        "nextMessageRequestAvailable",
    )
    for time, name in enumerate((*requests, "flushQueueRequest")):
        boss.send(name, a, timeStamp=boss.time(time))
    grants = map(the.timeAdvanceGrant, range(4))
    a.hears(the.timeRegulationEnabled(), the.timeConstrainedEnabled(), *grants, the.flushQueueGrant(4))
    assert boss.federate.queryGALT() == 6
    for name in ("TimeRegulation", "TimeConstrained", "AsynchronousDelivery"):
        boss.send(f"disable{name}", a)
    a.enableTimeRegulation(1), a.enableTimeConstrained(), a.enableAsynchronousDelivery()
    assert boss.reports() == []


def test_an_evolved_federate_is_understood_and_answered_in_its_own_encodings(rti):
    def text(value):
        return len(value).to_bytes(4) + value.encode("utf-16-be")

    a, b = rti.join("a", "b")
    old = rti.open()
    old.connectWithConfiguration(("", "", "API.version=IEEE 1516-2010"))
    old.joinFederationExecutionWithName("old", "boat", FEDERATION)
    vessel, boss = contest(a, b), Manager(old)
    link(a, b, interaction="Chat")
    regulate(a)
    chat = {"federate": a.handle, "interactionClass": boss.interaction_class("Chat")}
    send_encoded(old, "changeInteractionOrderType", **chat, sendOrder=(1).to_bytes(4))
    send_encoded(
        old, "requestInteractionTransportationTypeChange", **chat, transportation=text("HLAbestEffort")
    )
    a.sendInteractionWithTime("Chat", time=5)
    b.hears(the.receiveInteractionWithTime(transportationType="HLAbestEffort", sentOrderType="TIMESTAMP"))
    boss.listen("reportUpdatesSent", "reportServiceInvocation")
    boss.send("requestUpdatesSent", a)
    b.setServiceReportingSwitch(True)
    answers = b"".join(callback.SerializeToString() for callback in rti.transport.take(old.link))
    assert text("HLAreliable") in answers and (1).to_bytes(4) + text("true") in answers
    send_encoded(old, "resignFederationExecution", federate=a.handle, resignAction=(1).to_bytes(4))
    b.hears(the.requestAttributeOwnershipAssumption(vessel))
