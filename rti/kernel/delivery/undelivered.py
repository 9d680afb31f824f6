"""The callbacks of one connection that change something, from when they are queued until they are delivered."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from operator import attrgetter
from typing import Any

from rti.kernel.delivery.effects import GRANTS, TIME, Subject, change_by
from rti.kernel.records import stored
from rti.wire import messages as pb

MOST_NOTICES = 200_000
"""Of a client that is further behind than this, the oldest count as delivered."""


@stored
@dataclass(slots=True, eq=False)
class Notice:
    kind: str
    """The callback's name."""
    callback: bytes
    subjects: tuple[Subject, ...]
    before: Any
    """What the callback puts an end to, if it does not say so itself. The rules of its subject know the type."""
    position: int = 0
    """Among all the callbacks of the connection, from 1; 0 until it is sent."""
    frame: int = 0
    previous_frame: int = 0
    """The Federate Protocol's numbers of this callback, and of the callback before it."""

    @property
    def message(self) -> Any:
        return getattr(pb.CallbackRequest.FromString(self.callback), self.kind)


@stored
@dataclass(slots=True, eq=False)
class Undelivered:
    sent: list[Notice] = field(default_factory=list)
    unsent: list[Notice] = field(default_factory=list)
    """Those in the connection's outbox."""
    withheld: list[Notice] = field(default_factory=list)
    """Those that wait for the end of a save or restore."""
    by_subject: dict[Subject, list[Notice]] = field(default_factory=dict)
    before: Any = None
    """For the next callback."""
    counted: bool = False
    """Whether the client sends counts with its calls. Its callback responses then mean nothing."""
    seen: int = 0
    """The position of the last callback that such a client may know of."""
    answered: int = 0
    last_frame: int = 0
    """The frame numbers of the last callback that was answered, and of the last that was sent."""

    def note(self, callback: bytes) -> bool:
        """Tells whether the callback, which is being queued, changes anything."""
        before, self.before = self.before, None
        change = change_by(callback, before)
        if change is None:
            return False
        notice = Notice(change.kind, callback, change.subjects, before)
        self.unsent.append(notice)
        for subject in change.subjects:
            self.by_subject.setdefault(subject, []).append(notice)
        return True

    def split(self, callbacks: list[bytes]) -> Iterator[tuple[list[bytes], Notice | None]]:
        """Cuts outgoing callbacks behind each notice, which the caller must then number."""
        start = found = 0
        for notice in self.unsent:
            try:
                end = callbacks.index(notice.callback, start) + 1
            except ValueError:
                break  # It leaves with a later chunk.
            yield callbacks[start:end], notice
            start, found = end, found + 1
        self.sent += self.unsent[:found]
        del self.unsent[:found]
        if len(self.sent) > MOST_NOTICES:
            self._drop_first(len(self.sent) - MOST_NOTICES * 9 // 10)
        if start < len(callbacks):
            yield callbacks[start:], None

    def take_count(self, delivered: int, seen: int) -> None:
        self.counted, self.seen = True, seen
        self._drop_first(bisect_right(self.sent, delivered, key=attrgetter("position")))

    def take_answer(self, frame: int) -> None:
        """Clients leave some callbacks unanswered, so an answer speaks for the earlier ones too."""
        if not self.counted and frame > self.answered:
            self.answered = frame
            self._drop_first(bisect_right(self.sent, frame, key=attrgetter("frame")))

    def is_uncertain(self, notice: Notice) -> bool:
        """Whether it may have been delivered. Of one subject, those that may have been come first."""
        if not notice.position:
            return False
        if self.counted:
            return notice.position <= self.seen
        # A client that has answered nothing yet may be one that never does, and it must still be able to advance.
        return notice.previous_frame <= self.answered or (not self.answered and notice.subjects[0] == TIME)

    def matters(self) -> bool:
        """Whether some call could fare differently. It cannot for a lone grant that may be running."""
        if len(self.by_subject) != 1 or (notices := self.by_subject.get(TIME)) is None:
            return bool(self.by_subject)
        return len(notices) > 1 or notices[0].kind not in GRANTS or not self.is_uncertain(notices[0])

    def forget(self, notices: Iterable[Notice]) -> None:
        """For notices that the caller has taken out of their list."""
        for notice in notices:
            for subject in notice.subjects:
                self.by_subject[subject].remove(notice)
                if not self.by_subject[subject]:
                    del self.by_subject[subject]

    def clear(self) -> None:
        self.sent, self.unsent, self.withheld, self.by_subject = [], [], [], {}

    def _drop_first(self, count: int) -> None:
        if count:
            self.forget(self.sent[:count])
            del self.sent[:count]
