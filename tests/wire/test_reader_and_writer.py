"""The byte layer, compiled and interpreted, against each other and against the protobuf library."""

import struct

import pytest

from rti.wire import callback_reader, frames, reader, writer
from rti.wire import messages as pb
from rti.wire.handles import RELIABLE
from tests.fuzzing import generators, interpreted, mutated

READERS = [reader, interpreted("rti.wire.reader")]
WRITERS = [writer, interpreted("rti.wire.writer")]
# Either side of where a length takes another byte, for a value and for the entry around it.
SIZES = (0, 1, 8, 24, 116, 117, 118, 119, 127, 128, 129, 16370, 16373, 16383, 16384)
REFLECT = pb.CallbackRequest.DESCRIPTOR.fields_by_name["reflectAttributeValuesWithTime"].number


def draw_reflection(generator):
    integer = generator.random() < 0.5
    sizes = SIZES if generator.random() < 0.3 else SIZES[:4]
    return {
        "instance": generator.getrandbits(32),
        "values": [
            (generator.getrandbits(generator.choice((3, 32))), generator.randbytes(generator.choice(sizes)))
            for _ in range(generator.choice((0, 1, 2, 3, 12)))
        ],
        "tag": generator.randbytes(generator.choice(sizes)),
        "federate": generator.randbytes(generator.choice((0, 4, 8, 127))),
        "time": generator.getrandbits(63) if integer else generator.uniform(0, 1e9),
        "order": generator.choice((0, 1, 300)),
    }


def packed_time(time):
    return struct.pack(">q" if isinstance(time, int) else ">d", time)


def by_protobuf(instance, values, tag, federate, time, order):
    entries = [{"attributeHandle": {"data": handle.to_bytes(4)}, "value": value} for handle, value in values]
    return pb.CallbackRequest(
        reflectAttributeValuesWithTime={
            "objectInstance": {"data": instance.to_bytes(4)},
            "attributeValues": {"attributeHandleValue": entries},
            "userSuppliedTag": tag,
            "producingFederate": {"data": federate},
            "time": {"data": packed_time(time)},
            "sentOrderType": order,
        }
    ).SerializeToString()


def by_writer(out, instance, values, tag, federate, time, order):
    callback = out.begin(REFLECT)
    out.handle_field(1, instance)
    entries = out.begin(2)
    for handle, value in values:
        mark = out.begin_value(handle)
        out.part(b"<" + value + b">", 1, len(value) + 1)
        out.end_value(mark)
    out.end(entries)
    if tag:
        out.bytes_field(3, tag)
    out.wrapped_field(5, federate)
    out.time_field(7, time, isinstance(time, int))
    out.varint_field(8, order)
    out.end(callback)


def by_reader(module, data, start, end, integer):
    """The reflection, or None where the readers leave it to the protobuf library."""
    envelope, fields, values = module.Reader(), module.Fields(), module.HandleValues()
    if envelope.only(data, start, end) != REFLECT or not fields.split(data, envelope.start, envelope.end):
        return None
    if not values.split(data, fields.start(2), fields.end(2)):
        return None
    read = {
        "instance": fields.handle(1),
        "values": [(values.handle(i), data[values.start(i) : values.end(i)]) for i in range(values.count)],
        "tag": fields.content(3),
        "federate": fields.wrapped(5),
        "time": fields.time(7, integer),
        "order": fields.varint(8),
    }
    others = any(fields.has(number) for number in (4, 6, 10))
    return None if others or read["instance"] < 0 or None in read.values() else read


def everything_read(module, data, start, end):
    walker, fields, values = module.Reader(), module.Fields(), module.HandleValues()
    seen = [walker.only(data, start, end)]
    walker.open(data, start, end)
    while (number := walker.next()) > 0:
        seen.append((number, walker.delimited, walker.start, walker.end, walker.value))
        if walker.delimited and end - start < 2000:
            seen.append(everything_read(module, data, walker.start, walker.end))
    seen.append(number)
    if fields.split(data, start, end):
        for n in range(18):
            seen.append((fields.has(n), fields.start(n), fields.end(n), fields.varint(n), fields.content(n)))
            seen.append(
                (fields.wrapped(n), fields.handle(n), fields.time(n, True), repr(fields.time(n, False)))
            )
    seen.append(values.split(data, start, end))
    return seen + [(values.handle(i), values.start(i), values.end(i)) for i in range(values.count)]


@pytest.mark.parametrize("module", WRITERS, ids=("loaded", "interpreted"))
def test_the_writer_gives_protobufs_bytes(module):
    out = module.Writer()
    for generator in generators(300):
        reflection, before = draw_reflection(generator), generator.randbytes(generator.randrange(5))
        out.raw(before)
        by_writer(out, **reflection)
        assert out.take() == before + by_protobuf(**reflection)
        assert out.size == 0


@pytest.mark.parametrize("module", READERS, ids=("loaded", "interpreted"))
def test_the_readers_find_what_protobuf_wrote(module):
    for generator in generators(300):
        reflection = draw_reflection(generator)
        data = b"abc" + by_protobuf(**reflection)
        assert by_reader(module, data, 3, len(data), isinstance(reflection["time"], int)) == reflection


def test_fuzzed_bytes_read_the_same_both_ways():
    for generator in generators(500):
        data = mutated(generator, by_protobuf(**draw_reflection(generator)))
        start = generator.choice((0, 0, generator.randint(0, len(data))))
        end = generator.choice((len(data), len(data), generator.randint(start, len(data))))
        first, second = (everything_read(module, data, start, end) for module in READERS)
        assert first == second, (data, start, end)


def test_fuzzed_bytes_that_the_readers_accept_mean_the_same_to_protobuf():
    accepted = 0
    for generator in generators(2000):
        data = mutated(generator, by_protobuf(**draw_reflection(generator)))
        if read := by_reader(reader, data, 0, len(data), True):
            accepted += 1
            parsed = pb.CallbackRequest.FromString(data).reflectAttributeValuesWithTime
            entries = parsed.attributeValues.attributeHandleValue
            assert read["values"] == [(int.from_bytes(e.attributeHandle.data), e.value) for e in entries]
            assert read["instance"].to_bytes(4) == parsed.objectInstance.data
            assert (read["tag"], read["federate"]) == (parsed.userSuppliedTag, parsed.producingFederate.data)
            assert packed_time(read["time"]) == parsed.time.data
            assert read["order"] % 2**32 == parsed.sentOrderType % 2**32
    assert accepted > 50


def test_fuzzed_callbacks_read_the_same_unless_one_way_leaves_them_to_protobuf():
    modules, names = (callback_reader, interpreted(callback_reader.__name__)), dict(enumerate("abcd"))
    readers, compared = [module.CallbackReader(True) for module in modules], 0

    def read(reader, data):
        kind = reader.read(data)
        if kind == callback_reader.GRANT:
            return kind, reader.time
        values = None if kind == callback_reader.UNUSUAL else reader.values(names)
        return None if values is None else (kind, reader.time, reader.sender, reader.subject, values)

    for generator in generators(2000):
        usual = draw_reflection(generator) | {"federate": generator.randbytes(4), "order": 1}
        callback = pb.CallbackRequest.FromString(by_protobuf(**usual))
        callback.reflectAttributeValuesWithTime.transportationType.data = RELIABLE
        data = mutated(generator, callback.SerializeToString())
        first, second = (read(reader, data) for reader in readers)
        if first and second:
            assert first == second, data
            compared += 1
    assert compared > 20


@pytest.mark.parametrize(("reading", "writing"), list(zip(READERS, WRITERS, strict=True)))
def test_frames_are_written_and_their_headers_read(reading, writing):
    out, header = writing.Writer(), reading.FrameHeader()
    out.raw(b"x")
    mark = out.begin_frame(2**31, 2**64 - 1, 7, frames.CALL_RESPONSE)
    out.uint32(2**32 - 2)
    out.end_frame(mark)
    data = out.take()
    assert data[1:] == frames.pack(frames.CALL_RESPONSE, 2**31, 2**64 - 1, 7, 2**32 - 2)
    assert header.read(data, 1)
    assert (header.length, header.number, header.session) == (28, 2**31, 2**64 - 1)
    assert (header.last_received, header.kind, header.word(data, 25)) == (7, frames.CALL_RESPONSE, 2**32 - 2)
    assert not header.read(data, 6)


@pytest.mark.parametrize(("reading", "writing"), list(zip(READERS, WRITERS, strict=True)))
@pytest.mark.parametrize(("start", "end"), [(-1, 2), (3, 2), (0, 5), (5, 5), (2**63 - 1, 2), (-(2**63), 0)])
def test_offsets_outside_the_data_are_refused(reading, writing, start, end):
    out, data = writing.Writer(), b"abcd"
    out.raw(data)
    outside = start if not 0 <= start <= 4 else 5
    for misuse in (
        lambda: reading.Reader().open(data, start, end),
        lambda: reading.Fields().split(data, start, end),
        lambda: reading.HandleValues().split(data, start, end),
        lambda: reading.HandleValues().handle(start),
        lambda: reading.FrameHeader().read(data, outside),
        lambda: reading.FrameHeader().word(data, outside),
        lambda: out.part(data, start, end),
        lambda: out.part_field(1, data, start, end),
        lambda: out.copy(start, end),
        lambda: out.truncate(outside),
        lambda: out.set_uint32(outside, 0),
        lambda: out.end(outside),
        lambda: out.end_value(outside),
    ):
        with pytest.raises(IndexError):
            misuse()
    assert out.take() == data
