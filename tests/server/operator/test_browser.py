"""The console and the air picture, in a real browser. Playwright's locators wait for what they name."""

from concurrent.futures import ThreadPoolExecutor

from tests.server.operator.battery import Engagement
from tests.server.operator.harbour import advance, ask_for
from tests.server.running import Proxy, wait_until

MARKUP = "<img src=x onerror=alert(1)>"


def button(page, name):
    return page.get_by_role("button", name=name, exact=True)


def test_an_operator_finds_the_blocker_and_resigns_it(harbour, page):
    page.goto(f"http://{harbour.server.console}/")
    page.get_by_text("No federation is running").wait_for()
    ferry, blocker = harbour.join("ferry"), harbour.join(MARKUP, lookahead=0.5)
    blocker.publish("Ferry")
    ferry.subscribe("Ship")
    blocker.register("Ferry", MARKUP).update({"Callsign": MARKUP, "Place": {"East": 12.5, "North": -3}})
    blocker.drain()
    ask_for(2, ferry)

    assert page.locator(".lane.blocker strong").inner_text() == MARKUP
    assert MARKUP in page.locator(".cause.amber").inner_text()
    assert page.locator("#flows td").all_inner_texts()[:3] == [MARKUP, "Ship", "ferry"]
    assert page.locator("#state").inner_text() == "waiting"
    waiter = page.locator(".lane", has_text="waits for")
    granted, asked = (waiter.locator(mark).bounding_box()["x"] for mark in (".now", ".wish"))
    assert granted < waiter.locator(".bound").bounding_box()["x"] < asked

    page.get_by_role("link", name="Objects").click()
    page.get_by_text("{East 12.5, North -3}").wait_for()
    assert page.locator(".value .word").inner_text() == MARKUP
    page.get_by_role("link", name="Object model").click()
    page.get_by_role("link", name="Buoy").click()
    page.get_by_text("Swell: HLAfloat64BE").wait_for()
    assert page.locator("main img").count() == 0

    page.get_by_role("link", name="Overview").click()
    button(page, f"Resign {MARKUP}").click()
    button(page, "Cancel").click()
    assert len(harbour.rows()) == 2
    button(page, f"Resign {MARKUP}").click()
    button(page, "Resign").click()
    page.locator(".lane.blocker").wait_for(state="detached")
    assert harbour.times() == {"ferry": 2}


def test_the_buttons_are_for_operators_who_have_signed_in(guarded_harbour, page):
    harbour, ferry = guarded_harbour, guarded_harbour.join("ferry")
    clock = harbour.operator.master_clock("Harbour", speed=1e-6)

    def sign_in(token, answer):
        page.get_by_label("Token").fill(token)
        button(page, "Sign in").click()
        page.get_by_text(answer).wait_for()

    page.goto(f"http://{harbour.server.console}/")
    sign_in("guess", "does not know that token")
    sign_in("crew-këy", "watching only")
    assert page.locator("main button").count() == 0
    button(page, "Sign out").click()
    sign_in("master-key", "master")

    button(page, "Pause").click()
    button(page, "Resume").wait_for()
    ask_for(3, ferry)
    button(page, "Step").click()
    ferry.wait_for_grant()
    page.get_by_role("button", name="Speed").click()
    page.locator("#answer").fill("4")
    page.keyboard.press("Enter")
    wait_until(lambda: page.wait_for_timeout(1) or clock.pace.speed == 4)
    with ThreadPoolExecutor() as pool:
        pool.submit(ferry.advance, 4)
        try:
            button(page, "Save…").click()
            button(page, "Save").click()
            page.get_by_text("Saved as time-3").wait_for()
            button(page, "Resume").click()
            button(page, "Pause").wait_for()
        finally:
            harbour.operator.resume("Harbour")
    assert ferry.time == 4


def test_an_operator_reads_a_federate_and_follows_its_calls(harbour, page):
    ferry, tug = harbour.join(MARKUP, lookahead=0.5, federate_type="car ferry"), harbour.join("tug")
    ferry.publish("Ferry")
    tug.subscribe("Ship")
    ship = ferry.register("Ferry", "ada")
    ferry.drain()
    tug.drain()

    def wait_until_following(text):
        page.locator(f"#traffic[data-following*='{text}']").wait_for()

    with Proxy(harbour.server.console) as proxy:
        page.goto(f"http://{proxy.address}/")
        page.get_by_role("link", name=MARKUP).click()
        page.get_by_text("yes, lookahead 0.5").wait_for()
        assert all(
            text in page.locator("#federate").inner_text()
            for text in ("car ferry", "127.0.0.1", "Ship.Ferry")
        )

        page.get_by_role("link", name="Follow its calls").click()
        wait_until_following("onerror")
        proxy.refusing = True
        proxy.cut()
        page.get_by_text("The RTI does not answer").wait_for()
        ship.update({"Callsign": MARKUP, "Place": {"East": 12.5, "North": -3}})
        advance(1, ferry, tug)
        proxy.refusing = False
        page.get_by_text("{East 12.5, North -3}").wait_for()
        page.get_by_text("timeAdvanceGrant").wait_for()
        assert set(page.locator("#rows td:nth-child(2)").all_inner_texts()) == {MARKUP}
        assert page.locator("main img").count() == 0

        page.get_by_label("Federate", exact=True).select_option("")
        page.get_by_label("Service").fill("reflect")
        wait_until_following('"federates":[],"services":["reflect"]')
        page.get_by_label("Freeze").check()
        ship.update({"Callsign": "B"})
        advance(2, ferry, tug)
        page.get_by_label("Freeze").uncheck()
        page.get_by_text("reflectAttributeValuesWithTime").wait_for()
        assert page.locator("#rows td:nth-child(2)").all_inner_texts() == ["tug"]


def test_an_operator_restores_and_destroys_a_federation(harbour, page):
    ferry = harbour.join("ferry", lookahead=None)
    ferry.save("noon")
    page.goto(f"http://{harbour.server.console}/")
    with ThreadPoolExecutor() as pool:
        restoring = pool.submit(ferry.wait_for_restore)
        button(page, "Restore…").click()
        button(page, "Restore").click()
        page.get_by_text("Restored noon").wait_for()
        restoring.result()
    button(page, "Destroy…").click()
    page.get_by_text("Its federates are resigned first").wait_for()
    button(page, "Destroy").click()
    page.get_by_text("Harbour is not running").wait_for()


def test_a_person_shoots_a_target_down_from_the_air_picture(page):
    engagement = Engagement()
    with engagement.served() as link:
        page.goto(link)
        button(page, "Take command").click()
        page.get_by_text("You are the fire control officer").wait_for()
        engagement.run_until(lambda scene: any(it["proposed"] is not None for it in scene["targets"]))
        page.get_by_role("button", name="Designate").first.click()
        page.get_by_text("Sent: T").wait_for()
        engagement.run_until(lambda scene: any(it["phase"] == "Tracking" for it in scene["units"]))
        button(page, "Engage").click()
        page.get_by_text("Sent: FU").wait_for()
        engagement.run_until(lambda scene: scene["outcomes"])
        page.get_by_text("1 killed", exact=True).wait_for()
        assert "killed by FU" in page.locator("#news").inner_text()
    page.get_by_text("ended").wait_for()
