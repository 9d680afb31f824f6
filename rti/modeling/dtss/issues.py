"""Titles, their issues, and the pigeon holes that the issues land in.

An issue made in frame f waits for its wish's next trigger frame (f itself, if that is one), and can be read
one frame later, plus every delay. Nothing else bears on its arrival, so neither the order in which models
step nor the process that they run in can change a result.
"""

from bisect import insort
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from rti.modeling.values import never_copied, snapshot

Value = TypeVar("Value")


@never_copied
@dataclass(slots=True)
class Issue(Generic[Value]):
    """One value of a title. Its readers share it, so nobody may change it."""

    title: str
    frame: int
    value: Value
    delay: int = 0
    reader: str | None = None


class Inbox:
    """What has arrived for one wish, or for all the equal wishes that keep no history."""

    __slots__ = ("history", "latest", "newest")

    def __init__(self, history: bool) -> None:
        self.newest: dict[str, Issue[Any]] = {}
        self.history: list[tuple[int, Issue[Any]]] | None = [] if history else None
        self.latest: Issue[Any] | None = None
        """The newest of `newest`, kept ready because most models ask for it in every frame."""

    def refill(self, newest: dict[str, Issue[Any]], history: list[tuple[int, Issue[Any]]] | None) -> None:
        self.newest, self.history = newest, history
        self.latest = max(newest.values(), key=lambda issue: (issue.frame, issue.title), default=None)


@dataclass(frozen=True, slots=True)
class Route:
    """The way from a title to an inbox."""

    inbox: Inbox
    period: int
    latency: int


class Calendar:
    """The present frame, and the issues under way by the frame of their arrival."""

    __slots__ = ("due", "frame")

    def __init__(self) -> None:
        self.frame = 0
        self.due: defaultdict[int, list[tuple[Inbox, Issue[Any]]]] = defaultdict(list)

    def deliver(self) -> None:
        for inbox, issue in self.due.pop(self.frame, ()):
            held = inbox.newest.get(issue.title)
            if held is None or held.frame <= issue.frame:
                inbox.newest[issue.title] = issue
                latest = inbox.latest
                if (
                    latest is held
                    or latest is None
                    or (latest.frame, latest.title) < (issue.frame, issue.title)
                ):
                    inbox.latest = issue
            if inbox.history is not None:
                inbox.history.append((self.frame, issue))


def require_frames(what: str, frames: int, least: int) -> int:
    if isinstance(frames, bool) or not isinstance(frames, int) or frames < least:
        raise ValueError(f"{what} must be a whole number of frames, {least} or more, not {frames!r}")
    return frames


class Title(Generic[Value]):
    """An output of a model. Made by `Model.title`."""

    def __init__(self, category: str, name: str, *, delay: int, differentiated: bool) -> None:
        self.category = category
        self.name = name
        self.delay = require_frames(f"the delay of title {category} {name!r}", delay, 0)
        self.differentiated = differentiated
        self._readers: list[str] = []
        self._routes: dict[str | None, list[Route]] = {} if differentiated else {None: []}
        self._calendar: Calendar | None = None
        self._collected: list[Issue[Value]] | None = None

    @property
    def readers(self) -> tuple[str, ...]:
        """The names of the models that wish for this title, in order, wherever they run."""
        return tuple(self._readers)

    def publish(self, value: Value, *, reader: str | None = None, delay: int = 0) -> None:
        """Issues a copy of `value`, `delay` frames later than usual. A differentiated title names its reader."""
        if self._calendar is None:
            raise RuntimeError(f"title {self.category} {self.name!r} can be published only in a step")
        if delay:
            require_frames("an issue's delay", delay, 0)
        if reader not in self._routes:
            allowed = f"one of {self._readers}" if self.differentiated else "None: it is not differentiated"
            raise ValueError(f"the reader of title {self.category} {self.name!r} must be {allowed}")
        issue = Issue(self.name, self._calendar.frame, snapshot(value), delay, reader)
        self._post(self._calendar, issue)
        if self._collected is not None:
            self._collected.append(issue)

    def _post(self, calendar: Calendar, issue: Issue[Value]) -> None:
        frame = issue.frame
        for route in self._routes[issue.reader]:
            arrival = frame + -frame % route.period + route.latency + issue.delay
            calendar.due[arrival].append((route.inbox, issue))


class RoutedTitle(Title[Value]):
    """A title as the simulation sees it: with its model's name, and the methods that connect it."""

    def __init__(self, category: str, name: str, *, delay: int, differentiated: bool, model: str) -> None:
        super().__init__(category, name, delay=delay, differentiated=differentiated)
        self.model = model

    @property
    def addressees(self) -> list[str | None]:
        """What `publish` accepts as its reader."""
        return list(self._routes)

    def describe(self) -> str:
        return f"title {self.category} {self.name!r} of model {self.model!r}"

    def add_reader(self, name: str) -> None:
        if name not in self._readers:
            insort(self._readers, name)
        if self.differentiated:
            self._routes.setdefault(name, [])

    def add_route(self, reader: str, route: Route) -> None:
        self.add_reader(reader)
        routes = self._routes[reader if self.differentiated else None]
        if route not in routes:
            routes.append(route)

    def start(self, calendar: Calendar) -> None:
        self._calendar = calendar

    def post(self, issue: Issue[Value]) -> None:
        """Routes an issue that was published in another simulation."""
        assert self._calendar is not None
        self._post(self._calendar, issue)

    def collect_issues(self) -> list[Issue[Value]]:
        """A list to which each issue is added from now on."""
        self._collected = []
        return self._collected


class PigeonHole(Generic[Value]):
    """A wish, and what has arrived for it. Made by `Model.wish`."""

    def __init__(self, category: str, name: str | None, *, period: int, history: bool, delay: int) -> None:
        self.category = category
        self.name = name
        self.period = require_frames(f"the period of a wish for {category}", period, 1)
        self.delay = require_frames(f"the delay of a wish for {category}", delay, 0)
        self.history = history
        self._inbox = Inbox(history)

    def matches(self, title: Title[Any]) -> bool:
        return title.category == self.category and self.name in (None, title.name)

    @property
    def newest(self) -> Mapping[str, Issue[Value]]:
        """The newest issue from each title, in the order of their names."""
        return dict(sorted(self._inbox.newest.items()))

    @property
    def issue(self) -> Issue[Value] | None:
        """The newest issue from any title (of equals, the last by name), or None before the first."""
        return self._inbox.latest

    @property
    def value(self) -> Value | None:
        """The value of `issue`, or None before the first."""
        issue = self._inbox.latest
        return None if issue is None else issue.value

    def take(self) -> list[Issue[Value]]:
        """Removes the history: every issue since the last call, by arrival, then frame, then title name."""
        history = self._inbox.history
        if history is None:
            raise RuntimeError(f"the wish for {self.category} keeps no history; pass history=True")
        if not history:
            return []
        history.sort(key=lambda entry: (entry[0], entry[1].frame, entry[1].title))
        issues = [issue for _, issue in history]
        history.clear()
        return issues


class Wish(PigeonHole[Value]):
    """A pigeon hole as the simulation sees it."""

    optional = False
    """Whether it is as intended that no title matches."""

    @property
    def inbox(self) -> Inbox:
        return self._inbox

    @inbox.setter
    def inbox(self, inbox: Inbox) -> None:
        self._inbox = inbox
