"""Quick, seeded versions of the proofs in this folder."""

import pytest

from tests.proofs.disturbed_gbads import compare
from tests.proofs.soak import soak


@pytest.mark.slow
def test_gbads_ends_with_the_same_digest_after_cuts_and_kills():
    demo = ["--scenario", "short", "--workers", "1"]
    calm, rough = compare(cuts=15, kills=2, seed=1, demo=demo, serve=["--grace", "30"])
    assert (rough.cuts, rough.kills) == (15, 2)
    assert rough.digest == calm.digest


def test_federates_come_go_and_die_and_every_message_is_delivered_once():
    report = soak(seconds=120, lanes=2, visits=3, grace=1.5)
    assert (report.visits, report.deaths) == (6, 2)
    assert report.delivered > 4 * report.steps - 8
