"""Ctrl-C at any instant loses no call and no reply, and the federate can go on or resign."""

import contextlib
import itertools
import linecache
import signal
import sys
from pathlib import Path

import pytest

import rti
from rti.client import interrupts
from tests.client.harbour import FOM, in_thread, only, settle, ship_and_watcher

PACKAGE = Path(rti.__file__).parent
# Other code is pure, or runs with Ctrl-C held back; these files of it show that it is.
WATCHED = (str(PACKAGE / "client"), str(PACKAGE / "kernel" / "kernel.py"), sys.modules["threading"].__file__)


class Interrupter:
    """Sends this process a real SIGINT at each line of the SDK, once, and at one line per action."""

    def __init__(self):
        self.hit = set()

    def run(self, action, *arguments):
        """Returns whether the action was interrupted, and its result."""
        previous = sys.gettrace()
        try:
            sys.settrace(self._trace)
            return False, action(*arguments)
        except KeyboardInterrupt:
            return True, None
        finally:
            sys.settrace(previous)

    def finish(self, action, *arguments):
        """Repeats the action if it is interrupted, as a program that goes on would."""
        interrupted, result = self.run(action, *arguments)
        return action(*arguments) if interrupted else result

    def _trace(self, frame, event, _):
        name = frame.f_code.co_filename
        if not name.startswith(WATCHED):
            return None
        # Python never runs a signal handler on these lines: between a block and the release of its lock.
        safe = event == "line" and linecache.getline(name, frame.f_lineno).lstrip().startswith(
            ("with ", "try:")
        )
        place = name, frame.f_lineno, event
        if event in ("line", "call") and not safe and place not in self.hit:
            self.hit.add(place)
            sys.settrace(None)
            signal.raise_signal(signal.SIGINT)
        return self._trace


@pytest.fixture
def interrupter():
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield Interrupter()
    signal.signal(signal.SIGINT, previous)


@pytest.fixture(params=["memory", "grpc", pytest.param("fedpro", marks=pytest.mark.slow), "lockstep"])
def address(request):
    if request.param == "memory":
        return request.getfixturevalue("memory")
    running = request.getfixturevalue("server")
    return running.grpc if request.param == "grpc" else f"{request.param}://{running.fedpro}"


def summary(events):
    about = [getattr(event, "object", None) for event in events]
    return [
        (type(event).__name__, instance and instance.name, dict(getattr(event, "values", {})))
        for event, instance in zip(events, about, strict=True)
    ]


def keep_step(peer):
    """Sends a known mix in every step, until the other federate has gone. Returns what that one sent."""
    ship, heard = peer.register("Ship", "steady"), []
    for time in itertools.count(1):
        ship.update({"Speed": time})
        peer.send("Signal", {"Text": str(time)})
        peer.register("Ship", f"brief {time}").delete()
        events = peer.advance(time)
        heard += [event.values["Crew"] for event in only(rti.Reflect, events)]
        heard += [int(event.values["Text"]) for event in only(rti.Interaction, events)]
        if only(rti.Remove, events):
            break
    return heard


def test_a_federate_goes_on_after_ctrl_c_at_every_line(join, interrupter):
    fed, peer = join("fed", lookahead=1.0), join("peer", lookahead=1.0)
    for each, name in itertools.product((fed, peer), ("Ship", "Signal")):
        each.publish(name)
        each.subscribe(name)
    ship, outcome = fed.register("Ship", "ada"), in_thread(lambda: keep_step(peer))
    numbers, sent, perhaps_sent, events, quiet_steps = itertools.count(), [], set(), [], 0
    sends = (
        lambda number: ship.update({"Crew": number}),
        lambda number: fed.send("Signal", {"Text": str(number)}),
    )
    while quiet_steps < 5:
        before, time = len(interrupter.hit), fed.time + 1
        for send in sends:
            interrupted, _ = interrupter.run(send, number := next(numbers))
            (perhaps_sent.add if interrupted else sent.append)(number)
        events += interrupter.finish(fed.next_event if time % 2 else fed.advance, time)
        assert fed.time == time
        quiet_steps = quiet_steps + 1 if len(interrupter.hit) == before else 0
    steps = range(1, int(fed.time) + 1)
    ship.delete()
    fed.advance(fed.time + 1)
    heard = outcome.result()

    assert len(interrupter.hit) > 200
    assert heard == sorted(set(heard)) and [each for each in heard if each not in perhaps_sent] == sent
    assert summary([event for event in events if event.time is not None]) == [
        message
        for time in steps
        for message in [
            ("Reflect", "steady", {"Speed": time}),
            ("Interaction", None, {"Text": str(time)}),
            ("Remove", f"brief {time}", {}),
        ]
    ]
    discovered = [event.object.name for event in only(rti.Discover, events)]
    assert discovered[: len(steps) + 1] == ["steady", *(f"brief {time}" for time in steps)]
    fed.resign()


def test_ctrl_c_leaves_a_queued_change_made_or_not_made(join_here, interrupter):
    owner, watcher, _, _ = ship_and_watcher(join_here)
    before = None
    while len(interrupter.hit) != before:
        before = len(interrupter.hit)
        interrupter.run(owner.register, "Ship")
        owner.drain()
        ship = owner.register("Ship")
        interrupter.run(ship.divest, "Crew")
        owner.drain()
        crew = owner.ambassador.get_attribute_handle(
            owner.ambassador.get_known_object_class_handle(ship.handle), "Crew"
        )
        assert owner.ambassador.is_attribute_owned_by_federate(ship.handle, crew) == ("Crew" in ship.owned)
        interrupter.run(ship.delete)
        settle(owner, watcher)
        assert sorted(owner.objects) == sorted(watcher.objects)
    assert before > 100


@pytest.mark.slow
def test_ctrl_c_spoils_no_save_and_no_restore(join_here, interrupter):
    fed = join_here("fed")
    fed.publish("Ship")
    ship, before = fed.register("Ship"), None
    fed.keep_state(save=lambda: b"mine", restore=lambda data: None)
    while len(interrupter.hit) != before:
        before = len(interrupter.hit)
        fed.request_save(f"noon {before}")
        ship.update({"Crew": 1})
        assert list(map(type, interrupter.finish(fed.poll, None))) == [rti.Saved]
        fed.ambassador.request_federation_restore(f"noon {before}")
        assert list(map(type, interrupter.finish(fed.wait_for_restore))) == [rti.Restored]
        assert list(fed.objects.values()) == [ship] and not ship.deleted
    assert before > 100


def test_a_with_block_that_swallows_ctrl_c_still_resigns(address, interrupter):
    with rti.join("Harbour", "witness", fom=FOM, address=address) as witness:
        for _ in range(4):
            with rti.join("Harbour", "fed", fom=FOM, lookahead=1.0, address=address) as fed:
                # Each round gets further into a step before it is stopped for good.
                for _ in range(25):
                    interrupter.finish(fed.advance, fed.time + 1)
                interrupter.run(fed.advance, fed.time + 1)
            assert list(witness.members()) == ["witness"]


def test_no_wait_is_unbounded_since_windows_would_not_wake_it(join, monkeypatch):
    fed, timeouts = join("fed"), []

    def wait(timeout):
        timeouts.append(timeout)
        raise KeyboardInterrupt

    with monkeypatch.context() as patch, contextlib.suppress(KeyboardInterrupt):
        patch.setattr(fed._driver._transport, "wait", wait)
        fed.poll(None)
    assert timeouts == [interrupts.LONGEST_WAIT]
