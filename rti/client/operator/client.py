"""The operator's client: each method is one request to the operator service."""

from typing import Any, Self, Unpack

from rti.client.connection.addresses import ConnectionOptions, locate
from rti.client.operator.calls import OperatorCalls
from rti.client.operator.master_clock import MasterClock, TimeLimit
from rti.wire.exceptions import ConnectionFailed
from rti.wire.operator import as_plain

Report = dict[str, Any]


class Operator:
    """The options are those of `rti.join`, and the address is that of the gRPC transport.

    Reports are plain data, as `--json` prints them. Each action gives the federation's status after it.
    """

    def __init__(self, address: str | None = None, **options: Unpack[ConnectionOptions]) -> None:
        transport, endpoint = locate(address, options)
        if transport != "grpc":
            raise ConnectionFailed(
                f"the operator service is not at {endpoint.text}; give the gRPC address of `rti serve`"
            )
        self._calls = OperatorCalls(endpoint)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        """Also ends its clocks and lifts its limits."""
        self._calls.close()

    def status(self, federation: str | None = None) -> Report:
        return self._report("Status", federation=federation)

    def why(self, federation: str) -> Report:
        return self._report("Why", federation=federation)

    def pause(self, federation: str) -> Report:
        return self._report("Pause", federation=federation)

    def resume(self, federation: str) -> Report:
        return self._report("Resume", federation=federation)

    def step(self, federation: str) -> Report:
        """Pauses, and lets the federation reach the next time that a federate waits for."""
        return self._report("Step", federation=federation)

    def set_speed(self, federation: str, speed: float) -> Report:
        return self._report("SetSpeed", federation=federation, speed=speed)

    def save(self, federation: str, label: str, *, timeout: float = 30.0) -> Report:
        """Returns once the federation is saved. After `timeout` seconds it raises, saying who holds it up."""
        reply = self._calls.call("Save", timeout + 10, federation=federation, label=label, patience=timeout)
        return dict(as_plain(reply))

    def resign(self, federation: str, federate: str, reason: str = "") -> Report:
        return self._report("Resign", federation=federation, federate=federate, reason=reason)

    def master_clock(
        self,
        federation: str,
        *,
        speed: float = 1.0,
        start_at: float | None = None,
        origin: float = 0.0,
        unit: float = 1.0,
        follow_only: bool = False,
    ) -> MasterClock:
        """The first caller starts the federation's clock, and later ones follow it whatever they ask.

        Logical time `origin` falls at `start_at`, in Unix seconds on the server's clock, or now.
        `unit` is the seconds in one unit of logical time.
        """
        start = {"speed": speed, "origin_at": start_at, "origin": origin, "unit": unit}
        return MasterClock(self._calls, federation, None if follow_only else start)

    def limit(self, federation: str) -> TimeLimit:
        """Withholds every grant until the limit is raised or closed. The federation need not exist yet."""
        return TimeLimit(self._calls, federation)

    def _report(self, method: str, **fields: Any) -> Report:
        return dict(as_plain(self._calls.call(method, **fields)))
