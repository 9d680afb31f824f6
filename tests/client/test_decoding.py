"""Responses and callbacks mean what the protobuf library says they mean, in whatever legal form they come."""

from random import Random

import pytest

import rti
from rti import exceptions
from rti.client.state import callback_effects
from rti.client.state.message_decoder import MessageDecoder
from rti.client.transports.memory.transport import MemoryTransport
from rti.wire import messages as pb
from rti.wire.handles import RELIABLE
from tests.client.foreign_protobuf import rewrite
from tests.client.harbour import FOM, settle, ship_and_watcher, step
from tests.fuzzing import generators, mutated


def told(event):
    if not hasattr(event, "order"):
        return repr(event)
    values = [(name, event.values.raw(name)) for name in getattr(event, "values", ())]
    about = getattr(event, "object", None), getattr(event, "full_name", None), getattr(event, "target", None)
    how = event.tag, event.sender, event.order, event.transportation, event.retraction, event.regions
    return type(event), repr(about), values, repr(event.time), how


def voyage(address):
    """Everything that two federates are told in a short run."""
    with (
        rti.join("Harbour", "owner", fom=FOM, lookahead=1.0, address=address) as owner,
        rti.join("Harbour", "watcher", fom=FOM, lookahead=1.0, address=address) as watcher,
    ):
        for name in ("Ship", "Signal", "Gossip"):
            owner.publish(name)
            watcher.subscribe(name)
        watcher.set_switch("convey_region_designator_sets", True)
        ship, near, heard = owner.register("Ship"), owner.create_region({"X": (0, 9)}), []
        for time in range(1, 6):
            ship.update({"Speed": time, "Cargo": b"x" * 60 * time, "Flag": ""}, tag=b"t" * (time % 2))
            owner.send("Signal", {"Text": "ahoy"}, regions=near if time == 2 else None)
            owner.send("Gossip")
            owner.retract(ship.update({"Crew": 1}, time=time + 5))
            heard += map(told, step(time, owner, watcher)[1])
        ship.cancel_divestiture("Speed")
        with pytest.raises(exceptions.AttributeDivestitureWasNotRequested):
            owner.drain()
        ship.delete()
        heard += map(told, step(7, owner, watcher)[1])
        return heard, owner.galt(), owner.members(), watcher.time


def rewrite_replies(monkeypatch, response, callback=lambda data: data):
    deliver = MemoryTransport.deliver
    monkeypatch.setattr(
        MemoryTransport,
        "deliver",
        lambda self, responses, callbacks: deliver(
            self, list(map(response, responses)), list(map(callback, callbacks))
        ),
    )


@pytest.mark.parametrize("oddness", [0.05, 0.5])
def test_a_run_is_the_same_in_any_legal_protobuf(memory, monkeypatch, oddness):
    expected, random = voyage(memory), Random(oddness)
    assert len(expected[0]) == 22
    rewrite_replies(
        monkeypatch,
        lambda data: rewrite(random, pb.CallResponse.FromString(data), oddness),
        lambda data: rewrite(random, pb.CallbackRequest.FromString(data), oddness),
    )
    for run in range(2):
        assert voyage(f"{memory}-{run}") == expected


def test_a_refusal_is_read_behind_a_success_and_a_success_behind_a_refusal(memory, monkeypatch):
    """Of two members of a oneof, the later counts."""

    def behind_its_opposite(data):
        refused = pb.CallResponse.FromString(data).HasField("exceptionData")
        other = (
            {"sendInteractionResponse": {}}
            if refused
            else {"exceptionData": {"exceptionName": "NotConnected"}}
        )
        return pb.CallResponse(**other).SerializeToString() + data

    expected = voyage(memory)
    rewrite_replies(monkeypatch, behind_its_opposite)
    assert voyage(f"{memory}-odd") == expected


def test_an_empty_response_is_a_success_unless_a_result_was_due(join_here, monkeypatch):
    owner, _, ship, _ = ship_and_watcher(join_here, lookahead=1.0)
    with monkeypatch.context() as patch:
        rewrite_replies(patch, lambda data: b"")
        ship.update({"Speed": 1})
        owner.set_asynchronous_delivery(True)
        owner.drain()
        with pytest.raises(exceptions.RTIinternalError, match="registerObjectInstance holds no result"):
            owner.register("Ship")


@pytest.fixture
def reader(join_here):
    """A federate, and a maker of callbacks for it, of few sizes and of bytes that protobuf uses itself."""
    owner, watcher, ship, _ = ship_and_watcher(join_here)
    watcher.subscribe("Signal")
    ambassador = watcher.ambassador
    ships = ambassador.get_object_class_handle("HLAobjectRoot.Ship")
    signal = ambassador.get_interaction_class_handle("HLAinteractionRoot.Signal")
    attributes = [ambassador.get_attribute_handle(ships, name) for name in ("Speed", "Cargo")]
    text, sender = ambassador.get_parameter_handle(signal, "Text"), ambassador.get_federate_handle("owner")
    settle(owner, watcher)

    def callback(random):
        def some_bytes():
            return bytes(random.choices(b"\0\1\n\x12", k=random.choice([0, 1, 2, 2, 8, 117, 118, 130])))

        if random.random() < 0.6:
            name, kind, handles = "reflectAttributeValues", "attribute", attributes
            fields = {"objectInstance": {"data": random.choice([ship.handle] * 9 + [b"gone"])}}
        else:
            name, kind, handles = "receiveInteraction", "parameter", [text]
            fields = {"interactionClass": {"data": signal}}
        pairs = [
            {f"{kind}Handle": {"data": handle}, "value": some_bytes()}
            for handle in random.choices([*handles, *handles, b"none", b"longer"], k=random.randint(0, 3))
        ]
        fields[f"{kind}Values"] = {f"{kind}HandleValue": pairs}
        fields |= {"transportationType": {"data": RELIABLE}, "producingFederate": {"data": sender}}
        fields["userSuppliedTag"] = some_bytes() if random.random() < 0.2 else b""
        if random.random() < 0.7:
            name, fields["time"] = f"{name}WithTime", {"data": b"\x40" + random.randbytes(7)}
            fields |= {"receivedOrderType": pb.TIMESTAMP, "optionalRetraction": {"data": random.randbytes(8)}}
        return pb.CallbackRequest(**{name: fields})

    return watcher, callback


def hear(fed, data, by_library):
    """A federate ambassador's callbacks all go through the protobuf library."""
    member = fed._member
    member.raw_callbacks = [] if by_library else None
    member.call_queue.inbox.append(data)
    return list(map(told, fed.poll()))


def test_fuzz_the_decoder_reads_what_the_library_reads(reader, monkeypatch):
    fed, make_callback = reader
    read_values, plain_reads, count = callback_effects.read_values, [], 0
    monkeypatch.setattr(
        callback_effects, "read_values", lambda *given: plain_reads.append(1) or read_values(*given)
    )
    for random in generators(1000):
        callback = make_callback(random)
        data = rewrite(random, callback, random.choice([0, 0, 0.05]))
        damaged = mutated(random, data)
        try:
            message = pb.CallbackRequest.FromString(damaged).ListFields()[0]
            if callback.HasField(message[0].name) and len(
                getattr(message[1], "time", pb.LogicalTime()).data
            ) in (0, 8):
                data = damaged
        except Exception:
            pass
        expected = hear(fed, data, by_library=True)
        plain_reads.clear()
        assert hear(fed, data, by_library=False) == expected
        count += bool(expected) and not plain_reads
    assert count > 130, "few took the quick way"


def test_fuzz_the_decoder_takes_a_damaged_callback_or_leaves_it_in_place(reader):
    fed, make_callback = reader
    decoder, inbox, taken = MessageDecoder(fed._member), fed._member.call_queue.inbox, 0
    for random in generators(3000):
        inbox.append(data := mutated(random, make_callback(random).SerializeToString()))
        taken += decoder.take_usual()
        assert not inbox or inbox.pop() is data
        fed._member.events.clear()
    assert taken > 100


@pytest.mark.parametrize("callback", [b"\xff", b"\x82\x02\x05ab", b"\xea\x03\x00"])
def test_a_callback_that_cannot_be_read_ends_the_connection_with_the_reason(callback):
    fed = rti.join("Garbled", "reader", fom=FOM, address=f"memory://garbled-{callback.hex()}")
    fed._member.call_queue.inbox.append(callback)
    for _ in range(2):
        with pytest.raises(rti.exceptions.NotConnected, match="not well-formed"):
            fed.poll()
