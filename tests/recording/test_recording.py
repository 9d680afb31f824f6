import pytest
from google.protobuf import descriptor_pb2, descriptor_pool, message_factory
from mcap.reader import make_reader

import rti
from rti import recording
from rti.client.operator import Operator
from rti.recording.file import Recording
from rti.recording.names import calls_of
from rti.server.operator import recordings
from tests.recording import voyage
from tests.recording.conftest import FOM
from tests.server.operator.harbour import ACCESS
from tests.server.running import serving, wait_until


def services(path, name):
    return [call.service for entry in Recording(path).entries(name) for call in calls_of(entry)]


def test_a_recorder_is_no_member_and_changes_nothing(studio):
    _, unrecorded = studio.together(voyage.skipper, voyage.lookout)
    with studio.record() as recorder:
        with studio.join("early") as early:
            assert early.members() == {"early": "early"}
            with pytest.raises(TimeoutError):
                early.synchronize("ready", federates=2, timeout=0.01)
        assert recorder.wait(60), "it ends with the federation"
    studio.file.unlink()
    with studio.record() as recorder:
        _, recorded = studio.together(voyage.skipper, voyage.lookout)
    assert recorded == unrecorded and len(recorded) == 11
    assert sorted(recorder.tally.federates) == ["lookout", "skipper"]


def test_any_mcap_reader_finds_the_fom_and_decodes_the_messages(studio):
    with studio.record() as recorder:
        studio.together(voyage.skipper, lambda it: voyage.lookout(it, address=f"fedpro://{it.server.fedpro}"))
    with studio.file.open("rb") as file:
        reader = make_reader(file, validate_crcs=True)
        assert [(it.name, it.data) for it in reader.iter_attachments()] == [("harbour.xml", FOM.read_bytes())]
        (schema,) = reader.get_summary().schemas.values()
        pool = descriptor_pool.DescriptorPool()
        for described in descriptor_pb2.FileDescriptorSet.FromString(schema.data).file:
            pool.Add(described)
        kind = message_factory.GetMessageClass(pool.FindMessageTypeByName(schema.name))
        messages = [(channel.topic, kind.FromString(it.data)) for _, channel, it in reader.iter_messages()]
    assert {topic for topic, _ in messages} == {"/federation", "/federates/skipper", "/federates/lookout"}
    assert sum(len(entry.calls) for _, entry in messages) == recorder.tally.calls
    heard = [it.WhichOneof("callbackRequest") for _, entry in messages for it in entry.callbacks]
    assert heard.count("reflectAttributeValuesWithTime") == 7


def test_it_holds_nothing_of_other_federations(studio):
    with studio.record():
        ours, theirs = studio.join("ours"), studio.join("stranger", "Secret")
        theirs.publish("Ship")
        theirs.register("Ship", "Secret ship")
        ours.ambassador.list_federation_executions()
        ours.ambassador.list_federation_execution_members("Secret")
        ours.ambassador.create_federation_execution("Secret too", FOM)
        ours.publish("Signal")
    written = "".join(map(str, Recording(studio.file).entries()))
    assert "publishInteractionClass" in written
    assert "Secret" not in written and "stranger" not in written


def test_a_late_recorder_learns_what_is_there_but_cannot_replay_it(studio):
    skipper = studio.join("skipper")
    skipper.publish("Tug")
    tug = skipper.register("Tug", "ada")
    with studio.record():
        tug.update({"Crew": 3})
        skipper.drain()
    table = recording.export(studio.file, studio.folder).files["HLAobjectRoot.Ship.Tug"]
    assert table.read_text("utf-8-sig").splitlines()[1].endswith(",skipper,update,ada,,False,3")
    with pytest.raises(recording.RecordingError, match="start the recorder first"):
        studio.replay("skipper")


def test_it_notes_a_federate_that_is_lost_and_its_stand_in_leaves_there(studio):
    with studio.record(), Operator(studio.address) as operator, studio.join("stayer"):
        studio.join("goer").publish("Signal")
        operator.resign("Harbour", "goer")
    assert [entry.federate for entry in Recording(studio.file).entries() if entry.lost] == ["goer"]
    assert studio.replay("goer").calls == {"goer": 1}
    assert studio.server.run(lambda manager: manager.kernel.federations) == {}


def test_the_file_is_readable_while_it_is_written(studio):
    with studio.record():
        studio.join("skipper").publish("Signal")
        wait_until(lambda: "publishInteractionClass" in services(studio.file, "skipper"))


def test_a_recorder_that_falls_behind_is_cut_off_and_the_federation_goes_on(studio, monkeypatch):
    monkeypatch.setattr(recordings, "MOST_BACKLOG_BYTES", 1 << 20)
    recorder, skipper = studio.record(), studio.join("skipper", lookahead=1)
    skipper.publish("Ship")
    skipper.register("Ship").update({"Cargo": bytes(2 << 20)})
    skipper.advance(1)
    with pytest.raises(recording.RecordingError, match="fell 1 MiB behind"):
        recorder.close()
    assert "publishObjectClassAttributes" in services(studio.file, "skipper")
    skipper.advance(2)
    assert skipper.time == 2


def test_a_stopped_rti_leaves_a_finished_file_that_says_it_is_incomplete(tmp_path):
    with serving() as server:
        recorder = recording.Recorder("Harbour", tmp_path / "run.mcap", server.grpc)
        skipper = rti.join("Harbour", "skipper", fom=FOM, address=server.grpc)
        skipper.publish("Signal")
    with pytest.raises(recording.RecordingError, match="the RTI was stopped"):
        recorder.close()
    with pytest.raises(rti.RTIexception):
        skipper.drain()
        skipper.resign()
    assert "publishInteractionClass" in services(tmp_path / "run.mcap", "skipper")
    assert "cut off" in recording.export(tmp_path / "run.mcap", tmp_path).flaw


def test_it_overwrites_nothing_and_recorders_are_limited(studio, monkeypatch):
    studio.file.write_text("precious")
    with pytest.raises(recording.RecordingError, match="exists"):
        studio.record()
    assert studio.file.read_text() == "precious"
    studio.file.unlink()
    monkeypatch.setattr(recordings, "MOST_RECORDERS", 0)
    with pytest.raises(rti.RTIexception, match="recorders, its limit"):
        studio.record()
    assert not studio.file.exists()


class TestAccess:
    @pytest.fixture
    def settings(self, tmp_path):
        (tmp_path / "access.toml").write_text(ACCESS, encoding="utf-8")
        return {"access": tmp_path / "access.toml"}

    def test_recording_takes_the_right_to_the_federation_and_keeps_no_secret(self, studio):
        with pytest.raises(rti.exceptions.InvalidCredentials):
            studio.record()
        with pytest.raises(rti.exceptions.Unauthorized):
            studio.record(token="neighbour-key")
        with studio.record(token="crew-këy"):
            studio.join("skipper", token="master-key", address=f"fedpro://{studio.server.fedpro}").resign()
        written = b"".join(entry.SerializeToString() for entry in Recording(studio.file).entries())
        assert b"skipper" in written
        assert b"master-key" not in written and "master-key".encode("utf-16-be") not in written
        with pytest.raises(recording.RecordingError, match="no right"):
            studio.replay(token="neighbour-key")
