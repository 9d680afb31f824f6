"""Takes snapshots of the journaled state, and rebuilds it from a snapshot and the inputs since."""

from collections.abc import Mapping
from dataclasses import asdict
from functools import cache
from importlib.metadata import version

from rti.kernel import Kernel, Limits
from rti.server.sessions.journaled_state import JournaledState, load_identity, store_identity
from rti.server.sessions.session import Framing, Session
from rti.server.settings import StartError
from rti.server.storage.journal import Journal
from rti.wire.generated import journal_pb2 as stored


@cache
def _release() -> str:
    return version("lockstep-rti")


def take_snapshot(state: JournaledState, limits: Limits) -> bytes:
    snapshot = stored.Snapshot(release=_release(), limits=asdict(limits), kernel=state.kernel.snapshot())
    for session in state.sessions.values():
        snapshot.sessions.add(
            id=session.id,
            connection=session.connection.number,
            framing=session.framing.name,
            certificate=session.certificate,
            identity=session.identity and store_identity(session.identity),
            sent=session.sent,
            received=session.received,
            forgotten=session.send_buffer.forgotten,
            chunks=[data for _, data in session.send_buffer],
            chunk_numbers=[number for number, _ in session.send_buffer],
            dropping=session.dropping,
            dropped=session.dropped,
            debugging=session.debugging,
        )
    snapshot.operator_streams.extend(state.operator_streams.snapshot())
    return snapshot.SerializeToString(deterministic=True)


def recover(journal: Journal, framings: Mapping[str, Framing], limits: Limits) -> JournaledState:
    """The journaled state as the journal left it. The file is not touched, so a refusal loses nothing."""
    try:
        records = journal.read()
        return replay(records, framings, limits) if records else JournaledState(Kernel(limits), framings)
    except ValueError as error:
        raise StartError(
            f"cannot recover from {journal.path}: {error}. Move that file away to start afresh; saves are kept"
        ) from error


def replay(records: list[bytes], framings: Mapping[str, Framing], limits: Limits) -> JournaledState:
    """Raises ValueError if the records cannot be trusted to give what the federates have seen."""
    try:
        snapshot = stored.Snapshot.FromString(records[0])
        if len(records) == 1:
            return _load(snapshot, framings, limits)
        if snapshot.release != _release():
            raise ValueError(
                f"release {snapshot.release} left inputs in it; start that one and stop it cleanly"
            )
        old_limits = Limits(**snapshot.limits)
        state = _load(snapshot, framings, old_limits)
        for record in records[1:]:
            state.apply(stored.Input.FromString(record))
            state.called_back.clear()
            state.kernel.take_service_reports()  # They were written before their input was.
    except ValueError:
        raise
    except Exception as error:
        raise ValueError(f"its records do not fit together ({type(error).__name__})") from error
    if limits != old_limits:
        effects = state.effects
        state = _load(stored.Snapshot.FromString(take_snapshot(state, limits)), framings, limits)
        state.effects = effects
    return state


def _load(snapshot: stored.Snapshot, framings: Mapping[str, Framing], limits: Limits) -> JournaledState:
    state = JournaledState(Kernel.from_snapshot(snapshot.kernel, limits), framings)
    for saved in snapshot.sessions:
        session = Session(
            saved.id,
            state.kernel.connections[saved.connection],
            framings[saved.framing],
            saved.certificate if saved.HasField("certificate") else None,
            load_identity(saved.identity) if saved.HasField("identity") else None,
            sent=saved.sent,
            received=saved.received,
            dropping=saved.dropping,
            dropped=saved.dropped,
            debugging=saved.debugging,
        )
        session.send_buffer.forgotten = saved.forgotten
        for number, data in zip(saved.chunk_numbers, saved.chunks, strict=True):
            session.send_buffer.add(number, data)
        state.add(session)
    for stream in snapshot.operator_streams:
        state.operator_streams.load(stream)
    return state
