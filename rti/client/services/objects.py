"""Registering objects, and sending."""

import operator
from collections.abc import Iterable, Mapping, Sequence
from types import MappingProxyType
from typing import Any

from rti.client.connection.call_encoder import DIRECTED_INTERACTION, INTERACTION, REGIONAL_INTERACTION
from rti.client.connection.call_queue import Sent
from rti.client.connection.operations import Operation, waits
from rti.client.objects.instance import ObjectInstance, record_of
from rti.client.objects.regions import (
    Bounds,
    Region,
    Regions,
    check_bounds,
    new_region,
    pair_with,
    region_handles,
)
from rti.client.services.base import Services
from rti.client.state.handle_cache import PRIVILEGE_TO_DELETE, KnownClass, Names
from rti.client.state.joined_federate import JoinedFederate
from rti.omt import ClassName, ClassValues
from rti.wire import exceptions


class Objects(Services):
    @property
    def objects(self) -> Mapping[str, ObjectInstance]:
        """Every object that this federate has registered or discovered, by name."""
        return MappingProxyType(self._member.objects)

    @property
    def regions(self) -> list[Region]:
        """This federate's regions, in the order of their creation."""
        return [record.public for record in self._member.regions.values()]

    @waits
    def register(
        self, object_class: ClassName, name: str | None = None, *, regions: Regions | None = None
    ) -> Operation[ObjectInstance]:
        """Makes an object of a published class. Without a name, the RTI chooses one."""
        return (yield from _register(self._member, object_class, [name], regions))[0]

    @waits
    def register_many(
        self, object_class: ClassName, names: int | Iterable[str]
    ) -> Operation[list[ObjectInstance]]:
        """Makes a number of objects, or one for each name, in a few round trips."""
        if not isinstance(names, Iterable):
            if operator.index(names) < 0:
                raise ValueError(f"cannot register {names} objects")
            return _register(self._member, object_class, [None] * names, None)
        each = list(names)
        if isinstance(names, str) or not all(isinstance(name, str) for name in each):
            raise TypeError("give a number or a list of names; for one object, call register")
        return _register(self._member, object_class, each, None)

    @waits
    def reserve(self, names: str | Iterable[str]) -> Operation[None]:
        """Keeps names for objects that this federate will register later: all of them, or none."""
        member, wanted = self._member, [names] if isinstance(names, str) else list(names)
        new = [name for name in wanted if name not in member.reserved]
        try:
            yield from _reserve(member, wanted)
        except exceptions.RTIexception:
            yield from _release_unused(member, new)
            raise

    def unreserve(self, names: str | Iterable[str]) -> None:
        """Gives up reserved names."""
        given = [names] if isinstance(names, str) else list(names)
        for name in given:
            if name not in self._member.reserved:
                raise exceptions.ObjectInstanceNameNotReserved(f"this federate has not reserved {name!r}")
        for name in given:
            self._member.release_name(name)

    def send(
        self,
        interaction: ClassName | ClassValues,
        values: Mapping[str, Any] | None = None,
        time: float | None = None,
        tag: bytes = b"",
        *,
        regions: Regions | None = None,
        to: ObjectInstance | None = None,
    ) -> Sent:
        """Queues an interaction: a class and its values, or an instance of a generated class.

        With `regions` it reaches only overlapping subscribers; with `to` it is directed to that object.
        """
        member = self._member
        # A name is the usual case, and is much quicker to recognise than an instance of an abstract class.
        if type(interaction) is not str and isinstance(interaction, ClassValues):
            values = {**interaction, **values} if values else interaction
            interaction = type(interaction)
        known = member.handle_cache.interactions.get(interaction) or _interaction(member, interaction)
        if known.published is None and to is None:
            raise exceptions.InteractionClassNotPublished(f"publish {known.short_name} first")
        service, target, handles, clock = INTERACTION, None, None, member.clock
        if to is not None:
            if regions is not None:
                raise TypeError("a directed interaction takes no regions")
            service, target = DIRECTED_INTERACTION, record_of(member, to).handle
        elif regions is not None:
            service, handles = REGIONAL_INTERACTION, region_handles(regions)
        values = {} if values is None else values
        try:
            if time == clock.last_asked:
                time = clock.last_timestamp
            else:
                time = clock.timestamp(time, [None] * known.timestamp_order)
            call = service.encode(
                known.handle, target, known.fields, values, handles, tag, time, clock.integer
            )
        except (KeyError, AttributeError, exceptions.RTIexception):
            known.check_values(values)
            raise
        member.call_queue.queue(call)
        return call

    def update_many(
        self,
        objects: Sequence[ObjectInstance],
        columns: Mapping[str, Any],
        time: float | None = None,
        tag: bytes = b"",
    ) -> Sent:
        """Queues an update of many objects of one class: `columns[attribute][i]` is for `objects[i]`."""
        from rti.client.objects.columns import update_many

        return update_many(self._member, objects, columns, time, tag)

    @waits
    def request_update(
        self,
        object_class: ClassName,
        attributes: Names = None,
        tag: bytes = b"",
        *,
        regions: Regions | None = None,
    ) -> Operation[None]:
        """Asks for the present values of every object of a class."""
        member = self._member
        known = yield from member.handle_cache.find(object_class, "Object")
        handles = known.handles(attributes)
        if regions is None:
            yield from member.call("requestClassAttributeValueUpdate", known.handle, handles, tag)
        else:
            pairs = pair_with(handles, regions)
            yield from member.call("requestAttributeValueUpdateWithRegions", known.handle, pairs, tag)

    @waits
    def release(
        self, instance: ObjectInstance, attributes: Names = None, tag: bytes = b""
    ) -> Operation[frozenset[str]]:
        """Gives up those of the attributes that another federate is trying to acquire, and returns them."""
        record = record_of(self._member, instance)
        handles = record.known.handles(self._member.check_owned(record, attributes))
        released = yield from self._member.call(
            "attributeOwnershipDivestitureIfWanted", instance.handle, handles, tag
        )
        return record.known.names(released)

    @waits
    def create_region(self, bounds: Bounds) -> Operation[Region]:
        """Makes a region from a (lower, upper) pair for each dimension."""
        member = self._member
        checked = check_bounds(member, bounds)
        handle = yield from member.call(
            "createRegion", [member.handle_cache.dimension(name) for name in checked]
        )
        member.regions[handle] = new_region(member, handle, checked, member.next_serial())
        region: Region = member.regions[handle].public
        region.move(checked)
        return region


def _interaction(member: JoinedFederate, name: ClassName) -> KnownClass:
    handle_cache = member.handle_cache
    known = handle_cache.classes.get(full_name := handle_cache.model.interaction_class(name).name)
    if known is None:
        raise exceptions.InteractionClassNotPublished(f"publish {full_name.rpartition('.')[2]} first")
    handle_cache.interactions[name] = known
    return known


def _register(
    member: JoinedFederate, object_class: ClassName, names: Sequence[str | None], regions: Regions | None
) -> Operation[list[ObjectInstance]]:
    known = yield from member.handle_cache.find(object_class, "Object")
    if known.published is None:
        raise exceptions.ObjectClassNotPublished(f"publish {known.short_name} first")
    attributes = known.handles(name for name in known.published if name != PRIVILEGE_TO_DELETE)
    pairs = [] if regions is None else [pair_with(attributes, regions)]
    given = [name for name in names if name is not None]
    form = "And".join(["Name"] * bool(given) + ["Regions"] * len(pairs))
    service = f"registerObjectInstance{'With' * bool(form)}{form}"
    new = [name for name in given if name not in member.reserved]
    try:
        yield from _reserve(member, given)
        handles = yield from member.call_all(
            (service, known.handle, *pairs, *([] if name is None else [name])) for name in names
        )
    except exceptions.RTIexception:
        yield from _release_unused(member, new)
        raise
    yield from name_objects(member, handles)
    return [member.instances[handle].public for handle in handles]


def _release_unused(member: JoinedFederate, names: list[str]) -> Operation[None]:
    for name in names:
        if name not in member.objects and member.call_queue.ended is None:
            member.release_name(name)
    yield from member.call_queue.all_answered()


def name_objects(member: JoinedFederate, handles: list[bytes]) -> Operation[None]:
    """Waits for the names that the RTI chose, which come in the order of registration."""
    call_queue, last = member.call_queue, member.instances.get(handles[-1]) if handles else None
    while last is not None and not last.name and (call_queue.queued or call_queue.unanswered):
        call_queue.check_open()
        yield None


def _reserve(member: JoinedFederate, names: list[str]) -> Operation[None]:
    """One by one, though pipelined, so that a refusal can say which name is taken."""
    seen: set[str] = set()
    for name in names:
        if name in member.objects or name in seen:
            raise exceptions.ObjectInstanceNameInUse(
                f"there is already an object {name!r}; choose another name"
            )
        seen.add(name)
    calls = {name: ("reserveObjectInstanceName", name) for name in names if name not in member.reserved}
    answers = yield from member.call_for_answers("reserved", calls)
    taken = [name for name, reserved in zip(calls, answers, strict=True) if not reserved]
    if taken:
        raise exceptions.ObjectInstanceNameInUse(f"the name {taken[0]!r} is taken; choose another")
