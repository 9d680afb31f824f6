import codecs
import re
import shutil
from datetime import UTC, datetime

import pytest

from rti import launch
from rti.launch.checks import check
from rti.launch.variations import varied
from rti.userfiles import UserFileError, read_toml
from tests.launch.support import SAMPLES, written

SAMPLE = SAMPLES / "federation-v1.toml"
ROAD = 'name = "Road"\nfom = "road.xml"\n'
CAR = '[federates.car]\nscript = "car.py"\n'


def test_the_frozen_sample_of_version_1_is_read_and_passes_every_check(folder):
    federation = launch.load(shutil.copy(SAMPLE, folder))

    assert check(federation) == ["car", "legacy", "logger", "plant"]
    assert (federation.name, federation.seed, federation.size, federation.folder) == ("Straße", 7, 5, folder)
    assert federation.realtime.start == datetime(2030, 1, 2, 3, 4, 5, tzinfo=UTC)
    assert federation.connections[0].source == "line/clock.out"
    assert check(federation, ["north", "logger"]) == ["car", "logger"]


@pytest.mark.parametrize(
    "save",
    [
        lambda text: text.encode("utf-8-sig"),
        lambda text: text.replace("\n", "\r\n").encode(),
        lambda text: text.replace("\n", "\r").encode(),
        lambda text: text.replace("\n", "\r\n").encode("utf-16"),
        lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
        lambda text: text.encode("utf-16-le"),
        lambda text: text.encode("utf-32"),
        lambda text: text.encode() + b"\x1a",
        lambda text: "# Größe\r\n".encode("cp1252") + text.encode(),
    ],
)
def test_a_file_means_the_same_however_it_was_saved(tmp_path, save):
    (tmp_path / "saved.toml").write_bytes(save(SAMPLE.read_text("utf-8")))
    assert read_toml(tmp_path / "saved.toml") == read_toml(SAMPLE)


def test_a_legacy_code_page_is_not_guessed(tmp_path):
    (tmp_path / "saved.toml").write_bytes(SAMPLE.read_text("utf-8").encode("cp1252"))
    with pytest.raises(UserFileError, match=r"line 3 is not valid UTF-8.*save the file as UTF-8"):
        launch.load(tmp_path / "saved.toml")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            ROAD + '[federates.car]\nscrip = "car.py"',
            "federates.car.scrip: unknown key; did you mean 'script'",
        ),
        (CAR, "name: this key is required"),
        ("version = 2\n" + ROAD + CAR, "version: this release reads version 1 of the format, not 2"),
        ("version = 2\nnovelty = 1\n" + ROAD + CAR, "test.toml: version: this release reads version 1"),
        (ROAD + CAR + 'module = "x"', "federates.car: give exactly one of"),
        (ROAD + CAR + "priority = 1", "federates.car: priority and overrun need"),
        (ROAD + CAR + "[realtime]\nspeed = 0", "realtime.speed: should be greater than 0"),
        (ROAD + CAR + "[realtime]\nspeed = inf", "realtime.speed: should be a finite number"),
        (ROAD + CAR + "[realtime]\nspeed = 1,5", "write numbers with a decimal point"),
        (ROAD + CAR + "[realtime]\nstart = 2030-01-01T10:00:00", "realtime.start: should have timezone"),
        (ROAD + CAR + '[realtime]\noverrun = "halt"', "realtime.overrun: should be 'carry-on', 'ask' or"),
        (ROAD + '[federates.car]\ncommand = "python car.py"', "federates.car.command: should be an array"),
        (ROAD + "[federates.car]\nscript = \u201ccar.py\u201d", "use straight quotes"),
        (ROAD + '[federates."my car"]\nscript = "cart.py"', 'federates."my car".script: there is no file'),
        (
            ROAD + '[federates.a]\ncommand = ["{{python}}", "cat.py"]',
            "federates.a.command[2]: there is no file",
        ),
        (ROAD + '[federates.a]\ncommand = ["no-such-program"]', "federates.a.command: no program"),
        (ROAD + '[federates.a]\nmodule = "json.nothing"', "federates.a.module: no module 'json.nothing'"),
        (ROAD + CAR + 'arguments = ["{{sead}}"]', "arguments[1]: no parameter is named 'sead'; did you mean"),
        ('name = "R"\nfom = ["raod.xml"]\n' + CAR, "did you mean 'road.xml'"),
        ('name = "R"\nfom = ["car.py"]\n' + CAR, "fom: "),
        (ROAD + '[federates.a.components.b]\ntype = "parts:Log"', "until: components need"),
        (ROAD + '[federates.a.components.b]\ntype = "parts.Log"', "write the type as module:Class"),
        (ROAD + CAR + '[[connections]]\nfrom = "a"\nto = "b.c"', "connections[1].from: write component.port"),
    ],
)
def test_a_mistake_is_named_by_its_key(folder, text, message):
    with pytest.raises((UserFileError, launch.LaunchError), match=re.escape(message)):
        check(written(folder, text))


def test_nothing_starts_until_every_problem_is_mended(folder):
    text = ROAD + '[federates.a]\ncommand = ["touch", "started"]\n'
    federation = written(folder, text + '[federates.b]\nscript = "b.py"\n[federates.c]\nmodule = "c"')

    with pytest.raises(launch.LaunchError, match=r"federates\.b\.script: .*\nfederates\.c\.module: "):
        launch.run(federation)
    assert not (folder / "started").exists()


def test_a_share_needs_a_known_name_and_a_common_rti(folder):
    federation = launch.load(folder / "federation.toml")
    with pytest.raises(launch.LaunchError, match="no federate or host is named 'cars'; did you mean 'car'"):
        launch.run(federation, only=["cars"])
    with pytest.raises(launch.LaunchError, match=r"rti\.address: a share"):
        launch.run(federation, only=["car"])


def test_values_are_replaced_by_name_or_path_but_a_misspelt_parameter_is_refused(folder):
    file = folder / "federation.toml"
    assert varied(read_toml(file), file, {"name": "Lane"}, seed=None).name == "Lane"
    shadowed = read_toml(file) | {"parameters": {"name": "car"}}
    assert varied(shadowed, file, {"name": "van"}, seed=None).parameters == {"name": "van"}
    federation = varied(read_toml(file), file, {"limit": 12, "realtime.speed": 4}, seed=9)

    assert (federation.parameters["limit"], federation.realtime.speed, federation.seed) == (12, 4, 9)
    with pytest.raises(launch.LaunchError, match="no such parameter; did you mean 'limit'"):
        varied(read_toml(file), file, {"limt": 12}, seed=None)
