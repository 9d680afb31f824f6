"""The part of the server that a journal can rebuild: the kernel, and each session's numbered stream.

It changes only through `commit`, `run` and `note_received`, which write the input down. Whatever depends on clocks,
sockets or files is decided outside and arrives here as an input, so replaying the inputs gives the same bytes.
"""

from __future__ import annotations

from collections.abc import Mapping

from rti.kernel import Kernel
from rti.kernel.delivery import tracking
from rti.server.security.access import Identity
from rti.server.sessions.operator_streams import OperatorStreams
from rti.server.sessions.session import Framing, Session
from rti.server.sessions.streams import Streams
from rti.wire.generated import journal_pb2 as stored
from rti.wire.generated.session_pb2 import RawCallBatch

OPERATIONS = frozenset({"pause", "resume", "step", "limit", "request_save", "request_restore", "destroy"})


def store_identity(identity: Identity) -> stored.Identity:
    return stored.Identity(name=identity.name, federations=identity.federations, operator=identity.operator)


def load_identity(identity: stored.Identity) -> Identity:
    return Identity(identity.name, tuple(identity.federations), identity.operator)


class JournaledState(Streams):
    def __init__(self, kernel: Kernel, framings: Mapping[str, Framing]) -> None:
        super().__init__(kernel)
        self.framings = framings
        self.sessions: dict[int, Session] = {}
        self.operator_streams = OperatorStreams(lambda: self.journal)

    def add(self, session: Session) -> None:
        self.sessions[session.id] = self.by_connection[session.connection.number] = session

    def commit(self, entry: stored.Input) -> str | None:
        """Gives the reason if a loaded save is refused. An input that raises has changed nothing."""
        outcome = self.apply(entry)
        if self.journal is not None:
            self.journal.add(entry.SerializeToString())
        return outcome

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
            case "operator_stream":
                self.operator_streams.replay(entry.operator_stream)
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
                self.run(session, calls, list(content.numbers), dict(content.refusals), True, content.now)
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
