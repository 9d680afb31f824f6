"""How the same code serves both the blocking and the asyncio front end.

An operation is a generator that does no I/O. Whenever it needs more from the RTI it yields how long it is
willing to wait (None for ever). A driver then flushes the call queue, waits for replies, feeds them to the
queue and resumes the operation, which looks again at whatever it waits for. It may be resumed early.
"""

from __future__ import annotations

from collections.abc import Callable, Coroutine, Generator
from functools import wraps
from typing import Any, Concatenate, ParamSpec, Protocol, TypeVar, cast, overload

Result = TypeVar("Result")
Returned = TypeVar("Returned", covariant=True)
Arguments = ParamSpec("Arguments")

Operation = Generator[float | None, None, Result]

# How many batches one poll reads at most, so that it ends even if they never stop coming.
MOST_READS = 1024


def check_timeout(timeout: float | None) -> None:
    # NaN compares as never reached, and would make a wait spin.
    if timeout is not None and not (hasattr(timeout, "__float__") and timeout == timeout):
        raise TypeError(f"a timeout is a number of seconds, or None for no limit; not {timeout!r}")


class NotYet(Exception):
    """A callback cannot be handled until an operation has run."""

    def __init__(self, prerequisite: Operation[None]) -> None:
        self.prerequisite = prerequisite


class EventSource(Protocol):
    """Holds the events that a waiting method is about to return."""

    def take_events(self, into: list[Any]) -> None: ...

    def put_back(self, events: list[Any]) -> None:
        """Undoes `take_events`, after an interrupt."""


class Driver(Protocol):
    def run(self, operation: Operation[Any], source: EventSource | None = None) -> Any:
        """The operation's result, or the source's events after it; or a coroutine that gives them."""


class Blocking:
    """Marks a class whose waiting methods return their results."""


class Asynchronous:
    """Marks a class whose waiting methods are coroutines."""


class Waiting(Protocol[Arguments, Returned]):
    @overload
    def __get__(self, instance: Blocking, owner: Any) -> Callable[Arguments, Returned]: ...

    @overload
    def __get__(
        self, instance: Asynchronous, owner: Any
    ) -> Callable[Arguments, Coroutine[Any, Any, Returned]]: ...


def waits(operation: Callable[Concatenate[Any, Arguments], Operation[Result]]) -> Waiting[Arguments, Result]:
    """Turns an operation into a method that runs on its object's `_driver`."""

    @wraps(operation)
    def method(self: Any, *arguments: Any, **keywords: Any) -> Any:
        return self._driver.run(operation(self, *arguments, **keywords))

    return cast("Waiting[Arguments, Result]", method)
