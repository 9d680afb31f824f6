"""A federate's regions, objects and attributes stay its own, through restores and through crossing calls."""

from concurrent.futures import ThreadPoolExecutor

import pytest

import rti
from rti import exceptions
from tests.client.harbour import expect


def start(join, order):
    """Each makes a region and an unnamed ship at each of its turns. Both of these get handles by arrival."""
    feds = {name: join(name) for name in "ab"}
    made = {"a": [], "b": []}
    for fed in feds.values():
        fed.publish("Ship")
        fed.subscribe("Ship")
    for name in order:
        lower = 10 * len(made[name])
        made[name].append((feds[name].create_region({"X": (lower, lower + 1)}), feds[name].register("Ship")))
    for fed in feds.values():
        fed.drain()
        fed.poll()
    return feds["a"], feds["b"], made


def test_a_restore_by_new_processes_gives_each_its_own_regions_and_unnamed_objects(join_here):
    with ThreadPoolExecutor() as pool:
        a, b, made = start(join_here, "aaab")
        for thing in made["a"][0]:
            thing.delete()
        names = {name: [ship.name for _, ship in things] for name, things in made.items()}
        saved = pool.submit(expect, b, rti.Saved)
        a.save("noon")
        saved.result()
        a.resign(), b.resign()

        a, b, made = start(join_here, "baaa")
        seen_by_a = a.objects[made["b"][0][1].name]
        restored = pool.submit(b.wait_for_restore)
        a.restore("noon")
        restored.result()

    (gone_region, gone_ship), *kept = made["a"]
    assert [region.bounds for region, _ in kept] == [{"X": (10, 11)}, {"X": (20, 21)}]
    assert [ship.name for _, ship in kept] == names["a"][1:]
    assert (seen_by_a.name, seen_by_a.owned) == (names["b"][0], frozenset())
    assert gone_ship.deleted
    for fed, things in ((a, kept), (b, made["b"])):
        for region, ship in things:
            region.move({"X": (50, 60)})
            ship.update({"Speed": 1})
        fed.drain()
    with pytest.raises(exceptions.InvalidRegion):
        a.subscribe("Ship", regions=gone_region)


@pytest.fixture
def shared_ship(join_here):
    """Two federates that publish ships, and a ship of the first."""
    owner, other = join_here("owner", lookahead=1), join_here("other")
    for fed in (owner, other):
        fed.publish("Ship")
        fed.subscribe("Ship")
    ship = owner.register("Ship", "ada")
    other.poll()
    return owner, other, ship


def test_an_attribute_acquired_just_before_a_retracted_deletion_is_owned(shared_ship):
    owner, _, ship = shared_ship
    ship.divest("Speed")
    ship.acquire("Speed")
    owner.retract(ship.delete(time=5))
    owner.poll()
    assert "Speed" in ship.owned
    ship.update({"Speed": 2})
    owner.drain()


def test_an_attribute_acquired_just_before_an_interrupted_unpublish_is_not_owned(shared_ship):
    _, other, ship = shared_ship
    ship.divest("Speed")
    seen = other.objects["ada"]
    seen.cancel_acquisition("Crew")
    seen.acquire("Speed")
    with pytest.raises(exceptions.AttributeAcquisitionWasNotRequested):
        other.unpublish("Ship", "Speed")
    other.drain()
    other.poll()
    assert seen.owned == frozenset()
    speed = other.ambassador.get_attribute_handle(other.ambassador.get_object_class_handle("Ship"), "Speed")
    assert not other.ambassador.is_attribute_owned_by_federate(seen.handle, speed)


@pytest.mark.parametrize("first", ["denied", "cancelled", "unavailable"])
def test_a_second_bid_can_be_cancelled_whatever_became_of_the_first(shared_ship, first):
    owner, other, ship = shared_ship
    seen = other.objects["ada"]
    seen.acquire("Speed", if_available=first == "unavailable")
    if first == "denied":
        ship.deny_release("Speed")
    elif first == "cancelled":
        seen.cancel_acquisition()
    seen.acquire("Speed")
    other.poll()

    seen.cancel_acquisition()
    other.drain()

    assert [type(event) for event in other.poll()] == [rti.AcquisitionCancelled]
    assert owner.release(ship, "Speed") == frozenset()
