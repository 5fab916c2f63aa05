"""The web board in real Chromium."""

import os
import shutil

import pytest

from support import write_csv
from tools.browser import Handheld, Site, chromium, find_chromium, phone


@pytest.fixture(scope="module")
def browser():
    if not (find_chromium() and shutil.which("npm")):
        say = pytest.fail if os.environ.get("REQUIRE_WEB") else pytest.skip
        say("needs Chromium (on PATH, or give CHROMIUM=) and Node's npm")
    with chromium() as running:
        yield running


@pytest.fixture
def site(browser, built, tmp_path):
    shutil.copytree(built("web"), tmp_path / "site")
    server = Site(tmp_path / "site")
    yield server
    server.stop()


@pytest.fixture
def device(browser, site):
    """Make a phone, with options. No page may log an error, or ask another place for anything."""
    contexts, faults = [], []

    def make(*size, **options):
        context = phone(browser, *size, **{"device_scale_factor": 2, **options})
        context.on("weberror", lambda error: faults.append(error.error))
        context.on("console", lambda line: line.type == "error" and faults.append(line.text))
        context.on("request", lambda asked: site.url in asked.url or faults.append(asked.url))
        contexts.append(context)
        return context

    yield make
    for context in contexts:
        context.close()
    assert not faults


@pytest.fixture
def context(device):
    return device()


@pytest.fixture
def tab(context, site):
    """Open the app in a new tab, after a script that stands in for part of the browser."""

    def open_tab(script=""):
        page = context.new_page()
        page.add_init_script(script)
        return Handheld(page, site.url)

    return open_tab


@pytest.fixture
def long_decay(tmp_path):
    """A file of 2,000 rows."""
    rows = [(x, f"{21 + 66 * 0.998**x + x % 7 / 9:.2f}") for x in range(1, 2001)]
    return write_csv(tmp_path / "long.csv", "xy", rows)
