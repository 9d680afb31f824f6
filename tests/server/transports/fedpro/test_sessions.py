"""Opening, keeping and ending a session, as a client sees it frame by frame."""

import io
import random
import socket
import ssl
import zipfile
from contextlib import closing

import pytest
from structlog.testing import capture_logs
from websockets.exceptions import InvalidStatus

from rti.kernel import Limits
from rti.wire import messages as pb
from tests.client.foreign_protobuf import rewrite
from tests.server.running import serving
from tests.server.transports.fedpro import raw
from tests.server.transports.fedpro.raw import (
    CALL,
    CALLBACK,
    HEARTBEAT,
    RESPONSE,
    Client,
    WebSocketWire,
    Wire,
    request,
    words,
)


def test_a_session_numbers_every_frame_from_one_without_a_gap(dial):
    client = Client(dial())
    client.send(HEARTBEAT)
    client.send(CALL, request("connect"))
    client.send(CALL, request("listFederationExecutions"))
    client.send(raw.TERMINATE)
    heard = [client.status, *client.wire.read_to_the_end()]

    assert [(frame.number, frame.kind) for frame in heard] == list(
        enumerate([raw.STATUS, raw.HEARTBEAT_RESPONSE, RESPONSE, RESPONSE, CALLBACK, raw.TERMINATED], 1)
    )
    assert {frame.session for frame in heard} == {client.session} != {0}
    assert [heard[0].payload, heard[1].payload, heard[5].payload] == [words(0), words(1), b""]
    assert [heard[2].answers, heard[3].answers] == [2, 3]
    assert heard[2].response.HasField("connectResponse")


def test_another_version_of_the_protocol_is_refused(dial):
    wire = dial()
    wire.write(raw.pack(raw.NEW, words(2)))
    assert wire.read_to_the_end() == [(1, 0, raw.NONE, raw.STATUS, words(1))]


def test_a_full_server_says_so():
    with (
        serving(grpc="off", sessions=1) as server,
        Client(Wire(server.fedpro)),
        Client(Wire(server.fedpro)) as late,
    ):
        assert late.status.words == (2,)


def test_ending_a_session_resigns_its_federate_at_once(server, client, federation):
    client.join(federation, "stays")
    with Client(Wire(server.fedpro)).join(federation, "leaves") as leaver:
        leaver.send(raw.TERMINATE)
        assert leaver.read().kind == raw.TERMINATED
    assert client.members(federation) == ["stays"]


def test_gaps_in_numbers_and_every_form_of_callback_response_are_accepted(client, federation):
    client.join(federation, "boat")
    failed = pb.CallbackResponse(
        callbackFailed={"exceptionName": "FederateInternalError"}
    ).SerializeToString()
    for payload in (b"", words(4) + b"\n\0", words(4) + failed, words(4) + b"\xff\xff\xff"):
        client.sent += 3
        client.send(raw.CALLBACK_RESPONSE, payload)
    assert client.members(federation) == ["boat"]


def test_a_call_that_is_not_protobuf_fails_alone(client):
    calls = [request("connect"), b"\xff\xff", b"", request("listFederationExecutions")]
    client.wire.write(b"".join(client.frame(CALL, call) for call in calls))
    outcomes = [client.read().response.exceptionData.exceptionName for _ in calls]
    assert outcomes == ["", "RTIinternalError", "RTIinternalError", ""]


def test_a_websocket_needs_no_subprotocol_and_may_offer_one(server):
    with Client(WebSocketWire(server.fedpro, subprotocols=["fedpro"])) as client:
        client.call("connect")
        assert client.wire.socket.subprotocol == "fedpro"
        assert client.wire.socket.ping().wait(raw.PATIENCE)


def test_a_web_page_cannot_open_a_websocket(server):
    with pytest.raises(InvalidStatus, match="403"):
        WebSocketWire(server.fedpro, origin="https://example.invalid")


def test_a_text_message_ends_a_websocket(server):
    with Client(WebSocketWire(server.fedpro)) as client:
        client.call("connect")
        client.wire.write("hello")
        (close_reason,) = client.wire.read_to_the_end()
        assert "text message" in close_reason.callback.connectionLost.faultDescription


@pytest.mark.parametrize(
    "flood",
    [b"\x89\xfd" + bytes(4 + 125), b"\x82\xff" + (2**40).to_bytes(8) + bytes(4 + 125)],
    ids=["pings whose answers are never read", "a message without end"],
)
def test_a_websocket_cannot_fill_the_servers_memory(flood):
    with serving(grpc="off", handshake_timeout=0) as server, closing(Wire(server.fedpro)) as wire:
        wire.write(
            b"GET / HTTP/1.1\r\nHost: rti\r\nUpgrade: websocket\r\nConnection: Upgrade\r\n"
            b"Sec-WebSocket-Version: 13\r\nSec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==\r\n\r\n"
        )
        assert wire.socket.recv(1000).startswith(b"HTTP/1.1 101")
        wire.socket.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 4096)
        with pytest.raises(ConnectionError):
            for _ in range(500):
                wire.write(flood * 1000)


def test_tls_and_plain_ports_turn_each_others_clients_away(server, tls_server, certificates):
    plain = Wire(tls_server.fedpro)
    plain.write(raw.pack(raw.NEW, words(1)))
    assert plain.read() is None
    plain.close()
    with pytest.raises((ssl.SSLError, ConnectionResetError)):
        Wire(server.fedpro, ssl.create_default_context(cafile=certificates.ca))


def test_a_socket_that_says_nothing_is_closed(certificates):
    with serving(
        grpc="off", handshake_timeout=0.01, tls_cert=certificates.cert, tls_key=certificates.key
    ) as server:
        wire = Wire(server.fedpro)
        assert wire.read() is None
        wire.close()


def test_a_large_module_may_follow_the_connect_call_without_a_pause(tmp_path):
    access = tmp_path / "access.toml"
    access.write_text('[[identity]]\nname = "crew"\ntoken = "ahoy"\nfederations = ["*"]')
    password = {"type": "HLAplainTextPassword", "data": words(4) + "ahoy".encode("utf-16-be")}
    module = {"file": {"name": "boats.xml", "content": raw.FOM + b" " * 200_000}}
    create = request("createFederationExecution", federationName="Harbour", fomModule=module)
    with serving(grpc="off", access=access) as server:
        with Client(Wire(server.fedpro)) as crew:
            connect = request("connectWithCredentials", credentials=password)
            crew.wire.write(crew.frame(CALL, connect) + crew.frame(CALL, create))
            assert [crew.read().response.HasField("exceptionData") for _ in range(2)] == [False, False]
        with Client(Wire(server.fedpro)) as stranger:
            assert stranger.try_call("connect").exceptionData.exceptionName == "Unauthorized"
            stranger.wire.write(stranger.frame(CALL, create)[:24])
            assert stranger.wire.read() is None


def zipped(content):
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED) as opened:
        opened.writestr("boats.xml", content)
    return {"compressedModule": archive.getvalue()}


def test_modules_come_as_files_as_archives_or_by_name(tmp_path):
    folder = tmp_path / "foms"
    folder.mkdir()
    (folder / "boats.xml").write_bytes(raw.FOM)
    (tmp_path / "private.xml").write_bytes(raw.FOM)
    (folder / "link.xml").symlink_to(tmp_path / "private.xml")
    cases = [
        (raw.MODULE, ""),
        (zipped(raw.FOM), ""),
        ({"url": "boats.xml"}, ""),
        ({"url": "gui\\boats.xml"}, ""),
        (zipped(raw.FOM + b" " * 200_000), "ErrorReadingFOM"),
        ({"url": "../private.xml"}, "CouldNotOpenFOM"),
        ({"url": "link.xml"}, "CouldNotOpenFOM"),
        ({"url": (tmp_path / "private.xml").as_uri()}, "CouldNotOpenFOM"),
    ]
    with (
        serving(grpc="off", fom_dir=folder, limits=Limits(fom_bytes=100_000)) as server,
        Client(Wire(server.fedpro)) as client,
    ):
        client.call("connect")
        for number, (module, refusal) in enumerate(cases):
            response = client.try_call(
                "createFederationExecution", federationName=f"F{number}", fomModule=module
            )
            assert response.exceptionData.exceptionName == refusal, module


def test_calls_and_callback_responses_are_read_in_any_legal_protobuf(client, federation):
    chance = random.Random(2)
    client.join(federation, "boat")
    failed = pb.CallbackResponse(callbackFailed={"exceptionName": "FederateInternalError"})
    with capture_logs() as logged:
        for response in [pb.CallbackResponse(callbackSucceeded={})] * 30 + [failed]:
            client.send(raw.CALLBACK_RESPONSE, words(4) + rewrite(chance, response, 0.7))
        asking = pb.CallRequest(getObjectClassHandleRequest={"objectClassName": "Boat"})
        for _ in range(30):
            client.send(CALL, rewrite(chance, asking))
            assert client.read().response.getObjectClassHandleResponse.result.data
    assert [line["why"] for line in logged if "callback failed" in line["event"]] == [
        "FederateInternalError: "
    ]
