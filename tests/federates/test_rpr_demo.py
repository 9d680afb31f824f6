import json
import math
import subprocess
import sys

import pytest

from federates.rpr.flight import spatial
from tests.omt.building import published_files


def demo(*arguments):
    command = [sys.executable, "-c", "from rti.cli.main import main; main()", "demo", "rpr", *arguments]
    return subprocess.run(command, capture_output=True, text=True)


def test_one_process_flies_an_aircraft_and_another_decodes_it(shared):
    ran = demo("--fom", *published_files(shared, "rpr-2.0-modules")[0], "--seconds", "3", "--json")
    assert ran.returncode == 0, ran.stderr
    seen = json.loads(ran.stdout)
    # The discriminant and padding, three doubles, a flag and padding, and four vectors of floats.
    assert (seen["marking"], seen["spatial_bytes"]) == ("LOCKSTEP1", 8 + 24 + 4 + 4 * 12)
    assert [row["time"] for row in seen["track"]] == [1, 2, 3]
    for row in seen["track"]:
        for field, sent in spatial(row["time"])["SpatialRVW"].items():
            assert row["spatial"]["SpatialRVW"][field] == pytest.approx(sent, rel=1e-7)
    assert all(0 < row["dead_reckoning_error"] < 0.1 for row in seen["track"][1:])


def test_a_fed_file_is_refused_because_it_has_no_types(shared):
    ran = demo("--fom", *published_files(shared, "rpr-2.0-fed")[0])
    assert ran.returncode == 1
    assert ran.stderr.startswith("error: these files do not define the Spatial record")


@pytest.mark.parametrize("time", [0, 17, 75])
def test_the_nose_points_where_the_aircraft_goes(time):
    record = spatial(time)["SpatialRVW"]
    psi, theta, _ = record["Orientation"].values()
    nose = [math.cos(theta) * math.cos(psi), math.cos(theta) * math.sin(psi), -math.sin(theta)]
    assert list(record["VelocityVector"].values()) == pytest.approx([150 * each for each in nose])
    x, y, z = record["WorldLocation"].values()
    latitude = math.atan2(z, math.hypot(x, y) * (1 - 0.00669438))
    assert (math.degrees(latitude), math.degrees(math.atan2(y, x))) == pytest.approx((45, -30), abs=0.05)
