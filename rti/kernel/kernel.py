"""The kernel's interface: every input that can change it, and every output.

It reads no clock and does no I/O. The same inputs in the same order give the same bytes.
"""

from __future__ import annotations

from collections.abc import Iterable

from rti.kernel import services  # noqa: F401  (fills SERVICES)
from rti.kernel.call_loop import CallLoop, finish
from rti.kernel.dispatch import check_not_frozen
from rti.kernel.federation.lifecycle import destroy_federation, find_federation
from rti.kernel.federation.resigning import force_resign, tell_resigned
from rti.kernel.limits import Limits
from rti.kernel.mom import management
from rti.kernel.save import restoring, saving, snapshot
from rti.kernel.state import Connection, Federation, Host, LoadSave, StoreSave
from rti.kernel.time import grants
from rti.wire import messages as pb


class Kernel(CallLoop):
    def __init__(self, limits: Limits | None = None) -> None:
        super().__init__(Host(limits=limits or Limits()))

    @classmethod
    def from_snapshot(cls, data: bytes, limits: Limits | None = None) -> Kernel:
        """Raises ValueError if the snapshot is damaged, or of a later format."""
        kernel = cls.__new__(cls)
        CallLoop.__init__(kernel, snapshot.load_host(data, limits or Limits()))
        return kernel

    def snapshot(self) -> bytes:
        return snapshot.dump_host(self._host)

    @property
    def connections(self) -> dict[int, Connection]:
        return self._host.connections

    @property
    def federations(self) -> dict[str, Federation]:
        return self._host.federations

    @property
    def time_limits(self) -> dict[str, float]:
        return self._host.time_limits

    @property
    def wants_ticks(self) -> bool:
        """Whether some periodic report needs `tick` to be called now and then."""
        return any(map(management.is_periodic, self.federations.values()))

    def tick(self, now: float) -> None:
        self._host.now = now
        for federation in self.federations.values():
            if management.is_periodic(federation):
                management.catch_up(federation)

    def open(self, address: str = "") -> Connection:
        host = self._host
        host.last_connection += 1
        connection = host.connections[host.last_connection] = Connection(
            host.last_connection, host, address=address
        )
        return connection

    def call(self, connection: Connection, requests: Iterable[pb.CallRequest], now: float) -> list[bytes]:
        """The same as `call_batch`, for requests that are not serialised yet."""
        return self.call_batch(connection, [request.SerializeToString() for request in requests], now)

    def take_effects(self) -> list[StoreSave | LoadSave]:
        """Takes the requests for storage; answer each with `save_stored` or `save_loaded`."""
        effects, self._host.effects = self._host.effects, []
        return effects

    def take_service_reports(self) -> list[tuple[str, str]]:
        """Takes the reports that are to go to file: each a federation's name, and a line of JSON."""
        reports, self._host.service_reports = self._host.service_reports, []
        return reports

    def close(self, connection: Connection, reason: str) -> None:
        """Forgets the connection. Its federate, if it has one, is lost."""
        self._resign(connection, reason)
        connection.connected = False
        connection.outbox = []
        self._host.connections.pop(connection.number, None)

    def evict(self, connection: Connection, reason: str) -> None:
        """Resigns the connection's federate, and tells it so."""
        if federate := connection.federate:
            self._resign(connection, reason)
            tell_resigned(connection, federate, reason)

    def save_stored(self, federation: str, error: str | None) -> None:
        if found := self.federations.get(federation):
            saving.stored(found, error)
            finish(found)

    def save_loaded(self, federation: str, data: bytes | None) -> str | None:
        """Gives the reason if the save is refused."""
        found = self.federations.get(federation)
        if found is None:
            return None
        refusal = restoring.loaded(found, data)
        finish(found)
        return refusal

    def request_save(self, federation: str, label: str) -> None:
        found = find_federation(self._host, federation)
        check_not_frozen(found)
        saving.request(found, label, None)
        finish(found)

    def request_restore(self, federation: str, label: str) -> None:
        found = find_federation(self._host, federation)
        check_not_frozen(found)
        restoring.request_by_operator(found, label)

    def destroy(self, federation: str) -> None:
        destroy_federation(self._host, federation)

    def pause(self, federation: str) -> None:
        """Withholds every grant."""
        find_federation(self._host, federation).pause = grants.NEVER

    def resume(self, federation: str) -> None:
        found = find_federation(self._host, federation)
        found.pause, found.unsettled = None, True
        finish(found)

    def step(self, federation: str) -> None:
        """Lets the federation reach the earliest time that a federate waits for, and pauses there."""
        found = find_federation(self._host, federation)
        found.pause, found.unsettled = grants.next_step(found), True
        finish(found)

    def limit(self, federation: str, time: str) -> None:
        """Withholds every grant beyond `time`, a number in decimal. An empty one lifts the limit."""
        if time:
            self._host.time_limits[federation] = int(time) if time.isdecimal() else float(time)
        else:
            self._host.time_limits.pop(federation, None)
        if found := self.federations.get(federation):
            found.unsettled = True
            finish(found)

    def _resign(self, connection: Connection, reason: str) -> None:
        if federate := connection.federate:
            if federate.federation.managing:
                management.report_lost(federate, reason)
            force_resign(federate)
            finish(federate.federation)
