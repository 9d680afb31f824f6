import json
import re
import subprocess
import sys
from urllib.parse import urlsplit

import pytest

from federates.gbads.orders import load_orders, save_orders
from federates.gbads.results import digest
from federates.gbads.running import run
from federates.gbads.scenario import FRAME_SECONDS
from federates.gbads.settings import Settings
from tests.server.operator.battery import Engagement
from tests.server.operator.harbour import fetch
from tests.server.running import wait_until


def ask(link, path, body=None, **headers):
    parts = urlsplit(link)
    return fetch(parts.netloc, path, body, {"Authorization": f"Bearer {parts.fragment}"} | headers)


def unattended(**settings):
    return run(Settings(scenario="short", mode="single", **settings))


def test_the_display_shows_the_kills_and_changes_nothing():
    engagement, unseen = Engagement(), unattended()

    engagement.run_until(lambda scene: scene["outcomes"])
    scene = engagement.battery.display.scene
    assert scene["outcomes"][0]["target"] not in [it["number"] for it in scene["targets"]]
    assert digest(engagement.finish()) == unseen.digest
    news, outcomes = (engagement.battery.display.scene[part] for part in ("news", "outcomes"))
    assert sum(it.get("rounds", 0) for it in news) == sum(it.rounds for it in unseen.timeline)
    assert [it["time"] for it in news if it["kind"] == "Killed"] == [
        it.frame * FRAME_SECONDS for it in unseen.timeline if it.event == "Killed"
    ]
    assert (
        sorted((it["target"], it["unit"]) for it in outcomes if it["kind"] == "Killed") == unseen.kills != []
    )


def test_a_persons_orders_repeat_the_run_unattended(tmp_path):
    engagement = Engagement(officer="person")
    with engagement.served() as link:
        engagement.run_until(lambda scene: any(it["proposed"] is not None for it in scene["targets"]))
        threat = next(it for it in engagement.battery.display.scene["targets"] if it["proposed"] is not None)
        for kind in ("Designate", "Engage"):
            order = {"kind": kind, "unit": threat["proposed"], "target": threat["number"]}
            assert ask(link, "/api/order", order).status == 200
        timeline = engagement.finish()
    assert save_orders(tmp_path / "orders.toml", timeline) == 2

    again = unattended(orders=load_orders(tmp_path / "orders.toml"))

    assert again.kills == [(threat["number"], threat["proposed"])]
    assert again.digest == digest(timeline) != unattended().digest


def test_a_person_relieves_the_automatic_officer_in_mid_engagement(tmp_path):
    engagement = Engagement()
    with engagement.served() as link:
        engagement.run_until(lambda scene: any(it["kind"] == "Engage" for it in scene["news"]))
        relieved_at = engagement.battery.display.scene["time"]
        assert ask(link + "x", "/api/take-over", {}).status == 401
        assert ask(link, "/api/take-over", {}).status == 200
        assert ask(link, "/api/order", {"kind": "Cease", "unit": 0, "target": 0}).status == 200
        timeline = engagement.finish()
    save_orders(tmp_path / "orders.toml", timeline)
    orders = load_orders(tmp_path / "orders.toml")

    assert [it.kind for it in orders if it.frame * FRAME_SECONDS > relieved_at + 0.15] == ["Cease"]
    assert unattended(orders=orders).digest == digest(timeline) != unattended().digest


def test_command_handed_back_goes_on_where_the_person_left_it(tmp_path):
    engagement = Engagement(officer="person")
    with engagement.served() as link:
        engagement.run_until(lambda scene: any(it["proposed"] is not None for it in scene["targets"]))
        threat = next(it for it in engagement.battery.display.scene["targets"] if it["proposed"] is not None)
        order = {"kind": "Designate", "unit": threat["proposed"], "target": threat["number"]}
        assert ask(link, "/api/order", order).status == 200
        engagement.run_until(lambda scene: any(it["kind"] == "Tracking" for it in scene["news"]))
        engagement.run_until(
            lambda scene, now=engagement.battery.display.scene["time"]: scene["time"] > now + 0.3
        )
        assert ask(link + "x", "/api/hand-back", {}).status == 401
        assert ask(link, "/api/hand-back", {}).status == 200
        assert ask(link, "/api/order", order).status == 409
        timeline = engagement.finish()
    save_orders(tmp_path / "orders.toml", timeline)
    orders = load_orders(tmp_path / "orders.toml")

    assert (orders[1].kind, orders[1].unit, orders[1].target) == ("Engage", order["unit"], order["target"])
    assert "Designate" in [it.kind for it in orders[2:]]
    assert unattended(orders=orders).digest == digest(timeline)


def test_orders_need_the_key_our_page_and_a_real_unit():
    engagement, order = Engagement(officer="person"), {"kind": "Designate", "unit": 0, "target": 0}
    with engagement.served() as link:
        assert ask(link + "x", "/api/scene").status == ask(link + "x", "/api/order", order).status == 401
        assert ask(link, "/api/order", order, Origin="http://elsewhere.example").status == 403
        assert ask(link, "/api/order", order, Host="elsewhere.example").status == 403
        for wrong in ({"unit": 99}, {"target": -1}, {"unit": True}, {"kind": "Retreat"}):
            assert ask(link, "/api/order", order | wrong).status == 400
    assert engagement.battery.display.decided.empty()
    with Engagement().served() as link:
        assert "--officer person" in ask(link, "/api/order", order).text


@pytest.mark.slow
def test_the_demo_links_to_its_pages_and_keeps_the_orders_of_who_takes_command(tmp_path):
    words = ["demo", "gbads", "--scenario", "short", "--workers", "1", "--speed", "0.001"]
    pipes = {"stdout": subprocess.DEVNULL, "stderr": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-m", "rti", *words], cwd=tmp_path, text=True, **pipes) as demo:
        try:
            links = (found[0] for line in demo.stderr if (found := re.search(r"http://\S+", line)))
            console, picture = next(links), next(links)
            assert json.loads(ask(picture, "/api/scene").text)["ground"]["seconds"] == 15
            assert ask(picture, "/api/take-over", {}).status == 200
            assert ask(picture, "/api/order", {"kind": "Designate", "unit": 1, "target": 0}).status == 200
            wait_until(lambda: json.loads(ask(console, "/api/view").text).get("status", {}).get("speed"))
            assert ask(console, "/api/set_speed", {"federation": "GBADS", "speed": 1000}).status == 200
            assert "Wrote 1 order" in demo.stderr.read()
        finally:
            demo.terminate()
    (order,) = load_orders(tmp_path / "orders-1.toml")
    assert (order.kind, order.unit, order.target) == ("Designate", 1, 0)
