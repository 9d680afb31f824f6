import math
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

from rti import exceptions
from rti.client.operator import Operator
from rti.client.operator.master_clock import Reading, better_reading
from rti.server.operator import master_clocks
from rti.server.operator.api import api_of
from tests.server.operator.harbour import advance, ask_for
from tests.server.running import Proxy, wait_until

HOUR = 3600


def test_the_first_caller_starts_the_clock_and_later_ones_follow_it(harbour):
    harbour.join("ferry")
    early = harbour.operator.master_clock("Harbour", follow_only=True)
    assert early.due(0) == math.inf

    start = time.time() + HOUR
    first = harbour.operator.master_clock("Harbour", speed=4, start_at=start, origin=100, unit=0.01)
    second = harbour.operator.master_clock("Harbour", speed=1)

    assert wait_until(lambda: early.pace.started and early.pace) == second.pace == first.pace
    assert (first.pace.origin, first.pace.origin_at) == (100, start)
    assert first.due(500) - first.due(100) == pytest.approx(1)


def test_nobody_is_woken_early(harbour):
    harbour.join("ferry")
    clock = harbour.operator.master_clock("Harbour", speed=100)
    for step in range(1, 6):
        assert clock.wait_until(step) >= 0
        assert clock.now() >= step - 1e-3


def test_the_offset_of_a_server_with_a_wrong_clock_is_found(harbour, monkeypatch):
    monkeypatch.setattr(master_clocks, "_EPOCH", time.time() - time.monotonic() + HOUR)
    harbour.join("ferry")
    before = time.monotonic()
    clock = harbour.operator.master_clock("Harbour")
    after = time.monotonic()

    assert clock.offset == pytest.approx(HOUR, abs=clock.uncertainty + 0.05)
    assert before - clock.uncertainty <= clock.due(0) <= after + clock.uncertainty


def test_a_slow_probe_does_not_replace_a_quick_one():
    quick = Reading(uncertainty=0.001, difference=5.0, taken_at=0)
    assert better_reading(quick, Reading(0.05, 5.02, 10)) is quick
    assert better_reading(quick, Reading(0.05, 5.02, 1000)).difference == 5.02
    assert better_reading(quick, Reading(0.05, 9.0, 10)).difference == 9.0


def test_a_change_of_speed_wakes_those_who_wait(harbour):
    harbour.join("ferry")
    clock = harbour.operator.master_clock("Harbour")
    with ThreadPoolExecutor() as pool:
        waiting = pool.submit(clock.wait_until, 100 * HOUR)
        assert harbour.operator.set_speed("Harbour", 1e9)["speed"] == 1e9
        assert waiting.result() >= 0
    assert 0 <= clock.pace.origin < HOUR


def test_pause_step_and_resume_move_the_clock_with_the_grants(harbour):
    ferry, operator = harbour.join("ferry"), harbour.operator
    clock = operator.master_clock("Harbour")
    advance(HOUR, ferry)

    operator.pause("Harbour")
    assert clock.wait_until(HOUR, stop_at_pause=True) is None
    assert clock.now() == clock.now() < HOUR
    operator.step("Harbour")
    assert clock.wait_until(HOUR) == 0

    ask_for(2 * HOUR, ferry)
    assert harbour.times() == {"ferry": HOUR}
    operator.step("Harbour")
    ferry.wait_for_grant()
    assert clock.wait_until(2 * HOUR) == 0

    operator.resume("Harbour")
    wait_until(lambda: not clock.pace.paused)
    assert clock.pace.origin == 2 * HOUR


def test_a_start_that_lies_ahead_keeps_its_time(harbour):
    harbour.join("ferry")
    operator, start = harbour.operator, time.time() + HOUR
    clock = operator.master_clock("Harbour", start_at=start)
    operator.pause("Harbour")
    operator.resume("Harbour")
    operator.set_speed("Harbour", 2)

    wait_until(lambda: clock.pace.speed == 2)
    assert (clock.pace.origin, clock.pace.origin_at) == (0, start)


def test_a_restart_moves_the_clock_for_every_follower(harbour):
    harbour.join("ferry")
    one, other = (harbour.operator.master_clock("Harbour", speed=3) for _ in range(2))
    one.restart(100 * HOUR)
    assert other.wait_until(100 * HOUR) >= 0
    assert other.pace.speed == 3


@pytest.mark.parametrize("speed", [0, -1, math.nan, math.inf])
def test_a_speed_that_makes_no_sense_changes_nothing(harbour, speed):
    harbour.join("ferry")
    harbour.operator.master_clock("Harbour")
    with pytest.raises(exceptions.RTIinternalError, match="the speed must be"):
        harbour.operator.set_speed("Harbour", speed)
    assert harbour.operator.status()["federations"][0]["speed"] == 1


def test_an_unpaced_federation_has_no_speed_to_change(harbour):
    harbour.join("ferry")
    with pytest.raises(exceptions.RTIinternalError, match="none of its federates is paced"):
        harbour.operator.set_speed("Harbour", 2)


def test_followers_are_told_when_the_federation_ends(harbour):
    ferry = harbour.join("ferry")
    clock = harbour.operator.master_clock("Harbour")
    ferry.resign()
    with pytest.raises(exceptions.FederationExecutionDoesNotExist):
        clock.wait_until(100 * HOUR)


def test_the_clock_outlives_a_restore_but_not_its_federation(harbour):
    ferry = harbour.join("ferry", lookahead=None)
    clock = harbour.operator.master_clock("Harbour", speed=3)
    ferry.save("dawn")
    ferry.restore("dawn")
    harbour.operator.set_speed("Harbour", 4)
    wait_until(lambda: clock.pace.speed == 4)

    ferry.resign()
    harbour.join("ferry")

    assert harbour.operator.master_clock("Harbour", speed=5).pace.speed == 5


def test_why_says_when_the_blocker_waits_for_a_paused_clock(harbour):
    ferry, tug = harbour.join("ferry"), harbour.join("tug")
    harbour.operator.master_clock("Harbour")
    advance(HOUR, ferry, tug)
    ask_for(2 * HOUR, ferry)
    harbour.operator.pause("Harbour")

    cause = harbour.operator.why("Harbour")["root_causes"][-1]

    assert cause.startswith("'tug' is ahead of the master clock") and "rti resume" in cause


def test_a_follower_hands_the_clock_back_to_a_server_that_has_lost_it(harbour):
    harbour.join("ferry")
    with Proxy(harbour.server.grpc) as proxy, Operator(proxy.address) as remote:
        before = remote.master_clock("Harbour", speed=3, origin=7).pace
        harbour.server.run(lambda manager: api_of(manager)._clocks.clear())
        proxy.cut()
        here = harbour.operator.master_clock("Harbour", follow_only=True)
        assert wait_until(lambda: here.pace.started and here.pace) == before


def test_the_least_limit_holds_a_federation_that_is_created_later(harbour):
    one, other = harbour.operator.limit("Harbour"), harbour.operator.limit("Harbour")
    ferry = harbour.join("ferry")
    ask_for(1, ferry)
    assert harbour.times() == {"ferry": 0}

    one.raise_to(1)
    other.raise_to(5)
    ferry.wait_for_grant()
    ask_for(2, ferry)
    assert harbour.times() == {"ferry": 1}
    assert harbour.operator.status()["federations"][0]["state"] == "running"

    one.close()
    ferry.wait_for_grant()
    ask_for(6, ferry)
    assert harbour.times() == {"ferry": 2}


def test_a_limit_ends_with_its_holder_and_returns_with_it(harbour):
    ferry = harbour.join("ferry")
    with Proxy(harbour.server.grpc) as proxy, Operator(proxy.address) as remote:
        (limit := remote.limit("Harbour")).raise_to(3)
        proxy.refusing = True
        proxy.cut()
        advance(10, ferry)

        proxy.refusing = False
        harbour.server.until(lambda manager: manager.kernel.time_limits == {"Harbour": 3})
        limit.lift()
        assert limit.lapsed
