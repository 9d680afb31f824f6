"""Copies a federation's traffic for a recorder.

A capture only looks. It is no federate and slows nobody down for the recorder's sake: one that falls behind is cut off.
"""

from __future__ import annotations

import asyncio
from collections import deque
from collections.abc import AsyncIterator, Iterable, Iterator
from contextlib import contextmanager
from typing import Any

import structlog

from rti.kernel.catalog import Catalog
from rti.kernel.encoding import enclose
from rti.kernel.state import Federation, Instance
from rti.server.sessions.call_batch import GUARDED, parse_call
from rti.server.sessions.manager import SessionManager
from rti.server.sessions.session import Session
from rti.wire import exceptions
from rti.wire import messages as pb
from rti.wire.generated.recording_pb2 import RecordedEntry, RecordedFederate, RecordedModel, RecordedObject
from rti.wire.handles import to_handle

log = structlog.get_logger()

MOST_TAPS = 8
MOST_BACKLOG_BYTES = 128 << 20
_EXCERPT_BYTES = 1 << 20
_GATHER_SECONDS = 0.05
_FEDERATION_REPORTS = {
    pb.CallbackRequest(**{name: {}}).SerializeToString()[:1]
    for name in ("reportFederationExecutions", "reportFederationExecutionMembers")
}


class Captures:
    def __init__(self, manager: SessionManager) -> None:
        self._manager = manager
        self._open: list[Capture] = []

    @contextmanager
    def open(self, federation: str, caller: str) -> Iterator[Capture]:
        if len(self._open) >= MOST_TAPS:
            raise exceptions.RTIinternalError(f"the server already has {MOST_TAPS} recorders, its limit")
        log.info("recording", federation=federation[:200], by=caller)
        self._open.append(capture := Capture(self._manager, federation))
        try:
            yield capture
        finally:
            capture.finish()
            self._open.remove(capture)

    def close(self) -> None:
        for capture in self._open:
            capture.finish("the RTI was stopped")


class Capture:
    """An observer of the session manager."""

    def __init__(self, manager: SessionManager, name: str) -> None:
        self._manager, self._name = manager, name
        self._backlog: deque[bytes] = deque()
        self._backlog_bytes = 0
        self._finished = False
        self._failure: str | None = None
        self._federation: Federation | None = None
        self._catalog: Catalog | None = None
        self._last_instance = self._last_federate = 0
        self._members: dict[Session, str] = {}
        self._look()
        manager.observers.append(self)

    async def excerpts(self) -> AsyncIterator[list[bytes]]:
        yield []
        while self._backlog or not self._finished:
            if self._backlog_bytes < _EXCERPT_BYTES and not self._finished:
                await asyncio.sleep(_GATHER_SECONDS)
                self._note_departures()
                if self not in self._manager.observers:
                    self.finish("a fault in the RTI; its log has the details")
            entries, room = [], _EXCERPT_BYTES
            while self._backlog and room > 0:
                entries.append(self._backlog.popleft())
                room -= len(entries[-1])
            self._backlog_bytes -= _EXCERPT_BYTES - room
            if entries:
                yield entries
        if self._failure:
            raise exceptions.RTIinternalError(self._failure)

    def finish(self, failure: str | None = None) -> None:
        if self._finished:
            return
        if failure is None:
            self._note_departures()
            self._add(ended=True)
        self._finished, self._failure = True, self._failure or failure
        if self in self._manager.observers:
            self._manager.observers.remove(self)

    def called(self, session: Session, calls: list[bytes], responses: list[bytes]) -> None:
        name = self._members.get(session)
        exists = self._look()
        federate = session.connection.federate
        if name is not None or federate is None or federate.federation is self._federation:
            self._copy_calls(session, name, zip(map(parse_call, calls), responses, strict=True))
        if self._federation is not None and not exists:
            self.finish()

    def called_back(self, session: Session, callbacks: list[bytes]) -> None:
        self._look()
        if (name := self._members.get(session)) is not None:
            parts = [
                enclose(RecordedEntry.CALLBACKS_FIELD_NUMBER, callback)
                for callback in callbacks
                if callback[:1] not in _FEDERATION_REPORTS or self._is_our_roll(callback)
            ]
            self._add_traffic(name, parts)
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
                    self._add_traffic(name, parts)
                    name, parts = None, []
                    del self._members[session]
        if name is not None:
            self._add_traffic(name, parts)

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

    def _is_our_roll(self, callback: bytes) -> bool:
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
        self._add(federate=self._members.pop(session), lost=True)

    def _add_traffic(self, name: str, parts: list[bytes]) -> None:
        if parts:
            self._add(b"".join(parts), federate=name)

    def _add(self, encoded: bytes = b"", **fields: Any) -> None:
        if self._finished:
            return
        entry = RecordedEntry(wall_time=self._manager.now(), **fields).SerializeToString() + encoded
        self._backlog.append(entry)
        self._backlog_bytes += len(entry)
        if self._backlog_bytes > MOST_BACKLOG_BYTES:
            self.finish(f"the recorder fell {MOST_BACKLOG_BYTES >> 20} MiB behind the federation")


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
