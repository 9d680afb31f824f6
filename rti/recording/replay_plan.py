"""What a replay federate must know of its part before it starts."""

from __future__ import annotations

from dataclasses import dataclass, field

from rti import omt
from rti.recording.file import Recording, RecordingError
from rti.recording.names import Names, callbacks_of, calls_of
from rti.wire.logical_time import Time

ADVANCES = frozenset(
    {
        "timeAdvanceRequest",
        "timeAdvanceRequestAvailable",
        "nextMessageRequest",
        "nextMessageRequestAvailable",
        "flushQueueRequest",
    }
)
GRANTS = frozenset({"timeAdvanceGrant", "flushQueueGrant"})


@dataclass(slots=True)
class Part:
    name: str
    from_the_start: bool = False
    grants: list[Time | None] = field(default_factory=list)
    """What each of its advances was granted, if anything."""
    points: set[str] = field(default_factory=set)
    """The synchronization points that it reaches."""
    retracted: set[bytes] = field(default_factory=set)
    acted: bool = False


@dataclass(slots=True)
class ReplayPlan:
    recording: Recording
    names: Names
    """As they are at the end."""
    parts: list[Part]
    started_at: float
    """The wall time at which the first of them joined."""


def read_replay_plan(recording: Recording, chosen: list[str]) -> ReplayPlan:
    """Of the chosen federates, or of all."""
    names, parts, started_at = Names(), dict[str, Part](), None
    for entry in recording.entries():
        names.follow(entry)
        for federate in entry.federates:
            parts.setdefault(federate.name, Part(federate.name))
        if not entry.federate or (chosen and entry.federate not in chosen):
            continue
        part = parts.setdefault(entry.federate, Part(entry.federate))
        started_at = entry.wall_time if started_at is None else started_at
        for service, request, _ in calls_of(entry):
            part.from_the_start |= service.startswith("join") and not part.acted
            part.acted = True
            if service in ADVANCES:
                part.grants.append(None)
            elif service in ("synchronizationPointAchieved", "reachSynchronizationPoint"):
                part.points.add(request.synchronizationPointLabel)
            elif service == "retract":
                part.retracted.add(request.retraction.data)
        for kind, callback in callbacks_of(entry):
            if kind in GRANTS and part.grants:
                part.grants[-1] = names.time_kind.decode(callback.time.data)
            elif kind == "federationRestored":
                raise RecordingError(
                    f"{part.name!r} cannot be replayed: it was restored during the recording"
                )
    if not parts:
        raise RecordingError(f"{recording.flaw or recording.path}: it holds no federate")
    for name in chosen or parts:
        if name not in parts:
            others = omt.suggest(name, parts) or f"; it has {', '.join(map(repr, list(parts)[:20]))}"
            raise RecordingError(f"{recording.path} has no federate {name!r}{others}")
        if not parts[name].from_the_start:
            raise RecordingError(
                f"{name!r} cannot be replayed: its joining is not in {recording.path}; start the recorder first"
            )
    return ReplayPlan(
        recording, names, [parts[name] for name in dict.fromkeys(chosen or parts)], started_at or 0
    )
