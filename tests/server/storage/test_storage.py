import contextlib
import errno
import random
import shutil
from pathlib import Path

import pytest

import rti
from rti.kernel import Limits
from rti.server import StartError
from rti.server.server import FRAMINGS
from rti.server.storage import recovery
from rti.server.storage.journal import Journal, split_records
from rti.server.storage.saves import SavesOnDisk
from rti.wire.generated import journal_pb2 as stored
from tests.server.post import (
    FOM,
    address,
    both_transports,
    meanwhile,
    member,
    numbers_in,
    post,
    session_named,
)
from tests.server.running import PATIENCE, ServerProcess, serving, wait_until

SAMPLES = Path(__file__).with_name("samples")


def step_together(ann, bob, step):
    post(ann, [step])
    post(bob, [-step])
    ann.request_advance(step)
    assert (numbers_in(bob.advance(step)), numbers_in(ann.wait_for_grant())) == ([step], [-step])


def same_ports(server):
    return {"grpc": server.grpc, "fedpro": server.fedpro}


@pytest.fixture(scope="module")
def killed(tmp_path_factory):
    """A journal as a kill in mid-run leaves it, and the state that it should give."""
    folder = tmp_path_factory.mktemp("state")

    def freeze(manager):
        manager.write_ahead()
        return (folder / "journal").read_bytes(), manager.kernel.snapshot(), streams(manager.sessions)

    with (
        serving(state_dir=folder, journal=True) as server,
        member(address(server), "ann", lookahead=1) as ann,
        member(address(server, "fedpro"), "bob", lookahead=1) as bob,
    ):
        ann.register("Box", "parcel")
        for step in range(1, 6):
            step_together(ann, bob, step)
        server.run(lambda manager: [manager.operate(name, "Post") for name in ("pause", "resume")])
        post(ann, [6])
        ann.drain()
        return server.run(freeze)


def streams(sessions):
    return {key: (each.sent, each.received, each.framing.name) for key, each in sessions.items()}


def replay(data):
    return recovery.replay(split_records(data), FRAMINGS, Limits())


def test_replaying_the_journal_gives_the_same_state(killed):
    data, kernel, sessions = killed
    state = replay(data)
    assert (state.kernel.snapshot(), streams(state.sessions)) == (kernel, sessions)


def test_the_host_of_each_federate_is_journalled(killed):
    federates = replay(killed[0]).kernel.federations["Post"].federates.values()
    assert {each.name: each.connection.address for each in federates} == dict.fromkeys(
        ["ann", "bob"], "127.0.0.1"
    )


def test_a_torn_end_loses_only_what_was_torn(killed):
    data = killed[0]
    records = split_records(data)
    for length in range(len(data) - 600, len(data)):
        for padding in (b"", bytes(700)):
            kept = split_records(data[:length] + padding)
            assert kept == records[: len(kept)]
            lost = sum(len(record) + 16 for record in records[len(kept) + 1 :])
            assert lost < len(data) - length


def test_damage_is_refused_and_never_taken_for_data(killed):
    data, chance = killed[0], random.Random(1)
    records = split_records(data)
    for _ in range(1500):
        damaged, place = bytearray(data), chance.randrange(len(data))
        damaged[place] ^= chance.randrange(1, 256)
        with contextlib.suppress(ValueError):
            # Only damage to the very last record can pass for a torn write.
            assert split_records(bytes(damaged)) == records[:-1]
            assert place >= len(data) - len(records[-1]) - 16


def test_records_that_pass_their_checksums_but_make_no_sense_are_refused_in_words(killed):
    chance, refused = random.Random(2), 0
    for _ in range(60):
        records = split_records(killed[0])
        place = chance.randrange(len(records))
        damaged = bytearray(records[place])
        damaged[chance.randrange(min(len(damaged), 40))] = chance.randrange(256)
        records[place] = bytes(damaged)
        try:
            recovery.replay(records, FRAMINGS, Limits())
        except ValueError:
            refused += 1
    assert refused > 10


def test_a_damaged_journal_stops_the_start_and_is_left_as_it_is(killed, tmp_path):
    damaged = killed[0][:200] + b"damage" + killed[0][206:]
    (tmp_path / "journal").write_bytes(damaged)
    with (
        pytest.raises(StartError, match=r"damaged.*Move that file away"),
        serving(state_dir=tmp_path, journal=True),
    ):
        pass
    assert (tmp_path / "journal").read_bytes() == damaged


def test_only_a_cleanly_stopped_journal_crosses_an_upgrade(killed):
    records = split_records(killed[0])
    snapshot = stored.Snapshot.FromString(records[0])
    snapshot.release = "0.0.1"
    records[0] = snapshot.SerializeToString()
    with pytest.raises(ValueError, match=r"0\.0\.1.*stop it cleanly"):
        recovery.replay(records, FRAMINGS, Limits())
    assert recovery.replay(records[:1], FRAMINGS, Limits()).sessions == {}


def test_the_frozen_journal_of_format_1_still_recovers(tmp_path):
    shutil.copy(SAMPLES / "journal-1", tmp_path / "journal")
    with serving(state_dir=tmp_path, journal=True) as server:
        for name, transport in (("ann", "grpc"), ("bob", "fedpro")):
            session = server.run(lambda manager, name=name: session_named(manager, name))
            assert (session.framing.transport, session.connection.federate.clock.time) == (transport, 2)
        assert session.connection.queued_bytes() > 0


def test_two_servers_cannot_share_a_journal(tmp_path):
    with (
        serving(state_dir=tmp_path, journal=True),
        pytest.raises(StartError, match="another server"),
        serving(state_dir=tmp_path, journal=True),
    ):
        pass


def test_federates_at_both_transports_outlive_kills_and_a_clean_stop(tmp_path):
    def run(ann, bob):
        step = 0
        while step < last_step[0]:
            step += 1
            step_together(ann, bob, step)
            reached[0] = step

    last_step, reached = [10**9], [0]
    with (
        ServerProcess("--state-dir", tmp_path, "--journal", "--journal-bytes", 5000) as server,
        member(address(server), "ann", lookahead=1) as ann,
        member(address(server, "fedpro"), "bob", lookahead=1) as bob,
    ):
        running = meanwhile(run, ann, bob)
        for end in (server.kill, server.stop, server.kill):
            goal = reached[0] + 50
            wait_until(lambda goal=goal: reached[0] >= goal or running.done())
            end()
            server.restart()
        last_step[0] = reached[0] + 50
        running.result(PATIENCE)
        assert ann.time == bob.time == last_step[0]
        assert (tmp_path / "journal").stat().st_size < 50_000


@both_transports
def test_after_a_power_cut_a_federate_that_has_seen_more_than_the_journal_is_refused(transport, tmp_path):
    settings = {"state_dir": tmp_path, "journal": True}
    with contextlib.ExitStack() as federates:
        with serving(**settings) as server:
            ann = federates.enter_context(member(address(server, transport), "ann", lookahead=1))
            ann.advance(1)
            on_disk = server.run(lambda _: (tmp_path / "journal").read_bytes())
            ann.advance(2)
        (tmp_path / "journal").write_bytes(on_disk + bytes(100))
        with serving(**settings, **same_ports(server)) as server:
            with pytest.raises(rti.exceptions.NotConnected):
                ann.advance(3)
            assert server.run(lambda manager: manager.sessions) == {}


def test_whoever_does_not_come_back_after_a_restart_is_resigned(killed, tmp_path):
    (tmp_path / "journal").write_bytes(killed[0])

    def story(manager):
        manager.pass_time(50)
        waited_for = len(manager.kernel.federations["Post"].federates)
        manager.pass_time(11)
        return waited_for, len(manager.sessions)

    with serving(state_dir=tmp_path, journal=True) as server:
        assert server.run(story) == (2, 0)


def test_a_restart_under_new_rights_ends_the_old_sessions(killed, tmp_path):
    (tmp_path / "journal").write_bytes(killed[0])
    (tmp_path / "access.toml").write_text('[[identity]]\nname = "new"\ntoken = "t"')
    with serving(state_dir=tmp_path, journal=True, access=tmp_path / "access.toml") as server:
        assert server.run(lambda manager: manager.sessions) == {}


@both_transports
def test_a_restart_without_a_journal_is_reported(transport):
    with ServerProcess() as server, member(address(server, transport), "ann") as ann:
        server.kill()
        with serving(**same_ports(server)), pytest.raises(rti.exceptions.NotConnected, match="journal"):
            ann.poll(None)


def test_a_full_disk_stops_the_server_before_it_answers_and_nothing_is_lost(tmp_path, monkeypatch):
    def full(journal):
        if journal._pending:
            raise OSError(errno.ENOSPC, "No space left on device")

    with (
        pytest.raises(OSError, match=r"journal.*No space"),
        serving(state_dir=tmp_path, journal=True) as server,
    ):
        ann = rti.join("Post", "ann", fom=FOM, address=server.grpc, lookahead=1)
        monkeypatch.setattr(Journal, "write", full)
        advancing = meanwhile(ann.advance, 5)
        server.until(lambda manager: not manager.write_ahead())
    monkeypatch.undo()
    assert not advancing.done()
    with serving(state_dir=tmp_path, journal=True, **same_ports(server)), ann:
        advancing.result(PATIENCE)
        assert ann.time == 5


@pytest.mark.parametrize("label", ["noon", "../../up", "C:\\x/\u00e9\n" * 100])
def test_a_save_restores_on_another_server_and_stays_inside_the_state_folder(tmp_path, label):
    state = tmp_path / "deep" / "state"
    with serving(state_dir=state) as server, member(server.grpc, "ann", "../Post", lookahead=1) as ann:
        ann.advance(7)
        ann.request_save(label)
        events = ann.advance(8)
        assert any(isinstance(event, rti.Saved) for event in events)
    (saved,) = [path for path in tmp_path.rglob("*") if path.is_file()]
    assert saved.parent.parent == state / "saves"
    with serving(state_dir=state) as server, member(server.grpc, "ann", "../Post", lookahead=1) as ann:
        ann.restore(label)
        assert ann.time == 8


def test_a_damaged_or_missing_save_is_refused_and_the_federation_goes_on(tmp_path):
    with serving(state_dir=tmp_path) as server, member(server.grpc, "ann") as ann:
        ann.save("noon")
        (saved,) = tmp_path.rglob("*.save")
        saved.write_bytes(saved.read_bytes()[:-9])
        for label in ("noon", "never"):
            with pytest.raises(rti.RTIexception, match=label):
                ann.restore(label)
        assert ann.register("Box", "parcel").name == "parcel"


def test_a_save_that_cannot_be_stored_fails_and_says_so(tmp_path):
    (tmp_path / "saves").write_text("a file in the way")
    for settings in ({"state_dir": tmp_path}, {"memory_save_bytes": 10}):
        with serving(**settings) as server, member(server.grpc, "ann") as ann:
            with pytest.raises(rti.RTIexception, match="noon"):
                ann.save("noon")
            assert list(ann.members()) == ["ann"]


def test_a_failed_write_leaves_the_old_save_and_similar_labels_stay_apart(tmp_path, monkeypatch):
    saves, labels = SavesOnDisk(tmp_path), ["a b", "a/b", "A B", "a_b", "", ".", "x" * 500, "x" * 501]
    for label in labels:
        saves.store("Post", label, label.encode())

    def fail(_):
        raise OSError(errno.EIO, "Input/output error")

    monkeypatch.setattr("os.fsync", fail)
    with pytest.raises(OSError, match="Input/output"):
        saves.store("Post", "a b", b"newer")
    assert [saves.load("Post", label).decode() for label in labels] == labels
    assert len({path.name.lower() for path in tmp_path.rglob("*.*")}) == len(labels)
