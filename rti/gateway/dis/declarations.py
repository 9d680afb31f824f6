"""Which of the RPR FOM's classes a federation has, and whether they are what the gateway takes them for."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

import rti
from rti import omt
from rti.gateway.dis import FOM
from rti.gateway.dis.entity_kinds import ALL_KINDS, kind_of
from rti.gateway.dis.entity_mapping import IDENTIFIER, SPATIAL, TYPE, attribute_names, to_spatial
from rti.gateway.dis.errors import GatewayError
from rti.gateway.dis.interaction_mapping import INTERACTIONS, InteractionMapping
from rti.gateway.dis.pdus import ENTITY_STATE

_BASE = "HLAobjectRoot.BaseEntity"
_PHYSICAL = f"{_BASE}.PhysicalEntity"
_REQUIRED = (IDENTIFIER, TYPE, SPATIAL)


class EntityClass(NamedTuple):
    name: str
    attributes: frozenset[str]
    """Those that it has of the ones that the gateway maps."""


class Declarations:
    """Raises GatewayError for a model that lacks the RPR FOM's entities, or gives them other data types."""

    def __init__(self, model: omt.ObjectModel) -> None:
        physical = model.object_classes.get(_PHYSICAL)
        if physical is None or not physical.attributes.keys() >= set(_REQUIRED):
            raise GatewayError(
                f"the FOM has no BaseEntity.PhysicalEntity with {', '.join(_REQUIRED)}; add the RPR FOM 2.0"
            )
        standard = omt.load([FOM])
        mapped = {name for kind in ALL_KINDS for name in attribute_names(kind)}
        self._classes: dict[str, EntityClass] = {}
        for kind in ALL_KINDS:
            name = f"{_BASE}.{kind.rpr_class}"
            while name not in model.object_classes:
                name = name.rpartition(".")[0]
            # An object of the bare BaseEntity might as well be an aggregate.
            name = _PHYSICAL if name == _BASE else name
            found, expected = model.object_classes[name].attributes, standard.object_class(name).attributes
            names = mapped & found.keys() & expected.keys()
            _check_types(name, names, found, expected)
            self._classes[kind.rpr_class] = EntityClass(name, frozenset(names))
        self.entity_classes = {found.name: found for found in self._classes.values()}
        self.interactions: dict[str, InteractionMapping] = {}
        """By full name. One that lacks a parameter is left out."""
        for mapping in INTERACTIONS:
            wanted = standard.interaction_class(mapping.rpr_class)
            given = model.interaction_classes.get(wanted.name)
            if given and given.parameters.keys() >= set(mapping.parameter_names):
                _check_types(given.name, mapping.parameter_names, given.parameters, wanted.parameters)
                self.interactions[given.name] = mapping
        _check_spatial(model, standard, physical.attributes[SPATIAL].data_type)

    def class_of(self, entity_type: bytes) -> EntityClass:
        """The entity type's class, or the nearest of its ancestors that the federation has."""
        return self._classes[kind_of(entity_type).rpr_class]

    def declare(self, federate: rti.Federate, *, subscribe: bool) -> None:
        members: dict[str, list[str] | None] = dict.fromkeys(self.interactions)
        members |= {name: sorted(attributes) for name, attributes in self.entity_classes.values()}
        for name, attributes in members.items():
            federate.publish(name, attributes)
            if subscribe:
                federate.subscribe(name, attributes)


_Members = Mapping[str, omt.Attribute] | Mapping[str, omt.Parameter]


def _check_types(owner: str, names: Iterable[str], found: _Members, expected: _Members) -> None:
    """An HLA 1.3 file states no types, and is taken at its word."""
    for name in sorted(names):
        if found[name].data_type not in (None, expected[name].data_type):
            raise GatewayError(
                f"{owner.rpartition('.')[2]}.{name} has the data type {found[name].data_type}, "
                f"but in the RPR FOM 2.0 it has {expected[name].data_type}"
            )


def _check_spatial(model: omt.ObjectModel, standard: omt.ObjectModel, type_name: str | None) -> None:
    """Drafts of the FOM laid this type out otherwise under the same name."""
    numbers = {"location": bytes(range(1, 25)), "angular_velocity": bytes(range(1, 13)), "algorithm": 4}
    sample = to_spatial(ENTITY_STATE.blank | numbers)
    try:
        read = model.codec(type_name).decode(sample)
    except rti.RTIexception:
        read = None
    if read not in (sample, standard.codec(type_name).decode(sample)):
        raise GatewayError(f"{type_name} is not laid out as in the RPR FOM 2.0")
