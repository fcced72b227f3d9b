import shutil

import pytest

from bim_pilehead.report.html import render_report

# Chromium's own traffic is not the page's.
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-gpu"]


@pytest.fixture(scope="module")
def browser():
    playwright = pytest.importorskip("playwright.sync_api")
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    if chromium is None:
        pytest.skip("chromium is not on PATH")
    with playwright.sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=chromium, args=QUIET)


@pytest.fixture
def show(browser, tmp_path):
    """Opens the report of some results. Afterwards it must have logged nothing and asked for nothing."""
    context = browser.new_context(viewport={"width": 1400, "height": 900}, offline=True)
    file, complaints = tmp_path / "report.html", []

    def opened(results, lang="en"):
        file.write_bytes(render_report(results, lang))
        page = context.new_page()
        page.on("console", lambda message: complaints.append(message.text))
        page.on("pageerror", lambda error: complaints.append(str(error)))
        page.on("request", lambda request: request.url == file.as_uri() or complaints.append(request.url))
        page.goto(file.as_uri())
        return page

    yield opened
    context.close()
    assert complaints == []
