import numpy as np
import pytest

import rti
from rti.modeling.devs import (
    ModelError,
    Receives,
    Reflects,
    ReflectsColumns,
    Sends,
    Updates,
    UpdatesColumns,
)
from tests.modeling.devs.federations import TANK, modelled, together
from tests.modeling.devs.models import Log, Script, Server


def test_a_model_answers_a_plain_federate(memory):
    def plain():
        with rti.join("Bound", "plain", fom=TANK, lookahead=1, address=memory) as federate:
            federate.publish("Tank")
            federate.subscribe("Valve")
            tank = federate.register("Tank", "tank")
            federate.synchronize("ready", federates=2)
            tank.update({"Level": 3.5}, time=2)
            events = federate.advance(10)
            return [
                (e.time, e.object.name, e.values["Opening"]) for e in events if isinstance(e, rti.Reflect)
            ]

    bindings = Reflects("in", "Tank", "tank", "Level"), Updates("out", "Valve", "inlet", "Opening", delay=1)
    assert together(plain, modelled(memory, Server("server", 4), *bindings))[0] == [(7, "inlet", 3.5)]


def test_interactions_of_one_time_form_one_bag_and_time_jumps_between_events(memory):
    log, granted = Log(), []
    together(
        modelled(memory, Script("b", (2, "from b")), Sends("out", "Alarm", "Name", delay=1), federates=3),
        modelled(memory, Script("a", (1, {"Name": "from a"})), Sends("out", "Alarm", delay=2), federates=3),
        modelled(memory, log, Receives("in", "Alarm", "Name"), federates=3, pace=granted.append),
    )
    assert log.lines == [(3, ["from a", "from b"])]
    assert granted == [3, 10]


def test_where_picks_interactions_by_a_parameter(memory):
    log, source = Log(), Script("source", (1, "other"), (2, "mine"))
    together(
        modelled(memory, source, Sends("out", "Alarm", "Name"), lookahead=0),
        modelled(memory, log, Receives("in", "Alarm", where={"Name": "mine"})),
    )
    assert log.lines == [(2, [{"Name": "mine"}])]


def test_a_whole_class_is_followed_by_rows_or_by_columns(memory):
    rows, columns = Log("rows"), Log("columns")
    source = Script("source", (1, {"Level": np.array([1.0, 2.0])}))
    together(
        modelled(memory, source, UpdatesColumns("out", "Tank", ["t1", "t2"], delay=1), federates=3),
        modelled(memory, rows, Reflects("in", "Tank", attribute="Level"), federates=3),
        modelled(memory, columns, ReflectsColumns("in", "Tank"), federates=3),
    )
    assert rows.lines == [(2, [("t1", 1.0), ("t2", 2.0)])]
    [(time, bag)] = columns.lines
    assert time == 2
    assert [row for names, block in bag for row in zip(names, block["Level"], strict=True)] == rows.lines[0][
        1
    ]


@pytest.mark.parametrize(
    ("binding", "lookahead", "message"),
    [
        (Sends("out", "Alarm", "Name"), 1, "source.out at time 1.* the lookahead allows 2"),
        (Sends("out", "Alarm", "Name"), None, "must join with a lookahead"),
        (Sends("oot", "Alarm", "Name"), 0, "no output port 'oot'"),
        (Sends("out", "Alarm", "Nmae"), 0, "no 'Nmae' for 'Alarm'.*Name"),
        (Updates("out", "Tank", "tank", "level"), 0, "no 'level' for 'Tank'.*Level"),
    ],
)
def test_a_bad_binding_is_named(memory, binding, lookahead, message):
    with pytest.raises(ModelError, match=message):
        modelled(memory, Script("source", (1, "x")), binding, lookahead=lookahead, federates=1)()
