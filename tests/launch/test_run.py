import json
import re
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime, timedelta

import pytest

import rti
from rti import launch
from rti.client.operator import Operator
from rti.launch.commands import given_addresses
from rti.launch.start_condition import SETTLING_SECONDS, StartCondition
from tests.launch.support import NO_RTI, eventually, rti_command, shell

UNTIL_DONE = "until test -e done; do sleep 0.02; done"


def test_a_new_federation_runs_and_is_never_written_over(tmp_path):
    assert rti_command("new", "road", folder=tmp_path).returncode == 0

    done = rti_command("run", "road", "--set", "limit=0", "--json", folder=tmp_path)

    assert done.returncode == 0, done.stderr
    assert json.loads(done.stdout)["results"]["camera"] == {"offences": 10}
    assert "camera | at 1.0 s, car does" in done.stderr
    again = rti_command("new", "road", folder=tmp_path)
    assert again.returncode == 1
    assert "already has camera.py" in again.stderr


def test_the_examples_run_unchanged_and_do_not_notice_the_hold(shared, address):
    federates = {
        name: launch.Federate(script=shared / "examples" / f"{name}.py") for name in ("jet", "radar")
    }
    lines = []
    launch.run(
        launch.Federation(name="Sky", federates=federates),
        address=address,
        on_log=lambda *line: lines.append(line),
    )
    assert [text for name, text in lines if name == "radar"][1:3] == ["2.0 jet-1 200.0", "2.5 Radio climbing"]


def test_two_hosts_run_their_shares_on_one_rti(folder, address):
    federation = launch.load(folder / "federation.toml")
    federation = federation.model_copy(update={"parameters": {"seconds": 3, "limit": 0}})
    with ThreadPoolExecutor() as hosts:
        car, camera = hosts.map(
            lambda name: launch.run(federation, address=address, only=[name]), ["car", "camera"]
        )

    assert list(car.results) == ["car"]
    assert camera.results == {"camera": {"offences": 3}}


@pytest.mark.parametrize(
    ("given", "transport", "found"),
    [
        ("manager:1", "127.0.0.1:0", "fedpro://manager:15164"),
        ("grpcs://manager:1", "127.0.0.1:0", "fedpros://manager:15165"),
        ("manager:1", "0.0.0.0:7", "fedpro://manager:7"),
        ("manager:1", "gateway:7", "fedpro://gateway:7"),
    ],
)
def test_the_federate_protocol_transport_of_a_given_rti(given, transport, found):
    federation = launch.Federation(name="F", rti=launch.Server(fedpro=transport), federates={"a": shell("")})
    assert given_addresses(given, federation).of_transport("fedpro") == found


def test_certificates_named_from_the_users_folder_are_found_from_the_federations(folder, monkeypatch):
    monkeypatch.chdir(folder.parent)
    monkeypatch.setenv("RTI_CA_FILE", "ca.pem")
    (folder.parent / "ca.pem").write_text("trusted")
    federates, lines = {"a": shell('cat "$RTI_CA_FILE"')}, []
    federation = launch.Federation(name="F", folder=folder, rti=NO_RTI, federates=federates)
    launch.run(federation, on_log=lambda _, line: lines.append(line))
    assert lines == ["trusted"]


def test_an_absent_rti_is_named_before_anything_starts(folder):
    from tests.server.running import serving

    with serving() as server:
        gone = server.grpc
    with pytest.raises(launch.LaunchError, match=f"no RTI answers at {gone}"):
        launch.run(launch.load(folder / "federation.toml"), address=gone)


def test_an_rti_that_cannot_start_gives_its_reason(folder, address):
    federation = launch.load(folder / "federation.toml").model_copy(
        update={"rti": launch.Server(grpc=address)}
    )
    with pytest.raises(launch.LaunchError, match=r"(?s)the RTI exited with status 1.*in use"):
        launch.run(federation)


class Stage:
    """A launch whose processes only stand in for the federates that the test itself joins."""

    def __init__(self, folder, address):
        self.folder, self.address, self.log = folder, address, []
        self.cancel = threading.Event()

    def start(self, names, only=(), script=UNTIL_DONE, **options):
        stand_in = launch.Federate(command=["sh", "-c", f"echo up; {script}"], timed=True)
        federates = dict.fromkeys(names, stand_in)
        federation = launch.Federation(name="Road", folder=self.folder, federates=federates, **options)
        self.run = self.threads.submit(
            launch.run,
            federation,
            address=self.address,
            only=only,
            on_log=lambda _, line: self.log.append(line),
            cancel=self.cancel,
        )
        eventually(lambda: "up" in self.log or self.run.done())

    def join(self, name):
        return rti.join("Road", name, fom=[self.folder / "road.xml"], lookahead=0.01, address=self.address)

    def status(self):
        return self.operator.status("Road")["federations"][0]


@pytest.fixture
def stage(folder, address):
    stage = Stage(folder, address)
    with ThreadPoolExecutor() as stage.threads, Operator(address) as stage.operator:
        yield stage
        stage.cancel.set()


def test_time_is_held_until_the_last_federate_has_joined(stage):
    stage.start(["early", "late"])
    with stage.join("early") as early:
        early.request_advance(5)
        early.drain()
        assert stage.status()["federates"][0]["requested"] == 5, "alone, it would have been granted at once"

        with stage.join("late") as late:
            assert late.time == 0
            late.advance(5)
            early.wait_for_grant()
            assert early.time == 5


def test_a_federate_that_never_comes_is_named(stage):
    stage.start(["early", "late"], join_timeout=0.1)
    with pytest.raises(rti.RTIexception), stage.join("early") as early:
        early.advance(5)
    with pytest.raises(launch.LaunchError, match=r"join_timeout\) for 'late' to join"):
        stage.run.result()


def test_a_failure_on_one_host_ends_the_federates_of_the_others(stage):
    stage.start(["here", "there"], only=["here"], script=f"{UNTIL_DONE}; exit 1")
    cause = "resigned it: on another host, federate 'here' exited with status 1$"
    with pytest.raises(rti.RTIexception, match=cause), stage.join("there") as there:
        (stage.folder / "done").touch()
        while True:
            there.poll(None)


def test_a_second_launch_leaves_the_first_alone(stage):
    with stage.join("car") as car:
        stage.start(["car", "camera"], only=["car"])
        with pytest.raises(launch.LaunchError, match="'car' has already joined 'Road'"):
            stage.run.result()
        car.advance(1)
        assert car.time == 1


def test_an_unchanged_federate_is_granted_nothing_before_it_is_due(stage):
    start = datetime.now(UTC) + timedelta(seconds=0.3)
    stage.start(["plain"], realtime=launch.RealTime(speed=10, start=start))
    with stage.join("plain") as plain:
        for step in range(1, 5):
            plain.advance(step)
            assert time.time() >= start.timestamp() + step / 10 - 0.05


def test_an_unchanged_federate_is_stepped_and_sped_up_from_the_command_line(stage):
    stage.start(["plain"], realtime=launch.RealTime(speed=1e-6))
    with stage.join("plain") as plain:
        plain.request_advance(1)
        plain.drain()
        eventually(lambda: stage.status()["speed"])
        assert rti_command("step", "Road", "--address", stage.address).returncode == 0
        plain.wait_for_grant()
        assert (plain.time, stage.status()["state"]) == (1, "paused")

        stage.operator.set_speed("Road", 1e6)
        stage.operator.resume("Road")
        plain.advance(1000)


LONG_AGO = datetime(2020, 1, 1, tzinfo=UTC)


def fall_behind(federate):
    while True:
        federate.advance(federate.time + 1e-4)
        time.sleep(0.01)


def test_an_overrun_of_an_unchanged_federate_stops_the_run(stage):
    stage.start(["slow"], realtime=launch.RealTime(overrun="stop"))
    with pytest.raises(rti.RTIexception), stage.join("slow") as slow:
        fall_behind(slow)
    with pytest.raises(launch.LaunchError, match=r"overrun: 'slow' is [\d.]+ ms late for time"):
        stage.run.result()


def test_a_missed_start_is_an_overrun_however_short_the_run(stage):
    stage.start(["brief"], realtime=launch.RealTime(start=LONG_AGO, overrun="stop"))
    with pytest.raises(rti.RTIexception), stage.join("brief") as brief:
        brief.next_event(until=1)
    with pytest.raises(launch.LaunchError, match=r"overrun: 'brief' is [\d.]+ ms late for time 0"):
        stage.run.result()


def test_an_overrun_of_an_unchanged_federate_asks(stage):
    stage.start(["slow"], realtime=launch.RealTime(overrun="ask"))
    with pytest.raises(rti.RTIexception), stage.join("slow") as slow:
        behind = stage.threads.submit(fall_behind, slow)
        eventually(lambda: any(re.search("overrun.*rti resume Road", line) for line in stage.log))
        assert stage.status()["state"] == "paused"
        stage.cancel.set()
        behind.result()


def member(name, requested=None, time=0):
    return {"name": name, "time": time, "requested": requested, "request": requested and "timeAdvanceRequest"}


def condition_of(**federates):
    return StartCondition(launch.Federation(name="F", federates=federates))


def test_the_start_counts_programs_that_join_under_names_of_their_own():
    condition = condition_of(java=launch.Federate(command=["x"], joins=2), tool=shell(""))

    assert condition.awaited([member("Tank-17", 1)], (), 0) == "1 more federate(s) to join"
    assert condition.awaited([member("Tank-17", 1), member("Tank-18", 1)], (), 0) is None


@pytest.mark.parametrize(
    ("timed", "at_once", "later"), [(None, False, True), (True, False, False), (False, True, True)]
)
def test_the_start_and_a_federate_that_never_asks_to_advance(timed, at_once, later):
    condition = condition_of(logger=launch.Federate(command=["x"], timed=timed))

    assert (condition.awaited([member("logger")], (), 0) is None) == at_once
    assert (condition.awaited([member("logger")], (), SETTLING_SECONDS) is None) == later


def test_the_start_waits_neither_for_who_has_ended_nor_in_a_federation_under_way():
    program = launch.Federate(command=["x"])
    assert condition_of(a=program, b=program).awaited([member("a", 1)], {"b"}, 0) is None
    assert condition_of(a=program, b=program).awaited([member("a", time=4)], (), 0) is None
