"""Checks a waiting message against what its receiver knows and subscribes to by now.

Messages wait as bytes, and nearly all are delivered as they are. Only those that were sent before the receiver
unsubscribed, or lost an object, come here to be parsed.
"""

from typing import Any

from rti.kernel.callbacks import serialise
from rti.kernel.declaration import interests
from rti.kernel.objects import routing, visibility
from rti.kernel.state import SERIAL_MASK, Federate, Removed
from rti.wire import messages as pb
from rti.wire.handles import split_handles


def parse(callback: bytes) -> Any:
    envelope = pb.CallbackRequest.FromString(callback)
    return envelope.ListFields()[0][1]


def in_receive_order(callback: bytes) -> bytes:
    message = parse(callback)
    if hasattr(message, "receivedOrderType"):
        message.receivedOrderType = pb.RECEIVE
    return serialise(message)


def objects_in(callback: bytes) -> list[bytes]:
    message = parse(callback)
    if isinstance(message, pb.ReflectBlock):
        return split_handles(message.objectInstances)
    return [message.objectInstance.data] if hasattr(message, "objectInstance") else []


def recheck(receiver: Federate, serial: int, callback: bytes) -> list[bytes]:
    message = parse(callback)
    if isinstance(message, pb.ReflectBlock):
        kept = _recheck_block(receiver, message)
    elif hasattr(message, "attributeValues"):
        kept = _recheck_reflection(receiver, message)
    elif hasattr(message, "parameterValues"):
        kept = _recheck_interaction(receiver, message)
    else:
        kept = _apply_removal(receiver, message)
    if not kept and getattr(message, "sentOrderType", None) == pb.TIMESTAMP:
        sender = receiver.federation.federates.get(message.producingFederate.data)
        if sender and (record := sender.clock.retractable.get(serial & SERIAL_MASK)):
            record.receivers[receiver] -= 1
    return [serialise(each) for each in kept]


def _wanted(receiver: Federate, handle: bytes, attributes: list[bytes]) -> tuple[bytes, tuple[int, ...]]:
    """The class at which the receiver knows the instance, and the positions of the attributes that it wants."""
    federation = receiver.federation
    instance = federation.instances.get(handle)
    if instance is None or receiver not in instance.views:
        return b"", ()
    known_class = instance.views[receiver].known_class
    wanted = set(receiver.subscribed.get(known_class, ()))
    if receiver.delays_subscriptions:
        wanted = {each for each in wanted if interests.attribute_terms(receiver, instance, known_class, each)}
    return known_class, tuple(
        position for position, attribute in enumerate(attributes) if attribute in wanted
    )


def _keep_only(values: Any, positions: tuple[int, ...]) -> None:
    for position in reversed(range(len(values))):
        if position not in positions:
            del values[position]


def _recheck_reflection(receiver: Federate, message: Any) -> list[Any]:
    values = message.attributeValues.attributeHandleValue
    _, positions = _wanted(
        receiver, message.objectInstance.data, [value.attributeHandle.data for value in values]
    )
    _keep_only(values, positions)
    return [message] if positions else []


def _recheck_block(receiver: Federate, block: pb.ReflectBlock) -> list[Any]:
    handles, attributes = (
        split_handles(block.objectInstances),
        [column.attribute.data for column in block.columns],
    )
    runs: list[tuple[bytes, tuple[int, ...], list[int]]] = []
    for row, handle in enumerate(handles):
        known_class, positions = _wanted(receiver, handle, attributes)
        if positions and runs and runs[-1][:2] == (known_class, positions):
            runs[-1][2].append(row)
        elif positions:
            runs.append((known_class, positions, [row]))
    kept = []
    for known_class, positions, rows in runs:
        part = pb.ReflectBlock()
        part.CopyFrom(block)
        part.objectClass.data = known_class
        part.objectInstances = b"".join(handles[row] for row in rows)
        _keep_only(part.columns, positions)
        for column in part.columns:
            column.values = pick_rows(column.values, column.width, rows)
        kept.append(part)
    return kept


def pick_rows(values: bytes, width: int, rows: list[int] | tuple[int, ...]) -> bytes:
    return b"".join([values[row * width : (row + 1) * width] for row in rows])


def _recheck_interaction(receiver: Federate, message: Any) -> list[Any]:
    federation = receiver.federation
    entry = federation.catalog.interaction_classes[message.interactionClass.data]
    if hasattr(message, "objectInstance"):
        instance = federation.instances.get(message.objectInstance.data)
        if instance is None or receiver not in instance.views:
            return []
        handle = routing.directed_class(
            receiver, entry, instance, owned_when_sent=not receiver.delays_subscriptions
        )
    else:
        handle = interests.closest(entry.lineage, receiver.subscribed_interactions)
    if handle is None:
        return []
    message.interactionClass.data = handle
    known, values = (
        federation.catalog.interaction_classes[handle].parameters,
        message.parameterValues.parameterHandleValue,
    )
    _keep_only(
        values, tuple(place for place, value in enumerate(values) if value.parameterHandle.data in known)
    )
    return [message]


def _apply_removal(receiver: Federate, message: Any) -> list[Any]:
    instance = receiver.federation.instances.get(message.objectInstance.data)
    if instance is None or receiver not in instance.views:
        return []
    if (connection := receiver.connection) and connection.undelivered is not None:
        connection.remember(Removed(instance).look_at(receiver))
        connection.note(serialise(message))
    visibility.let_go(receiver, instance)
    receiver.removed += 1
    return [message]
