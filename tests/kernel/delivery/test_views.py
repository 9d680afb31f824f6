"""Stories of federates that have not been told everything, through `rti.standard` on each transport."""

import itertools
from contextlib import ExitStack
from queue import SimpleQueue

import pytest

from rti import exceptions, standard
from rti.kernel.delivery import undelivered
from rti.kernel.delivery.effects import EFFECTS
from rti.wire import messages as pb
from tests.kernel.harness.fleet import PRIVILEGE, fleet
from tests.server.running import PATIENCE, serving

_numbers = itertools.count()
NO_ACTION = standard.ResignAction.NO_ACTION


class Listener:
    """Notes each callback, and does what `on` has for it."""

    def __init__(self):
        self.heard, self.on = SimpleQueue(), {}

    def __getattr__(self, name):
        def hear(*arguments):
            outcome = self.on[name](*arguments) if name in self.on else None
            self.heard.put((name, arguments, outcome))

        return hear


class Federate:
    def __init__(self, stack, address, federation, name, immediate):
        self.listener, self.immediate = Listener(), immediate
        rti = self.rti = stack.enter_context(standard.connect(address, self.listener, immediate=immediate))
        if name == "a":
            rti.create_federation_execution(federation, fleet())
        self.handle = rti.join_federation_execution_with_name(name, name, federation).federate_handle
        self.vessel = rti.get_object_class_handle("Vessel")
        self.privilege, self.position, self.name = (
            rti.get_attribute_handle(self.vessel, each) for each in (PRIVILEGE, "Position", "Name")
        )
        self.signal, self.chat = map(rti.get_interaction_class_handle, ("Signal", "Chat"))
        rti.publish_object_class_attributes(self.vessel, [self.position, self.name])
        rti.subscribe_object_class_attributes(self.vessel, [self.position, self.name])
        for interaction in (self.signal, self.chat):
            rti.publish_interaction_class(interaction)
            rti.subscribe_interaction_class(interaction)

    def __getattr__(self, service):
        return getattr(self.rti, service)

    def until(self, last):
        """Takes callbacks up to that one, and no further. Gives each with its arguments, and what `on` returned."""
        heard = []
        while not heard or heard[-1][0] != last:
            if self.listener.heard.empty() and not self.immediate:
                self.rti.evoke_callback(PATIENCE)
            heard.append(self.listener.heard.get(timeout=PATIENCE))
        return heard

    def names_until(self, last):
        return [name for name, _, _ in self.until(last)]

    def in_step(self):
        self.enable_time_regulation(1.0)
        self.enable_time_constrained()
        self.until("time_constrained_enabled")

    def save(self):
        self.federate_save_begun()
        self.federate_save_complete()


@pytest.fixture(scope="module")
def server():
    with serving() as running:
        yield running


def _joining(address):
    federation, names = f"Fleet {next(_numbers)}", iter("abc")
    with ExitStack() as stack:

        def join(immediate=False):
            return Federate(stack, address, federation, next(names), immediate)

        join.federation = federation
        yield join


@pytest.fixture(params=["memory", "grpc", "fedpro", "lockstep"])
def anywhere(request, server):
    addresses = {"memory": "memory://views", "grpc": server.grpc}
    yield from _joining(addresses.get(request.param, f"{request.param}://{server.fedpro}"))


@pytest.fixture
def join():
    yield from _joining("memory://views")


def test_the_table_has_every_standard_callback():
    assert list(EFFECTS) == [each.name for each in pb.CallbackRequest.DESCRIPTOR.fields if each.number < 1000]


@pytest.mark.parametrize("immediate", [False, True])
def test_time_moves_with_the_grant_and_not_before(anywhere, immediate):
    a, b = anywhere(), anywhere(immediate)
    a.in_step()
    b.in_step()
    b.listener.on = {
        "receive_interaction_with_time": lambda *_: (b.query_logical_time(), b.query_lits()),
        "time_advance_grant": lambda time: (b.query_logical_time(), b.time_advance_request(time + 10)),
    }
    for time in (5.0, 7.0):
        a.send_interaction_with_time(a.signal, {}, b"", time)
    a.time_advance_request(10.0)
    b.disable_callbacks()
    b.time_advance_request(10.0)
    a.until("time_advance_grant")
    b.evoke_callback()
    assert (b.query_logical_time(), b.query_lits()) == (0, 5)
    with pytest.raises(exceptions.InTimeAdvancingState, match="until timeAdvanceGrant has been delivered"):
        b.time_advance_request(11.0)
    b.enable_callbacks()
    assert [outcome for _, _, outcome in b.until("time_advance_grant")] == [(0, 7), (0, 11), (10, None)]


def test_a_request_that_a_message_ends_early_binds_until_its_grant(join):
    a, b = join(), join()
    a.in_step()
    b.in_step()
    early = b.send_interaction_with_time(b.signal, {}, b"", 8.0)
    a.send_interaction_with_time(a.signal, {}, b"", 5.0)
    a.time_advance_request(5.0)
    b.next_message_request(10.0)
    with pytest.raises(exceptions.InvalidLogicalTime):
        b.send_interaction_with_time(b.signal, {}, b"", 7.0)
    with pytest.raises(exceptions.MessageCanNoLongerBeRetracted):
        b.retract(early)
    b.until("time_advance_grant")
    b.send_interaction_with_time(b.signal, {}, b"", 7.0)
    b.retract(early)


def test_a_call_ahead_of_the_notice_is_part_of_the_save_and_of_every_restore(anywhere):
    a, b = anywhere(), anywhere()
    a.request_federation_save("one")
    a.until("initiate_federate_save")
    a.save()
    ship = b.register_object_instance(b.vessel)
    b.update_attribute_values(ship, {b.name: b"Argo"})
    b.until("initiate_federate_save")
    with pytest.raises(exceptions.SaveInProgress):
        b.update_attribute_values(ship, {b.name: b"Late"})
    b.save()
    told = ["discover_object_instance", "reflect_attribute_values"]
    assert a.names_until(told[-1]) == ["federation_saved", *told]
    with pytest.raises(exceptions.SaveInProgress):
        b.update_attribute_values(ship, {b.name: b"Late"})
    b.until("federation_saved")
    for _ in range(2):
        a.request_federation_restore("one")
        a.until("initiate_federate_restore")
        b.send_interaction(b.chat, {})  # It belongs to the course of events that the restore abandons.
        b.until("initiate_federate_restore")
        a.federate_restore_complete()
        b.federate_restore_complete()
        assert a.names_until("federation_restored") == ["federation_restored"]
        with pytest.raises(exceptions.ObjectInstanceNotKnown):
            a.get_object_instance_name(ship)
        assert a.names_until(told[-1]) == told
        b.until("federation_restored")


def test_two_federates_that_ask_for_a_save_at_once_both_get_it(join):
    a, b = join(), join()
    for labels in (["same"], ["first", "second"]):
        a.request_federation_save(labels[0])
        b.request_federation_save(labels[-1])
        for label in labels:
            for federate in (a, b):
                assert federate.until("initiate_federate_save")[-1][1] == (label,)
                federate.save()
            for federate in (a, b):
                federate.until("federation_saved")
        assert not a.evoke_callback()
        assert a.listener.heard.empty()


def test_an_update_of_an_object_whose_removal_is_on_its_way_reaches_those_who_know_it_still(join):
    a, b, c = join(), join(), join()
    ship = a.register_object_instance(a.vessel)
    a.unconditional_attribute_ownership_divestiture(ship, [a.name])
    b.until("discover_object_instance")
    b.attribute_ownership_acquisition(ship, [b.name])
    b.until("attribute_ownership_acquisition_notification")
    a.change_attribute_order_type(ship, [a.privilege], standard.OrderType.TIMESTAMP)
    a.in_step()
    c.enable_time_constrained()
    c.enable_asynchronous_delivery()
    name = a.get_object_instance_name(ship)
    a.delete_object_instance_with_time(ship, b"", 5.0)
    b.update_attribute_values(ship, {b.name: b"Argo"})
    b.query_attribute_ownership(ship, [b.name])
    assert b.get_object_instance_handle(name) == ship
    assert c.until("reflect_attribute_values")[-1][1][1] == {b.name: b"Argo"}
    b.until("remove_object_instance_with_time")
    assert not b.evoke_callback()
    assert b.listener.heard.empty()
    with pytest.raises(exceptions.ObjectInstanceNotKnown):
        b.update_attribute_values(ship, {b.name: b"Argo"})


def test_a_retracted_deletion_is_a_removal_and_then_a_discovery(join):
    a, b = join(), join()
    ship = a.register_object_instance(a.vessel)
    b.until("discover_object_instance")
    a.change_attribute_order_type(ship, [a.privilege], standard.OrderType.TIMESTAMP)
    a.in_step()
    a.retract(a.delete_object_instance_with_time(ship, b"", 5.0))
    name = b.get_object_instance_name(ship)
    b.until("remove_object_instance_with_time")
    with pytest.raises(exceptions.ObjectInstanceNotKnown):
        b.get_object_instance_handle(name)
    b.until("discover_object_instance")
    assert b.get_object_instance_handle(name) == ship
    a.update_attribute_values(ship, {a.name: b"Argo"})
    b.until("reflect_attribute_values")


def test_resigning_deletes_no_object_whose_privilege_the_federate_has_not_heard_of(join):
    a, b = join(), join()
    ship = a.register_object_instance(a.vessel)
    a.unconditional_attribute_ownership_divestiture(ship, [a.privilege])
    b.until("discover_object_instance")
    b.attribute_ownership_acquisition(ship, [b.privilege])
    with pytest.raises(exceptions.OwnershipAcquisitionPending):
        b.resign_federation_execution(standard.ResignAction.DELETE_OBJECTS_THEN_DIVEST)
    b.resign_federation_execution(standard.ResignAction.CANCEL_THEN_DELETE_THEN_DIVEST)
    a.query_attribute_ownership(ship, [a.privilege])
    assert "remove_object_instance" not in a.names_until("attribute_is_not_owned")


def test_an_attribute_travels_as_it_did_until_the_change_is_confirmed(join):
    a, b = join(), join()
    ship = a.register_object_instance(a.vessel)
    reliable, best_effort = map(a.get_transportation_type_handle, ("HLAreliable", "HLAbestEffort"))
    a.request_attribute_transportation_type_change(ship, [a.name], best_effort)
    with pytest.raises(exceptions.AttributeAlreadyBeingChanged):
        a.request_attribute_transportation_type_change(ship, [a.name], reliable)
    a.update_attribute_values(ship, {a.name: b"Argo"})
    a.until("confirm_attribute_transportation_type_change")
    a.update_attribute_values(ship, {a.name: b"Argo"})
    assert [b.until("reflect_attribute_values")[-1][1][3] for _ in range(2)] == [reliable, best_effort]


def test_a_federate_that_the_rti_resigns_is_joined_until_it_hears_so(server):
    for join in _joining(server.grpc):
        a, b = join(), join()
        ship = b.register_object_instance(b.vessel)
        server.run(
            lambda manager, name=join.federation, handle=b.handle: manager.evict(
                manager.session_of(manager.kernel.federations[name].federates[handle]), "it was too slow"
            )
        )
        b.update_attribute_values(ship, {b.name: b"Argo"})
        assert b.get_object_class_handle("Vessel") == b.vessel
        with pytest.raises(exceptions.FederateAlreadyExecutionMember):
            b.join_federation_execution("b", join.federation)
        with pytest.raises(exceptions.FederateNotExecutionMember, match="it was too slow"):
            b.register_object_instance(b.vessel)
        b.until("federate_resigned")
        with pytest.raises(exceptions.FederateNotExecutionMember):
            b.send_interaction(b.chat, {})
        assert a.names_until("remove_object_instance") == [
            "discover_object_instance",
            "remove_object_instance",
        ]


def test_only_so_many_notices_are_kept_for_a_federate_that_never_evokes(join, monkeypatch):
    monkeypatch.setattr(undelivered, "MOST_NOTICES", 10)
    a, b = join(), join()
    ships = [a.register_object_instance(a.vessel) for _ in range(12)]
    b.get_object_instance_name(ships[0])
    with pytest.raises(exceptions.ObjectInstanceNotKnown):
        b.get_object_instance_name(ships[-1])


def test_an_immediate_callback_may_wait_for_a_thread_that_is_calling(join, caplog):
    a, b = join(), join(immediate=True)
    entered, answered = SimpleQueue(), SimpleQueue()
    b.listener.on = {
        "discover_object_instance": lambda *_: 1 / 0,
        "receive_interaction": lambda *_: entered.put(None) or answered.get(timeout=PATIENCE),
    }
    a.register_object_instance(a.vessel)
    a.send_interaction(a.chat, {})
    entered.get(timeout=PATIENCE)
    answered.put(b.resign_federation_execution(NO_ACTION) or "resigned")
    assert b.until("receive_interaction")[-1][2] == "resigned"
    assert "ZeroDivisionError" in caplog.text
