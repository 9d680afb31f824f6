"""Scenarios and orders as users write and save them."""

import re
from pathlib import Path

import pytest

from federates.gbads.orders import TimedOrder, load_orders
from federates.gbads.running import run
from federates.gbads.scenario import load_scenario
from federates.gbads.settings import Settings
from rti.userfiles import UserFileError

SAMPLES = Path(__file__).with_name("samples")


def test_the_files_of_version_1_still_load():
    scenario = load_scenario(SAMPLES / "scenario-1.toml")
    assert (scenario.fire_units, scenario.raid.flights[0].speed, scenario.hills[0].height) == (2, 210, 250)
    assert load_orders(SAMPLES / "orders-1.toml") == [
        TimedOrder(frame=221, kind="Designate", unit=0, target=0),
        TimedOrder(frame=484, kind="Engage", unit=0, target=0),
    ]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_scenario_saved_on_windows_is_the_same_scenario(encoding, tmp_path):
    copy = tmp_path / "scénario 1.toml"
    copy.write_text((SAMPLES / "scenario-1.toml").read_text(), encoding=encoding, newline="\r\n")
    assert load_scenario(copy) == load_scenario(SAMPLES / "scenario-1.toml")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("version = 2", "version: should be 1"),
        ("version = 1\n[guns]\nrnage = 5", "guns.rnage: unknown key; did you mean 'range'"),
        ("version = 1\nseconds = nan", "seconds: "),
        ("version = 1\n[raid]\nspeeds = [300, 200]", r"raid: speeds and altitudes are each \[least, most\]"),
        ("version = 1\n[guns]\nrange = 9000", "guns.range must not exceed tracking_radar.range"),
        ("version = 1\n[[hills]]\ncentre = [0, 0]\nradius = 5", r"hills\[1\].height: this key is required"),
    ],
)
def test_a_bad_scenario_is_refused_by_its_key(text, message, tmp_path):
    (tmp_path / "bad.toml").write_text(text)
    with pytest.raises(UserFileError, match=rf"bad\.toml: {message}"):
        load_scenario(tmp_path / "bad.toml")


def test_a_handover_that_the_radio_cannot_keep_in_order_is_refused():
    scenario = load_scenario("handover").changed(delays={"relay_per_kilometre": 0.5})
    with pytest.raises(ValueError, match="radio delays must differ by less than"):
        Settings(scenario=scenario).deployment()


def test_the_scenario_in_the_manual_runs_to_a_kill(tmp_path):
    page = (Path(__file__).parents[3] / "docs" / "gbads.md").read_text(encoding="utf-8")
    (tmp_path / "mine.toml").write_text(re.search(r"```toml\n(.*?)```", page, re.DOTALL)[1])
    assert run(Settings(scenario=str(tmp_path / "mine.toml"), mode="single")).kills == [(0, 0)]
