"""Makes one recorded federate's calls again, each once the live federation has come as far as the recorded one."""

from __future__ import annotations

import math
import threading
from collections.abc import Callable
from typing import Any

from rti.client.services.membership import Plan
from rti.platforms import monotonic
from rti.recording.file import Recording, RecordingError
from rti.recording.handles import Handles
from rti.recording.names import Call, Names, callbacks_of, calls_of
from rti.recording.replay_connection import ENABLED, HANDOVERS, ReplayConnection
from rti.recording.replay_plan import ADVANCES, GRANTS, Part, ReplayPlan
from rti.wire import messages as pb
from rti.wire.generated.recording_pb2 import RecordedEntry
from rti.wire.logical_time import Time

# Questions change nothing, and a replay must not overwrite the saves of the recorded run.
_LEFT_OUT = (
    *("get", "query", "normalize", "isAttribute", "explain", "list", "createFederation", "destroyFederation"),
    *("requestFederation", "abortFederation", "federateSave", "federateRestore", "storeFed", "fetchFed"),
)
_PREPARATIONS = (
    *("publish", "subscribe", "enable", "set", "change", "modify"),
    *("createRegion", "commitRegion", "associate", "reserve", "registerObject"),
)
_POLL_SECONDS = 0.02


class SharedReplay:
    """What the replay federates of one replay share."""

    def __init__(
        self, replay_plan: ReplayPlan, speed: float | None, plan: Callable[[str, str], Plan]
    ) -> None:
        """`plan` says how to join under a name and a type."""
        self.replay_plan, self.speed, self.plan = replay_plan, speed, plan
        self.unprepared = {part.name for part in replay_plan.parts}
        self.stopping = threading.Event()


class ReplayFederate:
    def __init__(self, shared: SharedReplay, part: Part) -> None:
        self.calls = 0
        self._shared, self._part = shared, part
        self._names = Names()
        self._grants = iter(part.grants)
        self._anchor = shared.replay_plan.started_at, monotonic()
        """A recorded wall time, and the moment that stands for it."""
        self._joined = False

    def play(self) -> None:
        try:
            for entry in Recording(self._shared.replay_plan.recording.path).entries(self._part.name):
                self._names.follow(entry)
                for call in calls_of(entry):
                    self._repeat(call, entry)
                for kind, callback in callbacks_of(entry) if self._joined else ():
                    self._await(kind, callback, entry)
                if entry.lost and self._joined:
                    self._resign(pb.CANCEL_THEN_DELETE_THEN_DIVEST)
                elif entry.calls and self._joined and not self._live.advancing:
                    self._live.poll(0)
            if self._joined:
                self._resign(pb.CANCEL_THEN_DELETE_THEN_DIVEST)
        finally:
            self._shared.unprepared.discard(self._part.name)
            if self._joined:
                self._live.close()

    def _join(self, federate_type: str) -> None:
        plan = self._shared.plan(self._part.name, federate_type)
        self._live = ReplayConnection(plan, self._part.points, self._shared.stopping)
        self._joined = True
        self._live.join()
        self._handles = Handles(self._names, self._live)
        self._lookahead: Time | None = None
        self._constrained = self._has_advanced = self._is_past_recorded_time = False
        self._members_seen = 0
        self._request: tuple[str, Time] = "", 0

    def _resign(self, action: int) -> None:
        self._wait_for_the_others()
        self._live.resign(action)
        self._joined = False
        self._live.close()

    def _repeat(self, call: Call, entry: RecordedEntry) -> None:
        service, request, result = call
        if service.startswith("join"):
            self._join(request.federateType)
            return
        if service.startswith(_LEFT_OUT) or not self._joined:
            return
        if not service.startswith(_PREPARATIONS):
            self._wait_for_the_others()
        if self._part.name not in self._shared.unprepared:
            self._keep_pace(entry.wall_time)
        self.calls += 1
        if service == "resignFederationExecution":
            self._resign(request.resignAction)
        elif service in ADVANCES:
            self._advance(service, self._names.time_kind.decode(request.time.data))
        elif "ynchronizationPoint" not in service or self._is_due(service, request.synchronizationPointLabel):
            self._note_time_management(service, request)
            self._handles.translate(request)
            sent = self._live.send(service, request)
            retraction = getattr(result, "messageRetractionHandle", None)
            if isinstance(result, pb.ObjectInstanceHandle | pb.RegionHandle):
                self._handles.expect(result, sent)
            elif retraction is not None and retraction.data in self._part.retracted:
                self._handles.expect(retraction, sent)
        self._members_seen = 0

    def _wait_for_the_others(self) -> None:
        """Nobody sends or advances before all the replay federates have joined and declared."""
        unprepared, live = self._shared.unprepared, self._live
        if self._part.name in unprepared:
            live.wait(lambda: not (live.call_queue.queued or live.call_queue.unanswered), "the RTI's answer")
            unprepared.discard(self._part.name)
            while unprepared:
                live.poll(_POLL_SECONDS)
            self._anchor = self._anchor[0], monotonic()

    def _keep_pace(self, wall_time: float) -> None:
        timed = self._constrained or self._lookahead is not None
        speed = self._shared.speed or (math.inf if timed else 1.0)
        recorded, moment = self._anchor
        if (early := moment + (wall_time - recorded) / speed - monotonic()) > 0:
            self._live.poll(early)

    def _is_due(self, service: str, label: str) -> bool:
        """Waits until a call about a synchronization point can be made, and tells whether it is still needed."""
        live = self._live
        # The standard has no quorum, so a federate counts the members before it registers a point.
        while self._members_seen and live.count_members() < self._members_seen:
            live.poll(_POLL_SECONDS)
        if service == "synchronizationPointAchieved":
            live.wait(lambda: label in live.announced, f"the announcement of {label!r}")
        return not (service.startswith("register") and label in live.announced)

    def _note_time_management(self, service: str, request: Any) -> None:
        kind = self._names.time_kind
        if service in ("enableTimeRegulation", "modifyLookahead"):
            self._lookahead = kind.decode(request.lookahead.data)
        elif service == "disableTimeRegulation":
            self._lookahead = None
        elif service.endswith("TimeConstrained"):
            self._constrained = service.startswith("enable")
        if service.startswith("enableTime"):
            self._live.advancing = True
        elif self._is_past_recorded_time:
            stamp = getattr(request, "time", None) or getattr(request, "optionalTime", None)
            if stamp is not None and stamp.data and kind.decode(stamp.data) < self._live.time:
                stamp.data = kind.encode(self._live.time)

    def _advance(self, service: str, requested: Time) -> None:
        """Asks for the time that was granted, since the message that ended the wait may not come again."""
        granted = next(self._grants, None)
        if granted is None:
            self._request = service, requested
        elif service == "nextMessageRequestAvailable" and self._lookahead == 0 and granted < requested:
            # An answer with no delay must not overtake its cause. If that never comes, it is a moment late.
            self._request = service, self._names.time_kind.after(granted)
        else:
            plain = service in ("timeAdvanceRequest", "nextMessageRequest")
            self._request = "timeAdvanceRequest" if plain else "timeAdvanceRequestAvailable", granted
        self._ask_to_advance()

    def _ask_to_advance(self) -> None:
        (service, time), live = self._request, self._live
        live.advancing = True
        live.send(service, {"time": {"data": self._names.time_kind.encode(max(time, live.time))}})

    def _reach(self, time: Time) -> None:
        live = self._live
        while True:
            live.wait(lambda: not live.advancing, f"time {time!r}")
            if live.time >= time:
                self._is_past_recorded_time = live.time > time
                return
            self._wait_for_the_others()
            self._ask_to_advance()

    def _await(self, kind: str, callback: Any, entry: RecordedEntry) -> None:
        """Waits for the live counterpart of a recorded callback, if later calls may depend on it."""
        live = self._live
        if kind in ENABLED:
            time = self._names.time_kind.decode(callback.time.data)
            self._request = "timeAdvanceRequestAvailable", time
            self._reach(time)
            if live.time > time:
                raise RecordingError(
                    f"the federation has gone on to time {live.time!r}, and the recorded federate began at "
                    f"{time!r}; start the replay before the other federates advance"
                )
        elif kind in GRANTS:
            self._reach(self._names.time_kind.decode(callback.time.data))
            if not self._has_advanced:  # A launcher may have held time, and that is no delay to make up.
                self._has_advanced, self._anchor = True, (entry.wall_time, monotonic())
        elif kind == "federationSynchronized":
            label = callback.synchronizationPointLabel
            live.wait_for_callback((kind, label), f"synchronization point {label!r}")
            self._anchor = entry.wall_time, monotonic()
        elif kind == "reportFederationExecutionMembers":
            self._members_seen = len(callback.report.federationExecutionMemberInformation)
        elif kind in HANDOVERS:
            self._wait_for_the_others()
            name = self._names.objects[callback.objectInstance.data].name
            self._handles.translate(callback)
            for attribute in getattr(callback, HANDOVERS[kind]).attributeHandle:
                live.wait_for_callback(
                    (kind, callback.objectInstance.data, attribute.data), f"a handover of {name!r}"
                )
