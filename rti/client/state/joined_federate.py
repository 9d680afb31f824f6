"""What the SDK knows of one joined federate, and how it waits."""

from __future__ import annotations

import logging
import math
from collections import deque
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from pathlib import Path
from time import monotonic
from typing import Any

from rti import omt
from rti.client.connection.call_queue import Call, CallQueue, Quiet, Sent
from rti.client.connection.callback_decoder import Layout
from rti.client.connection.operations import Operation
from rti.client.events import Event
from rti.client.objects.instance import NOTHING, ObjectInstance
from rti.client.objects.regions import Region
from rti.client.save.protocol import Saving
from rti.client.state.call_effects import MIRRORS
from rti.client.state.callback_effects import dispatch
from rti.client.state.clock import Clock
from rti.client.state.handle_cache import Field, HandleCache

log = logging.getLogger("rti")

_ALLOWED_DURING_SAVES = {
    "queryFederationSaveStatus",
    "queryFederationRestoreStatus",
    "listFederationExecutionMembers",
}


class Question:
    """A call that a callback answers. If its asker is cancelled, it still takes its own answer."""

    __slots__ = ("answer", "call")

    def __init__(self, call: Sent) -> None:
        self.call = call
        self.answer: Any = None

    def refused(self) -> bool:
        return self.call._was_refused()

    def settled(self) -> bool:
        return self.refused() or (self.answer is not None and self.call._response is not None)


class JoinedFederate:
    def __init__(
        self,
        call_queue: CallQueue,
        model: omt.ObjectModel,
        federation: str,
        name: str,
        explain_after: float | None,
        save_dir: Path,
    ) -> None:
        self.call_queue, self.federation, self.name = call_queue, federation, name
        call_queue.joined_as = name
        self.explain_after = explain_after or math.inf
        self.handle_cache = HandleCache(call_queue, model)
        self.clock = Clock.start(call_queue.time_kind)
        self.saving: Saving = Saving(self, save_dir)
        self.events: list[Event] = []
        self.instances: dict[bytes, ObjectInstance] = {}
        self.objects: dict[str, ObjectInstance] = {}
        self.regions: dict[bytes, Region] = {}
        self.reserved: set[str] = set()
        self.bids: dict[bytes, set[str]] = {}
        """The attributes being acquired, by object."""
        self.offers: dict[bytes, dict[str, bool]] = {}
        """The attributes offered since they were acquired, by object, and whether each has a taker."""
        self.announced: set[str] = set()
        self.reached: dict[str, frozenset[str] | None] = {}
        """The points that `synchronize` waits at: None, then who failed."""
        self.in_columns: set[str] = set()
        """The classes whose reflections are wanted as columns."""
        self.synchronizing: set[str] = set()
        self._questions: dict[tuple[str, str], deque[Question]] = {}
        """Those not yet answered, by topic and name, in the order of asking."""
        self.optimistic_time: float | None = None
        self.last_block: tuple[Any, ...] | None = None
        """What the last bulk update checked and packed, until any ownership changes."""
        self.known_blocks: dict[bytes, tuple[ObjectInstance, ...]] = {}
        self.layouts: dict[int, list[Layout]] = {}
        """Of the reflections seen so far, by length."""
        self.raw_callbacks: deque[bytes] | None = None
        """Callbacks for the federate ambassador, if there is one."""

    def add(self, instance: ObjectInstance, owned: dict[str, Field] = NOTHING) -> None:
        instance.deleted, instance._owned = False, owned
        self.instances[instance.handle] = instance
        if instance.name:
            self.objects[instance.name] = instance

    def drop(self, instance: ObjectInstance) -> None:
        instance.deleted, instance._owned = True, NOTHING
        self.instances.pop(instance.handle, None)
        self.bids.pop(instance.handle, None)
        self.offers.pop(instance.handle, None)
        if self.objects.get(instance.name) is instance:
            del self.objects[instance.name]
        self.last_block = None
        self.known_blocks.clear()

    def release_name(self, name: str) -> None:
        if name in self.reserved:
            self.reserved.remove(name)
            # An RTI that has released it already does no harm by refusing.
            self.call_queue.queue(Quiet(self.call_queue.build("releaseObjectInstanceName", name)))

    def tell(self, service: str, *arguments: Any, undo: Callable[[], None] | None = None) -> Sent:
        """Queues a call."""
        call = Call(self.call_queue.build(service, *arguments), undo=undo)
        self.call_queue.queue(call)
        return call

    def mirror(self, service: str, arguments: tuple[Any, ...]) -> Callable[[Any], None] | None:
        """What the call's success changes here."""
        mirror = MIRRORS.get(service)
        return mirror and partial(mirror, self, arguments)

    def call(self, service: str, *arguments: Any) -> Operation[Any]:
        """Makes a call and waits for its result, through any save that comes between."""
        return (yield from self.call_all([(service, *arguments)]))[0]

    def call_all(self, calls: Iterable[tuple[Any, ...]]) -> Operation[list[Any]]:
        """Pipelines calls, each a service's name and its arguments."""
        made = self._start(calls)
        if made:
            yield from self.wait(lambda: made[-1]._response is not None, made[-1])
        results = []
        for each in made:
            results.append((yield from self.call_queue.answer(each)))
        return results

    def _start(self, calls: Iterable[tuple[Any, ...]]) -> list[Call]:
        self.check()
        made = [
            Call(
                self.call_queue.build(call[0], *call[1:]),
                awaited=True,
                effect=self.mirror(call[0], call[1:]),
                postponable=call[0] not in _ALLOWED_DURING_SAVES,
            )
            for call in calls
        ]
        self.call_queue.queued.extend(made)
        return made

    def call_for_answer(self, topic: str, name: str, service: str, *arguments: Any) -> Operation[Any]:
        """Makes a call that a callback answers."""
        return (yield from self.call_for_answers(topic, {name: (service, *arguments)}))[0]

    def call_for_answers(self, topic: str, calls: Mapping[str, tuple[Any, ...]]) -> Operation[list[Any]]:
        """Pipelines such calls, by the name that each answer gives. A refusal waits for the others' answers."""
        questions = list(map(Question, self._start(calls.values())))
        for name, question in zip(calls, questions, strict=True):
            self._questions.setdefault((topic, name), deque()).append(question)
        for name, question in zip(calls, questions, strict=True):
            yield from self.wait(question.settled, question.call)
            if question.refused():
                self._drop_refused((topic, name))
        for question in questions:
            self.call_queue.result(question.call)
        return [question.answer for question in questions]

    def answer(self, topic: str, name: str, value: Any) -> bool:
        """Gives a callback's answer to the oldest question. False if nobody asked."""
        key = topic, name
        self._drop_refused(key)
        if key not in self._questions:
            return False
        self._questions[key].popleft().answer = value
        self._drop_refused(key)
        return True

    def _drop_refused(self, key: tuple[str, str]) -> None:
        if left := deque(each for each in self._questions.pop(key, ()) if not each.refused()):
            self._questions[key] = left

    def check(self) -> None:
        """Raises the failure of a queued call, or the reason that the federate is no longer joined."""
        if self.call_queue.failures:
            raise self.call_queue.take_failure()
        self.call_queue.check_open()

    def wait(
        self, done: Callable[[], object], subject: object, timeout: float | None = None
    ) -> Operation[bool]:
        """Handles callbacks until `done`, and none after that. False if the time ran out first.

        `subject` says in the log what a long wait is for; None for a wait that may well be long.
        """
        call_queue = self.call_queue
        started = None
        patience = math.inf if subject is None else self.explain_after
        while True:
            if call_queue.failures:
                self.check()
            if done():
                return True
            if call_queue.inbox:
                if (prerequisite := dispatch(self)) is not None:
                    yield from prerequisite
                continue
            call_queue.check_open()
            if started is None:
                started, waited = monotonic(), 0.0
            else:
                waited = monotonic() - started
                if timeout is not None and waited >= timeout:
                    return False
                if waited >= patience:
                    patience = 2 * waited
                    self.explain(subject, waited)
            remaining = (patience if timeout is None else min(patience, timeout)) - waited
            yield None if remaining == math.inf else max(remaining, 0.0)

    def explain(self, subject: object, waited: float) -> None:
        what = subject._service() if isinstance(subject, Sent) else subject

        def report(reason: str) -> None:
            log.warning(
                "%r has waited %.3g s%s", self.name, waited, f": {reason}" if reason else f" for {what}"
            )

        if self.call_queue.extended:
            self.call_queue.submit("explainWait", effect=report)
        else:
            report("")

    def handle_arrived(self) -> Operation[None]:
        """Handles every callback that has been read, without waiting for more."""
        yield from self.wait(lambda: not self.call_queue.inbox, None)

    def take_events(self) -> list[Event]:
        events, self.events = self.events, []
        if self.in_columns:
            from rti.client.objects.columns import gather

            return gather(self, events)
        return events
