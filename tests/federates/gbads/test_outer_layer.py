"""The pure DEVS layer, alone and in one run with the discrete-time models."""

from federates.gbads.models.outer_layer import Launcher
from federates.gbads.records import OUTER_LAYER
from federates.gbads.scenario import OuterLayer
from federates.gbads.settings import Settings
from rti.modeling.devs import Simulator
from tests.federates.gbads.test_federation import digest, engage
from tests.federates.gbads.test_models import duel, events, frame_of, single

LAYER = {"least_range": 1000, "fly_out": 2}


def cued(cues, **settings):
    simulator = Simulator(Launcher(OuterLayer(**settings), seed=1))
    for time, targets in cues.items():
        simulator.inject("cue", targets, time)
    return [(it.time, *it.value) for it in simulator.run()]


def test_it_keeps_to_its_channels_its_stock_and_its_fly_out_time():
    news = cued(
        {10: (7, 8), 50: (7, 8), 110: (7, 8), 300: (9,)}, kill_chance=1, fly_out=1, channels=1, missiles=2
    )
    assert news == [
        (10, "Launched", 7),
        (110, "Intercepted", 7),
        (110, "Launched", 8),
        (210, "Intercepted", 8),
    ]


def test_it_kills_by_its_chance():
    news = cued({0: tuple(range(400))}, kill_chance=0.3, channels=400, missiles=400)
    assert 95 < [kind for _, kind, _ in news].count("Intercepted") < 145


def test_a_hit_kills_the_target_and_misses_leave_it_to_the_guns():
    hit = single(duel(outer_layer=LAYER | {"kill_chance": 1}, seconds=7))
    assert hit.kills == [(0, OUTER_LAYER)]
    assert frame_of(hit, "Intercepted") - frame_of(hit, "Launched") == 200
    missed = single(duel(outer_layer=LAYER | {"kill_chance": 0, "missiles": 2}))
    assert (events(missed).count("Missed"), missed.kills) == (2, [(0, 0)])


def test_a_federation_saved_with_a_missile_in_flight_ends_as_one_process_does(tmp_path):
    radio = {"outages": [{"unit": 0, "start": 1, "end": 4}]}
    scenario = duel(outer_layer=LAYER | {"kill_chance": 1}, radio=radio, terrain={}, seconds=7)
    settings, alone = Settings(scenario=scenario, workers=1), single(scenario)
    first_half = engage(settings.changed(save_at=frame_of(alone, "Launched") / 100 + 0.5), state_dir=tmp_path)
    assert [it.event for it in first_half["command"]["timeline"] if it.unit == OUTER_LAYER] == ["Launched"]
    assert digest(engage(settings.changed(restore=True), state_dir=tmp_path)) == alone.digest
