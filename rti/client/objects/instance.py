"""An object instance, as one federate knows it. Every method is queued, and returns at once."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any, Self

from rti.client.connection.call_encoder import UPDATE
from rti.client.connection.call_queue import QuietCall, Sent
from rti.client.objects.regions import Regions, pair_with
from rti.client.state.federate_state import FederateState, InstanceRecord
from rti.client.state.handle_cache import PRIVILEGE_TO_DELETE, FomNames, KnownClass, Names
from rti.omt import ClassName
from rti.wire import exceptions


class ObjectInstance:
    """An object that this federate has registered or discovered."""

    __slots__ = ("_record", "_state")

    def __init__(self, state: FederateState, record: InstanceRecord) -> None:
        self._state, self._record = state, record

    def __repr__(self) -> str:
        return f"<{self.class_name.rpartition('.')[2]} {self.name!r}>"

    def __copy__(self) -> Self:
        return self

    def __deepcopy__(self, memo: object) -> Self:
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        return _UnpickledInstance, (self.name, self.handle, self.class_name, self.owned, self.deleted)

    @property
    def name(self) -> str:
        return self._record.name

    @property
    def handle(self) -> bytes:
        return self._record.handle

    @property
    def deleted(self) -> bool:
        return self._record.deleted

    @property
    def class_name(self) -> str:
        """The full name of the class at which this federate knows the object."""
        return self._record.known.name

    @property
    def owned(self) -> frozenset[str]:
        """The attributes that this federate owns."""
        return frozenset(self._record.owned)

    def is_a(self, object_class: ClassName) -> bool:
        """Whether it is known at that class or a subclass."""
        return self._state.handle_cache.is_a(self.class_name, object_class, "Object")

    def update(self, values: Mapping[str, Any], time: float | None = None, tag: bytes = b"") -> Sent:
        """Sends new values. A regulating federate that gives no time gets the earliest legal one."""
        state, record = self._state, self._record
        clock, owned = state.clock, record.owned
        try:
            repeated = time == clock.last_asked
            time = clock.last_timestamp if repeated else clock.timestamp(time, map(owned.get, values))
            call = UPDATE.encode(record.handle, None, owned, values, None, tag, time, clock.integer)
        except (KeyError, AttributeError, TypeError, exceptions.RTIexception):
            record.known.check_values(values)
            state.check_owned(record, values)
            raise
        state.call_queue.queue(call)
        return call

    def delete(self, time: float | None = None, tag: bytes = b"") -> Sent:
        """Deletes the object for everyone, and frees its name."""
        state, record = self._state, self._record
        state.check_known(record)
        owned, offers = record.owned, state.offers.get(record.handle, {})
        bids = dict.fromkeys(state.bids.get(record.handle, ()), False)
        if PRIVILEGE_TO_DELETE not in owned:
            raise exceptions.DeletePrivilegeNotHeld(f"acquire {PRIVILEGE_TO_DELETE} of {self.name!r} first")
        time = state.clock.timestamp(time, [owned[PRIVILEGE_TO_DELETE]])
        timing = () if time is None else (time,)

        def revive() -> InstanceRecord:
            state.add(record)
            state.own(record, gained=owned.keys() & (record.known.published or ()))
            state.offers[record.handle], state.bids[record.handle] = offers, bids
            return record

        service = f"deleteObjectInstance{'WithTime' * len(timing)}"
        call = state.tell(
            service, record.handle, tag, *timing, change=lambda: state.drop(record), undo=revive
        )
        state.release_name(record.name)
        return call

    def forget(self) -> None:
        """Deletes the object for this federate alone, which may discover it again."""
        state, record = self._state, self._record
        state.check_known(record)
        if record.owned:
            raise exceptions.FederateOwnsAttributes(f"divest {self.name!r} first, or delete it")
        if any(state.bids.get(record.handle, {}).values()):
            raise exceptions.OwnershipAcquisitionPending(f"cancel the acquisition of {self.name!r} first")
        state.tell(
            "localDeleteObjectInstance",
            record.handle,
            change=lambda: state.drop(record),
            undo=lambda: state.add(record, record.owned),
        )

    def request_update(self, attributes: Names = None, tag: bytes = b"") -> None:
        """Asks the owners for the present values."""
        self._tell("requestInstanceAttributeValueUpdate", attributes, None, tag)

    def acquire(self, attributes: Names = None, tag: bytes = b"", *, if_available: bool = False) -> None:
        """Asks for attributes: by default all that are published, with the privilege to delete."""
        state, record, known = self._state, self._record, self._record.known
        if known.published is None:
            raise exceptions.ObjectClassNotPublished(f"publish {known.short_name} first")
        wanted = [name for name in known.published if name not in record.owned]
        state.check_known(record)
        names = [field.name for field in known.choose(attributes, wanted)]
        bids = state.bids.setdefault(record.handle, {})
        new = [] if if_available else [name for name in names if not bids.get(name)]
        state.tell(
            f"attributeOwnershipAcquisition{'IfAvailable' * if_available}",
            record.handle,
            known.handles(names),
            tag,
            change=lambda: bids.update(dict.fromkeys(new, True)),
            undo=lambda: bids.update(dict.fromkeys(new, False)),
        )

    def cancel_acquisition(self, attributes: Names = None) -> None:
        """Withdraws a request for attributes: by default, for all that it is still asking for."""
        state, record, service = self._state, self._record, "cancelAttributeOwnershipAcquisition"
        bids = state.bids.get(record.handle, {})
        self._tell(service, attributes, [name for name, standing in bids.items() if standing])
        # Only the RTI knows whether the others stand, and a refusal does no harm.
        for name in [name for name, standing in bids.items() if not standing and attributes is None]:
            request = state.call_queue.build(service, record.handle, record.known.handles(name))
            state.call_queue.queue(QuietCall(request))

    def divest(self, attributes: Names = None, tag: bytes = b"", *, negotiated: bool = False) -> None:
        """Gives up attributes, by default all. If negotiated, they stay until `confirm_divestiture`."""
        names = self._check_owned(attributes)
        if negotiated:
            self._tell("negotiatedAttributeOwnershipDivestiture", names, None, tag)
            offers = self._state.offers.setdefault(self.handle, {})
            offers.update({name: False for name in names if name not in offers})
        else:
            self._give_up("unconditionalAttributeOwnershipDivestiture", names, tag)

    def confirm_divestiture(self, attributes: Names = None, tag: bytes = b"") -> None:
        """Completes a negotiated divestiture: by default, of the attributes that have found a taker."""
        names = self._check_owned(self._offered(taken=True) if attributes is None else attributes)
        self._give_up("confirmDivestiture", names, tag)
        # If the taker has withdrawn meanwhile, they stay on offer.
        offers = self._state.offers.get(self.handle, {})
        offers.update({name: False for name in names if name in offers})

    def cancel_divestiture(self, attributes: Names = None) -> None:
        """Withdraws a negotiated divestiture: by default, of all the attributes on offer."""
        names = self._check_owned(self._offered(taken=False) if attributes is None else attributes)
        self._tell("cancelNegotiatedAttributeOwnershipDivestiture", names, None)
        self._state.withdraw_offers(self._record, names)

    def _offered(self, *, taken: bool) -> list[str] | None:
        """The attributes on offer; with `taken`, those that have a taker.

        If none has, it gives all on offer, or else None, so that the RTI refuses the call and says why.
        """
        offers = self._state.offers.get(self.handle, {})
        names = [name for name in self._record.owned if name in offers]
        return [name for name in names if taken and offers[name]] or names or None

    def deny_release(self, attributes: Names = None, tag: bytes = b"") -> None:
        """Keeps attributes that others have asked for, and tells them so."""
        self._tell("attributeOwnershipReleaseDenied", self._check_owned(attributes), None, tag)

    def query_ownership(self, attributes: Names = None) -> None:
        """Asks who owns the attributes. OwnerReport events answer."""
        self._tell("queryAttributeOwnership", attributes, None)

    def associate(self, regions: Regions, attributes: Names = None) -> None:
        """Sends updates of the attributes only to subscribers whose regions overlap these."""
        self._state.check_known(self._record)
        self._state.tell("associateRegionsForUpdates", self.handle, self._pairs(regions, attributes))

    def unassociate(self, regions: Regions, attributes: Names = None) -> None:
        """Undoes `associate`."""
        self._state.check_known(self._record)
        self._state.tell("unassociateRegionsForUpdates", self.handle, self._pairs(regions, attributes))

    def _pairs(self, regions: Regions, attributes: Names) -> list[tuple[list[bytes], list[bytes]]]:
        owned = [name for name in self._record.owned if name != PRIVILEGE_TO_DELETE]
        return pair_with(self._record.known.handles(attributes, owned), regions)

    def _tell(self, service: str, attributes: Names, among: Iterable[str] | None, *rest: Any) -> None:
        self._state.check_known(self._record)
        self._state.tell(service, self.handle, self._record.known.handles(attributes, among), *rest)

    def _give_up(self, service: str, names: list[str], tag: bytes) -> None:
        state, record = self._state, self._record
        state.tell(
            service,
            record.handle,
            record.known.handles(names),
            tag,
            change=lambda: state.own(record, lost=names),
            undo=lambda: state.own(record, gained=names),
        )

    def _check_owned(self, attributes: Names) -> list[str]:
        return self._state.check_owned(self._record, attributes)


class _UnpickledInstance(ObjectInstance):
    """Describes an object as it was when it was pickled. It belongs to no federate, so it cannot call the RTI."""

    __slots__ = ("class_name", "deleted", "handle", "name", "owned")

    def __init__(self, *description: Any) -> None:
        for name, value in zip(
            ("name", "handle", "class_name", "owned", "deleted"), description, strict=True
        ):
            setattr(self, name, value)

    def is_a(self, object_class: ClassName) -> bool:
        return FomNames({}, {}).is_a(self.class_name, object_class, "Object")

    def __getattr__(self, name: str) -> Any:
        if name in ObjectInstance.__slots__:
            raise exceptions.ObjectInstanceNotKnown(f"this {self!r} came from a pickle; use a federate's own")
        raise AttributeError(f"'ObjectInstance' object has no attribute {name!r}")


def new_record(state: FederateState, known: KnownClass, handle: bytes, name: str) -> InstanceRecord:
    record = InstanceRecord(known, handle, name)
    record.public = ObjectInstance(state, record)
    return record


def record_of(state: FederateState, given: object) -> InstanceRecord:
    """The record of an object that the federate's own code has passed in."""
    if not isinstance(given, ObjectInstance):
        raise TypeError(f"{given!r:.80} is not an ObjectInstance; `objects` has them by name")
    record = state.instances.get(given.handle)
    if record is not None and record.public is given:
        return record
    state.call_queue.check_open()
    if given.deleted:
        raise exceptions.ObjectInstanceNotKnown(f"{given.name!r} has been deleted")
    raise exceptions.ObjectInstanceNotKnown(
        f"that {given!r} is as another federate knows it; take it from the `objects` of {state.name!r}"
    )
