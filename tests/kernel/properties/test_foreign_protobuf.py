"""A call means the same in any legal form of protobuf."""

import random

import pytest

from rti.wire import messages as pb
from rti.wire.delivery_report import DeliveryReport
from tests.client.foreign_protobuf import rewrite
from tests.kernel.harness.scenes import in_step, launch, link, quiet, region
from tests.kernel.harness.stage import FAULT, Rti
from tests.kernel.properties.world import box


def scene(folder):
    rti = Rti("kernel", folder)
    rti.create()
    federates = sender, whole, partial = rti.join("sender", "whole", "partial")
    vessel = launch(sender, whole)
    partial.subscribeObjectClassAttributes("Vessel", {"Name"})
    link(sender, whole, partial)
    sender.publishObjectClassDirectedInteractions("Vessel", {"Halt"})
    whole.subscribeObjectClassDirectedInteractionsUniversally("Vessel", {"Halt"})
    partial.subscribeObjectClassDirectedInteractionsUniversally("Vessel", {"Order"})
    in_step(sender)
    near = region(sender, X=(0, 5))
    quiet(*federates)
    return rti, federates, vessel, near


def calls(chance, rti, vessel, near):
    for step in range(40):
        values = {
            name: chance.randrange(100) for name in chance.sample(["Position", "Name", "Wake"], step % 4)
        }
        tag, time = chance.choice([b"", b"tag", bytes(200)]), step + chance.choice([-1.0, 1.0, 5.0])
        for service, *arguments in (
            ("updateAttributeValues", vessel, values, tag),
            ("updateAttributeValuesWithTime", vessel, values, tag, time),
            ("sendInteraction", "Signal", {"Code": step}, tag),
            ("sendInteractionWithTime", "Signal", {}, tag, time),
            ("sendInteractionWithRegions", "Signal", {"Code": step}, {near}, tag),
            ("sendInteractionWithRegionsAndTime", "Signal", {"Code": step}, {near}, tag, time),
            ("sendDirectedInteraction", "Halt", vessel, {"Heading": 1, "Seconds": step}, tag),
            ("sendDirectedInteractionWithTime", "Halt", vessel, {"Seconds": step}, tag, time),
            ("queryLogicalTime",),
            (
                chance.choice(["timeAdvanceRequest", "nextMessageRequestAvailable", "flushQueueRequest"]),
                step + 1.0,
            ),
        ):
            yield rti.wording.request(service, arguments, {})


def outcome(rti, federates, data):
    (response,) = rti.transport.inspect(lambda kernel: kernel.call_batch(federates[0].link, [data], 0.0))
    rti.transport.operate("tick", 0.0)
    return pb.CallResponse.FromString(response), [rti.transport.take(each.link) for each in federates]


@pytest.mark.parametrize("oddness", [0.03, 0.3])
def test_a_rewritten_call_has_the_outcome_of_the_plain_one(tmp_path, oddness):
    chance, delivered = random.Random(1), set()
    (*foreign, vessel, near), (*plain, _, _) = scene(tmp_path), scene(tmp_path)
    for request in calls(chance, foreign[0], vessel, near):
        response, callbacks = outcome(*foreign, rewrite(chance, request, oddness))
        assert (response, callbacks) == outcome(*plain, request.SerializeToString()), request
        assert FAULT not in response.exceptionData.details
        delivered |= {callback.WhichOneof("callbackRequest") for callback in callbacks[2]}
    assert len(delivered) == 6


def test_a_delivery_report_is_taken_from_behind_a_call_that_is_read_in_place(tmp_path):
    rti, federates, _, _ = scene(tmp_path)
    advance = rti.wording.request("timeAdvanceRequest", [1.0], {}).SerializeToString()
    response, _ = outcome(rti, federates, advance + DeliveryReport(3, 300).encode())
    assert response.HasField("timeAdvanceRequestResponse")
    assert federates[0].link.undelivered.seen == 300


@pytest.mark.parametrize("handle", [b"", b"\1", bytes(5), bytes(200)])
def test_a_handle_of_the_wrong_size_is_refused_by_name(tmp_path, handle):
    rti, federates, vessel, _ = scene(tmp_path)
    request = rti.wording.request("updateAttributeValues", [vessel, {"Name": 1}, b""], {})
    outcome(rti, federates, request.SerializeToString())
    request.updateAttributeValuesRequest.attributeValues.attributeHandleValue.add(attributeHandle=box(handle))
    response, callbacks = outcome(rti, federates, request.SerializeToString())
    assert response.exceptionData.exceptionName == "AttributeNotDefined"
    assert (f"0x{handle[:16].hex()};" if handle else "(empty)") in response.exceptionData.details
    assert callbacks == [[], [], []]
