"""A damaged call that the kernel reads in place means what the protobuf library says it means."""

import collections

from google.protobuf.message import DecodeError

from rti.omt import Raw
from rti.wire import messages as pb
from tests.fuzzing import generators, mutated
from tests.kernel.harness.scenes import in_step, launch, link, region
from tests.kernel.harness.stage import FAULT, Rti

# An unknown field of a wire type that only the library reads.
UNUSUAL = b"\xfd\xff\x07\0\0\0\0"


def scene(folder):
    """An RTI, a sender and a receiver, and some good calls that the sender could make."""
    rti = Rti("kernel", folder)
    rti.create()
    sender, receiver = rti.join("sender", "receiver")
    vessel = launch(sender, receiver)
    link(sender, receiver)
    in_step(sender)
    near = region(sender, X=(0, 5))
    values = {"Position": Raw(bytes(130)), "Name": Raw(b"tug"), "Wake": Raw()}
    calls = [
        ("updateAttributeValues", vessel, values, b"tag"),
        ("updateAttributeValuesWithTime", vessel, {"Position": 7}, b"", 5.0),
        ("sendInteraction", "Signal", {"Code": 1}, b""),
        ("sendInteractionWithTime", "Signal", {"Code": 1}, b"tag", 5.0),
        ("sendInteractionWithRegions", "Signal", {"Code": 1}, {near}, b""),
        ("timeAdvanceRequest", 1.0),
    ]
    good = [rti.wording.request(service, arguments, {}).SerializeToString() for service, *arguments in calls]
    return rti, sender, receiver, good


def outcome(rti, sender, receiver, data):
    (response,) = rti.transport.inspect(lambda kernel: kernel.call_batch(sender.link, [data], 0.0))
    rti.transport.operate("tick", 0.0)
    callbacks = [*rti.transport.take(sender.link), *rti.transport.take(receiver.link)]
    for callback in callbacks:
        callback.DiscardUnknownFields()
    return pb.CallResponse.FromString(response), callbacks


def test_fuzzed_calls_have_the_outcome_that_the_protobuf_library_gives_them(tmp_path):
    counts = collections.Counter()
    for chance in generators(5):
        (*ours, good), (*reference, _) = scene(tmp_path), scene(tmp_path)
        for _ in range(200):
            data = mutated(chance, chance.choice(good))
            try:
                pb.CallRequest.FromString(data)
            except DecodeError:
                response, callbacks = outcome(*ours, data)
                assert "not a well-formed" in response.exceptionData.details and not callbacks, data
                counts["malformed"] += 1
                continue
            response, callbacks = outcome(*ours, data)
            assert (response, callbacks) == outcome(*reference, data + UNUSUAL), data
            assert FAULT not in response.exceptionData.details, data
            counts["delivered" if callbacks else "refused"] += 1
    assert min(counts["malformed"], counts["refused"], counts["delivered"]) > 20
