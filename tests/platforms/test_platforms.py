"""What differs between systems. `make test-windows` runs these under Wine too."""

import os
import pickle
import re
import socket
import subprocess
import sys
import threading
from pathlib import Path

import pytest

import rti
from rti import files, platforms
from rti.launch.sweep.plan import Study
from rti.server.storage.journal import Journal

ROOT = Path(__file__).resolve().parents[2]
ROAD = ROOT / "rti" / "launch" / "template" / "road.xml"
WORDS = ["rti", r"C:\My runs\road", r"C:\runs", "it's", "a&b", "$(x) it's", "%PATH%", "a b\\", ""]


def test_no_other_module_asks_for_windows_or_macos():
    asking = {
        file.name
        for file in (ROOT / "rti").rglob("*.py")
        if re.search(r'"(win32|darwin|nt)"|shlex\.', file.read_text("utf-8"))
    }
    assert asking == {"platforms.py"}


def test_commands_are_quoted_for_the_systems_shell(monkeypatch):
    monkeypatch.setattr(platforms, "WINDOWS", False)
    assert platforms.split_command(platforms.join_command(WORDS)) == WORDS
    monkeypatch.setattr(platforms, "WINDOWS", True)
    assert platforms.join_command(WORDS) == (
        r"""rti "C:\My runs\road" C:\runs "it's" "a&b" '$(x) it''s' '%PATH%' 'a b\' """ + '""'
    )
    assert platforms.split_command(r'C:\bin\watch "C:\My runs" #1') == [r"C:\bin\watch", r"C:\My runs", "#1"]


def test_the_clock_has_no_steps_of_milliseconds():
    readings = set()
    while len(readings) < 200:
        readings.add(platforms.monotonic())
    ordered = sorted(readings)
    assert min(map(float.__sub__, ordered[1:], ordered)) < 1e-4


def test_localhost_is_tried_on_ipv4_first(monkeypatch):
    with socket.create_server(("127.0.0.1", 0)) as first, socket.socket() as other:
        try:
            other.bind(("127.0.0.2", 0))
        except OSError:
            pytest.skip("this system has one loopback address")
        other.listen()
        found = [(socket.AF_INET, socket.SOCK_STREAM, 0, "", each.getsockname()) for each in (other, first)]
        monkeypatch.setattr(socket, "getaddrinfo", lambda *_, **__: found)
        with platforms.connect(("localhost", 0), 60) as sock:
            assert sock.getpeername() == first.getsockname()
        first.close()
        with platforms.connect(("localhost", 0), 60) as sock:
            assert sock.getpeername() == other.getsockname()


def test_waiting_for_a_socket_that_was_closed_ends_without_an_error():
    with socket.socket() as sock:
        wait = platforms.socket_waiter(sock.fileno(), writing=False)
    assert wait(60_000)


def test_the_journal_is_compacted_while_it_is_being_synchronised(tmp_path, monkeypatch):
    journal, syncing, compacting = Journal(tmp_path), threading.Event(), threading.Event()
    journal.start_over(b"first")
    synced = []

    def slow_disk(descriptor):
        if threading.current_thread() is thread:
            syncing.set()
            compacting.wait()
            synced.append(os.fstat(descriptor).st_nlink)

    monkeypatch.setattr(platforms, "sync_file", slow_disk)
    (thread := threading.Thread(target=journal.sync)).start()
    syncing.wait()
    compacting.set()
    journal.start_over(b"second")
    thread.join()
    journal.close()
    assert (synced, journal.read()) == ([1], [b"second"])


def test_a_file_is_replaced_once_its_reader_lets_go(tmp_path, monkeypatch):
    files.replace_file(tmp_path / "save", b"old")
    with (tmp_path / "save").open("rb") as reader:
        monkeypatch.setattr(platforms.time, "sleep", lambda _: reader.close())
        files.replace_file(tmp_path / "save", b"new")
    assert (tmp_path / "save").read_bytes() == b"new"


def test_resident_memory_follows_an_allocation():
    before, held = platforms.resident_bytes(), b"x" * (64 << 20)
    assert platforms.resident_bytes() - before == pytest.approx(len(held), rel=0.2)


def test_a_study_travels_without_a_path_and_finds_its_folder_beside_the_worker(tmp_path, monkeypatch):
    sent = pickle.dumps(Study({"name": "Road"}, tmp_path / "elsewhere" / "road" / "federation.toml"))
    (tmp_path / "road").mkdir()
    monkeypatch.chdir(tmp_path)
    assert b"pathlib" not in sent
    assert pickle.loads(sent) == Study({"name": "Road"}, tmp_path / "road" / "federation.toml")


WAITER = """
import os, signal, sys, threading, rti
signal.signal(signal.SIGINT, signal.default_int_handler)
# Windows runs the handler of Ctrl-C on a thread of its own, as raise_signal does here.
press = lambda: signal.raise_signal(2) if os.name == "nt" else os.kill(os.getpid(), 2)
for address in sys.argv[2:]:
    with rti.join("Road", "waiter", fom=sys.argv[1], address=address) as federate:
        try:
            threading.Timer(0.2, press).start()
            federate.poll(3600)
        except KeyboardInterrupt:
            print("interrupted")
"""


def test_ctrl_c_reaches_a_waiting_federate(transports):
    addresses = [*transports.values(), transports["fedpro"].replace("fedpro", "lockstep")]
    output = subprocess.check_output([sys.executable, "-c", WAITER, ROAD, *addresses], text=True)
    assert output.split() == ["interrupted"] * 3


def test_a_federate_joins_at_localhost(transports):
    address = transports["fedpro"].replace("127.0.0.1", "localhost")
    with rti.join("Local", "a", fom=ROAD, address=address, lookahead=1.0) as federate:
        federate.advance(1)
        assert federate.time == 1
