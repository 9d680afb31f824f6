"""Runs discrete-time models in one process."""

import inspect
import math
from collections.abc import Callable, Iterable
from typing import Any

from rti.modeling.dtss.issues import Calendar, Inbox, Route, RoutedTitle, require_frames
from rti.modeling.dtss.matching import (
    latency,
    matches,
    report_unmatched_wishes,
    require_unique_names,
    titles_of,
)
from rti.modeling.dtss.model import Model, wiring_of
from rti.modeling.errors import ModelError
from rti.modeling.streams import stream

_STATE_VERSION = 1


class Simulation:
    """Steps a set of models, frame by frame."""

    def __init__(self, models: Iterable[Model], *, seed: int = 0, frame_seconds: float = 0.01) -> None:
        models = list(models)
        require_unique_names(models)
        report_unmatched_wishes(titles_of(models), models)
        self._start(models, titles_of(models), seed, frame_seconds)

    def _start(
        self, models: list[Model], titles: list[RoutedTitle[Any]], seed: int, frame_seconds: float
    ) -> None:
        if not 0 < frame_seconds < math.inf:
            raise ValueError(f"a frame must last a positive number of seconds, not {frame_seconds!r}")
        for model in models:
            if wiring_of(model).running:
                raise ValueError(f"model {model.name!r} already belongs to a simulation")
            if inspect.isgeneratorfunction(model.step):
                raise ModelError(
                    f"step() of {model.name!r} yields, so it would never run; publish on a title"
                )
        self._models, self._seed = models, seed
        self._calendar = Calendar()
        self._steps: dict[int, list[Callable[[int], None]]] = {}
        for model in models:
            wiring_of(model).running = True
            model.random = stream(seed, model.name)
            model.frame_seconds = frame_seconds
            self._steps.setdefault(model.period, []).append(model.step)
        self._inboxes = self._connect(titles)

    def _connect(self, titles: list[RoutedTitle[Any]]) -> list[Inbox]:
        # Equal wishes share an inbox, so a title with a hundred readers is still delivered once.
        personal = {title.category for title in titles if title.differentiated}
        inboxes: dict[object, Inbox] = {}
        for wish in (wish for model in self._models for wish in wiring_of(model).wishes):
            alone = wish.history or wish.category in personal
            key = wish if alone else (wish.category, wish.name, wish.period, wish.delay)
            wish.inbox = inboxes.setdefault(key, wish.inbox)
        for title in titles:
            title.start(self._calendar)
        for title, model, wish in matches(titles, self._models):
            title.add_route(model.name, Route(wish.inbox, wish.period, latency(title, wish)))
        return list(inboxes.values())

    @property
    def frame(self) -> int:
        """The next frame to run."""
        return self._calendar.frame

    def run(self, frames: int) -> None:
        """Runs that many more frames."""
        calendar = self._calendar
        for frame in range(calendar.frame, calendar.frame + require_frames("the frames to run", frames, 0)):
            calendar.deliver()
            for period, steps in self._steps.items():
                if frame % period == 0:
                    for step in steps:
                        step(frame)
            calendar.frame = frame + 1

    def save_state(self) -> dict[str, Any]:
        """The models' state and every issue held or under way, for `rti.modeling.state.capture`."""
        numbers = {inbox: number for number, inbox in enumerate(self._inboxes)}
        return {
            "version": _STATE_VERSION,
            "seed": self._seed,
            "frame": self.frame,
            "models": {model.name: model.save_state() for model in self._models},
            "trays": [(inbox.newest, inbox.history) for inbox in self._inboxes],
            "due": {
                frame: [(numbers[inbox], issue) for inbox, issue in entries]
                for frame, entries in self._calendar.due.items()
            },
        }

    def restore_state(self, state: dict[str, Any]) -> None:
        """Takes back what `save_state` gave, into a simulation of the same models."""
        if state["version"] != _STATE_VERSION:
            raise ValueError(f"the saved state has version {state['version']}; we read {_STATE_VERSION}")
        if state["seed"] != self._seed:
            raise ValueError(f"the save was made with seed {state['seed']}, not {self._seed}")
        different = state["models"].keys() ^ {model.name for model in self._models}
        if different or len(state["trays"]) != len(self._inboxes):
            what = ", ".join(sorted(different)) or "their wishes"
            raise ValueError(f"the save is of other models: it differs in {what}")
        for model in self._models:
            model.restore_state(state["models"][model.name])
        for inbox, (newest, history) in zip(self._inboxes, state["trays"], strict=True):
            inbox.refill(newest, history)
        self._calendar.frame = state["frame"]
        self._calendar.due.clear()
        for frame, entries in state["due"].items():
            self._calendar.due[frame] = [(self._inboxes[number], issue) for number, issue in entries]


class GroupSimulation(Simulation):
    """One group of a larger whole, whose names have been checked. `outside` stands for the others' titles."""

    def __init__(
        self, models: list[Model], outside: Iterable[RoutedTitle[Any]], seed: int, frame_seconds: float
    ) -> None:
        self._start(models, [*titles_of(models), *outside], seed, frame_seconds)
