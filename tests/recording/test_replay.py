from pathlib import Path

import pytest

import rti
from rti import omt, recording
from rti.recording import replay_connection
from rti.recording.file import Recording
from tests.recording import voyage
from tests.recording.conftest import FOM
from tests.server.running import wait_until

SAMPLE = Path(__file__).with_name("voyage-1.mcap")
# Its names sort first, so it shifts the handles of the others.
EXTRA = omt.Source(
    "extra.xml",
    b"""<objectModel xmlns="http://standards.ieee.org/IEEE1516-2025"><objects><objectClass>
    <name>HLAobjectRoot</name><objectClass><name>Anchor</name><attribute><name>Depth</name>
    <dataType>HLAfloat64BE</dataType></attribute></objectClass></objectClass></objects></objectModel>""",
)


def replay_federate(*names, **options):
    return lambda studio: studio.replay(*names, **options)


@pytest.mark.parametrize("transport", ["grpc", "fedpro"])
def test_a_stand_in_cannot_be_told_from_the_federate_that_it_replays(studio, transport):
    address = f"{transport}://{getattr(studio.server, transport)}"
    with studio.record():
        _, seen = studio.together(
            lambda it: voyage.skipper(it, address=address), lambda it: voyage.lookout(it, address=address)
        )
    _, again = studio.together(replay_federate("skipper"), lambda it: voyage.lookout(it, address=address))
    assert again == seen
    assert studio.server.run(lambda manager: manager.kernel.federations) == {}


def test_the_frozen_sample_replays_where_every_handle_differs(studio):
    _, seen = studio.together(voyage.skipper, voyage.lookout)
    with studio.join("decoy", fom=[EXTRA, FOM]) as decoy:
        assert decoy.model.object_class("Ship").handle != omt.load(FOM).object_class("Ship").handle
        decoy.publish("Anchor")
        decoy.register_many("Anchor", 3)
        decoy.create_region({"X": (0, 1)})
        studio.file = SAMPLE
        replaying = studio.start(studio.replay, "skipper")
        wait_until(lambda: "skipper" in decoy.members() and decoy.poll(0.01))
        # The point has counted the decoy, so it must stay open until the lookout has come.
        watching = studio.start(voyage.lookout, studio)
        wait_until(lambda: "lookout" in decoy.members())
    assert watching.result(60) == seen
    assert replaying.result(60).flaw is None


def test_a_replay_of_everyone_sends_all_again(studio):
    with recording.Recorder("Copy", studio.file, studio.address):
        done = recording.replay(SAMPLE, federation="Copy", address=studio.address)
    assert sorted(done.calls) == ["lookout", "skipper"]
    assert recording.export(studio.file, studio.folder).rows == recording.export(SAMPLE, studio.folder).rows


def echo(studio):
    with studio.join("echo", lookahead=0) as fed:
        fed.subscribe("Signal")
        fed.publish("Order")
        fed.synchronize("ready", federates=2)
        while fed.time < 5:
            for event in fed.next_event(5, available=True):
                fed.send("Order", {"Text": f"heard at {event.time}"}, time=fed.time)


def caller(studio, times=(1, 2)):
    heard = []
    with studio.join("caller", lookahead=0) as fed:
        fed.publish("Signal")
        fed.subscribe("Order")
        fed.synchronize("ready", federates=2)
        for time in (1, 2, 3):
            # An answer that overtook its cause would show up in one of these.
            for _ in range(10):
                heard += [(it.time, it.values["Text"]) for it in fed.advance(time, available=True)]
            if time in times:
                fed.send("Signal", {"Text": "hello"}, time=time)
                heard.append((time, "called"))
    return heard


def test_with_zero_lookahead_an_answer_follows_its_cause_or_comes_a_moment_late(studio):
    with studio.record():
        _, heard = studio.together(echo, caller)
    assert heard == [(1, "called"), (1, "heard at 1.0"), (2, "called"), (2, "heard at 2.0")]
    assert studio.together(replay_federate("echo"), caller)[1] == heard
    _, uncalled = studio.together(replay_federate("echo"), lambda it: caller(it, times=[2]))
    assert uncalled == [(1.0000000000000002, "heard at 1.0"), *heard[2:]]


def giver(studio):
    with studio.join("giver", lookahead=1) as fed:
        fed.publish("Ship")
        fed.subscribe("Ship")
        ship = fed.register("Ship", "ada")
        fed.synchronize("ready", federates=2)
        while not any(isinstance(event, rti.ReleaseRequested) for event in fed.poll(None)):
            pass
        fed.release(ship, ["Speed"])
        return list(filter(None, map(voyage.describe, fed.advance(2))))


def taker(studio):
    with studio.join("taker", lookahead=1) as fed:
        fed.publish("Ship")
        fed.subscribe("Ship")
        fed.synchronize("ready", federates=2)
        (ship := fed.objects["ada"]).acquire(["Speed"])
        while "Speed" not in ship.owned:
            fed.poll(None)
        ship.update({"Speed": 9.0}, time=1)
        fed.advance(2)


def test_either_side_of_a_handover_is_replayed(studio):
    with studio.record():
        seen, _ = studio.together(giver, taker)
    assert seen == [(1, "taker", "ada", {"Speed": 9.0})]
    assert studio.together(giver, replay_federate("taker"))[0] == seen
    studio.together(replay_federate("giver"), taker)


def test_a_stand_in_goes_along_with_saves_and_points_that_are_new(studio):
    def curious(studio):
        with studio.join("lookout", lookahead=1) as fed:
            fed.subscribe("Ship")
            fed.synchronize("ready", federates=2)
            fed.synchronize("not in the recording")
            events = fed.advance(1)
            fed.save("midway")
            events += fed.advance(voyage.STEPS)
            fed.synchronize("done")
        return [event.values["Speed"] for event in events if "Speed" in getattr(event, "values", ())]

    studio.file = SAMPLE
    assert studio.together(replay_federate("skipper"), curious)[1] == [1, -0.5, 2, -1, 3, -1.5]


@pytest.mark.parametrize("speed", [None, 0.001, 1e9])
def test_the_speed_scales_the_recorded_pauses(studio, monkeypatch, speed):
    clock = [1000.0]
    studio.server.run(lambda manager: setattr(manager, "now", lambda: clock[0]))
    with studio.record(), studio.join("gossip") as fed:
        fed.publish("Gossip")
        for _ in range(2):
            clock[0] += 5000
            fed.send("Gossip", {"Text": "hello"})
            fed.drain()
    pauses = []
    monkeypatch.setattr(replay_connection.ReplayConnection, "poll", lambda _, seconds: pauses.append(seconds))
    studio.replay(speed=speed)
    assert max(pauses, default=0) == pytest.approx(10_000 / (speed or 1), abs=100)


def test_a_federate_that_came_late_is_replayed_at_its_own_times(studio):
    def latecomer(studio):
        with studio.join("late", lookahead=1) as fed:
            fed.publish("Signal")
            fed.send("Signal", {"Text": "at last"}, time=20)

    with studio.record(), studio.join("first", lookahead=1) as first:
        first.advance(10)
        latecomer(studio)
    with studio.join("first", lookahead=1) as first:
        first.subscribe("Signal")
        replaying = studio.start(studio.replay, "late")
        wait_until(lambda: first.galt() is not None)
        assert [event.time for event in first.advance(30)] == [20]
        replaying.result(60)
        with pytest.raises(recording.RecordingError, match="start the replay before"):
            studio.replay("late")
        assert first.members() == {"first": "first"}


def test_a_cut_off_recording_is_replayed_as_far_as_it_goes(studio):
    with studio.record() as recorder, studio.join("skipper", lookahead=1) as fed:
        fed.advance(1)
        wait_until(lambda: "timeAdvanceGrant" in "".join(map(str, Recording(studio.file).entries("skipper"))))
        so_far = studio.file.read_bytes()
    assert recorder.wait(60)
    studio.file.write_bytes(so_far + b"\x06\xff")
    done = studio.replay()
    assert done.calls == {"skipper": 3} and "cut off" in done.flaw


def test_when_one_stand_in_fails_all_leave(studio):
    studio.file = SAMPLE
    with studio.join("lookout") as live:
        with pytest.raises(recording.RecordingError, match=r"replaying 'lookout'.*already joined"):
            studio.replay()
        assert live.members() == {"lookout": "lookout"}


def test_what_cannot_be_replayed_is_named(studio):
    with studio.record(), studio.join("skipper") as fed:
        fed.save("noon")
        fed.restore("noon")
    with pytest.raises(recording.RecordingError, match="was restored during the recording"):
        studio.replay()
    studio.file = SAMPLE
    with pytest.raises(recording.RecordingError, match=r"no federate 'skiper'.*'skipper'"):
        studio.replay("skiper")
    with pytest.raises(recording.RecordingError, match="positive"):
        studio.replay(speed=float("nan"))
    with studio.join("other", integer_time=True), pytest.raises(recording.RecordingError, match="counts in"):
        studio.replay()
