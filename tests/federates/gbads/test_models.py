"""The engagement itself, with no RTI."""

import math

import numpy as np
import pytest

from federates.gbads.experiment.accuracy import run_enveloped
from federates.gbads.models.tracking import TrackFilter
from federates.gbads.orders import TimedOrder
from federates.gbads.running import run
from federates.gbads.scenario import Scenario, load_scenario, shipped_scenarios
from federates.gbads.settings import Settings
from rti.modeling.dtss import Simulation

SHORT = load_scenario("short")


def single(scenario=SHORT, **settings):
    return run(Settings(scenario=scenario, mode="single", **settings))


def duel(**sections):
    """One fire unit east of the asset, and one target that flies straight at both."""
    flights = [{"waypoints": [[4200, 0]], "altitude": 200}]
    parts = {
        "battery": {"sites": [[1000, 0]]},
        "raid": {"flights": flights},
        "designation_radar": {"scan": 1},
    }
    return Scenario.model_validate({"version": 1, "seconds": 21, **parts, **sections})


def events(result):
    return [entry.event for entry in result.timeline]


def frame_of(result, event):
    return next(entry.frame for entry in result.timeline if entry.event == event)


def test_an_engagement_goes_from_designation_to_a_kill_and_the_target_stops():
    result = single(duel())
    assert list(dict.fromkeys(events(result))) == ["Designate", "Tracking", "Engage", "Burst", "Killed"]
    assert result.paths[-1] == result.paths[-4] != result.paths[0]
    assert 0 < sum(it.hits for it in result.timeline) < sum(it.rounds for it in result.timeline)


def test_a_hill_hides_a_target_until_it_has_passed():
    hidden = single(duel(hills=[{"centre": [2900, 0], "radius": 300, "height": 900}]))
    assert frame_of(single(duel()), "Designate") < 300
    assert frame_of(hidden, "Designate") > 100 * (4200 - 2900) / 200


def test_the_radio_delays_each_order_and_each_report():
    quick, slow = (single(duel(delays={"radio": seconds})) for seconds in (0.3, 0.8))
    assert frame_of(slow, "Designate") == frame_of(quick, "Designate")
    assert frame_of(slow, "Tracking") - frame_of(quick, "Tracking") == 50
    assert frame_of(slow, "Engage") - frame_of(quick, "Engage") == 100


def test_no_gun_fires_without_the_officers_word():
    result = single(duel(), orders=[TimedOrder(frame=100, kind="Designate", unit=0, target=0)])
    assert events(result) == ["Designate", "Tracking", "Arrived"]
    assert frame_of(result, "Arrived") == pytest.approx(100 * (4200 - 300) / 200, abs=5)


def test_a_unit_that_is_told_to_cease_lets_the_target_through():
    kinds = {100: "Designate", 110: "Engage", 350: "Cease"}
    orders = [TimedOrder(frame=frame, kind=kind, unit=0, target=0) for frame, kind in kinds.items()]
    assert single(duel(), orders=orders[:2]).kills == [(0, 0)]
    assert single(duel(), orders=orders).kills == []


def test_each_fire_unit_faces_one_straight_and_one_turning_target():
    paths = np.array(single(load_scenario("standard").model_copy(update={"seconds": 15})).paths)
    steps = np.diff(paths[..., 0] + 1j * paths[..., 1], axis=0)
    swing = np.degrees(np.ptp(np.angle(steps / steps[0]), axis=0))
    assert (swing > 10).tolist() == [False, True, False, True]


def test_the_filter_finds_a_parabola_in_noisy_plots():
    random, track = np.random.default_rng(1), TrackFilter(memory=200)
    for frame in range(1, 401):
        seconds = frame / 100
        track.update(frame, tuple(random.normal((200 * seconds, 15 * seconds**2, 300), 1.5)))
    assert math.dist(track.ahead(1), (1000, 375, 300)) < 4


def test_a_seed_gives_one_run_and_another_seed_another():
    assert single(seed=1).digest == single(seed=1).digest != single(seed=2).digest


@pytest.mark.parametrize("mode", ["discrete", "hybrid"])
def test_no_digest_depends_on_the_workers(mode):
    settings = Settings(scenario=SHORT.model_copy(update={"seconds": 8}), mode=mode, threshold=5)
    digests = {run_enveloped(settings.changed(workers=workers))[0].digest for workers in (1, 2, 5)}
    assert len(digests) == 1


@pytest.mark.parametrize(
    "name", [it if it == "short" else pytest.param(it, marks=pytest.mark.slow) for it in shipped_scenarios()]
)
def test_hybrid_kills_what_single_kills_and_keeps_within_its_threshold(name):
    settings = Settings(scenario=name, seed=7)
    hybrid, delivery = run_enveloped(settings)
    assert hybrid.kills == run(settings.changed(mode="single")).kills != []
    assert 0 < delivery.worst_error <= settings.scenario.quantisers.threshold


@pytest.mark.parametrize("units", [27, 40])
def test_every_unit_stands_on_the_ground(units):
    deployment = Settings(fire_units=units).deployment()
    hills = deployment.scenario.hills
    grounds = [
        max(0, *(it.height * (1 - math.dist(site[:2], it.centre) / it.radius) for it in hills))
        for site in deployment.sites
    ]
    assert max(grounds) > 5
    assert [site[2] for site in deployment.sites] == pytest.approx([it + 5 for it in grounds])


def test_a_ring_beyond_the_range_of_the_radar_at_the_asset_fights():
    result = single(
        SHORT.changed(battery={"spacing": 900, "fire_units": 12}, designation_radar={"range": 1500})
    )
    assert len({it.unit for it in result.timeline if it.rounds}) >= 6


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore:model .* wishes for FireUnit")
@pytest.mark.parametrize("units", [300, 1000])
def test_the_largest_batteries_fight(units):
    """Ten units round the ring stand for all. The command post is whole, and does not know that the rest are silent."""
    battery = Settings(fire_units=units).battery()
    sample = [model for unit in battery.fire_units[:: units // 10] for model in unit]
    silent = [unit[0] for number, unit in enumerate(battery.fire_units) if number % (units // 10)]
    for radar in silent:
        radar.period = 3000
    Simulation([*battery.targets, *battery.command, *sample, *silent], seed=1).run(3000)
    timeline = battery.log.timeline
    assert len({it.unit for it in timeline if it.event == "Designate"}) > 0.8 * units
    assert len({it.unit for it in timeline if it.rounds}) >= 7


def test_a_coarse_threshold_does_change_the_engagement():
    coarse = SHORT.changed(quantisers={"order": 1, "threshold": 50})
    hybrid, delivery = run_enveloped(Settings(scenario=coarse))
    assert 10 < delivery.worst_error <= 50
    assert hybrid.digest != single().digest
