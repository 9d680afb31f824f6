"""From DIS to the federation: an object for each entity, and an interaction for each event."""

from collections import OrderedDict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import partial

import rti
from rti import omt
from rti.gateway.dis import pdus, timestamps
from rti.gateway.dis.counts import Counts
from rti.gateway.dis.dead_reckoning import extrapolate, is_finite
from rti.gateway.dis.declarations import Declarations, EntityClass
from rti.gateway.dis.directory import Directory, Key
from rti.gateway.dis.entity_kinds import DEACTIVATED
from rti.gateway.dis.entity_mapping import EntityEncoder
from rti.gateway.dis.interaction_mapping import NO_ENTITY
from rti.gateway.dis.parts import merge_parts
from rti.gateway.dis.pdus import ENTITY_STATE, ENTITY_STATE_UPDATE, Pdu, spell_identifier
from rti.gateway.dis.races import RACES, settle
from rti.gateway.dis.settings import Settings
from rti.gateway.dis.tags import UPDATE_RECORDS, spell_differences, write_tag
from rti.gateway.dis.values import Encoded

_REORDERING_SECONDS = 1.0
"""A timestamp that goes back by more than this is from a clock that was reset."""


@dataclass(slots=True)
class _Entity:
    instance: rti.ObjectInstance
    rpr_class: EntityClass
    heard: float
    encoder: EntityEncoder
    state: Pdu | None = None
    state_heard: float = 0.0


class Inbound:
    def __init__(
        self,
        federate: rti.Federate,
        settings: Settings,
        declarations: Declarations,
        directory: Directory,
        counts: Counts,
    ) -> None:
        self._federate, self._settings, self._declarations = federate, settings, declarations
        self._directory, self._counts = directory, counts
        self._entities: OrderedDict[Key, _Entity] = OrderedDict()
        """The longest silent comes first."""
        self._interactions = {it.layout.number: (name, it) for name, it in declarations.interactions.items()}
        self.carried = {ENTITY_STATE.number, ENTITY_STATE_UPDATE.number, *self._interactions}
        """The PDU types for which the federation has a class."""

    def take(self, arrivals: list[tuple[Pdu, float]]) -> None:
        """Passes on PDUs, each with the time at which it came."""
        self._register([arrival for arrival in arrivals if arrival[0]["type"] == ENTITY_STATE.number])
        for pdu, now in arrivals:
            if pdu["type"] in self._interactions:
                self._send(pdu)
            else:
                self._take_state(pdu, now)

    def expire(self, now: float) -> None:
        """Deletes the entities that have been silent for too long."""
        while self._entities:
            key = next(iter(self._entities))
            if now - self._entities[key].heard < self._settings.timeout:
                return
            self._delete(key)

    def provide(self, instance: rti.ObjectInstance, names: Iterable[str], now: float) -> None:
        """Answers a request for values, with the entity where it should be by now."""
        key = self._directory.key_of(instance.name)
        if key and (entity := self._entities.get(key)) and entity.state:
            self._update(entity, extrapolate(entity.state, now - entity.state_heard), names)

    def start_afresh(self) -> None:
        """After a restore, whose objects are those of another moment. The next PDUs register them again."""
        for key in list(self._entities):
            self._delete(key)
        for instance in list(self._federate.objects.values()):
            _delete_if_owned(instance)

    def _register(self, states: Iterable[tuple[Pdu, float]]) -> None:
        """Makes the objects of those that are new, in bulk, as each call waits for the RTI."""
        new: dict[Key, tuple[EntityClass, float]] = {}
        room = self._settings.max_entities - len(self._entities)
        for pdu, now in states:
            key = pdu["exercise"], pdu["entity"]
            if key in self._entities or key in new or key in self._directory.from_hla or len(new) >= room:
                continue
            if is_finite(pdu) and not pdu["appearance"] & DEACTIVATED:
                new[key] = self._declarations.class_of(pdu["entity_type"]), now
        if new:
            settle(self._federate)
        for rpr_class in dict.fromkeys(rpr_class for rpr_class, _ in new.values()):
            keys = [key for key in new if new[key][0] is rpr_class]
            # RPR refers to an object by its name in ASCII.
            prefix = self._federate.name.encode("ascii", "backslashreplace").decode()
            names = [f"{prefix}-{exercise}-{spell_identifier(identifier)}" for exercise, identifier in keys]
            try:
                instances = self._federate.register_many(rpr_class.name, names)
            except (rti.exceptions.ObjectInstanceNameInUse, rti.exceptions.IllegalName):
                instances = self._federate.register_many(rpr_class.name, len(names))
            for key, instance in zip(keys, instances, strict=True):
                self._entities[key] = _Entity(instance, *new[key], EntityEncoder(rpr_class.attributes))
                self._directory.add(self._directory.from_dis, key, instance.name)

    def _take_state(self, pdu: Pdu, now: float) -> None:
        key = pdu["exercise"], pdu["entity"]
        if key in self._directory.from_hla:
            self._counts.drop(
                "echo", f"entity {spell_identifier(key[1])} is the federation's, yet DIS has it too"
            )
            return
        entity, update_records = self._entities.get(key), None
        last = entity.state if entity else None
        if pdu["type"] == ENTITY_STATE_UPDATE.number:
            if last is None:
                self._counts.drop("unknown_entity")
                return
            update_records = pdu["records"]
            pdu = last | pdu | {"records": merge_parts(last["records"], update_records)}
        if not is_finite(pdu):
            self._counts.drop(
                "malformed", f"entity {spell_identifier(key[1])} has a number that is not finite"
            )
            return
        if last and 0 < timestamps.seconds_between(pdu["timestamp"], last["timestamp"]) < _REORDERING_SECONDS:
            self._counts.drop("stale")
            return
        if entity and not self._can_hold(entity, pdu):
            self._delete(key)
        if not (entity := self._entities.get(key) or self._admit(key, pdu, now)):
            return
        entity.heard = now
        self._entities.move_to_end(key)
        # An exact repeat is only a sign of life. Passed on, it could circle between two gateways.
        if pdu != entity.state:
            entity.state, entity.state_heard = pdu, now
            self._update(entity, pdu, update_records=update_records)
        if pdu["appearance"] & DEACTIVATED:
            self._delete(key)

    def _can_hold(self, entity: _Entity, pdu: Pdu) -> bool:
        """An object cannot change its class."""
        return not entity.instance.deleted and (
            (entity.state is not None and entity.state["entity_type"] == pdu["entity_type"])
            or entity.rpr_class is self._declarations.class_of(pdu["entity_type"])
        )

    def _admit(self, key: Key, pdu: Pdu, now: float) -> _Entity | None:
        self._register([(pdu, now)])
        if pdu["appearance"] & DEACTIVATED:
            self._counts.drop("unknown_entity")
        elif key not in self._entities:
            limit = self._settings.max_entities
            self._counts.drop("over_limit", f"DIS has more entities than the limit of {limit} (max_entities)")
        return self._entities.get(key)

    def _update(
        self, entity: _Entity, pdu: Pdu, wanted: Iterable[str] = (), update_records: bytes | None = None
    ) -> None:
        """Sends Spatial, the wanted attributes, and those that have changed."""
        values, differences = entity.encoder.encode(pdu)
        for name in wanted:
            if name in entity.encoder.attributes:
                values[name] = entity.encoder.attributes[name]
        if update_records is not None:
            differences += f" {UPDATE_RECORDS}={update_records.hex()}"
        try:
            entity.instance.update(_raw(values), tag=write_tag(pdu["timestamp"], differences))
        except RACES as error:
            self._counts.drop("not_owned", error)

    def _send(self, pdu: Pdu) -> None:
        name, mapping = self._interactions[pdu["type"]]
        values = mapping.to_parameters(pdu, partial(self._directory.name_of, pdu["exercise"]))
        # The tag has every identifier, as another gateway may not know the objects.
        rebuilt = mapping.to_pdu(values, lambda _: NO_ENTITY, NO_ENTITY[:4]) | {"event": None}
        tag = write_tag(
            pdu["timestamp"], spell_differences(mapping.layout, mapping.layout.content, pdu, rebuilt)
        )
        self._federate.send(name, _raw(values), tag=tag)
        if (
            mapping.layout is pdus.REMOVE_ENTITY
            and (key := (pdu["exercise"], pdu["receiver"])) in self._entities
        ):
            self._delete(key)

    def _delete(self, key: Key) -> None:
        _delete_if_owned(self._entities.pop(key).instance)
        self._directory.remove(self._directory.from_dis, key)


def _delete_if_owned(instance: rti.ObjectInstance) -> None:
    if not instance.deleted and "HLAprivilegeToDeleteObject" in instance.owned:
        instance.delete()


def _raw(values: Encoded) -> dict[str, omt.Raw]:
    return dict(zip(values, map(omt.Raw, values.values()), strict=True))
