import random
import uuid

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import rti
from federates.factory.settings import SETTINGS
from federates.factory.site import LoggedStation, stages
from rti.modeling.devs import ModelError, Runner, Simulator
from rti.modeling.entities import FOM, Flow, Source, Station
from tests.modeling.devs.federations import together


def departures(*flows):
    stations = [stage for flow in flows for stage in flow.components.values() if isinstance(stage, Station)]
    return {station.name: station.departures for station in stations}


def test_a_sender_is_blocked_until_the_buffer_has_room():
    flow = Flow(
        "line",
        [
            Source("parts", "part", period=1, to="fast"),
            LoggedStation("fast", processing_time=1, to="slow"),
            LoggedStation("slow", processing_time=5, capacity=1),
        ],
    )
    Simulator(flow).run(12)
    times = {name: [time for time, _, _ in rows] for name, rows in departures(flow).items()}
    assert times == {"fast": [2, 3, 7, 12], "slow": [7, 12]}


@pytest.mark.parametrize("setting", SETTINGS, ids=lambda setting: setting.name)
def test_in_one_process_the_factory_is_the_simpy_model(setting):
    pytest.importorskip("simpy")
    from federates.factory.monolith import simulate

    flow = Flow("factory", stages(setting))
    Simulator(flow).run(400)
    assert list(departures(flow).values()) == list(simulate(setting, 400).values())


def random_stages(seed):
    """Lines that fork and merge."""
    dice = random.Random(seed)
    return [
        *(Source(kind, kind, period=dice.choice([1, 2]), to=dice.choice(["s0", "s1"])) for kind in "AB"),
        *(
            LoggedStation(
                f"s{number}",
                processing_time=dice.choice([0.5, 1, 1, 3]),
                capacity=dice.randint(1, 2),
                to={kind: f"s{dice.randint(number + 1, 3)}" for kind in "AB" if number < 3},
            )
            for number in range(4)
        ),
    ]


@settings(max_examples=20)
@given(st.integers(0, 10**6), st.lists(st.sampled_from("xyz"), min_size=6, max_size=6))
def test_departures_do_not_depend_on_where_the_stations_run(seed, homes):
    address, whole = f"memory://{uuid.uuid4().hex}", Flow("flow", random_stages(seed))
    Simulator(whole).run(15.25)

    def site(name):
        own = [stage for stage, home in zip(whole.components, homes, strict=True) if home == name]
        flow = Flow("flow", random_stages(seed), only=own)
        with rti.join("Flow", name, fom=FOM, lookahead=flow.lookahead, address=address) as federate:
            runner = Runner(federate, flow, flow.bindings)
            federate.synchronize("ready", federates=len(set(homes)))
            runner.run(15.25)
        return flow

    assert departures(*together(*(lambda name=name: site(name) for name in set(homes)))) == departures(whole)


@pytest.mark.parametrize(
    ("mistake", "message"),
    [
        (lambda: Station("s", processing_time=0), "processing time of 's' must be positive"),
        (lambda: Station("s", processing_time=1, capacity=0), "must hold at least one"),
        (lambda: Flow("f", [Source("a", "a", period=1, to="s")]), "'a' sends to 's', which is no station"),
        (lambda: Flow("f", [], only=["s"]), r"has no stages \['s'\]"),
    ],
)
def test_a_mistake_is_named(mistake, message):
    with pytest.raises(ModelError, match=message):
        mistake()
