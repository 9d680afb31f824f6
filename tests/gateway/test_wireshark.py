"""Wireshark's dissector, reading a capture file of what the gateway made of a federate's values."""

import shutil
import struct
import subprocess
from xml.etree import ElementTree

import pytest

from rti.gateway.dis.entity_kinds import kind_of
from tests.gateway import packets

pytestmark = pytest.mark.skipif(not shutil.which("tshark"), reason="tshark is not installed")

_RAW_IP = 101
TANK, SHELL = (1, 1, 13, 2, 3, 4, 5), (2, 6, 14, 7, 8, 9, 10)
PARTS = [
    (1, 0, {"ArticulatedParameterType": "ArticulatedPart", "ArticulatedParts": (4096, "Azimuth", 0.75)}),
    (0, 1, {"ArticulatedParameterType": "AttachedPart", "AttachedParts": (512, SHELL)}),
]
PARTS_READ = [0, 1, 0, 4107, 0.75, 0, 1, 0, 1, 512, *SHELL]


def dissect(datagrams, file):
    """For each datagram, every field's name and value in order."""
    capture = struct.pack("<IHHiIII", 0xA1B2C3D4, 2, 4, 0, 0, 65535, _RAW_IP)
    for data in datagrams:
        loopback = bytes([127, 0, 0, 1])
        frame = struct.pack(">BxHIBBH4s4s", 0x45, 28 + len(data), 0, 1, 17, 0, loopback, loopback)
        frame += struct.pack(">4H", 3000, 3000, 8 + len(data), 0) + data
        capture += struct.pack("<4I", 0, 0, len(frame), len(frame)) + frame
    file.write_bytes(capture)
    output = subprocess.run(
        ["tshark", "-n", "-r", file, "-T", "pdml"], capture_output=True, check=True
    ).stdout
    assert b"_ws.malformed" not in output
    return [
        [(it.get("name"), it.get("show")) for it in packet.iter("field") if it.get("name").startswith("dis.")]
        for packet in ElementTree.fromstring(output).iter("packet")
    ]


def numbers(fields):
    """Without padding, the timestamp, and the bits of the status and appearance."""
    left_out = ("dis.padding", "dis.pdu_status", "dis.pdustatus", "dis.timestamp", "dis.appearance")
    shown = [value for name, value in fields if not name.startswith(left_out)]
    return [it if ":" in it or it.isalpha() else int(it, 16) if it[:2] == "0x" else float(it) for it in shown]


@pytest.mark.parametrize("version", [6, 7])
def test_every_field_of_every_pdu(range_, tmp_path, version):
    gateway, federate = range_.gateway(dis_version=version, exercise=9), range_.join("driver")
    other = range_.gateway("other", send=None)
    federate.publish("GroundVehicle")
    motion = ((1.5, 2.5, 3.5), False, (0.25, 0.5, 0.75), (4, 5, 6), (7, 8, 9), (10, 11, 12))
    for number, name in enumerate(("one", "two", "three"), 1):
        federate.register("GroundVehicle", name).update(
            {
                "EntityIdentifier": ((21, 22), number),
                "EntityType": TANK,
                "AlternateEntityType": SHELL,
                "ForceIdentifier": "Neutral",
                "Marking": ("ASCII", b"ELEVENCHARS"),
                "Spatial": {"DeadReckoningAlgorithm": "DRM_RVW", "SpatialRVW": motion},
                "HasRepairCap": True,
                "ArticulatedParametersArray": PARTS,
            },
            tag=b"80000001",
        )
    event = {"EventIdentifier": (31, "one")}
    shot = event | {"FiringObjectIdentifier": "one", "TargetObjectIdentifier": "two", "MunitionType": SHELL}
    shot |= {"MunitionObjectIdentifier": "three", "WarheadType": 1000, "FuseType": 100}
    shot |= {"QuantityFired": 32, "RateOfFire": 33}
    request = {"OriginatingEntity": ((1, 2), 3), "ReceivingEntity": ((4, 5), 6), "RequestIdentifier": 34}
    for name, values in {
        "WeaponFire": shot
        | {"FireMissionIndex": 35, "FiringLocation": (1, 2, 3), "InitialVelocityVector": (4, 5, 6)}
        | {"FireControlSolutionRange": 36},
        "MunitionDetonation": shot
        | {"DetonationLocation": (1, 2, 3), "FinalVelocityVector": (4, 5, 6), "ArticulatedPartData": PARTS}
        | {"RelativeDetonationLocation": (7, 8, 9), "DetonationResultCode": "GroundImpact"},
        "Collision": event
        | {"IssuingObjectIdentifier": "one", "CollidingObjectIdentifier": "two", "CollisionType": "Elastic"}
        | {"IssuingObjectVelocityVector": (4, 5, 6), "IssuingObjectMass": 37, "CollisionLocation": (7, 8, 9)},
        "RemoveEntity": request,
        "StartResume": request | {"RealWorldTime": (38, 2**30), "SimulationTime": (39, 2**29)},
        "StopFreeze": request
        | {"RealWorldTime": (38, 2**30), "Reason": "Termination", "ReflectValues": True},
    }.items():
        federate.publish(name)
        federate.send(name, values)
    federate.drain()
    range_.wait(0)
    other.hear(
        packets.entity_state(), packets.state_update(parts=[packets.articulated(4107, 0.75, change=1)])
    )

    state, _, _, *events, _, update = dissect(gateway.said(), tmp_path / "sent.pcap")
    assert float(dict(state)["dis.timestamp"].partition(" ")[0]) == pytest.approx(1800, abs=0.01)
    one, two, three, event = (21, 22, 1), (21, 22, 2), (21, 22, 3), (21, 22, 31)
    shot, descriptor, request = (*one, *two, *three, *event), (*SHELL, 1000, 100, 32, 33), (1, 2, 3, 4, 5, 6)
    kinematics = (4, 5, 6, 1.5, 2.5, 3.5, 0.25, 0.5, 0.75, 4, bytes(15).hex(":"), 7, 8, 9, 10, 11, 12)
    expected = [
        [1, 1, 176, *one, 3, 2, *TANK, *SHELL, *kinematics, 1, "ELEVENCHARS", 8, *PARTS_READ],
        [2, 2, 96, *shot, 35, 1, 2, 3, *descriptor, 4, 5, 6, 36],
        [3, 2, 136, *shot, 4, 5, 6, 1, 2, 3, *descriptor, 7, 8, 9, 3, 2, *PARTS_READ],
        [4, 1, 60, *one, *two, *event, 1, 4, 5, 6, 37, 7, 8, 9],
        [12, 5, 28, *request, 34],
        [13, 5, 44, *request, 38.5 * 3600, 39.25 * 3600, 34],
        [14, 5, 40, *request, 38.5 * 3600, 2, 4, 34],
        [67, 1, 88, 7, 8, 1, 1, 1, 2, 3, *packets.PLACE, 0, 1, 0, *PARTS_READ[:6]],
    ]
    for fields, values in zip([state, *events, update], expected, strict=True):
        assert numbers(fields) == [version, 9, *values]


LAND = {
    "Immobilized": "mobility",
    "FirePowerDisabled": "fire_power",
    "DamageState": "damage",
    "SmokePlumePresent": "smoke_entity",
    "EngineSmokeOn": "smoke_entity=2",
    "TrailingEffectsCode": "trailing_effects_entity",
    "HatchState": "hatch",
    "HeadLightsOn": "head_lights",
    "TailLightsOn": "tail_lights",
    "BrakeLightsOn": "brake_lights",
    "FlamesPresent": "flaming",
    "LauncherRaised": "launcher",
    "CamouflageType": "paint_scheme",
    "IsConcealed": "concealed",
    "PowerPlantOn": "power_plant_status",
    "TentDeployed": "tent",
    "RampDeployed": "ramp",
    "BlackOutLightsOn": "blackout_lights",
    "BlackOutBrakeLightsOn": "blackout_brake_lights",
    "SpotLightsOn": "spot_lights",
    "InteriorLightsOn": "interior_lights",
}
LIFEFORM = {
    "DamageState": "health",
    "ComplianceState": "compliance",
    "FlashLightsOn": "flash_lights",
    "StanceCode": "Lifeform_state",
    "PrimaryWeaponState": "Weapon_1",
    "SecondaryWeaponState": "Weapon_2",
    "CamouflageType": "paint_scheme",
    "IsConcealed": "concealed_stationary",
}


def test_every_appearance_attribute_of_the_kinds_whose_bits_it_knows(range_, tmp_path):
    gateway, federate, expected = range_.gateway(), range_.join("driver"), []
    for class_name, kind, names in (("GroundVehicle", TANK, LAND), ("Human", (3, *TANK[1:]), LIFEFORM)):
        assert names.keys() == kind_of(packets.entity_type(kind)).appearance.keys()
        federate.publish(class_name)
        still = {"DeadReckoningAlgorithm": "Static", "SpatialStatic": (packets.PLACE, False, (0, 0, 0))}
        for attribute, bits in names.items():
            expected.append([bits if "=" in bits else f"{bits}=1"])
            values = {"EntityIdentifier": ((1, 1), len(expected)), "EntityType": kind, "Spatial": still}
            federate.register(class_name).update(values | {attribute: 1})
    federate.drain()
    range_.wait(0)
    assert [
        [
            f"{name.split('.')[3]}={int(value, 0)}"
            for name, value in fields
            if "appearance." in name and int(value, 0)
        ]
        for fields in dissect(gateway.said(), tmp_path / "sent.pcap")
    ] == expected
