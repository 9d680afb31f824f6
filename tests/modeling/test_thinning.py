"""A quantiser sends each published value at most once, and holds none back for longer than it must."""

import json
import math
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rti.modeling.adapter import Aggregation, State
from rti.modeling.devs import Atomic, Coupled, Simulator
from rti.modeling.dtss import Model
from rti.modeling.quantised_wires import WireEnd, WireStart
from rti.modeling.quantisers import DeadReckoning, FixedRate, Quantiser, Quantum, Sender


class Source(Model):
    constants = ("make",)

    def __init__(self, make, period):
        super().__init__("source", period=period)
        self.out, self.make, self.published = self.title("Signal"), make, 0

    def step(self, frame):
        if (value := self.make(frame)) is not None:
            self.out.publish(value)
            self.published += 1


class Reader(Model):
    def __init__(self, delay):
        super().__init__("reader")
        self.signal, self.seen = self.wish("Signal", delay=delay), []

    def step(self, frame):
        self.seen.append(self.signal.value)


def run(make, quantiser, period=1, frames=200, delay=0):
    """The number of issues published, the frames of those that crossed, and what the reader saw."""
    source, reader, trace = Source(make, period), Reader(delay), []
    aggregation = Aggregation(
        {"a": [source], "b": [reader]}, [State("Signal", dict, quantiser)], frames=frames
    )
    Simulator(aggregation.coupled(), trace=trace.append).run()
    sent = [issue.frame for step in trace for issues in step.inputs.get("Signal", ()) for issue in issues]
    return source.published, sent, reader.seen


def curve(frame):
    return {"position": math.sin(frame / 20), "velocity": 5 * math.cos(frame / 20), "name": "a"}


@settings(max_examples=25)
@given(
    quantiser=st.sampled_from(
        [Quantiser(), FixedRate(4), Quantum(0.1), DeadReckoning(0.01), DeadReckoning(1, heartbeat=0.02)]
    ),
    period=st.integers(1, 7),
    frames=st.sets(st.integers(0, 59), max_size=20),
    delay=st.integers(1, 9),
)
def test_no_more_is_sent_than_is_published_whatever_the_window(quantiser, period, frames, delay):
    def make(frame):
        return curve(frame) if frame in frames else None

    published, sent, seen = run(make, quantiser, period, 60)
    assert len(sent) <= published
    _, sent_in_windows, seen_later = run(make, quantiser, period, 60, delay)
    assert (sent_in_windows, seen_later[delay:]) == (sent, seen[:-delay])


@pytest.mark.parametrize(
    ("period", "frames"),
    [
        (1, [0, 10, 20, 30, 40]),
        (3, [0, 12, 21, 30, 42]),
        (7, [0, 14, 21, 35, 42]),
        (33, [0, 33, 66, 99, 132]),
    ],
)
def test_a_fixed_rate_sends_in_the_first_step_of_each_interval(period, frames):
    assert run(curve, FixedRate(10), period)[1][:5] == frames
    sender = Sender(FixedRate(10), 0.01)
    offered = [frame for frame in range(0, 200, period) if sender.offer(frame, {"level": np.zeros(1)})]
    assert offered[:5] == frames


def test_a_straight_flight_published_now_and_then_is_sent_once():
    def flight(frame):
        return None if frame % 20 else {"position": 2.0 * frame, "velocity": 200.0}

    _, sent, seen = run(flight, DeadReckoning(1))
    assert sent == [0]
    assert seen[150]["position"] == pytest.approx(2 * 149)


def test_a_turn_between_two_issues_is_sent_before_the_error_passes_the_threshold():
    course = {0: {"position": 0.0, "velocity": 100.0}, 50: {"position": 50.0, "velocity": 0.0}}
    _, sent, seen = run(course.get, DeadReckoning(2.5))
    assert (sent, seen[-1]) == ([0, 53], course[50])


def test_a_value_that_stays_nan_is_not_sent_again():
    assert run(lambda frame: {"level": 1.0, "unknown": math.nan}, Quantum(1))[1] == [0]


class Ticker(Atomic):
    output_ports = ("out",)

    def __init__(self, every):
        super().__init__("ticker")
        self.every, self.frame = every, 0

    def next_event_time(self):
        return self.frame * 0.01

    def output(self):
        yield "out", curve(self.frame)

    def internal_transition(self):
        self.frame += self.every


def connection(quantiser, every):
    parts = [Ticker(every), WireStart("start", quantiser, 0.01), WireEnd("end", quantiser, 0.01, 0.02)]
    model = Coupled("connection", parts, output_ports=["sent", "shown"])
    model.connect("ticker.out", "start.in")
    model.connect("start.out", "end.in", delay=0.02)
    model.connect("start.out", "sent")
    model.connect("end.out", "shown")
    return model


@pytest.mark.parametrize(("every", "frames"), [(1, [0, 10, 20, 30]), (33, [0, 40, 70, 100])])
def test_a_connection_sends_at_the_next_sample_what_came_between_two(every, frames):
    outputs = Simulator(connection(FixedRate(10), every)).run(1.1)
    assert [output.value[0] for output in outputs if output.port == "sent"][:4] == frames
    shown = [output.value["position"] for output in outputs if output.port == "shown"]
    last = frames[1] // every * every
    assert shown[frames[1]] == pytest.approx(
        curve(last)["position"] + curve(last)["velocity"] * (frames[1] - last) / 100
    )


def enveloped(rows=None):
    def table(frame):
        return {"position": np.sin([frame / 20, 1]), "velocity": np.zeros(2)}

    groups = {"a": [Source(table if rows else curve, 1)], "b": [reader := Reader(2)]}
    return Aggregation(
        groups, [State("Signal", dict, DeadReckoning(0.02), rows=rows)], frames=60
    ).coupled(), reader


SAVED_IN_VERSION_1 = {
    "signal": (enveloped, 21),
    "table": (lambda: enveloped(["x", "y"]), 21),
    "connection": (lambda: (connection(DeadReckoning(0.001), 1), None), 0.215),
}


@pytest.mark.parametrize("name", SAVED_IN_VERSION_1)
def test_quantisers_saved_in_version_1_go_on_as_if_unbroken(name):
    make, saved_at = SAVED_IN_VERSION_1[name]

    def go_on(simulator, reader):
        outputs = [output.value for output in simulator.run(3 * saved_at) if output.port == "shown"]
        return repr(reader.seen if reader else outputs)

    (first, first_reader), (second, second_reader) = make(), make()
    unbroken, restored = Simulator(first), Simulator(second)
    unbroken.run(saved_at)
    restored.restore_state(json.loads(Path(__file__).with_name("quantised-v1.json").read_text())[name])
    assert go_on(restored, second_reader) == go_on(unbroken, first_reader)
