"""An object instance, as one federate knows it. Every method is queued, and returns at once."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

from rti.client.connection.call_encoder import encode_update, encode_values, handle_field
from rti.client.connection.call_queue import Call, Sent
from rti.client.objects.regions import Regions, pair_with
from rti.client.state.handle_cache import PRIVILEGE_TO_DELETE, Field, KnownClass, Names
from rti.omt import ClassName
from rti.wire import exceptions

if TYPE_CHECKING:
    from rti.client.state.joined_federate import JoinedFederate

NOTHING: dict[str, Field] = {}


class ObjectInstance:
    """An object that this federate has registered or discovered."""

    __slots__ = ("_class", "_member", "_owned", "_subject", "deleted", "handle", "name")

    def __init__(self, member: JoinedFederate, known: KnownClass, handle: bytes, name: str) -> None:
        self._member, self._class = member, known
        self._owned = NOTHING
        self._take_handle(handle)
        self.name = name
        self.deleted = False

    def _take_handle(self, handle: bytes) -> None:
        self.handle, self._subject = handle, handle_field(handle)

    def __repr__(self) -> str:
        return f"<{self._class.short_name} {self.name!r}>"

    @property
    def class_name(self) -> str:
        """The full name of the class at which this federate knows the object."""
        return self._class.name

    @property
    def owned(self) -> frozenset[str]:
        """The attributes that this federate owns."""
        return frozenset(self._owned)

    def is_a(self, object_class: ClassName) -> bool:
        """Whether it is known at that class or a subclass."""
        ancestor = self._member.handle_cache.model.object_class(object_class)
        return f"{self.class_name}.".startswith(f"{ancestor.name}.")

    def update(self, values: Mapping[str, Any], time: float | None = None, tag: bytes = b"") -> Sent:
        """Sends new values. A regulating federate that gives no time gets the earliest legal one."""
        member, owned = self._member, self._owned
        try:
            encoded = encode_values(owned, values)
        except (KeyError, AttributeError, exceptions.CouldNotEncode):
            self._class.encode(values)
            self._check_owned(values)
            raise
        clock = member.clock
        stamp = clock.last_stamp if time == clock.last_asked else clock.stamp(time, map(owned.get, values))
        sent = Sent(encode_update(self._subject, encoded, tag, stamp))
        member.call_queue.queue(sent)
        return sent

    def delete(self, time: float | None = None, tag: bytes = b"") -> Sent:
        """Deletes the object for everyone, and frees its name."""
        member, owned = self._member, self._owned
        self._check_known()
        if PRIVILEGE_TO_DELETE not in owned:
            raise exceptions.DeletePrivilegeNotHeld(f"acquire {PRIVILEGE_TO_DELETE} of {self.name!r} first")
        time = member.clock.timestamp(time, [owned[PRIVILEGE_TO_DELETE]])
        timing = () if time is None else (time,)
        data = member.call_queue.build(
            f"deleteObjectInstance{'WithTime' * len(timing)}", self.handle, tag, *timing
        )
        offers = member.offers.get(self.handle, {})

        def revive() -> None:
            member.add(self)
            self._own(gained=owned.keys() & (self._class.published or ()))
            member.offers[self.handle] = offers

        sent = Call(data, undo=revive)
        member.drop(self)
        member.call_queue.queue(sent)
        member.release_name(self.name)
        return sent

    def forget(self) -> None:
        """Deletes the object for this federate alone, which may discover it again."""
        self._check_known()
        if self._owned:
            raise exceptions.FederateOwnsAttributes(f"divest {self.name!r} first, or delete it")
        if self._member.bids.get(self.handle):
            raise exceptions.OwnershipAcquisitionPending(f"cancel the acquisition of {self.name!r} first")
        self._member.drop(self)
        self._member.tell(
            "localDeleteObjectInstance", self.handle, undo=lambda: self._member.add(self, self._owned)
        )

    def request_update(self, attributes: Names = None, tag: bytes = b"") -> None:
        """Asks the owners for the present values."""
        self._tell("requestInstanceAttributeValueUpdate", attributes, None, tag)

    def acquire(self, attributes: Names = None, tag: bytes = b"", *, if_available: bool = False) -> None:
        """Asks for attributes: by default all that are published, with the privilege to delete."""
        if self._class.published is None:
            raise exceptions.ObjectClassNotPublished(f"publish {self._class.short_name} first")
        wanted = [name for name in self._class.published if name not in self._owned]
        self._check_known()
        names = [field.name for field in self._class.choose(attributes, wanted)]
        bids = self._member.bids.setdefault(self.handle, set())
        new = set() if if_available else set(names) - bids
        self._member.tell(
            f"attributeOwnershipAcquisition{'IfAvailable' * if_available}",
            self.handle,
            self._class.handles(names),
            tag,
            undo=lambda: bids.difference_update(new),
        )
        bids |= new

    def cancel_acquisition(self, attributes: Names = None) -> None:
        """Withdraws a request for attributes."""
        bids = sorted(self._member.bids.get(self.handle, ()))
        self._tell("cancelAttributeOwnershipAcquisition", attributes, bids)

    def divest(self, attributes: Names = None, tag: bytes = b"", *, negotiated: bool = False) -> None:
        """Gives up attributes, by default all. If negotiated, they stay until `confirm_divestiture`."""
        names = self._check_owned(attributes)
        if negotiated:
            self._tell("negotiatedAttributeOwnershipDivestiture", names, None, tag)
            offers = self._member.offers.setdefault(self.handle, {})
            offers.update({name: False for name in names if name not in offers})
        else:
            self._give_up("unconditionalAttributeOwnershipDivestiture", names, tag)

    def confirm_divestiture(self, attributes: Names = None, tag: bytes = b"") -> None:
        """Completes a negotiated divestiture: by default, of the attributes that have found a taker."""
        names = self._check_owned(self._offered(taken=True) if attributes is None else attributes)
        self._give_up("confirmDivestiture", names, tag)
        # If the taker has withdrawn meanwhile, they stay on offer.
        offers = self._member.offers.get(self.handle, {})
        offers.update({name: False for name in names if name in offers})

    def cancel_divestiture(self, attributes: Names = None) -> None:
        """Withdraws a negotiated divestiture: by default, of all the attributes on offer."""
        names = self._check_owned(self._offered(taken=False) if attributes is None else attributes)
        self._tell("cancelNegotiatedAttributeOwnershipDivestiture", names, None)
        self._withdraw_offers(names)

    def _offered(self, *, taken: bool) -> list[str] | None:
        """Where none applies, the next wider choice, for the RTI to refuse with its reason."""
        offers = self._member.offers.get(self.handle, {})
        names = [name for name in self._owned if name in offers]
        return [name for name in names if taken and offers[name]] or names or None

    def _withdraw_offers(self, names: Iterable[str]) -> None:
        for name in names:
            self._member.offers.get(self.handle, {}).pop(name, None)

    def deny_release(self, attributes: Names = None, tag: bytes = b"") -> None:
        """Keeps attributes that others have asked for, and tells them so."""
        self._tell("attributeOwnershipReleaseDenied", self._check_owned(attributes), None, tag)

    def query_ownership(self, attributes: Names = None) -> None:
        """Asks who owns the attributes. OwnerReport events answer."""
        self._tell("queryAttributeOwnership", attributes, None)

    def associate(self, regions: Regions, attributes: Names = None) -> None:
        """Sends updates of the attributes only to subscribers whose regions overlap these."""
        self._check_known()
        self._member.tell("associateRegionsForUpdates", self.handle, self._pairs(regions, attributes))

    def unassociate(self, regions: Regions, attributes: Names = None) -> None:
        """Undoes `associate`."""
        self._check_known()
        self._member.tell("unassociateRegionsForUpdates", self.handle, self._pairs(regions, attributes))

    def _pairs(self, regions: Regions, attributes: Names) -> list[tuple[list[bytes], list[bytes]]]:
        owned = [name for name in self._owned if name != PRIVILEGE_TO_DELETE]
        return pair_with(self._class.handles(attributes, owned), regions)

    def _tell(self, service: str, attributes: Names, among: Iterable[str] | None, *rest: Any) -> None:
        self._check_known()
        self._member.tell(service, self.handle, self._class.handles(attributes, among), *rest)

    def _give_up(self, service: str, names: list[str], tag: bytes) -> None:
        data = self._member.call_queue.build(service, self.handle, self._class.handles(names), tag)
        self._own(lost=names)
        self._member.call_queue.queue(Call(data, undo=lambda: self._own(gained=names)))

    def _own(self, gained: Iterable[str] = (), lost: Iterable[str] = ()) -> None:
        names = {*self._owned, *gained}.difference(lost)
        self._owned = {name: field for name, field in self._class.fields.items() if name in names}
        self._member.last_block = None

    def _check_known(self) -> None:
        self._member.call_queue.check_open()
        if self.deleted:
            raise exceptions.ObjectInstanceNotKnown(f"{self.name!r} has been deleted")

    def _check_owned(self, attributes: Names) -> list[str]:
        self._check_known()
        names = [field.name for field in self._class.choose(attributes, self._owned)]
        if missing := [name for name in names if name not in self._owned]:
            published = self._class.published or NOTHING
            remedy = (
                "acquire it" if missing[0] in published else "publish it before registering, or acquire it"
            )
            raise exceptions.AttributeNotOwned(
                f"{self._member.name!r} does not own {', '.join(missing)} of {self.name!r}; {remedy}"
            ) from None
        return names


def check_instance(member: JoinedFederate, given: object) -> ObjectInstance:
    if not isinstance(given, ObjectInstance):
        raise TypeError(f"{given!r:.80} is not an ObjectInstance; `objects` has them by name")
    if given._member is not member:
        raise exceptions.ObjectInstanceNotKnown(
            f"that {given!r} is as {given._member.name!r} knows it; take it from this federate's `objects`"
        )
    return given
