"""What the SDK knows of one joined federate. These records import none of the code that works on them."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from rti import omt
from rti.client.connection.call_encoder import Field
from rti.client.connection.call_queue import Call, CallQueue, QuietCall
from rti.client.state.clock import Clock
from rti.client.state.handle_cache import HandleCache, KnownClass, Names
from rti.client.state.questions import Questions
from rti.wire import exceptions

NOTHING: dict[str, Field] = {}


class InstanceRecord:
    """An object instance that the federate has registered or discovered."""

    __slots__ = ("deleted", "handle", "known", "name", "origin", "owned", "public", "serial")
    public: Any
    """The ObjectInstance that stands for it in the federate's own code."""

    def __init__(self, known: KnownClass, handle: bytes, name: str) -> None:
        self.known, self.handle, self.name = known, handle, name
        self.owned = NOTHING
        """Replaced, never changed, so that objects can share it."""
        self.deleted = False
        self.origin, self.serial = "", 0
        """If the RTI chose its name: who registered it ("" for this federate), and as which of that class.

        Handles and such names follow the order in which federates' calls arrive, so a restore goes by these.
        """


@dataclass(slots=True, eq=False)
class RegionRecord:
    handle: bytes
    bounds: dict[str, tuple[int, int]]
    serial: int
    """Which of this federate's regions it is, counted from 1."""
    public: Any = None
    """The Region that stands for it in the federate's own code."""


class Hooks(NamedTuple):
    save: Callable[[], bytes]
    restore: Callable[[bytes], object]


@dataclass(slots=True)
class SaveState:
    hooks: dict[str, Hooks] = field(default_factory=dict)
    label: str = ""
    outcome: Any = None
    """The Saved or NotSaved event of the last save, if one has ended since this federate last asked for one."""
    restoring: bool = False
    restores: int = 0
    inherited_points: set[str] = field(default_factory=set)
    """Those that the restored federate was waiting at. It may wait there again, unless it advances first."""


class FederateState:
    def __init__(self, call_queue: CallQueue, model: omt.ObjectModel, federation: str, name: str) -> None:
        self.call_queue, self.federation, self.name = call_queue, federation, name
        self.handle_cache = HandleCache(call_queue, model)
        self.clock = Clock.start(call_queue.time_kind)
        self.optimistic_time: float | None = None
        self.saving = SaveState()
        self.questions = Questions()
        self.events: list[Any] = []
        """Those not yet returned to the federate's own code."""
        self.raw_callbacks: deque[bytes] | None = None
        """Callbacks for the federate ambassador, if there is one."""

        self.instances: dict[bytes, InstanceRecord] = {}
        self.objects: dict[str, Any] = {}
        """Each ObjectInstance, by name."""
        self.regions: dict[bytes, RegionRecord] = {}
        self.reserved: set[str] = set()
        self.bids: dict[bytes, dict[str, bool]] = {}
        """The attributes asked for and not acquired, by object. True if the bid surely stands.

        The news that a bid has ended does not say which, so a later bid for the same attribute may stand.
        """
        self.serials: dict[tuple[str, str], int] = {}
        """How many unnamed objects there have been, by origin and class; and under two empty names, regions."""
        self.offers: dict[bytes, dict[str, bool]] = {}
        """The attributes offered since they were acquired, by object, and whether each has a taker."""

        self.announced: set[str] = set()
        self.reached: dict[str, frozenset[str] | None] = {}
        """The points that `synchronize` waits at: None, then who failed."""
        self.synchronizing: set[str] = set()

        self.in_columns: set[str] = set()
        """The classes whose reflections are wanted as columns."""
        self.last_block: tuple[Any, ...] | None = None
        """What the last bulk update checked and packed, until any ownership changes."""
        self.known_blocks: dict[bytes, tuple[Any, ...]] = {}
        """The objects of received bulk updates, by their packed handles, until any object goes."""

    def next_serial(self, origin: str = "", class_name: str = "") -> int:
        serial = self.serials[origin, class_name] = self.serials.get((origin, class_name), 0) + 1
        return serial

    def number(self, record: InstanceRecord, origin: str) -> None:
        """For a new object, before it is added. A handler that runs twice does not count it twice."""
        if not record.name or record.name.startswith("HLA"):
            earlier = self.instances.get(record.handle)
            serial = earlier.serial if earlier else self.next_serial(origin, record.known.name)
            record.origin, record.serial = origin, serial

    def add(self, record: InstanceRecord, owned: dict[str, Field] = NOTHING) -> None:
        record.deleted, record.owned = False, owned
        self.instances[record.handle] = record
        if record.name:
            self.objects[record.name] = record.public

    def drop(self, record: InstanceRecord) -> None:
        self.last_block = None
        self.known_blocks.clear()
        self.bids.pop(record.handle, None)
        self.offers.pop(record.handle, None)
        if self.objects.get(record.name) is record.public:
            del self.objects[record.name]
        record.deleted, record.owned = True, NOTHING
        self.instances.pop(record.handle, None)

    def own(self, record: InstanceRecord, gained: Iterable[str] = (), lost: Iterable[str] = ()) -> None:
        names = {*record.owned, *gained}.difference(lost)
        self.last_block = None
        record.owned = {name: field for name, field in record.known.fields.items() if name in names}

    def acquired(self, record: InstanceRecord, names: Collection[str]) -> None:
        # Unpublishing divests, and its response may have overtaken this news.
        self.own(record, gained=set(names) - record.known.unpublished)
        self.withdraw_offers(record, names)
        for name in names:
            self.bids.get(record.handle, {}).pop(name, None)

    def withdraw_offers(self, record: InstanceRecord, names: Iterable[str]) -> None:
        for name in names:
            self.offers.get(record.handle, {}).pop(name, None)

    def check_known(self, record: InstanceRecord) -> None:
        self.call_queue.check_open()
        if record.deleted:
            raise exceptions.ObjectInstanceNotKnown(f"{record.name!r} has been deleted")

    def check_owned(self, record: InstanceRecord, attributes: Names) -> list[str]:
        """The names of the attributes, by default all that are owned."""
        self.check_known(record)
        names = [field.name for field in record.known.choose(attributes, record.owned)]
        if missing := [name for name in names if name not in record.owned]:
            published = missing[0] in (record.known.published or NOTHING)
            remedy = "acquire it" if published else "publish it before registering, or acquire it"
            raise exceptions.AttributeNotOwned(
                f"{self.name!r} does not own {', '.join(missing)} of {record.name!r}; {remedy}"
            ) from None
        return names

    def release_name(self, name: str) -> None:
        if name in self.reserved:
            # The RTI may have released the name already, so a refusal is ignored.
            self.call_queue.queue(QuietCall(self.call_queue.build("releaseObjectInstanceName", name)))
            self.reserved.remove(name)

    def tell(
        self,
        service: str,
        *arguments: Any,
        change: Callable[[], object] | None = None,
        undo: Callable[[], object] | None = None,
    ) -> Call:
        """Queues a call. `change` is made here at once, and `undo` takes it back if the call is refused."""
        call = Call(self.call_queue.build(service, *arguments))
        if change is None:
            self.call_queue.queue(call)
        else:
            call.undo = undo
            self.call_queue.add(call, change)
            self.call_queue.send_soon()
        return call
