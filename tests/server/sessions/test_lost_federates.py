import os
import random
import signal
import subprocess
import sys

import grpc
import pytest

import rti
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
    meanwhile,
    member,
    numbers_in,
    outcomes,
    post,
    session_named,
)
from tests.server.running import PATIENCE, Proxy, serving, wait_until

LODGER = """
import ctypes, sys, rti
fed = rti.join("Post", "lodger", fom=sys.argv[1], address=sys.argv[2], lookahead=1, debugging=sys.argv[3] == "1")
print("joined", flush=True)
if input() == "compute":
    ctypes.PyDLL(None).usleep(2_500_000)  # Holds the interpreter lock, as a long call into C may.
print("members", len(fed.members()), flush=True)
input()
"""
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs SIGSTOP and the C library")


class Lodger:
    """A federate in a process of its own."""

    def __init__(self, where, debugging=False):
        command = [sys.executable, "-c", LODGER, FOM, where, str(int(debugging))]
        self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)

    def __enter__(self):
        assert self.process.stdout.readline() == "joined\n"
        return self

    def __exit__(self, *_):
        self.process.kill()
        self.process.communicate()

    def tell(self, order):
        print(order, file=self.process.stdin, flush=True)
        return self.process.stdout.readline().strip()


@both_transports
def test_a_killed_federate_is_resigned_and_time_moves_on(transport):
    with serving(grace=0.1) as server, member(server.grpc, "ann", lookahead=1) as ann:
        with Lodger(address(server, transport)):
            ann.request_advance(10)
            ann.drain()
            assert ann.time < 10
        ann.wait_for_grant(PATIENCE)
        assert (ann.time, list(ann.members())) == (10, ["ann"])


def test_points_saves_and_ownership_move_on_without_a_lost_federate():
    with serving(grace=0.1, silence_timeout=0) as server, member(server.grpc, "ann") as ann:

        def lose(proxy):
            proxy.refusing = True
            proxy.cut()

        with Proxy(server.grpc) as proxy, member(proxy.address, "bob") as bob:
            bob.register("Box", "parcel")
            wait_until(lambda: ann.poll(0.01) is not None and "parcel" in ann.objects)
            reaching = meanwhile(ann.synchronize, "ready")
            server.until(lambda manager: manager.kernel.federations["Post"].points)
            lose(proxy)
            reaching.result(PATIENCE)
            wait_until(lambda: ann.poll(0.01) is not None and "parcel" not in ann.objects)

        with Proxy(server.grpc) as proxy, member(proxy.address, "cy"):
            saving = meanwhile(ann.save, "noon")
            server.until(lambda manager: manager.kernel.federations["Post"].save)
            lose(proxy)
            with pytest.raises(rti.RTIexception, match=r"(?i)resign"):
                saving.result(PATIENCE)
        ann.save("noon")


@both_transports
def test_a_federate_that_comes_back_too_late_learns_why(transport):
    with (
        serving(grace=0.1, journal=False) as server,
        Proxy(getattr(server, transport)) as proxy,
        member(address(server, transport, via=proxy), "ann") as ann,
    ):
        server.run(lambda manager: manager.end(session_named(manager, "ann"), "it was too late", tell=True))
        with pytest.raises(rti.exceptions.NotConnected, match="too late"):
            ann.poll(None)


def test_a_silent_network_is_found():
    with (
        serving(grace=0.1, silence_timeout=1) as server,
        member(server.grpc, "ann", lookahead=1) as ann,
        Proxy(server.grpc) as proxy,
        member(proxy.address, "bob", lookahead=1) as bob,
    ):
        proxy.refusing = True
        proxy.silence()
        ann.advance(10)
        assert list(ann.members()) == ["ann"]
        with pytest.raises(rti.exceptions.NotConnected, match=proxy.address):
            bob.poll(None)


def test_a_federate_leaves_a_silent_connection_for_a_new_one():
    with (
        serving(silence_timeout=2, grace=30) as server,
        member(server.grpc, "ann") as ann,
        Proxy(server.grpc) as proxy,
        member(proxy.address, "bob") as bob,
    ):
        proxy.silence()
        post(ann, [1])
        assert collect(bob, 1) == [1]


@posix_only
def test_a_federate_that_computes_is_not_taken_for_dead():
    with serving(grace=0.1, silence_timeout=1.6) as server, Lodger(server.grpc) as lodger:
        assert lodger.tell("compute") == "members 1"


@posix_only
def test_a_federate_in_a_debugger_is_waited_for_until_it_is_killed():
    with serving(grace=0.1, silence_timeout=1) as server, Lodger(server.grpc, debugging=True) as lodger:
        lodger.process.send_signal(signal.SIGSTOP)
        server.until(lambda manager: session_named(manager, "lodger").link is None)
        server.run(lambda manager: manager.pass_time(3600))
        lodger.process.send_signal(signal.SIGCONT)
        assert lodger.tell("go on") == "members 1"
        lodger.process.kill()
        server.until(lambda manager: not manager.sessions)


def test_a_standard_client_gets_the_longer_grace():
    from rti.server.security.access import Peer
    from rti.server.server import FRAMINGS

    def story(manager):
        sessions = [manager.open(FRAMINGS[name], Peer("test")) for name in ("grpc", "fedpro")]
        seen = []
        for seconds in (1.9, 0.2, 597, 2):
            manager.pass_time(seconds)
            seen.append([session.ended for session in sessions])
        return seen

    with serving() as server:
        assert server.run(story) == [[False, False], [True, False], [True, False], [True, True]]


@both_transports
def test_nothing_is_lost_or_repeated_wherever_the_connection_is_cut(transport):
    chance = random.Random(5)
    with (
        serving(grace=30) as server,
        Proxy(getattr(server, transport)) as proxy,
        member(address(server, transport, via=proxy), "ann", lookahead=1) as ann,
        member(address(server, transport, via=proxy), "bob", lookahead=1) as bob,
    ):
        proxy.cut_after(*chance.sample(range(150_000), 30))
        for step in range(1, 41):
            letters = list(range(5 * step, 5 * step + 5))
            post(ann, letters, size=200)
            post(bob, letters, size=200)
            ann.request_advance(step)
            assert numbers_in(bob.advance(step)) == numbers_in(ann.wait_for_grant()) == letters
        assert proxy.cuts == 30


def test_a_busy_federate_with_a_backlog_resumes_by_itself():
    with (
        serving(grace=30) as server,
        Proxy(server.grpc) as proxy,
        member(server.grpc, "ann") as ann,
        member(proxy.address, "bob") as bob,
    ):
        post(ann, range(200), size=100_000)
        ann.drain()
        first = server.run(lambda manager: session_named(manager, "bob").link)
        proxy.cut()
        server.until(lambda manager: session_named(manager, "bob").link not in (None, first))
        assert collect(bob, 199) == list(range(200))


def test_a_bare_client_resumes_as_the_schema_says():
    with serving(grace=30) as server:
        with Bare(server.grpc) as first:
            first.ask(call("connect"), create())
            first.send(CallBatch(calls=[join("bare")]))
            server.until(lambda manager: session_named(manager, "bare"))
            session = first.first.welcome.session
        with Bare(server.grpc, lockstep_session=session, lockstep_acknowledged=first.number) as second:
            assert second.first.acknowledged == 2
            assert second.responses()[0].HasField("joinFederationExecutionWithNameResponse")
            assert outcomes(second.ask(join("again"))) == ["FederateAlreadyExecutionMember"]


@pytest.mark.parametrize(
    ("shift", "acknowledged", "code", "words"),
    [
        (1, 0, grpc.StatusCode.NOT_FOUND, "does not know"),
        (0, "many", grpc.StatusCode.NOT_FOUND, "decimal"),
        (0, 999, grpc.StatusCode.DATA_LOSS, "seen more"),
        (0, 0, grpc.StatusCode.DATA_LOSS, "--replay-bytes"),
    ],
)
def test_a_resume_that_would_lose_something_is_refused(shift, acknowledged, code, words):
    with serving(grace=30, replay_bytes=1) as server, Bare(server.grpc) as first:
        for _ in range(4):
            first.ask(call("connect"))
        resume = Bare(
            server.grpc,
            lockstep_session=first.first.welcome.session + shift,
            lockstep_acknowledged=acknowledged,
        )
        with pytest.raises(grpc.RpcError) as refused, resume:
            pass
        assert (refused.value.code(), words in refused.value.details()) == (code, True)
