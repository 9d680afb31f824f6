"""The federates on threads of this process, through a real server."""

from concurrent.futures import ThreadPoolExecutor

import pytest

import rti
from federates.gbads import layout
from federates.gbads.federate import soms, take_part
from federates.gbads.orders import load_orders, save_orders
from federates.gbads.running import run
from federates.gbads.scenario import Scenario, load_scenario
from federates.gbads.settings import Mode, Settings
from rti import omt
from rti.omt.som import find_unpublished
from tests.server.running import serving

SHORT = load_scenario("short")
BRIEF = SHORT.model_copy(update={"seconds": 8})
# A target skirts unit 0 on its way to unit 1. Unit 2 is far from it all.
SKIRTING = Scenario.model_validate(
    {
        "version": 1,
        "seconds": 12,
        "options": {"handover": True, "regions": True},
        "battery": {"sites": [[3000, 1200], [1000, 0], [-20000, 0]]},
        "raid": {"flights": [{"waypoints": [[3600, 0]], "speed": 250}], "hits_to_kill": 20},
        "designation_radar": {"scan": 1},
    }
)


def engage(settings, address=None, stand_ins=None, **server):
    """Each federate's results, by name."""
    if address is None:
        with serving(**server) as running:
            return engage(settings, running.grpc, stand_ins)
    names = layout.federate_names(settings.workers)
    with ThreadPoolExecutor(len(names)) as pool:
        programs = dict.fromkeys(names, take_part) | (stand_ins or {})
        futures = {name: pool.submit(programs[name], settings, name, "GBADS", address) for name in names}
        return {name: future.result() for name, future in futures.items()}


def digest(reports):
    return reports["command"]["digest"]


def state_bytes(reports):
    return sum(report["state_bytes"] for report in reports.values())


@pytest.fixture(scope="module")
def hybrid():
    return engage(Settings(scenario=BRIEF))


def test_discrete_repeats_single_and_hybrid_sends_under_a_tenth_of_its_bytes(hybrid):
    discrete = engage(Settings(scenario=BRIEF, mode="discrete"))
    assert digest(discrete) == run(Settings(scenario=BRIEF, mode="single")).digest
    assert hybrid["command"]["kills"] == discrete["command"]["kills"] > 0
    assert 0 < state_bytes(hybrid) <= state_bytes(discrete) / 10
    # Four targets in 800 frames: a frame number, three vectors and a condition.
    assert discrete["targets"]["state_bytes"] == 4 * 800 * (4 + 3 * 24 + 4)


@pytest.mark.parametrize("mode", [Mode.DISCRETE, Mode.HYBRID])
def test_each_som_says_exactly_what_its_federate_sends_and_needs(mode):
    settings = Settings(scenario="layered")
    model, battery = omt.load(settings.object_models()), settings.battery()
    groups = layout.group(battery, mode, 2)
    aggregation = layout.aggregate(battery.deployment, groups, mode)
    loaded = {name: omt.load_som(soms(name, mode), model) for name in groups}

    def classes(*names):
        return {name.rpartition(".")[2] for name in names}

    for name, som in loaded.items():
        envelope = aggregation.envelope(name)
        assert classes(*som.published_attributes, *som.published_interactions) == {*envelope.output_ports} - {
            "Cue",
            "cue",
        }
        assert classes(*som.subscribed_attributes, *som.subscribed_interactions) == {
            *envelope.input_ports
        } - {"LauncherNews"}
    assert classes(*(name for _, name, _ in find_unpublished([*loaded.values()]))) == {"Decision"}


@pytest.mark.parametrize("scenario", [BRIEF, SKIRTING], ids=["plain", "handover"])
def test_a_run_saved_stopped_and_restored_ends_as_an_unbroken_one(scenario, tmp_path):
    settings = Settings(scenario=scenario)
    unbroken = engage(settings)
    first_half = engage(settings.changed(save_at=6.3), state_dir=tmp_path)
    second_half = engage(settings.changed(restore=True), state_dir=tmp_path)
    assert 0 < len(first_half["command"]["timeline"]) < len(unbroken["command"]["timeline"])
    assert digest(second_half) == digest(unbroken)
    assert state_bytes(second_half) == state_bytes(unbroken)
    assert second_half["command"]["target_updates_received"] < unbroken["command"]["target_updates_received"]


@pytest.mark.parametrize("mode", ["discrete", "hybrid"])
@pytest.mark.slow
def test_a_track_changes_owner_and_a_far_unit_hears_nothing(mode):
    reports = engage(Settings(scenario=SKIRTING, mode=mode, workers=3))
    acquired = sorted(
        (frame, unit, name)
        for name, it in reports.items()
        for frame, unit, _ in it.get("tracks_acquired", ())
    )
    assert [unit for _, unit, _ in acquired] == [0, 1]
    assert len({name for _, _, name in acquired}) == 2
    assert "HandedOver" in [entry.event for entry in reports["command"]["timeline"]]
    if mode == "discrete":
        assert digest(reports) == run(Settings(scenario=SKIRTING, mode="single")).digest
    else:
        assert (
            reports["units-2"]["target_updates_received"] == 0 < reports["units-0"]["target_updates_received"]
        )
        everywhere = engage(Settings(scenario=SKIRTING.changed(options={"regions": False}), workers=3))
        assert everywhere["units-2"]["target_updates_received"] > 0
        assert digest(everywhere) == digest(reports)


def join_as(name, address, **options):
    return rti.join(
        "GBADS", name, fom=Settings().object_models(), address=address, integer_time=True, **options
    )


def test_a_plain_federate_that_repeats_the_targets_one_by_one_gives_the_same_digest(hybrid):
    settings = Settings(scenario=BRIEF)
    with serving() as server, join_as("listener", server.grpc, constrained=True) as listener:
        listener.subscribe("Target")
        listener.subscribe("Outcome")
        listener.subscribe("Burst")
        listener.drain()
        with ThreadPoolExecutor(1) as pool:
            reports = pool.submit(engage, settings, server.grpc)
            listener.synchronize("ready", federates=5)
            heard = listener.advance(800)
            assert digest(reports.result()) == digest(hybrid)

    def repeat(settings, name, federation, address):
        with join_as(name, address, lookahead=25, som=soms(name, settings.mode)) as fed:
            fed.register_many("Target", [f"target-{number}" for number in range(4)])
            fed.synchronize("ready", federates=4)
            for event in heard:
                if isinstance(event, rti.Reflect):
                    fed.objects[event.object.name].update(dict(event.values), event.time)
                elif isinstance(event, rti.Interaction):
                    fed.send(event.name, dict(event.values), event.time)
            fed.advance(800)

    assert digest(engage(settings, stand_ins={"targets": repeat})) == digest(hybrid)


def test_a_persons_decisions_are_obeyed_and_their_record_repeats_the_run(tmp_path):
    settings = Settings(scenario=SHORT, officer="person")
    with serving() as server, ThreadPoolExecutor(1) as pool:
        # With a lookahead the person holds time, as the wall clock would.
        with join_as("person", server.grpc, lookahead=1) as person:
            person.publish("Decision")
            person.subscribe("Proposal")
            future = pool.submit(engage, settings, server.grpc)
            person.synchronize("ready", federates=5)
            proposals = []
            while not proposals:
                proposals = [it.values for it in person.next_event(1500) if isinstance(it, rti.Interaction)]
            unit, target = proposals[0]["Unit"], proposals[0]["Target"]
            person.send("Decision", {"Kind": "Designate", "Unit": 99, "Target": 0})
            for kind in ("Designate", "Engage"):
                person.send("Decision", {"Kind": kind, "Unit": unit, "Target": target})
            person.advance(1500)
        attended = future.result()
    timeline = attended["command"]["timeline"]
    assert [(it.target, it.unit) for it in timeline if it.event == "Killed"] == [(target, unit)]
    assert save_orders(tmp_path / "orders.toml", timeline) == 2
    assert digest(engage(settings.changed(orders=load_orders(tmp_path / "orders.toml")))) == digest(attended)
