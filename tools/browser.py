"""Drive the web board in a real browser, by touch or by keys."""

import functools
import os
import re
import shutil
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any

from playwright.sync_api import Browser, BrowserContext, Locator, Page, expect, sync_playwright

from tools.menus import find_item

_KEY_NAMES = {"\t": "Tab", "\n": "Enter", "↑": "ArrowUp", "↓": "ArrowDown", "↖": "Home"}
_KEY_NAMES |= {"←": "ArrowLeft", "⌦": "Delete"}
_KEYPAD_NAMES = {".": "Point", "-": "Minus", "e": "Exponent", "\n": "Enter", "\b": "Erase"}
_IS_IDLE = """() => document.querySelector('main[aria-busy="false"]') !== null"""
# The browser makes a click of a tap only a moment after the finger has lifted.
_WATCH_CLICK = """() => {
  window.hasClicked = false;
  addEventListener('click', () => { hasClicked = true; }, { once: true, capture: true });
}"""
_FRONT = "body > :is(#app, .backdrop):not([hidden], [inert])"  # what can be tapped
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


def phone(browser: Browser, width: int = 390, height: int = 720, **more: Any) -> BrowserContext:
    size: Any = {"width": width, "height": height}
    options = {"device_scale_factor": 3, "is_mobile": True, "has_touch": True, **more}
    return browser.new_context(viewport=size, **options)


class Handheld:
    """One tab. Each action waits for the app, and returns the words that are then in front."""

    def __init__(self, page: Page, url: str) -> None:
        self.page = page
        self.front = page.locator(_FRONT)
        page.goto(url)
        self.words()

    def words(self, seconds: int = 60) -> str:
        self._wait(seconds)
        return " ".join(self.front.inner_text().split())

    def wait_for(self, words: str) -> None:
        expect(self.front).to_contain_text(words, timeout=60000, use_inner_text=True)
        self.words()

    def button(self, name: str) -> Locator:
        named = [self.front.get_by_role(role, name=name, exact=True) for role in ("button", "tab")]
        return named[0].or_(named[1])

    def item(self, words: str) -> Locator:
        """Return the menu item that has these words, or begins with them."""
        items = self.front.locator('[role^="menuitem"]')
        return items.nth(find_item(items.all_inner_texts(), words))

    def cell(self, row: int, column: int) -> Locator:
        """Rows and columns count from 1."""
        line = self.page.locator(f'tr[aria-rowindex="{row + 1}"]')
        return line.get_by_role("gridcell").nth(column - 1)

    def tap(self, *targets: str | Locator) -> str:
        """Tap elements, tabs and buttons by name, and menu items written as "[words]"."""
        for target in targets:
            if isinstance(target, str):
                target = self.item(target[1:-1]) if target[0] == "[" else self.button(target)
            self.page.evaluate(_WATCH_CLICK)
            target.tap()
            self.page.wait_for_function("() => hasClicked", polling=5)
            self._wait()
        return self.words()

    def key_in(self, numbers: str) -> str:
        """Tap these keys of the page's keypad."""
        keypad = self.page.get_by_role("region", name="Keypad")
        names = [_KEYPAD_NAMES.get(key, key) for key in numbers]
        return self.tap(*(keypad.get_by_role("button", name=name, exact=True) for name in names))

    def type(self, keys: str) -> str:
        """Type on a real keyboard. `[words]` picks a menu item, after opening a menu."""
        for index, part in enumerate(re.split(r"\[([^]]+)\]", keys)):
            if index % 2:
                if not self.page.get_by_role("menu").count():
                    self.type("m")
                self.item(part).click()
            for key in "" if index % 2 else part:
                self.page.keyboard.press(_KEY_NAMES.get(key, key))
            self._wait()
        return self.words()

    def choose_file(self, path: Path, *targets: str) -> None:
        """Tap the targets, the last of which opens the file picker, and pick this file."""
        with self.page.expect_file_chooser() as chooser:
            self.tap(*targets or ["Import"])
        chooser.value.set_files(path)

    def download(self, *targets: str) -> tuple[str, bytes]:
        """Tap the targets, and return the name and contents of the file that this saves."""
        with self.page.expect_download() as download:
            self.tap(*targets)
        return download.value.suggested_filename, download.value.path().read_bytes()

    def _wait(self, seconds: int = 60) -> None:
        self.page.wait_for_function(_IS_IDLE, polling=5, timeout=1000 * seconds)
