"""The base of every discrete-time model."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, field
from typing import Any, ClassVar

import numpy as np

from rti.modeling.dtss.issues import PigeonHole, RoutedTitle, Title, Wish, require_frames
from rti.modeling.errors import ModelError
from rti.modeling.records import attributes_of, replace_attributes


@dataclass
class Wiring:
    """What a model has declared, and whether a simulation has taken it."""

    titles: list[RoutedTitle[Any]] = field(default_factory=list)
    wishes: list[Wish[Any]] = field(default_factory=list)
    running: bool = False


class Model(ABC):
    """A Moore machine that steps every `period` frames: what it publishes is read in a later frame."""

    #: Attributes that the constructor sets for good. A save leaves them out.
    constants: ClassVar[tuple[str, ...]] = ()

    #: This model's own stream, set from the seed and its name before the first step.
    random: np.random.Generator

    #: The length of a frame, set before the first step.
    frame_seconds: float

    def __init__(self, name: str, *, period: int = 1) -> None:
        self.name = name
        self.period = require_frames(f"the period of model {name!r}", period, 1)
        self.__dict__[_WIRING] = Wiring()

    def title(
        self, category: str, name: str | None = None, *, delay: int = 0, differentiated: bool = False
    ) -> Title[Any]:
        """Declares an output, named after the model unless told otherwise.

        Every issue arrives `delay` frames late. A differentiated title gives each reader issues of its own.
        """
        self._require_not_running()
        title: RoutedTitle[Any] = RoutedTitle(
            category, name or self.name, delay=delay, differentiated=differentiated, model=self.name
        )
        wiring_of(self).titles.append(title)
        return title

    def wish(
        self,
        category: str,
        name: str | None = None,
        *,
        period: int = 1,
        history: bool = False,
        delay: int = 0,
        optional: bool = False,
    ) -> PigeonHole[Any]:
        """Declares an input: one title, or all of a category.

        Issues leave for it every `period` frames and arrive `delay` frames late. With `history` the pigeon
        hole keeps every issue until it is taken, and without it only the newest from each title. A wish that
        no title matches is reported as a mistake, unless it is `optional`.
        """
        self._require_not_running()
        hole: Wish[Any] = Wish(category, name, period=period, history=history, delay=delay)
        hole.optional = optional
        wiring_of(self).wishes.append(hole)
        return hole

    @abstractmethod
    def step(self, frame: int) -> None:
        """Reads the pigeon holes, moves the state on, and publishes."""

    def save_state(self) -> Any:
        """What a save must hold: by default every attribute but the titles, wishes and `constants`."""
        return {key: value for key, value in attributes_of(self).items() if not self._is_fixed(key, value)}

    def restore_state(self, state: Any) -> None:
        """Takes back what `save_state` gave, into a model constructed with the same arguments."""
        present = attributes_of(self)
        # An attribute that the save lacks was made after it, unless an override has left it out on purpose.
        if type(self).save_state is Model.save_state:
            present = {key: value for key, value in present.items() if self._is_fixed(key, value)}
        replace_attributes(self, present | dict(state))

    def _is_fixed(self, key: str, value: object) -> bool:
        return key in self.constants or key in _FIXED or _is_wiring(value)

    def _require_not_running(self) -> None:
        if wiring_of(self).running:
            raise RuntimeError(f"model {self.name!r} must declare its titles and wishes before the run")


# No attribute of a user's model can have this name.
_WIRING = "titles and wishes"
_FIXED = frozenset({"name", "period", "frame_seconds", _WIRING})


def wiring_of(model: Model) -> Wiring:
    if not isinstance(model, Model):
        raise ModelError(f"{model!r} is not an instance of a discrete-time Model")
    wiring: Wiring | None = vars(model).get(_WIRING)
    if wiring is None:
        raise ModelError(f"the constructor of {type(model).__name__} must first call super().__init__(name)")
    return wiring


def _is_wiring(value: object) -> bool:
    if isinstance(value, dict):
        value = list(value.values())
    if isinstance(value, list | tuple):
        return bool(value) and all(isinstance(item, Title | PigeonHole) for item in value)
    return isinstance(value, Title | PigeonHole)
