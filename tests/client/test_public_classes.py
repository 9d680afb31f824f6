"""Events, values and objects behave as ordinary Python objects, compiled or not."""

import copy
import pickle
import subprocess
import sys
import typing
from collections.abc import ItemsView, KeysView, Mapping, ValuesView

import numpy
import pytest

import rti
from rti import exceptions
from rti.omt import Raw
from tests.client.harbour import only, settle, ship_and_watcher, step

VALUES = {"Speed": 4.5, "Place": {"Berth": 3, "East": 1.5}}
FIELDS = ("time", "sender", "tag", "order", "transportation", "retraction", "regions", "full_name", "label")


@pytest.fixture
def events(join_here):
    owner, watcher, ship, _ = ship_and_watcher(join_here, lookahead=1.0)
    for name in ("Signal", "Tug"):
        owner.publish(name)
    watcher.subscribe("Signal")
    watcher.subscribe("Tug", columns=True)
    owner.update_many(owner.register_many("Tug", 2), {"Speed": [1.0, 2.0]})
    ship.update(VALUES, tag=b"hello")
    owner.send("Signal", {"Text": "ahoy"})
    owner.announce("noon")
    ship.delete()
    return step(1, owner, watcher)[1]


def described(event):
    instance = getattr(event, "object", None)
    about = instance and (
        instance.name,
        instance.handle,
        instance.class_name,
        instance.owned,
        instance.deleted,
    )
    columns = {name: column.tolist() for name, column in getattr(event, "columns", {}).items()}
    fields = [getattr(event, name, None) for name in FIELDS]
    return type(event), about, fields, dict(getattr(event, "values", {})), columns


@pytest.mark.parametrize("clone", [copy.copy, copy.deepcopy, lambda given: pickle.loads(pickle.dumps(given))])
def test_every_kind_of_event_can_be_copied_and_pickled(events, clone):
    kinds = {rti.Discover, rti.Reflect, rti.ReflectColumns, rti.Interaction, rti.Remove, rti.Announced}
    assert set(map(type, events)) >= kinds
    assert [described(clone(clone(event))) for event in events] == list(map(described, events))
    reflect, signal = (clone(only(kind, events)[0]) for kind in (rti.Reflect, rti.Interaction))
    assert repr(reflect) == repr(only(rti.Reflect, events)[0])
    assert isinstance(reflect.values, rti.Values) and reflect.values.raw("Speed") == b"@\x12" + bytes(6)
    assert signal.is_a("Signal") and not signal.is_a("Order")
    assert reflect.object.is_a("Ship") and not reflect.object.is_a("Tug")
    reflect.values["Place"]["Berth"] = 9
    assert reflect.values == VALUES
    with pytest.raises(KeyError, match="did you mean 'Speed'"):
        reflect.values["speed"]


def test_a_copy_refers_to_the_same_object_and_a_pickle_to_none(events):
    discover = only(rti.Discover, events)[0]
    assert copy.deepcopy(discover) == discover
    with pytest.raises(exceptions.ObjectInstanceNotKnown, match="came from a pickle"):
        pickle.loads(pickle.dumps(discover.object)).request_update()


def test_a_pickle_opens_in_a_process_with_no_fom_and_the_other_build(events, monkeypatch):
    monkeypatch.setenv("RTI_INTERPRETED", "1")
    program = "import pickle, sys; print(pickle.load(sys.stdin.buffer))"
    shown = subprocess.check_output(
        [sys.executable, "-c", program], input=pickle.dumps(only(rti.Reflect, events))
    )
    assert shown.decode().strip() == repr(only(rti.Reflect, events))


def test_a_value_that_cannot_be_decoded_is_pickled_as_it_came(join_here):
    owner, watcher, ship, _ = ship_and_watcher(join_here)
    ship.update({"Speed": Raw(b"odd"), "Crew": 2})
    values = pickle.loads(pickle.dumps(settle(owner, watcher)[-1].values))
    assert (values["Crew"], values.raw("Speed")) == (2, b"odd")
    with pytest.raises(exceptions.CouldNotDecode, match=r"Ship\.Speed"):
        values["Speed"]


def test_values_are_a_mapping(events):
    values = only(rti.Reflect, events)[0].values
    assert isinstance(values, Mapping) and values == VALUES and values != {} and {**values} == VALUES
    assert (len(values), list(values), repr(values)) == (2, list(VALUES), repr(VALUES))
    views = values.keys(), values.items(), values.values()
    assert all(map(isinstance, views, (KeysView, ItemsView, ValuesView)))
    assert list(map(list, views)) == [list(VALUES), list(VALUES.items()), list(VALUES.values())]
    assert (values.get("Speed"), values.get("Crew", 0), values.get([]), 1 in values) == (4.5, 0, None, False)
    with pytest.raises(TypeError):
        hash(values)


def test_events_match_patterns(events):
    matched = []
    for event in events:
        match event:
            case rti.Reflect(ship, {"Speed": speed, **rest}, time=1):
                matched.append((ship.name, speed, list(rest)))
            case rti.Interaction("Signal", {"Text": text}):
                matched.append(text)
            case rti.Remove(rti.ObjectInstance(name=name, deleted=True)):
                matched.append(name)
            case rti.ReflectColumns([_, _], {"Speed": numpy.ndarray()}):
                matched.append("columns")
    assert matched == ["columns", ("ada", 4.5, ["Place"]), "ahoy", "ada"]
    assert typing.get_type_hints(rti.Discover)["object"] is rti.ObjectInstance


class Annotated(rti.Reflect):
    def __init__(self, note):
        self.note, self.values = note, {"Speed": 1}


def test_public_classes_can_be_subclassed():
    for base in (
        rti.Event,
        rti.Values,
        rti.Sent,
        rti.ObjectInstance,
        rti.Region,
        rti.Interaction,
        rti.Discover,
    ):
        assert issubclass(type("Mine", (base,), {}), base)
    event = Annotated("mine")
    assert (event.note, event.values) == ("mine", {"Speed": 1})


def test_integer_time_keeps_all_63_bits(join):
    owner, watcher, ship, _ = ship_and_watcher(join, lookahead=1, integer_time=True)
    late = 2**63 - 4
    ship.update({"Speed": 1}, time=late - 1)
    ship.update({"Speed": 2}, time=late)
    times = [event.time for event in only(rti.Reflect, step(late, owner, watcher)[1])]
    assert times == [late - 1, late] and {type(time) for time in (*times, watcher.time)} == {int}
    assert (watcher.time, owner.earliest_time) == (late, late + 1)
