"""Copies a federation's traffic as the entries of a recording, for a recorder or a tail.

A capture only observes. It is no federate, and the federation never waits for it.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any

from rti.kernel.catalog import Catalog
from rti.kernel.encoding import enclose
from rti.kernel.state import Federation, Instance
from rti.server.sessions.call_batch import GUARDED, parse_call
from rti.server.sessions.manager import SessionManager
from rti.server.sessions.session import Session
from rti.wire import messages as pb
from rti.wire.generated.recording_pb2 import RecordedEntry, RecordedFederate, RecordedModel, RecordedObject
from rti.wire.handles import to_handle

_FEDERATION_REPORTS = {
    pb.CallbackRequest(**{name: {}}).SerializeToString()[:1]
    for name in ("reportFederationExecutions", "reportFederationExecutionMembers")
}


class Capture:
    """An observer of the session manager.

    `add` is given each serialised entry, its federate, and the number of its calls and callbacks. `end` is called
    when the federation has ended, or with the cause if the capture has failed.
    """

    def __init__(
        self,
        manager: SessionManager,
        name: str,
        add: Callable[[bytes, str, int], None],
        end: Callable[[str], None],
    ) -> None:
        self._manager, self._name, self._on_entry, self._on_end = manager, name, add, end
        self._running = False
        self._federation: Federation | None = None
        self._catalog: Catalog | None = None
        self._last_instance = self._last_federate = 0
        self._members: dict[Session, str] = {}

    def start(self, *, introduce: bool = True) -> None:
        """With `introduce`, the first entries describe the model, the federates and the objects that are there."""
        self._manager.observers.append(self)
        self._running = introduce
        self._look()
        self._running |= not introduce

    def stop(self) -> None:
        self._note_departures()
        self._running = False
        if self in self._manager.observers:
            self._manager.observers.remove(self)

    def look_around(self) -> None:
        """Notes what no call or callback shows."""
        if not self._running:
            return
        self._note_departures()
        if self not in self._manager.observers:
            self._on_end("a fault in the RTI; its log has the details")
        elif self._federation is not None and self._name not in self._manager.kernel.federations:
            self._on_end("")

    def called(self, session: Session, calls: list[bytes], responses: list[bytes]) -> None:
        name = self._members.get(session)
        exists = self._look()
        federate = session.connection.federate
        if name is not None or federate is None or federate.federation is self._federation:
            self._copy_calls(session, name, zip(map(parse_call, calls), responses, strict=True))
        if self._federation is not None and not exists:
            self._on_end("")

    def called_back(self, session: Session, callbacks: list[bytes]) -> None:
        self._look()
        if (name := self._members.get(session)) is not None:
            parts = [
                enclose(RecordedEntry.CALLBACKS_FIELD_NUMBER, callback)
                for callback in callbacks
                if callback[:1] not in _FEDERATION_REPORTS or self._lists_our_members(callback)
            ]
            self._add_traffic(name, parts, len(parts))
            if session.connection.federate is None:  # The RTI has resigned it.
                self._lose(session)

    def _copy_calls(
        self, session: Session, name: str | None, answered: Iterable[tuple[pb.CallRequest, bytes]]
    ) -> None:
        """Only those from a join to a resignation, and none about other federations."""
        parts: list[bytes] = []
        for call, response in answered:
            service = call.WhichOneof("callRequest") or ""
            if service in GUARDED:
                request = getattr(call, service)
                if getattr(request, "federationName", None) != self._name:
                    continue
                if service.startswith("join") and (joined := self._joined_as(request, response)):
                    name = self._members[session] = joined
            if name is not None:
                parts.append(enclose(RecordedEntry.CALLS_FIELD_NUMBER, call.SerializeToString()))
                parts.append(enclose(RecordedEntry.RESPONSES_FIELD_NUMBER, response))
                if service == "resignFederationExecutionRequest" and _result(response) is not None:
                    self._add_traffic(name, parts, len(parts) // 2)
                    name, parts = None, []
                    del self._members[session]
        if name is not None:
            self._add_traffic(name, parts, len(parts) // 2)

    def _joined_as(self, request: Any, response: bytes) -> str:
        """Empty if the join was refused."""
        if (joined := _result(response)) is None:
            return ""
        handle, federation = joined.result.federateHandle.data, self._federation
        if federation is not None and handle in federation.federates:
            return federation.federates[handle].name
        # It has resigned again within the same batch.
        former = federation.former_names if federation else {}
        name: str = former.get(handle) or getattr(request, "federateName", "")
        self._add(federates=[RecordedFederate(handle=handle, name=name, type=request.federateType)])
        return name

    def _lists_our_members(self, callback: bytes) -> bool:
        report = pb.CallbackRequest.FromString(callback).reportFederationExecutionMembers
        return report.federationName == self._name

    def _look(self) -> bool:
        """Notes whatever is new in the federation, and tells whether it exists."""
        federation = self._manager.kernel.federations.get(self._name)
        if federation is None:
            return False
        if federation.catalog is not self._catalog:
            self._catalog = federation.catalog
            self._add(model=_describe_model(federation))
        if federation is not self._federation:  # It is new to us, or restored.
            self._federation = federation
            self._introduce(federation, federation.federates, federation.instances)
            self._members |= {self._manager.session_of(it): it.name for it in federation.federates.values()}
        elif (federation.last_federate, federation.last_instance) != (
            self._last_federate,
            self._last_instance,
        ):
            federates = range(self._last_federate + 1, federation.last_federate + 1)
            instances = range(self._last_instance + 1, federation.last_instance + 1)
            self._introduce(federation, map(to_handle, federates), map(to_handle, instances))
        return True

    def _introduce(
        self, federation: Federation, federates: Iterable[bytes], instances: Iterable[bytes]
    ) -> None:
        self._note_departures()
        self._last_federate, self._last_instance = federation.last_federate, federation.last_instance
        self._add(
            federates=[
                RecordedFederate(handle=it.handle, name=it.name, type=it.type)
                for it in filter(None, map(federation.federates.get, federates))
            ],
            objects=map(_describe_object, filter(None, map(federation.instances.get, instances))),
        )

    def _note_departures(self) -> None:
        for session in [session for session in self._members if session.ended]:
            self._lose(session)

    def _lose(self, session: Session) -> None:
        if (name := self._members.pop(session, None)) is not None:
            self._add(federate=name, lost=True)

    def _add_traffic(self, name: str, parts: list[bytes], count: int) -> None:
        if parts and self._running:
            header = RecordedEntry(wall_time=self._manager.now(), federate=name).SerializeToString()
            self._on_entry(b"".join([header, *parts]), name, count)

    def _add(self, **fields: Any) -> None:
        if self._running:
            self._on_entry(RecordedEntry(wall_time=self._manager.now(), **fields).SerializeToString(), "", 0)


def _result(response: bytes) -> Any:
    """None for a refusal."""
    field, result = pb.CallResponse.FromString(response).ListFields()[0]
    return None if field.name == "exceptionData" else result


def _describe_object(instance: Instance) -> RecordedObject:
    return RecordedObject(handle=instance.handle, name=instance.name, object_class=instance.object_class)


def _describe_model(federation: Federation) -> RecordedModel:
    described, model = RecordedModel(time_kind=federation.time_name), federation.catalog.model
    if federation.mim:
        described.mim.name, described.mim.content = federation.mim
    for batch in federation.modules:
        for name, content in batch:
            described.modules.add(name=name, content=content)
    tables: list[tuple[str, str, Any]] = [
        ("ObjectClass", "", model.object_classes),
        ("InteractionClass", "", model.interaction_classes),
        ("Dimension", "", model.dimensions),
        ("TransportationType", "", model.transportations),
        *(("Attribute", name, owner.declared) for name, owner in model.object_classes.items()),
        *(("Parameter", name, owner.declared) for name, owner in model.interaction_classes.items()),
    ]
    for kind, owner, table in tables:
        for name, entry in table.items():
            described.names.add(kind=kind, handle=to_handle(entry.handle), name=name, owner=owner)
    return described
