"""Radio links that fail."""

import pytest

from federates.gbads.radio import RadioLinks
from federates.gbads.scenario import Scenario, load_scenario
from federates.gbads.settings import Settings
from tests.federates.gbads.test_models import duel, events, frame_of, single


def cut(start, end, **sections):
    return single(duel(radio={"outages": [{"unit": 0, "start": start, "end": end}]}, **sections))


@pytest.fixture(scope="module")
def sound():
    return single(duel())


def test_a_unit_without_radio_gets_no_target():
    assert events(cut(0, 99)) == ["LinkDown", "Arrived"]


@pytest.mark.parametrize("lost", ["Designate", "Tracking", "Engage"])
def test_a_lost_message_costs_time_and_is_made_good(lost, sound):
    sent = frame_of(sound, lost) / 100
    result = cut(sent, sent + 0.01)
    assert events(result).count("Designate") == 2
    last_cleared = max(it.frame for it in result.timeline if it.event == "Engage")
    assert last_cleared > frame_of(sound, "Engage") + 50
    assert result.kills == [(0, 0)]


def test_a_unit_that_was_cleared_fights_on_alone(sound):
    assert frame_of(cut(frame_of(sound, "Engage") / 100 + 0.01, 99), "Killed") == frame_of(sound, "Killed")


def test_links_are_down_for_the_share_of_time_that_their_means_give():
    radio = {"mean_time_to_failure": 9, "mean_outage": 3}
    links = RadioLinks(Scenario.model_validate({"version": 1, "seconds": 3600, "radio": radio}), seed=1)
    down = [[links.is_down(unit, frame) for frame in range(0, 360_000, 100)] for unit in (0, 1)]
    assert [sum(it) / 3600 for it in down] == pytest.approx([0.25, 0.25], abs=0.05)
    assert down[0] != down[1]


def test_outages_that_cannot_be_are_refused():
    with pytest.raises(ValueError, match="outage is for unit 5, but the last is 0"):
        Settings(scenario=duel(radio={"outages": [{"unit": 5, "start": 1, "end": 2}]})).deployment()
    with pytest.raises(ValueError, match="needs radio links that never fail"):
        load_scenario("handover").changed(radio={"mean_time_to_failure": 10})
