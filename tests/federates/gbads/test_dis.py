"""The engagement as a DIS exercise."""

import json
import math
import re
import struct
import subprocess
import sys
from contextlib import suppress

import numpy as np
import pytest
import typer
from typer.testing import CliRunner

from federates.gbads.cli import demo
from federates.gbads.dis.earth import Earth, Motion
from federates.gbads.dis.exercise import Exercise, flown_paths
from federates.gbads.records import FLYING, ZERO, Visit
from federates.gbads.settings import Settings
from rti import omt
from rti.cli.output import CommandError
from rti.gateway import dis
from rti.modeling.dtss import Model, Simulation
from tests.gateway.packets import DEACTIVATED, Simulator, entity_state, read_state

# On the equator at 90 degrees east, the map's east, north and up are the Earth's -x, z and y.
RADIUS = 6_378_137.0
SPEED = 2


def on_the_earth(east, north, up, radius=RADIUS):
    return -east, radius + up, north


def test_a_place_on_the_map_is_where_geodesy_puts_it():
    # The published Earth-centred coordinates of 45 degrees north on the prime meridian.
    earth = Earth(Exercise(latitude=45, longitude=0))
    assert earth.location((0, 0, 0)) == pytest.approx((4_517_590.879, 0, 4_487_348.409), abs=1e-3)
    earth = Earth(Exercise(latitude=0, longitude=90, height=10))
    assert earth.location((1, 2, 3)) == pytest.approx(on_the_earth(1, 2, 13), abs=1e-6)


def test_an_aircraft_points_along_its_path_banks_into_its_turn_and_comes_back_as_it_went():
    earth, codec = (
        Earth(Exercise(latitude=0, longitude=0, speed=2)),
        omt.load([dis.FOM]).codec("SpatialVariantStruct"),
    )
    eastwards_turning_south = Motion(*np.array([(5.0, 6, 7), (100, 0, 0), (0, -9.81, 0)]))
    spatial = codec.decode(codec.encode(earth.spatial(eastwards_turning_south, heading=0)))
    # Level flight to the east there has its right wing to the south, which is a roll of -90 degrees.
    angles = list(spatial["SpatialRVW"]["Orientation"].values())
    assert np.degrees(angles) == pytest.approx((90, 0, -90 + 45), abs=1e-4)
    assert list(spatial["SpatialRVW"]["VelocityVector"].values()) == [0, 200, 0]
    assert np.array(earth.motion(spatial)) == pytest.approx(np.array(eastwards_turning_south), abs=1e-5)

    in_body_axes = spatial["SpatialRVW"] | {"VelocityVector": {"X": 200, "Y": 0, "Z": 0}}
    motion = earth.motion({"DeadReckoningAlgorithm": "DRM_RVB", "SpatialRVB": in_body_axes})
    assert motion.velocity == pytest.approx((100, 0, 0), abs=1e-4)


def test_a_visitor_is_drawn_from_where_it_came_in():
    paths = [[[9, 9], [0, 0], [0, 0]], [[8, 8], [5, 5], [0, 0]]]
    assert flown_paths(paths, 2) == [[[9, 9], [5, 5]], [[8, 8], [5, 5]]]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--dis-send 127.0.0.1:9", "add --dis-origin"),
        ("--dis-origin 1,2", "needs --dis-send, --dis-listen or both"),
        ("--dis-origin north --dis-listen 127.0.0.1:0", "a latitude and a longitude"),
        ("--dis-origin 91,0 --dis-listen 127.0.0.1:0", "dis.latitude: should be less than or equal to 90"),
        ("--dis-origin 1,2 --dis-listen 3000", "'3000' is not an IPv4 host and a port"),
        ("--dis-origin 1,2 --dis-listen 127.0.0.1:0 --mode single", "no --mode single"),
    ],
)
def test_options_that_cannot_work_are_refused(options, message):
    app = typer.Typer()
    app.command()(demo)
    with pytest.raises(CommandError, match=message):
        CliRunner().invoke(app, options.split(), catch_exceptions=False)


@pytest.mark.slow
def test_the_raid_goes_out_as_dis_and_a_dis_aircraft_is_shot_down(tmp_path):
    scenario = tmp_path / "one.toml"
    scenario.write_text(
        "version = 1\nseconds = 18\n[raid]\nhits_to_kill = 1\nradius = 15\n"
        "flights = [{ waypoints = [[4000, 0]], speed = 200, altitude = 300 }]\n[designation_radar]\nscan = 1\n"
    )
    command = [sys.executable, "-m", "rti", "demo", "gbads", "--scenario", scenario]
    command += ["--workers", "1", "--json"]
    with Simulator() as simulator:
        command += ["--speed", str(SPEED), "--dis-origin", "0,90", "--dis-exercise", "4"]
        command += ["--dis-send", simulator.address, "--dis-listen", "127.0.0.1:0"]
        with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as process:
            try:
                gateway = next(
                    found[1] for line in process.stderr if (found := re.search(r"DIS at (\S+),", line))
                )
                packets = [simulator.next()]
                # It hovers, so that the outcome is the same if a busy machine falls behind real time.
                hovering = entity_state(location=on_the_earth(-2200, 0, 250), velocity=ZERO, exercise=4)
                while process.poll() is None:
                    simulator.tell(gateway, hovering)
                    with suppress(subprocess.TimeoutExpired):
                        process.wait(1)
                packets += simulator.arrived()
                output, errors = process.communicate()
            finally:
                process.kill()
    assert process.returncode == 0, errors
    report = json.loads(output)
    assert (report["processes"], report["targets"], report["kills"]) == (5, 2, 2), report["timeline"]
    assert "flies in as target 1" in errors

    states = [read_state(data) for data in packets if data[2] == 1]
    assert {(it.entity, it.marking, it.exercise) for it in states} == {((1, 15161, 1), "TARGET 0", 4)}
    assert math.dist(states[0].location, on_the_earth(4000, 0, 300)) < 200 * 0.5
    assert states[0].velocity == pytest.approx(on_the_earth(-200 * SPEED, 0, 0, radius=0), abs=1e-3)
    assert (states[0].appearance, states[-1].appearance) == (0, 3 << 3 | DEACTIVATED)
    hit = {struct.unpack_from(">3H", data, 18) for data in packets if data[2] == 3 and data[100] == 1}
    assert hit == {(1, 15161, 1), (7, 8, 1)}


def test_a_visitor_is_a_target_only_while_it_is_there():
    class Outside(Model):
        def __init__(self):
            super().__init__("outside")
            self.visits, self.truth, self.seen = self.title("Visit"), self.wish("Target"), {}

        def step(self, frame):
            if frame in (100, 200):
                self.visits.publish(Visit(4, frame, frame == 100, (9000, 0, 500), (-100, 0, 10), ZERO))
            if issue := self.truth.issue:
                self.seen[issue.frame] = issue.value.condition[4:].tolist(), issue.value.position[4].tolist()

    battery = Settings(scenario="short", dis={"latitude": 0, "longitude": 0, "visitors": 2}).battery()
    Simulation([*battery.targets, outside := Outside()]).run(300)
    assert outside.seen[50][0] == outside.seen[250][0] == [0, 0]
    assert outside.seen[150] == ([FLYING, 0], pytest.approx([8950, 0, 505]))
