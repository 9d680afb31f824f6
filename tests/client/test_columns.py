"""Bulk updates say just what single updates would."""

import itertools

import numpy
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import rti
from rti import exceptions
from tests.client.harbour import FOM, only, step
from tests.omt.building import attribute, enumeration, module, object_class, record

_numbers = itertools.count()


def fleet(join, count=3):
    owner, plain, bulk = (join(name, lookahead=1.0) for name in ("owner", "plain", "bulk"))
    owner.publish("Ship")
    plain.subscribe("Ship")
    bulk.subscribe("Ship", columns=True)
    return owner, plain, bulk, owner.register_many("Ship", [f"ship-{number}" for number in range(count)])


def test_columns_reach_one_subscriber_whole_and_another_row_by_row(join):
    owner, plain, bulk, ships = fleet(join)
    places = numpy.array([(0.5, 1), (1.5, 2), (2.5, 3)], [("East", "f4"), ("Berth", "i8")])
    cargo = numpy.arange(6, dtype=numpy.uint8).reshape(3, 2)
    owner.update_many(ships, {"Speed": numpy.arange(3), "Place": places, "Cargo": cargo}, tag=b"t")
    _, singles, blocks = step(1, owner, plain, bulk)

    assert [event.values for event in only(rti.Reflect, singles)] == [
        {"Speed": n, "Place": {"Berth": n + 1, "East": n + 0.5}, "Cargo": bytes([2 * n, 2 * n + 1])}
        for n in range(3)
    ]
    (block,) = only(rti.ReflectColumns, blocks)
    assert [ship.name for ship in block.objects] == [ship.name for ship in ships]
    assert (block.time, block.tag, block.sender) == (1, b"t", "owner")
    assert block.columns["Speed"].dtype == numpy.float64 and block.columns["Speed"].tolist() == [0, 1, 2]
    assert block.columns["Place"]["Berth"].tolist() == [1, 2, 3]
    assert block.columns["Cargo"].tolist() == cargo.tolist()


def test_a_bulk_update_is_retracted_as_a_whole(join):
    owner, plain, bulk, ships = fleet(join)
    owner.retract(owner.update_many(ships, {"Speed": [1, 2, 3]}, time=5))
    assert {type(event) for events in step(5, owner, plain, bulk) for event in events} == {rti.Discover}


def test_bad_columns_are_refused_and_nothing_is_sent(join_here):
    owner, plain, bulk, ships = fleet(join_here)
    for columns, refusal, words in [
        ({"Speed": numpy.zeros(2)}, ValueError, "3 values"),
        ({"Speed": 1.0}, ValueError, "not a float"),
        ({"Sped": numpy.zeros(3)}, exceptions.AttributeNotDefined, "did you mean"),
        ({"Crew": numpy.array([1, 70_000, 3])}, exceptions.CouldNotEncode, "Crew, row 1"),
        ({"Crew": numpy.array([0.5, 1, 2])}, exceptions.CouldNotEncode, "Crew, row 0"),
        ({"Speed": numpy.zeros((3, 2))}, exceptions.CouldNotEncode, "Speed, row 0"),
    ]:
        with pytest.raises(refusal, match=words):
            owner.update_many(ships, columns)
    assert not only(rti.Reflect, step(1, owner, plain, bulk)[1])
    owner.update_many(ships, {"Speed": numpy.zeros(3)})
    ships[1].divest("Speed")
    with pytest.raises(exceptions.AttributeNotOwned, match="ship-1"):
        owner.update_many(ships, {"Speed": numpy.zeros(3)})


def test_rows_of_an_object_forgotten_meanwhile_are_left_out(join_here):
    owner, watcher = join_here("owner"), join_here("watcher")
    owner.publish("Ship")
    watcher.subscribe("Ship", columns=True)
    ships = owner.register_many("Ship", ["a", "b", "c"])
    watcher.poll()
    owner.update_many(ships, {"Speed": numpy.arange(3.0)})
    watcher.objects["b"].forget()
    (block,) = only(rti.ReflectColumns, watcher.poll())
    assert ([ship.name for ship in block.objects], block.columns["Speed"].tolist()) == (["a", "c"], [0, 2])


ROW = st.fixed_dictionaries(
    {
        "Speed": st.floats(allow_nan=False),
        "Crew": st.integers(-(2**15), 2**15 - 1),
        "Cargo": st.binary(max_size=2),
    }
)


@settings(max_examples=25)
@given(
    st.lists(ROW, min_size=1, max_size=4), st.sets(st.sampled_from(["Speed", "Crew", "Cargo"]), min_size=1)
)
def test_bulk_and_single_updates_are_received_alike(rows, names):
    address, joined = f"memory://columns-{next(_numbers)}", []

    def join(name, **options):
        joined.append(rti.join("Harbour", name, fom=FOM, address=address, **options))
        return joined[-1]

    owner, plain, bulk, ships = fleet(join, len(rows))
    rows = [{name: row[name] for name in sorted(names)} for row in rows]
    columns = {name: [row[name] for row in rows] for name in sorted(names)}
    owner.update_many(
        ships, {name: each if name == "Cargo" else numpy.array(each) for name, each in columns.items()}, 1
    )
    for ship, row in zip(ships, rows, strict=True):
        ship.update(row, 2)
    _, singles, blocks = step(2, owner, plain, bulk)
    assert [event.values for event in only(rti.Reflect, singles)] == rows + rows
    assert [
        {
            name: list(map(bytes, each)) if name == "Cargo" else each.tolist()
            for name, each in event.columns.items()
        }
        for event in only(rti.ReflectColumns, blocks)
    ] == [columns, columns]
    for fed in joined:
        fed.resign()


def test_bools_and_durations_in_columns_keep_their_meaning(join_here):
    types = [enumeration("Switch", On=0, Off=1), record("Lamp", Power="Switch", Watts="HLAfloat64BE")]
    lights = object_class("Light", attribute("Power", "Switch"), attribute("Lamp", "Lamp"), attribute("Age"))
    fom = module(objects=[lights], types=types)
    owner, watcher = (join_here(name, fom=fom, lookahead=1.0) for name in ("owner", "watcher"))
    owner.publish("Light")
    watcher.subscribe("Light")
    objects = owner.register_many("Light", ["lit", "dark"])
    lamps = numpy.array([(True, 60), (False, 0)], [("Power", "?"), ("Watts", "f8")])
    with pytest.raises(exceptions.CouldNotEncode, match=r"Light\.Age, row 0: .* expected a number"):
        owner.update_many(objects, {"Age": numpy.array([1, 2], "m8[ns]")})
    owner.update_many(objects, {"Power": numpy.array([True, False]), "Lamp": lamps})
    seen = [event.values for event in only(rti.Reflect, step(1, owner, watcher)[1])]
    assert [(values["Power"], values["Lamp"]["Power"]) for values in seen] == [("On", "On"), ("Off", "Off")]
