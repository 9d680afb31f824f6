"""Fits a reflection to receivers that want its regions conveyed, or a lower update rate."""

from collections.abc import Iterator, Sequence

from rti.kernel.callbacks import conveyed_regions
from rti.kernel.declaration import interests
from rti.kernel.encoding import Pairs, enclose, value_map
from rti.kernel.state import Copy, Federate, Instance, Region
from rti.wire import messages as pb


def sent_regions(regions: Sequence[Region]) -> bytes:
    """The field that conveys them, in a reflection and in an interaction alike."""
    number = pb.ReflectAttributeValues.OPTIONALSENTREGIONS_FIELD_NUMBER
    return enclose(number, conveyed_regions(regions).SerializeToString()) if regions else b""


def reflections(
    copy: Copy, instance: Instance, pairs: Pairs
) -> Iterator[tuple[list[Federate], bytes, bytes]]:
    """The receivers, the serialised values and the conveyed regions of each reflection."""
    for receivers in [[receiver] for receiver in copy.receivers] if copy.reduced else [copy.receivers]:
        by_regions: dict[tuple[Region, ...], Pairs] = {}
        for pair in pairs:
            if not copy.reduced or _is_due(receivers[0], instance, copy.subject_class, pair[0]):
                regions = instance.ownerships[pair[0]].regions if copy.conveys_regions else ()
                by_regions.setdefault(regions, []).append(pair)
        for regions, group in by_regions.items():
            yield receivers, value_map(group), sent_regions(regions)


def _is_due(receiver: Federate, instance: Instance, known_class: bytes, attribute: bytes) -> bool:
    """Lets an attribute through no more often than the receiver's update rate, by the wall clock."""
    federation = receiver.federation
    designator = interests.fastest_rate(
        receiver, interests.attribute_terms(receiver, instance, known_class, attribute)
    )
    rate = federation.catalog.model.update_rates.get(designator, 0.0)
    if rate <= 0:
        return True
    if instance.next_due is None:
        instance.next_due = {}
    now, key = federation.host.now, (receiver.handle, attribute)
    # The upper limit lets updates through again when the clock has been set back, as after a restore.
    if now < instance.next_due.get(key, now) <= now + 1 / rate:
        return False
    instance.next_due[key] = now + 1 / rate
    return True
