"""Every connection of an operator survives the cuts and restarts that a federate's does."""

import random
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack

import grpc
import pytest

import rti
from rti import exceptions, launch, recording
from rti.client.operator import Operator, calls
from rti.recording.file import Recording
from rti.wire.generated.operator_pb2 import Excerpt, FederationRequest, LimitRequest
from tests.server.operator.harbour import FOM, ask_for, open_harbour
from tests.server.running import Proxy, ServerProcess, serving, wait_until


@pytest.fixture
def harbour():
    with open_harbour(grace=60) as harbour:
        yield harbour


@pytest.fixture
def proxy(harbour):
    with Proxy(harbour.server.grpc) as proxy:
        yield proxy


class Restartable:
    """A server with a journal, which is either stopped cleanly or killed."""

    def __init__(self, stack, folder, killed):
        self._stack, self._settings = stack, {"state_dir": folder, "journal": True, "journal_bytes": 0}
        self._process = (
            stack.enter_context(ServerProcess("--state-dir", folder, "--journal")) if killed else None
        )
        self._running = stack.enter_context(ExitStack())
        self.grpc = (self._process or self._running.enter_context(serving(**self._settings))).grpc

    def restart(self):
        if self._process:
            self._process.kill()
            self._process.restart()
        else:
            self._running.close()
            self._running.enter_context(serving(grpc=self.grpc, **self._settings))


@pytest.fixture(params=["stopped", pytest.param("killed", marks=pytest.mark.slow)])
def server(request, tmp_path):
    with ExitStack() as stack:
        yield Restartable(stack, tmp_path / "state", request.param == "killed")


def time_of(operator):
    return operator.details("Harbour", "ferry")["status"]["time"]


def test_a_limit_stands_while_its_holder_is_cut_off(harbour, proxy):
    ferry = harbour.join("ferry")
    with Operator(proxy.address) as remote:
        limit = remote.limit("Harbour")
        proxy.refusing = True
        proxy.cut()
        wait_until(lambda: limit._failing_since)
        ask_for(1, ferry)
        assert harbour.times() == {"ferry": 0}
        limit.raise_to(1)
        proxy.refusing = False
        ferry.wait_for_grant()
        ask_for(2, ferry)
        proxy.cut()
        limit.lift()
        assert (harbour.times(), limit.lapsed) == ({"ferry": 2}, False)


def test_a_connection_that_goes_silent_is_replaced(harbour, proxy, monkeypatch):
    monkeypatch.setattr(calls, "_SILENCE_SECONDS", 1.0)
    ferry = harbour.join("ferry")
    with Operator(proxy.address, connect_timeout=60) as remote:
        limit = remote.limit("Harbour")
        proxy.silence()
        limit.raise_to(1)
        ferry.advance(1)
        assert not limit.lapsed


def test_two_limits_and_the_clock_outlast_a_restart(server):
    with (
        Operator(server.grpc) as operator,
        Proxy(server.grpc) as proxy,
        Operator(proxy.address) as remote,
        rti.join("Harbour", "ferry", fom=FOM, lookahead=1, address=server.grpc) as ferry,
    ):
        early, late = operator.limit("Harbour"), remote.limit("Harbour")
        pace = operator.master_clock("Harbour", speed=3, origin=7).pace
        ask_for(1, ferry)
        proxy.refusing = True
        server.restart()
        early.lift()
        assert time_of(operator) == 0
        follower = operator.master_clock("Harbour", follow_only=True)
        assert wait_until(lambda: follower.pace.started and follower.pace) == pace
        proxy.refusing = False
        late.lift()
        ferry.wait_for_grant()
        assert (early.lapsed, late.lapsed) == (False, False)


def test_a_step_whose_answer_is_cut_off_is_taken_once(harbour, proxy):
    ferry, tug = harbour.join("ferry", lookahead=9), harbour.join("tug", lookahead=9)
    harbour.operator.pause("Harbour")
    ask_for(1, ferry)
    ask_for(2, tug)

    def cut_during_the_step(manager):
        step = manager.kernel.step
        manager.kernel.step = lambda name: (proxy.cut(), step(name))

    harbour.server.run(cut_during_the_step)
    with Operator(proxy.address) as remote:
        remote.step("Harbour")
    assert (harbour.times(), proxy.cuts) == ({"ferry": 1, "tug": 0}, 1)


def sail(ferry, steps, between=lambda step: None):
    ferry.publish("Ferry")
    ship = ferry.register("Ferry", "ada")
    for step in range(1, steps + 1):
        ship.update({"Callsign": str(step)})
        ferry.advance(step)
        between(step)


def callsigns(file):
    updates = [
        call.updateAttributeValuesWithTimeRequest.attributeValues.attributeHandleValue[0].value
        for entry in Recording(file).entries()
        for call in entry.calls
        if call.HasField("updateAttributeValuesWithTimeRequest")
    ]
    codec = rti.omt.load(FOM).codec(rti.omt.load(FOM).object_class("Ferry").attributes["Callsign"].data_type)
    return [int(codec.decode(value)) for value in updates]


def test_a_recording_and_a_tail_miss_nothing_however_they_are_cut(harbour, proxy, tmp_path):
    file, draw = tmp_path / "run.mcap", random.Random(1)
    with Operator(proxy.address) as remote, recording.Recorder("Harbour", file, proxy.address):
        tail = remote.tail("Harbour", only="messages")
        proxy.cut_after(*(draw.randrange(40_000) for _ in range(12)))
        with harbour.join("ferry") as ferry:
            sail(ferry, 200, lambda step: step % 70 or proxy.cut())
        rows = (int(row["values"]["Callsign"]) for report in tail for row in report["rows"])
        assert [next(rows) for _ in range(200)] == list(range(1, 201))
    assert callsigns(file) == list(range(1, 201))
    assert proxy.cuts > 8


def test_a_recording_and_its_replay_miss_nothing_in_a_restart(server, tmp_path):
    first, second = tmp_path / "first.mcap", tmp_path / "second.mcap"
    with Proxy(server.grpc) as proxy, recording.Recorder("Harbour", first, proxy.address):

        def between(step):
            # The RTI must keep what the recorder has not got when it stops, and copy what comes before its return.
            proxy.refusing = 10 <= step < 30
            if step == 10:
                proxy.cut()
            if step == 20:
                server.restart()

        with rti.join("Harbour", "ferry", fom=FOM, lookahead=1, address=server.grpc) as ferry:
            sail(ferry, 40, between)
    assert callsigns(first) == list(range(1, 41))

    with (
        Operator(server.grpc) as operator,
        recording.Recorder("Harbour", second, server.grpc),
        ThreadPoolExecutor() as pool,
    ):
        (limit := operator.limit("Harbour")).raise_to(20)
        replaying = pool.submit(recording.replay, first, address=server.grpc)
        wait_until(lambda: [it for it in operator.status()["federations"] if it["time"] == 20])
        server.restart()
        limit.lift()
        assert replaying.result().flaw is None
    assert callsigns(second) == list(range(1, 41))


def test_a_recorder_that_stays_away_is_forgotten_and_says_so(tmp_path):
    with serving(grace=0.01) as server, Proxy(server.grpc) as proxy:
        recorder = recording.Recorder("Harbour", tmp_path / "run.mcap", proxy.address, connect_timeout=60)
        proxy.refusing = True
        proxy.cut()
        server.until(lambda manager: not manager.operator_streams.by_key and len(manager.observers) == 1)
        proxy.refusing = False
        with pytest.raises(recording.RecordingError, match="cut for longer than the RTI's --grace"):
            recorder.close()


def test_the_streams_of_the_first_release_still_work(harbour):
    def stream(name, request, reply_type=lambda data: data):
        def requests():
            yield request.SerializeToString()
            closing.wait()

        return channel.stream_stream(f"/lockstep.v1.Operator/{name}", None, reply_type)(requests())

    closing = threading.Event()
    with grpc.insecure_channel(harbour.server.grpc, [("grpc.enable_http_proxy", 0)]) as channel:
        limit = stream("Limit", LimitRequest(federation="Harbour", time=-1))
        excerpts = stream("Record", FederationRequest(federation="Harbour"), Excerpt.FromString)
        next(limit), next(excerpts)
        ask_for(1, ferry := harbour.join("ferry"))
        assert harbour.times() == {"ferry": 0}
        limit.cancel()
        ferry.wait_for_grant()
        closing.set()
        assert sum(len(excerpt.entries) for excerpt in excerpts) > 3


def held_run(address, folder, disturb, harbour):
    """Runs a process that stands for a federate of ours, which asks for time 1 before the other has joined."""
    waiting = launch.Federate(
        command=["sh", "-c", "until [ -e go ]; do sleep 0.05; done"], joins=2, timed=True
    )
    with ThreadPoolExecutor() as pool:
        federation = launch.Federation(name="Harbour", folder=folder, federates={"both": waiting})
        run = pool.submit(launch.run, federation, address=address)
        try:
            harbour.server.until(lambda manager: manager.kernel.time_limits)
            ask_for(1, ferry := harbour.join("ferry"))
            disturb()
            times = harbour.times()
            ask_for(1, harbour.join("tug"))
            ferry.wait_for_grant()
        finally:
            (folder / "go").touch()
        run.result()
    return times


def test_a_run_holds_time_through_a_cut(harbour, proxy, tmp_path):
    def disturb():
        for _ in range(3):
            carried = proxy.carried
            proxy.cut()
            wait_until(lambda: proxy.carried > carried + 3000)  # noqa: B023

    assert held_run(proxy.address, tmp_path, disturb, harbour) == {"ferry": 0}


def test_a_run_whose_hold_has_lapsed_fails(tmp_path):
    with open_harbour(grace=0.01) as harbour, Proxy(harbour.server.grpc) as proxy:

        def disturb():
            proxy.refusing = True
            proxy.cut()
            harbour.server.until(lambda manager: not manager.kernel.time_limits)
            proxy.refusing = False

        with pytest.raises(launch.LaunchError, match="time was not held"):
            held_run(proxy.address, tmp_path, disturb, harbour)


def test_an_rti_that_has_never_answered_is_not_waited_for(proxy):
    proxy.refusing = True
    with pytest.raises(exceptions.ConnectionFailed), Operator(proxy.address, connect_timeout=600) as operator:
        operator.status()
