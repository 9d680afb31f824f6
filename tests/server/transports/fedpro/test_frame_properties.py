"""Frames mean the same however they are cut. Whoever sends a wrong one is refused alone."""

import contextlib
import itertools
from itertools import count

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rti.client.transports.base import Batch
from rti.client.transports.fedpro.session import ClientSession
from rti.server import Settings
from rti.server.transports.fedpro.connection import FedproConnection
from rti.wire import frames
from rti.wire import messages as pb
from tests.server.transports.fedpro import raw
from tests.server.transports.fedpro.raw import (
    CALL,
    CALLBACK_RESPONSE,
    HEARTBEAT,
    Client,
    WebSocketWire,
    Wire,
    request,
    words,
)

LIST = request("listFederationExecutionMembers", federationName="nowhere")
SUCCEEDED = words(2) + b"\n\0"
FRAMES = st.lists(
    st.sampled_from(
        [(CALL, LIST), (HEARTBEAT, b""), (CALLBACK_RESPONSE, SUCCEEDED), (CALLBACK_RESPONSE, b"")]
    ),
    max_size=12,
)
CUTS = st.lists(st.integers(1, 90), min_size=1, max_size=8)
WIRES = st.sampled_from([Wire, WebSocketWire])


def cut(data, sizes):
    for size in itertools.cycle(sizes):
        if not data:
            return
        yield data[:size]
        data = data[size:]


def heard_after(client, script):
    """Reads to the end of the session, and holds that the script was answered once, in order."""
    heard = client.wire.read_to_the_end()
    assert [frame.number for frame in heard] == list(range(3, 3 + len(heard)))
    answers = [(frame.answers, frame.kind - 1) for frame in heard if frame.kind in (4, raw.RESPONSE)]
    assert answers == [
        (number, kind) for number, (kind, _) in enumerate(script, 2) if kind != CALLBACK_RESPONSE
    ]
    reports = [frame for frame in heard if frame.kind == raw.CALLBACK and "nowhere" in str(frame.callback)]
    assert len(reports) == script.count((CALL, LIST))
    return heard


@settings(max_examples=120)
@given(script=FRAMES, sizes=CUTS, wire=WIRES)
def test_frames_may_be_split_or_joined_anywhere(server, script, sizes, wire):
    with Client(wire(server.fedpro)) as client:
        client.call("connect")
        stream = b"".join(client.frame(*frame) for frame in [*script, (raw.TERMINATE, b"")])
        link = server.run(lambda manager: manager.sessions[client.session].link)
        assert isinstance(link, FedproConnection)
        for piece in cut(stream, sizes):
            if wire is Wire:
                # TCP would join the pieces again.
                server.run(lambda _, piece=piece: link.data_received(piece))
            else:
                client.wire.write(piece)
        assert heard_after(client, script)[-1].kind == raw.TERMINATED


@pytest.fixture(scope="module")
def bystander(server):
    with Client(Wire(server.fedpro)).join("Bystanders", "bystander") as client:
        yield client


def assert_undisturbed(bystander):
    before = bystander.received
    assert bystander.members("Bystanders") == ["bystander"]
    assert (bystander.received, bystander.callbacks) == (before + 2, [])


WORD = st.integers(0, 2**32 - 1)
FAULTS = st.one_of(
    st.fixed_dictionaries(
        {"kind": (st.integers(0, 30) | WORD).filter(lambda kind: kind not in (3, 5, 20, 23))}
    ),
    st.fixed_dictionaries({"length": st.integers(0, 23) | st.integers(2**26 + 1, 2**32 - 1)}),
    st.fixed_dictionaries({"kind": st.sampled_from([3, 5]), "payload": st.binary(min_size=1)}),
    st.fixed_dictionaries({"kind": st.just(CALLBACK_RESPONSE), "payload": st.binary(min_size=1, max_size=3)}),
    st.fixed_dictionaries({"session": st.integers(0, 2**64 - 1) | st.just("the bystander's")}),
    st.fixed_dictionaries({"number": st.integers(2**31, 2**32 - 1)}),
)


@settings(max_examples=200)
@given(
    script=FRAMES,
    fault=FAULTS,
    form=st.sampled_from([(CALL, LIST), (CALLBACK_RESPONSE, SUCCEEDED)]),
    wire=WIRES,
)
def test_a_wrong_frame_ends_its_own_session_after_the_frames_before_it(
    server, bystander, script, fault, form, wire
):
    with Client(wire(server.fedpro)) as client:
        client.call("connect")
        stream = b"".join(client.frame(*frame) for frame in script)
        wrong = {
            "kind": form[0],
            "payload": form[1],
            "number": client.sent + 1,
            "session": client.session,
        } | fault
        if wrong["session"] == "the bystander's":
            wrong["session"] = bystander.session
        client.wire.write(stream + raw.pack(**wrong) + client.frame(CALL, LIST))

        close_reason = heard_after(client, script)[-1]

        oversize = fault.get("length", 0) > Settings().message_bytes
        cause = "--max-message-bytes" if oversize else "broke the Federate Protocol"
        assert cause in close_reason.callback.connectionLost.faultDescription
        client.wire.close()
        assert client.resume(Wire(server.fedpro)).words[0] == frames.UNKNOWN_SESSION
    assert_undisturbed(bystander)


@settings(max_examples=100)
@given(data=st.data(), session=st.integers(0, 2**64 - 1))
def test_a_connection_that_begins_wrongly_gets_no_session(server, bystander, data, session):
    opening = data.draw(
        st.builds(raw.pack, st.just(raw.RESUME), st.builds(words, WORD, WORD), session=st.just(session))
        | st.builds(
            raw.pack, st.integers(2, 9) | st.integers(11, 23), st.binary(), session=st.just(bystander.session)
        )
        | st.builds(
            raw.pack,
            st.sampled_from([raw.NEW, raw.RESUME]),
            st.binary().filter(lambda b: len(b) not in (4, 8)),
        )
        | st.binary(min_size=4).filter(lambda noise: noise[0] not in b"\0G")
        | st.just(b"PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n")
    )
    sessions = server.run(lambda manager: set(manager.sessions))
    with contextlib.closing(Wire(server.fedpro)) as wire:
        wire.write(opening)
        heard = [(frame.kind, frame.words[0]) for frame in wire.read_to_the_end()]
    assert heard == ([(raw.RESUMED, 1)] if opening[:4] + opening[20:24] == words(32, raw.RESUME) else [])
    assert server.run(lambda manager: set(manager.sessions)) <= sessions
    assert_undisturbed(bystander)


@given(order=st.permutations(range(1, 7)), sizes=CUTS)
def test_the_sdk_takes_frames_cut_anywhere_and_responses_in_any_order(order, sizes):
    arrivals = []
    session = ClientSession(7, arrivals, True)
    session.frame(Batch([LIST] * 6))
    stream = b""
    for place, call in enumerate(order):
        response = pb.CallResponse(exceptionData={"details": str(call)}).SerializeToString()
        callback = pb.CallbackRequest(connectionLost={"faultDescription": str(place)}).SerializeToString()
        stream += raw.pack(raw.RESPONSE, words(call) + response, number=3 * place + 2, session=7)
        stream += raw.pack(raw.HEARTBEAT_RESPONSE, words(9), number=3 * place + 3, session=7)
        stream += raw.pack(raw.CALLBACK, callback, number=3 * place + 4, session=7)
    for piece in cut(stream, sizes):
        session.parse(piece)
    responses = [pb.CallResponse.FromString(data) for each in arrivals for data in each.responses]
    assert [response.exceptionData.details for response in responses] == list("123456")
    callbacks = [pb.CallbackRequest.FromString(data) for each in arrivals for data in each.callbacks]
    assert [callback.connectionLost.faultDescription for callback in callbacks] == list("012345")


@given(
    shapes=st.lists(st.permutations([0, 3, 3, 27, 30]), min_size=2, max_size=2),
    steps=st.lists(st.integers(0, 1), min_size=6),
    first=st.sampled_from([2, 2**31 - 23]),
)
def test_each_callback_is_answered_once_it_has_been_taken(shapes, steps, first):
    arrivals, numbers = [], (number % 2**31 for number in count(first))
    session = ClientSession(7, arrivals, True)
    session.sent = first
    for step, shape in enumerate(steps):
        callbacks = {next(numbers): bytes([step % 256]) * size for size in shapes[shape]}
        stream = [
            raw.pack(raw.CALLBACK, data, number=number, session=7) for number, data in callbacks.items()
        ]
        session.parse(b"".join(stream))
        replies = arrivals.pop()
        assert replies.callbacks == list(callbacks.values())
        session.frame(batch := Batch([]))
        assert batch.data == b""
        replies.taken = True
        succeeded = pb.CallbackResponse(callbackSucceeded={}).SerializeToString()
        expected = [
            frames.ANSWER.pack(
                30, (number + 1) % 2**31, 7, list(callbacks)[-1], frames.CALLBACK_RESPONSE, number
            )
            + succeeded
            for number in callbacks
        ]
        session.frame(batch := Batch([]))
        assert batch.data == b"".join(expected)


@given(count=st.integers(0, 2**40), distance=st.integers(-(2**30), 2**30 - 1))
def test_a_count_is_restored_from_the_bits_that_travel(count, distance):
    assert frames.widen(count % 2**31, count - distance) == count
