"""Entity State PDUs as the encoded attributes of an RPR object, and back.

A PDU has three groups of fields: its motion, its parts, and the description that is the rest. Most PDUs change
only the first, so each direction remembers the other two.
"""

from collections.abc import Collection, Mapping
from operator import itemgetter

from rti.gateway.dis.dead_reckoning import ALGORITHMS, FROZEN, STATIC
from rti.gateway.dis.entity_kinds import CAPABILITIES, EntityKind, kind_of
from rti.gateway.dis.parts import parts_from_rpr, parts_to_rpr
from rti.gateway.dis.pdus import ENTITY_STATE, MalformedError, Pdu
from rti.gateway.dis.tags import spell_differences
from rti.gateway.dis.values import Encoded, copy_from_rpr, copy_to_rpr, pack_bits, unpack_bits

IDENTIFIER, TYPE, SPATIAL, PARTS = "EntityIdentifier", "EntityType", "Spatial", "ArticulatedParametersArray"
_ALTERNATIVE_TYPE = "AlternateEntityType"
_SAME = {
    IDENTIFIER: "entity",
    TYPE: "entity_type",
    _ALTERNATIVE_TYPE: "alternative_type",
    "ForceIdentifier": "force",
    "Marking": "marking",
}
_MOTION = (
    "location",
    "orientation",
    "velocity",
    "acceleration",
    "angular_velocity",
    "other_parameters",
    "algorithm",
)
_DESCRIPTION = tuple(name for name in ENTITY_STATE.content if name not in (*_MOTION, "records"))
_NO_MOTION = {name: ENTITY_STATE.blank[name] for name in _MOTION}
description_of = itemgetter(*_DESCRIPTION)

# A Spatial value: the algorithm, padding, the location, the frozen flag, padding, then vectors of 12 bytes.
_IS_FROZEN = 32
_SPATIAL_PLACES = {
    number: {"location": slice(8, 32)}
    | {
        name: slice(36 + 12 * place, 48 + 12 * place)
        for place, name in enumerate(("orientation", *it.fields))
    }
    for number, it in ALGORITHMS.items()
}
_NOT_IN_SPATIAL = {
    number: tuple(name for name in _MOTION if name not in (*places, "algorithm"))
    for number, places in _SPATIAL_PLACES.items()
}


def attribute_names(kind: EntityKind) -> list[str]:
    return [*_SAME, SPATIAL, PARTS, *CAPABILITIES, *kind.appearance]


class EntityEncoder:
    """Turns one entity's PDUs into updates of those attributes that its class has."""

    __slots__ = ("_description", "_description_text", "_known", "_records", "_records_text", "attributes")

    def __init__(self, known: Collection[str]) -> None:
        self._known = known
        self.attributes: Encoded = {}
        """The present values."""
        self._description: object = None
        self._records: bytes | None = None
        self._description_text = self._records_text = ""

    def encode(self, pdu: Pdu) -> tuple[Encoded, str]:
        """Spatial and the attributes that have changed, and the tag's text for what no attribute holds."""
        old = self.attributes
        changes = {SPATIAL: to_spatial(pdu)}
        if (description := description_of(pdu)) != self._description:
            new = copy_to_rpr(ENTITY_STATE, _SAME, pdu) | unpack_bits(CAPABILITIES, pdu["capabilities"])
            new |= unpack_bits(kind_of(pdu["entity_type"]).appearance, pdu["appearance"])
            # A change of type may have left attributes without bits, which then have their defaults.
            new = {name: bytes(len(old[name])) for name in old.keys() - new.keys() - {SPATIAL, PARTS}} | new
            changes |= {name: it for name, it in new.items() if it != old.get(name) and name in self._known}
            text = spell_differences(ENTITY_STATE, _DESCRIPTION, pdu, _read_description(old | changes))
            self._description, self._description_text = description, text
        if (records := pdu["records"]) != self._records:
            if PARTS in self._known:
                changes[PARTS] = parts_to_rpr(records)
            rebuilt = {"records": parts_from_rpr(changes.get(PARTS, b""))}
            self._records, self._records_text = (
                records,
                spell_differences(ENTITY_STATE, rebuilt, pdu, rebuilt),
            )
        old.update(changes)
        if pdu["algorithm"] in ALGORITHMS:
            text = spell_differences(ENTITY_STATE, _NOT_IN_SPATIAL[pdu["algorithm"]], pdu, _NO_MOTION)
        else:
            text = spell_differences(ENTITY_STATE, _MOTION, pdu, _read_spatial(changes[SPATIAL]))
        return changes, self._description_text + self._records_text + text


def to_entity_state(attributes: Encoded, changed: Collection[str], last: Pdu | None) -> Pdu:
    """Needs the type and Spatial. Whatever else is missing has the RPR FOM's default.

    `last` is what this gave before those attributes changed.
    """
    spatial = attributes[SPATIAL]
    motion, parts_changed = _read_spatial(spatial), PARTS in changed
    if (
        last is not None
        and len(changed) == (SPATIAL in changed) + parts_changed
        and bool(last["appearance"] & FROZEN) == bool(spatial[_IS_FROZEN])
    ):
        pdu = last | motion
    else:
        pdu, parts_changed = _read_description(attributes) | motion, True
    if parts_changed:
        pdu["records"] = parts_from_rpr(attributes.get(PARTS, b""))
    return pdu


def to_spatial(pdu: Pdu) -> bytes:
    """An algorithm that RPR lacks becomes the static one, or the value would hold no location."""
    number = pdu["algorithm"] if pdu["algorithm"] in ALGORITHMS else STATIC
    location, *vectors = map(pdu.__getitem__, _SPATIAL_PLACES[number])
    frozen = bool(pdu["appearance"] & FROZEN)
    return b"%c\0\0\0\0\0\0\0%b%c\0\0\0%b" % (number, location, frozen, b"".join(vectors))


def _read_spatial(spatial: bytes) -> Pdu:
    if not spatial or spatial[0] not in ALGORITHMS:
        raise MalformedError("Spatial names no dead reckoning algorithm, so it holds no location")
    motion = _NO_MOTION | {"algorithm": spatial[0]}
    for name, place in _SPATIAL_PLACES[spatial[0]].items():
        motion[name] = spatial[place]
    if len(spatial) < place.stop:
        raise MalformedError(f"Spatial has {len(spatial)} bytes, too few for its algorithm")
    return motion


def _read_description(attributes: Mapping[str, bytes]) -> Pdu:
    pdu = ENTITY_STATE.blank | copy_from_rpr(ENTITY_STATE, _SAME, attributes)
    if _ALTERNATIVE_TYPE not in attributes:
        pdu["alternative_type"] = pdu["entity_type"]
    pdu["capabilities"] = pack_bits(CAPABILITIES, attributes)
    pdu["appearance"] = pack_bits(kind_of(pdu["entity_type"]).appearance, attributes)
    if attributes[SPATIAL][_IS_FROZEN]:
        pdu["appearance"] |= FROZEN
    return pdu
