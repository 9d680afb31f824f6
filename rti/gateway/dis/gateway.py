"""The gateway's loop. One thread takes turns at the network, the federation and the timers."""

import time
from collections.abc import Callable, Iterator
from contextlib import suppress

import rti
from rti.gateway.dis import pdus
from rti.gateway.dis.counts import Counts
from rti.gateway.dis.declarations import Declarations
from rti.gateway.dis.directory import Directory, RecentPdus
from rti.gateway.dis.inbound import Inbound
from rti.gateway.dis.network import Datagram, Network
from rti.gateway.dis.outbound import Outbound
from rti.gateway.dis.pdus import Layout, MalformedError, Pdu
from rti.gateway.dis.races import RACES, settle
from rti.gateway.dis.settings import Settings

_TURN_SECONDS = 0.005
_BYTES_AT_A_TURN = 100_000
_STATES = (pdus.ENTITY_STATE.number, pdus.ENTITY_STATE_UPDATE.number)


class Gateway:
    """Publishes and subscribes when it is made. It is neither regulating nor constrained, as DIS is not."""

    def __init__(
        self, federate: rti.Federate, network: Network, settings: Settings, log: Callable[[str], None]
    ) -> None:
        self._federate, self._network, self._settings = federate, network, settings
        self.counts = Counts(log)
        declarations = Declarations(federate.model)
        both = federate, settings, declarations, Directory(), self.counts
        self._inbound, self._outbound = Inbound(*both), Outbound(*both, self._transmit)
        self._sent, self._heard = RecentPdus(), RecentPdus()
        declarations.declare(federate, subscribe=settings.send is not None)

    def run(self, should_stop: Callable[[], bool]) -> None:
        try:
            while not should_stop():
                self.turn()
            settle(self._federate)
        finally:
            self._outbound.withdraw_all(time.monotonic())
            self._count_overflow()

    def turn(self) -> None:
        """Does what is due, waiting a few milliseconds at most for something to do."""
        # A restore overtakes whichever call is waiting, and its Restored event then sets all straight.
        with suppress(rti.exceptions.RestoreInProgress):
            self._take_datagrams()
            events = []
            with suppress(*RACES):
                events = self._federate.poll(0 if self._network.is_behind else _TURN_SECONDS)
            now = time.monotonic()
            for event in events:
                with suppress(*RACES):
                    self._take_event(event, now)
            self._outbound.send_due(now)

    def _take_datagrams(self) -> None:
        now = time.monotonic()
        if datagrams := self._network.receive(_BYTES_AT_A_TURN):
            self._inbound.take([(pdu, it.arrived) for it in datagrams for pdu in self._read(it)])
            # While there is a backlog, an entity's next PDU may be in it.
            now = datagrams[-1].arrived
            self._count_overflow()
        self._inbound.expire(now)
        self._sent.age(now)
        self._heard.age(now)

    def _read(self, datagram: Datagram) -> Iterator[Pdu]:
        try:
            for data in pdus.unbundle(datagram.data):
                if self._is_wanted(data, datagram):
                    layout = pdus.LAYOUTS[data[2]]
                    try:
                        yield layout.decode(data)
                        self.counts.received[layout.name] += 1
                    except MalformedError as error:
                        self._count_malformed(datagram, error)
        except MalformedError as error:
            self._count_malformed(datagram, error)

    def _is_wanted(self, data: bytes, datagram: Datagram) -> bool:
        version, exercise, number = data[:3]
        is_own = datagram.source == self._network.source
        if number not in _STATES and number in pdus.LAYOUTS and not is_own:
            self._heard.add(data)
        if is_own or data in self._sent:
            self.counts.drop("echo")
        elif version not in pdus.VERSIONS:
            self.counts.drop("other_version", f"{datagram.source[0]} sends DIS {version}, not 6 or 7")
        elif self._settings.exercise not in (None, exercise):
            self.counts.drop("other_exercise")
        elif number not in self._inbound.carried:
            self.counts.ignore(pdus.name_of(number))
        else:
            return True
        return False

    def _count_malformed(self, datagram: Datagram, error: MalformedError) -> None:
        self.counts.drop("malformed", f"a bad packet from {datagram.source[0]}: {error}")

    def _count_overflow(self) -> None:
        if lost := self._network.overflowed() - self.counts.dropped["overflow"]:
            self.counts.drop("overflow", "packets come faster than they can be passed on", lost)

    def _take_event(self, event: rti.Event, now: float) -> None:
        if isinstance(event, rti.ProvideUpdate):
            self._inbound.provide(event.object, event.attributes, now)
        elif isinstance(event, rti.ReleaseRequested):
            # The entity's simulator would go on as before.
            event.object.deny_release(event.attributes)
        elif isinstance(event, rti.Announced):
            self._federate.achieve(event.label)
        elif isinstance(event, rti.Restored):
            self._inbound.start_afresh()
            self._outbound.start_afresh(now)
        else:
            self._outbound.take(event, now)

    def _transmit(self, layout: Layout, pdu: Pdu) -> None:
        data = layout.encode(pdu)
        if data in self._heard:
            # Another gateway on this network has passed on what this one heard too.
            self.counts.drop("echo")
            return
        try:
            self._network.send(data)
        except OSError as error:
            self.counts.drop("send_failed", f"cannot send to {self._settings.send}: {error.strerror}")
        else:
            self._sent.add(data)
            self.counts.sent[layout.name] += 1
