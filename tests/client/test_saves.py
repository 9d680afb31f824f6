"""A restored federate stands exactly where it stood."""

import json
import threading
from pathlib import Path

import numpy
import pytest

import rti
from rti import exceptions
from rti.client.save import state_file
from tests.client.harbour import expect, in_thread, only, ship_and_watcher, together


class Trader:
    """Sends a number that depends on everything that it has received."""

    def __init__(self, fed):
        self.fed, self.state = fed, {"step": 0, "total": len(fed.name), "heard": []}
        fed.keep_state(save=lambda: json.dumps(self.state).encode(), restore=self._restore)
        fed.publish("Ship")
        fed.subscribe("Ship")

    def _restore(self, data):
        self.state = json.loads(data)

    def take(self, events):
        for event in only(rti.Reflect, events):
            self.state["total"] += event.values["Speed"]
            self.state["heard"].append([event.time, event.object.name, event.values["Speed"]])

    def run(self):
        while self.state["step"] < 8:
            self.state["step"] += 1
            step = self.state["step"]
            self.fed.objects[self.fed.name].update({"Speed": self.state["total"]}, time=step + 0.5)
            self.take(self.fed.advance(step))
        self.fed.synchronize("done")
        return self.state["heard"]

    def resume(self, events):
        self.take(events)
        return self.run()


@pytest.mark.parametrize("timed", [False, True])
def test_a_run_restored_by_new_federates_ends_as_the_unbroken_one(join, timed):
    one, two = (Trader(join(name, lookahead=1.0)) for name in ("one", "second"))
    for trader in (one, two):
        trader.fed.register("Ship", trader.fed.name)
    one.fed.request_save("half", time=4 if timed else None)
    unbroken = together(one.run, two.run)
    assert len(unbroken[0]) == 7
    together(one.fed.resign, two.fed.resign)

    two, one = (Trader(join(name, lookahead=1.0)) for name in ("second", "one"))
    restored = together(
        lambda: one.resume(one.fed.restore("half")), lambda: two.resume(two.fed.wait_for_restore())
    )
    assert restored == unbroken


def test_calls_that_a_save_refuses_are_made_after_it_and_again_after_a_restore(join):
    owner, watcher, ship, seen = ship_and_watcher(join)
    watcher.request_save("calm")
    for speed in range(3):
        ship.update({"Speed": speed})

    def hear():
        heard = []
        while len(heard) < 3:
            heard += [
                (event.object, event.values["Speed"]) for event in only(rti.Reflect, watcher.poll(None))
            ]
        return heard

    assert together(hear, owner.drain)[0] == [(seen, 0), (seen, 1), (seen, 2)]
    assert only(rti.Saved, owner.poll()) == [rti.Saved("calm")]
    restoring = in_thread(lambda: owner.restore("calm"))
    assert hear() == [(seen, 0), (seen, 1), (seen, 2)]
    assert restoring.result()[-1] == rti.Restored("calm")


def busy_watcher(join):
    """It has an event of each shape still to take."""
    owner, watcher, ship, seen = ship_and_watcher(join)
    owner.publish("Tug")
    owner.publish("Gossip")
    watcher.subscribe("Gossip")
    watcher.subscribe("Tug", columns=True)
    watcher.create_region({"X": (1, 2)})
    owner.update_many(owner.register_many("Tug", ["a", "b"]), {"Crew": numpy.array([4, 5])})
    ship.update({"Speed": 7})
    ship.divest("Crew", b"offer", negotiated=True)
    owner.send("Gossip", {"Text": "psst"})
    ship.delete()
    owner.drain()
    return owner, watcher, seen


def describe(events):
    return [
        (repr(event), [each.tolist() for each in getattr(event, "columns", {}).values()]) for event in events
    ]


def test_events_not_yet_taken_are_saved_too(join):
    owner, watcher, _ = busy_watcher(join)
    together(lambda: expect(owner, rti.Saved), lambda: watcher.save("busy"))
    *before, _ = watcher.poll()
    (region,) = watcher.regions
    region.move({"X": (8, 9)})
    watcher.drain()
    *after, _ = together(owner.wait_for_restore, lambda: watcher.restore("busy"))[1]
    assert len(before) == 7
    assert describe(after) == describe(before)
    assert watcher.regions == [region] and region.bounds == {"X": (1, 2)}


def test_state_of_format_1_is_still_read(join_here):
    fed = join_here("watcher")
    for name in ("Ship", "Tug", "Gossip"):
        fed.subscribe(name)
    restored = []
    fed.keep_state(save=bytes, restore=restored.append)
    frozen = Path(__file__).with_name("federate-1.state").read_bytes()
    state_file.apply(fed._member, state_file.load(frozen, "the sample"), [])
    events = fed.poll()
    assert restored == [b"\0mine"] and list(fed.objects) == ["a", "b"]
    assert only(rti.Reflect, events)[0].values == {"Speed": 7}
    assert only(rti.ReflectColumns, events)[0].columns["Crew"].tolist() == [4, 5]
    for data, words in [
        (frozen[:-1], "damaged"),
        (frozen.replace(b" 1 ", b" 2 ", 1), "later"),
        (b"", "missing"),
    ]:
        with pytest.raises(rti.RestoreFailed, match=words):
            state_file.load(data, "the sample")


def test_a_failing_hook_fails_the_save_and_the_federation_goes_on(join):
    owner, watcher, ship, _ = ship_and_watcher(join)
    watcher.keep_state(save=lambda: 1 / 0, restore=print)
    saving = in_thread(lambda: owner.save("doomed"))
    with pytest.raises(ZeroDivisionError):
        expect(watcher, rti.NotSaved)
    with pytest.raises(rti.SaveFailed, match="FEDERATE_REPORTED_FAILURE"):
        saving.result()
    with pytest.raises(rti.RestoreFailed, match="no such save"):
        owner.restore("doomed")
    ship.update({"Speed": 1})
    assert expect(watcher, rti.Reflect).values == {"Speed": 1}


def test_a_restore_that_fails_elsewhere_is_rolled_back(join_here):
    owner, watcher, _, _ = ship_and_watcher(join_here)
    state, restored = [b"old"], threading.Event()
    owner.keep_state(save=lambda: state[-1], restore=lambda data: (state.append(data), restored.set()))
    together(lambda: owner.save("first"), lambda: expect(watcher, rti.Saved))
    state.append(b"new")
    later = owner.register("Ship", "later")
    watcher.keep_state(save=bytes, restore=print, name="unsaved")
    restoring = in_thread(lambda: owner.restore("first"))
    restored.wait()
    with pytest.raises(rti.RestoreFailed, match=r"keep_state.*unsaved"):
        watcher.wait_for_restore()
    with pytest.raises(rti.RestoreFailed, match="FEDERATE_REPORTED_FAILURE"):
        restoring.result()
    assert state == [b"old", b"new", b"old", b"new"]
    later.update({"Speed": 3})
    assert expect(watcher, rti.Reflect).object.name == "later"


def test_a_save_can_be_watched_and_aborted(join_here):
    owner, watcher, _, _ = ship_and_watcher(join_here)
    owner.request_save("slow")
    assert owner.save_status()["watcher"] == "FEDERATE_INSTRUCTED_TO_SAVE"
    owner.abort_save()
    assert (
        expect(owner, rti.NotSaved) == expect(watcher, rti.NotSaved) == rti.NotSaved("slow", "SAVE_ABORTED")
    )
    assert set(owner.restore_status().values()) == {"NO_RESTORE_IN_PROGRESS"}
    with pytest.raises(exceptions.RestoreNotInProgress):
        owner.abort_restore()


def test_joining_waits_for_a_save_to_end(join_here):
    first = join_here("first")
    first.request_save("now")
    joining = in_thread(lambda: join_here("second"))
    expect(first, rti.Saved)
    assert list(joining.result().members()) == ["first", "second"]


def test_a_constrained_federate_saves_where_it_stands(join):
    owner, watcher, ship, _ = ship_and_watcher(join, lookahead=1.0)
    ship.update({"Speed": 1}, time=2)
    advance = in_thread(lambda: watcher.advance(2))
    owner.save("start")
    assert (owner.time, owner.advancing) == (0, False)
    owner.advance(2)
    assert len(only(rti.Reflect, advance.result())) == 1

    # The restore ends an advance of the watcher's, which returns as the one in the save did.
    advance = in_thread(lambda: watcher.advance(9))
    owner.restore("start")
    assert (owner.time, owner.objects["ada"]) == (0, ship)
    owner.advance(2)
    assert [type(event) for event in advance.result()] == [rti.Restored, rti.Reflect]
    assert watcher.time == 2


def test_a_federate_saved_at_a_synchronization_point_waits_at_the_same_one(join):
    early, late = join("early"), join("late")
    early.announce("lunch")
    expect(early, rti.Announced)
    with pytest.raises(TimeoutError):
        early.synchronize("lunch", timeout=0)
    together(lambda: early.save("hungry"), lambda: expect(late, rti.Saved))
    together(lambda: early.synchronize("lunch"), lambda: late.synchronize("lunch"))
    together(lambda: early.restore("hungry"), late.wait_for_restore)
    late.synchronize("lunch")
    assert early.synchronize("lunch") == set()
    assert late.announce("lunch")
