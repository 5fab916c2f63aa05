"""Drive the web board in real Chromium, at a phone's size."""

import functools
import os
import shutil
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

from playwright.sync_api import Browser, BrowserContext, Page, expect, sync_playwright

from tools.menus import press_with_items

_KEY_NAMES = {"\t": "Tab", "\n": "Enter", "↑": "ArrowUp", "↓": "ArrowDown", "↖": "Home"}
_MENU_KEYS = {"menu": "m", "home": "↖", "down": "↓", "enter": "\n"}
_QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]


def find_chromium() -> str | None:
    names = [os.environ.get("CHROMIUM"), "chromium", "chromium-browser", "google-chrome"]
    return next(filter(None, (name and shutil.which(name) for name in names)), None)


@contextmanager
def chromium() -> Iterator[Browser]:
    with sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=find_chromium(), args=_QUIET)


class _Silent(SimpleHTTPRequestHandler):
    def log_message(self, format: str, *arguments: object) -> None:
        pass


class Site(ThreadingHTTPServer):
    """A folder, served on the loopback address until `stop`."""

    def __init__(self, folder: Path) -> None:
        super().__init__(("127.0.0.1", 0), functools.partial(_Silent, directory=str(folder)))
        self.url = f"http://127.0.0.1:{self.server_port}/"
        threading.Thread(target=self.serve_forever, args=(0.02,), daemon=True).start()

    def stop(self) -> None:
        self.shutdown()
        self.server_close()


def phone(browser: Browser, width: int = 390, height: int = 664) -> BrowserContext:
    return browser.new_context(
        viewport={"width": width, "height": height},
        device_scale_factor=3,
        is_mobile=True,
        has_touch=True,
    )


class Handheld:
    """One tab."""

    def __init__(self, page: Page, url: str) -> None:
        self.page = page
        page.goto(url)
        self.words()

    def words(self, seconds: int = 60) -> str:
        """What the screen says, once all keys are done with."""
        screen = self.page.locator("#screen")
        expect(screen).to_have_attribute("aria-busy", "false", timeout=1000 * seconds)
        return self.page.locator("#words").text_content() or ""

    def tap(self, labels: str) -> str:
        """Buttons by their names, parted by spaces."""
        for label in labels.split():
            self.page.get_by_role("button", name=label, exact=True).tap()
        return self.words()

    def type(self, keys: str) -> str:
        """On a real keyboard. `[words]` picks a menu item."""
        press_with_items(keys, self._type, _MENU_KEYS)
        return self.words()

    def _type(self, keys: str) -> str:
        for key in keys:
            self.page.keyboard.press(_KEY_NAMES.get(key, key))
        return self.words()

    def wait_for(self, words: str) -> None:
        expect(self.page.locator("#words")).to_contain_text(words, timeout=60000)
