import json
import socket
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest
from structlog.testing import capture_logs

import rti
from rti.cli.main import main
from tests.server.operator.harbour import advance, ask_for


@pytest.fixture
def command(harbour, monkeypatch, capsys):
    monkeypatch.setenv("RTI_ADDRESS", harbour.server.grpc)

    def run(*words):
        capsys.readouterr()
        monkeypatch.setattr(sys, "argv", ["rti", *words])
        with capture_logs(), pytest.raises(SystemExit) as ending:  # This process is the server too.
            main()
        return ending.value.code or capsys.readouterr().out

    return run


def test_why_in_words_and_as_json(harbour, command):
    ferry, _tug = harbour.join("ferry"), harbour.join("tug")
    assert command("why", "Harbour").startswith("Nobody in Harbour is waiting")
    ferry.subscribe("Horn")
    ask_for(2, ferry)

    (wait,) = json.loads(command("why", "Harbour", "--json"))["waiting"]
    lines = command("why", "Harbour").splitlines()

    assert (wait["federate"], wait["blocked_by"], type(wait["reason"])) == ("ferry", ["tug"], str)
    assert lines[0] == "Root cause:" and "tug" in lines[1]
    assert "Horn" in lines[-1]


def test_status_names_who_held_the_others_back(harbour, command):
    assert command("status") == "No federation is running.\n"
    ferry, tug = harbour.join("ferry"), harbour.join("tug")
    for time in (1, 2):
        advance(time, ferry, tug)

    shown = command("status")

    assert shown.startswith("Harbour is running at time 2")
    assert "tug most often held the others back: 2 times of 2." in shown


def test_names_cannot_drive_the_terminal(harbour, command):
    ask_for(2, harbour.join("ferry"), harbour.join("[red]\x1b[2J\ntug", lookahead=0.5))
    ask_for(5, harbour.join("pilot"))
    for shown in (command("status"), command("why", "Harbour")):
        assert "[red]\\x1b[2J\\ntug" in shown and "\x1b" not in shown


def test_steering_from_the_command_line(harbour, command):
    ferry, tug = harbour.join("ferry", lookahead=10), harbour.join("tug", lookahead=10)
    harbour.operator.master_clock("Harbour", speed=1e-6)

    assert command("pause", "Harbour") == "Harbour is paused at time 0, speed 1e-06x\n"
    ask_for(1, ferry)
    ask_for(2, tug)
    assert command("step", "Harbour", "-n", "2").startswith("Harbour is paused at time 1")
    assert harbour.times() == {"ferry": 1, "tug": 2}
    assert json.loads(command("speed", "Harbour", "2.5", "--json"))["speed"] == 2.5
    assert command("resume", "Harbour").startswith("Harbour is running")
    tug.wait_for_grant()
    assert command("resign", "Harbour", "tug", "--reason", "aground").startswith("Resigned 'tug'.")
    with pytest.raises(rti.RTIexception, match="aground"):
        tug.advance(50)
    assert command("save", "Harbour", "noon", "--timeout", "0.01").startswith("error: 'Harbour' is not saved")


def test_an_absent_server_gets_one_message_that_names_the_address(command):
    with socket.socket() as unanswered:
        unanswered.bind(("127.0.0.1", 0))
        address = f"127.0.0.1:{unanswered.getsockname()[1]}"
        assert command("why", "Harbour", "--address", address).startswith(
            f"error: no RTI answers at {address}"
        )


def test_watch_reports_until_the_federation_ends(harbour):
    ferry = harbour.join("ferry")
    words = ["status", "Harbour", "--watch", "--json", "--interval", "0.05", "--address", harbour.server.grpc]
    with subprocess.Popen([sys.executable, "-m", "rti", *words], stdout=subprocess.PIPE) as watcher:
        reports = (json.loads(line)["federations"] for line in watcher.stdout)
        assert next(reports)[0]["time"] == 0
        advance(4, ferry)
        assert any(report[0]["time"] == 4 for report in reports)
        ferry.resign()
        assert list(reports)[-1] == []
    assert watcher.returncode == 0


def test_why_gathers_like_waits_and_tells_a_hold_from_the_pace(harbour, command):
    limit = harbour.operator.limit("Harbour")
    ask_for(2, harbour.join("tug"), harbour.join("ferry"))
    _, cause, _, waiting = command("why", "Harbour").splitlines()
    assert "until all have joined" in cause
    assert waiting.startswith("  ferry, tug: each waits for time 2")

    limit.raise_to(1)
    harbour.server.until(lambda manager: manager.kernel.time_limits == {"Harbour": 1})
    assert "not yet due" in command("why", "Harbour")


def test_a_step_waits_for_whoever_paces_by_a_limit(harbour, command):
    limit, ferry = harbour.operator.limit("Harbour"), harbour.join("ferry")
    clock = harbour.operator.master_clock("Harbour", speed=1e-6)
    ask_for(2, ferry)
    with ThreadPoolExecutor() as pool:
        pool.submit(lambda: (clock.wait_until(2), limit.raise_to(2)))
        assert command("step", "Harbour").startswith("Harbour is paused at time 2")


def test_a_federate_in_detail(harbour, command):
    ferry = harbour.join("ferry", lookahead=0.5, federate_type="car ferry")
    ferry.publish("Ferry", ["Place"])
    ferry.register("Ferry")
    ferry.subscribe("Buoy", passive=True)
    ferry.subscribe("Horn")
    ferry.drain()

    lines = [" ".join(line.split()) for line in command("status", "Harbour", "ferry").splitlines()]
    assert {
        "Type car ferry",
        "Host 127.0.0.1, by grpc",
        "Regulating yes, lookahead 0.5",
        "Constrained yes",
    } < {*lines}
    assert "Objects 1 known, 1 owned" in lines
    assert lines[-2:] == ["object Buoy (passive): Swell", "interaction Horn"]
    [published] = json.loads(command("status", "Harbour", "ferry", "--json"))["publications"]
    assert (published["name"], published["members"][-1]) == ("Ship.Ferry", "Place")
    assert "no federate 'fery'; did you mean 'ferry'" in command("status", "Harbour", "fery")


def test_restore_takes_the_federates_back_or_says_why_not(harbour, command):
    ferry = harbour.join("ferry", lookahead=None)
    ferry.publish("Ferry")
    ferry.save("noon")
    ferry.register("Ferry", "later")
    ferry.drain()
    assert "'dusk' cannot be restored: there is no such save" in command("restore", "Harbour", "dusk")
    assert "it waits for 'ferry'" in command("restore", "Harbour", "noon", "--timeout", "0.01")
    ferry.wait_for_restore()
    ferry.register("Ferry", "later still")
    with ThreadPoolExecutor() as pool:
        restoring = pool.submit(ferry.wait_for_restore)
        assert command("restore", "Harbour", "noon") == "Restored 'noon'. Harbour is running\n"
        restoring.result()
    assert not ferry.objects
    harbour.join("tug")
    assert "needs exactly these federates" in command("restore", "Harbour", "noon")


def test_destroy_spares_joined_federates_unless_it_is_forced(harbour, command):
    ferry, _tug = harbour.join("ferry"), harbour.join("tug")
    ask_for(5, ferry)
    assert "still has 'ferry', 'tug'; --force" in command("destroy", "Harbour")
    assert command("destroy", "Harbour", "--force") == "Harbour is destroyed at time 0\n"
    with pytest.raises(rti.RTIexception, match="an operator destroyed the federation"):
        ferry.wait_for_grant()
    assert "no federation 'Harbour'" in command("destroy", "Harbour")

    harbour.join("again")
    harbour.operator.resign("Harbour", "again")
    assert json.loads(command("destroy", "Harbour", "--json"))["state"] == "destroyed"


def test_tail_prints_a_table_or_lines_of_json(harbour, command):
    def sail():
        harbour.server.until(lambda manager: len(manager.observers) > observers)
        with harbour.join("fer\x1bry") as ferry:
            ferry.publish("Ferry")
            ferry.register("Ferry", "ada").update({"Place": {"East": float("nan"), "North": 2}}, 3)

    def tail(*options):
        with ThreadPoolExecutor() as pool:
            pool.submit(sail)
            return command("tail", "Harbour", "--only", "messages", "-n", "1", *options).splitlines()

    observers = harbour.server.run(lambda manager: len(manager.observers))
    titles, row = tail()
    assert titles.split() == ["Clock", "Federate", "Service", "Time", "About", "Details"]
    expected = (
        'fer\\x1bry > updateAttributeValuesWithTime 3 Ship.Ferry ada Place={"East": "nan", "North": 2.0}'
    )
    assert row.split()[1:] == expected.split()
    observers += 1
    [line] = tail("--json")
    assert json.loads(line, parse_constant=pytest.fail)["values"] == {"Place": {"East": "nan", "North": 2}}
