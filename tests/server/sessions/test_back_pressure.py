import pytest

import rti
from tests.server.post import (
    address,
    both_transports,
    collect,
    meanwhile,
    member,
    numbers_in,
    post,
    session_named,
)
from tests.server.running import PATIENCE, serving

QUEUE = 1_000_000
SIZE = 100_000
# More than the sockets and the SDK hold between them.
FLOOD = 600


def is_held(name):
    return lambda manager: session_named(manager, name).held_by


def flood(fed, count=FLOOD, **options):
    def send():
        post(fed, range(count), SIZE, **options)
        fed.drain()

    return meanwhile(send)


@both_transports
def test_a_slow_reader_slows_its_sender_loses_nothing_and_troubles_no_other_federation(transport):
    with (
        serving(queue_bytes=QUEUE) as server,
        member(address(server, transport), "fast") as fast,
        member(address(server, transport), "slow") as slow,
    ):
        sending = flood(fast)
        server.until(is_held("fast"))
        with member(server.grpc, "ann", "Other") as ann, member(server.grpc, "bob", "Other") as bob:
            post(ann, range(10))
            assert collect(bob, 9) == list(range(10))
        assert server.run(lambda manager: session_named(manager, "slow").send_buffer.unsent_bytes) < 4 * QUEUE
        assert not sending.done()
        assert collect(slow, FLOOD - 1) == list(range(FLOOD))
        sending.result(PATIENCE)


def test_best_effort_traffic_is_dropped_and_counted():
    with (
        serving(queue_bytes=QUEUE) as server,
        member(server.grpc, "fast") as fast,
        member(server.grpc, "slow") as slow,
    ):
        flood(fast, kind="Flyer").result(PATIENCE)
        post(fast, [FLOOD])
        fast.flush()
        received = collect(slow, FLOOD)
        dropped = server.run(lambda manager: session_named(manager, "slow").dropped)
        assert dropped > 0
        assert len(received) + dropped == FLOOD + 1
        assert received == sorted(set(received))


@both_transports
def test_two_federates_that_flood_each_other_do_not_deadlock(transport):
    def exchange(fed):
        post(fed, range(300), SIZE)
        return collect(fed, 299)

    with (
        serving(queue_bytes=QUEUE) as server,
        member(address(server, transport), "ann") as ann,
        member(address(server, transport), "bob") as bob,
    ):
        for outcome in [meanwhile(exchange, ann), meanwhile(exchange, bob)]:
            assert outcome.result(PATIENCE) == list(range(300))


def test_a_sender_that_runs_ahead_in_time_waits_for_its_receiver():
    def run_ahead(fed):
        for step in range(1, 101):
            post(fed, [step], SIZE)
            fed.advance(step)

    with (
        serving(queue_bytes=QUEUE) as server,
        member(server.grpc, "fast", lookahead=1, constrained=False) as fast,
        member(server.grpc, "slow", constrained=True) as slow,
    ):
        running = meanwhile(run_ahead, fast)
        server.until(is_held("fast"))
        assert (
            server.run(lambda manager: session_named(manager, "slow").connection.queued_bytes()) < 2 * QUEUE
        )
        assert [numbers_in(slow.advance(step)) for step in range(1, 101)] == [
            [step] for step in range(1, 101)
        ]
        running.result(PATIENCE)


@pytest.mark.parametrize("waits_for", ["time", "a point"])
def test_a_sender_is_let_go_when_its_receiver_waits_for_it(waits_for):
    def one_step(fed, letters):
        post(fed, letters, SIZE)
        if waits_for == "a point":
            fed.synchronize("sent", 2)
        return numbers_in(fed.advance(1))

    with (
        serving(queue_bytes=QUEUE) as server,
        member(server.grpc, "fast", lookahead=1) as fast,
        member(server.grpc, "slow", lookahead=1) as slow,
    ):
        sending = meanwhile(one_step, fast, range(100))
        server.until(is_held("fast"))
        assert meanwhile(one_step, slow, []).result(PATIENCE) == list(range(100))
        assert sending.result(PATIENCE) == []


def test_a_reader_that_stalls_is_resigned_and_told_why():
    with (
        serving(queue_bytes=QUEUE, stall_timeout=0.3) as server,
        member(server.grpc, "fast") as fast,
        member(server.grpc, "slow") as slow,
    ):
        post(fast, [-1])
        collect(slow, -1)
        flood(fast).result(PATIENCE)
        assert list(fast.members()) == ["fast"]
        with pytest.raises(rti.RTIexception, match="--stall-timeout"):
            collect(slow, FLOOD - 1)


def test_a_sender_that_floods_a_time_it_will_not_reach_is_resigned_and_told_why():
    with (
        serving(queue_bytes=QUEUE, queue_limit_bytes=8 * QUEUE) as server,
        member(server.grpc, "fast", lookahead=1) as fast,
        member(server.grpc, "slow", lookahead=1) as slow,
    ):
        slow.request_advance(5)
        slow.drain()
        with pytest.raises(rti.RTIexception):
            flood(fast, 200).result(PATIENCE)
        with pytest.raises(rti.RTIexception, match="--max-queue-bytes"):
            fast.poll(None)
        received = numbers_in(slow.wait_for_grant(PATIENCE))
        assert received == list(range(len(received)))
        assert len(received) * SIZE >= 7 * QUEUE
        assert list(slow.members()) == ["slow"]
