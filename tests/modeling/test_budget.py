"""Dead reckoning within a budget. Its comparison with a fixed threshold is among the GBADS experiment's tests."""

import json
from typing import NamedTuple

import numpy as np
import pytest

from rti.modeling.adapter import Aggregation, State
from rti.modeling.budget import BudgetedDeadReckoning
from rti.modeling.devs import Simulator
from rti.modeling.dtss import Model
from rti.modeling.quantisers import Sender
from rti.modeling.state import capture, rebuild


class Cars(NamedTuple):
    position: np.ndarray
    velocity: np.ndarray


def circling(frame, rows=8):
    rates = np.linspace(0, 1, rows)
    angles = rates * frame / 10
    east, north = np.cos(angles), np.sin(angles)
    return {"position": np.c_[east, north], "velocity": np.c_[-north, east] * rates[:, None]}


def budget(updates_per_second, **options):
    return BudgetedDeadReckoning(1e-6, bytes_per_second=40 * updates_per_second, update_bytes=40, **options)


def sent(sender, frames, signal=circling):
    return [
        [] if (rows := sender.offer(frame, signal(frame))) is None else rows.numbers.tolist()
        for frame in frames
    ]


@pytest.mark.parametrize("rate", [0.7, 10, 23.5])
@pytest.mark.parametrize("options", [{}, {"loss": 0.4}, {"heartbeat": 0.1}])
def test_the_budget_is_spent_and_no_span_exceeds_it_by_a_whole_update(rate, options):
    counts = [len(rows) for rows in sent(Sender(budget(rate, **options), 0.1, 8), range(101))[1:]]
    ahead = np.cumsum([0, *counts]) - rate * np.arange(101) / 10
    assert ahead.max() < 1e-6 and ahead.min() > -1


def test_a_quiet_spell_saves_nothing_up():
    def late(frame):
        return circling(frame) if frame > 50 else {name: 0 * it for name, it in circling(0).items()}

    counts = [len(rows) for rows in sent(Sender(budget(20), 0.1, 8), range(60), late)[1:]]
    assert counts == [0] * 50 + [2] * 9


def test_updates_go_to_the_rows_that_need_them():
    counts = np.bincount(np.concatenate(sent(Sender(budget(20), 0.1, 8), range(200))[1:]), minlength=8)
    assert counts[0] == 0 < counts[1] < counts[4] < counts[7]


def test_a_change_in_another_field_goes_first():
    def signal(frame):
        return circling(frame) | {"lights": (np.arange(8) == 0) & (frame >= 20)}

    assert sent(Sender(budget(10), 0.1, 8), range(21), signal)[20] == [0]


def test_the_last_update_of_a_turn_is_repeated_only_if_it_may_have_been_lost():
    def turn(frame):
        return {"position": np.array([[max(frame - 5, 0) / 10]]), "velocity": np.array([[float(frame >= 5)]])}

    sure, unsure = (sum(map(len, sent(Sender(budget(10, loss=it), 0.1), range(40), turn))) for it in (0, 0.3))
    assert sure == 2 and 3 < unsure < 10


def test_a_restored_sender_goes_on_alike():
    first, second = (Sender(budget(7, loss=0.3), 0.1, 8) for _ in range(2))
    sent(first, range(33))
    second.restore_state(rebuild(json.loads(json.dumps(capture(first.save_state())))))
    assert sent(first, range(33, 99)) == sent(second, range(33, 99))


class Road(Model):
    def __init__(self):
        super().__init__("road")
        self.cars = self.title("Cars")

    def step(self, frame):
        self.cars.publish(Cars(**circling(frame)))


def test_a_link_keeps_to_the_budget_across_a_save():
    def simulator():
        link = State("Cars", Cars, budget(7, loss=0.3), rows=list("abcdefgh"), watched=True)
        aggregation = Aggregation({"road": [Road()]}, [link], frame_seconds=0.1, frames=101, longest_window=5)
        return Simulator(aggregation.envelope("road"))

    def rows(outputs):
        return [(issue.frame, row) for it in outputs for issue in it.value for row in issue.value.numbers]

    first, second = simulator(), simulator()
    early = rows(first.run(33))
    second.restore_state(json.loads(json.dumps(first.save_state())))
    late = rows(first.run())
    assert late == rows(second.run()) and len(early + late) == 8 + 70


@pytest.mark.parametrize("name", ["bytes_per_second", "update_bytes"])
def test_a_size_that_is_not_positive_is_refused(name):
    with pytest.raises(ValueError, match=f"{name} must be a positive number"):
        BudgetedDeadReckoning(1, **{"bytes_per_second": 1, "update_bytes": 1, name: 0})
