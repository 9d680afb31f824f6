"""A call raises only what the standard lists for it, whatever it is given, and a refused call changes nothing."""

import contextlib

import pytest

from rti.wire import messages as pb
from tests.kernel.harness.fleet import VESSEL
from tests.kernel.harness.rogue import NO_TIMES, Rogues
from tests.kernel.harness.scenes import launch, link, region, regulate, save
from tests.kernel.harness.stage import Rti
from tests.kernel.harness.tables import CALLS, listed_exceptions, unlisted
from tests.kernel.harness.transports import TRANSPORTS

SEEDS = range(6)


@pytest.fixture
def rti(tmp_path):
    return Rti("kernel", tmp_path)


def service_of(request):
    return request.WhichOneof("callRequest").removesuffix("Request")


@pytest.mark.parametrize("seed", SEEDS)
def test_a_refused_call_changes_nothing_and_tells_nobody(rti, seed):
    rogues, checked = Rogues(rti, seed), 0
    for federate, request in rogues.calls(rounds=1):
        for each in rogues.federates:
            rti.transport.take(each.link)
        before = rti.state()
        if rogues.make(federate, request) and before is not True:
            assert rti.state() == before, request
            assert not any(rti.transport.take(each.link) for each in rogues.federates), request
            checked += 1
    assert checked > 30


def test_random_calls_raise_only_the_listed_exceptions(tmp_path, shared):
    outcomes = set()
    for seed in range(20):
        rogues = Rogues(Rti("kernel", tmp_path), seed)
        outcomes |= {
            (service_of(request), rogues.make(each, request)) for each, request in rogues.calls(rounds=3)
        }
    refusals = {outcome for outcome in outcomes if outcome[1]}
    assert unlisted(refusals, shared) == set()
    # The calls must get past the common checks, or they would prove little.
    assert len(outcomes - refusals) > 160 and len({name for _, name in refusals}) > 55


@pytest.mark.parametrize("seed", SEEDS[:3])
def test_random_management_interactions_cause_no_fault(rti, seed):
    rogues, complaints = Rogues(rti, seed, managing=True), 0
    complaint = rti.wording.handle("InteractionClassHandle", "HLAreportMOMexception")
    for federate, request in rogues.calls(rounds=1):
        rogues.make(federate, request)
        complaints += sum(
            each.receiveInteraction.interactionClass.data == complaint
            for each in rti.transport.take(federate.link)
        )
    assert complaints > 5


def test_every_transport_answers_random_calls_alike(tmp_path):
    transcripts = []
    for transport in TRANSPORTS:
        rti = Rti(transport, tmp_path / transport)
        with contextlib.closing(rti.transport):
            rogues = Rogues(rti, seed=1)
            answers = [
                (service_of(request), rogues.make(each, request)) for each, request in rogues.calls(rounds=2)
            ]
            transcripts.append([answers, *(rti.transport.take(each.link) for each in rogues.federates)])
    assert transcripts[0] == transcripts[1] == transcripts[2]


def saving(rti):
    a = rti.join("a")
    a.requestFederationSave("noon")
    return a


def restoring(rti):
    a = rti.join("a")
    save("noon", a)
    a.requestFederationRestore("noon")
    return a


@pytest.mark.parametrize(
    ("exception", "prepare"),
    [
        ("NotConnected", Rti.open),
        ("FederateNotExecutionMember", Rti.connect),
        ("SaveInProgress", saving),
        ("RestoreInProgress", restoring),
    ],
)
def test_a_common_precondition_holds_for_exactly_the_calls_that_list_it(rti, shared, exception, prepare):
    federate, raising = prepare(rti), set()
    for service in CALLS:
        caller = rti.connect() if service.startswith("join") and federate.handle else federate
        request = pb.CallRequest(
            **{f"{service}Request": {"federationName": "Fleet"} if "join" in service else {}}
        )
        response = rti.transport.call(caller.link, request)
        if response.exceptionData.exceptionName == exception:
            raising.add(service)
        elif not service.startswith(("get", "normalize")):
            rti.restart()
            federate = prepare(rti)
    assert raising == {
        service for service, listed in listed_exceptions(shared).items() if exception in listed
    }


@pytest.mark.parametrize("kind", ["HLAfloat64Time", "HLAinteger64Time"])
def test_what_is_no_time_is_refused_wherever_a_time_is_taken(rti, kind):
    rti.create(time=kind)
    a, b = rti.join("a", "b")
    vessel, here = launch(a, b), {region(a, X=(0, 1))}
    link(a, b)
    a.publishObjectClassDirectedInteractions("Vessel", {"Order"})
    regulate(a)
    invalid = NO_TIMES[:4] if kind == "HLAfloat64Time" else [(-1).to_bytes(8, signed=True)]
    for time in (*invalid, b"", bytes(7), bytes(9)):
        refused = a.cannot("InvalidLogicalTime")
        for advance in ("timeAdvanceRequest", "nextMessageRequest"):
            getattr(refused, advance)(time)
            getattr(refused, f"{advance}Available")(time)
        refused.flushQueueRequest(time)
        refused.requestFederationSaveWithTime("noon", time)
        refused.updateAttributeValuesWithTime(vessel, dict.fromkeys(sorted(VESSEL), 1), time=time)
        refused.updateBlock(vessel, [("Name", 1, b"x")], optionalTime=time)
        refused.sendInteractionWithTime("Signal", time=time)
        refused.sendInteractionWithRegionsAndTime("Signal", regions=here, time=time)
        refused.sendDirectedInteractionWithTime("Order", vessel, time=time)
        refused.deleteObjectInstanceWithTime(vessel, time=time)
        a.cannot("InvalidLookahead").modifyLookahead(time)
        b.cannot("InvalidLookahead").enableTimeRegulation(time)
    b.hears_nothing()
