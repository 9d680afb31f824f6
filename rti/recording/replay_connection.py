"""A replay federate's connection to the live federation: its calls, its waits, and the callbacks that it has had."""

from __future__ import annotations

import logging
import math
import threading
from collections import Counter
from collections.abc import Callable, Collection
from time import monotonic
from typing import Any

from rti.client.connection.blocking_driver import BlockingDriver
from rti.client.connection.call_queue import Call
from rti.client.connection.operations import Operation
from rti.client.services import membership
from rti.recording.file import RecordingError
from rti.recording.replay_plan import GRANTS
from rti.wire import messages as pb
from rti.wire.logical_time import INTEGER_TIME, TIME_KINDS, Time

log = logging.getLogger("rti")

ENABLED = frozenset({"timeRegulationEnabled", "timeConstrainedEnabled"})
HANDOVERS = {
    "attributeOwnershipAcquisitionNotification": "securedAttributes",
    "requestDivestitureConfirmation": "releasedAttributes",
    "requestAttributeOwnershipRelease": "candidateAttributes",
}
"""The ownership callbacks that later calls may depend on, and the field that holds their attributes."""

_POLL_SECONDS = 0.1
_EXPLAIN_SECONDS = 10.0


class Stopped(Exception):
    """The replay is being given up."""


class ReplayConnection:
    def __init__(self, plan: membership.Plan, points: Collection[str], stopping: threading.Event) -> None:
        """It reaches any synchronization point but `points` as soon as that is announced."""
        self._plan, self._points, self._stopping = plan, points, stopping
        self._driver = BlockingDriver(plan.destination.open())
        self.call_queue = self._driver.call_queue
        self.time: Time = 0
        self.advancing = False
        self.announced: set[str] = set()
        self.objects: dict[str, bytes] = {}
        """The handles of those that it has discovered."""
        self.received: Counter[tuple[Any, ...]] = Counter()
        """Completed points and handovers that the replay plan has yet to come to."""
        self._members: int | None = None

    def join(self) -> None:
        call_queue, plan = self.call_queue, self._plan
        self._driver.run(membership.connect(call_queue, plan.destination))
        _, time_name = self._driver.run(membership.create_and_join(call_queue, plan))
        call_queue.time_kind, call_queue.joined_as = TIME_KINDS[time_name], plan.name
        if (call_queue.time_kind is INTEGER_TIME) != plan.options.get("integer_time"):
            raise RecordingError(
                f"{plan.federation!r} counts in {time_name}, and the recorded federation did not"
            )

    def close(self) -> None:
        try:
            if self.call_queue.joined_as is not None:
                self._driver.run(membership.leave_in_haste(self.call_queue, self._plan.federation))
        finally:
            self._driver.close()

    def resign(self, action: int) -> None:
        self.ask("resignFederationExecution", action)
        self._driver.run(membership.tidy(self.call_queue, self._plan.federation, None))
        self.call_queue.joined_as = None

    def send(self, service: str, request: Any) -> Call:
        sent = Call(pb.CallRequest(**{f"{service}Request": request}).SerializeToString())
        self.call_queue.queue(sent)
        return sent

    def result(self, sent: Call) -> Any:
        self.wait(lambda: sent.response is not None, "the RTI's answer")
        return self.call_queue.result(sent)

    def ask(self, service: str, *arguments: Any) -> Any:
        call = Call(self.call_queue.build(service, *arguments))
        call.awaited = True
        self.call_queue.queue(call)
        return self.result(call)

    def count_members(self) -> int:
        self._members = None
        self.ask("listFederationExecutionMembers", self._plan.federation)
        self.wait(lambda: self._members is not None, "the list of federates")
        return self._members or 0

    def wait_for_callback(self, callback: tuple[Any, ...], subject: str) -> None:
        self.wait(lambda: self.received[callback], subject)
        self.received -= Counter([callback])

    def poll(self, seconds: float) -> None:
        self._driver.run(self._waiting(lambda: False, None, seconds))

    def wait(self, done: Callable[[], object], subject: str) -> None:
        self._driver.run(self._waiting(done, subject, math.inf))

    def _waiting(self, done: Callable[[], object], subject: str | None, seconds: float) -> Operation[None]:
        call_queue, started, explain_at, looked = self.call_queue, monotonic(), _EXPLAIN_SECONDS, False
        while True:
            while call_queue.inbox:
                yield from self._handle_callback(*call_queue.read_callback(call_queue.inbox.popleft()))
            call_queue.check_open()
            call_queue.raise_failure()
            if self._stopping.is_set():
                raise Stopped
            waited = monotonic() - started
            if done() or (looked and waited >= seconds):
                return
            if subject and waited >= explain_at:
                explain_at *= 2
                why = yield from call_queue.ask("explainWait")
                cause = f": {why}" if why else f" for {subject}"
                log.warning("%r has waited %.0f s%s", self._plan.name, waited, cause)
                continue
            yield min(max(seconds - waited, 0), _POLL_SECONDS)
            looked = True

    def _handle_callback(self, kind: str, callback: Any) -> Operation[None]:
        call_queue = self.call_queue
        if kind in GRANTS or kind in ENABLED:
            self.time, self.advancing = call_queue.time_kind.decode(callback.time.data), False
        elif kind == "discoverObjectInstance":
            self.objects[callback.objectInstanceName] = callback.objectInstance.data
        elif kind in HANDOVERS:
            for attribute in getattr(callback, HANDOVERS[kind]).attributeHandle:
                self.received[kind, callback.objectInstance.data, attribute.data] += 1
        elif kind == "announceSynchronizationPoint":
            if (label := callback.synchronizationPointLabel) in self._points:
                self.announced.add(label)
            else:
                call_queue.queued.append(Call(call_queue.build("synchronizationPointAchieved", label, True)))
        elif kind == "federationSynchronized":
            self.announced.discard(callback.synchronizationPointLabel)
            self.received[kind, callback.synchronizationPointLabel] += 1
        elif kind == "reportFederationExecutionMembers":
            self._members = len(callback.report.federationExecutionMemberInformation)
        elif kind.startswith("initiateFederateSave"):
            call_queue.holding = True
            yield from call_queue.all_answered()
            call_queue.submit("federateSaveBegun")
            call_queue.submit("federateSaveComplete")
        elif kind in ("federationSaved", "federationNotSaved"):
            yield from call_queue.all_answered()
            call_queue.resume()
        elif kind == "federationRestoreBegun":
            raise RecordingError("the federation is being restored, which a replay cannot follow")
        elif kind == "federateResigned":
            call_queue.end_resigned(callback)
