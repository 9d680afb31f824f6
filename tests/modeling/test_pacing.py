"""Nothing here asks that a step be prompt, only that it is never early. Lateness is a benchmark's matter."""

import json
import math
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime, timedelta
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

import rti
from rti.client.operator import Operator
from rti.modeling.lateness import Lateness
from rti.modeling.pacing import Overrun, Pacer, thin
from tests.launch.support import eventually
from tests.server.running import serving

FOM = Path(__file__).with_name("pacing.xml")
LONG_AGO = datetime(2020, 1, 1, tzinfo=UTC)


@pytest.fixture
def operator(monkeypatch):
    with serving() as server, Operator(server.grpc) as operator:
        monkeypatch.setenv("RTI_ADDRESS", server.grpc)
        yield operator


def join(name, lookahead=1):
    return rti.join("Paced", name, fom=[FOM], lookahead=lookahead, integer_time=True)


def state(operator):
    return operator.status("Paced")["federations"][0]["state"]


def test_rates_share_one_clock_and_the_slow_one_gets_the_newest_state_and_every_event(operator):
    start = datetime.now(UTC) + timedelta(seconds=0.2)

    def step(pacer, millisecond):
        events = pacer.advance(millisecond)
        assert time.time() + pacer.clock.uncertainty + 0.001 >= start.timestamp() + millisecond / 1000
        return events

    def be_fast():
        with fast, Pacer(fast, speed=1000) as follower:
            for millisecond in range(10, 101, 10):
                cart.update({"Position": millisecond}, time=millisecond)
                fast.send("Bell", time=millisecond)
                step(follower, millisecond)

    with ThreadPoolExecutor() as threads, join("slow", 50) as slow:
        fast = join("fast", 10)
        for name in ("Cart", "Bell"):
            fast.publish(name)
            slow.subscribe(name)
        slow.drain()
        cart = fast.register("Cart")
        with Pacer(slow, start=start, seconds_per_unit=0.001) as pacer:
            running = threads.submit(be_fast)
            events = step(pacer, 50) + step(pacer, 100)
        running.result()

    assert [event.values["Position"] for event in events if isinstance(event, rti.Reflect)] == [50, 100]
    assert [event.time for event in events if isinstance(event, rti.Interaction)] == list(range(10, 101, 10))
    assert pacer.report()["steps"] == 2


def test_thinning_keeps_whatever_is_not_wholly_replaced(operator):
    with join("sender") as sender, join("receiver") as receiver:
        sender.publish("Cart")
        receiver.subscribe("Cart")
        receiver.drain()
        one, two = sender.register("Cart", "one"), sender.register("Cart", "two")
        one.update({"Position": 1, "Load": 1}, time=1)
        one.update({"Position": 2}, time=2)
        two.update({"Position": 3}, time=3)
        one.update({"Position": 4}, time=4, tag=b"bump")
        one.update({"Position": 5}, time=5)
        one.delete(time=6)
        sender.request_advance(9)
        sender.flush()
        events = receiver.advance(9)

        assert [event.time for event in thin(events)] == [None, None, 1, 3, 4, 5, 6]


def test_deadlines_come_from_the_origin_so_a_late_step_moves_none(operator):
    with join("a") as federate, Pacer(federate, speed=1000, tolerance=0) as pacer:
        due = pacer.clock.due(1000)
        for step in range(1, 20):
            pacer.advance(step)

        assert pacer.report()["overruns"] == 19
        assert pacer.clock.due(1000) == pytest.approx(due, abs=2 * pacer.clock.uncertainty)


def test_those_due_together_are_released_by_priority(operator):
    start = datetime.now(UTC)
    with join("third") as federate, Pacer(federate, start=start, speed=1e6, priority=2, stagger=0.1) as pacer:
        pacer.advance(1)
        assert time.time() + pacer.clock.uncertainty + 0.001 >= start.timestamp() + 0.2


def test_the_stop_policy_raises(operator):
    with join("a") as federate, Pacer(federate, start=LONG_AGO, overrun="stop") as pacer:
        with pytest.raises(Overrun, match=r"'a' is [\d.]+ ms late for time 1") as caught:
            pacer.advance(1)
        assert caught.value.lateness > 1e8


def test_the_ask_policy_pauses_everyone_until_the_user_resumes(operator, caplog):
    with join("a") as federate, Pacer(federate, start=LONG_AGO, overrun="ask", tolerance=1000) as pacer:
        pacer.advance(1)
        assert (state(operator), pacer.clock.now()) == ("paused", 1)
        assert "rti resume Paced" in caplog.text

        operator.set_speed("Paced", 100)
        operator.resume("Paced")
        pacer.advance(2)
        assert pacer.report()["overruns"] == 1


def test_a_function_may_answer_for_the_user(operator):
    answers = [False, True]
    with join("a") as federate, Pacer(federate, start=LONG_AGO, overrun=lambda _: answers.pop()) as pacer:
        pacer.advance(1)
        assert pacer.clock.now() < 1000, "the clock has slipped"
        pacer.clock.restart(1e6)
        with pytest.raises(Overrun):
            pacer.advance(2)


def test_a_sleeping_federate_follows_a_step_and_a_change_of_speed(operator):
    with ThreadPoolExecutor() as threads, join("a") as federate, Pacer(federate, speed=1e-6) as pacer:
        first = threads.submit(pacer.advance, 1)
        eventually(lambda: federate.time == 1)
        assert not first.done()
        operator.step("Paced")
        first.result()

        second = threads.submit(pacer.next_event, 5)
        operator.set_speed("Paced", 1e6)
        assert not second.done()
        operator.resume("Paced")
        second.result()
        assert federate.time == 5


def test_a_launch_without_real_time_turns_pacing_off(operator, monkeypatch):
    monkeypatch.setenv("RTI_PACING", "null")
    with join("a") as federate, Pacer(federate, speed=1e-9) as pacer:
        pacer.advance(1000)
        assert (pacer.clock, pacer.report()["steps"]) == (None, 0)


@pytest.mark.parametrize(
    "wrong", [{"overrun": "halt"}, {"tolerance": math.nan}, {"priority": -1}, {"start": datetime(2030, 1, 1)}]
)
def test_a_wrong_setting_is_named(wrong):
    with pytest.raises(ValueError, match=next(iter(wrong))):
        Pacer(None, **wrong)


ON_A_WRONG_CLOCK = """
import json, sys, time, rti
from rti.modeling.pacing import Pacer
true_time, true_monotonic, true_counter = time.time, time.monotonic, time.perf_counter
time.perf_counter = lambda: true_counter() + 1e6
time.time, time.monotonic = lambda: true_time() + 3600, lambda: true_monotonic() + 1e6
with rti.join("Paced", "far", fom=[sys.argv[1]], integer_time=True) as federate, Pacer(federate) as pacer:
    due = true_time() + pacer.clock.due(50) - time.monotonic()
    print(json.dumps([pacer.clock.offset, pacer.clock.uncertainty, due]))
"""


def test_a_host_whose_clocks_are_wrong_finds_the_same_deadlines(operator):
    with join("near") as federate, Pacer(federate, start=LONG_AGO):
        output = subprocess.check_output([sys.executable, "-c", ON_A_WRONG_CLOCK, FOM])

    offset, uncertainty, due = json.loads(output)
    assert offset == pytest.approx(-3600, abs=uncertainty + 0.5)
    assert due == pytest.approx(LONG_AGO.timestamp() + 50, abs=uncertainty + 0.5)


@given(st.lists(st.floats(0, 1e4), min_size=1), st.sampled_from([0.5, 0.99]))
def test_percentiles_are_within_one_per_cent_of_the_exact_ones(samples, share):
    lateness = Lateness()
    for sample in samples:
        lateness.add(sample)

    exact = sorted(samples)[math.ceil(share * len(samples)) - 1]
    assert lateness.percentile(share) == pytest.approx(exact, rel=0.0101, abs=1.1e-7)
    assert lateness.worst == max(samples)
