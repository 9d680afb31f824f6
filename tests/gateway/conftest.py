"""Gateways that a test turns by hand, on an RTI in this process, with a clock that the test sets."""

import itertools
from contextlib import ExitStack, closing
from types import SimpleNamespace

import pytest

import rti
from rti.gateway.dis import FOM, gateway, network
from rti.gateway.dis.settings import Settings
from tests.gateway.packets import Simulator

_numbers = itertools.count()


class Range:
    """A federation, its gateways, and a simulator beyond each."""

    def __init__(self, stack, fom):
        self._stack, self.fom, self.address = stack, fom, f"memory://range-{next(_numbers)}"
        self.now, self.gateways, self.log = 1000.0, [], []

    def join(self, name, **options):
        return self._stack.enter_context(
            rti.join("Range", name, fom=self.fom, address=self.address, **options)
        )

    def gateway(self, name="dis", **settings):
        simulator = self._stack.enter_context(Simulator())
        settings = Settings(**{"listen": "127.0.0.1:0", "send": simulator.address} | settings)
        sockets = self._stack.enter_context(closing(network.Network(settings)))
        self.gateways.append(made := gateway.Gateway(self.join(name), sockets, settings, self.log.append))

        def hear(*datagrams):
            simulator.tell(sockets.address, *datagrams)
            self.wait(0)

        return SimpleNamespace(hear=hear, said=simulator.arrived, counts=made.counts, address=sockets.address)

    def observer(self):
        federate = self.join("observer")
        for name in federate.model.object_classes:
            if ".BaseEntity." in name:
                federate.subscribe(name)
        for name in (
            "WeaponFire",
            "MunitionDetonation",
            "Collision",
            "RemoveEntity",
            "StartResume",
            "StopFreeze",
        ):
            federate.subscribe(name)
        return federate

    def wait(self, seconds):
        """Moves the clock on, and turns often enough for a request and its answer to pass."""
        self.now += seconds
        for each in self.gateways * 4:
            each.turn()


@pytest.fixture
def fom():
    return [FOM]


@pytest.fixture
def range_(fom, monkeypatch):
    with ExitStack() as stack:
        made = Range(stack, fom)
        for module in (gateway, network):
            monkeypatch.setattr(module, "time", SimpleNamespace(monotonic=lambda: made.now))
        monkeypatch.setattr(gateway, "_TURN_SECONDS", 0)
        yield made
