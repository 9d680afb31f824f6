"""Both versions of the server's writers give the bytes that the protobuf library and struct give."""

import pytest

from rti.wire import frames, outgoing
from rti.wire import messages as pb
from tests.fuzzing import generators, interpreted

both_versions = pytest.mark.parametrize(
    "module", [outgoing, interpreted("rti.wire.outgoing")], ids=["used", "plain"]
)
SIZES = (0, 1, 100, 117, 127, 128, 16_300, 16_384, 70_000)


def box(data):
    return data and {"data": data}


@both_versions
def test_fuzzed_reflections_and_interactions(module):
    for chance in generators(200):
        subject, target, producer = (chance.randbytes(4) for _ in range(3))
        directed, constrained, tag = chance.random() < 0.5, chance.random() < 0.5, bytes(chance.choice(SIZES))
        time = chance.choice([None, chance.randbytes(8)])
        serial = chance.getrandbits(40)
        retraction = time and chance.choice([None, module.retraction_handle(producer, serial)])
        assert retraction in (None, producer + serial.to_bytes(8)[4:])
        entries = [{"value": bytes(chance.choice(SIZES))} for _ in range(chance.randrange(3))]
        if directed:
            name, values = (
                "receiveDirectedInteraction",
                pb.ParameterHandleValueMap(parameterHandleValue=entries),
            )
            fields = {
                "interactionClass": box(subject),
                "objectInstance": box(target),
                "parameterValues": values,
            }
        else:
            name, values = "reflectAttributeValues", pb.AttributeHandleValueMap(attributeHandleValue=entries)
            fields = {"objectInstance": box(subject), "attributeValues": values}
        if time:
            name += "WithTime"
            fields |= {"time": box(time), "optionalRetraction": box(retraction)}
            fields |= {
                "sentOrderType": int(bool(retraction)),
                "receivedOrderType": int(bool(retraction) and constrained),
            }
        expected = pb.CallbackRequest(
            **{name: {**fields, "userSuppliedTag": tag, "producingFederate": box(producer)}}
        )
        ((field, message),) = expected.ListFields()
        origin = type(message)(producingFederate=box(producer)).SerializeToString()
        ending = module.time_fields(time, retraction, constrained)
        written = module.message_callback(
            field.number,
            subject,
            target if directed else None,
            values.SerializeToString(),
            tag,
            origin,
            ending,
        )
        assert written == expected.SerializeToString()


@both_versions
def test_fuzzed_rows_of_frames(module):
    for chance in generators(100):
        payloads = [chance.randbytes(chance.choice(SIZES[:6])) for _ in range(chance.randrange(5))]
        answered = chance.choice([None, [chance.getrandbits(31) for _ in payloads]])
        sent, session = chance.choice([0, 2**31 - 2, 2**40]), chance.getrandbits(63)
        expected = b""
        for index, payload in enumerate(payloads):
            content = (answered[index].to_bytes(4) if answered else b"") + payload
            number = (sent + 1 + index) & frames.NUMBER_MASK
            expected += (
                frames.HEADER.pack(frames.HEADER_SIZE + len(content), number, session, 7, 21) + content
            )
        assert module.frame_row(payloads, answered, sent, session, 7, 21) == expected
