import numpy as np
import pytest

import rti
from rti import exceptions
from rti.client.operator import Operator
from rti.server.operator import tails
from tests.recording import voyage
from tests.recording.conftest import settings, studio  # noqa: F401
from tests.server.operator.harbour import advance


def rows_so_far(tail):
    """Every row up to the second report that has none."""
    rows, empty = [], 0
    while empty < 2:
        rows += (latest := next(tail)["rows"])
        empty += not latest
    return rows


def brief(rows):
    return [(row["federate"], row["service"], row["object"], row["time"], row["values"]) for row in rows]


def test_every_kind_of_message_is_named_and_decoded(studio):  # noqa: F811
    with Operator(studio.address) as operator:
        tail = operator.tail("Harbour")
        assert next(tail)["notices"] == ["There is no federation 'Harbour' yet."]
        studio.together(voyage.skipper, voyage.lookout)
        rows = rows_so_far(tail)
    for expected in [
        ("skipper", "sendInteractionWithTime", None, 1.5, {"Text": "=1+1"}),
        ("skipper", "updateBlock", "ada", 2, {"Speed": 2}),
        ("lookout", "receiveDirectedInteractionWithTime", "ada", 2.75, {"Text": "hålt"}),
        ("lookout", "reflectAttributeValuesWithTime", "ada", 3, {"Speed": 3}),
        ("lookout", "timeAdvanceGrant", None, 4, {}),
    ]:
        assert expected in brief(rows)
    by_service = {row["service"]: row for row in rows}
    assert "Speed" in by_service["publishObjectClassAttributes"]["arguments"]["attributes"]
    assert by_service["discoverObjectInstance"]["arguments"]["producingFederate"] == "skipper"
    assert by_service["registerObjectInstanceWithName"]["class_name"] == "Ship"
    assert by_service["resignFederationExecution"]["arguments"] == {
        "resignAction": "CANCEL_THEN_DELETE_THEN_DIVEST"
    }


def test_each_filter_lets_through_only_what_it_names(harbour):
    ferry, tug = harbour.join("ferry"), harbour.join("tug")
    for name in ("Ferry", "Buoy", "Horn"):
        ferry.publish(name)
    tug.subscribe("Ship")
    ada, bell = ferry.register("Ferry", "ada"), ferry.register("Buoy", "bell")
    advance(1, ferry, tug)
    update, reflect = ("ferry", "updateAttributeValuesWithTime"), ("tug", "reflectAttributeValuesWithTime")
    expected = [
        ({"classes": ["Ship"]}, [update, reflect]),
        ({"classes": "Horn"}, [("ferry", "sendInteractionWithTime")]),
        ({"objects": ["be*"]}, [("ferry", "updateBlock")]),
        ({"federates": ["tug"], "only": "callbacks"}, [reflect, ("tug", "timeAdvanceGrant")]),
        ({"services": ["advance_request"], "federates": ["ferry"]}, [("ferry", "timeAdvanceRequest")]),
        ({"search": "MAYDAY"}, [update, reflect]),
        ({"only": "refusals"}, [("tug", "getObjectInstanceHandle")]),
    ]
    following = [harbour.operator.tail("Harbour", **filters) for filters, _ in expected]
    ada.update({"Callsign": "Mayday"})
    ferry.update_many([bell], {"Swell": np.ones(1)})
    ferry.send("Horn", {})
    with pytest.raises(rti.RTIexception):
        tug.ambassador.get_object_instance_handle("nobody")
    advance(2, ferry, tug)
    assert [[row[:2] for row in brief(rows_so_far(tail))] for tail in following] == [it for _, it in expected]


def test_a_filter_that_nothing_can_pass_is_pointed_out(harbour):
    harbour.join("ferry")
    notices = next(harbour.operator.tail("Harbour", federates=["fery"], classes=["Shp"], services=["xyzzy"]))[
        "notices"
    ]
    assert notices == [
        "No service has 'xyzzy' in its name.",
        "No federate 'fery' has joined; did you mean 'ferry'?",
        "The FOM has no class 'Shp'; did you mean 'Ship'?",
    ]
    with pytest.raises(exceptions.NameNotFound, match="not 'all'"):
        harbour.operator.tail("Harbour", only="all")


def test_a_slow_watcher_is_told_what_it_missed_and_keeps_the_names(harbour, monkeypatch):
    monkeypatch.setattr(tails, "MOST_BACKLOG_BYTES", 500)
    ferry = harbour.join("ferry")
    ferry.publish("Ferry")
    ferry.drain()
    next(tail := harbour.operator.tail("Harbour", only="messages"))
    ship = ferry.register("Ferry", "ada")
    for step in range(1, 40):
        ship.update({"Passengers": step})
        ferry.advance(step)
    report = next(tail)
    assert "came too fast to be shown" in report["notices"][0]
    assert brief(report["rows"] + rows_so_far(tail))[-1][2:] == ("ada", 39, {"Passengers": 39})


def test_nothing_is_copied_once_nobody_asks(harbour, monkeypatch):
    monkeypatch.setattr(tails, "LEAST_IDLE_SECONDS", 0)
    before = harbour.server.run(lambda manager: len(manager.observers))
    next(tail := harbour.operator.tail("Harbour"))
    harbour.server.until(lambda manager: len(manager.observers) == before)
    assert "Rows may be missing" in next(tail)["notices"][-1]


def test_the_new_requests_need_their_rights(guarded_harbour):
    guarded_harbour.join("ferry")
    crew, neighbour = (
        guarded_harbour.operator_with("crew-këy"),
        guarded_harbour.operator_with("neighbour-key"),
    )
    assert crew.details("Harbour", "ferry") and next(crew.tail("Harbour"))
    for refused in (
        lambda: crew.destroy("Harbour", force=True),
        lambda: crew.restore("Harbour", "noon"),
        lambda: neighbour.destroy("Harbour", force=True),
        lambda: neighbour.details("Harbour", "ferry"),
        lambda: neighbour.tail("Harbour"),
    ):
        with pytest.raises(exceptions.Unauthorized):
            refused()
