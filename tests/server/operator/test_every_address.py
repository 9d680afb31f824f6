"""Every feature works, with its token, at every kind of address."""

import pytest

import rti
from rti import exceptions, launch, recording
from rti.client.operator import Operator
from rti.launch.commands import Addresses, with_fastest_transports
from rti.modeling.pacing import Pacer
from tests.server.operator.harbour import ACCESS, FOM, ask_for
from tests.server.running import Certificates, Proxy, serving

PLAIN, SECURE = ["grpc", "fedpro", "lockstep", "ws"], ["grpcs", "fedpros", "locksteps", "wss"]


@pytest.fixture(scope="module")
def servers(tmp_path_factory):
    """The address and the options for each scheme."""
    folder = tmp_path_factory.mktemp("servers")
    (access := folder / "access.toml").write_text(ACCESS, encoding="utf-8")
    issued = Certificates(folder)
    cert, key = issued.client("anybody")
    files = {"ca_file": issued.ca, "cert_file": cert, "key_file": key}
    with (
        serving(access=access) as plain,
        serving(access=access, tls_cert=issued.cert, tls_key=issued.key, client_ca=issued.ca) as secure,
    ):
        yield {
            scheme: {"address": f"{scheme}://{server.grpc if 'grpc' in scheme else server.fedpro}", **options}
            for schemes, server, options in ((PLAIN, plain, {}), (SECURE, secure, files))
            for scheme in schemes
        }


@pytest.mark.parametrize("scheme", PLAIN + SECURE)
def test_federates_operators_pacers_recorders_and_replays(servers, scheme, tmp_path):
    options, file = servers[scheme] | {"token": "master-key", "connect_timeout": 30}, tmp_path / "run.mcap"
    with Operator(**options) as operator, recording.Recorder(scheme, file, **options):
        tail, limit = operator.tail(scheme, only="messages"), operator.limit(scheme)
        with rti.join(scheme, "ferry", fom=FOM, lookahead=1, **options) as ferry:
            ferry.publish("Ferry")
            ferry.register("Ferry", "ada").update({"Callsign": "A"})
            ask_for(1, ferry)
            assert operator.details(scheme, "ferry")["status"]["time"] == 0
            limit.lift()
            ferry.wait_for_grant()
            with Pacer(ferry, speed=1000) as pacer:
                pacer.advance(2)
            assert operator.set_speed(scheme, 500)["speed"] == 500
        assert next(row for report in tail for row in report["rows"])["values"] == {"Callsign": "A"}
    assert recording.replay(file, **options).calls["ferry"] > 3


@pytest.mark.parametrize("scheme", PLAIN + SECURE)
def test_a_wrong_token_is_refused(servers, scheme):
    options = servers[scheme] | {"token": "guess", "connect_timeout": 30}
    with pytest.raises((exceptions.InvalidCredentials, exceptions.Unauthorized), match="token"):
        rti.join("Harbour", "ferry", fom=FOM, **options)
    with pytest.raises(exceptions.InvalidCredentials, match="token"), Operator(**options) as operator:
        operator.status()


def test_a_run_holds_time_at_a_lockstep_address(servers, tmp_path, monkeypatch):
    monkeypatch.setenv("RTI_TOKEN", "master-key")
    (tmp_path / "a.py").write_text(
        "from rti.client.operator import Operator\nfrom rti.launch import report_result\nimport rti\n"
        f"with rti.join('Held', 'a', fom={str(FOM)!r}, lookahead=1) as fed, Operator() as operator:\n"
        "    fed.request_advance(1); fed.drain()\n"
        "    report_result(time=operator.details('Held', 'a')['status']['time'])\n"
        f"    with rti.join('Held', 'b', fom={str(FOM)!r}): fed.wait_for_grant()\n"
    )
    federates = {"a": launch.Federate(script="a.py", joins=2, timed=False)}
    federation = launch.Federation(name="Held", folder=tmp_path, federates=federates)
    assert launch.run(federation, address=servers["lockstep"]["address"]).results == {"a": {"time": 0}}


def test_a_run_gives_its_own_python_programs_the_fastest_transport():
    federates = {
        "script": launch.Federate(script="a.py"),
        "ours": launch.Federate(command=["{{python}}", "a.py"]),
        "foreign": launch.Federate(command=["java", "A"]),
        "chosen": launch.Federate(script="a.py", transport="grpc"),
    }
    chosen = with_fastest_transports(launch.Federation(name="F", federates=federates)).federates.values()
    assert [Addresses("h:1", "h:2").of_transport(it.transport) for it in chosen] == ["lockstep://h:2"] * 2 + [
        "h:1"
    ] * 2


def test_without_grpc_the_operator_is_told_why():
    with serving(grpc="off") as server, pytest.raises(exceptions.ConnectionFailed, match="--grpc off"):
        Operator(f"lockstep://{server.fedpro}").status()


def test_another_server_at_the_named_port_is_not_taken_for_ours(monkeypatch):
    from rti.client.operator import directory

    with serving() as ours, serving() as other, Proxy(ours.fedpro) as tunnel:
        read, port = directory.read_directory, int(other.grpc.rpartition(":")[2])
        monkeypatch.setattr(directory, "read_directory", lambda endpoint: (port, read(endpoint)[1]))
        with (
            pytest.raises(exceptions.ConnectionFailed, match="cannot be reached there"),
            Operator(f"lockstep://{tunnel.address}") as operator,
        ):
            operator.status()


@pytest.mark.parametrize("scheme", PLAIN)
def test_an_oversize_call_is_not_blamed_on_the_server(scheme):
    with serving(message_bytes=100_000) as server:
        address = f"{scheme}://{server.grpc if scheme == 'grpc' else server.fedpro}"
        with (
            pytest.raises(rti.RTIexception, match=r"(the call holds|the federate sent) .* allows 100000"),
            rti.join("Harbour", "ferry", fom=FOM, address=address, connect_timeout=30) as ferry,
        ):
            ferry.publish("Ferry")
            ferry.register("Ferry").update({"Manifest": bytes(1_000_000)})
            ferry.drain()
