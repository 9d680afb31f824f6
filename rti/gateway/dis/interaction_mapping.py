"""The PDUs that tell of an event, as the encoded parameters of RPR interactions, and back."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from rti.gateway.dis import pdus
from rti.gateway.dis.entity_kinds import Bits
from rti.gateway.dis.parts import parts_from_rpr, parts_to_rpr
from rti.gateway.dis.pdus import Layout, MalformedError, Pdu
from rti.gateway.dis.values import Encoded, copy_from_rpr, copy_to_rpr, pack_bits, unpack_bits

NO_ENTITY = bytes(6)

_EVENT = "EventIdentifier"
_OTHER_DESCRIPTOR = 0x30
"""The bits of DIS 7's status byte that say that an expendable or an explosion is described."""


@dataclass(frozen=True)
class InteractionMapping:
    """Each dict gives the PDU's field for some parameters."""

    rpr_class: str
    layout: Layout
    same: dict[str, str]
    objects: dict[str, str] = field(default_factory=dict)
    """Object names in RPR, and entity identifiers in DIS."""
    clocks: dict[str, str] = field(default_factory=dict)
    parts: dict[str, str] = field(default_factory=dict)
    behaviour: Bits = field(default_factory=dict)

    @property
    def parameter_names(self) -> list[str]:
        event = [_EVENT] if self.objects else []
        return [*self.same, *self.objects, *event, *self.clocks, *self.parts, *self.behaviour]

    def to_parameters(self, pdu: Pdu, name_of: Callable[[bytes], str]) -> Encoded:
        """`name_of` gives an entity's object name, which is empty if it has no object."""
        values = copy_to_rpr(self.layout, self.same, without_other_descriptor(pdu))
        values |= {name: name_of(pdu[source]).encode() + b"\0" for name, source in self.objects.items()}
        if self.objects:
            values[_EVENT] = pdu["event"][4:] + name_of(pdu["entity"]).encode() + b"\0"
        for name, source in self.clocks.items():
            # DIS gives the time past the hour as a timestamp, and RPR without a timestamp's lowest bit.
            values[name] = pdu[source][:4] + (int.from_bytes(pdu[source][4:]) >> 1).to_bytes(4)
        values |= {name: parts_to_rpr(pdu[source]) for name, source in self.parts.items()}
        return values | unpack_bits(self.behaviour, pdu.get("behaviour", 0))

    def to_pdu(self, values: Mapping[str, bytes], identifier_of: Callable[[str], bytes], own: bytes) -> Pdu:
        """`own` is the site and application of an event whose issuer is no entity."""
        pdu = self.layout.blank | copy_from_rpr(self.layout, self.same | self.clocks, values)
        for name, target in self.objects.items():
            pdu[target] = identifier_of(_text(values.get(name, b"")))
        if self.objects:
            event = values.get(_EVENT, bytes(2))
            if len(event) < 2:
                raise MalformedError(f"{_EVENT} has no count")
            issuers = (identifier_of(_text(event[2:])), pdu["entity"])
            pdu["event"] = next((issuer[:4] for issuer in issuers if issuer != NO_ENTITY), own) + event[:2]
        for name, target in self.clocks.items():
            if (units := int.from_bytes(pdu[target][4:])) >> 31:
                raise MalformedError(f"{name} is more than an hour past its hour")
            pdu[target] = pdu[target][:4] + (units << 1 | 1).to_bytes(4)
        pdu |= {target: parts_from_rpr(values.get(name, b"")) for name, target in self.parts.items()}
        if self.behaviour:
            pdu["behaviour"] = pack_bits(self.behaviour, values)
        return pdu


def without_other_descriptor(pdu: Pdu) -> Pdu:
    """Neither RPR nor DIS 6 has a place for what DIS 7 may put where a munition's details are."""
    if "warhead" in pdu and pdu["version"] == 7 and pdu["status"] & _OTHER_DESCRIPTOR:
        return pdu | {"warhead": 0, "fuse": 0, "quantity": 0, "rate": 0}
    return pdu


def _text(data: bytes) -> str:
    return data.partition(b"\0")[0].decode(errors="replace")


_SHOT = {
    "MunitionType": "munition_type",
    "WarheadType": "warhead",
    "FuseType": "fuse",
    "QuantityFired": "quantity",
    "RateOfFire": "rate",
}
_SHOT_OBJECTS = {
    "FiringObjectIdentifier": "entity",
    "TargetObjectIdentifier": "target",
    "MunitionObjectIdentifier": "munition",
}
_REQUEST = {"OriginatingEntity": "originator", "ReceivingEntity": "receiver", "RequestIdentifier": "request"}

INTERACTIONS = (
    InteractionMapping(
        "WeaponFire",
        pdus.FIRE,
        {
            **_SHOT,
            "FireMissionIndex": "mission",
            "FiringLocation": "location",
            "InitialVelocityVector": "velocity",
            "FireControlSolutionRange": "range",
        },
        _SHOT_OBJECTS,
    ),
    InteractionMapping(
        "MunitionDetonation",
        pdus.DETONATION,
        {
            **_SHOT,
            "DetonationLocation": "location",
            "FinalVelocityVector": "velocity",
            "RelativeDetonationLocation": "relative_location",
            "DetonationResultCode": "result",
        },
        _SHOT_OBJECTS,
        parts={"ArticulatedPartData": "records"},
    ),
    InteractionMapping(
        "Collision",
        pdus.COLLISION,
        {
            "CollisionType": "collision_type",
            "IssuingObjectVelocityVector": "velocity",
            "IssuingObjectMass": "mass",
            "CollisionLocation": "relative_location",
        },
        {"IssuingObjectIdentifier": "entity", "CollidingObjectIdentifier": "target"},
    ),
    InteractionMapping("RemoveEntity", pdus.REMOVE_ENTITY, _REQUEST),
    InteractionMapping(
        "StartResume",
        pdus.START_RESUME,
        _REQUEST,
        clocks={"RealWorldTime": "real_time", "SimulationTime": "simulation_time"},
    ),
    InteractionMapping(
        "StopFreeze",
        pdus.STOP_FREEZE,
        _REQUEST | {"Reason": "reason"},
        clocks={"RealWorldTime": "real_time"},
        behaviour={"RunInternalSimulationClock": (0, 1), "UpdateAttributes": (1, 1), "ReflectValues": (2, 1)},
    ),
)
