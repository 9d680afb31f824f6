"""What a federate sees of DIS traffic, decoded by the FOM's own data types."""

import math
import struct

import pytest

import rti
from rti import omt
from rti.gateway.dis import FOM
from rti.gateway.dis.declarations import Declarations
from rti.gateway.dis.errors import GatewayError
from tests.fuzzing import generators, mutated
from tests.gateway import packets
from tests.gateway.packets import DEACTIVATED, FROZEN, PLACE, TANK, entity_state


def of(kind, events):
    return [event for event in events if isinstance(event, kind)]


def plain(value):
    return tuple(map(plain, value.values())) if isinstance(value, dict) else value


def test_an_entity_becomes_an_object_and_then_sends_only_what_changes(range_):
    gateway, observer = range_.gateway(), range_.observer()
    parts = [packets.articulated(4096 + 11, 0.5, change=3), packets.attached(512, TANK, detached=1, parent=1)]
    gateway.hear(entity_state(acceleration=(1, 2, 3), spin=(4, 5, 6), capabilities=0b0110, parts=parts))
    [update] = of(rti.Reflect, observer.poll())
    values = update.values
    assert (update.object.name, update.object.is_a("Aircraft")) == ("dis-1-7.8.1", True)
    assert update.tag == b"10000000 DIS\0", "the attributes alone determine the packet"
    assert plain(values["Spatial"]) == (
        "DRM_RVW",
        (PLACE, False, (0.5, 0.25, -1), (100, -20, 3), (1, 2, 3), (4, 5, 6)),
    )
    assert plain(values["EntityIdentifier"]) == ((7, 8), 1)
    assert (plain(values["EntityType"]), values["AlternateEntityType"]["Extra"]) == (packets.AIRCRAFT, 9)
    assert (values["ForceIdentifier"], plain(values["Marking"])) == (
        "Opposing",
        ("ASCII", b"KITE" + bytes(7)),
    )
    assert [name for name in values if values[name] is True] == ["HasFuelSupplyCap", "HasRecoveryCap"]
    assert list(map(plain, values["ArticulatedParametersArray"])) == [
        (3, 0, ("ArticulatedPart", ("PrimaryTurretNumber1", "Azimuth", 0.5))),
        (1, 1, ("AttachedPart", ("Fuselage_Station1", TANK))),
    ]

    gateway.hear(
        packets.state_update(location=(1, 2, 3), appearance=1 << 16, parts=[packets.articulated(4107, 1)])
    )
    [update] = of(rti.Reflect, observer.poll())
    assert set(update.values) == {"Spatial", "AfterburnerOn", "ArticulatedParametersArray"}
    assert plain(update.values["Spatial"])[1] == (
        (1, 2, 3),
        False,
        (0, 1, 0),
        (1, 2, 3),
        (1, 2, 3),
        (4, 5, 6),
    )
    turret, store = map(plain, update.values["ArticulatedParametersArray"])
    assert (turret[2][1][2], store[2][0]) == (1, "AttachedPart")


@pytest.mark.parametrize("published", [False, True])
def test_entity_types_and_appearance_bits_have_their_classes_and_attributes(range_, published, request):
    if published:
        range_.fom = sorted((request.getfixturevalue("shared") / "foms/rpr-2.0-modules").glob("*.xml"))
    cases = [
        ((1, 1), 3 << 3, "GroundVehicle", {"DamageState": "Destroyed"}),
        ((1, 1), 1 | 2 << 17, "GroundVehicle", {"CamouflageType": "ForestCamouflage"}),
        ((1, 1), 1 << 12 | 1 << 2, "GroundVehicle", {"HeadLightsOn": True, "FirePowerDisabled": True}),
        (
            (1, 1),
            4 << 9 | 1 << 16,
            "GroundVehicle",
            {"HatchState": "PrimaryHatchIsOpen", "LauncherRaised": True},
        ),
        ((1, 2), 1 << 12 | 1 << 16, "Aircraft", {"LandingLightsOn": True, "AfterburnerOn": True}),
        ((1, 2), 1 | 1 << 24, "Aircraft", {"CamouflageType": "GenericCamouflage", "FormationLightsOn": True}),
        (
            (1, 3),
            1 << 12 | 2 << 7,
            "SurfaceVessel",
            {"RunningLightsOn": True, "TrailingEffectsCode": "MediumTrail"},
        ),
        ((1, 4), 1 << 1 | 1 << 22, "SubmersibleVessel", {"Immobilized": True, "PowerPlantOn": True}),
        ((1, 5), 1 << 5 | 1 << 15, "Spacecraft", {"SmokePlumePresent": True, "FlamesPresent": True}),
        ((1, 0), 1 << 6, "Platform", {"EngineSmokeOn": True}),
        ((2, 2), 1 << 16, "Munition", {"LauncherFlashPresent": True}),
        ((3, 1), 5 << 16 | 3 << 24, "Human", {"StanceCode": "Prone", "PrimaryWeaponState": "FiringPosition"}),
        ((3, 1, 0, 200), 1 << 3, "NonHuman", {"DamageState": "SlightDamage"}),
        ((4, 2), 2 << 16, "EnvironmentalEntity", {"OpacityCode": "Dense"}),
        (
            (5, 1),
            1 << 22 | 1 << 28,
            "CulturalFeature",
            {"InternalHeatSourceOn": True, "ExternalLightsOn": True},
        ),
        ((6, 0), 0, "Supplies", {}),
        ((7, 1), 0, "Radio", {}),
        ((8, 2), 0, "Expendables", {}),
        ((9, 1), 1 << 2 | 1 << 16, "Sensor", {"MissionKill": True, "AntennaRaised": True}),
        ((77, 1), 0, "PhysicalEntity", {}),
    ]
    gateway, observer = range_.gateway(), range_.observer()
    for number, (kind, appearance, class_name, expected) in enumerate(cases):
        gateway.hear(entity_state(number, (*kind, 0, 0, 0, 0, 0)[:7], appearance=appearance))
        [update] = of(rti.Reflect, observer.poll())
        values = {name: update.values[name] for name in update.values if any(update.values.raw(name))}
        set_by_bits = {
            name: it for name, it in values.items() if not isinstance(it, dict) and it != "Opposing"
        }
        assert (update.object.class_name.rpartition(".")[2], set_by_bits) == (class_name, expected)
        assert b"appearance" not in update.tag


def test_each_algorithm_has_its_variant(range_):
    gateway, observer = range_.gateway(), range_.observer()
    for algorithm in range(11):
        gateway.hear(
            entity_state(algorithm=algorithm, acceleration=(1, 1, 1), spin=(2, 2, 2), appearance=FROZEN)
        )
    spatials = [plain(event.values["Spatial"]) for event in of(rti.Reflect, observer.poll())]
    v, a, w = (100, -20, 3), (1, 1, 1), (2, 2, 2)
    moving = [("FP", (v,)), ("RP", (v, w)), ("RV", (v, a, w)), ("FV", (v, a))]
    moving = [(f"DRM_{name}{axes}", vectors) for axes in "WB" for name, vectors in moving]
    assert [(name, rest[3:]) for name, rest in spatials] == [("Static", ())] * 2 + moving + [("Static", ())]
    assert {rest[:2] for _, rest in spatials} == {(PLACE, True)}


def test_events_become_interactions_that_name_their_objects(range_):
    gateway, observer = range_.gateway(), range_.observer()
    hit = packets.detonation([packets.articulated(4107, 2)])
    events = packets.fire(), hit, packets.collision(), packets.start_resume(), packets.stop_freeze()
    gateway.hear(entity_state(1), entity_state(2), *events, packets.remove_entity(2))
    seen = observer.poll()
    got = {it.name: {name: plain(it.values[name]) for name in it.values} for it in of(rti.Interaction, seen)}
    shot = {
        "EventIdentifier": (77, "dis-1-7.8.1"),
        "FiringObjectIdentifier": "dis-1-7.8.1",
        "TargetObjectIdentifier": "dis-1-7.8.2",
        "MunitionObjectIdentifier": "",
        "MunitionType": (2, 1, 0, 2, 0, 0, 0),
        "WarheadType": "HighExplosive",
        "FuseType": "Contact",
        "QuantityFired": 3,
        "RateOfFire": 600,
    }
    assert got["WeaponFire"] == shot | {
        "FireMissionIndex": 55,
        "FiringLocation": PLACE,
        "InitialVelocityVector": (4, 5, 6),
        "FireControlSolutionRange": 1500,
    }
    assert len(got["MunitionDetonation"].pop("ArticulatedPartData")) == 1
    assert got["MunitionDetonation"] == shot | {
        "DetonationLocation": PLACE,
        "FinalVelocityVector": (4, 5, 6),
        "RelativeDetonationLocation": (1, 2, 3),
        "DetonationResultCode": "EntityImpact",
    }
    assert got["Collision"] == {
        "EventIdentifier": (77, "dis-1-7.8.1"),
        "IssuingObjectIdentifier": "dis-1-7.8.1",
        "CollidingObjectIdentifier": "dis-1-7.8.2",
        "CollisionType": "Elastic",
        "IssuingObjectVelocityVector": (4, 5, 6),
        "IssuingObjectMass": 900,
        "CollisionLocation": (1, 2, 3),
    }
    to_all = {"OriginatingEntity": ((7, 8), 0), "ReceivingEntity": ((7, 8), 0xFFFF)}
    to_all["RealWorldTime"] = (400_000, 2**31 // 2)  # Half past the hour.
    assert got["StartResume"] == to_all | {"SimulationTime": (3, 2**31 // 4), "RequestIdentifier": 42}
    assert got["StopFreeze"] == to_all | {
        "Reason": "Recess",
        "RunInternalSimulationClock": False,
        "UpdateAttributes": True,
        "ReflectValues": True,
        "RequestIdentifier": 43,
    }
    assert got["RemoveEntity"]["ReceivingEntity"] == ((7, 8), 2)
    assert [it.object.name for it in of(rti.Remove, seen)] == ["dis-1-7.8.2"]


def test_an_entity_ends_by_its_last_pdu_or_by_silence_and_may_come_back(range_):
    gateway, observer = range_.gateway(), range_.observer()

    def present():
        observer.poll()
        return {name[-1]: it.class_name.rpartition(".")[2] for name, it in observer.objects.items()}

    gateway.hear(entity_state(1), entity_state(2), entity_state(3), entity_state(3, appearance=DEACTIVATED))
    assert present() == {"1": "Aircraft", "2": "Aircraft"}
    range_.wait(11.9)
    gateway.hear(entity_state(2))
    assert len(present()) == 2
    range_.wait(0.2)
    assert present() == {"2": "Aircraft"}
    gateway.hear(entity_state(1), entity_state(2, TANK))
    assert present() == {"1": "Aircraft", "2": "GroundVehicle"}


def test_a_late_federate_is_told_where_an_entity_is_by_now(range_):
    gateway = range_.gateway()
    gateway.hear(entity_state(location=(0, 0, 0), velocity=(10, 0, 0), acceleration=(0, 2, 0)))
    observer = range_.observer()
    observer.request_update("Aircraft")
    range_.wait(3)
    [update] = of(rti.Reflect, observer.poll())
    assert update.values["Marking"]["MarkingData"].startswith(b"KITE")
    assert plain(update.values["Spatial"])[1][0] == (30, 9, 0)
    assert (int(update.tag[:8], 16) - 0x10000000) / 2**32 * 3600 == pytest.approx(3, abs=1e-5)


def test_a_pdu_that_was_overtaken_is_dropped_but_a_clock_may_be_reset(range_):
    gateway, observer = range_.gateway(), range_.observer()
    stamps = 100, 2**32 - 100, 200, 2**31
    gateway.hear(*(entity_state(timestamp=stamp) for stamp in stamps))
    assert [int(it.tag[:8], 16) for it in of(rti.Reflect, observer.poll())] == [100, 200, 2**31]
    assert gateway.counts.dropped == {"stale": 1}


def test_every_exercise_is_taken_unless_one_is_named(range_):
    every, one, observer = (
        range_.gateway("a", send=None),
        range_.gateway("b", send=None, exercise=5),
        range_.observer(),
    )
    for gateway in (every, one):
        gateway.hear(entity_state(exercise=1), entity_state(exercise=5))
    observer.poll()
    assert set(observer.objects) == {"a-1-7.8.1", "a-5-7.8.1", "b-5-7.8.1"}
    assert one.counts.dropped == {"other_exercise": 1}


@pytest.mark.parametrize("padding", [b"", bytes(4)])
def test_a_bundle_is_read_whole_with_or_without_padding(range_, padding):
    gateway = range_.gateway()
    comment = packets.pdu(22, 5, bytes(20))
    gateway.hear(packets.collision() + padding + comment + entity_state() + packets.start_resume() + padding)
    assert gateway.counts.as_json() == {
        "received": {"Collision": 1, "Entity State": 1, "Start/Resume": 1},
        "ignored": {"Comment": 1},
        "sent": {},
        "dropped": {},
    }


def test_what_cannot_be_carried_is_counted_and_logged_once(range_):
    gateway, observer = range_.gateway(), range_.observer()
    whole = entity_state(parts=[packets.articulated(4107, 0)])
    bad = [whole[:length] for length in range(len(whole))]
    bad += [whole[:8] + struct.pack(">H", length) + whole[10:] for length in (0, 11, 65535)]
    bad += [whole[:19] + b"\2" + whole[20:], entity_state(location=(0, math.nan, 0)), b"GET / HTTP/1.1\r\n"]
    gateway.hear(*bad, entity_state(version=5), packets.state_update(), *[packets.pdu(200, 0, b"")] * 2)
    assert observer.poll() == []
    assert gateway.counts.dropped == {"malformed": len(bad), "other_version": 1, "unknown_entity": 1}
    assert (gateway.counts.ignored, len(range_.log)) == ({"Type 200": 2}, 3)
    gateway.hear(entity_state(1) + b"\7junk")
    assert len(of(rti.Reflect, observer.poll())) == 1


def test_a_flood_of_entities_meets_the_limit_and_those_within_it_go_on(range_):
    gateway, observer = range_.gateway(max_entities=10), range_.observer()
    gateway.hear(*map(entity_state, range(50)), entity_state(3, location=(1, 1, 1)))
    assert (len(of(rti.Reflect, observer.poll())), len(observer.objects)) == (11, 10)
    assert gateway.counts.dropped == {"over_limit": 40}
    assert "the limit of 10" in range_.log[0]
    gateway.hear(entity_state(3, appearance=DEACTIVATED), entity_state(60))
    observer.poll()
    assert "dis-1-7.8.60" in observer.objects


def test_a_taken_name_or_a_wish_to_own_an_entity_does_not_stop_it(range_):
    gateway, observer = range_.gateway(), range_.observer()
    observer.reserve("dis-1-7.8.1")
    observer.publish("Aircraft")
    gateway.hear(entity_state())
    [update] = of(rti.Reflect, observer.poll())
    update.object.acquire(["Spatial"])
    observer.flush()
    range_.wait(0)
    assert len(of(rti.OwnershipUnavailable, observer.poll())) == 1


def test_after_a_restore_the_entities_are_those_of_the_present(range_):
    gateway, observer = range_.gateway(), range_.observer()

    def settle():
        for _ in range(5):
            observer.poll()
            range_.wait(0)

    gateway.hear(entity_state(1))
    observer.request_save("noon")
    settle()
    gateway.hear(entity_state(1, appearance=DEACTIVATED), entity_state(2))
    observer.ambassador.request_federation_restore("noon")
    settle()
    assert not observer.objects
    gateway.hear(entity_state(2))
    settle()
    assert list(observer.objects) == ["dis-1-7.8.2"]


def test_fuzzed_packets_never_stop_two_gateways(range_):
    first, second = range_.gateway("a"), range_.gateway("b")
    parts = [packets.articulated(4107, 1), packets.attached(512, TANK)]
    samples = [entity_state(parts=parts, algorithm=8, spin=(1, 2, 3)), packets.state_update(parts=parts)]
    samples += [packets.fire(), packets.detonation(parts), packets.collision(), packets.stop_freeze()]
    for generator in generators(25):
        for sample in samples:
            noisy = bytes(
                generator.randrange(256) if generator.random() < 0.1 else byte for byte in sample[12:]
            )
            first.hear(mutated(generator, sample), sample[:12] + noisy)
        range_.wait(generator.choice((0.1, 6)))
        second.said()
    assert min(first.counts.dropped["malformed"], second.counts.sent.total()) > 25
    assert "bad_value" not in second.counts.dropped


def changed_fom(old, new):
    assert old in FOM.read_text()
    return omt.Source("changed.xml", FOM.read_text().replace(old, new).encode())


def test_a_class_that_the_fom_lacks_gives_way_to_its_ancestor(range_):
    range_.fom = [changed_fom("<name>Aircraft<", "<name>Airship<")]
    gateway, observer = range_.gateway(), range_.observer()
    gateway.hear(entity_state())
    assert of(rti.Reflect, observer.poll())[0].object.class_name.endswith(".Platform")


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("<name>Spatial<", "<name>Place<", "add the RPR FOM 2.0"),
        (
            "Marking</name><dataType>MarkingStruct",
            "Marking</name><dataType>Octet",
            "Marking has the data type Octet",
        ),
        (
            "IsFrozen</name><dataType>RPRboolean",
            "IsFrozen</name><dataType>MeterFloat64",
            "is not laid out as",
        ),
    ],
)
def test_a_fom_that_only_resembles_rpr_is_refused(old, new, message):
    with pytest.raises(GatewayError, match=message):
        Declarations(omt.load([changed_fom(old, new)]))


@pytest.mark.parametrize("folder", ["rpr-2.0-merged", "rpr-2.0-modules", "rpr-2.0-1516-2000", "rpr-2.0-fed"])
def test_the_built_in_part_merges_with_the_published_fom(shared, folder):
    declarations = Declarations(omt.load([*sorted((shared / "foms" / folder).iterdir()), FOM]))
    assert (len(declarations.entity_classes), len(declarations.interactions)) == (16, 6)
