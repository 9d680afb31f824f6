"""The part of the server that a journal can rebuild: the kernel, and each session's numbered stream.

It changes only through `commit`, `run` and `note_received`, which write the input down. Whatever depends on clocks,
sockets or files is decided outside and arrives here as an input, so replaying the inputs gives the same bytes.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator, Mapping, Sequence

import structlog

from rti.kernel import Kernel, LoadSave, StoreSave
from rti.kernel.call import may_ask_for
from rti.kernel.call_loop import refusal
from rti.kernel.delivery import tracking
from rti.omt import suggest
from rti.server.security.access import Identity
from rti.server.sessions.call_batch import NAMING_FEDERATIONS, parse_call
from rti.server.sessions.session import Framing, Observer, Session
from rti.server.storage.journal import Journal
from rti.wire import messages as pb
from rti.wire.exceptions import FederationExecutionDoesNotExist
from rti.wire.generated import journal_pb2 as stored
from rti.wire.generated.session_pb2 import RawCallBatch
from rti.wire.handles import BEST_EFFORT

log = structlog.get_logger()

CHUNK_BYTES = 1 << 19
OPERATIONS = frozenset({"pause", "resume", "step", "limit", "request_save"})
_FEDERATION_REPORT = pb.CallbackRequest(reportFederationExecutions={}).SerializeToString()[:1]
_NO_FEDERATION = FederationExecutionDoesNotExist.__name__.encode()


def store_identity(identity: Identity) -> stored.Identity:
    return stored.Identity(name=identity.name, federations=identity.federations, operator=identity.operator)


def load_identity(identity: stored.Identity) -> Identity:
    return Identity(identity.name, tuple(identity.federations), identity.operator)


class JournaledState:
    def __init__(self, kernel: Kernel, framings: Mapping[str, Framing]) -> None:
        self.kernel = kernel
        self.framings = framings
        self.sessions: dict[int, Session] = {}
        self.journal: Journal | None = None
        self.observers: list[Observer] = []
        self.effects: deque[StoreSave | LoadSave] = deque()
        """Storage that the kernel waits for. A `stored` or `loaded` input answers the first."""
        self.called_back: list[Session] = []
        """The sessions that were given callbacks since the session manager last looked."""
        self.by_connection: dict[int, Session] = {}

    def add(self, session: Session) -> None:
        self.sessions[session.id] = self.by_connection[session.connection.number] = session

    def commit(self, entry: stored.Input) -> str | None:
        """Gives the reason if a loaded save is refused. An input that raises has changed nothing."""
        outcome = self.apply(entry)
        if self.journal is not None:
            self.journal.add(entry.SerializeToString())
        return outcome

    def run(
        self,
        session: Session,
        calls: list[bytes],
        numbers: Sequence[int],
        refusals: Mapping[int, bytes],
        now: float,
    ) -> list[bytes]:
        """Carries out serialised calls, and gives the responses."""
        identity = session.identity
        restricted = identity is not None and identity.federations != ("*",)
        if refusals or (restricted and may_ask_for(calls, NAMING_FEDERATIONS)):
            responses = self._call_restricted(session, calls, refusals, now)
        else:
            responses = self.kernel.call_batch(session.connection, calls, now)
        if self.journal is not None:
            entry = stored.Input(session=session.id, acknowledged=session.acknowledged)
            content = entry.calls
            content.batch, content.now = RawCallBatch(calls=calls).SerializeToString(), now
            content.numbers.extend(numbers)
            if refusals:
                content.refusals.update(refusals)
            self.journal.add(entry.SerializeToString())
        session.received = numbers[-1]
        session.calls += len(calls)
        data = session.framing.responses(session, responses, numbers)
        session.send_buffer.add(session.sent, data)
        for observer in self.observers[:]:
            try:
                observer.called(session, calls, responses)
            except Exception:
                self._drop(observer)
        self._deliver()
        return responses

    def note_received(self, session: Session, number: int, answered: int | None) -> None:
        """The input for callback responses. It has a method of its own because it is so frequent."""
        session.received = number
        if answered is not None:
            tracking.take_answer(session.connection, answered)
        if self.journal is not None:
            entry = stored.Input(
                session=session.id, acknowledged=session.acknowledged, received=number, answered=answered
            )
            self.journal.add(entry.SerializeToString())

    def apply(self, entry: stored.Input) -> str | None:
        outcome = None
        match entry.WhichOneof("kind"):
            case "opened":
                opened = entry.opened
                certificate = opened.certificate if opened.HasField("certificate") else None
                self.add(
                    Session(
                        entry.session,
                        self.kernel.open(opened.host),
                        self.framings[opened.framing],
                        certificate,
                    )
                )
            case "operation":
                if entry.operation.name not in OPERATIONS:
                    raise ValueError(f"no such operation: {entry.operation.name!r}")
                getattr(self.kernel, entry.operation.name)(*entry.operation.arguments)
            case "tick":
                self.kernel.tick(entry.tick)
            case "stored":
                error = entry.stored.error if entry.stored.HasField("error") else None
                self.kernel.save_stored(self.effects.popleft().federation, error)
            case "loaded":
                data = entry.loaded.data if entry.loaded.HasField("data") else None
                outcome = self.kernel.save_loaded(self.effects.popleft().federation, data)
            case kind:
                self._apply_to_session(self.sessions[entry.session], kind, entry)
        self._deliver()
        return outcome

    def _apply_to_session(self, session: Session, kind: str | None, entry: stored.Input) -> None:
        session.send_buffer.acknowledge(entry.acknowledged)
        match kind:
            case None:
                session.received = entry.received
                if entry.HasField("answered"):
                    tracking.take_answer(session.connection, entry.answered)
            case "calls":
                content = entry.calls
                calls = list(RawCallBatch.FromString(content.batch).calls)
                self.run(session, calls, list(content.numbers), content.refusals, content.now)
            case "identified":
                session.identity = load_identity(entry.identified)
            case "reframed":
                session.framing = self.framings[entry.reframed]
            case "control":
                session.sent += 1
                session.send_buffer.add(session.sent, entry.control)
            case "dropping":
                session.dropping = entry.dropping
            case "debugging":
                session.debugging = entry.debugging
            case "told":
                self._call_back(session, [entry.told])
            case "evicted":
                self.kernel.evict(session.connection, entry.evicted)
            case "closed":
                del self.sessions[session.id], self.by_connection[session.connection.number]
                self.kernel.close(session.connection, entry.closed)

    def _call_restricted(
        self, session: Session, calls: list[bytes], refusals: Mapping[int, bytes], now: float
    ) -> list[bytes]:
        """Puts the refusals in their places, and hides the federations that the caller has no right to."""
        admitted = [call for place, call in enumerate(calls) if place not in refusals]
        responses = self.kernel.call_batch(session.connection, admitted, now)
        if identity := session.identity:
            for place, response in enumerate(responses):
                if _NO_FEDERATION in response:
                    responses[place] = self._hide_suggestion(parse_call(admitted[place]), response, identity)
            callbacks = session.connection.outbox
            for place, callback in enumerate(callbacks):
                if callback.startswith(_FEDERATION_REPORT):
                    callbacks[place] = _hide_federations(callback, identity)
        answers = iter(responses)
        return [refusals[place] if place in refusals else next(answers) for place in range(len(calls))]

    def _hide_suggestion(self, call: pb.CallRequest, response: bytes, identity: Identity) -> bytes:
        """The kernel answers a misspelt name with the closest of all federations."""
        if pb.CallResponse.FromString(response).exceptionData.exceptionName != _NO_FEDERATION.decode():
            return response
        name = call.ListFields()[0][1].federationName
        hint = suggest(name, filter(identity.may_use, self.kernel.federations)) or "; create it first"
        return refusal(FederationExecutionDoesNotExist(f"there is no federation {name!r}{hint}"))

    def _deliver(self) -> None:
        for connection, callbacks in self.kernel.take_ready():
            session = self.by_connection[connection.number]
            if session.dropping:
                kept = [callback for callback in callbacks if not _is_expendable(callback)]
                session.dropped += len(callbacks) - len(kept)
                if not (callbacks := kept):
                    continue
            self._call_back(session, callbacks)
        self.effects += self.kernel.take_effects()

    def _call_back(self, session: Session, callbacks: list[bytes]) -> None:
        for part in _in_parts(callbacks) if sum(map(len, callbacks)) > CHUNK_BYTES else (callbacks,):
            if data := _frame_callbacks(session, part):
                session.send_buffer.add(session.sent, data)
        session.callbacks += len(callbacks)
        self.called_back.append(session)
        for observer in self.observers[:]:
            try:
                observer.called_back(session, callbacks)
            except Exception:
                self._drop(observer)

    def _drop(self, observer: Observer) -> None:
        log.exception("an observer failed, and is dropped")
        self.observers.remove(observer)


def _frame_callbacks(session: Session, callbacks: list[bytes]) -> bytes:
    connection, framing = session.connection, session.framing
    if connection.undelivered is None or not framing.standard:
        tracking.number(connection, callbacks)
        return framing.callbacks(session, callbacks)
    framed = []

    def frame(part: list[bytes]) -> range:
        first = session.sent + 1
        framed.append(framing.callbacks(session, part))
        return range(first, session.sent + 1)

    tracking.number_frames(connection, callbacks, frame)
    return b"".join(framed)


def _in_parts(callbacks: list[bytes]) -> Iterator[list[bytes]]:
    """A long backlog leaves in chunks, so that a slow reader's progress shows and a resume repeats little."""
    start = size = 0
    for place, callback in enumerate(callbacks):
        if size and size + len(callback) > CHUNK_BYTES:
            yield callbacks[start:place]
            start, size = place, 0
        size += len(callback)
    yield callbacks[start:]


def _hide_federations(serialised: bytes, identity: Identity) -> bytes:
    report = pb.CallbackRequest.FromString(serialised).reportFederationExecutions.report
    visible = pb.FederationExecutionInformationSet(
        federationExecutionInformation=[
            federation
            for federation in report.federationExecutionInformation
            if identity.may_use(federation.federationExecutionName)
        ]
    )
    return pb.CallbackRequest(reportFederationExecutions={"report": visible}).SerializeToString()


def _is_expendable(serialised: bytes) -> bool:
    """Best-effort and in receive order. Dropping what comes in timestamp order would make runs differ."""
    field, message = pb.CallbackRequest.FromString(serialised).ListFields()[0]
    return (
        field.name.startswith(("reflect", "receive"))
        and message.transportationType.data == BEST_EFFORT
        and getattr(message, "receivedOrderType", pb.RECEIVE) == pb.RECEIVE
    )
