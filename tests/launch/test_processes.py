import json
import re
import signal
import subprocess
import sys
import threading
from pathlib import Path

import pytest

from rti import launch
from tests.launch.support import NO_RTI, eventually, is_running, shell

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="looks for processes in /proc")

# It leaves a grandchild, and notes both process ids.
FAMILY = "sleep 600 & echo $$ $! > pids.part; mv pids.part pids; wait"
# A test runner in the background would hand down its deafness to Ctrl-C.
AT_A_TERMINAL = """
import runpy, signal
signal.signal(signal.SIGINT, signal.default_int_handler)
runpy.run_module("rti", run_name="__main__")
"""


def federation_of(folder, **federates):
    return launch.Federation(name="Test", folder=folder, rti=NO_RTI, federates=federates)


def family(folder):
    eventually((folder / "pids").exists)
    return (folder / "pids").read_text().split()


def test_logs_are_merged_by_name_and_stay_text(tmp_path, capsys):
    federation = federation_of(
        tmp_path, a=shell(r"echo one; printf 'red\033[31m \377\n' >&2"), b=shell("printf 'no newline'")
    )
    launch.run(federation)

    lines = sorted(capsys.readouterr().err.splitlines())
    assert lines == ["a | one", r"a | red\x1b[31m \xff", "b | no newline"]


def test_parameters_reach_a_command_as_single_words_and_never_a_shell(tmp_path):
    nasty = "a b; touch pwned $(touch pwned) {{seed}}"
    echo = launch.Federate(
        command=["printf", "[%s]", "{{text}}", "{{seed}}"], parameters={"text": nasty}, joins=0
    )
    lines = []
    launch.run(federation_of(tmp_path, echo=echo), on_log=lambda _, line: lines.append(line))

    assert lines == [f"[{nasty}][0]"]
    assert not (tmp_path / "pwned").exists()


def test_a_failure_stops_the_rest_and_gives_the_cause(tmp_path):
    failing = shell("until test -e pids; do sleep 0.02; done; echo out of fuel >&2; exit 3")

    with pytest.raises(launch.LaunchError, match=r"federate 'jet' exited with status 3.*\n  out of fuel"):
        launch.run(federation_of(tmp_path, radar=shell(FAMILY), jet=failing))
    eventually(lambda: not any(map(is_running, family(tmp_path))))


def test_a_crash_is_named_and_a_process_that_will_not_stop_is_killed(tmp_path, monkeypatch):
    monkeypatch.setattr("rti.launch.processes._GRACE_SECONDS", 0.2)
    crashing = shell("until test -e pids; do sleep 0.02; done; kill -KILL $$")

    with pytest.raises(launch.LaunchError, match="'jet' was ended by signal 9"):
        launch.run(federation_of(tmp_path, radar=shell(f"trap '' TERM; {FAMILY}"), jet=crashing))
    eventually(lambda: not any(map(is_running, family(tmp_path))))


def test_a_background_process_is_stopped_when_the_rest_have_ended(tmp_path):
    main = shell("""until test -e pids; do sleep 0.02; done; echo '{"hits": 2}'""", prints_json=True)
    outcome = launch.run(federation_of(tmp_path, viewer=shell(FAMILY, background=True), main=main))

    assert outcome.results == {"viewer": {}, "main": {"hits": 2}}
    eventually(lambda: not any(map(is_running, family(tmp_path))))


def test_a_run_can_be_cancelled(tmp_path):
    cancel = threading.Event()
    with pytest.raises(launch.LaunchError, match="cancelled"):
        launch.run(
            federation_of(tmp_path, a=shell("echo go; sleep 600")),
            on_log=lambda *_: cancel.set(),
            cancel=cancel,
        )


@pytest.mark.parametrize(
    ("number", "status", "transport"),
    [(signal.SIGINT, 130, "off"), (signal.SIGTERM, 143, "off"), (signal.SIGKILL, -9, "127.0.0.1:0")],
)
def test_nothing_outlives_the_launcher(tmp_path, number, status, transport):
    (tmp_path / "federation.toml").write_text(
        f'name = "T"\nrti = {{ grpc = "{transport}", fedpro = "off", console = "off" }}\n'
        f"[federates.a]\njoins = 0\ncommand = {json.dumps(['sh', '-c', FAMILY])}"
    )
    launcher = subprocess.Popen([sys.executable, "-c", AT_A_TERMINAL, "run"], cwd=tmp_path)
    try:
        eventually(lambda: (tmp_path / "pids").exists() or launcher.poll() is not None)
        started = {*(tmp_path / "pids").read_text().split(), *children_of(launcher.pid)}
    finally:
        launcher.send_signal(number)

    assert launcher.wait() == status
    assert len(started) == (3 if transport == "off" else 5), "each group has a guard"
    eventually(lambda: not any(map(is_running, started)))


def children_of(pid):
    for entry in Path("/proc").glob("[0-9]*"):
        try:
            if re.search(rf"^PPid:\s+{pid}$", (entry / "status").read_text(), re.MULTILINE):
                yield entry.name
        except OSError:
            continue
