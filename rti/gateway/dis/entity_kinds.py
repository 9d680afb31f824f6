"""For each kind of entity in SISO-REF-010: its RPR class, and what the bits of its appearance mean."""

from typing import NamedTuple

DEACTIVATED = 1 << 23
"""The appearance bit of an entity's last PDU."""

PAINT = "CamouflageType"
"""Also takes bit 0, which says whether the entity is camouflaged at all."""

Bits = dict[str, tuple[int, int]]
"""For each attribute, its lowest bit and its width. One bit is a Boolean, and more are an enumeration."""


class EntityKind(NamedTuple):
    rpr_class: str
    appearance: Bits


def _flags(**bits: int) -> Bits:
    return {name: (bit, 1) for name, bit in bits.items()}


CAPABILITIES = _flags(HasAmmunitionSupplyCap=0, HasFuelSupplyCap=1, HasRecoveryCap=2, HasRepairCap=3)

_DAMAGE = {"DamageState": (3, 2)}
_BURNING = _DAMAGE | _flags(SmokePlumePresent=5, FlamesPresent=15)
_POWERED = _BURNING | _flags(EngineSmokeOn=6, PowerPlantOn=22)
_TRAIL = {"TrailingEffectsCode": (7, 2)}
_HATCH = {"HatchState": (9, 3)}
_PAINTED = {PAINT: (0, 0)}
_PLATFORM = _POWERED | _PAINTED | _flags(Immobilized=1)
_CABIN_LIGHTS = _flags(SpotLightsOn=28, InteriorLightsOn=29)
_ON_LAND = _PLATFORM | _TRAIL | {PAINT: (17, 2)} | _flags(IsConcealed=19, TentDeployed=24)
_LAND = _flags(FirePowerDisabled=2, HeadLightsOn=12, TailLightsOn=13, BrakeLightsOn=14, LauncherRaised=16)
_LAND |= _flags(RampDeployed=25, BlackOutLightsOn=26, BlackOutBrakeLightsOn=27)
_AIR = _flags(LandingLightsOn=12, NavigationLightsOn=13, AntiCollisionLightsOn=14)
_AIR |= _flags(AfterburnerOn=16, FormationLightsOn=24)
_VESSEL = _PLATFORM | _flags(RunningLightsOn=12)
_LIFEFORM = _DAMAGE | _flags(FlashLightsOn=12, IsConcealed=30) | {PAINT: (28, 2), "ComplianceState": (5, 4)}
_LIFEFORM |= {"StanceCode": (16, 4), "PrimaryWeaponState": (24, 2), "SecondaryWeaponState": (26, 2)}
_BUILDING = _BURNING | _flags(InternalHeatSourceOn=22, ExternalLightsOn=28, InternalLightsOn=29)
_SENSOR = _flags(MissionKill=2, LightsOn=12, AntennaRaised=16, BlackoutLightsOn=26, InteriorLightsOn=29)

_PLATFORM_KIND, _LIFEFORM_KIND = 1, 3
_FIRST_ANIMAL_CATEGORY = 200

_PLATFORMS = {
    1: EntityKind("PhysicalEntity.Platform.GroundVehicle", _ON_LAND | _HATCH | _CABIN_LIGHTS | _LAND),
    2: EntityKind("PhysicalEntity.Platform.Aircraft", _PLATFORM | _TRAIL | _HATCH | _CABIN_LIGHTS | _AIR),
    3: EntityKind("PhysicalEntity.Platform.SurfaceVessel", _VESSEL | _TRAIL | _CABIN_LIGHTS),
    4: EntityKind("PhysicalEntity.Platform.SubmersibleVessel", _VESSEL | _HATCH),
    5: EntityKind("PhysicalEntity.Platform.Spacecraft", _PLATFORM),
}
_ANIMAL = EntityKind("PhysicalEntity.Lifeform.NonHuman", _LIFEFORM)
_KINDS = {
    0: EntityKind("PhysicalEntity", _BURNING),
    _PLATFORM_KIND: EntityKind("PhysicalEntity.Platform", _PLATFORM),
    2: EntityKind("PhysicalEntity.Munition", _POWERED | _TRAIL | _flags(LauncherFlashPresent=16)),
    _LIFEFORM_KIND: EntityKind("PhysicalEntity.Lifeform.Human", _LIFEFORM),
    4: EntityKind("EnvironmentalEntity", {"OpacityCode": (16, 4)}),
    5: EntityKind("PhysicalEntity.CulturalFeature", _BUILDING),
    6: EntityKind("PhysicalEntity.Supplies", _DAMAGE | _PAINTED | _flags(FlamesPresent=15)),
    7: EntityKind("PhysicalEntity.Radio", {}),
    8: EntityKind("PhysicalEntity.Expendables", _BURNING | _flags(PowerPlantOn=22)),
    9: EntityKind("PhysicalEntity.Sensor", _ON_LAND | _SENSOR),
}
ALL_KINDS = (*_PLATFORMS.values(), _ANIMAL, *_KINDS.values())


def kind_of(entity_type: bytes) -> EntityKind:
    kind, domain, category = entity_type[0], entity_type[1], entity_type[4]
    if kind == _PLATFORM_KIND and domain in _PLATFORMS:
        return _PLATFORMS[domain]
    if kind == _LIFEFORM_KIND and category >= _FIRST_ANIMAL_CATEGORY:
        return _ANIMAL
    return _KINDS.get(kind, _KINDS[0])
