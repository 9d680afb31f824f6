import contextlib
import hashlib
import io
import socket
import zipfile
from http.client import HTTPConnection
from pathlib import Path
from urllib.parse import quote

import grpc
import pytest

import rti
from rti.client.operator import Operator
from rti.kernel import Limits
from rti.server import StartError
from rti.server.security.access import Access, Identity, Peer, Refused
from rti.server.server import FRAMINGS
from rti.wire.generated.session_pb2 import CallBatch
from tests.server.post import (
    FOM,
    Bare,
    address,
    both_transports,
    call,
    collect,
    create,
    join,
    member,
    outcomes,
    post,
)
from tests.server.running import FREE_PORT, PATIENCE, Certificates, Proxy, serving

RIGHTS = f"""
[[identity]]
name = "ann"
token = "anns sécret %41"
federations = ["Post*"]

[[identity]]
name = "bob"
token_sha256 = "{hashlib.sha256(b"bobs-secret").hexdigest()}"
certificate = "bob"
federations = ["Other"]

[[identity]]
name = "chief"
token = "chiefs-secret"
operator = true
"""
ANN = "anns sécret %41"


@pytest.fixture
def rights(tmp_path):
    path = tmp_path / "access.toml"
    path.write_text(RIGHTS, encoding="utf-8")
    return path


@pytest.fixture(scope="module")
def certificates(tmp_path_factory):
    return Certificates(tmp_path_factory.mktemp("certificates"))


def password(token):
    data = len(token).to_bytes(4, "big") + token.encode("utf-16-be")
    return call("connectWithCredentials", credentials={"type": "HLAplainTextPassword", "data": data})


@both_transports
def test_a_token_opens_its_own_federations_only(transport, rights):
    with serving(access=rights, grace=30) as server, Proxy(getattr(server, transport)) as proxy:
        where = address(server, transport, via=proxy)
        for token, federation, refusal in [
            (None, "Post", rti.exceptions.Unauthorized),
            ("guess", "Post", rti.exceptions.InvalidCredentials),
            ("bobs-secret", "Post", rti.exceptions.Unauthorized),
            ("chiefs-secret", "Post", rti.exceptions.Unauthorized),
        ]:
            with pytest.raises(refusal):
                rti.join(federation, "x", fom=FOM, address=where, token=token)
        with (
            member(where, "ann", "Post 2", token=ANN) as ann,
            member(where, "bob", "Other", token="bobs-secret"),
        ):
            proxy.cut()
            assert list(ann.members()) == ["ann"]


def test_others_federations_are_neither_listed_nor_touched(rights):
    with serving(access=rights) as server, member(server.grpc, "ann", token=ANN), Bare(server.grpc) as bare:
        assert outcomes(bare.ask(join("early"))) == ["NotConnected"]
        answers = bare.ask(
            password("bobs-secret"),
            create("Other"),
            call("destroyFederationExecution", federationName="Post"),
            call("listFederationExecutionMembers", federationName="Post"),
            call("disconnect"),
            password("chiefs-secret"),
            call("connect"),
            call("listFederationExecutions"),
        )
        assert outcomes(answers) == [
            "ok",
            "ok",
            "Unauthorized",
            "RTIinternalError",
            "ok",
            "Unauthorized",
            "ok",
            "ok",
        ]
        bare.ask(call("connect"))
        (report,) = [callback.reportFederationExecutions.report for callback in bare.callbacks]
        assert [each.federationExecutionName for each in report.federationExecutionInformation] == ["Other"]


@both_transports
def test_a_misspelt_federation_gets_no_hint_at_those_of_others(transport, rights):
    with (
        serving(access=rights) as server,
        member(server.grpc, "bob", "Other", token="bobs-secret"),
        member(address(server, transport), "ann", "Post 1", token=ANN) as ann,
    ):
        for name, hint in [("Postther", "create it first$"), ("Post 2", "'Post 1'")]:
            with pytest.raises(rti.exceptions.FederationExecutionDoesNotExist, match=hint):
                ann.ambassador.destroy_federation_execution(name)


def test_a_token_gives_the_same_rights_at_every_transport(rights):
    def at_federates_transport(where):
        return lambda token: rti.join("Post", "x", fom=FOM, address=where, token=token).resign()

    def at_operator_service(token):
        with Operator(server.grpc, token=token) as operator:
            operator.status("Post")

    def at_console(token):
        with contextlib.closing(HTTPConnection(server.console, timeout=PATIENCE)) as web:
            headers = {"Authorization": f"Bearer {quote(token)}"} if token else {}
            web.request("GET", "/api/view?federation=Post", headers=headers)
            if (status := web.getresponse().status) != 200:
                raise {401: rti.exceptions.InvalidCredentials, 403: rti.exceptions.Unauthorized}[status]("")

    with serving(access=rights, console=FREE_PORT) as server, member(server.grpc, "ann", token=ANN):
        places = (server.grpc, f"fedpro://{server.fedpro}", f"ws://{server.fedpro}")
        for enter in (*map(at_federates_transport, places), at_operator_service, at_console):
            enter(ANN)
            for token, refusal in [
                (None, (rti.exceptions.Unauthorized, rti.exceptions.InvalidCredentials)),
                ("guess", rti.exceptions.InvalidCredentials),
                (hashlib.sha256(ANN.encode()).hexdigest(), rti.exceptions.InvalidCredentials),
                ("bobs-secret", rti.exceptions.Unauthorized),
                ("chiefs-secret", rti.exceptions.Unauthorized),
            ]:
                with pytest.raises(refusal):
                    enter(token)


@pytest.mark.parametrize("other", [{}, {"authorization": "Bearer chiefs-secret"}])
def test_another_identity_cannot_resume_a_session(rights, other):
    with serving(access=rights) as server, Bare(server.grpc, authorization="Bearer bobs-secret") as bob:
        thief = Bare(server.grpc, lockstep_session=bob.first.welcome.session, **other)
        with pytest.raises(grpc.RpcError, match="only by the identity that opened it"), thief:
            pass
        assert outcomes(bob.ask(call("connect"))) == ["ok"]


@both_transports
def test_another_certificate_cannot_resume_a_session(transport):
    def story(manager):
        session = manager.open(FRAMINGS[transport], Peer("test", "bob"))
        for asked_at, certificate in [(transport, "ann"), (transport, None), ("elsewhere", "bob")]:
            with pytest.raises(Refused):
                manager.find(session.id, asked_at, Peer("test", certificate))
        return manager.find(session.id, transport, Peer("test", "bob")) is session

    with serving() as server:
        assert server.run(story)


@both_transports
def test_tls_carries_a_federation_and_turns_away_the_plain_and_the_distrustful(
    transport, certificates, tmp_path
):
    with serving(tls_cert=certificates.cert, tls_key=certificates.key) as server:
        where, trust = address(server, transport, tls=True), {"ca_file": str(certificates.ca)}
        with member(where, "ann", **trust) as ann, member(where, "bob", **trust) as bob:
            post(ann, [1])
            assert collect(bob, 1) == [1]
        with pytest.raises(rti.exceptions.ConnectionFailed, match="TLS"):
            rti.join("Post", "plain", fom=FOM, address=address(server, transport))
        with pytest.raises(rti.exceptions.ConnectionFailed, match="RTI_CA_FILE"):
            rti.join("Post", "wary", fom=FOM, address=where, ca_file=str(Certificates(tmp_path).ca))
        with pytest.raises(rti.exceptions.ConnectionFailed, match=r"\.xml is not a PEM certificate"):
            rti.join("Post", "muddled", fom=FOM, address=where, ca_file=FOM)
        with pytest.raises(rti.exceptions.ConnectionFailed, match="and its own unencrypted key"):
            rti.join("Post", "keyless", fom=FOM, address=where, cert_file=certificates.ca, **trust)


@both_transports
def test_with_mutual_tls_a_certificate_is_an_identity(transport, certificates, rights, tmp_path):
    def enter(federation, files):
        options = dict(zip(("cert_file", "key_file"), files, strict=False))
        return member(where, "x", federation, ca_file=str(certificates.ca), **options)

    secured = {"tls_cert": certificates.cert, "tls_key": certificates.key, "client_ca": certificates.ca}
    with serving(**secured, access=rights, grace=30) as server, Proxy(getattr(server, transport)) as proxy:
        where = address(server, transport, via=proxy, tls=True)
        with enter("Other", certificates.client("bob")) as bob:
            proxy.cut()
            assert list(bob.members()) == ["x"]
        for federation, files, refusal in [
            ("Post", certificates.client("bob"), rti.exceptions.Unauthorized),
            ("Other", certificates.client("unlisted"), rti.exceptions.Unauthorized),
            ("Other", Certificates(tmp_path).client("bob"), rti.exceptions.ConnectionFailed),
            ("Other", (), rti.exceptions.ConnectionFailed),
        ]:
            with pytest.raises(refusal), enter(federation, files):
                pass


def test_strangers_get_little_time_little_room_and_cannot_lock_anyone_out(rights):
    with serving(access=rights, strangers=2, handshake_timeout=600, silence_timeout=0) as server:
        host, port = server.fedpro.split(":")
        with socket.create_connection((host, int(port)), PATIENCE) as idle:
            server.until(lambda manager: len(manager.pending) == 1)
            with Bare(server.grpc) as second, Bare(server.grpc) as third:
                assert idle.recv(1) == b""
                with member(address(server, "fedpro"), "ann", token=ANN) as ann:
                    assert "--max-pending-connections" in second.ending()[1]
                    server.run(lambda manager: manager.pass_time(600))
                    assert "--handshake-timeout" in third.ending()[1]
                    assert list(ann.members()) == ["ann"]
        with Bare(server.grpc) as bulky:
            bulky.send(CallBatch(calls=[create(module={"url": "x" * 100_000})]))
            assert bulky.ending()[0] is grpc.StatusCode.RESOURCE_EXHAUSTED
        server.until(lambda manager: not manager.sessions)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-32"])
def test_the_access_file_may_be_saved_in_any_usual_way(tmp_path, encoding):
    (tmp_path / "a.toml").write_bytes(RIGHTS.replace("\n", "\r\n").encode(encoding))
    assert Access(tmp_path / "a.toml").identify(None, ANN).name == "ann"


def test_the_frozen_access_file_of_version_1_still_grants_its_rights():
    access = Access(Path(__file__).with_name("samples") / "access-1.toml")
    assert access.identify(None, "pilots-secret") == Identity("pilot", ("Post*",))
    operator = Identity("control room", ("*",), operator=True)
    assert access.identify(None, "controls-secret") == access.identify("control", None) == operator


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ('[[identity]]\nname = "a"\ntokn = "hush"', "tokn"),
        ('[[identity]]\nname = "a"\ntoken = ["hush"]', "token"),
        ('[[identity]]\nname = "a"\ntoken = hush', "line 3"),
        ('[[identity]]\nname = "a"', "needs a token"),
        ('[[identity]]\nname = "a"\ntoken = "hush"\n[[identity]]\nname = "b"\ntoken = "hush"', "share"),
        ("version = 2\nidentity = []", "version"),
    ],
)
def test_a_bad_access_file_is_explained_without_its_secrets(tmp_path, text, words):
    (tmp_path / "a.toml").write_text(text)
    with pytest.raises(StartError, match=words) as refused:
        Access(tmp_path / "a.toml")
    assert "hush" not in str(refused.value)


def zipped(*contents, method=zipfile.ZIP_DEFLATED):
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w", method) as opened:
        for number, content in enumerate(contents):
            opened.writestr(f"module{number}.xml", content)
    return {"compressedModule": archive.getvalue()}


def test_zipped_modules_are_opened_within_a_limit():
    with serving(limits=Limits(fom_bytes=100_000)) as server, Bare(server.grpc) as bare:
        bare.ask(call("connect"))
        refused = [
            zipped(bytes(10_000_000)),
            zipped(b"a", b"b"),
            zipped(FOM.read_bytes(), method=zipfile.ZIP_BZIP2),
            {"compressedModule": zipped(FOM.read_bytes())["compressedModule"][:-30]},
        ]
        answers = bare.ask(
            *(create(module=module) for module in refused), create(module=zipped(FOM.read_bytes()))
        )
        assert outcomes(answers) == ["ErrorReadingFOM"] * 4 + ["ok"]
        assert "--max-fom-bytes" in answers[0].exceptionData.details


def test_modules_by_name_come_from_the_fom_folder_alone(tmp_path):
    folder, outside = tmp_path / "foms", tmp_path / "outside.xml"
    folder.mkdir()
    for path in (folder / "my post.xml", outside):
        path.write_bytes(FOM.read_bytes())
    (folder / "link.xml").symlink_to(outside)
    found = ["my post.xml", "file:/C:/work/my%20post.xml", "C:\\work\\my post.xml"]
    missing = ["../outside.xml", str(outside), outside.as_uri(), "link.xml", ".", "a\0b", "x" * 5000]
    with serving(fom_dir=folder) as server, Bare(server.grpc) as bare:
        bare.ask(call("connect"))
        answers = bare.ask(*(create(f"F{n}", {"url": url}) for n, url in enumerate(found + missing)))
        assert outcomes(answers) == ["ok"] * len(found) + ["CouldNotOpenFOM"] * len(missing)
    with serving() as server, Bare(server.grpc) as bare:
        assert (
            "--fom-dir" in bare.ask(call("connect"), create(module={"url": "a.xml"}))[1].exceptionData.details
        )
