"""The quick way of reading reflections gives what protobuf itself reads."""

from random import Random

import pytest

import rti
from rti.bench.workload import FOM
from rti.wire import messages as pb


def reflection(random, objects, attributes, senders):
    """Few sizes, of bytes that protobuf uses itself, so that different layouts often share a length."""

    def some_bytes():
        return bytes(random.choices(b"\0\1\n\x12", k=random.choice([0, 1, 2, 2, 2, 130])))

    pairs = [
        {"attributeHandle": {"data": handle}, "value": some_bytes()}
        for handle in random.sample(attributes, random.randint(1, 2))
    ]
    fields = {
        "objectInstance": {"data": random.choice(objects)},
        "attributeValues": {"attributeHandleValue": pairs},
        "userSuppliedTag": random.choice([b"", random.randbytes(2)]),
        "producingFederate": {"data": random.choice(senders)},
    }
    if random.random() < 0.3:
        return pb.CallbackRequest(reflectAttributeValues=fields)
    fields["time"] = {"data": b"\x40" + random.randbytes(7)}
    if random.random() < 0.8:
        fields |= {"receivedOrderType": pb.TIMESTAMP, "optionalRetraction": {"data": random.randbytes(8)}}
    return pb.CallbackRequest(reflectAttributeValuesWithTime=fields)


def told(event):
    values = [(name, event.values.raw(name)) for name in event.values]
    return event.object, values, event.time, event.tag, event.sender, event.order, event.retraction


def test_a_remembered_layout_reads_what_protobuf_would():
    random = Random(1)
    with (
        rti.join("Layouts", "a", fom=FOM, address="memory://layouts") as first,
        rti.join("Layouts", "b", fom=FOM, address="memory://layouts") as second,
        rti.join("Layouts", "reader", fom=FOM, address="memory://layouts") as reader,
    ):
        reader.subscribe("Record")
        objects = []
        for sender in (first, second):
            sender.publish("Record")
            objects.append(sender.register("Record").handle)
        reader.poll()
        member = reader._member
        attributes = [*list(member.instances[objects[0]]._class.by_handle)[:2], b"none"]
        senders = [handle for handle, name in member.handle_cache.federates.items() if name in ("a", "b")]
        callbacks = [reflection(random, [*objects, b"gone"], attributes, senders) for _ in range(1500)]
        plain = []
        for callback in callbacks:
            member.layouts.clear()
            member.call_queue.inbox.append(callback.SerializeToString())
            plain += reader.poll()
        member.call_queue.inbox.extend(callback.SerializeToString() for callback in callbacks)
        quick = reader.poll()
        assert sum(isinstance(event._source, bytes) for event in quick) > 200, "few took the quick way"
        assert list(map(told, quick)) == list(map(told, plain))


@pytest.mark.parametrize("callback", [b"\xff", b"\x82\x02\x05ab"])
def test_a_callback_that_cannot_be_read_ends_the_connection_with_the_reason(callback):
    fed = rti.join("Garbled", "reader", fom=FOM, address=f"memory://garbled-{callback.hex()}")
    fed._member.call_queue.inbox.append(callback)
    for _ in range(2):
        with pytest.raises(rti.exceptions.NotConnected, match="not well-formed"):
            fed.poll()
