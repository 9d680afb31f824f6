"""Publishing and subscribing."""

from collections.abc import Iterable
from typing import Any

from rti import omt
from rti.client.connection.operations import Operation, waits
from rti.client.objects.regions import Regions, pair_with, region_handles
from rti.client.services.base import Services
from rti.client.state.handle_cache import KnownClass, Names
from rti.client.state.joined_federate import JoinedFederate
from rti.wire import exceptions

ClassNames = Iterable[omt.ClassName] | omt.ClassName | None


class Declarations(Services):
    @waits
    def publish(self, class_name: omt.ClassName, attributes: Names = None) -> Operation[None]:
        """Publishes an interaction class, or attributes of an object class: by default all."""
        known = yield from find_class(self._member, class_name, attributes)
        if known.is_object_class:
            yield from self._member.call(
                "publishObjectClassAttributes", known.handle, known.handles(attributes)
            )
        else:
            yield from self._member.call("publishInteractionClass", known.handle)

    @waits
    def unpublish(self, class_name: omt.ClassName, attributes: Names = None) -> Operation[None]:
        """Undoes `publish`. Attributes that this federate owns are divested."""
        return _withdraw(self._member, "unpublish", class_name, attributes)

    @waits
    def subscribe(
        self,
        class_name: omt.ClassName,
        attributes: Names = None,
        *,
        regions: Regions | None = None,
        rate: str | None = None,
        passive: bool = False,
        columns: bool = False,
    ) -> Operation[None]:
        """Subscribes to an interaction class, or attributes of an object class: by default all.

        `rate` names one of the FOM's update rates. A passive subscription causes no advisories.
        With `columns`, reflections arrive as ReflectColumns.
        """
        member = self._member
        known = yield from find_class(member, class_name, attributes or rate or columns)
        passively, rates = "Passively" * passive, () if rate is None else (rate,)
        call: tuple[Any, ...]
        if not known.is_object_class:
            if regions is None:
                call = f"subscribeInteractionClass{passively}", known.handle
            else:
                call = (
                    "subscribeInteractionClassWithRegions",
                    known.handle,
                    not passive,
                    region_handles(regions),
                )
        elif regions is None:
            service = f"subscribeObjectClassAttributes{passively}{'WithRate' * len(rates)}"
            call = service, known.handle, known.handles(attributes), *rates
        else:
            service = f"subscribeObjectClassAttributesWithRegions{'AndRate' * len(rates)}"
            call = service, known.handle, pair_with(known.handles(attributes), regions), not passive, *rates
        if columns and known.name not in member.in_columns:
            yield from _deliver_in_columns(member, known, True)
        yield from member.call(*call)

    @waits
    def unsubscribe(
        self, class_name: omt.ClassName, attributes: Names = None, *, regions: Regions | None = None
    ) -> Operation[None]:
        """Undoes `subscribe`. A subscription with regions is undone only by naming them."""
        member = self._member
        known = yield from find_class(member, class_name, attributes)
        if regions is None:
            yield from _withdraw(member, "unsubscribe", class_name, attributes)
            if attributes is None and known.name in member.in_columns:
                yield from _deliver_in_columns(member, known, False)
        elif known.is_object_class:
            pairs = pair_with(known.handles(attributes), regions)
            yield from member.call("unsubscribeObjectClassAttributesWithRegions", known.handle, pairs)
        else:
            yield from member.call(
                "unsubscribeInteractionClassWithRegions", known.handle, region_handles(regions)
            )

    @waits
    def publish_directed(
        self, object_class: omt.ClassName, interactions: ClassNames = None
    ) -> Operation[None]:
        """Publishes interactions directed to objects of a class: by default all that the FOM allows."""
        return _direct(self._member, "publishObjectClassDirectedInteractions", object_class, interactions)

    @waits
    def unpublish_directed(
        self, object_class: omt.ClassName, interactions: ClassNames = None
    ) -> Operation[None]:
        """Undoes `publish_directed`."""
        service = "unpublishObjectClassDirectedInteractionsWithSet"
        return _direct(self._member, service, object_class, interactions)

    @waits
    def subscribe_directed(
        self, object_class: omt.ClassName, interactions: ClassNames = None, *, universal: bool = False
    ) -> Operation[None]:
        """Subscribes to those directed to objects of which it owns an attribute; if universal, to any."""
        service = f"subscribeObjectClassDirectedInteractions{'Universally' * universal}"
        return _direct(self._member, service, object_class, interactions)

    @waits
    def unsubscribe_directed(
        self, object_class: omt.ClassName, interactions: ClassNames = None
    ) -> Operation[None]:
        """Undoes `subscribe_directed`."""
        service = "unsubscribeObjectClassDirectedInteractionsWithSet"
        return _direct(self._member, service, object_class, interactions)


def find_class(
    member: JoinedFederate, name: omt.ClassName, only_for_objects: object
) -> Operation[KnownClass]:
    """An object or interaction class; but only the former, if an option for object classes was given."""
    return member.handle_cache.find(name, "Object" if only_for_objects else None)


def _withdraw(member: JoinedFederate, verb: str, name: omt.ClassName, attributes: Names) -> Operation[None]:
    known = yield from find_class(member, name, attributes)
    if attributes is None:
        yield from member.call(
            f"{verb}{'Object' if known.is_object_class else 'Interaction'}Class", known.handle
        )
    else:
        yield from member.call(f"{verb}ObjectClassAttributes", known.handle, known.handles(attributes))


def _deliver_in_columns(member: JoinedFederate, known: KnownClass, wanted: bool) -> Operation[None]:
    if member.call_queue.extended:
        yield from member.call("setBlockDelivery", known.handle, wanted)
    (member.in_columns.add if wanted else member.in_columns.discard)(known.name)


def _direct(
    member: JoinedFederate, service: str, object_class: omt.ClassName, names: ClassNames
) -> Operation[None]:
    model = member.handle_cache.model
    target = model.object_class(object_class)
    if names is None and not (names := target.directed_interactions):
        raise exceptions.InteractionClassNotDefined(f"the FOM directs no interaction to {target.name}")
    interactions = map(model.interaction_class, [names] if isinstance(names, str | type) else names)
    known, *directed = yield from member.handle_cache.learn([target, *interactions])
    yield from member.call(service, known.handle, [each.handle for each in directed])


def declare(member: JoinedFederate, som: omt.Som) -> Operation[None]:
    """Publishes and subscribes as a SOM says, in three round trips."""
    handle_cache = member.handle_cache
    by_verb = {
        "publish": (som.published_attributes, som.published_interactions, som.published_directed),
        "subscribe": (som.subscribed_attributes, som.subscribed_interactions, som.subscribed_directed),
    }
    names = [
        name
        for attributes, interactions, directed in by_verb.values()
        for group in (attributes, interactions, directed, *directed.values())
        for name in group
    ]
    yield from handle_cache.learn(map(handle_cache.define, dict.fromkeys(names)))
    classes = handle_cache.classes
    calls: list[tuple[Any, ...]] = []
    for verb, (attributes, interactions, directed) in by_verb.items():
        for name, chosen in attributes.items():
            calls.append(
                (f"{verb}ObjectClassAttributes", classes[name].handle, classes[name].handles(chosen))
            )
        calls += [(f"{verb}InteractionClass", classes[name].handle) for name in interactions]
        for name, chosen in directed.items():
            handles = [classes[each].handle for each in chosen]
            calls.append((f"{verb}ObjectClassDirectedInteractions", classes[name].handle, handles))
    yield from member.call_all(calls)
