"""The partitioner on made-up profiles, against a search of every grouping."""

import itertools
import random

import pytest

from rti.launch import LaunchError
from rti.launch.placement.partition import propose
from rti.launch.placement.profile import Flow, Profile, members

pytest.importorskip("pymetis")


def profile_of(seconds, links, homes=None):
    """A link is a source, its readers, its bytes and its delay."""
    profile = Profile(homes or dict.fromkeys(seconds, "all"))
    profile.seconds.update(seconds)
    for source, readers, size, delay in links:
        profile.flows.append(Flow(source, frozenset(readers), size))
        profile.delays += [(source, reader, delay) for reader in readers]
    return profile


def groups(profile, federates, lookahead=None):
    homes = propose(profile, federates, lookahead, profile.homes.values())
    return sorted("".join(sorted(names)) for names in members(homes).values())


@pytest.mark.parametrize("seed", range(12))
def test_no_grouping_that_is_as_even_has_much_less_traffic(seed):
    draw, names = random.Random(seed), "abcdefgh"
    links = [(it, draw.sample(names, draw.randint(1, 3)), draw.randint(1, 999), 1) for it in names]
    profile = profile_of({name: draw.uniform(1, 3) for name in names}, links)
    found = profile.cost(propose(profile, 2, None, ()))
    every = [profile.cost(dict(zip(names, it, strict=True))) for it in itertools.product("xy", repeat=8)]
    assert found.busiest_seconds <= 1.11 * min(it.busiest_seconds for it in every)
    as_even = [it for it in every if it.busiest_seconds <= found.busiest_seconds]
    assert found.traffic_bytes <= 1.1 * min(it.traffic_bytes for it in as_even)


def test_hundreds_of_models_in_rings_are_divided_between_the_rings():
    names = [f"{ring}-{place}" for place in range(40) for ring in range(6)]
    links = [(f"{r}-{p}", [f"{r}-{(p + 1) % 40}"], 1000, 1) for r in range(6) for p in range(40)]
    links += [(f"{ring}-0", [f"{(ring + 1) % 6}-0"], 1, 1) for ring in range(6)]
    profile = profile_of(dict.fromkeys(names, 1), links)
    assert profile.cost(propose(profile, 6, None, ())) == (40, 6, 1)


def test_short_links_stay_inside_even_if_they_carry_less():
    links = [("a", "b", 1, 0), ("c", "d", 1, 0), ("a", "c", 99, 5), ("b", "d", 99, 5)]
    profile = profile_of(dict.fromkeys("abcd", 1), links)
    assert groups(profile, 2) == ["ab", "cd"]
    assert groups(profile, 2, lookahead=0) == ["ac", "bd"]
    profile.homes = dict(zip("abcd", "xxyy", strict=True))
    with pytest.raises(LaunchError, match="2 federates at most; a --lookahead below 5"):
        groups(profile, 3)


def test_models_that_must_stay_apart_do_so_whatever_it_costs():
    homes = dict(zip("abcd", "xyzz", strict=True))
    profile = profile_of(dict.fromkeys("abcd", 1), [("a", "b", 999, 1), ("c", "d", 999, 1)], homes)
    assert groups(profile, 2) == ["ab", "cd"]
    profile.keep_relation("a", "b")
    assert "ab" not in groups(profile, 2)
    profile.apart += [("a", "c"), ("b", "c")]
    with pytest.raises(LaunchError, match="must stay apart"):
        groups(profile, 2)
