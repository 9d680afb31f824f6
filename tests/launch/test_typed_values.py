"""--set and --vary keep the type that the file gives a parameter, or name the key."""

import datetime
import json
import sys
from functools import partial
from pathlib import Path

import pytest

from rti import launch
from rti.launch.sweep.plan import Run, Study, parse_values
from rti.launch.variations import read_change
from tests.launch.support import rti_command

PARAMETERS = {
    "jamming": True,
    "build": "1.2",
    "speed": 4.0,
    "count": 3,
    "gains": [1.0, 2],
    "radar": {"on": False, "band": "X"},
    "day": datetime.date(2020, 1, 1),
}
DATA = {"parameters": PARAMETERS, "federates": {"a": {"parameters": {"mode": "fast"}}}}


@pytest.mark.parametrize(
    ("key", "text", "value"),
    [
        *(("jamming", text, False) for text in ("False", "FALSE", "no", "off", "0", " false ")),
        *(("build", text, text) for text in ("1.10", "true", "007", "2020-01-01", "[1]", "5 # beta", "it's")),
        ("build", '"a, b"', "a, b"),
        *(("speed", text, 0.5) for text in (".5", "5e-1", "+0.50")),
        ("speed", "3", 3.0),
        *(("count", text, 10) for text in ("010", "1e1", "10.0", "1_0")),
        ("count", "2.5", 2.5),
        ("gains", "[3, 4]", [3.0, 4.0]),
        ("parameters.radar.on", "True", True),
        ("federates.a.parameters.mode", "1.50", "1.50"),
        ("federates.a.environment.BUILD", "1.10", "1.10"),
        ("name", "true", "true"),
        ("day", "2021-02-03", datetime.date(2021, 2, 3)),
    ],
)
def test_a_value_is_read_as_the_type_that_it_replaces(key, text, value):
    assert repr(read_change(DATA, key, text)) == repr(value)


@pytest.mark.parametrize(
    ("key", "text", "expected"),
    [
        *(("jamming", text, "true or false") for text in ("maybe", "2", '"False"', "")),
        *(("speed", text, "a number") for text in ("3,5", "fast", "true", "1 # 2", "4 m/s")),
        ("gains", "1,2", "an array"),
        ("gains", '["a"]', "each item should be a number"),
        ("radar", '{on = "no"}', "its on should be true or false"),
        ("day", "tomorrow", "a date such as 2020-01-01"),
    ],
)
def test_any_other_is_refused_by_key(key, text, expected):
    with pytest.raises(launch.LaunchError, match=f"parameters.{key}: .*{expected}"):
        read_change(DATA, key, text)


@pytest.mark.parametrize(
    ("key", "text", "values"),
    [
        ("jamming", "True,False", [True, False]),
        ("build", "1.1,1.10,O'Neil,d'Arc,'a,b'", ["1.1", "1.10", "O'Neil", "d'Arc", "a,b"]),
        ("speed", "1..2,.5", [1.0, 2.0, 0.5]),
        ("gains", "[1,2],[3]", [[1.0, 2.0], [3.0]]),
    ],
)
def test_so_is_each_value_of_a_sweep(key, text, values):
    assert repr(parse_values(text, partial(Study(DATA, Path()).read, key))) == repr(values)


def test_a_swept_command_gets_each_value_as_it_was_typed():
    study = Study.of_command([sys.executable, "{{build}}"], ["build"])
    values = parse_values("1.10,1.1,1e3,True,true", partial(study.read, "build"))
    given = [study.federation(Run({"build": value}, 1)).parameters["build"] for value in values]
    assert given == ["1.10", "1.1", "1e3", "True", "true"]
    assert (values[0], values[2]) == (1.1, 1000)


def test_a_run_gets_the_typed_value_and_prints_valid_json_whatever_it_reports(tmp_path):
    (tmp_path / "a.py").write_text(
        "from rti.launch import assignment, report_result\n"
        "report_result(**assignment().parameters, odd=[float('nan'), {'most': -1e999}])"
    )
    (tmp_path / "federation.toml").write_text(
        'name = "F"\n[rti]\ngrpc = "off"\nfedpro = "off"\n[parameters]\njamming = true\n'
        '[federates.a]\nscript = "a.py"\njoins = 0\n'
    )
    printed = rti_command("run", tmp_path, "--json", "--set", "jamming=False").stdout
    results = json.loads(printed, parse_constant=pytest.fail)["results"]["a"]
    assert results == {"jamming": False, "odd": ["NaN", {"most": "-Infinity"}]}


def test_a_check_gives_the_warnings_of_the_object_model(folder):
    fom = folder / "road.xml"
    fom.write_text(fom.read_text().replace("TimeStamp", "Recieve", 1))
    checked = rti_command("run", folder, "--check", "--json")
    [warning] = json.loads(checked.stdout)["warnings"]
    assert "Recieve" in warning
    assert checked.stderr == f"warning: {warning}\n"
