import shutil

import pytest

from rti.fmi.samples.builder import build, find_compiler
from tests.fmi.models import FMUS


@pytest.fixture(scope="session")
def built(tmp_path_factory):
    pytest.importorskip("fmpy")
    if find_compiler() is None:
        pytest.skip("the tests' FMUs are built from C, and there is no compiler")
    folder = tmp_path_factory.mktemp("fmus")
    for name, (sample, version) in FMUS.items():
        build(sample, folder / f"{name}.fmu", version)
    return folder


@pytest.fixture
def folder(built, tmp_path):
    """A copy of every FMU, in a folder whose name needs care."""
    return shutil.copytree(built, tmp_path / "my 100% modèls")
