"""Describes a federation as it stands. Nothing here changes it."""

import math
from collections.abc import Iterator

from rti.kernel.state import Federate, Federation
from rti.kernel.waiting import Wait, explain
from rti.server import compat
from rti.server.operator.master_clocks import master_time
from rti.server.operator.traffic import Tally, Traffic, federation_time
from rti.server.sessions.manager import SessionManager
from rti.server.sessions.session import Session
from rti.wire.generated.operator_pb2 import FederateStatus, FederationStatus, Pace, WaitReport
from rti.wire.operator import position, time_value


def describe_federation(
    federation: Federation, manager: SessionManager, traffic: Traffic, pace: Pace
) -> FederationStatus:
    federates = sorted(federation.federates.values(), key=lambda federate: federate.name)
    slowest = max(federates, key=lambda federate: federate.clock.times_last, default=None)
    time, now = federation_time(federation), manager.now()
    has_barrier = federation.points or federation.save or federation.restore
    at_barrier = {wait.federate for wait in explain(federation, now).waiting} if has_barrier else set()
    return FederationStatus(
        name=federation.name,
        state=_state(federation),
        time_kind=federation.time_name,
        time=None if time is None else time_value(time),
        time_rate=traffic.time_rate(federation),
        speed=pace.speed if pace.started else None,
        objects=len(federation.instances),
        synchronization_points=list(federation.points),
        bottleneck=slowest.name if slowest and slowest.clock.times_last else None,
        notices=compat.notices(federation),
        federates=[
            _describe_federate(
                federate, traffic.tally(federate, manager.session_of(federate)), now, at_barrier
            )
            for federate in federates
            if federate.connection is not None
        ],
    )


def _state(federation: Federation) -> str:
    if federation.restore is not None:
        return "restoring"
    if federation.save is not None and (federation.frozen or federation.save.time is None):
        return "saving"
    return "running" if federation.pause is None else "paused"


def _describe_federate(federate: Federate, tally: Tally, now: float, at_barrier: set[str]) -> FederateStatus:
    clock, session, rates = federate.clock, tally.session, tally.rates.up_to(tally.totals)
    return FederateStatus(
        name=federate.name,
        type=federate.type,
        transport=session.framing.transport,
        door=session.framing.transport,
        connected=session.link is not None,
        regulating=clock.regulating,
        constrained=clock.constrained,
        time=time_value(clock.time),
        lookahead=time_value(clock.lookahead) if clock.regulating else None,
        bound=time_value(clock.bound_rank[0]) if clock.bound_rank else None,
        waiting=bool(clock.request or session.held_by) or federate.name in at_barrier,
        request=clock.request,
        requested=time_value(clock.requested) if clock.request else None,
        silent_seconds=max(now - session.connection.heard_at, 0),
        times_last=clock.times_last,
        steps=tally.steps,
        calls=session.calls,
        callbacks=session.callbacks,
        steps_per_second=rates["steps"],
        calls_per_second=rates["calls"],
        callbacks_per_second=rates["callbacks"],
        queued_messages=len(clock.held) + sum(map(len, clock.queue.values())),
        unsent_bytes=session.send_buffer.unsent_bytes,
        dropped=session.dropped,
        thinned=session.dropped,
    )


def describe_waits(federation: Federation, manager: SessionManager, pace: Pace) -> WaitReport:
    """The kernel's explanation, and then what only the server knows."""
    found = explain(federation, manager.now())
    sessions = {it.name: manager.session_of(it) for it in federation.federates.values() if it.connection}
    waits = [*found.waiting, *_held_senders(sessions)]
    held_back = {wait.federate for wait in waits[len(found.waiting) :]}
    blockers = {name for wait in waits for name in wait.blocked_by} - {wait.federate for wait in waits}
    # A federate that the server does not read from is silent through no fault of its own.
    excused = tuple(f"{name!r} " for name in held_back)
    causes = [cause for cause in found.root_causes if not cause.startswith(excused)]
    for name, session in sessions.items():
        if any(session in sessions[sender].held_by for sender in held_back):
            causes.append(
                f"{name!r} has a full queue: {session.send_buffer.unsent_bytes:,} bytes wait for it to read, "
                f"and {session.connection.queued_bytes():,} for it to advance"
            )
        if name in blockers:
            causes += _circumstances(name, session, pace)
    return WaitReport(
        federation=federation.name,
        waiting=[wait._asdict() for wait in waits],
        root_causes=causes,
        blockers=sorted(blockers),
        unpublished=[entry._asdict() for entry in found.unpublished],
    )


def _held_senders(sessions: dict[str, Session]) -> Iterator[Wait]:
    for name, session in sessions.items():
        if session.held_by:
            slow = [other for other, receiver in sessions.items() if receiver in session.held_by]
            yield Wait(
                name, slow, f"waits to send, held up by the full queue of {', '.join(map(repr, slow))}"
            )


def _circumstances(name: str, session: Session, pace: Pace) -> Iterator[str]:
    if session.link is None:
        left = session.grace_left
        fate = (
            f"is resigned unless it is back within {left:.0f} s"
            if left < math.inf
            else "may be in a debugger"
        )
        yield f"{name!r} has lost its connection, and {fate}"
    federate, now = session.connection.federate, position(pace, master_time())
    if pace.started and federate and federate.clock.time > now:
        remedy = "; it is paused, and `rti resume` lets it go on" if pace.paused else ""
        yield f"{name!r} is ahead of the master clock, which shows {now:.6g}{remedy}"
