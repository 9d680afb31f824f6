"""`rti place` against the grouping by hand."""

from pathlib import Path

import pytest

import federates.gbads
from rti import launch
from rti.launch.placement.partition import propose
from rti.launch.placement.proposal import place
from rti.launch.variations import varied
from rti.userfiles import read_toml

pytest.importorskip("pymetis")
FILE = Path(federates.gbads.__file__).with_name("federation.toml")


def placed(mode, fire_units, federates=None):
    data = read_toml(FILE)
    data["parameters"] |= {"scenario": "short", "mode": mode, "fire_units": fire_units}
    return data, place(data, FILE, FILE, federates, models="federates.gbads.federate:aggregation", until=600)


@pytest.mark.parametrize(("mode", "share_of_traffic"), [("hybrid", 1), ("discrete", 0.8)])
def test_the_proposal_is_as_good_as_the_grouping_by_hand(mode, share_of_traffic):
    _, found = placed(mode, 4)
    by_hand, proposed = (found.profile.cost(it) for it in (found.profile.homes, found.homes))
    assert proposed.busiest_seconds <= 1.001 * by_hand.busiest_seconds
    assert 0 < proposed.traffic_bytes <= share_of_traffic * by_hand.traffic_bytes
    assert proposed.lookahead == by_hand.lookahead


def test_on_more_federates_it_finds_the_grouping_by_hand_for_itself():
    profile = placed("hybrid", 4)[1].profile
    # With the measured traffic, but with fire units that are heavy enough to need a federate each.
    profile.seconds.update({name: 100 for name in profile.homes if name.startswith("unit-")})
    homes = propose(profile, 6, None, ())
    units = [
        {homes[it] for it in (f"radar-{n}", f"unit-{n}", f"barrel-{n}-0", f"barrel-{n}-1")} for n in range(4)
    ]
    assert [len(it) for it in units] == [1] * 4
    assert len(set.union(*units, {homes["targets"], homes["log"]})) == 6


@pytest.mark.slow
def test_the_placed_federation_gives_the_same_digest():
    data, found = placed("hybrid", 3, federates=3)
    runs = [launch.run(varied(it, FILE, {}, None)).results for it in (data, found.data)]
    [before], [after] = ([it for it in results.values() if "digest" in it] for results in runs)
    assert len(runs[1]) == 3 and before["kills"] > 0 and before["digest"] == after["digest"]
