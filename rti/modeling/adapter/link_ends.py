"""The two ends of a link: where a title's issues leave one envelope, and where they enter another."""

from collections.abc import Iterator
from operator import attrgetter
from typing import Any

import numpy as np

from rti.modeling.adapter.links import Link, State
from rti.modeling.dtss import Issue
from rti.modeling.dtss.issues import RoutedTitle
from rti.modeling.errors import ModelError
from rti.modeling.quantisers import Quantiser, Rows, pick_rows
from rti.modeling.signal_columns import SingleValues, TableValues
from rti.modeling.signals import Converter, SignalReceiver, SignalSender


def _multiples(period: int, frames: range) -> range:
    return range(frames.start + -frames.start % period, frames.stop, period)


def _converter(link: Link) -> Converter | None:
    """None for a link whose issues cross untouched."""
    if isinstance(link, State) and link.rows is not None:
        return TableValues(link.record, len(link.rows))
    if isinstance(link, State) and link.quantiser is not None:
        return SingleValues(link.quantiser, link.record)
    return None


def _regroup(parts: list[Rows]) -> Iterator[Rows]:
    """The rows of one frame, as they left. They may have come one by one; a repeated row starts a new issue."""
    rows = parts[0]
    if len(parts) > 1:
        columns = {name: np.concatenate([part.columns[name] for part in parts]) for name in rows.columns}
        rows = Rows(np.concatenate([part.numbers for part in parts]), columns)
    numbers = rows.numbers.tolist()
    if len(set(numbers)) == len(numbers):
        yield rows
        return
    starts, seen = [0], set[int]()
    for index, number in enumerate(numbers):
        if number in seen:
            starts.append(index)
            seen.clear()
        seen.add(number)
    for chosen in np.split(np.arange(len(numbers)), starts[1:]):
        yield Rows(rows.numbers[chosen], pick_rows(rows.columns, chosen))


class Outlet:
    """Turns a title's issues into those that must be sent. The value of a table's issue is `Rows`."""

    def __init__(
        self, title: RoutedTitle[Any], link: Link, readers: set[str | None], period: int, frame_seconds: float
    ) -> None:
        self.title, self.link, self.readers = title, link, readers
        self._issues = title.collect_issues()
        self._period, self._converter = period, _converter(link)
        self._senders: dict[str | None, SignalSender] = {}
        if isinstance(link, State) and link.quantiser is not None and self._converter is not None:
            self._sampling = link.quantiser.sampling()
            for reader in sorted(readers, key=str):
                self._senders[reader] = SignalSender(link.quantiser, frame_seconds, self._converter)

    def drain(self, frames: range) -> list[Issue[Any]]:
        """What to send for these frames, which have just been run."""
        if not self._issues and not any(sender.has_unsent for sender in self._senders.values()):
            return []
        issues = [issue for issue in self._issues if issue.reader in self.readers]
        self._issues.clear()
        if (converter := self._converter) is None:
            return issues
        try:
            if any(issue.delay for issue in issues):
                raise ValueError("it is quantised or a table, so an issue cannot have its own delay")
            if self._senders:
                return list(self._quantise(issues, frames))
            numbers = np.arange(converter.row_count)
            return [Issue(it.title, it.frame, Rows(numbers, converter.columns(it.value))) for it in issues]
        except (ValueError, TypeError) as error:
            raise ModelError(f"{self.title.describe()}: {error}") from error

    def _quantise(self, issues: list[Issue[Any]], frames: range) -> Iterator[Issue[Any]]:
        issues.reverse()
        for frame in _multiples(self._period, frames):
            # A sample is taken in the model's first step at or after each multiple of the sampling.
            if frame % self._sampling < self._period:
                self._publish(issues, frame)
                for reader, sender in self._senders.items():
                    for message in sender.messages(frame):
                        yield Issue(self.title.name, frame, message, reader=reader)
        self._publish(issues, frames.stop)

    def _publish(self, latest_first: list[Issue[Any]], frame: int) -> None:
        while latest_first and latest_first[-1].frame <= frame:
            issue = latest_first.pop()
            self._senders[issue.reader].publish(issue.frame, issue.value)

    def save_state(self) -> Any:
        return {}, [sender.save_state() for sender in self._senders.values()]

    def restore_state(self, state: Any) -> None:
        newest, senders = state  # Only saves of version 1 hold the newest values apart.
        for sender, saved in zip(self._senders.values(), senders, strict=True):
            sender.restore_state(saved, self.link.build)
        for reader, value in newest.items():
            self._senders[reader].publish(None, value)


class Inlet:
    """Publishes here the issues of a title in another envelope, for one reader if it is differentiated."""

    def __init__(
        self, title: RoutedTitle[Any], link: Link, reader: str | None, period: int, frame_seconds: float
    ) -> None:
        self.title, self.link, self.reader = title, link, reader
        self.arrived: list[Issue[Any]] = []
        self._period = period
        self._quantiser = link.quantiser if isinstance(link, State) else None
        self._is_table = isinstance(link, State) and link.rows is not None
        self._receiver = None
        if (converter := _converter(link)) is not None:
            self._receiver = SignalReceiver(self._quantiser or Quantiser(), frame_seconds, converter)

    def post(self, frames: range) -> None:
        """Posts the title's issues of these frames, for which everything has now arrived."""
        if self._receiver is None and not self.arrived:
            return
        issues, self.arrived = self.arrived, []
        if self._receiver is not None:
            try:
                issues = list(self._rebuild(self._receiver, issues, frames))
            except (ValueError, TypeError) as error:
                raise ModelError(f"{self.title.describe()}: {error}") from error
        for issue in issues:
            self.title.post(issue)

    def _rebuild(
        self, receiver: SignalReceiver, arrived: list[Issue[Any]], frames: range
    ) -> Iterator[Issue[Any]]:
        messages: dict[int, list[Any]] = {}
        for issue in sorted(arrived, key=attrgetter("frame")):
            messages.setdefault(issue.frame, []).append(issue.value)
        wanted = () if self._quantiser is None else _multiples(self._period, frames)
        for frame in sorted({*messages, *wanted}):
            values, came = [], messages.get(frame, [])
            for message in _regroup(came) if self._is_table and came else came:
                receiver.accept(frame, message)
                if self._quantiser is None:
                    values += receiver.values_at(frame)
            if frame in wanted:
                values = receiver.values_at(frame)
            for value in values:
                yield Issue(self.title.name, frame, value, 0, self.reader)

    def save_state(self) -> Any:
        return self.arrived, self._receiver and self._receiver.save_state()

    def restore_state(self, state: Any) -> None:
        self.arrived = state[0]
        if self._receiver is not None:
            self._receiver.restore_state(state[1], self.link.build)
