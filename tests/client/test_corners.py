"""Where the SDK's own picture of a federate could part from the RTI's, and arguments of the wrong kind."""

import asyncio

import numpy
import pytest

import rti
from rti import exceptions
from tests.client.harbour import FOM, expect, settle, ship_and_watcher, step, together


def test_unpublishing_the_last_attribute_gives_up_the_privilege_to_delete(join_here):
    fed = join_here("owner")
    fed.publish("Ship", "Speed")
    ship = fed.register("Ship")
    fed.unpublish("Ship", "Speed")
    assert ship.owned == set()
    with pytest.raises(exceptions.DeletePrivilegeNotHeld):
        ship.delete()


def test_a_divestiture_is_confirmed_where_taken_and_cancelled_where_offered(join_here):
    owner, watcher, ship, seen = ship_and_watcher(join_here)
    everything = ship.owned
    ship.divest(["Speed", "Crew"], negotiated=True)
    seen.acquire("Speed")
    expect(owner, rti.DivestitureReady)
    ship.confirm_divestiture()
    ship.cancel_divestiture()
    seen.acquire("Crew", if_available=True)
    settle(owner, watcher)
    assert (ship.owned, seen.owned) == (everything - {"Speed"}, {"Speed"})


def test_a_refused_acquisition_is_not_among_those_cancelled(join_here):
    _, watcher, _, seen = ship_and_watcher(join_here)
    watcher.unpublish("Ship", "Crew")
    seen.acquire("Crew")
    with pytest.raises(exceptions.AttributeNotPublished):
        watcher.drain()
    seen.acquire("Speed")
    seen.cancel_acquisition()
    assert expect(watcher, rti.AcquisitionCancelled).attributes == {"Speed"}


def test_what_is_acquired_just_before_unpublishing_is_not_owned(join):
    owner, watcher, ship, seen = ship_and_watcher(join)
    seen.acquire("Speed")
    with pytest.raises(exceptions.OwnershipAcquisitionPending):
        seen.forget()
    watcher.drain()
    ship.divest("Speed")
    owner.drain()
    watcher.unpublish("Ship")
    assert expect(watcher, rti.OwnershipAcquired).object.owned == set()


def test_a_refused_divestiture_and_local_delete_leave_the_object_owned(join_here):
    fed, _, ship, _ = ship_and_watcher(join_here)
    everything = ship.owned
    ship.confirm_divestiture()
    ship.forget()
    for refusal in (exceptions.AttributeDivestitureWasNotRequested, exceptions.FederateOwnsAttributes):
        with pytest.raises(refusal):
            fed.drain()
    assert fed.objects["ada"].owned == everything


def test_a_retracted_deletion_gives_back_only_what_is_still_published(join_here):
    fed = join_here("owner", lookahead=1)
    fed.publish("Ship", ["Speed", "Crew"])
    ship = fed.register("Ship")
    deletion = ship.delete(time=5)
    fed.unpublish("Ship", "Crew")
    fed.retract(deletion)
    assert ship.owned == {"Speed", "HLAprivilegeToDeleteObject"}


def test_the_lookahead_changes_only_once_the_grant_has_been_taken(join_here):
    fed = join_here("one", lookahead=2)
    fed.request_advance(3)
    with pytest.raises(exceptions.InTimeAdvancingState, match="wait_for_grant"):
        fed.set_lookahead(0)
    fed.wait_for_grant()
    fed.set_lookahead(0)
    assert fed.earliest_time == 5


def test_bids_and_offers_outlast_a_restore(join_here):
    owner, watcher, ship, seen = ship_and_watcher(join_here)
    seen.acquire("Speed")
    ship.divest("Crew", negotiated=True)
    together(lambda: owner.save("noon"), lambda: expect(watcher, rti.Saved))
    together(lambda: owner.restore("noon"), watcher.wait_for_restore)
    ship.cancel_divestiture()
    owner.drain()
    seen.cancel_acquisition()
    assert expect(watcher, rti.AcquisitionCancelled).attributes == {"Speed"}


def test_two_objects_of_one_name_stay_two_through_a_restore(join_here):
    owner, watcher = join_here("owner", lookahead=5, constrained=False), join_here("watcher", lookahead=1)
    owner.publish("Ship")
    watcher.subscribe("Ship")
    owner.register("Ship", "ada").delete()
    owner.register("Ship", "ada").update({"Speed": 1})
    old, new = (event.object for event in settle(owner, watcher))
    together(lambda: watcher.save("noon"), lambda: expect(owner, rti.Saved))
    together(lambda: watcher.restore("noon"), owner.wait_for_restore)
    _, events = step(5, owner, watcher)
    assert [(type(event), event.object) for event in events] == [(rti.Remove, old), (rti.Reflect, new)]
    assert watcher.objects == {"ada": new}


def test_a_federate_restored_in_another_s_place_takes_its_name_and_can_be_saved_again(join):
    first = join("first", federate_type="boat")
    first.save("noon")
    first.resign()
    second = join("second", federate_type="boat")
    second.restore("noon")
    assert [second.name] == list(second.members()) == ["first"]
    second.save("dusk")
    assert second.restore("dusk")[-1] == rti.Restored("dusk")


async def test_tasks_that_ask_the_same_question_each_get_their_own_answer(address):
    async with rti.aio.join("Harbour", "one", fom=FOM, address=address) as fed:
        assert await asyncio.gather(fed.members(), fed.members()) == [{"one": "one"}] * 2
        assert await asyncio.gather(fed.announce("noon"), fed.announce("noon")) == [True, False]
        statuses = await asyncio.gather(fed.save_status(), fed.restore_status())
        assert statuses == [{"one": "NO_SAVE_IN_PROGRESS"}, {"one": "NO_RESTORE_IN_PROGRESS"}]
        first, second = await asyncio.gather(*map(fed.synchronize, ["dusk"] * 2), return_exceptions=True)
        assert first == frozenset()
        assert "another task" in str(second)


async def test_a_cancelled_call_leaves_neither_a_nameless_object_nor_a_stray_answer(memory):
    async with rti.aio.join("Harbour", "one", fom=FOM, address=memory) as fed:
        await fed.publish("Ship")
        for cancelled in (fed.register("Ship"), fed.announce("noon")):
            task = asyncio.create_task(cancelled)
            await asyncio.sleep(0)
            task.cancel()
        assert await fed.announce("noon") is False
        await fed.drain()
        assert list(fed.objects) == ["HLAobject.one.1"]


def test_services_about_handles_go_by_name(join):
    fed, other = join("one"), join("two")
    fed.publish("Ship")
    ship = fed.register("Ship", "ada")
    standard = fed.ambassador
    assert fed.normalize("object", "ada") == standard.normalize_object_instance_handle(ship.handle)
    assert fed.normalize("object_class", "Tug") == fed.model.object_class("Tug").handle
    assert fed.normalize("interaction_class", "Signal") == fed.model.interaction_class("Signal").handle
    assert fed.normalize("service_group", "TIME_MANAGEMENT") == 4
    at = fed.normalize("federate", other.name)
    fed.subscribe("HLAfederate", "HLAfederateName", regions=fed.create_region({"HLAfederate": (at, at + 1)}))
    assert [event.values["HLAfederateName"] for event in settle(fed)[1:]] == ["two"]
    fed.set_automatic_resign(rti.ResignAction.DELETE_OBJECTS)
    assert fed.get_automatic_resign() is rti.ResignAction.DELETE_OBJECTS


def test_a_name_that_is_found_costs_no_search_for_a_likely_one(join_here, monkeypatch):
    fed = join_here("one")
    monkeypatch.setattr("rti.omt.spelling.get_close_matches", None)
    fed.publish("Ship")
    fed.subscribe("Signal")
    assert fed.register("Ship").is_a("Ship")


def test_arguments_of_the_wrong_kind_are_refused_in_words_and_change_nothing(join_here):
    fed, _, ship, theirs = ship_and_watcher(join_here)
    fed.publish("Signal")
    masked = numpy.ma.array([1.0], mask=[True])
    for call, refusal, words in [
        (lambda: fed.send("Signal", to="ada"), TypeError, "not an ObjectInstance"),
        (lambda: fed.release("ada"), TypeError, "not an ObjectInstance"),
        (lambda: fed.update_many(fed.objects, {"Speed": [1]}), TypeError, "not an ObjectInstance"),
        (lambda: fed.update_many([theirs], {"Speed": [1]}), exceptions.ObjectInstanceNotKnown, "another"),
        (lambda: fed.update_many([ship], [[1]]), TypeError, "by name"),
        (lambda: fed.update_many([ship], {"Speed": numpy.array(1.0)}), ValueError, "needs a column"),
        (lambda: fed.update_many([ship], {"Speed": masked}), exceptions.CouldNotEncode, "row 0"),
        (lambda: fed.subscribe("Ship", regions={"X": (0, 1)}), TypeError, "create_region"),
        (lambda: fed.create_region([("X", (0, 1))]), TypeError, "by dimension"),
        (lambda: fed.register_many("Ship", -1), ValueError, "-1 objects"),
        (lambda: fed.register_many("Ship", [None, "bea"]), TypeError, "list of names"),
        (lambda: fed.reserve(["bea", "HLAbea"]), exceptions.IllegalName, "HLAbea"),
        (lambda: fed.unreserve("bea"), exceptions.ObjectInstanceNameNotReserved, "bea"),
        (lambda: fed.retract(None), TypeError, "what update"),
        (lambda: fed.poll(float("nan")), TypeError, "number of seconds"),
        (lambda: fed.keep_state(save=b"", restore=print), TypeError, "functions"),
        (lambda: fed.resign("everything"), exceptions.InvalidResignAction, "ResignAction"),
        (lambda: join_here("third", fom=None), TypeError, "path"),
    ]:
        with pytest.raises(refusal, match=words):
            call()
    assert fed.announce("noon", "watcher")
    assert list(fed.objects) == ["ada"]
