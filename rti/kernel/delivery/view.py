"""What a federate has not been told, and the table of rules that say what follows for a call."""

from bisect import bisect_left
from collections.abc import Callable
from typing import Any, NamedTuple, TypeVar

from google.protobuf.message import Message

from rti.kernel.delivery.effects import Subject
from rti.kernel.delivery.undelivered import Notice, Undelivered
from rti.kernel.dispatch import Answer
from rti.kernel.state import Federate
from rti.wire import messages as pb

Proceed = Callable[[Any], Answer]
"""Carries out a call in the ordinary way."""
Adjustment = Callable[[Proceed, Any], Answer]
"""Carries out a call in another way: with other arguments, on records put back for the while, or not at all."""


class FederateView(NamedTuple):
    federate: Federate
    undelivered: Undelivered
    earliest: bool
    """Whether a callback that may or may not have been delivered counts as undelivered."""

    def notices(self, subject: Subject) -> list[Notice]:
        """Oldest first."""
        notices = self.undelivered.by_subject.get(subject, [])
        if self.earliest or not notices:
            return notices
        return notices[bisect_left(notices, True, key=lambda each: not self.undelivered.is_uncertain(each)) :]

    def oldest(self, subject: Subject) -> Notice | None:
        return next(iter(self.notices(subject)), None)


Check = Callable[[FederateView, Any], Adjustment | None]
"""Raises the call's refusal, if the view has one. It changes nothing; only the adjustment may."""
_Check = TypeVar("_Check", bound=Check)


class Rule(NamedTuple):
    check: Check
    harmless: bool
    """Its adjustment would do little harm even if the callback had been delivered after all."""


RULES: dict[type[Message], list[Rule]] = {}
"""By request. The adjustments of earlier rules enclose those of later ones."""


def rule(*requests: type[Message], harmless: bool = False) -> Callable[[_Check], _Check]:
    def register(check: _Check) -> _Check:
        for request in requests:
            RULES.setdefault(request, []).append(Rule(check, harmless))
        return check

    return register


def requests_with(field: str, starting: tuple[str, ...] = ("",)) -> list[type[Message]]:
    """The standard's requests that have this field, and whose names start so."""
    return [
        type(getattr(pb.CallRequest(), each.name))
        for each in pb.CallRequest.DESCRIPTOR.fields
        if each.name.startswith(starting) and each.message_type and field in each.message_type.fields_by_name
    ]


def answering(answer: Answer) -> Adjustment:
    return lambda _proceed, _call: answer


def handles_in(attributes: pb.AttributeHandleSet) -> set[bytes]:
    return {handle.data for handle in attributes.attributeHandle}
