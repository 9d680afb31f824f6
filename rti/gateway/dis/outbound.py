"""From the federation to DIS: Entity State PDUs for its objects, and a PDU for each interaction.

An update goes out once the receivers' dead reckoning is wrong by a threshold, or anything else has changed, and
the state is repeated at each heartbeat. What came from DIS through another gateway has met that rule already,
and goes out at once.
"""

import heapq
import itertools
import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

import rti
from rti.gateway.dis import timestamps
from rti.gateway.dis.counts import Counts
from rti.gateway.dis.dead_reckoning import extrapolate, gap, is_finite
from rti.gateway.dis.declarations import Declarations
from rti.gateway.dis.directory import Directory, Key
from rti.gateway.dis.entity_kinds import DEACTIVATED, kind_of
from rti.gateway.dis.entity_mapping import SPATIAL, TYPE, attribute_names, description_of, to_entity_state
from rti.gateway.dis.interaction_mapping import NO_ENTITY, without_other_descriptor
from rti.gateway.dis.parts import only_parts
from rti.gateway.dis.pdus import (
    ENTITY_STATE,
    ENTITY_STATE_UPDATE,
    Layout,
    MalformedError,
    Pdu,
    spell_identifier,
)
from rti.gateway.dis.settings import Settings
from rti.gateway.dis.tags import UPDATE_RECORDS, read_tag
from rti.gateway.dis.values import Encoded

_FIRST_UPDATE_SECONDS = 0.25
"""How long a new object's owner has to send its values unasked, and then to answer."""
_LEAST_WAIT = 0.02
_MOST_AT_A_TURN = 100
_LAST_ENTITY_NUMBER = 0xFFFC


@dataclass(slots=True, eq=False)
class _Object:
    instance: rti.ObjectInstance
    attributes: Encoded = field(default_factory=dict)
    requests: int = 0
    """How often the time has come to ask for missing values."""
    timestamp: int = 0
    moved_at: float = 0.0
    tag_fields: Mapping[str, Any] | None = None
    """This and the two above are of the last Spatial."""
    mapped: Pdu | None = None
    """What the attributes alone say."""
    state: Pdu | None = None
    sent: Pdu | None = None
    sent_at: float = 0.0
    key: Key | None = None
    given_identifier: bytes | None = None
    due: float = math.inf
    """When its entry in the queue comes up."""


class Outbound:
    def __init__(
        self,
        federate: rti.Federate,
        settings: Settings,
        declarations: Declarations,
        directory: Directory,
        counts: Counts,
        transmit: Callable[[Layout, Pdu], None],
    ) -> None:
        self._federate, self._settings, self._declarations = federate, settings, declarations
        self._directory, self._counts, self._transmit = directory, counts, transmit
        self._objects: dict[rti.ObjectInstance, _Object] = {}
        self._queue: list[tuple[float, int, _Object]] = []
        self._order = itertools.count()
        self._own = settings.site.to_bytes(2) + settings.application.to_bytes(2)
        self._numbers = itertools.cycle(range(1, _LAST_ENTITY_NUMBER + 1))

    def take(self, event: rti.Event, now: float) -> None:
        try:
            if isinstance(event, rti.Reflect):
                self._reflect(self._known(event.object, now), event, now)
            elif isinstance(event, rti.Discover):
                self._known(event.object, now)
            elif isinstance(event, rti.Remove) and event.object in self._objects:
                self._withdraw(self._objects.pop(event.object), now)
            elif isinstance(event, rti.Interaction):
                self._interact(event)
        except MalformedError as error:
            name = event.object.name if isinstance(event, rti.Reflect) else getattr(event, "name", "")
            self._counts.drop("bad_value", f"{name}: {error}")

    def send_due(self, now: float) -> None:
        """A few at a time, so that heartbeats that fall together do not overrun a receiver."""
        for _ in range(_MOST_AT_A_TURN):
            if not self._queue or self._queue[0][0] > now:
                return
            due, _, entity = heapq.heappop(self._queue)
            if due == entity.due and self._objects.get(entity.instance) is entity:
                entity.due = math.inf
                if not entity.instance.deleted and (entity.state is None or entity.requests < 2):
                    self._complete(entity, now)
                self._consider(entity, now)

    def withdraw_all(self, now: float) -> None:
        while self._objects:
            self._withdraw(self._objects.popitem()[1], now)

    def start_afresh(self, now: float) -> None:
        """After a restore, whose objects are those of another moment."""
        self.withdraw_all(now)
        for instance in self._federate.objects.values():
            if not instance.owned:
                self._known(instance, now)

    def _known(self, instance: rti.ObjectInstance, now: float) -> _Object:
        entity = self._objects.get(instance)
        if entity is None:
            entity = self._objects[instance] = _Object(instance)
            self._schedule(entity, now + _FIRST_UPDATE_SECONDS)
        return entity

    def _schedule(self, entity: _Object, due: float) -> None:
        """An earlier entry stands, as the entity is looked at afresh when that comes up."""
        if due < entity.due:
            entity.due = due
            heapq.heappush(self._queue, (due, next(self._order), entity))

    def _complete(self, entity: _Object, now: float) -> None:
        """Asks the owner for what it has not sent: once, or for as long as no PDU can be made."""
        instance, attributes = entity.instance, entity.attributes
        missing = self._declarations.entity_classes[instance.class_name].attributes - attributes.keys()
        if entity.state:
            missing &= set(attribute_names(kind_of(entity.state["entity_type"])))
        entity.requests += 1
        if missing and (entity.state is None or entity.requests == 1):
            instance.request_update(sorted(missing))
        if entity.state is None and entity.requests == 3:
            self._counts.drop("incomplete", f"{instance.name} is not sent, for want of {TYPE} or {SPATIAL}")
        if entity.requests == 1:
            self._schedule(entity, now + _FIRST_UPDATE_SECONDS)
        elif entity.state is None:
            self._schedule(entity, now + self._settings.heartbeat)

    def _reflect(self, entity: _Object, event: rti.Reflect, now: float) -> None:
        """A bad update changes nothing, so the entity goes on as it was."""
        values = event.values
        changes = {name: values.raw(name) for name in values}
        attributes = entity.attributes | changes
        timestamp, fields, moved_at = entity.timestamp, entity.tag_fields, entity.moved_at
        if SPATIAL in changes:
            (stamp, fields), moved_at = read_tag(ENTITY_STATE, event.tag), now
            timestamp = timestamps.present() if stamp is None else stamp
        if TYPE in attributes and SPATIAL in attributes:
            mapped = to_entity_state(attributes, changes, entity.mapped)
            state = {**mapped, **(fields or {}), "timestamp": timestamp}
            if not is_finite(state):
                raise MalformedError(f"{SPATIAL} has a number that is not finite")
            entity.mapped, entity.state = mapped, self._addressed(state)
        entity.attributes, entity.tag_fields = attributes, fields
        entity.timestamp, entity.moved_at = timestamp, moved_at
        if fields is None or SPATIAL not in changes:
            self._consider(entity, now)
        else:
            self._consider(entity, now, at_once=True, update_records=fields.get(UPDATE_RECORDS))

    def _consider(
        self, entity: _Object, now: float, *, at_once: bool = False, update_records: bytes | None = None
    ) -> None:
        """Sends the entity's state if that is called for, and notes when to look again."""
        if entity.state is None or not self._identify(entity, entity.state, now):
            return
        state, sent, heartbeat = entity.state, entity.sent, self._settings.heartbeat
        wait = 0.0 if at_once or sent is None else self._wait(entity, state, sent, now)
        if wait <= 0:
            entity.sent, entity.sent_at, wait = extrapolate(state, now - entity.moved_at), now, heartbeat
            if update_records is None or sent is None:
                self._transmit(ENTITY_STATE, entity.sent)
            else:
                records = only_parts(update_records) if self._settings.dis_version == 6 else update_records
                self._transmit(ENTITY_STATE_UPDATE, entity.sent | {"records": records})
        self._schedule(entity, now + wait)

    def _wait(self, entity: _Object, state: Pdu, sent: Pdu, now: float) -> float:
        """For how many seconds what was last sent is still good enough."""
        left = entity.sent_at + self._settings.heartbeat - now
        if left <= 0 or description_of(state) != description_of(sent):
            return 0.0
        if (state["algorithm"], state["records"]) != (sent["algorithm"], sent["records"]):
            return 0.0
        if entity.moved_at < entity.sent_at or state == sent:
            return left
        at_present = self._error(entity, state, sent, now)
        if not at_present < 1:
            return 0.0
        at_heartbeat = self._error(entity, state, sent, now + left)
        if at_heartbeat < 1:
            return left
        return min(left, max(_LEAST_WAIT, left * (1 - at_present) / (at_heartbeat - at_present)))

    def _error(self, entity: _Object, state: Pdu, sent: Pdu, when: float) -> float:
        """The receivers' error, as a share of the threshold."""
        limits = self._settings.position_threshold, self._settings.orientation_threshold
        errors = gap(state, when - entity.moved_at, sent, when - entity.sent_at)
        return max(error / limit if limit else math.inf for error, limit in zip(errors, limits, strict=True))

    def _identify(self, entity: _Object, state: Pdu, now: float) -> bool:
        """Settles the entity's identifier, and says whether it has one that no other entity has."""
        directory = self._directory
        if state["entity"] == NO_ENTITY and entity.tag_fields is None:
            if entity.requests < 2:
                return False
            entity.given_identifier = entity.given_identifier or self._free_identifier(state["exercise"])
            state["entity"] = entity.given_identifier
        key = state["exercise"], state["entity"]
        if key == entity.key:
            return True
        self._withdraw(entity, now)
        if holder := directory.name_of(*key):
            detail = (
                f"{entity.instance.name} is not sent, as {holder} is entity {spell_identifier(key[1])} too"
            )
            self._counts.drop("duplicate_identifier", detail)
            self._schedule(entity, now + self._settings.heartbeat)
            return False
        entity.key = key
        directory.add(directory.from_hla, key, entity.instance.name)
        return True

    def _free_identifier(self, exercise: int) -> bytes:
        """If none is free, one that is then refused as a duplicate."""
        for number in itertools.islice(self._numbers, _LAST_ENTITY_NUMBER):
            identifier = self._own + number.to_bytes(2)
            if not self._directory.name_of(exercise, identifier):
                break
        return identifier

    def _withdraw(self, entity: _Object, now: float) -> None:
        """Sends the entity's last PDU, so that receivers need not wait for its time-out."""
        if entity.sent and not entity.sent["appearance"] & DEACTIVATED:
            last = extrapolate(entity.sent, now - entity.sent_at)
            self._transmit(ENTITY_STATE, last | {"appearance": last["appearance"] | DEACTIVATED})
        if entity.key:
            self._directory.remove(self._directory.from_hla, entity.key)
        entity.key = entity.sent = None

    def _interact(self, event: rti.Interaction) -> None:
        mapping = self._declarations.interactions[event.full_name]
        values = {name: event.values.raw(name) for name in event.values}
        stamp, fields = read_tag(mapping.layout, event.tag)
        identifier_of = self._directory.identifier_of if fields is None else lambda _: NO_ENTITY
        pdu = mapping.to_pdu(values, identifier_of, self._own) | dict(fields or {})
        pdu["timestamp"] = timestamps.present() if stamp is None else stamp
        self._transmit(mapping.layout, self._addressed(pdu))

    def _addressed(self, pdu: Pdu) -> Pdu:
        """The PDU in the exercise and the version that the settings name, if they do."""
        version = self._settings.dis_version or pdu["version"]
        if version != pdu["version"]:
            pdu = without_other_descriptor(pdu) | {"version": version, "status": 0}
            if "records" in pdu:
                pdu["records"] = only_parts(pdu["records"])
        pdu["exercise"] = self._settings.exercise or pdu["exercise"]
        return pdu
