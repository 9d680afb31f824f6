"""A replay federate's membership of the live federation: its calls, its waits, and what it has been told."""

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

_GLANCE_SECONDS = 0.1
_EXPLAIN_SECONDS = 10.0


class Stopped(Exception):
    """The replay is being given up."""


class ReplayConnection:
    def __init__(self, plan: membership.Plan, points: Collection[str], stopping: threading.Event) -> None:
        """It reaches any synchronization point but `points` as soon as that is announced."""
        self._plan, self._points, self._stopping = plan, points, stopping
        self._driver = BlockingDriver(plan.destination.open())
        self.link = self._driver.call_queue
        self.time: Time = 0
        self.advancing = False
        self.announced: set[str] = set()
        self.objects: dict[str, bytes] = {}
        """The handles of those that it has discovered."""
        self.told: Counter[tuple[Any, ...]] = Counter()
        """Completed points and handovers that the replay plan has yet to come to."""
        self._members: int | None = None

    def join(self) -> None:
        link, plan = self.link, self._plan
        self._driver.run(membership.connect(link, plan.destination))
        _, time_name = self._driver.run(membership.create_and_join(link, plan))
        link.time_kind, link.joined_as = TIME_KINDS[time_name], plan.name
        if (link.time_kind is INTEGER_TIME) != plan.options.get("integer_time"):
            raise RecordingError(
                f"{plan.federation!r} counts in {time_name}, and the recorded federation did not"
            )

    def close(self) -> None:
        try:
            if self.link.joined_as is not None:
                self._driver.run(membership.leave_in_haste(self.link, self._plan.federation))
        finally:
            self._driver.close()

    def resign(self, action: int) -> None:
        self.ask("resignFederationExecution", action)
        self._driver.run(membership.tidy(self.link, self._plan.federation, None))
        self.link.joined_as = None

    def send(self, service: str, request: Any) -> Call:
        sent = Call(pb.CallRequest(**{f"{service}Request": request}).SerializeToString())
        self.link.queue(sent)
        return sent

    def result(self, sent: Call) -> Any:
        self.wait(lambda: sent.response is not None, "the RTI's answer")
        return self.link.result(sent)

    def ask(self, service: str, *arguments: Any) -> Any:
        call = Call(self.link.build(service, *arguments))
        call.awaited = True
        self.link.queue(call)
        return self.result(call)

    def count_members(self) -> int:
        self._members = None
        self.ask("listFederationExecutionMembers", self._plan.federation)
        self.wait(lambda: self._members is not None, "the list of federates")
        return self._members or 0

    def take(self, news: tuple[Any, ...], subject: str) -> None:
        self.wait(lambda: self.told[news], subject)
        self.told -= Counter([news])

    def linger(self, seconds: float) -> None:
        self._driver.run(self._waiting(lambda: False, None, seconds))

    def wait(self, done: Callable[[], object], subject: str) -> None:
        self._driver.run(self._waiting(done, subject, math.inf))

    def _waiting(self, done: Callable[[], object], subject: str | None, seconds: float) -> Operation[None]:
        link, started, patience, looked = self.link, monotonic(), _EXPLAIN_SECONDS, False
        while True:
            while link.inbox:
                yield from self._hear(*link.read_callback(link.inbox.popleft()))
            link.check_open()
            link.raise_failure()
            if self._stopping.is_set():
                raise Stopped
            waited = monotonic() - started
            if done() or (looked and waited >= seconds):
                return
            if subject and waited >= patience:
                patience *= 2
                why = yield from link.ask("explainWait")
                cause = f": {why}" if why else f" for {subject}"
                log.warning("%r has waited %.0f s%s", self._plan.name, waited, cause)
                continue
            yield min(max(seconds - waited, 0), _GLANCE_SECONDS)
            looked = True

    def _hear(self, kind: str, callback: Any) -> Operation[None]:
        link = self.link
        if kind in GRANTS or kind in ENABLED:
            self.time, self.advancing = link.time_kind.decode(callback.time.data), False
        elif kind == "discoverObjectInstance":
            self.objects[callback.objectInstanceName] = callback.objectInstance.data
        elif kind in HANDOVERS:
            for attribute in getattr(callback, HANDOVERS[kind]).attributeHandle:
                self.told[kind, callback.objectInstance.data, attribute.data] += 1
        elif kind == "announceSynchronizationPoint":
            if (label := callback.synchronizationPointLabel) in self._points:
                self.announced.add(label)
            else:
                link.queued.append(Call(link.build("synchronizationPointAchieved", label, True)))
        elif kind == "federationSynchronized":
            self.announced.discard(callback.synchronizationPointLabel)
            self.told[kind, callback.synchronizationPointLabel] += 1
        elif kind == "reportFederationExecutionMembers":
            self._members = len(callback.report.federationExecutionMemberInformation)
        elif kind.startswith("initiateFederateSave"):
            link.holding = True
            yield from link.all_answered()
            link.submit("federateSaveBegun")
            link.submit("federateSaveComplete")
        elif kind in ("federationSaved", "federationNotSaved"):
            yield from link.all_answered()
            link.resume()
        elif kind == "federationRestoreBegun":
            raise RecordingError("the federation is being restored, which a replay cannot follow")
        elif kind == "federateResigned":
            link.end_resigned(callback)
