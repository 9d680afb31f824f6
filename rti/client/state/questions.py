"""Calls that are answered by a callback, such as the reservation of a name."""

from __future__ import annotations

from typing import Any

from rti.client.connection.call_queue import Call


class Question:
    """A call that awaits a callback. It takes that callback even if the task that asked is cancelled."""

    __slots__ = ("answer", "call")

    def __init__(self, call: Call) -> None:
        self.call = call
        self.answer: Any = None

    def settled(self) -> bool:
        return self.call.refused or (self.answer is not None and self.call.response is not None)


class Questions:
    """Those not yet answered, by topic and name, in the order of asking."""

    def __init__(self) -> None:
        self._open: dict[tuple[str, str], list[Question]] = {}

    def add(self, topic: str, name: str, question: Question) -> None:
        self._open.setdefault((topic, name), []).append(question)

    def withdraw(self, topic: str, name: str, question: Question) -> None:
        waiting = self._open.get((topic, name), [])
        if question in waiting:
            waiting.remove(question)
        if not waiting:
            self._open.pop((topic, name), None)

    def oldest(self, topic: str, name: str) -> Question | None:
        """The one that the next answer belongs to."""
        waiting = self._open.get((topic, name), [])
        return next((each for each in waiting if each.answer is None and not each.call.refused), None)

    def answer(self, topic: str, name: str, value: Any) -> None:
        if question := self.oldest(topic, name):
            question.answer = value
            self.withdraw(topic, name, question)
