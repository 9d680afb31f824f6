import logging
import math
import threading

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import rti
from rti import exceptions
from tests.client.harbour import FOM, expect, in_thread, only, ship_and_watcher, step, together


def test_next_event_stops_at_each_message(join):
    owner, watcher, ship, _ = ship_and_watcher(join, lookahead=0.5)
    ship.update({"Speed": 1})
    ship.update({"Speed": 2}, time=4)
    owner.request_advance(10)
    stops = [([event.values["Speed"] for event in watcher.next_event(6)], watcher.time) for _ in range(3)]
    assert stops == [([1], 0.5), ([2], 4), ([], 6)]
    with pytest.raises(exceptions.LogicalTimeAlreadyPassed):
        watcher.advance(5)


def test_integer_time_stays_exact(join):
    owner, watcher, ship, _ = ship_and_watcher(join, lookahead=1, integer_time=True)
    late = 2**62 + 1
    ship.update({"Speed": 1}, time=late)
    assert step(late, owner, watcher)[1][0].time == watcher.time == late
    with pytest.raises(exceptions.InvalidLogicalTime, match="whole number"):
        owner.advance(0.5)


def test_integer_time_cannot_be_had_in_a_federation_of_float_time(join_here):
    first = join_here("first")
    with pytest.raises(exceptions.CouldNotCreateLogicalTimeFactory, match="HLAfloat64Time"):
        join_here("second", integer_time=True)
    assert list(first.members()) == ["first"]


def test_a_wait_that_times_out_loses_nothing(join):
    owner, watcher, ship, _ = ship_and_watcher(join, lookahead=1.0)
    ship.update({"Speed": 1})
    watcher.request_advance(5)
    with pytest.raises(TimeoutError):
        watcher.wait_for_grant(0.01)
    with pytest.raises(exceptions.InTimeAdvancingState, match="wait_for_grant"):
        watcher.advance(6)
    owner.request_advance(5)
    assert [event.time for event in watcher.advance(5)] == [1]


def test_time_management_can_be_switched_later(join_here):
    leader = join_here("leader", lookahead=2.0, constrained=False)
    follower = join_here("follower", constrained=True)
    assert (leader.constrained, follower.regulating, follower.lookahead) == (False, False, None)
    leader.advance(10)
    assert follower.galt() == follower.lits() == 12
    follower.advance(11)
    late = join_here("late", lookahead=1.0)
    assert late.earliest_time > follower.time
    leader.disable_regulation()
    late.resign()
    assert follower.galt() is None
    follower.disable_constrained()
    follower.enable_regulation(3)
    leader.enable_constrained()
    assert (leader.constrained, leader.galt(), follower.earliest_time) == (True, 14, 14)


def test_retraction_before_and_after_delivery(join):
    owner, watcher, ship, _ = ship_and_watcher(join, lookahead=1.0)
    owner.retract(ship.update({"Speed": 1}, time=5))
    second = ship.update({"Speed": 2}, time=6)
    owner.drain()
    (reflection,) = watcher.flush_queue(9)
    assert (reflection.values["Speed"], watcher.time, watcher.optimistic_time) == (2, 1, 6)
    owner.retract(second)
    assert expect(watcher, rti.Retraction).retraction == reflection.retraction
    with pytest.raises(exceptions.MessageCanNoLongerBeRetracted):
        owner.retract(ship.update({"Flag": "red"}))


def test_a_retracted_deletion_brings_the_object_back(join_here):
    owner, watcher, ship, _ = ship_and_watcher(join_here, lookahead=1.0)
    owner.retract(ship.delete(time=5))
    ship.update({"Speed": 1}, time=6)
    assert [type(event) for event in step(6, owner, watcher)[1]] == [rti.Reflect]


MOVES = st.tuples(
    st.sampled_from(["advance", "available", "next", "lookahead"]), st.sampled_from([0, 0.1, 0.7, 3])
)


@settings(max_examples=25)
@given(st.lists(MOVES, max_size=8))
def test_the_earliest_time_is_the_rtis_own(moves):
    with rti.join("Alone", "one", fom=FOM, lookahead=0, address="memory://earliest") as fed:
        fed.publish("Signal")
        signal = fed.ambassador.get_interaction_class_handle("HLAinteractionRoot.Signal")
        rounded = False
        for move, amount in moves:
            if move == "lookahead":
                fed.set_lookahead(amount)
            else:
                (fed.next_event if move == "next" else fed.advance)(
                    fed.time + amount, available=move == "available"
                )
            fed.send("Signal")
            fed.drain()
            # The RTI's lookahead is a millionth smaller while the SDK allows for rounding.
            rounded = move != "lookahead" and (rounded or (move == "advance" and fed.time % 0.5))
            margin = fed.lookahead * 1e-6 if rounded else 0
            with pytest.raises(exceptions.InvalidLogicalTime):
                just_before = math.nextafter(fed.earliest_time - margin, -1)
                fed.ambassador.send_interaction_with_time(signal, {}, b"", just_before)


def test_synchronize_waits_for_those_yet_to_join(join):
    joined = []

    def take_part(name):
        fed = join(name)
        joined.append(name)
        for _ in range(3):
            assert fed.synchronize("ready", federates=3) == set()
            assert len(joined) == 3
        return fed.poll()

    assert together(*(lambda name=name: take_part(name) for name in "abc")) == [[], [], []]


def test_synchronize_carries_on_after_a_timeout(join):
    early = join("early")
    with pytest.raises(TimeoutError, match="'ready'"):
        early.synchronize("ready", federates=2, timeout=0.01)
    late = join("late")
    together(lambda: early.synchronize("ready", federates=2), lambda: late.synchronize("ready", federates=2))
    assert early.announce("ready")


def test_points_for_some_federates_come_as_events(join_here):
    one, two, three = map(join_here, ("one", "two", "three"))
    assert one.announce("lunch", ["one", "two"], b"soup")
    assert not three.announce("lunch")
    assert two.poll() == [rti.Announced("lunch", b"soup")]
    two.achieve("lunch", successfully=False)
    assert one.synchronize("lunch") == {"two"}
    assert two.poll() == [rti.Synchronized("lunch", {"two"})]
    assert three.poll() == []


def test_a_long_wait_is_explained_in_the_log(join, address):
    slow, waiter = join("slowcoach", lookahead=1.0), join("waiter", lookahead=1.0, explain_after=0.01)
    lines, logged = [], threading.Event()

    def note(record):
        if "time advance" in record.getMessage() or "timeAdvance" in record.getMessage():
            lines.append(record.getMessage())
            logged.set()

    logging.getLogger("rti").addFilter(note)
    try:
        advance = in_thread(lambda: waiter.advance(5))
        logged.wait()
    finally:
        logging.getLogger("rti").removeFilter(note)
    assert "'waiter' has waited" in lines[0]
    assert ("slowcoach" in lines[0]) == ("slowcoach" in waiter.why()) == (not address.startswith("fedpro"))
    slow.advance(5)
    assert only(rti.Reflect, advance.result()) == []


def test_why_says_each_cause_once(join_here):
    alone = join_here("alone")
    with pytest.raises(TimeoutError):
        alone.synchronize("ready", federates=2, timeout=0)
    assert alone.why().count("only 1 of the 2 federates") == 1
