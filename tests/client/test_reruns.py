"""Edit, run, interrupt, run again."""

import asyncio
import os
import socket
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace

import pytest

import rti
from rti import exceptions, standard
from rti.client.connection import addresses
from tests.client.harbour import FOM, expect
from tests.server.running import serving

SCHEMES = ["grpc", "fedpro", "lockstep"]


def place(server, scheme):
    return f"{scheme}://{server.grpc if scheme == 'grpc' else server.fedpro}"


@pytest.mark.parametrize("scheme", SCHEMES)
def test_a_killed_federates_next_run_gets_its_name_a_fresh_start_and_its_edited_fom(scheme, tmp_path):
    fom = tmp_path / "harbour.xml"
    fom.write_text(FOM.read_text())
    program = (
        "import os, sys, rti\n"
        "fed = rti.join('Harbour', 'pilot', fom=sys.argv[1], lookahead=1, address=sys.argv[2])\n"
        "fed.publish('Ship'); fed.register('Ship', 'ada'); fed.advance(5); os._exit(0)"
    )
    with serving(grace=0.5) as server:
        subprocess.run([sys.executable, "-c", program, fom, place(server, scheme)], check=True)
        server.until(lambda manager: all(session.link is None for session in manager.sessions.values()))
        fom.write_text(FOM.read_text().replace("HLAinteger16BE", "HLAfloat32BE"))

        with rti.join("Harbour", "pilot", fom=fom, integer_time=True, address=place(server, scheme)) as fed:
            fed.publish("Ship")
            fed.register("Ship", "ada").update({"Crew": 0.5})
            fed.drain()
            assert fed.time == 0


def test_a_long_grace_time_is_not_waited_out():
    program = f"import os, sys, rti; fed = rti.join('H', 'pilot', fom={str(FOM)!r}, address=sys.argv[1]); os._exit(0)"
    with serving(grace=100) as server:
        subprocess.run([sys.executable, "-c", program, server.grpc], check=True)
        server.until(lambda manager: all(session.link is None for session in manager.sessions.values()))
        with pytest.raises(exceptions.FederateNameAlreadyInUse, match="rti resign H pilot"):
            rti.join("H", "pilot", fom=FOM, address=server.grpc)


def test_a_federation_that_a_manager_created_outlives_a_lost_federate(server):
    with standard.connect(server.grpc) as manager:
        manager.create_federation_execution("Harbour", FOM)
        with standard.connect(server.grpc) as lost:
            lost.join_federation_execution("boat", "Harbour")
        server.until(lambda sessions: not sessions.kernel.federations["Harbour"].federates)
        with pytest.raises(exceptions.FederationExecutionAlreadyExists):
            manager.create_federation_execution("Harbour", FOM)


CELL = """
pilot = rti.join("Harbour", "pilot", fom=FOM, lookahead=1, address=address)
tower = rti.join("Harbour", "tower", fom=FOM, lookahead=1, address=address)
began = pilot.time, tower.time
pilot.publish("Ship")
pilot.register("Ship", "ada")
pilot.request_advance(7)
tower.advance(7)
"""


def test_a_cell_that_is_run_again_starts_afresh(address, caplog):
    notebook = {"rti": rti, "FOM": FOM, "address": address}
    exec(CELL, notebook)
    earlier = notebook["tower"]
    exec(CELL + "# edited", notebook)

    assert notebook["began"] == (0, 0)
    assert len(caplog.messages) == 2
    with pytest.raises(exceptions.FederateNotExecutionMember, match="a later run has replaced 'tower'"):
        earlier.advance(8)
    notebook["pilot"].resign(), notebook["tower"].resign()


@pytest.mark.parametrize("scheme", SCHEMES)
def test_an_asyncio_federate_that_was_dropped_gives_way(server, scheme):
    async def run():
        fed = await rti.aio.join("Harbour", "pilot", fom=FOM, lookahead=1, address=place(server, scheme))
        began = fed.time
        await fed.publish("Ship")
        await fed.register("Ship", "ada")
        await fed.advance(3)
        return began

    assert [asyncio.run(run()) for _ in range(2)] == [0, 0]


def test_a_federate_that_is_still_in_use_keeps_its_name(memory):
    kept = rti.join("Harbour", "pilot", fom=FOM, address=memory)
    with pytest.raises(exceptions.FederateNameAlreadyInUse):
        rti.join("Harbour", "pilot", fom=FOM, address=memory)
    kept.resign()
    nested = "with rti.join('H', 'p', fom=FOM, address=memory): rti.join('H', 'p', fom=FOM, address=memory)"
    with pytest.raises(exceptions.FederateNameAlreadyInUse):
        exec(nested, {"rti": rti, "FOM": FOM, "memory": memory})


@pytest.mark.parametrize("scheme", SCHEMES)
def test_a_federate_waits_for_a_server_that_starts_later(scheme, monkeypatch):
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = f"127.0.0.1:{probe.getsockname()[1]}"
    refused = threading.Event()
    monkeypatch.setattr(
        addresses,
        "time",
        SimpleNamespace(monotonic=time.monotonic, sleep=lambda pause: (refused.set(), time.sleep(pause))),
    )
    with ThreadPoolExecutor() as pool:
        joining = pool.submit(
            rti.join, "Harbour", "early", fom=FOM, address=f"{scheme}://{port}", connect_timeout=100
        )
        assert refused.wait(100)
        with serving(**{"grpc" if scheme == "grpc" else "fedpro": port}), joining.result() as fed:
            assert list(fed.members()) == ["early"]


FORKING = """
import os, sys, rti
with rti.join("Harbour", "parent", fom=sys.argv[1], lookahead=1, address=sys.argv[2]) as fed:
    fed.publish("Ship")
    ship = fed.register("Ship")
    ship.update({"Speed": 1})
    if os.fork() == 0:
        for use in (lambda: fed.advance(5), lambda: ship.update({"Speed": 2}), fed.poll, fed.members):
            try:
                use()
            except rti.exceptions.NotConnected as error:
                print("forked" in str(error), end=" ", flush=True)
        fed.resign()
        os._exit(0)
    os.wait()
    fed.advance(1)
    print(fed.time)
"""


@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")
@pytest.mark.parametrize("scheme", [*SCHEMES, "memory"])
def test_a_forked_child_gets_an_error_and_leaves_its_parent_alone(server, scheme):
    address = "memory://" if scheme == "memory" else place(server, scheme)
    environment = {name: value for name, value in os.environ.items() if name != "GRPC_VERBOSITY"}
    command = [sys.executable, "-W", "ignore", "-c", FORKING, FOM, address]
    done = subprocess.run(command, capture_output=True, text=True, env=environment)
    assert (done.stdout, done.stderr) == ("True True True True 1.0\n", "")


def test_a_federate_that_brings_no_fom_learns_the_federations(join):
    pilot, guest = join("pilot"), join("guest", fom=[], constrained=True)
    assert (guest.poll(), dict(guest.objects)) == ([], {})
    guest.disable_constrained()
    guest.subscribe("Ship", regions=guest.create_region({"X": (0, 10)}))
    pilot.publish("Ship")
    pilot.register("Ship").update({"Place": {"Berth": 3, "East": 1.5}})

    assert expect(guest, rti.Reflect).values["Place"] == {"Berth": 3, "East": 1.5}
