"""What a DIS simulator hears of a federation, and of another simulator through two gateways."""

import math
import struct

import numpy as np
import pytest

import rti
from rti import omt
from rti.gateway.dis import dead_reckoning, pdus
from rti.gateway.dis.outbound import Outbound
from tests.fuzzing import generators
from tests.gateway import packets
from tests.gateway.packets import DEACTIVATED, FROZEN, TANK, entity_state, read_state


def spatial(location=(0, 0, 0), velocity=(10, 0, 0), heading=0, frozen=False):
    return {"DeadReckoningAlgorithm": "DRM_FPW", "SpatialFPW": (location, frozen, (heading, 0, 0), velocity)}


JET = {
    "EntityIdentifier": ((3, 4), 5),
    "EntityType": packets.AIRCRAFT,
    "Spatial": spatial(),
    "Marking": ("ASCII", b"JET".ljust(11, b"\0")),
}


@pytest.fixture
def pilot(range_):
    federate = range_.join("pilot")
    federate.publish("Aircraft")
    return federate


@pytest.fixture
def heard(range_, pilot):
    """Gives the states that the gateway has sent once so many more seconds have passed."""

    def after(gateway, seconds=0):
        pilot.drain()
        range_.wait(seconds)
        return [read_state(data) for data in gateway.said()]

    return after


def test_an_object_is_sent_then_repeated_where_it_should_be_and_ended(range_, pilot, heard):
    gateway, jet = range_.gateway(), pilot.register("Aircraft")
    jet.update(JET | {"AfterburnerOn": True, "HeadLightsOn": True}, tag=b"FFFFFFFF")
    [first] = heard(gateway)
    assert (first.version, first.exercise, first.timestamp) == (6, 1, 0xFFFFFFFF)
    assert (first.entity, first.marking, first.appearance) == ((3, 4, 5), "JET", 1 << 16)
    assert heard(gateway, 4.9) == []
    [beat] = heard(gateway, 0.1)
    assert beat.location == pytest.approx((50, 0, 0))
    assert (beat.timestamp & 1, beat.timestamp / 2**32 * 3600) == (1, pytest.approx(5, abs=1e-5))

    jet.update({"DamageState": "SlightDamage"})
    [damaged] = heard(gateway, 1)
    assert (damaged.location[0], damaged.appearance) == (pytest.approx(60), 1 << 16 | 1 << 3)
    jet.update({"Spatial": spatial((60, 0, 0), frozen=True)})
    states = heard(gateway) + heard(gateway, 5)
    assert [(it.location, it.appearance & FROZEN) for it in states] == [((60, 0, 0), FROZEN)] * 2
    jet.delete()
    assert [it.appearance & DEACTIVATED for it in heard(gateway) + heard(gateway, 20)] == [DEACTIVATED]


def test_an_update_waits_until_the_receivers_would_be_wrong_by_a_threshold(range_, pilot, heard):
    gateway, jet = range_.gateway(), pilot.register("Aircraft")
    jet.update(JET)
    heard(gateway)
    jet.update({"Spatial": spatial((10, 0.9, 0), heading=math.radians(2.9))})
    assert heard(gateway, 1) == []
    jet.update({"Spatial": spatial((10, 1.1, 0))})
    assert len(heard(gateway)) == 1
    jet.update({"Spatial": spatial((20, 1.1, 0), heading=math.radians(3.1))})
    assert len(heard(gateway, 1)) == 1
    # Only the velocity changes, so the error reaches a metre half a second later.
    jet.update({"Spatial": spatial((30, 1.1, 0), (12, 0, 0), math.radians(3.1))})
    assert heard(gateway, 1) + heard(gateway, 0.45) == []
    assert [it.location[0] for it in heard(gateway, 0.06)] == [pytest.approx(30 + 12 * 0.51)]


def test_the_settings_choose_the_version_the_exercise_and_every_update(range_, pilot, heard):
    gateway, jet = range_.gateway(dis_version=7, exercise=9, position_threshold=0), pilot.register("Aircraft")
    for step in range(3):
        jet.update(JET | {"Spatial": spatial((step / 100, 0, 0))})
    assert [(it.version, it.exercise) for it in heard(gateway)] == [(7, 9)] * 3
    assert heard(gateway, 0.3) + heard(gateway, 0.3) == []


def test_a_late_gateway_asks_for_values_and_gives_an_identifier_where_there_is_none(range_, pilot, heard):
    jet, _ = pilot.register("Aircraft"), pilot.register("Aircraft", "mute")
    gateway = range_.gateway(site=20, application=21)
    assert heard(gateway) + heard(gateway, 0.3) == []
    requests = [event for event in pilot.poll() if isinstance(event, rti.ProvideUpdate)]
    assert {"Spatial", "Marking"} < requests[0].attributes
    jet.update({"EntityType": packets.AIRCRAFT, "Spatial": spatial()})
    states = heard(gateway) + heard(gateway, 0.3) + heard(gateway, 5)
    assert [it.entity for it in states] == [(20, 21, 1)] * 2
    assert gateway.counts.dropped == {"incomplete": 1}
    assert "mute is not sent" in range_.log[0]


@pytest.mark.parametrize(
    "values",
    [
        {"Spatial": omt.Raw(b"")},
        {"Spatial": omt.Raw(b"\4" + bytes(60))},
        {"Spatial": spatial((math.inf, 0, 0))},
        {"EntityType": omt.Raw(b"\1")},
        {"DamageState": 4},
        {"ArticulatedParametersArray": omt.Raw(bytes(19))},
        {"ArticulatedParametersArray": omt.Raw(bytes(20 * 256))},
    ],
)
def test_a_bad_value_is_counted_and_the_entity_goes_on_as_it_was(range_, pilot, heard, values):
    gateway, jet = range_.gateway(), pilot.register("Aircraft")
    jet.update(JET)
    jet.update(values)
    jet.update({"Spatial": spatial()}, tag=b"00000000 DIS version=09\0")
    assert [it.location[0] for it in heard(gateway) + heard(gateway, 5)] == [0, 50]
    assert gateway.counts.dropped == {"bad_value": 2}


@pytest.mark.parametrize("traffic", [[], [entity_state()]])
def test_asking_about_an_object_that_is_deleted_meanwhile_does_not_stop_it(
    range_, pilot, heard, monkeypatch, traffic
):
    gateway, jet, ask = range_.gateway(), pilot.register("Aircraft"), Outbound.send_due
    heard(gateway)

    def delete_and_ask(outbound, now):
        jet.delete()
        pilot.drain()
        ask(outbound, now)

    with monkeypatch.context() as patch:
        patch.setattr(Outbound, "send_due", delete_and_ask)
        range_.now += 1
        range_.gateways[0].turn()
    gateway.hear(*traffic)
    observer = range_.observer()
    observer.poll()
    assert len(observer.objects) == len(traffic)


def test_two_objects_never_share_an_identifier(range_, pilot, heard):
    gateway, jets = range_.gateway(), pilot.register_many("Aircraft", 2)
    jets[0].update(JET)
    jets[1].update(JET | {"Marking": ("ASCII", b"TWIN" + bytes(7))})
    assert [it.marking for it in heard(gateway)] == ["JET"]
    jets[0].delete()
    assert [it.marking for it in heard(gateway) + heard(gateway, 5)] == ["JET", "TWIN"]


def test_an_interaction_names_entities_of_both_sides_even_one_just_deleted(range_, pilot, heard):
    gateway, jet, missile = (
        range_.gateway(),
        pilot.register("Aircraft", "jet"),
        pilot.register("Aircraft", "missile"),
    )
    jet.update(JET)
    missile.update(JET | {"EntityIdentifier": ((3, 4), 6)})
    heard(gateway)
    missile.delete()
    gateway.hear(entity_state(2))
    heard(gateway)
    pilot.publish("MunitionDetonation")
    names = {"Firing": "jet", "Target": "dis-1-7.8.2", "Munition": "missile"}
    values = {f"{role}ObjectIdentifier": name for role, name in names.items()}
    pilot.send(
        "MunitionDetonation", values | {"EventIdentifier": (12, "jet"), "DetonationResultCode": "None"}
    )
    pilot.drain()
    range_.wait(0)
    [data] = gateway.said()
    assert (data[2], len(data), data[100]) == (3, 104, 6)
    assert struct.unpack_from(">12H", data, 12) == (3, 4, 5, 7, 8, 2, 3, 4, 6, 3, 4, 12)


def test_nothing_is_echoed_to_where_it_came_from_nor_taken_back_in(range_, pilot):
    gateway, observer = range_.gateway(), range_.observer()
    gateway.hear(entity_state(), packets.fire())
    range_.wait(6)
    assert gateway.said() == []
    pilot.publish("WeaponFire")
    pilot.register("Aircraft").update(JET)
    pilot.send("WeaponFire", {})
    pilot.drain()
    range_.wait(0)
    observer.poll()
    state, fire = gateway.said()
    gateway.hear(state, fire, entity_state((3, 4, 5)))
    assert (observer.poll(), gateway.counts.dropped) == ([], {"echo": 3})


def test_two_gateways_on_one_network_and_one_federation_come_to_rest(range_):
    gateways = range_.gateway("a"), range_.gateway("b")
    traffic = [entity_state(timestamp=2), entity_state(timestamp=4), packets.fire()]
    for _ in range(3):
        for gateway in gateways:
            gateway.hear(*traffic)
        traffic = [data for gateway in gateways for data in gateway.said()]
    assert traffic == []


def random_packets(generator):
    """Every PDU that is carried, with noise in all but its counts, its padding and its floats."""
    header = {"version": generator.choice((6, 7)), "exercise": generator.randrange(256)}
    header |= {"status": generator.randrange(256), "timestamp": generator.getrandbits(32)}
    entity, kind = (
        generator.randrange(2**16),
        (generator.randrange(11), generator.randrange(7), 1, 2, 3, 4, 5),
    )
    parts = [bytes([generator.randrange(5)]) + generator.randbytes(15) for _ in range(generator.randrange(4))]
    look = {"appearance": generator.getrandbits(32) & ~DEACTIVATED, "parts": parts}
    motion = {"algorithm": generator.randrange(11), "acceleration": (1, 2, 3), "spin": (4, 5, 6)}
    state = entity_state(entity, kind, capabilities=generator.getrandbits(32), **look, **motion, **header)
    yield state[:89] + generator.randbytes(15) + state[104:128] + generator.randbytes(12) + state[140:]
    yield packets.state_update(entity, location=(1, 2, 3), parts=parts[:1], **header)
    for build, start, end in [
        (packets.fire, 12, 96),
        (lambda **header: packets.detonation(parts, **header), 12, 101),
        (packets.collision, 12, 31),
        (packets.remove_entity, 12, 28),
        (packets.start_resume, 12, 44),
        (packets.stop_freeze, 12, 34),
    ]:
        data = build(**header)
        yield data[:start] + generator.randbytes(end - start) + data[end:]
    yield entity_state(entity, kind, appearance=DEACTIVATED, **header)


def test_a_packet_comes_out_of_another_gateway_byte_for_byte(range_):
    first, second = range_.gateway("a"), range_.gateway("b")
    for generator in generators(40):
        sent = list(random_packets(generator))
        first.hear(*sent)
        assert second.said() == sent
    range_.wait(6)
    assert first.said() + second.said() == []


def test_ordinary_packets_come_out_the_same_without_any_help_from_the_tag(range_):
    """A federate repeats what it sees under no tag, so that only the RPR values reach the second gateway."""
    first, observer = range_.gateway("a", send=None), range_.observer()
    parts = [packets.articulated(4107, 1.5), packets.attached(512, TANK)]
    sent = [
        entity_state(number, TANK, appearance=0x3F4FF9FF, parts=parts, spin=(1, 2, 3)) for number in (1, 2, 3)
    ]
    sent += [packets.fire(), packets.detonation(parts), packets.collision(), packets.stop_freeze()]
    first.hear(*sent)
    events = observer.poll()
    range_.address += "-again"
    second, repeater = range_.gateway("b"), range_.join("repeater")
    for event in events:
        if isinstance(event, rti.Reflect):
            repeater.publish(event.object.class_name)
            repeater.register(event.object.class_name, event.object.name).update(dict(event.values))
        elif isinstance(event, rti.Interaction):
            repeater.publish(event.name)
            repeater.send(event.name, dict(event.values))
    repeater.drain()
    range_.wait(0)
    assert [data[:4] + data[8:] for data in second.said()] == [data[:4] + data[8:] for data in sent]


def test_packets_of_other_simulators_come_out_the_same_or_are_named(range_, shared):
    range_.fom = list((shared / "foms/rpr-2.0-merged").glob("*.xml"))
    first, second = range_.gateway("a"), range_.gateway("b")
    for path in sorted((shared / "dis").glob("v?/*")):
        data = path.read_bytes()[42 * (path.name == "StartResumePdu.raw") :]
        first.hear(data)
        assert second.said() == [data] * (data[2] in (1, 2, 3, 13)), path.name
    assert first.counts.received == {"Entity State": 4, "Fire": 1, "Detonation": 1, "Start/Resume": 1}
    assert (first.counts.ignored["Transmitter"], first.counts.ignored.total()) == (8, 25)


def test_dis_6_gets_nothing_that_only_dis_7_has(range_):
    first, second = range_.gateway("a"), range_.gateway("b", dis_version=6)
    parts = [b"\2" + bytes(15), packets.articulated(4107, 1)]
    first.hear(entity_state(parts=parts, version=7, status=3), packets.fire(version=7, status=0x10))
    fire = packets.fire()
    assert second.said() == [entity_state(parts=parts[1:]), fire[:72] + bytes(8) + fire[80:]]


def rotation(axis, angle):
    first, second = (axis + 1) % 3, (axis + 2) % 3
    matrix = np.eye(3)
    matrix[first, first] = matrix[second, second] = math.cos(angle)
    matrix[second, first], matrix[first, second] = math.sin(angle), -math.sin(angle)
    return matrix


def attitude(psi, theta, phi):
    return rotation(2, psi) @ rotation(1, theta) @ rotation(0, phi)


@pytest.mark.parametrize("algorithm", range(2, 10))
def test_dead_reckoning_agrees_with_integrating_the_motion(algorithm):
    def extrapolated(data, seconds):
        return pdus.ENTITY_STATE.encode(dead_reckoning.extrapolate(pdus.ENTITY_STATE.decode(data), seconds))

    for generator in generators(2):
        vectors = {name: [generator.uniform(-size, size) for _ in "xyz"] for name, size in _SIZES.items()}
        data = entity_state(algorithm=algorithm, **vectors)
        start, in_body = read_state(data), algorithm >= 6
        spin = np.array(start.spin) * (algorithm in (3, 4, 7, 8))
        change = (start.acceleration - in_body * np.cross(spin, start.velocity)) * (algorithm in (4, 5, 8, 9))
        place, body, velocity = (
            np.array(start.location),
            attitude(*start.orientation),
            np.array(start.velocity),
        )
        step = 0.005
        half = np.cross(np.eye(3), spin) * step / 2
        half = np.eye(3) + half + half @ half / 2
        for _ in range(600):
            body, velocity = body @ half, velocity + change * step / 2
            place += (body @ velocity if in_body else velocity) * step
            body, velocity = body @ half, velocity + change * step / 2
        # A receiver that goes on from a heartbeat must reach the same place as one that missed it.
        for end in map(read_state, (extrapolated(data, 3), extrapolated(extrapolated(data, 1), 2))):
            assert end.location == pytest.approx(place, abs=0.01)
            assert end.velocity == pytest.approx(velocity, abs=1e-3)
            assert attitude(*end.orientation) == pytest.approx(body, abs=1e-4)


_SIZES = {"velocity": 200, "orientation": 1.5, "acceleration": 20, "spin": 0.5}
