"""A save and a recording that the first release made of `--scenario short` end with that release's digest."""

import gzip
import json
import shutil
from pathlib import Path

import pytest

from federates.gbads.running import run
from federates.gbads.settings import Settings
from rti.files import file_name
from tests.federates.gbads.test_command import invoke
from tests.federates.gbads.test_federation import digest, engage

SAMPLES = Path(__file__).with_name("samples")
DIGEST = "b5bc4a564fe88da6fd01d413dcb3278b"


def test_the_single_mode_is_as_it_was_whoever_judges():
    digests = {run(Settings(scenario="short", mode="single", judge=it)).digest for it in ("targets", "units")}
    assert len(digests) == 1


@pytest.fixture
def state_dir(tmp_path):
    folder = tmp_path / "saves" / file_name("GBADS")
    folder.mkdir(parents=True)
    shutil.copy(SAMPLES / "short-1.save", folder / f"{file_name('gbads')}.save")
    return tmp_path


def test_its_save_is_restored(state_dir):
    settings = Settings(scenario="short", judge="units", restore=True)
    assert digest(engage(settings, state_dir=state_dir)) == DIGEST


@pytest.mark.slow
def test_the_demo_finds_out_who_judged_in_its_save(state_dir):
    assert json.loads(invoke("--state-dir", state_dir, "--restore", "--json").stdout)["digest"] == DIGEST


@pytest.mark.slow
def test_its_recording_stands_in_for_the_targets(tmp_path):
    (tmp_path / "raid.mcap").write_bytes(gzip.decompress((SAMPLES / "short-1.mcap.gz").read_bytes()))
    report = json.loads(invoke("--replay", f"targets={tmp_path / 'raid.mcap'}", "--json").stdout)
    assert report["digest"] == DIGEST
