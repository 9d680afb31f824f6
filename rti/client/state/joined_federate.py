"""How a joined federate calls the RTI, and how it waits."""

from __future__ import annotations

import logging
import math
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from pathlib import Path
from time import monotonic
from typing import Any

from rti import omt
from rti.client.connection.call_queue import Call, CallQueue
from rti.client.connection.operations import Operation
from rti.client.events import Event
from rti.client.interrupts import END
from rti.client.save.protocol import SaveProtocol
from rti.client.state import fixed_steps
from rti.client.state.call_effects import MIRRORS
from rti.client.state.dispatcher import Dispatcher
from rti.client.state.federate_state import FederateState
from rti.client.state.questions import Question
from rti.client.transports.base import Endpoint

log = logging.getLogger("rti")

_ALLOWED_DURING_SAVES = {
    "queryFederationSaveStatus",
    "queryFederationRestoreStatus",
    "listFederationExecutionMembers",
}


class JoinedFederate(FederateState):
    endpoint: Endpoint

    def __init__(
        self,
        call_queue: CallQueue,
        model: omt.ObjectModel,
        federation: str,
        name: str,
        explain_after: float | None,
        save_dir: Path,
    ) -> None:
        super().__init__(call_queue, model, federation, name)
        call_queue.joined_as = name
        self.explain_after = explain_after or math.inf
        self._dispatch = Dispatcher(self, SaveProtocol(self, save_dir)).dispatch
        self._warned_of_rounding = False
        self._last_taken: tuple[list[Event] | None, Any] = None, None

    def mirror(self, service: str, arguments: tuple[Any, ...]) -> Callable[[Any], None] | None:
        """What the call's success changes here."""
        mirror = MIRRORS.get(service)
        return mirror and partial(mirror, self, arguments)

    def call(self, service: str, *arguments: Any) -> Operation[Any]:
        """Makes a call and waits for its result, through any save that comes between."""
        return (yield from self.call_all([(service, *arguments)]))[0]

    def call_all(self, calls: Iterable[tuple[Any, ...]]) -> Operation[list[Any]]:
        """Pipelines calls, each a service's name and its arguments."""
        made = self._build(calls)
        self.call_queue.queued.extend(made)
        if made:
            yield from self.wait(lambda: made[-1].response is not None, made[-1])
        results = []
        for each in made:
            results.append((yield from self.call_queue.answer(each)))
        return results

    def _build(self, calls: Iterable[tuple[Any, ...]]) -> list[Call]:
        self.check()
        made = []
        for service, *arguments in calls:
            made.append(call := Call(self.call_queue.build(service, *arguments)))
            call.awaited, call.postponable = True, service not in _ALLOWED_DURING_SAVES
            call.effect = self.mirror(service, tuple(arguments))
        return made

    def call_for_answer(self, topic: str, name: str, service: str, *arguments: Any) -> Operation[Any]:
        """Makes a call that a callback answers."""
        return (yield from self.call_for_answers(topic, {name: (service, *arguments)}))[0]

    def call_for_answers(self, topic: str, calls: Mapping[str, tuple[Any, ...]]) -> Operation[list[Any]]:
        """Pipelines such calls, by the name that each answer gives. A refusal waits for the others' answers."""
        questions = list(map(Question, self._build(calls.values())))
        for name, question in zip(calls, questions, strict=True):
            question.call.undo = partial(self.questions.withdraw, topic, name, question)
            self.call_queue.add(question.call, self.questions.add, topic, name, question)
        for question in questions:
            yield from self.wait(question.settled, question.call)
        for question in questions:
            self.call_queue.result(question.call)
        return [question.answer for question in questions]

    def check(self) -> None:
        """Raises the failure of a queued call, or the reason that the federate is no longer joined."""
        self.call_queue.raise_failure()
        self.call_queue.check_open()

    def wait(
        self, done: Callable[[], object], subject: object, timeout: float | None = None
    ) -> Operation[bool]:
        """Handles callbacks until `done`, and none after that. False if the time ran out first.

        `subject` says in the log what a long wait is for; None for a wait that may well be long.
        """
        call_queue = self.call_queue
        inbox, failures = call_queue.inbox, call_queue.failures
        started = None
        explain_at = math.inf if subject is None else self.explain_after
        while True:
            if failures:
                call_queue.raise_failure()
            if done():
                return True
            if inbox:
                if (prerequisite := self._dispatch()) is not None:
                    yield from prerequisite
                continue
            if call_queue.ended is not None:
                call_queue.check_open()
            if started is None:
                started, waited = monotonic(), 0.0
            else:
                waited = monotonic() - started
                if timeout is not None and waited >= timeout:
                    return False
                if waited >= explain_at:
                    explain_at = 2 * waited
                    self.explain(subject, waited)
            limit = explain_at if timeout is None or explain_at < timeout else timeout
            yield None if limit == math.inf else limit - waited

    def is_granted(self) -> bool:
        return self.clock.request is None and not self.saving.restoring

    def explain(self, subject: object, waited: float) -> None:
        what = subject.service() if isinstance(subject, Call) else subject

        def report(reason: str) -> None:
            log.warning(
                "%r has waited %.3g s%s", self.name, waited, f": {reason}" if reason else f" for {what}"
            )

        if self.call_queue.extended:
            self.call_queue.submit("explainWait", effect=report)
        else:
            report("")

    def handle_arrived(self) -> Operation[bool]:
        """Handles every callback that has been read, without waiting for more."""
        return self.wait(lambda: not self.call_queue.inbox, None)

    def take_events(self, into: list[Event]) -> None:
        events = self.events
        if events and self.clock.frame_start and not self._warned_of_rounding:
            self._check_rounding()
        if self.in_columns:
            from rti.client.objects.columns import gather

            events = gather(self, events)
        clock, taken = self.clock, (into, self.clock.unreported)
        into[END], self.events, self._last_taken, clock.unreported = events, [], taken, None

    def _check_rounding(self) -> None:
        start = self.clock.frame_start
        if (stamp := fixed_steps.moved_by_rounding(self.events, start, self.clock.time)) is not None:
            self._warned_of_rounding = True
            log.warning(
                "%r got a message stamped %r a frame late, as the frame before ended at %r. The two differ "
                "only by rounding: advance with fed.step(length) and leave timestamps out, or count in integer time",
                self.name,
                stamp,
                start,
            )

    def put_back(self, events: list[Event]) -> None:
        taken, request = self._last_taken
        if taken is events:
            self.events[:0], self._last_taken, self.clock.unreported = events, (None, None), request
