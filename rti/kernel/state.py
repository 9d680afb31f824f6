"""Everything the kernel knows. The service groups are functions over these records.

Saves and snapshots hold these records field by field (see save/archive.py), so a field's name is part of
a stored format, and a new field needs a default. Fields marked `cache` are left out, and rebuilt.
Sets are never iterated unsorted, since their order varies between runs; a dict to None is an ordered set.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any, NamedTuple
from weakref import WeakValueDictionary

from rti.kernel import structs
from rti.kernel.catalog import Catalog, Module
from rti.kernel.delivery.undelivered import Undelivered
from rti.kernel.limits import Limits
from rti.kernel.objects import routes
from rti.kernel.records import cache, laid_out_as, stored, unset
from rti.kernel.regions.index import RegionIndex
from rti.wire.logical_time import TIME_KINDS, Time, TimeKind
from rti.wire.writer import Writer

SERIAL_MASK = 0xFFFF_FFFF
"""A retraction handle is the sender's handle, then this much of the message's serial."""
EVERY_SERIAL = 2**63
RTI_HANDLE = bytes(4)
"""Stands for the RTI itself, as the owner and the sender of the management object model's data."""

Bound = tuple[Time, bool]
"""A time, and whether that time itself is excluded. Bounds compare as tuples do."""
Entry = tuple[str, int, bytes]
"""A message that waits for its receiver: the sender's name, the message's serial, and the callback."""
Ranked = tuple[Time, bool, bytes]
"""A bound, then the handle of its federate."""


@stored
class StoreSave(NamedTuple):
    federation: str
    label: str
    data: bytes


@stored
class LoadSave(NamedTuple):
    federation: str
    label: str


@stored
class Ownership(NamedTuple):
    """Who owns an instance attribute, and how its updates travel."""

    owner: Federate
    timestamp_order: bool
    transportation: bytes
    regions: tuple[Region, ...] = ()


@stored
class View(NamedTuple):
    """What one federate sees of an instance."""

    known_class: bytes
    scope: frozenset[bytes]


@stored
class Terms(NamedTuple):
    passive: bool = False
    rate: str = ""
    """The update rate's designator; empty for no reduction."""


Interest = dict["Region | None", Terms]
"""A subscription to one attribute or interaction class, by region. None is the default region."""


@stored
class Flow(NamedTuple):
    """One line of a federation's traffic counts."""

    sender: bytes
    receiver: bytes
    """Empty in the line that counts the sends themselves."""
    kind: str
    subject_class: bytes
    """As the receiver knows it."""
    transportation: bytes
    sent_class: bytes = b""
    """As the object was registered, or the interaction sent."""


@stored
@dataclass(slots=True, eq=False)
class Region:
    handle: bytes
    owner: Federate = field(repr=False)
    dimensions: tuple[bytes, ...]
    draft: dict[bytes, tuple[int, int]] = field(default_factory=dict)
    ranges: dict[bytes, tuple[int, int]] | None = None
    """As last committed, with the default ranges of the dimensions that it lacks."""
    overlaps: dict[Region, None] = field(default_factory=dict, repr=False)
    """Among the regions of other federates."""
    instances: dict[Instance, None] = field(default_factory=dict, repr=False)
    """Those with an attribute associated for updates."""


@stored
@dataclass(slots=True, eq=False)
class Bid:
    """One federate's wish to acquire an attribute."""

    tag: bytes
    if_available: bool
    owner_asked: bool = False


@stored
@dataclass(slots=True, eq=False)
class Transfer:
    """An instance attribute that is on offer, or wanted, or both."""

    offer_tag: bytes | None = None
    """Set while the attribute is on offer."""
    offered_to: dict[Federate, None] = field(default_factory=dict)
    bids: dict[Federate, Bid] = field(default_factory=dict)


@stored
@laid_out_as(structs.InstanceStruct)
@dataclass(slots=True, eq=False)
class Instance:
    handle: bytes
    name: str
    object_class: bytes
    producer: bytes
    ownerships: dict[bytes, Ownership] = field(repr=False)
    """The owned attributes. Instances share this dict, so replace it and never change it."""
    views: dict[Federate, View] = field(default_factory=dict, repr=False)
    deleted: bool = False
    """A deleted instance lingers until the last federate that knows it has received the removal."""
    parties: frozenset[bytes] = frozenset()
    """Who has updated it, and who has been sent an update of it: see traffic.count_parties."""
    transfers: dict[bytes, Transfer] | None = None
    advised: dict[bytes, str] | None = None
    """The attributes whose owner was told to turn updates on, with the rate."""
    next_due: dict[tuple[bytes, bytes], float] | None = None
    """For rate reduction: by receiver and attribute, the wall time from which an update passes again."""
    routes: RouteTable | None = cache(unset)


@stored
@dataclass(slots=True, eq=False)
class Retractable:
    time: Time
    receivers: dict[Federate, int] = field(default_factory=dict)
    """How many parts of the message each has received, or has waiting."""
    deleted: Instance | None = None
    known_class: bytes = b""
    """At which the sender knew the instance that it deleted."""


@stored
@laid_out_as(structs.ClockStruct)
@dataclass(slots=True, eq=False)
class Clock:
    """One federate's place in logical time, and the messages that wait for it."""

    time: Time
    lookahead: Time
    floor: Bound
    """What the federate has promised for good. It never moves back."""
    limit: Bound
    """The least timestamp that it may send now."""
    horizon: Bound
    """What the RTI has promised it: nothing more arrives below this."""
    regulating: bool = False
    constrained: bool = False
    asynchronous: bool = False
    request: str | None = None
    requested: Time = 0
    queue: dict[Time, list[Entry]] = field(default_factory=dict)
    queue_times: list[Time] = field(default_factory=list)
    """A heap of the queue's keys. Only its top is sure to be current."""
    held: list[Entry] = field(default_factory=list)
    """Receive-order messages that wait for the next advance."""
    recheck_through: int = 0
    """Messages up to this serial may no longer fit what the federate knows and subscribes to."""
    bound_rank: Ranked | None = None
    wake_rank: Ranked | None = None
    retractable: dict[int, Retractable] = field(default_factory=dict)
    retractable_times: list[tuple[Time, int]] = field(default_factory=list)
    times_last: int = 0
    """How often its request was the one that others were waiting for."""

    def standing(self) -> Standing:
        return Standing(self.time, self.request, self.requested, self.limit)


@stored
class Standing(NamedTuple):
    """What the end of a request changes in a clock."""

    time: Time
    request: str | None
    requested: Time
    limit: Bound


@stored
@dataclass(slots=True, eq=False)
class Removed:
    """What a federate still has of an object whose removal is on its way."""

    instance: Instance
    ownerships: dict[bytes, Ownership] = field(default_factory=dict, repr=False)
    view: View | None = None
    """None once the federate has deleted it locally."""
    bids: dict[bytes, Bid] = field(default_factory=dict)

    def look_at(self, federate: Federate) -> Removed:
        instance = self.instance
        self.ownerships, self.view = instance.ownerships, instance.views.get(federate)
        transfers = (instance.transfers or {}).items()
        self.bids = {attribute: each.bids[federate] for attribute, each in transfers if federate in each.bids}
        return self


@stored
@laid_out_as(structs.FederateStruct)
@dataclass(slots=True, eq=False)
class Federate:
    handle: bytes
    name: str
    type: str
    federation: Federation = field(repr=False)
    clock: Clock = field(repr=False)
    switches: dict[str, bool]
    resign_directive: int
    published: dict[bytes, frozenset[bytes]] = field(default_factory=dict)
    subscribed: dict[bytes, dict[bytes, Interest]] = field(default_factory=dict)
    published_interactions: dict[bytes, None] = field(default_factory=dict)
    subscribed_interactions: dict[bytes, Interest] = field(default_factory=dict)
    published_directed: dict[bytes, dict[bytes, None]] = field(default_factory=dict)
    subscribed_directed: dict[bytes, dict[bytes, bool]] = field(default_factory=dict)
    """By object class and interaction class: whether universally, or only for what it owns."""
    attribute_defaults: dict[tuple[bytes, bytes], Ownership] = field(default_factory=dict, repr=False)
    interaction_orders: dict[bytes, bool] = field(default_factory=dict)
    interaction_transportations: dict[bytes, bytes] = field(default_factory=dict)
    advised_classes: frozenset[bytes] = frozenset()
    advised_interactions: frozenset[bytes] = frozenset()
    block_classes: frozenset[bytes] = frozenset()
    modules: list[Module] = field(default_factory=list, repr=False)
    """Those that it gave when it joined."""
    automatic_names: int = 0
    registered: int = 0
    deleted: int = 0
    discovered: int = 0
    removed: int = 0
    updated: dict[bytes, int] = field(default_factory=dict)
    reflected: dict[bytes, int] = field(default_factory=dict)
    """Both count objects, by registered class."""
    own_state: bytes = b""
    """What the federate handed in for the save in progress."""
    withheld: list[tuple[bytes, Any]] = field(default_factory=list, repr=False)
    """Callbacks that wait for the end of a save or restore, each with its `before`: see save/withholding.py."""
    connection: Connection | None = cache(unset)
    initial_ownerships: dict[bytes, dict[bytes, Ownership]] = cache(dict)
    shared_views: dict[View, View] = cache(dict)
    interaction_routes: dict[bytes, Route] = cache(dict)
    region_routes: dict[tuple[bytes, bytes], Route] = cache(dict)
    """Of interactions, by class and serialised set of regions."""
    block_plans: dict[tuple[bytes, tuple[bytes, ...]], Any] = cache(dict)
    """See objects/blocks.py."""

    @property
    def reports_to_file(self) -> bool:
        return all(map(self.switches.get, ("serviceReporting", "sendServiceReportsToFile")))

    @property
    def delays_subscriptions(self) -> bool:
        """Whether its subscriptions count as they are when a message is due, and not when it is sent."""
        return self.clock.recheck_through == EVERY_SERIAL

    def deliver(self, callback: bytes) -> None:
        if self.connection is not None:
            self.connection.deliver(callback)

    def remember(self, before: Any) -> None:
        if self.connection is not None:
            self.connection.remember(before)


Copy = routes.Copy[Federate]
Route = routes.Route[Federate]
RouteTable = routes.RouteTable[Federate]


@stored
@dataclass(slots=True, eq=False)
class SynchronizationPoint:
    tag: bytes
    open_to_joiners: bool
    members: dict[Federate, bool | None] = field(default_factory=dict)
    """Whether each reached it successfully; None until it says."""
    quorum: int = 0
    most_joined: int = 0
    """The quorum is held against this, so that losing a federate cannot block the rest."""


@stored
@dataclass(slots=True, eq=False)
class Save:
    label: str
    time: Time | None
    status: dict[Federate, int] = field(default_factory=dict)
    """Empty until the federates are told to save."""
    storing: bool = False


@stored
@dataclass(slots=True, eq=False)
class Restore:
    label: str
    requester: Federate | None
    """None for an operator."""
    data: bytes = b""
    status: dict[Federate, int] = field(default_factory=dict)
    """Empty until the save has been read and found to fit."""
    saved_handles: dict[Federate, bytes] = field(default_factory=dict)
    own_states: dict[Federate, bytes] = field(default_factory=dict)


@stored
@dataclass(slots=True, eq=False)
class Managed:
    """What the management object model keeps about one federate, or about the federation."""

    instance: Instance
    since: float
    """The wall time up to which `seconds` has been counted."""
    reported: dict[str, bytes] = field(default_factory=dict)
    served: dict[Federate, frozenset[bytes]] = field(default_factory=dict)
    """What each subscriber has had a first value of."""
    asked: frozenset[bytes] = frozenset()
    period: int = 0
    due: float = 0.0
    serial: int = 0
    advancing: bool = False
    seconds: dict[bool, float] = field(default_factory=dict)
    """Spent advancing, and not advancing, since each was last reported."""
    seen: list[object] = cache(list)
    """The views and the conditional values at the last look. While they stand, nothing need be encoded."""


@stored
@dataclass(slots=True, eq=False)
class Management:
    rti: Federate
    """The RTI as an owner and a sender. It is not among the joined federates."""
    subjects: dict[Federate | None, Managed] = field(default_factory=dict)
    """None stands for the federation."""


@stored
@laid_out_as(structs.FederationStruct)
@dataclass(slots=True, eq=False)
class Federation:
    name: str
    time_name: str
    mim: Module | None = field(repr=False)
    modules: list[list[Module]] = field(repr=False)
    switches: dict[str, bool]
    federates: dict[bytes, Federate] = field(default_factory=dict)
    instances: dict[bytes, Instance] = field(default_factory=dict, repr=False)
    names_in_use: dict[str, Instance] = field(default_factory=dict, repr=False)
    reserved_names: dict[str, Federate] = field(default_factory=dict, repr=False)
    regions: dict[bytes, Region] = field(default_factory=dict, repr=False)
    points: dict[str, SynchronizationPoint] = field(default_factory=dict)
    former_names: dict[bytes, str] = field(default_factory=dict, repr=False)
    """Of the federates that resigned most recently, whose messages may still be on their way."""
    traffic: dict[Flow, int] = field(default_factory=dict, repr=False)
    """Read it through traffic.totals."""
    last_federate: int = 0
    last_instance: int = 0
    last_region: int = 0
    last_serial: int = 0
    bounds: list[Ranked] = field(default_factory=list)
    """Of the regulating federates, least first."""
    waiters: list[Ranked] = field(default_factory=list)
    """The constrained federates that wait, each ranked by the bound that lets it proceed."""
    unranked_waiters: dict[Federate, None] = field(default_factory=dict)
    """Those who wait outside that ranking: unconstrained, flushing, or enabling."""
    unsettled: bool = False
    pause: Bound | None = None
    """While paused, the bound beyond which nothing is granted."""
    save: Save | None = None
    next_save: Save | None = None
    """Requested by a federate that had not been told of the one under way."""
    restore: Restore | None = None
    frozen: bool = False
    """A save or a restore is under way."""
    last_save: tuple[str, Time | None] | None = None
    created_by_member: bool = False
    abandoned: bool = False
    """Its creator joined it, and its last federate was lost. Nobody will destroy it, so creating replaces it."""
    last_failure: str = ""
    """Why the last save or restore failed. The standard's callbacks have no room for it."""
    advising_updates: bool = False
    """Whether some federate has ever asked for attribute relevance advisories."""
    managing: bool = False
    """Whether the management object model has anything to do after a call."""
    watched: bool = False
    """Whether somebody subscribes to its objects."""
    reporting: bool = False
    """Whether some federate's calls or exceptions are reported."""
    management: Management | None = field(default=None, repr=False)
    host: Host = cache(unset)
    catalog: Catalog = cache(unset)
    region_index: RegionIndex[Region] = cache(RegionIndex)
    route_tables: WeakValueDictionary[object, RouteTable] = cache(WeakValueDictionary)
    live_routes: list[Route] = cache(list)
    routing_version: int = cache(int)
    shared_parties: dict[frozenset[bytes], frozenset[bytes]] = cache(dict)
    time_kind: TimeKind = cache(unset)
    writer: Writer = cache(Writer)
    """For writing one message at a time: see `empty_writer`."""

    def __post_init__(self) -> None:
        self.time_kind = TIME_KINDS[self.time_name]


@stored
@laid_out_as(structs.ConnectionStruct)
@dataclass(slots=True, eq=False)
class Connection:
    number: int
    host: Host = field(repr=False)
    connected: bool = False
    federate: Federate | None = None
    outbox: list[bytes] = field(default_factory=list, repr=False)
    heard_at: float = 0.0
    address: str = ""
    created: str = ""
    """The federation that it created last."""
    evolved: bool = False
    """It has said that its federate is written to the 2010 standard."""
    compat: str = ""
    """The RTI whose departures from the standard its federate relies on, or "none"; empty if nobody has said."""
    reported: int = 0
    """How much of the outbox has been through service reporting."""
    callbacks_sent: int = 0
    undelivered: Undelivered | None = field(default=None, repr=False)
    """None unless the client says which callbacks it has delivered: see the package `delivery`."""
    lagging: bool = False
    """Whether an undelivered callback could matter to a call."""

    def deliver(self, callback: bytes) -> None:
        if self.undelivered is not None:
            self.note(callback)
        if not self.outbox:
            self.host.ready.append(self)
        self.outbox.append(callback)

    def remember(self, before: Any) -> None:
        """Keeps what the next callback puts an end to, until that is delivered."""
        if self.undelivered is not None:
            self.undelivered.before = before

    def note(self, callback: bytes) -> None:
        """For a callback that is about to enter the outbox."""
        if self.undelivered is not None and self.undelivered.note(callback):
            self.lagging = True

    def queued_bytes(self) -> int:
        """The size of the messages that wait for this federate to advance."""
        if self.federate is None:
            return 0
        clock = self.federate.clock
        return sum(len(entry[2]) for entries in (clock.held, *clock.queue.values()) for entry in entries)


@stored
@laid_out_as(structs.HostStruct)
@dataclass(slots=True, eq=False)
class Host:
    """What the federations of one server share."""

    connections: dict[int, Connection] = field(default_factory=dict)
    federations: dict[str, Federation] = field(default_factory=dict)
    time_limits: dict[str, Time] = field(default_factory=dict)
    """By the name of a federation, which need not exist yet: the latest time that may be granted."""
    last_connection: int = 0
    now: float = 0.0
    ready: list[Connection] = field(default_factory=list)
    effects: list[StoreSave | LoadSave] = field(default_factory=list)
    service_reports: list[tuple[str, str]] = cache(list)
    """A federation's name, and a line for its file. Nothing waits for them to be written."""
    limits: Limits = cache(Limits)
