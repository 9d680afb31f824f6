"""Synchronization points, saves and restores."""

import math
from collections.abc import Callable, Iterable
from time import monotonic

from rti.client import events
from rti.client.connection.call_queue import Call
from rti.client.connection.operations import Operation, check_timeout, waits
from rti.client.errors import RestoreFailed, SaveFailed
from rti.client.services.base import Services, returns_events
from rti.client.services.support import why
from rti.client.services.time import granted, request
from rti.client.state.federate_state import Hooks
from rti.client.state.joined_federate import JoinedFederate
from rti.wire import exceptions
from rti.wire import messages as pb

_FIRST_PAUSE, _LONGEST_PAUSE = 0.005, 0.2


class Federation(Services):
    @waits
    def federations(self) -> Operation[dict[str, str]]:
        """The kind of time of each federation on this RTI, by name."""
        return dict((yield from self._member.call_for_answer("federations", "", "listFederationExecutions")))

    @waits
    def members(self) -> Operation[dict[str, str]]:
        """The type of each joined federate, by name."""
        return _members(self._member)

    @waits
    def synchronize(
        self, label: str, federates: int | None = None, *, timeout: float | None = None
    ) -> Operation[frozenset[str]]:
        """Waits until every federate has reached this point, and at least so many have joined.

        Returns the names of any that achieved it unsuccessfully. Events that arrive meanwhile are kept.
        """
        member = self._member
        if label in member.synchronizing:
            raise RuntimeError(f"another task of {member.name!r} is waiting at {label!r}; share its result")
        check_timeout(timeout)
        deadline = math.inf if timeout is None else monotonic() + timeout
        restores = member.saving.restores

        def wait(done: Callable[[], object], longest: float = math.inf) -> Operation[None]:
            remaining = deadline - monotonic()
            subject = f"synchronization point {label!r}"
            met = yield from member.wait(
                lambda: done() or member.saving.restores != restores, subject, min(longest, remaining)
            )
            if member.saving.restores != restores:
                raise exceptions.RestoreInProgress(f"the federation was restored during {subject}")
            if not met and remaining <= longest:
                raise TimeoutError(f"{subject} was not reached within {timeout} s")

        member.saving.inherited_points.discard(label)
        try:
            member.synchronizing.add(label)
            # After a time-out, an interrupt or a restore, the point may have been reached already.
            if label not in member.reached:
                yield from _reach(member, label, federates or 0, wait)
            yield from wait(lambda: member.reached.get(label) is not None)
        finally:
            member.synchronizing.discard(label)
        member.events[:] = [
            event for event in member.events if not (type(event) is events.Announced and event.label == label)
        ]
        return member.reached.pop(label) or frozenset()

    @waits
    def announce(
        self, label: str, federates: str | Iterable[str] | None = None, tag: bytes = b""
    ) -> Operation[bool]:
        """Registers a point for the named federates, by default all. False if the label is in use."""
        member = self._member
        service, chosen = "registerFederationSynchronizationPoint", []
        if federates is not None:
            service += "WithSet"
            names = [federates] if isinstance(federates, str) else federates
            chosen.append((yield from member.call_all(("getFederateHandle", name) for name in names)))
        answer = yield from member.call_for_answer("registered", label, service, label, tag, *chosen)
        if answer is not True and answer == pb.SYNCHRONIZATION_SET_MEMBER_NOT_JOINED:
            raise exceptions.NameNotFound(f"a federate named for {label!r} has resigned")
        return answer is True

    @waits
    def achieve(self, label: str, successfully: bool = True) -> Operation[None]:
        """Reaches an announced point without waiting for the others. A Synchronized event follows."""
        yield from self._member.call("synchronizationPointAchieved", label, successfully)

    def keep_state(
        self, *, save: Callable[[], bytes], restore: Callable[[bytes], object], name: str = ""
    ) -> None:
        """Adds the federate's own state to saves. The hooks run inside a waiting call."""
        if not (callable(save) and callable(restore)):
            raise TypeError("save and restore are functions: one gives bytes, and the other takes them")
        self._member.saving.hooks[name] = Hooks(save, restore)

    @waits
    def request_save(self, label: str, time: float | None = None) -> Operation[None]:
        """Asks for a save, now or when the federation reaches the time. A Saved or NotSaved event follows."""
        timing = () if time is None else (time,)
        yield from self._member.call(f"requestFederationSave{'WithTime' * len(timing)}", label, *timing)

    @waits
    def save(self, label: str) -> Operation[None]:
        """Saves the federation, and waits until that is done. Constrained federates must be advancing."""
        member = self._member
        yield from member.call("requestFederationSave", label)
        # The standard tells a constrained federate to save only while it advances.
        if marking_time := member.clock.constrained and member.clock.request is None:
            request(member, "timeAdvanceRequestAvailable", member.clock.time, defer_responses=False)
        yield from member.wait(lambda: member.saving.outcome, f"save {label!r}")
        outcome = member.saving.outcome
        if marking_time:
            yield from member.wait(lambda: member.clock.request is None, "a time advance")
        if isinstance(outcome, events.NotSaved):
            details = (yield from why(member)) if outcome.reason.startswith("RTI_") else ""
            raise SaveFailed(details or f"save {label!r} failed: {outcome.reason}")

    @returns_events
    def restore(self, label: str) -> Operation[None]:
        """Restores the federation from a save, and goes on as `wait_for_restore` does."""
        member = self._member
        if not (yield from member.call_for_answer("restoring", label, "requestFederationRestore", label)):
            guess = (
                f"cannot restore {label!r}: there is no such save, or it is damaged, or of other federates"
            )
            raise RestoreFailed((yield from why(member)) or guess)
        yield from _restored(member)

    @returns_events
    def wait_for_restore(self) -> Operation[None]:
        """Waits for a restore, and for any advance that was pending in the save. Returns the events."""
        return _restored(self._member)

    @waits
    def abort_save(self) -> Operation[None]:
        """Abandons the save under way."""
        yield from self._member.call_queue.ask("abortFederationSave")

    @waits
    def abort_restore(self) -> Operation[None]:
        """Abandons the restore under way."""
        yield from self._member.call_queue.ask("abortFederationRestore")

    @waits
    def save_status(self) -> Operation[dict[str, str]]:
        """How far each federate has come with a save, by name."""
        return self._member.call_for_answer("save status", "", "queryFederationSaveStatus")

    @waits
    def restore_status(self) -> Operation[dict[str, str]]:
        """How far each federate has come with a restore, by name."""
        return self._member.call_for_answer("restore status", "", "queryFederationRestoreStatus")


def _members(member: JoinedFederate) -> Operation[dict[str, str]]:
    name = member.federation
    return dict((yield from member.call_for_answer("members", name, "listFederationExecutionMembers", name)))


def _reach(
    member: JoinedFederate, label: str, federates: int, wait: Callable[..., Operation[None]]
) -> Operation[None]:
    member.check()
    if member.call_queue.extended:
        reach = "reachSynchronizationPoint", label, federates
    else:
        yield from _gather(member, label, federates, wait)
        reach = "synchronizationPointAchieved", label, True
    call = Call(member.call_queue.build(*reach))
    call.undo = lambda: member.reached.pop(label, None)
    member.call_queue.add(call, member.reached.update, {label: None})


def _gather(
    member: JoinedFederate, label: str, federates: int, wait: Callable[..., Operation[None]]
) -> Operation[None]:
    """With standard services alone: waits for the federates to join, then for the point's announcement.

    A point cannot complete without this federate, so a registration that loses a race merely fails.
    """
    pause = _FIRST_PAUSE
    explain_at = (started := monotonic()) + member.explain_after
    while federates > 1 and (joined := len((yield from _members(member)))) < federates:
        if (now := monotonic()) >= explain_at:
            explain_at = now + (now - started)
            member.explain(f"{federates} federates to join, and {joined} have", now - started)
        yield from wait(lambda: False, pause)
        pause = min(2 * pause, _LONGEST_PAUSE)
    if label not in member.announced:
        yield from member.call("registerFederationSynchronizationPoint", label, b"")
        yield from wait(lambda: label in member.announced)


def _restored(member: JoinedFederate) -> Operation[None]:
    def outcome() -> events.Event | None:
        return next((e for e in member.events if isinstance(e, events.Restored | events.NotRestored)), None)

    yield from member.wait(outcome, "a restore")
    if isinstance(failure := outcome(), events.NotRestored):
        member.events.remove(failure)
        raise RestoreFailed(f"restore {failure.label!r} failed: {failure.reason}")
    yield from granted(member, None)
