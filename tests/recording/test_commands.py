import json
import re
import shlex
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from rti import launch
from rti.recording import export
from rti.recording.file import Recording
from tests.recording import voyage
from tests.server.running import wait_until

ROOT = Path(__file__).parents[2]
RTI = [sys.executable, "-m", "rti"]


def rti(folder, *arguments):
    done = subprocess.run([*RTI, *arguments, "--json"], cwd=folder, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


@pytest.mark.slow
def test_gbads_with_its_targets_replayed_gives_the_same_digest(tmp_path):
    guide = (ROOT / "docs" / "recording.md").read_text()
    commands = re.findall(r"^rti (demo gbads .*|export raid.*)$", guide, re.MULTILINE)
    live, replayed, exported = (rti(tmp_path, *shlex.split(command)) for command in commands)
    assert "targets" in live["federates"] and "targets" not in replayed["federates"]
    assert live["kills"] > 0
    assert replayed["digest"] == live["digest"]
    assert exported["rows"]["HLAinteractionRoot.Event.Outcome"] == live["kills"] + live["arrivals"]


def test_sigterm_finishes_the_file(studio):
    command = [*RTI, "record", "Harbour", studio.file, "--address", studio.address, "--json"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as recorder:
        try:
            assert "Recording 'Harbour'" in recorder.stderr.readline()
            studio.join("idler").publish("Signal")
        finally:
            recorder.send_signal(signal.SIGTERM)
        report = json.loads(recorder.communicate()[0])
    assert (recorder.returncode, report["federates"]) == (0, ["idler"])
    read = Recording(studio.file)
    assert sum(len(entry.calls) for entry in read.entries()) == report["calls"]
    assert read.flaw is None


def test_a_killed_recorder_leaves_a_file_that_opens_and_the_rti_lets_go(studio):
    observers = studio.server.run(lambda manager: len(manager.observers))
    command = [*RTI, "record", "Harbour", studio.file, "--address", studio.address]
    with subprocess.Popen(command, stderr=subprocess.PIPE) as recorder:
        try:
            recorder.stderr.readline()
            (skipper := studio.join("skipper")).publish("Gossip")
            skipper.send("Gossip", {"Text": "last words"})
            wait_until(lambda: export(studio.file, studio.folder).rows)
        finally:
            recorder.kill()
    studio.server.until(lambda manager: len(manager.observers) == observers)
    assert skipper.members() == {"skipper": "skipper"}
    done = export(studio.file, studio.folder)
    assert done.rows == {"HLAinteractionRoot.Gossip": 1} and "cut off" in done.flaw


def test_a_file_that_is_still_growing_reads_the_same_in_every_pass(tmp_path):
    whole = (ROOT / "tests" / "recording" / "voyage-1.mcap").read_bytes()
    (file := tmp_path / "live.mcap").write_bytes(whole[: len(whole) // 8])
    reader = Recording(file)
    first = list(reader.entries())
    file.write_bytes(whole)
    assert list(reader.entries()) == first
    assert len(list(Recording(file).entries())) > len(first)


def test_a_launcher_refuses_what_it_cannot_record_or_replay_before_it_starts(studio):
    federation = launch.Federation(name="Harbour", federates={"skipper": launch.Federate(module="json.tool")})
    with studio.record():
        studio.together(voyage.skipper, voyage.lookout)
    refusals = {
        "exists": {"record": studio.file},
        "no such federate.*'skipper'": {"replay": {"skiper": studio.file}},
        "there is no file": {"replay": {"skipper": studio.folder / "absent"}},
    }
    for words, options in refusals.items():
        with pytest.raises(launch.LaunchError, match=words):
            launch.run(federation, address=studio.address, **options)
