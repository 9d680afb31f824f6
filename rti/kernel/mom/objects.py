"""Keeps an object for the federation and one for each federate, and updates what somebody subscribes to."""

from rti.kernel.callbacks import boxed
from rti.kernel.dispatch import SERVICES, invoke
from rti.kernel.federation.joining import new_federate
from rti.kernel.mom import attributes, sending
from rti.kernel.objects import attribute_owners, deletion, registration
from rti.kernel.regions import matching
from rti.kernel.state import RTI_HANDLE, Federate, Federation, Instance, Managed, Management, Region
from rti.kernel.support.names import RTI_NAME
from rti.wire import messages as pb
from rti.wire.handles import to_handle, to_number

_OBJECTS = "HLAobjectRoot.HLAmanager"


def register_new(federation: Federation) -> None:
    if federation.management is None:
        rti = new_federate(federation, RTI_HANDLE, RTI_NAME, RTI_NAME)
        rti.switches = {}
        federation.management = Management(rti)
    rti, subjects = federation.management.rti, federation.management.subjects
    for subject in (None, *federation.federates.values()):
        if subject not in subjects:
            subjects[subject] = Managed(_register(rti, subject), federation.host.now)


def delete_departed(federation: Federation) -> None:
    assert federation.management is not None
    rti, subjects = federation.management.rti, federation.management.subjects
    for gone in [each for each in subjects if each and each.handle not in federation.federates]:
        instance = subjects.pop(gone).instance
        deletion.delete_behind_updates(rti, [instance])
        for region in attribute_owners.regions_of(instance):
            if region.owner is rti:
                matching.remove(region)


def _register(rti: Federate, subject: Federate | None) -> Instance:
    federation, kind = rti.federation, "HLAfederate" if subject else "HLAfederation"
    declared = federation.catalog.model.object_classes[f"{_OBJECTS}.{kind}"]
    entry = federation.catalog.object_classes[to_handle(declared.handle)]
    # Attributes that a FOM adds to these classes are left for federates to acquire.
    readers = attributes.FEDERATE if subject else attributes.FEDERATION
    owned = [handle for handle, attribute in entry.attributes.items() if attribute.name in readers]
    rti.published[entry.handle] = frozenset([federation.catalog.privilege, *owned])
    if subject is None:
        return registration.create(rti, entry, kind, {})
    box = sending.point(federation, {kind: to_number(subject.handle)})
    federation.last_region += 1
    region = Region(to_handle(federation.last_region), rti, tuple(box), box)
    federation.regions[region.handle] = region
    matching.commit(federation, [region])
    return registration.create(
        rti, entry, f"{kind}.{to_number(subject.handle)}", {each: [region] for each in owned}
    )


def update(federation: Federation) -> None:
    assert federation.management is not None
    rti, now = federation.management.rti, federation.host.now
    for subject, managed in federation.management.subjects.items():
        if subject is not None:
            spent = max(0.0, now - managed.since) if federation.watched else 0.0
            managed.seconds[managed.advancing] = managed.seconds.get(managed.advancing, 0.0) + spent
            managed.since, managed.advancing = now, attributes.is_advancing(subject)
        periodic = bool(managed.period) and not now < managed.due <= now + managed.period
        if periodic:
            managed.due = now + managed.period
        conditional = attributes.FEDERATE_CONDITIONAL if subject else attributes.FEDERATION_CONDITIONAL
        seen = [
            *managed.instance.views.items(),
            *[read(subject or federation) for read in conditional.values()],
        ]
        if periodic or managed.asked or seen != managed.seen:
            managed.seen = seen
            _update(rti, subject, managed, periodic=periodic)


def _update(rti: Federate, subject: Federate | None, managed: Managed, *, periodic: bool) -> None:
    """Sends what has changed, what is due, what was asked for, and a first value of what came into scope."""
    federation, instance = rti.federation, managed.instance
    scopes = {federate: view.scope for federate, view in instance.views.items() if view.scope}
    wanted = frozenset[bytes]().union(*scopes.values())
    asked = managed.asked.union(
        *(scope - managed.served.get(each, frozenset()) for each, scope in scopes.items())
    )
    managed.served, managed.asked = scopes, frozenset()
    if not wanted:
        return
    readers = attributes.FEDERATE if subject else attributes.FEDERATION
    conditional = attributes.FEDERATE_CONDITIONAL if subject else attributes.FEDERATION_CONDITIONAL
    modules = str(len(attributes.modules_of(federation))).encode()
    declared, request = federation.catalog.object_classes[instance.object_class].attributes, None
    for handle in sorted(wanted):
        name = declared[handle].name
        due = handle in asked or (periodic and name in attributes.FEDERATE_PERIODIC)
        if name == "HLAcurrentFDD":
            due, managed.reported[name] = due or managed.reported.get(name) != modules, modules
        if name not in readers or not (due or name in conditional):
            continue
        value = federation.catalog.model.codec(declared[handle].data_type).encode(
            readers[name](subject or federation)
        )
        if due or managed.reported.get(name) != value:
            if name in conditional:
                managed.reported[name] = value
            request = request or pb.UpdateAttributeValuesRequest(objectInstance=boxed(instance.handle))
            request.attributeValues.attributeHandleValue.add(attributeHandle=boxed(handle), value=value)
    if request is not None:
        invoke(SERVICES["updateAttributeValuesRequest"], rti, request)
