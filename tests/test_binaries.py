"""Building the data path, and choosing between its binaries and its sources."""

import json
import os
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

from rti import binaries

ROOT = Path(__file__).parents[1]
ASK = """
from rti import binaries, clock
print(clock.later(2**62), not clock.__file__.endswith(".py"), binaries.DESCRIPTION)
"""
needs_binaries = pytest.mark.skipif(not binaries.COMPILED, reason="this run is interpreted")


def python(folder, *arguments, **environment):
    inherited = {name: value for name, value in os.environ.items() if name != "RTI_INTERPRETED"}
    settings = {"XDG_CACHE_HOME": str(folder.parent / "cache")}
    return subprocess.run(
        [sys.executable, *arguments],
        cwd=folder,
        env=inherited | settings | environment,
        capture_output=True,
        text=True,
    )


def small_project(folder):
    """Our own build and loader, around one small module that cimports two files of declarations."""
    for name in ("tools/compile.py", "tools/build_hook.py", "rti/binaries.py", "pyproject.toml", "README.md"):
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(ROOT / name, folder / name)
    for name in ("fom", "federates", "lockstep_rti"):
        (folder / name).mkdir()
    (folder / "rti/__init__.py").write_text("from rti import binaries\n")
    (folder / "rti/clock.py").write_text("def later(time: float) -> float:\n    return time + 1\n")
    (folder / "rti/clock.pxd").write_text(
        "from rti cimport sizes, units\ncdef units.Count n\ncpdef later(time)\n"
    )
    for name in ("sizes", "units"):
        (folder / f"rti/{name}.pxd").write_text("ctypedef int Count\n")
    return folder


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = small_project(tmp_path_factory.mktemp("built") / "project")
    result = python(folder, "tools/compile.py")
    assert result.stdout.startswith("compiled rti.clock"), result.stderr
    return folder


@pytest.fixture
def project(built, tmp_path):
    shutil.copytree(built.parent, tmp_path, dirs_exist_ok=True)
    return tmp_path / "project"


def runs(folder, **environment):
    return python(folder, "-c", ASK, **environment).stdout.strip()


@needs_binaries
def test_a_module_with_declarations_runs_compiled_and_keeps_an_integer_time_exact(project):
    assert runs(project) == f"{2**62 + 1} True compiled"
    assert runs(project, RTI_INTERPRETED="1") == f"{2**62 + 1} False interpreted: RTI_INTERPRETED is set"


@needs_binaries
def test_an_edit_takes_effect_at_once_even_if_the_size_and_date_stay(project):
    source = project / "rti/clock.py"
    before = source.stat()
    source.write_text(source.read_text().replace("+ 1", "+ 2"))
    os.utime(source, ns=(before.st_atime_ns, before.st_mtime_ns))
    assert runs(project).startswith(f"{2**62 + 2} False interpreted: rti/clock.py has changed")


@needs_binaries
def test_missing_binaries_or_a_damaged_manifest_leave_it_interpreted_until_the_cache_restores_them(project):
    next((project / "rti/_binaries").glob("rti.clock*")).unlink()
    assert runs(project).endswith("False interpreted: some of its binaries are missing")
    (project / "rti/_binaries" / binaries.MANIFEST_NAME).write_text("{")
    assert runs(project).endswith("False interpreted: it has no binaries for this Python")
    assert python(project, "tools/compile.py").stdout == ""
    assert runs(project).endswith("True compiled")


@needs_binaries
def test_changed_declarations_rebuild_their_users_and_a_failure_leaves_no_binary_in_use(project):
    (project / "rti/units.pxd").write_text("ctypedef nonsense\n")
    result = python(project, "tools/compile.py")
    assert result.returncode == 1
    assert "The data path will run interpreted: Cython failed on rti/clock.py" in result.stderr
    assert runs(project).endswith("False interpreted: Cython failed on rti/clock.py")


@pytest.mark.skipif(sys.platform == "win32", reason="Windows does not choose its compiler by CC")
@pytest.mark.parametrize("compiler", [pytest.param(None, marks=[needs_binaries, pytest.mark.slow]), "absent"])
def test_a_wheel_is_built_with_a_compiler_or_without(compiler, tmp_path):
    folder = small_project(tmp_path / "project")
    environment = {"CC": str(tmp_path / compiler)} if compiler else {}
    result = python(folder, "-m", "hatchling", "build", "--target", "wheel", **environment)
    assert result.returncode == 0, result.stderr
    (wheel,) = (folder / "dist").iterdir()
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(tmp_path / "installed")
    assert wheel.name.endswith("py3-none-any.whl") == bool(compiler)
    ending = "False interpreted: no working C compiler was found" if compiler else "True compiled"
    assert ending in runs(tmp_path / "installed")


def test_the_version_and_the_servers_first_log_line_say_which_way_it_runs():
    assert python(ROOT, "-m", "rti", "--version", RTI_INTERPRETED="1").stdout.splitlines()[1:] == [
        "data path: interpreted: RTI_INTERPRETED is set"
    ]
    ports = ["--grpc", "off", "--fedpro", "127.0.0.1:0", "--console", "off"]
    command = [sys.executable, "-m", "rti", "serve", "--log-json", *ports]
    with subprocess.Popen(command, stderr=subprocess.PIPE) as server:
        first = server.stderr.readline()
        server.terminate()
    assert json.loads(first)["data_path"] == binaries.DESCRIPTION


@needs_binaries
@pytest.mark.slow
def test_the_air_defence_demo_has_one_digest_both_ways(tmp_path):
    options = ["--scenario", "short", "--workers", "2", "--mode", "hybrid", "--json"]
    command = ["-m", "rti", "demo", "gbads", *options]
    reports = [json.loads(python(tmp_path, *command, RTI_INTERPRETED=way).stdout) for way in "01"]
    compiled, interpreted = ((each["digest"], each["state_bytes"], each["kills"]) for each in reports)
    assert compiled == interpreted
    assert reports[0]["kills"] > 0
