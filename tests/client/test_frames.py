"""Fixed steps that floating point cannot hold still give one update in each frame."""

import itertools
import logging
from fractions import Fraction

import pytest

import rti
from rti import exceptions
from tests.client.harbour import FOM

SPELLINGS = {
    "product": lambda rate: (n * (1 / rate) for n in itertools.count(1)),
    "quotient": lambda rate: (n / rate for n in itertools.count(1)),
    "sum": lambda rate: itertools.accumulate(itertools.repeat(1 / rate)),
}


def run_frames(join, sender, receiver, rate=10, frames=100, lookahead=1, explicit=False):
    """The updates that each frame brought, and the frames that they were sent for."""
    plant, control = (join(name, lookahead=lookahead / rate) for name in ("plant", "control"))
    plant.publish("Ship")
    control.subscribe("Ship")
    ship, got, last = plant.register("Ship"), [], 0.0
    for n, sent_at, read_at in zip(
        range(1, frames + 1), SPELLINGS[sender](rate), SPELLINGS[receiver](rate), strict=False
    ):
        # Before its first advance, the SDK cannot know how many steps a lookahead is.
        if n > 1 or lookahead == 1:
            ship.update({"Speed": n + lookahead - 1}, time=sent_at if explicit else None)
        plant.request_advance(sent_at)
        reflections = [event for event in control.advance(read_at) if isinstance(event, rti.Reflect)]
        plant.wait_for_grant()
        assert (plant.time, control.time, plant.lookahead) == (sent_at, read_at, lookahead / rate)
        assert all(last < event.time <= read_at for event in reflections)
        got.append([event.values["Speed"] for event in reflections])
        last = read_at
    return got, [[n] if n > lookahead or lookahead == 1 else [] for n in range(1, frames + 1)]


def test_frames_line_up_on_every_transport(join, caplog):
    got, sent = run_frames(join, "product", "sum")
    assert got == sent
    assert caplog.messages == []


@pytest.mark.parametrize(("sender", "receiver"), list(itertools.product(SPELLINGS, repeat=2)))
@pytest.mark.parametrize(("rate", "lookahead"), [(10, 1), (10, 10), (60, 1), (100, 3)])
def test_frames_line_up_however_their_times_are_computed(join_here, sender, receiver, rate, lookahead):
    got, sent = run_frames(join_here, sender, receiver, rate, 150, lookahead)
    assert got == sent


@pytest.mark.parametrize("spelling", SPELLINGS)
def test_a_timestamp_computed_like_the_frame_is_accepted(join_here, spelling):
    got, sent = run_frames(join_here, spelling, spelling, explicit=True)
    assert got == sent


def test_a_message_that_rounding_moves_is_warned_of_once(join_here, caplog):
    with caplog.at_level(logging.WARNING, "rti"):
        got, _ = run_frames(join_here, "product", "quotient", explicit=True)
    assert got[2:4] == [[], [3, 4]]
    (warning,) = caplog.messages
    assert "stamped 0.30000000000000004 a frame late, as the frame before ended at 0.3." in warning


def test_a_timestamp_that_is_early_by_more_than_rounding_is_still_refused(join_here):
    fed = join_here("plant", lookahead=0.1)
    fed.publish("Signal")
    fed.advance(0.1)
    with pytest.raises(exceptions.InvalidLogicalTime, match=r"0\.19999 is earlier than 0\.2,"):
        fed.send("Signal", time=0.19999)


@pytest.mark.parametrize(("short", "ratio"), [(0.1, 3), (0.01, 7), (1 / 60, 6), (Fraction(1, 7), 3)])
def test_unequal_steps_meet_exactly(join_here, short, ratio):
    exact = Fraction(short).limit_denominator(100)
    fast, slow = join_here("fast", lookahead=float(short)), join_here("slow", constrained=True)
    fast.publish("Ship")
    slow.subscribe("Ship")
    ship = fast.register("Ship")
    for frame in range(1, 60):
        for _ in range(ratio):
            ship.update({"Speed": frame})
            fast.step(short)
        events = [event for event in slow.step(float(exact * ratio)) if isinstance(event, rti.Reflect)]
        assert [event.values["Speed"] for event in events] == [frame] * ratio
        assert fast.time == slow.time == events[-1].time == float(exact * ratio * frame)


def test_a_step_brings_a_late_joiner_into_line_and_counts_integer_time(join_here, memory):
    early = join_here("early", lookahead=0.1)
    early.advance(2.05)
    late = join_here("late", lookahead=0.1, constrained=False)
    late.step(0.1)
    assert late.time == 2.0
    with rti.join("Ticks", "one", fom=FOM, address=memory, integer_time=True) as ticks:
        ticks.advance(2**60 + 1)
        ticks.step(4)
        assert ticks.time == 2**60 + 4
        with pytest.raises(exceptions.InvalidLogicalTime, match="longer than 0"):
            ticks.step(0)


def test_a_restore_keeps_the_lookahead_and_the_timestamps(join_here):
    fed = join_here("plant", lookahead=0.1)
    for n in range(1, 8):
        fed.advance(n * 0.1)
    fed.save("seven")
    saved = fed.earliest_time
    fed.set_lookahead(5)
    fed.restore("seven")
    assert (fed.lookahead, fed.earliest_time) == (0.1, saved)
