"""The gateway as a process: by command, in a federation file, and on networks of the test's own."""

import json
import re
import shutil
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

import pytest
from typer.testing import CliRunner

from rti import launch
from rti.cli.gateway import app
from rti.cli.output import CommandError
from rti.gateway.dis.settings import Settings
from rti.launch.checks import check
from tests.gateway.packets import DEACTIVATED, Simulator, entity_state, fire, pdu, read_state
from tests.server.running import serving

ROOT = Path(__file__).resolve().parents[2]
SAMPLE = Path(__file__).with_name("federation-dis-1.toml")
GUIDE = (ROOT / "docs" / "dis.md").read_text(encoding="utf-8")


@contextmanager
def running(*arguments):
    with subprocess.Popen([sys.executable, *arguments], stdout=subprocess.PIPE, text=True) as process:
        try:
            yield process
        finally:
            process.kill()


@pytest.mark.skipif(sys.platform == "win32", reason="a process cannot be asked to end there")
def test_two_gateways_pass_packets_on_and_the_guides_federate_sees_them(monkeypatch):
    [example] = re.findall(r"```python\n(.*?)```", GUIDE, re.DOTALL)
    command = ["-m", "rti", "gateway", "dis", "Range", "--json", "--listen", "127.0.0.1:0"]
    with serving() as server, Simulator() as simulator:
        monkeypatch.setenv("RTI_ADDRESS", server.grpc)
        with (
            running(*command, "--timeout", "600") as first,
            running(*command, "--name", "b", "--send", simulator.address, "--heartbeat", "600") as second,
            running("-c", example.replace('("Aircraft")', '("Aircraft"); print(flush=True)')) as radar,
        ):
            ready = json.loads(first.stdout.readline())
            assert list(ready) == list(json.loads(second.stdout.readline())) == ["listen"]
            radar.stdout.readline()
            simulator.tell(ready["listen"], b"junk", pdu(26, 4, bytes(20)), entity_state() + fire())
            assert [simulator.next(), simulator.next()] == [entity_state(), fire()]
            assert radar.stdout.readline().startswith("dis-1-7.8.1 {'X': 3000000.5,")
            first.terminate()
            assert read_state(simulator.next()).appearance == DEACTIVATED
            assert json.loads(first.stdout.readline()) == {
                "received": {"Entity State": 1, "Fire": 1},
                "sent": {},
                "ignored": {"Signal": 1},
                "dropped": {"malformed": 1},
            }
            assert first.wait() == 0


PILOT = """
import rti
from rti.gateway.dis import FOM

job = rti.launch.assignment()
with rti.join(job.federation, job.name, fom=FOM, lookahead=1, integer_time=True) as fed:
    fed.publish("Aircraft")
    fed.synchronize("ready", federates=job.federates)
    fed.advance(1)
    still = {"DeadReckoningAlgorithm": "Static", "SpatialStatic": ((1, 2, 3), False, (0, 0, 0))}
    jet = fed.register("Aircraft")
    jet.update({"EntityIdentifier": ((4, 5), 6), "EntityType": (1, 2, 0, 0, 0, 0, 0), "Spatial": still})
    fed.synchronize("sent")
"""


def test_the_frozen_sample_of_a_gateways_table_runs(tmp_path):
    (tmp_path / "pilot.py").write_text("import rti.launch" + PILOT)
    federation = launch.load(shutil.copy(SAMPLE, tmp_path))
    assert federation.federates["gateway"].dis.model_fields_set == Settings.model_fields.keys()
    with Simulator() as simulator:
        federation = federation.model_copy(update={"parameters": {"port": simulator.getsockname()[1]}})
        results = launch.run(federation).results["gateway"]
        state = read_state(simulator.next())
    assert (state.version, state.exercise, state.location) == (7, 3, (1, 2, 3))
    assert sys.platform == "win32" or results["sent"] == {"Entity State": 2}


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("exercise = 1", "excercise = 1", "dis.excercise: unknown key; did you mean 'exercise'"),
        ("exercise = 1", "exercise = 256", "dis.exercise: should be less than or equal to 255"),
        (":3001", "", "dis.send: '127.0.0.1' is not an IPv4 host and a port"),
        ("3001", "{{port}}", "dis.send: no parameter is named 'port'"),
        ('"Range"', f'"Range"\nfom = "{(ROOT / "fom/tank.xml").as_posix()}"', "add the RPR FOM 2.0"),
    ],
)
def test_a_wrong_table_is_refused_before_anything_starts(tmp_path, old, new, message):
    [example] = re.findall(r"```toml\n(.*?)```", GUIDE, re.DOTALL)
    (file := tmp_path / "range.toml").write_text(example)
    assert check(launch.load(file)) == ["gateway"]
    file.write_text(example.replace(old, new))
    with pytest.raises((ValueError, launch.LaunchError), match=message):
        check(launch.load(file))


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--listen 3000", "cannot listen at 3000: '3000' is not an IPv4 host and a port"),
        ("--listen {taken}", "cannot listen at 127.0.0.1:"),
        ("--send 127.0.0.1:0", "cannot send to 127.0.0.1:0"),
        ("--heartbeat nan", "--heartbeat: input should be a finite number"),
        ("--dis-version 5", "--dis-version: input should be 6 or 7"),
    ],
)
def test_a_wrong_option_is_one_message(options, message):
    with Simulator() as taken, pytest.raises(CommandError, match=message):
        arguments = (
            f"Range --address memory://refused --listen 127.0.0.1:0 {options.format(taken=taken.address)}"
        )
        CliRunner().invoke(app, arguments.split(), catch_exceptions=False)


def test_a_federate_that_uses_no_gateway_loads_none_of_it():
    code = "import sys, rti, rti.launch; rti.join; print([name for name in sys.modules if 'gateway' in name])"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "[]\n"


def test_it_broadcasts_or_multicasts_only_to_the_address_that_it_is_given():
    isolated = ["unshare", "--map-root-user", "--net"]
    if not (shutil.which("unshare") and shutil.which("ip")) or subprocess.run([*isolated, "true"]).returncode:
        pytest.skip("this needs a network namespace")
    command = [*isolated, sys.executable, "-m", "tests.gateway.two_hosts"]
    done = subprocess.run(command, capture_output=True, text=True, cwd=ROOT)
    assert done.returncode == 0, done.stderr
    unicast = {"on the wire": ["10.9.0.2 ttl 64"], "taken in": 1, "echoes": 0}
    assert json.loads(done.stdout) == {
        "None": unicast | {"on the wire": []},
        "10.9.0.2": unicast,
        "10.9.0.255": unicast | {"on the wire": ["10.9.0.255 ttl 64"], "echoes": 1},
        "239.1.2.3": unicast | {"on the wire": ["239.1.2.3 ttl 1"], "echoes": 1},
    }
