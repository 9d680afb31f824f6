"""A small federation for the SDK's tests to tell their stories in."""

from concurrent.futures import Future
from pathlib import Path
from threading import Thread

import rti

FOM = Path(__file__).with_name("harbour.xml")


def in_thread(work):
    outcome = Future()

    def run():
        try:
            outcome.set_result(work())
        except BaseException as error:
            outcome.set_exception(error)

    Thread(target=run, daemon=True).start()
    return outcome


def together(*works):
    return [outcome.result() for outcome in [in_thread(work) for work in works]]


def only(kind, events):
    return [event for event in events if isinstance(event, kind)]


def expect(fed, kind):
    """The next event of a kind. Those before it, and those that came with it, are passed over."""
    while not (found := only(kind, fed.poll(None))):
        pass
    return found[0]


def settle(*feds):
    """Everything that these federates have sent arrives. Returns the last one's events."""
    for fed in feds:
        fed.drain()
    # The answer comes behind every earlier callback.
    feds[-1].members()
    return feds[-1].poll()


def step(time, *feds):
    for fed in feds:
        fed.request_advance(time)
    return [fed.wait_for_grant() for fed in feds]


def ship_and_watcher(join, **options):
    """Two federates, and a ship as each of them knows it."""
    owner, watcher = join("owner", **options), join("watcher", **options)
    for fed in (owner, watcher):
        fed.publish("Ship")
        fed.subscribe("Ship")
    ship = owner.register("Ship", "ada")
    return owner, watcher, ship, expect(watcher, rti.Discover).object
