"""Drives a kernel with no transport and no SDK, and keeps the processor time spent inside it."""

import time
from collections import Counter
from collections.abc import Sequence
from typing import Any

from rti.bench.workload import FEDERATION, FOM, BenchError
from rti.kernel import Connection, Kernel
from rti.wire import messages as pb


def request(service: str, **arguments: Any) -> pb.CallRequest:
    fields: dict[str, Any] = {f"{service}Request": arguments}
    return pb.CallRequest(**fields)


class BareKernel:
    def __init__(self) -> None:
        self._kernel = Kernel()
        self.seconds = 0.0
        self.callbacks: Counter[str] = Counter()
        self.called_back: list[Connection] = []
        """Those to whom the last call gave callbacks."""

    def join(self) -> Connection:
        connection = self._kernel.open()
        self.ask(connection, "connect")
        if not self._kernel.federations:
            module = {"file": {"name": FOM.name, "content": FOM.read_bytes()}}
            self.ask(connection, "createFederationExecution", federationName=FEDERATION, fomModule=module)
        self.ask(connection, "joinFederationExecution", federateType="bench", federationName=FEDERATION)
        return connection

    def ask(self, connection: Connection, service: str, **arguments: Any) -> Any:
        return self.call(connection, [request(service, **arguments)])[0]

    def call(self, connection: Connection, requests: Sequence[pb.CallRequest]) -> list[Any]:
        """Each call's result, if it has one. A refusal ends the measurement, as it would be cheap."""
        started = time.process_time()
        responses = self._kernel.call(connection, requests, 0.0)
        ready = self._kernel.take_ready()
        self.seconds += time.process_time() - started

        self.called_back = [receiver for receiver, _ in ready]
        self.callbacks.update(
            str(pb.CallbackRequest.FromString(callback).WhichOneof("callbackRequest"))
            for _, callbacks in ready
            for callback in callbacks
        )
        return [_result(pb.CallResponse.FromString(response)) for response in responses]

    def handles(self, connection: Connection, class_name: str, names: Sequence[str]) -> dict[str, Any]:
        """The arguments with which to publish or subscribe to these attributes."""
        object_class = self.ask(connection, "getObjectClassHandle", objectClassName=class_name)
        attributes = [
            self.ask(connection, "getAttributeHandle", objectClass=object_class, attributeName=name)
            for name in names
        ]
        return {"objectClass": object_class, "attributes": pb.AttributeHandleSet(attributeHandle=attributes)}

    def start_timing(self) -> None:
        self.seconds = 0.0
        self.callbacks.clear()

    def expect(self, callback: str, count: int) -> None:
        if self.callbacks[callback] != count:
            raise BenchError(f"the kernel gave {self.callbacks[callback]} {callback} callbacks, not {count}")


def _result(response: pb.CallResponse) -> Any:
    if response.HasField("exceptionData"):
        refusal = response.exceptionData
        raise BenchError(f"the kernel refused a call with {refusal.exceptionName}: {refusal.details}")
    return getattr(response.ListFields()[0][1], "result", None)
