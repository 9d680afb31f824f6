"""Declaring, sending and receiving, by names and Python values."""

import pytest

import rti
from rti import exceptions
from tests.client.harbour import FOM, expect, only, settle, ship_and_watcher, step


def test_values_arrive_decoded_in_time_order(join):
    owner, watcher, ship, seen = ship_and_watcher(join, lookahead=1.0)
    owner.publish("Signal")
    watcher.subscribe("Signal")
    values = {"Speed": 4.5, "Place": {"Berth": 2, "East": -1.0}, "Cargo": b"\0tea"}
    ship.update(values, time=3, tag=b"log")
    owner.send("Signal", {"Text": "ahoy ⚓"}, time=2)

    signal, reflection = step(3, owner, watcher)[1]
    assert (signal.name, signal.time, dict(signal.values)) == ("Signal", 2, {"Text": "ahoy ⚓"})
    assert signal.is_a("HLAinteractionRoot") and not signal.is_a("Gossip")
    assert (reflection.object, reflection.time, reflection.values) == (seen, 3, values)
    assert (reflection.sender, reflection.tag, reflection.order) == ("owner", b"log", "TimeStamp")
    assert reflection.values.raw("Cargo") == b"\0\0\0\4\0tea"
    assert "Crew" not in reflection.values and reflection.values.get("Crew") is None
    assert "ada" in repr(reflection) and "4.5" in repr(reflection)


def test_a_subclass_is_known_at_the_subscribed_class(join_here):
    owner, watcher = join_here("owner"), join_here("watcher")
    owner.publish("Tug")
    watcher.subscribe("Ship", "Speed")
    tug = owner.register("Tug")
    tug.update({"Speed": 1, "Crew": 3})
    discovery, reflection = watcher.poll()
    assert tug.is_a("Ship") and not discovery.object.is_a("Tug")
    assert watcher.objects == {tug.name: discovery.object}
    assert (reflection.values, reflection.time) == ({"Speed": 1.0}, None)


def test_what_can_be_known_locally_is_raised_at_once(join_here):
    fed = join_here("skipper", lookahead=1.0)
    with pytest.raises(exceptions.NameNotFound, match="did you mean 'Signal'"):
        fed.publish("Signl")
    with pytest.raises(exceptions.InteractionClassNotPublished, match="publish Signal"):
        fed.send("Signal")
    with pytest.raises(exceptions.ObjectClassNotPublished):
        fed.register("Ship")
    fed.publish("Ship", ["Speed", "Place", "Flag"])
    ship = fed.register("Ship")
    for values, options, refusal, words in [
        ({"Sped": 1}, {}, exceptions.AttributeNotDefined, "did you mean 'Speed'"),
        ({"Crew": 1}, {}, exceptions.AttributeNotOwned, "does not own Crew"),
        ({"Place": {"Berth": 1, "East": "far"}}, {}, exceptions.CouldNotEncode, "Ship.Place.*East"),
        ([1], {}, TypeError, "in a dict"),
        ({"Speed": 1}, {"tag": "text"}, TypeError, "a tag is bytes"),
        ({"Speed": 1}, {"time": 0.5}, exceptions.InvalidLogicalTime, "earlier than 1.0"),
        ({"Speed": 1}, {"time": float("nan")}, exceptions.InvalidLogicalTime, "nan"),
        ({"Speed": 1}, {"time": "3"}, exceptions.InvalidLogicalTime, "not a number"),
    ]:
        with pytest.raises(refusal, match=words):
            ship.update(values, **options)
    ship.delete()
    with pytest.raises(exceptions.ObjectInstanceNotKnown):
        ship.update({"Speed": 1})
    fed.drain()


def test_each_failed_queued_call_is_raised_by_name_and_the_rest_take_effect(join):
    owner, watcher, ship, _ = ship_and_watcher(join)
    ship.cancel_divestiture("Speed")
    ship.update({"Speed": 2})
    ship.confirm_divestiture("Crew")
    for service in ("cancelNegotiatedAttributeOwnershipDivestiture", "confirmDivestiture"):
        with pytest.raises(exceptions.AttributeDivestitureWasNotRequested, match=f"queued call {service} "):
            owner.drain()
    assert "Crew" in ship.owned
    assert expect(watcher, rti.Reflect).values == {"Speed": 2}


def test_failures_still_unseen_are_raised_on_leaving(join):
    with pytest.raises(exceptions.AttributeDivestitureWasNotRequested) as raised, join("owner") as owner:
        owner.publish("Ship")
        ship = owner.register("Ship")
        ship.cancel_divestiture("Speed")
        ship.confirm_divestiture("Speed")
    assert "confirmDivestiture" in raised.value.__notes__[0]
    assert join("owner").members() == {"owner": "owner"}


def test_a_send_leaves_without_a_further_call(join):
    _, watcher, ship, _ = ship_and_watcher(join)
    for speed in (1, 2):
        ship.update({"Speed": speed})
        assert expect(watcher, rti.Reflect).values == {"Speed": speed}


@pytest.mark.parametrize(("letters", "count", "most"), [(1, 10_000, 4097), (2**21, 40, 17)])
def test_a_federate_that_only_sends_keeps_no_backlog(join_here, letters, count, most):
    fed = join_here("chatter")
    fed.publish("Gossip")
    for _ in range(count):
        fed.send("Gossip", {"Text": "a" * letters})
    assert len(fed._member.call_queue.unanswered) <= most


def test_one_poll_takes_everything_that_has_arrived(server):
    with (
        rti.join("Harbour", "one", fom=FOM, address=server.grpc) as one,
        rti.join("Harbour", "two", fom=FOM, address=server.grpc) as two,
    ):
        one.publish("Gossip")
        two.subscribe("Gossip")
        for _ in range(5):
            one.send("Gossip")
            one.drain()
        while len(two._driver._transport.arrivals) < 5:
            one.members()
        assert len(two.poll()) == 5


def test_a_name_is_free_again_once_its_object_is_deleted(join):
    owner, watcher, ship, seen = ship_and_watcher(join)
    third = join("third")
    third.publish("Ship")
    with pytest.raises(exceptions.ObjectInstanceNameInUse, match="'ada'"):
        third.register_many("Ship", ["bea", "ada"])
    assert owner.register("Ship", "bea").name == "bea"
    ship.delete(tag=b"sunk")
    removal = expect(watcher, rti.Remove)
    assert (removal.object, removal.tag, seen.deleted) == (seen, b"sunk", True)
    owner.drain()
    assert third.register("Ship", "ada").name == "ada"


def test_requests_for_values_and_forgetting(join_here):
    owner, watcher, ship, seen = ship_and_watcher(join_here)
    owner.poll()
    seen.request_update(["Speed"], b"now")
    watcher.request_update("Ship", "Crew")
    assert owner.poll() == [
        rti.ProvideUpdate(ship, {"Speed"}, b"now"),
        rti.ProvideUpdate(ship, {"Crew"}, b""),
    ]
    seen.forget()
    ship.update({"Speed": 1})
    discovery, reflection = watcher.poll()
    assert seen.deleted and reflection.object is discovery.object is watcher.objects["ada"]


def test_withdrawing_declarations(join_here):
    owner, watcher, ship, _ = ship_and_watcher(join_here)
    watcher.unsubscribe("Ship", ["Crew"])
    ship.update({"Speed": 1, "Crew": 2})
    assert expect(watcher, rti.Reflect).values == {"Speed": 1}
    owner.unpublish("Ship", "Speed")
    assert "Speed" not in ship.owned and "Crew" in ship.owned
    owner.unpublish("Ship")
    assert not ship.owned


def test_a_directed_interaction_reaches_the_objects_owner(join):
    owner, watcher, ship, seen = ship_and_watcher(join)
    watcher.publish_directed("Ship")
    owner.subscribe_directed("Ship", "Order")
    watcher.send("Order", {"Text": "heave to"}, to=seen)
    order = expect(owner, rti.Interaction)
    assert (order.target, order.values["Text"], order.sender) == (ship, "heave to", "watcher")
    owner.unsubscribe_directed("Ship")
    watcher.send("Order", to=seen)
    assert not only(rti.Interaction, settle(watcher, owner))
    watcher.unpublish_directed("Ship")
    watcher.send("Order", to=seen)
    with pytest.raises(exceptions.InteractionClassNotPublished):
        watcher.drain()


def test_advisories_follow_active_subscriptions_and_their_rates(join_here):
    owner, watcher = join_here("owner"), join_here("watcher")
    for switch in ("object_class_relevance_advisory", "attribute_relevance_advisory"):
        owner.set_switch(switch, True)
        assert owner.get_switch(switch)
    with pytest.raises(exceptions.NameNotFound, match="did you mean 'auto_provide'"):
        owner.get_switch("autoprovide")
    owner.publish("Ship")
    ship = owner.register("Ship", "ada")
    watcher.subscribe("Ship", "Speed", passive=True)
    assert owner.poll() == []
    watcher.subscribe("Ship", "Speed", rate="Slow")
    assert set(owner.poll()) == {
        rti.ClassWanted("HLAobjectRoot.Ship", True),
        rti.UpdatesWanted(ship, frozenset({"Speed"}), b"", True, "Slow"),
    }
    assert watcher.update_rate(expect(watcher, rti.Discover).object, "Speed") == 0.001
    watcher.unsubscribe("Ship")
    assert [event.wanted for event in owner.poll()] == [False, False]


def test_order_and_transportation_can_be_changed(join_here):
    owner, watcher, ship, seen = ship_and_watcher(join_here, lookahead=1.0)
    watcher.set_asynchronous_delivery(True)
    owner.set_order(ship, "Receive", "Speed")
    owner.set_transportation(ship, "HLAbestEffort", "Speed")
    assert expect(owner, rti.TransportationReport).transportation == "HLAbestEffort"
    ship.update({"Speed": 1}, time=50)
    reflection = expect(watcher, rti.Reflect)
    assert (reflection.order, reflection.transportation, reflection.time) == ("Receive", "HLAbestEffort", 50)
    watcher.query_transportation(seen, "Crew")
    assert expect(watcher, rti.TransportationReport).transportation == "HLAreliable"
    owner.publish("Signal")
    owner.set_transportation("Signal", "HLAbestEffort")
    watcher.query_transportation("Signal", "owner")
    report = rti.InteractionTransportationReport("HLAinteractionRoot.Signal", "owner", "HLAbestEffort")
    assert expect(owner, type(report)) == expect(watcher, type(report)) == report


def test_regions_decide_who_hears(join):
    owner, watcher = join("owner"), join("watcher")
    watcher.set_switch("attribute_scope_advisory", True)
    watcher.set_switch("convey_region_designator_sets", True)
    view, place = watcher.create_region({"X": (0, 10)}), owner.create_region({"X": (5, 6)})
    for name in ("Ship", "Signal"):
        watcher.subscribe(name, regions=view)
        owner.publish(name)
    ship = owner.register("Ship", "ada", regions=[place])
    ship.update({"Speed": 1})
    assert expect(watcher, rti.Reflect).regions == [{"X": (5, 6)}]
    place.move({"X": (50, 51)})
    ship.update({"Speed": 2})
    owner.send("Signal", regions=place)
    assert [type(event) for event in settle(owner, watcher)] == [rti.OutOfScope]
    view.move({"X": (40, 60)})
    assert expect(watcher, rti.InScope).object.name == "ada"
    owner.send("Signal", {"Text": "near"}, regions=place)
    assert expect(watcher, rti.Interaction).values["Text"] == "near"

    with pytest.raises(exceptions.InvalidRangeBound, match="<= 100"):
        view.move({"X": (90, 101)})
    place.delete()
    with pytest.raises(exceptions.RegionInUseForUpdateOrSubscription):
        owner.drain()
    ship.unassociate(place)
    place.delete()
    owner.drain()
    for name in ("Ship", "Signal"):
        watcher.unsubscribe(name, regions=view)
    view.delete()
    watcher.drain()
    assert owner.regions == watcher.regions == []


def test_names_are_reserved_ahead_all_or_none(join):
    first, second = join("first"), join("second")
    first.publish("Ship")
    first.reserve(["ada", "bea"])
    second.reserve("cleo")
    with pytest.raises(exceptions.ObjectInstanceNameInUse, match="'bea'"):
        second.reserve(["cleo", "dora", "bea"])
    with pytest.raises(exceptions.ObjectInstanceNameInUse, match="'cleo'"):
        first.register_many("Ship", ["ada", "cleo"])
    with pytest.raises(exceptions.ObjectInstanceNameInUse):
        second.reserve("ada")
    assert [ship.name for ship in first.register_many("Ship", ["ada", "dora"])] == ["ada", "dora"]
    with pytest.raises(exceptions.ObjectInstanceNameNotReserved):
        first.unreserve(["bea", "cleo"])
    first.unreserve("bea")
    first.drain()
    second.reserve("bea")


def test_the_management_object_model_by_names(join):
    pilot, manager = join("pilot", lookahead=1.5), join("manager")
    assert manager.federations() == {"Harbour": "HLAfloat64Time"}
    manager.publish("HLAtimeAdvanceRequest")
    handle = manager.ambassador.get_federate_handle("pilot")
    manager.send("HLAtimeAdvanceRequest", {"HLAfederate": handle, "HLAtimeStamp": manager.encode_time(5)})
    manager.subscribe("HLAmanager.HLAfederate", ["HLAfederateName", "HLAlogicalTime", "HLAlookahead"])
    manager.drain()
    seen = {
        event.values["HLAfederateName"]: [
            manager.decode_time(event.values[name]) for name in ("HLAlogicalTime", "HLAlookahead")
        ]
        for event in only(rti.Reflect, manager.poll())
    }
    assert seen == {"pilot": [5, 1.5], "manager": [0, None]}
    while pilot.time < 5:
        pilot.poll(0.01)
    pilot.advance(6)
    assert pilot.time == 6
    with pytest.raises(exceptions.CouldNotDecode):
        manager.decode_time(b"5")
