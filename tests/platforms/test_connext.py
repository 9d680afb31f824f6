"""RTI Connext's package is called `rti` too. pip merges the two folders, and they share only `__init__.py`."""

import os
import re
import shutil
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest

import lockstep_rti
import rti
from rti import binaries

ROOT = Path(__file__).resolve().parents[2]
PUBLIC = re.findall(r"^## `rti\.(\S+)`", (ROOT / "docs" / "api.md").read_text("utf-8"), re.MULTILINE)
CONNEXT = {"asyncio", "connextdds", "idl", "idl_impl", "logging", "request", "rpc", "types"}


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    """Our packages as they lie after Connext was installed over them."""
    folder = tmp_path_factory.mktemp("site")
    for name in ("rti", "lockstep_rti"):
        shutil.copytree(ROOT / name, folder / name)
    (folder / "rti" / "__init__.py").write_text("")
    (folder / "rti" / "connextdds.py").write_text("")
    return folder


def python(site, *words):
    environment = os.environ | {"PYTHONPATH": str(site)}
    return subprocess.check_output([sys.executable, *words], cwd=site, env=environment, text=True)


def test_both_names_give_the_same_objects():
    assert lockstep_rti.__all__ == rti.__all__
    assert [name for name in rti.__all__ if getattr(lockstep_rti, name) is not getattr(rti, name)] == []
    for name in ("omt", "modeling.devs", "client.operator"):
        assert import_module(f"lockstep_rti.{name}") is import_module(f"rti.{name}")
        assert sys.modules[f"rti.{name}"].__spec__.name == f"rti.{name}"
    with pytest.raises(ModuleNotFoundError, match=r"lockstep_rti\.nothing"):
        import_module("lockstep_rti.nothing")


def test_every_public_module_has_a_stub():
    stubs = {
        ".".join(file.relative_to(ROOT / "lockstep_rti").with_suffix("").parts).removesuffix(
            ".__init__"
        ): text
        for file in (ROOT / "lockstep_rti").rglob("*.pyi")
        if (text := file.read_text())
    }
    assert stubs == {name: f"from rti.{name} import *\n" for name in PUBLIC}


def test_we_take_none_of_connexts_names():
    assert CONNEXT.isdisjoint(each.stem for each in (ROOT / "rti").iterdir())


def test_the_other_name_works_and_is_as_fast_when_connext_came_last(site):
    program = "import rti; assert not hasattr(rti, 'join'); import lockstep_rti as ours; ours.join\n"
    assert python(site, "-c", program + "print(rti.binaries.COMPILED)").strip() == str(binaries.COMPILED)


def test_compiled_and_interpreted_modules_are_never_mixed(site):
    program = "import rti.wire.writer, lockstep_rti; lockstep_rti.join; print(rti.binaries.COMPILED)"
    assert python(site, "-c", program).strip() == "False"


def test_the_command_works_when_connext_came_last(site):
    python(site, "-m", "rti", "new", "road")
    assert "import lockstep_rti as rti" in (site / "road" / "car.py").read_text()
    assert "camera" in python(site, "-m", "rti", "run", "road")
