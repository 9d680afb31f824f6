"""Runs federates on threads."""

import threading
from concurrent.futures import Future

import rti
from federates.files import fom_path
from rti.modeling.devs import FOM, Runner

TANK = fom_path("tank.xml")


def together(*stories):
    """Their results. The threads are daemons, so a failure that strands the others still ends the test."""
    futures = [Future() for _ in stories]
    done = threading.Semaphore(0)

    def tell(story, future):
        try:
            future.set_result(story())
        except BaseException as error:
            future.set_exception(error)
        done.release()

    for story, future in zip(stories, futures, strict=True):
        threading.Thread(target=tell, args=(story, future), daemon=True).start()
    for _ in stories:
        done.acquire()
        for future in futures:
            if future.done():
                future.result()
    return [future.result() for future in futures]


def run_parts(parts, address, drive, federation="Split"):
    """Calls `drive(federate, runner)` in each part's federate. Returns the merged trace."""
    trace = []

    def story(name, part):
        with rti.join(federation, name, fom=[FOM], lookahead=part.lookahead, address=address) as federate:
            runner = Runner(federate, part.model, part.bindings, peers=part.peers, trace=trace.append)
            federate.synchronize("ready", federates=len(parts))
            drive(federate, runner)

    together(*(lambda item=item: story(*item) for item in parts.items()))
    return sorted(trace, key=lambda transition: transition[:3])


def modelled(address, model, *bindings, lookahead=1, federates=2, **options):
    def story():
        with rti.join("Bound", model.name, fom=TANK, lookahead=lookahead, address=address) as federate:
            runner = Runner(federate, model, bindings)
            federate.synchronize("ready", federates=federates)
            runner.run(10, **options)

    return story
