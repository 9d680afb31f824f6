import json
import math
import random
import socket
import ssl
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing
from http.client import HTTPConnection, HTTPSConnection
from threading import Event

import numpy as np
import pytest
from prometheus_client.parser import text_string_to_metric_families

import rti
from rti.omt import Raw
from rti.server.operator import traffic
from rti.server.operator.console import last_values
from tests.server.operator.harbour import advance, ask_for, open_harbour
from tests.server.running import Certificates, serving, wait_until

PAUSE = {"federation": "Harbour"}


@pytest.fixture
def unhurried(monkeypatch):
    """However slow this machine is, the server has the time to read every message."""
    monkeypatch.setattr(traffic, "_MOST_CREDIT_SECONDS", math.inf)


def values_of(harbour, **query):
    return {
        found["name"]: {row["name"]: row["value"] for row in found["attributes"] if "value" in row}
        for found in harbour.view("objects", **query)["objects"]
    }


def test_flows_are_shown_at_the_class_that_the_receiver_knows(harbour):
    ferry, port, tug = harbour.join("ferry"), harbour.join("port"), harbour.join("tug")
    ferry.publish("Ferry")
    ferry.publish("Horn")
    port.subscribe("Ship")
    tug.subscribe("Horn")
    tug.subscribe("Buoy")
    port.drain()
    ship = ferry.register("Ferry")
    for time in (1, 2, 3):
        ship.update({"Callsign": "MV1"})
        advance(time, ferry, port, tug)

    flows = harbour.view("overview")["flows"]

    assert [(it["sender"], it["name"], it["receiver"], it["total"]) for it in flows] == [
        ("ferry", "Ship", "port", 3),
        ("ferry", "Horn", "tug", 0),
    ]


def test_values_sent_before_anyone_looked_are_decoded(unhurried, harbour):
    ferry = harbour.join("ferry")
    ferry.publish("Ferry")
    one, other = ferry.register("Ferry", "Anna"), ferry.register("Ferry", "Berit")
    one.update({"Callsign": "Åsa", "Place": {"East": 1.5, "North": math.nan}, "Passengers": 2**60})
    one.update({"Manifest": bytes(10_000)})
    other.update({"Place": Raw(b"\x01\x02")})
    ferry.drain()

    values = values_of(harbour)

    assert values["Anna"].pop("Manifest").startswith("10,004 bytes: 00 00 27 10")
    assert values == {
        "Anna": {"Place": {"East": 1.5, "North": "nan"}, "Callsign": "Åsa", "Passengers": str(2**60)},
        "Berit": {"Place": "2 bytes: 01 02"},
    }
    assert list(values_of(harbour, search="ber")) == ["Berit"]


def test_a_refused_update_leaves_the_value_as_it_was(unhurried, harbour):
    port = harbour.join("port")
    port.publish("Buoy")
    port.register("Buoy", "outer").update({"Swell": 1.0})
    ambassador = port.ambassador
    swell = ambassador.get_attribute_handle(ambassador.get_object_class_handle("Buoy"), "Swell")
    thief = harbour.join("thief")
    thief.subscribe("Buoy")
    thief.drain()
    with pytest.raises(rti.exceptions.AttributeNotOwned):
        outer = thief.ambassador.get_object_instance_handle("outer")
        thief.ambassador.update_attribute_values(outer, {swell: bytes(8)}, b"")
        thief.drain()

    assert values_of(harbour) == {"outer": {"Swell": 1.0}}


def test_objects_beyond_the_kept_number_get_their_values_once_looked_at(unhurried, harbour, monkeypatch):
    monkeypatch.setattr(last_values, "MOST_OBJECTS", 25)
    port = harbour.join("port")
    port.publish("Buoy")
    buoys = port.register_many("Buoy", [f"buoy-{number}" for number in range(27)])
    port.update_many(buoys, {"Swell": np.arange(27.0)})
    port.drain()
    assert values_of(harbour, start=25) == {"buoy-25": {}, "buoy-26": {}}

    port.update_many(buoys, {"Swell": np.arange(27.0)})
    port.drain()

    assert values_of(harbour, start=25) == {"buoy-25": {"Swell": 25}, "buoy-26": {"Swell": 26}}


def test_the_last_values_of_a_federation_too_busy_to_read_appear_once_it_stops(monkeypatch):
    monkeypatch.setattr(traffic, "_MOST_CREDIT_SECONDS", 0)
    with open_harbour() as harbour:
        port = harbour.join("port")
        port.publish("Buoy")
        buoy = port.register("Buoy", "outer")
        for time in range(1, 20):
            buoy.update({"Swell": time})
            port.advance(time)
        assert wait_until(lambda: values_of(harbour)["outer"]) == {"Swell": 19}


def test_the_model_shows_who_uses_each_class_and_its_types(harbour):
    ferry = harbour.join("ferry")
    ferry.publish("Ferry")
    ferry.drain()

    model = harbour.view("model", **{"class": "HLAobjectRoot.Ship.Ferry"})

    assert {it["name"]: it["publishers"] for it in model["classes"] if it["publishers"]} == {
        "HLAobjectRoot.Ship.Ferry": ["ferry"]
    }
    assert "    East: HLAfloat64BE" in model["outline"]


def test_metrics_are_in_the_format_that_prometheus_reads(harbour):
    ferry, tug = harbour.join('fer"ry\n\\'), harbour.join("tug")
    for time in (1, 2):
        advance(time, ferry, tug)
    ask_for(3, ferry)

    families = text_string_to_metric_families(harbour.http("/metrics").text)

    found = {(it.name, it.labels.get("federate")): it.value for family in families for it in family.samples}
    assert found["rti_federations", None] == 1
    assert found["rti_federation_time", None] == 2
    assert found["rti_federate_steps_total", "tug"] == found["rti_federate_held_back_total", "tug"] == 2
    assert found["rti_federate_advancing", 'fer"ry\n\\'] == 1


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "elsewhere.example"},
        {"Host": "localhost.elsewhere.example:15180"},
        {"Host": "elsewhere.example@localhost"},
        {"Host": "192.0.2.1"},
        {"Host": "["},
        {"Origin": "http://elsewhere.example"},
        {"Origin": "http://127.0.0.1:1"},
        {"Origin": "null"},
        {"Sec-Fetch-Site": "cross-site"},
        {"Sec-Fetch-Site": "same-site"},
    ],
)
def test_other_sites_and_host_names_are_refused(harbour, headers):
    harbour.join("ferry")
    for path, body in (("/", None), ("/api/view", None), ("/metrics", None), ("/api/pause", PAUSE)):
        assert harbour.http(path, body, headers).status == 403
    assert harbour.operator.status()["federations"][0]["state"] == "running"


def test_links_tunnels_and_named_hosts_are_let_in():
    with open_harbour(console_hosts=("rti.example",)) as harbour:
        link = {"Sec-Fetch-Site": "cross-site", "Sec-Fetch-Dest": "document"}
        for headers in (link, {"Host": "localhost:8000"}, {"Host": "[::1]:8000"}, {"Host": "RTI.example"}):
            response = harbour.http("/", headers=headers)
            assert response.status == 200
            assert "frame-ancestors 'none'" in response.headers["Content-Security-Policy"]


def test_bad_requests_are_told_what_is_wrong(harbour):
    harbour.join("ferry")
    assert harbour.http("/api/pause", PAUSE, {"Content-Type": "text/plain"}).status == 415
    assert harbour.http("/api/pause?federation=Harbour").status == 405
    for body in ("{", "[]", "[" * 5000, {"federation": 3}, {"colour": "red"}, {"federation": "\ud800"}):
        assert harbour.http("/api/pause", body).status == 400
    assert harbour.http("/api/set_speed", PAUSE | {"speed": "fast"}).status == 400
    assert harbour.http("/api/pause", {"federation": "Marina"}).status == 404
    assert harbour.http("/api/view?tab=objects&start=x").status == 400


def test_the_console_follows_the_access_rules(guarded_harbour):
    http = guarded_harbour.http
    guarded_harbour.join("ferry")
    guarded_harbour.join("yacht", "Marina")
    crew, neighbour = {"Authorization": "Bearer crew-k%C3%ABy"}, {"Authorization": "Bearer neighbour-key"}

    for headers in ({}, {"Authorization": "Bearer guess"}):
        for path, body in (("/api/view", None), ("/metrics", None), ("/api/pause", PAUSE)):
            assert http(path, body, headers).status == 401
    for path in ("/api/view", "/metrics"):
        assert "ferry" in http(path, headers=crew).text
        assert "Marina" not in http(path, headers=crew).text
    assert http("/api/view?federation=Marina", headers=crew).status == 403
    assert http("/api/pause", PAUSE, crew).status == http("/api/pause", PAUSE, neighbour).status == 403
    assert (
        json.loads(http("/api/pause", PAUSE, {"Authorization": "Bearer master-key"}).text)["state"]
        == "paused"
    )


def test_over_tls_a_certificate_gives_its_own_rights(tmp_path):
    issued, access = Certificates(tmp_path), tmp_path / "access.toml"
    access.write_text('identity = [{ name = "crew", certificate = "crew", federations = ["*"] }]')

    def view_as(name):
        context = ssl.create_default_context(cafile=issued.ca)
        context.load_cert_chain(*issued.client(name))
        with closing(HTTPSConnection(server.console, context=context)) as connection:
            connection.request("GET", "/api/view")
            response = connection.getresponse()
            return json.load(response) if response.status == 200 else response.status

    tls = {"tls_cert": issued.cert, "tls_key": issued.key, "client_ca": issued.ca}
    with serving(console="127.0.0.1:0", access=access, **tls) as server:
        assert view_as("crew").items() >= {"caller": "crew", "operator": False}.items()
        assert view_as("stowaway") == 401


@pytest.mark.parametrize("with_tls", [False, True])
def test_idle_connections_are_bounded_and_a_page_in_use_keeps_its_own(tmp_path, with_tls):
    issued = Certificates(tmp_path)
    tls = {"tls_cert": issued.cert, "tls_key": issued.key} if with_tls else {}
    with serving(console="127.0.0.1:0", strangers=3, **tls) as server, ExitStack() as stack:
        context = ssl.create_default_context(cafile=issued.ca)
        page = (
            HTTPSConnection(server.console, context=context) if with_tls else HTTPConnection(server.console)
        )
        stack.callback(page.close)

        def look():
            page.request("GET", "/api/view")
            return json.load(page.getresponse())["federations"]

        idle = []
        for _ in range(8):
            assert look() == []
            idle.append(stack.enter_context(socket.create_connection((page.host, page.port), timeout=60)))
            if len(idle) > 2:
                assert idle[-3].recv(1) == b""


def sail(harbour, after_each_step):
    """Every event of a seeded run in which each federate's next values depend on all that it has received."""
    crews = [harbour.join(name) for name in ("anna", "berit", "cecilia")]
    for crew in crews:
        for name in ("Buoy", "Horn"):
            crew.publish(name)
            crew.subscribe(name)
        crew.drain()
    buoys = [crew.register("Buoy", crew.name) for crew in crews]
    dice, log = random.Random(7), []
    for time in range(1, 31):
        for crew, buoy in zip(crews, buoys, strict=True):
            buoy.update({"Swell": dice.random() + len(log)}, time=time + dice.randrange(3))
            if dice.random() < 0.3:
                crew.send("Horn")
        for events in advance(time, *crews):
            log += [(type(it), getattr(it, "time", None), dict(getattr(it, "values", {}))) for it in events]
        after_each_step()
    return log


def test_watching_changes_neither_the_kernel_nor_a_result():
    with open_harbour(console="off") as harbour:
        harbour.server.run(lambda manager: manager.observers.clear())
        unwatched = sail(harbour, lambda: None)

    with open_harbour() as harbour, ThreadPoolExecutor() as pool:
        looked, done = Event(), Event()

        def look():
            harbour.operator.status(), harbour.operator.why("Harbour"), harbour.http("/metrics")
            return [harbour.view(tab) for tab in ("overview", "objects", "model")]

        def keep_looking():
            wait_until(lambda: harbour.operator.status()["federations"])
            while not done.is_set():
                look()
                looked.set()

        def wait_for_a_look():
            looked.clear()
            wait_until(lambda: looked.is_set() or watcher.done())

        watcher = pool.submit(keep_looking)
        try:
            watched = sail(harbour, wait_for_a_look)
        finally:
            done.set()
        watcher.result()
        before = harbour.server.run(lambda manager: manager.kernel.snapshot())
        assert look()[0]["flows"][0]["total"] > 0
        assert harbour.server.run(lambda manager: manager.kernel.snapshot()) == before

    assert len(unwatched) > 150
    assert watched == unwatched
