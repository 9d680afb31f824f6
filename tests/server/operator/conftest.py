import shutil

import pytest

from tests.server.operator.harbour import ACCESS, open_harbour


@pytest.fixture
def harbour():
    with open_harbour() as harbour:
        yield harbour


@pytest.fixture
def guarded_harbour(tmp_path):
    (tmp_path / "access.toml").write_text(ACCESS, encoding="utf-8")
    with open_harbour("master-key", access=tmp_path / "access.toml") as harbour:
        yield harbour


# Not for the session: while Playwright runs, this thread cannot run the event loops of other tests.
@pytest.fixture(scope="module")
def browser():
    names = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable")
    program = next(filter(None, map(shutil.which, names)), None)
    if program is None:
        pytest.skip("no Chromium or Chrome on PATH")
    with pytest.importorskip("playwright.sync_api").sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=program)
        yield browser
        browser.close()


@pytest.fixture
def page(browser):
    """Fails the test if the page throws, breaks its content policy, or asks another host for anything."""
    page, faults = browser.new_page(), []
    page.set_default_timeout(60_000)
    page.on("pageerror", lambda error: faults.append(error))
    page.on("console", lambda message: "Content Security" in message.text and faults.append(message.text))
    page.on(
        "request", lambda request: request.url.startswith("http://127.0.0.1:") or faults.append(request.url)
    )
    yield page
    page.close()
    assert faults == []
