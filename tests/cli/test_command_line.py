"""What holds for every subcommand."""

import os
import re
import shlex
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

from rti import extras
from rti.cli.commands import run_command

ROOT = Path(__file__).resolve().parents[2]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]


def python(program, *arguments, **options):
    command = [sys.executable, "-c", program, *arguments]
    return subprocess.run(command, capture_output=True, text=True, timeout=100, **options)


@pytest.mark.parametrize("extra", sorted(PROJECT["optional-dependencies"].keys() - {"dev"}))
def test_the_advice_for_a_missing_package_installs_its_whole_extra_into_this_python(extra):
    packages = [re.match(r"[\w-]+", each)[0] for each in PROJECT["optional-dependencies"][extra]]
    for package in packages:
        words = shlex.split(extras.advice(package).partition(f"the {extra} extra with: ")[2])
        assert sys.executable in words
        assert words[-len(packages) :] == packages


@pytest.mark.parametrize(("module", "package"), [("continuous", "scipy"), ("devs.pyjevsim", "pyjevsim")])
def test_a_module_that_needs_an_extra_says_how_to_get_it(module, package):
    result = python(f"import sys; sys.modules[{package!r}] = None; import rti.modeling.{module}")
    assert result.stderr.splitlines()[-1].endswith(extras.advice(package))


def test_ctrl_c_during_start_up_is_quiet():
    program = (
        "import signal, sys\n"
        "signal.signal(signal.SIGINT, signal.default_int_handler)\n"
        "sys.addaudithook(lambda event, about: event == 'import' and about[0] == 'typer'"
        " and signal.raise_signal(signal.SIGINT))\n"
        "from rti.cli.main import main; main()"
    )
    result = python(program, "--version")
    assert (result.returncode, result.stderr) == (130, "")


def test_a_letter_that_the_console_lacks_is_escaped(tmp_path):
    environment = os.environ | {"PYTHONIOENCODING": "cp1252"}
    result = python("from rti.cli.main import main; main()", "new", str(tmp_path / "道"), env=environment)
    assert (result.returncode, result.stderr) == (0, "")
    assert "\\u9053" in result.stdout


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("new file/road", "file/road: Not a directory"),
        ("sweep --output folder", "cannot write folder: Is a directory"),
        ("sweep {{x}}", "{{x}}/federation.toml: cannot be read: No such file or directory"),
        ("demo gbads --federation ''", "--federation needs a printable name"),
        ("demo gbads --federation \udcff", "--federation needs a printable name"),
        ("demo gbads --record-orders link", "cannot write link: No such file or directory"),
        (
            "serve --grpc off --fedpro off --console 0",
            "with --grpc and --fedpro both off, no federate could join",
        ),
    ],
)
def test_a_failure_is_one_plain_line_before_anything_runs(arguments, message, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("file").touch()
    Path("folder").mkdir()
    Path("{{x}}").mkdir()
    Path("link").symlink_to("absent/orders.toml")
    with pytest.raises(SystemExit) as ending:
        run_command(shlex.split(arguments))
    assert ending.value.code == f"error: {message}"


@pytest.mark.parametrize(
    ("text", "advice"),
    [
        ("```toml\nversion = 1\n```\n", "remove the ``` lines"),
        ('version = "1"\n', "should be 1, without quotes"),
    ],
)
def test_a_pasted_file_gets_advice(text, advice, tmp_path):
    (tmp_path / "raid.toml").write_text(text)
    with pytest.raises(SystemExit, match=advice):
        run_command(["demo", "gbads", "--scenario", str(tmp_path / "raid.toml")])
