"""Height grids as users save them, and what the ground does to an engagement."""

import numpy as np
import pytest

from federates.gbads.height_grid import load_height_grid
from federates.gbads.scenario import load_scenario
from federates.gbads.settings import Settings
from rti.modeling.dtss import Simulation
from rti.userfiles import UserFileError
from tests.federates.gbads.test_models import duel, frame_of, single

GRID = (
    "ncols 3\nnrows 2\nxllcorner 1000\nyllcorner 2000\ncellsize 100\nNODATA_value -9999\n10 20 30\n0 0 60.5\n"
)


def ridge(tmp_path, height):
    """A plain at 700 m, with a ridge from north to south 3 km east of its middle."""
    row = " ".join(str(700 + height * (east == 3000)) for east in range(-5000, 5001, 250))
    header = "ncols 41\nnrows 3\nxllcenter 495000\nyllcenter 7000000\ncellsize 250\n"
    (tmp_path / "ridge.asc").write_text(header + f"{row}\n" * 3)
    return {"file": tmp_path / "ridge.asc"}


@pytest.mark.parametrize(
    ("text", "encoding"),
    [(GRID, "utf-8"), (GRID.upper().replace("\n", " \r\n"), "utf-8-sig"), (GRID.replace(".", ","), "utf-16")],
)
def test_the_first_row_is_the_north_and_heights_are_of_the_cells_centres(text, encoding, tmp_path):
    (tmp_path / "grid.asc").write_bytes(text.encode(encoding))
    places = np.array([1050 + 2150j, 1250 + 2050j, 1100 + 2100j, 9000 + 9000j])
    assert load_height_grid(tmp_path / "grid.asc").at(places).tolist() == [10, 60.5, 7.5, 30]


@pytest.mark.parametrize(
    ("good", "bad", "message"),
    [
        ("20 30", "20", "promises 2 by 3 heights, but 5 follow"),
        ("20 30", "-9999 30", "row 1, column 2 holds -9999"),
        ("20 30", "20 nan", "row 1, column 3 holds nan"),
        ("20 30", "20 1,030", "'1,030' is not a number"),
        ("cellsize 100", "cellsize 0.00083", "must be in metres"),
        ("ncols", "II*", "not an Esri ASCII grid"),
    ],
)
def test_a_bad_grid_is_refused_with_its_cause(good, bad, message, tmp_path):
    (tmp_path / "grid.asc").write_text(GRID.replace(good, bad))
    with pytest.raises(UserFileError, match=rf"grid\.asc: .*{message}"):
        load_height_grid(tmp_path / "grid.asc")


def test_the_grid_is_found_beside_the_scenario_and_placed_by_the_asset(tmp_path):
    ridge(tmp_path, 300)
    text = (
        "version = 1\nbattery.sites = [[1000, 0]]\n[terrain]\nfile = 'ridge.asc'\nasset = [502000, 7000250]"
    )
    (tmp_path / "mine.toml").write_text(text)
    scenario = load_scenario(tmp_path / "mine.toml")
    assert Settings(scenario=scenario).deployment().sites == [(1000, 0, 305)]
    with pytest.raises(ValueError, match=r"terrain\.asset is outside .* from \[495000, 7000000\]"):
        Settings(scenario=scenario.changed(terrain={"asset": [0, 0]})).deployment()


def test_a_ridge_hides_a_target_which_then_climbs_over_it(tmp_path):
    far = {"flights": [{"waypoints": [[5200, 0]], "altitude": 100}]}
    plain = duel(terrain=ridge(tmp_path, 0), raid=far, seconds=4)
    assert frame_of(single(plain), "Designate") < 390
    hilly = duel(terrain=ridge(tmp_path, 400), raid=far, seconds=4)
    assert single(hilly).timeline == []

    battery = Settings(scenario=hilly).battery()
    simulation, targets, clearances = Simulation(battery.targets), battery.targets[0], []
    for _ in range(200):
        simulation.run(10)
        clearances.append(targets.altitude[0] - battery.deployment.ground.height(targets.place)[0])
    assert 30 < min(clearances) < 70
    assert targets.altitude[0] == pytest.approx(100, abs=10)
