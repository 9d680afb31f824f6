"""Addresses, options, object models, and how programs start and end."""

import contextlib
import os
import re
import signal
import socket
import subprocess
import sys
from pathlib import Path

import pytest

import rti
from rti import exceptions, omt
from rti.client.connection.addresses import locate
from rti.omt.generator import generate
from tests.client.harbour import FOM, expect, together
from tests.server.running import Certificates, serving

ROOT = Path(__file__).resolve().parents[2]


def start(address, *arguments, **options):
    environment = {**os.environ, "RTI_ADDRESS": address}
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    return subprocess.Popen([sys.executable, *arguments], env=environment, text=True, **pipes, **options)


def outputs(*processes):
    results = [process.communicate() for process in processes]
    assert [
        (process.returncode, errors) for process, (_, errors) in zip(processes, results, strict=True)
    ] == [(0, "")] * len(processes)
    return [output for output, _ in results]


def test_the_examples_run_unchanged_at_different_transports(shared, server):
    jet = start(server.grpc, shared / "examples/jet.py")
    radar = start(f"fedpro://{server.fedpro}", shared / "examples/radar.py")
    assert outputs(jet, radar)[1].splitlines() == [
        "1.0 jet-1 100.0",
        "2.0 jet-1 200.0",
        "2.5 Radio climbing",
        "3.0 jet-1 300.0",
        "4.0 jet-1 400.0",
        "5.0 jet-1 500.0",
    ]
    assert server.run(lambda manager: manager.kernel.federations) == {}


def test_the_tutorial_runs_as_written(server, tmp_path):
    text = (ROOT / "docs/tutorial.md").read_text(encoding="utf-8")
    blocks = dict(re.findall(r"`([\w.]+)`[^\n`]*:\n\n```\w+\n(.*?)```", text, re.DOTALL))
    for name, content in blocks.items():
        (tmp_path / name).write_text(content, encoding="utf-8")
    (expected,) = re.findall(r"prints:\n\n```text\n(.*?)```", text, re.DOTALL)
    lift, lobby = (start(server.grpc, name, cwd=tmp_path) for name in ("lift.py", "lobby.py"))
    assert outputs(lift, lobby)[1] == expected
    assert outputs(start("", "together.py", cwd=tmp_path)) == [expected]


JOIN = f"import rti; fed = rti.join('Harbour', 'child', fom={str(FOM)!r}, lookahead=1.0)\n"


@pytest.mark.parametrize("scheme", ["grpc", "fedpro"])
def test_a_program_that_forgets_to_resign_ends_and_loses_no_send(server, scheme):
    with rti.join("Harbour", "parent", fom=FOM, address=server.grpc) as parent:
        parent.subscribe("Gossip")
        program = JOIN + "fed.publish('Gossip'); fed.send('Gossip', {'Text': 'bye'})\n"
        program += "import sys; print({'numpy', 'pydantic', 'rich', 'rti.kernel'} & set(sys.modules))"
        assert outputs(start(f"{scheme}://{getattr(server, scheme)}", "-c", program)) == ["set()\n"]
        assert expect(parent, rti.Interaction).values["Text"] == "bye"
        assert list(parent.members()) == ["parent"]


@pytest.mark.skipif(sys.platform == "win32", reason="needs SIGINT")
@pytest.mark.parametrize("scheme", ["grpc", "fedpro"])
def test_ctrl_c_interrupts_a_wait_and_resigns(server, scheme):
    with rti.join("Harbour", "parent", fom=FOM, address=server.grpc, lookahead=1.0) as parent:
        program = "import signal; signal.signal(signal.SIGINT, signal.default_int_handler)\n"
        child = start(
            f"{scheme}://{getattr(server, scheme)}", "-c", program + JOIN + "with fed: fed.advance(9)"
        )
        server.until(
            lambda manager: any(
                each.clock.requested == 9 for each in manager.kernel.federations["Harbour"].federates.values()
            )
        )
        child.send_signal(signal.SIGINT)
        assert child.communicate()[1].endswith("KeyboardInterrupt\n")
        assert list(parent.members()) == ["parent"]


@pytest.mark.parametrize("scheme", ["", "fedpro://"])
def test_an_absent_server_is_named(scheme):
    with socket.socket() as unheard:
        unheard.bind(("127.0.0.1", 0))
        address = f"127.0.0.1:{unheard.getsockname()[1]}"
        with pytest.raises(exceptions.ConnectionFailed, match=address):
            rti.join("Harbour", "one", fom=FOM, address=scheme + address, connect_timeout=0.2)


def test_creating_and_destroying_race_without_harm(address):
    def come_and_go(name):
        for _ in range(6):
            with rti.join("Harbour", name, fom=FOM, address=address) as fed:
                assert name in fed.members()

    together(*(lambda name=name: come_and_go(name) for name in "abc"))
    with pytest.raises(exceptions.FederationExecutionDoesNotExist):
        rti.join("Harbour", "late", fom=[], address=address)


@pytest.mark.parametrize("first", ["poll", "galt", "drain", "resign"])
def test_a_federate_that_the_rti_resigns_is_told_why_despite_its_backlog(server, first):
    with rti.join("Harbour", "one", fom=FOM, address=server.grpc) as one:
        two = rti.join("Harbour", "two", fom=FOM, address=server.grpc)
        for fed in (one, two):
            fed.publish("Gossip")
            fed.subscribe("Gossip")
        one.send("Gossip")
        one.drain()
        server.run(lambda manager: manager.evict(list(manager.sessions.values())[-1], "too noisy"))
        two.send("Gossip")
        with pytest.raises(exceptions.FederateNotExecutionMember, match="too noisy"):
            getattr(two, first)()
            two.advance(1)
        with contextlib.suppress(exceptions.FederateNotExecutionMember):
            two.resign()


def test_addresses_and_the_environment(monkeypatch):
    def parsed(address, **options):
        module, endpoint = locate(address, options)
        return module, endpoint.host, endpoint.port, endpoint.tls, endpoint.websocket

    assert parsed(None) == ("grpc", "127.0.0.1", 15160, False, False)
    assert parsed("fedpro://[::1]") == ("fedpro", "::1", 15164, False, False)
    monkeypatch.setenv("RTI_ADDRESS", " wss://localhost:9/\n")
    assert parsed(None) == ("fedpro", "localhost", 9, True, True)
    for name, value in {"TOKEN": "\ufeffsecret\r\n", "CA_FILE": str(FOM), "DEBUGGING": "1"}.items():
        monkeypatch.setenv(f"RTI_{name}", value)
    endpoint = locate("grpcs://localhost", {}).endpoint
    assert (endpoint.token, endpoint.ca_file, endpoint.debugging) == ("secret", str(FOM), True)
    assert "secret" not in repr(endpoint)
    for address in ("http://localhost", "localhost:port", "localhost:99999", ":1", "localhost/path", "[::1"):
        with pytest.raises(exceptions.ConnectionFailed, match="is not an address"):
            locate(address, {})
    with pytest.raises(exceptions.ConnectionFailed, match="needs an address with TLS"):
        locate("localhost", {"ca_file": FOM})
    with pytest.raises(exceptions.ConnectionFailed, match=r"no file absent.pem"):
        locate("grpcs://localhost", {"key_file": "absent.pem"})


@pytest.mark.parametrize("transport", ["grpc", "fedpro"])
def test_mutual_tls_set_up_by_the_environment_alone(tmp_path, monkeypatch, transport):
    files = Certificates(tmp_path)
    with serving(tls_cert=files.cert, tls_key=files.key, client_ca=files.ca) as server:
        monkeypatch.setenv("RTI_ADDRESS", f"{transport}s://{getattr(server, transport)}")
        for name, path in zip(("CA", "CERT", "KEY"), (files.ca, *files.client("pilot")), strict=True):
            monkeypatch.setenv(f"RTI_{name}_FILE", str(path))
        with rti.join("Harbour", "pilot", fom=FOM, federate_type="boat") as fed:
            assert fed.members() == {"pilot": "boat"}


def test_bad_options_are_refused_before_connecting(join_here):
    with pytest.raises(TypeError, match="did you mean 'constrained'"):
        join_here("one", constraint=True)
    with pytest.raises(exceptions.InvalidLookahead):
        join_here("one", lookahead=-1)
    with pytest.raises(exceptions.InvalidLookahead, match="needs a lookahead"):
        join_here("one", regulating=True)
    with pytest.raises(exceptions.CouldNotOpenFOM, match=r"absent.xml"):
        join_here("one", fom="absent.xml")


def som(ship, signal):
    return omt.Source(
        "som.xml",
        f"""<objectModel xmlns="http://standards.ieee.org/IEEE1516-2025">
        <objects><objectClass><name>HLAobjectRoot</name><objectClass><name>{ship}</name>
          <sharing>PublishSubscribe</sharing>
          <attribute><name>Speed</name><sharing>PublishSubscribe</sharing></attribute>
          <attribute><name>Crew</name><sharing>Publish</sharing></attribute>
        </objectClass></objectClass></objects>
        <interactions><interactionClass><name>HLAinteractionRoot</name>
          <interactionClass><name>Signal</name><sharing>{signal}</sharing></interactionClass>
        </interactionClass></interactions></objectModel>""".encode(),
    )


def test_a_som_makes_the_declarations(join):
    one, two = join("one", som=som("Ship", "Publish")), join("two", som=som("Ship", "Subscribe"))
    ship = one.register("Ship")
    assert ship.owned == {"Speed", "Crew", "HLAprivilegeToDeleteObject"}
    ship.update({"Speed": 1, "Crew": 2})
    assert expect(two, rti.Reflect).values == {"Speed": 1}
    one.send("Signal")
    assert expect(two, rti.Interaction).name == "Signal"
    with pytest.raises(exceptions.InconsistentFOM, match="did you mean"):
        join("three", som=som("Shp", "Publish"))


TYPED = """\
import rti
from model import Ship, Signal

with rti.join("Harbour", "a", fom=FOM) as a, rti.join("Harbour", "b", fom=FOM) as b:
    for name in (Ship, Signal):
        a.publish(name)
        b.subscribe(name)
    a.register(Ship).update(Ship(Speed=2.0, Place={"Berth": 1, "East": 0.5}))
    a.send(Signal(Text="ahoy"))
    for event in b.poll():
        if isinstance(event, rti.Reflect):
            speed: float | None = Ship.of(event.values).Speed
            print(speed)
        elif isinstance(event, rti.Interaction) and event.is_a(Signal):
            print(Signal.of(event.values).Text)


async def mistakes(fed: rti.aio.Federate, blocking: rti.Federate) -> None:
    (await fed.register(Ship)).update(Ship(Speed="fast"))  # wrong
    blocking.advance("soon")  # wrong
    len(fed.advance(1))  # wrong
    blocking.ambassador.get_attribute_handle(b"", "Speed")  # wrong
    rti.join("Harbour", "c", fom=FOM, constraint=True)  # wrong
    rti.Reflekt  # wrong
"""


def test_generated_classes_are_accepted_and_checked(tmp_path):
    model = omt.load(FOM)
    (tmp_path / "model.py").write_text(
        generate(model, [model.object_class("Ship"), model.interaction_class("Signal")])
    )
    program = tmp_path / "typed.py"
    program.write_text(f"from __future__ import annotations\nFOM = {str(FOM)!r}\n{TYPED}")
    assert outputs(start("memory://", program)) == ["2.0\nahoy\n"]

    cache = os.environ.get("MYPY_CACHE_DIR", str(ROOT / ".mypy_cache"))
    command = [sys.executable, "-m", "mypy", "--follow-imports=silent", "--cache-dir", cache, program]
    report = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=False).stdout
    wrong = [
        number for number, line in enumerate(program.read_text().splitlines(), 1) if line.endswith("# wrong")
    ]
    assert sorted(set(map(int, re.findall(r"typed\.py:(\d+): error", report)))) == wrong, report


def test_the_reference_names_everything_public():
    manual = "".join(page.read_text(encoding="utf-8") for page in ROOT.glob("docs/sdk*.md"))
    public = {*rti.__all__, *rti.aio.__all__}
    for kind in (rti.Federate, rti.ObjectInstance, rti.Region, rti.Reflect, rti.Interaction):
        public.update(name for name in dir(kind) if not name.startswith("_"))
    assert [name for name in sorted(public) if not re.search(rf"[`.]{name}\b", manual)] == []
    assert all(hasattr(rti, name) for name in rti.__all__)
