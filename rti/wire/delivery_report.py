"""How a client tells Lockstep which callbacks its federate has had, at no cost of a message.

The report is two integer fields behind a serialised CallRequest. The schema does not have them, so any other RTI
skips them. Both count the callbacks of the connection from its first.
"""

from typing import NamedTuple

from google.protobuf.message import Message
from google.protobuf.unknown_fields import UnknownFieldSet

from rti.wire.varint import varint

DELIVERED_FIELD, SEEN_FIELD = 151_601, 151_602
_DELIVERED_KEY, _SEEN_KEY = varint(DELIVERED_FIELD << 3), varint(SEEN_FIELD << 3)


class DeliveryReport(NamedTuple):
    delivered: int
    """So many have been delivered, counting one that is running."""
    seen: int
    """The federate may know of so many by other means. It knows of no more."""

    def encode(self) -> bytes:
        return _DELIVERED_KEY + varint(self.delivered) + _SEEN_KEY + varint(self.seen)


def read(request: Message) -> DeliveryReport | None:
    unknown = UnknownFieldSet(request)
    if not len(unknown):
        return None
    fields = (unknown[index] for index in range(len(unknown)))
    numbers = {field.field_number: field.data for field in fields if field.wire_type == 0}
    if DELIVERED_FIELD not in numbers or SEEN_FIELD not in numbers:
        return None
    return DeliveryReport(numbers[DELIVERED_FIELD], numbers[SEEN_FIELD])
