"""Takes handles back in the form in which the management object model gives them.

There a handle is an array of bytes, so a count comes before it. The client libraries' handle factories keep that
count as part of the handle, and send it back with it.
"""

from google.protobuf.message import Message

from rti.wire.handles import HANDLE_SIZE, to_handle

_COUNT = to_handle(HANDLE_SIZE)


def without_count(handle: bytes) -> bytes:
    return handle[HANDLE_SIZE:] if len(handle) == 2 * HANDLE_SIZE and handle.startswith(_COUNT) else handle


def remove_counts(message: Message) -> bool:
    """Changes every such handle in the message, and tells whether there was one."""
    name, found = message.DESCRIPTOR.name, False
    for field, value in message.ListFields():
        if field.message_type is not None:
            for part in [value] if isinstance(value, Message) else value:
                found |= remove_counts(part)
        elif name.endswith("Handle") and name != "MessageRetractionHandle" and without_count(value) != value:
            setattr(message, field.name, without_count(value))
            found = True
    return found
