"""What the groups of a federate's methods share."""

from collections.abc import Callable
from functools import wraps
from typing import Any, Concatenate, cast

from rti.client.connection.operations import Arguments, Driver, Operation, Waiting
from rti.client.events import Event
from rti.client.state.joined_federate import JoinedFederate


class Services:
    _member: JoinedFederate
    _driver: Driver


def returns_events(
    operation: Callable[Concatenate[Any, Arguments], Operation[object]],
) -> Waiting[Arguments, list[Event]]:
    """Like `waits`, for a method that returns the events which have gathered when its operation ends."""

    @wraps(operation)
    def method(self: Services, /, *arguments: Any, **keywords: Any) -> Any:
        return self._driver.run(operation(self, *arguments, **keywords), self._member)

    return cast("Waiting[Arguments, list[Event]]", method)
