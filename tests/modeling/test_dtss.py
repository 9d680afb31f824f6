import json
import random
from pathlib import Path

import pytest

from rti.modeling.adapter import Aggregation
from rti.modeling.devs import ModelError
from rti.modeling.dtss import Model, Simulation
from rti.modeling.state import capture, rebuild
from rti.modeling.streams import stream


class Clock(Model):
    """Publishes the number of each frame in which it steps."""

    def __init__(self, name="clock", period=1, **title):
        super().__init__(name, period=period)
        self.ticks = self.title("Tick", **title)

    def step(self, frame):
        self.ticks.publish(frame)


class Reader(Model):
    def __init__(self, name="reader", steps_every=1, title=None, **wish):
        super().__init__(name, period=steps_every)
        self.hole = self.wish("Tick", title, **wish)
        self.seen = []

    def step(self, frame):
        self.seen.append([it.value for it in self.hole.take()] if self.hole.history else self.hole.value)


def seen(reader, *others, frames=6):
    Simulation([reader, *others]).run(frames)
    return reader.seen


def test_an_issue_is_read_one_frame_later_whoever_steps_first():
    reader = Reader()
    Simulation([Clock(), reader]).run(4)
    assert reader.seen == seen(Reader(), Clock(), frames=4) == [None, 0, 1, 2]


def test_a_model_steps_only_in_its_trigger_frames():
    assert seen(Reader(), Clock(period=3)) == [None, 0, 0, 0, 3, 3]
    assert seen(Reader(steps_every=2), Clock()) == [None, 1, 3]


def test_each_wish_has_its_own_trigger_frames():
    assert seen(Reader(period=2), Clock()) == [None, 0, 0, 2, 2, 4]
    assert seen(Reader(period=2, history=True), Clock()) == [[], [0], [], [1, 2], [], [3, 4]]


def test_history_is_kept_until_it_is_read():
    assert seen(Reader(steps_every=3, history=True), Clock(), frames=7) == [[], [0, 1, 2], [3, 4, 5]]


def test_the_delays_of_both_sides_add_up():
    assert seen(Reader(delay=1), Clock(delay=2)) == [None, None, None, None, 0, 1]


def test_an_overtaken_issue_joins_the_history_but_is_not_the_newest():
    class Overtaking(Clock):
        def step(self, frame):
            if frame < 2:
                self.ticks.publish(frame, delay=3 if frame == 0 else 0)

    assert seen(Reader(), Overtaking()) == [None, None, 1, 1, 1, 1]
    assert seen(Reader(history=True), Overtaking()) == [[], [], [1], [], [0], []]


def test_a_wish_names_one_title_or_takes_the_whole_category():
    one, every = Reader("one", title="slow"), Reader("every")
    Simulation([one, every, Clock("slow", period=4), Clock("fast")]).run(4)
    assert list(one.hole.newest) == ["slow"]
    assert [(name, issue.value) for name, issue in every.hole.newest.items()] == [("fast", 2), ("slow", 0)]


def test_a_differentiated_title_gives_each_reader_its_own_issue():
    class Greeter(Clock):
        def step(self, frame):
            for reader in self.ticks.readers:
                self.ticks.publish(f"for {reader}", reader=reader)

    first, second = Reader("first"), Reader("second")
    Simulation([second, Greeter(differentiated=True), first]).run(2)
    assert (first.seen[1], second.seen[1]) == ("for first", "for second")


class Gambler(Model):
    def __init__(self, name):
        super().__init__(name)
        self.stakes = self.title("Stake", delay=2)
        self.others = self.wish("Stake", history=True, period=3)
        self.purse = 0.0

    def step(self, frame):
        for issue in self.others.take():
            self.purse = self.purse / 2 + issue.value
        self.stakes.publish(self.purse / 9 + self.random.random())


def purses(names, seed=1):
    gamblers = [Gambler(name) for name in names]
    Simulation(gamblers, seed=seed).run(30)
    return {gambler.name: gambler.purse for gambler in gamblers}


def test_the_seed_changes_a_run_and_the_order_of_the_models_does_not():
    assert purses("abcd") == purses(random.Random(1).sample("abcd", 4)) != purses("abcd", seed=2)


def test_a_stream_depends_on_the_seed_and_the_name_alone():
    # Frozen, as a change here would change every user's results.
    assert stream(1, "radar").integers(1000, size=3).tolist() == [443, 792, 308]
    assert len({stream(*key).random() for key in [(1, "a"), (1, "b"), (2, "a"), (11, ""), (1, "1")]}) == 5


def test_a_restored_simulation_goes_on_as_if_unbroken():
    first = Simulation([Gambler(name) for name in "abc"], seed=1)
    first.run(14)
    saved = json.dumps(capture(first.save_state()))
    gamblers = [Gambler(name) for name in "abc"]
    second = Simulation(gamblers, seed=1)
    second.restore_state(rebuild(json.loads(saved)))
    second.run(16)
    assert {gambler.name: gambler.purse for gambler in gamblers} == purses("abc")

    with pytest.raises(ValueError, match="other models: it differs in c"):
        Simulation([Gambler(name) for name in "ab"], seed=1).restore_state(rebuild(json.loads(saved)))
    with pytest.raises(ValueError, match="seed 1, not 2"):
        Simulation([Gambler(name) for name in "abc"], seed=2).restore_state(rebuild(json.loads(saved)))


def test_a_save_of_version_1_still_restores():
    reader = Reader(history=True)
    simulation = Simulation([Clock(delay=2), reader])
    simulation.restore_state(rebuild(json.loads(Path(__file__).with_name("dtss-state-1.json").read_text())))
    simulation.run(2)
    assert reader.seen == [[], [], [], [0], [1], [2]]


@pytest.mark.parametrize(
    ("mistake", "message"),
    [
        (lambda: Clock(period=0), "period of model 'clock' must be a whole number of frames, 1 or more"),
        (lambda: Reader(delay=0.5), "delay of a wish for Tick must be a whole number"),
        (lambda: Simulation([Clock(), Clock()]), "two models are named 'clock'"),
        (lambda: Simulation([], frame_seconds=0), "a frame must last"),
        (lambda: Simulation([Clock()]).run(-1), "frames to run must be a whole number"),
        (lambda: seen(type("Odd", (Reader,), {"step": lambda *_: (yield)})(), Clock()), "'reader' yields"),
        (lambda: Clock().ticks.publish(1), "only in a step"),
        (lambda: Reader().hole.take(), "pass history=True"),
        (lambda: seen(Reader(), Clock(differentiated=True)), r"must be one of \['reader'\]"),
    ],
)
def test_a_mistake_is_named(mistake, message):
    with pytest.raises((ValueError, RuntimeError), match=message):
        mistake()


def test_the_newest_issue_is_by_frame_then_name_however_late_each_comes():
    seen = []

    class Erratic(Model):
        def __init__(self, name):
            super().__init__(name)
            self.news, self.hole = self.title("News"), self.wish("News")

        def step(self, frame):
            newest = max(self.hole.newest.values(), key=lambda it: (it.frame, it.title), default=None)
            assert self.hole.issue is newest
            seen.append(newest and newest.title)
            for _ in range(self.random.integers(3)):
                self.news.publish(frame, delay=int(self.random.integers(8)))

    first, second = (Simulation(map(Erratic, "bca")) for _ in range(2))
    first.run(100)
    second.restore_state(first.save_state())
    second.run(100)
    assert set(seen) == {None, "a", "b", "c"}


class Wishing(Model):
    def __init__(self, *wish, **options):
        super().__init__("wishing")
        self.wish(*wish, **options)

    def step(self, frame):
        pass


def aggregated(models):
    return Aggregation({"all": models}).coupled()


@pytest.mark.parametrize("start", [Simulation, aggregated])
@pytest.mark.filterwarnings("error")
def test_a_wish_that_no_title_matches_is_named(start):
    with pytest.raises(
        ModelError, match="'wishing' wishes for tick, and no title matches; did you mean 'Tick'"
    ):
        start([Clock(), Wishing("tick")])
    with pytest.raises(ModelError, match=r"wishes for Tick 'clok'.*did you mean 'clock'"):
        start([Clock(), Wishing("Tick", "clok")])
    for wish in (["Weather"], ["Tick", "clock-2"]):
        with pytest.warns(UserWarning, match=f"'wishing' wishes for {wish[0]}.*will read nothing"):
            start([Clock("clock-1"), Wishing(*wish)])
    start([Clock(), Wishing("tick", optional=True)])
