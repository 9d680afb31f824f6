import pytest

import rti
from rti import exceptions
from tests.client.harbour import expect, ship_and_watcher


def test_a_whole_ship_is_pulled_and_then_deleted_by_its_new_owner(join):
    owner, watcher, ship, seen = ship_and_watcher(join)
    everything = ship.owned
    seen.acquire(tag=b"mine")
    assert expect(owner, rti.ReleaseRequested) == rti.ReleaseRequested(ship, everything, b"mine")
    assert owner.release(ship) == everything
    assert expect(watcher, rti.OwnershipAcquired).attributes == seen.owned == everything
    with pytest.raises(exceptions.AttributeNotOwned):
        ship.update({"Speed": 1})
    seen.update({"Speed": 2})
    assert expect(owner, rti.Reflect).sender == "watcher"
    seen.delete()
    assert expect(owner, rti.Remove).object is ship
    owner.drain()
    assert watcher.register("Ship", "ada").name == "ada"


def test_an_attribute_is_pushed_by_negotiation(join_here):
    owner, watcher, ship, seen = ship_and_watcher(join_here)
    ship.divest("Speed", negotiated=True)
    offer = expect(watcher, rti.OwnershipOffered)
    seen.acquire(offer.attributes)
    ready = expect(owner, rti.DivestitureReady)
    assert "Speed" in ship.owned
    ship.confirm_divestiture(ready.attributes, b"yours")
    assert expect(watcher, rti.OwnershipAcquired).tag == b"yours"
    assert seen.owned == {"Speed"} and "Speed" not in ship.owned


def test_refusals_cancellations_and_queries(join_here):
    owner, watcher, ship, seen = ship_and_watcher(join_here)
    seen.acquire("Speed", if_available=True)
    assert expect(watcher, rti.OwnershipUnavailable).attributes == {"Speed"}
    seen.acquire("Speed")
    ship.deny_release(expect(owner, rti.ReleaseRequested).attributes, b"no")
    assert expect(watcher, rti.OwnershipUnavailable).tag == b"no"
    seen.acquire("Crew")
    seen.cancel_acquisition()
    assert expect(watcher, rti.AcquisitionCancelled).attributes == {"Crew"}
    ship.divest("Cargo")
    watcher.poll()
    seen.query_ownership(["Speed", "Cargo"])
    assert {report.owner: report.attributes for report in watcher.poll()} == {
        "owner": {"Speed"},
        None: {"Cargo"},
    }
    with pytest.raises(exceptions.DeletePrivilegeNotHeld):
        seen.delete()


def test_a_refused_resignation_leaves_the_federate_joined(join_here):
    owner, watcher, _, seen = ship_and_watcher(join_here)
    with pytest.raises(exceptions.FederateOwnsAttributes):
        owner.resign(rti.ResignAction.NO_ACTION)
    owner.resign(rti.ResignAction.UNCONDITIONALLY_DIVEST_ATTRIBUTES)
    seen.acquire(if_available=True)
    assert "Speed" in expect(watcher, rti.OwnershipAcquired).attributes
