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

SAMPLES = Path(__file__).with_name("samples")
DIGEST = "b5bc4a564fe88da6fd01d413dcb3278b"


def test_the_single_mode_is_as_it_was_whoever_judges():
    digests = {run(Settings(scenario="short", mode="single", judge=it)).digest for it in ("targets", "units")}
    assert len(digests) == 1


@pytest.mark.slow
def test_its_save_is_restored(tmp_path):
    folder = tmp_path / "saves" / file_name("GBADS")
    folder.mkdir(parents=True)
    shutil.copy(SAMPLES / "short-1.save", folder / f"{file_name('gbads')}.save")
    assert json.loads(invoke("--state-dir", tmp_path, "--restore", "--json").stdout)["digest"] == DIGEST


@pytest.mark.slow
def test_its_recording_stands_in_for_the_targets(tmp_path):
    (tmp_path / "raid.mcap").write_bytes(gzip.decompress((SAMPLES / "short-1.mcap.gz").read_bytes()))
    report = json.loads(invoke("--replay", f"targets={tmp_path / 'raid.mcap'}", "--json").stdout)
    assert report["digest"] == DIGEST
