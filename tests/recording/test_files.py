import csv
import random
import struct
from pathlib import Path

import pytest
from mcap.reader import make_reader
from mcap.writer import Writer

from rti import omt, recording
from rti.recording import file as container
from rti.recording.file import Recording

SAMPLE = Path(__file__).with_name("voyage-1.mcap")


def table(path, *columns):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return [tuple(row[column] for column in columns) for row in csv.DictReader(file)]


def test_the_frozen_sample_exports_its_values(tmp_path):
    done = recording.export(SAMPLE, tmp_path / "new" / "folder")
    assert (done.flaw, done.undecoded) == (None, 0)
    assert sorted(path.name for path in done.files.values()) == ["Order.csv", "Ship.csv", "Signal.csv"]
    ships = done.files["HLAobjectRoot.Ship"]
    bea = "HLAobject.skipper.1"
    assert table(ships, "time", "event", "object", "Speed")[1:] == [
        *(("1.0", "update", "ada", "1.0"), ("1.0", "update", bea, "-0.5")),
        *(("2.0", "update", "ada", "2.0"), ("2.0", "update", bea, "-1.0")),
        *(("3.0", "update", "ada", "3.0"), ("3.0", "update", bea, "-1.5")),
        ("4.0", "delete", bea, ""),
    ]
    assert table(ships, "Place.Berth", "Place.East", "Cargo")[0] == ("7", "-1.5", "0x0012")
    assert table(done.files["HLAinteractionRoot.Signal"], "time", "sender", "Text", "tag", "retracted") == [
        ("3.5", "skipper", "never mind", "", "True"),
        ("1.5", "skipper", "'=1+1", "0x01", "False"),
        ("2.5", "skipper", "near", "", "False"),
    ]
    assert table(done.files["HLAinteractionRoot.Order"], "object", "Text") == [("ada", "hålt")]


def test_classes_can_be_chosen(tmp_path):
    assert recording.export(SAMPLE, tmp_path, ["Signal", "Tug"]).rows == {"HLAinteractionRoot.Signal": 3}
    assert len(recording.export(SAMPLE, tmp_path, ["HLAinteractionRoot"]).rows) == 2
    with pytest.raises(recording.RecordingError, match="'Signal'"):
        recording.export(SAMPLE, tmp_path, ["Sginal"])


def test_names_and_text_stay_text_in_cells_and_paths(studio):
    classes = "".join(
        f"<interactionClass><name>{name}</name><parameter><name>time</name><dataType>HLAfloat64BE</dataType>"
        "</parameter><parameter><name>@x</name><dataType>HLAunicodeString</dataType></parameter></interactionClass>"
        for name in ("/up/a", "_UP_A", "nul")
    )
    fom = omt.Source(
        "odd.xml",
        '<objectModel xmlns="http://standards.ieee.org/IEEE1516-2025"><interactions><interactionClass>'
        f"<name>HLAinteractionRoot</name>{classes}</interactionClass></interactions></objectModel>".encode(),
    )
    texts = ["+1", " -2", "\t3", "@A1", 'a,"b"\r\nc']
    with studio.record(), studio.join("=me", fom=fom) as fed:
        for name in ("/up/a", "_UP_A", "nul"):
            fed.publish(name)
            fed.send(name, {"time": omt.Raw(b"\x01")})
        for text in texts:
            fed.send("nul", {"@x": text, "time": -1.0})
    done = recording.export(studio.file, studio.folder / "out")
    assert sorted(path.name for path in (studio.folder / "out").iterdir()) == [
        "_UP_A-2.csv",
        "_nul.csv",
        "_up_a.csv",
    ]
    first, *rest = table(done.files["HLAinteractionRoot.nul"], "sender", "time", "value.time", "'@x")
    assert first == ("'=me", "", "0x01", "") and done.undecoded == 3
    assert rest == [("'=me", "", "-1.0", text if "," in text else f"'{text}") for text in texts]


def test_an_object_that_lasts_for_one_batch_keeps_its_name(studio):
    with studio.record(), studio.join("skipper") as fed:
        fed.publish("Ship")
        first = fed.register("Ship", "first")
        fed.ambassador.reserve_object_instance_name("brief")
        link, ship = fed._member.call_queue, fed.ambassador.get_object_class_handle("Ship")
        link.submit("registerObjectInstanceWithName", ship, "brief")
        link.submit("deleteObjectInstance", (int.from_bytes(first.handle) + 1).to_bytes(4), b"")
        fed.drain()
    ships = recording.export(studio.file, studio.folder).files["HLAobjectRoot.Ship"]
    assert table(ships, "event", "object") == [("delete", "brief")]


@pytest.fixture(scope="module")
def chunked(tmp_path_factory):
    """The sample in several chunks, as a long run is."""
    path = tmp_path_factory.mktemp("chunked") / "whole.mcap"
    with path.open("wb") as file:
        writer = container.RecordingWriter(file, "Harbour")
        for number, entry in enumerate(Recording(SAMPLE).entries()):
            entry.ClearField("model")
            if len(data := entry.SerializeToString()) < 200:
                writer.add(data)
            if number % 40 == 0:
                writer.flush()
        writer.finish()
    return path


def test_a_file_cut_at_any_byte_gives_what_precedes_the_cut(chunked, tmp_path):
    data, whole, cut = chunked.read_bytes(), list(Recording(chunked).entries()), tmp_path / "cut.mcap"
    # Where a record begins or ends, every byte; between those, where only its length is read, a sample.
    sizes, start = set(range(0, len(data), 211)), 8
    while start < len(data) - 8:
        sizes.update(range(start - 2, start + 11))
        start += 9 + struct.unpack_from("<Q", data, start + 1)[0]
    counts = []
    for size in sorted(sizes | set(range(8))):
        cut.write_bytes(data[:size])
        entries = list((read := Recording(cut)).entries())
        assert entries == whole[: len(entries)]
        assert (read.flaw is None) == (entries == whole)
        counts.append(len(entries))
    assert counts == sorted(counts) and len(set(counts)) > 2 and counts[-1] == len(whole)


def test_a_mended_file_opens_in_the_mcap_library_with_all_that_preceded_the_cut(chunked, tmp_path):
    cut, mended = tmp_path / "cut.mcap", tmp_path / "mended.mcap"
    with chunked.open("rb") as file:
        last_chunk = make_reader(file).get_summary().chunk_indexes[-1].chunk_start_offset
    cut.write_bytes(chunked.read_bytes()[: last_chunk + 20] + bytes(100))
    kept = [entry.SerializeToString() for entry in Recording(cut).entries()]

    assert kept and recording.mend(cut, mended)[0] == len(kept)
    with mended.open("rb") as file:
        reader = make_reader(file, validate_crcs=True)
        assert reader.get_summary().statistics.message_count == len(kept)
        assert [message.data for _, _, message in reader.iter_messages()] == kept
    copy = Recording(mended)
    assert len(list(copy.entries())) == len(kept) and "was cut off" in copy.flaw


def test_mending_a_whole_recording_keeps_its_entries_and_modules(tmp_path):
    mended = tmp_path / "mended.mcap"
    assert recording.mend(SAMPLE, mended)[1] is None
    assert list(Recording(mended).entries()) == list(Recording(SAMPLE).entries())
    with SAMPLE.open("rb") as before, mended.open("rb") as after:
        modules = [[each.data for each in make_reader(file).iter_attachments()] for file in (before, after)]
    assert modules[0] == modules[1] != []


def test_mending_overwrites_nothing_and_leaves_no_empty_file(tmp_path):
    cut = tmp_path / "cut.mcap"
    cut.write_bytes(SAMPLE.read_bytes()[:50])
    with pytest.raises(recording.RecordingError, match="exists already"):
        recording.mend(SAMPLE, cut)
    with pytest.raises(recording.RecordingError, match="nothing to mend"):
        recording.mend(cut, tmp_path / "new.mcap")
    assert [(each, each.stat().st_size) for each in tmp_path.iterdir()] == [(cut, 50)]


@pytest.mark.parametrize("size", [0, 5, 100, -3000])
def test_a_cut_file_exports_also_with_zeros_after_it(tmp_path, size):
    (tmp_path / "cut.mcap").write_bytes(SAMPLE.read_bytes()[:size] + bytes(4096 * (size > 8)))
    assert recording.export(tmp_path / "cut.mcap", tmp_path).rows.keys() <= {
        "HLAobjectRoot.Ship",
        "HLAinteractionRoot.Signal",
        "HLAinteractionRoot.Order",
    }


def test_damage_never_gives_a_wrong_entry(chunked, tmp_path):
    data, whole, chance = chunked.read_bytes(), list(Recording(chunked).entries()), random.Random(1)
    flaws = 0
    for _ in range(150):
        damaged = bytearray(data)
        damaged[chance.randrange(len(data))] ^= 1 << chance.randrange(8)
        (tmp_path / "bad.mcap").write_bytes(damaged)
        try:
            entries = list((read := Recording(tmp_path / "bad.mcap")).entries())
        except recording.RecordingError:
            continue
        assert entries == whole[: len(entries)]
        assert (read.flaw is None) == (entries == whole)
        flaws += read.flaw is not None
    assert flaws > 10


def test_a_lost_chunk_ends_the_entries(chunked, tmp_path):
    data, start, chunks = bytearray(chunked.read_bytes()), 8, []
    while start < len(data) - 8:
        chunks += [start] * (data[start] == 6)
        start += 9 + struct.unpack_from("<Q", data, start + 1)[0]
    data[chunks[1]] = 0x86
    (tmp_path / "bad.mcap").write_bytes(data)
    entries = list((read := Recording(tmp_path / "bad.mcap")).entries())
    assert entries == list(Recording(chunked).entries())[: len(entries)] and "damaged" in read.flaw


def test_other_files_are_refused_by_name(tmp_path, monkeypatch):
    with (tmp_path / "robot.mcap").open("wb") as file:
        (writer := Writer(file)).start()
        writer.add_message(writer.register_channel("/imu", "json", 0), 0, b"{}", 0)
        writer.finish()
    (tmp_path / "notes.txt").write_text("notes")
    for name, words in {
        "robot.mcap": "not one that",
        "notes.txt": "no MCAP",
        "absent": "cannot read",
    }.items():
        with pytest.raises(recording.RecordingError, match=words):
            recording.export(tmp_path / name, tmp_path)
    with pytest.raises(recording.RecordingError, match="cannot write"):
        recording.export(SAMPLE, tmp_path / "notes.txt")
    monkeypatch.setattr(container, "VERSION", 0)
    with pytest.raises(recording.RecordingError, match="of version 1; this release reads version 0"):
        recording.export(SAMPLE, tmp_path)
